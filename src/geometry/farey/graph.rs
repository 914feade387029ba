//! The Stallings graph of a Farey symbol.
//!
//! The polygon is cut into its Farey triangles from left to right. Whenever a corner is the mediant
//! of its two neighbours, its triangle is cut off and becomes a b-triangle of the graph. A polygon
//! with a triangle has such a corner, so what is left at the end is flat: -∞, the last fraction
//! and ∞. No matrix is multiplied, and no word is folded.

use num_bigint::BigInt;
use num_integer::Integer as _;
use num_traits::ToPrimitive;

use super::{FareySymbol, Pairing};
use crate::budget::{Cost, Footprint, Pace};
use crate::group::Letter::{A, B, BInverse};
use crate::subgroup::{Graph, NONE, Vertex};
use crate::{Budget, Result, Subgroup};

/// What lies beyond a side of the part of the polygon that is still uncut.
#[derive(Clone, Copy)]
enum Beyond {
    /// A b-triangle or a b-loop, with its vertex for the side reversed.
    Vertex(Vertex),
    /// Nothing yet: it is this side of the symbol, which is even or has a partner.
    Gluing(u32),
}

struct Builder<'a> {
    symbol: &'a FareySymbol,
    graph: Graph,
    vertices: Vertex,
    /// The vertex of each side of the symbol, once it has one.
    vertex_of_side: Vec<Vertex>,
}

impl Builder<'_> {
    fn new_vertex(&mut self) -> Vertex {
        self.vertices += 1;
        self.vertices
    }

    /// Makes `v` the vertex of a side, and gives it its a-edge as soon as the other end exists.
    fn attach(&mut self, v: Vertex, beyond: Beyond) {
        let w = match beyond {
            Beyond::Vertex(w) => w,
            Beyond::Gluing(side) => {
                self.vertex_of_side[side as usize] = v;
                self.vertex_of_side[self.symbol.partner(side as usize)]
            }
        };
        if w != NONE {
            self.graph.join(v, A, w);
        }
    }

    fn side(&mut self, side: usize) -> Beyond {
        if self.symbol.pairings[side] != Pairing::Odd {
            return Beyond::Gluing(side as u32);
        }
        let v = self.new_vertex();
        self.graph.join(v, B, v);
        Beyond::Vertex(v)
    }

    /// Cuts off the triangle with these two sides, and returns what lies beyond its third.
    fn cut_triangle(&mut self, left: Beyond, right: Beyond) -> Beyond {
        let [third, on_right, on_left] = [(); 3].map(|()| self.new_vertex());
        for (v, w) in [(third, on_right), (on_right, on_left), (on_left, third)] {
            self.graph.join(v, B, w);
        }
        self.attach(on_left, left);
        self.attach(on_right, right);
        Beyond::Vertex(third)
    }
}

impl FareySymbol {
    /// The subgroup that the matrices generate. Linear in the digits of the fractions.
    ///
    /// # Errors
    ///
    /// Only if the budget stops the work.
    pub fn subgroup(&self, budget: &Budget) -> Result<Subgroup> {
        let (size, sides) = (self.index() as usize, self.pairings.len());
        let mut claim = budget.claim(
            Graph::cost(size)
                + Graph::renumbering_cost(size)
                + Cost::of::<Vertex>(sides)
                + Cost::steps(self.footprint().bytes, Pace::Scan),
        )?;
        let (graph, vertex_of_side) = (Graph::new(size), vec![NONE; sides]);
        let mut builder = Builder { symbol: self, graph, vertices: 0, vertex_of_side };
        // The sides of the uncut part, each with the corner at its left end.
        let mut uncut: Vec<(usize, Beyond)> = Vec::new();
        let denominator = |corner: usize| &self.corners[corner][1];
        for side in 0..sides {
            budget.check()?;
            let (mut middle, mut right) = (side, builder.side(side));
            // The sum of the two neighbours of a corner is always a multiple of that corner, so
            // the denominators alone tell whether it is their mediant.
            while let Some(&(corner, left)) = uncut.last()
                && denominator(corner) + denominator(side + 1) == *denominator(middle)
            {
                uncut.pop();
                (middle, right) = (corner, builder.cut_triangle(left, right));
            }
            claim.push(&mut uncut, (middle, right))?;
        }
        // The two sides of the flat polygon are one geodesic, so each is the other reversed. With n
        // the last fraction, the right one runs from n to ∞, and its vertex is the coset HTⁿ.
        let last = match uncut[..] {
            [(_, Beyond::Vertex(v)), (_, right)] => {
                builder.attach(v, right);
                v
            }
            [(_, left), (_, Beyond::Vertex(v))] => {
                builder.attach(v, left);
                builder.graph.follow(v, A)
            }
            _ => unreachable!("a valid symbol has a triangle or an odd side"),
        };
        let base = turn_back(&builder.graph, last, &self.corners[sides - 1][0].big());
        Ok(Subgroup::from_reduced(&builder.graph, base))
    }
}

/// Where T⁻ⁿ leads from `v`, in a graph with no edge missing.
fn turn_back(graph: &Graph, v: Vertex, n: &BigInt) -> Vertex {
    let back = |w| graph.follow(graph.follow(w, BInverse), A);
    let cycle = std::iter::successors(Some(v), |&w| Some(back(w)).filter(|&w| w != v));
    let steps = n.mod_floor(&cycle.count().into()).to_usize().unwrap_or_default();
    (0..steps).fold(v, |w, _| back(w))
}
