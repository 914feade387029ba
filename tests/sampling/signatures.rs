//! Samples of a given genus, or with a given number of cusps.

use psl2z::Class::{self, *};
use psl2z::enumerate::UpTo;
use psl2z::sample::Sampler;
use psl2z::statistics::{Statistic, distribution_by_signature};
use psl2z::{Budget, ErrorKind, SignatureFilter, Subgroup};

use crate::common::chi_square::{THRESHOLD, assert_fits};
use crate::common::listed;
use crate::{COARSE, FINE, assert_uniform, mean_and_variance, samples, signature};

/// Whether `filter` keeps `h`, by its geometry.
fn keeps(filter: SignatureFilter, h: &Subgroup) -> bool {
    let geometry = h.geometry(&Budget::default()).unwrap();
    filter.types.keeps(h.isomorphism_type())
        && filter.genus.is_none_or(|genus| genus == geometry.genus)
        && filter.cusps.is_none_or(|cusps| cusps == geometry.cusp_widths.len() as u64)
}

/// The listing by type, filtered afterwards, so that it owes nothing to any other use of the genus.
fn list(class: Class, n: u64, filter: SignatureFilter) -> Vec<Subgroup> {
    let mut list = listed(class, n, filter.types, UpTo::Equality);
    list.retain(|h| keeps(filter, h));
    list
}

#[test]
fn every_genus_and_number_of_cusps_is_uniform_on_its_listing() {
    let genera = Class::ALL.map(|class| (class, 7, "- - -; 0 -")).into_iter();
    let tori = Class::ALL.map(|class| (class, 10, "- - -; 1 -"));
    let cusps = ["- - -; - 1", "- - -; - 2", "- - -; - 3"].map(|parts| (FiniteIndex, 10, parts));
    for (class, largest, parts) in genera.chain(tori).chain(cusps) {
        for n in 1..=largest {
            let (filter, list) = (signature(parts), list(class, n, signature(parts)));
            if list.is_empty() {
                let refusal = Sampler::by_signature(class, n, filter, &Budget::default());
                assert_eq!(refusal.unwrap_err().kind(), ErrorKind::EmptyClass);
            } else {
                assert_uniform(class, n, filter, &list, COARSE);
            }
        }
    }
}

#[test]
fn signatures_with_whole_and_partial_types_are_uniform_on_their_listings() {
    let cases = [
        (All, 6, "- - -; 0 -", FINE),
        (FreeFiniteIndex, 12, "- - -; 0 -", FINE),
        (Free, 12, "- - -; 1 -", FINE),
        (FiniteIndex, 12, "- - -; - 2", FINE),
        (FreeFiniteIndex, 18, "- - -; 0 -", COARSE),
        (FreeFiniteIndex, 18, "- - -; 2 -", COARSE),
        (FreeFiniteIndex, 18, "- - -; - 3", COARSE),
        (CyclicallyReducedFree, 12, "- - -; 0 -", COARSE),
        (Free, 11, "- - -; 0 -", COARSE),
        (All, 8, "1 - -; 0 -", COARSE),
        (All, 8, "- 0 -; 0 -", COARSE),
        (All, 8, "- - 0; 0 -", COARSE),
        (All, 10, "0 0 2; 0 -", COARSE),
        (All, 13, "1 - -; 1 -", COARSE),
        (CyclicallyReduced, 13, "- 1 2; 1 -", COARSE),
        (FiniteIndex, 15, "- - -; 0 4", COARSE),
        (FiniteIndex, 15, "- 0 -; - 2", COARSE),
        (FiniteIndex, 16, "0 - -; - 2", COARSE),
        (FiniteIndex, 13, "1 1 2; - 3", COARSE),
    ];
    for (class, n, parts, bias) in cases {
        let filter = signature(parts);
        assert_uniform(class, n, filter, &list(class, n, filter), bias);
    }
}

