//! Samples at sizes that cannot be listed, against exact counts, laws and means.

use psl2z::Class::{self, *};
use psl2z::statistics::{Statistic, distribution, means};
use psl2z::{Budget, Element, Subgroup, count};

use crate::common::chi_square::{THRESHOLD, assert_fits};
use crate::common::{ANY, filter};
use crate::{mean_and_variance, samples};

#[test]
fn a_type_is_cyclically_reduced_as_often_as_the_counts_say() {
    for (n, parts) in [(60, "0 0 1"), (61, "3 2 0"), (100, "4 3 5"), (100, "- - 14")] {
        let count = |class| {
            let count = count::subgroups(class, n, filter(parts), &Budget::default()).unwrap();
            count.to_string().parse::<f64>().unwrap()
        };
        let (all, reduced) = (count(All), count(CyclicallyReduced));
        let draws = samples(All, n, filter(parts), 2).take(5000).map(|h| h.is_cyclically_reduced());
        assert_fits(draws, [(true, reduced), (false, all - reduced)], (n, parts));
    }
}

const STATISTICS: [Statistic; 4] =
    [Statistic::Order2, Statistic::Order3, Statistic::Rank, Statistic::BEdges];

/// The values of [`STATISTICS`].
fn statistics(h: Subgroup) -> [u64; 4] {
    let t = h.isomorphism_type();
    [t.order2, t.order3, t.rank, h.combinatorial_type().b_edges]
}

#[test]
fn the_types_of_samples_follow_the_exact_distributions() {
    for (class, n) in Class::ALL.map(|class| (class, 120)).into_iter().chain([(Free, 121)]) {
        let draws = Vec::from_iter(samples(class, n, ANY, 3).take(5000).map(statistics));
        for (i, statistic) in STATISTICS.into_iter().enumerate() {
            let law = distribution(class, n, statistic, &Budget::default()).unwrap();
            let weights = law.rows.iter().map(|row| (row.value, row.probability));
            assert_fits(draws.iter().map(|values| values[i]), weights, (class, n, statistic));
        }
    }
}

#[test]
fn means_at_a_large_size_agree_with_the_statistics() {
    for (class, n) in Class::ALL.map(|class| (class, 12_000)).into_iter().chain([(Free, 12_001)]) {
        let draws = Vec::from_iter(samples(class, n, ANY, 4).take(300).map(statistics));
        let m = means(class, n, &Budget::default()).unwrap();
        for (i, exact) in [m.order2, m.order3, m.rank, m.b_edges].into_iter().enumerate() {
            let (mean, variance) = mean_and_variance(draws.iter().map(|values| values[i]));
            let is_near = (mean - exact.mean).abs() <= THRESHOLD * variance.sqrt() + 1e-6;
            assert!(is_near, "{class} {n} {:?}: {mean} for {}", STATISTICS[i], exact.mean);
        }
    }
}

/// The two methods share no step, and these numbers depend on more than the type.
#[test]
fn grown_and_revealed_graphs_of_one_type_look_alike() {
    let (n, parts) = (120, filter("- - 13"));
    let looks = |h: Subgroup| {
        let geometry = h.geometry(&Budget::default()).unwrap();
        let span = h.a().zip(1..).map(|(w, v)| u64::from(w.abs_diff(v))).sum();
        [geometry.genus, geometry.funnels, geometry.cusp_widths.iter().sum(), span]
    };
    let revealed = samples(Free, n, ANY, 5).filter(|h| parts.keeps(h.isomorphism_type()));
    let revealed = Vec::from_iter(revealed.take(4000).map(looks));
    let grown = Vec::from_iter(samples(Free, n, parts, 5).take(4000).map(looks));
    for i in 0..4 {
        let [x, y] = [&revealed, &grown].map(|all| mean_and_variance(all.iter().map(|x| x[i])));
        assert!((x.0 - y.0).abs() < THRESHOLD * (x.1 + y.1).sqrt(), "{i}: {x:?} and {y:?}");
    }
}

#[test]
fn a_sample_has_its_class_size_and_type_and_is_generated_by_its_basis() {
    let cases = Class::ALL.map(|class| (class, 600, "- - -"));
    let typed = [(All, 601, "4 9 30"), (All, 600, "7 - -"), (Free, 601, "- - 1")];
    for (class, n, parts) in cases.into_iter().chain(typed) {
        for h in samples(class, n, filter(parts), 7).take(20) {
            assert!(class.contains(&h) && h.size() == n);
            assert!(filter(parts).keeps(h.isomorphism_type()));
            let budget = Budget::default();
            let basis = h.basis(&budget).unwrap();
            let generators = Vec::from_iter(basis.into_iter().map(|g| Element::from(g.word)));
            assert_eq!(Subgroup::generated_by(&generators, &budget).unwrap(), h);
        }
    }
}
