//! Source text for Graphviz, GAP and Sage.

use std::fmt::{Display, Write};

use crate::budget::Cost;
use crate::drawing::{A_COLOUR, B_COLOUR, summary};
use crate::group::Letter::{self, A, B};
use crate::subgroup::{BASE, NONE};
use crate::{Budget, Generator, Matrix, Result, Subgroup};

/// The Stallings graph in Graphviz's DOT language: a-edges have no arrow, b-edges have one, and the
/// base is a double circle. Linear time.
///
/// ```
/// use psl2z::{Budget, Family, Subgroup, notation};
///
/// let budget = Budget::default();
/// let dot = notation::dot(&Subgroup::named(Family::Gamma0, 2, &budget)?, &budget)?;
/// assert!(dot.contains("digraph") && dot.contains("1 -> 2"));
/// # Ok::<(), psl2z::Error>(())
/// ```
///
/// # Errors
///
/// Only if the budget stops the work.
pub fn dot(subgroup: &Subgroup, budget: &Budget) -> Result<String> {
    budget.claim_for_good(Cost::each(subgroup.size(), 64, 100))?;
    let graph = subgroup.graph();
    // The better engine takes quadratic memory.
    let engine = if graph.size() <= 1000 { "neato" } else { "sfdp" };
    let mut text = format!(
        "// The Stallings graph of {}.\ndigraph stallings {{\n  layout={engine}\n  \
         node [shape=circle, width=0.35, fixedsize=true, fontsize=10]\n  \
         {BASE} [shape=doublecircle]\n",
        summary(subgroup)
    );
    for (letter, style) in [
        (A, format!("class=a, dir=none, penwidth=2, color=\"{A_COLOUR}\"")),
        (B, format!("class=b, dir=forward, penwidth=1, color=\"{B_COLOUR}\"")),
    ] {
        let _ = writeln!(text, "  edge [{style}]");
        for v in graph.vertices() {
            budget.check()?;
            let w = graph.follow(v, letter);
            if w != NONE && (letter == B || v <= w) {
                let _ = writeln!(text, "  {v} -> {w}");
            }
        }
    }
    Ok(text + "}\n")
}

