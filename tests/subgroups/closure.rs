//! Congruence closures, against Sage and against the group that generators make modulo N.

use std::collections::HashSet;

use num_integer::Integer;
use psl2z::sample::Sampler;
use psl2z::{Class, ErrorKind, Family, Lift, Sign, Subgroup};
use serde_json::{Value, from_value};

use crate::common::{self, ANY, reference};
use crate::sl2z::{self, ONE, Rows};
use crate::{budget, generated, named};

#[test]
fn every_record_agrees_with_sage() {
    let read = |graph: &Value| {
        let [a, b]: [Vec<u32>; 2] = ["a", "b"].map(|x| from_value(graph[x].clone()).unwrap());
        Subgroup::from_graph(&a, &b, &budget()).unwrap()
    };
    for case in reference("closures")["cases"].as_array().unwrap() {
        let closure = read(&case["graph"]).congruence_closure(&budget()).unwrap();
        assert_eq!(closure, read(&case["congruence_closure"]), "{case}");
    }
}

/// The index of HΓ(N), by listing the image of H modulo N, which has no prime factor past 11.
fn index_modulo(h: &Lift, n: u64) -> u64 {
    let reduce = |g: Rows| g.map(|row| row.map(|entry| entry.rem_euclid(n.into())));
    let order = |generators: &[Rows]| {
        let (mut seen, mut pending) = (HashSet::from([reduce(ONE)]), vec![ONE]);
        while let Some(x) = pending.pop() {
            let products = generators.iter().map(|&g| reduce(sl2z::times(x, g)));
            pending.extend(products.filter(|&y| seen.insert(y)));
        }
        seen.len() as u64
    };
    let mut generators = sl2z::signed_basis(h);
    generators.extend(h.contains_minus_identity().then_some(sl2z::minus(ONE)));
    let primes = [2, 3, 5, 7, 11].into_iter().filter(|p| n.is_multiple_of(*p));
    primes.fold(n.pow(3), |whole, p| whole / (p * p) * (p * p - 1)) / order(&generators)
}

#[test]
fn the_closure_and_the_level_are_those_found_modulo_n() {
    let listed = |n| common::listed(Class::FiniteIndex, n, ANY, psl2z::enumerate::UpTo::Conjugacy);
    let mut images = Vec::from_iter((1..=12).flat_map(listed));
    images.extend([8, 12].map(|n| named(Family::Gamma0, n)));
    images.extend([named(Family::Gamma, 4), named(Family::Gamma1, 8)]);
    let mut proper = 0;
    for h in sl2z::lifts(images) {
        let widths = h.image().geometry(&budget()).unwrap().cusp_widths;
        let n = 2 * widths.iter().fold(1, |n, width| n.lcm(width));
        if n > 24 {
            continue;
        }
        let closure = h.congruence_closure(&budget()).unwrap();
        assert!(closure.contains_subgroup(&h));
        assert_eq!(closure.image(), &h.image().congruence_closure(&budget()).unwrap());
        assert_eq!([index_modulo(&h, n), index_modulo(&closure, n)], [closure.index().unwrap(); 2]);
        let level = (1..=n).find(|&m| n % m == 0 && Some(index_modulo(&h, m)) == h.index());
        let summary = h.summary(&budget()).unwrap();
        assert_eq!((summary.is_congruence, summary.level), (level.is_some(), level));
        proper += usize::from(closure != h && closure.index() > Some(1));
    }
    assert!(proper > 20);
}

#[test]
fn half_the_lifts_of_gamma0_6_are_not_congruence_subgroups() {
    let is_congruence = |code: &usize| {
        let signs = [0, 1, 2].map(|bit| [Sign::Plus, Sign::Minus][code >> bit & 1]);
        let h = Lift::with_signs(named(Family::Gamma0, 6), &signs, &budget()).unwrap();
        h.summary(&budget()).unwrap().is_congruence
    };
    // Kiming, Schütt and Verrill, Lifts of projective congruence groups.
    assert_eq!((0..8).filter(is_congruence).count(), 4);
}

#[test]
fn a_huge_level_is_no_obstacle() {
    let sampler = Sampler::new(Class::FiniteIndex, 5000, ANY, &budget()).unwrap();
    let level = |h: &Subgroup| h.geometry(&budget()).unwrap().level.unwrap();
    let mut samples = (0..).map(|index| sampler.sample(1, index, &budget()).unwrap());
    // It acts as the alternating or the symmetric group, which share no quotient with PSL2(Z/13).
    let random = samples.find(|h| level(h).bits() > 64).unwrap();
    let congruence = named(Family::Gamma0, 13);
    let h = random.intersection(&congruence, &budget()).unwrap();
    assert_eq!(h.congruence_closure(&budget()).unwrap(), congruence);
}

#[test]
fn infinite_index_is_refused_in_favour_of_a_modulus() {
    let h = generated(&["ab"]);
    let signed = Lift::preimage(h.clone()).congruence_closure(&budget()).unwrap_err();
    assert_eq!(h.congruence_closure(&budget()).unwrap_err(), signed);
    assert!(signed.kind() == ErrorKind::NotApplicable && signed.to_string().contains("modulus"));
}
