//! Cosets, cusps, genus, normality and congruence.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use psl2z::{Class, Cusp, Element, Family, Subgroup};

use crate::common::exhaustive;
use crate::common::slow::{self, Dice};
use crate::shapes::{cover, torus};
use crate::{budget, element, generated, matrix, named, specimens};

/// The cycles of a partial injection of the vertices, which gives 0 where it is not defined.
fn cycles(h: &Subgroup, next: impl Fn(u32) -> u32) -> BTreeSet<BTreeSet<u32>> {
    let cycle = |start| {
        let (mut seen, mut v) = (BTreeSet::new(), start);
        while v != 0 && seen.insert(v) {
            v = next(v);
        }
        (v == start).then_some(seen)
    };
    (1..=h.size() as u32).filter_map(cycle).collect()
}

#[test]
fn cosets_are_the_shortlex_least_words() {
    for h in specimens() {
        let (mut least, mut queue) = (BTreeMap::new(), VecDeque::from([String::new()]));
        while let Some(word) = queue.pop_front() {
            let v = slow::walk(&h, 1, &word);
            if v != 0 && !least.contains_key(&v) {
                queue.extend(["a", "b", "B"].map(|letter| word.clone() + letter));
                least.insert(v, word);
            }
        }
        let cosets = h.cosets(&budget()).unwrap();
        assert!(cosets.iter().map(ToString::to_string).eq(least.into_values()));
    }
}

#[test]
fn there_is_one_cusp_on_each_closed_cycle_of_t() {
    for h in specimens() {
        let mut unclaimed = cycles(&h, |v| slow::walk(&h, v, "ab"));
        let mut widths = Vec::from_iter(unclaimed.iter().map(|cycle| cycle.len() as u64));
        widths.sort_unstable();
        assert_eq!(h.geometry(&budget()).unwrap().cusp_widths, widths);
        for (i, cusp) in h.cusps(&budget()).unwrap().into_iter().enumerate() {
            let Cusp { numerator: p, denominator: r, width, .. } = cusp;
            assert!(r > BigInt::ZERO || (i, &p, &r) == (0, &1.into(), &0.into()));
            // Any matrix that takes ∞ to the cusp leads to its cycle.
            let euclid = p.extended_gcd(&r);
            let g = Element::from(matrix([[p, -euclid.y], [r, euclid.x]]));
            let v = slow::walk(&h, 1, &g.word(&budget()).unwrap().to_string());
            let cycle = unclaimed.iter().find(|cycle| cycle.contains(&v)).unwrap().clone();
            assert_eq!(cycle.len() as u64, width);
            unclaimed.remove(&cycle);
        }
        assert!(unclaimed.is_empty());
    }
}

#[test]
fn the_genus_formulas_hold() {
    let mut dice = Dice::new(1);
    for h in specimens() {
        let (geometry, t) = (h.geometry(&budget()).unwrap(), h.isomorphism_type());
        let (genus, cusps) = (geometry.genus, geometry.cusp_widths.len() as u64);
        // The boundary of the ribbon graph, which turns back where an edge is missing.
        let first_of = |v, letters: &[&str]| {
            letters.iter().map(|x| slow::walk(&h, v, x)).find(|&w| w != 0).unwrap_or(v)
        };
        let faces = cycles(&h, |v| first_of(first_of(v, &["a"]), &["b", "B"])).len() as u64;
        assert_eq!(cusps + geometry.funnels, faces);
        assert_eq!(t.rank + 1, 2 * genus + faces);
        if let Some(index) = h.index() {
            assert_eq!(12 * genus + 3 * t.order2 + 4 * t.order3 + 6 * cusps, 12 + index);
            let level =
                geometry.cusp_widths.iter().fold(BigUint::from(1u8), |n, &w| n.lcm(&w.into()));
            assert_eq!((geometry.funnels, &geometry.level), (0, &Some(level)));
        } else {
            assert!(geometry.funnels > 0 && geometry.level.is_none() && !geometry.is_congruence);
        }
        let conjugate = h.conjugate(&element(&dice.word(20)), &budget()).unwrap();
        assert_eq!(conjugate.geometry(&budget()).unwrap(), geometry);
    }
}

