//! Congruence subgroups: building them, and recognising them.

pub(crate) mod hsu;
mod named;

pub use named::Family;
