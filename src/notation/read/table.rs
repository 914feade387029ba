//! CSV and its kin, when a header says which columns hold the elements.

use std::ops::Range;

use num_bigint::BigInt;

use super::heading::is_like_element;
use super::token::{Cursor, Token, is_blank};
use super::{matrices, number};
use crate::{Budget, Matrix, Result};

/// The headings of the entries p, q, r and s. The last may follow any letters, as in `m11`.
const ENTRIES: [[&str; 4]; 3] =
    [["p", "q", "r", "s"], ["a", "b", "c", "d"], ["11", "12", "21", "22"]];
/// How the heading of a column of elements starts.
const ELEMENTS: [&str; 5] = ["word", "gen", "element", "matri", "basis"];

/// The rows under a header that are still to be read.
pub(super) struct Table<'a> {
    rows: Rows<'a>,
    width: usize,
    columns: Columns,
}

enum Columns {
    Entries([usize; 4]),
    /// A column of elements, and perhaps one that repeats them as matrices.
    Elements(usize, Option<usize>),
}

impl Columns {
    fn contains(&self, i: usize) -> bool {
        match *self {
            Self::Entries(columns) => columns.contains(&i),
            Self::Elements(column, twin) => i == column || Some(i) == twin,
        }
    }
}

pub(super) enum Row<'a> {
    Matrix(Matrix),
    /// A cell with one element in any notation, and perhaps another that repeats it. The text of a
    /// cursor ends with its cell.
    Cell(Cursor<'a>, Option<Cursor<'a>>),
}

impl<'a> Table<'a> {
    /// The table whose header is this line of the text, if it is a header.
    pub fn under(text: &'a str, line: Range<usize>) -> Option<Self> {
        let delimiter =
            b"\t;,| ".iter().find(|&&sign| text[line.clone()].contains(sign as char))?;
        let mut header = Rows { text: &text[..line.end], start: line.start, delimiter: *delimiter };
        let heading = |cell: Range<usize>| text[cell].to_lowercase();
        let names: Vec<_> = header.next(line.len()).into_iter().map(heading).collect();
        let only = |is_wanted: &dyn Fn(&str) -> bool| {
            let mut found = (0..names.len()).filter(|&i| is_wanted(&names[i]));
            found.next().filter(|_| found.next().is_none())
        };
        let entries = ENTRIES.iter().find_map(|scheme| {
            let [p, q, r, s] = scheme.map(|entry| only(&|name| is_entry(name, entry)));
            Some(Columns::Entries([p?, q?, r?, s?]))
        });
        // pandas numbers the columns that have no name, and leaves that of the index empty.
        let is_numbered = names == ["", "0", "1", "2", "3"];
        let entries = entries.or(is_numbered.then_some(Columns::Entries([1, 2, 3, 4])));
        let is_plain = |name: &String| {
            name.chars().all(|c| c.is_alphanumeric() || " _-#".contains(c))
                && !name.split_whitespace().any(is_like_element)
        };
        let columns = entries.or_else(|| {
            let twin = only(&|name| name == "matrix");
            let column = only(&|name| is_elements(name) && name != "matrix").or(twin)?;
            // A spreadsheet pads a title with empty cells.
            let is_title = column == 0 && names[1..].iter().all(String::is_empty);
            let is_header = !is_title && *delimiter != b' ' && names.iter().all(is_plain);
            is_header.then_some(Columns::Elements(column, twin.filter(|&i| i != column)))
        })?;
        Some(Self { rows: Rows { text, start: line.end, ..header }, width: names.len(), columns })
    }

