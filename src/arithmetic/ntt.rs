//! The number-theoretic transform, for lengths that are powers of two.
//!
//! A layer splits each block, a polynomial modulo z²ʰ - w², into its remainders modulo zʰ - w and
//! zʰ + w. With the roots of unity stored in bit-reversed order, block i takes root i in every
//! layer of every length, so one table serves them all. Values come out in that order too, which a
//! convolution never notices. Two layers are done in one pass, on the four quarters of a block.
//!
//! # Loose values
//!
//! The kernel for AVX2 leaves most sums unreduced here. In units of p, a tightened value is at most
//! 1/2, as the roots are, and the product of a root with y ≤ 4 is exact and less than 1/2 + y/8.
//!
//! - Forward, every value stays below 2.2. After one layer of a pass, a sum that starts from the
//!   tightened first quarter is below 0.5 + 0.775, and any other below 2.2 + 0.775. After the
//!   second, all are below 1.275 + (1/2 + 2.975/8) < 2.2. The last pass tightens its results.
//! - Backward, every value stays below 1. What a pass multiplies by a root is a sum of four such
//!   values at most, so the product is below 1, and it tightens its other results.

use super::primes::TWO_ADICITY;
use super::{Field, vectorized};

/// The roots of unity for transforms up to some length.
pub(crate) struct Ntt<'a, F: Field> {
    f: &'a F,
    roots: Vec<F::Element>,
    inverse_roots: Vec<F::Element>,
}

impl<'a, F: Field> Ntt<'a, F> {
    /// Takes `longest` products.
    pub fn new(f: &'a F, longest: usize) -> Self {
        let root = f.load(f.batch().roots);
        let [roots, inverse_roots] =
            [root, f.invert(root)].map(|w| bit_reversed(f, w, longest / 2));
        Self { f, roots, inverse_roots }
    }

    /// From coefficients to values, in (n/2) log n products.
    pub fn forward(&self, data: &mut [F::Element]) {
        let (f, roots) = (self.f, &self.roots[..]);
        vectorized!(f, {
            self.odd_layer(data);
            for pass in (0..data.len().ilog2() / 2).rev() {
                for (i, block) in data.chunks_exact_mut(4 << (2 * pass)).enumerate() {
                    let (w, left, right) = (roots[i], roots[2 * i], roots[2 * i + 1]);
                    for [x0, x1, x2, x3] in quarters(block) {
                        let [a0, a2] = f.loose_sum_and_difference(f.tighten(*x0), f.mul(*x2, w));
                        let [a1, a3] = f.loose_sum_and_difference(*x1, f.mul(*x3, w));
                        let [mut b0, mut b1] = f.loose_sum_and_difference(a0, f.mul(a1, left));
                        let [mut b2, mut b3] = f.loose_sum_and_difference(a2, f.mul(a3, right));
                        if pass == 0 {
                            (b0, b1) = (f.tighten(b0), f.tighten(b1));
                            (b2, b3) = (f.tighten(b2), f.tighten(b3));
                        }
                        (*x0, *x1, *x2, *x3) = (b0, b1, b2, b3);
                    }
                }
            }
        })
    }

    /// From values to coefficients, which come out multiplied by the length.
    pub fn backward(&self, data: &mut [F::Element]) {
        let (f, roots) = (self.f, &self.inverse_roots[..]);
        vectorized!(f, {
            for pass in 0..data.len().ilog2() / 2 {
                for (i, block) in data.chunks_exact_mut(4 << (2 * pass)).enumerate() {
                    let (w, left, right) = (roots[i], roots[2 * i], roots[2 * i + 1]);
                    for [x0, x1, x2, x3] in quarters(block) {
                        let [a0, a1] = f.loose_sum_and_difference(*x0, *x1);
                        let [a2, a3] = f.loose_sum_and_difference(*x2, *x3);
                        let [b0, b2] = f.loose_sum_and_difference(a0, a2);
                        let [b1, b3] =
                            f.loose_sum_and_difference(f.mul(a1, left), f.mul(a3, right));
                        (*x0, *x1) = (f.tighten(b0), f.tighten(b1));
                        (*x2, *x3) = (f.mul(b2, w), f.mul(b3, w));
                    }
                }
            }
            self.odd_layer(data);
        })
    }

    /// The outermost layer, if the passes leave it over. Its root is 1, so it serves both ways.
    #[inline(always)]
    fn odd_layer(&self, data: &mut [F::Element]) {
        if data.len().ilog2() % 2 == 1 {
            let (low, high) = data.split_at_mut(data.len() / 2);
            for (x, y) in low.iter_mut().zip(high) {
                (*x, *y) = (self.f.add(*x, *y), self.f.sub(*x, *y));
            }
        }
    }
}

/// The entries at the same place in each quarter of a block.
#[inline(always)]
fn quarters<T>(block: &mut [T]) -> impl Iterator<Item = [&mut T; 4]> {
    let quarter = block.len() / 4;
    let (low, high) = block.split_at_mut(2 * quarter);
    let ((q0, q1), (q2, q3)) = (low.split_at_mut(quarter), high.split_at_mut(quarter));
    q0.iter_mut().zip(q1).zip(q2).zip(q3).map(|(((x0, x1), x2), x3)| [x0, x1, x2, x3])
}

/// The first `count` powers of a primitive root of unity, tightened, in bit-reversed order.
fn bit_reversed<F: Field>(f: &F, primitive: F::Element, count: usize) -> Vec<F::Element> {
    vectorized!(f, {
        // Their orders are 2²⁵, 2²⁴, …, 4.
        let mut steps = [primitive; TWO_ADICITY as usize - 1];
        for i in 1..steps.len() {
            steps[i] = f.mul(steps[i - 1], steps[i - 1]);
        }
        let mut roots = vec![f.int(1); count];
        for i in 1..count {
            let bit = i.ilog2() as usize;
            roots[i] = f.tighten(f.mul(roots[i - (1 << bit)], steps[steps.len() - 1 - bit]));
        }
        roots
    })
}
