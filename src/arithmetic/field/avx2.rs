//! The kernel for AVX2 with fused multiply-add: x is stored as an integer in (-p, p), in a double.
//!
//! Nothing is approximate. A product xy is exactly `high + low`, two doubles. The quotient q is the
//! integer nearest to `high` times the rounded 1/p; those two roundings move xy/p < 2⁵⁰ by about
//! 1/4 at most, so |xy - qp| < 0.76p. As |low| ≤ 2⁴⁶, `high - qp` is an integer below 2⁵³, and
//! exact too. In general, if |xy| ≤ cp² with c ≤ 2, the product is less than (1/2 + c/4) p.
//!
//! An [`Avx2`] exists only on a processor that has these instructions.

use std::arch::x86_64::*;
use std::mem::transmute;

use super::super::primes::{Batch, LANES, Lanes};
use super::Field;

/// Eight lanes, in two registers.
type Pair = [__m256d; 2];

pub(super) fn is_supported() -> bool {
    is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma")
}

pub(super) struct Avx2 {
    batch: Batch,
    primes: Pair,
    reciprocals: Pair,
}

impl Avx2 {
    pub fn new(batch: &Batch) -> Self {
        assert!(is_supported());
        let primes = batch.primes.map(|p| p as f64);
        Self { batch: *batch, primes: pair(primes), reciprocals: pair(primes.map(f64::recip)) }
    }

    /// The integer nearest to `x` times the rounded 1/p, in one of the two registers. That product
    /// must be less than 2⁵¹.
    #[inline(always)]
    fn quotient(&self, half: usize, x: __m256d) -> __m256d {
        // SAFETY: `new` saw that the processor has AVX2 and FMA.
        unsafe {
            // Doubles near 1.5·2⁵² are one apart, so adding it rounds to an integer.
            let shift = _mm256_set1_pd((3u64 << 51) as f64);
            _mm256_sub_pd(_mm256_fmadd_pd(x, self.reciprocals[half], shift), shift)
        }
    }

    /// `x` less a nearby multiple of p.
    #[inline(always)]
    fn reduce(&self, half: usize, x: __m256d) -> __m256d {
        // SAFETY: `new` saw that the processor has FMA.
        unsafe { _mm256_fnmadd_pd(self.quotient(half, x), self.primes[half], x) }
    }

    #[inline(always)]
    fn product(&self, half: usize, x: __m256d, y: __m256d) -> __m256d {
        // SAFETY: `new` saw that the processor has AVX2 and FMA.
        unsafe {
            let high = _mm256_mul_pd(x, y);
            let low = _mm256_fmsub_pd(x, y, high);
            _mm256_add_pd(self.reduce(half, high), low)
        }
    }
}

#[inline(always)]
fn pair(lanes: [f64; LANES]) -> Pair {
    // SAFETY: both types are eight doubles.
    unsafe { transmute(lanes) }
}

impl Field for Avx2 {
    type Element = Pair;

    fn batch(&self) -> &Batch {
        &self.batch
    }

    #[inline(always)]
    fn load(&self, residues: Lanes) -> Pair {
        pair(residues.map(|x| x as i64 as f64))
    }

    #[inline(always)]
    fn store(&self, x: Pair) -> Lanes {
        // SAFETY: both types are eight doubles.
        let lanes: [f64; LANES] = unsafe { transmute(x) };
        std::array::from_fn(|i| (lanes[i] as i64).rem_euclid(self.batch.primes[i] as i64) as u64)
    }

    #[inline(always)]
    fn add(&self, x: Pair, y: Pair) -> Pair {
        self.tighten(self.loose_sum_and_difference(x, y)[0])
    }

    #[inline(always)]
    fn sub(&self, x: Pair, y: Pair) -> Pair {
        self.tighten(self.loose_sum_and_difference(x, y)[1])
    }

    #[inline(always)]
    fn mul(&self, x: Pair, y: Pair) -> Pair {
        [self.product(0, x[0], y[0]), self.product(1, x[1], y[1])]
    }

    /// Eight integers in (-p, p) add up exactly, so one reduction serves them all.
    #[inline(always)]
    fn add_products<const N: usize>(&self, sum: Pair, xs: [Pair; N], ys: [Pair; N]) -> Pair {
        const { assert!(N < 8) };
        // `sum` joins last, as it is often the result of the call before.
        let mut products = self.mul(xs[0], ys[0]);
        for i in 1..N {
            [products, _] = self.loose_sum_and_difference(products, self.mul(xs[i], ys[i]));
        }
        self.add(sum, products)
    }

    /// The multiples add up exactly, below 8p. With `sum` they might not, so that rounded total
    /// only chooses the multiple of p to take away.
    #[inline(always)]
    fn add_multiples<const N: usize>(&self, sum: Pair, factors: [Pair; N], xs: [Pair; N]) -> Pair {
        let mut result = sum;
        for half in 0..2 {
            // SAFETY: `new` saw that the processor has AVX2 and FMA.
            unsafe {
                let mut multiples = _mm256_mul_pd(factors[0][half], xs[0][half]);
                for i in 1..N {
                    multiples = _mm256_fmadd_pd(factors[i][half], xs[i][half], multiples);
                }
                let quotient = self.quotient(half, _mm256_add_pd(multiples, sum[half]));
                let rest = _mm256_fnmadd_pd(quotient, self.primes[half], multiples);
                result[half] = _mm256_add_pd(rest, sum[half]);
            }
        }
        result
    }

    #[inline(always)]
    fn loose_sum_and_difference(&self, x: Pair, y: Pair) -> [Pair; 2] {
        // SAFETY: `new` saw that the processor has AVX2.
        unsafe {
            [
                [_mm256_add_pd(x[0], y[0]), _mm256_add_pd(x[1], y[1])],
                [_mm256_sub_pd(x[0], y[0]), _mm256_sub_pd(x[1], y[1])],
            ]
        }
    }

    #[inline(always)]
    fn tighten(&self, x: Pair) -> Pair {
        [self.reduce(0, x[0]), self.reduce(1, x[1])]
    }

    #[inline(always)]
    fn enable<R>(&self, body: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx2,fma")]
        fn call<R>(body: impl FnOnce() -> R) -> R {
            body()
        }
        // SAFETY: `new` saw that the processor has both features.
        unsafe { call(body) }
    }
}
