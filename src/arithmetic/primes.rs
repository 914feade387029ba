//! The moduli: primes c·2²⁵ + 1 just below 2⁵⁰, in batches of eight.
//!
//! As c < 2²⁵, Proth's theorem applies: p is prime if a^((p-1)/2) = -1 (mod p) for some a. That one
//! power proves the prime, and shows that a^c is a root of unity of order 2²⁵.

use num_integer::Integer;

/// The number of primes that are worked on at once.
pub(super) const LANES: usize = 8;

/// One word for each prime of a batch.
pub(super) type Lanes = [u64; LANES];

/// Every prime is less than 2 to this power.
pub(super) const PRIME_BITS: u64 = 50;

/// Every prime has a root of unity whose order is 2 to this power.
pub(super) const TWO_ADICITY: u32 = 25;

/// Eight primes, each with its root of unity.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Batch {
    pub(super) primes: Lanes,
    pub(super) roots: Lanes,
}

impl Batch {
    /// The product of a batch is more than 2 to this power, as (59/64)⁸ > 1/2.
    pub(super) const BITS: u64 = 399;

    /// The first `count` batches, of some 17,000. A batch takes microseconds to find.
    pub(super) fn first(count: usize) -> Vec<Self> {
        let multipliers = 59 << (TWO_ADICITY - 6)..1 << TWO_ADICITY;
        let mut proven = multipliers.rev().filter_map(proth_prime);
        let batch = |_| {
            let found: [_; LANES] = std::array::from_fn(|_| {
                proven.next().expect("the ceilings of the limits leave primes to spare")
            });
            Self { primes: found.map(|(p, _)| p), roots: found.map(|(_, root)| root) }
        };
        (0..count).map(batch).collect()
    }
}

/// c·2²⁵ + 1 and its root of unity, if a small base proves it prime.
fn proth_prime(c: u64) -> Option<(u64, u64)> {
    const SMALL_PRIMES: [u64; 14] = [3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47];
    let p = (c << TWO_ADICITY) + 1;
    if SMALL_PRIMES.iter().any(|&q| p.is_multiple_of(q)) {
        return None;
    }
    let mut powers = SMALL_PRIMES.iter().map(|&base| (base, pow_mod(base, p / 2, p)));
    let (base, power) = powers.find(|&(_, power)| power != 1)?;
    (power == p - 1).then(|| (p, pow_mod(base, c, p)))
}

pub(super) fn mul_mod(x: u64, y: u64, p: u64) -> u64 {
    (u128::from(x) * u128::from(y) % u128::from(p)) as u64
}

pub(super) fn pow_mod(mut base: u64, mut exponent: u64, p: u64) -> u64 {
    let mut power = 1;
    while exponent > 0 {
        if exponent % 2 == 1 {
            power = mul_mod(power, base, p);
        }
        base = mul_mod(base, base, p);
        exponent /= 2;
    }
    power
}

/// The inverse of `x`, which lies strictly between 0 and the prime `p`.
pub(super) fn inverse_mod(x: u64, p: u64) -> u64 {
    (x as i64).extended_gcd(&(p as i64)).x.rem_euclid(p as i64) as u64
}

#[cfg(test)]
mod tests {
    use num_bigint::BigUint;

    use super::*;
    use crate::{Class, Limit};

    #[test]
    fn the_first_modulus_has_no_divisor() {
        let p = Batch::first(1)[0].primes[0];
        assert!((3..1 << 25).step_by(2).all(|q| !p.is_multiple_of(q)));
    }

    #[test]
    fn there_are_enough_primes_for_the_largest_count() {
        let bits = crate::count::bits(Class::All.switches(), Limit::CountSize.ceiling());
        let batches = Batch::first(super::super::batches_for(bits));
        let primes: Vec<u64> = batches.iter().flat_map(|batch| batch.primes).collect();
        assert!(primes[0] < 1 << PRIME_BITS && primes.is_sorted_by(|p, q| p > q));

        let Batch { primes, roots } = batches[batches.len() - 1];
        assert!(primes.into_iter().map(BigUint::from).product::<BigUint>().bits() > Batch::BITS);
        for (p, root) in primes.into_iter().zip(roots) {
            assert_eq!(pow_mod(root, 1 << (TWO_ADICITY - 1), p), p - 1);
        }
    }
}
