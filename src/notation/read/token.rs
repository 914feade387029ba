//! The tokens of typed text. Every way to spell a sign, in ASCII, Unicode or LaTeX, ends here.

use std::fmt::Display;

use crate::error::excerpt;
use crate::{Error, ErrorKind};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token {
    /// A run of the letters a, b, s and t, in either case.
    Letters,
    /// Any other identifier.
    Name,
    /// Digits, perhaps with a decimal point and an exponent.
    Number,
    /// An exponent such as `⁻¹`.
    Superscript,
    /// A bracket, by the ASCII sign that opens it. A LaTeX environment is `[`.
    Open(char),
    Close(char),
    /// `"`, or `'`, which is also the prime.
    Quote(char),
    /// A comma, a semicolon, a tab or the end of a line.
    Separator(char),
    Times,
    Power,
    Minus,
    /// What follows a label: `=`, `:=`, `:` or Magma's `!`.
    Is,
    Other(char),
    End,
}

pub(super) const NEWLINE: Token = Token::Separator('\n');
pub(super) const COMMA: Token = Token::Separator(',');
pub(super) const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// One token of a text. Looking ahead is advancing a copy.
#[derive(Clone, Copy, Debug)]
pub(super) struct Cursor<'a> {
    text: &'a str,
    start: usize,
    end: usize,
    pub token: Token,
    /// Whether there is a blank before the token.
    pub spaced: bool,
}

impl<'a> Cursor<'a> {
    /// The first token at or after the byte `start`.
    pub fn new(text: &'a str, start: usize) -> Self {
        Self { text, start, end: start, token: Token::End, spaced: false }.next()
    }

    pub fn lexeme(&self) -> &'a str {
        &self.text[self.start..self.end]
    }

    pub fn advance(&mut self) {
        self.spaced = false;
        loop {
            let (token, length) = scan(&self.text[self.end..]);
            (self.start, self.end) = (self.end, self.end + length);
            match token {
                Some(token) => return self.token = token,
                // GAP's backslash joins two lines with nothing between them.
                None => self.spaced |= !self.lexeme().ends_with('\n'),
            }
        }
    }

    #[must_use]
    pub fn next(mut self) -> Self {
        self.advance();
        self
    }

    /// Passes the token if it is this one.
    pub fn eat(&mut self, token: Token) -> bool {
        let found = self.token == token;
        if found {
            self.advance();
        }
        found
    }

    pub fn skip(&mut self, unwanted: impl Fn(Token) -> bool) {
        while unwanted(self.token) {
            self.advance();
        }
    }

    /// Passes the break and the indentation of a wrapped line.
    pub fn skip_breaks(&mut self) {
        self.skip(|token| matches!(token, Token::Separator('\n' | '\t')));
    }

    /// Whether the token is a letter, and its run does not go on after GAP's backslash.
    pub fn is_one_letter(&self) -> bool {
        let goes_on = |next: Self| next.token == Token::Letters && !next.spaced;
        self.token == Token::Letters && self.lexeme().len() == 1 && !goes_on(self.next())
    }

    pub fn precedes(&self, other: &Self) -> bool {
        self.start < other.start
    }

    /// The part of the token from this byte of it on.
    pub fn tail(mut self, offset: usize) -> Self {
        self.start += offset;
        self
    }

    /// The token as a message names it.
    pub fn quoted(&self) -> String {
        match self.token {
            Token::End => "the end of the text".into(),
            NEWLINE => "the end of the line".into(),
            Token::Other(c) if c.is_control() => format!("U+{:04X}", u32::from(c)),
            _ => format!("\"{}\"", excerpt(self.lexeme())),
        }
    }

    /// Places an error at this token. Linear in the text before it.
    #[cold]
    pub fn locate(&self, error: Error) -> Error {
        if error.kind() == ErrorKind::Interrupted {
            return error;
        }
        let before = &self.text[..self.start];
        let position = before.chars().count() + 1;
        match before.matches('\n').count() {
            0 => error.within(format_args!("character {position}")),
            breaks => error.within(format_args!("character {position} (line {})", breaks + 1)),
        }
        .at(position)
    }

    /// An invalid element, at this token.
    #[cold]
    pub fn fault(&self, detail: impl Display) -> Error {
        self.locate(Error::new(ErrorKind::InvalidElement, detail.to_string()))
    }
}

pub(super) fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{1a}')
}

pub(super) fn is_letter(byte: u8) -> bool {
    // Without a branch, since a and b come in no predictable order.
    let small = byte | 0x20;
    (small.wrapping_sub(b'a') < 2) | (small.wrapping_sub(b's') < 2)
}

/// The length of the longest prefix whose bytes are all `wanted`.
fn span(text: &str, wanted: impl Fn(u8) -> bool) -> usize {
    text.bytes().position(|byte| !wanted(byte)).unwrap_or(text.len())
}

