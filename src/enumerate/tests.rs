//! What only the crate can see: threads, interruptions, claims and the amount of work.

use super::*;
use crate::budget::Grant;
use crate::budget::audit::audit;
use crate::{ErrorKind, Limits};

const ANY: SignatureFilter = SignatureFilter::ANY;

/// Grants any memory, so many threads, and so much time.
#[derive(Debug)]
struct Allowance {
    threads: usize,
    nanos: u64,
}

impl Grant for Allowance {
    fn covers(&self, claimed: Cost) -> bool {
        claimed.nanos <= self.nanos
    }

    fn threads(&self) -> usize {
        self.threads
    }
}

fn allowing(threads: usize, nanos: u64) -> Budget {
    Budget::granted(Limits::default(), Allowance { threads, nanos })
}

/// Runs `work` as a scheduler would: on a small grant, and again when that stops it.
fn retried<T>(stops: &mut u32, small: Budget, mut work: impl FnMut(&Budget) -> Result<T>) -> T {
    work(&small).unwrap_or_else(|error| {
        assert_eq!(error.kind(), ErrorKind::Interrupted);
        *stops += 1;
        work(&Budget::default()).unwrap()
    })
}

#[test]
fn an_interrupted_listing_keeps_its_place() {
    let budget = Budget::default();
    let starved = || Budget::granted(Limits::default(), Cost::default());
    for (filter, up_to) in
        [(ANY, UpTo::Equality), (ANY, UpTo::Conjugacy), (ANY.with_cusps(2), UpTo::Conjugacy)]
    {
        let new = || Listing::by_signature(Class::FiniteIndex, 20, filter, up_to, &budget);
        let (mut calm, mut harried, mut stops) = (new().unwrap(), new().unwrap(), 0);
        while let Some(h) = calm.next_subgroup(&budget).unwrap() {
            assert_eq!(retried(&mut stops, starved(), |b| harried.next_subgroup(b)), Some(h));
            calm.skip(5, &budget).unwrap();
            let mut count = 5;
            retried(&mut stops, starved(), |b| harried.skip(std::mem::take(&mut count), b));
        }
        assert_eq!(harried.next_subgroup(&budget), Ok(None));
        assert!(stops > 10, "{stops}");
    }
}

/// The dodecahedron is the only graph with these widths, and dead ends follow it.
#[test]
fn a_search_that_finds_nothing_stops_and_resumes() {
    let (budget, class) = (Budget::default(), Class::FiniteIndex);
    let mut listing =
        Listing::by_cusp_widths(class, 60, ANY, &[5; 12], UpTo::Equality, &budget).unwrap();
    let (mut found, mut stops) = (0, 0);
    loop {
        // The grant rises, as a scheduler's does, since one step may need more than the first.
        match listing.next_subgroup(&allowing(1, 50_000 + 1000 * stops)) {
            Ok(Some(_)) => found += 1,
            Ok(None) => break,
            Err(_) => stops += 1,
        }
    }
    assert!(found == 1 && stops > 3, "{found} {stops}");
}

/// Subgroups found ahead in rounds, on any threads and with interruptions, are those that single
/// steps find, and what the search says of them is true.
#[test]
fn rounds_keep_the_order() {
    let budget = Budget::default();
    let cases = [
        (Class::All, 13, ANY, UpTo::Equality),
        (Class::FiniteIndex, 22, ANY, UpTo::Conjugacy),
        (Class::Free, 20, ANY.with_genus(1), UpTo::Equality),
        (Class::FreeFiniteIndex, 36, ANY.with_genus(0), UpTo::Conjugacy),
    ];
    for ((class, n, filter, up_to), threads) in cases.into_iter().zip([2, 7, 3, 16]) {
        let new = || Listing::by_signature(class, n, filter, up_to, &budget).unwrap();
        let (mut stepping, mut sharing, mut stops) = (new(), new(), 0);
        let mut last: Option<Subgroup> = None;
        for (turn, count) in (0..).zip([300, 20_000, 1, 2500].into_iter().cycle()) {
            let grant = allowing(threads, if turn % 3 == 1 { 400_000 } else { u64::MAX });
            retried(&mut stops, grant, |budget| {
                while sharing.look_ahead(count, &mut budget.empty_claim(), budget)? {}
                Ok(())
            });
            let ready = sharing.ahead().min(count);
            for listed in (0..ready).map(|place| sharing.peek(place)) {
                let h = stepping.next_subgroup(&budget).unwrap().unwrap();
                assert_eq!(listed.rows, h.graph().rows());
                assert_eq!(*listed.combinatorial_type, h.combinatorial_type());
                let before = last.as_ref().map_or(&[][..], |last| last.graph().rows());
                assert!(before.starts_with(&listed.rows[..listed.shared_rows]));
                last = Some(h);
            }
            sharing.pass_ahead(ready);
            if ready < count {
                break;
            }
        }
        assert_eq!(stepping.next_subgroup(&budget), Ok(None));
        assert!(stops > 0, "{class}");
    }
}

/// The tests on the faces are not exact, and a large subtree with no graph in it would never end.
/// The grant is a number of steps, linear in the size.
#[test]
fn no_long_dead_end_lies_before_the_first_subgroups_of_a_signature() {
    let parts = || [None, Some(0), Some(1), Some(3)].into_iter();
    let types = parts().flat_map(|order2| parts().map(move |order3| (order2, order3)));
    let types = types.flat_map(|(order2, order3)| {
        [None, Some(2), Some(9), Some(30)].map(|rank| TypeFilter { order2, order3, rank })
    });
    let surfaces = [0, 1, 4, 15, 20].map(|genus| ANY.with_genus(genus));
    let surfaces = surfaces.into_iter().chain([1, 2, 7, 35].map(|cusps| ANY.with_cusps(cusps)));
    let mut searched = 0;
    for filter in
        types.flat_map(|types| surfaces.clone().map(move |s| SignatureFilter { types, ..s }))
    {
        for (class, n) in [(Class::All, 251), (Class::CyclicallyReduced, 250)]
            .into_iter()
            .chain((246..252).map(|n| (Class::FiniteIndex, n)))
        {
            let budget = allowing(1, 20_000 * n);
            if let Ok(mut listing) =
                Listing::by_signature(class, n, filter, UpTo::Equality, &budget)
            {
                let found =
                    listing.skip(100, &budget).and_then(|()| listing.next_subgroup(&budget));
                assert!(matches!(found, Ok(Some(_))), "{class} {n} {filter:?}");
                searched += 1;
            }
        }
    }
    assert!(searched > 700, "{searched}");
}

#[test]
fn claims_cover_what_is_allocated() {
    let cases = [
        (Class::All, 20_000, ANY, UpTo::Equality, 0, 3),
        (Class::FiniteIndex, 3000, ANY.with_genus(9), UpTo::Equality, 10, 100),
        (Class::CyclicallyReduced, 200, ANY, UpTo::Equality, 1 << 53, 1),
        (Class::FiniteIndex, 24, ANY, UpTo::Conjugacy, 30_000, 1),
        (Class::FiniteIndex, 24, ANY, UpTo::Conjugacy, 0, 30_000),
    ];
    for (class, n, filter, up_to, offset, count) in cases {
        audit(|budget| {
            let mut listing = Listing::by_signature(class, n, filter, up_to, budget)?;
            let started = budget.claim(listing.footprint())?;
            listing.skip(offset, budget)?;
            drop(started);
            let mut memory = budget.claim(listing.footprint())?;
            while listing.look_ahead(count, &mut memory, budget)? {}
            Ok(())
        });
    }
}
