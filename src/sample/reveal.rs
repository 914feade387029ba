//! A uniform graph of a given combinatorial type, revealed in breadth-first order.
//!
//! Think of the pieces of one letter as a row of seats, filled by a uniform permutation of the
//! vertices. A vertex's seat is drawn only when the search reaches it, and a seat next to it that
//! is still empty goes to a vertex not seen yet, which may as well take the next number. The graph
//! therefore comes out numbered canonically, with no shuffle and no renumbering.
//!
//! A vertex reached by one letter needs only the other, so the search goes in rounds: it seats a
//! run of consecutive vertices for a, then the run that this reached for b, and so on. Only the
//! pieces touched in the current round are stored.

use std::hint::select_unpredictable;
use std::ops::Range;

use super::random::Random;
use crate::subgroup::{BASE, Graph, NONE, Vertex};
use crate::{Budget, CombinatorialType, Result};

/// A seat that no vertex has taken.
const EMPTY: Vertex = Vertex::MAX;

/// A uniform connected graph among those whose type `draw_shape` draws, numbered canonically. A
/// graph that is not connected is thrown away with its type. Each try takes linear time.
pub(super) fn connected(
    mut draw_shape: impl FnMut(&mut Random) -> CombinatorialType,
    random: &mut Random,
    budget: &Budget,
) -> Result<Graph> {
    let (mut rows, mut seating) = (Vec::new(), Seating::default());
    loop {
        let shape = draw_shape(random);
        if !shape.is_realizable() {
            continue;
        }
        if rows.is_empty() {
            rows = vec![[NONE; 3]; shape.size as usize + 1];
        }
        let mut a = Seats::<2>::new(shape.a_loops, 0, shape.a_edges);
        let mut b = Seats::<3>::new(shape.b_loops, shape.b_edges, shape.b_triangles);
        let lacks = |seats: u32| Vertex::from(u64::from(seats) < shape.size);
        let (mut first_a, mut first_b) = (BASE + lacks(a.empty), BASE + lacks(b.empty));
        rows[BASE as usize] = [NONE; 3];
        // The vertices from `first_a` to `next` wait for their a-edge, and likewise for b.
        let mut next = BASE + 1;
        while first_a < next || first_b < next {
            budget.check()?;
            next = join_a(a.fill(first_a..next, &mut seating, random), next, &mut rows);
            first_a = next;
            next = join_b(b.fill(first_b..next, &mut seating, random), next, &mut rows);
            first_b = next;
        }
        if next as usize == rows.len() {
            rows[NONE as usize] = [NONE; 3];
            return Ok(Graph::from_rows(rows));
        }
    }
}

/// Writes the a-edges and a-loops of a round, and returns the first number still unused.
fn join_a(pieces: &[[Vertex; 2]], mut next: Vertex, rows: &mut [[Vertex; 3]]) -> Vertex {
    for &[v, w] in pieces {
        let w = occupant(w, &mut next);
        rows[v as usize][0] = w;
        rows[w as usize][0] = v;
    }
    next
}

/// The same for b. The missing corner of an isolated edge is [`NONE`], whose row takes the waste.
fn join_b(pieces: &[[Vertex; 3]], mut next: Vertex, rows: &mut [[Vertex; 3]]) -> Vertex {
    for &[v, w, x] in pieces {
        let (w, x) = (occupant(w, &mut next), occupant(x, &mut next));
        for (corner, ends) in [(v, [w, x]), (w, [x, v]), (x, [v, w])] {
            rows[corner as usize][1..].copy_from_slice(&ends);
        }
    }
    next
}

/// The vertex in a seat: a new one if it was empty.
#[inline]
fn occupant(seat: Vertex, next: &mut Vertex) -> Vertex {
    let vertex = seat.min(*next);
    *next += Vertex::from(seat == EMPTY);
    vertex
}

/// The empty seats of one letter, whose large pieces have `K` seats.
struct Seats<const K: usize> {
    empty: u32,
    loops: u32,
    /// Isolated b-edges with both seats empty.
    edges: u32,
}

impl<const K: usize> Seats<K> {
    fn new(loops: u64, edges: u64, large: u64) -> Self {
        let empty = loops + 2 * edges + K as u64 * large;
        Self { empty: empty as u32, loops: loops as u32, edges: edges as u32 }
    }

    /// Gives each of `vertices` a uniform empty seat. Returns the pieces touched, in that order and
    /// each read from its first vertex, a loop as that vertex `K` times. Their seats that are still
    /// [`EMPTY`] are counted as taken from now on.
    fn fill<'a>(
        &mut self,
        vertices: Range<Vertex>,
        seating: &'a mut Seating,
        random: &mut Random,
    ) -> &'a [[Vertex; K]] {
        let Self { mut empty, mut loops, mut edges } = *self;
        let (seats, places) = seating.room(K * vertices.len());
        // The draws of a Fisher-Yates shuffle of the seats, in which the places from `taken` to
        // `touched` hold the empty seats of the touched pieces.
        let mut take = |taken: &mut usize, place: usize, v: Vertex| {
            (seats[*taken], places[*taken]) = (v, place as u32);
            *taken += 1;
        };
        let (mut taken, mut touched) = (0, 0);
        for v in vertices {
            let drawn = random.below(empty);
            empty -= 1;
            if let Some(rank) = drawn.checked_sub(loops + 2 * edges) {
                // Untouched large pieces are all alike: any seat in them is the next one's first.
                let place = touched.min(taken + rank as usize);
                take(&mut taken, place, v);
                touched += select_unpredictable(place == touched, K, 0);
            } else if drawn < loops {
                (touched..touched + K).for_each(|place| take(&mut taken, place, v));
                (loops, touched) = (loops - 1, touched + K);
            } else {
                take(&mut taken, touched, v);
                take(&mut taken, touched + 1 + drawn as usize % 2, NONE);
                (edges, touched) = (edges - 1, touched + K);
            }
        }
        *self = Self { empty: empty - (touched - taken) as u32, loops, edges };

        // The swaps would bring each seat to its vertex. Backwards, they bring the vertex to it.
        let seats = &mut seats[..touched];
        seats[taken..].fill(EMPTY);
        for (i, &place) in places[..taken].iter().enumerate().rev() {
            seats.swap(i, place as usize);
        }
        seats.as_chunks().0
    }
}

/// The memory of a round, kept from one to the next.
#[derive(Default)]
struct Seating(Vec<u32>);

impl Seating {
    /// Two lists of this length, with anything in them.
    fn room(&mut self, length: usize) -> (&mut [u32], &mut [u32]) {
        if self.0.len() < 2 * length {
            self.0.resize(2 * length, 0);
        }
        self.0[..2 * length].split_at_mut(length)
    }
}
