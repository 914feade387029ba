//! What one computation may use, and the means to stop it.
//!
//! Every long or large computation follows three rules. It asks [`Budget::allow`] before work whose
//! size the caller chose. It [`Budget::claim`]s memory and time before it uses them. It calls
//! [`Budget::check`] every few milliseconds. A scheduler can then start any job on a small grant
//! and learn from the claims what the job really needs.

use std::fmt::Display;
use std::sync::LazyLock;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

use crate::{Error, ErrorKind, Limit, Limits, Result};

/// An estimate of peak memory and of time on one core, each right to a small factor.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Cost {
    pub bytes: u64,
    pub nanos: u64,
}

impl Cost {
    pub const UNBOUNDED: Self = Self { bytes: u64::MAX, nanos: u64::MAX };

    /// The cost of `items` things that each take this much.
    pub const fn each(items: u64, bytes: u64, nanos: u64) -> Self {
        Self { bytes: items.saturating_mul(bytes), nanos: items.saturating_mul(nanos) }
    }

    pub const fn fits(self, grant: Self) -> bool {
        self.bytes <= grant.bytes && self.nanos <= grant.nanos
    }
}

impl std::iter::Sum for Cost {
    fn sum<I: Iterator<Item = Self>>(costs: I) -> Self {
        costs.fold(Self::default(), |sum, cost| Self {
            bytes: sum.bytes.saturating_add(cost.bytes),
            nanos: sum.nanos.saturating_add(cost.nanos),
        })
    }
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
    limits: Limits,
    spent: [AtomicU64; Limit::COUNT],
    grant: Cost,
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
    pub(crate) fn granted(limits: Limits, grant: Cost) -> Self {
        Self {
            limits,
            spent: Default::default(),
            grant,
            claimed_bytes: AtomicU64::new(0),
            claimed_nanos: AtomicU64::new(0),
            cancelled: AtomicBool::new(false),
        }
    }

    /// Makes the work that uses this budget end soon, with [`ErrorKind::Interrupted`].
    pub fn cancel(&self) {
        self.cancelled.store(true, Relaxed);
    }

    /// Fails once the budget is cancelled. It costs one load.
    #[inline]
    pub(crate) fn check(&self) -> Result<()> {
        if self.cancelled.load(Relaxed) { Err(interrupted()) } else { Ok(()) }
    }

    pub(crate) fn limit(&self, limit: Limit) -> u64 {
        self.limits[limit]
    }

    /// Refuses an `amount` past the limit. `what` completes "… is past the limit".
    pub(crate) fn allow(&self, limit: Limit, amount: u64, what: impl Display) -> Result<()> {
        self.limits.allow(limit, amount, what)
    }

    /// Like [`Self::allow`], for a limit on a running total. A refused amount is not counted.
    pub(crate) fn spend(&self, limit: Limit, amount: u64, what: impl Display) -> Result<()> {
        let spent = &self.spent[limit as usize];
        self.allow(limit, spent.load(Relaxed).saturating_add(amount), what)?;
        spent.fetch_add(amount, Relaxed);
        Ok(())
    }

    /// Declares memory and time about to be used. Claims add up and are never given back.
    pub(crate) fn claim(&self, cost: Cost) -> Result<()> {
        for (total, more) in [(&self.claimed_bytes, cost.bytes), (&self.claimed_nanos, cost.nanos)]
        {
            let _ = total.fetch_update(Relaxed, Relaxed, |sum| Some(sum.saturating_add(more)));
        }
        if self.claimed().fits(self.grant) { self.check() } else { Err(interrupted()) }
    }

    /// The sum of all claims, a refused one included.
    pub(crate) fn claimed(&self) -> Cost {
        Cost { bytes: self.claimed_bytes.load(Relaxed), nanos: self.claimed_nanos.load(Relaxed) }
    }

    /// How many threads the work may share itself over.
    pub(crate) fn threads(&self) -> usize {
        // Asking the system reads several files.
        static CORES: LazyLock<usize> =
            LazyLock::new(|| std::thread::available_parallelism().map_or(1, usize::from));
        *CORES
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
