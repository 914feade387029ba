//! Subgroups given by a modulus and matrices, and `GammaH`.

mod common;

use std::collections::{HashMap, HashSet};

use num_integer::Integer;
use psl2z::{Budget, Element, ErrorKind, Family, Lift, Limit, Limits, Subgroup, notation};
use rand::rngs::ChaCha8Rng;
use rand::{RngExt, SeedableRng};
use serde_json::json;

type Rows = [[i64; 2]; 2];

const IDENTITY: Rows = [[1, 0], [0, 1]];
const S: Rows = [[0, -1], [1, 0]];
const T: Rows = [[1, 1], [0, 1]];

fn times(x: Rows, [[p, q], [r, s]]: Rows, n: i64) -> Rows {
    x.map(|[u, v]| [u * p + v * r, u * q + v * s].map(|entry| entry.rem_euclid(n)))
}

fn determinant([[p, q], [r, s]]: Rows, n: i64) -> i64 {
    (p * s - q * r).rem_euclid(n)
}

/// Every element of the group, by multiplying until nothing is new.
fn listed(generators: &[Rows], n: i64) -> HashSet<Rows> {
    let (mut group, mut pending) = (HashSet::new(), vec![times(IDENTITY, IDENTITY, n)]);
    while let Some(g) = pending.pop() {
        if group.insert(g) {
            pending.extend(generators.iter().map(|&h| times(g, h, n)));
        }
    }
    group
}

/// The slow, obvious way: list the group, then its cosets, and read how S and T permute those.
fn by_listing(generators: &[Rows], n: i64) -> Lift {
    let group = listed(generators, n);
    let members: Vec<_> = group.iter().copied().filter(|&g| determinant(g, n) == 1 % n).collect();
    let (mut numbers, mut cosets, mut images) = (HashMap::new(), Vec::new(), [vec![], vec![]]);
    let mut number = |g: Rows, cosets: &mut Vec<Rows>| {
        if !numbers.contains_key(&g) {
            cosets.push(g);
            numbers.extend(members.iter().map(|&h| (times(h, g, n), cosets.len())));
        }
        numbers[&g]
    };
    number(times(IDENTITY, IDENTITY, n), &mut cosets);
    while let Some(&g) = cosets.get(images[0].len()) {
        for (images, step) in images.iter_mut().zip([S, T]) {
            images.push(number(times(g, step, n), &mut cosets));
        }
    }
    let action = json!({"permutations": {"s": images[0], "t": images[1]}});
    let by_action = notation::lift(&action.to_string(), &Budget::default()).unwrap();
    // The signs are found again without the action: each generator of the image with those signs
    // whose reduction is listed.
    let basis = by_action.image().basis(&Budget::default()).unwrap();
    let signed =
        basis.iter().map(|g| g.word.matrix()).chain([psl2z::Word::default().matrix()]).flat_map(
            |g| {
                [1, -1].map(|sign| {
                    g.entries().clone().map(|row| row.map(|x| i64::try_from(x).unwrap() * sign))
                })
            },
        );
    let inside = signed.filter(|&g| group.contains(&times(g, IDENTITY, n)));
    let inside = inside.map(|g| Element::from_rows(g.map(|row| row.map(Into::into))).unwrap());
    let by_generators = Lift::generated_by(&Vec::from_iter(inside), &Budget::default()).unwrap();
    assert_eq!(by_action, by_generators, "{generators:?} mod {n}");
    by_generators
}

#[test]
fn the_reference_groups_have_their_graphs_and_indices() {
    let budget = Budget::default();
    for case in common::reference("moduli")["cases"].as_array().unwrap() {
        let text = case["subgroup"].to_string();
        let h = notation::subgroup(&text, &budget).unwrap();
        assert_eq!(json!({"a": Vec::from_iter(h.a()), "b": Vec::from_iter(h.b())}), case["graph"]);
        let lift = notation::lift(&text, &budget).unwrap();
        assert_eq!((lift.image(), lift.index()), (&h, case["sl2z_index"].as_u64()), "{text}");
    }
}

#[test]
fn random_groups_have_the_cosets_that_a_listing_gives() {
    let (mut random, budget) = (ChaCha8Rng::seed_from_u64(3), Budget::default());
    let mut without_minus_identity = 0;
    for n in [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 15, 16, 18] {
        for round in 0..24 {
            // Matrices near the diagonal modulo a divisor generate proper subgroups.
            let divisors: Vec<i64> = (1..=n).filter(|d| n % d == 0).collect();
            let [upper, lower] = [(); 2].map(|()| divisors[random.random_range(0..divisors.len())]);
            let matrices = std::iter::repeat_with(|| {
                [[1, upper], [lower, 1]].map(|row| row.map(|d| d * random.random_range(-n..n)))
            });
            let invertible = matrices.filter(|&g| determinant(g, n).gcd(&n) == 1);
            let generators: Vec<_> = invertible.take(1 + round % 3).collect();
            let lift = Lift::modulo(n as u64, &generators, &budget).unwrap();
            assert_eq!(lift, by_listing(&generators, n), "{generators:?} mod {n}");
            assert_eq!(Subgroup::modulo(n as u64, &generators, &budget).as_ref(), Ok(lift.image()));
            without_minus_identity += usize::from(!lift.contains_minus_identity());
        }
    }
    assert!(without_minus_identity > 50, "{without_minus_identity}");
}

