//! The forms that an answer can take.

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
const FORMATS: [(Format, &str, &str, &str); 8] = [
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

    pub fn purpose(self) -> &'static str {
        FORMATS[self as usize].3
    }
}
