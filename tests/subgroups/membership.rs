//! Membership, products in the basis, inclusion, intersection and the named groups.

use num_bigint::BigInt;
use num_integer::Integer;
use psl2z::{
    Budget, Element, ErrorKind, Factor, Family, Limit, Limits, Matrix, Membership, Subgroup,
};

use crate::common::slow::{self, Dice};
use crate::{budget, element, generated, is_member, matrix, membership, named, specimens};

/// Multiplies out, and checks that the product is in its normal form.
fn multiply_out(factors: &[Factor], h: &Subgroup) -> Matrix {
    let basis = h.basis(&budget()).unwrap();
    assert!(factors.windows(2).all(|pair| pair[0].generator != pair[1].generator));
    factors.iter().fold(slow::matrix(""), |mut product, &Factor { generator, power }| {
        let (word, order) = (basis[generator].word.to_string(), basis[generator].order);
        assert!(power != 0 && (order.is_none() || power == 1 || (power, order) == (-1, Some(3))));
        let mut square = slow::matrix(&if power < 0 { slow::inverse(&word) } else { word });
        for bit in 0..=power.unsigned_abs().ilog2() {
            if power.unsigned_abs() >> bit & 1 == 1 {
                product = &product * &square;
            }
            square = &square * &square;
        }
        product
    })
}

/// Asks for `word` in both its forms.
fn assert_decided_and_spelled(h: &Subgroup, word: &str) {
    let answer = membership(h, element(word));
    assert_eq!(membership(h, slow::matrix(word)), answer, "{word} in {h:?}");
    assert_eq!(answer != Membership::Outside, slow::contains(h, word), "{word} in {h:?}");
    if let Membership::Inside(factors) = answer {
        assert_eq!(multiply_out(&factors.unwrap(), h), slow::matrix(word), "{word} in {h:?}");
    }
}

#[test]
fn a_member_is_the_product_of_its_factors() {
    let mut dice = Dice::new(1);
    for h in specimens() {
        let basis = slow::basis(&h);
        for factors in 0..8 {
            let member = dice.product(&basis, factors);
            assert_decided_and_spelled(&h, &member);
            assert_decided_and_spelled(&h, &(member + &dice.word(factors)));
        }
    }
}

#[test]
fn powers_of_t_are_followed_round_cusps_and_along_funnels() {
    let mut dice = Dice::new(2);
    for h in specimens() {
        let cosets = Vec::from_iter(h.cosets(&budget()).unwrap().iter().map(ToString::to_string));
        for round in 0..12 {
            let turn =
                ["ab", "Ba", "aB", "ba"][round % 4].repeat(dice.below([4, 12, 200][round % 3]));
            let there = cosets[dice.below(cosets.len())].clone() + &turn;
            // Come home if the walk has stayed in the graph.
            let end = slow::walk(&h, 1, &slow::reduce(&there)).max(1);
            assert_decided_and_spelled(&h, &(there + &slow::inverse(&cosets[end as usize - 1])));
        }
    }
}

fn translation(k: BigInt) -> Matrix {
    matrix([[1.into(), k], [0.into(), 1.into()]])
}

#[test]
fn time_follows_the_digits_of_a_matrix() {
    let (gamma7, huge) = (named(Family::Gamma, 7), BigInt::from(10).pow(30));
    // The product in the basis is too long to give, but the answer stands.
    assert!(matches!(membership(&gamma7, translation(7 * &huge)), Membership::Inside(Err(_))));
    assert!(!is_member(&gamma7, translation(7 * &huge + 1)));
    assert!(!is_member(&generated(&["abababaB"]), translation(huge)));

    let h = generated(&["(ab)^7", "(aB)^5"]);
    let lower = matrix([[1, 0], [-5 * 10i64.pow(14), 1]]);
    let g = &(&translation(BigInt::from(7) * ((1i64 << 53) - 1)) * &lower)
        * &slow::matrix(&"Ba".repeat(7));
    let Membership::Inside(Ok(factors)) = membership(&h, g.clone()) else { panic!() };
    assert_eq!((factors.len(), multiply_out(&factors, &h)), (3, g));
    let inexact = membership(&h, translation(BigInt::from(7) << 53));
    assert!(matches!(inexact, Membership::Inside(Err(e)) if e.to_string().contains("2^53")));
}

#[test]
fn a_product_past_the_limit_leaves_the_other_answers_whole() {
    let budget = Budget::new(Limits::default().with(Limit::BasisFactors, 100));
    let elements = ["[[1, 1000], [0, 1]]", "(abaB)^26", "ab"].map(element);
    let answers = named(Family::Gamma, 1).membership(&elements, &budget).unwrap();
    for answer in &answers[..2] {
        let Membership::Inside(Err(error)) = answer else { panic!("{answer:?}") };
        assert_eq!(error.kind(), ErrorKind::LimitExceeded(Limit::BasisFactors));
    }
    assert!(matches!(&answers[2], Membership::Inside(Ok(factors)) if factors.len() == 2));
}

