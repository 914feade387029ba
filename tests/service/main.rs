//! The real binary, over a real socket.

#![cfg(feature = "server")]

#[path = "../common/mod.rs"]
mod common;
mod harness;

mod counting;
mod errors;
mod headers;
mod lists;
mod load;
mod operations;
mod readme;
mod released;
mod settings;
mod spec;
mod subgroups;
