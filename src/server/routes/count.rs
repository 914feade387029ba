//! Exact counts, one at a time and in tables.

use std::sync::Arc;

use axum::response::Response;
use num_bigint::BigUint;
use serde::Serialize;
use utoipa::{IntoParams, ToSchema};

use super::State;
use crate::budget::Cost;
use crate::enumerate::UpTo;
use crate::server::App;
use crate::server::answer::{self, put};
use crate::server::cache::{Key, Topic, Weighed};
use crate::server::problem::{Code, Problem, Result};
use crate::server::request::{
    Filter, Format, InClass, Query, Sameness, Size, Subject, TableFormats,
};
use crate::server::schemas::ClassName;
use crate::{Budget, Class, Limit, TypeFilter, count, parallel};

/// What is counted.
#[derive(Clone, Copy)]
pub struct Question {
    pub class: Class,
    pub filter: TypeFilter,
    pub up_to: UpTo,
}

/// Counts at consecutive sizes, in decimal, which is slow enough to be worth keeping.
pub struct Counts(Vec<Box<str>>);

impl Counts {
    fn new(counts: &[BigUint], budget: &Budget) -> crate::Result<Self> {
        let cost: Cost = counts
            .iter()
            .map(|count| Cost::each(count.bits() / 3 + 48, 1, 2 + count.bits().isqrt() / 16))
            .sum();
        budget.claim_for_good(cost)?;
        let decimal = |i: usize| budget.check().map(|()| counts[i].to_string().into());
        parallel::map(counts.len(), budget.threads(cost.nanos), decimal).map(Self)
    }
}

impl Weighed for Counts {
    fn bytes(&self) -> u64 {
        self.0.iter().map(|count| count.len() as u64 + 32).sum()
    }
}

impl Question {
    pub fn read(class: Class, query: &mut Query) -> Result<Self> {
        Ok(Self { class, filter: Filter::read(query)?, up_to: Sameness::read(query)? })
    }

    /// Whether there is a formula for it.
    pub fn is_countable(self) -> bool {
        self.up_to == UpTo::Equality || self.filter == TypeFilter::ANY
    }

    fn require_countable(self) -> Result<()> {
        let detail = "conjugacy classes are not counted by isomorphism type: leave out up_to or the \
                      type, or list them with /enumerate";
        self.is_countable().then_some(()).ok_or_else(|| Problem::new(Code::NotApplicable, detail))
    }

    /// The limit on the size, if `plain` is the one up to equality.
    pub fn limit(self, plain: Limit) -> Limit {
        if self.up_to == UpTo::Conjugacy { Limit::ConjugacySize } else { plain }
    }

    /// The count at size `n`, from a finished table if there is one. It never waits for a table.
    pub async fn count(self, n: u64, app: &App) -> Result<String> {
        let Self { class, filter, up_to } = self;
        let key = |topic| Key { topic, class, n };
        let (alone, in_table) =
            (key(Topic::Count(filter, up_to)), key(Topic::Table(filter, up_to)));
        let known = |key, place: usize| Some(app.cache.get::<Counts>(key)?.0[place].to_string());
        if let Some(count) = known(alone, 0).or_else(|| known(in_table, n as usize - 1)) {
            return Ok(count);
        }
        let job = move |budget: &Budget| {
            let count = match up_to {
                UpTo::Equality => count::subgroups(class, n, filter, budget)?,
                UpTo::Conjugacy => count::conjugacy_classes(class, n, budget)?,
            };
            Counts::new(&[count], budget)
        };
        Ok(app.cache.get_with(alone, job).await?.0[0].to_string())
    }

    /// The counts from size 1 to at least `to`.
    async fn table(self, to: u64, app: &App) -> Result<Arc<Counts>> {
        let Self { class, filter, up_to } = self;
        let job = move |budget: &Budget| {
            let counts = match up_to {
                UpTo::Equality => count::table(class, to, filter, budget)?,
                UpTo::Conjugacy => count::conjugacy_table(class, to, budget)?,
            };
            Counts::new(&counts, budget)
        };
        app.cache.get_with(Key { topic: Topic::Table(filter, up_to), class, n: to }, job).await
    }
}

