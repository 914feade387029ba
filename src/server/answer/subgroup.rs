//! One subgroup in an answer. Lists hold millions, so the fixed fields are written directly;
//! [`schemas::Subgroup`](crate::server::schemas::Subgroup) describes them.

use num_bigint::{BigInt, BigUint};
use num_traits::Zero;
use serde::{Serialize, Serializer};
use utoipa::ToSchema;

use super::integers::write_list;
use super::{Pieces, Text, append, put, write_json};
use crate::budget::Cost;
use crate::group::Letter;
use crate::server::problem;
use crate::server::request::{Format, Include, Part, Parts, Query};
use crate::{Budget, Matrix, Result, Subgroup, Word, notation};

/// The fixed fields less the digits of their numbers, and room for a list to write past its end.
const FIXED_BYTES: u64 = 340;

/// How the subgroups of one answer are written.
#[derive(Clone, Copy)]
pub struct Form {
    pub format: Format,
    pub parts: Parts,
}

/// A matrix as rows of decimal strings.
pub struct Entries(pub Matrix);

impl Serialize for Entries {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        let rows: [[Text<&BigInt>; 2]; 2] =
            self.0.entries().each_ref().map(|row| row.each_ref().map(Text));
        rows.serialize(serializer)
    }
}

/// One of the generators of which the subgroup is the free product.
#[derive(Serialize, ToSchema)]
pub struct Generator<'a> {
    /// Its shortest word in `a`, `b` and `B`, the inverse of b.
    #[schema(value_type = String)]
    word: Text<&'a Word>,
    /// Its rows, as decimal strings.
    #[schema(value_type = Vec<Vec<String>>)]
    matrix: Entries,
    /// 2, 3, or null for infinite order.
    #[schema(required)]
    order: Option<u8>,
}

/// The quotient of the upper half-plane by the subgroup.
#[derive(Serialize, ToSchema)]
pub struct Geometry {
    genus: u64,
    /// The width of each class of cusps, ascending.
    cusp_widths: Vec<u64>,
    /// The number of ends of infinite area: 0 exactly at finite index.
    funnels: u64,
    /// The least common multiple of the widths, as a decimal string; null at infinite index.
    #[schema(value_type = Option<String>, required)]
    level: Option<Text<BigUint>>,
    /// Whether the subgroup contains some Gamma(N), by Hsu's test.
    is_congruence: bool,
    /// Whether it is normal in PSL2(Z).
    is_normal: bool,
}

/// A class of cusps.
#[derive(Serialize, ToSchema)]
pub struct Cusp {
    /// A fraction in lowest terms such as `2/5`, or `oo`.
    representative: String,
    width: u64,
}

impl Geometry {
    fn of(subgroup: &Subgroup, budget: &Budget) -> Result<Self> {
        let crate::Geometry { genus, cusp_widths, funnels, level, is_congruence, is_normal } =
            subgroup.geometry(budget)?;
        Ok(Self { genus, cusp_widths, funnels, level: level.map(Text), is_congruence, is_normal })
    }
}

impl From<&crate::Cusp> for Cusp {
    fn from(crate::Cusp { numerator, denominator, width }: &crate::Cusp) -> Self {
        let representative =
            if denominator.is_zero() { "oo".into() } else { format!("{numerator}/{denominator}") };
        Self { representative, width: *width }
    }
}

impl Form {
    /// The `format` and `include` of a query.
    pub fn read(query: &mut Query, offered: &[Format]) -> problem::Result<Self> {
        let format = query.format(offered)?;
        Ok(Self { format, parts: Include::read(query, format)? })
    }

    /// The room and the time to write a subgroup of size `n`, but for the parts that claim their own.
    pub fn cost(self, n: u64) -> Cost {
        let digits = u64::from(n.max(1).ilog10()) + 1;
        let entries = if self.parts.has(Part::Graph) { 2 * n } else { 0 };
        Cost {
            bytes: FIXED_BYTES + 10 * digits + entries * (digits + 1),
            nanos: 100 + n + 2 * entries,
        }
    }

    /// The whole answer, when it is one subgroup.
    pub fn alone(self, subgroup: &Subgroup, budget: &Budget) -> Result<Pieces> {
        let export = match self.format {
            Format::Svg => notation::svg,
            Format::Dot => notation::dot,
            Format::Gap => notation::gap,
            Format::Sage => notation::sage,
            _ => {
                let cost = self.cost(subgroup.size());
                budget.claim_for_good(cost)?;
                let mut out = Vec::with_capacity(cost.bytes as usize);
                self.json(subgroup, &mut out, budget)?;
                out.push(b'\n');
                return Ok(vec![out]);
            }
        };
        Ok(vec![export(subgroup, budget)?.into_bytes()])
    }

