//! The functions of elementary number theory that sums over cyclic groups need. They work by trial
//! division, and take integers from 1 on.

use num_integer::Integer;

/// The divisors of `n`, in increasing order.
pub(crate) fn divisors(n: u64) -> Vec<u64> {
    let small = (1..=n.isqrt()).filter(|&d| n.is_multiple_of(d));
    small.clone().chain(small.rev().filter(|d| d * d != n).map(|d| n / d)).collect()
}

/// Möbius's function μ(`n`).
pub(crate) fn mobius(mut n: u64) -> i64 {
    let (mut sign, mut p) = (1, 2);
    while p * p <= n {
        if n.is_multiple_of(p) {
            (n, sign) = (n / p, -sign);
            if n.is_multiple_of(p) {
                return 0;
            }
        }
        p += 1;
    }
    if n > 1 { -sign } else { sign }
}

/// The sum of the `s`-th powers of the primitive `n`-th roots of unity. For `s` = 0 it is φ(`n`).
pub(crate) fn ramanujan_sum(n: u64, s: u64) -> i64 {
    divisors(n.gcd(&s)).into_iter().map(|d| mobius(n / d) * d as i64).sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ramanujan_sums_are_sums_of_cosines() {
        for (n, s) in (1..=60u64).flat_map(|n| (0..=n).map(move |s| (n, s))) {
            let angle = |k| std::f64::consts::TAU * (k * s) as f64 / n as f64;
            let sum: f64 = (1..=n).filter(|k| k.gcd(&n) == 1).map(|k| angle(k).cos()).sum();
            assert_eq!(ramanujan_sum(n, s), sum.round() as i64, "{n} {s}");
        }
    }
}
