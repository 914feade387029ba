//! A graph whose b-edges are implied by the places of its vertices, so that it takes one word each.
//!
//! The seats are numbered from 1: the corners of the triangles, three by three, then the ends of
//! the isolated b-edges, two by two, then the tips of the legs. The first tips are the vertices
//! with a b-loop or no b-edge. The others are no vertices: an a-edge to one stands for an a-loop or
//! for no a-edge.

use std::hint::select_unpredictable;
use std::ops::Range;

use super::random::Random;
use crate::realizability::Base;
use crate::subgroup::{BASE, Graph, NONE, Vertex};
use crate::{Budget, CombinatorialType, Result};

pub(super) type Seat = u32;

/// Marks a cell that holds a seat, and puts it above every vertex number.
const UNNUMBERED: u32 = 1 << 31;

pub(super) struct Layout {
    pub corners: Range<Seat>,
    pub ends: Range<Seat>,
    pub tips: Range<Seat>,
    /// The last seat that is a vertex.
    size: Seat,
    /// For each seat, the other end of its a-edge, until its vertex number takes that place.
    cells: Vec<u32>,
}

impl Layout {
    /// The seats of a type, with no a-edge yet.
    pub fn new(shape: CombinatorialType, base: Base) -> Self {
        let size = shape.size as Seat;
        let corners = 1..1 + 3 * shape.b_triangles as Seat;
        let ends = corners.end..corners.end + 2 * shape.b_edges as Seat;
        let tips = ends.end..size + 1 + (shape.a_loops + base.lacks().0) as Seat;
        Self { cells: vec![NONE; tips.end as usize], corners, ends, tips, size }
    }

    /// The other end of the a-edge at `seat`.
    pub fn mate(&self, seat: Seat) -> Seat {
        self.cells[seat as usize] & !UNNUMBERED
    }

    pub fn join(&mut self, seat: Seat, other: Seat) {
        self.cells[seat as usize] = other | UNNUMBERED;
        self.cells[other as usize] = seat | UNNUMBERED;
    }

    /// Cuts the a-edge at `from`, and joins that end to `near` and the other to `far`.
    pub fn split(&mut self, from: Seat, near: Seat, far: Seat) {
        self.join(far, self.mate(from));
        self.join(from, near);
    }

    /// Where the b-edges out of `seat` and into it lead.
    #[inline]
    fn b_ends(&self, seat: Seat) -> [Seat; 2] {
        let first = seat - (seat - 1) % 3;
        let in_triangle = [first + seat % 3, first + (seat + 1) % 3];
        let is_source = (seat ^ self.ends.start) & 1 == 0;
        let on_edge = select_unpredictable(is_source, [seat + 1, NONE], [NONE, seat - 1]);
        let elsewhere = select_unpredictable(seat < self.ends.end, on_edge, [seat; 2]);
        select_unpredictable(seat < self.corners.end, in_triangle, elsewhere)
    }

    /// Gives `seat` the number `next` unless it has one. Returns its number, and its mate if new.
    #[inline]
    fn visit(&mut self, seat: Seat, next: Vertex) -> (Vertex, Seat) {
        let (cell, mate) = (self.cells[seat as usize], self.mate(seat));
        self.cells[seat as usize] = cell.min(next);
        (cell.min(next), mate)
    }

    /// The graph with a uniform base of this kind, numbered canonically, if it is connected.
    ///
    /// The search goes in rounds, as in [`super::reveal`], and the rows are its queue: a vertex
    /// that waits for a holds its mate in that column, and one that waits for b its own seat.
    pub fn graph(
        mut self,
        base: Base,
        random: &mut Random,
        budget: &Budget,
    ) -> Result<Option<Graph>> {
        let seat = match base {
            Base::Closed => 1 + random.below(self.size),
            Base::LacksA => self.mate(self.size + 1),
            Base::LacksB => self.tips.start,
        };
        for tip in self.size + 1..self.tips.end {
            self.join(self.mate(tip), self.mate(tip));
        }
        // With no branch on whether a vertex is new, the next row is written either way.
        let mut rows = vec![[NONE; 3]; self.size as usize + 2];
        let (_, mate) = self.visit(seat, BASE);
        rows[BASE as usize] = match base {
            Base::Closed => [mate, seat, NONE],
            Base::LacksA => [NONE, seat, NONE],
            Base::LacksB => [mate, NONE, NONE],
        };
        let (lack_a, lack_b) = base.lacks();
        let (mut first_a, mut first_b) = (BASE + lack_a as Vertex, BASE + lack_b as Vertex);
        let mut next = BASE + 1;
        while first_a < next || first_b < next {
            budget.check()?;
            next = self.number_a(first_a..next, &mut rows);
            first_a = next;
            next = self.number_b(first_b..next, &mut rows);
            first_b = next;
        }
        rows.pop();
        Ok((next > self.size).then(|| Graph::from_rows(rows)))
    }

    /// Writes the a-edges of the last vertices reached, and returns the first number still unused.
    fn number_a(&mut self, run: Range<Vertex>, rows: &mut [[u32; 3]]) -> Vertex {
        let mut next = run.end;
        for v in run {
            let mate = rows[v as usize][0];
            let (w, _) = self.visit(mate, next);
            rows[v as usize][0] = w;
            rows[next as usize] = [v, mate, NONE];
            next += Vertex::from(w == next);
        }
        next
    }

    /// The same for b.
    fn number_b(&mut self, run: Range<Vertex>, rows: &mut [[u32; 3]]) -> Vertex {
        let mut next = run.end;
        for v in run {
            let [after, before] = self.b_ends(rows[v as usize][1]);
            let (w, w_mate) = self.visit(after, next);
            let later = next + Vertex::from(w == next);
            let (x, x_mate) = self.visit(before, later);
            rows[v as usize][1..].copy_from_slice(&[w, x]);
            rows[next as usize] = [w_mate, x, v];
            rows[later as usize] = [x_mate, v, w];
            next = later + Vertex::from(x == later);
        }
        next
    }
}
