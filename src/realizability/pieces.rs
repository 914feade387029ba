//! The numbers of edges, loops and triangles that a Stallings graph can have.

use crate::{Class, CombinatorialType, IsomorphismType};

/// The edges that the base vertex has, in a graph of two vertices or more.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Base {
    Closed,
    LacksA,
    LacksB,
}

impl Base {
    /// Those that `class` allows.
    pub fn of(class: Class) -> impl Iterator<Item = Self> {
        let allowed = if class.switches().open_base { 3 } else { 1 };
        [Self::Closed, Self::LacksA, Self::LacksB].into_iter().take(allowed)
    }

    /// How many vertices lack an a-edge, and how many lack a b-edge.
    pub fn lacks(self) -> (u64, u64) {
        (u64::from(self == Self::LacksA), u64::from(self == Self::LacksB))
    }
}

impl CombinatorialType {
    /// Whether the Stallings graph of some subgroup has this type. Constant time.
    ///
    /// For cyclically reduced graphs this is the realizability proposition of Bassino, Nicaud and
    /// Weil: the pieces of each letter cover the vertices, and there are at most two more loops
    /// than triangles. A letter whose pieces leave out one vertex, the base, counts as one more
    /// loop.
    ///
    /// ```
    /// use psl2z::CombinatorialType;
    ///
    /// let path = CombinatorialType { size: 2, a_edges: 1, b_loops: 2, ..Default::default() };
    /// assert!(path.is_realizable());
    /// let apart = CombinatorialType { size: 2, a_loops: 2, b_loops: 2, ..Default::default() };
    /// assert!(!apart.is_realizable());
    /// ```
    pub fn is_realizable(self) -> bool {
        let wide = i128::from;
        let size = wide(self.size);
        let (loops, triangles) = (wide(self.a_loops) + wide(self.b_loops), wide(self.b_triangles));
        let lack_a = size - wide(self.a_loops) - 2 * wide(self.a_edges);
        let lack_b = size - wide(self.b_loops) - 2 * wide(self.b_edges) - 3 * triangles;
        let covered = matches!((size, lack_a, lack_b), (1.., 0, 0 | 1) | (1.., 1, 0) | (1, 1, 1));
        covered && loops + lack_a + lack_b <= triangles + 2
    }

    /// The type of the graphs with this size, isomorphism type and base, if there are any.
    pub(crate) fn realizing(size: u64, t: IsomorphismType, base: Base) -> Option<Self> {
        let wide = i128::from;
        let (lack_a, lack_b) = base.lacks();
        let a_legs = wide(t.order2) + wide(lack_a);
        let b_legs = wide(t.order3) + wide(lack_b);
        let triangles = 2 * (wide(t.rank) - 1) + a_legs + b_legs;
        let found = Self {
            size,
            a_edges: ((wide(size) - a_legs) / 2).try_into().ok()?,
            b_edges: ((wide(size) - b_legs - 3 * triangles) / 2).try_into().ok()?,
            a_loops: t.order2,
            b_loops: t.order3,
            b_triangles: triangles.try_into().ok()?,
        };
        let halves_evenly = (wide(size) - a_legs) % 2 == 0;
        (halves_evenly && found.is_realizable()).then_some(found)
    }
}
