//! Slow and obvious methods in SL₂(ℤ), on matrices with their signs. None of them knows of phases.

// The tests of the exports use a part of this module too.
#![allow(dead_code)]

use num_bigint::BigInt;
use psl2z::{Budget, Element, Factor, Lift, Membership, Sign, Subgroup};

use crate::common::slow::{self, Dice};

pub type Rows = [[i128; 2]; 2];

pub const ONE: Rows = [[1, 0], [0, 1]];
pub const S: Rows = [[0, -1], [1, 0]];
pub const T: Rows = [[1, 1], [0, 1]];

pub fn times(x: Rows, [[p, q], [r, s]]: Rows) -> Rows {
    x.map(|[x, y]| [x * p + y * r, x * q + y * s])
}

pub fn inverse([[p, q], [r, s]]: Rows) -> Rows {
    [[s, -q], [-r, p]]
}

pub fn signed(sign: Sign, x: Rows) -> Rows {
    x.map(|row| row.map(|entry| entry * i128::from(i8::from(sign))))
}

pub fn minus(x: Rows) -> Rows {
    signed(Sign::Minus, x)
}

/// The letters multiplied out, with a = S and b = ST.
pub fn of_letters(word: &str) -> Rows {
    let letters = [S, times(S, T), inverse(times(S, T))];
    word.chars().fold(ONE, |product, x| times(product, letters["abB".find(x).unwrap()]))
}

pub fn small(rows: &[[BigInt; 2]; 2]) -> Rows {
    rows.each_ref().map(|row| row.each_ref().map(|entry| entry.try_into().unwrap()))
}

pub fn element(rows: Rows) -> Element {
    Element::from_rows(rows.map(|row| row.map(BigInt::from))).unwrap()
}

pub fn elements(all: &[Rows]) -> Vec<Element> {
    all.iter().copied().map(element).collect()
}

pub fn generated(generators: &[Rows]) -> Lift {
    Lift::generated_by(&elements(generators), &Budget::default()).unwrap()
}

pub fn multiply_out(factors: &[Factor], generators: &[Rows]) -> Rows {
    factors.iter().fold(ONE, |product, f| {
        let g =
            if f.power < 0 { inverse(generators[f.generator]) } else { generators[f.generator] };
        (0..f.power.abs()).fold(product, |product, _| times(product, g))
    })
}

/// The matrices of the image's basis, with the signs that the subgroup reports.
pub fn signed_basis(h: &Lift) -> Vec<Rows> {
    let signs = h.signs(&Budget::default()).unwrap();
    let sign = |i: usize| signs.as_ref().map_or(Sign::Plus, |signs| signs[i]);
    let basis = slow::basis(h.image());
    basis
        .iter()
        .enumerate()
        .map(|(i, g)| signed(sign(i), small(slow::matrix(g).entries())))
        .collect()
}

/// Writes `g` in the basis up to sign, multiplies the signed basis out, and compares.
pub fn contains(h: &Lift, basis: &[Rows], g: Rows) -> bool {
    match h.image().membership(&[element(g)], &Budget::default()).unwrap().remove(0) {
        Membership::Outside => false,
        Membership::Inside(all) => {
            h.contains_minus_identity() || multiply_out(&all.unwrap(), basis) == g
        }
    }
}

/// Over each image its preimage and, unless it has an element of order 2, two random lifts.
pub fn lifts(images: Vec<Subgroup>) -> Vec<Lift> {
    let (mut dice, mut lifts) = (Dice::new(12), Vec::new());
    for image in images {
        for _ in 0..if image.isomorphism_type().order2 == 0 { 2 } else { 0 } {
            // Of the two matrices over an element of order 3, the one of trace -1 has that order.
            let mut choose = |g: Rows| match g[0][0] + g[1][1] {
                -1 => g,
                1 => minus(g),
                _ => [g, minus(g)][dice.below(2)],
            };
            let basis = slow::basis(&image);
            lifts.push(generated(&Vec::from_iter(basis.iter().map(|g| choose(of_letters(g))))));
        }
        lifts.push(Lift::preimage(image));
    }
    lifts
}

/// Words that are not reduced, and whether their letters multiply out to a member. Most are members
/// up to sign.
pub fn membership_questions(h: &Lift) -> Vec<(String, bool)> {
    let (mut dice, words, basis) =
        (Dice::new(h.image().size()), slow::basis(h.image()), signed_basis(h));
    let question = |i| {
        let word = if i % 4 == 0 { dice.word(20) } else { dice.product(&words, 3) }
            + ["", "aa"][dice.below(2)];
        let is_member = contains(h, &basis, of_letters(&word));
        (word, is_member)
    };
    (0..40).map(question).collect()
}
