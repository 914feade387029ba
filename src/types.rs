//! The isomorphism type of a subgroup and the combinatorial type of its graph.

/// The subgroup is the free product of `order2` copies of ℤ/2, `order3` copies of ℤ/3 and a free
/// group of rank `rank` (Kurosh).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct IsomorphismType {
    /// The number of factors of order 2.
    pub order2: u64,
    /// The number of factors of order 3.
    pub order3: u64,
    /// The rank of the free factor.
    pub rank: u64,
}

/// How many pieces of each kind a Stallings graph has.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct CombinatorialType {
    /// The number of vertices.
    pub size: u64,
    /// The a-edges between two different vertices.
    pub a_edges: u64,
    /// The isolated b-edges: those that are neither loops nor in a triangle.
    pub b_edges: u64,
    /// The a-loops.
    pub a_loops: u64,
    /// The b-loops.
    pub b_loops: u64,
    /// The b-triangles.
    pub b_triangles: u64,
}

/// Restricts a class to the isomorphism types with the given parts. The default keeps them all.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct TypeFilter {
    /// The number of factors of order 2.
    pub order2: Option<u64>,
    /// The number of factors of order 3.
    pub order3: Option<u64>,
    /// The rank of the free factor.
    pub rank: Option<u64>,
}

impl TypeFilter {
    /// The filter that keeps every type.
    pub const ANY: Self = Self { order2: None, order3: None, rank: None };

    /// Whether the filter keeps this type.
    pub fn keeps(self, t: IsomorphismType) -> bool {
        [(self.order2, t.order2), (self.order3, t.order3), (self.rank, t.rank)]
            .into_iter()
            .all(|(wanted, found)| wanted.is_none_or(|wanted| wanted == found))
    }
}

impl From<IsomorphismType> for TypeFilter {
    fn from(t: IsomorphismType) -> Self {
        Self { order2: Some(t.order2), order3: Some(t.order3), rank: Some(t.rank) }
    }
}

/// Restricts a class by type, genus and number of cusps. The default keeps every subgroup.
///
/// ```
/// use psl2z::{SignatureFilter, TypeFilter};
///
/// let planar = SignatureFilter::from(TypeFilter::ANY).with_genus(0);
/// assert_eq!((planar.genus, planar.cusps), (Some(0), None));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct SignatureFilter {
    /// The isomorphism types to keep.
    pub types: TypeFilter,
    /// The genus of the quotient surface.
    pub genus: Option<u64>,
    /// The number of classes of cusps. It applies to the classes of finite index only.
    pub cusps: Option<u64>,
}

impl SignatureFilter {
    /// The filter that keeps every subgroup.
    pub const ANY: Self = Self { types: TypeFilter::ANY, genus: None, cusps: None };

    /// Keeps the subgroups of this genus only.
    #[must_use]
    pub fn with_genus(self, genus: u64) -> Self {
        Self { genus: Some(genus), ..self }
    }

    /// Keeps the subgroups with this many classes of cusps only.
    #[must_use]
    pub fn with_cusps(self, cusps: u64) -> Self {
        Self { cusps: Some(cusps), ..self }
    }
}

impl From<TypeFilter> for SignatureFilter {
    fn from(types: TypeFilter) -> Self {
        Self { types, ..Self::ANY }
    }
}

impl CombinatorialType {
    /// Whether every vertex has all three of its edges.
    pub(crate) fn is_finite_index(self) -> bool {
        2 * self.a_edges + self.a_loops == self.size
            && 3 * self.b_triangles + self.b_loops == self.size
    }

    pub(crate) fn is_free(self) -> bool {
        self.a_loops + self.b_loops == 0
    }

    /// The isomorphism type of any subgroup whose graph has this type.
    pub(crate) fn isomorphism_type(self) -> IsomorphismType {
        // A spanning tree has size - 1 edges, two from each triangle; the rest are free generators.
        let rank = self.a_edges + self.b_edges + 2 * self.b_triangles + 1 - self.size;
        IsomorphismType { order2: self.a_loops, order3: self.b_loops, rank }
    }
}
