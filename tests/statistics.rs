//! Estimates, means and distributions, against exhaustive search, exact counts and mpmath.

mod common;

use std::collections::BTreeMap;

use common::exhaustive;
use num_bigint::BigUint;
use num_traits::ToPrimitive;
use psl2z::statistics::{self, Asymptotics, Distribution, Mean, Means, Statistic};
use psl2z::{Budget, Class, ErrorKind, Limit, Limits, Subgroup, TypeFilter, count};

const STATISTICS: [Statistic; 4] =
    [Statistic::Order2, Statistic::Order3, Statistic::Rank, Statistic::BEdges];

/// Exact values give way to the expansion after 600. These sizes cover each residue modulo 6.
const AROUND_THE_CHANGE: [u64; 8] = [599, 600, 601, 602, 603, 604, 605, 606];

fn asymptotics(class: Class, n: u64) -> Asymptotics {
    statistics::asymptotics(class, n, &Budget::default()).unwrap()
}

fn means(class: Class, n: u64) -> Means {
    statistics::means(class, n, &Budget::default()).unwrap()
}

fn four(means: Means) -> [Mean; 4] {
    [means.order2, means.order3, means.rank, means.b_edges]
}

fn three(means: Means) -> [Option<f64>; 3] {
    let chances = means.log10_probability;
    [chances.finite_index, chances.free, chances.cyclically_reduced]
}

fn distribution(class: Class, n: u64, of: Statistic) -> Distribution {
    statistics::distribution(class, n, of, &Budget::default()).unwrap()
}

fn count(class: Class, n: u64) -> BigUint {
    count::subgroups(class, n, TypeFilter::ANY, &Budget::default()).unwrap()
}

/// Each class with each of these sizes at which it is not empty.
fn cases(sizes: impl IntoIterator<Item = u64>) -> impl Iterator<Item = (Class, u64)> {
    let all = sizes.into_iter().flat_map(|n| Class::ALL.map(|class| (class, n)));
    all.filter(|&(class, n)| count(class, n) != BigUint::ZERO)
}

#[track_caller]
fn assert_close(found: f64, expected: f64, digits: i32, case: impl std::fmt::Debug) {
    let is_close = (found - expected).abs() <= expected.abs() * 10f64.powi(-digits);
    assert!(is_close, "{case:?}: {found} is not {expected} to {digits} digits");
}

/// log₁₀ of a ratio of integers, by long division.
fn log10_ratio(part: &BigUint, whole: &BigUint) -> f64 {
    let shift = whole.bits() - part.bits();
    let quotient = ((part << (shift + 100)) / whole).to_f64().unwrap() / 2f64.powi(100);
    quotient.log10() - shift as f64 * 2f64.log10()
}

fn value(subgroup: &Subgroup, of: Statistic) -> u64 {
    match of {
        Statistic::Order2 => subgroup.isomorphism_type().order2,
        Statistic::Order3 => subgroup.isomorphism_type().order3,
        Statistic::Rank => subgroup.isomorphism_type().rank,
        _ => subgroup.combinatorial_type().b_edges,
    }
}

#[test]
fn distributions_equal_exhaustive_search() {
    for (class, n) in cases(1..=10) {
        let all = exhaustive::subgroups(class, n);
        let total = all.len() as f64;
        for (of, mean) in STATISTICS.into_iter().zip(four(means(class, n))) {
            let case = (class, n, of);
            let values: Vec<u64> = all.iter().map(|h| value(h, of)).collect();
            let mut expected = BTreeMap::<u64, BigUint>::new();
            values.iter().for_each(|&v| *expected.entry(v).or_default() += 1u8);

            let law = distribution(class, n, of);
            let rows: Vec<_> = law.rows.iter().map(|row| (row.value, row.count.clone())).collect();
            assert_eq!(rows, Vec::from_iter(expected), "{case:?}");

            let average = values.iter().sum::<u64>() as f64 / total;
            let squares: f64 = values.iter().map(|&v| (v as f64 - average).powi(2)).sum();
            assert_eq!((law.mean, mean.mean), (average, average), "{case:?}");
            assert_close(law.variance, squares / total, 12, case);

            for row in &law.rows {
                let share = |keep: fn(&u64, &u64) -> bool| {
                    values.iter().filter(|v| keep(v, &row.value)).count() as f64 / total
                };
                let shares = [share(u64::eq), share(u64::le), share(u64::ge)];
                assert_eq!([row.probability, row.at_most, row.at_least], shares, "{case:?}");
                let logs = [row.log10_probability, row.log10_at_most, row.log10_at_least];
                for (log, share) in logs.into_iter().zip(shares) {
                    assert_close(log, share.log10(), 11, case);
                }
            }
        }
    }
}

