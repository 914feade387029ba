//! Hsu's test for congruence subgroups (*Identifying congruence subgroups of the modular group*,
//! Proc. Amer. Math. Soc. 124, 1996).
//!
//! A subgroup of level N is a congruence subgroup exactly when L = ab and R = aB, acting on its
//! cosets, satisfy the relations of PSL₂(ℤ/N). Split L = a·l and R = b·r into their parts of odd
//! order and of 2-power order. The seven relations below are those for a mixed level. For an odd
//! level l = r = 1, and for a power of two a = b = 1, which leaves the relations of the other two
//! cases. Every power is taken cycle by cycle, so the level itself, which may be huge, is not needed.

use num_integer::Integer;

use crate::budget::Cost;
use crate::group::Letter;
use crate::subgroup::Vertex;
use crate::subgroup::walk::Walker;
use crate::{Budget, Result};

type Permutation = Vec<Vertex>;

#[derive(Clone, Copy)]
enum Part {
    Odd,
    Even,
}

/// Whether the subgroup, of finite index, is a congruence subgroup. Linear time.
pub(crate) fn holds(walker: &Walker, budget: &Budget) -> Result<bool> {
    // Seven permutations are held at once, at most.
    budget.claim_for_good(Cost::each(walker.order.len() as u64 + 1, 28, 200))?;
    let a = |k, d| power_of_l(walker, Part::Odd, k, d);
    let b = |k| power_of_r(walker, Part::Odd, k, 1);
    let l = |k| power_of_l(walker, Part::Even, k, 1);
    let r = |k, d| power_of_r(walker, Part::Even, k, d);
    let equal = |x: Permutation, y: Permutation| budget.check().map(|()| x == y);
    let one = || (0..=walker.order.len() as Vertex).collect();

    let odd_relations = || {
        let (a1, r1) = (a(1, 1), r(1, 1));
        if !equal(product(&[&a1, &r1]), product(&[&r1, &a1]))? {
            return Ok(false);
        }
        drop(r1);
        let b_inverse = b(-1);
        let centre = power(&product(&[&a1, &b_inverse, &a1]), 2);
        Ok(equal(power(&centre, 2), one())?
            && equal(power(&product(&[&b_inverse, &a1]), 3), centre.clone())?
            && equal(power(&product(&[&b(2), &a(-1, 2)]), 3), centre)?)
    };
    let even_relations = || {
        let (l1, r_inverse) = (l(1), r(-1, 1));
        let s = product(&[&l(20), &r(1, 5), &l(-4), &r_inverse]);
        let w = product(&[&l1, &r_inverse, &l1]);
        drop((l1, r_inverse));
        Ok(equal(product(&[&s, &w, &s]), w.clone())?
            && equal(product(&[&r(1, 1), &s]), product(&[&s, &r(25, 1)]))?
            && equal(power(&product(&[&s, &r(5, 1), &w]), 3), power(&w, 2))?)
    };
    Ok(odd_relations()? && even_relations()?)
}

/// One part of L, to the power k/d. The denominator is prime to the order of that part.
fn power_of_l(walker: &Walker, part: Part, k: i64, d: i64) -> Permutation {
    let mut images = vec![0; walker.order.len() + 1];
    for cycle in walker.cycles() {
        let width = cycle.len() as i64;
        let even = 1 << width.trailing_zeros();
        let (order, cofactor) = match part {
            Part::Odd => (width / even, even),
            Part::Even => (even, width / even),
        };
        // The shift is k/d modulo the order and 0 modulo the cofactor.
        let inverse = (d * cofactor).extended_gcd(&order).x;
        let shift = (k * inverse).rem_euclid(order) * cofactor;
        let (low, high) = cycle.split_at(shift as usize);
        for (&v, &image) in cycle.iter().zip(high.iter().chain(low)) {
            images[v as usize] = image;
        }
    }
    images
}

/// Likewise for R, which is S L⁻¹ S.
fn power_of_r(walker: &Walker, part: Part, k: i64, d: i64) -> Permutation {
    let l = power_of_l(walker, part, -k, d);
    let s = |v| walker.graph.follow(v, Letter::A);
    (0..l.len() as Vertex).map(|v| s(l[s(v) as usize])).collect()
}

fn product(factors: &[&Permutation]) -> Permutation {
    let mut images = factors[0].clone();
    for factor in &factors[1..] {
        images.iter_mut().for_each(|v| *v = factor[*v as usize]);
    }
    images
}

fn power(x: &Permutation, k: usize) -> Permutation {
    product(&vec![x; k])
}
