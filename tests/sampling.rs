//! The law of the sampler, against exhaustive lists and exact statistics, and its seeded output.
//!
//! Every test has a fixed seed, and each comparison a significance level of about 10⁻⁶.

mod common;

use std::collections::BTreeSet;

use common::chi_square::{THRESHOLD, assert_fits, score};
use common::{ANY, digest, exhaustive, filter, listed};
use psl2z::Class::{self, *};
use psl2z::enumerate::UpTo;
use psl2z::sample::Sampler;
use psl2z::statistics::{Statistic, distribution, means};
use psl2z::{Budget, Element, ErrorKind, Limit, Limits, Subgroup, TypeFilter, count};

/// The samples 0, 1, … of a seed.
fn samples(class: Class, n: u64, filter: TypeFilter, seed: u64) -> impl Iterator<Item = Subgroup> {
    let budget = Budget::default();
    let sampler = Sampler::new(class, n, filter, &budget).unwrap();
    (0..).map(move |index| sampler.sample(seed, index, &budget).unwrap())
}

/// How far from uniform on `list` the draws are, with a hundred of them for each subgroup.
fn bias(draws: impl Iterator<Item = Subgroup>, list: &[Subgroup]) -> f64 {
    score(draws.take(1000 + 100 * list.len()), list.iter().map(|h| (h.clone(), 1.0)))
}

#[track_caller]
fn assert_uniform(class: Class, n: u64, filter: TypeFilter, list: &[Subgroup]) {
    let bias = bias(samples(class, n, filter, 1), list);
    assert!(bias < THRESHOLD, "{class} {n} {filter:?} is {bias:.1} deviations from uniform");
}

#[test]
fn every_class_is_uniform_on_its_exhaustive_list() {
    let small = Class::ALL.into_iter().flat_map(|class| (1..=7).map(move |n| (class, n)));
    let larger = [(FiniteIndex, 9), (CyclicallyReducedFree, 10), (Free, 8), (Free, 9)];
    for (class, n) in small.chain(larger) {
        let list = exhaustive::subgroups(class, n);
        if !list.is_empty() {
            assert_uniform(class, n, ANY, &list);
        }
    }
    assert_uniform(FreeFiniteIndex, 12, ANY, &listed(FreeFiniteIndex, 12, ANY, UpTo::Equality));
}

/// The sampler of Bassino, Nicaud and Weil for all subgroups. It draws a cyclically reduced graph,
/// and then either a base or a loop to remove, without weighting the graph by how many there are.
fn unweighted(n: u64) -> impl Iterator<Item = Subgroup> {
    use rand::{RngExt, SeedableRng};
    let mut random = rand::rngs::ChaCha8Rng::seed_from_u64(1);
    samples(CyclicallyReduced, n, ANY, 1).map(move |h| {
        let mut edges = [Vec::from_iter(h.a()), Vec::from_iter(h.b())];
        let places = (0..2).flat_map(|letter| (1..=n as u32).map(move |v| (letter, v)));
        let loops = Vec::from_iter(places.filter(|&(x, v)| edges[x][v as usize - 1] == v));
        let Some(&(letter, v)) = loops.get(random.random_range(0..loops.len() + n as usize)) else {
            return h;
        };
        edges[letter][v as usize - 1] = 0;
        exhaustive::based_at(&edges[0], &edges[1], v).unwrap()
    })
}

#[test]
fn the_same_test_rejects_the_sampler_of_the_paper() {
    for n in [2, 4, 6, 7] {
        let bias = bias(unweighted(n), &exhaustive::subgroups(All, n));
        println!("size {n}: {bias:.1} standard deviations");
        assert!(bias > THRESHOLD, "size {n}: {bias:.1}");
    }
}

#[test]
fn every_small_type_is_uniform_on_its_exhaustive_list() {
    for (class, n) in Class::ALL.into_iter().flat_map(|class| (1..=7).map(move |n| (class, n))) {
        let list = exhaustive::subgroups(class, n);
        for t in BTreeSet::from_iter(list.iter().map(Subgroup::isomorphism_type)) {
            let of_type = list.iter().filter(|h| h.isomorphism_type() == t);
            assert_uniform(class, n, t.into(), &Vec::from_iter(of_type.cloned()));
        }
    }
}

