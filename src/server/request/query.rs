//! The query string, read one parameter at a time.

use std::convert::Infallible;
use std::ops::RangeInclusive;

use axum::extract::FromRequestParts;
use axum::http::HeaderValue;
use axum::http::header::ACCEPT;
use axum::http::request::Parts;

use super::Format;
use crate::error::excerpt;
use crate::server::number;
use crate::server::problem::{Problem, Result};

/// A handler takes the parameters that it knows, and then [`Self::finish`] refuses the rest.
pub struct Query {
    pairs: Vec<(String, String)>,
    known: Vec<&'static str>,
    accept: Option<HeaderValue>,
}

impl<S: Sync> FromRequestParts<S> for Query {
    type Rejection = Infallible;

    async fn from_request_parts(parts: &mut Parts, _: &S) -> std::result::Result<Self, Infallible> {
        let query = parts.uri.query().unwrap_or_default();
        let pairs = form_urlencoded::parse(query.as_bytes()).into_owned().collect();
        Ok(Self { pairs, known: Vec::new(), accept: parts.headers.get(ACCEPT).cloned() })
    }
}

impl Query {
    /// Every value of a parameter that may be repeated.
    pub fn all(&mut self, name: &'static str) -> Vec<String> {
        self.known.push(name);
        self.pairs.extract_if(.., |(key, _)| key == name).map(|(_, value)| value).collect()
    }

    pub fn text(&mut self, name: &'static str) -> Result<Option<String>> {
        let mut values = self.all(name);
        if values.len() > 1 {
            let detail = format!("{name} is given {} times: give it once", values.len());
            return Err(Problem::parameter(detail));
        }
        Ok(values.pop())
    }

    pub fn integer(
        &mut self,
        name: &'static str,
        range: RangeInclusive<u64>,
    ) -> Result<Option<u64>> {
        self.text(name)?.map(|text| integer(name, &text, range)).transpose()
    }

    pub fn choice<T: Copy>(&mut self, name: &'static str, of: &[(&str, T)]) -> Result<Option<T>> {
        self.text(name)?.map(|text| choice(name, &text, of)).transpose()
    }

    /// One of `offered`: by `format=`, or else by `Accept`.
    pub fn format(&mut self, offered: &[Format]) -> Result<Format> {
        let named: Vec<_> = offered.iter().map(|&format| (format.name(), format)).collect();
        let chosen = self.choice("format", &named)?;
        let accept = self.accept.as_ref().and_then(|value| value.to_str().ok());
        Ok(chosen.unwrap_or_else(|| Format::preferred(accept.unwrap_or_default(), offered)))
    }

    pub fn finish(self) -> Result<()> {
        // Every route speaks JSON, so asking for it is no mistake.
        let mut unknown = self.pairs.iter().filter(|pair| pair.0 != "format" || pair.1 != "json");
        let Some((name, _)) = unknown.next() else { return Ok(()) };
        if name == "format" {
            return Err(Problem::parameter("this route answers in JSON only: leave out format"));
        }
        let known = if self.known.is_empty() { "none".into() } else { self.known.join(", ") };
        let name = excerpt(name);
        Err(Problem::parameter(format!(
            "there is no parameter \"{name}\": this route takes {known}"
        )))
    }
}

/// A range that ends at `u64::MAX` leaves it to a limit to refuse large values.
pub fn integer(name: &str, text: &str, range: RangeInclusive<u64>) -> Result<u64> {
    number::whole(text).filter(|value| range.contains(value)).ok_or_else(|| {
        let wanted = match range.into_inner() {
            (least, u64::MAX) => format!("{least} or more"),
            (least, most) => format!("from {least} to {most}"),
        };
        Problem::parameter(format!("{name} is \"{}\": use a whole number, {wanted}", excerpt(text)))
    })
}

/// Letter case and `-` for `_` do not matter.
pub fn choice<T: Copy>(name: &str, text: &str, of: &[(&str, T)]) -> Result<T> {
    let wanted = text.trim().to_ascii_lowercase().replace('-', "_");
    of.iter().find(|(option, _)| *option == wanted).map(|&(_, value)| value).ok_or_else(|| {
        let options = of.iter().map(|(option, _)| *option).collect::<Vec<_>>().join(", ");
        Problem::parameter(format!("{name} cannot be \"{}\" here: use {options}", excerpt(text)))
    })
}
