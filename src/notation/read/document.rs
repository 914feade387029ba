//! A subgroup as a JSON object: one field that defines it, and any that a response derives from it.

use super::json::{self, invalid};
use super::{action, generators, name};
use crate::error::excerpt;
use crate::notation::parts::{self, DERIVED_FIELDS};
use crate::{Budget, Result, Subgroup};

type Reader = fn(&str, &Budget) -> Result<Subgroup>;

/// The readers of the first [`FIELDS`], which define a subgroup.
const READERS: [Reader; 4] = [generators, action::graph, action::permutations, name];

const DEFINING_FIELDS: [&str; READERS.len()] = ["generators", "graph", "permutations", "name"];

const FIELDS: [&str; DEFINING_FIELDS.len() + DERIVED_FIELDS.len()] = {
    let mut names = [""; _];
    let (defining, derived) = names.split_at_mut(DEFINING_FIELDS.len());
    defining.copy_from_slice(&DEFINING_FIELDS);
    derived.copy_from_slice(&DERIVED_FIELDS);
    names
};

pub(super) fn read(text: &str, budget: &Budget) -> Result<Subgroup> {
    let values = json::optional_fields(text, FIELDS, budget)?;
    // Generated clients send null for a field that they leave out.
    let is_given = |&(field, raw): &(&str, &str)| raw != "null" || field == "index";
    let given = |i: usize| values[i].map(|raw| (FIELDS[i], raw)).filter(is_given);
    let mut sources = (0..READERS.len()).filter_map(|i| Some((given(i)?, READERS[i])));
    let basis = (0..FIELDS.len()).filter_map(given).find(|&(field, _)| field == "basis");
    let basis = basis.map(|basis| (basis, generators as Reader));
    let Some(((source, raw), reader)) = sources.next().or(basis) else {
        return Err(invalid(
            "nothing here defines a subgroup: give one of generators, graph, permutations and \
             name (a copy of a response needs its graph or its basis)",
        ));
    };
    if let Some(((rival, _), _)) = sources.next() {
        return Err(invalid(format!("both {source} and {rival} are given: keep one of them")));
    }
    let subgroup = reader(raw, budget);
    let subgroup =
        subgroup.map_err(|e| if source == "generators" { e } else { e.within(source) })?;
    for (field, raw) in (READERS.len()..FIELDS.len()).filter_map(given) {
        if field != source
            && !parts::is_true(field, raw, (&subgroup).into(), budget)
                .map_err(|e| e.within(field))?
        {
            return Err(invalid(format!(
                "\"{field}\": {} contradicts \"{source}\": correct that field or leave it out",
                excerpt(raw)
            )));
        }
    }
    Ok(subgroup)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Limits;
    use crate::budget::Cost;

    #[test]
    fn a_field_larger_than_the_truth_is_refused_on_a_small_grant() {
        let budget = Budget::granted(Limits::default(), Cost { bytes: 100_000, nanos: u64::MAX });
        let objects = r#"{"":{"":0}},"#.repeat(100_000);
        let error = read(&format!(r#"{{"name": "Gamma0(2)", "size": [{objects}0]}}"#), &budget);
        assert!(error.unwrap_err().to_string().contains("contradicts"));
    }
}
