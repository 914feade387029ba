//! The kernel for every processor: x is stored as x·2⁶⁴ mod p, in [0, p) (Montgomery's form).

use super::super::primes::{Batch, LANES, Lanes, pow_mod};
use super::{Field, word_inverse};

pub(super) struct Portable {
    batch: Batch,
    word_inverses: Lanes,
    /// 2¹²⁸ mod p: a product with it brings a residue into the stored form.
    radix_squared: Lanes,
}

impl Portable {
    pub fn new(batch: &Batch) -> Self {
        Self {
            batch: *batch,
            word_inverses: batch.primes.map(word_inverse),
            radix_squared: batch.primes.map(|p| pow_mod(2, 128, p)),
        }
    }

    /// Brings each `difference(lane)` from [-p, p) to [0, p), with no branch.
    #[inline(always)]
    fn normalize(&self, difference: impl Fn(usize) -> u64) -> Lanes {
        let mut result = [0; LANES];
        for (i, result) in result.iter_mut().enumerate() {
            let x = difference(i);
            *result = x.wrapping_add(self.batch.primes[i] & (x as i64 >> 63) as u64);
        }
        result
    }

    /// Divides each `product(lane)`, which is less than 2⁶⁴ p, by 2⁶⁴ modulo p.
    #[inline(always)]
    fn reduce(&self, product: impl Fn(usize) -> u128) -> Lanes {
        self.normalize(|i| {
            // Taking away this multiple of p clears the low word of the product.
            let product = product(i);
            let multiplier = (product as u64).wrapping_mul(self.word_inverses[i]);
            let multiple = u128::from(multiplier) * u128::from(self.batch.primes[i]);
            ((product >> 64) as u64).wrapping_sub((multiple >> 64) as u64)
        })
    }
}

impl Field for Portable {
    type Element = Lanes;

    fn batch(&self) -> &Batch {
        &self.batch
    }

    #[inline]
    fn load(&self, residues: Lanes) -> Lanes {
        self.mul(residues, self.radix_squared)
    }

    #[inline]
    fn store(&self, x: Lanes) -> Lanes {
        self.mul(x, [1; LANES])
    }

    #[inline(always)]
    fn add(&self, x: Lanes, y: Lanes) -> Lanes {
        self.normalize(|i| (x[i] + y[i]).wrapping_sub(self.batch.primes[i]))
    }

    #[inline(always)]
    fn sub(&self, x: Lanes, y: Lanes) -> Lanes {
        self.normalize(|i| x[i].wrapping_sub(y[i]))
    }

    #[inline(always)]
    fn mul(&self, x: Lanes, y: Lanes) -> Lanes {
        self.reduce(|i| u128::from(x[i]) * u128::from(y[i]))
    }

    /// The products add up in two words, so one reduction serves them all.
    #[inline(always)]
    fn add_products<const N: usize>(&self, sum: Lanes, xs: [Lanes; N], ys: [Lanes; N]) -> Lanes {
        let products = self.reduce(|i| {
            let mut products = 0;
            for k in 0..N {
                products += u128::from(xs[k][i]) * u128::from(ys[k][i]);
            }
            products
        });
        self.add(sum, products)
    }

    #[inline(always)]
    fn enable<R>(&self, body: impl FnOnce() -> R) -> R {
        body()
    }
}
