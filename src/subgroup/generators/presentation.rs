//! The relations among a list of generators.

use std::cmp::Ordering;

use super::names::Names;
use crate::budget::{Cost, Footprint};
use crate::subgroup::factors::Writer;
use crate::{Budget, Element, Factor, Result, Subgroup};

/// A presentation of a subgroup of PSL₂(ℤ), on generators that the caller chose.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Presentation {
    /// Whether the subgroup is free on exactly these generators, so that there is no relator.
    pub is_free_basis: bool,
    /// Products that equal the identity, and from which every other follows. They are cyclically
    /// reduced, and none is a rotation of another or of its inverse. The shortest come first.
    pub relators: Vec<Vec<Factor>>,
}

impl Footprint for Presentation {
    fn footprint(&self) -> Cost {
        let factors = self.relators.iter().map(Vec::capacity).sum::<usize>();
        Cost::of::<Vec<Factor>>(self.relators.capacity()) + Cost::of::<Factor>(factors)
    }
}

impl Subgroup {
    /// The relations among `generators`, up to sign. Near-linear in their total length and in that
    /// of the relators.
    ///
    /// ```
    /// use psl2z::{Budget, Factor, Subgroup, notation};
    ///
    /// let budget = Budget::default();
    /// let generators = notation::elements("T, T^3", &budget)?;
    /// let relator = [(0, 3), (1, -1)].map(|(generator, power)| Factor { generator, power });
    /// assert_eq!(Subgroup::presentation(&generators, &budget)?.relators, [relator]);
    /// # Ok::<(), psl2z::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`Self::generated_by`]. The relators pass
    /// [`Limit::BasisFactors`](crate::Limit::BasisFactors), or an exponent passes 2⁵³ - 1.
    pub fn presentation(generators: &[Element], budget: &Budget) -> Result<Presentation> {
        let names = Names::new(generators, budget)?;
        let (folded, mut products) = names.fold(budget)?;
        let mut claim = budget.empty_claim();
        let mut relators = Vec::new();
        // Products take these for granted, so folding does not report them.
        for (generator, &(order, _)) in names.invariants.iter().enumerate() {
            if let Some(order) = order {
                claim.add(Cost::of::<Factor>(1))?;
                claim.push(&mut relators, vec![Factor { generator, power: order.into() }])?;
            }
        }
        let are_independent = names.are_independent(&folded.subgroup);
        let is_free_basis = are_independent && relators.is_empty();
        let found =
            if are_independent { Vec::new() } else { std::mem::take(&mut products.relators) };
        let mut writer = Writer::new("the relators", budget);
        let is_involution = |generator: usize| names.invariants[generator].0 == Some(2);
        for relator in found {
            let factors = products.for_a_while(|products| {
                let (_, core) = products.split_conjugate(relator);
                writer.write(|writer| products.write(core, writer))
            })?;
            let _inverse = budget.claim(Cost::of::<Factor>(factors.len()))?;
            claim.add(Cost::of::<Factor>(factors.len()))?;
            claim.push(&mut relators, least_form(factors, is_involution))?;
        }
        relators.retain(|relator| !relator.is_empty());
        relators.sort_unstable_by(|x, y| x.len().cmp(&y.len()).then_with(|| compare(x, y)));
        relators.dedup();
        Ok(Presentation { is_free_basis, relators })
    }
}

/// Factors are ordered by their generator, with positive powers first.
fn rank(factor: &Factor) -> (usize, bool, u64) {
    (factor.generator, factor.power < 0, factor.power.unsigned_abs())
}

fn compare(x: &[Factor], y: &[Factor]) -> Ordering {
    x.iter().map(rank).cmp(y.iter().map(rank))
}

/// The least among the rotations of a relator and of its inverse.
fn least_form(relator: Vec<Factor>, is_involution: impl Fn(usize) -> bool) -> Vec<Factor> {
    let invert =
        |&f: &Factor| if is_involution(f.generator) { f } else { Factor { power: -f.power, ..f } };
    let inverse = relator.iter().rev().map(invert).collect();
    std::cmp::min_by(least_rotation(relator), least_rotation(inverse), |x, y| compare(x, y))
}

/// In linear time. If the rotations from i and from j first differ after k factors, then none of
/// the k + 1 rotations from the greater one onwards is the least.
fn least_rotation(mut factors: Vec<Factor>) -> Vec<Factor> {
    let n = factors.len();
    let (mut i, mut j, mut k) = (0, 1, 0);
    while i < n && j < n && k < n {
        match rank(&factors[(i + k) % n]).cmp(&rank(&factors[(j + k) % n])) {
            Ordering::Equal => k += 1,
            Ordering::Greater => (i, k) = (i + k + 1, 0),
            Ordering::Less => (j, k) = (j + k + 1, 0),
        }
        j += usize::from(i == j);
    }
    factors.rotate_left(i.min(j));
    factors
}
