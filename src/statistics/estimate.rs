//! Real numbers far outside the range of a double.
//!
//! The logarithm of a count can be 10⁷ or more, so a double that holds it keeps fewer than eight
//! digits of the count. A mantissa with an exponent of its own keeps them all.

use std::f64::consts::LOG10_2;
use std::fmt;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

/// A number of any magnitude, 0 or more, that prints with eight significant digits.
///
/// ```
/// use psl2z::{Budget, Class, statistics};
///
/// let estimate = statistics::asymptotics(Class::All, 36, &Budget::default())?.estimate.unwrap();
/// assert_eq!(estimate.to_string(), "3.6772848e13");
/// assert_eq!(estimate.log10().floor(), 13.0);
/// # Ok::<(), psl2z::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Estimate {
    /// In [1/2, 1), or 0.
    mantissa: f64,
    /// The power of two, which is 0 for the number 0.
    exponent: i64,
}

impl Estimate {
    pub(super) const ZERO: Self = Self { mantissa: 0.0, exponent: 0 };

    /// `value` · 2^`exponent`.
    pub(super) fn new(value: f64, exponent: i64) -> Self {
        let (mantissa, more) = libm::frexp(value);
        if value == 0.0 {
            Self::ZERO
        } else {
            Self { mantissa, exponent: exponent + i64::from(more) }
        }
    }

    pub(super) fn of(integer: &BigUint) -> Self {
        let dropped = integer.bits().saturating_sub(64);
        Self::new((integer >> dropped).to_f64().expect("64 bits fit"), dropped as i64)
    }

    /// The decimal logarithm, which is -∞ for 0.
    pub fn log10(self) -> f64 {
        match self.to_f64() {
            // Near 1 the sum below would cancel.
            value if value.is_normal() => value.log10(),
            _ => self.mantissa.log10() + self.exponent as f64 * LOG10_2,
        }
    }

    /// The nearest double, which may be 0 or ∞.
    pub(super) fn to_f64(self) -> f64 {
        libm::ldexp(self.mantissa, self.exponent.clamp(-4096, 4096) as i32)
    }

    pub(super) fn times(self, other: Self) -> Self {
        Self::new(self.mantissa * other.mantissa, self.exponent + other.exponent)
    }

    pub(super) fn scaled(self, factor: f64) -> Self {
        Self::new(self.mantissa * factor, self.exponent)
    }

    /// The quotient by a number that is not 0.
    pub(super) fn over(self, other: Self) -> Self {
        Self::new(self.mantissa / other.mantissa, self.exponent - other.exponent)
    }

    pub(super) fn plus(self, other: Self) -> Self {
        if self == Self::ZERO { other } else { self.scaled(1.0 + other.over(self).to_f64()) }
    }
}

impl fmt::Display for Estimate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        /// log₁₀ 2, with 64 bits after the point.
        const FIXED_LOG10_2: i128 = 0x4d10_4d42_7de7_fbcc;
        if *self == Self::ZERO {
            return f.write_str("0");
        }
        let log10 = i128::from(self.exponent) * FIXED_LOG10_2;
        let (whole, fraction) = (log10 >> 64, libm::ldexp(log10 as u64 as f64, -64));
        // Rounding may carry into a new digit, so the formatter says where the point is.
        let text = format!("{:.7e}", self.mantissa * 10f64.powf(fraction));
        let (digits, shift) = text.split_once('e').ok_or(fmt::Error)?;
        write!(f, "{digits}e{}", whole + shift.parse::<i128>().map_err(|_| fmt::Error)?)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rounding_carries_into_the_exponent() {
        let shown = |x: u64| Estimate::of(&x.into()).to_string();
        assert_eq!(shown(0), "0");
        assert_eq!(shown(1), "1.0000000e0");
        assert_eq!(shown(1000), "1.0000000e3");
        assert_eq!(shown(999_999_994), "9.9999999e8");
        assert_eq!(shown(999_999_996), "1.0000000e9");
    }

    /// The Mersenne prime 2^136279841 - 1 has 41,024,320 digits and starts 881694327503.
    #[test]
    fn a_huge_exponent_loses_no_digit() {
        assert_eq!(Estimate::new(1.0, 136_279_841).to_string(), "8.8169433e41024319");
    }
}
