//! The names of the corners, and their places along the rim.
//!
//! Corners can lie closer together than any two labels. So the labels keep their order, and move
//! along the rim as little as they can, in the sense of least squares, until none overlap.

use super::model::Model;
use super::tiling::Domain;
use crate::Result;
use crate::budget::{Claim, Cost};
use crate::geometry::Integer;

/// The size of the digits of a fraction, and of any other name.
pub(super) const SMALL_FONT: f64 = 11.0;
pub(super) const FONT: f64 = 13.0;
/// The widths of a digit and of a minus sign for each pixel of size, in the widest usual font.
pub(super) const DIGIT: f64 = 0.64;
pub(super) const MINUS: f64 = 0.84;
/// The height of a fraction.
pub(super) const HEIGHT: f64 = 26.0;
/// The least length of rim for one name, which leaves room for the label of a side under it.
const NARROWEST: f64 = 21.0;
/// Terms from this size on are not written out.
const LONG: u64 = 1_000_000;

#[derive(Clone, Copy)]
pub(super) enum Name {
    Infinity,
    Integer(i64),
    Fraction(i64, i64),
    /// A fraction too long to write, by its place in the symbol, from 1.
    Numbered(usize),
}

pub(super) fn digits(number: u64) -> f64 {
    f64::from(number.checked_ilog10().unwrap_or(0) + 1)
}

impl Name {
    pub fn width(&self) -> f64 {
        let minus = |p: i64| if p < 0 { MINUS } else { 0.0 };
        match *self {
            Self::Infinity => FONT,
            Self::Integer(n) => FONT * (minus(n) + DIGIT * digits(n.unsigned_abs())),
            Self::Fraction(p, q) => SMALL_FONT * (minus(p) + DIGIT * digits(p.abs().max(q) as u64)),
            Self::Numbered(place) => DIGIT * (FONT + SMALL_FONT * digits(place as u64)),
        }
    }

    /// That of a circle round the name.
    pub fn diameter(&self) -> f64 {
        libm::hypot(self.width(), HEIGHT)
    }
}

/// A name for each corner.
pub(super) fn names(domain: &Domain, claim: &mut Claim) -> Result<Vec<Name>> {
    let corners = &domain.polygon.corners;
    // Each also has a place in a `Row`, and a few numbers while that is found.
    claim.add(Cost::of::<(Name, [f64; 5])>(corners.len()))?;
    let name = |(place, terms): (usize, &[Integer; 2])| match *terms {
        [_, Integer::Small(0)] => Name::Infinity,
        [Integer::Small(n), Integer::Small(1)] => Name::Integer(n),
        [Integer::Small(p), Integer::Small(q)] if p.unsigned_abs().max(q as u64) < LONG => {
            Name::Fraction(p, q)
        }
        _ => Name::Numbered(place),
    };
    Ok(corners.iter().enumerate().map(name).collect())
}

/// Where the names stand.
pub(super) struct Row {
    /// The position of each along the rim. Those of -∞ and ∞ are its ends.
    pub positions: Vec<f64>,
    /// The depths outside the rim between which they all lie.
    pub near: f64,
    pub far: f64,
}

impl Row {
    pub fn new(domain: &Domain, names: &[Name], model: &Model) -> Self {
        let is_disc = matches!(model, Model::Disc { .. });
        // Round a disc, upright names meet at every angle.
        let length = |name: &Name| match is_disc {
            true => name.diameter(),
            false => (name.width() + 6.0).max(NARROWEST),
        };
        let wanted = Vec::from_iter(domain.columns.iter().map(|&corner| model.position(corner)));
        let last = wanted.len() - 1;
        // With the room before it taken off each position, no overlap means no decrease.
        let mut room = vec![0.0];
        for (i, pair) in names.windows(2).enumerate() {
            room.push(room[i] + (length(&pair[0]) + length(&pair[1])) / 2.0);
        }
        let mut positions = Vec::from_iter(wanted.iter().zip(&room).map(|(x, room)| x - room));
        // On a disc the finite names must also keep clear of that of ∞, on both sides.
        let [low, high] = if is_disc { [0.0, positions[last]] } else { [f64::MIN, f64::MAX] };
        make_ascending(&mut positions[1..last]);
        positions.iter_mut().zip(room).for_each(|(x, room)| *x = x.max(low).min(high) + room);

        let moved = positions.iter().zip(wanted).map(|(x, y)| (x - y).abs()).fold(0.0, f64::max);
        let near = if moved < 0.5 { 6.0 } else { (12.0 + moved / 4.0).min(90.0) };
        let thickness = if is_disc { names.iter().map(length).fold(0.0, f64::max) } else { HEIGHT };
        Self { positions, near, far: near + thickness + 2.0 }
    }
}

/// Replaces `values` by the nearest sequence that never decreases: each stretch that is out of
/// order by its mean. This is the method of pooling adjacent violators.
fn make_ascending(values: &mut [f64]) {
    let mut pools: Vec<(f64, usize)> = Vec::with_capacity(values.len());
    for &value in &*values {
        let (mut mean, mut count) = (value, 1);
        while let Some((earlier, more)) = pools.pop_if(|pool| pool.0 > mean) {
            mean = (mean * count as f64 + earlier * more as f64) / (count + more) as f64;
            count += more;
        }
        pools.push((mean, count));
    }
    let means = pools.into_iter().flat_map(|(mean, count)| std::iter::repeat_n(mean, count));
    values.iter_mut().zip(means).for_each(|(value, mean)| *value = mean);
}
