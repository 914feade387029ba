//! The parameters that several routes share.

use axum::extract::{FromRequestParts, RawPathParams};
use axum::http::request;
use utoipa::IntoParams;

use super::Format;
use super::query::{Query, choice, integer};
use crate::enumerate::UpTo;
use crate::error::excerpt;
use crate::limits::MOST_EXACT;
use crate::server::problem::{Problem, Result};
use crate::server::schemas::{self, ClassName};
use crate::{Class, Limit, Limits, TypeFilter};

#[derive(IntoParams)]
#[into_params(parameter_in = Path)]
pub struct InClass {
    /// The class of subgroups.
    #[param(value_type = ClassName, example = "finite-index")]
    pub class: Class,
}

#[derive(IntoParams)]
#[into_params(parameter_in = Path)]
pub struct Subject {
    /// The class of subgroups.
    #[param(value_type = ClassName, example = "finite-index")]
    pub class: Class,
    /// The number of vertices of the Stallings graph, which at finite index is the index. `1e6`
    /// and `1_000_000` are read too.
    #[param(value_type = u64, minimum = 1, example = 6)]
    pub n: Size,
}

/// A size that has yet to meet its limit.
pub struct Size {
    value: u64,
    typed: String,
}

impl Size {
    pub fn read(name: &str, text: &str) -> Result<Self> {
        Ok(Self { value: integer(name, text, 1..=u64::MAX)?, typed: excerpt(text) })
    }

    pub fn within(&self, limit: Limit, limits: &Limits) -> Result<u64> {
        limits.allow(limit, self.value, format_args!("the size {self}"))?;
        Ok(self.value)
    }

    pub fn at_most(&self, most: u64) -> Option<u64> {
        (self.value <= most).then_some(self.value)
    }
}

impl std::fmt::Display for Size {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.typed)
    }
}

async fn segments(parts: &mut request::Parts) -> Result<RawPathParams> {
    let segments = RawPathParams::from_request_parts(parts, &()).await;
    segments.map_err(|_| Problem::parameter("the path is not UTF-8 once its escapes are decoded"))
}

fn segment(segments: &RawPathParams, place: usize) -> &str {
    segments.iter().nth(place).map_or("", |(_, text)| text)
}

impl<S: Sync> FromRequestParts<S> for InClass {
    type Rejection = Problem;

    async fn from_request_parts(parts: &mut request::Parts, _: &S) -> Result<Self> {
        Ok(Self { class: segment(&segments(parts).await?, 0).parse()? })
    }
}

impl<S: Sync> FromRequestParts<S> for Subject {
    type Rejection = Problem;

    async fn from_request_parts(parts: &mut request::Parts, _: &S) -> Result<Self> {
        let path = segments(parts).await?;
        Ok(Self { class: segment(&path, 0).parse()?, n: Size::read("n", segment(&path, 1))? })
    }
}

#[derive(IntoParams)]
#[into_params(parameter_in = Query)]
pub struct Filter {
    /// Keep the subgroups with this many free factors of order 2.
    #[param(maximum = 9007199254740991u64)]
    order2: Option<u64>,
    /// Keep the subgroups with this many free factors of order 3.
    #[param(maximum = 9007199254740991u64)]
    order3: Option<u64>,
    /// Keep the subgroups whose free factor has this rank.
    #[param(maximum = 9007199254740991u64)]
    rank: Option<u64>,
}

impl Filter {
    pub fn read(query: &mut Query) -> Result<TypeFilter> {
        let mut part = |name| query.integer(name, 0..=MOST_EXACT);
        let read = Self { order2: part("order2")?, order3: part("order3")?, rank: part("rank")? };
        Ok(TypeFilter { order2: read.order2, order3: read.order3, rank: read.rank })
    }
}

#[derive(IntoParams)]
#[into_params(parameter_in = Query)]
pub struct Sameness {
    /// `conjugacy` takes one subgroup from each conjugacy class. It does not apply to `all` and
    /// `free`, where conjugation changes the size.
    #[param(value_type = Option<schemas::UpTo>)]
    up_to: Option<UpTo>,
}

impl Sameness {
    pub const CHOICES: [(&str, UpTo); 2] =
        [("equality", UpTo::Equality), ("conjugacy", UpTo::Conjugacy)];

    pub fn read(query: &mut Query) -> Result<UpTo> {
        let read = Self { up_to: query.choice("up_to", &Self::CHOICES)? };
        Ok(read.up_to.unwrap_or(UpTo::Equality))
    }
}

/// An optional part of a subgroup in an answer.
#[derive(Clone, Copy)]
pub enum Part {
    Graph = 1,
    Basis = 2,
    Geometry = 4,
    Cusps = 8,
    Cosets = 16,
}

/// A set of [`Part`]s.
#[derive(Clone, Copy, Debug)]
pub struct Parts(u8);

impl Parts {
    pub fn has(self, part: Part) -> bool {
        self.0 & part as u8 != 0
    }

    /// Whether some part takes more work than copying the graph.
    pub fn need_work(self) -> bool {
        self.0 > Part::Graph as u8
    }
}

#[derive(IntoParams)]
#[into_params(parameter_in = Query)]
pub struct Include {
    /// The optional parts of each subgroup, as a comma list. The default is `graph`. CSV has
    /// columns for `graph` and `geometry` only, and by default for neither.
    #[param(value_type = Option<Vec<schemas::Part>>, style = Form, explode = false)]
    include: Vec<String>,
}

impl Include {
    /// The first four are those that a row of CSV has room for.
    pub const CHOICES: [(&str, u8); 7] = [
        ("none", 0),
        ("all", u8::MAX),
        ("graph", Part::Graph as u8),
        ("geometry", Part::Geometry as u8),
        ("basis", Part::Basis as u8),
        ("cusps", Part::Cusps as u8),
        ("cosets", Part::Cosets as u8),
    ];

    pub fn read(query: &mut Query, format: Format) -> Result<Parts> {
        let Self { include } = Self { include: query.all("include") };
        let (choices, default) = match format {
            Format::Csv => (&Self::CHOICES[..4], 0),
            _ => (&Self::CHOICES[..], Part::Graph as u8),
        };
        let names = include.iter().flat_map(|list| list.split(',')).filter(|name| !name.is_empty());
        let mut sets = names.map(|name| choice("include", name, choices));
        let start = if include.is_empty() { default } else { 0 };
        sets.try_fold(start, |union, set| Ok(union | set?)).map(Parts)
    }
}
