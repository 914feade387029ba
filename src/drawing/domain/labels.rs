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
const MINUS: f64 = 0.84;
/// The height of a fraction.
pub(super) const HEIGHT: f64 = 26.0;
/// The least length of rim for one name, which leaves room for the label of a side under it.
const NARROWEST: f64 = 21.0;
/// The length of a leader to a name that has not moved.
const TICK: f64 = 6.0;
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
        let ems = |n: i64| DIGIT * digits(n.unsigned_abs()) + if n < 0 { MINUS } else { 0.0 };
        match *self {
            Self::Infinity => FONT,
            Self::Integer(n) => FONT * ems(n),
            Self::Fraction(p, q) => SMALL_FONT * ems(p).max(ems(q)),
            Self::Numbered(place) => DIGIT * (FONT + SMALL_FONT * digits(place as u64)),
        }
    }

    /// The room that it takes along a line.
    pub fn breadth(&self) -> f64 {
        (self.width() + 8.0).max(NARROWEST)
    }

    /// The room that it takes round a disc, where upright names meet at every angle.
    pub fn diameter(&self) -> f64 {
        libm::hypot(self.width(), HEIGHT)
    }
}

/// A name for each corner.
pub(super) fn names(domain: &Domain, claim: &mut Claim) -> Result<Vec<Name>> {
    let corners = &domain.polygon.corners;
    // Each also has a place in a `Row`, and a few numbers while that is found.
    claim.add(Cost::of::<(Name, [f64; 14])>(corners.len()))?;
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
    /// The position of each along the rim. On a disc, -∞ and ∞ have one name, a lap apart.
    pub positions: Vec<f64>,
    /// The depths outside the rim between which they all lie.
    pub near: f64,
    pub far: f64,
}

impl Row {
    pub fn new(domain: &Domain, names: &[Name], model: &Model) -> Self {
        let wanted = Vec::from_iter(domain.columns.iter().map(|&corner| model.position(corner)));
        let last = wanted.len() - 1;
        let thickness = match model {
            Model::HalfPlane { .. } => HEIGHT,
            Model::Disc { .. } => names.iter().map(Name::diameter).fold(0.0, f64::max),
        };
        let at_depth = |near: f64| match *model {
            Model::HalfPlane { .. } => {
                let finite = spread(&wanted[1..last], |i| names[i + 1].breadth());
                [&wanted[..1], &finite, &wanted[last..]].concat()
            }
            // A circle has no ends, so the names are spread over three laps, and the middle one is
            // kept. As they do not fill the rim, each lap has a gap, past which no name pushes.
            Model::Disc { radius, .. } => {
                let laps = (0..3 * last)
                    .map(|i| wanted[i % last] + ((i / last) as f64 - 1.0) * wanted[last]);
                let shrink = radius / (radius + near + thickness / 2.0);
                let length = |i: usize| names[i % last].diameter() * shrink;
                spread(&Vec::from_iter(laps), length)[last..=2 * last].to_vec()
            }
        };
        // The further the names move, the more depth their leaders need.
        let moves = at_depth(TICK).into_iter().zip(&wanted).map(|(x, y)| (x - y).abs());
        let moved = moves.fold(0.0, f64::max);
        let near = if moved < 2.0 { TICK } else { (10.0 + moved / 4.0).min(90.0) };
        Self { positions: at_depth(near), near, far: near + thickness + 2.0 }
    }
}

/// The positions nearest to those `wanted` at which things of these lengths do not overlap.
fn spread(wanted: &[f64], length: impl Fn(usize) -> f64) -> Vec<f64> {
    // With the room that it needs before it taken off each position, no overlap means no decrease.
    let room = || {
        (0..wanted.len()).scan(0.0, |before, i| {
            *before += length(i);
            Some(*before - length(i) / 2.0)
        })
    };
    let mut positions = Vec::from_iter(wanted.iter().zip(room()).map(|(x, room)| x - room));
    make_ascending(&mut positions);
    positions.iter_mut().zip(room()).for_each(|(x, room)| *x += room);
    positions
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
