//! Arithmetic modulo eight primes at once, and the choice of the instructions that do it.
//!
//! Each kernel stores residues in its own way. Outside it they are words in [0, p).

#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
mod avx2;
#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
mod avx512;
mod portable;

use std::sync::LazyLock;

use super::Formula;
use super::primes::{Batch, LANES, Lanes, inverse_mod};
use crate::{Budget, Result};

/// The integers modulo each prime of a [`Batch`]: eight fields side by side.
pub(crate) trait Field {
    /// One residue for each prime.
    type Element: Copy;

    fn batch(&self) -> &Batch;

    /// Takes residues that are already less than their primes.
    fn load(&self, residues: Lanes) -> Self::Element;

    /// The least natural residues.
    fn store(&self, x: Self::Element) -> Lanes;

    fn add(&self, x: Self::Element, y: Self::Element) -> Self::Element;

    fn sub(&self, x: Self::Element, y: Self::Element) -> Self::Element;

    fn mul(&self, x: Self::Element, y: Self::Element) -> Self::Element;

    /// `sum` plus the products of `xs` and `ys`, term by term. There are 7 terms at most.
    #[inline(always)]
    fn add_products<const N: usize>(
        &self,
        mut sum: Self::Element,
        xs: [Self::Element; N],
        ys: [Self::Element; N],
    ) -> Self::Element {
        for i in 0..N {
            sum = self.add(sum, self.mul(xs[i], ys[i]));
        }
        sum
    }

    /// Calls `body` from a function compiled for this kernel's instructions: see [`vectorized`].
    fn enable<R>(&self, body: impl FnOnce() -> R) -> R;

    /// An integer below 2⁴⁹.
    #[inline(always)]
    fn int(&self, value: usize) -> Self::Element {
        self.load([value as u64; LANES])
    }

    /// An integer of either sign.
    #[inline(always)]
    fn signed(&self, value: isize) -> Self::Element {
        let magnitude = self.int(value.unsigned_abs());
        if value < 0 { self.sub(self.int(0), magnitude) } else { magnitude }
    }

    /// The inverse of an element that is zero in no lane. It costs some hundreds of products.
    fn invert(&self, x: Self::Element) -> Self::Element {
        let (residues, primes) = (self.store(x), self.batch().primes);
        self.load(std::array::from_fn(|i| inverse_mod(residues[i], primes[i])))
    }
}

/// Compiles a block for the instructions of a [`Field`]. Wrap each hot loop in it, and mark what
/// the loop calls `#[inline(always)]`: anywhere else the result is the same, but each instruction
/// is a call.
macro_rules! vectorized {
    ($field:expr, $body:block) => {
        $field.enable(
            #[inline(always)]
            || $body,
        )
    };
}
pub(crate) use vectorized;

/// The implementations of [`Field`], slowest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kernel {
    Portable,
    Avx2,
    Avx512,
}

impl Kernel {
    const ALL: [Self; 3] = [Self::Portable, Self::Avx2, Self::Avx512];

    /// The fastest kernel that the processor has, and none past the one that `PSL2Z_KERNEL` names.
    pub fn chosen() -> Self {
        static CHOSEN: LazyLock<Kernel> =
            LazyLock::new(|| Kernel::best(&std::env::var("PSL2Z_KERNEL").unwrap_or_default()));
        *CHOSEN
    }

    fn best(ceiling: &str) -> Self {
        let named = Self::ALL.iter().position(|kernel| kernel.name().eq_ignore_ascii_case(ceiling));
        let allowed = &Self::ALL[..named.map_or(Self::ALL.len(), |i| i + 1)];
        allowed.iter().copied().rfind(|kernel| kernel.is_supported()).unwrap_or(Self::Portable)
    }

    fn is_supported(self) -> bool {
        match self {
            #[cfg(target_arch = "x86_64")]
            Self::Avx512 => avx512::is_supported(),
            #[cfg(target_arch = "x86_64")]
            Self::Avx2 => avx2::is_supported(),
            _ => self == Self::Portable,
        }
    }

