//! Long lists of integers in decimal, which are most of what a graph's answer holds.

#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
mod avx512;

/// A smaller number has at most seven digits, which make one word with their separator.
const LONG: u32 = 10_000_000;

/// The four digits of each number below 10⁴, one a byte, the first in the lowest.
static DIGITS: [u32; 10_000] = {
    let (mut table, mut i) = ([0; 10_000], 0);
    while i < 10_000 {
        table[i as usize] = (i / 1000) | (i / 100 % 10) << 8 | (i / 10 % 10) << 16 | (i % 10) << 24;
        i += 1;
    }
    table
};

/// The room that [`write_list`] needs for `count` values up to `largest`. It writes whole vectors,
/// and so a little past the end.
pub fn list_bytes(count: usize, largest: u64) -> usize {
    count * (largest.max(1).ilog10() as usize + 2) + 128
}

/// Appends the `value` of each item, with `separator` between them.
pub fn write_list<T>(out: &mut Vec<u8>, items: &[T], value: impl Fn(&T) -> u32, separator: u8) {
    #[cfg(target_arch = "x86_64")]
    let rest = &items[avx512::write_some(out, items, &value, separator)..];
    #[cfg(not(target_arch = "x86_64"))]
    let rest = items;
    write_each(out, rest.iter().map(value), separator);
    out.truncate(out.len() - usize::from(!items.is_empty()));
}

/// What turns a word of digits into text.
fn template(separator: u8) -> u64 {
    u64::from_le_bytes([b'0', b'0', b'0', b'0', b'0', b'0', b'0', separator])
}

/// The portable path. It writes `separator` after each value.
fn write_each(out: &mut Vec<u8>, values: impl Iterator<Item = u32>, separator: u8) {
    for value in values {
        if value >= LONG {
            out.extend_from_slice(itoa::Buffer::new().format(value).as_bytes());
            out.push(separator);
            continue;
        }
        let [high, low] = [value / 10_000, value % 10_000].map(|half| DIGITS[half as usize]);
        let digits = u64::from(high >> 8) | u64::from(low) << 24;
        // The last digit stays even if it is 0.
        let zeros = (digits | 1 << 48).trailing_zeros() as usize / 8;
        let end = out.len() + 8 - zeros;
        out.extend_from_slice(&((digits | template(separator)) >> (8 * zeros)).to_le_bytes());
        out.truncate(end);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn listed(values: &[u32]) -> Vec<u8> {
        let mut out = b"[".to_vec();
        write_list(&mut out, values, |&value| value, b',');
        out
    }

    #[test]
    fn lists_read_as_the_standard_library_writes_them() {
        let edges = (0..10).flat_map(|k| [10u32.pow(k) - 1, 10u32.pow(k), 10u32.pow(k) + 1]);
        let spread = (0..20_000u32).map(|i| i.wrapping_mul(2_654_435_761) >> (i % 32));
        let values: Vec<u32> = edges.chain(spread).chain([u32::MAX]).collect();
        for length in (0..40).chain([values.len()]) {
            let expected: Vec<_> = values[..length].iter().map(u32::to_string).collect();
            assert_eq!(listed(&values[..length]), format!("[{}", expected.join(",")).as_bytes());
        }
    }

    #[test]
    fn the_vector_and_portable_paths_agree_on_every_short_number() {
        for first in (0..=LONG).step_by(100_000) {
            let values: Vec<u32> = (first..first + 100_000).collect();
            let mut portable = b"[".to_vec();
            write_each(&mut portable, values.iter().copied(), b',');
            portable.pop();
            assert!(listed(&values) == portable, "from {first}");
        }
    }
}
