//! A uniform subgroup of a given isomorphism type, grown as Rémy's algorithm grows a tree.
//!
//! Without its isolated b-edges a graph is a trivalent map: triangles joined by a-edges, with a leg
//! for each loop, or for the edge that the base lacks. Removing the last leg and its triangle
//! leaves a smaller map and one of its directed edges, and this is a bijection. So a map with
//! numbered legs stays uniform when a leg is added on a uniform directed edge, and stays connected.
//!
//! At rank 2 or more the map with no legs is the *core*, a cubic map with 2 (rank - 1) vertices. Legs
//! and isolated b-edges add no face and no handle, so the subgroup has the genus of its core.

use std::hint::select_unpredictable;

use super::layout::Layout;
use super::matching::{Dart, Matching};
use super::random::Random;
use crate::realizability::Base;
use crate::{Budget, Class, CombinatorialType, IsomorphismType, Result, Subgroup};

/// The number of darts in the core of a graph of this rank. Ranks 0 and 1 have no core.
pub(super) fn core_darts(rank: u64) -> Dart {
    6 * rank.saturating_sub(1) as Dart
}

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
    let mut edges = Matching::new(Layout::new(shape, base).leaves.end.into());
    loop {
        edges.shuffle(core_darts(t.rank), random, budget)?;
        // Only a core of rank 3 or more can fall apart, and it seldom does.
        if let Some(subgroup) = from_core(&mut edges, shape, base, random, budget)? {
            return Ok(subgroup);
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
    if random.chance(u128::from(closed), (closed + open).into()) { first } else { second }
}

/// A subgroup of this shape and base, grown from the core that the first darts of `edges` hold, or
/// `None` if that core is not connected.
///
/// Every choice here is uniform, so the numbering of the core's darts has no effect on the law. If
/// the core is uniform among the rooted cubic maps of some genus, the subgroup is uniform among
/// those of that genus.
pub(super) fn from_core(
    edges: &mut Matching,
    shape: CombinatorialType,
    base: Base,
    random: &mut Random,
    budget: &Budget,
) -> Result<Option<Subgroup>> {
    let layout = Layout::new(shape, base);
    let mut map = Map::smallest(&layout, edges, shape.isomorphism_type().rank);
    map.add_legs(random, budget)?;
    map.add_b_edges(random, budget)?;
    Ok(layout.graph(edges, random, budget)?.map(Subgroup::from_canonical))
}

/// A map that is being grown. The darts in use are the first few of each kind, and they are matched
/// among themselves. The legs are exchangeable, so the order in which their leaves come into use
/// does not matter.
struct Map<'a> {
    layout: &'a Layout,
    edges: &'a mut Matching,
    /// The first unused corner of a triangle, end of an isolated b-edge, and leaf.
    corner: Dart,
    end: Dart,
    leaf: Dart,
}

impl<'a> Map<'a> {
    /// The map from which those of this rank grow: an edge, a cycle, or the core in `edges`.
    fn smallest(layout: &'a Layout, edges: &'a mut Matching, rank: u64) -> Self {
        let (mut corner, mut end) = (layout.corners.start, layout.ends.start);
        let mut leaf = layout.leaves.start;
        match rank {
            0 => {
                edges.join(leaf, leaf + 1);
                leaf += 2;
            }
            // A cycle with no leg has no triangle either, and starts with one isolated b-edge.
            1 if layout.leaves.is_empty() => {
                edges.join(end, end + 1);
                end += 2;
            }
            1 => {
                edges.join(corner, corner + 1);
                edges.join(corner + 2, leaf);
                (corner, leaf) = (corner + 3, leaf + 1);
            }
            _ => corner += core_darts(rank),
        }
        Self { layout, edges, corner, end, leaf }
    }

    /// Puts each triangle that is left, with a leg, in the middle of a uniform directed edge.
    fn add_legs(&mut self, random: &mut Random, budget: &Budget) -> Result<()> {
        let Self { layout, mut corner, mut leaf, .. } = *self;
        let (first_corner, first_leaf) = (layout.corners.start, layout.leaves.start);
        while leaf < layout.leaves.end {
            budget.check()?;
            // A uniform dart in use: the leaves are counted as if they came just after the corners.
            let drawn = first_corner + random.below(corner - first_corner + leaf - first_leaf);
            let from = select_unpredictable(drawn < corner, drawn, drawn + first_leaf - corner);
            self.edges.split(from, corner, corner + 1);
            self.edges.join(corner + 2, leaf);
            (corner, leaf) = (corner + 3, leaf + 1);
        }
        (self.corner, self.leaf) = (corner, leaf);
        Ok(())
    }

    /// Adds the isolated b-edges that are left. Every way to share them among the a-edges, and to
    /// direct them, is equally likely. Those of one a-edge get neighbouring darts.
    fn add_b_edges(self, random: &mut Random, budget: &Budget) -> Result<()> {
        let Self { layout, edges, mut end, .. } = self;
        let (in_use, added) = (layout.corners.start..end, end..layout.ends.end);
        // A uniform word of stars and bars, written from left to right: a star is a b-edge, and a
        // bar moves on to the next a-edge.
        let mut stars = added.len() as u32 / 2;
        let mut bars = (in_use.len() + layout.leaves.len()) as u32 / 2 - 1;
        for mut from in in_use.chain(layout.leaves.clone()) {
            if stars == 0 {
                break;
            }
            // Each a-edge has its turn once, at its lesser dart, and may have been cut since.
            let to = edges.mate(from);
            if to < from || added.contains(&to) {
                continue;
            }
            while stars > 0 {
                budget.check()?;
                // The draw is doubled so that its parity can direct the b-edge.
                let drawn = random.below(2 * (stars + bars));
                if drawn >= 2 * stars {
                    bars -= 1;
                    break;
                }
                let (near, far) = (end + drawn % 2, end + 1 - drawn % 2);
                edges.join(from, near);
                edges.join(far, to);
                (from, end, stars) = (far, end + 2, stars - 1);
            }
        }
        Ok(())
    }
}
