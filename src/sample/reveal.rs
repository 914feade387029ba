//! A uniform graph of a given combinatorial type, revealed in breadth-first order.
//!
//! **The model.** Fix the *pieces* of each letter: its loops, its edges and its triangles, each with
//! a *position* for every vertex on it. A graph is then a pair of bijections, one for each letter,
//! from the vertices to the positions, leaving out a base that lacks the letter. Every graph of the
//! type comes from as many pairs as any other, so two uniform bijections give a uniform graph.
//!
//! **Deferred decisions.** A uniform bijection can be revealed in any order, even one that depends on
//! what has been seen: the part that is still hidden stays uniform. The search reveals it by *rounds*.
//! In a round of one letter, every vertex that has been reached and has no position for that letter
//! takes a uniform vacant one. A piece that one of them enters is *open*. At the end of the round, the
//! vacant positions of the open pieces are filled. They can only go to vertices not reached yet,
//! since all the others have a position. Nothing is known of those vertices, so which of them is
//! which does not matter, and they take the next numbers. Between rounds, therefore,
//!
//! - every piece is either full or untouched, and untouched pieces of one kind are interchangeable;
//! - the vertices reached are 1, 2, …, `next` - 1, and those that wait for a letter are the last few.
//!
//! **The numbering is canonical.** The canonical search takes the vertices in order, and numbers the
//! new ends of their a, b and b⁻¹ edges. A vertex other than the base was reached through a piece of
//! one letter, all of whose vertices were numbered then, so only the other letter can lead to new
//! ones. Those are the rounds, provided that the open pieces are filled in the order of their first
//! vertices, each going round from that vertex.
//!
//! The search stops when no vertex waits. It has then numbered the component of the base, so the
//! graph is connected exactly when the numbers have reached n. `tests/plain.rs` has the same
//! algorithm with nothing done for speed, and checks that it turns the same words into the same graph.

use std::hint::select_unpredictable;
use std::ops::Range;

use super::random::Random;
use crate::budget::{Cost, Pace};
use crate::subgroup::{BASE, Graph, NONE, Vertex};
use crate::{Budget, CombinatorialType, Result};

/// Stands in a position that no vertex has taken. It is above every vertex.
const VACANT: Vertex = Vertex::MAX;

/// What [`connected`] takes at size `n`, beside its result.
pub(super) fn cost(n: u64) -> Cost {
    Cost::of::<u32>(2 * n) + Cost::steps(2 * n, Pace::Step)
}

/// A uniform connected graph among those whose type `draw_shape` draws, numbered canonically. Each
/// try takes linear time.
///
/// A graph that is not connected is thrown away with its type: to keep the type would favour those
/// whose graphs are seldom connected.
pub(super) fn connected(
    mut draw_shape: impl FnMut(&mut Random) -> CombinatorialType,
    random: &mut Random,
    budget: &Budget,
) -> Result<Graph> {
    let (mut rows, mut scratch) = (Vec::new(), Scratch::default());
    loop {
        let shape = draw_shape(random);
        if !shape.is_realizable() {
            continue;
        }
        if rows.is_empty() {
            rows = vec![[NONE; 3]; shape.size as usize + 1];
        }
        let mut a = Untouched::<2>::new(shape.a_loops, 0, shape.a_edges);
        let mut b = Untouched::<3>::new(shape.b_loops, shape.b_edges, shape.b_triangles);
        // A letter with fewer positions than vertices is the one that the base lacks.
        let lacks = |positions: u32| Vertex::from(u64::from(positions) < shape.size);
        // The vertices from `first_a` to `next` wait for their a-edge, and likewise for b.
        let (mut first_a, mut first_b) = (BASE + lacks(a.positions), BASE + lacks(b.positions));
        let mut next = BASE + 1;
        // A failed try leaves its edges in the rows. The rounds overwrite all but those that the
        // base lacks.
        rows[BASE as usize] = [NONE; 3];
        while first_a < next || first_b < next {
            budget.check()?;
            next = close_a(a.open(first_a..next, &mut scratch, random), next, &mut rows);
            first_a = next;
            next = close_b(b.open(first_b..next, &mut scratch, random), next, &mut rows);
            first_b = next;
        }
        if next as usize == rows.len() {
            rows[NONE as usize] = [NONE; 3];
            return Ok(Graph::from_rows(rows));
        }
    }
}

/// Fills the open pieces of a and writes their edges. Returns the first number still unused.
fn close_a(pieces: &[[Vertex; 2]], mut next: Vertex, rows: &mut [[Vertex; 3]]) -> Vertex {
    for &[v, w] in pieces {
        let w = or_new(w, &mut next);
        rows[v as usize][0] = w;
        rows[w as usize][0] = v;
    }
    next
}