/// GAP code that needs no package. It defines the finitely presented group `G` with generators `a`
/// and `b`, the subgroup `H`, the `matrices` of its generators, and a function `IsInH` that decides
/// membership even at infinite index, where GAP's own `in` does not end.
///
/// ```
/// use psl2z::{Budget, Family, Subgroup, notation};
///
/// let budget = Budget::default();
/// let code = notation::gap(&Subgroup::named(Family::Gamma0, 1, &budget)?, &budget)?;
/// assert!(code.contains("H := Subgroup(G, [a, b]);;"));
/// # Ok::<(), psl2z::Error>(())
/// ```
///
/// # Errors
///
/// The basis passes [`Limit::AnswerLetters`](crate::Limit::AnswerLetters).
pub fn gap(subgroup: &Subgroup, budget: &Budget) -> Result<String> {
    let basis = subgroup.basis(budget)?;
    let letters: u64 = basis.iter().map(|g| g.word.len() as u64).sum();
    budget.claim_for_good(Cost::each(letters + 6 * subgroup.size(), 10, 20))?;
    let product = |g: &Generator| {
        Vec::from_iter(g.word.letters().iter().map(|&x| ["a", "b", "b^-1"][x as usize])).join("*")
    };
    let [by_a, by_b, by_b_inverse] = edges(subgroup, Letter::ALL, budget)?;
    Ok(format!(
        "# H is {summary}.
# The matrices of a and b are [[0, -1], [1, 0]] and [[0, -1], [1, 1]], up to sign.
G := FreeGroup(\"a\", \"b\");;
G := G / [G.1^2, G.2^3];;
a := G.1;; b := G.2;;
H := Subgroup(G, {words});;
matrices := {matrices};;

# The Stallings graph: where a, b and b^-1 lead from each vertex, with 0 for no edge.
edges := [
{by_a},
{by_b},
{by_b_inverse}];;

{GAP_MEMBERSHIP}",
        summary = summary(subgroup),
        words = list(basis.iter().map(product).map(Ok), budget)?,
        matrices = matrices(&basis, budget)?,
    ))
}

const GAP_MEMBERSHIP: &str = "\
# Whether the element g of G lies in H. Unlike `g in H`, this also ends at infinite index.
IsInH := function(g)
  local word, x, v;
  word := [];  # the reduced word, with 0 for a and k for b^k
  for x in LetterRepAssocWord(UnderlyingElement(g)) do
    x := [2, 0, , 0, 1][x + 3];
    if word = [] or (word[Length(word)] = 0) <> (x = 0) then
      Add(word, x);
    elif Remove(word) = x and x <> 0 then
      Add(word, 3 - x);
    fi;
  od;
  v := 1;
  for x in word do
    v := edges[x + 1][v];
    if v = 0 then return false; fi;
  od;
  return v = 1;
end;;
";

/// Sage code. At finite index it defines the arithmetic subgroup `H`, the preimage in SL₂(ℤ). Sage
/// has no such object at infinite index, so there it defines the list `generators` of matrices.
///
/// ```
/// use psl2z::{Budget, Family, Subgroup, notation};
///
/// let budget = Budget::default();
/// let code = notation::sage(&Subgroup::named(Family::Gamma0, 11, &budget)?, &budget)?;
/// assert!(code.contains("H = ArithmeticSubgroup_Permutation("));
/// # Ok::<(), psl2z::Error>(())
/// ```
///
/// # Errors
///
/// The index is infinite and the basis passes [`Limit::AnswerLetters`](crate::Limit::AnswerLetters).
pub fn sage(subgroup: &Subgroup, budget: &Budget) -> Result<String> {
    let summary = summary(subgroup);
    if subgroup.index().is_none() {
        let matrices = matrices(&subgroup.basis(budget)?, budget)?;
        return Ok(format!(
            "# Up to sign, these matrices generate {summary}.
generators = [SL2Z(m) for m in {matrices}]
"
        ));
    }
    let [a, b] = edges(subgroup, [A, B], budget)?;
    Ok(format!(
        "# H is the preimage in SL2(Z) of {summary}.
a = {a}
b = {b}
# L is the action of ab = [[1, 1], [0, 1]]. Passing S3=b would give the mirror image of H.
H = ArithmeticSubgroup_Permutation(S2=a, L=[b[i - 1] for i in a])
"
    ))
}

/// For each letter, the list of the ends of its edges.
fn edges<const N: usize>(
    subgroup: &Subgroup,
    letters: [Letter; N],
    budget: &Budget,
) -> Result<[String; N]> {
    budget.claim_for_good(Cost::each(N as u64 * subgroup.size(), 24, 50))?;
    let mut lists = [const { String::new() }; N];
    for (text, letter) in lists.iter_mut().zip(letters) {
        *text = list(subgroup.graph().rows().iter().map(|row| Ok(row[letter as usize])), budget)?;
    }
    Ok(lists)
}

fn matrices(basis: &[Generator], budget: &Budget) -> Result<String> {
    budget.claim_for_good(basis.iter().map(|g| Matrix::cost(g.word.len() as u64)).sum())?;
    list(basis.iter().map(|g| g.word.matrix_within(budget)), budget)
}

/// A list in brackets, with line breaks between its items.
fn list(items: impl Iterator<Item = Result<impl Display>>, budget: &Budget) -> Result<String> {
    const WIDTH: usize = 72;
    let (mut text, mut line_start) = (String::from("["), 0);
    for (i, item) in items.enumerate() {
        if text.len() - line_start > WIDTH {
            budget.check()?;
            line_start = text.len();
            text.push_str(",\n  ");
        } else if i > 0 {
            text.push_str(", ");
        }
        let _ = write!(text, "{}", item?);
    }
    Ok(text + "]")
}
