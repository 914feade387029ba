//! Congruence subgroups: building them, and recognising them.

mod closure;
pub(crate) mod hsu;
mod named;
mod summary;

pub use named::Family;
pub use summary::LiftSummary;