#[test]
fn an_intersection_holds_what_both_hold() {
    let (mut dice, all) = (Dice::new(3), specimens());
    let mut shared = 0;
    for h in all.iter().filter(|h| h.size() < 40) {
        let own = slow::basis(h);
        let overlapping = generated(&[dice.product(&own, 2), dice.product(&own, 3), dice.word(12)]);
        for k in [&all[dice.below(all.len() / 2)], &overlapping] {
            let both = h.intersection(k, &budget()).unwrap();
            assert_eq!(both, k.intersection(h, &budget()).unwrap());
            assert!(
                slow::basis(&both).iter().all(|g| slow::contains(h, g) && slow::contains(k, g))
            );
            for g in (0..12).map(|i| dice.product(&own, 1 + i % 3).repeat(1 + i / 3)) {
                assert_eq!(slow::contains(&both, &g), slow::contains(k, &g));
                shared += usize::from(slow::contains(k, &g));
            }
            for (outer, inner) in [(h, k), (k, h), (h, &both), (&both, k)] {
                let expected = slow::basis(inner).iter().all(|g| slow::contains(outer, g));
                assert_eq!(outer.contains_subgroup(inner), expected);
            }
        }
    }
    assert!(shared > 1000);
}

#[test]
fn an_intersection_stops_at_the_limit() {
    let (h, k) = (named(Family::Gamma0, 101), named(Family::Gamma0, 103));
    assert_eq!(h.intersection(&k, &budget()).unwrap(), named(Family::Gamma0, 101 * 103));
    let error = h.intersection(&k, &Budget::new(Limits::default().with(Limit::Vertices, 10_000)));
    assert_eq!(error.unwrap_err().kind(), ErrorKind::LimitExceeded(Limit::Vertices));
}

#[test]
fn an_intersection_is_refused_by_the_indices_alone() {
    let (h, k) = (named(Family::Gamma, 20), named(Family::Gamma, 21));
    // The indices are 2880 and 4032. A stopped budget allows no exploring.
    let stopped = Budget::new(Limits::default().with(Limit::Vertices, 20_159));
    stopped.cancel();
    let error = h.intersection(&k, &stopped).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::LimitExceeded(Limit::Vertices));
    assert!(error.to_string().contains("at least 20160"), "{error}");
}

#[test]
fn an_intersection_may_grow_to_the_limit_and_no_further() {
    // Both have index 102, and they meet in index 101 · 102.
    let (h, k) = (named(Family::Gamma0, 101), named(Family::GammaUpper0, 101));
    let within = |n| h.intersection(&k, &Budget::new(Limits::default().with(Limit::Vertices, n)));
    assert_eq!(within(10_302).unwrap().index(), Some(10_302));
    assert_eq!(within(10_301).unwrap_err().kind(), ErrorKind::LimitExceeded(Limit::Vertices));
}

const FAMILIES: [Family; 5] =
    [Family::Gamma, Family::Gamma0, Family::Gamma1, Family::GammaUpper0, Family::GammaUpper1];

fn meets_condition(family: Family, level: u64, g: &Matrix) -> bool {
    let [[p, q], [r, s]] = g.entries();
    let is = |x: &BigInt, residue: i32| (x - residue).is_multiple_of(&level.into());
    let diagonal = [1, -1].into_iter().any(|sign| is(p, sign) && is(s, sign));
    match family {
        Family::Gamma0 => is(r, 0),
        Family::Gamma1 => is(r, 0) && diagonal,
        Family::GammaUpper0 => is(q, 0),
        Family::GammaUpper1 => is(q, 0) && diagonal,
        _ => is(q, 0) && is(r, 0) && diagonal,
    }
}

#[test]
fn named_groups_meet_their_congruence_conditions() {
    let mut dice = Dice::new(4);
    let matrices = Vec::from_iter((0..300).map(|_| slow::matrix(&dice.word(60))));
    let elements = Vec::from_iter(matrices.iter().cloned().map(Element::from));
    for family in FAMILIES {
        for level in (1..=25).chain([27, 32, 36]) {
            let h = named(family, level);
            let meets = |g: &Matrix| meets_condition(family, level, g);
            for (g, answer) in matrices.iter().zip(h.membership(&elements, &budget()).unwrap()) {
                assert_eq!(answer != Membership::Outside, meets(g), "{g} in {family:?}({level})");
            }
            // Together these show that the subgroup is neither too large nor too small.
            assert!(h.basis(&budget()).unwrap().iter().all(|g| meets(&g.word.matrix())));
            assert!(!h.cosets(&budget()).unwrap()[1..].iter().any(|g| meets(&g.matrix())));
            // The index is known exactly before anything is built.
            let within = |n| Budget::new(Limits::default().with(Limit::Vertices, n));
            assert!(Subgroup::named(family, level, &within(h.size())).is_ok());
            let error = Subgroup::named(family, level, &within(h.size() - 1)).unwrap_err();
            assert!(error.to_string().contains(&format!("{},", h.size())), "{error}");
        }
        for level in [0, 9_999_998, u64::MAX] {
            assert!(Subgroup::named(family, level, &budget()).is_err());
        }
    }
}