    pub fn json(self, subgroup: &Subgroup, out: &mut Vec<u8>, budget: &Budget) -> Result<()> {
        let fixed = Fixed::of(subgroup);
        #[rustfmt::skip]
        fixed.write(out, "null", [
            r#"{"size":"#, r#","index":"#,
            r#","is_finite_index":"#, r#","is_free":"#, r#","is_cyclically_reduced":"#,
            r#","isomorphism_type":{"order2":"#, r#","order3":"#, r#","rank":"#,
            r#"},"combinatorial_type":{"a_edges":"#, r#","b_edges":"#,
            r#","a_loops":"#, r#","b_loops":"#, r#","b_triangles":"#,
        ]);
        out.push(b'}');
        if self.parts.has(Part::Graph) {
            out.extend_from_slice(br#","graph":{"a":["#);
            write_edges(out, subgroup, Letter::A, b',');
            out.extend_from_slice(br#"],"b":["#);
            write_edges(out, subgroup, Letter::B, b',');
            out.extend_from_slice(b"]}");
        }
        self.part(Part::Basis, out, budget, |out, budget| {
            let basis = subgroup.basis(budget)?;
            budget.claim_for_good(basis.iter().map(|g| Matrix::cost(g.word.len() as u64)).sum())?;
            array("basis", &basis, out, budget, |out, g| {
                let matrix = Entries(g.word.matrix_within(budget)?);
                write_json(out, &Generator { word: Text(&g.word), matrix, order: g.order });
                Ok(())
            })
        })?;
        self.part(Part::Geometry, out, budget, |out, budget| {
            out.extend_from_slice(br#","geometry":"#);
            Geometry::of(subgroup, budget).map(|geometry| write_json(out, &geometry))
        })?;
        self.part(Part::Cusps, out, budget, |out, budget| {
            array("cusps", &subgroup.cusps(budget)?, out, budget, |out, cusp| {
                write_json(out, &Cusp::from(cusp));
                Ok(())
            })
        })?;
        self.part(Part::Cosets, out, budget, |out, budget| {
            array("cosets", &subgroup.cosets(budget)?, out, budget, |out, word| {
                put!(out, "\"{word}\"");
                Ok(())
            })
        })?;
        out.push(b'}');
        Ok(())
    }

    /// The names of the columns of [`Self::csv`].
    pub fn csv_header(self) -> String {
        let fixed = "size,index,is_finite_index,is_free,is_cyclically_reduced,order2,order3,rank,\
                     a_edges,b_edges,a_loops,b_loops,b_triangles";
        let geometry = ",genus,cusps,funnels,level,is_congruence,is_normal,cusp_widths";
        let if_asked = |part, columns| if self.parts.has(part) { columns } else { "" };
        [fixed, if_asked(Part::Geometry, geometry), if_asked(Part::Graph, ",a,b")].concat()
    }

    /// A row in which null is an empty cell, and a list has spaces between its numbers.
    pub fn csv(self, subgroup: &Subgroup, out: &mut Vec<u8>, budget: &Budget) -> Result<()> {
        let separators = std::array::from_fn(|column| if column == 0 { "" } else { "," });
        Fixed::of(subgroup).write(out, "", separators);
        self.part(Part::Geometry, out, budget, |out, budget| {
            let Geometry { genus, cusp_widths, funnels, level, is_congruence, is_normal } =
                Geometry::of(subgroup, budget)?;
            let (cusps, level) =
                (cusp_widths.len(), level.map_or(String::new(), |l| l.0.to_string()));
            put!(out, ",{genus},{cusps},{funnels},{level},{is_congruence},{is_normal},");
            write_list(out, &cusp_widths, |&width| width as u32, b' ');
            Ok(())
        })?;
        if self.parts.has(Part::Graph) {
            out.push(b',');
            write_edges(out, subgroup, Letter::A, b' ');
            out.push(b',');
            write_edges(out, subgroup, Letter::B, b' ');
        }
        Ok(())
    }

    /// Writes a part if it was asked for.
    fn part(
        self,
        part: Part,
        out: &mut Vec<u8>,
        budget: &Budget,
        write: impl FnOnce(&mut Vec<u8>, &Budget) -> Result<()>,
    ) -> Result<()> {
        if self.parts.has(part) { append(out, budget, write) } else { Ok(()) }
    }
}

fn write_edges(out: &mut Vec<u8>, subgroup: &Subgroup, letter: Letter, separator: u8) {
    write_list(out, subgroup.graph().rows(), |row| row[letter as usize], separator);
}

fn array<T>(
    name: &str,
    items: &[T],
    out: &mut Vec<u8>,
    budget: &Budget,
    write: impl Fn(&mut Vec<u8>, &T) -> Result<()>,
) -> Result<()> {
    put!(out, ",\"{name}\":[");
    for (i, item) in items.iter().enumerate() {
        budget.check()?;
        out.extend((i > 0).then_some(b','));
        write(out, item)?;
    }
    out.push(b']');
    Ok(())
}

/// The fields that every subgroup has.
struct Fixed {
    size: u64,
    /// Finite index, free, cyclically reduced.
    properties: [bool; 3],
    types: [u64; 8],
}

impl Fixed {
    fn of(subgroup: &Subgroup) -> Self {
        let t = subgroup.combinatorial_type();
        let crate::IsomorphismType { order2, order3, rank } = t.isomorphism_type();
        Self {
            size: t.size,
            properties: [t.is_finite_index(), t.is_free(), subgroup.is_cyclically_reduced()],
            types: [
                order2,
                order3,
                rank,
                t.a_edges,
                t.b_edges,
                t.a_loops,
                t.b_loops,
                t.b_triangles,
            ],
        }
    }

    /// Writes each field after its label. Inlined, so that the labels' lengths are constants.
    #[inline(always)]
    fn write(&self, out: &mut Vec<u8>, null: &str, labels: [&str; 13]) {
        let mut field = |place: usize, value: &str| {
            out.extend_from_slice(labels[place].as_bytes());
            out.extend_from_slice(value.as_bytes());
        };
        let mut digits = itoa::Buffer::new();
        let size = digits.format(self.size);
        field(0, size);
        field(1, if self.properties[0] { size } else { null });
        for (place, holds) in (2..).zip(self.properties) {
            field(place, if holds { "true" } else { "false" });
        }
        for (place, number) in (5..).zip(self.types) {
            field(place, digits.format(number));
        }
    }
}
