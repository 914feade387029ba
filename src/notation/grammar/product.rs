//! Products, inverses, powers and conjugates.

use num_bigint::BigInt;

use super::{Parser, Shape, list_in_product};
use crate::budget::Cost;
use crate::notation::token::{Cursor, NEWLINE, Token};
use crate::notation::{letters, number};
use crate::{Budget, Element, Error, Result, Word};

impl Parser<'_, '_> {
    /// `None` if the product was a list in brackets.
    pub(super) fn product(&mut self) -> Result<Option<Element>> {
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
                letters::element(run)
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

fn missing_exponent(place: &Cursor) -> Error {
    place.fault("the exponent is missing: write an integer after ^, as in b^-1")
}
