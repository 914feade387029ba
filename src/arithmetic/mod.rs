//! Huge integers from their residues modulo many primes of 50 bits.
//!
//! A formula is written once, over a [`Field`] whose elements hold one residue in each of eight
//! lanes. Every lane does the same work for a different prime, so recurrences and transforms
//! vectorise with no shuffles. [`reconstruct`] runs the formula on as many batches of eight primes
//! as a bound on the answers calls for, and joins the residues by the Chinese remainder theorem.

mod crt;
mod field;
mod ntt;
mod primes;
mod series;

use num_bigint::BigUint;

use self::crt::Crt;
use self::field::Kernel;
pub(crate) use self::field::{Field, vectorized};
use self::primes::{Batch, LANES};
pub(crate) use self::series::{Series, inverses, quotient_cost};
use crate::budget::Cost;
use crate::{Budget, Result, parallel};

/// A list of natural numbers, given by a formula that holds modulo every large prime.
pub(crate) trait Formula: Sync {
    /// How many numbers there are.
    fn len(&self) -> usize;

    /// A proven bound: number `i` is less than 2 to this power. It must not decrease with `i`.
    fn bits(&self, i: usize) -> u64;

    /// The cost of one call of [`Self::residues`] on the fastest kernel.
    fn cost(&self) -> Cost;

    /// All the numbers, modulo the primes of `f`.
    fn residues<F: Field>(&self, f: &F, budget: &Budget) -> Result<Vec<F::Element>>;
}

/// The bytes in one element of a [`Field`].
pub(crate) const ELEMENT_BYTES: u64 = 8 * LANES as u64;

/// The name of the vector kernel in use: `avx512`, `avx2` or `portable`.
pub(crate) fn kernel_name() -> &'static str {
    Kernel::chosen().name()
}

/// The numbers that `formula` gives.
///
/// It evaluates the formula once for every 399 bits of the largest bound. Joining the residues of
/// one number then costs a few multiplications of integers of that number's size.
pub(crate) fn reconstruct(formula: &impl Formula, budget: &Budget) -> Result<Vec<BigUint>> {
    let Some(last) = formula.len().checked_sub(1) else { return Ok(Vec::new()) };
    let kernel = Kernel::chosen();
    let batches_for = |i| formula.bits(i).div_ceil(Batch::BITS).max(1) as usize;
    let (count, middle) = (batches_for(last) as u64, batches_for(last / 2) as u64);

    let once = formula.cost();
    let evaluating = once.nanos.saturating_mul(count * kernel.slowdown());
    let joining = Cost::each(last as u64 + 2, 2 * middle * ELEMENT_BYTES, Crt::nanos(middle));
    let nanos = evaluating.saturating_add(joining.nanos);
    let threads = budget.threads(nanos);
    budget.claim_for_good(Cost {
        bytes: once.bytes * count.min(threads as u64) + joining.bytes,
        nanos,
    })?;

    // The numbers from `starts[b]` on need batch `b`. The earlier ones are known without it.
    let mut starts = Vec::new();
    for i in 0..=last {
        starts.resize(batches_for(i), i);
    }
    let batches = Batch::first(starts.len());
    let residues = parallel::map(batches.len(), threads, |b| {
        budget.check()?;
        kernel.evaluate(formula, &batches[b], starts[b], budget)
    })?;

    starts.push(last + 1);
    let groups = parallel::map(batches.len(), threads, |b| {
        let group = starts[b]..starts[b + 1];
        if group.is_empty() {
            return Ok(Vec::new());
        }
        let crt = Crt::new(&batches[..=b], budget)?;
        let join = |i| budget.check().map(|()| crt.join(&|b| residues[b][i - starts[b]]));
        group.map(join).collect()
    })?;
    Ok(groups.into_iter().flatten().collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    /// 1!, 2!, …
    struct Factorials(usize);

    impl Formula for Factorials {
        fn len(&self) -> usize {
            self.0
        }

        fn bits(&self, i: usize) -> u64 {
            (1..=i + 1).map(|k| (k as f64).log2()).sum::<f64>() as u64 + 1
        }

        fn cost(&self) -> Cost {
            Cost::each(self.0 as u64, ELEMENT_BYTES, 10)
        }

        fn residues<F: Field>(&self, f: &F, _: &Budget) -> Result<Vec<F::Element>> {
            let mut product = f.int(1);
            let next = |k| {
                product = f.mul(product, f.int(k));
                product
            };
            Ok((1..=self.0).map(next).collect())
        }
    }

    #[test]
    fn numbers_come_back_under_a_tight_bound() {
        let found = reconstruct(&Factorials(700), &Budget::default()).unwrap();
        assert_eq!(found.len(), 700);
        let mut expected = BigUint::from(1u8);
        for (k, factorial) in (1u32..).zip(found) {
            expected *= k;
            assert_eq!(factorial, expected, "{k}!");
        }
    }
}
