//! The values that parameters choose by name. Each table is also a schema of the OpenAPI document.

use utoipa::openapi::{ObjectBuilder, Ref};

use crate::enumerate::UpTo;
use crate::notation::parts::Parts;
use crate::server::schemas::one_of_strings;
use crate::statistics::Statistic;

pub trait Choices: Copy + PartialEq {
    /// The name of the schema.
    const SCHEMA: &str;

    fn choices() -> Vec<(&'static str, Self)>;

    fn reference() -> Ref {
        Ref::from_schema_name(Self::SCHEMA)
    }

    fn name(self) -> &'static str {
        Self::choices().into_iter().find(|choice| choice.1 == self).map_or("", |choice| choice.0)
    }
}

macro_rules! choices {
    ($(#[doc = $doc:literal] $schema:ident: $type:ty = $choices:expr;)*) => {
        $(impl Choices for $type {
            const SCHEMA: &str = stringify!($schema);

            fn choices() -> Vec<(&'static str, Self)> {
                $choices.into_iter().collect()
            }
        })*

        pub fn choice_schemas() -> Vec<(&'static str, ObjectBuilder)> {
            vec![$({
                let names = <$type>::choices().into_iter().map(|choice| choice.0);
                (<$type>::SCHEMA, one_of_strings(names).description(Some($doc.trim())))
            }),*]
        }
    };
}

choices! {
    /// An optional part of a subgroup.
    Part: Parts = [("none", Parts::NONE), ("all", Parts::FIRST_FIVE)].into_iter().chain(Parts::each());
    /// When two subgroups count as one.
    UpTo: UpTo = [("equality", UpTo::Equality), ("conjugacy", UpTo::Conjugacy)];
    /// The factors of order 2 or 3, the free rank, the isolated b-edges, the genus, or the cusps.
    Statistic: Statistic = [
        ("order2", Statistic::Order2),
        ("order3", Statistic::Order3),
        ("rank", Statistic::Rank),
        ("b_edges", Statistic::BEdges),
        ("genus", Statistic::Genus),
        ("cusps", Statistic::Cusps),
    ];
}
