//! Points of the plane, as complex numbers.
//!
//! Only operations that IEEE 754 defines to the last bit are used, here and in all that builds on
//! this, so a picture is the same on every machine.

use std::fmt;
use std::iter::Sum;
use std::ops::{Add, Mul, Sub};

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Point {
    pub x: f64,
    pub y: f64,
}

pub(super) const fn point(x: f64, y: f64) -> Point {
    Point { x, y }
}

impl Point {
    /// The point of the unit circle at this fraction of a full turn.
    pub fn on_circle(turns: f64) -> Self {
        let (y, x) = libm::sincos(turns * std::f64::consts::TAU);
        Self { x, y }
    }

    pub fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    pub fn cross(self, other: Self) -> f64 {
        self.x * other.y - self.y * other.x
    }

    pub fn conjugate(self) -> Self {
        point(self.x, -self.y)
    }

    pub fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    /// The direction, which is rightwards if there is none.
    pub fn unit(self) -> Self {
        let length = self.length();
        if length > 1e-9 { self * (1.0 / length) } else { point(1.0, 0.0) }
    }
}

/// As in an SVG path, to a tenth of a pixel.
impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:.1},{:.1}", self.x, self.y)
    }
}

impl Add for Point {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        point(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        point(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        point(self.x * factor, self.y * factor)
    }
}

/// The complex product, which turns and scales.
impl Mul for Point {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        point(self.x * other.x - self.y * other.y, self.x * other.y + self.y * other.x)
    }
}

impl Sum for Point {
    fn sum<I: Iterator<Item = Self>>(points: I) -> Self {
        points.fold(Self::default(), Add::add)
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Segment {
    pub start: Point,
    /// A unit vector.
    pub direction: Point,
    pub length: f64,
}

impl Segment {
    pub fn between(start: Point, end: Point) -> Self {
        Self { start, direction: (end - start).unit(), length: (end - start).length() }
    }

    pub fn squared_distance(&self, p: Point) -> f64 {
        let p = p - self.start;
        let (along, across) = (self.direction.dot(p), self.direction.cross(p));
        let beyond = (along - self.length).max(-along).max(0.0);
        beyond * beyond + across * across
    }

    pub fn crosses(&self, other: &Self) -> bool {
        let (gap, sine) = (other.start - self.start, self.direction.cross(other.direction));
        let (here, there) = (gap.cross(other.direction), gap.cross(self.direction));
        (here * (here - sine * self.length) < 0.0) & (there * (there - sine * other.length) < 0.0)
    }
}
