//! JSON, taken apart one level at a time.
//!
//! Values stay raw text until their reader is known, so no number passes through a float and no
//! depth of nesting recurses.

use std::borrow::Cow;
use std::fmt;

use serde::Deserializer;
use serde::de::{self, MapAccess, Visitor};
use serde_json::value::RawValue;

use crate::budget::Cost;
use crate::error::excerpt;
use crate::{Budget, Error, ErrorKind, Result};

pub(super) fn invalid(detail: impl Into<String>) -> Error {
    Error::new(ErrorKind::InvalidDocument, detail)
}

/// The raw values of an object that has exactly these fields.
pub(crate) fn fields<'a, const N: usize>(
    text: &'a str,
    names: [&str; N],
    budget: &Budget,
) -> Result<[&'a str; N]> {
    let values = optional_fields(text, names, budget)?;
    match values.iter().position(Option::is_none) {
        None => Ok(values.map(Option::unwrap_or_default)),
        Some(i) => Err(invalid(format!(
            "the field \"{}\" is missing: give {}",
            names[i],
            names.join(" and ")
        ))),
    }
}

/// The raw values of an object that has no fields but these.
pub(super) fn optional_fields<'a, const N: usize>(
    text: &'a str,
    names: [&str; N],
    budget: &Budget,
) -> Result<[Option<&'a str>; N]> {
    if !text.trim_start().starts_with('{') {
        return Err(expected(format_args!("a JSON object with {}", names.join(", ")), text));
    }
    budget.claim_for_good(Cost::each(text.len() as u64, 0, 2))?;
    let mut reader = serde_json::Deserializer::from_str(text);
    let values = reader.deserialize_map(Fields(names)).map_err(malformed)?;
    reader.end().map_err(malformed)?;
    Ok(values)
}

struct Fields<'n, const N: usize>([&'n str; N]);

impl<'a, const N: usize> Visitor<'a> for Fields<'_, N> {
    type Value = [Option<&'a str>; N];

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<M: MapAccess<'a>>(self, mut map: M) -> std::result::Result<Self::Value, M::Error> {
        let mut values = [None; N];
        while let Some(key) = map.next_key::<String>()? {
            let Some(i) = self.0.iter().position(|name| *name == key) else {
                let (key, names) = (excerpt(&key), self.0.join(", "));
                return Err(de::Error::custom(format!("unknown field \"{key}\" (known: {names})")));
            };
            if values[i].replace(map.next_value::<&RawValue>()?.get()).is_some() {
                return Err(de::Error::custom(format!("the field \"{key}\" is given twice")));
            }
        }
        Ok(values)
    }
}

/// The raw items of an array.
pub(crate) fn items<'a>(text: &'a str, budget: &Budget) -> Result<Vec<&'a str>> {
    if !text.trim_start().starts_with('[') {
        return Err(expected("a JSON array", text));
    }
    budget.claim_for_good(Cost::each(text.len() as u64, 0, 2))?;
    let mut reader = serde_json::Deserializer::from_str(text);
    let items = reader.deserialize_seq(Items(budget));
    budget.claim_for_good(Cost::default())?; // Fails if that is why the reading stopped.
    items.and_then(|items| reader.end().map(|()| items)).map_err(malformed)
}

struct Items<'b>(&'b Budget);

impl<'a> Visitor<'a> for Items<'_> {
    type Value = Vec<&'a str>;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("an array")
    }

    fn visit_seq<S: de::SeqAccess<'a>>(
        self,
        mut array: S,
    ) -> std::result::Result<Self::Value, S::Error> {
        let mut items = Vec::new();
        while let Some(item) = array.next_element::<&RawValue>()? {
            if items.len() == items.capacity() {
                self.0
                    .claim_for_good(Cost::each(items.len() as u64, 16, 20))
                    .map_err(de::Error::custom)?;
            }
            items.push(item.get());
        }
        Ok(items)
    }
}

/// The contents of `text`, if it is one JSON string.
pub(super) fn string(text: &str) -> Option<Cow<'_, str>> {
    let inside = text.strip_prefix('"')?.strip_suffix('"')?;
    // No early exit, so that this is vectorised.
    if inside.bytes().fold(false, |found, byte| found | (byte == b'\\') | (byte == b'"')) {
        serde_json::from_str::<String>(text).ok().map(Cow::Owned)
    } else {
        Some(inside.into())
    }
}

/// The contents of a JSON string, and any other text as it stands.
pub(super) fn unquoted(text: &str) -> Cow<'_, str> {
    string(text).unwrap_or(text.into())
}

/// Whether `text` opens like an object, well formed or not, rather than like a set `{ab, ba}`.
pub(super) fn is_object(text: &str) -> bool {
    let inside = text.strip_prefix('{').unwrap_or_default();
    inside.trim_start().starts_with(['}', '/']) || has_key(text)
}

pub(super) fn has_key(text: &str) -> bool {
    let in_key = |c: char| c.is_alphanumeric() || c.is_whitespace() || "_-\"'“”\\".contains(c);
    text.strip_prefix('{').is_some_and(|inside| inside.trim_start_matches(in_key).starts_with(':'))
}

pub(super) fn expected(what: impl fmt::Display, found: &str) -> Error {
    match found.trim() {
        "" => invalid(format!("expected {what}, but found nothing")),
        found => invalid(format!(
            "expected {what}, but found {}",
            excerpt(found).replace(char::is_control, " ")
        )),
    }
}

fn malformed(error: serde_json::Error) -> Error {
    invalid(if error.is_data() { error.to_string() } else { format!("malformed JSON: {error}") })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Limits;

    #[test]
    fn values_keep_their_text() {
        let budget = Budget::default();
        let text = r#" {"y": [1e999, {"z": "]"}], "\u0078": 12345678901234567890123} "#;
        let [x, y] = fields(text, ["x", "y"], &budget).unwrap();
        assert_eq!(x, "12345678901234567890123");
        assert_eq!(items(y, &budget).unwrap(), ["1e999", r#"{"z": "]"}"#]);
    }

    #[test]
    fn a_grant_that_runs_out_in_an_array_interrupts() {
        let budget = Budget::granted(Limits::default(), Cost { bytes: 1000, nanos: u64::MAX });
        let text = format!("[{}0]", "0,".repeat(1000));
        assert_eq!(items(&text, &budget).unwrap_err().kind(), ErrorKind::Interrupted);
    }
}
