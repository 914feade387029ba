//! Division of power series, which are slices of coefficients from the constant term up.
//!
//! It is long division with blocks of coefficients for digits. Each block is transformed once and
//! used many times, the transforms stay small enough for the cache, and the cost has no jump at
//! powers of two.

use super::ntt::Ntt;
use super::{ELEMENT_BYTES, Field, vectorized};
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
    Cost::each(len, 10 * ELEMENT_BYTES, 10 * u64::from(len.max(2).ilog2()))
}

impl<'a, F: Field> Series<'a, F> {
    pub fn new(f: &'a F, longest: usize) -> Self {
        Self { f, ntt: Ntt::new(f, 2 * block_len(longest)) }
    }

    /// The quotient of two series of one length n, in O(n log n). The denominator starts with 1.
    pub fn quotient(
        &self,
        numerator: &[F::Element],
        denominator: &[F::Element],
    ) -> Vec<F::Element> {
        let mut quotient = numerator.to_vec();
        if quotient.len() <= SHORT {
            self.divide_by_terms(&mut quotient, denominator);
        } else {
            self.divide_by_blocks(&mut quotient, denominator);
        }
        quotient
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
        let transform = |coefficients: &[F::Element]| {
            let mut values = Vec::with_capacity(2 * size);
            values.extend_from_slice(coefficients);
            values.resize(2 * size, zero);
            self.ntt.forward(&mut values);
            values
        };

        let mut unit = vec![zero; size];
        unit[0] = scale;
        let reciprocal = transform(&self.quotient(&unit, &denominator[..size]));
        // The upper half of the cyclic product of a digit with window d is what that digit takes
        // from the block d + 1 places further on.
        let windows: Vec<_> = (0..len - size)
            .step_by(size)
            .map(|start| transform(&denominator[start..len.min(start + 2 * size)]))
            .collect();

        let mut digits: Vec<Vec<F::Element>> = Vec::new();
        vectorized!(f, {
            for block in series.chunks_mut(size) {
                if !digits.is_empty() {
                    let mut taken = vec![zero; 2 * size];
                    for (digit, window) in digits.iter().rev().zip(&windows) {
                        for ((sum, &x), &y) in taken.iter_mut().zip(digit).zip(window) {
                            *sum = f.add(*sum, f.mul(x, y));
                        }
                    }
                    self.ntt.backward(&mut taken);
                    for (x, &taken) in block.iter_mut().zip(&taken[size..]) {
                        *x = f.sub(*x, f.mul(taken, scale));
                    }
                }
                let mut digit = transform(block);
                for (x, &y) in digit.iter_mut().zip(&reciprocal) {
                    *x = f.mul(*x, y);
                }
                self.ntt.backward(&mut digit);
                block.copy_from_slice(&digit[..block.len()]);
                if digits.len() < windows.len() {
                    digits.push(transform(block));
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
