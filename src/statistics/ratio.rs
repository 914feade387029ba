//! Ratios of exact integers, as doubles.

use std::f64::consts::LN_10;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::estimate::Estimate;

/// The double nearest to `numerator` / `denominator`, and the even one if two are as near.
///
/// Rounding each integer first, and then their quotient, can miss it by a unit in the last place.
pub(super) fn nearest(numerator: &BigUint, denominator: &BigUint) -> f64 {
    const DIGITS: i64 = f64::MANTISSA_DIGITS as i64;
    /// Every double is a multiple of 2 to this power.
    const LEAST_UNIT: i64 = f64::MIN_EXP as i64 - DIGITS;
    let over_power_of_two =
        |power: i64| (numerator << (-power).max(0), denominator << power.max(0));

    // The ratio is at least 2^(exponent - 1) and less than 2^exponent, unless it is 0.
    let mut exponent = numerator.bits() as i64 - denominator.bits() as i64;
    let (above, below) = over_power_of_two(exponent);
    exponent += i64::from(above >= below);

    let unit = (exponent - DIGITS).max(LEAST_UNIT);
    let (above, below) = over_power_of_two(unit);
    let (units, remainder) = above.div_rem(&below);
    let twice = remainder << 1u8;
    let rounds_up = twice > below || twice == below && units.is_odd();
    let units = units.to_u64().expect("53 bits fit") + u64::from(rounds_up);
    libm::ldexp(units as f64, unit.min(f64::MAX_EXP.into()) as i32)
}

/// log₁₀(`part` / `total`), with all its digits even when the part is nearly all or nearly nothing.
pub(super) fn log10_share(part: &BigUint, total: &BigUint) -> f64 {
    match nearest(part, total) {
        share if share > 0.5 => match nearest(&(total - part), total) {
            0.0 => 0.0,
            rest => (-rest).ln_1p() / LN_10,
        },
        share if share.is_normal() => share.log10(),
        _ => Estimate::of(part).over(Estimate::of(total)).log10(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The standard library reads a decimal fraction of any length to the nearest double.
    #[test]
    fn ratios_round_as_decimal_fractions_do() {
        let (mut digits, common) = (BigUint::from(1u8), BigUint::from(7u8).pow(99));
        for step in 0..3000u32 {
            digits = (digits * 6_364_136_223_846_793_005u64 + step) % BigUint::from(10u8).pow(40);
            let places = step % 380;
            let expected: f64 = format!("{digits}e-{places}").parse().unwrap();
            let denominator = BigUint::from(10u8).pow(places);
            assert_eq!(nearest(&(&digits * &common), &(denominator * &common)), expected);
        }
    }

    #[test]
    fn ties_go_to_the_even_double() {
        let of = |x: u64, halvings: u32| nearest(&x.into(), &(BigUint::from(1u8) << halvings));
        assert_eq!(of((1 << 53) + 1, 53), 1.0);
        assert_eq!(of((1 << 53) + 3, 53), 1.0 + 2.0 * f64::EPSILON);
        assert_eq!(of((1 << 54) - 1, 54), 1.0);
        let subnormal = [of(0, 9), of(1, 1075), of(3, 1076), of(3, 1075), of(1, 5000)];
        assert_eq!(subnormal.map(f64::to_bits), [0, 0, 1, 2, 0]);
    }
}
