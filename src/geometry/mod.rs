//! A subgroup as it acts on the upper half-plane.

mod surface;

pub use surface::{Cusp, Geometry};
