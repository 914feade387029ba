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

mod faces;
mod found;
mod partial;
mod plan;
mod rivals;
mod rounds;
mod search;
mod surface;
#[cfg(test)]
mod tests;
mod widths;

use self::found::Found;
pub(crate) use self::found::Listed;
use self::rounds::Rounds;
use self::search::{Search, Wanted};
use self::surface::Topology;
use crate::budget::{Claim, Cost, Footprint, Pace};
use crate::realizability::{Base, Remainder, require_nonempty, require_size};
use crate::{Budget, Class, Limit, Result, SignatureFilter, Subgroup, TypeFilter};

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
    n: u64,
    /// The next subgroups, if they have been found ahead. At size 1 they are all here.
    found: Found,
    /// A search for each kind of base, the current one last. It stands just after `found`.
    searches: Vec<Search>,
    rounds: Rounds,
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
        Self::by_signature(class, n, filter.into(), up_to, budget)
    }

    /// The start of the list of the subgroups that have a given type, genus or number of cusps.
    ///
    /// They come in the order of the whole list. The search drops a partial graph as soon as its
    /// faces rule the signature out, so the time goes with the length of the list and not with that
    /// of the whole. Starting takes linear time.
    ///
    /// ```
    /// use psl2z::enumerate::{Listing, UpTo};
    /// use psl2z::{Budget, Class, SignatureFilter};
    ///
    /// let (budget, planar) = (Budget::default(), SignatureFilter::ANY.with_genus(0));
    /// let mut listing =
    ///     Listing::by_signature(Class::FreeFiniteIndex, 24, planar, UpTo::Conjugacy, &budget)?;
    /// listing.skip(190, &budget)?;
    /// assert!(listing.next_subgroup(&budget)?.is_some());
    /// assert!(listing.next_subgroup(&budget)?.is_none());
    /// # Ok::<(), psl2z::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`Self::new`], and:
    ///
    /// - [`NotApplicable`](crate::ErrorKind::NotApplicable) for cusps in a class that has subgroups
    ///   of infinite index.
    /// - [`EmptyClass`](crate::ErrorKind::EmptyClass), with the reason, if a genus or cusps are
    ///   given and there is no such subgroup.
    pub fn by_signature(
        class: Class,
        n: u64,
        filter: SignatureFilter,
        up_to: UpTo,
        budget: &Budget,
    ) -> Result<Self> {
        Self::allow(class, n, up_to, budget)?;
        if filter.is_topological() {
            require_nonempty(class, n, filter)?;
        }
        Self::start(class, n, filter, None, up_to, budget)
    }

    /// The start of the list of the subgroups of index `n` whose cusps have these `widths`, given
    /// in any order. With `order2` and `order3` in the filter, that is a passport.
    ///
    /// They come in the order of the whole list. Starting takes near-linear time. No formula tells
    /// whether a passport occurs, so the search may be long, and the list may turn out empty.
    ///
    /// ```
    /// use psl2z::enumerate::{Listing, UpTo};
    /// use psl2z::{Budget, Class, SignatureFilter, notation};
    ///
    /// let (budget, any) = (Budget::default(), SignatureFilter::ANY);
    /// let mut listing =
    ///     Listing::by_cusp_widths(Class::FiniteIndex, 60, any, &[5; 12], UpTo::Equality, &budget)?;
    /// assert_eq!(listing.next_subgroup(&budget)?, Some(notation::subgroup("Gamma(5)", &budget)?));
    /// assert_eq!(listing.next_subgroup(&budget)?, None);
    /// # Ok::<(), psl2z::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`Self::by_signature`] for that number of cusps, and:
    ///
    /// - [`InvalidArgument`](crate::ErrorKind::InvalidArgument) if a width is 0.
    /// - [`EmptyClass`](crate::ErrorKind::EmptyClass) if the widths do not add up to `n`, or the
    ///   filter has another number of cusps.
    pub fn by_cusp_widths(
        class: Class,
        n: u64,
        filter: SignatureFilter,
        widths: &[u64],
        up_to: UpTo,
        budget: &Budget,
    ) -> Result<Self> {
        Self::allow(class, n, up_to, budget)?;
        let filter = widths::signature(class, n, filter, widths)?;
        let _sorted = budget.claim(Cost::of::<u64>(widths.len()))?;
        let mut ascending = widths.to_vec();
        ascending.sort_unstable();
        Self::start(class, n, filter, Some(&ascending), up_to, budget)
    }

    fn allow(class: Class, n: u64, up_to: UpTo, budget: &Budget) -> Result<()> {
        require_size(n)?;
        let limit = match up_to {
            UpTo::Equality => Limit::CountSize,
            UpTo::Conjugacy => class.require_cyclically_reduced().map(|()| Limit::ConjugacySize)?,
        };
        let allow = |limit| budget.allow(limit, n, format_args!("a list of subgroups of size {n}"));
        allow(limit).and_then(|()| allow(Limit::Vertices))
    }

    /// If the filter has a genus or cusps, then some subgroup passes it.
    fn start(
        class: Class,
        n: u64,
        filter: SignatureFilter,
        widths: Option<&[u64]>,
        up_to: UpTo,
        budget: &Budget,
    ) -> Result<Self> {
        let mut claim = budget.claim(Cost::default())?;
        let (mut found, mut searches) = (Found::new(n as usize), Vec::new());
        // With both a genus and cusps this fixes the rank, so the search need watch only one.
        let SignatureFilter { types, genus, cusps } = filter.within(class).unwrap_or(filter);
        if n == 1 {
            // These all have genus 0, and the one of finite index has one cusp.
            let mut subgroups = class.of_size_one();
            subgroups.sort_by_key(|h| std::cmp::Reverse(h.graph().rows()[0]));
            for h in subgroups.iter().filter(|h| types.keeps(h.isomorphism_type())) {
                found.push(h.graph().rows(), 0, h.combinatorial_type());
            }
        } else {
            let topology = genus.map(Topology::Genus).or(cusps.map(Topology::Cusps));
            let wanted = Wanted { up_to_conjugacy: up_to == UpTo::Conjugacy, topology, widths };
            let starts = Base::of(class).filter_map(|b| Remainder::at_base(class, n, types, b));
            for start in starts.filter(|start| start.completion().is_some()) {
                searches.insert(0, Search::new(start, wanted, &mut claim)?);
            }
        }
        Ok(Self { n, found, searches, rounds: Rounds::default(), to_skip: 0 })
    }

    /// The next subgroup, or `None` at the end.
    ///
    /// Up to equality and with a filter on the type alone, the search meets no dead end, and this
    /// takes linear time. Up to conjugacy each step also reads the graph from its other vertices,
    /// in quadratic time at worst.
    ///
    /// # Errors
    ///
    /// [`Interrupted`](crate::ErrorKind::Interrupted) if the budget is cancelled.
    pub fn next_subgroup(&mut self, budget: &Budget) -> Result<Option<Subgroup>> {
        let mut claim = budget.empty_claim();
        self.finish_skipping(&mut claim, budget)?;
        if self.found.len() > 0 {
            let subgroup = self.found.get(0).to_subgroup();
            self.found.pass(1);
            return Ok(Some(subgroup));
        }
        while let Some(search) = self.searches.last_mut() {
            if search.find(0, u64::MAX, &mut claim, budget)? {
                return Ok(Some(Subgroup::from_canonical(search.graph())));
            }
            self.searches.pop();
        }
        Ok(None)
    }

    /// Passes over the next `count` subgroups, or all that are left.
    ///
    /// Up to equality and with a filter on the type alone, whole branches are passed by counting
    /// them, so that any `count` is quick. Otherwise the subgroups are visited, on every core.
    ///
    /// # Errors
    ///
    /// [`Interrupted`](crate::ErrorKind::Interrupted) if the budget is cancelled. The listing
    /// then remembers how many are left to pass: `skip(0, …)` or [`Self::next_subgroup`] finishes
    /// the work.
    pub fn skip(&mut self, count: u64, budget: &Budget) -> Result<()> {
        self.to_skip = self.to_skip.saturating_add(count);
        if self.searches.last().is_some_and(|search| !search.is_counted()) {
            // Each must be visited, so a scheduler can learn now that this is a long job.
            budget.work(count, Pace::Jump)?;
        }
        self.finish_skipping(&mut budget.empty_claim(), budget)
    }

    #[inline]
    fn finish_skipping(&mut self, claim: &mut Claim, budget: &Budget) -> Result<()> {
        budget.check()?;
        while self.to_skip > 0 {
            self.to_skip -= self.found.pass(self.to_skip);
            match self.searches.last_mut() {
                None => self.to_skip = 0,
                Some(_) if self.to_skip == 0 => {}
                Some(search) if search.subtrees() == 0 => _ = self.searches.pop(),
                Some(search) if search.is_counted() => {
                    search.skip(&mut self.to_skip, claim, budget)?;
                }
                Some(search) => {
                    let before = search.footprint().bytes;
                    let mut round = budget.claim(self.found.footprint())?;
                    self.rounds.run(search, self.to_skip, &mut self.found, &mut round, budget)?;
                    drop(round);
                    claim.add(Cost::of::<u8>(search.footprint().bytes.saturating_sub(before)))?;
                }
            }
        }
        Ok(())
    }

    /// Searches for some milliseconds, on every thread that the budget allows, towards having the
    /// next `count` subgroups at hand. Returns false once they are, or the list has no more.
    /// `claim` takes on the memory by which the listing grows.
    pub(crate) fn look_ahead(
        &mut self,
        count: u64,
        claim: &mut Claim,
        budget: &Budget,
    ) -> Result<bool> {
        self.finish_skipping(claim, budget)?;
        let missing = count.saturating_sub(self.ahead());
        let Some(search) = self.searches.last_mut().filter(|_| missing > 0) else {
            return Ok(false);
        };
        self.found.reserve(Rounds::room_for(count, self.n) - self.found.len(), claim)?;
        self.rounds.run(search, missing, &mut self.found, claim, budget)?;
        if search.subtrees() == 0 {
            self.searches.pop();
        }
        Ok(true)
    }

    /// How many of the next subgroups are at hand.
    pub(crate) fn ahead(&self) -> u64 {
        self.found.len() as u64
    }

    /// The memory of the subgroups at hand.
    pub(crate) fn footprint_ahead(&self) -> Cost {
        self.found.footprint()
    }

    /// A subgroup at hand, by its place from the next one.
    #[inline]
    pub(crate) fn peek(&self, place: u64) -> Listed<'_> {
        self.found.get(place as usize)
    }

    /// Passes over `count` of the subgroups at hand.
    pub(crate) fn pass_ahead(&mut self, count: u64) {
        self.found.pass(count);
    }
}

impl Footprint for Listing {
    fn footprint(&self) -> Cost {
        self.found.footprint() + self.searches.footprint()
    }
}
