//! Each kernel against plain integer arithmetic.

use std::io::Write;

use super::super::primes::mul_mod;
use super::*;
use crate::arithmetic::{Ntt, Series, inverses};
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

            let plainly = |factor, terms| (0..terms).fold(x, |sum, _| f.add(sum, f.mul(factor, y)));
            assert_eq!(f.store(f.add_products(x, [x; 7], [y; 7])), f.store(plainly(x, 7)));
            for factor in [f.signed(4), f.signed(-4)] {
                let sum = f.add_multiples(x, [factor; 2], [y; 2]);
                assert_eq!(f.store(sum), f.store(plainly(factor, 2)));
            }
        }

        // Operands that are all 0 or p - 1 make the loose values of a transform largest.
        let ntt = Ntt::new(f, 2048);
        for (len, seed) in (1..=11).flat_map(|bits| (0..12).map(move |s| (1usize << bits, s))) {
            let is_large = |i: usize| seed == 0 || i >> (seed - 1) & 1 == 0;
            let start: Vec<_> = (0..len).map(|i| pool[if is_large(i) { 6 } else { 0 }]).collect();
            for steps in [[Ntt::forward, Ntt::backward], [Ntt::backward, Ntt::forward]] {
                let mut data = start.clone();
                steps.iter().for_each(|step| step(&ntt, &mut data));
                for (&found, &x) in data.iter().zip(&start) {
                    assert_eq!(f.store(found), f.store(f.mul(x, f.int(len))));
                }
            }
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

fn assert_right(kernel: Kernel) {
    if !kernel.is_supported() {
        // The harness hides what `eprintln!` says in a test that passes, but not this.
        let note = format!("SKIPPED: this processor cannot run the {} kernel\n", kernel.name());
        return std::io::stderr().write_all(note.as_bytes()).unwrap();
    }
    let batch = &Batch::first(1)[0];
    let run = |kernel: Kernel| kernel.evaluate(&Trial, batch, 0, &Budget::default()).unwrap();
    assert_eq!(run(kernel), run(Kernel::Portable));
}

#[test]
fn the_portable_kernel_is_right() {
    assert_right(Kernel::Portable);
}

#[test]
fn the_avx2_kernel_is_right() {
    assert_right(Kernel::Avx2);
}

#[test]
fn the_avx512_kernel_is_right() {
    assert_right(Kernel::Avx512);
}

#[test]
fn the_setting_only_lowers_the_kernel() {
    assert_eq!(Kernel::best("Portable"), Kernel::Portable);
    assert_ne!(Kernel::best("avx2"), Kernel::Avx512);
    assert_eq!(Kernel::best("avx512"), Kernel::best(""));
    assert!(Kernel::best("avx512").is_supported());
}
