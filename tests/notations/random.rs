//! Seeded random texts: well-formed ones against 2 by 2 arithmetic, signs included, and damaged ones for panics.

use std::ops::Mul;

use num_bigint::BigInt;
use psl2z::{Budget, Limit, Limits, notation};
use rand::rngs::ChaCha8Rng;
use rand::{RngExt, SeedableRng};

use crate::elements::reference;

/// An element of SL2(Z).
#[derive(Clone)]
struct Matrix([[BigInt; 2]; 2]);

impl Mul for &Matrix {
    type Output = Matrix;

    fn mul(self, Matrix([[p, q], [r, s]]): Self) -> Matrix {
        Matrix(self.0.each_ref().map(|[x, y]| [x * p + y * r, x * q + y * s]))
    }
}

fn matrix(entries: [[i32; 2]; 2]) -> Matrix {
    Matrix(entries.map(|row| row.map(Into::into)))
}

fn inverse(m: &Matrix) -> Matrix {
    let [[p, q], [r, s]] = m.0.clone();
    Matrix([[s, -q], [-r, p]])
}

fn pick<T: Clone>(choices: &[T], random: &mut ChaCha8Rng) -> T {
    choices[random.random_range(0..choices.len())].clone()
}

/// A product, and its value.
fn expression(depth: u32, random: &mut ChaCha8Rng) -> (String, Matrix) {
    if depth == 0 {
        let (text, entries) = pick(
            &[
                ("a", [[0, -1], [1, 0]]),
                ("b", [[0, -1], [1, 1]]),
                ("B", [[1, 1], [-1, 0]]),
                ("(-a)", [[0, 1], [-1, 0]]),
                ("(aAbab)", [[0, 1], [-1, -2]]),
                ("(z -> (z-1)/(2-z))", [[1, -1], [-1, 2]]),
                ("S", [[0, -1], [1, 0]]),
                ("T", [[1, 1], [0, 1]]),
                ("1", [[1, 0], [0, 1]]),
                ("[[2, 1], [1, 1]]", [[2, 1], [1, 1]]),
                ("(3 -1; 7 -2)", [[3, -1], [7, -2]]),
            ],
            random,
        );
        return (text.into(), matrix(entries));
    }
    let (x, m) = expression(random.random_range(0..depth), random);
    let (y, n) = expression(depth - 1, random);
    let base = if x.len() == 1 && x != "1" { x.clone() } else { format!("({x})") };
    let k: i32 = random.random_range(-5..=5);
    let step = if k < 0 { inverse(&m) } else { m.clone() };
    let power = (0..k.abs()).fold(matrix([[1, 0], [0, 1]]), |power, _| &power * &step);
    match random.random_range(0..6) {
        0 => (format!("{x}{}{y}", pick(&["*", " · ", "*\n", r" \cdot "], random)), &m * &n),
        1 => (format!("{x}/({y})"), &m * &inverse(&n)),
        2 => (format!("{base}^({y}*a*a)"), &(&inverse(&n) * &m) * &n),
        3 => (format!("~{base}*{y}"), &inverse(&m) * &n),
        4 => (format!("{y}*{base}^{k}"), &n * &power),
        _ => (format!("{base}**{{{k}}}*{y}"), &power * &n),
    }
}

#[test]
fn expressions_have_the_value_that_their_matrices_give() {
    let mut random = ChaCha8Rng::seed_from_u64(1);
    for round in 0..5000 {
        let (text, value) = expression(round % 6, &mut random);
        let budget = Budget::default();
        let read = notation::element(&text, &budget).and_then(|g| g.signed_matrix(&budget));
        assert_eq!(read.as_ref(), Ok(&value.0), "{text}");
        if round % 10 == 0 {
            let [[p, q], [r, s]] = value.0;
            let reduced = |text| notation::lift(&format!("{text} mod 7"), &budget).unwrap();
            assert_eq!(reduced(text), reduced(format!("[{p}, {q}, {r}, {s}]")));
        }
    }
}

#[test]
fn damaged_texts_never_panic_and_their_faults_lie_within_them() {
    let records = reference().accepted.into_iter().chain(reference().refused);
    let raws = records.map(|record| record.generators.get().to_owned());
    let raws = raws.chain(include_str!("../data/bodies.jsonl").lines().map(String::from));
    let pasted = crate::common::reference("pasted");
    let bodies = pasted["accepted"].as_array().unwrap().iter();
    let raws = raws.chain(bodies.map(|case| case["body"].to_string()));
    let seeds: Vec<Vec<char>> = raws
        .flat_map(|raw| [serde_json::from_str(&raw).unwrap_or(raw.clone()), raw])
        .map(|text| text.chars().collect())
        .collect();
    let limits = Limits::default().with(Limit::Letters, 1000).with(Limit::Vertices, 1000);
    let mut random = ChaCha8Rng::seed_from_u64(2);
    let mut accepted = 0;
    for round in 0..100_000 {
        let mut text = pick(&seeds, &mut random);
        for _ in 0..random.random_range(1..4) {
            let donor = &seeds[random.random_range(0..seeds.len())];
            let mut span = |length: usize| {
                let start = random.random_range(0..=length);
                start..length.min(start + random.random_range(0..4))
            };
            let (cut, graft) = (span(text.len()), span(donor.len()));
            text.splice(cut, donor[graft].iter().copied());
        }
        let places = 1..=text.len() + 1;
        let text = String::from_iter(text);
        let budget = Budget::new(limits.clone().with(Limit::Digits, 300).with(Limit::Modulus, 50));
        let outcome = match round % 4 {
            0 => notation::lift(&text, &budget).map(drop),
            _ => notation::subgroup(&text, &budget).map(drop),
        };
        match outcome {
            Ok(()) => accepted += 1,
            Err(error) => assert!(error.position().is_none_or(|p| places.contains(&p)), "{text}"),
        }
    }
    // The damage is light enough to reach past the first token.
    assert!(accepted > 5000, "{accepted}");
}
