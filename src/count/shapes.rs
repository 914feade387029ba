//! Counts by isomorphism type, from a product formula.
//!
//! A [`Shape`] fixes how many pieces of each kind a graph has. Put a loop where the base lacks an
//! edge, and let l be the number of loops then, k the number of isolated b-edges, j = rank - 1 and
//! E = 3j + 2l. With F from [`super::ranks`] and x(i) = 2ⁱ/i!, the subgroups of that shape number
//!
//! ```text
//! F(j)/(3j)!! · (E+k-1)!/(E-1)!! · x(order2) x(order3) x(k)
//! ```
//!
//! times n/2 if the base lacks nothing. Here (-1)!! = 1 and (-3)!! = -1.

use std::ops::{Range, RangeInclusive};

use num_bigint::BigUint;

use super::bits;
use super::ranks::cores;
use crate::arithmetic::{
    ELEMENT_BYTES, Field, Formula, inverses, quotient_cost, reconstruct, vectorized,
};
use crate::budget::Cost;
use crate::class::Switches;
use crate::{Budget, Class, IsomorphismType, Result, TypeFilter};

/// The pieces of a Stallings graph with at least two vertices.
#[derive(Clone, Copy)]
pub(crate) struct Shape {
    pub size: u64,
    pub isomorphism_type: IsomorphismType,
    pub b_edges: u64,
    /// Whether the base lacks its a-edge or its b-edges.
    pub is_open: bool,
}

/// The shapes that occur in a class at some sizes, all 2 or more, and that a filter keeps.
pub(crate) struct Shapes {
    switches: Switches,
    sizes: RangeInclusive<u64>,
    filter: TypeFilter,
}

impl Shapes {
    pub fn new(class: Class, sizes: RangeInclusive<u64>, filter: TypeFilter) -> Self {
        Self { switches: class.switches(), sizes, filter }
    }

    /// The number of subgroups in each of `slots` slots, when `slot` sorts their shapes into them.
    /// For each prime it takes eight products a shape, and a division of series for the cores.
    pub fn tally(
        &self,
        slots: usize,
        slot: impl Fn(&Shape) -> usize + Sync,
        budget: &Budget,
    ) -> Result<Vec<BigUint>> {
        reconstruct(&Tally { shapes: self, slots, slot, largest: |_| self.last_size() }, budget)
    }

    /// The number of subgroups at each size from 1 on.
    pub(super) fn tally_by_size(&self, budget: &Budget) -> Result<Vec<BigUint>> {
        let (slots, slot) = (self.last_size() as usize, |shape: &Shape| shape.size as usize - 1);
        reconstruct(&Tally { shapes: self, slots, slot, largest: |i| i as u64 + 1 }, budget)
    }

    /// The isomorphism types of the shapes, in order.
    pub(super) fn types(&self, budget: &Budget) -> Result<Vec<IsomorphismType>> {
        budget.claim_for_good(Cost::each(self.steps(), size_of::<IsomorphismType>() as u64, 30))?;
        let mut types = Vec::new();
        self.for_each(budget, |shape| types.push(shape.isomorphism_type))?;
        types.sort_unstable();
        types.dedup();
        Ok(types)
    }

    fn last_size(&self) -> u64 {
        *self.sizes.end()
    }

    /// One more than the highest rank.
    fn ranks(&self) -> u64 {
        (self.last_size() / 6 + 1).min(self.filter.rank.unwrap_or(u64::MAX)) + 1
    }

    /// For each state of the base, the vertices that a loop in place of the missing edge stands
    /// for.
    fn gaps(&self) -> &'static [u64] {
        if self.switches.open_base { &[0, 3, 4] } else { &[0] }
    }

    /// About how many shapes there are: the volume of a simplex, with a side for each open part.
    fn steps(&self) -> u64 {
        let Switches { loops, b_edges, .. } = self.switches;
        let TypeFilter { order2, order3, rank } = self.filter;
        let sides = [(true, rank, 6), (loops, order3, 4), (loops && b_edges, order2, 6)];
        let open = sides.into_iter().filter(|&(varies, wanted, _)| varies && wanted.is_none());
        let volume = (1..).zip(open).fold(1, |volume, (dimension, (_, _, step))| {
            volume * (self.last_size() / step + dimension) / dimension
        });
        let sizes = (self.last_size() + 1 - self.sizes.start()).div_ceil(2);
        volume * sizes * self.gaps().len() as u64
    }

    /// Visits the solutions of size + 6 = 6 rank + 4 order3 + 3 order2 + 2 b_edges + gap.
    #[inline(always)]
    fn for_each(&self, budget: &Budget, mut visit: impl FnMut(Shape)) -> Result<()> {
        let Switches { loops, b_edges, .. } = self.switches;
        let most_loops = if loops { u64::MAX } else { 0 };
        for size in self.sizes.clone() {
            for &gap in self.gaps() {
                let (room, is_open) = (size + 6 - gap, gap > 0);
                for rank in kept(self.filter.rank, 0, room / 6) {
                    budget.check()?;
                    let room = room - 6 * rank;
                    for order3 in kept(self.filter.order3, 0, most_loops.min(room / 4)) {
                        let room = room - 4 * order3;
                        let least = if b_edges { 0 } else { room.div_ceil(3) };
                        for order2 in kept(self.filter.order2, least, most_loops.min(room / 3)) {
                            let room = room - 3 * order2;
                            // A tree has two leaves at least.
                            let leaves = order2 + order3 + u64::from(is_open);
                            if room.is_multiple_of(2) && (rank > 0 || leaves >= 2) {
                                let isomorphism_type = IsomorphismType { order2, order3, rank };
                                visit(Shape { size, isomorphism_type, b_edges: room / 2, is_open });
                            }
                        }
                    }
                }
            }
        }
        Ok(())
    }
}

