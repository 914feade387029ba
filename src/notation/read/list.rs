//! A list of elements, as JSON or as typed text.

use super::grammar::{ITEM, Parser};
use super::heading::{self, Body};
use super::letters::Alphabet;
use super::table::{Row, Table};
use super::token::{Cursor, Token, is_blank};
use super::{json, matrices};
use crate::budget::Cost;
use crate::{Budget, Element, Error, ErrorKind, Result, Word};

/// Reads a list whose items a message calls by `noun`, such as "generator".
pub(super) fn read(text: &str, noun: &str, budget: &Budget) -> Result<Vec<Element>> {
    budget.claim_for_good(Cost::each(text.len() as u64, 3, 10))?;
    let mut list = List { elements: Vec::new(), alphabet: Alphabet::default(), budget };
    match list.value(text) {
        Ok(()) => list.alphabet.settle().map(|()| list.elements),
        Err(error) => Err(error.within(format_args!("{noun} {}", list.elements.len() + 1))),
    }
}

struct List<'a> {
    elements: Vec<Element>,
    alphabet: Alphabet,
    budget: &'a Budget,
}

impl List<'_> {
    fn value(&mut self, text: &str) -> Result<()> {
        let value = text.trim_matches(is_blank);
        if let Some(contents) = json::string(value) {
            return self.typed(&contents);
        }
        if json::is_object(value) && value != "{}" || value == "null" {
            return self.item(value);
        }
        // JSON without strings is a part of the grammar.
        let Some(inside) = value.strip_prefix('[').filter(|inside| inside.contains('"')) else {
            return self.typed(text);
        };
        let mut cursor = Cursor::new(text, 0);
        if let Some(matrix) = matrices::bracketed(&mut cursor, self.budget)?
            && cursor.token == Token::End
        {
            self.elements.push(matrix.into());
            return Ok(());
        }
        match json::items(value, self.budget) {
            Ok(items) => items.into_iter().try_for_each(|item| self.item(item)),
            Err(error) if error.kind() == ErrorKind::Interrupted => Err(error),
            Err(error) if json::is_object(inside.trim_start()) => Err(error),
            Err(_) => self.typed(text),
        }
    }

    /// A text with any number of elements.
    fn typed(&mut self, text: &str) -> Result<()> {
        if text.chars().all(is_blank) {
            return self.one(Cursor::new("", 0)).map(|identity| self.elements.push(identity));
        }
        let cursor = match heading::skip(text)? {
            Body::List(cursor) => cursor,
            Body::Table(table) => return self.table(table),
        };
        match Parser::new(cursor, &mut self.elements, &mut self.alphabet, self.budget).read()? {
            // Where something else parts the elements, a blank can only be a product.
            Some(gap) if self.elements.len() == 1 => {
                self.elements.clear();
                Err(gap.fault(
                    "the blank before this may part two words or multiply them: put a comma or * \
                     in its place",
                ))
            }
            _ => refuse_hollow(text),
        }
    }

    fn table(&mut self, mut table: Table) -> Result<()> {
        while let Some(row) = table.next(self.budget)? {
            let element = match row {
                Row::Matrix(matrix) => self.budget.claim_for_good(ITEM).map(|()| matrix.into())?,
                Row::Cell(cell, None) => self.one(cell)?,
                Row::Cell(cell, Some(twin)) => {
                    let element = self.one(cell)?;
                    if element.matrix_of_any_length(self.budget)?
                        != self.one(twin)?.matrix_of_any_length(self.budget)?
                    {
                        return Err(twin.fault("this matrix contradicts the word beside it"));
                    }
                    element
                }
            };
            self.elements.push(element);
        }
        Ok(())
    }

    /// An item of a JSON array.
    fn item(&mut self, raw: &str) -> Result<()> {
        let element = match raw.as_bytes() {
            [b'{', ..] => self.record(raw)?,
            _ => self.scalar(raw)?,
        };
        self.elements.push(element);
        Ok(())
    }

    /// A JSON string or matrix.
    fn scalar(&mut self, raw: &str) -> Result<Element> {
        match raw {
            "null" | "true" | "false" | "[]" => Err(json::expected("a word or a matrix", raw)),
            _ => {
                let text = json::unquoted(raw);
                match self.alphabet.admit_reduced(&text) {
                    Some(word) => self.budget.claim_for_good(ITEM).map(|()| word.into()),
                    None => self.one(Cursor::new(&text, 0)),
                }
            }
        }
    }

    /// A text with one element, where nothing at all is the identity.
    fn one(&mut self, cursor: Cursor) -> Result<Element> {
        let first = self.elements.len();
        let outcome =
            Parser::new(cursor, &mut self.elements, &mut self.alphabet, self.budget).read_item();
        let mut found = self.elements.drain(first..);
        outcome?;
        match found.len() {
            0 => self.budget.claim_for_good(ITEM).map(|()| Word::default().into()),
            1 => Ok(found.next().expect("there is one")),
            n => Err(cursor.fault(format_args!(
                "this item holds {n} elements: give each its own item, or the whole list as one \
                 string"
            ))),
        }
    }

    /// An element as a response gives it. Whatever it says of itself must agree.
    fn record(&mut self, raw: &str) -> Result<Element> {
        let names = ["word", "st_word", "matrix", "order", "kind", "reason"];
        let [word, st_word, matrix, order, kind, _] =
            json::optional_fields(raw, names, self.budget)?;
        let mut forms = names
            .into_iter()
            .zip([word, st_word, matrix])
            .filter_map(|(name, raw)| raw.filter(|raw| *raw != "null").map(|raw| (name, raw)));
        let Some((source, raw)) = forms.next() else {
            return Err(json::invalid("the object has neither a word nor a matrix"));
        };
        let element = self.scalar(raw)?;
        let mut forms = forms.peekable();
        if forms.peek().is_none() && order.is_none() && kind.is_none() {
            return Ok(element);
        }
        let value = element.matrix_of_any_length(self.budget)?;
        let contradiction = |name: &str| {
            let detail = format!("its {name} contradicts its {source}: leave one of them out");
            Err(Error::new(ErrorKind::InvalidElement, detail))
        };
        for (name, raw) in forms {
            // Comparing the texts first spares parsing, and the limit on digits.
            let bare = |text: &str| text.replace(|c: char| c == '"' || c.is_whitespace(), "");
            let is_copy = name == "matrix" && bare(raw) == bare(&value.to_string());
            if !is_copy && self.scalar(raw)?.matrix_of_any_length(self.budget)? != value {
                return contradiction(name);
            }
        }
        if order.is_some_and(|raw| raw != value.order().map_or("null".into(), |k| k.to_string())) {
            return contradiction("order");
        }
        let true_kind = || format!("{:?}", value.kind());
        if kind.is_some_and(|raw| !json::unquoted(raw).eq_ignore_ascii_case(&true_kind())) {
            return contradiction("kind");
        }
        Ok(element)
    }
}

/// `[[]]` is more likely a matrix that lost its entries than the empty list.
fn refuse_hollow(text: &str) -> Result<()> {
    let is_hollow = text.chars().all(|c| is_blank(c) || "[]{}(),".contains(c));
    match is_hollow.then(|| text.match_indices(['[', '{', '(']).nth(1)).flatten() {
        Some((inner, _)) => Err(Cursor::new(text, inner)
            .fault("these brackets hold no word or matrix: the empty list is []")),
        None => Ok(()),
    }
}
