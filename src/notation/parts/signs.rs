//! The part that describes a subgroup of SL₂(ℤ), beyond its image.

use serde::Serialize;

use super::part::{Part, Subject};
use crate::budget::Footprint;
use crate::notation::output::{Output, Quoted};
use crate::{Budget, Error, ErrorKind, LiftSummary, Result};

/// The subgroup of SL2(Z) itself. The other fields describe its image in PSL2(Z).
#[derive(Serialize)]
#[cfg_attr(feature = "server", derive(utoipa::ToSchema))]
pub(crate) struct Sl2z {
    /// The index in SL2(Z), or null if it is infinite.
    #[cfg_attr(feature = "server", schema(required))]
    index: Option<u64>,
    contains_minus_identity: bool,
    /// The classes of cusps at which only minus the parabolic generator is a member.
    irregular_cusps: u64,
    /// Whether it contains some Gamma(N), signs included.
    is_congruence: bool,
    /// The least such N, as a decimal string, or null if there is none.
    #[cfg_attr(feature = "server", schema(value_type = Option<String>, required))]
    level: Option<Quoted<u64>>,
    /// For each generator of the image's `basis`, the sign that puts its matrix, taken with a
    /// positive bottom row, into the subgroup. Null if both signs do.
    #[cfg_attr(feature = "server", schema(required))]
    signs: Option<Vec<i8>>,
}

impl Part for Sl2z {
    fn json(of: Subject, out: &mut Output, budget: &Budget) -> Result<()> {
        let detail = "this is a subgroup of SL2(Z): ask with group=sl2z, or leave out this field to \
                      take its image in PSL2(Z)";
        let lift = of.lift.ok_or_else(|| Error::new(ErrorKind::InvalidDocument, detail))?;
        let summary = lift.summary(budget)?;
        let _signs = budget.claim(summary.footprint())?;
        let LiftSummary {
            index,
            contains_minus_identity,
            irregular_cusps,
            is_congruence,
            level,
            signs,
        } = summary;
        let (level, signs) =
            (level.map(Quoted), signs.map(|all| all.into_iter().map(i8::from).collect()));
        out.json(&Self {
            index,
            contains_minus_identity,
            irregular_cusps,
            is_congruence,
            level,
            signs,
        })
    }
}
