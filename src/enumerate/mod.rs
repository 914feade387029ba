//! Every subgroup of a size, or one from each conjugacy class, in a fixed order.
//!
//! ```
//! use psl2z::enumerate::{Listing, UpTo};
//! use psl2z::{Budget, Class, TypeFilter};
//!
//! let budget = Budget::default();
//! let mut listing =
//!     Listing::new(Class::FiniteIndex, 6, TypeFilter::ANY, UpTo::Conjugacy, &budget)?;
//! let mut classes = 0;
//! while let Some(subgroup) = listing.next_subgroup(&budget)? {
//!     assert_eq!(subgroup.index(), Some(6));
//!     classes += 1;
//! }
//! assert_eq!(classes, 8);
//! # Ok::<(), psl2z::Error>(())
//! ```

mod plan;
mod rivals;
mod search;

use self::search::Search;
use crate::budget::Cost;
use crate::realizability::{Base, Remainder, require_size};
use crate::{Budget, Class, Limit, Result, Subgroup, TypeFilter};

/// When two subgroups count as the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum UpTo {
    /// When they are equal: list them all.
    Equality,
    /// When they are conjugate: list the first of each class.
    Conjugacy,
}

/// A place in the list of the subgroups of one class and size that a filter keeps.
///
/// Cyclically reduced subgroups come first, then those whose base has no a-edge, then those whose
/// base has no b-edge. Within each part the order is lexicographic in the ends of the a, b and b⁻¹
/// edges of vertex 1, then of vertex 2, and so on, with a missing edge last.
///
/// A listing holds memory linear in the size. After [`Interrupted`](crate::ErrorKind::Interrupted)
/// it has lost nothing, and goes on with another budget. See the [module](self) for an example.
#[derive(Debug)]
pub struct Listing {
    /// The subgroups of size 1 still to come, the next one last.
    of_size_one: Vec<Subgroup>,
    /// For a larger size, a search for each kind of base, the current one last.
    searches: Vec<Search>,
    /// How many subgroups an interrupted skip has yet to pass.
    to_skip: u64,
}

impl Listing {
    /// The start of the list, which is empty if there is no such subgroup. Linear time.
    ///
    /// # Errors
    ///
    /// - [`InvalidArgument`](crate::ErrorKind::InvalidArgument) if `n` is 0.
    /// - [`NotApplicable`](crate::ErrorKind::NotApplicable) for conjugacy in [`Class::All`] or
    ///   [`Class::Free`].
    /// - [`LimitExceeded`](crate::ErrorKind::LimitExceeded) past [`Limit::CountSize`], or
    ///   [`Limit::ConjugacySize`] for conjugacy, or past [`Limit::Vertices`].
    /// - [`Interrupted`](crate::ErrorKind::Interrupted) if the budget is cancelled.
    pub fn new(
        class: Class,
        n: u64,
        filter: TypeFilter,
        up_to: UpTo,
        budget: &Budget,
    ) -> Result<Self> {
        require_size(n)?;
        let up_to_conjugacy = up_to == UpTo::Conjugacy;
        if up_to_conjugacy {
            class.require_cyclically_reduced()?;
        }
        let limit = if up_to_conjugacy { Limit::ConjugacySize } else { Limit::CountSize };
        for limit in [limit, Limit::Vertices] {
            budget.allow(limit, n, format_args!("a list of subgroups of size {n}"))?;
        }
        budget.claim_for_good(Cost::each(n, Search::BYTES, Search::NANOS))?;

        let mut listing = Self { of_size_one: Vec::new(), searches: Vec::new(), to_skip: 0 };
        if n == 1 {
            listing.of_size_one = class.of_size_one();
            listing.of_size_one.retain(|h| filter.keeps(h.isomorphism_type()));
            listing.of_size_one.sort_by_key(|h| h.graph().rows()[0]);
        } else {
            let starts = Base::of(class).filter_map(|b| Remainder::at_base(class, n, filter, b));
            let starts = starts.filter(|start| start.completion().is_some());
            listing.searches.extend(starts.map(|start| Search::new(start, up_to_conjugacy)));
            listing.searches.reverse();
        }
        Ok(listing)
    }

    /// The next subgroup, or `None` at the end.
    ///
    /// Up to equality the search meets no dead end, and this takes linear time. Up to conjugacy
    /// each step also reads the graph from its other vertices, in quadratic time at worst.
    ///
    /// # Errors
    ///
    /// [`Interrupted`](crate::ErrorKind::Interrupted) if the budget is cancelled.
    pub fn next_subgroup(&mut self, budget: &Budget) -> Result<Option<Subgroup>> {
        self.advance(true, budget)?;
        let found = self.searches.last().map(|search| Subgroup::from_canonical(search.graph()));
        Ok(found.or_else(|| self.of_size_one.pop()))
    }

    /// Passes over the next `count` subgroups, or all that are left.
    ///
    /// Up to equality whole branches are passed by counting them, so that any `count` is quick. Up
    /// to conjugacy the classes are visited one by one.
    ///
    /// # Errors
    ///
    /// [`Interrupted`](crate::ErrorKind::Interrupted) if the budget is cancelled. The listing
    /// then remembers how many are left to pass: `skip(0, …)` or [`Self::next_subgroup`] finishes
    /// the work.
    pub fn skip(&mut self, count: u64, budget: &Budget) -> Result<()> {
        self.to_skip = self.to_skip.saturating_add(count);
        self.advance(false, budget)
    }

    /// Finishes skipping, and if `stop` is set leaves the current search at the next graph.
    fn advance(&mut self, stop: bool, budget: &Budget) -> Result<()> {
        budget.check()?;
        while self.to_skip > 0 && self.of_size_one.pop().is_some() {
            self.to_skip -= 1;
        }
        while let Some(search) = self.searches.last_mut() {
            if search.advance(&mut self.to_skip, stop, budget)? {
                break;
            }
            self.searches.pop();
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{ErrorKind, Limits};

    /// Runs `work` as a scheduler would: on a grant of nothing, and again when that stops it.
    fn retried<T>(stops: &mut u32, mut work: impl FnMut(&Budget) -> Result<T>) -> T {
        let starved = Budget::granted(Limits::default(), Cost::default());
        work(&starved).unwrap_or_else(|error| {
            assert_eq!(error.kind(), ErrorKind::Interrupted);
            *stops += 1;
            work(&Budget::default()).unwrap()
        })
    }

    #[test]
    fn an_interrupted_listing_keeps_its_place() {
        let budget = Budget::default();
        for up_to in [UpTo::Equality, UpTo::Conjugacy] {
            let new = || Listing::new(Class::FiniteIndex, 20, TypeFilter::ANY, up_to, &budget);
            let (mut calm, mut harried, mut stops) = (new().unwrap(), new().unwrap(), 0);
            while let Some(h) = calm.next_subgroup(&budget).unwrap() {
                assert_eq!(retried(&mut stops, |budget| harried.next_subgroup(budget)), Some(h));
                calm.skip(5, &budget).unwrap();
                let mut count = 5;
                retried(&mut stops, |budget| harried.skip(std::mem::take(&mut count), budget));
            }
            assert_eq!(harried.next_subgroup(&budget), Ok(None));
            assert!(stops > 10, "{stops}");
        }
    }
}