/// To keep a type while its core is drawn again would pass the tests of one rank, and fail here.
#[test]
fn types_follow_their_exact_laws_given_the_genus_or_the_cusps() {
    let cases = [
        (All, 120, "- - -; 0 -"),
        (All, 120, "- - -; 3 -"),
        (Free, 121, "- - -; 5 -"),
        (FiniteIndex, 120, "- - -; 6 -"),
        (FiniteIndex, 50, "- - -; - 6"),
    ];
    for (class, n, parts) in cases {
        let filter = signature(parts);
        let types = samples(class, n, filter, 3).take(4000).map(|h| h.isomorphism_type());
        let draws = Vec::from_iter(types.map(|t| [t.order2, t.order3, t.rank]));
        for (i, of) in
            [Statistic::Order2, Statistic::Order3, Statistic::Rank].into_iter().enumerate()
        {
            let law = distribution_by_signature(class, n, filter, of, &Budget::default()).unwrap();
            let weights = law.rows.iter().map(|row| (row.value, row.probability));
            assert_fits(draws.iter().map(|values| values[i]), weights, (class, n, parts, of));
        }
    }
}

#[test]
fn large_samples_have_their_signature() {
    let planar = Class::ALL.map(|class| (class, 60_000, "- - -; 0 -"));
    let others = [
        (All, 100_001, "- 5 -; 0 -"),
        (CyclicallyReduced, 100_000, "20000 - 0; 0 -"),
        (All, 100_000, "- - -; 7880 -"),
        (All, 100_000, "- - 10; 2 -"),
        (FiniteIndex, 100_000, "- - -; - 12"),
        (FiniteIndex, 100_000, "- - -; 0 1000"),
        (FreeFiniteIndex, 60_000, "- - -; - 10002"),
    ];
    for (class, n, parts) in planar.into_iter().chain(others) {
        let h = samples(class, n, signature(parts), 4).next().unwrap();
        assert!(class.contains(&h) && h.size() == n && keeps(signature(parts), &h), "{parts}");
    }
}

/// The law of the width of the cusp at a uniform vertex, in a free subgroup of genus 0 and index 6j.
///
/// A face of degree 1, 2 or 3 with a root dart is made in just one way from a rooted map with two
/// vertices fewer: by a loop on a stalk at the root edge, by doubling a part of that edge, or by a
/// triangle in place of the root vertex. So each of these widths has the chance F(j - 1, 0)/F(j, 0),
/// which tends to 1/(12 √3).
#[test]
fn narrow_cusps_of_large_planar_samples_have_their_exact_frequency() {
    let ln_double_factorial =
        |k: u64| (1..=k).rev().step_by(2).map(|i| (i as f64).ln()).sum::<f64>();
    let ln_maps = |j: u64| {
        let below =
            ln_double_factorial(j + 2) + ln_double_factorial(j + 1) + ln_double_factorial(j);
        (2 * j + 1) as f64 * 2f64.ln() + ln_double_factorial(3 * j) - below
    };
    for (j, count) in [(100, 3000), (20_000, 30)] {
        let narrow = |h: Subgroup| {
            let widths = h.geometry(&Budget::default()).unwrap().cusp_widths;
            [1, 2, 3].map(|width| widths.iter().filter(|&&w| w == width).sum::<u64>())
        };
        let planar = samples(FreeFiniteIndex, 6 * j, signature("- - -; 0 -"), 5);
        let draws = Vec::from_iter(planar.take(count).map(narrow));
        let exact = (6 * j) as f64 * (ln_maps(j - 1) - ln_maps(j)).exp();
        for i in 0..3 {
            let (mean, variance) = mean_and_variance(draws.iter().map(|vertices| vertices[i]));
            let error = THRESHOLD * variance.sqrt();
            assert!(error < 0.03 * exact, "an error of {error} in {exact} would pass");
            assert!((mean - exact).abs() < error, "width {}: {mean} for {exact}", i + 1);
        }
    }
}
