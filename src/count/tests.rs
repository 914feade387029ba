//! The crate's own entry points, and the claims. The public counts are checked against outside
//! values in `tests/counts.rs` and `tests/genus.rs`.

use super::*;
use crate::budget::audit::audit;

const ANY: SignatureFilter = SignatureFilter::ANY;

fn typed(order2: Option<u64>, order3: Option<u64>, rank: Option<u64>) -> SignatureFilter {
    TypeFilter { order2, order3, rank }.into()
}

#[test]
fn the_types_of_a_filter_are_sorted_and_share_out_its_count() {
    let budget = Budget::default();
    let filters = [
        ANY,
        ANY.with_genus(0),
        typed(Some(1), None, None),
        typed(Some(1), None, None).with_genus(1),
        typed(None, Some(0), Some(2)),
    ];
    for (class, filter) in Class::ALL.into_iter().flat_map(|c| filters.map(|f| (c, f))) {
        for n in [1, 2, 3, 12, 25] {
            let count = |types| {
                let filter = SignatureFilter { types, ..filter };
                by_signature(class, n, filter, UpTo::Equality, &budget).unwrap()
            };
            let types = by_type(class, n, filter, &budget).unwrap();
            assert!(types.is_sorted_by(|s, t| s.0 < t.0));
            assert!(types.iter().all(|(t, c)| c.bits() > 0 && *c == count((*t).into())));
            assert_eq!(types.iter().map(|(_, c)| c).sum::<BigUint>(), count(filter.types));
        }
    }
}

#[test]
fn claims_match_allocations() {
    use Class::{All, CyclicallyReduced, FiniteIndex, FreeFiniteIndex};
    use Sizes::{One, Table};
    use UpTo::{Conjugacy, Equality};
    let whole = typed(Some(6), Some(3), Some(300));
    for (class, sizes, filter, up_to) in [
        (All, One(5000), ANY, Equality),
        (All, Table(1500), ANY, Equality),
        (All, One(3000), whole, Equality),
        (All, Table(2500), whole.with_genus(0), Equality),
        (All, One(600), ANY.with_genus(3), Equality),
        (FiniteIndex, Table(500), typed(Some(0), None, None).with_cusps(3), Equality),
        (FreeFiniteIndex, One(3000), ANY.with_genus(0), Equality),
        (FiniteIndex, One(1200), ANY, Conjugacy),
        (FiniteIndex, Table(1200), ANY, Conjugacy),
        (CyclicallyReduced, One(2400), whole, Conjugacy),
        (FiniteIndex, One(480), ANY.with_genus(2), Conjugacy),
        (FreeFiniteIndex, Table(400), ANY.with_cusps(2), Conjugacy),
    ] {
        audit(|budget| counts(class, sizes, filter, up_to, budget));
    }
    audit(|budget| by_type(All, 400, typed(None, None, Some(9)), budget));
}
