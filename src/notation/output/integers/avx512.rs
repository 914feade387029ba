//! Eight numbers at a time: each is spread into the digits of one 64-bit lane, and one instruction
//! then squeezes out all their leading zeros.

use std::arch::x86_64::*;
use std::mem::transmute;
use std::sync::LazyLock;

use crate::arithmetic::kernel_name;

/// Writes the first of `items`, each followed by `separator`, and returns how many. That is none on
/// a processor without the instructions, and stops short of any number of more than seven digits.
pub fn write_some<T>(
    out: &mut Vec<u8>,
    items: &[T],
    value: impl Fn(&T) -> u32,
    separator: u8,
) -> usize {
    static IS_CHOSEN: LazyLock<bool> = LazyLock::new(|| {
        kernel_name() == "avx512"
            && is_x86_feature_detected!("avx512f")
            && is_x86_feature_detected!("avx512bw")
            && is_x86_feature_detected!("avx512vbmi2")
            && is_x86_feature_detected!("popcnt")
    });
    // SAFETY: the processor has every feature that `kernel` enables.
    if *IS_CHOSEN { unsafe { kernel(out, items, value, separator) } } else { 0 }
}

#[target_feature(enable = "avx512f,avx512bw,avx512vbmi2,popcnt")]
fn kernel<T>(out: &mut Vec<u8>, items: &[T], value: impl Fn(&T) -> u32, separator: u8) -> usize {
    let template = _mm512_set1_epi64(super::template(separator) as i64);
    let mut written = 0;
    for eight in items.as_chunks::<8>().0 {
        let [a, b, c, d, e, f, g, h] = eight.each_ref().map(|item| value(item) as i32);
        let values = _mm512_cvtepu32_epi64(_mm256_setr_epi32(a, b, c, d, e, f, g, h));
        if _mm512_cmpge_epu64_mask(values, _mm512_set1_epi64(super::LONG.into())) != 0 {
            break;
        }
        let digits = digits(values);
        // x | -x has every bit from the lowest one of x upwards. The last digit stays even if 0.
        let marked = _mm512_or_si512(digits, _mm512_set1_epi64(1 << 48));
        let wanted = _mm512_or_si512(marked, _mm512_sub_epi64(_mm512_setzero_si512(), marked));
        let mask = _mm512_test_epi8_mask(wanted, wanted);
        let text = _mm512_maskz_compress_epi8(mask, _mm512_or_si512(digits, template));
        let end = out.len() + mask.count_ones() as usize;
        // SAFETY: both types are 64 bytes of plain integers.
        out.extend_from_slice(&unsafe { transmute::<__m512i, [u8; 64]>(text) });
        out.truncate(end);
        written += 8;
    }
    written
}

/// The eight digits of ten times each value, one a byte, the first in the lowest. Each division is
/// a product with a rounded-up reciprocal, exact on its range.
#[target_feature(enable = "avx512f,avx512bw")]
fn digits(values: __m512i) -> __m512i {
    let tenfold = _mm512_mul_epu32(values, _mm512_set1_epi64(10));
    let high = _mm512_srli_epi64::<40>(_mm512_mul_epu32(tenfold, _mm512_set1_epi64(109_951_163)));
    let low = _mm512_sub_epi64(tenfold, _mm512_mul_epu32(high, _mm512_set1_epi64(10_000)));
    let fours = _mm512_or_si512(high, _mm512_slli_epi64::<32>(low));

    let high = _mm512_srli_epi16::<3>(_mm512_mulhi_epu16(fours, _mm512_set1_epi16(5243)));
    let low = _mm512_sub_epi16(fours, _mm512_mullo_epi16(high, _mm512_set1_epi16(100)));
    let twos = _mm512_or_si512(high, _mm512_slli_epi32::<16>(low));

    let high = _mm512_mulhi_epu16(twos, _mm512_set1_epi16(6554));
    let low = _mm512_sub_epi16(twos, _mm512_mullo_epi16(high, _mm512_set1_epi16(10)));
    _mm512_or_si512(high, _mm512_slli_epi16::<8>(low))
}
