//! A numbered list of subgroups in an answer, written on all the threads that are free.

use std::ops::Range;
use std::sync::Arc;

use axum::response::Response;
use serde::Serialize;

use super::{Form, Pieces, around, computed, put, stream};
use crate::budget::Cost;
use crate::server::App;
use crate::server::problem::{Problem, Result};
use crate::server::request::Format;
use crate::{Budget, Limit, Limits, Subgroup, parallel};

/// Where the subgroups of a list come from. They are asked for in order, and after an error the
/// same numbers may be asked for again.
pub trait Source: Send + Sync + 'static {
    /// What making one subgroup takes.
    fn cost(&self) -> Cost;

    /// Makes ready the first of `numbers`, and says where the ready ones end. It may stop early,
    /// but makes none ready only at the end of the list.
    fn prepare(&self, numbers: Range<u64>, _: &Budget) -> crate::Result<u64> {
        Ok(numbers.end)
    }

    /// Shows `visit` each of some ready subgroups. Threads may call this side by side.
    fn visit(
        &self,
        numbers: Range<u64>,
        budget: &Budget,
        visit: impl FnMut(u64, &Subgroup) -> crate::Result<()>,
    ) -> crate::Result<()>;
}

/// Subgroups of size `n`, with these numbers or as many of them as there are.
pub struct List {
    pub n: u64,
    pub numbers: Range<u64>,
    pub form: Form,
    /// CSV has it in every row, as a reader of the file sees no headers.
    pub seed: Option<u64>,
}

impl List {
    /// Refuses a list that is too long for its format.
    pub fn allow(&self, limits: &Limits) -> Result<()> {
        let (count, format) = (self.numbers.end - self.numbers.start, self.form.format);
        if format.is_single() && count != 1 {
            let name = format.name();
            let detail =
                format!("format={name} holds one subgroup: use count=1, and offset to pick it");
            return Err(Problem::parameter(detail));
        }
        let vertices = count.saturating_mul(self.n);
        let what = format_args!("the number of vertices, {count} times {},", self.n);
        let (limit, advice) = match format.is_streamed() {
            true => (Limit::StreamVertices, "split the list with count and offset"),
            false => (Limit::ResponseVertices, "use format=ndjson, or a smaller count"),
        };
        limits.allow(limit, vertices, what).map_err(|e| Problem::from(e).or_else_try(advice))
    }

    /// The answer. In JSON the list goes into `envelope`, whose last field is an empty array.
    pub async fn respond(
        self,
        app: Arc<App>,
        envelope: &impl Serialize,
        source: impl Source,
    ) -> Result<Response> {
        let format = self.form.format;
        if format.is_streamed() {
            return stream::respond(app, self, source).await;
        }
        let (opening, closing) = around(envelope);
        let job = move |budget: &Budget| {
            if format.is_single() {
                return self.write_single(&source, budget);
            }
            let (mut pieces, _) = self.write(&source, self.numbers.clone(), budget)?;
            pieces.insert(0, opening.clone());
            pieces.push(closing.clone());
            Ok(pieces)
        };
        computed(&app, format, job).await
    }

    fn write_single(&self, source: &impl Source, budget: &Budget) -> crate::Result<Pieces> {
        budget.claim_for_good(source.cost())?;
        let end = source.prepare(self.numbers.clone(), budget)?;
        let mut answer = Err(past_the_end(self.numbers.start));
        source.visit(self.numbers.start..end, budget, |_, subgroup| {
            answer = Ok(self.form.alone(subgroup, budget)?);
            Ok(())
        })?;
        answer
    }

    /// The text of the first of `numbers`, and where they end.
    pub(super) fn write(
        &self,
        source: &impl Source,
        numbers: Range<u64>,
        budget: &Budget,
    ) -> crate::Result<(Pieces, u64)> {
        let (making, writing) = (source.cost(), self.cost_of_a_line());
        let nanos = making.nanos + writing.nanos;
        budget.claim_for_good(Cost::each(numbers.end - numbers.start, writing.bytes, nanos))?;
        let end = source.prepare(numbers.clone(), budget)?;
        let count = end - numbers.start;

        // Graphs that are made side by side must not multiply a large need for memory.
        let affordable = (SIDE_BY_SIDE_BYTES / making.bytes.max(1)).min(count).max(1);
        let threads = (budget.threads(count.saturating_mul(nanos)) as u64).min(affordable);
        budget.claim_for_good(Cost::each(threads, making.bytes, 0))?;
        // Several parts for each thread, as another program may slow one of them down.
        let parts = if threads == 1 { 1 } else { count.min(4 * threads) };
        let cut = |part: usize| numbers.start + count * part as u64 / parts;
        let pieces = parallel::map(parts as usize, threads as usize, |part| {
            let share = cut(part)..cut(part + 1);
            let mut out = Vec::with_capacity(((share.end - share.start) * writing.bytes) as usize);
            source
                .visit(share, budget, |number, h| self.write_line(number, h, &mut out, budget))?;
            Ok(out)
        })?;
        Ok((pieces, end))
    }

    pub(super) fn cost_of_a_line(&self) -> Cost {
        let cost = self.form.cost(self.n);
        let work = if self.form.parts.need_work() { 2000 + 200 * self.n } else { 0 };
        Cost { nanos: cost.nanos + work, ..cost }
    }

    pub(super) fn header(&self) -> Vec<u8> {
        let seed = if self.seed.is_some() { "seed," } else { "" };
        match self.form.format {
            Format::Csv => format!("{seed}number,{}\n", self.form.csv_header()).into_bytes(),
            _ => Vec::new(),
        }
    }

    fn write_line(
        &self,
        number: u64,
        subgroup: &Subgroup,
        out: &mut Vec<u8>,
        budget: &Budget,
    ) -> crate::Result<()> {
        budget.check()?;
        let format = self.form.format;
        if format == Format::Csv {
            self.seed.into_iter().chain([number]).for_each(|cell| put!(out, "{cell},"));
            self.form.csv(subgroup, out, budget)?;
        } else {
            out.extend((format == Format::Json && number > self.numbers.start).then_some(b','));
            self.form.json(subgroup, out, budget)?;
        }
        out.extend(format.is_streamed().then_some(b'\n'));
        Ok(())
    }
}

const SIDE_BY_SIDE_BYTES: u64 = 128 << 20;

fn past_the_end(offset: u64) -> crate::Error {
    let detail = format!("the list ends before offset {offset}, so there is no subgroup to show");
    crate::Error::new(crate::ErrorKind::EmptyClass, detail)
}