#[test]
fn familiar_surfaces_have_their_ends() {
    // A disc, a cone, a punctured disc, an annulus, a pair of pants and a torus with one hole.
    let cases: [(&[&str], _); 6] = [
        (&[], (0, 0, 1)),
        (&["b"], (0, 0, 1)),
        (&["ab"], (0, 1, 1)),
        (&["abaB"], (0, 0, 2)),
        (&["(ab)^3", "(aB)^3"], (0, 2, 1)),
        (&["(abaB)^2", "aBab"], (1, 0, 1)),
    ];
    for (generators, expected) in &cases {
        let found = generated(generators).geometry(&budget()).unwrap();
        assert_eq!(&(found.genus, found.cusp_widths.len(), found.funnels), expected);
    }
}

#[test]
fn a_subgroup_is_normal_when_it_holds_the_conjugates_of_its_basis() {
    let tori = (0..7).map(|twist| torus(7, 1, twist)).chain([torus(3, 3, 0), torus(4, 2, 0)]);
    let principal = (1..8).map(|level| named(Family::Gamma, level));
    let index_six = exhaustive::subgroups(Class::FiniteIndex, 6);
    let mut normal = 0;
    for h in specimens().into_iter().chain(tori).chain(principal).chain(index_six) {
        let is_kept =
            |g: &String| [format!("a{g}a"), format!("B{g}b")].iter().all(|g| slow::contains(&h, g));
        let expected = slow::basis(&h).iter().all(is_kept);
        assert_eq!(h.geometry(&budget()).unwrap().is_normal, expected, "{h:?}");
        normal += usize::from(expected);
    }
    assert!(normal > 15);
}

/// By Wohlfahrt's theorem, a congruence subgroup of level N contains Γ(N).
#[test]
fn the_congruence_test_agrees_with_wohlfahrt() {
    const HIGHEST: u64 = 48;
    let principal = Vec::from_iter((1..=HIGHEST).map(|level| named(Family::Gamma, level)));
    let mut dice = Dice::new(2);
    let mut all =
        Vec::from_iter((1..=10).flat_map(|n| exhaustive::subgroups(Class::FiniteIndex, n)));
    for gamma in &principal[1..24] {
        for _ in 0..8 {
            let extra = generated(&[dice.word(30), dice.word(30).repeat(6)]);
            let h = Subgroup::join(&[gamma.clone(), extra], &budget()).unwrap();
            // Small covers of a congruence subgroup are the near misses.
            for sheets in [2, 2, 2, 3, 3] {
                let shifts =
                    Vec::from_iter((0..=h.size()).map(|_| dice.below(sheets as usize) as u32));
                all.extend(cover(&h, sheets, |v, sheet| (sheet + shifts[v as usize]) % sheets));
            }
            all.push(h);
        }
    }
    all.extend((1..=8).flat_map(|width| (0..width).map(move |twist| torus(width, 2, twist))));
    // The least index at which only the relation between the odd and the even part fails.
    let a = [2, 1, 5, 6, 3, 4, 9, 10, 7, 8, 12, 11, 15, 16, 13, 14, 18, 17];
    let b = [1, 3, 4, 2, 5, 7, 8, 6, 11, 9, 10, 13, 14, 12, 16, 17, 15, 18];
    all.push(Subgroup::from_graph(&a, &b, &budget()).unwrap());
    // Both answers must occur at odd levels, at powers of 2 and at mixed levels.
    let mut seen = BTreeMap::new();
    for h in all {
        let geometry = h.geometry(&budget()).unwrap();
        if let Ok(level @ ..=HIGHEST) = u64::try_from(geometry.level.unwrap()) {
            let expected = h.contains_subgroup(&principal[level as usize - 1]);
            assert_eq!(geometry.is_congruence, expected, "{h:?}");
            *seen
                .entry((level.is_odd(), level > 1 && level.is_power_of_two(), expected))
                .or_insert(0) += 1;
        }
    }
    assert!(seen.len() == 6 && seen.values().all(|&count| count >= 20), "{seen:?}");
    for h in
        principal.into_iter().chain([360, 1024, 3125].map(|level| named(Family::Gamma0, level)))
    {
        assert!(h.geometry(&budget()).unwrap().is_congruence);
    }
}
