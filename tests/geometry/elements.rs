use std::collections::{HashMap, HashSet};

use common::slow::{self, Dice};
use num_traits::ToPrimitive;
use psl2z::{FixedPoints, Kind, QuadraticPoint};

use super::*;

/// The representative in SL2(Z), once the conjugator is seen to lead to it.
fn representative(x: &Element) -> Rows {
    let class = x.conjugacy(&budget()).unwrap();
    let [x, found] = [x, &class.representative].map(|x| x.signed_matrix(&budget()).unwrap());
    let g = class.conjugator.entries();
    assert_eq!(times(&times(&inverse(g), &x), g), found);
    found
}

fn signed(rows: Rows) -> Element {
    Element::from_rows(rows).unwrap()
}

/// The least rotation of the cyclically reduced word, letter by letter.
fn cyclic_word(word: &str) -> String {
    let turn = |word: &String| Some(slow::reduce(&format!("{}{}", word.get(1..)?, word.get(..1)?)));
    let turns = std::iter::successors(Some(word.to_owned()), turn).take(2 * word.len() + 2);
    turns.min_by_key(|word| (word.len(), word.clone())).unwrap()
}

#[test]
fn short_words_share_a_representative_exactly_when_they_are_conjugate() {
    let mut words = vec![String::new()];
    for i in 0.. {
        let word = words[i].clone();
        if word.len() == 15 {
            break;
        }
        let longer = "abB".chars().map(|letter| format!("{word}{letter}"));
        words.extend(longer.filter(|longer| slow::reduce(longer) == *longer));
    }
    let mut classes = HashMap::new();
    for word in &words[1..] {
        let as_word = notation::element(word, &budget()).unwrap();
        let found =
            [as_word, slow::matrix(word).into()].map(|x| Matrix::new(representative(&x)).unwrap());
        assert_eq!(found[0], found[1]);
        assert_eq!(
            *classes.entry(cyclic_word(word)).or_insert(found[0].clone()),
            found[0],
            "{word}"
        );
    }
    assert_eq!(HashSet::<&Matrix>::from_iter(classes.values()).len(), classes.len());
    // Three of finite order, and the necklaces of 1 to 7 beads in two colours (OEIS A000031).
    assert_eq!(classes.len(), 3 + 2 + 3 + 4 + 6 + 8 + 14 + 20);
}

#[test]
fn the_classes_of_sl2z_with_one_trace_are_as_many_as_those_of_quadratic_forms() {
    // A trace t has one class for each class of forms of discriminant t^2 - 4, primitive or not,
    // and definite of either sign. For 5, 12, 21, 32 and 45 the narrow class numbers are 1, 2, 2,
    // 2 and 2, and the last two are square multiples of 8 and of 5, which have 1.
    for (trace, expected) in [(0, 2), (1, 2), (3, 1), (4, 2), (5, 2), (6, 3), (7, 3)] {
        for trace in [trace, -trace] {
            let mut classes = HashSet::new();
            for (p, q) in (-12i64..=12).flat_map(|p| (-30..=30).map(move |q| (p, q))) {
                let (s, product) = (trace - p, p * (trace - p) - 1);
                if q != 0 && product % q == 0 {
                    classes.insert(representative(&signed(rows([[p, q], [product / q, s]]))));
                }
            }
            assert_eq!(classes.len(), expected, "trace {trace}");
        }
    }
}

#[test]
fn huge_conjugates_come_back_to_their_representative() {
    let mut dice = Dice::new(4);
    let mut huge = |factors| {
        (0..factors).fold(rows([[1, 0], [0, 1]]), |g, _| {
            let k = BigInt::from(dice.below(7) as i64 - 3).pow([1, 1, 1, 201][dice.below(4)]);
            times(&g, &[[k, (-1).into()], [1.into(), 0.into()]])
        })
    };
    let periodic = slow::matrix(&"ababaBabaB".repeat(300)).entries().clone();
    let power = [[1.into(), -BigInt::from(10).pow(500)], [0.into(), 1.into()]];
    let small = [[[1, 0], [0, 1]], [[0, -1], [1, 0]], [[0, -1], [1, 1]], [[1, 1], [-1, 0]]];
    let mut all = Vec::from_iter(small.map(rows).into_iter().chain([periodic, power]));
    all.extend((1..20).map(|n| huge(3 * n)));
    for x in all {
        let (g, expected) = (huge(60), representative(&signed(x.clone())));
        let conjugate = signed(times(&times(&inverse(&g), &x), &g));
        assert_eq!(representative(&conjugate), expected);
        assert_eq!(representative(&-conjugate), expected.clone().map(|row| row.map(|x| -x)));
        assert_eq!(signed(expected).conjugacy(&budget()).unwrap().conjugator.order(), Some(1));
    }
}

