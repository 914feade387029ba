//! A numbered list of subgroups in an answer, written on all the threads that are free.

use std::ops::Range;

use super::subgroup;
use crate::budget::Cost;
use crate::notation::output::{Output, Pieces};
use crate::notation::parts::Parts;
use crate::server::problem::{Problem, Result};
use crate::server::request::{Form, Format};
use crate::{Budget, Limit, Limits, Subgroup, parallel};

/// Where the subgroups of a list come from. They are asked for in order, and after an error the
/// same numbers may be asked for again.
pub trait Source: Send + Sync + 'static {
    /// What making one subgroup takes.
    fn cost(&self) -> Cost;

    /// The memory for each subgroup that is ready.
    fn ready_cost(&self) -> Cost {
        Cost::default()
    }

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

    /// The whole list: one subgroup in a format for one, or else JSON inside `envelope`.
    pub(super) fn write_whole(
        &self,
        source: &impl Source,
        [opening, closing]: &[Vec<u8>; 2],
        budget: &Budget,
    ) -> crate::Result<Pieces> {
        if self.form.format.is_single() {
            return self.write_single(source, budget);
        }
        let (mut pieces, _) = self.write(source, self.numbers.clone(), budget)?;
        pieces.insert(0, opening.clone());
        pieces.push(closing.clone());
        Ok(pieces)
    }

    fn write_single(&self, source: &impl Source, budget: &Budget) -> crate::Result<Pieces> {
        let _making = budget.claim(source.cost())?;
        let end = source.prepare(self.numbers.clone(), budget)?;
        let mut answer = Err(past_the_end(self.numbers.start));
        source.visit(self.numbers.start..end, budget, |_, h| {
            answer = Ok(subgroup::write(h.into(), self.form, budget)?);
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
        // What is known to be needed is asked for at once, so that a refusal wastes no work.
        drop(budget.claim((writing + making.time()) * (numbers.end - numbers.start))?);
        let end = source.prepare(numbers.clone(), budget)?;
        let count = end - numbers.start;
        let _ready = budget.claim(source.ready_cost() * count)?;

        // Graphs that are made side by side must not multiply a large need for memory.
        let affordable = (SIDE_BY_SIDE_BYTES / making.bytes.max(1)).min(count).max(1);
        let nanos = count.saturating_mul(making.nanos + writing.nanos);
        let threads = (budget.threads(nanos) as u64).min(affordable);
        let _making = budget.claim(Cost::of::<u8>(making.bytes) * threads)?;
        // Several shares for each thread, as another program may slow one of them down.
        let shares = if threads == 1 { 1 } else { count.min(4 * threads) };
        let cut = |share: usize| numbers.start + count * share as u64 / shares;
        let texts = parallel::map(shares as usize, threads as usize, |share| {
            let share = cut(share)..cut(share + 1);
            let mut out = Output::new(budget);
            out.room(((share.end - share.start) * writing.bytes) as usize)?;
            source
                .visit(share, budget, |number, h| self.write_line(number, h, &mut out, budget))?;
            Ok(out)
        })?;
        Ok((texts.into_iter().flat_map(Output::finish).collect(), end))
    }

    pub(super) fn cost_of_a_line(&self) -> Cost {
        self.form.parts.cost(self.n)
    }

    pub(super) fn header(&self) -> Vec<u8> {
        let seed = if self.seed.is_some() { "seed," } else { "" };
        match self.form.format {
            Format::Csv => format!("{seed}number,{}\n", self.form.parts.header()).into_bytes(),
            _ => Vec::new(),
        }
    }

    fn write_line(
        &self,
        number: u64,
        subgroup: &Subgroup,
        out: &mut Output,
        budget: &Budget,
    ) -> crate::Result<()> {
        budget.check()?;
        let Form { format, parts } = self.form;
        // Each line of a stream has the limits to itself, whatever batch it falls in.
        let is_apart = format.is_streamed() && parts.computed() != Parts::NONE;
        let own_budget = is_apart.then(|| budget.for_next_question());
        let budget = own_budget.as_ref().unwrap_or(budget);
        if format == Format::Csv {
            self.seed.into_iter().chain([number]).try_for_each(|cell| write!(out, "{cell},"))?;
            parts.cells(subgroup.into(), out, budget)?;
        } else {
            out.put(if format == Format::Json && number > self.numbers.start { "," } else { "" })?;
            parts.json(subgroup.into(), out, budget)?;
        }
        out.put(if format.is_streamed() { "\n" } else { "" })
    }
}

const SIDE_BY_SIDE_BYTES: u64 = 128 << 20;

fn past_the_end(offset: u64) -> crate::Error {
    let detail = format!("the list ends before offset {offset}, so there is no subgroup to show");
    crate::Error::new(crate::ErrorKind::EmptyClass, detail)
}
