//! What the exports share: lists that are broken into lines, and the text as one string.

use std::fmt::Display;

use crate::budget::{Cost, Pace};
use crate::drawing::summary;
use crate::group::Letter;
use crate::notation::output::Output;
use crate::{Budget, Element, Error, ErrorKind, Lift, Result, Subgroup};

/// The text that `write` writes.
pub(super) fn text(
    write: impl FnOnce(&mut Output) -> Result<()>,
    budget: &Budget,
) -> Result<String> {
    let mut out = Output::new(budget);
    write(&mut out)?;
    // The pieces and their copy exist together, and formatting them took its time.
    let length = out.len();
    let _copy = budget.claim(Cost::of::<u8>(length) + Cost::steps(length, Pace::Scan))?;
    String::from_utf8(out.finish().concat())
        .map_err(|error| Error::new(ErrorKind::Internal, error.to_string()))
}

/// A list in brackets, with line breaks between its items.
pub(super) fn list<T>(
    out: &mut Output,
    items: impl IntoIterator<Item = T>,
    mut write: impl FnMut(&mut Output, T) -> Result<()>,
) -> Result<()> {
    const WIDTH: usize = 72;
    let mut line_start = out.len();
    out.put("[")?;
    for (i, item) in items.into_iter().enumerate() {
        if out.len() - line_start > WIDTH {
            line_start = out.len();
            out.put(",\n  ")?;
        } else if i > 0 {
            out.put(", ")?;
        }
        write(out, item)?;
    }
    out.put("]")
}

pub(super) fn values(
    out: &mut Output,
    items: impl IntoIterator<Item = impl Display>,
) -> Result<()> {
    list(out, items, |out, item| write!(out, "{item}"))
}

pub(super) fn numbers(out: &mut Output, items: impl IntoIterator<Item = u32>) -> Result<()> {
    list(out, items, |out, number| out.put(itoa::Buffer::new().format(number)))
}

/// The list of the ends of the edges with one letter.
pub(super) fn edges(out: &mut Output, subgroup: &Subgroup, letter: Letter) -> Result<()> {
    numbers(out, subgroup.graph().rows().iter().map(|row| row[letter as usize]))
}

/// The list of the elements' matrices, with their signs.
pub(super) fn signed_matrices(
    out: &mut Output,
    elements: &[Element],
    budget: &Budget,
) -> Result<()> {
    list(out, elements, |out, g| {
        let [[p, q], [r, s]] = g.matrix_of_any_length(budget)?.signed(g.sign());
        write!(out, "[[{p}, {q}], [{r}, {s}]]")
    })
}

/// Two lines of comment that say what a subgroup of SL₂(ℤ) is.
pub(super) fn signed_summary(lift: &Lift) -> String {
    let with = if lift.contains_minus_identity() { "with" } else { "without" };
    format!("a subgroup of SL2(Z) {with} -I.\n# Its image is {}", summary(lift.image()))
}
