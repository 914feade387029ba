//! One count, as a sum over the ranks.
//!
//! A graph of rank j + 1 ≥ 2 is the graph of a free subgroup of index 6j, with trees and isolated
//! b-edges grown on its a-edges. If F(j) counts those subgroups, then for n ≥ 2
//!
//! ```text
//! count(n) = Σ F(j) [z^(n-6j)] Q D^(-3j/2-1)      D = (1 - 2Pz²)² - 4L(z³ + z⁴)
//!                                                 Q = D - zD'/4 + R(z³ + z⁴)
//! ```
//!
//! with L, P and R the switches of the class. F(0) = 1 and F(-1) = -1/2 bring in the ranks 1 and 0.
//! F needs a series six times shorter than a table does, and all the rest takes linear time.

use super::bits;
use crate::arithmetic::{
    ELEMENT_BYTES, Field, Formula, Series, inverses, quotient_cost, vectorized,
};
use crate::budget::Cost;
use crate::class::Switches;
use crate::{Budget, Result};

/// The count at one size `n` ≥ 2.
pub(super) struct RankSum {
    pub switches: Switches,
    pub n: usize,
}

impl Formula for RankSum {
    fn len(&self) -> usize {
        1
    }

    fn bits(&self, _: usize) -> u64 {
        bits(self.switches, self.n as u64)
    }

    fn cost(&self) -> Cost {
        let division = quotient_cost(self.n as u64 / 6);
        let walk = Cost::each(self.n as u64, ELEMENT_BYTES, 15);
        Cost { bytes: division.bytes.max(walk.bytes), nanos: division.nanos + walk.nanos }
    }

    fn residues<F: Field>(&self, f: &F, budget: &Budget) -> Result<Vec<F::Element>> {
        let Switches { loops, b_edges, open_base } = self.switches;
        let [l, p, r] = [loops, b_edges, open_base].map(isize::from);
        // The coefficients of z², z³ and z⁴. Both polynomials start with 1 + 0z.
        let d = [-4 * p, -4 * l, 4 * (p - l)].map(|c| f.signed(c));
        let q = [-2 * p, r - l, r].map(|c| f.signed(c));

        // The ranks go in twos, down from a pair too high to reach z^n.
        let pairs = self.n.div_ceil(12) + 2;
        let cores = cores(f, 2 * pairs);
        budget.check()?;
        let inverses = inverses(f, self.n + 18);

        vectorized!(f, {
            // Two ranks down, the exponent is 3 more and the wanted coefficient 12 further on.
            let mut powers = [2, 1].map(|below| {
                let j = 2 * pairs as isize - below - 1;
                let exponent = f.mul(f.signed(-3 * j - 2), inverses[2]);
                Power::<F> { exponent, index: self.n as isize - 6 * j, before: [f.int(0); 4] }
            });
            let (mut sum, one) = (f.int(0), f.int(1));
            for cores in cores.rchunks_exact(2) {
                for (power, &core) in powers.iter_mut().zip(cores) {
                    let [c4, c3, c2, _] = power.before;
                    let c0 = power.raise(f, d, one, &inverses);
                    let high = f.add(f.mul(q[1], c3), f.mul(q[2], c4));
                    sum = f.add(sum, f.mul(core, f.add(f.add(c0, f.mul(q[0], c2)), high)));
                }
                for _ in 0..2 {
                    for power in &mut powers {
                        power.raise(f, d, one, &inverses);
                    }
                }
            }
            Ok(vec![sum])
        })
    }
}

/// The four coefficients of D^`exponent` that come before the one at `index`.
struct Power<F: Field> {
    exponent: F::Element,
    index: isize,
    before: [F::Element; 4],
}

impl<F: Field> Power<F> {
    /// Adds 1 to the exponent and 4 to the index. Returns the coefficient that was at the index.
    ///
    /// With C the old power and C⁺ the new, C⁺' = (exponent + 1) D' C gives a coefficient of C⁺
    /// from earlier ones of C, and C⁺ = D C then gives the next one of C.
    #[inline(always)]
    fn raise(
        &mut self,
        f: &F,
        d: [F::Element; 3],
        one: F::Element,
        inverses: &[F::Element],
    ) -> F::Element {
        self.exponent = f.add(self.exponent, one);
        let [c4, c3, c2, c1] = self.before;
        let mut old = [c4, c3, c2, c1, one, one, one, one];
        for i in 0..4 {
            let (t2, t3, t4) =
                (f.mul(d[0], old[i + 2]), f.mul(d[1], old[i + 1]), f.mul(d[2], old[i]));
            let earlier = f.add(t2, f.add(t3, t4));
            let new = match self.index + i as isize {
                ..0 => f.int(0),
                0 => one,
                index => {
                    let half = f.add(earlier, t4);
                    let derivative = f.add(f.add(half, t3), half); // 2 t2 + 3 t3 + 4 t4
                    f.mul(derivative, f.mul(self.exponent, inverses[index as usize]))
                }
            };
            (self.before[i], old[i + 4]) = (new, f.sub(new, earlier));
        }
        self.index += 4;
        old[4]
    }
}

/// F(rank - 1) for each rank below `ranks` ≥ 2.
///
/// The pairs of structures of free subgroups of finite index have the series H = Σ h(j) xʲ in x =
/// z⁶, with h(j) = (6j)! / (72ʲ (3j)! (2j)!). So Σ F(j) xʲ = 1 + 6xH'/H: one division of series.
pub(super) fn cores<F: Field>(f: &F, ranks: usize) -> Vec<F::Element> {
    let (len, inverses) = (ranks - 1, inverses(f, ranks.max(6)));
    let (mut pairs, mut rooted) = (vec![f.int(1); len], vec![f.int(1); len]);
    vectorized!(f, {
        for j in 1..len {
            let ratio = f.mul(f.int((6 * j - 1) * (6 * j - 5)), f.mul(inverses[6], inverses[j]));
            pairs[j] = f.mul(pairs[j - 1], ratio);
            rooted[j] = f.mul(pairs[j], f.int(6 * j + 1));
        }
    });
    let minus_half = f.sub(f.int(0), inverses[2]);
    [&[minus_half][..], &Series::new(f, len).quotient(rooted, &pairs)].concat()
}
