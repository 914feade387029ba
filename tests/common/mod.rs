//! What the integration tests share.

// Each test file is a crate of its own, and uses only part of this module.
#![allow(dead_code)]

pub mod chi_square;
pub mod exhaustive;
pub mod peer;
pub mod slow;

use psl2z::enumerate::{Listing, UpTo};
use psl2z::{Budget, Class, Subgroup, TypeFilter};

/// The reference values in `tests/data/{name}.json`. Each file names its source.
pub fn reference(name: &str) -> serde_json::Value {
    let name = name.trim_end_matches(".json");
    let path = format!("{}/tests/data/{name}.json", env!("CARGO_MANIFEST_DIR"));
    let text = std::fs::read_to_string(&path).unwrap_or_else(|error| panic!("{path}: {error}"));
    serde_json::from_str(&text).unwrap_or_else(|error| panic!("{path}: {error}"))
}

pub const ANY: TypeFilter = TypeFilter::ANY;

/// A filter from its order2, order3 and rank, such as `"2 - 0"`. A dash leaves a part open.
pub fn filter(parts: &str) -> TypeFilter {
    let mut parts = parts.split(' ').map(|part| (part != "-").then(|| part.parse().unwrap()));
    let [order2, order3, rank] = [(); 3].map(|()| parts.next().unwrap());
    TypeFilter { order2, order3, rank }
}

/// A whole listing.
pub fn listed(class: Class, n: u64, filter: TypeFilter, up_to: UpTo) -> Vec<Subgroup> {
    let budget = Budget::default();
    let mut listing = Listing::new(class, n, filter, up_to, &budget).unwrap();
    std::iter::from_fn(|| listing.next_subgroup(&budget).unwrap()).collect()
}

/// A hash of graphs that no release of Rust can change: FNV-1a, with a vertex for a byte.
pub fn digest(subgroups: impl IntoIterator<Item = Subgroup>) -> u64 {
    let mix = |hash: u64, v: u32| (hash ^ u64::from(v)).wrapping_mul(0x0100_0000_01b3);
    subgroups.into_iter().fold(0xcbf2_9ce4_8422_2325, |hash, h| h.a().chain(h.b()).fold(hash, mix))
}
