//! A subgroup by its action on cosets: a Stallings graph, or a pair of permutations.

use num_traits::ToPrimitive;
use serde::Deserialize;

use super::token::{Cursor, Token};
use super::{json, number};
use crate::budget::Cost;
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
    budget.claim_for_good(Cost::each(raw.len() as u64, 2, 3))?;
    if let (true, Ok(Plain { a, b })) = (raw.starts_with('{'), serde_json::from_str(raw)) {
        return Subgroup::from_graph(&a, &b, budget);
    }
    let [a, b] = json::fields(raw, ["a", "b"], budget)?;
    let read = |raw, name| images(raw, budget).map_err(|error| error.within(name));
    Subgroup::from_graph(&read(a, "a")?, &read(b, "b")?, budget)
}

/// Reads the permutations of a and b, or of s and t. The subgroup is the stabiliser of 1.
pub(super) fn permutations(raw: &str, budget: &Budget) -> Result<Subgroup> {
    let (names, raws) = match json::optional_fields(raw, ["a", "b", "s", "t", "S", "T"], budget)? {
        [Some(a), Some(b), None, None, None, None] => (["a", "b"], [a, b]),
        [None, None, Some(s), Some(t), None, None] | [None, None, None, None, Some(s), Some(t)] => {
            (["s", "t"], [s, t])
        }
        _ => return Err(json::invalid("give the two fields a and b, or else s and t")),
    };
    let read = |i: usize| permutation(raws[i], budget).map_err(|e| e.within(names[i]));
    stabiliser(read(0)?, read(1)?, names, budget).map_err(|error| {
        match raws.into_iter().find_map(unparted_cycle) {
            Some(digits) if error.kind() == ErrorKind::InvalidGraph => invalid(format!(
                "{error}; ({}) is read as one point: separate the points of a cycle, as in (1,2)",
                excerpt(digits)
            )),
            _ => error,
        }
    })
}

/// The digits of a cycle such as `(123)`.
fn unparted_cycle(raw: &str) -> Option<&str> {
    let mut cycles = raw.split('(').filter_map(|rest| Some(rest.split_once(')')?.0));
    cycles.find(|cycle| cycle.len() > 1 && cycle.bytes().all(|byte| byte.is_ascii_digit()))
}

fn stabiliser(
    mut a: Vec<Vertex>,
    mut b: Vec<Vertex>,
    names: [&str; 2],
    budget: &Budget,
) -> Result<Subgroup> {
    let degree = a.len().max(b.len()).max(1) as Vertex;
    budget.claim_for_good(Cost::each(degree.into(), 8, 20))?;
    for images in [&mut a, &mut b] {
        images.extend(images.len() as Vertex + 1..=degree);
    }
    require_order(&a, 2, names[0])?;
    if names[1] == "t" {
        // T = ab, so b = aT, and permutations act on the right.
        b = a.iter().map(|&v| b[v as usize - 1]).collect();
    }
    require_order(&b, 3, if names[1] == "t" { "(s*t)" } else { "b" })?;
    Subgroup::from_graph(&a, &b, budget)
}

fn invalid(detail: String) -> Error {
    Error::new(ErrorKind::InvalidGraph, detail)
}

fn require_order(images: &[Vertex], order: usize, name: &str) -> Result<()> {
    let power = |v| (0..order).fold(v, |v: Vertex, _| images[v as usize - 1]);
    match (1..=images.len() as Vertex).find(|&v| power(v) != v) {
        None => Ok(()),
        Some(v) => Err(invalid(format!(
            "{name}^{order} must be the identity, but it moves {v} to {}",
            power(v)
        ))),
    }
}

/// The images of 1, 2, …, from cycles or from a list of them.
fn permutation(raw: &str, budget: &Budget) -> Result<Vec<Vertex>> {
    let text = json::unquoted(raw);
    let first = Cursor::new(&text, 0);
    let mut inside = first.next();
    inside.skip_breaks();
    let images = match (first.token, inside.token) {
        (Token::Open('['), Token::Open(_)) => cycles(inside, Token::Close('['), budget)?,
        (Token::Open('(') | Token::End, _) => cycles(first, Token::End, budget)?,
        _ => images(&text, budget)?,
    };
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
fn cycles(mut cursor: Cursor, closer: Token, budget: &Budget) -> Result<Vec<Vertex>> {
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
        let cycle = points(&mut cursor, Token::Close(bracket), budget)?;
        let most = cycle.iter().max().map_or(0, |&v| v as usize);
        if most > images.len() {
            budget.claim_for_good(Cost::each((most - images.len()) as u64, 9, 10))?;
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
fn images(raw: &str, budget: &Budget) -> Result<Vec<Vertex>> {
    budget.claim_for_good(Cost::each(raw.len() as u64, 2, 2))?;
    if let Ok(images) = serde_json::from_str(raw) {
        return Ok(images);
    }
    let text = json::unquoted(raw);
    let mut cursor = Cursor::new(&text, 0);
    let closer = if cursor.eat(Token::Open('[')) { Token::Close('[') } else { Token::End };
    let images = points(&mut cursor, closer, budget)?;
    cursor.skip(|token| matches!(token, Token::Separator(_)));
    if cursor.token == Token::End { Ok(images) } else { Err(unexpected(&cursor, "nothing more")) }
}

/// Numbers up to and including `closer`.
fn points(cursor: &mut Cursor, closer: Token, budget: &Budget) -> Result<Vec<Vertex>> {
    let mut points = Vec::new();
    loop {
        budget.claim_for_good(Cost::each(1, 8, 60))?;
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
        points.push(point as Vertex);
    }
}

fn unexpected(cursor: &Cursor, wanted: &str) -> Error {
    cursor.locate(invalid(format!("expected {wanted}, but found {}", cursor.quoted())))
}
