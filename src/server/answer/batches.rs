//! A streamed list, cut into batches of lines. Each batch is a job of its own on the pool.

use std::sync::Arc;

use bytes::Bytes;

use super::list::{List, Source};
use super::whole::reserved_until_sent;
use crate::Budget;
use crate::budget::Cost;
use crate::notation::output::Pieces;
use crate::server::App;
use crate::server::pool::Lane;
use crate::server::problem::{Code, Result};

/// Enough to repay a trip to the pool, and little enough to stay in the processor's cache.
const BATCH: Cost = Cost { bytes: 2 << 20, nanos: 10_000_000 };
/// Past this length a line is a batch by itself.
const LONG_LINE: u64 = 32 << 20;

/// The lines in a batch, if each costs so much.
fn lines_in_a_batch(line: Cost) -> u64 {
    let lines = (BATCH.bytes / line.bytes.max(1)).min(BATCH.nanos / line.nanos.max(1));
    // Two lines keep two threads busy.
    lines.max(if line.bytes > LONG_LINE { 1 } else { 2 })
}

pub struct Batches<S> {
    app: Arc<App>,
    shared: Arc<(List, S)>,
    /// The number of the next subgroup, until the list ends.
    next: Option<u64>,
    /// The lines to ask for in the next batch.
    lines: u64,
    /// The most lines in any batch: by the estimate of their cost, and by what has been refused.
    most_lines: u64,
}

impl<S: Source> Batches<S> {
    pub fn new(app: Arc<App>, list: List, source: S) -> Self {
        let most_lines = lines_in_a_batch(list.cost_of_a_line() + source.cost().time());
        // The connection is idle during the first batch, so that one is short.
        let lines = (most_lines / 8).max(most_lines.min(2));
        let next = Some(list.numbers.start);
        Self { app, next, lines, most_lines, shared: Arc::new((list, source)) }
    }

    /// Sizes the next batch by the text of the last, as the length of words is not known ahead.
    fn adapt(&mut self, lines: u64, pieces: &Pieces) {
        let bytes = pieces.iter().map(|piece| piece.len() as u64).sum::<u64>();
        let fitting = lines_in_a_batch(Cost::of::<u8>(bytes / lines.max(1)));
        self.lines = fitting.min(2 * self.lines).min(self.most_lines);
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
                    self.most_lines = (end - start) / 2;
                    self.lines = self.most_lines;
                }
                Err(problem) => return Some(Err(problem)),
                Ok(((pieces, end), memory)) => {
                    self.next = (start < end && end < self.shared.0.numbers.end).then_some(end);
                    self.adapt(end - start, &pieces);
                    return Some(Ok(reserved_until_sent(pieces, memory)));
                }
            }
        }
    }
}