    /// The next row that is neither empty, a comment nor a rule.
    pub fn next(&mut self, budget: &Budget) -> Result<Option<Row<'a>>> {
        let text = self.rows.text;
        while self.rows.start < text.len() {
            budget.check()?;
            let line = self.rows.start;
            let cells = self.rows.next(self.width);
            let content = |cell: &Range<usize>| Cursor::new(&text[..cell.end], cell.start);
            let is_rule = |cell: &Range<usize>| {
                self.rows.delimiter == b'|'
                    && text[cell.clone()].trim_matches([':', '-']).is_empty()
            };
            let is_comment = ["# ", "```"].iter().any(|mark| text[line..].starts_with(mark));
            if is_comment || cells.iter().all(|c| c.is_empty() || is_rule(c)) {
                continue;
            }
            if let Some(surplus) = cells.get(self.width) {
                return Err(content(surplus).fault(
                    "this row has more cells than the header: put quotes around a cell that holds \
                     commas, and write numbers without separators",
                ));
            }
            let cell = |i: usize| match cells.get(i) {
                Some(cell) => Ok(content(cell)),
                None => Err(content(&cells[0]).fault("this row has fewer cells than the header")),
            };
            let mut spare = (0..cells.len()).filter(|&i| !self.columns.contains(i));
            if let Some(i) = spare_matrix(spare.clone().map(|i| (i, content(&cells[i])))) {
                return Err(cell(i)?.fault(
                    "the other columns of this row may hold a second matrix: give each matrix its \
                     own row, or remove those columns",
                ));
            }
            return match self.columns {
                Columns::Elements(column, twin) => {
                    match spare.find(|&i| may_be_element(&text[cells[i].clone()])) {
                        Some(i) => Err(cell(i)?.fault(
                            "this looks like an element, but is not in the column of elements: \
                             move it there, or remove the header",
                        )),
                        None => {
                            let twin = twin.and_then(|i| cells.get(i)).filter(|c| !c.is_empty());
                            Ok(Some(Row::Cell(cell(column)?, twin.map(content))))
                        }
                    }
                }
                Columns::Entries(columns) => {
                    let [p, q, r, s] = columns.map(|i| entry(cell(i)?, budget));
                    matrices::matrix([p?, q?, r?, s?], &cell(0)?).map(|m| Some(Row::Matrix(m)))
                }
            };
        }
        Ok(None)
    }
}

fn is_entry(name: &str, entry: &str) -> bool {
    let index = name.trim_start_matches(|c: char| c.is_ascii_alphabetic() || c == '_');
    if entry.len() == 1 { name == entry } else { index == entry && index != name }
}

fn is_elements(name: &str) -> bool {
    name != "genus" && !name.contains(' ') && ELEMENTS.iter().any(|start| name.starts_with(start))
}

/// Where a matrix may lie among numbered cells: in four numbers, or in brackets within one cell.
fn spare_matrix<'a>(cells: impl Iterator<Item = (usize, Cursor<'a>)>) -> Option<usize> {
    let mut numbers = 0;
    for (i, mut cell) in cells {
        let is_bracketed = matches!(cell.token, Token::Open(_));
        cell.skip(|token| matches!(token, Token::Open(_) | Token::Minus | Token::Other('+')));
        if cell.token == Token::Number {
            numbers += 1;
            if numbers == 4
                || is_bracketed && matches!(cell.next().token, Token::Separator(_) | Token::Number)
            {
                return Some(i);
            }
        }
    }
    None
}

fn may_be_element(cell: &str) -> bool {
    let mut words = cell.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty());
    cell.contains('[') || cell.contains(char::is_alphabetic) && words.all(is_like_element)
}

fn entry(cell: Cursor, budget: &Budget) -> Result<BigInt> {
    let mut end = cell;
    match number::entry(&mut end, budget)? {
        Some(value) if end.token == Token::End => {
            matrices::refuse_thousands(cell, &end).map(|()| value)
        }
        _ => Err(cell.fault("this cell must hold an integer, such as -1200, and nothing else")),
    }
}

struct Rows<'a> {
    text: &'a str,
    start: usize,
    delimiter: u8,
}

impl Rows<'_> {
    /// The cells of the next row, without their quotes and blanks: the first `width`, and the first
    /// one after them that is not empty.
    fn next(&mut self, width: usize) -> Vec<Range<usize>> {
        let mut cells = Vec::new();
        loop {
            let rest = &self.text.as_bytes()[self.start..];
            let mut length = quoted(rest);
            let ends = |byte: &u8| *byte == self.delimiter || b"\n\r".contains(byte);
            length += rest[length..].iter().position(ends).unwrap_or(rest.len() - length);
            let padding = |c| is_blank(c) || c == '"';
            let cell = self.text[self.start..self.start + length].trim_start_matches(padding);
            let start = self.start + length - cell.len();
            let cell = start..start + cell.trim_end_matches(padding).len();
            let may_be_empty = cells.len() < width && self.delimiter != b' ';
            if may_be_empty || !cell.is_empty() && cells.len() <= width {
                cells.push(cell);
            }
            self.start += length + 1;
            if rest.get(length) != Some(&self.delimiter) {
                return cells;
            }
        }
    }
}

/// The length of the quoted part that starts a cell. It ends within the line, so that a stray quote
/// cannot swallow the rows below.
fn quoted(cell: &[u8]) -> usize {
    let start = usize::from(cell.starts_with(b" "));
    let mut length = 0;
    while let [b'"', inside @ ..] = &cell[length.max(start)..]
        && let Some(end) = inside.iter().position(|byte| b"\"\n\r".contains(byte))
        && inside[end] == b'"'
    {
        length = length.max(start) + end + 2;
    }
    length
}
