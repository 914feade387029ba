//! The monodromy group, by which PSL₂(ℤ) permutes the cosets, and its kernel, the normal core.

mod congruence;
mod giant;
mod order;
mod product;
mod proof;
mod wreath;

use num_bigint::BigUint;

use self::proof::order_and_primitivity;
use super::permutations::Steps;
use crate::budget::{Cost, Footprint};
use crate::group::Letter::{A, B};
use crate::subgroup::{BASE, Graph, Subgroup};
use crate::{Budget, Limit, Result};

/// The [monodromy group](Subgroup::monodromy) of a subgroup of finite index.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Monodromy {
    /// Its order, which is the index of the normal core.
    pub order: BigUint,
    /// Whether it is primitive: no group lies strictly between the subgroup and PSL₂(ℤ).
    pub is_primitive: bool,
}

impl Footprint for Monodromy {
    fn footprint(&self) -> Cost {
        self.order.footprint()
    }
}

impl Subgroup {
    /// The group of permutations that PSL₂(ℤ) induces on the cosets, if the index is finite. Its
    /// order is proved. That is near-linear for alternating and symmetric groups, for normal and
    /// congruence subgroups, and for most covers of a random subgroup and intersections with one.
    /// Other small groups take quadratic time, and other large ones more.
    ///
    /// ```
    /// use psl2z::{Budget, notation};
    ///
    /// let budget = Budget::default();
    /// let group = notation::subgroup("Gamma0(7)", &budget)?.monodromy(&budget)?;
    /// assert_eq!(group.map(|g| (g.order, g.is_primitive)), Some((168u32.into(), true)));
    /// # Ok::<(), psl2z::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The work passes [`Limit::MonodromySteps`].
    pub fn monodromy(&self, budget: &Budget) -> Result<Option<Monodromy>> {
        if self.index().is_none() {
            return Ok(None);
        }
        let steps = Steps::new(budget.limit(Limit::MonodromySteps), budget);
        let (order, is_primitive) = order_and_primitivity(self, &steps)?;
        Ok(Some(Monodromy { order: order.value(&steps)?, is_primitive }))
    }

    /// The intersection of all the conjugates: the largest normal subgroup inside this one. It is
    /// trivial at infinite index. Linear in its size, once the [monodromy](Self::monodromy) is known.
    ///
    /// ```
    /// use psl2z::{Budget, notation};
    ///
    /// let budget = Budget::default();
    /// let core = notation::subgroup("Gamma0(7)", &budget)?.normal_core(&budget)?;
    /// assert_eq!(core, notation::subgroup("Gamma(7)", &budget)?);
    /// # Ok::<(), psl2z::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Its index passes [`Limit::Vertices`]. The message says how large the index is.
    pub fn normal_core(&self, budget: &Budget) -> Result<Self> {
        // Building the core proves its index, and a lower bound is enough to refuse it. So the
        // order gets no more than about a second.
        const STEPS: u64 = 1_000_000_000;
        if self.index().is_none() {
            return Ok(Self::from_canonical(Graph::new(1)));
        }
        let steps = Steps::new(budget.limit(Limit::MonodromySteps).min(STEPS), budget);
        let (order, _) = order_and_primitivity(self, &steps)?;
        let what = format_args!("the normal core, of index {order},");
        budget.allow(Limit::Vertices, order.saturated(), what)?;

        // Each intersection at least doubles the index, so the last few are all the work.
        let mut claim = budget.claim(self.footprint())?;
        let mut core = self.clone();
        while let Some(conjugate) = core.other_conjugate(budget)? {
            let _conjugate = budget.claim(conjugate.footprint())?;
            let smaller = core.intersection(&conjugate, budget);
            let smaller = smaller.map_err(|error| error.within("the normal core"))?;
            claim.add(smaller.footprint())?;
            claim.release(std::mem::replace(&mut core, smaller).footprint());
        }
        Ok(core)
    }

    /// The conjugate by a or by b, if one of them differs. The index is finite.
    fn other_conjugate(&self, budget: &Budget) -> Result<Option<Self>> {
        let graph = self.graph();
        let _claim = budget.claim(Graph::renumbering_cost(graph.size()))?;
        let conjugate = |letter| Self::from_reduced(graph, graph.follow(BASE, letter));
        Ok([A, B].into_iter().map(conjugate).find(|k| k != self))
    }
}