    pub fn name(self) -> &'static str {
        ["portable", "avx2", "avx512"][self as usize]
    }

    /// About how many times longer it takes than the fastest kernel.
    pub fn slowdown(self) -> u64 {
        [6, 2, 1][self as usize]
    }

    /// The numbers of `formula` from the one at `start` on, modulo `batch`.
    pub fn evaluate(
        self,
        formula: &impl Formula,
        batch: &Batch,
        start: usize,
        budget: &Budget,
    ) -> Result<Vec<Lanes>> {
        fn over(f: &impl Field, g: &impl Formula, start: usize, b: &Budget) -> Result<Vec<Lanes>> {
            Ok(g.residues(f, b)?[start..].iter().map(|&x| f.store(x)).collect())
        }
        match self {
            #[cfg(target_arch = "x86_64")]
            Self::Avx512 => over(&avx512::Avx512::new(batch), formula, start, budget),
            #[cfg(target_arch = "x86_64")]
            Self::Avx2 => over(&avx2::Avx2::new(batch), formula, start, budget),
            _ => over(&portable::Portable::new(batch), formula, start, budget),
        }
    }
}

/// 1/p modulo 2⁶⁴, for Montgomery's reduction. As p = 1 - x with 2²⁵ dividing x, it is 1 + x + x².
fn word_inverse(p: u64) -> u64 {
    let x = 1u64.wrapping_sub(p);
    x.wrapping_mul(x).wrapping_add(x).wrapping_add(1)
}

#[cfg(test)]
mod tests {
    use super::super::primes::mul_mod;
    use super::*;
    use crate::arithmetic::{Series, inverses};
    use crate::budget::Cost;

    /// Compares a field with plain integer arithmetic, then has it divide two series.
    struct Trial;

    impl Formula for Trial {
        fn len(&self) -> usize {
            1500
        }

        fn bits(&self, _: usize) -> u64 {
            Batch::BITS
        }

        fn cost(&self) -> Cost {
            Cost::default()
        }

        fn residues<F: Field>(&self, f: &F, _: &Budget) -> Result<Vec<F::Element>> {
            let primes = f.batch().primes;
            let edges: [fn(u64) -> u64; 7] =
                [|_| 0, |_| 1, |p| p / 3, |p| p / 2, |p| p / 2 + 1, |p| p - 2, |p| p - 1];
            let mut pool: Vec<_> = edges.iter().map(|edge| f.load(primes.map(edge))).collect();
            // Results join the pool, so that every stored form turns up as an operand.
            for step in 0..20_000 {
                let (i, j) = if step < 49 { (step / 7, step % 7) } else { (step, 2 * step + 1) };
                let (x, y) = (pool[i], pool[j]);
                let results = [f.add(x, y), f.sub(x, y), f.mul(x, y)];
                for (lane, p) in primes.into_iter().enumerate() {
                    let (x, y) = (f.store(x)[lane], f.store(y)[lane]);
                    let expected = [(x + y) % p, (x + p - y) % p, mul_mod(x, y, p)];
                    assert_eq!(results.map(|z| f.store(z)[lane]), expected);
                }
                pool.extend(results);
            }

            let inverses = inverses(f, self.len());
            for (i, &inverse) in inverses.iter().enumerate().skip(1) {
                assert_eq!(f.store(f.mul(inverse, f.int(i))), [1; LANES]);
            }

            let series = Series::new(f, self.len());
            let (numerator, denominator) = (&pool[50_000..], &inverses[1..]);
            let mut quotient = Vec::new();
            for len in [0, 1, 2, 48, 49, 64, 65, 96, 97, 511, 512, 513, self.len()] {
                quotient = series.quotient(numerator[..len].to_vec(), &denominator[..len]);
                assert_eq!(quotient.len(), len);
                for n in 0..len {
                    let terms = (0..=n).map(|k| f.mul(quotient[k], denominator[n - k]));
                    let product = terms.fold(f.int(0), |sum, term| f.add(sum, term));
                    assert_eq!(f.store(product), f.store(numerator[n]), "term {n} of {len}");
                }
            }
            Ok(quotient)
        }
    }

    #[test]
    fn every_kernel_is_right_and_agrees_with_the_portable_one() {
        let batch = &Batch::first(1)[0];
        let run = |kernel: Kernel| kernel.evaluate(&Trial, batch, 0, &Budget::default()).unwrap();
        let expected = run(Kernel::Portable);
        for kernel in [Kernel::Avx2, Kernel::Avx512].into_iter().filter(|k| k.is_supported()) {
            assert_eq!(run(kernel), expected, "{kernel:?}");
        }
    }

    #[test]
    fn the_setting_only_lowers_the_kernel() {
        assert_eq!(Kernel::best("Portable"), Kernel::Portable);
        assert_ne!(Kernel::best("avx2"), Kernel::Avx512);
        assert_eq!(Kernel::best("avx512"), Kernel::best(""));
        assert!(Kernel::best("avx512").is_supported());
    }
}
