//! Division of power series, which are slices of coefficients from the constant term up.
//!
//! It is long division with blocks of coefficients for digits. Each block is transformed once and
//! used many times, the transforms stay small enough for the cache, and the cost has no jump at
//! powers of two.

use std::array::from_fn;
use std::iter::repeat_n;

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
        let span = 2 * size;
        let push_transform = |coefficients: &[F::Element], values: &mut Vec<F::Element>| {
            let start = values.len();
            values.extend_from_slice(coefficients);
            vectorized!(f, { values.extend(repeat_n(zero, span - coefficients.len())) });
            self.ntt.forward(&mut values[start..]);
        };
        let mut unit = vec![zero; size];
        unit[0] = scale;
        let coefficients = self.quotient(unit, &denominator[..size]);

        // One allocation holds the transforms of the reciprocal, the windows and the digits, in that
        // order, so that the next batch of primes finds it whole.
        let later_blocks = len.div_ceil(size) - 1;
        let mut transforms = Vec::with_capacity((2 * later_blocks + 1) * span);
        push_transform(&coefficients, &mut transforms);
        // The upper half of the cyclic product of a digit with window d is what that digit takes
        // from the block d + 1 places further on.
        for d in 0..later_blocks {
            push_transform(&denominator[d * size..len.min(d * size + span)], &mut transforms);
        }

        let mut work = Vec::with_capacity(span);
        vectorized!(f, {
            for (i, block) in series.chunks_mut(size).enumerate() {
                let (reciprocal, rest) = transforms.split_at(span);
                let (windows, digits) = rest.split_at(later_blocks * span);
                if i > 0 {
                    work.fill(zero);
                    let mut done = 0;
                    while done < i {
                        let (digits, windows) =
                            (&digits[..(i - done) * span], &windows[done * span..]);
                        done += match i - done {
                            1 => self.accumulate::<1>(&mut work, digits, windows),
                            2 | 3 => self.accumulate::<2>(&mut work, digits, windows),
                            _ => self.accumulate::<4>(&mut work, digits, windows),
                        };
                    }
                    self.ntt.backward(&mut work);
                    for (x, &taken) in block.iter_mut().zip(&work[size..]) {
                        *x = f.sub(*x, f.mul(taken, scale));
                    }
                }
                work.clear();
                push_transform(block, &mut work);
                for (x, &y) in work.iter_mut().zip(reciprocal) {
                    *x = f.mul(*x, y);
                }
                self.ntt.backward(&mut work);
                block.copy_from_slice(&work[..block.len()]);
                if i < later_blocks {
                    push_transform(block, &mut transforms);
                }
            }
        })
    }

    /// Adds to `sums` the products, value by value, of the last N transforms in `digits`, from the
    /// end, with the first N in `windows`. Returns N.
    #[inline(always)]
    fn accumulate<const N: usize>(
        &self,
        sums: &mut [F::Element],
        digits: &[F::Element],
        windows: &[F::Element],
    ) -> usize {
        let span = sums.len();
        let digits: [_; N] = from_fn(|k| &digits[digits.len() - (k + 1) * span..][..span]);
        let windows: [_; N] = from_fn(|k| &windows[k * span..][..span]);
        for (i, sum) in sums.iter_mut().enumerate() {
            let (mut xs, mut ys) = ([*sum; N], [*sum; N]);
            for k in 0..N {
                (xs[k], ys[k]) = (digits[k][i], windows[k][i]);
            }
            *sum = self.f.add_products(*sum, xs, ys);
        }
        N
    }
}

/// 1/i at each index i from 1 to `last`, for three products each. Index 0 holds nothing of use.
pub(crate) fn inverses<F: Field>(f: &F, last: usize) -> Vec<F::Element> {
    // Running products, each over one residue of i modulo this, hide the latency of the arithmetic.
    const CHAINS: usize = 4;
    vectorized!(f, {
        let (one, step) = (f.int(1), f.int(CHAINS));
        let mut table = Vec::with_capacity(last + CHAINS + 1);
        table.push(one);
        let (mut products, mut next) = ([one; CHAINS], from_fn::<_, CHAINS, _>(|i| f.int(i + 1)));
        while table.len() <= last {
            table.extend(products);
            for (product, i) in products.iter_mut().zip(&mut next) {
                (*product, *i) = (f.mul(*product, *i), f.add(*i, step));
            }
        }
        let mut reciprocals = products.map(|product| f.invert(product));
        for row in table[1..].as_chunks_mut::<CHAINS>().0.iter_mut().rev() {
            for ((entry, reciprocal), i) in row.iter_mut().zip(&mut reciprocals).zip(&mut next) {
                *i = f.sub(*i, step);
                (*entry, *reciprocal) = (f.mul(*entry, *reciprocal), f.mul(*reciprocal, *i));
            }
        }
        table.truncate(last + 1);
        table
    })
}
