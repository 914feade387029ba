//! Products of generators: those that give an element, and those that give 1.

use axum::response::Response;
use serde::{Serialize, Serializer};
use utoipa::ToSchema;

use super::State;
use crate::notation::output::Output;
use crate::server::answer;
use crate::server::problem::Result;
use crate::server::request::{
    Document, Generators, Group, Input, Nothing, Query, Signs, parameters,
};
use crate::server::schemas::{Elements, Letters, SubgroupInput};
use crate::{Lift, Membership, Sign, SignedMembership, Subgroup};

parameters! {
    pub struct MembershipQuery {
        /// In which generators a member is written. The default is `basis`.
        r#in: Generators = OneOr(Generators::Basis),
        signs: Signs = set(),
    }
}

#[derive(ToSchema)]
#[expect(dead_code, reason = "it describes what `membership` reads")]
struct MembershipInput {
    subgroup: SubgroupInput,
    elements: Elements,
    #[schema(nullable = false)]
    letters: Option<Letters>,
}

#[derive(ToSchema)]
#[expect(dead_code, reason = "the results are written one by one")]
struct Memberships {
    /// One for each element, in order.
    results: Vec<MembershipResult<'static>>,
}

#[derive(Serialize, ToSchema)]
struct MembershipResult<'a> {
    is_member: bool,
    /// A member as a product, from left to right, in the subgroup's `basis`. Null for any other
    /// element, and when the product would pass a limit. Absent with `in=generators`.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(value_type = Option<Vec<Factor>>)]
    in_basis: Option<Option<Product<'a>>>,
    /// With `in=generators`, the same in the generators as they were sent.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(value_type = Option<Vec<Factor>>)]
    in_generators: Option<Option<Product<'a>>>,
    /// With `group=sl2z`, the element is this sign, 1 or -1, times the product. Null without one.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(value_type = Option<i8>)]
    sign: Option<Option<i8>>,
    /// Why a member has no product.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(nullable = false)]
    reason: Option<String>,
}

/// A power of a generator.
#[derive(Serialize, ToSchema)]
struct Factor {
    /// Its place in the list, from 0.
    generator: u64,
    /// Never 0, and below 2^53 in size.
    power: i64,
}

#[derive(Clone, Copy)]
struct Product<'a>(&'a [crate::Factor]);

impl Serialize for Product<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        let factor = |f: &crate::Factor| Factor { generator: f.generator as u64, power: f.power };
        serializer.collect_seq(self.0.iter().map(factor))
    }
}

impl MembershipQuery {
    fn write(
        &self,
        verdicts: impl IntoIterator<Item = SignedMembership>,
        out: &mut Output,
    ) -> crate::Result<()> {
        out.put(r#"{"results":"#)?;
        out.array(verdicts, |out, verdict| {
            let (found, reason) = match &verdict {
                SignedMembership::Outside => (None, None),
                SignedMembership::Inside(Ok(found)) => (Some(found), None),
                SignedMembership::Inside(Err(error)) => (None, Some(error.to_string())),
            };
            let product = found.map(|(_, factors)| Product(factors));
            out.json(&MembershipResult {
                is_member: verdict != SignedMembership::Outside,
                in_basis: (self.r#in == Generators::Basis).then_some(product),
                in_generators: (self.r#in == Generators::AsSent).then_some(product),
                sign: (self.signs.group == Group::Sl2z)
                    .then(|| found.map(|&(sign, _)| sign.into())),
                reason,
            })
        })?;
        out.put("}")
    }
}

/// Up to sign, any sign is right.
fn up_to_sign(verdicts: Vec<Membership>) -> impl Iterator<Item = SignedMembership> {
    verdicts.into_iter().map(|verdict| match verdict {
        Membership::Outside => SignedMembership::Outside,
        Membership::Inside(product) => SignedMembership::Inside(product.map(|p| (Sign::Plus, p))),
    })
}

/// Test elements for membership
///
/// Decides whether each element lies in the subgroup, and writes each member in the basis that
/// `include=basis` gives, or in your own generators. The time follows the digits of a matrix, not
/// the length of its word.
#[utoipa::path(
    post, path = "/membership", operation_id = "membership", tag = "subgroups",
    params(MembershipQuery),
    request_body(
        content = MembershipInput,
        example = json!({"subgroup": {"name": "Gamma0(11)"}, "elements": [[[1, 0], [22, 1]], "S"]}),
    ),
    responses((status = OK, description = "The verdicts.", body = Memberships)),
)]
pub async fn membership(
    app: State,
    Query(query): Query<MembershipQuery>,
    body: Document,
) -> Result<Response> {
    answer::json(&app, move |out, budget| {
        let (text, mut input) = (body.text(budget)?, Input::new(query.signs.group, budget));
        let [h, elements] = input.fields(&text, ["subgroup", "elements"])?;
        if query.r#in == Generators::Basis {
            let h = input.subgroup_in("subgroup", h)?;
            let elements = input.elements_in("elements", elements)?;
            return match query.signs.group {
                Group::Sl2z => query.write(input.claimed(h.membership(&elements, budget)?)?, out),
                Group::Psl2z => {
                    let verdicts = h.image().membership(&elements, budget)?;
                    query.write(up_to_sign(input.claimed(verdicts)?), out)
                }
            };
        }
        let h = input.definition(h).map_err(|error| error.within("subgroup"))?;
        let (generators, elements) = (h.generators()?, input.elements_in("elements", elements)?);
        match query.signs.group {
            Group::Sl2z => {
                let verdicts = Lift::membership_in_generators(generators, &elements, budget)?;
                query.write(input.claimed(verdicts)?, out)
            }
            Group::Psl2z => {
                let verdicts = Subgroup::membership_in_generators(generators, &elements, budget)?;
                query.write(up_to_sign(input.claimed(verdicts)?), out)
            }
        }
    })
    .await
}

/// The relations among the generators of a subgroup.
#[derive(Serialize, ToSchema)]
struct Presentation<'a> {
    /// Whether the subgroup is free on exactly these generators.
    is_free_basis: bool,
    /// Products that are 1, from which every relation among the generators follows.
    #[schema(value_type = Vec<Vec<Factor>>)]
    relators: Vec<Product<'a>>,
}

/// Find the relations among generators
///
/// A presentation of the subgroup on the generators as they were sent, in PSL2(Z).
#[utoipa::path(
    post, path = "/presentation", operation_id = "presentation", tag = "subgroups",
    request_body(content = SubgroupInput, example = json!({"generators": ["T", [[1, 0], [2, 1]]]})),
    responses((status = OK, description = "The presentation.", body = Presentation)),
)]
pub async fn presentation(app: State, _: Query<Nothing>, body: Document) -> Result<Response> {
    answer::json(&app, move |out, budget| {
        let (text, mut input) = (body.text(budget)?, Input::new(Group::Psl2z, budget));
        let h = input.definition(&text)?;
        let found = input.claimed(Subgroup::presentation(h.generators()?, budget)?)?;
        let relators = found.relators.iter().map(|relator| Product(relator)).collect();
        out.json(&Presentation { is_free_basis: found.is_free_basis, relators })
    })
    .await
}
