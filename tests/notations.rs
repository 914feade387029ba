//! What people type, and what it must be read as.

use psl2z::{Budget, ErrorKind, Result, notation};
use serde_json::value::RawValue;

fn words(text: &str) -> Result<Vec<String>> {
    let budget = Budget::default();
    notation::elements(text, &budget)?.iter().map(|g| Ok(g.word(&budget)?.to_string())).collect()
}

#[derive(serde::Deserialize)]
struct Record {
    generators: Box<RawValue>,
    #[serde(default)]
    words: Vec<String>,
    #[serde(default)]
    cause: String,
}

#[derive(serde::Deserialize)]
struct Reference {
    accepted: Vec<Record>,
    refused: Vec<Record>,
}

fn reference() -> Reference {
    serde_json::from_str(include_str!("data/notations.json")).unwrap()
}

#[test]
fn accepted() {
    for r in reference().accepted {
        assert_eq!(words(r.generators.get()), Ok(r.words), "{}", r.generators);
    }
}

#[test]
fn refused() {
    for r in reference().refused {
        let error = words(r.generators.get()).unwrap_err();
        println!("{} | {error}", r.cause);
        assert_eq!(error.kind(), ErrorKind::InvalidElement);
    }
}
