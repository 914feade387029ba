//! New subgroups from old ones, and how two subgroups are related.

use axum::response::Response;
use serde::Serialize;
use utoipa::ToSchema;

use super::State;
use crate::budget::{Claim, Footprint};
use crate::notation::output::{Output, Quoted};
use crate::server::answer;
use crate::server::problem::Result;
use crate::server::request::{Document, Nothing, Query, SubgroupForm, read_subgroup};
use crate::server::schemas::{self, SubgroupInput};
use crate::{Budget, Error, ErrorKind, Subgroup, Word, notation};

#[derive(ToSchema)]
#[expect(dead_code, reason = "it describes what `subgroups` reads")]
struct SubgroupsInput {
    /// One or more subgroups.
    #[schema(min_items = 1)]
    subgroups: Vec<SubgroupInput>,
}

fn subgroups(body: &Document, memory: &mut Claim, budget: &Budget) -> crate::Result<Vec<Subgroup>> {
    let text = body.text(budget)?;
    let [list] = notation::fields(&text, ["subgroups"], budget)?;
    let items = notation::items(list, budget).map_err(|error| error.within("subgroups"))?;
    if items.is_empty() {
        return Err(Error::new(ErrorKind::InvalidDocument, "subgroups is empty: give one or more"));
    }
    (1..)
        .zip(items)
        .map(|(i, item)| read_subgroup(item, format_args!("subgroup {i}"), memory, budget))
        .collect()
}

/// Intersect subgroups
///
/// It explores only the part of the product of the graphs that the base vertices reach.
#[utoipa::path(
    post, path = "/intersection", operation_id = "intersection", tag = "subgroups",
    params(SubgroupForm),
    request_body(
        content = SubgroupsInput,
        example = json!({"subgroups": [{"name": "Gamma0(2)"}, {"name": "Gamma^0(2)"}]}),
    ),
    responses((status = OK, description = "The intersection.", body = schemas::Subgroup)),
)]
pub async fn intersection(
    app: State,
    Query(form): Query<SubgroupForm>,
    body: Document,
) -> Result<Response> {
    let intersect = move |budget: &Budget| {
        let mut memory = budget.empty_claim();
        let mut all = subgroups(&body, &mut memory, budget)?;
        let first = all.remove(0);
        all.iter().try_fold(first, |common, next| {
            let _common = budget.claim(common.footprint())?;
            common.intersection(next, budget)
        })
    };
    answer::subgroup(&app, form, intersect).await
}

/// Join subgroups
///
/// The subgroup that they generate together.
#[utoipa::path(
    post, path = "/join", operation_id = "join", tag = "subgroups",
    params(SubgroupForm),
    request_body(
        content = SubgroupsInput,
        example = json!({"subgroups": [{"generators": ["T"]}, {"generators": [[[1, 0], [2, 1]]]}]}),
    ),
    responses((status = OK, description = "The join.", body = schemas::Subgroup)),
)]
pub async fn join(
    app: State,
    Query(form): Query<SubgroupForm>,
    body: Document,
) -> Result<Response> {
    let join = move |budget: &Budget| {
        let mut memory = budget.empty_claim();
        Subgroup::join(&subgroups(&body, &mut memory, budget)?, budget)
    };
    answer::subgroup(&app, form, join).await
}

#[derive(ToSchema)]
#[expect(dead_code, reason = "it describes what `conjugate` reads")]
struct ConjugateInput {
    subgroup: SubgroupInput,
    by: schemas::Element,
}

/// Conjugate a subgroup
///
/// The subgroup g^-1 H g, where H is `subgroup` and g is `by`.
#[utoipa::path(
    post, path = "/conjugate", operation_id = "conjugate", tag = "subgroups",
    params(SubgroupForm),
    request_body(
        content = ConjugateInput,
        example = json!({"subgroup": {"name": "Gamma0(2)"}, "by": "S"}),
    ),
    responses((status = OK, description = "The conjugate.", body = schemas::Subgroup)),
)]
pub async fn conjugate(
    app: State,
    Query(form): Query<SubgroupForm>,
    body: Document,
) -> Result<Response> {
    let conjugate = move |budget: &Budget| {
        let text = body.text(budget)?;
        let [h, by] = notation::fields(&text, ["subgroup", "by"], budget)?;
        let g = notation::element(by, budget).map_err(|error| error.within("by"))?;
        let mut memory = budget.empty_claim();
        read_subgroup(h, "subgroup", &mut memory, budget)?.conjugate(&g, budget)
    };
    answer::subgroup(&app, form, conjugate).await
}

#[derive(ToSchema)]
#[expect(dead_code, reason = "it describes what `compare` reads")]
struct CompareInput {
    left: SubgroupInput,
    right: SubgroupInput,
}

/// How two subgroups are related.
#[derive(Serialize, ToSchema)]
struct Comparison {
    is_equal: bool,
    left_in_right: bool,
    right_in_left: bool,
    /// Whether they are conjugate in PSL2(Z).
    is_conjugate: bool,
    /// A word g with g^-1 left g = right, or null if there is none.
    #[schema(value_type = Option<String>, required)]
    conjugator: Option<Quoted<Word>>,
}

/// Compare two subgroups
///
/// Decides equality, both inclusions and conjugacy, and gives a conjugator.
#[utoipa::path(
    post, path = "/compare", operation_id = "compare", tag = "subgroups",
    request_body(
        content = CompareInput,
        example = json!({"left": {"name": "Gamma0(11)"}, "right": {"name": "Gamma^0(11)"}}),
    ),
    responses((status = OK, description = "The relations.", body = Comparison)),
)]
pub async fn compare(app: State, _: Query<Nothing>, body: Document) -> Result<Response> {
    let compare = move |out: &mut Output, budget: &Budget| {
        let text = body.text(budget)?;
        let [left, right] = notation::fields(&text, ["left", "right"], budget)?;
        let mut memory = budget.empty_claim();
        let left = read_subgroup(left, "left", &mut memory, budget)?;
        let right = read_subgroup(right, "right", &mut memory, budget)?;
        let conjugator = left.conjugator(&right, budget)?;
        out.json(&Comparison {
            is_equal: left == right,
            left_in_right: right.contains_subgroup(&left),
            right_in_left: left.contains_subgroup(&right),
            is_conjugate: conjugator.is_some(),
            conjugator: conjugator.map(Quoted),
        })
    };
    answer::json(&app, compare).await
}
