//! The group ⟨a, b | a² = b³ = 1⟩: its letters, words and matrices.

mod word;

pub(crate) use word::Letter;
