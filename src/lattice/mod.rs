//! A subgroup among the others.

mod conjugacy;
mod partition;
