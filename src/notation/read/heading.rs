//! The lines above a list: titles, and the header of a table.
//!
//! A line is passed over only if it is plainly prose. In doubt it is left to the grammar, which
//! refuses it, so that a mistyped generator is never lost.

use super::table::Table;
use super::token::{Cursor, Token, is_blank, is_letter};
use crate::Result;

/// No title is longer, in bytes, and no heading has more lines.
const LONGEST: usize = 300;

/// Words that leave a sentence open, so that what follows is only a part of what is meant.
const CONNECTIVES: [&str; 14] = [
    "and",
    "by",
    "containing",
    "except",
    "from",
    "in",
    "mod",
    "modulo",
    "of",
    "or",
    "plus",
    "to",
    "with",
    "without",
];
/// How the words start that name a subgroup, or make one from another.
const SUBGROUPS: [&str; 9] = [
    "gamma",
    "γ",
    "centrali",
    "closure",
    "commutator",
    "conjugat",
    "derived",
    "intersect",
    "normal",
];

/// What lies under the heading.
pub(super) enum Body<'a> {
    List(Cursor<'a>),
    Table(Table<'a>),
}

pub(super) fn skip(text: &str) -> Result<Body<'_>> {
    let (mut start, mut end_of_heading, mut is_under_header) = (0, 0, false);
    for _ in 0..LONGEST {
        let rest = &text[start..];
        let Some(end) = rest.bytes().take(LONGEST).position(|byte| b"\n\r".contains(&byte)) else {
            break;
        };
        let line = &rest[..end];
        // `""` is an empty row of a CSV file within the heading, and the identity below it.
        if is_empty(Cursor::new(line, 0)) || line == "\"\"" {
            is_under_header = false;
        } else if line.starts_with("sep=") && line.len() == "sep=;".len() {
            end_of_heading = start + end;
        } else if let Some(table) = Table::under(text, start..start + end) {
            if is_empty(Cursor::new(text, start + end)) {
                return Err(Cursor::new(text, start).fault("this header has no rows under it"));
            }
            return Ok(Body::Table(table));
        } else if is_under_header || !is_prose(line) {
            break;
        } else if may_change_subgroup(line) {
            return Err(Cursor::new(text, start).fault(
                "this line may change which subgroup is meant: give all its generators, or start \
                 the line with \"# \" if it is only a title",
            ));
        } else {
            let cells = line.split([',', ';', '\t', '|']).map(|c| c.split_whitespace().count());
            let lengths: Vec<_> = cells.filter(|&words| words > 0).collect();
            // Such columns might hold labels that pass for elements, or entries in any order.
            if lengths.len() > 1 && lengths.iter().all(|&words| words < 3) {
                return Err(Cursor::new(text, start).fault(
                    "these columns are unknown: name one of them word or generator, or four of \
                     them p, q, r and s",
                ));
            }
            (end_of_heading, is_under_header) = (start + end, lengths == [1]);
        }
        start += end + if rest[end..].starts_with("\r\n") { 2 } else { 1 };
    }
    // Prose with nothing under it is no title.
    let body = Cursor::new(text, end_of_heading);
    Ok(Body::List(if is_empty(body) { Cursor::new(text, 0) } else { body }))
}

fn is_empty(mut cursor: Cursor) -> bool {
    cursor.skip(|token| matches!(token, Token::Separator(_)));
    cursor.token == Token::End
}

/// Whether a line has a word of prose, and nothing that looks like an element.
fn is_prose(line: &str) -> bool {
    let words: Vec<_> =
        line.split(|c: char| !c.is_alphabetic()).filter(|w| !w.is_empty()).collect();
    // English has a few words that are also elements.
    let is_article = |i: usize| {
        let precedes = |next: &&str| line.contains(&format!("{} {next}", words[i]));
        ["a", "A", "as", "at"].contains(&words[i]) && words.get(i + 1).is_some_and(precedes)
    };
    let is_call = |(i, _)| {
        line[..i].ends_with(|c: char| c.is_ascii_lowercase()) && !line[..i].ends_with("amma")
    };
    words.iter().any(|word| is_english(word))
        && !(0..words.len()).any(|i| is_like_element(words[i]) && !is_article(i))
        && !line.trim_start_matches(|c| is_blank(c) || c == '"').starts_with('(')
        && !line.contains(['[', '{', '<', '⟨', '^', '*', '=', '\\'])
        && !line.match_indices('(').any(is_call)
        && !has_row(line)
}

/// Whether prose may be more than a title, as `Normal closure of` is.
fn may_change_subgroup(line: &str) -> bool {
    let line = line.to_lowercase();
    let words: Vec<_> =
        line.split(|c: char| !c.is_alphanumeric()).filter(|w| !w.is_empty()).collect();
    let dangles = words.last().is_some_and(|last| CONNECTIVES.contains(last));
    let names_subgroup = |word: &&str| SUBGROUPS.iter().any(|start| word.starts_with(start));
    // "Generators of Gamma0(11)" says that the list is the whole of it.
    let announces_list = matches!(words[..], ["generators" | "basis", ..]);
    dangles && !words.ends_with(&["generated", "by"])
        || words.iter().any(names_subgroup) && !announces_list
}

/// Whether a word has a vowel and three letters that no one gives to generators, or is a usual
/// heading.
fn is_english(word: &str) -> bool {
    let word = word.to_lowercase();
    let mut foreign: Vec<_> = word.chars().filter(|&c| !"abstlruxy".contains(c)).collect();
    foreign.sort_unstable();
    foreign.dedup();
    foreign.len() >= 3 && word.len() > 3 && word.contains(['e', 'i', 'o', 'u'])
        || ["basis", "data", "list", "matrix", "sheet", "table", "title"].contains(&word.as_str())
}

/// Whether a word is an element, or is one but for a few slips.
pub(super) fn is_like_element(word: &str) -> bool {
    let share = word.bytes().filter(|byte| b"abAB".contains(byte)).count();
    word.bytes().all(is_letter) || 2 * share > word.len() || word.eq_ignore_ascii_case("identity")
}

/// Whether the line has four numbers in a row, as the entries of a matrix would be.
fn has_row(line: &str) -> bool {
    let pieces = line.split(|c: char| is_blank(c) || ",;|()\"".contains(c));
    let is_number = |piece: &str| piece.replace('−', "-").parse::<f64>().is_ok();
    let numeric: Vec<_> = pieces.filter(|piece| !piece.is_empty()).map(is_number).collect();
    numeric.windows(4).any(|four| four == [true; 4])
}
