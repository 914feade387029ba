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
    memory: Share,
    waiting: AtomicU64,
    /// The time that the waiting jobs have claimed.
    waiting_nanos: AtomicU64,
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
}

impl Pool {
    pub fn new(settings: &Settings) -> Self {
        let (threads, shares) = (settings.threads(), settings.shares());
        let lane = |bytes| Resources {
            threads: Arc::new(Semaphore::new(threads)),
            memory: Share::new(bytes),
            waiting: AtomicU64::new(0),
            waiting_nanos: AtomicU64::new(0),
        };
        Self {
            lanes: Arc::new(Lanes([shares.small, shares.small, shares.large].map(lane))),
            threads: threads as u64,
            queue: settings.queue,
            timeout: settings.timeout,
            limits: settings.limits.clone(),
        }
    }

    pub fn load(&self, lane: Lane) -> Load {
        let Resources { threads, memory, waiting, .. } = &self.lanes[lane];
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
        let attempts = async {
            let (mut lane, mut wanted) = (first, Cost::default());
            loop {
                let ticket = self.wait(lane, wanted).await;
                let refused = match self.attempt(ticket, Arc::clone(&job)).await? {
                    Ok(finished) => return Ok(finished),
                    Err(refused) => refused,
                };
                self.admit(refused, first)?;
                // More claims may follow. Doubling keeps the work that is repeated in proportion.
                let bytes = (refused.bytes + refused.bytes / 4).max(2 * wanted.bytes);
                (lane, wanted) = (Lane::Large, Cost { bytes, ..refused });
            }
        };
        timeout(self.timeout, attempts).await.unwrap_or_else(|_| {
            let seconds = self.timeout.as_secs_f64();
            let detail = format!("no answer within {seconds} s (setting timeout): ask for less");
            Err(Problem::new(Code::TimedOut, detail))
        })
    }

    async fn wait(&self, lane: Lane, wanted: Cost) -> Ticket {
        let Resources { waiting, waiting_nanos, .. } = &self.lanes[lane];
        let nanos = wanted.nanos.min(self.timeout.as_nanos() as u64);
        waiting.fetch_add(1, Relaxed);
        waiting_nanos.fetch_add(nanos, Relaxed);
        let _leave = OnDrop(|| {
            waiting.fetch_sub(1, Relaxed);
            waiting_nanos.fetch_sub(nanos, Relaxed);
        });
        Ticket::wait(&self.lanes, lane, wanted.bytes).await
    }

    /// Runs `job` once. The inner error is the cost that its ticket could not cover.
    async fn attempt<T: Send + 'static>(
        &self,
        ticket: Ticket,
        job: Arc<impl Fn(&Budget) -> crate::Result<T> + Send + Sync + 'static>,
    ) -> Result<std::result::Result<(T, Reservation), Cost>> {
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
                if !ticket.outgrow(budget.claimed()) {
                    budget.cancel();
                }
                running.await
            }
        };
        match ended.map_err(|_| Problem::panic())? {
            (Ok(value), (memory, _)) => Ok(Ok((value, memory))),
            (Err(error), (_, Some(refused))) if error.kind() == ErrorKind::Interrupted => {
                Ok(Err(refused))
            }
            (Err(error), _) => Err(error.into()),
        }
    }

    /// Decides whether a job may wait for the large lane.
    fn admit(&self, cost: Cost, first: Lane) -> Result<()> {
        let Resources { memory, waiting, waiting_nanos, .. } = &self.lanes[Lane::Large];
        if cost.bytes > memory.bytes() {
            let detail = format!(
                "this needs {} MiB of memory or more, and one request may have {} MiB (setting \
                 memory_bytes): ask for less at a time",
                cost.bytes >> 20,
                memory.bytes() >> 20
            );
            return Err(Problem::new(Code::LimitExceeded, detail));
        }
        let backlog = Duration::from_nanos(waiting_nanos.load(Relaxed) / self.threads);
        if first != Lane::Stream && (waiting.load(Relaxed) >= self.queue || backlog >= self.timeout)
        {
            let detail = "the queue for large computations is full (setting queue): try again";
            let seconds = backlog.as_secs().clamp(1, 60) as u32;
            return Err(Problem::new(Code::Busy, detail).retry_after(seconds));
        }
        Ok(())
    }
}

struct OnDrop<F: Fn()>(F);

impl<F: Fn()> Drop for OnDrop<F> {
    fn drop(&mut self) {
        (self.0)();
    }
}
