//! A uniform subgroup of a given isomorphism type, grown as Rémy's algorithm grows a tree.
//!
//! Without its isolated b-edges a graph is a trivalent map: triangles joined by a-edges, with a leg
//! for each loop, or for the edge that the base lacks. Removing the last leg and its triangle leaves
//! a smaller map and one of its directed edges, and this is a bijection. So a map with numbered legs
//! stays uniform when a leg is added on a uniform directed edge, and it is never disconnected.

use super::random::Random;
use super::reveal;
use crate::group::Letter::{A, B};
use crate::realizability::Base;
use crate::subgroup::{BASE, Graph, NONE, Vertex};
use crate::{Budget, Class, CombinatorialType, IsomorphismType, Result, Subgroup};

/// How many steps go by between two looks at the budget.
const PATIENCE: u32 = 1 << 14;

/// A uniform subgroup among those of `class` with size `n` ≥ 2 and type `t`, which must occur.
/// Linear time.
pub(super) fn subgroup(
    class: Class,
    n: u64,
    t: IsomorphismType,
    random: &mut Random,
    budget: &Budget,
) -> Result<Subgroup> {
    let (base, shape) = draw_base(class, n, t, random);
    let (lack_a, lack_b) = base.lacks();
    let (a_legs, b_legs) = ((t.order2 + lack_a) as usize, (t.order3 + lack_b) as usize);

    let mut map = Map::core(t.rank, a_legs + b_legs, n as usize + a_legs, random, budget)?;
    while map.tips.len() < a_legs + b_legs {
        budget.check()?;
        map.add_leg(random);
    }
    map.add_b_edges(shape.b_edges as u32, random, budget)?;

    // The legs are exchangeable, so it does not matter which ones get which role.
    let Map { mut graph, tips } = map;
    let (a_tips, b_tips) = tips.split_at(a_legs);
    let base = match base {
        Base::LacksA => graph.follow(a_tips[0], A),
        Base::LacksB => b_tips[0],
        Base::Closed => NONE,
    };
    for &tip in b_tips.iter().skip(lack_b as usize) {
        graph.join(tip, B, tip);
    }
    for (i, &tip) in a_tips.iter().enumerate() {
        let v = graph.follow(tip, A);
        graph.cut(tip, A);
        if i >= lack_a as usize {
            graph.join(v, A, v);
        }
    }
    // The tips of the a-legs are now cut off, and are no vertices of the subgroup.
    let mut base = base;
    while base == NONE {
        let v = BASE + random.below(graph.size() as u32);
        base = if graph.has_a(v) { v } else { NONE };
    }
    budget.check()?;
    Ok(Subgroup::from_reduced(&graph, base))
}

/// The kind of base, with probability proportional to its number of subgroups, and their type.
fn draw_base(
    class: Class,
    n: u64,
    t: IsomorphismType,
    random: &mut Random,
) -> (Base, CombinatorialType) {
    let mut kinds =
        Base::of(class).filter_map(|base| Some((base, CombinatorialType::realizing(n, t, base)?)));
    let first = kinds.next().expect("the type occurs");
    // Only a closed base and one that lacks b can share a parity. With k isolated b-edges on a map
    // of E edges in the first case, the product formula gives them odds of 2n (E + 1) to k (k - 1).
    let Some(second) = kinds.next() else { return first };
    let CombinatorialType { a_edges, a_loops, b_edges: k, .. } = first.1;
    let (closed, open) = (2 * n * (a_edges + a_loops - k + 1), k * (k - 1));
    if random.chance(closed.into(), (closed + open).into()) { first } else { second }
}

/// A connected graph in which a leg is an a-edge to a tip, a vertex with no b-edge. Every vertex has
/// an a-edge, and so names a directed edge.
struct Map {
    graph: Graph,
    tips: Vec<Vertex>,
}

impl Map {
    /// A uniform smallest map of this rank, with no more than `legs` legs and room for `capacity`
    /// vertices. A cycle with no leg has no triangle either, and starts with one isolated b-edge.
    fn core(
        rank: u64,
        legs: usize,
        capacity: usize,
        random: &mut Random,
        budget: &Budget,
    ) -> Result<Self> {
        let mut rows = Vec::with_capacity(capacity + 1);
        rows.push([NONE; 3]);
        let mut tips = Vec::with_capacity(legs);
        match (rank, legs) {
            (0, _) => {
                rows.extend([[2, NONE, NONE], [1, NONE, NONE]]);
                tips.extend([1, 2]);
            }
            (1, 0) => rows.extend([[2, 2, NONE], [1, NONE, 1]]),
            (1, _) => {
                rows.extend([[2, 2, 3], [1, 3, 1], [4, 1, 2], [3, NONE, NONE]]);
                tips.push(4);
            }
            _ => {
                let size = 6 * (rank - 1);
                let (a_edges, b_triangles) = (size / 2, size / 3);
                let shape = CombinatorialType { size, a_edges, b_triangles, ..Default::default() };
                rows.extend(reveal::connected(|_| shape, random, budget)?.rows());
            }
        }
        Ok(Self { graph: Graph::from_rows(rows), tips })
    }

    /// Puts a triangle with a leg in the middle of a uniform directed edge.
    fn add_leg(&mut self, random: &mut Random) {
        let graph = &mut self.graph;
        let from = BASE + random.below(graph.size() as u32);
        let to = graph.follow(from, A);
        let [x, y, z, tip] = [(); 4].map(|()| graph.add_vertex());
        for (v, letter, w) in
            [(x, B, y), (y, B, z), (z, B, x), (from, A, x), (y, A, to), (z, A, tip)]
        {
            graph.join(v, letter, w);
        }
        self.tips.push(tip);
    }

    /// Brings the isolated b-edges up to `count`. Every way to share them among the a-edges, and to
    /// direct them, is equally likely.
    fn add_b_edges(&mut self, count: u32, random: &mut Random, budget: &Budget) -> Result<()> {
        let graph = &mut self.graph;
        let is_cycle = graph.size() == 2 && self.tips.is_empty();
        let vertices = graph.vertices();
        // A uniform word of stars and bars, written from left to right: a star is a b-edge, and a
        // bar moves on to the next a-edge.
        let (mut stars, mut bars) = (count - u32::from(is_cycle), graph.size() as u32 / 2 - 1);
        for mut from in vertices.clone() {
            let to = graph.follow(from, A);
            if to < from || !vertices.contains(&to) {
                continue;
            }
            while stars > 0 {
                if (stars + bars).is_multiple_of(PATIENCE) {
                    budget.check()?;
                }
                let drawn = random.below(2 * (stars + bars));
                if drawn >= 2 * stars {
                    bars -= 1;
                    break;
                }
                let (x, y, backwards) = (graph.add_vertex(), graph.add_vertex(), drawn % 2);
                graph.join(from, A, x);
                graph.join(x + backwards, B, y - backwards);
                (from, stars) = (y, stars - 1);
            }
            graph.join(from, A, to);
        }
        Ok(())
    }
}
