//! Subgroups of SL₂(ℤ), against Sage and against matrices multiplied out.

use psl2z::Sign::{Minus, Plus};
use psl2z::{Element, ErrorKind, Family, Lift, SignedMembership};
use serde_json::{from_value, json};

use crate::common::reference;
use crate::common::slow::{self, Dice};
use crate::sl2z::{self, ONE, Rows, S, T, inverse, minus, of_letters, times};
use crate::{budget, element, named, specimens};

fn members(h: &Lift, all: &[Rows]) -> Vec<bool> {
    let answers = h.membership(&sl2z::elements(all), &budget()).unwrap();
    answers.iter().map(|answer| *answer != SignedMembership::Outside).collect()
}

fn generators(h: &Lift) -> Vec<Rows> {
    let rows = |g: &Element| sl2z::small(&g.signed_matrix(&budget()).unwrap());
    h.generators(&budget()).unwrap().iter().map(rows).collect()
}

fn small_lifts() -> Vec<Lift> {
    sl2z::lifts(specimens().into_iter().filter(|h| h.size() <= 18).collect())
}

#[test]
fn every_record_agrees_with_sage() {
    for case in reference("signs")["cases"].as_array().unwrap() {
        let generators: Vec<Rows> = from_value(case["generators"].clone()).unwrap();
        let h = sl2z::generated(&generators);
        assert_eq!(h.image().size(), case["size"], "{case}");
        let summary = h.summary(&budget()).unwrap();
        let ours = json!({
            "index": summary.index,
            "contains_minus_identity": summary.contains_minus_identity,
            "irregular_cusps": summary.irregular_cusps,
            "is_congruence": summary.is_congruence,
            "level": summary.level.map(|level| level.to_string()),
        });
        for (field, value) in case["sl2z"].as_object().unwrap() {
            assert_eq!(&ours[field], value, "{field} of {case}");
        }
        let questions: Vec<(Rows, bool)> = from_value(case["membership"].clone()).unwrap();
        let (matrices, answers): (Vec<_>, Vec<_>) = questions.into_iter().unzip();
        assert_eq!(members(&h, &matrices), answers, "{case}");
        let [generators, matrices] = [generators, matrices].map(|all| sl2z::elements(&all));
        let again = Lift::membership_in_generators(&generators, &matrices, &budget()).unwrap();
        assert_eq!(Vec::from_iter(again.iter().map(|x| *x != SignedMembership::Outside)), answers);
    }
}

#[test]
fn an_element_keeps_its_sign_in_either_form() {
    let mut dice = Dice::new(1);
    let powers = (1..6).flat_map(|k| ["Ba", "ab", "aB", "ba"].map(|pair| pair.repeat(k)));
    for letters in (0..3000).map(|i| dice.word(1 + i / 100)).chain(powers) {
        let rows = of_letters(&letters);
        let word = Element::from(element(&letters).word(&budget()).unwrap());
        for (g, rows) in
            [(word.clone(), rows), (-word, minus(rows)), (sl2z::element(minus(rows)), minus(rows))]
        {
            assert_eq!(sl2z::small(&g.signed_matrix(&budget()).unwrap()), rows, "{letters}");
            assert_eq!(g.sign(), if rows[1] > [0, 0] { Plus } else { Minus });
        }
    }
}

#[test]
fn the_signs_of_the_basis_are_those_it_was_given_and_post_back() {
    let mut dice = Dice::new(2);
    for image in specimens().into_iter().filter(|h| h.is_free() && h.size() <= 60) {
        let basis = slow::basis(&image);
        let signs = Vec::from_iter(basis.iter().map(|_| [Plus, Minus][dice.below(2)]));
        let signed =
            |(g, &sign): (&String, _)| sl2z::signed(sign, sl2z::small(slow::matrix(g).entries()));
        let h = sl2z::generated(&Vec::from_iter(basis.iter().zip(&signs).map(signed)));
        assert_eq!((h.image(), h.signs(&budget()).unwrap()), (&image, Some(signs.clone())));
        assert_eq!(Lift::with_signs(image, &signs, &budget()).unwrap(), h);
    }
    for h in small_lifts() {
        assert_eq!(sl2z::generated(&generators(&h)), h);
        if let Some(signs) = h.signs(&budget()).unwrap() {
            assert_eq!(Lift::with_signs(h.image().clone(), &signs, &budget()).unwrap(), h);
        }
    }
}

#[test]
fn signs_that_make_minus_the_identity_are_refused() {
    let b = times(S, T);
    assert!(sl2z::generated(&[b]).contains_minus_identity());
    assert!(!sl2z::generated(&[minus(b)]).contains_minus_identity());
    for (generator, signs, fault) in [
        ("a", &[Plus][..], "square -I"),
        ("a", &[Minus], "square -I"),
        ("b", &[Plus], "cube -I"),
        ("ab", &[Plus, Plus], "the basis has 1"),
    ] {
        let error = Lift::with_signs(crate::generated(&[generator]), signs, &budget()).unwrap_err();
        assert!(
            error.kind() == ErrorKind::InvalidGraph && error.to_string().contains(fault),
            "{error}"
        );
    }
}