#[test]
fn probabilities_equal_exhaustive_search() {
    let properties: [fn(&Subgroup) -> bool; 3] =
        [|h| h.index().is_some(), Subgroup::is_free, Subgroup::is_cyclically_reduced];
    for (class, n) in cases(1..=10) {
        let all = exhaustive::subgroups(class, n);
        let expected = properties.map(|holds| {
            let count = all.iter().filter(|h| holds(h)).count();
            (count > 0).then(|| (count as f64 / all.len() as f64).log10())
        });
        assert_eq!(three(means(class, n)), expected, "{class} {n}");
    }
}

#[test]
fn distributions_sum_to_the_counts_and_give_the_means() {
    for (class, n) in cases(AROUND_THE_CHANGE.into_iter().chain([1000])) {
        for (of, mean) in STATISTICS.into_iter().zip(four(means(class, n))) {
            let law = distribution(class, n, of);
            assert_eq!(law.total, count(class, n));
            assert_eq!(law.rows.iter().map(|row| &row.count).sum::<BigUint>(), law.total);
            assert_close(mean.mean, law.mean, 12, (class, n, of));
        }
    }
}

/// The standard library reads a decimal fraction to the nearest double. Cutting it after 500 places
/// matters only to a ratio within 10⁻⁵⁰⁰ of a tie.
fn nearest(numerator: &BigUint, denominator: &BigUint) -> f64 {
    format!("{}e-500", numerator * BigUint::from(10u8).pow(500) / denominator).parse().unwrap()
}

#[test]
fn exact_ratios_are_rounded_once() {
    for (class, n) in cases([90, 108, 151, 240]) {
        for (of, mean) in STATISTICS.into_iter().zip(four(means(class, n))) {
            let Distribution { total, rows, variance, mean: found, .. } =
                distribution(class, n, of);
            let moment = |k| rows.iter().map(|row| &row.count * row.value.pow(k)).sum::<BigUint>();
            assert_eq!([found, mean.mean], [nearest(&moment(1), &total); 2], "{class} {n} {of:?}");
            assert_eq!(variance, nearest(&(moment(2) * &total - moment(1).pow(2)), &total.pow(2)));
            for (i, row) in rows.iter().enumerate() {
                let parts = [&rows[i..=i], &rows[..=i], &rows[i..]];
                let shares =
                    parts.map(|part| nearest(&part.iter().map(|r| &r.count).sum(), &total));
                assert_eq!([row.probability, row.at_most, row.at_least], shares, "{class} {n}");
            }
        }
    }
    // Every free subgroup of index 108 has rank 19.
    assert_eq!(distribution(Class::FreeFiniteIndex, 108, Statistic::Rank).mean, 19.0);
}

#[test]
fn tails_keep_their_digits_at_both_ends() {
    // Only the 2⁵⁰⁰ cycles have rank 1, and only they have 500 isolated b-edges.
    let law = distribution(Class::CyclicallyReducedFree, 1000, Statistic::BEdges);
    let [.., before, last] = &law.rows[..] else { panic!("too few rows") };
    assert_eq!((last.value, &last.count), (500, &(BigUint::from(1u8) << 500)));
    let log10 = log10_ratio(&last.count, &law.total);
    assert_close(last.log10_at_least, log10, 14, "upper tail");
    assert_close(before.log10_at_most, -10f64.powf(log10) / 10f64.ln(), 11, "its complement");

    let budget = Budget::new(Limits::default().with(Limit::DistributionSize, 2000));
    let law = statistics::distribution(Class::FiniteIndex, 2000, Statistic::Rank, &budget).unwrap();
    let first = &law.rows[0];
    assert!(first.at_most == 0.0 && first.log10_at_most < -400.0);
    assert_close(first.log10_at_most, log10_ratio(&first.count, &law.total), 14, "lower tail");
}

