//! The order of the monodromy group, with a proof.
//!
//! Giants and regular groups are recognised outright. For the others a stabiliser chain gives a
//! lower bound. That is the order if it meets an upper bound, which congruence subgroups and most
//! imprimitive groups have. Failing that, the chain is proved complete.

use std::fmt;

use num_bigint::BigUint;
use num_traits::{Pow, ToPrimitive};

use super::{congruence, giant};
use crate::budget::{Cost, Footprint};
use crate::group::Letter::{A, B};
use crate::lattice::blocks::minimal_overgroup;
use crate::lattice::isomorphism::automorphism_orbits;
use crate::lattice::permutations::{Permutation, StabiliserChain, Steps};
use crate::subgroup::Subgroup;
use crate::{Budget, ErrorKind, Limit, Result};

/// Below this degree, and below this many steps, completing a chain is quicker than any bound.
const SMALL_DEGREE: u64 = 64;
const FEW_STEPS: u64 = 1 << 20;

pub(super) enum Order {
    /// n! or n!/2, which is not multiplied out until it is needed.
    Giant {
        degree: u64,
        is_symmetric: bool,
    },
    Exactly(BigUint),
    /// The steps ran out.
    AtLeast(BigUint),
}

impl Order {
    /// The order for `h`, of finite index, which is maximal in `above` unless it is the whole group.
    pub fn of(h: &Subgroup, above: Option<&Subgroup>, steps: &Steps) -> Result<Self> {
        let (degree, budget) = (h.size(), steps.budget);
        let Some(above) = above else { return Ok(Self::Exactly(degree.into())) };
        let bound = if degree < SMALL_DEGREE { None } else { congruence::upper_bound(h, budget)? };
        if above.size() == 1 && bound.is_none() && giant::is_recognised(h, budget)? {
            return Ok(Self::Giant { degree, is_symmetric: giant::is_odd(h) });
        }
        let (generators, known_base) = with_known_base(h, budget)?;
        if known_base == 1 {
            return Ok(Self::Exactly(degree.into()));
        }

        let mut chain = StabiliserChain::new(known_base, steps);
        let prove = || {
            chain.descend(generators)?;
            chain.fill(bound.as_ref())?;
            let order = chain.lower_bound();
            let is_proved = bound.as_ref() == Some(&order)
                || chain.steps_to_complete() > FEW_STEPS
                    && meets_wreath_bound(&order, h, above, steps)?;
            if is_proved { Ok(()) } else { chain.complete() }
        };
        match prove() {
            Ok(()) => Ok(Self::Exactly(chain.lower_bound())),
            Err(error) if error.kind() == ErrorKind::LimitExceeded(Limit::MonodromySteps) => {
                Ok(Self::AtLeast(chain.lower_bound().max(degree.into())))
            }
            Err(error) => Err(error),
        }
    }

    /// The order itself, or the refusal if it is not known.
    pub fn exact(self, steps: &Steps) -> Result<BigUint> {
        let bits = self.bits() as u64;
        match self {
            Self::Giant { degree, is_symmetric } => {
                // The tree of products, and later the decimal digits, take a few multiplications.
                steps.take(4 * Cost::multiplication(bits).nanos)?;
                let _claim = steps.budget.claim(Cost::integer(bits) * 8)?;
                giant::product(if is_symmetric { 2 } else { 3 }, degree, steps.budget)
            }
            Self::Exactly(order) => Ok(order),
            Self::AtLeast(order) => steps.refuse().map(|()| order),
        }
    }

    /// The order or its lower bound, or `u64::MAX` if that is less.
    pub fn saturated(&self) -> u64 {
        match *self {
            Self::Giant { degree, is_symmetric } => {
                (if is_symmetric { 2 } else { 3 }..=degree).fold(1, u64::saturating_mul)
            }
            Self::Exactly(ref order) | Self::AtLeast(ref order) => {
                order.to_u64().unwrap_or(u64::MAX)
            }
        }
    }

