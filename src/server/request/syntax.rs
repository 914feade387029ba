//! The ways in which a parameter can be written. Each knows how to read it and how to describe it.

use std::marker::PhantomData;
use std::ops::RangeInclusive;

use serde_json::Value;
use utoipa::IntoParams;
use utoipa::openapi::path::{Parameter, ParameterBuilder, ParameterIn, ParameterStyle};
use utoipa::openapi::{
    ArrayBuilder, KnownFormat, ObjectBuilder, RefOr, Required, Schema, SchemaFormat, Type,
};

use super::accept::Offer;
use super::choices::Choices;
use super::format::Format;
use super::path::Size;
use super::query::{Pairs, Parameters, choice, integer};
use crate::error::excerpt;
use crate::limits::MOST_EXACT;
use crate::server::number;
use crate::server::problem::{Problem, Result};
use crate::server::schemas::one_of_strings;

pub trait Syntax: Sized {
    type Value;

    fn read(self, name: &'static str, pairs: &mut Pairs) -> Result<Self::Value>;

    /// Completes the description of the parameter, which has its name and its meaning.
    fn describe(self, parameter: ParameterBuilder) -> Vec<Parameter>;

    /// The value in the operation's example request.
    fn example<T: Into<Value>>(self, value: T) -> Example<Self, T> {
        Example(self, value)
    }
}

/// Lets the type of a field decide that of its syntax.
pub fn of_type<T, S: Syntax<Value = T>>(syntax: S) -> S {
    syntax
}

/// The name of the parameter that a field stands for.
pub fn name_of(field: &'static str) -> &'static str {
    field.trim_start_matches("r#")
}

pub fn described(name: &str, lines: &[&str]) -> ParameterBuilder {
    let meaning = lines.iter().map(|line| line.trim()).collect::<Vec<_>>().join("\n");
    let parameter = ParameterBuilder::new().name(name).description(Some(meaning));
    parameter.parameter_in(ParameterIn::Query).required(Required::False)
}

fn with_schema(parameter: ParameterBuilder, schema: impl Into<RefOr<Schema>>) -> Vec<Parameter> {
    vec![parameter.schema(Some(schema)).build()]
}

pub struct Example<S, T>(S, T);

impl<S: Syntax, T: Into<Value>> Syntax for Example<S, T> {
    type Value = S::Value;

    fn read(self, name: &'static str, pairs: &mut Pairs) -> Result<S::Value> {
        self.0.read(name, pairs)
    }

    fn describe(self, parameter: ParameterBuilder) -> Vec<Parameter> {
        self.0.describe(parameter.example(Some(self.1.into())))
    }
}

/// A whole number. A range that ends at `u64::MAX` leaves it to a limit to refuse large values.
pub struct Whole(pub RangeInclusive<u64>);

impl Whole {
    pub fn or(self, default: u64) -> WholeOr {
        WholeOr(self, default)
    }

    fn schema(self) -> ObjectBuilder {
        let (least, most) = self.0.into_inner();
        let schema = ObjectBuilder::new().schema_type(Type::Integer).minimum(Some(least));
        let int64 = SchemaFormat::KnownFormat(KnownFormat::Int64);
        schema.format(Some(int64)).maximum((most < u64::MAX).then_some(most))
    }
}

impl Syntax for Whole {
    type Value = Option<u64>;

    fn read(self, name: &'static str, pairs: &mut Pairs) -> Result<Option<u64>> {
        pairs.one(name)?.map(|text| integer(name, &text, self.0)).transpose()
    }

    fn describe(self, parameter: ParameterBuilder) -> Vec<Parameter> {
        // With no limit to refuse it, a number past 64 bits is taken too.
        let schema =
            if *self.0.end() == u64::MAX { self.schema().format(None) } else { self.schema() };
        with_schema(parameter, schema)
    }
}

/// A whole number with a default.
pub struct WholeOr(Whole, u64);

impl Syntax for WholeOr {
    type Value = u64;

    fn read(self, name: &'static str, pairs: &mut Pairs) -> Result<u64> {
        Ok(self.0.read(name, pairs)?.unwrap_or(self.1))
    }

    fn describe(self, parameter: ParameterBuilder) -> Vec<Parameter> {
        with_schema(parameter, self.0.schema().default(Some(self.1.into())))
    }
}

/// An integer of either sign, which must be given.
pub struct Signed;

impl Syntax for Signed {
    type Value = i64;

    fn read(self, name: &'static str, pairs: &mut Pairs) -> Result<i64> {
        let text =
            pairs.one(name)?.ok_or_else(|| Problem::parameter(format!("{name} is missing")))?;
        let (sign, digits) = text.strip_prefix('-').map_or((1, &*text), |digits| (-1, digits));
        let size = number::whole(digits).filter(|&size| size <= MOST_EXACT).ok_or_else(|| {
            let text = excerpt(&text);
            Problem::parameter(format!("{name} is \"{text}\": use an integer below 2^53 in size"))
        })?;
        Ok(sign * size as i64)
    }

    fn describe(self, parameter: ParameterBuilder) -> Vec<Parameter> {
        let schema = Whole(0..=MOST_EXACT).schema().minimum(Some(-(MOST_EXACT as i64)));
        with_schema(parameter.required(Required::True), schema)
    }
}

/// A [`Size`], which the handler will hold against a limit.
pub struct Vertices;

impl Syntax for Vertices {
    type Value = Option<Size>;

    fn read(self, name: &'static str, pairs: &mut Pairs) -> Result<Option<Size>> {
        pairs.one(name)?.map(|text| Size::read(name, &text)).transpose()
    }

    fn describe(self, parameter: ParameterBuilder) -> Vec<Parameter> {
        with_schema(parameter, Whole(1..=u64::MAX).schema())
    }
}

pub struct Text;

impl Syntax for Text {
    type Value = Option<String>;

    fn read(self, name: &'static str, pairs: &mut Pairs) -> Result<Option<String>> {
        pairs.one(name)
    }

    fn describe(self, parameter: ParameterBuilder) -> Vec<Parameter> {
        with_schema(parameter, ObjectBuilder::new().schema_type(Type::String))
    }
}

/// One of the names of a table of [`Choices`].
pub struct One<T>(PhantomData<T>);

pub fn one<T>() -> One<T> {
    One(PhantomData)
}

impl<T: Choices> Syntax for One<T> {
    type Value = Option<T>;

    fn read(self, name: &'static str, pairs: &mut Pairs) -> Result<Option<T>> {
        pairs.one(name)?.map(|text| choice(name, &text, &T::choices())).transpose()
    }

    fn describe(self, parameter: ParameterBuilder) -> Vec<Parameter> {
        with_schema(parameter, T::reference())
    }
}

/// The same, with what is taken without one.
pub struct OneOr<T>(pub T);

impl<T: Choices> Syntax for OneOr<T> {
    type Value = T;

    fn read(self, name: &'static str, pairs: &mut Pairs) -> Result<T> {
        Ok(one().read(name, pairs)?.unwrap_or(self.0))
    }

    fn describe(self, parameter: ParameterBuilder) -> Vec<Parameter> {
        with_schema(parameter, T::reference())
    }
}

/// A comma list of such names. The parameter may also be repeated.
pub struct Several<T>(PhantomData<T>);

pub fn several<T>() -> Several<T> {
    Several(PhantomData)
}

impl<T: Choices> Syntax for Several<T> {
    type Value = Option<Vec<T>>;

    fn read(self, name: &'static str, pairs: &mut Pairs) -> Result<Option<Vec<T>>> {
        let lists = pairs.all(name);
        let items = lists.iter().flat_map(|list| list.split(',')).filter(|item| !item.is_empty());
        let chosen = items.map(|text| choice(name, text, &T::choices()));
        (!lists.is_empty()).then(|| chosen.collect()).transpose()
    }

    fn describe(self, parameter: ParameterBuilder) -> Vec<Parameter> {
        describe_comma_list(parameter, T::reference())
    }
}

/// The parts of a partition, such as `1,1,22`, `[1, 1, 22]` or `1^2 22`. Here alone an exponent
/// counts equal parts. The parameter may also be repeated.
pub struct Partition;

impl Partition {
    /// The exponents are expanded before any limit is known, so this bounds their memory.
    const MOST_PARTS: u64 = 100_000;
}

impl Syntax for Partition {
    type Value = Option<Vec<u64>>;

    fn read(self, name: &'static str, pairs: &mut Pairs) -> Result<Option<Vec<u64>>> {
        let (lists, mut parts) = (pairs.all(name), Vec::new());
        let items = lists.iter().flat_map(|list| list.trim_matches(['[', ']']).split([',', ' ']));
        for item in items.filter(|item| !item.is_empty()) {
            let (part, times) = item.split_once('^').unwrap_or((item, "1"));
            let times = integer(name, times, 0..=Self::MOST_PARTS)?;
            if parts.len() as u64 + times > Self::MOST_PARTS {
                let most = Self::MOST_PARTS;
                return Err(Problem::parameter(format!("{name} has more than {most} parts")));
            }
            parts.extend(std::iter::repeat_n(integer(name, part, 1..=MOST_EXACT)?, times as usize));
        }
        Ok((!lists.is_empty()).then_some(parts))
    }

    fn describe(self, parameter: ParameterBuilder) -> Vec<Parameter> {
        describe_comma_list(parameter, Whole(1..=MOST_EXACT).schema())
    }
}

fn describe_comma_list(
    parameter: ParameterBuilder,
    item: impl Into<RefOr<Schema>>,
) -> Vec<Parameter> {
    let parameter = parameter.style(Some(ParameterStyle::Form)).explode(Some(false));
    with_schema(parameter, ArrayBuilder::new().items(item.into()))
}

/// One of these formats: by name, or else by `Accept`. The first is the default.
pub struct Formats(pub &'static [Format]);

impl Syntax for Formats {
    type Value = Offer;

    fn read(self, name: &'static str, pairs: &mut Pairs) -> Result<Offer> {
        let named = || Vec::from_iter(self.0.iter().map(|&format| (format.name(), format)));
        Ok(match pairs.one(name)? {
            Some(text) => Offer::Named(choice(name, &text, &named())?),
            None => Offer::Negotiable { formats: self.0, accept: pairs.accept() },
        })
    }

    fn describe(self, parameter: ParameterBuilder) -> Vec<Parameter> {
        let meanings =
            self.0.iter().map(|format| format!("`{}` ({})", format.name(), format.purpose()));
        let meaning = format!("{}. It overrides `Accept`.", Vec::from_iter(meanings).join(", "));
        let names = one_of_strings(self.0.iter().map(|format| format.name()));
        with_schema(parameter.description(Some(meaning)), names)
    }
}

/// All the parameters of another set.
pub struct Set<T>(PhantomData<T>);

pub fn set<T>() -> Set<T> {
    Set(PhantomData)
}

impl<T: Parameters + IntoParams> Syntax for Set<T> {
    type Value = T;

    fn read(self, _: &'static str, pairs: &mut Pairs) -> Result<T> {
        T::read(pairs)
    }

    fn describe(self, _: ParameterBuilder) -> Vec<Parameter> {
        T::into_params(|| None)
    }
}