/// The first token of `text`, or `None` for a blank or a comment, and its length in bytes.
#[inline]
fn scan(text: &str) -> (Option<Token>, usize) {
    let Some(first) = text.chars().next() else { return (Some(Token::End), 0) };
    let token = match first {
        'a'..='z' | 'A'..='Z' => return identifier(text),
        '0'..='9' => return (Some(Token::Number), number(text)),
        '\\' => return command(text),
        '#' if is_comment(text) => return (None, span(text, |byte| !b"\n\r".contains(&byte))),
        '`' if text.starts_with("```") => return (None, 3 + language(&text[3..])),
        '*' if text.starts_with("**") => return (Some(Token::Power), 2),
        ':' if text.starts_with(":=") => return (Some(Token::Is), 2),
        '\r' if text.starts_with("\r\n") => return (Some(NEWLINE), 2),
        '<' if text.starts_with(GAP_IDENTITY) => return (Some(Token::Name), GAP_IDENTITY.len()),
        '(' | '[' | '{' | '<' => Token::Open(first),
        '⟨' | '〈' | '\u{2329}' => Token::Open('<'),
        ')' => Token::Close('('),
        ']' => Token::Close('['),
        '}' => Token::Close('{'),
        '>' | '⟩' | '〉' | '\u{232a}' => Token::Close('<'),
        '"' | '“' | '”' => Token::Quote('"'),
        '\'' | '‘' | '’' | '′' => Token::Quote('\''),
        ',' | ';' | '\t' => Token::Separator(first),
        '\n' | '\r' | '\u{b}' | '\u{c}' | '\u{85}' | '\u{2028}' | '\u{2029}' => NEWLINE,
        '*' | '·' | '⋅' | '∗' | '×' | '.' | '@' => Token::Times,
        '^' | 'ˆ' => Token::Power,
        '-' | '−' | '‐' | '‑' | '–' | '—' => Token::Minus,
        '=' | ':' | '!' => Token::Is,
        'ε' => Token::Name,
        _ if matches!(first, '$' | '`') || is_blank(first) => return (None, first.len_utf8()),
        _ if first == '⁻' || SUPERSCRIPTS.contains(&first) => {
            let rest = text[first.len_utf8()..].trim_start_matches(SUPERSCRIPTS);
            return (Some(Token::Superscript), text.len() - rest.len());
        }
        _ => Token::Other(first),
    };
    (Some(token), first.len_utf8())
}

pub(super) const GAP_IDENTITY: &str = "<identity ...>";

/// A spreadsheet writes `#N/A`, `#REF!` or `####` in place of a value, which must not vanish.
fn is_comment(text: &str) -> bool {
    let rest = text.trim_start_matches('#').as_bytes();
    !matches!(rest, [b'A'..=b'Z', b'A'..=b'Z' | b'/', ..] | [b',' | b';', ..])
}

/// The length of the name after a Markdown fence.
fn language(text: &str) -> usize {
    let names = ["text", "txt", "csv", "json", "gap", "sage", "python", "latex"];
    names.iter().find(|name| text.starts_with(**name)).map_or(0, |name| name.len())
}

fn identifier(text: &str) -> (Option<Token>, usize) {
    let letters = span(text, is_letter);
    let continues = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'_';
    match span(&text[letters..], continues) {
        0 => (Some(Token::Letters), letters),
        more => (Some(Token::Name), letters + more),
    }
}

fn number(text: &str) -> usize {
    let digits_from = |start: usize| start + span(&text[start..], |byte| byte.is_ascii_digit());
    let mut end = digits_from(0);
    // GAP wraps a long integer with a backslash.
    while let Some(rest) = text[end..].strip_prefix("\\\n").or(text[end..].strip_prefix("\\\r\n"))
        && rest.starts_with(|c: char| c.is_ascii_digit())
    {
        end = digits_from(text.len() - rest.len());
    }
    // numpy prints `2.`, but the point of `T^2.S` is a product.
    if let [b'.', rest @ ..] = &text.as_bytes()[end..]
        && !rest.first().is_some_and(|&next| is_letter(next) || b"([{I".contains(&next))
    {
        end = digits_from(end + 1);
    }
    match &text.as_bytes()[end..] {
        [b'e' | b'E', b'0'..=b'9', ..] => digits_from(end + 1),
        [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => digits_from(end + 2),
        _ => end,
    }
}

/// What starts with a backslash: LaTeX, or the end of a line that GAP has wrapped.
fn command(text: &str) -> (Option<Token>, usize) {
    let end = 1 + span(&text[1..], |byte| byte.is_ascii_alphabetic());
    let token = match &text[1..end] {
        "" => match &text.as_bytes()[1..] {
            [b'\\', ..] => return (Some(Token::Separator(';')), 2),
            [b'{', ..] => return (Some(Token::Open('{')), 2),
            [b'}', ..] => return (Some(Token::Close('{')), 2),
            [b'\r', b'\n', ..] => return (None, 3),
            [next, ..] if b" ,;:!()[]\n".contains(next) => return (None, 2),
            _ => Token::Other('\\'),
        },
        "left" | "right" | "big" | "bigl" | "bigr" | "Big" | "Bigl" | "Bigr" | "quad" | "qquad" => {
            return (None, end);
        }
        "langle" => Token::Open('<'),
        "rangle" => Token::Close('<'),
        "pm" => Token::Other('±'),
        "cdot" | "times" => Token::Times,
        "begin" => return (Some(Token::Open('[')), end + environment(&text[end..])),
        "end" => return (Some(Token::Close('[')), end + environment(&text[end..])),
        _ => Token::Other('\\'),
    };
    (Some(token), end)
}

/// The length of `{pmatrix}` or `{array}{rr}`.
fn environment(text: &str) -> usize {
    let argument = |text: &str| {
        let inside = text.strip_prefix('{').unwrap_or_default();
        let length = span(inside, |byte| byte.is_ascii_alphabetic());
        if inside[length..].starts_with('}') { length + 2 } else { 0 }
    };
    let name = argument(text);
    name + if text.starts_with("{array}") { argument(&text[name..]) } else { 0 }
}
