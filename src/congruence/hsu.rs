//! Hsu's test for congruence subgroups (*Identifying congruence subgroups of the modular group*,
//! Proc. Amer. Math. Soc. 124, 1996).
//!
//! A subgroup of level N is a congruence subgroup exactly when L = ab and R = aB, acting on its
//! cosets, satisfy the relations of PSL₂(ℤ/N). Split L = a·l and R = b·r into their parts of odd
//! order and of 2-power order. The seven relations below are those for a mixed level. For an odd
//! level l = r = 1, and for a power of two a = b = 1, which leaves the relations of the other two
//! cases. Every power is taken cycle by cycle, so the level itself, which may be huge, is not needed.
//!
//! The relations hold in SL₂(ℤ/N) as they stand, so the same test serves for a subgroup without -I,
//! on its cosets in SL₂(ℤ).

use std::ops::ControlFlow::{Break, Continue};

use num_integer::Integer;

use crate::budget::{Claim, Cost, Pace};
use crate::group::{Letter, Phase};
use crate::subgroup::walk::Walker;
use crate::subgroup::{Graph, Vertex};
use crate::{Budget, Lift, Result, Sign};

/// A coset, numbered from 1.
type Point = u32;
/// The images of 0, which stays where it is, and of the cosets.
type Permutation = Vec<Point>;

/// The action of SL₂(ℤ) on the cosets of a subgroup of finite index.
pub(crate) trait Cosets {
    fn count(&self) -> usize;

    /// The cycles of L = T.
    fn cycles(&self) -> impl Iterator<Item = &[Point]>;

    /// Where S takes a point with `Plus`, and S⁻¹ with `Minus`.
    fn s(&self, point: Point, sign: Sign) -> Point;
}

impl Cosets for Walker<'_> {
    fn count(&self) -> usize {
        self.order.len()
    }

    fn cycles(&self) -> impl Iterator<Item = &[Point]> {
        Walker::cycles(self)
    }

    fn s(&self, point: Point, _: Sign) -> Point {
        self.graph.follow(point, Letter::A)
    }
}

/// The cosets of a subgroup without -I: 2v - 1 is the coset over the vertex v, and 2v its negative.
pub(crate) struct SignedCosets<'a> {
    lift: &'a Lift,
    /// The cycles of T one after another, and where each starts and the last ends.
    order: Vec<Point>,
    bounds: Vec<u32>,
    _claim: Claim<'a>,
}

impl<'a> SignedCosets<'a> {
    /// `walker` is that of the image. Linear time.
    pub fn new(lift: &'a Lift, walker: &Walker, budget: &'a Budget) -> Result<Self> {
        let (count, cycles) = (2 * walker.order.len(), 2 * walker.cycles().count());
        let claim =
            budget.claim(Cost::of::<Point>(count + cycles + 1) + Cost::steps(count, Pace::Jump))?;
        let (mut order, mut bounds) = (Vec::with_capacity(count), Vec::with_capacity(cycles + 1));
        bounds.push(0);
        for cycle in walker.cycles() {
            // Two laps, from opposite signs. Round an irregular cusp the first runs into the second.
            for start in [Sign::Plus, Sign::Minus] {
                let mut sign = start;
                for &v in cycle {
                    order.push(Self::point(v, sign));
                    sign = sign * Self::twist(lift, v);
                }
                bounds
                    .extend((sign == start || start == Sign::Minus).then_some(order.len() as u32));
            }
        }
        Ok(Self { lift, order, bounds, _claim: claim })
    }

    fn point(v: Vertex, sign: Sign) -> Point {
        2 * v - Point::from(sign == Sign::Plus)
    }

    /// The vertex and the sign of a point.
    pub fn split(point: Point) -> (Vertex, Sign) {
        (point.div_ceil(2), if point % 2 == 1 { Sign::Plus } else { Sign::Minus })
    }

    /// Where T takes a point.
    pub fn t(&self, point: Point) -> Point {
        let (v, sign) = Self::split(self.s(point, Sign::Plus));
        Self::point(self.lift.image().graph().follow(v, Letter::B), sign)
    }

    /// The sign that S and T, whose phase is 1, pick up as they leave `v`.
    fn twist(lift: &Lift, v: Vertex) -> Sign {
        lift.phase(v, Letter::A).sign_against(Phase::ONE)
    }
}

