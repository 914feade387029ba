//! From the bytes of a file to its text.

use std::borrow::Cow;

use super::json::invalid;
use crate::Result;

/// Reads UTF-8, UTF-16 or UTF-32, with or without a byte-order mark.
///
/// No text of ours holds U+0000, so the zero bytes of its first character tell the encoding.
pub(crate) fn decode(bytes: &[u8]) -> Result<Cow<'_, str>> {
    let text = match bytes {
        [b'P', b'K', 3, 4, ..] | [0xd0, 0xcf, 0x11, 0xe0, ..] | [0x1f, 0x8b, ..] => {
            return Err(invalid("this is a spreadsheet or an archive: save it as CSV or text"));
        }
        [_, _, 0, 0, ..] => utf32(bytes, u32::from_le_bytes),
        [0, 0, _, _, ..] => utf32(bytes, u32::from_be_bytes),
        [0xff, 0xfe, ..] | [_, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, _, ..] => utf16(bytes, u16::from_be_bytes),
        _ => return utf8(bytes).map(|text| text.trim_start_matches(MARK).into()),
    };
    let text =
        text.ok_or_else(|| invalid("this is broken UTF-16 or not text: save it as UTF-8"))?;
    Ok(text.trim_start_matches(MARK).to_owned().into())
}

const MARK: char = '\u{feff}';

fn utf8(bytes: &[u8]) -> Result<&str> {
    str::from_utf8(bytes).map_err(|error| {
        let offset = error.valid_up_to();
        let line = 1 + bytes[..offset].iter().filter(|&&byte| byte == b'\n').count();
        invalid(format!(
            "the byte 0x{:02X} in line {line} is not UTF-8, and its code page is unknown: save the \
             text as UTF-8",
            bytes[offset]
        ))
    })
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Option<String> {
    let (units, []) = bytes.as_chunks() else { return None };
    char::decode_utf16(units.iter().copied().map(unit)).map(|c| c.ok()).collect()
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Option<String> {
    let (units, []) = bytes.as_chunks() else { return None };
    units.iter().copied().map(unit).map(char::from_u32).collect()
}

#[cfg(test)]
mod tests {
    use super::decode;

    #[test]
    fn every_unicode_encoding_gives_the_same_text() {
        for (text, mark) in [("⟨ab⁻¹, 𝑇⟩\r\n", "\u{feff}"), ("ab, 𝑇", ""), ("a", "")] {
            let marked = format!("{mark}{text}");
            let encodings: [Vec<u8>; 5] = [
                marked.bytes().collect(),
                marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
                marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
                marked.chars().map(u32::from).flat_map(u32::to_le_bytes).collect(),
                marked.chars().map(u32::from).flat_map(u32::to_be_bytes).collect(),
            ];
            encodings.iter().for_each(|bytes| assert_eq!(decode(bytes).unwrap(), text));
        }
    }

    #[test]
    fn other_bytes_are_refused() {
        for (bytes, phrase) in [
            (&b"ab\na\xb7b"[..], "0xB7 in line 2"),
            (b"\xff\xfea\0b", "UTF-16"),
            (b"\xff\xfe\x01\xd8a\0", "UTF-16"),
            (b"PK\x03\x04", "spreadsheet"),
        ] {
            assert!(decode(bytes).unwrap_err().to_string().contains(phrase));
        }
    }
}
