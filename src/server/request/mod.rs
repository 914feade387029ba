//! Reading a request: its path, query and body. Whatever is not understood is refused.

mod body;
mod format;
mod parameters;
mod query;

pub use body::Document;
pub use format::{DistributionFormats, Format, ListFormats, SubgroupFormats, TableFormats};
pub use parameters::{Filter, InClass, Include, Part, Parts, Sameness, Size, Subject};
pub use query::Query;
