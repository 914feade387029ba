//! A count with no condition on the type, as a sum over the ranks.
//!
//! With F from [`super::cores`], and L, P and R the switches of the class, for n ≥ 2
//!
//! ```text
//! count(n) = Σ F(j) [z^(n-6j)] Q D^(-3j/2-1)      D = (1 - 2Pz²)² - 4L(z³ + z⁴)
//!                                                 Q = D - zD'/4 + R(z³ + z⁴)
//! ```
//!
//! over j = rank - 1 ≥ -1. The coefficient beside F(j) is the *weight* of the rank.
//!
//! # Derivation
//!
//! Sum the formula of [`super::product`] over the shapes of one rank, with z for each vertex beyond
//! the 6j of the core, and first leave out its factor n/2.
//!
//! 1. By the binomial series, the isolated b-edges turn (E+k-1)! x(k) into (E-1)! (1 - 2Pz²)^(-E).
//! 2. The l loops turn x(order2) x(order3) into (2L(z³ + z⁴))ˡ / l!. As E = 3j + 2l, the factor
//!    (E-1)!/(E-1)!! = (E-2)!! is (3j-2)!! 2ˡ times the rising factorial of 3j/2 of length l.
//! 3. That is a binomial series again, and with 1/(3j)!! the sum is G = D^(-3j/2) / 3j.
//!
//! The factor n/2 makes this (6jG + zG')/2 = (D - zD'/4) D^(-3j/2-1). A base that lacks an edge is
//! a loop set aside, which is half the derivative in L and adds (z³ + z⁴) D^(-3j/2-1).
//!
//! # Computation
//!
//! No power of D is written out. A [`Window`] of four coefficients moves from each weight to the
//! one two ranks below in a constant number of steps, so all the weights take linear time.

use std::ops::RangeInclusive;

use super::bound::bits;
use super::cores::{self, ranks_at};
use crate::arithmetic::{Field, Formula, elements, inverses, products, vectorized};
use crate::budget::Cost;
use crate::class::Switches;
use crate::{Budget, Result, SignatureFilter};

/// The vertices that one more rank adds to a core.
const VERTICES_PER_RANK: isize = 6;

/// The degree of D, which is also how far one [`Window::raise`] moves.
const DEGREE: usize = 4;

/// Two ranks down, the exponent -3j/2 - 1 is greater by 3 and the index n - 6j by 12 = 3 · 4.
const RAISES_PER_TWO_RANKS: usize = 3;

/// The counts at some sizes. That of size 1 is not to be trusted.
pub(super) struct RankSum {
    pub switches: Switches,
    pub sizes: RangeInclusive<u64>,
    /// Only its genus and its cusps are read.
    pub filter: SignatureFilter,
}

impl Formula for RankSum {
    fn len(&self) -> usize {
        self.sizes.clone().count()
    }

    fn bits(&self, i: usize) -> u64 {
        bits(self.switches, self.sizes.start() + i as u64)
    }

    fn cost(&self) -> Cost {
        let last = *self.sizes.end();
        let (cores, weights) = (cores::cost(ranks_at(last), self.filter), cost_of_weights(last));
        // Of the work on the cores, only its result is still there for the weights.
        let bytes = cores.bytes.max((weights + elements(ranks_at(last) + self.len())).bytes);
        Cost { bytes, ..cores + weights * self.len().div_ceil(2) as u64 }
    }

    fn residues<F: Field>(&self, f: &F, budget: &Budget) -> Result<Vec<F::Element>> {
        let last = *self.sizes.end();
        let cores = cores::filtered(f, ranks_at(last), self.filter, budget)?;
        let weights = Weights::new(f, self.switches, last);
        let count = |n| {
            budget.check()?;
            let weights = weights.at(n);
            vectorized!(f, {
                let mut sum = f.int(0);
                for (&cores, &weight) in cores.iter().zip(&weights) {
                    sum = f.add(sum, f.mul(cores, weight));
                }
                Ok(sum)
            })
        };
        self.sizes.clone().map(count).collect()
    }
}

/// The cost of [`Weights::new`] and of one [`Weights::at`].
pub(super) fn cost_of_weights(n: u64) -> Cost {
    elements(n as usize + ranks_at(n)) + products(15 * n as usize)
}

/// Gives the weights of the ranks in one class, up to some size.
pub(super) struct Weights<'a, F: Field> {
    f: &'a F,
    d: Polynomial<F::Element>,
    q: Polynomial<F::Element>,
    inverses: Vec<F::Element>,
}

