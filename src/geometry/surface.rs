//! The quotient of the upper half-plane by a subgroup.
//!
//! The graph is a spine of that surface, and its faces are the ends. A face that T goes all the way
//! round is a cusp; one that runs along a missing edge is a funnel.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;

use crate::budget::Cost;
use crate::congruence::hsu;
use crate::group::Letter::{A, B, BInverse};
use crate::subgroup::tree::{SpanningTree, admit_words};
use crate::subgroup::walk::Walker;
use crate::subgroup::{BASE, Graph, NONE, Subgroup, Vertex};
use crate::{Budget, Matrix, Result};

/// The memory for the width of a cusp, and for its digits in an answer.
const WIDTH_BYTES: u64 = 16;

/// The invariants of a subgroup's quotient surface, and of its place in the modular group.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Geometry {
    /// The genus.
    pub genus: u64,
    /// The width of each class of cusps, in ascending order.
    pub cusp_widths: Vec<u64>,
    /// The number of ends of infinite area. There are none exactly when the index is finite.
    pub funnels: u64,
    /// The least common multiple of the widths, if the index is finite.
    pub level: Option<BigUint>,
    /// Whether the subgroup contains some Γ(N).
    pub is_congruence: bool,
    /// Whether the subgroup is normal in PSL₂(ℤ).
    pub is_normal: bool,
}

/// A class of cusps, by one of its points.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cusp {
    /// The numerator of the point, which is 1 for ∞.
    pub numerator: BigInt,
    /// Its denominator in lowest terms: positive, or 0 for ∞.
    pub denominator: BigInt,
    /// The index of its stabiliser in its stabiliser in PSL₂(ℤ).
    pub width: u64,
}

impl Subgroup {
    /// The genus, the ends, the level, and the tests for congruence and normality. Linear time.
    ///
    /// ```
    /// use psl2z::{Budget, notation};
    ///
    /// let budget = Budget::default();
    /// let geometry = notation::subgroup("Gamma0(11)", &budget)?.geometry(&budget)?;
    /// assert_eq!((geometry.genus, geometry.cusp_widths), (1, vec![1, 11]));
    /// # Ok::<(), psl2z::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Only if the budget stops the work.
    pub fn geometry(&self, budget: &Budget) -> Result<Geometry> {
        let geometry = budget.briefly(|budget| self.survey(budget))?;
        budget.claim_for_good(Cost::each(geometry.cusp_widths.len() as u64, WIDTH_BYTES, 0))?;
        Ok(geometry)
    }

    fn survey(&self, budget: &Budget) -> Result<Geometry> {
        let walker = Walker::new(self, budget)?;
        budget.claim_for_good(Cost::each(walker.cycles().count() as u64, WIDTH_BYTES, 20))?;
        let mut cusp_widths: Vec<u64> = walker.cycles().map(|cycle| cycle.len() as u64).collect();
        cusp_widths.sort_unstable();
        let funnels = budget.briefly(|budget| funnels(&walker, budget))?;
        let ends = cusp_widths.len() as u64 + funnels;
        let finite_index = funnels == 0;
        let level = finite_index.then(|| least_common_multiple(&cusp_widths));
        let is_congruence = finite_index && budget.briefly(|budget| hsu::holds(&walker, budget))?;
        budget.claim_for_good(Cost::each(self.size(), 20, 40))?;
        // A normal subgroup's graph looks the same from every vertex, and these two generate.
        let is_regular = || {
            cusp_widths.first() == cusp_widths.last()
                && [A, B].iter().all(|&x| {
                    self.graph().renumbered(self.graph().follow(BASE, x)) == *self.graph()
                })
        };
        Ok(Geometry {
            genus: (self.isomorphism_type().rank + 1 - ends) / 2,
            funnels,
            level,
            is_congruence,
            // Of the normal subgroups of infinite index, only the trivial one is finitely generated.
            is_normal: if finite_index { is_regular() } else { self.graph().rows() == [[NONE; 3]] },
            cusp_widths,
        })
    }

    /// One point of each class of cusps, with ∞ first if it is one. Linear in the size and in the
    /// length of the words that lead to the cusps.
    ///
    /// # Errors
    ///
    /// That length passes [`Limit::AnswerLetters`](crate::Limit::AnswerLetters).
    pub fn cusps(&self, budget: &Budget) -> Result<Vec<Cusp>> {
        let walker = Walker::new(self, budget)?;
        let tree = SpanningTree::shortlex(self.graph(), budget)?;
        let depths = || walker.cycles().map(|cycle| tree.depth(cycle[0]));
        admit_words(depths(), "the list of paths to the cusps", budget)?;
        budget.claim_for_good(depths().map(Matrix::cost).sum())?;
        let cusp = |cycle: &[Vertex]| {
            // The coset Hg lies on the cycle of the cusp g(∞).
            let g = tree.word(cycle[0]).matrix_within(budget)?;
            let [[numerator, _], [denominator, _]] = g.entries().clone();
            Ok(Cusp { numerator, denominator, width: cycle.len() as u64 })
        };
        walker.cycles().map(cusp).collect()
    }
}

fn least_common_multiple(sorted: &[u64]) -> BigUint {
    sorted.chunk_by(u64::eq).fold(BigUint::from(1u8), |multiple, same| {
        // The library's gcd is quadratic in the longer number, so reduce that one first.
        let common = (&multiple % same[0]).gcd(&same[0].into());
        multiple * (same[0] / common)
    })
}

/// Counts the faces made of open paths of T, which join up by turning back at each missing edge.
fn funnels(walker: &Walker, budget: &Budget) -> Result<u64> {
    let graph: &Graph = walker.graph;
    budget.claim_for_good(Cost::each(graph.size() as u64, 4, 20))?;
    let or = |v: Vertex, fallback: Vertex| if v == NONE { fallback } else { v };
    let mut last_of_path = vec![NONE; graph.size() + 1];
    for path in walker.paths() {
        last_of_path[path[0] as usize] = path[path.len() - 1];
    }
    let mut funnels = 0;
    for path in walker.paths() {
        let mut first = path[0];
        funnels += u64::from(last_of_path[first as usize] != NONE);
        while let last @ 1.. = std::mem::take(&mut last_of_path[first as usize]) {
            let v = or(graph.follow(last, A), last);
            first = or(graph.follow(v, B), or(graph.follow(v, BInverse), v));
        }
    }
    Ok(funnels)
}
