//! The `statistics` module.
