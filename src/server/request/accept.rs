//! Choosing a format by the `Accept` header (RFC 9110, section 12.5.1).

use std::cmp::Reverse;

use mediatype::names::{_STAR, Q};
use mediatype::{MediaType, MediaTypeList, ReadParams};

use super::format::Format;

/// The formats in which a request may be answered.
pub enum Offer {
    /// The one that `format=` names.
    Named(Format),
    /// Those of the route, its default first, and what the caller accepts.
    Negotiable { formats: &'static [Format], accept: String },
}

/// How much of what was asked for a format can hold.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    /// The request would be refused in it.
    Not,
    /// It would leave something out, so it is for a caller who accepts nothing better.
    Partly,
    Wholly,
}

impl Offer {
    /// The named format, or else the best fit that the caller accepts, or else the default.
    pub fn settle(&self, fit: impl Fn(Format) -> Fit) -> Format {
        let (formats, accept) = match self {
            Self::Named(format) => return *format,
            Self::Negotiable { formats, accept } => (formats, accept),
        };
        let ranges: Vec<_> = MediaTypeList::new(accept).filter_map(Result::ok).collect();
        let rated = formats.iter().filter_map(|&format| {
            let (fit, preference) = (fit(format), preference(format, &ranges)?);
            (fit > Fit::Not && preference.0 > 0).then_some((format, (fit, preference)))
        });
        // Of equals the first is taken, which is the default if it is among them.
        rated.min_by_key(|&(_, rating)| Reverse(rating)).map_or(formats[0], |(format, _)| format)
    }
}

/// The weight, in thousandths, of the most specific range that covers `format`. Between equal
/// weights a type that is spelt out comes before a wildcard, and an earlier before a later.
fn preference(format: Format, ranges: &[MediaType]) -> Option<(u16, usize, Reverse<usize>)> {
    let offered = MediaType::parse(format.media_type()).ok()?;
    let covering = ranges.iter().enumerate().filter_map(|(place, range)| {
        let is_wild = |kind| range.ty == kind && range.subty == _STAR;
        let covers = [is_wild(_STAR), is_wild(offered.ty), range.essence() == offered];
        let specificity = covers.into_iter().position(|covers| covers)?;
        let weight = range.get_param(Q).and_then(|q| q.unquoted_str().parse::<f32>().ok());
        Some(((1000.0 * weight.unwrap_or(1.0)).ceil() as u16, specificity, Reverse(place)))
    });
    covering.max_by_key(|&(weight, specificity, place)| (specificity, weight, place))
}
