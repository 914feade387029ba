//! The service as its operator meets it.
