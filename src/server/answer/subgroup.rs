//! An answer that is one subgroup, in any of its formats.

use axum::response::Response;

use super::whole::computed;
use crate::budget::Footprint;
use crate::notation::output::{Output, Pieces};
use crate::notation::parts::Subject;
use crate::server::App;
use crate::server::problem::Result;
use crate::server::request::{Form, Format, SubgroupForm};
use crate::{Budget, Subgroup, notation};

/// Answers with the subgroup that `find` computes.
pub async fn subgroup(
    app: &App,
    form: SubgroupForm,
    find: impl Fn(&Budget) -> crate::Result<Subgroup> + Send + Sync + 'static,
) -> Result<Response> {
    let form = form.settle()?;
    let job = move |budget: &Budget| {
        let found = find(budget)?;
        let _found = budget.claim(found.footprint())?;
        write((&found).into(), form, budget)
    };
    computed(app, form.format, job).await
}

pub(super) fn write(subject: Subject, form: Form, budget: &Budget) -> crate::Result<Pieces> {
    let export = match form.format {
        Format::Svg => notation::svg,
        Format::Dot => notation::dot,
        Format::Gap => notation::gap,
        Format::Sage => notation::sage,
        _ => {
            let mut out = Output::new(budget);
            form.parts.json(subject, &mut out, budget)?;
            return out.put("\n").map(|()| out.finish());
        }
    };
    Ok(vec![export(subject.subgroup, budget)?.into_bytes()])
}
