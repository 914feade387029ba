//! The listing of subgroups, against exhaustive search, the counts and a census made with Sage.

#[path = "../common/mod.rs"]
mod common;
mod signatures;

use std::collections::{BTreeMap, HashSet};

use common::{ANY, digest, exhaustive, filter, listed, reference};
use psl2z::Class::{self, *};
use psl2z::enumerate::UpTo::{Conjugacy, Equality};
use psl2z::enumerate::{Listing, UpTo};
use psl2z::sample::Sampler;
use psl2z::{Budget, CombinatorialType, ErrorKind, Limit, Subgroup, TypeFilter, count};
use serde_json::json;

const REDUCED: [Class; 4] =
    [CyclicallyReduced, FiniteIndex, CyclicallyReducedFree, FreeFiniteIndex];

/// Every filter whose parts are open or at most these.
fn filters([order2, order3, rank]: [u64; 3]) -> impl Iterator<Item = TypeFilter> {
    let values = |most| (0..=most).map(Some).chain([None]);
    let orders = values(order2).flat_map(move |x| values(order3).map(move |y| (x, y)));
    orders.flat_map(move |(order2, order3)| {
        values(rank).map(move |rank| TypeFilter { order2, order3, rank })
    })
}

/// The subgroups from `offset` on.
fn from(
    offset: u64,
    class: Class,
    n: u64,
    filter: TypeFilter,
    up_to: UpTo,
) -> impl Iterator<Item = Subgroup> {
    let budget = Budget::default();
    let mut listing = Listing::new(class, n, filter, up_to, &budget).unwrap();
    listing.skip(offset, &budget).unwrap();
    std::iter::from_fn(move || listing.next_subgroup(&budget).unwrap())
}

/// The documented order, as a key to sort by.
fn place(h: &Subgroup) -> (u8, Vec<[u32; 3]>) {
    let mut rows = Vec::from_iter(h.a().zip(h.b()).map(|(a, b)| [a, b, 0]));
    for (v, w) in (1..).zip(h.b()).filter(|&(_, w)| w != 0) {
        rows[w as usize - 1][2] = v;
    }
    let part = if h.is_cyclically_reduced() { 0 } else { 1 + u8::from(rows[0][0] != 0) };
    (part, rows.iter().map(|row| row.map(|end| end.wrapping_sub(1))).collect())
}

/// Whether no other base gives a subgroup that is listed earlier.
fn is_first_of_its_class(h: &Subgroup) -> bool {
    let (a, b) = (Vec::from_iter(h.a()), Vec::from_iter(h.b()));
    (2..=h.size() as u32).all(|v| place(h) <= place(&exhaustive::based_at(&a, &b, v).unwrap()))
}

#[test]
fn exhaustive_search_finds_the_reference_counts() {
    let counts = &reference("counts")["counts"];
    for class in Class::ALL {
        for n in 1..=10 {
            let found = exhaustive::subgroups(class, n).len().to_string();
            assert_eq!(counts[class.to_string()][n as usize - 1], found, "{class} {n}");
        }
    }
}

#[test]
fn with_any_filter_the_listing_is_the_exhaustive_search_in_order() {
    for (class, n) in Class::ALL.into_iter().flat_map(|class| (1..=10).map(move |n| (class, n))) {
        let mut all = exhaustive::subgroups(class, n);
        all.sort_by_cached_key(place);
        let mut lists = vec![(Equality, all.clone())];
        if REDUCED.contains(&class) {
            lists.push((Conjugacy, all.into_iter().filter(is_first_of_its_class).collect()));
        }
        for (up_to, list) in lists {
            let types = Vec::from_iter(list.iter().map(Subgroup::isomorphism_type));
            for filter in filters([6, 4, 3]) {
                let kept = list.iter().zip(&types).filter(|&(_, &t)| filter.keeps(t));
                let found = listed(class, n, filter, up_to);
                assert!(found.iter().eq(kept.map(|(h, _)| h)), "{class} {n} {filter:?} {up_to:?}");
                let can_be_sampled = Sampler::new(class, n, filter, &Budget::default()).is_ok();
                assert_eq!(can_be_sampled, !found.is_empty(), "{class} {n} {filter:?}");
            }
        }
    }
}

