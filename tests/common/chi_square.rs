//! Pearson's test that draws follow given weights.

use std::collections::HashMap;
use std::fmt::Debug;
use std::hash::Hash;

/// A normal variable passes this with probability 10⁻⁶, the significance level of every test.
pub const THRESHOLD: f64 = 4.75;

/// The chi-square statistic as a standard normal score, by the cube root of Wilson and Hilferty.
///
/// Neighbouring values are pooled until they expect ten draws. Panics on a draw that has no weight.
pub fn score<T: Eq + Hash + Debug>(
    draws: impl IntoIterator<Item = T>,
    weights: impl IntoIterator<Item = (T, f64)>,
) -> f64 {
    let mut seen = HashMap::new();
    draws.into_iter().for_each(|value| *seen.entry(value).or_insert(0.0) += 1.0);
    let weights = Vec::from_iter(weights.into_iter().filter(|&(_, weight)| weight > 0.0));
    let scale = seen.values().sum::<f64>() / weights.iter().map(|(_, weight)| weight).sum::<f64>();

    let (mut cells, mut pool) = (Vec::new(), (0.0, 0.0));
    for (value, weight) in &weights {
        pool = (pool.0 + seen.remove(value).unwrap_or(0.0), pool.1 + weight * scale);
        if pool.1 >= 10.0 {
            cells.push(std::mem::take(&mut pool));
        }
    }
    assert!(seen.is_empty(), "impossible draws: {seen:?}");
    let last = cells.last_mut().expect("too few draws");
    *last = (last.0 + pool.0, last.1 + pool.1);

    let freedom = (cells.len() - 1).max(1) as f64;
    let sum: f64 = cells.iter().map(|(seen, expected)| (seen - expected).powi(2) / expected).sum();
    let variance = 2.0 / (9.0 * freedom);
    ((sum / freedom).cbrt() - 1.0 + variance) / variance.sqrt()
}

/// Fails unless `draws` fit `weights`.
#[track_caller]
pub fn assert_fits<T: Eq + Hash + Debug>(
    draws: impl IntoIterator<Item = T>,
    weights: impl IntoIterator<Item = (T, f64)>,
    what: impl Debug,
) {
    let score = score(draws, weights);
    assert!(score < THRESHOLD, "{what:?} is {score:.1} standard deviations from its law");
}
