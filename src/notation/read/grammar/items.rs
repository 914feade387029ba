//! Lists: their items, the labels of those, and the statements of a modulus among them.

use super::{Parser, call, list_in_product};
use crate::Result;
use crate::notation::read::cursor::Cursor;
use crate::notation::read::mobius::Map;
use crate::notation::read::token::Token;
use crate::notation::read::value::Ring;
use crate::notation::read::{letters, matrices, number, ring};

impl Parser<'_, '_, '_, '_> {
    /// Reads items up to the closer, which `opener` awaits.
    pub(super) fn items(&mut self, opener: Option<&Cursor>) -> Result<()> {
        let first = self.list.items.len();
        let (mut has_commas, mut bare_break, mut inner_list) = (false, None, None);
        let mut starts_line = opener.is_none();
        let (mut labels, mut has_labelled_list) = (0, false);
        let mut index = 0;
        // In `<[x, y]>` the brackets may be a commutator's. In Magma's `sub<G | [x, y]>` they are not.
        let may_be_commutator =
            self.closer == Token::Close('<') && !self.cursor.before().trim_end().ends_with('|');
        loop {
            let end_of_last = self.cursor;
            let passed = self.punctuation(index > 0)?;
            starts_line |= passed.line && opener.is_none();
            if index > 0 && self.closer == Token::Close('(') {
                call::skip_dtype(&mut self.cursor);
            }
            match (self.cursor.token, opener) {
                (token, _) if token == self.closer => break,
                (Token::End | Token::Close(_), Some(opener)) => {
                    self.list.items.truncate(first);
                    let (bracket, end) = (opener.quoted(), self.cursor.quoted());
                    return Err(opener.fault(format!("this {bracket} is not closed before {end}")));
                }
                _ if index == 0 => {}
                _ if passed.comma => has_commas = true,
                (Token::Letters, Some(_)) => bare_break = Some(end_of_last),
                _ => {}
            }
            let (start, before) = (self.cursor, self.list.items.len());
            if self.modulus()? {
                self.cursor.eat(Token::Is);
                continue;
            }
            let is_labelled = self.label()?;
            if self.parent(is_labelled)? {
                continue;
            }
            let is_set = is_labelled
                && matches!(self.cursor.token, Token::Open('[' | '{'))
                && self.cursor.next().token == Token::Letters;
            if !self.item(std::mem::take(&mut starts_line))? || is_set {
                inner_list = Some(start);
            }
            if let Some(list) = inner_list.filter(|_| index > 0 || may_be_commutator) {
                self.list.items.truncate(first);
                return Err(list_in_product(&list));
            }
            labels += usize::from(is_labelled);
            has_labelled_list |= labels > 0 && !is_labelled;
            if labels > 1 && has_labelled_list {
                self.list.items.truncate(before);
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
            index += 1;
            self.modulus().inspect_err(|_| self.list.items.truncate(before))?;
            let ends_item = match self.cursor.token {
                Token::Separator(_) | Token::End => true,
                Token::Close(_) => opener.is_some(),
                next => next == self.closer || self.cursor.is_full_stop(),
            };
            if !ends_item {
                self.list.items.truncate(before);
                return Err(self.unexpected());
            }
        }
        Ok(())
    }

    /// Passes a clause such as `mod 7`, and says whether there was one.
    fn modulus(&mut self) -> Result<bool> {
        let start = self.cursor;
        match ring::clause(&mut self.cursor, self.budget)? {
            Some(ring) => self.list.state(ring, &start).map(|()| true),
            None => Ok(false),
        }
    }

    /// Passes the group in which the elements lie. It may start an item, as in `GL(2, 7)![…]` and
    /// `GL(2, 7).subgroup(…)`. Or it stands alone before the list, which is what the result says:
    /// with a label, as in `G := GL(2, 7);`, or as Magma prints it above the generators.
    fn parent(&mut self, is_labelled: bool) -> Result<bool> {
        let (start, mut ahead) = (self.cursor, self.cursor);
        if start.token != Token::Name
            || self.list.context.letters.occur_in(&start) && !is_call(start)
        {
            return Ok(false);
        }
        let Some(ring) = ring::group_or_ring(&mut ahead, self.budget)? else { return Ok(false) };
        let is_prefix =
            ahead.lexeme() == "!" || ahead.lexeme() == "." && ahead.next().lexeme() == "subgroup";
        if is_prefix {
            self.cursor = ahead.next();
            return self.list.state(ring, &start).map(|()| false);
        }
        if ahead.lexeme() == "of" && ahead.next().lexeme() == "order" {
            ahead = ahead.next().next();
            number::entry(&mut ahead, self.budget)?;
        }
        let mut list = ahead;
        list.skip(|token| matches!(token, Token::Separator(_)));
        let is_alone = (is_labelled || start.lexeme() == "MatrixGroup")
            && self.list.items.is_empty()
            && ahead.precedes(&list)
            && list.token != Token::End
            && list.token != self.closer;
        if is_alone {
            self.cursor = ahead;
            self.lies_in(ring, &start)?;
        }
        Ok(is_alone)
    }

    /// Takes note of a group that is given for the whole list. Labels define nothing, so with two
    /// such groups it is unknown in which the list lies.
    pub(super) fn lies_in(&mut self, ring: Ring, place: &Cursor) -> Result<()> {
        if *self.parent.get_or_insert(ring) != ring {
            return Err(place.fault("two groups of matrices are named: keep the one that is meant"));
        }
        self.list.state(ring, place)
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
        self.redefine(&name)?;
        self.cursor = sign.next();
        self.cursor.skip_breaks();
        Ok(sign.lexeme() != "!")
    }

    fn redefine(&mut self, label: &Cursor) -> Result<()> {
        if self.list.context.letters.contains(label) {
            return Err(letters::label_and_letter(label));
        }
        self.list.alphabet.redefine(label)
    }

    /// Reads an item, and says whether it was anything but a list in brackets.
    fn item(&mut self, starts_line: bool) -> Result<bool> {
        if let Some(map) = Map::at(self.cursor) {
            map.label.map_or(Ok(()), |label| self.redefine(&label))?;
            let (matrix, end) = map.read(self.list.ring, self.budget)?;
            (self.cursor, self.matrices) = (end, self.matrices + 1);
            return self.list.push(matrix).map(|()| true);
        }
        let Self { cursor, list, budget, .. } = self;
        if cursor.token != Token::Letters {
            if starts_line && let Some(matrix) = matrices::bare(cursor, list.ring, budget)? {
                return list.push(matrix).map(|()| true);
            }
            if matrices::printed(cursor, list.ring, budget, |matrix| list.push(matrix))? {
                self.matrices += 1;
                return Ok(true);
            }
        }
        let Some(element) = self.signed_product()? else { return Ok(false) };
        self.list.push(element).map(|()| true)
    }
}

fn is_call(name: Cursor) -> bool {
    name.lexeme().len() > 1 && name.next().token == Token::Open('(')
}