/// 1 + `z2` z² + `z3` z³ + `z4` z⁴, which is the form of both D and Q.
#[derive(Clone, Copy)]
struct Polynomial<T> {
    z2: T,
    z3: T,
    z4: T,
}

impl<'a, F: Field> Weights<'a, F> {
    pub fn new(f: &'a F, switches: Switches, largest: u64) -> Self {
        let [l, p, r] = [switches.loops, switches.b_edges, switches.open_base].map(isize::from);
        let polynomial =
            |z2, z3, z4| Polynomial { z2: f.signed(z2), z3: f.signed(z3), z4: f.signed(z4) };
        // The weight of rank 0 is at the index n + 6, and its window moves on once more.
        let last_index = largest as usize + 6 + RAISES_PER_TWO_RANKS * DEGREE;
        Self {
            f,
            d: polynomial(-4 * p, -4 * l, 4 * (p - l)),
            q: polynomial(-2 * p, r - l, r),
            inverses: inverses(f, last_index),
        }
    }

    /// The weight of each rank that occurs at size `n`.
    pub fn at(&self, n: u64) -> Vec<F::Element> {
        let f = self.f;
        vectorized!(f, {
            // One window serves the even ranks and one the odd. They start at ranks so high that
            // n - 6j is not positive, where the coefficients before the index are known to be 0.
            let start = (ranks_at(n) + 2).next_multiple_of(2);
            let mut windows = [self.window(n, start - 2), self.window(n, start - 1)];
            let mut weights = vec![f.int(0); start];
            for two_ranks in weights.rchunks_exact_mut(2) {
                for (window, weight) in windows.iter_mut().zip(two_ranks) {
                    let [back4, back3, back2, _] = window.before;
                    let at_index = window.raise(self);
                    let Polynomial { z2, z3, z4 } = self.q;
                    *weight = f.add_products(at_index, [z2, z3, z4], [back2, back3, back4]);
                }
                for _ in 1..RAISES_PER_TWO_RANKS {
                    for window in &mut windows {
                        window.raise(self);
                    }
                }
            }
            weights.truncate(ranks_at(n));
            weights
        })
    }

    /// The window on D^(-3j/2-1) at the index n - 6j, which must not be positive.
    #[inline(always)]
    fn window(&self, n: u64, rank: usize) -> Window<F> {
        let (f, j) = (self.f, rank as isize - 1);
        Window {
            exponent: f.mul(f.signed(-3 * j - 2), self.inverses[2]),
            index: n as isize - VERTICES_PER_RANK * j,
            before: [f.int(0); DEGREE],
        }
    }
}

/// The four coefficients of D^`exponent` that come before the one at `index`, lowest first.
struct Window<F: Field> {
    exponent: F::Element,
    index: isize,
    before: [F::Element; DEGREE],
}

impl<F: Field> Window<F> {
    /// Adds 1 to the exponent and 4 to the index. Returns the coefficient that was at the index.
    ///
    /// Let C be the old power, C⁺ the new one and s its exponent. At an index i, the identity
    /// zC⁺' = s zD' C gives C⁺(i) from earlier coefficients of C, and C⁺ = D C then gives C(i):
    ///
    /// ```text
    /// C⁺(i) = s/i · (2 d₂ C(i-2) + 3 d₃ C(i-3) + 4 d₄ C(i-4))
    /// C(i)  = C⁺(i) - (d₂ C(i-2) + d₃ C(i-3) + d₄ C(i-4))
    /// ```
    #[inline(always)]
    fn raise(&mut self, Weights { f, d, inverses, .. }: &Weights<F>) -> F::Element {
        self.exponent = f.add(self.exponent, inverses[1]);
        let [mut back4, mut back3, mut back2, mut back1] = self.before;
        for raised in &mut self.before {
            let (t2, t3, t4) = (f.mul(d.z2, back2), f.mul(d.z3, back3), f.mul(d.z4, back4));
            let earlier = f.add(t2, f.add(t3, t4));
            *raised = match self.index {
                ..0 => f.int(0),
                0 => f.int(1),
                index => {
                    let half = f.add(earlier, t4);
                    let derivative = f.add(f.add(half, t3), half); // 2 t2 + 3 t3 + 4 t4
                    f.mul(derivative, f.mul(self.exponent, inverses[index as usize]))
                }
            };
            [back4, back3, back2, back1] = [back3, back2, back1, f.sub(*raised, earlier)];
            self.index += 1;
        }
        back4
    }
}
