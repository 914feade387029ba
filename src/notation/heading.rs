//! The lines above a list: titles, and the header of a table.
//!
//! A line is passed over only if it is plainly prose. In doubt it is left to the grammar, which
//! refuses it, so that a mistyped generator is never lost.

use super::matrices::Columns;
use super::token::{Cursor, Token, is_blank, is_letter};

/// No title is longer, in bytes, and no heading has more lines.
const LONGEST: usize = 300;

/// Where the list starts, and the order of the entries if a header gives one.
pub(super) fn skip(text: &str) -> (usize, Option<Columns>) {
    let mut start = 0;
    for _ in 0..LONGEST {
        let rest = &text[start..];
        let Some(end) = rest.bytes().take(LONGEST).position(|byte| b"\n\r".contains(&byte)) else {
            break;
        };
        let line = &rest[..end];
        let cells: Vec<_> = cells(line).collect();
        if let Some(columns) = columns(&cells) {
            return (start + end, Some(columns));
        }
        // Four headings in other words might put the entries in any order.
        let is_title = cells.len() != 4 && is_prose(line);
        if !(cells.is_empty() || line.starts_with('#') || line.starts_with("sep=") || is_title) {
            break;
        }
        start += end + 1;
    }
    let mut first = Cursor::new(text, start);
    first.skip(|token| matches!(token, Token::Separator(_)));
    // Prose with nothing under it is no title.
    (if first.token == Token::End { 0 } else { start }, None)
}

fn cells(line: &str) -> impl Iterator<Item = &str> {
    let parts = line.split([',', ';', '\t', '|']);
    parts.map(|cell| cell.trim_matches(|c| is_blank(c) || c == '"')).filter(|cell| !cell.is_empty())
}

/// Reads the headings p, q, r, s, or a, b, c, d, or m11, m12, m21, m22, in any order.
fn columns(cells: &[&str]) -> Option<Columns> {
    let names: Vec<_> = cells.iter().flat_map(|cell| cell.split_whitespace()).collect();
    let is_heading = |name: &str, wanted: &str| {
        let index = name.trim_start_matches(|c: char| c.is_ascii_alphabetic() || c == '_');
        name.eq_ignore_ascii_case(wanted) && wanted.len() == 1 || index == wanted && index != name
    };
    let schemes = [["p", "q", "r", "s"], ["a", "b", "c", "d"], ["11", "12", "21", "22"]];
    schemes.into_iter().filter(|_| names.len() == 4).find_map(|scheme| {
        let [p, q, r, s] = scheme.map(|wanted| names.iter().position(|n| is_heading(n, wanted)));
        Some([p?, q?, r?, s?])
    })
}

fn is_prose(line: &str) -> bool {
    let words: Vec<_> =
        line.split(|c: char| !c.is_alphabetic()).filter(|w| !w.is_empty()).collect();
    let is_element = |word: &str| word.bytes().all(is_letter);
    // English has a few words that are also elements.
    let is_english = |i: usize| {
        ["a", "A", "as", "at"].contains(&words[i])
            && line.contains(&format!("{} {}", words[i], words.get(i + 1).unwrap_or(&"\n")))
    };
    let is_heading = |word: &&str| {
        ["word", "words", "table", "data", "basis", "list"].contains(&word.to_lowercase().as_str())
    };
    // Letters that nobody uses for generators, and that no slip of the hand gives three of.
    let mut foreign: Vec<_> = words.iter().flat_map(|word| word.chars()).collect();
    foreign.retain(|c| !"abstlruxyABSTLRUXY".contains(*c));
    foreign.sort_unstable();
    foreign.dedup();
    let is_mostly_element = |word: &&str| {
        word.len() > 3
            && 4 * word.bytes().filter(|byte| b"abAB".contains(byte)).count() >= 3 * word.len()
    };
    (foreign.len() >= 3 || words.first().is_some_and(is_heading))
        && line.trim_start_matches(|c| is_blank(c) || c == '"').starts_with(char::is_alphabetic)
        && !line.contains(['[', '{', '<', '^', '*', '=', '\\'])
        && !line.trim_end().ends_with('(')
        && !words.iter().any(is_mostly_element)
        && !(0..words.len()).any(|i| is_element(words[i]) && !is_english(i))
        && !has_row(line)
        && !line.trim().eq_ignore_ascii_case("identity")
}

/// Whether the line has four numbers in a row, as the entries of a matrix would be.
fn has_row(line: &str) -> bool {
    let pieces = line.split(|c: char| is_blank(c) || ",;|()\"".contains(c));
    let is_number = |piece: &str| piece.replace('−', "-").parse::<f64>().is_ok();
    let numeric: Vec<_> = pieces.filter(|piece| !piece.is_empty()).map(is_number).collect();
    numeric.windows(4).any(|four| four == [true; 4])
}
