//! The kernel for AVX-512 with its 52-bit multiplier (IFMA): x is stored as x·2⁵² mod p, in [0, p).
//!
//! An [`Avx512`] exists only on a processor that has these instructions.

use std::arch::x86_64::*;
use std::mem::transmute;

use super::super::primes::{Batch, Lanes, pow_mod};
use super::{Field, word_inverse};

pub(super) fn is_supported() -> bool {
    is_x86_feature_detected!("avx512f") && is_x86_feature_detected!("avx512ifma")
}

pub(super) struct Avx512 {
    batch: Batch,
    primes: __m512i,
    word_inverses: __m512i,
    /// 2¹⁰⁴ mod p: a product with it brings a residue into the stored form.
    radix_squared: __m512i,
}

impl Avx512 {
    pub fn new(batch: &Batch) -> Self {
        assert!(is_supported());
        Self {
            batch: *batch,
            primes: vector(batch.primes),
            word_inverses: vector(batch.primes.map(word_inverse)),
            radix_squared: vector(batch.primes.map(|p| pow_mod(2, 104, p))),
        }
    }
}

#[inline(always)]
fn vector(lanes: Lanes) -> __m512i {
    // SAFETY: both types are 64 bytes of plain integers.
    unsafe { transmute(lanes) }
}

impl Field for Avx512 {
    type Element = __m512i;

    fn batch(&self) -> &Batch {
        &self.batch
    }

    #[inline(always)]
    fn load(&self, residues: Lanes) -> __m512i {
        self.mul(vector(residues), self.radix_squared)
    }

    #[inline(always)]
    fn store(&self, x: __m512i) -> Lanes {
        // SAFETY: both types are 64 bytes of plain integers.
        unsafe { transmute(self.mul(x, vector([1; 8]))) }
    }

    #[inline(always)]
    fn add(&self, x: __m512i, y: __m512i) -> __m512i {
        // SAFETY: `new` saw that the processor has AVX-512F.
        unsafe {
            let sum = _mm512_add_epi64(x, y);
            _mm512_min_epu64(sum, _mm512_sub_epi64(sum, self.primes))
        }
    }

    #[inline(always)]
    fn sub(&self, x: __m512i, y: __m512i) -> __m512i {
        // SAFETY: `new` saw that the processor has AVX-512F.
        unsafe {
            let difference = _mm512_sub_epi64(x, y);
            _mm512_min_epu64(difference, _mm512_add_epi64(difference, self.primes))
        }
    }

    #[inline(always)]
    fn mul(&self, x: __m512i, y: __m512i) -> __m512i {
        // SAFETY: `new` saw that the processor has AVX-512F and IFMA.
        unsafe {
            // Taking away this multiple of p clears the low 52 bits of the product.
            let zero = _mm512_setzero_si512();
            let low = _mm512_madd52lo_epu64(zero, x, y);
            let multiplier = _mm512_madd52lo_epu64(zero, low, self.word_inverses);
            let multiple = _mm512_madd52hi_epu64(zero, multiplier, self.primes);
            self.sub(_mm512_madd52hi_epu64(zero, x, y), multiple)
        }
    }

    #[inline(always)]
    fn enable<R>(&self, body: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx512f,avx512ifma")]
        fn call<R>(body: impl FnOnce() -> R) -> R {
            body()
        }
        // SAFETY: `new` saw that the processor has both features.
        unsafe { call(body) }
    }
}
