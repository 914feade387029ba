//! For tests: compares what a computation claims with what it allocates.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::{Budget, Cost, Grant};
use crate::{Limits, Result};

/// What any computation may allocate without a claim.
const UNCLAIMED: u64 = 64 << 10;
/// How many times its real peak a computation may claim.
const SLACK: u64 = 3;

/// Grants everything on one thread, which is the one whose allocations are counted.
#[derive(Debug)]
struct Peak(Arc<AtomicU64>);

impl Grant for Peak {
    fn covers(&self, claimed: Cost) -> bool {
        self.0.fetch_max(claimed.bytes, Relaxed);
        true
    }

    fn threads(&self) -> usize {
        1
    }
}

/// Runs `work`, which must be large enough to tell, and checks that the peak of its claims covers
/// the peak of its allocations and is not far above it.
#[track_caller]
pub fn audit<T>(work: impl FnOnce(&Budget) -> Result<T>) -> T {
    let peak = Arc::<AtomicU64>::default();
    let budget = Budget::granted(Limits::default(), Peak(Arc::clone(&peak)));
    let mut outcome = None;
    let real = allocation_counter::measure(|| outcome = Some(work(&budget))).bytes_max;
    let (value, claimed) = (outcome.unwrap().unwrap(), peak.load(Relaxed));
    assert!(real > 4 * UNCLAIMED, "{real} bytes are too few to judge a claim by");
    assert!(real <= claimed + UNCLAIMED, "it allocates {real} bytes on a claim of {claimed}");
    assert!(claimed <= SLACK * real, "it claims {claimed} bytes and allocates {real}");
    assert_eq!(budget.claimed().bytes, 0, "a claim outlives the work");
    value
}
