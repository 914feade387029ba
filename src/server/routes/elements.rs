//! Questions about elements: what they are, and whether a subgroup holds them.

use axum::response::Response;
use serde::Serialize;
use utoipa::ToSchema;

use super::State;
use super::relations::subgroup;
use crate::budget::Cost;
use crate::server::answer::{self, Entries, Text};
use crate::server::problem::Result;
use crate::server::request::{Document, Format, Query};
use crate::server::schemas::{Elements, SubgroupInput};
use crate::{Budget, Element, ErrorKind, Kind, Membership, Word, notation};

#[derive(ToSchema)]
#[expect(dead_code, reason = "it describes what `membership` reads")]
struct MembershipInput {
    subgroup: SubgroupInput,
    elements: Elements,
}

#[derive(Serialize, ToSchema)]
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
pub async fn membership(app: State, query: Query, body: Document) -> Result<Response> {
    query.finish()?;
    let decide = move |budget: &Budget| {
        let text = body.text(budget)?;
        let [h, elements] = notation::fields(&text, ["subgroup", "elements"], budget)?;
        let h = subgroup(h, "subgroup", budget)?;
        let verdicts = h.membership(&read(elements, budget)?, budget)?;
        let results: Vec<MembershipResult> = verdicts.into_iter().map(Into::into).collect();
        let reasons = results.iter().filter(|result| result.reason.is_some()).count();
        budget.claim_for_good(Cost::each(reasons as u64, 400, 200))?;
        Ok(vec![answer::line(&Memberships { results })])
    };
    answer::computed(&app, Format::Json, decide).await
}

fn read(text: &str, budget: &Budget) -> crate::Result<Vec<Element>> {
    notation::elements(text, budget).map_err(|error| error.within("elements"))
}

#[derive(ToSchema)]
#[expect(dead_code, reason = "it describes what `elements` reads")]
struct ElementsInput {
    elements: Elements,
}

#[derive(Serialize, ToSchema)]
struct ElementDescriptions {
    /// One for each element, in order.
    #[schema(value_type = Vec<ElementDescription>)]
    elements: [(); 0],
}

#[derive(Serialize, ToSchema)]
struct ElementDescription {
    /// The shortest word in `a`, `b` and `B`; null when it would pass a limit.
    #[schema(value_type = Option<String>, required)]
    word: Option<Text<Word>>,
    /// A product of S and powers of T.
    st_word: String,
    /// The rows, as decimal strings, with the sign that makes the bottom row positive.
    #[schema(value_type = Vec<Vec<String>>)]
    matrix: Entries,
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
    budget.claim_for_good(Cost::each(matrix.bits() + 256, 4, 2))?;
    let (word, reason) = match element.word(budget) {
        Ok(word) => (Some(Text(word)), None),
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
    Ok(ElementDescription { word, st_word, matrix: Entries(matrix), order, kind, reason })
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
pub async fn elements(app: State, query: Query, body: Document) -> Result<Response> {
    query.finish()?;
    let convert = move |budget: &Budget| {
        let text = body.text(budget)?;
        let [list] = notation::fields(&text, ["elements"], budget)?;
        let (mut out, closing) = answer::around(&ElementDescriptions { elements: [] });
        for (i, element) in read(list, budget)?.iter().enumerate() {
            out.extend((i > 0).then_some(b','));
            answer::append(&mut out, budget, |out, budget| {
                describe(element, budget).map(|description| answer::write_json(out, &description))
            })?;
        }
        Ok(vec![out, closing])
    };
    answer::computed(&app, Format::Json, convert).await
}
