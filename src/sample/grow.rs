//! A uniform subgroup of a given isomorphism type, grown as Rémy's algorithm grows a tree.
//!
//! Without its isolated b-edges a graph is a trivalent map: triangles joined by a-edges, with a leg
//! for each loop, or for the edge that the base lacks. Removing the last leg and its triangle
//! leaves a smaller map and one of its directed edges, and this is a bijection. So a map with
//! numbered legs stays uniform when a leg is added on a uniform directed edge, and stays connected.

use std::hint::select_unpredictable;

use super::layout::{Layout, Seat};
use super::random::Random;
use crate::realizability::Base;
use crate::{Budget, Class, CombinatorialType, IsomorphismType, Result, Subgroup};

/// A uniform subgroup among those of `class` with size `n` ≥ 2 and type `t`, which must occur.
/// Linear expected time.
pub(super) fn subgroup(
    class: Class,
    n: u64,
    t: IsomorphismType,
    random: &mut Random,
    budget: &Budget,
) -> Result<Subgroup> {
    let (base, shape) = draw_base(class, n, t, random);
    loop {
        let mut map = Map::new(shape, base);
        map.lay_core(t.rank as u32, random, budget)?;
        map.add_legs(random, budget)?;
        map.add_b_edges(random, budget)?;
        // Only a core of rank 3 or more can fall apart, and it seldom does.
        if let Some(graph) = map.layout.graph(base, random, budget)? {
            return Ok(Subgroup::from_canonical(graph));
        }
    }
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
    // of E edges in the first case, the product formula gives odds of 2n (E + 1) to k (k - 1).
    let Some(second) = kinds.next() else { return first };
    let CombinatorialType { a_edges, a_loops, b_edges: k, .. } = first.1;
    let (closed, open) = (2 * n * (a_edges + a_loops - k + 1), k * (k - 1));
    if random.chance(closed.into(), (closed + open).into()) { first } else { second }
}

/// A layout whose a-edges are being drawn. The seats in use are the first few of each kind, and
/// each names a directed edge: the one that leaves it. The legs are exchangeable, so the order in
/// which their tips come into use does not matter.
struct Map {
    layout: Layout,
    /// The first unused corner of a triangle, end of an isolated b-edge, and tip.
    corner: Seat,
    end: Seat,
    tip: Seat,
}

impl Map {
    fn new(shape: CombinatorialType, base: Base) -> Self {
        let layout = Layout::new(shape, base);
        let (corner, end, tip) = (layout.corners.start, layout.ends.start, layout.tips.start);
        Self { layout, corner, end, tip }
    }

    /// Lays a uniform smallest map of this rank, connected or not.
    fn lay_core(&mut self, rank: u32, random: &mut Random, budget: &Budget) -> Result<()> {
        let Self { layout, corner, end, tip } = self;
        match rank {
            0 => {
                layout.join(*tip, *tip + 1);
                *tip += 2;
            }
            // A cycle with no leg has no triangle either, and starts with one isolated b-edge.
            1 if layout.tips.is_empty() => {
                layout.join(*end, *end + 1);
                *end += 2;
            }
            1 => {
                layout.join(*corner, *corner + 1);
                layout.join(*corner + 2, *tip);
                (*corner, *tip) = (*corner + 3, *tip + 1);
            }
            // A uniform matching of the corners: two more split an edge, or else join each other.
            _ => {
                for matched in (0..6 * (rank - 1)).step_by(2) {
                    budget.check()?;
                    layout.join(*corner, *corner);
                    let from = layout.corners.start + random.below(matched + 1);
                    layout.split(from, *corner + 1, *corner);
                    *corner += 2;
                }
            }
        }
        Ok(())
    }

    /// Puts each triangle that is left, with a leg, in the middle of a uniform directed edge.
    fn add_legs(&mut self, random: &mut Random, budget: &Budget) -> Result<()> {
        let Self { layout, corner, tip, .. } = self;
        let (first_corner, first_tip) = (layout.corners.start, layout.tips.start);
        while *tip < layout.tips.end {
            budget.check()?;
            let drawn = first_corner + random.below(*corner - first_corner + *tip - first_tip);
            let from = select_unpredictable(drawn < *corner, drawn, drawn + first_tip - *corner);
            layout.split(from, *corner, *corner + 1);
            layout.join(*corner + 2, *tip);
            (*corner, *tip) = (*corner + 3, *tip + 1);
        }
        Ok(())
    }

    /// Adds the isolated b-edges that are left. Every way to share them among the a-edges, and to
    /// direct them, is equally likely. Those of one a-edge get neighbouring seats.
    fn add_b_edges(&mut self, random: &mut Random, budget: &Budget) -> Result<()> {
        let Self { layout, end, .. } = self;
        let (seats, added) = (layout.corners.start..*end, *end..layout.ends.end);
        let tips = layout.tips.clone();
        // A uniform word of stars and bars, written from left to right: a star is a b-edge, and a
        // bar moves on to the next a-edge.
        let mut stars = added.len() as u32 / 2;
        let mut bars = (seats.len() + tips.len()) as u32 / 2 - 1;
        for mut from in seats.chain(tips) {
            if stars == 0 {
                break;
            }
            let to = layout.mate(from);
            if to < from || added.contains(&to) {
                continue;
            }
            while stars > 0 {
                budget.check()?;
                let drawn = random.below(2 * (stars + bars));
                if drawn >= 2 * stars {
                    bars -= 1;
                    break;
                }
                let (near, far) = (*end + drawn % 2, *end + 1 - drawn % 2);
                layout.join(from, near);
                layout.join(far, to);
                (from, *end, stars) = (far, *end + 2, stars - 1);
            }
        }
        Ok(())
    }
}
