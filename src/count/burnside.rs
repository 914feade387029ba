//! Conjugacy classes, which are the connected graphs with neither labels nor a base.
//!
//! By Burnside's lemma the unlabelled pairs have the series U = Πₖ Aₖ(zᵏ), with Aₖ from
//! [`Pairs::new`]. They are multisets of connected ones, so if c(d) counts those, then the
//! n-th coefficient of zU'/U is the sum of d c(d) over the divisors d of n.

use super::bound::bits;
use super::pairs::Pairs;
use crate::arithmetic::{Field, Formula, Series, elements, inverses, quotient_cost, vectorized};
use crate::budget::Cost;
use crate::class::Switches;
use crate::{Budget, Result};

/// The numbers of classes for the sizes `from` to `to`. That of size 1 is not to be trusted.
pub(super) struct Burnside {
    pub switches: Switches,
    pub from: usize,
    pub to: usize,
}

impl Burnside {
    /// The numbers that divide a wanted size. No other has a part in the answer.
    fn divisors(&self) -> impl Iterator<Item = usize> {
        (1..=self.to).filter(|k| self.to / k * k >= self.from)
    }
}

impl Formula for Burnside {
    fn len(&self) -> usize {
        self.to + 1 - self.from
    }

    /// There are no more classes than subgroups.
    fn bits(&self, i: usize) -> u64 {
        bits(self.switches, (self.from + i) as u64)
    }

    fn cost(&self) -> Cost {
        let nanos = self.divisors().map(|k| quotient_cost((self.to / k) as u64).nanos).sum();
        // The sums are kept beside what a division needs.
        Cost { nanos, ..quotient_cost(self.to as u64) + elements(self.to) }
    }

    fn residues<F: Field>(&self, f: &F, budget: &Budget) -> Result<Vec<F::Element>> {
        let (series, inverses) = (Series::new(f, self.to + 1), inverses(f, self.to));
        vectorized!(f, {
            let mut sums = vec![f.int(0); self.to + 1];
            for k in self.divisors() {
                budget.check()?;
                let pairs = Pairs::new(f, self.switches, k, self.to / k, &inverses);
                let connected = series.quotient(pairs.rooted, &pairs.all);
                let weight = f.int(k);
                for (sum, term) in sums.iter_mut().step_by(k).zip(connected) {
                    *sum = f.add(*sum, f.mul(weight, term));
                }
            }
            // Möbius inversion, as a sieve.
            for d in self.divisors() {
                for multiple in (2 * d..=self.to).step_by(d) {
                    sums[multiple] = f.sub(sums[multiple], sums[d]);
                }
                sums[d] = f.mul(sums[d], inverses[d]);
            }
            Ok(sums.split_off(self.from))
        })
    }
}
