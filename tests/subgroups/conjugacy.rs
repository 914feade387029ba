//! Conjugates and conjugators.

use psl2z::{Class, Family, Subgroup};

use crate::common::exhaustive;
use crate::common::slow::{self, Dice};
use crate::shapes::{caterpillar, cover, flawed_ring, ring, torus};
use crate::{budget, element, generated, named, specimens};

fn conjugate(h: &Subgroup, g: &str) -> Subgroup {
    h.conjugate(&element(g), &budget()).unwrap()
}

/// Whether there is a conjugator. If so, it must conjugate.
fn are_conjugate(h: &Subgroup, k: &Subgroup) -> bool {
    let g = h.conjugator(k, &budget()).unwrap();
    g.map(|g| assert_eq!(&h.conjugate(&g.into(), &budget()).unwrap(), k)).is_some()
}

/// Compares every pair with the slow method, the second of each moved by a random element.
fn assert_classified(subgroups: &[Subgroup]) {
    let mut dice = Dice::new(1);
    let classes = Vec::from_iter(subgroups.iter().map(slow::conjugacy_class));
    for (k, class_of_k) in subgroups.iter().zip(&classes) {
        let k = conjugate(k, &dice.word(k.size() as usize));
        for (h, class_of_h) in subgroups.iter().zip(&classes) {
            assert_eq!(are_conjugate(h, &k), class_of_h == class_of_k, "{h:?} and {k:?}");
        }
    }
}

#[test]
fn a_conjugate_is_generated_by_the_conjugates_of_a_basis() {
    let mut dice = Dice::new(2);
    for h in specimens() {
        for g in [dice.word(3), dice.word(30), dice.word(5) + &"ab".repeat(40) + &dice.word(5)] {
            let words = slow::basis(&h).into_iter().map(|word| slow::inverse(&g) + &word + &g);
            let k = generated(&Vec::from_iter(words));
            assert_eq!(conjugate(&h, &g), k);
            assert_eq!(h.conjugate(&slow::matrix(&g).into(), &budget()).unwrap(), k);
            assert!(are_conjugate(&h, &k) && are_conjugate(&k, &h));
        }
    }
}

#[test]
fn a_huge_conjugator_is_taken_while_it_stays_in_the_graph() {
    let (h, huge) = (named(Family::GammaUpper0, 7), "(ab)^7000000000000000000003");
    assert_eq!(conjugate(&h, huge), conjugate(&h, "ababab"));
    assert!(generated(&["a"]).conjugate(&element(huge), &budget()).is_err());
}

#[test]
fn small_subgroups_are_classified() {
    assert_classified(&Vec::from_iter((1..=6).flat_map(|n| exhaustive::subgroups(Class::All, n))));
    assert_classified(&exhaustive::subgroups(Class::FiniteIndex, 9));
}

#[test]
fn symmetric_graphs_are_classified() {
    let lattices =
        [1, 2, 3, 4, 6, 12].into_iter().flat_map(|w| (0..w).map(move |t| (w, 12 / w, t)));
    assert_classified(&Vec::from_iter(lattices.map(|(w, h, t)| torus(w, h, t))));
    assert_classified(&Vec::from_iter((0..31).map(|twist| torus(31, 1, twist))));
}

#[test]
fn nearly_periodic_graphs_are_classified() {
    let rings =
        (1..40).map(|i| ring(40, &[0, i])).chain((1..20).map(|i| ring(40, &[0, i, 20, 20 + i])));
    assert_classified(&Vec::from_iter(rings));
    assert_classified(&Vec::from_iter((1..24).map(|gap| flawed_ring(24, gap))));
}

/// Covers that double a torus look alike from most vertices, and have some symmetry but not all.
#[test]
fn partly_symmetric_graphs_are_classified() {
    let mut dice = Dice::new(3);
    for base in [torus(6, 1, 2), flawed_ring(4, 1), named(Family::Gamma, 4)] {
        let doubled = |_| {
            let crossed = [(); 2].map(|()| 1 + dice.below(base.size() as usize) as u32);
            cover(&base, 2, |v, sheet| sheet ^ u32::from(crossed.contains(&v)))
        };
        assert_classified(&Vec::from_iter((0..50).filter_map(doubled)));
    }
}

/// Trying every image of one vertex would take some 10⁹ steps for each of these pairs.
#[test]
fn large_awkward_graphs_are_told_apart() {
    for (h, k) in [
        (torus(8000, 1, 2), torus(8000, 1, 3)),
        (ring(30_000, &[9000, 20_000]), ring(30_000, &[9000, 20_001])),
        (flawed_ring(3000, 1), flawed_ring(3000, 2)),
        (caterpillar(20_000), caterpillar(20_001)),
    ] {
        assert!(!are_conjugate(&h, &k));
        assert!(are_conjugate(&h, &conjugate(&h, "(abaB)^700*(ab)^5000")));
    }
}
