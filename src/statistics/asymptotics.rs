//! The growth of a class: the asymptotic equivalent of its count, beside the count itself.

use std::f64::consts::{LN_10, PI};

use super::Estimate;
use super::expansion::Expansion;
use crate::class::Switches;
use crate::realizability::{require_nonempty, require_size};
use crate::{Budget, Class, Error, ErrorKind, Limit, Result, TypeFilter};

/// Past this size, a double cannot tell one size from the next.
pub(crate) const LARGEST_SIZE: u64 = 1 << 53;

/// The answer of [`asymptotics`].
///
/// Past [`Limit::EstimateSize`] only the first field has a value. Up to it, a size at which the
/// class is empty has the estimate 0 and nothing else.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Asymptotics {
    /// The decimal logarithm of the asymptotic equivalent of the count.
    pub asymptotic_log10: Option<f64>,
    /// The count, right to eight significant digits.
    pub estimate: Option<Estimate>,
    /// The count divided by its equivalent, right to seven digits. It tends to 1.
    pub ratio: Option<f64>,
    /// The probability that a random a-structure and a random b-structure of the class, on the same
    /// vertices, make a connected graph. At an odd size a free a-structure leaves one vertex out.
    pub connected_probability: Option<f64>,
}

/// The growth of `class` at size `n`, in linear time and constant memory.
///
/// ```
/// use psl2z::{Budget, Class, statistics};
///
/// let growth = statistics::asymptotics(Class::FiniteIndex, 1_000_000, &Budget::default())?;
/// assert!((0.8..1.0).contains(&growth.ratio.unwrap()));
///
/// let growth = statistics::asymptotics(Class::FiniteIndex, 1 << 50, &Budget::default())?;
/// assert!(growth.asymptotic_log10.is_some() && growth.estimate.is_none());
/// # Ok::<(), psl2z::Error>(())
/// ```
///
/// # Errors
///
/// [`ErrorKind::InvalidArgument`] if `n` is 0 or past 2⁵³, and [`ErrorKind::Interrupted`] if the
/// budget is cancelled.
pub fn asymptotics(class: Class, n: u64, budget: &Budget) -> Result<Asymptotics> {
    require_size(n)?;
    if n > LARGEST_SIZE {
        let detail = format!("the size {n} is too large: use at most 2^53 = {LARGEST_SIZE}");
        return Err(Error::new(ErrorKind::InvalidArgument, detail));
    }
    let is_empty = require_nonempty(class, n, TypeFilter::ANY).is_err();
    let asymptotic_log10 = (!is_empty).then(|| ln_equivalent(class.switches(), n) / LN_10);

    let (estimate, connected_probability) = if n > budget.limit(Limit::EstimateSize) {
        (None, None)
    } else if is_empty {
        (Some(Estimate::ZERO), None)
    } else if n == 1 {
        (Some(Estimate::new(class.of_size_one().len() as f64, 0)), Some(1.0))
    } else {
        let expansion = Expansion::new(class.switches(), n, budget)?;
        (Some(expansion.count(budget)?), Some(connected_probability(&expansion, budget)?))
    };
    let ratio =
        estimate.zip(asymptotic_log10).map(|(count, log10)| 10f64.powf(count.log10() - log10));
    Ok(Asymptotics { asymptotic_log10, estimate, ratio, connected_probability })
}

fn connected_probability(class: &Expansion, budget: &Budget) -> Result<f64> {
    let reduced = class.cyclically_reduced();
    let pairs = if reduced.pairs_with_base() == Estimate::ZERO { class } else { &reduced };
    // Rounding in the number of pairs must not lift a certainty above 1.
    Ok(pairs.count(budget)?.over(pairs.pairs_with_base()).to_f64().min(1.0))
}

/// The logarithm of the equivalent, at a size where the class is not empty.
fn ln_equivalent(switches: Switches, n: u64) -> f64 {
    let period = match (switches.loops, switches.b_edges) {
        (true, _) => 1.0,
        (false, true) if n % 2 == 1 => {
            return ln_equivalent(switches, n - 1) - (n as f64).ln() / 3.0;
        }
        (false, true) => 2.0,
        (false, false) => 6.0,
    };
    let (l, p, n) = (f64::from(switches.loops), f64::from(switches.b_edges), n as f64);
    (period * (n / (12.0 * PI)).sqrt()).ln()
        + (4.0 * p / 9.0 - l / 4.0 - 2.0 * l * p / 3.0)
        + (l - 2.0 * p / 3.0) * n.cbrt()
        + l * n.sqrt()
        + p * n.cbrt().powi(2)
        + n / 6.0 * (n.ln() - 1.0)
}
