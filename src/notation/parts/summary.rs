//! The fields that every subgroup in an answer has. Lists hold millions, so they are written
//! directly; a test keeps that text equal to serde's.

use serde::Serialize;

use crate::notation::output::Output;
use crate::{Result, Subgroup};

#[derive(Serialize)]
#[cfg_attr(feature = "server", derive(utoipa::ToSchema))]
pub(crate) struct Summary {
    /// The number of vertices of the Stallings graph.
    size: u64,
    /// The index, or null if it is infinite.
    #[cfg_attr(feature = "server", schema(required))]
    index: Option<u64>,
    is_finite_index: bool,
    /// Whether it has no torsion. True of the trivial subgroup.
    is_free: bool,
    /// Whether the graph has one vertex, or its base has both an a-edge and a b-edge.
    is_cyclically_reduced: bool,
    isomorphism_type: IsomorphismType,
    combinatorial_type: CombinatorialType,
}

/// The subgroup is the free product of `order2` copies of Z/2, `order3` copies of Z/3 and a free
/// group of rank `rank`.
#[derive(Serialize)]
#[cfg_attr(feature = "server", derive(utoipa::ToSchema))]
struct IsomorphismType {
    order2: u64,
    order3: u64,
    rank: u64,
}

/// The pieces of the Stallings graph.
#[derive(Serialize)]
#[cfg_attr(feature = "server", derive(utoipa::ToSchema))]
struct CombinatorialType {
    /// The a-edges that are not loops.
    a_edges: u64,
    /// The b-edges that are neither loops nor in a triangle.
    b_edges: u64,
    a_loops: u64,
    b_loops: u64,
    b_triangles: u64,
}

impl From<crate::CombinatorialType> for Summary {
    fn from(pieces: crate::CombinatorialType) -> Self {
        let crate::IsomorphismType { order2, order3, rank } = pieces.isomorphism_type();
        let crate::CombinatorialType { size, a_edges, b_edges, a_loops, b_loops, b_triangles } =
            pieces;
        let base_has_both_letters =
            2 * a_edges + a_loops == size && 3 * b_triangles + 2 * b_edges + b_loops == size;
        Self {
            size,
            index: pieces.is_finite_index().then_some(size),
            is_finite_index: pieces.is_finite_index(),
            is_free: pieces.is_free(),
            is_cyclically_reduced: size == 1 || base_has_both_letters,
            isomorphism_type: IsomorphismType { order2, order3, rank },
            combinatorial_type: CombinatorialType {
                a_edges,
                b_edges,
                a_loops,
                b_loops,
                b_triangles,
            },
        }
    }
}

impl Summary {
    pub const FIELDS: [&str; 7] = [
        "size",
        "index",
        "is_finite_index",
        "is_free",
        "is_cyclically_reduced",
        "isomorphism_type",
        "combinatorial_type",
    ];

    pub const COLUMNS: &str = "size,index,is_finite_index,is_free,is_cyclically_reduced,\
                               order2,order3,rank,a_edges,b_edges,a_loops,b_loops,b_triangles";

    pub fn of(subgroup: &Subgroup) -> Self {
        subgroup.combinatorial_type().into()
    }

    /// The most that either text takes, for a subgroup of size `n`.
    pub fn bytes(n: u64) -> usize {
        230 + 10 * (n.max(1).ilog10() as usize + 1)
    }

    /// The JSON object, without the brace that closes it.
    pub fn json(&self, out: &mut Output) -> Result<()> {
        out.room(Self::bytes(self.size)).map(|out| self.write_json(out))
    }

    pub fn cells(&self, out: &mut Output) -> Result<()> {
        out.room(Self::bytes(self.size)).map(|out| self.write_cells(out))
    }

    pub(super) fn write_json(&self, out: &mut Vec<u8>) {
        #[rustfmt::skip]
        self.write(out, "null", [
            r#"{"size":"#, r#","index":"#,
            r#","is_finite_index":"#, r#","is_free":"#, r#","is_cyclically_reduced":"#,
            r#","isomorphism_type":{"order2":"#, r#","order3":"#, r#","rank":"#,
            r#"},"combinatorial_type":{"a_edges":"#, r#","b_edges":"#,
            r#","a_loops":"#, r#","b_loops":"#, r#","b_triangles":"#,
        ]);
        out.push(b'}');
    }

    pub(super) fn write_cells(&self, out: &mut Vec<u8>) {
        self.write(out, "", std::array::from_fn(|column| if column == 0 { "" } else { "," }));
    }

    /// Writes each field after its label. Inlined, so that the labels' lengths are constants.
    #[inline(always)]
    fn write(&self, out: &mut Vec<u8>, null: &str, labels: [&str; 13]) {
        let IsomorphismType { order2, order3, rank } = self.isomorphism_type;
        let CombinatorialType { a_edges, b_edges, a_loops, b_loops, b_triangles } =
            self.combinatorial_type;
        let mut field = |place: usize, value: &str| {
            out.extend_from_slice(labels[place].as_bytes());
            out.extend_from_slice(value.as_bytes());
        };
        let mut digits = itoa::Buffer::new();
        let size = digits.format(self.size);
        field(0, size);
        field(1, if self.is_finite_index { size } else { null });
        let properties = [self.is_finite_index, self.is_free, self.is_cyclically_reduced];
        for (place, holds) in (2..).zip(properties) {
            field(place, if holds { "true" } else { "false" });
        }
        let numbers = [order2, order3, rank, a_edges, b_edges, a_loops, b_loops, b_triangles];
        for (place, number) in (5..).zip(numbers) {
            field(place, digits.format(number));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Budget, notation};

    #[test]
    fn the_text_written_directly_is_that_of_serde() {
        let budget = Budget::default();
        for text in ["[]", "Bab", "Gamma0(13)", "Gamma(31)", "a, bab, BabaBab, T^40"] {
            let summary = Summary::of(&notation::subgroup(text, &budget).unwrap());
            let mut out = Output::new(&budget);
            summary.json(&mut out).unwrap();
            assert!(out.len() <= Summary::bytes(summary.size));
            let written = String::from_utf8(out.finish().concat()).unwrap() + "}";
            assert_eq!(written, serde_json::to_string(&summary).unwrap());
        }
    }
}
