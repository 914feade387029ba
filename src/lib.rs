//! The finitely generated subgroups of the modular group PSL₂(ℤ).

// Some crate-private items have the server as their only caller.
#![cfg_attr(not(feature = "server"), allow(dead_code, unused_imports))]

mod arithmetic;
mod budget;
mod class;
pub mod count;
pub mod enumerate;
mod error;
mod group;
mod limits;
pub mod notation;
mod parallel;
mod realizability;
pub mod sample;
#[cfg(feature = "server")]
pub mod server;
pub mod statistics;
mod subgroup;
mod types;

pub use budget::Budget;
pub use class::Class;
pub use error::{Error, ErrorKind, Result};
pub use group::{Element, Kind, Matrix, Word};
pub use limits::{Limit, Limits};
pub use subgroup::{Cusp, Factor, Family, Generator, Geometry, Membership, Subgroup};
pub use types::{CombinatorialType, IsomorphismType, TypeFilter};
