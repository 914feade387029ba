//! A subgroup among the others: its conjugates, the groups above it, and its action on its cosets.
//!
//! Three tools serve most of this. [`isomorphism`] matches graphs, for conjugacy and symmetry.
//! [`blocks`] finds the least overgroups. [`permutations`] computes in the monodromy group.

mod blocks;
mod conjugacy;
mod cyclic_core;
mod isomorphism;
mod malnormality;
mod monodromy;
mod orbits;
mod overgroups;
mod permutations;
mod silhouette;
mod symmetry;

pub use malnormality::Malnormality;
pub use monodromy::Monodromy;
pub use overgroups::Overgroups;
pub use symmetry::Symmetry;
