//! Matrices, recognised by the layout of four numbers among brackets and lines.
//!
//! Each reader moves the cursor only if it finds its layout.

use num_bigint::BigInt;

use super::number;
use super::token::{COMMA, Cursor, NEWLINE, Token};
use crate::error::excerpt;
use crate::{Budget, Matrix, Result};

pub(super) const NOT_2_BY_2: &str = "this is not a 2 by 2 matrix: write [[p, q], [r, s]] or \
    [p, q, r, s], with integer entries; the only number that is an element by itself is 1";

/// `[[p, q], [r, s]]` or `[p, q, r, s]`, with any brackets and any separators.
pub(super) fn bracketed(cursor: &mut Cursor, budget: &Budget) -> Result<Option<Matrix>> {
    let mut ahead = *cursor;
    let Token::Open(bracket) = ahead.token else { return Ok(None) };
    ahead.advance();
    ahead.skip(is_padding);
    let entries = if matches!(ahead.token, Token::Open(_)) {
        let Some([p, q]) = row(&mut ahead, budget)? else { return Ok(None) };
        ahead.skip(is_padding);
        row(&mut ahead, budget)?.map(|[r, s]| [p, q, r, s])
    } else {
        numbers(&mut ahead, is_padding, budget)?
    };
    ahead.skip(is_padding);
    match entries {
        Some(entries) if ahead.eat(Token::Close(bracket)) => {
            matrix(entries, &std::mem::replace(cursor, ahead)).map(Some)
        }
        _ => Ok(None),
    }
}

/// Four numbers on a line, or two on each of two lines.
pub(super) fn bare(cursor: &mut Cursor, budget: &Budget) -> Result<Option<Matrix>> {
    let mut ahead = *cursor;
    ahead.skip(in_line);
    let Some([p, q]) = numbers(&mut ahead, in_line, budget)? else { return Ok(None) };
    ahead.eat(NEWLINE);
    let Some([r, s]) = numbers(&mut ahead, in_line, budget)? else { return Ok(None) };
    if !matches!(ahead.token, NEWLINE | Token::End) {
        return Ok(None);
    }
    refuse_thousands(*cursor, &ahead)?;
    matrix([p, q, r, s], &std::mem::replace(cursor, ahead)).map(Some)
}

/// In a table, 2.000 is two thousand in many countries.
pub(super) fn refuse_thousands(mut cell: Cursor, end: &Cursor) -> Result<()> {
    while cell.precedes(end) {
        if let Some(whole) = cell.lexeme().strip_suffix(".000").filter(|whole| *whole != "0") {
            let whole = excerpt(whole);
            return Err(cell.fault(format!("this may mean {whole} or {whole}000: drop the point")));
        }
        cell.advance();
    }
    Ok(())
}

/// Matrices as Sage and Magma print them, perhaps side by side. Hands each to `found`.
///
/// ```text
/// [1 1]  [ 7 -2]
/// [0 1], [11 -3]
/// ```
pub(super) fn printed(
    cursor: &mut Cursor,
    budget: &Budget,
    mut found: impl FnMut(Matrix) -> Result<()>,
) -> Result<bool> {
    let (mut top, mut bottom) = (*cursor, *cursor);
    let mut count = 0;
    while row::<2>(&mut bottom, budget)?.is_some() {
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
        match (row(&mut top, budget)?, row(&mut bottom, budget)?) {
            (Some([p, q]), Some([r, s])) if is_parted => found(matrix([p, q, r, s], &start)?)?,
            _ => return Err(start.fault(NOT_2_BY_2)),
        }
    }
    *cursor = bottom;
    Ok(true)
}

pub(super) fn matrix([p, q, r, s]: [BigInt; 4], start: &Cursor) -> Result<Matrix> {
    Matrix::new([[p, q], [r, s]]).map_err(|error| start.locate(error))
}

/// `N` numbers in brackets.
fn row<const N: usize>(cursor: &mut Cursor, budget: &Budget) -> Result<Option<[BigInt; N]>> {
    let Token::Open(bracket) = cursor.token else { return Ok(None) };
    let mut ahead = cursor.next();
    let entries = numbers(&mut ahead, is_padding, budget)?;
    let entries = entries.filter(|_| ahead.eat(Token::Close(bracket)));
    Ok(entries.inspect(|_| *cursor = ahead))
}

/// `N` numbers and the padding around them. The cursor moves even if they are not there.
fn numbers<const N: usize>(
    cursor: &mut Cursor,
    padding: fn(Token) -> bool,
    budget: &Budget,
) -> Result<Option<[BigInt; N]>> {
    let mut entries = [BigInt::ZERO; N];
    cursor.skip(padding);
    for entry in &mut entries {
        let Some(value) = number::entry(cursor, budget)? else { return Ok(None) };
        *entry = value;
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
