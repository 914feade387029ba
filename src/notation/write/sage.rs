//! Code for Sage.

use super::source::{edges, list, numbers, signed_matrices, signed_summary, text, values};
use crate::budget::Footprint;
use crate::congruence::hsu::{Cosets, SignedCosets};
use crate::drawing::summary;
use crate::group::Letter::{A, B};
use crate::notation::output::Output;
use crate::subgroup::walk::Walker;
use crate::{Budget, FareySymbol, Lift, Result, Sign, Subgroup};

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
    let write = |out: &mut Output| {
        if subgroup.index().is_none() {
            let basis = subgroup.basis(budget)?;
            let _basis = budget.claim(basis.footprint())?;
            write!(out, "# Up to sign, these matrices generate {summary}.\n{GENERATORS}")?;
            list(out, &basis, |out, g| write!(out, "{}", g.word.matrix_within(budget)?))?;
            return out.put("]\n");
        }
        write!(out, "# H is the preimage in SL2(Z) of {summary}.\na = ")?;
        edges(out, subgroup, A)?;
        out.put("\nb = ")?;
        edges(out, subgroup, B)?;
        out.put(
            "
# L is the action of ab = [[1, 1], [0, 1]]. Passing S3=b would give the mirror image of H.
H = ArithmeticSubgroup_Permutation(S2=a, L=[b[i - 1] for i in a])
",
        )
    };
    text(write, budget)
}

const GENERATORS: &str = "generators = [SL2Z(m) for m in ";

/// Like [`sage`], for a subgroup of SL₂(ℤ): `H` is that subgroup, which Sage calls odd if it lacks
/// -I, and at infinite index the `generators` have their signs.
///
/// ```
/// use psl2z::{Budget, Lift, notation};
///
/// let budget = Budget::default();
/// let h = Lift::generated_by(&notation::elements("[[1, 1], [0, 1]]", &budget)?, &budget)?;
/// assert!(notation::signed_sage(&h, &budget)?.contains("for m in [[[1, 1], [0, 1]]]]"));
/// # Ok::<(), psl2z::Error>(())
/// ```
///
/// # Errors
///
/// Those of [`sage`].
pub fn signed_sage(lift: &Lift, budget: &Budget) -> Result<String> {
    let summary = signed_summary(lift);
    let by_generators = |out: &mut Output| {
        let generators = lift.generators(budget)?;
        let _generators = budget.claim(generators.footprint())?;
        write!(out, "# These matrices generate {summary}.\n{GENERATORS}")?;
        signed_matrices(out, &generators, budget)?;
        out.put("]\n")
    };
    let by_cosets = |out: &mut Output| {
        let cosets = SignedCosets::new(lift, &Walker::new(lift.image(), budget)?, budget)?;
        let points = 1..=cosets.count() as u32;
        write!(out, "# H is {summary}.\n{ACTIONS}\ns = ")?;
        numbers(out, points.clone().map(|point| cosets.s(point, Sign::Plus)))?;
        out.put("\nt = ")?;
        numbers(out, points.map(|point| cosets.t(point)))?;
        out.put("\nH = ArithmeticSubgroup_Permutation(S2=s, L=t)\n")
    };
    match lift.index() {
        None => text(by_generators, budget),
        Some(_) if lift.contains_minus_identity() => sage(lift.image(), budget),
        Some(_) => text(by_cosets, budget),
    }
}

const ACTIONS: &str = "# The actions of [[0, -1], [1, 0]] and [[1, 1], [0, 1]] on its cosets.";

/// Sage code that defines a Farey symbol as the lists `fractions`, `pairings` and
/// `pairing_matrices`, named after the methods of Sage's `FareySymbol`. Sage builds that object
/// only by its own search. The matrices are up to sign, one for each side. Linear in the digits.
///
/// ```
/// use psl2z::{Budget, notation};
///
/// let budget = Budget::default();
/// let symbol = notation::subgroup("a, b", &budget)?.farey_symbol(&budget)?.expect("finite index");
/// assert!(notation::sage_farey(&symbol, &budget)?.contains("pairings = [-2, -3]"));
/// # Ok::<(), psl2z::Error>(())
/// ```
///
/// # Errors
///
/// Only if the budget stops the work.
pub fn sage_farey(symbol: &FareySymbol, budget: &Budget) -> Result<String> {
    let write = |out: &mut Output| {
        out.put("# A Farey symbol. Up to sign, each matrix takes one side to its partner.\n")?;
        out.put("fractions = [QQ(x) for x in ")?;
        list(out, symbol.fractions(), |out, x| {
            write!(out, "({}, {})", x.numerator(), x.denominator())
        })?;
        out.put("]\npairings = ")?;
        values(out, symbol.pairings().iter().map(|side| side.label()))?;
        out.put("\npairing_matrices = [SL2Z(m) for m in ")?;
        values(out, symbol.matrices())?;
        out.put("]\n")
    };
    text(write, budget)
}
