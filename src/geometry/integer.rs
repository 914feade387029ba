//! Integers that stay in a machine word for as long as they fit.
//!
//! Nearly every number in a Farey symbol is small, and there are a great many of them, but a long
//! thin graph has fractions of any length. One type serves both, so each formula is written once.

use std::borrow::Cow;
use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};
use serde::{Serialize, Serializer};

use crate::Matrix;
use crate::budget::{Cost, Footprint};

/// `Large` never holds a value that `Small` could, so equal integers are equal values.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Integer {
    Small(i64),
    Large(Box<BigInt>),
}

use Integer::{Large, Small};

impl Integer {
    pub const ZERO: Self = Small(0);
    pub const ONE: Self = Small(1);

    /// The memory that an integer of this many bits takes outside itself.
    pub fn cost(bits: u64) -> Cost {
        if bits < 64 { Cost::default() } else { Cost::of::<BigInt>(1) + Cost::integer(bits) }
    }

    pub fn big(&self) -> Cow<'_, BigInt> {
        match self {
            Small(x) => Cow::Owned((*x).into()),
            Large(x) => Cow::Borrowed(x),
        }
    }

    pub fn bits(&self) -> u64 {
        match self {
            Small(x) => (u64::BITS - x.unsigned_abs().leading_zeros()).into(),
            Large(x) => x.bits(),
        }
    }

    pub fn is_negative(&self) -> bool {
        match self {
            Small(x) => *x < 0,
            Large(x) => x.is_negative(),
        }
    }

    /// Appends the integer in decimal.
    #[inline]
    pub fn write_to(&self, out: &mut Vec<u8>) {
        match self {
            Small(x) => out.extend_from_slice(itoa::Buffer::new().format(*x).as_bytes()),
            Large(x) => out.extend_from_slice(x.to_string().as_bytes()),
        }
    }
}

impl From<BigInt> for Integer {
    fn from(x: BigInt) -> Self {
        x.to_i64().map_or_else(|| Large(Box::new(x)), Small)
    }
}

impl From<Integer> for BigInt {
    fn from(x: Integer) -> Self {
        match x {
            Small(x) => x.into(),
            Large(x) => *x,
        }
    }
}

macro_rules! operator {
    ($name:ident, $method:ident, $checked:ident) => {
        impl $name for &Integer {
            type Output = Integer;

            #[inline]
            fn $method(self, other: Self) -> Integer {
                #[cold]
                fn large(x: &Integer, y: &Integer) -> Integer {
                    x.big().as_ref().$method(y.big().as_ref()).into()
                }
                match (self, other) {
                    (Small(x), Small(y)) => {
                        x.$checked(*y).map_or_else(|| large(self, other), Small)
                    }
                    _ => large(self, other),
                }
            }
        }
    };
}

operator!(Add, add, checked_add);
operator!(Sub, sub, checked_sub);
operator!(Mul, mul, checked_mul);

impl Neg for &Integer {
    type Output = Integer;

    #[inline]
    fn neg(self) -> Integer {
        &Integer::ZERO - self
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Small(x) => f.write_str(itoa::Buffer::new().format(*x)),
            Large(x) => x.fmt(f),
        }
    }
}

/// As a string, since JSON readers round large numbers.
impl Serialize for Integer {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Small(x) => serializer.serialize_str(itoa::Buffer::new().format(*x)),
            Large(x) => serializer.collect_str(x),
        }
    }
}

impl Footprint for Integer {
    fn footprint(&self) -> Cost {
        Self::cost(self.bits())
    }
}

/// A numerator and a denominator, to be written `p/q`.
pub(crate) struct Fraction<'a>(pub &'a [Integer; 2]);

impl fmt::Display for Fraction<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.0[0], self.0[1])
    }
}

impl Serialize for Fraction<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

/// The rows of a matrix of determinant 1.
pub(crate) type Rows = [[Integer; 2]; 2];

/// wx + yz.
#[inline]
pub(super) fn dot([w, y]: [&Integer; 2], [x, z]: [&Integer; 2]) -> Integer {
    &(w * x) + &(y * z)
}

pub(super) fn matrix(rows: Rows) -> Matrix {
    Matrix::new(rows.map(|row| row.map(BigInt::from))).expect("the determinant is 1")
}

/// At least the number of decimal digits in an integer of this many bits.
pub(super) fn digits(bits: u64) -> u64 {
    bits * 30_103 / 100_000 + 1
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn arithmetic_agrees_with_big_integers_on_both_sides_of_a_word() {
        let edges = [0, 1, 1 << 31, 3_037_000_500, (1 << 63) - 1, 1 << 63, (1 << 63) + 1, 1 << 64];
        let values = Vec::from_iter(edges.iter().flat_map(|&x: &i128| [x, -x]).map(BigInt::from));
        for (x, y) in values.iter().flat_map(|x| values.iter().map(move |y| (x, y))) {
            let (u, v) = (&Integer::from(x.clone()), &Integer::from(y.clone()));
            assert_eq!([u + v, u - v, u * v, -u], [x + y, x - y, x * y, -x].map(Integer::from));
            assert_eq!((u.bits(), u.is_negative()), (x.bits(), x.is_negative()));
            let mut text = Vec::new();
            u.write_to(&mut text);
            assert_eq!(text, x.to_string().as_bytes());
            assert_eq!(serde_json::to_string(u).unwrap(), format!("\"{x}\""));
            let fraction = serde_json::to_string(&Fraction(&[u.clone(), v.clone()])).unwrap();
            assert_eq!(fraction, format!("\"{x}/{y}\""));
        }
    }
}
