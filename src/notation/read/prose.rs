//! Telling prose from elements.
//!
//! Text is passed over only if it is plainly prose. In doubt it is left to the grammar, which
//! refuses it, so that a mistyped generator is never lost.

use super::cursor::Cursor;
use super::definitions::Definitions;
use super::mobius::Map;
use super::token::{Token, is_blank, is_letter};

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

/// Whether a line has a word of prose, and nothing that looks like an element.
pub(super) fn is_prose(line: &str, letters: &Definitions) -> bool {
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
        && !(0..words.len()).any(|i| is_like_element(words[i], letters) && !is_article(i))
        && !line.trim_start_matches(|c| is_blank(c) || c == '"').starts_with('(')
        && !line.contains(['[', '{', '<', '⟨', '^', '*', '=', '\\'])
        && !line.match_indices('(').any(is_call)
        && !has_row(line)
        && !has_map(line)
}

/// Whether a line has a word of English before anything that could start a matrix or a label.
pub(super) fn is_remark(line: &str) -> bool {
    let mut cursor = Cursor::new(line, 0);
    while !matches!(cursor.token, Token::End | Token::Open(_) | Token::Is) {
        let word = cursor.lexeme();
        cursor.advance();
        let is_name = matches!(cursor.token, Token::Is | Token::Open(_) | Token::Times)
            && !cursor.spaced
            || cursor.lexeme().ends_with('=');
        if is_english(word) && !is_name && !word.starts_with(['\\', '<']) && word != "identity" {
            return true;
        }
    }
    false
}

/// The words and numbers of a line, in lower case.
fn words(line: &str) -> Vec<String> {
    let words = line.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    words.map(str::to_lowercase).collect()
}

/// The number that a line gives as a level.
pub(super) fn level(line: &str) -> Option<u64> {
    let words = words(line);
    let mut rest = words.iter().skip_while(|word| !word.starts_with("level"));
    let glued = rest.next()?.trim_start_matches(char::is_alphabetic).parse().ok();
    glued.or_else(|| rest.take(2).find_map(|word| word.parse().ok()))
}

/// Whether prose may be more than a title, as `Normal closure of` is.
pub(super) fn may_change_subgroup(line: &str, signs: bool) -> bool {
    let words = words(line);
    let words: Vec<_> = words.iter().map(String::as_str).collect();
    let has = |starts: &[&str]| words.iter().any(|w| starts.iter().any(|s| w.starts_with(s)));
    let speaks_of_signs = has(&["sign", "minus", "negat", "psl", "projective"])
        || ["±", "-I", "−I", "-1", "−1"].iter().any(|sign| line.contains(&format!(" {sign}")));
    // Sage prints this above a group of matrices, whose own title then gives the modulus.
    let is_sages = matches!(words[..], ["congruence", .., "level", _, "preimage", "of"]);
    let dangles = words.last().is_some_and(|last| CONNECTIVES.contains(last));
    // "Generators of Gamma0(11)" says that the list is the whole of it.
    let announces_list = matches!(words[..], ["generators" | "basis", ..]);
    // A finite ring in words, or in a short form that might also be something else.
    let is_finite_ring = |word: &&str| {
        let size = word.strip_prefix("gf").or(word.strip_prefix('z'));
        size.is_some_and(|size| size.parse::<u64>().is_ok())
    };
    let has_number = words.iter().any(|word| word.parse::<u64>().is_ok());
    let speaks_of_residues = has(&["field", "characteristic", "residu"])
        && has_number
        && !is_sages
        && !has(&["rational"])
        || words.iter().skip_while(|&&word| word != "over").any(is_finite_ring);
    speaks_of_residues
        || dangles && !words.ends_with(&["generated", "by"]) && !is_sages
        || has(&SUBGROUPS) && !announces_list
        || has(&["transpos"])
        || signs && speaks_of_signs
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
pub(super) fn is_like_element(word: &str, letters: &Definitions) -> bool {
    let share = word.bytes().filter(|byte| b"abAB".contains(byte)).count();
    word.bytes().all(is_letter)
        || 2 * share > word.len()
        || word.eq_ignore_ascii_case("identity")
        || letters.may_spell(word)
}

fn has_map(line: &str) -> bool {
    let tokens = std::iter::successors(Some(Cursor::new(line, 0)), |cursor| Some(cursor.next()));
    let is_map = |start: Cursor| start.word().chars().count() <= 3 && Map::at(start).is_some();
    tokens.take_while(|cursor| cursor.token != Token::End).any(is_map)
}

/// Whether the line has four numbers in a row, as the entries of a matrix would be.
fn has_row(line: &str) -> bool {
    let pieces = line.split(|c: char| is_blank(c) || ",;|()\"".contains(c));
    let is_number = |piece: &str| piece.replace('−', "-").parse::<f64>().is_ok();
    let numeric: Vec<_> = pieces.filter(|piece| !piece.is_empty()).map(is_number).collect();
    numeric.windows(4).any(|four| four == [true; 4])
}