fn fixed(entries: [[i64; 2]; 2]) -> String {
    match Matrix::new(rows(entries)).unwrap().fixed_points(&budget()).unwrap() {
        FixedPoints::Everywhere => "all".to_owned(),
        FixedPoints::Centre(z) => z.to_string(),
        FixedPoints::Cusp(x) => x.to_string(),
        FixedPoints::Axis { attracting, repelling } => format!("{repelling} to {attracting}"),
    }
}

#[test]
fn fixed_points_are_written_exactly() {
    assert_eq!(fixed([[1, 0], [0, 1]]), "all");
    assert_eq!(fixed([[0, -1], [1, 0]]), "sqrt(-1)");
    assert_eq!(fixed([[0, -1], [1, 1]]), "(-1 + sqrt(-3))/2");
    assert_eq!(fixed([[1, 5], [0, 1]]), "1/0");
    assert_eq!(fixed([[7, -4], [9, -5]]), "2/3");
    assert_eq!(fixed([[2, 1], [1, 1]]), "(1 - sqrt(5))/2 to (1 + sqrt(5))/2");
    assert_eq!(fixed([[-13, 8], [8, -5]]), "(-1 + sqrt(5))/2 to (-1 - sqrt(5))/2");
    assert_eq!(fixed([[2, 1], [3, 2]]), "-sqrt(3)/3 to sqrt(3)/3");
    assert_eq!(fixed([[5, 2], [2, 1]]), "1 - sqrt(2) to 1 + sqrt(2)");
}

#[test]
fn fixed_points_are_fixed_and_the_attracting_one_attracts() {
    let mut dice = Dice::new(5);
    for _ in 0..500 {
        let g = slow::matrix(&dice.word(24));
        let [[p, q], [r, s]] = g.entries();
        // Both parts of r z^2 + (s - p) z - q vanish, for z = (P + sqrt(D))/Q.
        let check = |QuadraticPoint { offset: x, radicand: d, denominator: y, .. }: &_| {
            assert_eq!([r * (x * x + d) + (s - p) * x * y, r * x * 2], [q * y * y, (p - s) * y]);
            [x, d, y].map(|n| n.to_f64().unwrap())
        };
        match g.fixed_points(&budget()).unwrap() {
            FixedPoints::Everywhere => assert_eq!(g.kind(), Kind::Identity),
            FixedPoints::Cusp(x) => {
                assert!(g.kind() == Kind::Parabolic && takes(&g, terms(&x), terms(&x)))
            }
            FixedPoints::Centre(z) => assert!(check(&z)[1] < 0.0 && check(&z)[2] > 0.0),
            FixedPoints::Axis { attracting, repelling } => {
                let far = (0..5).fold(g.entries().clone(), |power, _| times(&power, &power));
                for (z, power) in [(repelling, inverse(&far)), (attracting, far)] {
                    let [x, d, y] = check(&z);
                    let limit = power[0][0].to_f64().unwrap() / power[1][0].to_f64().unwrap();
                    assert!(((x + d.sqrt()) / y - limit).abs() < 1e-10);
                }
            }
        }
    }
}

#[test]
fn the_translation_length_of_a_power_is_that_multiple() {
    // The eigenvalue of abaB is the square of the golden ratio.
    let unit = 4.0 * ((1.0 + 5f64.sqrt()) / 2.0).ln();
    for n in (1..60).chain([738, 739, 100_000]) {
        let power = notation::element(&format!("[[2,1],[1,1]]^{n}"), &budget()).unwrap();
        let length = power.matrix(&budget()).unwrap().translation_length().unwrap();
        assert!((length / (f64::from(n) * unit) - 1.0).abs() < 1e-15, "{n}");
    }
    for (word, trace) in [("", 2u8), ("a", 0), ("b", 1), ("aBaB", 2)] {
        let g = slow::matrix(word);
        assert_eq!((g.trace(), g.translation_length()), (trace.into(), None));
    }
}
