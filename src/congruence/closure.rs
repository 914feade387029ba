//! The congruence closure: the least congruence subgroup that contains a subgroup of finite index.
//!
//! The closure is HΓ(N), where N is the order of T on the cosets of H (Wohlfahrt). N can have
//! thousands of digits, so nothing is computed modulo it. If one of [Hsu's relations](super::hsu)
//! fails, its two sides differ by an element of Γ(N), so the two images of each coset lie in one
//! coset of the closure. Identifying them and folding gives a proper overgroup with the same
//! closure. Each such round at least halves the index, so together they cost twice the first.

use std::borrow::Cow;

use super::hsu::{self, SignedCosets};
use crate::budget::Footprint;
use crate::subgroup::walk::Walker;
use crate::{Budget, Error, ErrorKind, Lift, Result, Subgroup};

impl Subgroup {
    /// The least congruence subgroup that contains this one. Near-linear in the index, however
    /// large the level is.
    ///
    /// ```
    /// use psl2z::{Budget, notation};
    ///
    /// let budget = Budget::default();
    /// let h = notation::subgroup(r#"{"permutations": {"a": "(1,2)(3,4)(5,6)", "b": "(2,3,5)(4,6,7)"}}"#, &budget)?;
    /// assert!(!h.geometry(&budget)?.is_congruence);
    /// assert_eq!(h.congruence_closure(&budget)?.index(), Some(1));
    /// # Ok::<(), psl2z::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`ErrorKind::NotApplicable`] if the index is infinite.
    pub fn congruence_closure(&self, budget: &Budget) -> Result<Self> {
        require_finite_index(self)?;
        let mut closure = Cow::Borrowed(self);
        loop {
            let _closure = budget.claim(closure.footprint())?;
            let failure = hsu::failure(&Walker::new(&closure, budget)?, budget)?;
            let Some(failure) = failure else { return Ok(closure.into_owned()) };
            closure = Cow::Owned(closure.identified(failure.pairs(), budget)?);
        }
    }
}

impl Lift {
    /// The least subgroup of SL₂(ℤ) that contains this one and some Γ(N). Its image is the closure
    /// of the image. Near-linear in the index.
    ///
    /// ```
    /// use psl2z::{Budget, Lift, notation};
    ///
    /// let budget = Budget::default();
    /// let sanov = notation::elements("[[1, 2], [0, 1]], [[1, 0], [2, 1]]", &budget)?;
    /// let h = Lift::generated_by(&sanov, &budget)?;
    /// assert_eq!(h.congruence_closure(&budget)?, h);
    /// # Ok::<(), psl2z::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`ErrorKind::NotApplicable`] if the index is infinite.
    pub fn congruence_closure(&self, budget: &Budget) -> Result<Self> {
        require_finite_index(self.image())?;
        let mut closure = Cow::Borrowed(self);
        loop {
            let _closure = budget.claim(closure.footprint())?;
            if closure.contains_minus_identity() {
                return closure.image().congruence_closure(budget).map(Self::preimage);
            }
            let cosets =
                SignedCosets::new(&closure, &Walker::new(closure.image(), budget)?, budget)?;
            let failure = hsu::failure(&cosets, budget)?;
            drop(cosets);
            let Some(failure) = failure else { return Ok(closure.into_owned()) };
            let pairs = failure.pairs().map(|(x, y)| {
                let ((v, at_v), (w, at_w)) = (SignedCosets::split(x), SignedCosets::split(y));
                (v, w, at_v * at_w)
            });
            closure = Cow::Owned(closure.identified(pairs, budget)?);
        }
    }
}

fn require_finite_index(subgroup: &Subgroup) -> Result<()> {
    let detail = "the index is infinite, and the congruence closure needs a finite one: send the \
                  generators with a modulus N, to get the least overgroup that contains Gamma(N)";
    subgroup.index().map(drop).ok_or_else(|| Error::new(ErrorKind::NotApplicable, detail))
}

#[cfg(test)]
mod tests {
    use crate::budget::audit::audit;
    use crate::{Budget, Family, Lift, Sign, Subgroup};

    #[test]
    fn closures_and_summaries_claim_what_they_allocate() {
        let budget = Budget::default();
        let image = Subgroup::named(Family::Gamma, 36, &budget).unwrap();
        let signs = vec![Sign::Plus; image.isomorphism_type().rank as usize];
        let h = Lift::with_signs(image.clone(), &signs, &budget).unwrap();
        assert!(!audit(|budget| h.summary(budget)).is_congruence);
        assert_eq!(audit(|budget| h.congruence_closure(budget)).image(), &image);
        assert_eq!(audit(|budget| image.congruence_closure(budget)), image);
    }
}