/// The values from `least` to `most` that one part of a filter keeps.
#[inline(always)]
fn kept(wanted: Option<u64>, least: u64, most: u64) -> Range<u64> {
    least.max(wanted.unwrap_or(0))..most.min(wanted.unwrap_or(u64::MAX)) + 1
}

/// The sums of the product formula over the shapes in each slot.
struct Tally<'a, S, L> {
    shapes: &'a Shapes,
    slots: usize,
    slot: S,
    /// The largest size in each slot.
    largest: L,
}

impl<S, L> Formula for Tally<'_, S, L>
where
    S: Fn(&Shape) -> usize + Sync,
    L: Fn(usize) -> u64 + Sync,
{
    fn len(&self) -> usize {
        self.slots
    }

    fn bits(&self, i: usize) -> u64 {
        bits(self.shapes.switches, (self.largest)(i))
    }

    fn cost(&self) -> Cost {
        let (n, cores) = (self.shapes.last_size(), quotient_cost(self.shapes.ranks()));
        Cost {
            bytes: cores.bytes + (3 * n + self.slots as u64) * ELEMENT_BYTES,
            nanos: cores.nanos + 20 * n + 10 * self.shapes.steps(),
        }
    }

    fn residues<F: Field>(&self, f: &F, budget: &Budget) -> Result<Vec<F::Element>> {
        let factors = Factors::new(f, self.shapes);
        let mut sums = vec![f.int(0); self.slots];
        vectorized!(f, {
            self.shapes.for_each(
                budget,
                #[inline(always)]
                |shape| {
                    let sum = &mut sums[(self.slot)(&shape)];
                    *sum = f.add(*sum, factors.subgroups(f, shape));
                },
            )
        })?;
        Ok(sums)
    }
}

/// Tables of the factors of the product formula.
struct Factors<F: Field> {
    /// F(j)/(3j)!!, by rank.
    cores: Vec<F::Element>,
    of: Vec<Factorials<F::Element>>,
    half: F::Element,
}

/// For one integer i.
#[derive(Clone, Copy)]
struct Factorials<T> {
    /// i!
    plain: T,
    /// 1/(i - 1)!!
    over_double: T,
    /// 2ⁱ/i!
    x: T,
}

impl<F: Field> Factors<F> {
    fn new(f: &F, shapes: &Shapes) -> Self {
        let mut cores = cores(f, shapes.ranks().max(2) as usize);
        // E + k counts the a-edges and a-loops, and at most a third of the vertices have a loop.
        let len = 2 * shapes.last_size() as usize / 3 + 7;
        let inverses = inverses(f, len);
        vectorized!(f, {
            let one = f.int(1);
            let mut of = Vec::with_capacity(len);
            of.extend([one, f.int(2)].map(|x| Factorials { plain: one, over_double: one, x }));
            for i in 2..len {
                of.push(Factorials {
                    plain: f.mul(of[i - 1].plain, f.int(i)),
                    over_double: f.mul(of[i - 2].over_double, inverses[i - 1]),
                    x: f.mul(of[i - 1].x, f.add(inverses[i], inverses[i])),
                });
            }
            cores[0] = inverses[2];
            for (j, core) in cores[1..].iter_mut().enumerate() {
                *core = f.mul(*core, of[3 * j + 1].over_double);
            }
            Self { cores, of, half: inverses[2] }
        })
    }

    #[inline(always)]
    fn subgroups(&self, f: &F, shape: Shape) -> F::Element {
        let IsomorphismType { order2, order3, rank } = shape.isomorphism_type;
        let (order2, order3, rank) = (order2 as usize, order3 as usize, rank as usize);
        let k = shape.b_edges as usize;
        let e = 3 * rank + 2 * (order2 + order3 + usize::from(shape.is_open)) - 3;

        let (of, bases) = (&self.of, if shape.is_open { 2 } else { shape.size as usize });
        let outer = f.mul(f.mul(f.int(bases), self.half), f.mul(self.cores[rank], of[order3].x));
        let edges = f.mul(of[e + k - 1].plain, of[e].over_double);
        f.mul(outer, f.mul(edges, f.mul(of[order2].x, of[k].x)))
    }
}