/// The same for b. What is written for the missing corner of an isolated edge goes to the row of
/// [`NONE`], which is cleared at the end.
fn close_b(pieces: &[[Vertex; 3]], mut next: Vertex, rows: &mut [[Vertex; 3]]) -> Vertex {
    for &[v, w, x] in pieces {
        let (w, x) = (or_new(w, &mut next), or_new(x, &mut next));
        for (corner, ends) in [(v, [w, x]), (w, [x, v]), (x, [v, w])] {
            rows[corner as usize][1..].copy_from_slice(&ends);
        }
    }
    next
}

/// `vertex`, or a new one if it is [`VACANT`]. Every vertex reached is below `next`.
#[inline]
fn or_new(vertex: Vertex, next: &mut Vertex) -> Vertex {
    let number = vertex.min(*next);
    *next += Vertex::from(vertex == VACANT);
    number
}

/// The untouched pieces of one letter: loops, isolated b-edges, and *large* pieces, which are cycles
/// of `K` vertices: the a-edges for `K` = 2, and the b-triangles for `K` = 3.
struct Untouched<const K: usize> {
    /// The positions in all of them.
    positions: u32,
    loops: u32,
    isolated_edges: u32,
}

impl<const K: usize> Untouched<K> {
    fn new(loops: u64, isolated_edges: u64, large: u64) -> Self {
        let positions = (loops + 2 * isolated_edges + K as u64 * large) as u32;
        Self { positions, loops: loops as u32, isolated_edges: isolated_edges as u32 }
    }

    /// Gives each of `vertices` in turn a uniform vacant position, and returns the pieces that this
    /// opens, in order. Each is a cycle of `K` positions, read from the vertex that opened it: a loop
    /// has that vertex in all of them, and an isolated b-edge is a triangle with [`NONE`] in one.
    ///
    /// The positions of the open pieces are numbered from 0, piece after piece. Think of a list of
    /// them, to which each piece adds its own when it is opened. The first `taken` in the list are
    /// occupied, and the others, up to `opened`, are vacant. To take the one at some place, swap it
    /// with the first vacant one, as Fisher and Yates do.
    ///
    /// That list is never built, since each swap would wait for memory. The swaps are only recorded,
    /// beside the occupants in the order of their arrival. Applied to the list they would carry each
    /// position to its occupant, so applied to the occupants, last swap first, they carry each
    /// occupant to its position.
    fn open<'a>(
        &mut self,
        vertices: Range<Vertex>,
        scratch: &'a mut Scratch,
        random: &mut Random,
    ) -> &'a [[Vertex; K]] {
        let Self { positions: mut vacant, mut loops, mut isolated_edges } = *self;
        // Each vertex opens one piece at most.
        let (occupants, swaps) = scratch.two_lists(K * vertices.len());
        let mut take = |taken: &mut usize, place: usize, v: Vertex| {
            (occupants[*taken], swaps[*taken]) = (v, place as u32);
            *taken += 1;
        };
        let (mut taken, mut opened) = (0, 0);
        for v in vertices {
            // The vacant positions are counted in this order: those of the untouched loops, of the
            // untouched isolated edges, of the open pieces, and of the untouched large pieces.
            let drawn = random.below(vacant);
            vacant -= 1;
            if let Some(offset) = drawn.checked_sub(loops + 2 * isolated_edges) {
                // By symmetry, any position of an untouched large piece is the first of the next.
                let place = opened.min(taken + offset as usize);
                take(&mut taken, place, v);
                opened += select_unpredictable(place == opened, K, 0);
            } else if drawn < loops {
                (opened..opened + K).for_each(|place| take(&mut taken, place, v));
                (loops, opened) = (loops - 1, opened + K);
            } else {
                // Half of these draws are even. They make v the end of the edge, and the others its
                // start. The third position is the other end, and stays vacant.
                take(&mut taken, opened, v);
                take(&mut taken, opened + 1 + drawn as usize % 2, NONE);
                (isolated_edges, opened) = (isolated_edges - 1, opened + K);
            }
        }
        // The caller fills what is vacant in the open pieces.
        *self = Self { positions: vacant - (opened - taken) as u32, loops, isolated_edges };

        let occupants = &mut occupants[..opened];
        occupants[taken..].fill(VACANT);
        for (i, &place) in swaps[..taken].iter().enumerate().rev() {
            occupants.swap(i, place as usize);
        }
        occupants.as_chunks().0
    }
}

/// The memory of a round, kept from one to the next.
#[derive(Default)]
struct Scratch(Vec<u32>);

impl Scratch {
    /// Two lists of this length, with anything in them.
    fn two_lists(&mut self, length: usize) -> (&mut [u32], &mut [u32]) {
        if self.0.len() < 2 * length {
            self.0.resize(2 * length, 0);
        }
        self.0[..2 * length].split_at_mut(length)
    }
}