#[test]
fn a_member_is_its_sign_times_its_product() {
    for h in small_lifts() {
        let basis = sl2z::signed_basis(&h);
        for (word, is_member) in sl2z::membership_questions(&h) {
            let g = of_letters(&word);
            match h.membership(&[sl2z::element(g)], &budget()).unwrap().remove(0) {
                SignedMembership::Outside => assert!(!is_member),
                SignedMembership::Inside(product) => {
                    let (sign, factors) = product.unwrap();
                    assert!(is_member && (sign == Plus || h.contains_minus_identity()));
                    assert_eq!(sl2z::signed(sign, sl2z::multiply_out(&factors, &basis)), g);
                }
            }
        }
    }
}

#[test]
fn membership_in_gamma1_and_gamma_is_the_congruence_condition() {
    let mut dice = Dice::new(3);
    for (family, n) in (3..=13).flat_map(|n| [(Family::Gamma1, n), (Family::Gamma, n)]) {
        let holds = |[[p, q], [r, _]]: Rows| {
            (p - 1) % n == 0 && r % n == 0 && (family == Family::Gamma1 || q % n == 0)
        };
        let words = slow::basis(&named(family, n as u64));
        let choose = |g: Rows| if holds(g) { g } else { minus(g) };
        let h = sl2z::generated(&Vec::from_iter(words.iter().map(|g| choose(of_letters(g)))));
        assert_eq!(h.summary(&budget()).unwrap().level, Some(n as u64));
        assert_eq!(Lift::named(family, n as u64, &budget()).as_ref(), Ok(&h));
        let mut question = |i: i128| {
            // Far round a cusp, a regular or an irregular one.
            let (g, k) =
                (of_letters(&dice.word(8)), (i + 1_000_000_000_000) * [1, n][dice.below(2)]);
            let far = times(times(g, [[1, k], [0, 1]]), inverse(g));
            times(of_letters(&dice.product(&words, 2)), if i % 2 == 0 { far } else { minus(ONE) })
        };
        let matrices = Vec::from_iter((0..200).map(&mut question));
        assert_eq!(members(&h, &matrices), Vec::from_iter(matrices.iter().copied().map(holds)));
    }
}

#[test]
fn a_huge_generator_brings_its_sign() {
    let (far, l) = ([[1, 10i128.pow(30) + 2], [0, 1]], [[1, 0], [7, 1]]);
    let square = minus(times(T, T));
    // It is the square to an odd power, up to sign.
    assert!(sl2z::generated(&[square, far]).contains_minus_identity());
    assert_eq!(sl2z::generated(&[square, minus(far)]), sl2z::generated(&[square]));
    for huge in [times(far, l), times(l, far)] {
        assert_eq!(sl2z::generated(&[huge, square]), sl2z::generated(&[square, minus(l)]));
    }
}

#[test]
fn joins_conjugates_intersections_and_inclusions_agree_with_their_definitions() {
    let (lifts, mut dice) = (small_lifts(), Dice::new(4));
    let mut halved = 0;
    for (i, h) in lifts.iter().enumerate() {
        let k = &lifts[if i % 2 == 0 { i.saturating_sub(1) } else { dice.below(lifts.len()) }];
        let (of_h, of_k) = (generators(h), generators(k));
        let join = Lift::join(&[h.clone(), k.clone()], &budget()).unwrap();
        assert_eq!(join, sl2z::generated(&[&of_h[..], &of_k].concat()));
        assert_eq!(h.contains_subgroup(k), !members(h, &of_k).contains(&false));

        let g = of_letters(&dice.word(12));
        let conjugates = Vec::from_iter(of_h.iter().map(|&x| times(times(inverse(g), x), g)));
        assert_eq!(
            h.conjugate(&sl2z::element(g), &budget()).unwrap(),
            sl2z::generated(&conjugates)
        );

        let common = h.intersection(k, &budget()).unwrap();
        assert!(h.contains_subgroup(&common) && k.contains_subgroup(&common));
        let images = h.image().intersection(k.image(), &budget()).unwrap();
        halved += usize::from(&images != common.image());
        let words = slow::basis(&images);
        let tries = Vec::from_iter(
            (0..12).map(|n| of_letters(&(dice.product(&words, n % 3) + ["", "aa"][n % 2]))),
        );
        let in_both = members(h, &tries).into_iter().zip(members(k, &tries)).map(|(x, y)| x && y);
        assert_eq!(members(&common, &tries), Vec::from_iter(in_both));
    }
    assert!(halved > 10);
}
