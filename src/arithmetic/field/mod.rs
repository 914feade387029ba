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
#[cfg(test)]
mod tests;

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

    /// Like [`Self::add_products`], where the `factors` come from [`Self::signed`] and their
    /// absolute values add up to 8 at most.
    #[inline(always)]
    fn add_multiples<const N: usize>(
        &self,
        sum: Self::Element,
        factors: [Self::Element; N],
        xs: [Self::Element; N],
    ) -> Self::Element {
        self.add_products(sum, factors, xs)
    }

    /// `x + y` and `x - y`, which a kernel may leave unreduced. Such *loose* values are for the
    /// transforms alone: [`super::ntt`] shows that they stay small enough there.
    #[inline(always)]
    fn loose_sum_and_difference(&self, x: Self::Element, y: Self::Element) -> [Self::Element; 2] {
        [self.add(x, y), self.sub(x, y)]
    }

    /// A loose value as an ordinary element, and the smallest that stands for its residues.
    #[inline(always)]
    fn tighten(&self, x: Self::Element) -> Self::Element {
        x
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
