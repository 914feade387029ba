//! The exact law of one statistic of a uniformly random subgroup.

use std::f64::consts::LN_10;

use num_bigint::BigUint;

use super::Estimate;
use crate::count::Shapes;
use crate::realizability::{require_nonempty, require_size};
use crate::{Budget, Class, IsomorphismType, Limit, Result, TypeFilter};

/// A number that each subgroup has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Statistic {
    /// The number of free factors of order 2.
    Order2,
    /// The number of free factors of order 3.
    Order3,
    /// The rank of the free factor.
    Rank,
    /// The number of isolated b-edges in the Stallings graph.
    BEdges,
}

impl Statistic {
    #[inline(always)]
    fn of(self, isomorphism_type: IsomorphismType, b_edges: u64) -> usize {
        (match self {
            Self::Order2 => isomorphism_type.order2,
            Self::Order3 => isomorphism_type.order3,
            Self::Rank => isomorphism_type.rank,
            Self::BEdges => b_edges,
        }) as usize
    }
}

/// The answer of [`distribution`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Distribution {
    /// The number of subgroups.
    pub total: BigUint,
    /// The mean of the statistic.
    pub mean: f64,
    /// Its variance.
    pub variance: f64,
    /// The values that it takes, in increasing order.
    pub rows: Vec<Row>,
}

/// One value of a [`Distribution`].
///
/// A probability below 10⁻³⁰⁸ loses digits and then becomes 0. Its logarithm does neither.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Row {
    /// The value of the statistic.
    pub value: u64,
    /// The number of subgroups that have it, which is not 0.
    pub count: BigUint,
    /// The probability of this value.
    pub probability: f64,
    /// The probability of this value or a smaller one.
    pub at_most: f64,
    /// The probability of this value or a larger one.
    pub at_least: f64,
    /// The decimal logarithm of `probability`.
    pub log10_probability: f64,
    /// The decimal logarithm of `at_most`.
    pub log10_at_most: f64,
    /// The decimal logarithm of `at_least`.
    pub log10_at_least: f64,
}

/// The law of `statistic` over the subgroups of size `n` in `class`.
///
/// It sums the product formula over up to O(n³) types, for each of O(n log n) primes. The counts
/// are exact, and each real number is rounded from a ratio of exact integers.
///
/// ```
/// use psl2z::statistics::{Statistic, distribution};
/// use psl2z::{Budget, Class};
///
/// let law = distribution(Class::Free, 6, Statistic::Rank, &Budget::default())?;
/// let rows: Vec<_> = law.rows.iter().map(|row| (row.value, row.probability)).collect();
/// assert_eq!(rows, [(1, 12.0 / 17.0), (2, 5.0 / 17.0)]);
/// # Ok::<(), psl2z::Error>(())
/// ```
///
/// # Errors
///
/// [`InvalidArgument`](crate::ErrorKind::InvalidArgument) if `n` is 0,
/// [`LimitExceeded`](crate::ErrorKind::LimitExceeded) past [`Limit::DistributionSize`],
/// [`EmptyClass`](crate::ErrorKind::EmptyClass) if the class has no subgroup of this size, and
/// [`Interrupted`](crate::ErrorKind::Interrupted) if the budget is cancelled.
pub fn distribution(
    class: Class,
    n: u64,
    statistic: Statistic,
    budget: &Budget,
) -> Result<Distribution> {
    require_size(n)?;
    budget.allow(Limit::DistributionSize, n, format_args!("a distribution at size {n}"))?;
    require_nonempty(class, n, TypeFilter::ANY)?;
    Distribution::new(class, n, statistic, budget)
}

impl Distribution {
    /// The law in a class that is not empty. It asks no limit.
    pub(super) fn new(class: Class, n: u64, statistic: Statistic, budget: &Budget) -> Result<Self> {
        let counts = counts_by_value(class, n, statistic, budget)?;
        let moment = |k| (0u64..).zip(&counts).map(|(value, count)| count * value.pow(k)).sum();
        let [total, first, second]: [BigUint; 3] = [0, 1, 2].map(moment);
        let mean = ratio(&first, &total).to_f64();
        let variance = ratio(&(&second * &total - &first * &first), &(&total * &total)).to_f64();

        let mut at_most = BigUint::ZERO;
        let row = |(value, count): (u64, BigUint)| {
            let at_least = &total - &at_most;
            at_most += &count;
            Row {
                value,
                probability: ratio(&count, &total).to_f64(),
                at_most: ratio(&at_most, &total).to_f64(),
                at_least: ratio(&at_least, &total).to_f64(),
                log10_probability: log10_share(&count, &total),
                log10_at_most: log10_share(&at_most, &total),
                log10_at_least: log10_share(&at_least, &total),
                count,
            }
        };
        let rows = (0..).zip(counts).filter(|(_, count)| count.bits() > 0).map(row).collect();
        Ok(Self { total, mean, variance, rows })
    }
}

fn counts_by_value(class: Class, n: u64, of: Statistic, budget: &Budget) -> Result<Vec<BigUint>> {
    // Each thing counted takes two vertices at least, out of n + 6.
    let values = n as usize / 2 + 4;
    if n > 1 {
        let shapes = Shapes::new(class, n..=n, TypeFilter::ANY);
        return shapes.tally(values, |shape| of.of(shape.isomorphism_type, shape.b_edges), budget);
    }
    let mut counts = vec![BigUint::ZERO; values];
    for subgroup in class.of_size_one() {
        counts[of.of(subgroup.isomorphism_type(), 0)] += 1u8;
    }
    Ok(counts)
}

fn ratio(numerator: &BigUint, denominator: &BigUint) -> Estimate {
    Estimate::of(numerator).over(Estimate::of(denominator))
}

/// log₁₀(`part` / `total`), with all its digits even when the part is nearly everything.
fn log10_share(part: &BigUint, total: &BigUint) -> f64 {
    match ratio(&(total - part), total).to_f64() {
        0.0 => 0.0,
        rest @ ..0.5 => (-rest).ln_1p() / LN_10,
        _ => ratio(part, total).log10(),
    }
}
