//! A streamed list, cut into batches of lines. Each batch is a job of its own on the pool.

use std::sync::Arc;

use bytes::Bytes;

use super::{List, Source, held};
use crate::Budget;
use crate::budget::Cost;
use crate::server::App;
use crate::server::pool::Lane;
use crate::server::problem::Result;

/// Enough to repay a trip to the pool, and little enough to stay in the processor's cache.
const BATCH: Cost = Cost { bytes: 2 << 20, nanos: 10_000_000 };
/// Past this length a line is a batch by itself.
const LONG_LINE: u64 = 32 << 20;

fn lines_in_a_batch(list: &List, source: &impl Source) -> u64 {
    let (writing, making) = (list.cost_of_a_line(), source.cost());
    let lines = (BATCH.bytes / writing.bytes).min(BATCH.nanos / (writing.nanos + making.nanos));
    // Two long lines keep two threads busy, but would share one limit on their words.
    lines.max(if list.form.parts.need_work() || writing.bytes > LONG_LINE { 1 } else { 2 })
}

pub struct Batches<S> {
    app: Arc<App>,
    shared: Arc<(List, S)>,
    /// The number of the next subgroup, until the list ends.
    next: Option<u64>,
}

impl<S: Source> Batches<S> {
    pub fn new(app: Arc<App>, list: List, source: S) -> Self {
        Self { app, next: Some(list.numbers.start), shared: Arc::new((list, source)) }
    }

    /// The next lines, or `None` at the end of the list and after an error.
    pub async fn compute(&mut self, lane: Lane) -> Option<Result<Vec<Bytes>>> {
        let (start, shared) = (self.next.take()?, Arc::clone(&self.shared));
        let job = move |budget: &Budget| {
            let (list, source) = &*shared;
            let end = list.numbers.end.min(start + lines_in_a_batch(list, source));
            list.write(source, start..end, budget)
        };
        let outcome = self.app.in_time(self.app.pool.run(lane, job)).await.flatten();
        Some(outcome.map(|((pieces, end), memory)| {
            self.next = (start < end && end < self.shared.0.numbers.end).then_some(end);
            held(pieces, memory)
        }))
    }
}
