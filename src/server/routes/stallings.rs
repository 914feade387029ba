//! The Stallings graph of a subgroup, with its invariants.

use axum::response::Response;

use super::State;
use crate::server::answer;
use crate::server::problem::{Code, Problem, Result};
use crate::server::request::{Document, Query, SignedForm, parameters};
use crate::server::schemas::{self, SubgroupInput};

/// Analyse a subgroup
///
/// Folds generators into the canonical Stallings graph, in near-linear time, at finite or infinite
/// index. The body is JSON or plain text with one generator a line, whatever its content type.
#[utoipa::path(
    post, path = "/stallings", operation_id = "stallings", tag = "subgroups",
    params(SignedForm),
    request_body(content(
        (SubgroupInput = "application/json", example = json!({"generators": ["abab^-1", "babab"]})),
    )),
    responses((status = OK, description = "The subgroup.", body = schemas::Subgroup)),
)]
pub async fn from_body(
    app: State,
    Query(form): Query<SignedForm>,
    body: Document,
) -> Result<Response> {
    answer::subgroup(&app, form.settle()?, move |input, budget| input.subgroup(&body.text(budget)?))
        .await
}

parameters! {
    pub struct SubgroupQuery {
        /// A comma list of words or matrices, such as `ab,ba` or `[[1,2],[0,1]],[[1,0],[2,1]]`.
        generators: Option<String> = Text,
        /// In place of generators: `Gamma(N)`, `Gamma0(N)`, `Gamma1(N)`, `Gamma^0(N)`, `Gamma^1(N)` or
        /// `GammaH(N, [units])`.
        name: Option<String> = Text.example("Gamma0(3)"),
        form: SignedForm = set(),
    }
}

/// Analyse a subgroup given in the URL
///
/// The same as `POST /stallings`, for links and pictures.
#[utoipa::path(
    get, path = "/stallings", operation_id = "stallings_from_query", tag = "subgroups",
    params(SubgroupQuery),
    responses((status = OK, description = "The subgroup.", body = schemas::Subgroup)),
)]
pub async fn from_query(app: State, Query(given): Query<SubgroupQuery>) -> Result<Response> {
    let (is_name, text) = match (given.generators, given.name) {
        (Some(text), None) => (false, text),
        (None, Some(text)) => (true, text),
        _ => {
            let detail = "give either generators, as in ab,ba, or name, as in Gamma0(11)";
            return Err(Problem::parameter(detail));
        }
    };
    let answer = answer::subgroup(&app, given.form.settle()?, move |input, _| {
        input.build(&if is_name { input.name(&text) } else { input.generators(&text) }?)
    })
    .await;
    // There is no body here to blame.
    answer.map_err(|problem| match problem.code {
        Code::InvalidBody => Problem::parameter(problem.detail),
        _ => problem,
    })
}
