//! The `arithmetic` module.
