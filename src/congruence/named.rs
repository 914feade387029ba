//! The classical congruence subgroups, each built as the stabiliser of a point modulo N.

use crate::budget::Cost;
use crate::group::Letter;
use crate::subgroup::Subgroup;
use crate::subgroup::orbit::explore;
use crate::{Budget, Error, ErrorKind, Limit, Result};

/// A family of congruence subgroups: the matrices `[[p, q], [r, s]]` that, up to sign, meet a
/// condition modulo the level.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Family {
    /// Γ(N): p ≡ s ≡ 1 and q ≡ r ≡ 0.
    Gamma,
    /// Γ₀(N): r ≡ 0.
    Gamma0,
    /// Γ₁(N): p ≡ s ≡ 1 and r ≡ 0.
    Gamma1,
    /// Γ⁰(N): q ≡ 0.
    GammaUpper0,
    /// Γ¹(N): p ≡ s ≡ 1 and q ≡ 0.
    GammaUpper1,
}

impl Subgroup {
    /// The member of a congruence family at a level. Near-linear in its index.
    ///
    /// ```
    /// use psl2z::{Budget, Family, Subgroup};
    ///
    /// assert_eq!(Subgroup::named(Family::Gamma, 7, &Budget::default())?.index(), Some(168));
    /// # Ok::<(), psl2z::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The level is 0, or the index passes [`Limit::Vertices`].
    pub fn named(family: Family, level: u64, budget: &Budget) -> Result<Self> {
        if level == 0 {
            return Err(Error::new(ErrorKind::InvalidDocument, "the level must be at least 1"));
        }
        budget.allow(Limit::Vertices, level, format_args!("the index, at least {level},"))?;
        let index = index(family, level);
        let size = u64::try_from(index).unwrap_or(u64::MAX);
        budget.allow(Limit::Vertices, size, format_args!("the index, {index},"))?;

        let n = level as u32;
        let (top, bottom) = ([1 % n, 0], [0, 1 % n]);
        let row = if matches!(family, Family::Gamma0 | Family::Gamma1) { bottom } else { top };
        let act = |row, letter| Some(times(row, letter, n));
        let size = size as usize;
        let graph = match family {
            Family::Gamma0 | Family::GammaUpper0 => {
                let line = ProjectiveLine::new(level, budget)?;
                explore(row, act, |row| line.number(row), size, budget)
            }
            Family::Gamma1 | Family::GammaUpper1 => {
                explore(row, act, |row| up_to_sign(&row, n), size, budget)
            }
            Family::Gamma => {
                let act = |rows: [_; 2], letter| Some(rows.map(|row| times(row, letter, n)));
                explore([top, bottom], act, |rows| up_to_sign(rows.as_flattened(), n), size, budget)
            }
        };
        graph.map(Self::from_canonical)
    }
}

fn index(family: Family, level: u64) -> u128 {
    let n = u128::from(level);
    // The points of the projective line modulo N, and the units.
    let (mut points, mut units) = (n, n);
    for (p, _) in prime_powers(level) {
        let p = u128::from(p);
        (points, units) = (points / p * (p + 1), units / p * (p - 1));
    }
    let rows = points * units.div_ceil(2);
    match family {
        Family::Gamma0 | Family::GammaUpper0 => points,
        Family::Gamma1 | Family::GammaUpper1 => rows,
        Family::Gamma => rows * n,
    }
}

/// Each prime that divides `n`, with its highest power that does.
fn prime_powers(mut n: u64) -> Vec<(u64, u64)> {
    let mut powers = Vec::new();
    let mut p = 2;
    while n > 1 {
        if p * p > n {
            p = n;
        }
        let mut power = 1;
        while n.is_multiple_of(p) {
            (n, power) = (n / p, power * p);
        }
        powers.extend((power > 1).then_some((p, power)));
        p += 1;
    }
    powers
}

/// A row vector times the matrix of a letter, modulo `n`.
fn times([x, y]: [u32; 2], letter: Letter, n: u32) -> [u32; 2] {
    let minus = |x: u32, y: u32| if x >= y { x - y } else { x + n - y };
    match letter {
        Letter::A => [y, minus(0, x)],
        Letter::B => [y, minus(y, x)],
        Letter::BInverse => [minus(x, y), x],
    }
}

/// One number for `entries` and their negatives. The limit on the index keeps it within 64 bits.
fn up_to_sign(entries: &[u32], n: u32) -> u64 {
    let append = |number: u64, digit: u32| number * u64::from(n) + u64::from(digit);
    let negated = entries.iter().map(|&x| if x == 0 { 0 } else { n - x });
    entries.iter().copied().fold(0, append).min(negated.fold(0, append))
}

/// The projective line modulo N, which is the product of those modulo the prime powers in N.
struct ProjectiveLine {
    /// For each prime power, the inverse of every residue, or 0 if it has none.
    inverses: Vec<Vec<u32>>,
}

impl ProjectiveLine {
    fn new(level: u64, budget: &Budget) -> Result<Self> {
        let powers = prime_powers(level);
        budget.claim_for_good(powers.iter().map(|&(_, q)| Cost::each(q, 4, 30)).sum())?;
        Ok(Self { inverses: powers.into_iter().map(|(p, q)| inverses(p, q)).collect() })
    }

    /// One number for all the unit multiples of a row. Modulo each prime power, one of its entries
    /// is a unit and can be scaled to 1.
    fn number(&self, row: [u32; 2]) -> u64 {
        self.inverses.iter().fold(0, |number, inverses| {
            let q = inverses.len() as u64;
            let [x, y] = row.map(|entry| entry % q as u32);
            let over = |x: u32, y: u32| u64::from(x) * u64::from(inverses[y as usize]) % q;
            2 * q * number + if inverses[x as usize] != 0 { over(y, x) } else { q + over(x, y) }
        })
    }
}

/// The inverses modulo `q`, a power of the prime `p`. The product of all the units is ±1, so the
/// inverse of one is the product of those below it, those above it, and that sign.
fn inverses(p: u64, q: u64) -> Vec<u32> {
    let units = || (1..q).filter(|x| !x.is_multiple_of(p));
    let mut inverses = vec![0; q as usize];
    let mut product = 1;
    for x in units() {
        inverses[x as usize] = product as u32;
        product = product * x % q;
    }
    for x in units().rev() {
        inverses[x as usize] = (u64::from(inverses[x as usize]) * product % q) as u32;
        product = product * x % q;
    }
    inverses
}
