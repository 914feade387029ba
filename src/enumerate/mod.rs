//! The `enumerate` module.