/// The number of subgroups of one size.
#[derive(Serialize, ToSchema)]
struct Count<'a> {
    class: ClassName,
    n: u64,
    /// The exact count, in decimal.
    count: &'a str,
    /// The length of `count`.
    digits: u64,
}

/// Count the subgroups of a size
///
/// The exact number of subgroups in the class whose Stallings graph has `n` vertices. A class or a
/// type that does not occur at this size counts `"0"`.
#[utoipa::path(
    get, path = "/count/{class}/{n}", operation_id = "count", tag = "counting",
    params(Subject, Filter, Sameness),
    responses((status = OK, description = "The count.", body = Count)),
)]
pub async fn count(
    app: State,
    Subject { class, n }: Subject,
    mut query: Query,
) -> Result<Response> {
    let question = Question::read(class, &mut query)?;
    query.finish()?;
    question.require_countable()?;
    let n =
        n.within(question.limit(Limit::CountSize), &app.settings.limits).map_err(|problem| {
            problem.or_else_try(format_args!("/asymptotics/{class}/{n} estimates the whole class"))
        })?;
    let count = &question.count(n, &app).await?;
    Ok(answer::short(&Count { class: ClassName(class), n, count, digits: count.len() as u64 }))
}

#[derive(IntoParams)]
#[into_params(parameter_in = Query)]
struct Sizes {
    /// The first size.
    #[param(required = false, minimum = 1, default = 1)]
    from: u64,
    /// The last size. The default gives 36 rows.
    #[param(required = false, minimum = 1, example = 6)]
    to: u64,
}

impl Sizes {
    fn read(query: &mut Query, limit: Limit, app: &App) -> Result<Self> {
        let limits = &app.settings.limits;
        let mut size = |name| {
            query.text(name)?.map(|text| Size::read(name, &text)?.within(limit, limits)).transpose()
        };
        let from = size("from")?.unwrap_or(1);
        let to = size("to")?.unwrap_or(limits[limit].min(from + 35));
        if from > to {
            return Err(Problem::parameter(format!("from is {from}, past to, which is {to}")));
        }
        Ok(Self { from, to })
    }
}

/// The numbers of subgroups of consecutive sizes.
#[derive(Serialize, ToSchema)]
struct CountTable<'a> {
    class: ClassName,
    counts: Vec<CountRow<'a>>,
}

#[derive(Serialize, ToSchema)]
struct CountRow<'a> {
    n: u64,
    /// The exact count, in decimal.
    count: &'a str,
}

/// Tabulate the counts
///
/// The exact count for each size from `from` to `to`. The table is cached, and then answers every
/// smaller size at once.
#[utoipa::path(
    get, path = "/count/{class}", operation_id = "count_table", tag = "counting",
    params(InClass, Sizes, Filter, Sameness, TableFormats),
    responses((status = OK, description = "The counts, by size.", body = CountTable)),
)]
pub async fn table(app: State, InClass { class }: InClass, mut query: Query) -> Result<Response> {
    let question = Question::read(class, &mut query)?;
    let Sizes { from, to } = Sizes::read(&mut query, question.limit(Limit::TableSize), &app)?;
    let format = query.format(TableFormats::OFFERED)?;
    query.finish()?;
    question.require_countable()?;
    let table = question.table(to, &app).await?;
    let bytes =
        table.0[from as usize - 1..to as usize].iter().map(|count| count.len() + 32).sum::<usize>()
            + 64;
    let write = move || {
        let rows = (from..=to).map(|n| CountRow { n, count: &table.0[n as usize - 1] });
        let mut text = Vec::with_capacity(bytes);
        let out = &mut text;
        match format {
            Format::Csv => {
                put!(out, "n,count\n");
                rows.for_each(|CountRow { n, count }| put!(out, "{n},{count}\n"));
            }
            Format::Bfile => rows.for_each(|CountRow { n, count }| put!(out, "{n} {count}\n")),
            _ => {
                answer::write_json(
                    out,
                    &CountTable { class: ClassName(class), counts: rows.collect() },
                );
                out.push(b'\n');
            }
        }
        text
    };
    answer::copied(&app, format, bytes as u64, write).await
}
