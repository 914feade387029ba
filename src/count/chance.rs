//! The chance F(j, g)/F(j) that a subgroup of rank j + 1 has genus g, in floating point and at any
//! rank. It tells how long rejection would take, and no count or sample depends on it.
//!
//! At low ranks it comes from the recurrence of [`super::cores::ByGenus`], which never subtracts.
//! At high ranks the c = j + 2 - 2g cusps of a core are the cycles of a permutation of N = 6j points
//! that is nearly uniform among those of its sign. The chance of c cycles is then
//!
//! ```text
//! 2/N [t^(c-1)] Π (1 + t/i)        over 0 < i < N
//! ```
//!
//! which a saddle point gives. That is right to 25% down to chances of 10⁻¹³. Below them it is too
//! high, and only its logarithm is right, to 10%.

use std::f64::consts::{LN_2, LN_10};
use std::sync::LazyLock;

use libm::{lgamma, log};

use crate::budget::Pace;
use crate::{Budget, Result};

/// The ranks below this take the recurrence.
const LOW_RANKS: usize = 128;

/// log₁₀ of the share that has this genus, among the subgroups of any one size and type of this
/// rank. It is -∞ if none has. Constant time, after a few milliseconds for the first low rank.
pub(crate) fn log10_genus_chance(rank: u64, genus: u64, budget: &Budget) -> Result<f64> {
    static LOW: LazyLock<Vec<Vec<f64>>> = LazyLock::new(|| by_recurrence(LOW_RANKS));
    budget.work(50, Pace::Step)?;
    Ok(if genus > rank / 2 {
        f64::NEG_INFINITY
    } else if rank < LOW_RANKS as u64 {
        LOW[rank as usize][genus as usize]
    } else {
        by_saddle_point(rank, genus)
    })
}

/// The logarithms of the chances, by rank and genus.
fn by_recurrence(ranks: usize) -> Vec<Vec<f64>> {
    /// T(r) is stored times this to the power r, which keeps it within the range of a double.
    const SCALE: f64 = 1.0 / 256.0;
    let mut t = vec![vec![0.5], vec![2.0 * SCALE]];
    for r in 2..ranks {
        let mut sum = vec![0.0; r / 2 + 1];
        for (sum, term) in sum[1..].iter_mut().zip(&t[r - 2]) {
            *sum = ((r - 1) * (3 * r - 5)) as f64 * SCALE * term;
        }
        for (left, right) in t.iter().zip(t.iter().rev()) {
            for (genus, x) in left.iter().enumerate() {
                sum[genus..].iter_mut().zip(right).for_each(|(sum, y)| *sum += x * y);
            }
        }
        let factor = (4 * (3 * r - 1)) as f64 / r as f64 * SCALE;
        t.push(sum.into_iter().map(|sum| factor * sum).collect());
    }
    let shares = |row: Vec<f64>| {
        let total: f64 = row.iter().sum();
        row.into_iter().map(|cores| libm::log10(cores / total)).collect()
    };
    t.into_iter().map(shares).collect()
}

fn by_saddle_point(rank: u64, genus: u64) -> f64 {
    let (n, m) = (6.0 * (rank - 1) as f64, (rank - 2 * genus) as f64);
    if m == 0.0 {
        return (LN_2 - log(n)) / LN_10;
    }
    // With the weight t, the exponent has the mean Σ t/(i + t). An integral stands for that sum.
    let t = (0..10).fold(1.0, |t, _| m / log((n + t - 0.5) / (t + 0.5)));
    let variance = m - t * t * (1.0 / (t + 0.5) - 1.0 / (n + t - 0.5));
    let product = lgamma(n + t) - lgamma(n) - lgamma(1.0 + t);
    // The peak of a Poisson law with the same mean is nearer than a Gaussian's when m is small.
    let peak = m * log(m) - m - lgamma(m + 1.0) + 0.5 * log(m / variance);
    (LN_2 - log(n) + product - m * log(t) + peak) / LN_10
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Class;
    use crate::statistics::{Statistic, distribution};

    #[test]
    fn chances_are_as_near_to_the_exact_law_as_stated() {
        let budget = Budget::default();
        for rank in [2, 3, 50, 127, 128, 129, 167] {
            let law =
                distribution(Class::FreeFiniteIndex, 6 * (rank - 1), Statistic::Genus, &budget);
            for row in law.unwrap().rows {
                let exact = row.log10_probability;
                let tolerance = match (rank < LOW_RANKS as u64, exact > -13.0) {
                    (true, _) => 1e-12,
                    (false, true) => 1.25f64.log10(),
                    (false, false) => -exact / 10.0,
                };
                let found = log10_genus_chance(rank, row.value, &budget).unwrap();
                assert!((found - exact).abs() < tolerance, "{rank} {}: {found} {exact}", row.value);
            }
            assert_eq!(log10_genus_chance(rank, rank / 2 + 1, &budget), Ok(f64::NEG_INFINITY));
        }
    }

    #[test]
    fn chances_add_up_to_one_at_every_scale() {
        for rank in [0, 1, 1000, 1001, 1_000_000, 166_666_667u64] {
            let chance = |genus| log10_genus_chance(rank, genus, &Budget::default()).unwrap();
            let sum: f64 = (0..=rank / 2).rev().take(100).map(|g| 10f64.powf(chance(g))).sum();
            assert!((sum - 1.0).abs() < 0.02, "{rank}: {sum}");
        }
    }
}
