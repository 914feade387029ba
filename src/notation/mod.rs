//! The `notation` module.

mod export;

pub use export::{dot, gap, sage, svg};