#[test]
fn estimates_are_the_exact_counts_rounded() {
    assert_estimates((1..=40).chain(AROUND_THE_CHANGE).chain([1001, 1002, 10_001, 10_002]));
}

#[test]
#[ignore = "slow"]
fn estimates_are_the_largest_exact_counts_rounded() {
    assert_estimates([99_996, 99_997]);
}

fn assert_estimates(sizes: impl IntoIterator<Item = u64>) {
    for (class, n) in cases(sizes) {
        let digits = count(class, n).to_string();
        let leading: f64 = format!("{}.{}", &digits[..1], &digits[1..]).parse().unwrap();
        let shown = asymptotics(class, n).estimate.unwrap().to_string();
        let (mantissa, exponent) = shown.split_once('e').unwrap();
        assert_eq!(exponent.parse(), Ok(digits.len() - 1), "{class} {n}");
        assert!((mantissa.parse::<f64>().unwrap() - leading).abs() < 0.5001e-7, "{class} {n}");
    }
}

#[test]
fn probabilities_are_ratios_of_exact_counts() {
    use Class::*;
    for (class, n) in cases(AROUND_THE_CHANGE.into_iter().chain([5001, 5004])) {
        let parts = match class {
            All => [FiniteIndex, Free, CyclicallyReduced],
            CyclicallyReduced => [FiniteIndex, CyclicallyReducedFree, class],
            FiniteIndex => [class, FreeFiniteIndex, class],
            CyclicallyReducedFree | Free => [FreeFiniteIndex, class, CyclicallyReducedFree],
            FreeFiniteIndex => [class; 3],
        };
        for (part, found) in parts.into_iter().zip(three(means(class, n))) {
            let (part, whole) = (count(part, n), count(class, n));
            assert_eq!(found.is_none(), part == BigUint::ZERO, "{class} {n}");
            if let Some(found) = found {
                assert_close(found, log10_ratio(&part, &whole), 11, (class, n));
            }
        }
    }
}

/// The pairs are counted here in exact integers, one vertex at a time.
#[test]
fn connected_probabilities_are_ratios_of_exact_counts() {
    for (class, n) in cases((2..=13).chain(AROUND_THE_CHANGE)) {
        let (reduced, loops, b_edges) = match class {
            Class::All | Class::CyclicallyReduced => (Class::CyclicallyReduced, 1u64, 1),
            Class::FiniteIndex => (class, 1, 0),
            Class::Free | Class::CyclicallyReducedFree => (Class::CyclicallyReducedFree, 0, 1),
            Class::FreeFiniteIndex => (class, 0, 0),
        };
        let start = || [1u8, 0, 0].map(BigUint::from);
        let (mut a, mut b) = (start(), start());
        for others in 0..n {
            let triangles = others * others.saturating_sub(1);
            a[2] = &a[0] * loops + &a[1] * others;
            b[2] = &b[0] * loops + &b[1] * (2 * b_edges * others) + &b[2] * triangles;
            a.rotate_right(1);
            b.rotate_right(1);
        }
        // Each subgroup has (n - 1)! labellings that put its base at a given vertex.
        let labellings: BigUint = (1..n).product();
        let expected = if class == Class::Free && n % 2 == 1 {
            nearest(&(count(class, n) * labellings), &(&a[1] * &b[0]))
        } else {
            nearest(&(count(reduced, n) * labellings), &(&a[0] * &b[0]))
        };
        let found = asymptotics(class, n).connected_probability.unwrap();
        assert_close(found, expected, 12, (class, n));
        assert!(n > 600 || found == expected, "{class} {n}");
    }
}

