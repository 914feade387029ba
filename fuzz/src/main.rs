//! Coverage-guided fuzzing of the readers: `fuzz/run SECONDS`.

#![no_main]

use psl2z::{Budget, Limit, Limits, notation};

/// Small limits keep each run short, and put the limits themselves within the fuzzer's reach.
fn budget() -> Budget {
    let limits = Limits::default().with(Limit::Letters, 2000).with(Limit::Vertices, 2000);
    Budget::new(limits.with(Limit::Digits, 300).with(Limit::Nesting, 20))
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Err(error) = notation::subgroup(text, &budget()) {
        assert!(error.to_string().chars().count() < 500, "a long message: {error}");
        let places = 1..=text.chars().count() + 1;
        assert!(error.position().is_none_or(|position| places.contains(&position)), "{error}");
    }
    // What is read must print as a word and as a matrix that both read as the same element.
    for element in notation::elements(text, &budget()).unwrap_or_default() {
        let Ok(word) = element.word(&budget()) else { continue };
        let matrix = element.matrix(&budget()).expect("nothing stops the work");
        for printed in [word.to_string(), matrix.to_string()] {
            let budget = Budget::default();
            let again = notation::element(&printed, &budget).and_then(|g| g.word(&budget));
            assert_eq!(again.as_ref(), Ok(&word), "{printed}");
        }
    }
});
