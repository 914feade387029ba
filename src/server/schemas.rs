//! Shapes that the OpenAPI document describes, but that are read or written without serde.

#![expect(dead_code, reason = "these types are descriptions")]

use serde::{Serialize, Serializer};
use utoipa::openapi::{ObjectBuilder, RefOr, Schema, Type};
use utoipa::{PartialSchema, ToSchema};

use super::answer::{Cusp, Generator, Geometry};
use super::request::{Include, Sameness};
use crate::Class;

pub fn one_of_strings(names: impl IntoIterator<Item = &'static str>) -> ObjectBuilder {
    ObjectBuilder::new().schema_type(Type::String).enum_values(Some(names))
}

/// Describes a choice of names from the table that reads them.
macro_rules! choices {
    ($($schema:ident as $name:literal: $names:expr, $description:literal;)*) => {$(
        impl PartialSchema for $schema {
            fn schema() -> RefOr<Schema> {
                one_of_strings($names).description(Some($description)).into()
            }
        }

        impl ToSchema for $schema {
            fn name() -> std::borrow::Cow<'static, str> {
                $name.into()
            }
        }
    )*};
}

pub struct ClassName(pub Class);
pub struct Part;
pub struct UpTo;
pub struct Statistic;

choices! {
    ClassName as "SubgroupClass": Class::ALL.map(Class::name),
        "A class of finitely generated subgroups. The free classes leave out the trivial subgroup. \
         Requests may also say `cr`, `fi`, `cr-fr`, `fr` and `fr-fi`.";
    Part as "Part": Include::CHOICES.map(|choice| choice.0), "An optional part of a subgroup.";
    UpTo as "UpTo": Sameness::CHOICES.map(|choice| choice.0), "When two subgroups count as one.";
    Statistic as "Statistic": super::routes::STATISTICS.map(|choice| choice.0),
        "The number of factors of order 2 or 3, the free rank, or the number of isolated b-edges.";
}

impl Serialize for ClassName {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.0.name())
    }
}

/// A finitely generated subgroup of PSL2(Z). Equal subgroups have equal JSON, and any request takes
/// it back as it is, provided that it has its `graph` or its `basis`.
#[derive(ToSchema)]
pub struct Subgroup {
    /// The number of vertices of the Stallings graph.
    size: u64,
    /// The index, or null if it is infinite.
    #[schema(required)]
    index: Option<u64>,
    is_finite_index: bool,
    /// Whether it has no torsion. True of the trivial subgroup.
    is_free: bool,
    /// Whether the graph has one vertex, or its base has both an a-edge and a b-edge.
    is_cyclically_reduced: bool,
    isomorphism_type: IsomorphismType,
    combinatorial_type: CombinatorialType,
    #[schema(nullable = false)]
    graph: Option<Graph>,
    /// Independent generators: those of order 2, then of order 3, then of infinite order.
    #[schema(nullable = false)]
    basis: Option<Vec<Generator<'static>>>,
    #[schema(nullable = false)]
    geometry: Option<Geometry>,
    /// One for each class of cusps.
    #[schema(nullable = false)]
    cusps: Option<Vec<Cusp>>,
    /// For each vertex, the least word that leads to it from the base.
    #[schema(nullable = false)]
    cosets: Option<Vec<String>>,
}

/// The subgroup is the free product of `order2` copies of Z/2, `order3` copies of Z/3 and a free
/// group of rank `rank`.
#[derive(ToSchema)]
pub struct IsomorphismType {
    order2: u64,
    order3: u64,
    rank: u64,
}

/// The pieces of the Stallings graph.
#[derive(ToSchema)]
pub struct CombinatorialType {
    /// The a-edges that are not loops.
    a_edges: u64,
    /// The b-edges that are neither loops nor in a triangle.
    b_edges: u64,
    a_loops: u64,
    b_loops: u64,
    b_triangles: u64,
}

/// A Stallings graph on the vertices 1, 2, …, with base 1. Answers number it breadth-first, by a,
/// then b, then b backwards; requests may number it in any way.
#[derive(ToSchema)]
pub struct Graph {
    /// `a[v - 1]` is where the a-edge from vertex v leads, or 0 if there is none.
    a: Vec<u32>,
    /// The same for the b-edge.
    b: Vec<u32>,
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