/// From the recurrences in 300-bit integers and the expansion in mpmath, where a mean is a finite
/// difference in the marking variable: the count, then order2, order3 and b_edges, then log₁₀ of
/// the share of cyclically reduced subgroups.
#[test]
fn rounding_errors_stay_small_at_ten_million() {
    #[rustfmt::skip]
    let expected = [
        (Class::All, 9_999_996, "1.1042010e10964403", [3161.6986255446, 214.70405669919, 46129.276049099], -0.00014661061457423),
        (Class::CyclicallyReduced, 9_999_996, "1.1038283e10964403", [3161.6986256024, 214.70405670667, 46129.276049167], 0.0),
        (Class::FiniteIndex, 9_999_996, "2.2963065e10944307", [3161.7083627233, 215.36909664554, 0.0], 0.0),
        (Class::CyclicallyReducedFree, 9_999_996, "7.0643893e10962936", [0.0, 0.0, 46129.943702829], 0.0),
        (Class::Free, 9_999_996, "7.0645410e10962936", [0.0, 0.0, 46129.943702763], -9.3276291039636e-6),
        (Class::Free, 9_999_997, "3.2891457e10962934", [0.0, 0.0, 46129.946787646], f64::NEG_INFINITY),
        (Class::FreeFiniteIndex, 9_999_996, "2.2567331e10942841", [0.0, 0.0, 0.0], 0.0),
    ];
    for (class, n, estimate, [order2, order3, b_edges], reduced) in expected {
        assert_eq!(asymptotics(class, n).estimate.unwrap().to_string(), estimate);
        let found = means(class, n);
        assert_close(found.order2.mean, order2, 11, (class, n));
        assert_close(found.order3.mean, order3, 11, (class, n));
        assert_close(found.b_edges.mean, b_edges, 11, (class, n));
        let found = found.log10_probability.cyclically_reduced;
        assert_close(10f64.powf(found.unwrap_or(f64::NEG_INFINITY)), 10f64.powf(reduced), 13, n);
    }
}

/// The logarithm of the equivalent of `docs/statistics.md` and the ratio to it, by mpmath with 60
/// digits. Up to 721 the counts are FLINT's quotient of series, those of free finite index are
/// Bender's expansion of the closed form of their pairs, and the last three are the estimates above.
#[test]
fn equivalents_and_ratios_equal_mpmath() {
    use Class::*;
    let budget = Budget::new(Limits::default().with(Limit::EstimateSize, 100_000_000));
    for (class, n, log10, ratio, digits) in [
        (All, 36, 14.3357127967388, 0.1697518333306, 12),
        (CyclicallyReduced, 36, 14.3357127967388, 0.1473348132453, 12),
        (FiniteIndex, 36, 10.6532358589816, 0.2871264104546, 12),
        (CyclicallyReducedFree, 36, 10.9950703922204, 0.7065920239456, 12),
        (Free, 36, 10.9950703922204, 0.7582257894089, 12),
        (Free, 37, 10.472336484198, 0.8251872305928, 12),
        (FreeFiniteIndex, 36, 7.50018505458062, 0.9552584810092, 12),
        (All, 720, 339.03854664772, 0.518939457412, 12),
        (CyclicallyReduced, 720, 339.03854664772, 0.4959272465178, 12),
        (FiniteIndex, 720, 306.842331322405, 0.6274048581588, 12),
        (CyclicallyReducedFree, 720, 324.191837407787, 0.9024251814625, 12),
        (Free, 720, 324.191837407787, 0.912870233073, 12),
        (Free, 721, 323.239192319547, 0.9688311687984, 12),
        (FreeFiniteIndex, 720, 292.18321368259, 0.998361196907, 12),
        (FreeFiniteIndex, 999_996, 927616.57633486, 0.999998833319347, 11),
        (FreeFiniteIndex, 99_999_996, 126095090.624931, 0.999999988333332, 10),
        (All, 9_999_996, 10964403.0771428, 0.92449663, 7),
        (FiniteIndex, 9_999_996, 10944307.392116, 0.930923136, 7),
        (Free, 9_999_997, 10962934.5175821, 0.998851641, 7),
    ] {
        let growth = statistics::asymptotics(class, n, &budget).unwrap();
        assert_close(growth.asymptotic_log10.unwrap(), log10, 14, (class, n));
        assert_close(growth.ratio.unwrap(), ratio, digits, (class, n));
    }
}

