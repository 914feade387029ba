//! The forms that an answer can take, and which of them each kind of route offers.

use utoipa::IntoParams;
use utoipa::openapi::path::{Parameter, ParameterBuilder, ParameterIn};

use crate::server::schemas::one_of_strings;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Json,
    Ndjson,
    Csv,
    Bfile,
    Svg,
    Dot,
    Gap,
    Sage,
}

/// Each format with its name, its content type and what it is for.
pub const FORMATS: [(Format, &str, &str, &str); 8] = [
    (Format::Json, "json", "application/json", "the default"),
    (Format::Ndjson, "ndjson", "application/x-ndjson", "streamed, one subgroup a line"),
    (Format::Csv, "csv", "text/csv; charset=utf-8", "a table with a header line"),
    (Format::Bfile, "bfile", "text/plain; charset=utf-8", "an OEIS b-file"),
    (Format::Svg, "svg", "image/svg+xml", "a picture of one subgroup"),
    (Format::Dot, "dot", "text/vnd.graphviz; charset=utf-8", "one subgroup for Graphviz"),
    (Format::Gap, "gap", "text/x-gap; charset=utf-8", "GAP code for one subgroup"),
    (Format::Sage, "sage", "text/x-sage; charset=utf-8", "Sage code for one subgroup"),
];

impl Format {
    pub fn named(name: &str) -> Option<Self> {
        FORMATS.iter().find(|row| row.1 == name).map(|row| row.0)
    }

    pub fn name(self) -> &'static str {
        FORMATS[self as usize].1
    }

    pub fn content_type(self) -> &'static str {
        FORMATS[self as usize].2
    }

    pub fn media_type(self) -> &'static str {
        self.content_type().trim_end_matches("; charset=utf-8")
    }

    /// Whether a list in this format is sent as it is computed.
    pub fn is_streamed(self) -> bool {
        matches!(self, Self::Ndjson | Self::Csv)
    }

    /// Whether it has room for one subgroup only.
    pub fn is_single(self) -> bool {
        matches!(self, Self::Svg | Self::Dot | Self::Gap | Self::Sage)
    }

    /// The offer that an `Accept` header rates highest, the first among equals, or else JSON.
    pub(super) fn preferred(accept: &str, offered: &[Self]) -> Self {
        let rated = accept.split(',').filter_map(|range| {
            let mut parts = range.split(';').map(str::trim);
            let media_type = parts.next()?;
            let format =
                offered.iter().find(|f| media_type.eq_ignore_ascii_case(f.media_type()))?;
            let quality = parts.find_map(|part| part.strip_prefix("q=")?.parse().ok());
            Some((*format, quality.unwrap_or(1.0f32)))
        });
        rated.fold((Self::Json, 0.0), |best, next| if next.1 > best.1 { next } else { best }).0
    }
}

macro_rules! offers {
    ($($offer:ident: $($format:ident),*;)*) => {$(
        pub struct $offer;

        impl $offer {
            pub const OFFERED: &[Format] = &[$(Format::$format),*];
        }

        impl IntoParams for $offer {
            fn into_params(_: impl Fn() -> Option<ParameterIn>) -> Vec<Parameter> {
                vec![parameter(Self::OFFERED)]
            }
        }
    )*};
}

offers! {
    TableFormats: Json, Csv, Bfile;
    DistributionFormats: Json, Csv;
    SubgroupFormats: Json, Svg, Dot, Gap, Sage;
    ListFormats: Json, Ndjson, Csv, Svg, Dot, Gap, Sage;
}

fn parameter(offered: &[Format]) -> Parameter {
    let rows = offered.iter().map(|&format| FORMATS[format as usize]);
    let meanings: Vec<_> = rows.clone().map(|row| format!("`{}` ({})", row.1, row.3)).collect();
    ParameterBuilder::new()
        .name("format")
        .parameter_in(ParameterIn::Query)
        .description(Some(format!("{}. It overrides `Accept`.", meanings.join(", "))))
        .schema(Some(one_of_strings(rows.map(|row| row.1))))
        .build()
}
