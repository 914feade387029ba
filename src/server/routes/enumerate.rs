//! Every subgroup of a size, in order.

use std::ops::Range;
use std::sync::{PoisonError, RwLock};
use std::time::{Duration, Instant};

use axum::response::Response;
use serde::Serialize;
use utoipa::ToSchema;

use super::State;
use crate::budget::Cost;
use crate::enumerate::{Listing, UpTo};
use crate::limits::MOST_EXACT;
use crate::server::answer::{self, List, Source};
use crate::server::counts::{Question, Selection};
use crate::server::pool::{Lane, Lasting};
use crate::server::problem::{Code, Problem, Result};
use crate::server::request::{Fit, ListForm, Query, Subject, parameters};
use crate::server::schemas::{self, ClassName};
use crate::server::{App, number};
use crate::{Budget, Limit, SignatureFilter, Subgroup};

/// A stream sends what it has found by this time, however little.
const PATIENCE: Duration = Duration::from_millis(100);

parameters! {
    pub struct ListingQuery {
        /// How many subgroups at most. The default is 100 in JSON, and every one in NDJSON and CSV.
        count: Option<u64> = Whole(0..=u64::MAX).example(2),
        /// How many to pass over first. The default is 0.
        offset: Option<u64> = Whole(0..=MOST_EXACT),
        selection: Selection = set(),
        form: ListForm = set(),
    }
}

/// A stretch of the list of all subgroups of a size.
#[derive(Serialize, ToSchema)]
struct Enumeration {
    class: ClassName,
    n: u64,
    /// The length of the whole list, in decimal. Null for the conjugacy classes of a given type,
    /// which only the listing can count.
    #[schema(required)]
    total: Option<String>,
    offset: u64,
    #[schema(value_type = Vec<schemas::Subgroup>)]
    subgroups: [(); 0],
}

/// List the subgroups of a size
///
/// Every subgroup that `/count` counts, or the first of each conjugacy class, in an order that
/// never changes. `offset` is quick at any size, except up to conjugacy, where it takes as long as
/// listing what it passes.
#[utoipa::path(
    get, path = "/enumerate/{class}/{n}", operation_id = "list_subgroups", tag = "sampling",
    params(Subject, ListingQuery),
    responses((status = OK, description = "The subgroups.", body = Enumeration)),
)]
pub async fn enumerate(
    app: State,
    Subject { class, n }: Subject,
    Query(query): Query<ListingQuery>,
) -> Result<Response> {
    let ListingQuery { count, offset, selection, form } = query;
    let question = Question::new(class, selection);
    let form = form.settle(match (count, offset) {
        (Some(1), _) | (None, Some(_)) => Fit::Wholly,
        (None, None) => Fit::Partly,
        (Some(_), _) => Fit::Not,
    })?;
    let offset = offset.unwrap_or(0);
    let (format, limits) = (form.format, &app.settings.limits);
    let n = n.within(question.limit(Limit::CountSize), limits)?;

    let (total, most) = length(question, n, &app).await?;
    let left = most.saturating_sub(offset);
    let length = match count {
        _ if format.is_single() => count.unwrap_or(1),
        Some(count) => count.min(left),
        None if format.is_streamed() => left,
        None => left.min(100),
    };
    if count.is_none() && format.is_streamed() {
        let whole = limits.allow(Limit::StreamVertices, left.saturating_mul(n), "the whole list");
        whole.map_err(|error| Problem::from(error).or_else_try("ask for a part with count"))?;
    }
    if question.up_to == UpTo::Conjugacy && length > 0 {
        let passed =
            limits.allow(Limit::StreamVertices, offset.saturating_mul(n), "what the offset passes");
        passed.map_err(|error| {
            Problem::from(error).or_else_try("conjugacy classes are found one by one")
        })?;
    }
    let list = List { n, numbers: offset..offset.saturating_add(length), form, seed: None };
    list.allow(limits)?;

    let (listing, _memory) = start(question, n, &app).await?;
    let place = RwLock::new(Place { listing, first: 0, found: Vec::new() });
    let source = InOrder { n, is_streamed: format.is_streamed(), place, _memory };
    let envelope = Enumeration { class: ClassName(class), n, total, offset, subgroups: [] };
    answer::list(app.0, list, &envelope, source).await
}

/// A listing, with memory that lasts from one job to the next.
async fn start(question: Question, n: u64, app: &App) -> Result<(Listing, Lasting)> {
    let Question { class, filter, up_to } = question;
    let job = move |budget: &Budget| {
        Ok((Listing::by_signature(class, n, filter, up_to, budget)?, budget.claimed().bytes))
    };
    let ((listing, bytes), memory) = app.pool.run(Lane::Small, job).await?;
    Ok((listing, app.pool.keep(memory, bytes)?))
}

/// The length of the list if a formula gives it, and a bound on it in any case.
async fn length(question: Question, n: u64, app: &App) -> Result<(Option<String>, u64)> {
    let bound = |total: &str| number::whole(total).unwrap_or(u64::MAX);
    match question.count(n, app).await {
        Ok(total) => return Ok((Some(total.clone()), bound(&total))),
        Err(problem) if [Code::LimitExceeded, Code::NotApplicable].contains(&problem.code) => {}
        Err(problem) => return Err(problem),
    }
    let of_any_type = Question { filter: SignatureFilter::ANY, ..question }.count(n, app).await?;
    Ok((None, bound(&of_any_type)))
}

struct InOrder {
    n: u64,
    is_streamed: bool,
    place: RwLock<Place>,
    _memory: Lasting,
}

/// `found` holds the subgroups from number `first` on, and `listing` stands just after them. What
/// an interrupted job found is kept for its next attempt.
struct Place {
    listing: Listing,
    first: u64,
    found: Vec<Subgroup>,
}

impl Source for InOrder {
    fn cost(&self) -> Cost {
        Cost::each(self.n + 8, 12, 10)
    }

    fn ready_cost(&self) -> Cost {
        Cost::of::<u8>(self.cost().bytes)
    }

    fn prepare(&self, numbers: Range<u64>, budget: &Budget) -> crate::Result<u64> {
        let wanted = numbers.end - numbers.start;
        let _found = budget.claim(self.ready_cost() * wanted)?;
        let mut place = self.place.write().unwrap_or_else(PoisonError::into_inner);
        let Place { listing, first, found } = &mut *place;
        let passed = numbers.start - *first;
        let dropped = found.drain(..passed.min(found.len() as u64) as usize).count();
        *first = numbers.start;
        if wanted > 0 {
            // If this is interrupted, the listing remembers the rest, and the next attempt adds 0.
            listing.skip(passed - dropped as u64, budget)?;
        }
        let began = Instant::now();
        while (found.len() as u64) < wanted
            && let Some(subgroup) = listing.next_subgroup(budget)?
        {
            found.push(subgroup);
            if self.is_streamed && found.len().is_power_of_two() && began.elapsed() > PATIENCE {
                break;
            }
        }
        Ok(numbers.end.min(numbers.start + found.len() as u64))
    }

    fn visit(
        &self,
        mut numbers: Range<u64>,
        _: &Budget,
        mut visit: impl FnMut(u64, &Subgroup) -> crate::Result<()>,
    ) -> crate::Result<()> {
        let place = self.place.read().unwrap_or_else(PoisonError::into_inner);
        numbers.try_for_each(|i| visit(i, &place.found[(i - place.first) as usize]))
    }
}
