//! The grammar of a list of elements.
//!
//! ```text
//! list    = items parted by separators
//! item    = [label] (rows of a table | printed matrices | product)
//! product = ["-" | "±"] factor {["*" | "/"] factor}
//! factor  = {"~"} atom {"'"} ["^" (integer | atom) | superscript]
//! atom    = letter | identity | matrix | [function] "(" list ")"
//! ```
//!
//! Brackets of every kind, and quotes, hold a list. A list of one item is that element; a longer
//! one must stand alone, so that the commutator `[a, b]` is never taken for two generators in a
//! product. So must a subgroup, such as `<ab>`. Elements are evaluated as they are read, and only
//! brackets recurse.

mod call;
mod product;

use self::call::Call;
use super::letters::{self, Alphabet};
use super::matrices::{self, NOT_2_BY_2};
use super::token::{Cursor, GAP_IDENTITY, Token};
use crate::budget::Cost;
use crate::{Budget, Element, Error, Limit, Result, Word};

const IDENTITIES: [&str; 8] = ["e", "ε", "I", "id", "Id", "identity", "Identity", GAP_IDENTITY];

/// An element and its place in the list, apart from its letters and digits.
pub(super) const ITEM: Cost = Cost::each(1, 128, 150);

/// Reads one text, and adds its elements to a list.
pub(super) struct Parser<'a, 'r> {
    cursor: Cursor<'a>,
    /// The finished items of every open list, so their number tells which one is being read.
    items: &'r mut Vec<Element>,
    alphabet: &'r mut Alphabet,
    budget: &'r Budget,
    /// The token that ends the innermost list.
    closer: Token,
    depth: u64,
    /// The first blank that might part two words rather than multiply them.
    gap: Option<Cursor<'a>>,
    /// How many matrices have been read, which tells whether a factor holds one.
    matrices: usize,
    /// Whether the text is one item of a list, and so cannot be a subgroup.
    is_item: bool,
}

/// What a factor looked like, which decides what may stand beside it without a `*`.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Shape {
    Letter,
    Run,
    Group,
    Quoted,
    Matrix,
    /// Not a factor but a whole list, whose items are already in place.
    List,
}

impl<'a, 'r> Parser<'a, 'r> {
    pub fn new(
        cursor: Cursor<'a>,
        items: &'r mut Vec<Element>,
        alphabet: &'r mut Alphabet,
        budget: &'r Budget,
    ) -> Self {
        let (closer, gap) = (Token::End, None);
        Self { cursor, items, alphabet, budget, closer, depth: 0, gap, matrices: 0, is_item: false }
    }

    /// Reads a text that is one item of a table or of a JSON array.
    pub fn read_item(mut self) -> Result<()> {
        self.is_item = true;
        self.list(None)
    }