#[test]
fn the_combinatorial_types_that_occur_are_those_of_the_exhaustive_search() {
    for size in 1..=10u64 {
        let found = exhaustive::subgroups(All, size);
        let found: HashSet<_> = found.iter().map(Subgroup::combinatorial_type).collect();
        for code in 0..(size + 1).pow(5) {
            let [a_edges, b_edges, a_loops, b_loops, b_triangles] =
                [0, 1, 2, 3, 4].map(|digit| code / (size + 1).pow(digit) % (size + 1));
            let t = CombinatorialType { size, a_edges, b_edges, a_loops, b_loops, b_triangles };
            assert_eq!(t.is_realizable(), found.contains(&t), "{t:?}");
        }
    }
}

#[track_caller]
fn assert_length(total: u64, class: Class, n: u64, filter: TypeFilter, up_to: UpTo) {
    let left = from(total.saturating_sub(1), class, n, filter, up_to).take(2).count() as u64;
    assert_eq!(left, total.min(1), "{class} {n} {filter:?}");
}

#[test]
fn listings_are_as_long_as_the_reference_counts() {
    let counts = reference("counts");
    let cases = Class::ALL.map(|class| (class, "counts", Equality, 60));
    let classes = REDUCED.map(|class| (class, "conjugacy_classes", Conjugacy, 18));
    for (class, table, up_to, most) in cases.into_iter().chain(classes) {
        for (n, total) in (1..=most).zip(counts[table][class.to_string()].as_array().unwrap()) {
            if let Ok(total) = total.as_str().unwrap().parse() {
                assert_length(total, class, n, ANY, up_to);
            }
        }
    }
}

#[test]
fn filtered_listings_are_as_long_as_the_counts() {
    for (class, filter) in
        Class::ALL.into_iter().flat_map(|c| filters([3, 2, 3]).map(move |f| (c, f)))
    {
        let totals = count::table(class, 27, filter, &Budget::default()).unwrap();
        for (n, total) in (1..).zip(totals).skip(21) {
            assert_length(total.try_into().unwrap(), class, n, filter, Equality);
        }
    }
}

#[test]
fn the_census_comes_out() {
    for row in reference("census")["rows"].as_array().unwrap() {
        let index = row["index"].as_u64().unwrap();
        let [subgroups, classes] = [Equality, Conjugacy].map(|up_to| {
            let list = listed(FiniteIndex, index, ANY, up_to);
            Vec::from_iter(list.iter().map(|h| h.geometry(&Budget::default()).unwrap()))
        });
        let mut by_genus = BTreeMap::new();
        subgroups.iter().for_each(|g| *by_genus.entry(g.genus).or_insert(0) += 1);
        let found = json!({
            "index": index,
            "subgroups": subgroups.len(),
            "conjugacy_classes": classes.len(),
            "congruence_subgroups": subgroups.iter().filter(|g| g.is_congruence).count(),
            "congruence_classes": classes.iter().filter(|g| g.is_congruence).count(),
            "normal_subgroups": subgroups.iter().filter(|g| g.is_normal).count(),
            "subgroups_by_genus": by_genus,
        });
        assert_eq!(&found, row);
    }
}

#[test]
fn skipping_is_stepping() {
    let cases = [
        (All, 1, "- - -", Equality),
        (All, 7, "- - -", Equality),
        (All, 10, "1 - 1", Equality),
        (Free, 11, "- - -", Equality),
        (FiniteIndex, 13, "- - -", Conjugacy),
    ];
    for (class, n, parts, up_to) in cases {
        let list = listed(class, n, filter(parts), up_to);
        for offset in (0..list.len() + 2).chain([usize::MAX]) {
            let found = from(offset as u64, class, n, filter(parts), up_to).take(3);
            assert!(found.eq(list.iter().skip(offset).take(3).cloned()), "{class} {n} {offset}");
        }
        let budget = Budget::default();
        let mut listing = Listing::new(class, n, filter(parts), up_to, &budget).unwrap();
        for h in list.iter().step_by(8) {
            assert_eq!(listing.next_subgroup(&budget).unwrap().as_ref(), Some(h));
            listing.skip(7, &budget).unwrap();
        }
        assert_eq!(listing.next_subgroup(&budget), Ok(None));
    }
}