#[test]
fn large_moduli_give_the_named_groups() {
    let budget = Budget::default();
    // 3 and -1 generate the units modulo a power of 2, and with 7 and 11 those modulo 10,000.
    for (n, units) in [(10_000, &[3, -1, 7, 11][..]), (16_384, &[3, -1]), (10_007, &[5])] {
        let diagonals = units.iter().flat_map(|&u| [[[u, 0], [0, 1]], [[1, 0], [0, u]]]);
        for (shear, family) in [(T, Family::Gamma0), ([[1, 0], [1, 1]], Family::GammaUpper0)] {
            let borel: Vec<_> = diagonals.clone().chain([shear]).collect();
            assert_eq!(Lift::modulo(n, &borel, &budget), Lift::named(family, n, &budget));
        }
        assert_eq!(Lift::gamma_h(n, units, &budget), Lift::named(Family::Gamma0, n, &budget));
    }
    assert_eq!(Subgroup::modulo(100_000, &[S, T], &budget).unwrap().index(), Some(1));
}

#[test]
fn named_groups_with_signs_are_those_of_their_congruences() {
    let budget = Budget::default();
    for n in 1..=12 {
        let units = (1..=n).filter(|u: &i64| u.gcd(&n) == 1);
        let torus: Vec<_> = units.flat_map(|u| [[[u, 0], [0, 1]], [[1, 0], [0, u]]]).collect();
        let lower = [[1, 0], [1, 1]];
        for (family, generators) in [
            (Family::Gamma, vec![]),
            (Family::Gamma1, vec![T]),
            (Family::GammaUpper1, vec![lower]),
            (Family::Gamma0, [&torus[..], &[T]].concat()),
            (Family::GammaUpper0, [&torus[..], &[lower]].concat()),
        ] {
            assert_eq!(Lift::named(family, n as u64, &budget), Ok(by_listing(&generators, n)));
        }
    }
}

/// This sees a transposed or a negated group, which has all the same invariants.
#[test]
fn an_integer_matrix_is_a_member_exactly_when_its_reduction_is_listed() {
    let (mut random, budget) = (ChaCha8Rng::seed_from_u64(4), Budget::default());
    let generators = [[[1, 2], [0, 3]], [[5, 0], [4, 1]]];
    let (group, lift) = (listed(&generators, 8), Lift::modulo(8, &generators, &budget).unwrap());
    let mut members = 0;
    for _ in 0..1000 {
        let factors = (0..24).map(|_| if random.random_range(0..3) == 0 { S } else { T });
        let plain =
            |x: Rows, [[p, q], [r, s]]: Rows| x.map(|[u, v]| [u * p + v * r, u * q + v * s]);
        let g = factors.fold(IDENTITY, plain);
        let element = Element::from_rows(g.map(|row| row.map(Into::into))).unwrap();
        let is_member = lift.contains_subgroup(&Lift::generated_by(&[element], &budget).unwrap());
        assert_eq!(is_member, group.contains(&times(g, IDENTITY, 8)), "{g:?}");
        members += usize::from(is_member);
    }
    assert!(members > 10, "{members}");
}

#[test]
fn refusals_name_their_cause() {
    let budget = Budget::default();
    let error = Subgroup::modulo(6, &[T, [[2, 1], [0, 1]]], &budget).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::InvalidElement);
    assert!(
        error.to_string().starts_with("generator 2: [[2, 1], [0, 1]] is not invertible modulo 6")
    );
    let error = Subgroup::gamma_h(33, &[2, 6], &budget).unwrap_err();
    assert!(error.to_string().starts_with("6 is not a unit modulo 33"));
    assert_eq!(Subgroup::modulo(0, &[], &budget).unwrap_err().kind(), ErrorKind::InvalidDocument);

    let kind = |n, budget: &Budget| Subgroup::modulo(n, &[], budget).unwrap_err().kind();
    assert_eq!(kind(100_001, &budget), ErrorKind::LimitExceeded(Limit::Modulus));
    assert_eq!(kind(99_991, &budget), ErrorKind::LimitExceeded(Limit::Vertices));
    let small = |vertices| Budget::new(Limits::default().with(Limit::Vertices, vertices));
    assert_eq!(kind(7, &small(167)), ErrorKind::LimitExceeded(Limit::Vertices));
    assert_eq!(Subgroup::modulo(7, &[], &small(168)).unwrap().size(), 168);
}
