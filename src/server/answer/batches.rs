//! A streamed list, cut into batches of lines. Each batch is a job of its own on the pool.

use std::sync::Arc;

use bytes::Bytes;

use super::list::{List, Source};
use super::whole::reserved_until_sent;
use crate::Budget;
use crate::budget::Cost;
use crate::server::App;
use crate::server::pool::Lane;
use crate::server::problem::{Code, Result};

/// Enough to repay a trip to the pool, and little enough to stay in the processor's cache.
const BATCH: Cost = Cost { bytes: 2 << 20, nanos: 10_000_000 };
/// Past this length a line is a batch by itself.
const LONG_LINE: u64 = 32 << 20;

fn lines_in_a_batch(list: &List, source: &impl Source) -> u64 {
    let (writing, making) = (list.cost_of_a_line(), source.cost());
    let lines = (BATCH.bytes / writing.bytes).min(BATCH.nanos / (writing.nanos + making.nanos));
    // Two lines keep two threads busy.
    lines.max(if writing.bytes > LONG_LINE { 1 } else { 2 })
}

pub struct Batches<S> {
    app: Arc<App>,
    shared: Arc<(List, S)>,
    /// The number of the next subgroup, until the list ends.
    next: Option<u64>,
    /// The most lines in a batch.
    lines: u64,
}

impl<S: Source> Batches<S> {
    pub fn new(app: Arc<App>, list: List, source: S) -> Self {
        let (next, lines) = (Some(list.numbers.start), lines_in_a_batch(&list, &source));
        Self { app, next, lines, shared: Arc::new((list, source)) }
    }

    /// The next lines, or `None` at the end of the list and after an error.
    pub async fn compute(&mut self, lane: Lane) -> Option<Result<Vec<Bytes>>> {
        let start = self.next.take()?;
        loop {
            let end = self.shared.0.numbers.end.min(start + self.lines);
            let shared = Arc::clone(&self.shared);
            let job = move |budget: &Budget| shared.0.write(&shared.1, start..end, budget);
            match self.app.in_time(self.app.pool.run(lane, job)).await.flatten() {
                // No answer depends on the batches: only a line that fails alone ends the list.
                Err(problem) if problem.code == Code::LimitExceeded && end - start > 1 => {
                    self.lines = (end - start) / 2;
                }
                Err(problem) => return Some(Err(problem)),
                Ok(((pieces, end), memory)) => {
                    self.next = (start < end && end < self.shared.0.numbers.end).then_some(end);
                    return Some(Ok(reserved_until_sent(pieces, memory)));
                }
            }
        }
    }
}
