//! Lists of vertices: the edges of a Stallings graph, and permutations in cycles or as images.

use num_traits::ToPrimitive;
use serde::Deserialize;

use super::cursor::Cursor;
use super::token::Token;
use super::{json, number};
use crate::budget::{Claim, Cost, Pace};
use crate::error::excerpt;
use crate::subgroup::{NONE, Vertex};
use crate::{Budget, Error, ErrorKind, Limit, Result, Subgroup};

/// Reads `{"a": […], "b": […]}`.
pub(super) fn graph(raw: &str, budget: &Budget) -> Result<Subgroup> {
    #[derive(Deserialize)]
    #[serde(deny_unknown_fields)]
    struct Plain {
        a: Vec<Vertex>,
        b: Vec<Vertex>,
    }

    // One pass reads the usual form. The rest is for other spellings, and for good messages.
    let mut claim = budget.claim(cost_of_arrays(raw))?;
    if let (true, Ok(Plain { a, b })) = (raw.starts_with('{'), serde_json::from_str(raw)) {
        claim.release(Cost::UNBOUNDED);
        claim.add(Cost::of::<Vertex>(a.capacity() + b.capacity()))?;
        return Subgroup::from_graph(&a, &b, budget);
    }
    claim.release(Cost::UNBOUNDED);
    let [a, b] = json::fields(raw, ["a", "b"], budget)?;
    let mut read = |raw: &str, name| {
        let _copy = json::claim_copy(raw, budget)?;
        let text = json::unquoted(raw);
        images(Cursor::new(&text, 0), &mut claim, budget).map_err(|error| error.within(name))
    };
    Subgroup::from_graph(&read(a, "a")?, &read(b, "b")?, budget)
}

pub(super) fn invalid(detail: String) -> Error {
    Error::new(ErrorKind::InvalidGraph, detail)
}

/// What serde allocates for the arrays of vertices in a text: each doubles as it grows.
fn cost_of_arrays(raw: &str) -> Cost {
    let commas = raw.bytes().filter(|&byte| byte == b',').count();
    Cost::of::<Vertex>(commas + 2) * 3 + Cost::steps(3 * raw.len(), Pace::Scan)
}

/// The images of 1, 2, …, from cycles or from a list of them.
pub(super) fn permutation(
    first: Cursor,
    claim: &mut Claim,
    budget: &Budget,
) -> Result<Vec<Vertex>> {
    let mut inside = first.next();
    inside.skip_breaks();
    let images = match (first.token, inside.token) {
        (Token::Open('['), Token::Open(_)) => cycles(inside, Token::Close('['), claim, budget)?,
        (Token::Open('(') | Token::End, _) => cycles(first, Token::End, claim, budget)?,
        _ => images(first, claim, budget)?,
    };
    let _claim = budget.claim(Cost::of::<bool>(images.len()))?;
    let mut is_image = vec![false; images.len()];
    for &v in &images {
        let slot = is_image.get_mut((v as usize).wrapping_sub(1));
        if slot.is_none_or(|seen| std::mem::replace(seen, true)) {
            let degree = images.len();
            return Err(invalid(format!(
                "{v} is out of range or repeated: the list must hold each of 1 to {degree} once, \
                 as points are numbered from 1"
            )));
        }
    }
    Ok(images)
}

/// Disjoint cycles, up to `closer`.
fn cycles(
    mut cursor: Cursor,
    closer: Token,
    claim: &mut Claim,
    budget: &Budget,
) -> Result<Vec<Vertex>> {
    let mut images = Vec::new();
    loop {
        cursor.skip(|token| matches!(token, Token::Separator(_) | Token::Times));
        if cursor.token == closer && cursor.next().token == Token::End {
            break;
        }
        let (start, Token::Open(bracket)) = (cursor, cursor.token) else {
            return Err(unexpected(&cursor, "a cycle such as (1,2,3)"));
        };
        cursor.advance();
        let mut cycle_claim = budget.empty_claim();
        let cycle = points(&mut cursor, Token::Close(bracket), &mut cycle_claim, budget)?;
        let most = cycle.iter().max().map_or(0, |&v| v as usize);
        if most > images.len() {
            let more = most - images.len();
            claim.reserve(&mut images, more)?;
            images.resize(most, NONE);
        }
        for (&v, &image) in cycle.iter().zip(cycle.iter().cycle().skip(1)) {
            let fault = |detail| Err(start.locate(invalid(detail)));
            match images.get_mut((v as usize).wrapping_sub(1)) {
                None => return fault("this cycle holds 0, but points are numbered from 1".into()),
                Some(slot @ &mut NONE) => *slot = image,
                Some(_) => return fault(format!("{v} occurs twice: the cycles must be disjoint")),
            }
        }
    }
    Ok(images
        .into_iter()
        .zip(1..)
        .map(|(image, v)| if image == NONE { v } else { image })
        .collect())
}

/// A list of vertices.
fn images(mut cursor: Cursor, claim: &mut Claim, budget: &Budget) -> Result<Vec<Vertex>> {
    let text = cursor.onwards();
    let growth = budget.claim(cost_of_arrays(text))?;
    if let Ok(images) = serde_json::from_str::<Vec<Vertex>>(text) {
        drop(growth);
        return claim.add(Cost::of::<Vertex>(images.capacity())).map(|()| images);
    }
    drop(growth);
    let closer = if cursor.eat(Token::Open('[')) { Token::Close('[') } else { Token::End };
    let images = points(&mut cursor, closer, claim, budget)?;
    cursor.skip(|token| matches!(token, Token::Separator(_)));
    if cursor.token == Token::End { Ok(images) } else { Err(unexpected(&cursor, "nothing more")) }
}

/// Numbers up to and including `closer`.
fn points(
    cursor: &mut Cursor,
    closer: Token,
    claim: &mut Claim,
    budget: &Budget,
) -> Result<Vec<Vertex>> {
    let mut points = Vec::new();
    loop {
        budget.work(2, Pace::Jump)?;
        cursor.skip(|token| matches!(token, Token::Separator(_) | Token::Quote('"')));
        if cursor.eat(closer) {
            return Ok(points);
        }
        let start = *cursor;
        if start.token != Token::Number {
            return Err(unexpected(&start, "the number of a vertex, or a closing bracket"));
        }
        let point = number::natural(cursor, budget).map_err(|error| match error.kind() {
            ErrorKind::InvalidElement => unexpected(&start, "a whole number"),
            _ => error,
        })?;
        let point = point.to_u64().unwrap_or(u64::MAX);
        if point > budget.limit(Limit::Vertices) {
            let what = format!("vertex {}", excerpt(start.lexeme()));
            budget.allow(Limit::Vertices, point, what).map_err(|error| start.locate(error))?;
        }
        claim.push(&mut points, point as Vertex)?;
    }
}

fn unexpected(cursor: &Cursor, wanted: &str) -> Error {
    cursor.locate(invalid(format!("expected {wanted}, but found {}", cursor.quoted())))
}