    /// Reads to the end of the text. Returns a blank that might have been meant to part two items.
    pub fn read(mut self) -> Result<Option<Cursor<'a>>> {
        self.list(None)?;
        Ok(self.gap)
    }

    /// Reads items up to the closer, which `opener` awaits.
    fn list(&mut self, opener: Option<&Cursor>) -> Result<()> {
        let first = self.items.len();
        let (mut has_commas, mut bare_break, mut inner_list) = (false, None, None);
        let mut starts_line = opener.is_none();
        let (mut labels, mut has_labelled_list) = (0, false);
        for index in 0.. {
            let (end_of_last, mut comma) = (self.cursor, false);
            while let Token::Separator(sign) = self.cursor.token {
                comma |= matches!(sign, ',' | ';');
                starts_line |= sign == '\n' && opener.is_none();
                self.cursor.advance();
            }
            if index > 0 && self.closer == Token::Close('(') {
                call::skip_dtype(&mut self.cursor);
            }
            match (self.cursor.token, opener) {
                (token, _) if token == self.closer => break,
                (Token::End | Token::Close(_), Some(opener)) => {
                    self.items.truncate(first);
                    let (bracket, end) = (opener.quoted(), self.cursor.quoted());
                    return Err(opener.fault(format!("this {bracket} is not closed before {end}")));
                }
                _ if index == 0 => {}
                _ if comma => has_commas = true,
                (Token::Letters, Some(_)) => bare_break = Some(end_of_last),
                _ => {}
            }
            let (start, before) = (self.cursor, self.items.len());
            let is_labelled = self.label()?;
            let is_set = is_labelled
                && matches!(self.cursor.token, Token::Open('[' | '{'))
                && self.cursor.next().token == Token::Letters;
            if !self.item(std::mem::take(&mut starts_line))? || is_set {
                inner_list = Some(start);
            }
            if let Some(list) = inner_list.filter(|_| index > 0 || self.closer == Token::Close('<'))
            {
                self.items.truncate(first);
                return Err(list_in_product(&list));
            }
            labels += usize::from(is_labelled);
            has_labelled_list |= labels > 0 && !is_labelled;
            if labels > 1 && has_labelled_list {
                self.items.truncate(before);
                return Err(start.fault(
                    "the labels seem to name several lists: give one subgroup at a time, or label \
                     every element",
                ));
            }
            if let Some(place) = bare_break.filter(|_| has_commas) {
                return Err(place.fault(
                    "in a list with commas, this break may or may not end a word: add a comma or *",
                ));
            }
            let next = self.cursor.token;
            if !matches!(next, Token::Separator(_) | Token::End) && next != self.closer {
                if matches!(next, Token::Close(_)) && opener.is_some() {
                    continue;
                }
                self.items.truncate(before);
                return Err(self.unexpected());
            }
        }
        Ok(())
    }

    /// Passes `H :=`, `A =` or PARI's `%1 =`, and says whether there was such a label. Magma's
    /// `G!` is passed too, but names nothing.
    fn label(&mut self) -> Result<bool> {
        let name = self.cursor;
        let sign = match name.token {
            Token::Name => name.next(),
            Token::Letters if name.lexeme().len() == 1 => name.next(),
            Token::Other('%') if name.next().token == Token::Number => name.next().next(),
            _ => return Ok(false),
        };
        if sign.token != Token::Is || name.token != Token::Name && !sign.lexeme().ends_with('=') {
            return Ok(false);
        }
        self.alphabet.redefine(&name)?;
        self.cursor = sign.next();
        self.cursor.skip_breaks();
        Ok(sign.lexeme() != "!")
    }

    /// Reads an item, and says whether it was anything but a list in brackets.
    fn item(&mut self, starts_line: bool) -> Result<bool> {
        let Self { cursor, items, budget, .. } = self;
        let mut keep = |element: Element| budget.claim_for_good(ITEM).map(|()| items.push(element));
        if cursor.token != Token::Letters {
            if starts_line && let Some(matrix) = matrices::bare(cursor, budget)? {
                return keep(matrix.into()).map(|()| true);
            }
            if matrices::printed(cursor, budget, |matrix| keep(matrix.into()))? {
                self.matrices += 1;
                return Ok(true);
            }
        }
        let Some(element) = self.product()? else { return Ok(false) };
        self.budget.claim_for_good(ITEM)?;
        self.items.push(element);
        Ok(true)
    }

    fn atom(&mut self) -> Result<(Element, Shape)> {
        let start = self.cursor;
        let name = start.lexeme();
        match start.token {
            Token::Open('<') => self.matrix_or_list(start.next(), '<', Shape::List),
            Token::Open(bracket) => self.matrix_or_list(start.next(), bracket, Shape::Group),
            Token::Quote(_) => self.enclosed(start.next(), start.token, Shape::Quoted),
            Token::Name if IDENTITIES.contains(&name) => {
                if name.len() == 1 {
                    self.alphabet.admit(&start)?;
                }
                Ok(self.identity())
            }
            Token::Name => {
                let Some(Call { opener, bracket, argument, shape }) = Call::at(start) else {
                    return Err(letters::unknown(&start));
                };
                self.cursor = opener;
                self.matrix_or_list(argument, bracket, shape)
            }
            Token::Number if name == "1" && !starts_row(start) => Ok(self.identity()),
            Token::Number if numbers_a_line(start) => {
                Err(start.fault("this looks like the number of a line: remove the numbering"))
            }
            Token::Number | Token::Minus => Err(start.fault(NOT_2_BY_2)),
            _ => Err(self.unexpected()),
        }
    }

    fn identity(&mut self) -> (Element, Shape) {
        self.cursor.advance();
        (Word::default().into(), Shape::Group)
    }

    /// Reads what the bracket under the cursor opens.
    fn matrix_or_list(
        &mut self,
        inside: Cursor<'a>,
        bracket: char,
        shape: Shape,
    ) -> Result<(Element, Shape)> {
        if let Some(matrix) = matrices::bracketed(&mut self.cursor, self.budget)? {
            self.matrices += 1;
            return Ok((matrix.into(), Shape::Matrix));
        }
        if shape == Shape::List && self.is_item {
            return Err(list_in_product(&self.cursor));
        }
        self.enclosed(inside, Token::Close(bracket), shape)
    }

    /// Reads the list that the cursor opens, from `inside` to `closer`. A single item in it becomes
    /// a factor of this `shape`.
    fn enclosed(
        &mut self,
        inside: Cursor<'a>,
        closer: Token,
        shape: Shape,
    ) -> Result<(Element, Shape)> {
        let (opener, first) = (std::mem::replace(&mut self.cursor, inside), self.items.len());
        self.depth += 1;
        let allowed = self.budget.allow(Limit::Nesting, self.depth, "the depth of the brackets");
        allowed.map_err(|error| opener.locate(error))?;
        let outer = std::mem::replace(&mut self.closer, closer);
        self.list(Some(&opener))?;
        (self.closer, self.depth) = (outer, self.depth - 1);
        self.cursor.advance();
        let identity = Word::default().into();
        Ok(match self.items.len() - first {
            0 if shape == Shape::Quoted => (identity, shape),
            1 if shape != Shape::List => (self.items.pop().unwrap_or(identity), shape),
            _ => (identity, Shape::List),
        })
    }

    fn unexpected(&self) -> Error {
        let found = self.cursor.quoted();
        self.cursor.fault(match self.cursor.token {
            Token::Close(_) if self.depth == 0 => format!("this {found} closes no bracket"),
            Token::Number | Token::Minus => format!(
                "{found} cannot follow an element: write a power as b^-1, or part two elements \
                 with a comma"
            ),
            Token::Other(c) if c.is_alphabetic() => format!(
                "{found} (U+{:04X}) is not a generator: use the Latin letters a, b, S and T",
                u32::from(c)
            ),
            Token::Other(_) | Token::Is | Token::Quote(_) => format!(
                "{found} has no meaning here: write elements such as a*b^-1 or [[1, 2], [0, 1]], \
                 with commas between them"
            ),
            _ => format!("a letter, a matrix or a bracket is missing before {found}"),
        })
    }
}

/// Whether a number is like that of `1. ab`.
fn numbers_a_line(number: Cursor) -> bool {
    number.lexeme().ends_with('.')
        && matches!(number.next().token, Token::Letters | Token::Name | Token::Open(_))
}

/// Whether another number follows on the line, so that a 1 is not the identity.
fn starts_row(one: Cursor) -> bool {
    let mut ahead = one.next();
    ahead.skip(|token| {
        matches!(token, Token::Separator(',' | ';' | '\t') | Token::Other('&' | '|') | Token::Minus)
    });
    ahead.token == Token::Number
}

fn list_in_product(list: &Cursor) -> Error {
    list.fault(
        "here is a list or a subgroup, where one element is needed: give one subgroup at a time, \
         and write a commutator in full, as a^-1*b^-1*a*b",
    )
}
