//! A subgroup, and an element, as they act on the upper half-plane.

mod farey;
mod integer;
mod point;
pub(crate) mod polygon;
mod runs;
mod surface;

pub use farey::{FareySymbol, Pairing};
pub(crate) use integer::{Fraction, Integer};
pub use point::RationalPoint;
pub use surface::{Cusp, Geometry};
