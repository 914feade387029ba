//! The number of faces of a cubic map: the cycles of "cross the edge, then turn".
//!
//! A face of a random map is long, and each step along it waits for memory. So several walks go on
//! at once, each from a dart not seen yet, until it meets a dart that has been seen. A dart has one
//! predecessor, so that can only be the start of a walk. The walks thus cut the faces into arcs, and
//! the faces are the cycles of the few arcs.

use crate::sample::matching::{Dart, Matching, turn};
use crate::{Budget, Result};

/// The walks that go on together.
const WALKS: usize = 16;

/// The faces of the map on the first `darts` darts of `edges`. Linear time, and a bit for each dart.
pub(super) fn count(edges: &Matching, darts: Dart, budget: &Budget) -> Result<u64> {
    let mut seen = Seen::new(darts);
    // Each arc's first dart, in increasing order, and the dart that follows its last.
    let mut arcs: Vec<(Dart, Option<Dart>)> = Vec::new();
    // Each walk's arc, and the dart at which it stands.
    let mut walks: Vec<(usize, Dart)> = Vec::with_capacity(WALKS);
    loop {
        budget.check()?;
        while walks.len() < WALKS
            && let Some(start) = seen.insert_least_unseen()
        {
            walks.push((arcs.len(), start));
            arcs.push((start, None));
        }
        if walks.is_empty() {
            break;
        }
        walks.retain_mut(|(arc, dart)| {
            *dart = turn(edges.mate(*dart));
            let is_new = seen.insert(*dart);
            if !is_new {
                arcs[*arc].1 = Some(*dart);
            }
            is_new
        });
    }
    let mut faces = 0;
    for mut arc in 0..arcs.len() {
        faces += u64::from(arcs[arc].1.is_some());
        while let Some(next) = arcs[arc].1.take() {
            arc = arcs.partition_point(|&(start, _)| start < next);
        }
    }
    Ok(faces)
}

/// A set of darts.
struct Seen {
    /// The bits that stand for no dart are set from the start.
    words: Vec<u64>,
    /// The words before this one are full.
    full: usize,
}

impl Seen {
    fn new(darts: Dart) -> Self {
        let mut words = vec![0; darts as usize / 64 + 1];
        words[0] = 1;
        words[darts as usize / 64] |= !1 << (darts % 64);
        Self { words, full: 0 }
    }

    /// Whether `dart` is new to the set.
    #[inline]
    fn insert(&mut self, dart: Dart) -> bool {
        let (word, bit) = (&mut self.words[dart as usize / 64], 1 << (dart % 64));
        let is_new = *word & bit == 0;
        *word |= bit;
        is_new
    }

    fn insert_least_unseen(&mut self) -> Option<Dart> {
        while *self.words.get(self.full)? == u64::MAX {
            self.full += 1;
        }
        let dart = 64 * self.full as Dart + self.words[self.full].trailing_ones();
        self.insert(dart);
        Some(dart)
    }
}
