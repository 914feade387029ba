//! The count of the steps of one computation with permutations.
//!
//! A step is one point moved by one permutation, which takes about a nanosecond.

use std::cell::Cell;

use crate::budget::Pace;
use crate::{Budget, ErrorKind, Limit, Result};

/// The steps that are reported to the budget together.
const BATCH: u64 = 1 << 16;
/// Permutations of more points than this do not stay in the cache, and their steps count fourfold.
const CACHED_POINTS: usize = 1 << 18;

pub struct Steps<'a> {
    pub budget: &'a Budget,
    most: u64,
    taken: Cell<u64>,
    reported: Cell<u64>,
}

impl<'a> Steps<'a> {
    /// A count that fails past `most`, with the kind of error of [`Limit::MonodromySteps`].
    pub fn new(most: u64, budget: &'a Budget) -> Self {
        Self { budget, most, taken: Cell::new(0), reported: Cell::new(0) }
    }

    /// Fails if `count` more steps would be too many.
    pub fn foresee(&self, count: u64) -> Result<()> {
        if self.taken.get().saturating_add(count) <= self.most { Ok(()) } else { self.refuse() }
    }

    /// The error for a computation that has too many steps.
    #[cold]
    pub fn refuse(&self) -> Result<()> {
        let what = "the number of steps to find the order of the monodromy group";
        self.budget.allow(Limit::MonodromySteps, u64::MAX, what)
    }

    /// The outcome of some work, or `None` if it ran out of steps.
    pub fn unless_exhausted<T>(outcome: Result<T>) -> Result<Option<T>> {
        match outcome {
            Err(error) if error.kind() == ErrorKind::LimitExceeded(Limit::MonodromySteps) => {
                Ok(None)
            }
            outcome => outcome.map(Some),
        }
    }

    #[inline]
    pub fn take(&self, count: u64) -> Result<()> {
        self.foresee(count)?;
        self.taken.set(self.taken.get() + count);
        let unreported = self.taken.get() - self.reported.get();
        if unreported < BATCH {
            return Ok(());
        }
        self.reported.set(self.taken.get());
        self.budget.work(unreported, Pace::Scan)
    }

    /// The steps to move `points` by one permutation of `degree` points.
    pub fn of_moving(points: usize, degree: usize) -> u64 {
        const TO_START: u64 = 8;
        (points as u64 + TO_START) * if degree > CACHED_POINTS { 4 } else { 1 }
    }

    /// Counts memory that is kept to the end, so that a limit on steps bounds that too.
    pub fn store(&self, points: usize) -> Result<()> {
        const FOR_EACH_POINT: u64 = 64;
        self.take(points as u64 * FOR_EACH_POINT)
    }
}
