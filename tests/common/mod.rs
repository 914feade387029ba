//! What the integration tests share.

// Each test file is a crate of its own, and uses only part of this module.
#![allow(dead_code)]

pub mod exhaustive;

/// The reference values in `tests/data/{name}.json`. Each file names its source.
pub fn reference(name: &str) -> serde_json::Value {
    let name = name.trim_end_matches(".json");
    let path = format!("{}/tests/data/{name}.json", env!("CARGO_MANIFEST_DIR"));
    let text = std::fs::read_to_string(&path).unwrap_or_else(|error| panic!("{path}: {error}"));
    serde_json::from_str(&text).unwrap_or_else(|error| panic!("{path}: {error}"))
}
