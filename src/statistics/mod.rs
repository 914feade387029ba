//! How fast the classes grow, and what a uniformly random subgroup looks like.
//!
//! The limits that Bassino, Nicaud and Weil prove are reached slowly, so each comes beside the true
//! value at the size asked for. `docs/statistics.md` explains the methods.

mod asymptotics;
mod distribution;
mod estimate;
mod expansion;
mod means;
mod ratio;

pub(crate) use asymptotics::LARGEST_SIZE;
pub use asymptotics::{Asymptotics, asymptotics};
pub use distribution::{Distribution, Row, Statistic, distribution, distribution_by_signature};
pub use estimate::Estimate;
pub use means::{Mean, Means, Probabilities, means};
