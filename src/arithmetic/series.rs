//! Division of power series, which are slices of coefficients from the constant term up.
//!
//! It is long division with blocks of coefficients for digits. Each block is transformed once and
//! used many times, the transforms stay small enough for the cache, and the cost has no jump at
//! powers of two.

use super::ntt::Ntt;
use super::{Field, elements, products, vectorized};
use crate::budget::Cost;

/// Up to this length, dividing term by term is faster.
const SHORT: usize = 48;

/// A longer series is cut into at most this many blocks, and more than half as many.
const BLOCKS: usize = 16;

fn block_len(len: usize) -> usize {
    len.div_ceil(BLOCKS).next_power_of_two()
}

/// Divides series up to some length.
pub(crate) struct Series<'a, F: Field> {
    f: &'a F,
    ntt: Ntt<'a, F>,
}

/// The cost of one [`Series::quotient`] of this length, with the work to write down its operands.
pub(crate) fn quotient_cost(len: u64) -> Cost {
    // The operands and their inverses take three elements a term, and the transforms five at most.
    (elements(8) + products(10 * len.max(2).ilog2() as usize)) * len
}

impl<'a, F: Field> Series<'a, F> {
    pub fn new(f: &'a F, longest: usize) -> Self {
        Self { f, ntt: Ntt::new(f, 2 * block_len(longest)) }
    }

    /// The quotient of two series of one length n, in O(n log n). The denominator starts with 1.
    pub fn quotient(&self, mut series: Vec<F::Element>, by: &[F::Element]) -> Vec<F::Element> {
        if series.len() <= SHORT {
            self.divide_by_terms(&mut series, by);
        } else {
            self.divide_by_blocks(&mut series, by);
        }
        series
    }

    fn divide_by_terms(&self, series: &mut [F::Element], denominator: &[F::Element]) {
        let f = self.f;
        vectorized!(f, {
            for i in 0..series.len() {
                let digit = series[i];
                for (x, &d) in series[i + 1..].iter_mut().zip(&denominator[1..]) {
                    *x = f.sub(*x, f.mul(digit, d));
                }
            }
        })
    }

    fn divide_by_blocks(&self, series: &mut [F::Element], denominator: &[F::Element]) {
        let (f, len) = (self.f, series.len());
        let size = block_len(len);
        let (zero, scale) = (f.int(0), f.invert(f.int(2 * size)));
        let transform = |coefficients: &[F::Element], values: &mut [F::Element]| {
            let (front, back) = values.split_at_mut(coefficients.len());
            front.copy_from_slice(coefficients);
            back.fill(zero);
            self.ntt.forward(values);
        };
        let mut unit = vec![zero; size];
        unit[0] = scale;
        let coefficients = self.quotient(unit, &denominator[..size]);

        // One allocation holds every transform, so that the next batch of primes finds it whole.
        let (span, later_blocks) = (2 * size, len.div_ceil(size) - 1);
        let mut memory = vec![zero; (2 * later_blocks + 2) * span];
        let (reciprocal, memory) = memory.split_at_mut(span);
        let (work, memory) = memory.split_at_mut(span);
        let (windows, digits) = memory.split_at_mut(later_blocks * span);
        transform(&coefficients, reciprocal);
        // The upper half of the cyclic product of a digit with window d is what that digit takes
        // from the block d + 1 places further on.
        for (d, window) in windows.chunks_exact_mut(span).enumerate() {
            transform(&denominator[d * size..len.min(d * size + span)], window);
        }

        vectorized!(f, {
            for (i, block) in series.chunks_mut(size).enumerate() {
                if i > 0 {
                    work.fill(zero);
                    let earlier = digits[..i * span].rchunks_exact(span);
                    for (digit, window) in earlier.zip(windows.chunks_exact(span)) {
                        for ((sum, &x), &y) in work.iter_mut().zip(digit).zip(window) {
                            *sum = f.add(*sum, f.mul(x, y));
                        }
                    }
                    self.ntt.backward(work);
                    for (x, &taken) in block.iter_mut().zip(&work[size..]) {
                        *x = f.sub(*x, f.mul(taken, scale));
                    }
                }
                transform(block, work);
                for (x, &y) in work.iter_mut().zip(&*reciprocal) {
                    *x = f.mul(*x, y);
                }
                self.ntt.backward(work);
                block.copy_from_slice(&work[..block.len()]);
                if i < later_blocks {
                    transform(block, &mut digits[i * span..][..span]);
                }
            }
        })
    }
}

/// 1/i at each index i from 1 to `last`, for three products each. Index 0 holds nothing of use.
pub(crate) fn inverses<F: Field>(f: &F, last: usize) -> Vec<F::Element> {
    // Several running products hide the latency of a multiplication.
    const CHAINS: usize = 4;
    vectorized!(f, {
        let one = f.int(1);
        let mut table = Vec::with_capacity(last + CHAINS + 1);
        table.push(one);
        let (mut products, mut i) = ([one; CHAINS], f.int(0));
        while table.len() <= last {
            for product in &mut products {
                table.push(*product);
                i = f.add(i, one);
                *product = f.mul(*product, i);
            }
        }
        let mut reciprocals = products.map(|product| f.invert(product));
        for row in table[1..].rchunks_exact_mut(CHAINS) {
            for (entry, reciprocal) in row.iter_mut().zip(&mut reciprocals).rev() {
                *entry = f.mul(*entry, *reciprocal);
                *reciprocal = f.mul(*reciprocal, i);
                i = f.sub(i, one);
            }
        }
        table.truncate(last + 1);
        table
    })
}
