//! What one computation may use, and the means to stop it.
//!
//! Every long or large computation follows three rules. It asks [`Budget::allow`] before work whose
//! size the caller chose. It [`Budget::claim`]s memory and time before it uses them. It calls
//! [`Budget::check`] every few milliseconds. A scheduler can then start any job on a small
//! [`Grant`] and learn from the claims what the job really needs.
//!
//! Memory is claimed for as long as the [`Claim`] lives, so a claim is kept beside what it stands
//! for: in a variable of the same scope, or in a field of the same structure. A function's claims
//! cover its result while that is built. A caller that keeps the result claims its [`Footprint`].

#[cfg(test)]
pub(crate) mod audit;
mod cost;

use std::fmt::{Debug, Display};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, LazyLock};

pub(crate) use self::cost::{Cost, Footprint, Pace};
use crate::{Error, ErrorKind, Limit, Limits, Result};

/// Decides how much of the machine a computation may have.
pub(crate) trait Grant: Debug + Send + Sync {
    /// Whether the computation may go on, now that its claims come to `claimed`.
    fn covers(&self, claimed: Cost) -> bool;

    /// How many threads it may share itself over.
    fn threads(&self) -> usize {
        cores()
    }
}

impl Grant for Cost {
    fn covers(&self, claimed: Cost) -> bool {
        claimed.fits(*self)
    }
}

pub(crate) fn cores() -> usize {
    // Asking the system reads several files.
    static CORES: LazyLock<usize> =
        LazyLock::new(|| std::thread::available_parallelism().map_or(1, usize::from));
    *CORES
}

/// The [`Limits`] of one computation, and a switch that stops it from another thread.
///
/// Some limits count over everything done with one budget, so take a new one for each question.
///
/// ```
/// use psl2z::{Budget, Limit, Limits};
///
/// let budget = Budget::new(Limits::default().with(Limit::Vertices, 1000));
/// budget.cancel(); // whatever is using it now ends with `ErrorKind::Interrupted`
/// ```
#[derive(Debug)]
pub struct Budget {
    account: Arc<Account>,
    /// The running total for each limit that has one.
    spent: [AtomicU64; Limit::COUNT],
}

#[derive(Debug)]
struct Account {
    limits: Limits,
    grant: Box<dyn Grant>,
    claimed_bytes: AtomicU64,
    claimed_nanos: AtomicU64,
    cancelled: AtomicBool,
}

impl Budget {
    /// A budget that is bounded by `limits` alone.
    pub fn new(limits: Limits) -> Self {
        Self::granted(limits, Cost::UNBOUNDED)
    }

    /// A budget that also interrupts the work when its claims pass `grant`.
    pub(crate) fn granted(limits: Limits, grant: impl Grant + 'static) -> Self {
        let account = Account {
            limits,
            grant: Box::new(grant),
            claimed_bytes: AtomicU64::new(0),
            claimed_nanos: AtomicU64::new(0),
            cancelled: AtomicBool::new(false),
        };
        Self { account: Arc::new(account), spent: Default::default() }
    }

    /// A budget that shares this one's memory, time and switch, but whose totals start from 0.
    pub(crate) fn for_next_question(&self) -> Self {
        Self { account: Arc::clone(&self.account), spent: Default::default() }
    }

    /// Makes the work that uses this budget end soon, with [`ErrorKind::Interrupted`].
    pub fn cancel(&self) {
        self.account.cancelled.store(true, Relaxed);
    }

    /// Fails once the budget is cancelled. It costs one load.
    #[inline]
    pub(crate) fn check(&self) -> Result<()> {
        if self.account.cancelled.load(Relaxed) { Err(interrupted()) } else { Ok(()) }
    }

    pub(crate) fn limit(&self, limit: Limit) -> u64 {
        self.account.limits[limit]
    }

    /// Refuses an `amount` past the limit. `what` completes "… is past the limit".
    pub(crate) fn allow(&self, limit: Limit, amount: u64, what: impl Display) -> Result<()> {
        self.account.limits.allow(limit, amount, what)
    }

