//! Long lists of integers in decimal, which are most of what a graph's answer holds.

/// The four digits of each number below 10⁴, one a byte, the first in the lowest.
static DIGITS: [u32; 10_000] = {
    let (mut table, mut i) = ([0; 10_000], 0);
    while i < 10_000 {
        table[i as usize] = (i / 1000) | (i / 100 % 10) << 8 | (i / 10 % 10) << 16 | (i % 10) << 24;
        i += 1;
    }
    table
};

/// Appends `values` with `separator` between them. No branch depends on a value's length, which in
/// a random graph cannot be predicted.
pub fn write_list(
    out: &mut Vec<u8>,
    mut values: impl ExactSizeIterator<Item = u32>,
    separator: u8,
) {
    const BLOCK: usize = 32;
    let is_empty = values.len() == 0;
    let mut text = [0; 11 * BLOCK];
    while values.len() > 0 {
        let mut end = 0;
        for value in values.by_ref().take(BLOCK) {
            end += write(&mut text[end..end + 10], value);
            text[end] = separator;
            end += 1;
        }
        out.extend_from_slice(&text[..end]);
    }
    out.truncate(out.len() - usize::from(!is_empty));
}

/// Writes `value` at the start of ten bytes, and returns its length.
#[inline]
fn write(text: &mut [u8], value: u32) -> usize {
    if value >= 100_000_000 {
        return write_long(text, value);
    }
    let [high, low] = [value / 10_000, value % 10_000].map(|half| u64::from(DIGITS[half as usize]));
    let digits = high | low << 32;
    // The last digit stays even if it is 0.
    let zeros = (digits | 1 << 56).trailing_zeros() / 8;
    let ascii = (digits | u64::from_le_bytes(*b"00000000")) >> (8 * zeros);
    text[..8].copy_from_slice(&ascii.to_le_bytes());
    8 - zeros as usize
}

#[cold]
fn write_long(text: &mut [u8], value: u32) -> usize {
    let digits = value.to_string();
    text[..digits.len()].copy_from_slice(digits.as_bytes());
    digits.len()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lists_read_as_the_standard_library_writes_them() {
        let edges = (0..10).flat_map(|k| [10u32.pow(k) - 1, 10u32.pow(k), 10u32.pow(k) + 1]);
        let spread = (0..20_000u32).map(|i| i.wrapping_mul(2_654_435_761) >> (i % 32));
        let values: Vec<u32> = edges.chain(spread).chain([u32::MAX; 70]).collect();
        for length in [0, 1, 31, 32, 33, values.len()] {
            let mut out = b"[".to_vec();
            write_list(&mut out, values[..length].iter().copied(), b',');
            let expected: Vec<_> = values[..length].iter().map(u32::to_string).collect();
            assert_eq!(String::from_utf8(out).unwrap(), format!("[{}", expected.join(",")));
        }
    }
}
