//! What users type: words, matrices, lists of them, names and JSON documents.

mod action;
mod document;
mod encoding;
mod grammar;
mod heading;
mod json;
mod letters;
mod list;
mod matrices;
mod name;
mod number;
mod table;
mod token;

pub(crate) use encoding::decode;
pub(crate) use json::{fields, items};
pub(crate) use name::name;

use crate::{Budget, Element, Error, ErrorKind, Result, Subgroup};

/// Reads a subgroup: a list of generators as for [`elements`], a name such as `Gamma0(11)`, or a
/// JSON object with one of `generators`, `graph`, `permutations` and `name`. The object may be a
/// whole response of the service, whose other fields are then checked.
///
/// ```
/// use psl2z::{Budget, notation};
///
/// let budget = Budget::default();
/// let h = notation::subgroup("[[1, 2], [0, 1]], S*T^-2*S", &budget)?;
/// assert_eq!(h, notation::subgroup("Gamma(2)", &budget)?);
/// let action = r#"{"permutations": {"a": "(1,2)", "b": "()"}}"#;
/// assert_eq!(notation::subgroup(action, &budget)?.index(), Some(2));
/// # Ok::<(), psl2z::Error>(())
/// ```
///
/// # Errors
///
/// Those of [`elements`]; [`ErrorKind::InvalidGraph`] for a graph or permutations that describe no
/// subgroup; [`ErrorKind::InvalidDocument`] for an empty text, an unknown name, or a field that is
/// unknown, repeated or false.
pub fn subgroup(text: &str, budget: &Budget) -> Result<Subgroup> {
    let value = text.trim_matches(token::is_blank);
    if value.is_empty() {
        Err(json::expected("generators, a name such as Gamma0(11) or a JSON object", value))
    } else if json::is_object(value) {
        document::read(value, budget)
    } else if is_url_encoded(value) {
        Err(json::invalid("this text is URL-encoded: send it as it was typed, without % escapes"))
    } else if name::is_name(&json::unquoted(value)) {
        name(value, budget)
    } else {
        generators(text, budget).map_err(|error| match text.find(['{', '[']) {
            Some(i) if error.kind() == ErrorKind::InvalidElement && json::has_key(&text[i..]) => {
                json::expected("a JSON object with no comment, fence or quote around it", value)
            }
            _ => error,
        })
    }
}

/// Whether `text` is like `generators=ab%2Cba`, and not like PARI's `%12=ab`.
fn is_url_encoded(text: &str) -> bool {
    let is_safe = |byte: u8| byte.is_ascii_alphanumeric() || b"%&=+-_.~*()".contains(&byte);
    let is_escape = |rest: &str| {
        rest.bytes().take_while(u8::is_ascii_hexdigit).nth(1).is_some()
            && !rest.trim_start_matches(|c: char| c.is_ascii_digit()).starts_with('=')
    };
    text.contains('%') && text.bytes().all(is_safe) && text.split('%').skip(1).any(is_escape)
}

/// The subgroup that a list generates.
pub(crate) fn generators(text: &str, budget: &Budget) -> Result<Subgroup> {
    Subgroup::generated_by(&list::read(text, "generator", budget)?, budget)
}

/// Reads a list of words and matrices, from plain text, CSV or JSON. The empty text is the
/// identity, and `[]` is the empty list.
///
/// ```
/// use psl2z::{Budget, notation};
///
/// let budget = Budget::default();
/// let list = notation::elements("⟨aba⁻¹b⁻¹, S*T^2, [2, 1; 1, 1]⟩", &budget)?;
/// assert_eq!(list[1].word(&budget)?.to_string(), "bab");
/// assert_eq!(notation::elements("ab, abc", &budget).unwrap_err().position(), Some(7));
/// # Ok::<(), psl2z::Error>(())
/// ```
///
/// # Errors
///
/// [`ErrorKind::InvalidElement`], with the element and the [position](crate::notation#positions) of the fault;
/// [`ErrorKind::InvalidDocument`] for JSON of another shape; [`ErrorKind::LimitExceeded`] for too
/// many digits or brackets.
pub fn elements(text: &str, budget: &Budget) -> Result<Vec<Element>> {
    list::read(text, "element", budget)
}

/// Reads one word or matrix.
///
/// ```
/// use psl2z::{Budget, notation};
///
/// let budget = Budget::default();
/// let g = notation::element("(ab)^(10^20)", &budget)?;
/// assert_eq!(g.matrix(&budget)?.to_string(), "[[1, 100000000000000000000], [0, 1]]");
/// # Ok::<(), psl2z::Error>(())
/// ```
///
/// # Errors
///
/// Those of [`elements`], and [`ErrorKind::InvalidElement`] unless there is exactly one.
pub fn element(text: &str, budget: &Budget) -> Result<Element> {
    match <[Element; 1]>::try_from(elements(text, budget)?) {
        Ok([element]) => Ok(element),
        Err(list) => Err(Error::new(
            ErrorKind::InvalidElement,
            format!("expected one element, but found a list of {}", list.len()),
        )),
    }
}
