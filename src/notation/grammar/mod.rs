//! The grammar of a list of elements.
//!
//! ```text
//! list    = items parted by separators
//! item    = [label "="] (rows of a table | printed matrices | product)
//! product = ["-"] factor {["*" | "/"] factor}
//! factor  = {"~"} atom {"'"} ["^" (integer | atom) | superscript]
//! atom    = letter | identity | matrix | [function] "(" list ")"
//! ```
//!
//! Brackets of every kind, and quotes, hold a list. A list of one item is that element; a longer
//! one must stand alone, so that the commutator `[a, b]` is never taken for two generators in a
//! product. Elements are evaluated as they are read, and only brackets recurse.

mod product;

use super::letters::{self, Alphabet};
use super::matrices::{self, NOT_2_BY_2};
use super::token::{COMMA, Cursor, GAP_IDENTITY, Token};
use crate::budget::Cost;
use crate::{Budget, Element, Error, Limit, Result, Word};

const IDENTITIES: [&str; 8] = ["e", "ε", "I", "id", "Id", "identity", "Identity", GAP_IDENTITY];
/// Functions that stand for their last argument, in lower case.
const FUNCTIONS: [&str; 9] =
    ["matrix", "mat", "array", "sl2z", "psl2z", "group", "subgroup", "list", "immutablematrix"];
/// What they may take before it: a ring, a parent group or a dimension.
const PARAMETERS: [&str; 5] = ["ZZ", "QQ", "Z", "G", "2"];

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
        Self { cursor, items, alphabet, budget, closer: Token::End, depth: 0, gap: None }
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
        for index in 0.. {
            let (end_of_last, mut comma) = (self.cursor, false);
            while let Token::Separator(sign) = self.cursor.token {
                comma |= matches!(sign, ',' | ';');
                starts_line |= sign == '\n' && opener.is_none();
                self.cursor.advance();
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
            if !self.item(std::mem::take(&mut starts_line))? {
                inner_list = Some(start);
            }
            if let Some(list) = inner_list.filter(|_| index > 0 || self.closer == Token::Close('<'))
            {
                self.items.truncate(first);
                return Err(list_in_product(&list));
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

    /// Reads an item, and says whether it was anything but a list in brackets.
    fn item(&mut self, starts_line: bool) -> Result<bool> {
        let Self { cursor, items, budget, .. } = self;
        if cursor.token == Token::Name && cursor.next().token == Token::Is {
            *cursor = cursor.next().next();
            cursor.skip_breaks();
        }
        let mut keep = |element: Element| budget.claim(ITEM).map(|()| items.push(element));
        if cursor.token != Token::Letters {
            if starts_line && let Some(matrix) = matrices::bare(cursor, budget)? {
                return keep(matrix.into()).map(|()| true);
            }
            if matrices::printed(cursor, budget, |matrix| keep(matrix.into()))? {
                return Ok(true);
            }
        }
        let Some(element) = self.product()? else { return Ok(false) };
        self.budget.claim(ITEM)?;
        self.items.push(element);
        Ok(true)
    }

    fn atom(&mut self) -> Result<(Element, Shape)> {
        let start = self.cursor;
        let name = start.lexeme();
        match start.token {
            Token::Open(bracket) => match matrices::bracketed(&mut self.cursor, self.budget)? {
                Some(matrix) => Ok((matrix.into(), Shape::Matrix)),
                None => self.enclosed(start.next(), Token::Close(bracket), Shape::Group),
            },
            Token::Quote(_) => self.enclosed(start.next(), start.token, Shape::Quoted),
            Token::Name if IDENTITIES.contains(&name) => Ok(self.identity()),
            Token::Name => {
                let Some((opener, argument)) = call(start) else {
                    return Err(letters::unknown(&start));
                };
                self.cursor = opener;
                match matrices::bracketed(&mut self.cursor, self.budget)? {
                    Some(matrix) => Ok((matrix.into(), Shape::Matrix)),
                    None => self.enclosed(argument, Token::Close('('), Shape::Matrix),
                }
            }
            Token::Number if name == "1" && !starts_row(start) => Ok(self.identity()),
            Token::Number | Token::Minus => Err(start.fault(NOT_2_BY_2)),
            _ => Err(self.unexpected()),
        }
    }

    fn identity(&mut self) -> (Element, Shape) {
        self.cursor.advance();
        (Word::default().into(), Shape::Group)
    }

    /// Reads the list that the cursor opens, from `inside` to `closer`.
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
            1 => (self.items.pop().unwrap_or(identity), shape),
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

/// For a call such as `np.array(…)` or `matrix(ZZ, 2, 2, …)`, its bracket and its last argument.
fn call(mut name: Cursor) -> Option<(Cursor, Cursor)> {
    if name.next().lexeme() == "." {
        name = name.next().next();
    }
    let opener = name.next();
    let is_known = FUNCTIONS.iter().any(|function| function.eq_ignore_ascii_case(name.lexeme()));
    (is_known && opener.token == Token::Open('(')).then(|| {
        let mut argument = opener.next();
        while PARAMETERS.contains(&argument.lexeme()) && argument.next().token == COMMA {
            argument = argument.next().next();
        }
        (opener, argument)
    })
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
        "these brackets hold a list, where one element is needed: write a commutator in full, as \
         a^-1*b^-1*a*b",
    )
}
