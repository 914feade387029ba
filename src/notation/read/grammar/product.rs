//! Products, inverses, powers and conjugates.

use num_bigint::BigInt;

use super::{Parser, Shape, list_in_product};
use crate::budget::Cost;
use crate::notation::read::token::{Cursor, NEWLINE, Token};
use crate::notation::read::{letters, number};
use crate::{Budget, Element, Error, ErrorKind, Result, Word};

impl Parser<'_, '_> {
    /// `None` if the product was a list in brackets.
    pub(super) fn product(&mut self) -> Result<Option<Element>> {
        let mut product = Product::default();
        // A matrix and its negative are the same element.
        let is_sign = matches!(self.cursor.token, Token::Minus | Token::Other('±'));
        if is_sign && self.cursor.next().token != Token::Number {
            self.cursor.advance();
        }
        let (first, mut matrices) = (self.cursor, self.matrices);
        let mut last = self.factor(&mut product, false)?;
        if last == Shape::List {
            let is_alone = !self.starts_factor() && self.operator().is_none();
            return if is_alone { Ok(None) } else { Err(list_in_product(&first)) };
        }
        loop {
            self.budget.check()?;
            self.refuse_attribute(self.matrices > matrices)?;
            matrices = self.matrices;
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

    /// In Python `.T` is the transpose of a matrix, `.A` its array and `.I` its inverse.
    fn refuse_attribute(&self, after_matrix: bool) -> Result<()> {
        let mut point = self.cursor;
        point.skip_breaks();
        if point.lexeme() != "." {
            return Ok(());
        }
        let mut name = point.next();
        name.skip_breaks();
        let doubt = match name.lexeme() {
            "T" | "t" if after_matrix => "this may mean the transpose: write *T to multiply",
            "A" if after_matrix => "this may mean the matrix as an array: write *a to multiply",
            "I" => "this may mean the inverse: write ^-1 to invert",
            _ => return Ok(()),
        };
        Err(name.fault(doubt))
    }

    /// Passes a `*` or a `/`, on whichever side of it the line is wrapped.
    fn operator(&mut self) -> Option<Token> {
        let start = self.cursor;
        self.cursor.skip_breaks();
        let operator = self.cursor.token;
        if !matches!(operator, Token::Times | Token::Other('/')) {
            self.cursor = start;
            return None;
        }
        self.cursor.advance();
        self.cursor.skip_breaks();
        Some(operator)
    }

    fn starts_factor(&self) -> bool {
        use Token::{Letters, Name, Open, Other};
        matches!(self.cursor.token, Letters | Name | Open(_) | Other('~'))
    }

    fn factor(&mut self, product: &mut Product, mut inverted: bool) -> Result<Shape> {
        let (start, matrices) = (self.cursor, self.matrices);
        while self.cursor.eat(Token::Other('~')) {
            inverted = !inverted;
        }
        let (mut element, shape) = if self.cursor.token == Token::Letters {
            let run = self.cursor.lexeme().as_bytes();
            let shape = if run.len() > 1 { Shape::Run } else { Shape::Letter };
            if inverted && !self.cursor.is_one_letter() {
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
            if !inverted && let Some(k) = self.small_exponent() {
                letters::spell_power(last[0], k, &mut product.word);
                return Ok(shape);
            }
            (letters::element(last), shape)
        } else {
            match self.atom()? {
                (_, Shape::List) if inverted || self.at_suffix() => {
                    return Err(list_in_product(&start));
                }
                (_, Shape::List) => return Ok(Shape::List),
                atom => atom,
            }
        };
        let has_matrix = shape == Shape::Matrix || self.matrices > matrices;
        while self.at_prime() {
            if has_matrix {
                return Err(self.cursor.fault("this may mean the transpose: write ^-1 to invert"));
            }
            inverted = !inverted;
            self.cursor.advance();
        }
        if self.at_suffix() {
            element = self.raised(element, has_matrix)?;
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
        match self.cursor.token {
            Token::Power | Token::Superscript => true,
            Token::Separator(_) => {
                let mut ahead = self.cursor;
                ahead.skip_breaks();
                ahead.token == Token::Power
            }
            _ => self.at_prime(),
        }
    }

    /// Passes a power such as `^-1`, which is too common to be worth a big integer and too small
    /// to be worth a limit.
    fn small_exponent(&mut self) -> Option<i8> {
        let start = self.cursor;
        if self.cursor.eat(Token::Power) {
            let sign = if self.cursor.eat(Token::Minus) { -1 } else { 1 };
            if let [digit @ b'1'..=b'3'] = self.cursor.lexeme().as_bytes() {
                self.cursor.advance();
                if !self.at_suffix() {
                    return Some(sign * (digit - b'0') as i8);
                }
            }
        }
        self.cursor = start;
        None
    }

    /// Reads a power, or a conjugation x^g = g⁻¹xg.
    fn raised(&mut self, base: Element, has_matrix: bool) -> Result<Element> {
        self.cursor.skip_breaks();
        let sign = self.cursor;
        if let Some(k) = self.exponent()? {
            return base.pow(&k, self.budget).map_err(|error| sign.locate(error));
        }
        let start = self.cursor;
        if has_matrix && may_transpose(start) {
            return Err(start.fault("this may mean the transpose: write ^(T) to conjugate"));
        }
        let by = match start.token {
            Token::Letters if start.is_one_letter() => {
                self.alphabet.admit(&start)?;
                self.cursor.advance();
                letters::element(start.lexeme().as_bytes())
            }
            Token::Letters => {
                return Err(start.fault("put brackets around the letters to conjugate by"));
            }
            Token::Open(_) => self.conjugator()?,
            _ => return Err(missing_exponent(&start)),
        };
        base.conjugate(by, self.budget).map_err(|error| sign.locate(error))
    }

    /// Reads the brackets after `^`, which do not hold a plain integer.
    fn conjugator(&mut self) -> Result<Element> {
        let (start, matrices) = (self.cursor, self.matrices);
        match self.atom() {
            Err(error) if error.kind() != ErrorKind::InvalidElement => Err(error),
            _ if self.matrices == matrices && is_arithmetic(start) => Err(start.fault(
                "an exponent must be an integer or a product of powers, such as -7*10^30: work \
                 this one out",
            )),
            Ok((_, Shape::List)) => Err(missing_exponent(&start)),
            atom => atom.map(|(by, _)| by),
        }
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
}

/// A product in the making. Letters go straight into the last factor, which is a word.
#[derive(Default)]
struct Product {
    factors: Vec<Element>,
    word: Word,
}

impl Product {
    fn push(&mut self, factor: Element, budget: &Budget) -> Result<()> {
        if let Some(word) = factor.as_word() {
            // Each level of brackets copies the word again. The text has paid for a short one.
            if word.len() > 64 {
                budget.claim_for_good(Cost::each(word.len() as u64, 0, 1))?;
            }
            self.word.append(word.letters());
        } else {
            budget.claim_for_good(Cost::each(1, 400, 300))?;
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

/// Whether an exponent starts like `T`, `{t}` or `(-T)`. Round brackets with no sign conjugate.
fn may_transpose(mut exponent: Cursor) -> bool {
    if exponent.token == Token::Open('(') && exponent.next().token != Token::Minus {
        return false;
    }
    exponent.skip(|token| matches!(token, Token::Open(_) | Token::Minus | NEWLINE));
    matches!(exponent.lexeme(), "T" | "t")
}

/// Whether the brackets under the cursor hold numbers and operations, and nothing else.
fn is_arithmetic(mut cursor: Cursor) -> bool {
    let (mut depth, mut has_number) = (0usize, false);
    loop {
        match cursor.token {
            Token::Close(_) if depth <= 1 => return has_number,
            Token::Close(_) => depth -= 1,
            Token::Open(_) => depth += 1,
            Token::Number => has_number = true,
            Token::Minus | Token::Times | Token::Power | Token::Other('+' | '/' | '±') => {}
            _ => return false,
        }
        cursor.advance();
    }
}

fn missing_exponent(place: &Cursor) -> Error {
    place.fault("the exponent is missing: write an integer after ^, as in b^-1")
}