    /// Its logarithm to base 2, nearly.
    fn bits(&self) -> f64 {
        match *self {
            Self::Giant { degree, is_symmetric } => {
                giant::factorial_bits(degree) - f64::from(u8::from(!is_symmetric))
            }
            Self::Exactly(ref order) | Self::AtLeast(ref order) => {
                let dropped = order.bits().saturating_sub(64);
                libm::log2((order >> dropped).to_f64().unwrap_or(1.0)) + dropped as f64
            }
        }
    }
}

impl fmt::Display for Order {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const PRINTABLE_BITS: u64 = 200;
        let exponent = self.bits() * std::f64::consts::LOG10_2;
        match self {
            Self::Giant { .. } if self.saturated() < u64::MAX => write!(f, "{}", self.saturated()),
            Self::Giant { degree, is_symmetric } => {
                let half = if *is_symmetric { "" } else { "/2" };
                write!(f, "{degree}!{half} (about 10^{exponent:.0})")
            }
            Self::Exactly(order) if order.bits() <= PRINTABLE_BITS => write!(f, "{order}"),
            Self::Exactly(_) => write!(f, "about 10^{exponent:.0}"),
            Self::AtLeast(order) if order.bits() <= PRINTABLE_BITS => write!(f, "at least {order}"),
            Self::AtLeast(_) => write!(f, "at least 10^{}", (exponent - 0.01).floor()),
        }
    }
}

/// The actions of a and b, renumbered so that the first points represent the orbits of the graph's
/// automorphisms, and the number of those orbits. The group commutes with the automorphisms, so an
/// element that fixes those points fixes all.
fn with_known_base<'a>(h: &Subgroup, budget: &'a Budget) -> Result<([Permutation<'a>; 2], usize)> {
    let graph = h.graph();
    let mut orbits = automorphism_orbits(h, budget)?;
    let known_base = orbits.representatives().count();
    // The next numbers for the representatives, after the sink, and for the other vertices.
    let mut next = [0, known_base as u32 + 1];
    let number = |v| {
        let next = &mut next[usize::from(orbits.least(v) != v)];
        std::mem::replace(next, *next + 1)
    };
    let new = Permutation::new(graph.size(), number, budget)?;
    let old = new.inverse(budget)?;
    let action = |x| Permutation::new(graph.size(), |v| new[graph.follow(old[v], x)], budget);
    Ok(([action(A)?, action(B)?], known_base))
}

/// Whether `order` is the most that the blocks of the overgroup `k` allow.
///
/// With m blocks of d points, the group maps onto that of `k`, with its kernel inside (S_d)^m. That
/// kernel has no odd element if a is even. Nor has it if a is odd on the cosets of `k` or of a group
/// above, for PSL₂(ℤ) has only one map onto ±1, and the sign then factors through the group of `k`.
fn meets_wreath_bound(order: &BigUint, h: &Subgroup, k: &Subgroup, steps: &Steps) -> Result<bool> {
    let (blocks, points, budget) = (k.size(), h.size() / k.size(), steps.budget);
    if blocks as f64 * giant::factorial_bits(points) > order.bits() as f64 + 2.0 {
        return Ok(false);
    }
    let above = minimal_overgroup(k, budget)?;
    // A chain of overgroups is at most twice as large as its first member.
    let _claim = budget.claim(above.footprint() * 2)?;
    let quotient = match Order::of(k, above.as_ref(), steps)? {
        Order::AtLeast(_) => return Ok(false),
        quotient => quotient.exact(steps)?,
    };
    let (mut kernel_is_even, mut next) = (!giant::is_odd(h) || giant::is_odd(k), above);
    while let Some(overgroup) = next.filter(|_| !kernel_is_even) {
        kernel_is_even = giant::is_odd(&overgroup);
        next = minimal_overgroup(&overgroup, budget)?;
    }
    let kernel = giant::product(2, points, budget)?.pow(blocks) >> u8::from(kernel_is_even);
    Ok(quotient * kernel == *order)
}
