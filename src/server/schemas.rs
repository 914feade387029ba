//! Shapes that the OpenAPI document describes, but that are read or written without serde.

#![expect(dead_code, reason = "these types are descriptions")]

use std::borrow::Cow;

use serde::{Serialize, Serializer};
use utoipa::openapi::{ObjectBuilder, RefOr, Schema, Type};
use utoipa::{PartialSchema, ToSchema};

use crate::Class;
use crate::notation::parts::{EveryPart, Graph, Summary};

pub fn one_of_strings(names: impl IntoIterator<Item = &'static str>) -> ObjectBuilder {
    ObjectBuilder::new().schema_type(Type::String).enum_values(Some(names))
}

pub struct ClassName(pub Class);

impl PartialSchema for ClassName {
    fn schema() -> RefOr<Schema> {
        let description = "A class of finitely generated subgroups. The free classes leave out the \
            trivial subgroup. Requests may also say `cr`, `fi`, `cr-fr`, `fr` and `fr-fi`.";
        one_of_strings(Class::ALL.map(Class::name)).description(Some(description)).into()
    }
}

impl ToSchema for ClassName {
    fn name() -> Cow<'static, str> {
        "SubgroupClass".into()
    }
}

impl Serialize for ClassName {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.0.name())
    }
}

/// The fixed fields and the table of parts, as one flat object, which generated clients prefer.
pub struct Subgroup;

impl PartialSchema for Subgroup {
    fn schema() -> RefOr<Schema> {
        let [RefOr::T(Schema::Object(mut fields)), RefOr::T(Schema::Object(parts))] =
            [Summary::schema(), EveryPart::schema()]
        else {
            unreachable!("both are structures");
        };
        fields.properties.extend(parts.properties);
        let description = "A finitely generated subgroup of PSL2(Z). Equal subgroups have equal \
            JSON, and any request takes it back as it is, provided that it has its `graph` or its \
            `basis`.";
        fields.description = Some(description.into());
        fields.into()
    }
}

impl ToSchema for Subgroup {
    fn schemas(schemas: &mut Vec<(String, RefOr<Schema>)>) {
        Summary::schemas(schemas);
        EveryPart::schemas(schemas);
    }
}

/// A subgroup, by exactly one of these fields, or copied whole from an answer.
#[derive(ToSchema)]
pub struct SubgroupInput {
    #[schema(nullable = false)]
    generators: Option<Elements>,
    #[schema(nullable = false)]
    graph: Option<Graph>,
    #[schema(nullable = false)]
    permutations: Option<Permutations>,
    /// `Gamma(N)`, `Gamma0(N)`, `Gamma1(N)`, `Gamma^0(N)` or `Gamma^1(N)`.
    #[schema(nullable = false)]
    name: Option<String>,
}

/// The action on the right cosets of a subgroup of finite index, which fixes 1: by `a` and `b`, or
/// by `s` and `t`.
#[derive(ToSchema)]
pub struct Permutations {
    #[schema(nullable = false)]
    a: Option<Permutation>,
    #[schema(nullable = false)]
    b: Option<Permutation>,
    #[schema(nullable = false)]
    s: Option<Permutation>,
    #[schema(nullable = false)]
    t: Option<Permutation>,
}

/// Cycles such as `(1,2)(3,4)`, or the list of the images of 1, 2, ….
#[derive(ToSchema)]
#[serde(untagged)]
pub enum Permutation {
    Cycles(String),
    Images(Vec<u32>),
}

/// A list of elements, or one string that holds a whole list.
#[derive(ToSchema)]
#[serde(untagged)]
pub enum Elements {
    Text(String),
    List(Vec<Element>),
}

/// A word such as `abaB`, `(a*b)^3` or `S*T^-2`, or a matrix of determinant 1 by rows.
#[derive(ToSchema)]
#[serde(untagged)]
pub enum Element {
    Text(String),
    Matrix(Vec<Vec<Integer>>),
}

/// An integer of any size, as a number or a decimal string.
#[derive(ToSchema)]
#[serde(untagged)]
pub enum Integer {
    Decimal(String),
    Number(isize),
}
