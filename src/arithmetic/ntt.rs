//! The number-theoretic transform, for lengths that are powers of two.
//!
//! A layer splits each block, a polynomial modulo z²ʰ - w², into its remainders modulo zʰ - w and
//! zʰ + w. With the roots of unity stored in bit-reversed order, block i takes root i in every
//! layer of every length, so one table serves them all. Values come out in that order too, which a
//! convolution never notices.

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
        let f = self.f;
        vectorized!(f, {
            for layer in (0..data.len().ilog2()).rev() {
                for (block, &root) in data.chunks_exact_mut(2 << layer).zip(&self.roots) {
                    let (low, high) = block.split_at_mut(1 << layer);
                    for (x, y) in low.iter_mut().zip(high) {
                        let turned = f.mul(*y, root);
                        (*x, *y) = (f.add(*x, turned), f.sub(*x, turned));
                    }
                }
            }
        })
    }

    /// From values to coefficients, which come out multiplied by the length.
    pub fn backward(&self, data: &mut [F::Element]) {
        let f = self.f;
        vectorized!(f, {
            for layer in 0..data.len().ilog2() {
                for (block, &root) in data.chunks_exact_mut(2 << layer).zip(&self.inverse_roots) {
                    let (low, high) = block.split_at_mut(1 << layer);
                    for (x, y) in low.iter_mut().zip(high) {
                        (*x, *y) = (f.add(*x, *y), f.mul(f.sub(*x, *y), root));
                    }
                }
            }
        })
    }
}

/// The first `count` powers of a primitive root of unity, in bit-reversed order.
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
            roots[i] = f.mul(roots[i - (1 << bit)], steps[steps.len() - 1 - bit]);
        }
        roots
    })
}
