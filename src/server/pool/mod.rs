//! The blocking pool, on which all computation runs.
//!
//! What a job will cost is often known only part-way, once its input is parsed. So every job starts
//! in a lane for small ones, and its [`Budget`] reports its claims. A job that outgrows that lane
//! moves to the large lane as it runs, if there is room. If there is none it is stopped, waits its
//! turn in a bounded queue, and starts again. Lanes share neither threads nor memory, so small
//! requests never wait for large ones.

mod memory;
#[cfg(test)]
pub mod tests;
mod ticket;

use std::ops::Index;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::Duration;

use tokio::sync::Semaphore;
use tokio::time::timeout;

pub use self::memory::{Reservation, Share};
use self::ticket::Ticket;
use super::problem::{Code, Problem, Result};
use super::settings::Settings;
use crate::budget::Cost;
use crate::{Budget, ErrorKind, Limits};

/// A job that runs longer than this is large, whatever it has claimed.
const TIME_SLICE: Duration = Duration::from_millis(250);
/// A request that waits this long for the small lane is turned away.
const SMALL_WAIT: Duration = Duration::from_secs(2);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lane {
    /// Where the work of a request starts.
    Small,
    /// Where the next batch of a stream starts. It is never turned away.
    Stream,
    Large,
}

impl Lane {
    pub const NAMED: [(Self, &str); 3] =
        [(Self::Small, "small"), (Self::Stream, "stream"), (Self::Large, "large")];
}

#[derive(Debug)]
struct Resources {
    threads: Arc<Semaphore>,
    memory: Arc<Share>,
    waiting: AtomicU64,
}

#[derive(Debug)]
struct Lanes([Resources; 3]);

impl Index<Lane> for Lanes {
    type Output = Resources;

    fn index(&self, lane: Lane) -> &Resources {
        &self.0[lane as usize]
    }
}

/// The state of one lane.
pub struct Load {
    pub running: u64,
    pub waiting: u64,
    pub reserved_bytes: u64,
}

#[derive(Debug)]
pub struct Pool {
    lanes: Arc<Lanes>,
    threads: u64,
    queue: u64,
    timeout: Duration,
    limits: Limits,
    /// The requests that wait for the large lane, and the time that they have claimed.
    queued: AtomicU64,
    queued_nanos: AtomicU64,
}

enum Attempt<T> {
    Done(T, Reservation),
    /// The job was stopped, as its ticket could not cover this.
    Refused(Cost),
}

impl Pool {
    pub fn new(settings: &Settings) -> Self {
        let (threads, shares) = (settings.threads(), settings.shares());
        let lane = |bytes| Resources {
            threads: Arc::new(Semaphore::new(threads)),
            memory: Share::new(bytes),
            waiting: AtomicU64::new(0),
        };
        Self {
            lanes: Arc::new(Lanes([shares.small, shares.small, shares.large].map(lane))),
            threads: threads as u64,
            queue: settings.queue,
            timeout: settings.timeout,
            limits: settings.limits.clone(),
            queued: AtomicU64::new(0),
            queued_nanos: AtomicU64::new(0),
        }
    }

    pub fn load(&self, lane: Lane) -> Load {
        let Resources { threads, memory, waiting } = &self.lanes[lane];
        Load {
            running: self.threads - threads.available_permits() as u64,
            waiting: waiting.load(Relaxed),
            reserved_bytes: memory.reserved_bytes(),
        }
    }

