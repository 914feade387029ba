//! The Stallings graph of a subgroup, with its invariants.

use axum::response::Response;
use utoipa::IntoParams;

use super::State;
use crate::server::App;
use crate::server::answer::{self, Form};
use crate::server::problem::{Code, Problem, Result};
use crate::server::request::{Document, Include, Query, SubgroupFormats};
use crate::server::schemas::{self, SubgroupInput};
use crate::{Budget, Subgroup, notation};

/// The subgroup that `find` computes. Of the memory that this claims, only its graph's stays claimed.
pub fn kept(
    find: impl FnOnce(&Budget) -> crate::Result<Subgroup>,
    budget: &Budget,
) -> crate::Result<Subgroup> {
    let subgroup = budget.briefly(find)?;
    budget.claim_for_good(subgroup.footprint())?;
    Ok(subgroup)
}

/// Answers with the subgroup that `find` computes, in the form that the rest of `query` asks for.
pub async fn answer_with(
    app: &App,
    mut query: Query,
    find: impl Fn(&Budget) -> crate::Result<Subgroup> + Send + Sync + 'static,
) -> Result<Response> {
    let form = Form::read(&mut query, SubgroupFormats::OFFERED)?;
    query.finish()?;
    let job = move |budget: &Budget| form.alone(&kept(&find, budget)?, budget);
    answer::computed(app, form.format, job).await
}

/// Analyse a subgroup
///
/// Folds generators into the canonical Stallings graph, in near-linear time, at finite or infinite
/// index. The body is JSON or plain text with one generator a line, whatever its content type.
#[utoipa::path(
    post, path = "/stallings", operation_id = "stallings", tag = "subgroups",
    params(Include, SubgroupFormats),
    request_body(content(
        (SubgroupInput = "application/json", example = json!({"generators": ["abab^-1", "babab"]})),
    )),
    responses((status = OK, description = "The subgroup.", body = schemas::Subgroup)),
)]
pub async fn from_body(app: State, query: Query, body: Document) -> Result<Response> {
    answer_with(&app, query, move |budget| notation::subgroup(&body.text(budget)?, budget)).await
}

#[derive(IntoParams)]
#[into_params(parameter_in = Query)]
struct Description {
    /// A comma list of words or matrices, such as `ab,ba` or `[[1,2],[0,1]],[[1,0],[2,1]]`.
    generators: Option<String>,
    /// In place of generators: `Gamma(N)`, `Gamma0(N)`, `Gamma1(N)`, `Gamma^0(N)` or `Gamma^1(N)`.
    #[param(example = "Gamma0(3)")]
    name: Option<String>,
}

/// Analyse a subgroup given in the URL
///
/// The same as `POST /stallings`, for links and pictures.
#[utoipa::path(
    get, path = "/stallings", operation_id = "stallings_from_query", tag = "subgroups",
    params(Description, Include, SubgroupFormats),
    responses((status = OK, description = "The subgroup.", body = schemas::Subgroup)),
)]
pub async fn from_query(app: State, mut query: Query) -> Result<Response> {
    let given = Description { generators: query.text("generators")?, name: query.text("name")? };
    let (read, text): (fn(&str, &Budget) -> _, _) = match (given.generators, given.name) {
        (Some(text), None) => (notation::generators, text),
        (None, Some(text)) => (notation::name, text),
        _ => {
            let detail = "give either generators, as in ab,ba, or name, as in Gamma0(11)";
            return Err(Problem::parameter(detail));
        }
    };
    let answer = answer_with(&app, query, move |budget| read(&text, budget)).await;
    // There is no body here to blame.
    answer.map_err(|problem| match problem.code {
        Code::InvalidBody => Problem::parameter(problem.detail),
        _ => problem,
    })
}
