//! Matrices, recognised by the layout of four numbers among brackets and lines.
//!
//! Each reader moves the cursor only if it finds its layout.

use num_bigint::BigInt;

use super::cursor::Cursor;
use super::token::{COMMA, NEWLINE, Token};
use super::value::{Ring, Value};
use super::{number, ring};
use crate::{Budget, Result};

pub(super) const NOT_2_BY_2: &str = "this is not a 2 by 2 matrix: write [[p, q], [r, s]] or \
    [p, q, r, s], with integer entries; the only number that is an element by itself is 1";

/// `[[p, q], [r, s]]` or `[p, q, r, s]`, with any brackets and any separators.
pub(super) fn bracketed(cursor: &mut Cursor, ring: Ring, budget: &Budget) -> Result<Option<Value>> {
    let mut ahead = *cursor;
    let Token::Open(bracket) = ahead.token else { return Ok(None) };
    ahead.advance();
    ahead.skip(is_padding);
    let entries = if matches!(ahead.token, Token::Open(_)) {
        let Some([p, q]) = row(&mut ahead, ring, budget)? else { return Ok(None) };
        ahead.skip(is_padding);
        row(&mut ahead, ring, budget)?.map(|[r, s]| [p, q, r, s])
    } else {
        numbers(&mut ahead, is_padding, ring, budget)?
    };
    ahead.skip(is_padding);
    match entries {
        Some(entries) if ahead.eat(Token::Close(bracket)) => {
            matrix(entries, ring, &std::mem::replace(cursor, ahead)).map(Some)
        }
        _ => Ok(None),
    }
}

/// Four numbers on a line, or two on each of two lines.
pub(super) fn bare(cursor: &mut Cursor, ring: Ring, budget: &Budget) -> Result<Option<Value>> {
    let mut ahead = *cursor;
    ahead.skip(in_line);
    let Some([p, q]) = numbers(&mut ahead, in_line, ring, budget)? else { return Ok(None) };
    ahead.eat(NEWLINE);
    let Some([r, s]) = numbers(&mut ahead, in_line, ring, budget)? else { return Ok(None) };
    if !matches!(ahead.token, NEWLINE | Token::End) && !ring::is_clause(ahead, budget) {
        return Ok(None);
    }
    number::refuse_thousands(*cursor, &ahead)?;
    matrix([p, q, r, s], ring, &std::mem::replace(cursor, ahead)).map(Some)
}

/// Matrices as Sage and Magma print them, perhaps side by side. Hands each to `found`.
///
/// ```text
/// [1 1]  [ 7 -2]
/// [0 1], [11 -3]
/// ```
pub(super) fn printed(
    cursor: &mut Cursor,
    ring: Ring,
    budget: &Budget,
    mut found: impl FnMut(Value) -> Result<()>,
) -> Result<bool> {
    let (mut top, mut bottom) = (*cursor, *cursor);
    let mut count = 0;
    while row::<2>(&mut bottom, ring, budget)?.is_some() {
        budget.check()?;
        count += 1;
    }
    if count == 0 || bottom.token != NEWLINE {
        return Ok(false);
    }
    bottom.skip_breaks();
    for i in 0..count {
        let start = top;
        // Without the commas, each line might be one matrix.
        let is_parted = i == 0 || bottom.eat(COMMA);
        match (row(&mut top, ring, budget)?, row(&mut bottom, ring, budget)?) {
            (Some([p, q]), Some([r, s])) if is_parted => {
                found(matrix([p, q, r, s], ring, &start)?)?
            }
            _ => return Err(start.fault(NOT_2_BY_2)),
        }
    }
    *cursor = bottom;
    Ok(true)
}

pub(super) fn matrix(entries: [BigInt; 4], ring: Ring, start: &Cursor) -> Result<Value> {
    ring.matrix(entries).map_err(|error| start.locate(error))
}

/// An integer, or under a modulus a residue as PARI and GAP print it: `Mod(2, 5)`.
fn entry(cursor: &mut Cursor, ring: Ring, budget: &Budget) -> Result<Option<BigInt>> {
    let is_residue = ring != Ring::Integers && ring::RESIDUES.contains(&cursor.lexeme());
    if !is_residue || cursor.next().token != Token::Open('(') {
        return number::entry(cursor, budget);
    }
    let mut ahead = cursor.next().next();
    let value = number::entry(&mut ahead, budget)?.filter(|_| ahead.eat(COMMA));
    let place = ahead;
    if value.is_some() && Ring::Residues(ring::modulus(&mut ahead, budget)?) != ring {
        return Err(place.fault("this modulus differs from another: give one for the whole list"));
    }
    Ok(value.filter(|_| ahead.eat(Token::Close('('))).inspect(|_| *cursor = ahead))
}

/// `N` numbers in brackets.
fn row<const N: usize>(
    cursor: &mut Cursor,
    ring: Ring,
    budget: &Budget,
) -> Result<Option<[BigInt; N]>> {
    let Token::Open(bracket) = cursor.token else { return Ok(None) };
    let mut ahead = cursor.next();
    let entries = numbers(&mut ahead, is_padding, ring, budget)?;
    let entries = entries.filter(|_| ahead.eat(Token::Close(bracket)));
    Ok(entries.inspect(|_| *cursor = ahead))
}

/// `N` numbers and the padding around them. The cursor moves even if they are not there.
fn numbers<const N: usize>(
    cursor: &mut Cursor,
    padding: fn(Token) -> bool,
    ring: Ring,
    budget: &Budget,
) -> Result<Option<[BigInt; N]>> {
    let mut entries = [BigInt::ZERO; N];
    cursor.skip(padding);
    for place in &mut entries {
        let Some(value) = entry(cursor, ring, budget)? else { return Ok(None) };
        *place = value;
        // `2 -1` is two entries, but `2-1` and `2 - 1` are sums.
        let is_sign = matches!(cursor.token, Token::Minus | Token::Other('+'));
        if is_sign && (!cursor.spaced || cursor.next().spaced) {
            return Ok(None);
        }
        cursor.skip(padding);
    }
    Ok(Some(entries))
}

fn is_padding(token: Token) -> bool {
    matches!(token, Token::Separator(_) | Token::Quote(_) | Token::Other('&' | '|'))
}

fn in_line(token: Token) -> bool {
    token != NEWLINE && is_padding(token)
}
