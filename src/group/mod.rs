//! The group ⟨a, b | a² = b³ = 1⟩ and three ways to write its elements.
//!
//! a = S = [[0, -1], [1, 0]] and b = ST = [[0, -1], [1, 1]], so that ab = T = [[1, 1], [0, 1]].

#![allow(rustdoc::broken_intra_doc_links, reason = "matrices look like links")]

mod compressed;
mod element;
mod matrix;
mod word;

pub(crate) use compressed::{CompressedWord, Step};
pub use element::Element;
pub(crate) use element::Spelling;
pub use matrix::{Kind, Matrix};
pub(crate) use word::Letter;
pub use word::Word;
