//! The picture of a Stallings graph: a first sketch, improved by annealing.

mod anneal;
mod energy;
mod figure;
mod sketch;
mod svg;

pub use svg::svg;