#[test]
fn large_sizes_are_listed_in_order_from_any_offset() {
    let cases = [(All, 20_000, "- - -"), (Free, 5001, "- - 1"), (FiniteIndex, 6002, "0 - 40")];
    for (class, n, parts) in cases {
        let start = |offset| from(offset, class, n, filter(parts), Equality);
        let list = Vec::from_iter(start(0).take(5).chain(start(1 << 53).take(20)));
        assert!(list.iter().all(|h| class.contains(h) && h.size() == n));
        assert!(list.iter().all(|h| filter(parts).keeps(h.isomorphism_type())));
        assert!(list.iter().map(place).is_sorted_by(|h, k| h < k));
        assert_eq!(start((1 << 53) + 19).next().as_ref(), Some(&list[24]));
    }
}

/// More than 64 vertices take more than one word of the set of rivals.
#[test]
fn large_classes_are_the_first_subgroups_that_no_conjugate_precedes() {
    let cases = [
        (FiniteIndex, 130, "- - -"),
        (CyclicallyReducedFree, 70, "- - 1"),
        (FreeFiniteIndex, 72, "- - -"),
    ];
    for (class, n, parts) in cases {
        let firsts = from(0, class, n, filter(parts), Equality).filter(is_first_of_its_class);
        let classes = from(0, class, n, filter(parts), Conjugacy);
        assert!(classes.take(100).eq(firsts.take(100)), "{class} {n}");
    }
}

#[test]
fn what_cannot_be_listed_is_refused() {
    let refusal =
        |class, n, up_to| Listing::new(class, n, ANY, up_to, &Budget::default()).unwrap_err();
    assert_eq!(refusal(All, 0, Equality).kind(), ErrorKind::InvalidArgument);
    assert_eq!(refusal(All, u64::MAX, Equality).kind(), ErrorKind::LimitExceeded(Limit::CountSize));
    let past = ErrorKind::LimitExceeded(Limit::ConjugacySize);
    assert_eq!(refusal(FiniteIndex, 10_001, Conjugacy).kind(), past);
    for (class, reduced) in [(All, CyclicallyReduced), (Free, CyclicallyReducedFree)] {
        let error = refusal(class, 6, Conjugacy);
        assert_eq!(error.kind(), ErrorKind::NotApplicable);
        assert!(error.to_string().contains(&format!("use the class {reduced},")), "{error}");
    }
}

/// These values record what the first release gave. They are a promise: never update them.
#[test]
fn an_offset_gives_the_same_subgroups_for_good() {
    let pins = [
        (All, 1, "- - -", Equality, 0, 0x7b32_c380_85f4_faf1),
        (All, 12, "- - -", Equality, 23_000, 0x5308_ef16_e604_e9c1),
        (All, 1000, "- - -", Equality, 1 << 52, 0x5afd_3deb_ea8a_611f),
        (All, 40, "2 1 3", Equality, 1_000_000, 0x28b0_ae40_3d2a_e193),
        (Free, 31, "- - -", Equality, 100_000, 0x7698_79f5_3b2f_482d),
        (CyclicallyReduced, 14, "- - -", Conjugacy, 5000, 0xea68_ca5a_7263_31b1),
        (FiniteIndex, 20, "- 2 -", Conjugacy, 1000, 0x152d_d026_dbde_286f),
        (CyclicallyReducedFree, 20, "- - -", Conjugacy, 100, 0x9e66_a38b_ea9b_94e7),
        (FreeFiniteIndex, 24, "- - -", Conjugacy, 0, 0xd3e8_1bdf_58bd_a375),
    ];
    for (class, n, parts, up_to, offset, pin) in pins {
        let found = from(offset, class, n, filter(parts), up_to).take(100);
        assert_eq!(digest(found), pin, "{class} {n} {parts}");
    }
}
