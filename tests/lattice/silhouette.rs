//! Silhouettes.

use psl2z::Class;

use crate::common::slow::{Dice, conjugacy_class};
use crate::*;

#[test]
fn silhouettes_agree_with_the_slow_method() {
    let mut subgroups = all_up_to(Class::All, 10);
    for class in Class::ALL {
        subgroups.extend((0..20).map(|index| random(class, 60, index)));
    }
    for h in subgroups {
        let (silhouette, rank) = (h.silhouette(&budget()).unwrap(), h.isomorphism_type().rank);
        let expected = match rank {
            0 => read("a, b"),
            1 => read("ab"),
            _ => slow::silhouette(&h),
        };
        assert_eq!(silhouette, expected, "{h:?}");
        assert!(rank < 2 || silhouette.is_free() && silhouette.index() == Some(6 * (rank - 1)));
    }
}

#[test]
fn conjugates_have_conjugate_silhouettes() {
    let mut dice = Dice::new(8);
    for index in 0..20 {
        let h = random(Class::All, 80, index);
        let k = h.conjugate(&slow::element(&dice.word(30)), &budget()).unwrap();
        let [h, k] = [h, k].map(|h| conjugacy_class(&h.silhouette(&budget()).unwrap()));
        assert_eq!(h, k);
    }
}