/// The error of an equivalent shrinks like n^(-1/6), which is a half for every factor of 64. A
/// wrong constant would make it level off.
#[test]
fn ratios_tend_to_one() {
    let odd_free = [(Class::Free, 1)];
    for (class, odd) in Class::ALL.map(|class| (class, 0)).into_iter().chain(odd_free) {
        let error = |n: u64| asymptotics(class, n + odd).ratio.unwrap().ln().abs();
        let errors = [1800, 1800 << 6, 1800 << 12].map(error);
        assert!(errors.windows(2).all(|e| e[1] < 0.6 * e[0]), "{class} {odd}: {errors:?}");
        assert!(errors[2] < 0.1, "{class} {odd}: {errors:?}");
    }
}

#[test]
fn means_tend_to_their_asymptotic_values() {
    for class in Class::ALL {
        let errors = [1800, 1800 << 12].map(|n| {
            let mut means = four(means(class, n));
            // The rank is n/6 at first sight, so look at what it lacks of that.
            means[2].mean -= n as f64 / 6.0;
            means[2].asymptotic_mean -= n as f64 / 6.0;
            means.map(|m| (m.mean - m.asymptotic_mean).abs() / m.asymptotic_mean.abs().max(1.0))
        });
        for (early, late) in errors[0].into_iter().zip(errors[1]) {
            assert!(late <= early / 2.0 && late < 0.12, "{class}: {errors:?}");
        }
    }
}

#[test]
fn only_the_equivalent_is_given_past_the_limit() {
    for n in [10_000_001, 1 << 53] {
        let growth = asymptotics(Class::All, n);
        let n = n as f64;
        assert_close(growth.asymptotic_log10.unwrap(), n / 6.0 * (n / 1f64.exp()).log10(), 2, n);
        assert_eq!(
            (growth.estimate, growth.ratio, growth.connected_probability),
            (None, None, None)
        );
    }
    assert_eq!(asymptotics(Class::FreeFiniteIndex, 1 << 53).asymptotic_log10, None);
}

#[test]
fn an_empty_class_has_the_estimate_zero_and_no_law() {
    let budget = Budget::default();
    for (class, n) in
        [(Class::Free, 1), (Class::CyclicallyReducedFree, 7), (Class::FreeFiniteIndex, 700)]
    {
        let growth = asymptotics(class, n);
        assert_eq!(growth.estimate.unwrap().to_string(), "0");
        assert_eq!(
            [growth.asymptotic_log10, growth.ratio, growth.connected_probability],
            [None; 3]
        );
        assert_eq!(statistics::means(class, n, &budget).unwrap_err().kind(), ErrorKind::EmptyClass);
        let error = statistics::distribution(class, n, Statistic::Rank, &budget).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::EmptyClass);
    }
}

#[test]
fn sizes_are_checked_against_the_right_limit() {
    use ErrorKind::{Interrupted, InvalidArgument, LimitExceeded};
    let refusals = |n, budget: &Budget| {
        [
            statistics::asymptotics(Class::All, n, budget).unwrap_err().kind(),
            statistics::means(Class::All, n, budget).unwrap_err().kind(),
            statistics::distribution(Class::All, n, Statistic::Rank, budget).unwrap_err().kind(),
        ]
    };
    let budget = Budget::default();
    assert_eq!(refusals(0, &budget), [InvalidArgument; 3]);
    let limits = [LimitExceeded(Limit::EstimateSize), LimitExceeded(Limit::DistributionSize)];
    for n in [(1 << 53) + 1, u64::MAX] {
        assert_eq!(refusals(n, &budget), [InvalidArgument, limits[0], limits[1]]);
    }
    budget.cancel();
    assert_eq!(refusals(1000, &budget), [Interrupted; 3]);

    // Small means come from exact counts, but do not answer to their limits.
    let strict = Limits::default().with(Limit::DistributionSize, 1).with(Limit::CountSize, 1);
    assert_eq!(statistics::means(Class::All, 50, &Budget::new(strict)), Ok(means(Class::All, 50)));
}
