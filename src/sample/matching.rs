//! The edges of a map, as an involution on its darts.
//!
//! A *dart* is an end of an edge, and so also the directed edge that leaves from that end. Darts are
//! numbered from 1. Those of the trivalent vertices come first: vertex v = 0, 1, … has the darts
//! 3v + 1, 3v + 2 and 3v + 3, in that cyclic order. In a Stallings graph such a vertex is a
//! b-triangle, its darts are the corners, and the edges of the map are the a-edges.

use super::random::Random;
use crate::budget::Cost;
use crate::{Budget, Result};

pub(super) type Dart = u32;

/// The dart after `dart` round its trivalent vertex.
#[inline]
pub(super) fn turn(dart: Dart) -> Dart {
    dart + 1 - 3 * Dart::from(dart.is_multiple_of(3))
}

/// For each dart its *mate*, the other end of its edge. A dart that has not been joined yet has a
/// mate with no meaning, so one table can serve for many maps.
pub(super) struct Matching(Vec<Dart>);

impl Matching {
    /// Room for the darts from 1 to `darts`.
    pub fn new(darts: u64) -> Self {
        Self(vec![0; darts as usize + 1])
    }

    pub fn cost(darts: u64) -> Cost {
        Cost::of::<Dart>(darts + 1)
    }

    #[inline]
    pub fn mate(&self, dart: Dart) -> Dart {
        self.0[dart as usize]
    }

    #[inline]
    pub fn join(&mut self, dart: Dart, other: Dart) {
        self.0[dart as usize] = other;
        self.0[other as usize] = dart;
    }

    /// Cuts the edge at `from`, and joins that end to `near` and the other to `far`.
    #[inline]
    pub fn split(&mut self, from: Dart, near: Dart, far: Dart) {
        self.join(far, self.mate(from));
        self.join(from, near);
    }

    /// Matches the first `darts` darts, an even number, uniformly at random.
    ///
    /// A matching of 2k + 2 darts comes in exactly one way from a matching of the first 2k: the last
    /// dart takes one of the 2k + 1 others, and the dart before it takes the one that this frees.
    pub fn shuffle(&mut self, darts: Dart, random: &mut Random, budget: &Budget) -> Result<()> {
        for last in (2..=darts).step_by(2) {
            budget.check()?;
            // If the last dart takes the one before it, none is freed: a loop makes that case alike.
            self.join(last - 1, last - 1);
            self.split(1 + random.below(last - 1), last, last - 1);
        }
        Ok(())
    }

    /// The table itself, for a last use that overwrites it.
    pub fn cells(&mut self) -> &mut [u32] {
        &mut self.0
    }
}
