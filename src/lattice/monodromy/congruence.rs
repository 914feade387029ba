//! An upper bound on the order of the monodromy group of a congruence subgroup.
//!
//! At level N the group is SL₂(ℤ/N)/K, where K consists of the matrices whose conjugates all lie in
//! the subgroup. Any part of K gives an upper bound. We take the part that is scalar modulo
//! N/gcd(N, 12), which is small enough to list. Normal subgroups of SL₂(ℤ/N) are that close to the
//! scalars at their own level, so the bound is met; but no answer rests on that.

use foldhash::HashSet;
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::ToPrimitive;

use crate::budget::{Cost, Pace};
use crate::group::Letter::A;
use crate::subgroup::walk::Walker;
use crate::subgroup::{BASE, Subgroup, Vertex};
use crate::{Budget, Result};

/// The entries p, q, r, s of a matrix modulo N.
type Residue = [i64; 4];

/// The bound, if `h` is a congruence subgroup.
pub(super) fn upper_bound(h: &Subgroup, budget: &Budget) -> Result<Option<BigUint>> {
    let geometry = h.geometry(budget)?;
    // The level of a congruence subgroup is at most its index, so this always fits.
    let level = geometry.level.and_then(|level| level.to_i32()).filter(|_| geometry.is_congruence);
    let Some(level) = level.map(i64::from) else { return Ok(None) };

    let walker = Walker::new(h, budget)?;
    let mut claim = budget.empty_claim();
    let mut kernel = Vec::new();
    for g in nearly_scalar(level) {
        budget.work(4, Pace::Allocation)?;
        if coset(&walker, g, level) == BASE {
            claim.push(&mut kernel, g)?;
        }
    }
    claim.add(Cost::of::<Residue>(3 * kernel.len()))?;
    // What survives is closed under conjugation by S and by T, which generate.
    loop {
        budget.work(kernel.len(), Pace::Allocation)?;
        let members = HashSet::from_iter(kernel.iter().copied());
        kernel.retain(|&[p, q, r, s]| {
            let conjugates = [[s, -r, -q, p], [p - r, p + q - r - s, r, r + s]];
            conjugates.iter().all(|g| members.contains(&g.map(|x| x.rem_euclid(level))))
        });
        if kernel.len() == members.len() {
            return Ok(Some(order_of_sl2(level as u64) / kernel.len()));
        }
    }
}

/// N³ times the product of 1 - 1/p² over the primes that divide N.
fn order_of_sl2(level: u64) -> BigUint {
    let (mut order, mut rest) = (BigUint::from(level).pow(3), level);
    for p in 2..=level {
        if rest.is_multiple_of(p) {
            order = order / (p * p) * (p * p - 1);
        }
        while rest.is_multiple_of(p) {
            rest /= p;
        }
    }
    order
}

/// The matrices of SL₂(ℤ/N) that are scalar modulo N/gcd(N, 12).
fn nearly_scalar(level: i64) -> impl Iterator<Item = Residue> {
    let d = level.gcd(&12);
    let m = level / d;
    let scalars = (0..m).filter(move |u| (u * u - 1) % m == 0);
    let lifts = move |u| {
        let digits = move |i| [i % d, i / d % d, i / (d * d) % d, i / (d * d * d)];
        (0..d.pow(4)).map(digits).map(move |[p, q, r, s]| [u + m * p, m * q, m * r, u + m * s])
    };
    scalars.flat_map(lifts).filter(move |[p, q, r, s]| (p * s - q * r - 1) % level == 0)
}

/// The vertex to which a matrix modulo N leads from the base, by Euclid's algorithm.
fn coset(walker: &Walker, [mut p, mut q, mut r, mut s]: Residue, level: i64) -> Vertex {
    let turn = |v, k: i64| {
        let journey = walker.turn(v, &BigInt::from(k)).expect("every orbit of T is a cycle");
        walker.order[journey.end]
    };
    // Lift the first column to coprime integers, which is possible as gcd(p, r, N) = 1.
    r += level;
    while p.gcd(&r) != 1 {
        p += level;
    }
    let mut v = BASE;
    while r != 0 {
        // The matrix is Tᵏ S times the next one.
        let k = p / r;
        v = walker.graph.follow(turn(v, k), A);
        [p, q, r, s] = [r, s, k * r - p, (k % level * s - q) % level];
    }
    // Now p = ±1, and the matrix is ± a power of T.
    turn(v, p * q)
}
