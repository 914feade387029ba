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

use num_bigint::BigInt;

use super::letters::{self, Alphabet};
use super::matrices::{self, Columns, NOT_2_BY_2};
use super::number;
use super::token::{COMMA, Cursor, GAP_IDENTITY, NEWLINE, Token};
use crate::budget::Cost;
use crate::{Budget, Element, Error, Limit, Result, Word};

const IDENTITIES: [&str; 8] = ["e", "ε", "I", "id", "Id", "identity", "Identity", GAP_IDENTITY];
/// Functions whose value is their last argument, as far as we are concerned.
const FUNCTIONS: [&str; 9] =
    ["matrix", "mat", "array", "sl2z", "psl2z", "group", "subgroup", "list", "immutablematrix"];
/// What they may take before it: a ring, a parent group or a dimension.
const PARAMETERS: [&str; 5] = ["ZZ", "QQ", "Z", "G", "2"];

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

/// A product in the making. Letters go straight into the last factor, which is a word.
#[derive(Default)]
struct Product {
    factors: Vec<Element>,
    word: Word,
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
    pub fn read(mut self, columns: Option<Columns>) -> Result<Option<Cursor<'a>>> {
        self.list(None, columns)?;
        Ok(self.gap)
    }

    /// Reads items up to the closer, which `opener` awaits.
    fn list(&mut self, opener: Option<&Cursor>, columns: Option<Columns>) -> Result<()> {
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
            let start = self.cursor;
            if !self.item(std::mem::take(&mut starts_line), columns)? {
                inner_list = Some(start);
            }
            if let Some(list) = inner_list.filter(|_| index > 0) {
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
                self.items.pop();
                return Err(self.unexpected());
            }
        }
        Ok(())
    }

    /// Reads an item, and says whether it was anything but a list in brackets.
    fn item(&mut self, starts_line: bool, columns: Option<Columns>) -> Result<bool> {
        let Self { cursor, items, budget, .. } = self;
        if cursor.token == Token::Name && cursor.next().token == Token::Is {
            *cursor = cursor.next().next();
            cursor.skip_breaks();
        }
        let mut keep =
            |element: Element| budget.claim(Cost::each(1, 128, 150)).map(|()| items.push(element));
        if cursor.token != Token::Letters {
            if starts_line && let Some(matrix) = matrices::bare(cursor, columns, budget)? {
                return keep(matrix.into()).map(|()| true);
            }
            if matrices::printed(cursor, budget, |matrix| keep(matrix.into()))? {
                return Ok(true);
            }
        }
        let Some(element) = self.product()? else { return Ok(false) };
        self.budget.claim(Cost::each(1, 128, 150))?;
        self.items.push(element);
        Ok(true)
    }

    /// `None` if the product was a list in brackets.
    fn product(&mut self) -> Result<Option<Element>> {
        let mut product = Product::default();
        // A matrix and its negative are the same element.
        if self.cursor.token == Token::Minus && self.cursor.next().token != Token::Number {
            self.cursor.advance();
        }
        let first = self.cursor;
        let mut last = self.factor(&mut product, false)?;
        if last == Shape::List {
            let is_alone = !self.starts_factor() && self.operator().is_none();
            return if is_alone { Ok(None) } else { Err(list_in_product(&first)) };
        }
        loop {
            self.budget.check()?;
            let operator = self.operator();
            if operator.is_none() && !self.starts_factor() {
                break;
            }
            let start = self.cursor;
            let next = self.factor(&mut product, operator == Some(Token::Other('/')))?;
            match (last, next) {
                (_, Shape::List) => return Err(list_in_product(&start)),
                _ if operator.is_some() => {}
                (Shape::Matrix, Shape::Matrix) | (Shape::Quoted, _) => {
                    return Err(start.fault("put a comma between two elements, or * to multiply"));
                }
                (Shape::Run, Shape::Run | Shape::Letter) | (Shape::Letter, Shape::Run) => {
                    self.gap = self.gap.or(start.spaced.then_some(start));
                }
                _ => {}
            }
            last = next;
        }
        product.finish(self.budget).map(Some).map_err(|error| first.locate(error))
    }

    /// Passes a `*` or a `/`, on whichever side of it the line is wrapped.
    fn operator(&mut self) -> Option<Token> {
        let mut ahead = self.cursor;
        ahead.skip_breaks();
        let operator = ahead.token;
        matches!(operator, Token::Times | Token::Other('/')).then(|| {
            self.cursor = ahead.next();
            self.cursor.skip_breaks();
            operator
        })
    }

    fn starts_factor(&self) -> bool {
        use Token::{Letters, Name, Open, Other};
        matches!(self.cursor.token, Letters | Name | Open(_) | Other('~'))
    }

    fn factor(&mut self, product: &mut Product, mut inverted: bool) -> Result<Shape> {
        let start = self.cursor;
        while self.cursor.eat(Token::Other('~')) {
            inverted = !inverted;
        }
        let (mut element, shape) = if self.cursor.token == Token::Letters {
            let run = self.cursor.lexeme().as_bytes();
            let shape = if run.len() > 1 { Shape::Run } else { Shape::Letter };
            if inverted && shape == Shape::Run {
                return Err(self.cursor.fault("put brackets around the letters to invert"));
            }
            self.alphabet.admit(&self.cursor)?;
            self.cursor.advance();
            // A prime or a power belongs to the last letter alone.
            let (plain, last) = run.split_at(run.len() - usize::from(inverted || self.at_suffix()));
            letters::spell(plain, &mut product.word);
            if last.is_empty() {
                return Ok(shape);
            }
            let mut letter = Word::default();
            letters::spell(last, &mut letter);
            (letter.into(), shape)
        } else {
            match self.atom()? {
                (_, Shape::List) if inverted || self.at_suffix() => {
                    return Err(list_in_product(&start));
                }
                (_, Shape::List) => return Ok(Shape::List),
                atom => atom,
            }
        };
        while self.at_prime() {
            if shape == Shape::Matrix {
                return Err(self.cursor.fault("this may mean the transpose: write ^-1 to invert"));
            }
            inverted = !inverted;
            self.cursor.advance();
        }
        if self.at_suffix() {
            element = self.raised(element, shape)?;
        }
        if self.at_suffix() {
            return Err(self.cursor.fault("a power of a power needs brackets, as in (b^2)^3"));
        }
        product.push(if inverted { element.inverse() } else { element }, self.budget)?;
        Ok(shape)
    }

    fn at_prime(&self) -> bool {
        self.cursor.token == Token::Quote('\'') && self.cursor.token != self.closer
    }

    fn at_suffix(&self) -> bool {
        let mut ahead = self.cursor;
        ahead.skip_breaks();
        ahead.token == Token::Power || self.cursor.token == Token::Superscript || self.at_prime()
    }

    /// Reads a power, or a conjugation x^g = g⁻¹xg.
    fn raised(&mut self, base: Element, shape: Shape) -> Result<Element> {
        self.cursor.skip_breaks();
        let sign = self.cursor;
        if let Some(k) = self.exponent()? {
            return base.pow(&k, self.budget).map_err(|error| sign.locate(error));
        }
        let start = self.cursor;
        let by = match (start.token, start.lexeme().as_bytes()) {
            (_, b"T" | b"t") if shape == Shape::Matrix => {
                return Err(start.fault("this may mean the transpose: write ^(T) to conjugate"));
            }
            (Token::Letters, run @ [_]) => {
                self.alphabet.admit(&start)?;
                self.cursor.advance();
                let mut letter = Word::default();
                letters::spell(run, &mut letter);
                letter.into()
            }
            (Token::Letters, _) => {
                return Err(start.fault("put brackets around the letters to conjugate by"));
            }
            (Token::Open(_), _) => match self.atom()? {
                (_, Shape::List) => return Err(missing_exponent(&start)),
                (by, _) => by,
            },
            _ => return Err(missing_exponent(&start)),
        };
        base.conjugate(by, self.budget).map_err(|error| sign.locate(error))
    }

    /// Passes the sign of a power, and the exponent if that is an integer.
    fn exponent(&mut self) -> Result<Option<BigInt>> {
        if self.cursor.token == Token::Superscript {
            return number::superscript(&mut self.cursor, self.budget).map(Some);
        }
        self.cursor.advance();
        self.cursor.skip(|token| token == NEWLINE);
        let Token::Open(bracket) = self.cursor.token else {
            return number::signed(&mut self.cursor, self.budget);
        };
        let mut ahead = self.cursor.next();
        let k = number::entry(&mut ahead, self.budget)?;
        Ok(k.filter(|_| ahead.eat(Token::Close(bracket))).inspect(|_| self.cursor = ahead))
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
        self.list(Some(&opener), None)?;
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

impl Product {
    fn push(&mut self, factor: Element, budget: &Budget) -> Result<()> {
        if let Some(word) = factor.as_word() {
            if word.len() > 64 {
                budget.claim(Cost::each(word.len() as u64, 0, 1))?;
            }
            self.word.append(word.letters());
        } else {
            budget.claim(Cost::each(1, 400, 300))?;
            self.end_word();
            self.factors.push(factor);
        }
        Ok(())
    }

    fn end_word(&mut self) {
        if !self.word.is_empty() {
            self.factors.push(std::mem::take(&mut self.word).into());
        }
    }

    fn finish(mut self, budget: &Budget) -> Result<Element> {
        if self.factors.is_empty() {
            return Ok(self.word.into());
        }
        self.end_word();
        Element::product(self.factors, budget)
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

fn missing_exponent(place: &Cursor) -> Error {
    place.fault("the exponent is missing: write an integer after ^, as in b^-1")
}
