//! Whole numbers as people write them in a URL or a setting.

/// Reads `1000000`, `1_000_000`, `1e6`, `1.0e+06` or `10^6` exactly. A number past `u64::MAX`
/// becomes `u64::MAX`, and anything but a whole number `None`.
pub fn whole(text: &str) -> Option<u64> {
    if let Some((base, exponent)) = text.split_once('^') {
        return Some(digits(base)?.saturating_pow(digits(exponent)?.min(64) as u32));
    }
    let (mantissa, exponent) = match text.split_once(['e', 'E']) {
        // An unescaped + in a query arrives as a space.
        Some((mantissa, power)) => {
            (mantissa, digits(power.strip_prefix(['+', ' ']).unwrap_or(power))?)
        }
        None => (text, 0),
    };
    let (integer, fraction) = mantissa.split_once('.').unwrap_or((mantissa, "0"));
    // In much of the world 1.000 is a thousand.
    if fraction.len() == 3 && mantissa == text {
        return None;
    }
    digits(fraction)?;
    let fraction = fraction.trim_end_matches('0').bytes().map(|byte| char::from(byte).to_digit(10));
    let (mut value, mut exponent) = (digits(integer)?, exponent);
    for digit in fraction {
        exponent = exponent.checked_sub(1)?;
        value = value.saturating_mul(10).saturating_add(digit?.into());
    }
    Some(value.saturating_mul(10u64.saturating_pow(exponent.min(20) as u32)))
}

fn digits(text: &str) -> Option<u64> {
    text.split('_').try_fold(0u64, |value, group| {
        let digit = |value: u64, c: char| {
            Some(value.saturating_mul(10).saturating_add(c.to_digit(10)?.into()))
        };
        group.chars().try_fold(value, digit).filter(|_| !group.is_empty())
    })
}

#[cfg(test)]
mod tests {
    use super::whole;

    #[test]
    fn whole_numbers_are_read_exactly() {
        for text in ["1000000", "1_000_000", "1e6", "1E+06", "1e 6", "10^6", "0.1e7", "1000000.0"] {
            assert_eq!(whole(text), Some(1_000_000), "{text}");
        }
        assert_eq!(whole("9.007199254740993e15"), Some((1 << 53) + 1));
        assert_eq!(whole("0e99"), Some(0));
        for text in ["1e20", "2^64", "7^99999999999", "99999999999999999999999"] {
            assert_eq!(whole(text), Some(u64::MAX), "{text}");
        }
    }

    #[test]
    fn anything_else_is_refused() {
        let texts = ["", "-1", "1.5", "1.25e1", "1e-3", "1.000", "1,000", "_1", "1__0", "e6", "1e"];
        for text in texts.into_iter().chain(["0x10", "ten", "1 0", "1.", "2^", "2^3^2", "٣"]) {
            assert_eq!(whole(text), None, "{text}");
        }
    }
}
