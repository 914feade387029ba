//! Alternating and symmetric groups, the giants, which nearly every large subgroup has.
//!
//! By Jordan's theorem, a primitive group of degree n that holds a cycle of prime length p ≤ n - 3
//! contains the alternating group. If an element has one cycle of length p, and p divides the length
//! of no other, then a power of it is that cycle. Most elements of a giant are of this kind.

use num_bigint::BigUint;

use crate::budget::Cost;
use crate::lattice::permutations::{Permutation, RandomElements, Steps};
use crate::subgroup::Subgroup;
use crate::{Budget, Result};

/// Whether the monodromy group, which is primitive, can be shown to be a giant.
pub(super) fn is_recognised(h: &Subgroup, budget: &Budget) -> Result<bool> {
    // In a deep graph, the elements are near uniform only after some log n rounds.
    let tries = 4 * h.size().ilog2();
    let steps = Steps::new(u64::MAX, budget);
    let mut random = {
        let [a, b] = Permutation::generators(h.graph(), budget)?;
        RandomElements::new(&[&a, &b], 0, &steps)?
    };
    let _claim = budget.claim(Cost::of::<u32>(h.size()))?;
    let mut lengths = Vec::with_capacity(h.size() as usize);
    for _ in 0..tries {
        lengths.clear();
        random.draw()?.cycles(budget, |_, length| lengths.push(length))?;
        if powers_to_prime_cycle(&mut lengths) {
            return Ok(true);
        }
        random.stir(1)?;
    }
    Ok(false)
}

/// Whether an element with cycles of these lengths has a power to which Jordan's theorem applies.
pub(super) fn powers_to_prime_cycle(lengths: &mut [u32]) -> bool {
    let degree: u32 = lengths.iter().sum();
    lengths.sort_unstable();
    // There are fewer than √(2n) distinct lengths, so comparing all pairs of them is linear.
    let runs = Vec::from_iter(lengths.chunk_by(u32::eq).map(|same| (same[0], same.len())));
    let is_prime = |p: u32| p > 1 && (2..=p.isqrt()).all(|q| !p.is_multiple_of(q));
    runs.iter().any(|&(p, count)| {
        let divides_no_other = || runs.iter().all(|&(l, _)| l == p || !l.is_multiple_of(p));
        count == 1 && p + 3 <= degree && is_prime(p) && divides_no_other()
    })
}

/// Whether a is an odd permutation of the cosets. As b is even, it is so if any element is.
pub(super) fn is_odd(h: &Subgroup) -> bool {
    h.combinatorial_type().a_edges % 2 == 1
}

/// The logarithm of n! to base 2.
pub(super) fn factorial_bits(n: u64) -> f64 {
    libm::lgamma(n as f64 + 1.0) / std::f64::consts::LN_2
}

/// The product of the integers in `low..=high`, by a balanced tree of multiplications.
pub(super) fn product(low: u64, high: u64, budget: &Budget) -> Result<BigUint> {
    if high < low + 32 {
        return Ok((low..=high).product());
    }
    let middle = low.midpoint(high);
    let halves = (product(low, middle, budget)?, product(middle + 1, high, budget)?);
    budget.check().map(|()| halves.0 * halves.1)
}
