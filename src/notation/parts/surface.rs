//! The parts that describe the quotient of the upper half-plane.

use num_bigint::BigUint;
use num_traits::Zero;
use serde::Serialize;

use super::part::{Part, Subject};
use crate::budget::{Cost, Footprint};
use crate::notation::output::{Cell, Output, Quoted, list_bytes, write_list};
use crate::notation::read;
use crate::{Budget, Result};

/// The quotient of the upper half-plane by the subgroup.
#[derive(Serialize)]
#[cfg_attr(feature = "server", derive(utoipa::ToSchema))]
pub(crate) struct Geometry {
    genus: u64,
    /// The width of each class of cusps, ascending.
    cusp_widths: Vec<u64>,
    /// The number of ends of infinite area: 0 exactly at finite index.
    funnels: u64,
    /// The least common multiple of the widths, as a decimal string; null at infinite index.
    #[cfg_attr(feature = "server", schema(value_type = Option<String>, required))]
    level: Option<Quoted<BigUint>>,
    /// Whether the subgroup contains some Gamma(N), by Hsu's test.
    is_congruence: bool,
    /// Whether it is normal in PSL2(Z).
    is_normal: bool,
}

impl Part for Geometry {
    const COLUMNS: &[&str] =
        &["genus", "cusps", "funnels", "level", "is_congruence", "is_normal", "cusp_widths"];

    fn json(of: Subject, out: &mut Output, budget: &Budget) -> Result<()> {
        let crate::Geometry { genus, cusp_widths, funnels, level, is_congruence, is_normal } =
            of.subgroup.geometry(budget)?;
        let _widths = budget.claim(Cost::of::<u64>(cusp_widths.capacity()))?;
        let level = level.map(Quoted);
        out.json(&Self { genus, cusp_widths, funnels, level, is_congruence, is_normal })
    }

    fn cells(of: Subject, out: &mut Output, budget: &Budget) -> Result<()> {
        let crate::Geometry { genus, cusp_widths, funnels, level, is_congruence, is_normal } =
            of.subgroup.geometry(budget)?;
        let _widths = budget.claim(Cost::of::<u64>(cusp_widths.capacity()))?;
        let (cusps, level) = (cusp_widths.len(), Cell(level));
        write!(out, "{genus},{cusps},{funnels},{level},{is_congruence},{is_normal},")?;
        let out = out.room(list_bytes(cusps, cusp_widths.last().copied().unwrap_or(0)))?;
        write_list(out, &cusp_widths, |&width| width as u32, b' ');
        Ok(())
    }
}

/// A class of cusps.
#[derive(Serialize)]
#[cfg_attr(feature = "server", derive(utoipa::ToSchema))]
pub(crate) struct Cusp {
    /// A fraction in lowest terms such as `2/5`, or `oo`.
    representative: String,
    width: u64,
}

impl Part for Vec<Cusp> {
    fn json(of: Subject, out: &mut Output, budget: &Budget) -> Result<()> {
        let cusps = of.subgroup.cusps(budget)?;
        let digits = cusps.iter().map(|c| c.numerator.footprint() + c.denominator.footprint());
        let _cusps = budget.claim(Cost::of::<crate::Cusp>(cusps.capacity()) + digits.sum())?;
        out.array(&cusps, |out, crate::Cusp { numerator, denominator, width }| {
            let representative = if denominator.is_zero() {
                "oo".into()
            } else {
                format!("{numerator}/{denominator}")
            };
            out.json(&Cusp { representative, width: *width })
        })
    }

    /// Compares the widths. The representatives are one choice among many.
    fn is_true(stated: &str, of: Subject, budget: &Budget) -> Result<bool> {
        let width = |cusp| {
            let [_, width] = read::fields(cusp, ["representative", "width"], budget)?;
            Ok(width.trim_matches('"').parse().unwrap_or(0))
        };
        let cusps = read::items(stated, budget)?;
        let _lists = budget.claim(Cost::of::<(&str, u64)>(cusps.capacity()))?;
        let mut widths = cusps.into_iter().map(width).collect::<Result<Vec<u64>>>()?;
        widths.sort_unstable();
        Ok(widths == of.subgroup.geometry(budget)?.cusp_widths)
    }
}
