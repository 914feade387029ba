//! Words and matrices.

use num_bigint::BigInt;
use psl2z::{Budget, Element, ErrorKind, Kind, Limit, Limits, Matrix};

use crate::common::slow::{self, Dice};
use crate::{budget, element, matrix};

#[test]
fn words_and_matrices_convert_both_ways() {
    let mut dice = Dice::new(1);
    for round in 0..600 {
        // Runs of ab and aB, long and short, give Euclid's algorithm quotients of every size.
        let run = |_| dice.word(4).repeat([1, 1, 2, 9, 70][dice.below(5)]);
        let word: String = (0..[1, 3, 10, 200][round % 4]).map(run).collect();
        let (reduced, product) = (slow::reduce(&word), slow::matrix(&word));
        assert_eq!(element(&word).word(&budget()).unwrap().to_string(), reduced);
        assert_eq!(element(&word).matrix(&budget()).unwrap(), product);
        assert_eq!(Element::from(product).word(&budget()).unwrap().to_string(), reduced);
    }
}

#[test]
fn the_fastest_growing_words_do_not_overflow() {
    for length in 150..340 {
        for period in ["abaB", "baBa", "aBab", "Baba"] {
            let word = &period.repeat(90)[..length];
            assert_eq!(element(word).matrix(&budget()).unwrap(), slow::matrix(word));
        }
    }
}

#[test]
fn powers_agree_with_repeated_products() {
    let mut dice = Dice::new(2);
    // Without room for letters, a power is taken as a matrix.
    let cramped = || Budget::new(Limits::default().with(Limit::Letters, 16));
    for _ in 0..400 {
        let (word, k) = (dice.word(9) + "aa", dice.below(41) as i64 - 20);
        let base = if k < 0 { slow::inverse(&word) } else { word.clone() };
        let expected = slow::matrix(&base.repeat(k.unsigned_abs() as usize));
        for budget in [budget(), cramped()] {
            let power = psl2z::notation::element(&format!("({word})^{k}"), &budget).unwrap();
            assert_eq!(power.matrix(&budget).unwrap(), expected, "({word})^{k}");
        }
    }
}

#[test]
fn huge_powers_are_exact_or_refused() {
    let k = BigInt::from(10).pow(30);
    let power = |base: &str| element(&format!("({base})^{k}"));
    let as_matrix = |g: Element| g.matrix(&budget()).unwrap();
    let [zero, one] = [0, 1].map(BigInt::from);
    assert_eq!(as_matrix(power("aB")), matrix([[one.clone(), zero], [k.clone(), one]]));
    assert_eq!(as_matrix(power("aba")), slow::matrix("aba"));
    assert_eq!(as_matrix(power("baB")), slow::matrix(""));
    let too_long = power("ab").word(&budget()).unwrap_err();
    assert_eq!(too_long.kind(), ErrorKind::LimitExceeded(Limit::Letters));
    let too_large = psl2z::notation::element(&format!("(abaB)^{k}"), &budget()).unwrap_err();
    assert_eq!(too_large.kind(), ErrorKind::LimitExceeded(Limit::Digits));
}

#[test]
fn a_word_past_the_limit_is_not_multiplied_out() {
    let within = |letters| Budget::new(Limits::default().with(Limit::Letters, letters));
    let g = element("abaBab");
    assert_eq!(g.matrix(&within(6)).unwrap(), slow::matrix("abaBab"));
    assert_eq!(g.matrix(&within(5)).unwrap_err().kind(), ErrorKind::LimitExceeded(Limit::Letters));
}

#[test]
fn kinds_and_orders_are_those_of_the_conjugacy_class() {
    let mut dice = Dice::new(3);
    for (word, kind, order) in [
        ("", Kind::Identity, Some(1)),
        ("a", Kind::Elliptic, Some(2)),
        ("b", Kind::Elliptic, Some(3)),
        ("B", Kind::Elliptic, Some(3)),
        ("ab", Kind::Parabolic, None),
        ("aBaBaB", Kind::Parabolic, None),
        ("abaB", Kind::Hyperbolic, None),
    ] {
        for g in (0..20).map(|_| dice.word(30)) {
            let conjugate = slow::matrix(&(slow::inverse(&g) + word + &g));
            assert_eq!((conjugate.kind(), conjugate.order()), (kind, order));
        }
    }
}

#[test]
fn a_matrix_has_one_sign_and_determinant_one() {
    assert_eq!(matrix([[0, 1], [-1, 0]]).to_string(), "[[0, -1], [1, 0]]");
    assert_eq!(matrix([[-1, 5], [0, -1]]).to_string(), "[[1, -5], [0, 1]]");
    for (rows, cause) in [([[0, 1], [1, 0]], "determinant -1"), ([[2, 0], [0, 3]], "determinant 6")]
    {
        let error = Matrix::new(rows.map(|row| row.map(BigInt::from))).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::InvalidElement);
        assert!(error.to_string().contains(cause), "{error}");
    }
}
