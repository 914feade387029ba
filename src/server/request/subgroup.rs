//! The subgroups in a body.

use std::fmt::Display;

use crate::budget::{Claim, Footprint};
use crate::{Budget, Result, Subgroup, notation};

/// Reads one of several subgroups in a body, and adds its memory to `memory`.
pub fn read_subgroup(
    text: &str,
    role: impl Display,
    memory: &mut Claim,
    budget: &Budget,
) -> Result<Subgroup> {
    let subgroup = notation::subgroup(text, budget).map_err(|error| error.within(role))?;
    memory.add(subgroup.footprint()).map(|()| subgroup)
}
