//! The classical congruence subgroups, each built as the stabiliser of a point modulo N.

use super::residues::{ProjectiveLine, difference, points_and_units, times};
use crate::budget::Footprint;
use crate::subgroup::orbit::{explore, explore_numbered};
use crate::{Budget, Error, ErrorKind, Lift, Limit, Result, Subgroup};

/// A family of congruence subgroups: the matrices `[[p, q], [r, s]]` that, up to sign, meet a
/// condition modulo the level.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Family {
    /// Γ(N): p ≡ s ≡ 1 and q ≡ r ≡ 0.
    Gamma,
    /// Γ₀(N): r ≡ 0.
    Gamma0,
    /// Γ₁(N): p ≡ s ≡ 1 and r ≡ 0.
    Gamma1,
    /// Γ⁰(N): q ≡ 0.
    GammaUpper0,
    /// Γ¹(N): p ≡ s ≡ 1 and q ≡ 0.
    GammaUpper1,
}

impl Family {
    /// The index in PSL₂(ℤ) of the member at a level, unless that passes the limit on vertices.
    pub(crate) fn size(self, level: u64, budget: &Budget) -> Result<u64> {
        if level == 0 {
            return Err(Error::new(ErrorKind::InvalidDocument, "the level must be at least 1"));
        }
        budget.allow(Limit::Vertices, level, format_args!("the index, at least {level},"))?;
        let (points, units) = points_and_units(level);
        let rows = u128::from(points) * u128::from(units.div_ceil(2));
        let index = match self {
            Self::Gamma0 | Self::GammaUpper0 => points.into(),
            Self::Gamma1 | Self::GammaUpper1 => rows,
            Self::Gamma => rows * u128::from(level),
        };
        let size = u64::try_from(index).unwrap_or(u64::MAX);
        budget.allow(Limit::Vertices, size, format_args!("the index, {index},")).map(|()| size)
    }

    /// The row vector that the members fix, or whose line they fix.
    fn fixed_row(self, n: u32) -> [u32; 2] {
        identity(n)[usize::from(matches!(self, Self::Gamma0 | Self::Gamma1))]
    }
}

impl Subgroup {
    /// The member of a congruence family at a level. Near-linear in its index.
    ///
    /// ```
    /// use psl2z::{Budget, Family, Subgroup};
    ///
    /// assert_eq!(Subgroup::named(Family::Gamma, 7, &Budget::default())?.index(), Some(168));
    /// # Ok::<(), psl2z::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The level is 0, or the index passes [`Limit::Vertices`].
    pub fn named(family: Family, level: u64, budget: &Budget) -> Result<Self> {
        let size = family.size(level, budget)? as usize;
        let n = level as u32;
        let (rows, row) = (identity(n), family.fixed_row(n));
        let act = |row, letter| Some(times(row, letter, n));
        let graph = match family {
            Family::Gamma0 | Family::GammaUpper0 => {
                let line = ProjectiveLine::new(n, budget)?;
                explore_numbered(row, act, |row| line.number(row), size, budget)
            }
            Family::Gamma1 | Family::GammaUpper1 => {
                explore(row, act, |row| up_to_sign(&row, n), size, budget)
            }
            Family::Gamma => {
                let act = |rows: [_; 2], letter| Some(rows.map(|row| times(row, letter, n)));
                explore(rows, act, |rows| up_to_sign(rows.as_flattened(), n), size, budget)
            }
        };
        graph.map(Self::from_canonical)
    }
}

impl Lift {
    /// The member of a congruence family in SL₂(ℤ), where its condition holds as it stands and not
    /// up to sign. Near-linear in its index.
    ///
    /// ```
    /// use psl2z::{Budget, Family, Lift};
    ///
    /// assert_eq!(Lift::named(Family::Gamma, 7, &Budget::default())?.index(), Some(336));
    /// # Ok::<(), psl2z::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`Subgroup::named`].
    pub fn named(family: Family, level: u64, budget: &Budget) -> Result<Self> {
        let image = Subgroup::named(family, level, budget)?;
        let _claim = budget.claim(image.footprint())?;
        let n = level as u32;
        match family {
            Family::Gamma0 | Family::GammaUpper0 => Ok(Self::preimage(image)),
            // The image leaves only a sign open, and one fixed row settles that.
            Family::Gamma | Family::Gamma1 | Family::GammaUpper1 => {
                let act = |row, letter| times(row, letter, n);
                Self::stabiliser(image, family.fixed_row(n), act, |row| row, budget)
            }
        }
    }
}

fn identity(n: u32) -> [[u32; 2]; 2] {
    [[1 % n, 0], [0, 1 % n]]
}

/// One number for `entries` and their negatives. The limit on the index keeps it within 64 bits.
fn up_to_sign(entries: &[u32], n: u32) -> u64 {
    let append = |number: u64, digit: u32| number * u64::from(n) + u64::from(digit);
    let negated = entries.iter().map(|&x| difference(0, x, n));
    entries.iter().copied().fold(0, append).min(negated.fold(0, append))
}