    /// Like [`Self::allow`], for a limit on a running total. A refused amount is not counted.
    pub(crate) fn spend(&self, limit: Limit, amount: u64, what: impl Display) -> Result<()> {
        let spent = &self.spent[limit as usize];
        self.allow(limit, spent.load(Relaxed).saturating_add(amount), what)?;
        spent.fetch_add(amount, Relaxed);
        Ok(())
    }

    /// Declares memory and time about to be used. The memory is given back when the claim is dropped.
    pub(crate) fn claim(&self, cost: Cost) -> Result<Claim<'_>> {
        let mut claim = self.empty_claim();
        claim.add(cost).map(|()| claim)
    }

    /// A claim to nothing, which can grow.
    pub(crate) fn empty_claim(&self) -> Claim<'_> {
        Claim { budget: self, bytes: 0 }
    }

    /// Declares time about to be used, with no memory.
    pub(crate) fn work(&self, steps: impl TryInto<u64>, pace: Pace) -> Result<()> {
        self.claim(Cost::steps(steps, pace)).map(drop)
    }

    /// The sum of all claims, a refused one included.
    pub(crate) fn claimed(&self) -> Cost {
        let Account { claimed_bytes, claimed_nanos, .. } = &*self.account;
        Cost { bytes: claimed_bytes.load(Relaxed), nanos: claimed_nanos.load(Relaxed) }
    }

    /// How many threads to share work over, if it would take `nanos` on one.
    pub(crate) fn threads(&self, nanos: u64) -> usize {
        // Shorter work does not repay the start of a thread.
        if nanos < 500_000 { 1 } else { self.account.grant.threads() }
    }
}

/// Memory that is claimed from a [`Budget`] until this is dropped.
#[derive(Debug)]
#[must_use = "a claim ends when it is dropped: keep it for as long as the memory"]
pub(crate) struct Claim<'a> {
    budget: &'a Budget,
    bytes: u64,
}

impl Claim<'_> {
    /// Claims more.
    pub fn add(&mut self, cost: Cost) -> Result<()> {
        // No machine has this much, and with it no sum of claims can wrap round.
        const MOST: u64 = 1 << 52;
        let account = &*self.budget.account;
        let (bytes, nanos) = (cost.bytes.min(MOST - self.bytes), cost.nanos.min(MOST));
        self.bytes += bytes;
        let claimed = Cost {
            bytes: account.claimed_bytes.fetch_add(bytes, Relaxed).saturating_add(bytes),
            nanos: account.claimed_nanos.fetch_add(nanos, Relaxed).saturating_add(nanos),
        };
        if account.grant.covers(claimed) { self.budget.check() } else { Err(interrupted()) }
    }

    /// Gives back memory that has been freed.
    pub fn release(&mut self, freed: Cost) {
        let bytes = freed.bytes.min(self.bytes);
        self.bytes -= bytes;
        self.budget.account.claimed_bytes.fetch_sub(bytes, Relaxed);
    }

    /// Makes room for `more` items in a list whose capacity this claim stands for.
    #[inline]
    pub fn reserve<T>(&mut self, list: &mut Vec<T>, more: usize) -> Result<()> {
        if more <= list.capacity() - list.len() { Ok(()) } else { self.grow(list, more) }
    }

    /// Adds to a list whose capacity this claim stands for.
    #[inline]
    pub fn push<T>(&mut self, list: &mut Vec<T>, item: T) -> Result<()> {
        self.reserve(list, 1).map(|()| list.push(item))
    }

    #[cold]
    fn grow<T>(&mut self, list: &mut Vec<T>, more: usize) -> Result<()> {
        let old = list.capacity();
        let new = list.len().saturating_add(more).max(old + old / 2).max(8);
        // Both blocks exist while the items move.
        self.add(Cost::of::<T>(new))?;
        list.reserve_exact(new - list.len());
        self.release(Cost::of::<T>(old));
        Ok(())
    }
}

impl Drop for Claim<'_> {
    fn drop(&mut self) {
        self.release(Cost::UNBOUNDED);
    }
}

impl Default for Budget {
    fn default() -> Self {
        Self::new(Limits::default())
    }
}

#[cold]
fn interrupted() -> Error {
    Error::new(ErrorKind::Interrupted, "the computation was stopped")
}
