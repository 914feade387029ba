//! Normalisers and mirror images.

use psl2z::{Class, Subgroup};

use crate::common::slow::{Dice, basis, conjugacy_class};
use crate::shapes::{cover, flawed_ring, ring, torus};
use crate::*;

fn automorphisms(h: &Subgroup) -> u64 {
    h.symmetry(&budget()).unwrap().automorphisms.unwrap()
}

fn assert_agrees_with_slow_methods(h: &Subgroup) {
    let (normalising, mirror) = (slow::normalising(h), slow::mirror(h));
    let symmetry = h.symmetry(&budget()).unwrap();
    assert_eq!(symmetry.automorphisms, Some(normalising.len() as u64), "{h:?}");
    assert_eq!(
        h.normalizer(&budget()).unwrap(),
        slow::generated(&[basis(h), normalising].concat())
    );
    assert_eq!(h.mirror(&budget()).unwrap(), mirror);
    assert_eq!(symmetry.is_reflexible, conjugacy_class(h) == conjugacy_class(&mirror), "{h:?}");
}

#[test]
fn every_small_subgroup_agrees_with_the_slow_methods() {
    let small = all_up_to(Class::All, 9);
    small.iter().filter(|&h| *h != trivial()).for_each(assert_agrees_with_slow_methods);
    classes_up_to(14).iter().for_each(assert_agrees_with_slow_methods);
}

#[test]
fn symmetric_and_nearly_symmetric_graphs_agree_with_the_slow_methods() {
    let mut dice = Dice::new(4);
    let mut graphs = Vec::from_iter((1..12).map(|i| ring(24, &[0, i, 12, 12 + i])));
    graphs.extend([torus(4, 2, 1), torus(7, 1, 3), flawed_ring(4, 1), flawed_ring(4, 2)]);
    for base in [torus(4, 1, 2), read("Gamma(4)"), random(Class::CyclicallyReduced, 20, 0)] {
        for _ in 0..10 {
            let crossed = [(); 3].map(|()| 1 + dice.below(base.size() as usize) as u32);
            graphs.extend(cover(&base, 2, |v, sheet| sheet ^ u32::from(crossed.contains(&v))));
        }
    }
    for h in graphs {
        assert_agrees_with_slow_methods(&h);
        let g = slow::element(&dice.word(40));
        let moved = |k: &Subgroup| k.conjugate(&g, &budget()).unwrap();
        assert_eq!(moved(&h).normalizer(&budget()), Ok(moved(&h.normalizer(&budget()).unwrap())));
        assert_eq!(moved(&h).symmetry(&budget()), h.symmetry(&budget()));
    }
}

#[test]
fn the_trivial_subgroup_is_normal_and_finite_ones_are_their_own_normalisers() {
    let symmetry = trivial().symmetry(&budget()).unwrap();
    assert_eq!((symmetry.automorphisms, symmetry.is_reflexible), (None, true));
    assert_eq!(trivial().normalizer(&budget()).unwrap(), read("a, b"));
    assert_eq!(trivial().mirror(&budget()).unwrap(), trivial());
    for h in ["a", "b", "babaBaB", "abaBabaBa"].map(read) {
        assert_eq!((h.normalizer(&budget()).unwrap(), automorphisms(&h)), (h, 1));
    }
}

/// Trying every image of one vertex would take some 10⁹ steps for each of these.
#[test]
fn large_awkward_graphs_are_quick() {
    // The translations, and the half turn.
    assert_eq!(automorphisms(&torus(8000, 1, 2)), 2 * 8000);
    assert_eq!(read("(ab)^30000").normalizer(&budget()).unwrap(), read("ab"));
    assert_eq!(automorphisms(&ring(30_000, &[0, 9000, 15_000, 24_000])), 2);
    assert_eq!(automorphisms(&flawed_ring(3000, 1)), 1);
    assert_eq!(automorphisms(&read("Gamma(47)")), 47 * 46 * 48 / 2);
}
