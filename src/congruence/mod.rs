//! Congruence subgroups: building them, and recognising them.

mod chain;
mod closure;
mod cosets;
pub(crate) mod hsu;
mod modulo;
mod named;
mod residues;
mod summary;

pub(crate) use modulo::MatrixGroup;
pub use named::Family;
pub(crate) use residues::{Modulus, ResidueMatrix};
pub use summary::LiftSummary;
