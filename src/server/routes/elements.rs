//! Questions about elements: what they are, and whether a subgroup holds them.

use axum::response::Response;
use serde::Serialize;
use utoipa::ToSchema;

use super::State;
use crate::budget::Footprint;
use crate::notation::output::{Output, Quoted, Rows, rows};
use crate::server::answer;
use crate::server::problem::Result;
use crate::server::request::{Document, Nothing, Query, read_subgroup};
use crate::server::schemas::{Elements, SubgroupInput};
use crate::{Budget, Element, ErrorKind, Kind, Membership, Word, notation};

#[derive(ToSchema)]
#[expect(dead_code, reason = "it describes what `membership` reads")]
struct MembershipInput {
    subgroup: SubgroupInput,
    elements: Elements,
}

#[derive(ToSchema)]
#[expect(dead_code, reason = "the results are written one by one")]
struct Memberships {
    /// One for each element, in order.
    results: Vec<MembershipResult>,
}

#[derive(Serialize, ToSchema)]
struct MembershipResult {
    is_member: bool,
    /// A member as a product, from left to right, in the subgroup's `basis`. Null for any other
    /// element, and when the product would pass a limit.
    #[schema(required)]
    in_basis: Option<Vec<Factor>>,
    /// Why a member has no `in_basis`.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(nullable = false)]
    reason: Option<String>,
}

/// A power of a generator.
#[derive(Serialize, ToSchema)]
struct Factor {
    /// Its place in the `basis`, from 0.
    generator: u64,
    /// Never 0, and below 2^53 in size.
    power: i64,
}

impl From<Membership> for MembershipResult {
    fn from(membership: Membership) -> Self {
        let factor = |f: crate::Factor| Factor { generator: f.generator as u64, power: f.power };
        let (is_member, in_basis, reason) = match membership {
            Membership::Outside => (false, None, None),
            Membership::Inside(Ok(all)) => {
                (true, Some(all.into_iter().map(factor).collect()), None)
            }
            Membership::Inside(Err(error)) => (true, None, Some(error.to_string())),
        };
        Self { is_member, in_basis, reason }
    }
}

/// Test elements for membership
///
/// Decides whether each element lies in the subgroup, and writes each member in the basis that
/// `include=basis` gives. The time follows the digits of a matrix, not the length of its word.
#[utoipa::path(
    post, path = "/membership", operation_id = "membership", tag = "subgroups",
    request_body(
        content = MembershipInput,
        example = json!({"subgroup": {"name": "Gamma0(11)"}, "elements": [[[1, 0], [22, 1]], "S"]}),
    ),
    responses((status = OK, description = "The verdicts.", body = Memberships)),
)]
pub async fn membership(app: State, _: Query<Nothing>, body: Document) -> Result<Response> {
    let decide = move |out: &mut Output, budget: &Budget| {
        let text = body.text(budget)?;
        let [h, elements] = notation::fields(&text, ["subgroup", "elements"], budget)?;
        let mut memory = budget.empty_claim();
        let h = read_subgroup(h, "subgroup", &mut memory, budget)?;
        let elements = read(elements, budget)?;
        memory.add(elements.footprint())?;
        let verdicts = h.membership(&elements, budget)?;
        memory.add(verdicts.footprint())?;
        out.put(r#"{"results":"#)?;
        out.array(verdicts, |out, verdict| out.json(&MembershipResult::from(verdict)))?;
        out.put("}")
    };
    answer::json(&app, decide).await
}

fn read(text: &str, budget: &Budget) -> crate::Result<Vec<Element>> {
    notation::elements(text, budget).map_err(|error| error.within("elements"))
}

#[derive(ToSchema)]
#[expect(dead_code, reason = "it describes what `elements` reads")]
struct ElementsInput {
    elements: Elements,
}

#[derive(ToSchema)]
#[expect(dead_code, reason = "the elements are written one by one")]
struct ElementDescriptions {
    /// One for each element, in order.
    elements: Vec<ElementDescription>,
}

#[derive(Serialize, ToSchema)]
struct ElementDescription {
    /// The shortest word in `a`, `b` and `B`; null when it would pass a limit.
    #[schema(value_type = Option<String>, required)]
    word: Option<Quoted<Word>>,
    /// A product of S and powers of T.
    st_word: String,
    /// The rows, as decimal strings, with the sign that makes the bottom row positive.
    #[schema(value_type = Vec<Vec<String>>)]
    matrix: Rows,
    /// 1, 2, 3, or null for infinite order.
    #[schema(required)]
    order: Option<u8>,
    kind: ElementKind,
    /// Why there is no `word`.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(nullable = false)]
    reason: Option<String>,
}

/// How an element moves the upper half-plane.
#[derive(Serialize, ToSchema)]
#[serde(rename_all = "lowercase")]
enum ElementKind {
    Identity,
    Elliptic,
    Parabolic,
    Hyperbolic,
}

fn describe(element: &Element, budget: &Budget) -> crate::Result<ElementDescription> {
    let matrix = element.matrix(budget)?;
    let (word, reason) = match element.word(budget) {
        Ok(word) => (Some(Quoted(word)), None),
        Err(error) if error.kind() == ErrorKind::Interrupted => return Err(error),
        Err(error) => (None, Some(error.to_string())),
    };
    let kind = match matrix.kind() {
        Kind::Identity => ElementKind::Identity,
        Kind::Elliptic => ElementKind::Elliptic,
        Kind::Parabolic => ElementKind::Parabolic,
        Kind::Hyperbolic => ElementKind::Hyperbolic,
    };
    let (st_word, order) = (element.in_s_and_t(budget)?, matrix.order());
    Ok(ElementDescription {
        word,
        st_word,
        matrix: rows(matrix.entries().clone()),
        order,
        kind,
        reason,
    })
}

/// Convert elements
///
/// Gives each word or matrix in all its forms, with its order and its kind.
#[utoipa::path(
    post, path = "/elements", operation_id = "elements", tag = "subgroups",
    request_body(
        content = ElementsInput,
        example = json!({"elements": ["S*T^2", [[2, 1], [1, 1]]]}),
    ),
    responses((status = OK, description = "The elements.", body = ElementDescriptions)),
)]
pub async fn elements(app: State, _: Query<Nothing>, body: Document) -> Result<Response> {
    let convert = move |out: &mut Output, budget: &Budget| {
        let text = body.text(budget)?;
        let [list] = notation::fields(&text, ["elements"], budget)?;
        let elements = read(list, budget)?;
        let _elements = budget.claim(elements.footprint())?;
        out.put(r#"{"elements":"#)?;
        out.array(&elements, |out, element| out.json(&describe(element, budget)?))?;
        out.put("}")
    };
    answer::json(&app, convert).await
}