#[test]
fn larger_types_and_parts_of_types_are_uniform_on_the_listing() {
    let cases = [
        // Trees, with each kind of base.
        (FiniteIndex, 13, "5 1 0"),
        (CyclicallyReduced, 12, "2 2 0"),
        (All, 9, "1 2 0"),
        (All, 10, "1 2 0"),
        // One cycle, bare or with legs.
        (CyclicallyReducedFree, 12, "- - 1"),
        (Free, 10, "- - 1"),
        (Free, 11, "- - 1"),
        (All, 11, "1 1 1"),
        // A core of rank 2, and one of rank 3, which can fall apart.
        (All, 10, "0 0 2"),
        (All, 11, "1 0 2"),
        (FiniteIndex, 13, "1 1 2"),
        (FreeFiniteIndex, 12, "- - 3"),
        (Free, 15, "- - 3"),
        // Parts of a type.
        (All, 1, "- 1 -"),
        (All, 7, "- - 0"),
        (All, 8, "1 - -"),
        (All, 8, "- 0 1"),
        (CyclicallyReduced, 8, "2 - 0"),
        (FiniteIndex, 10, "- 1 -"),
        (FiniteIndex, 12, "2 - 2"),
        (Free, 7, "0 - -"),
    ];
    for (class, n, parts) in cases {
        assert_uniform(class, n, filter(parts), &listed(class, n, filter(parts), UpTo::Equality));
    }
}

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