    /// Runs `job` until it ends by itself, and returns its result with the memory that it claimed.
    /// Dropping the future stops the job.
    pub async fn run<T: Send + 'static>(
        &self,
        first: Lane,
        job: impl Fn(&Budget) -> crate::Result<T> + Send + Sync + 'static,
    ) -> Result<(T, Reservation)> {
        let job = Arc::new(job);
        let (mut ticket, mut bytes) = (self.begin(first).await?, 0u64);
        loop {
            let refused = match self.attempt(ticket, Arc::clone(&job)).await? {
                Attempt::Done(value, memory) => return Ok((value, memory)),
                Attempt::Refused(cost) => self.feasible(cost)?,
            };
            // More claims may follow. Doubling keeps the work that is repeated in proportion.
            bytes = (refused.bytes + refused.bytes / 4).max(bytes.saturating_mul(2));
            let _place = if first == Lane::Stream { None } else { Some(self.enqueue(refused)?) };
            ticket = self.wait(Lane::Large, bytes).await;
        }
    }

    async fn begin(&self, lane: Lane) -> Result<Ticket> {
        if lane == Lane::Stream {
            return Ok(self.wait(lane, 0).await);
        }
        let too_many = |_| Problem::new(Code::Busy, "too many requests at once: try again");
        timeout(SMALL_WAIT, self.wait(lane, 0)).await.map_err(too_many)
    }

    async fn wait(&self, lane: Lane, bytes: u64) -> Ticket {
        let _waiting = raised(&self.lanes[lane].waiting, 1);
        Ticket::wait(&self.lanes, lane, bytes).await
    }

    async fn attempt<T: Send + 'static>(
        &self,
        ticket: Ticket,
        job: Arc<impl Fn(&Budget) -> crate::Result<T> + Send + Sync + 'static>,
    ) -> Result<Attempt<T>> {
        let budget = Arc::new(Budget::granted(self.limits.clone(), ticket.clone()));
        let _stop = OnDrop(|| budget.cancel());
        // Blocking work cannot be aborted, so it holds the ticket itself until it has stopped.
        let mut running = tokio::task::spawn_blocking({
            let (budget, ticket) = (Arc::clone(&budget), ticket.clone());
            move || (job(&budget), ticket.surrender())
        });
        let ended = match timeout(TIME_SLICE, &mut running).await {
            Ok(ended) => ended,
            Err(_) => {
                let Cost { bytes, nanos } = budget.claimed();
                if !ticket.outgrow(Cost { bytes, nanos: nanos.max(TIME_SLICE.as_nanos() as u64) }) {
                    budget.cancel();
                }
                running.await
            }
        };
        let (outcome, (memory, refused)) = ended.map_err(|_| Problem::panic())?;
        match (outcome, refused) {
            (Err(error), Some(cost)) if error.kind() == ErrorKind::Interrupted => {
                Ok(Attempt::Refused(cost))
            }
            (outcome, _) => Ok(Attempt::Done(outcome?, memory)),
        }
    }

    fn feasible(&self, cost: Cost) -> Result<Cost> {
        let most = self.lanes[Lane::Large].memory.bytes();
        if cost.bytes <= most {
            return Ok(cost);
        }
        let detail = format!(
            "this needs {} MiB of memory or more, and one request may have {} MiB (setting \
             memory_bytes): ask for less at a time, or for a list use format=ndjson",
            cost.bytes.div_ceil(1 << 20),
            most >> 20
        );
        Err(Problem::new(Code::LimitExceeded, detail))
    }

    /// A place in the queue for the large lane, unless it is full.
    fn enqueue(&self, cost: Cost) -> Result<impl Sized> {
        let backlog = Duration::from_nanos(self.queued_nanos.load(Relaxed) / self.threads);
        if self.queued.load(Relaxed) >= self.queue || backlog >= self.timeout {
            let detail = "the queue for large computations is full (setting queue): try again";
            let seconds = backlog.as_secs().clamp(1, 60) as u32;
            return Err(Problem::new(Code::Busy, detail).retry_after(seconds));
        }
        let nanos = cost.nanos.min(self.timeout.as_nanos() as u64);
        Ok((raised(&self.queued, 1), raised(&self.queued_nanos, nanos)))
    }
}

/// Adds to a counter until the result is dropped.
fn raised(counter: &AtomicU64, amount: u64) -> impl Sized {
    counter.fetch_add(amount, Relaxed);
    OnDrop(move || _ = counter.fetch_sub(amount, Relaxed))
}

struct OnDrop<F: Fn()>(F);

impl<F: Fn()> Drop for OnDrop<F> {
    fn drop(&mut self) {
        (self.0)();
    }
}
