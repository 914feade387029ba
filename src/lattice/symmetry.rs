//! The symmetries of a subgroup: its normaliser, and its mirror image.
//!
//! Let H be cyclically reduced and not trivial. An element g normalises H exactly when the graph
//! looks the same from Hg as from the base. So N(H)/H is the group of automorphisms of the core, and
//! the graph of N(H) is the quotient by that group.

use super::cyclic_core::CyclicCore;
use super::isomorphism::automorphism_orbits;
use crate::budget::{Cost, Footprint};
use crate::group::Letter::A;
use crate::subgroup::{BASE, Graph, NONE, Subgroup};
use crate::{Budget, Result};

/// How [symmetric](Subgroup::symmetry) a subgroup is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Symmetry {
    /// The index of the subgroup in its normaliser. It is infinite, and this is `None`, for the
    /// trivial subgroup alone.
    pub automorphisms: Option<u64>,
    /// Whether the subgroup is conjugate in PSL₂(ℤ) to its [mirror image](Subgroup::mirror).
    pub is_reflexible: bool,
}

impl Footprint for Symmetry {
    fn footprint(&self) -> Cost {
        Cost::default()
    }
}

impl Subgroup {
    /// The normaliser in PSL₂(ℤ), at any index. The cost is that of [`Self::conjugator`].
    ///
    /// ```
    /// use psl2z::{Budget, notation};
    ///
    /// let budget = Budget::default();
    /// let h = notation::subgroup("Gamma1(7)", &budget)?;
    /// assert_eq!(h.normalizer(&budget)?, notation::subgroup("Gamma0(7)", &budget)?);
    /// # Ok::<(), psl2z::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The graph passes [`Limit::Vertices`](crate::Limit::Vertices).
    pub fn normalizer(&self, budget: &Budget) -> Result<Self> {
        if self.is_trivial_group() {
            return Ok(Self::from_canonical(Graph::from_rows(vec![[NONE; 3], [BASE; 3]])));
        }
        let core = CyclicCore::of(self, budget)?;
        let orbits = automorphism_orbits(&core.subgroup, budget)?;
        let (embedding, _claim) = core.embedding()?;
        // Identifying the orbit of one vertex is enough: folding does the rest.
        let orbit = orbits.orbit(BASE).map(|v| (core.entrance, embedding[v as usize]));
        self.identified(orbit, budget)
    }

    /// The conjugate by diag(1, -1), which changes the signs of the entries off the diagonal and
    /// reflects the upper half-plane. Linear time.
    ///
    /// ```
    /// use psl2z::{Budget, notation};
    ///
    /// let budget = Budget::default();
    /// let h = notation::subgroup("[[3, 1], [2, 1]]", &budget)?;
    /// assert_eq!(h.mirror(&budget)?, notation::subgroup("[[3, -1], [-2, 1]]", &budget)?);
    /// # Ok::<(), psl2z::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The graph, which may gain a vertex, passes [`Limit::Vertices`](crate::Limit::Vertices).
    pub fn mirror(&self, budget: &Budget) -> Result<Self> {
        // It fixes a and inverts T = ab, so it takes b to aBa: reverse b, and conjugate by a.
        let reversed = self.with_b_reversed(budget)?;
        let _claim = budget.claim(reversed.footprint())?;
        reversed.conjugate(&crate::Word::from_iter([A]).into(), budget)
    }

    /// The index in the normaliser, and whether the subgroup is conjugate to its mirror image. The
    /// cost is that of [`Self::conjugator`].
    ///
    /// ```
    /// use psl2z::{Budget, notation};
    ///
    /// let budget = Budget::default();
    /// let symmetry = notation::subgroup("Gamma0(9)", &budget)?.symmetry(&budget)?;
    /// assert_eq!((symmetry.automorphisms, symmetry.is_reflexible), (Some(3), true));
    /// # Ok::<(), psl2z::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Only if the budget stops the work.
    pub fn symmetry(&self, budget: &Budget) -> Result<Symmetry> {
        let core = CyclicCore::of(self, budget)?;
        let automorphisms = automorphism_orbits(&core.subgroup, budget)?.orbit(BASE).count() as u64;
        let reversed = core.subgroup.with_b_reversed(budget)?;
        let _claim = budget.claim(reversed.footprint())?;
        Ok(Symmetry {
            automorphisms: (!self.is_trivial_group()).then_some(automorphisms),
            is_reflexible: core.subgroup.conjugator(&reversed, budget)?.is_some(),
        })
    }

    fn is_trivial_group(&self) -> bool {
        self.graph().rows() == [[NONE; 3]]
    }

    /// The image under the automorphism that fixes a and inverts b.
    fn with_b_reversed(&self, budget: &Budget) -> Result<Self> {
        let size = self.graph().size();
        let _claim = budget.claim(Graph::cost(size) + Graph::renumbering_cost(size))?;
        let rows = [[NONE; 3]].iter().chain(self.graph().rows());
        let reversed = rows.map(|&[a, b, b_inverse]| [a, b_inverse, b]).collect();
        Ok(Self::from_reduced(&Graph::from_rows(reversed), BASE))
    }
}