/// The mean of `values`, and the variance of that mean.
fn mean_and_variance(values: impl Iterator<Item = u64>) -> (f64, f64) {
    let values = Vec::from_iter(values.map(|value| value as f64));
    let count = values.len() as f64;
    let mean = values.iter().sum::<f64>() / count;
    (mean, values.iter().map(|value| (value - mean).powi(2)).sum::<f64>() / count / (count - 1.0))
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
fn samples_that_differ_in_one_argument_are_independent() {
    type Question = (Class, u64, &'static str, u64);
    let pairs: [(Question, Question, usize); 7] = [
        ((All, 3, "- - -", 6), (All, 3, "- - -", 6), 1),
        ((All, 3, "- - -", 6), (All, 3, "- - -", 7), 0),
        ((All, 3, "- - -", 6), (All, 3, "- - -", 6 + (1 << 32)), 0),
        ((All, 3, "- - -", 6), (All, 2, "- - -", 6), 0),
        ((All, 3, "- - -", 6), (CyclicallyReduced, 3, "- - -", 6), 0),
        ((Free, 6, "- - -", 6), (Free, 6, "0 - -", 6), 0),
        ((All, 4, "1 - -", 6), (All, 4, "- 1 -", 6), 0),
    ];
    for (first, second, lag) in pairs {
        let [left, right] = [first, second].map(|(class, n, parts, _)| {
            let list = exhaustive::subgroups(class, n).into_iter();
            Vec::from_iter(list.filter(|h| filter(parts).keeps(h.isomorphism_type())))
        });
        let cells = left.iter().flat_map(|h| right.iter().map(|k| ((h.clone(), k.clone()), 1.0)));
        let [xs, ys] =
            [first, second].map(|(c, n, parts, seed)| samples(c, n, filter(parts), seed));
        let draws = xs.zip(ys.skip(lag)).step_by(lag + 1).take(15 * left.len() * right.len());
        assert_fits(draws, cells, (first, second));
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

#[test]
fn an_empty_class_names_the_condition_that_fails() {
    let cases = [
        (FreeFiniteIndex, 8, "- - -", "multiple of 6"),
        (CyclicallyReducedFree, 7, "- - -", "must be even"),
        (Free, 1, "- - -", "at least 2"),
        (Free, 8, "1 - -", "order2 and order3 must be 0"),
        (Free, 8, "- - 0", "rank must be at least 1"),
        (All, 1, "- - 1", "size 1 have rank 0"),
        (All, 5, "0 0 0", "trivial subgroup"),
        (CyclicallyReduced, 5, "1 0 0", "use the class all"),
        (All, 10, "2 1 3", "here 22"),
        (All, 7, "0 0 2", "here 9"),
        (CyclicallyReduced, 7, "- 0 2", "at least 9"),
        (FiniteIndex, 10, "- 2 -", "3 must divide"),
        (FiniteIndex, 12, "0 0 2", "must equal"),
        (All, 10, "18446744073709551615 - 18446744073709551615", "at least"),
    ];
    for (class, n, parts, reason) in cases {
        let error = Sampler::new(class, n, filter(parts), &Budget::default()).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::EmptyClass);
        assert!(error.to_string().contains(reason), "{error}");
    }
}

#[test]
fn limits_and_cancelling_are_obeyed() {
    let budget = Budget::new(Limits::default().with(Limit::Vertices, 5000));
    let refusal = |n, parts| Sampler::new(All, n, filter(parts), &budget).unwrap_err().kind();
    assert_eq!(refusal(0, "- - -"), ErrorKind::InvalidArgument);
    assert_eq!(refusal(u64::MAX, "- - -"), ErrorKind::LimitExceeded(Limit::SampleSize));
    assert_eq!(refusal(5001, "- - -"), ErrorKind::LimitExceeded(Limit::Vertices));
    assert_eq!(refusal(1001, "- - 3"), ErrorKind::LimitExceeded(Limit::DistributionSize));

    let sampler = Sampler::new(All, 5000, filter("0 0 3"), &budget).unwrap();
    budget.cancel();
    assert_eq!(sampler.sample(0, 0, &budget).unwrap_err().kind(), ErrorKind::Interrupted);
}

#[test]
fn threads_that_share_a_sampler_get_the_same_samples() {
    let sampler = Sampler::new(All, 50, ANY, &Budget::default()).unwrap();
    let backwards = || (0..20).rev().map(|i| sampler.sample(8, i, &Budget::default()).unwrap());
    let mut found = std::thread::scope(|s| s.spawn(|| Vec::from_iter(backwards())).join()).unwrap();
    found.reverse();
    assert_eq!(found, Vec::from_iter(samples(All, 50, ANY, 8).take(20)));
}

/// These values record what the first release gave. They are a promise: never update them.
#[test]
fn a_seed_gives_the_same_subgroups_for_good() {
    let first = samples(All, 10, ANY, 42).next().unwrap();
    assert!(first.a().eq([2, 1, 5, 6, 3, 4, 9, 10, 7, 8]));
    assert!(first.b().eq([3, 4, 0, 0, 0, 8, 5, 9, 6, 10]));

    let pins = [
        (All, 1, "- - -", 0x42cb_bac3_97cf_038d),
        (All, 12, "- - -", 0x3e34_d431_ec3f_ca4c),
        (All, 300_000, "- - -", 0x2c01_57bf_b949_6f55),
        (CyclicallyReduced, 12, "- - -", 0x89ab_9051_fe8c_3561),
        (CyclicallyReduced, 300_000, "- - -", 0x4c84_8b7b_9f53_a0e5),
        (FiniteIndex, 12, "- - -", 0xf149_7f92_bca1_ede9),
        (FiniteIndex, 300_000, "- - -", 0xd4b6_2648_5d11_d91d),
        (CyclicallyReducedFree, 12, "- - -", 0xf3fd_b496_ded9_fcde),
        (CyclicallyReducedFree, 300_000, "- - -", 0x655d_3fbd_bab4_645f),
        (Free, 12, "- - -", 0xfb10_719b_945a_4de7),
        (Free, 300_000, "- - -", 0x23d6_7cd3_943d_1f5e),
        (FreeFiniteIndex, 12, "- - -", 0x4954_e982_b580_19a9),
        (FreeFiniteIndex, 300_000, "- - -", 0xeb74_0c0f_c133_cfdd),
        (Free, 13, "- - -", 0xc085_4f39_8c4d_a572),
        (Free, 100_001, "- - -", 0x7e83_f4ba_3ccf_789a),
        (All, 1, "- 1 -", 0x18fa_25fb_cdec_a4f5),
        (All, 20, "1 2 0", 0x6c6a_1bbe_ecfa_0497),
        (All, 21, "1 1 1", 0x1af5_4674_85c0_9823),
        (All, 30, "2 - -", 0x12b3_015c_46b0_8dd5),
        (All, 100_000, "300 40 9000", 0x5f8f_b75d_d142_d209),
        (CyclicallyReduced, 200, "- - 20", 0x0dfe_02bf_bf22_d895),
        (FiniteIndex, 60, "- 3 -", 0x9486_14b9_ca9f_cc25),
        (FiniteIndex, 100_000, "33334 - 0", 0xaf5e_a4d1_d402_d181),
        (CyclicallyReducedFree, 20, "- - 1", 0x32d9_571b_2011_1363),
        (Free, 13, "0 0 -", 0x6e6b_3c14_ff6b_0301),
        (Free, 25, "- - 3", 0x0353_25d5_c3a4_c67d),
        (FreeFiniteIndex, 12, "- - 3", 0xf670_973d_9616_7131),
    ];
    for (class, n, parts, pin) in pins {
        let count = (1000 / n as usize).max(1);
        let drawn = samples(class, n, filter(parts), (1 << 53) - 1).take(count);
        assert_eq!(digest(drawn), pin, "{class} {n} {parts}");
    }
    let sampler = Sampler::new(All, 100, ANY, &Budget::default()).unwrap();
    assert_eq!(
        digest(sampler.sample(u64::MAX, u64::MAX, &Budget::default())),
        0xfbba_a931_027d_1272
    );
}