impl Cosets for SignedCosets<'_> {
    fn count(&self) -> usize {
        self.order.len()
    }

    fn cycles(&self) -> impl Iterator<Item = &[Point]> {
        self.bounds.windows(2).map(|ends| &self.order[ends[0] as usize..ends[1] as usize])
    }

    fn s(&self, point: Point, sign: Sign) -> Point {
        let (v, own) = Self::split(point);
        let graph: &Graph = self.lift.image().graph();
        Self::point(graph.follow(v, Letter::A), own * sign * Self::twist(self.lift, v))
    }
}

/// The two sides of a relation that does not hold.
pub(crate) struct Failure<'a> {
    sides: [Permutation; 2],
    _claim: Claim<'a>,
}

impl Failure<'_> {
    /// The two images of each coset, where they differ.
    pub fn pairs(&self) -> impl Iterator<Item = (Point, Point)> {
        let [left, right] = &self.sides;
        left.iter().copied().zip(right.iter().copied()).filter(|(x, y)| x != y)
    }
}

#[derive(Clone, Copy)]
enum Part {
    Odd,
    Even,
}

/// Whether the subgroup is a congruence subgroup. Linear time.
pub(crate) fn holds(cosets: &impl Cosets, budget: &Budget) -> Result<bool> {
    Ok(failure(cosets, budget)?.is_none())
}

/// The first relation that does not hold, if there is one. Linear time.
pub(crate) fn failure<'a>(cosets: &impl Cosets, budget: &'a Budget) -> Result<Option<Failure<'a>>> {
    // Seven permutations are held at once, at most.
    let one_list = Cost::of::<Point>(cosets.count() + 1);
    let mut claim = budget.claim(one_list * 7 + Cost::steps(cosets.count(), Pace::Jump) * 7)?;
    let a = |k, d| power_of_l(cosets, Part::Odd, k, d);
    let b = |k| power_of_r(cosets, Part::Odd, k, 1);
    let l = |k| power_of_l(cosets, Part::Even, k, 1);
    let r = |k, d| power_of_r(cosets, Part::Even, k, d);
    let one = || (0..=cosets.count() as Point).collect();
    // The search ends with the sides of a relation, or with the error that stops it.
    let equal = |x: Permutation, y: Permutation| match budget.check() {
        Ok(()) if x == y => Continue(()),
        outcome => Break(outcome.map(|()| [x, y])),
    };

    let odd_relations = || {
        let (a1, r1) = (a(1, 1), r(1, 1));
        equal(product(&[&a1, &r1]), product(&[&r1, &a1]))?;
        drop(r1);
        let b_inverse = b(-1);
        let centre = power(&product(&[&a1, &b_inverse, &a1]), 2);
        equal(power(&centre, 2), one())?;
        equal(power(&product(&[&b_inverse, &a1]), 3), centre.clone())?;
        equal(power(&product(&[&b(2), &a(-1, 2)]), 3), centre)
    };
    let even_relations = || {
        let (l1, r_inverse) = (l(1), r(-1, 1));
        let s = product(&[&l(20), &r(1, 5), &l(-4), &r_inverse]);
        let w = product(&[&l1, &r_inverse, &l1]);
        drop((l1, r_inverse));
        equal(product(&[&s, &w, &s]), w.clone())?;
        equal(product(&[&r(1, 1), &s]), product(&[&s, &r(25, 1)]))?;
        equal(power(&product(&[&s, &r(5, 1), &w]), 3), power(&w, 2))
    };
    let sides = odd_relations().break_value().or_else(|| even_relations().break_value());
    claim.release(one_list * 5);
    Ok(sides.transpose()?.map(|sides| Failure { sides, _claim: claim }))
}

/// One part of L, to the power k/d. The denominator is prime to the order of that part.
fn power_of_l(cosets: &impl Cosets, part: Part, k: i64, d: i64) -> Permutation {
    let mut images = vec![0; cosets.count() + 1];
    for cycle in cosets.cycles() {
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

/// Likewise for R, which is S L⁻¹ S⁻¹.
fn power_of_r(cosets: &impl Cosets, part: Part, k: i64, d: i64) -> Permutation {
    let l = power_of_l(cosets, part, -k, d);
    let image =
        |v| if v == 0 { 0 } else { cosets.s(l[cosets.s(v, Sign::Plus) as usize], Sign::Minus) };
    (0..l.len() as Point).map(image).collect()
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
