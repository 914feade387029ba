//! Graphs that have been found and not yet passed, side by side in one block of memory.

use std::ops::Range;

use super::partial::Row;
use crate::budget::{Claim, Cost, Footprint};
use crate::subgroup::{Graph, NONE};
use crate::{CombinatorialType, Result, Subgroup};

/// A subgroup in a list, with what the search knows of it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Listed<'a> {
    /// The rows of the vertices 1, 2, ….
    pub rows: &'a [Row],
    /// So many of the first rows are known to be those of the subgroup before it.
    pub shared_rows: usize,
    pub combinatorial_type: &'a CombinatorialType,
}

impl Listed<'_> {
    pub fn to_subgroup(self) -> Subgroup {
        Subgroup::from_canonical(Graph::from_rows([&[[NONE; 3]], self.rows].concat()))
    }
}

#[derive(Clone, Copy, Debug)]
struct Entry {
    shared_rows: usize,
    combinatorial_type: CombinatorialType,
}

/// A queue of graphs of one size.
#[derive(Debug)]
pub(super) struct Found {
    size: usize,
    rows: Vec<Row>,
    entries: Vec<Entry>,
    /// The number of entries at the front that have been passed.
    passed: usize,
}

impl Found {
    /// The memory for one graph.
    pub fn cost(size: u64) -> Cost {
        Cost::of::<Row>(size) + Cost::of::<Entry>(1)
    }

    pub fn new(size: usize) -> Self {
        Self { size, rows: Vec::new(), entries: Vec::new(), passed: 0 }
    }

    pub fn len(&self) -> usize {
        self.entries.len() - self.passed
    }

    /// The graph at this place from the front.
    #[inline]
    pub fn get(&self, place: usize) -> Listed<'_> {
        let place = self.passed + place;
        let Entry { shared_rows, combinatorial_type } = &self.entries[place];
        let rows = &self.rows[place * self.size..][..self.size];
        Listed { rows, shared_rows: *shared_rows, combinatorial_type }
    }

    /// Makes room for `more` graphs.
    pub fn reserve(&mut self, more: usize, claim: &mut Claim) -> Result<()> {
        claim.reserve(&mut self.entries, more)?;
        claim.reserve(&mut self.rows, more.saturating_mul(self.size))
    }

    #[inline]
    pub fn push(&mut self, rows: &[Row], shared_rows: usize, t: CombinatorialType) {
        self.rows.extend_from_slice(rows);
        self.entries.push(Entry { shared_rows, combinatorial_type: t });
    }

    /// Copies graphs from a queue of which none has been passed. The first gets a new neighbour.
    pub fn extend(&mut self, other: &Self, places: Range<usize>) {
        let first = self.entries.len();
        self.rows.extend_from_slice(&other.rows[places.start * self.size..places.end * self.size]);
        self.entries.extend_from_slice(&other.entries[places]);
        self.entries.get_mut(first).into_iter().for_each(|entry| entry.shared_rows = 0);
    }

    /// Drops `count` graphs or all, and says how many. Memory is freed once most of it is unused.
    pub fn pass(&mut self, count: u64) -> u64 {
        let count = count.min(self.len() as u64);
        self.passed += count as usize;
        if count > 0 && self.passed >= self.len() {
            self.rows = self.rows[self.passed * self.size..].to_vec();
            self.entries = self.entries[self.passed..].to_vec();
            self.passed = 0;
        }
        count
    }
}

impl Footprint for Found {
    fn footprint(&self) -> Cost {
        Cost::of::<Row>(self.rows.capacity()) + Cost::of::<Entry>(self.entries.capacity())
    }
}
