//! A subgroup as a JSON object: one field that defines it, and any that a response derives from it.

use serde_json::{Value, json};

use super::json::{self, invalid};
use super::{action, generators, list, name};
use crate::budget::Cost;
use crate::error::excerpt;
use crate::subgroup::BASE;
use crate::{Budget, ErrorKind, Limit, Result, Subgroup};

type Reader = fn(&str, &Budget) -> Result<Subgroup>;

/// The readers of the first [`FIELDS`], which define a subgroup.
const READERS: [Reader; 4] = [generators, action::graph, action::permutations, name];

const FIELDS: [&str; 15] = [
    "generators",
    "graph",
    "permutations",
    "name",
    "basis",
    "size",
    "index",
    "is_finite_index",
    "is_free",
    "is_cyclically_reduced",
    "isomorphism_type",
    "combinatorial_type",
    "geometry",
    "cusps",
    "cosets",
];

pub(super) fn read(text: &str, budget: &Budget) -> Result<Subgroup> {
    let values = json::optional_fields(text, FIELDS, budget)?;
    // Generated clients send null for a field that they leave out.
    let is_given = |&(field, raw): &(&str, &str)| raw != "null" || field == "index";
    let given = |i: usize| values[i].map(|raw| (FIELDS[i], raw)).filter(is_given);
    let mut sources = (0..READERS.len()).filter_map(|i| Some((given(i)?, READERS[i])));
    let basis = given(READERS.len()).map(|basis| (basis, generators as Reader));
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
        if field != source && !agrees(&subgroup, field, raw, budget).map_err(|e| e.within(field))? {
            return Err(invalid(format!(
                "\"{field}\": {} contradicts \"{source}\": correct that field or leave it out",
                excerpt(raw)
            )));
        }
    }
    Ok(subgroup)
}

/// Whether a derived field is true of the subgroup.
fn agrees(subgroup: &Subgroup, field: &str, raw: &str, budget: &Budget) -> Result<bool> {
    let truth = match field {
        "basis" => return is_basis(subgroup, raw, budget),
        "cusps" => return are_cusps(subgroup, raw, budget),
        "cosets" => return are_cosets(subgroup, raw, budget),
        "size" => json!(subgroup.size()),
        "index" => json!(subgroup.index()),
        "is_finite_index" => json!(subgroup.index().is_some()),
        "is_free" => json!(subgroup.is_free()),
        "is_cyclically_reduced" => json!(subgroup.is_cyclically_reduced()),
        "isomorphism_type" => {
            let t = subgroup.isomorphism_type();
            json!({"order2": t.order2, "order3": t.order3, "rank": t.rank})
        }
        "combinatorial_type" => {
            let t = subgroup.combinatorial_type();
            json!({
                "a_edges": t.a_edges, "b_edges": t.b_edges, "b_triangles": t.b_triangles,
                "a_loops": t.a_loops, "b_loops": t.b_loops,
            })
        }
        _ => {
            let g = subgroup.geometry(budget)?;
            json!({
                "genus": g.genus, "cusp_widths": g.cusp_widths, "funnels": g.funnels,
                "level": g.level.map(|level| level.to_string()),
                "is_congruence": g.is_congruence, "is_normal": g.is_normal,
            })
        }
    };
    // A tree takes far more memory than its text, so none larger than the truth is built.
    let text = truth.to_string();
    let count = |text: &str, sign| text.bytes().filter(|&byte| byte == sign).count();
    if b"{[,".iter().any(|&sign| count(raw, sign) > count(&text, sign)) {
        return Ok(false);
    }
    budget.claim_for_good(Cost::each(text.len() as u64, 64, 20))?;
    budget.claim_for_good(Cost::each(raw.len() as u64, 2, 5))?;
    Ok(serde_json::from_str(raw).is_ok_and(|stated| is_part(&stated, &truth)))
}

/// Equality, except that fields may be left out and numbers may be strings or floats.
fn is_part(stated: &Value, truth: &Value) -> bool {
    match (stated, truth) {
        (Value::Object(stated), Value::Object(truth)) => {
            stated.iter().all(|(key, x)| truth.get(key).is_some_and(|y| is_part(x, y)))
        }
        (Value::Array(stated), Value::Array(truth)) => {
            stated.len() == truth.len() && stated.iter().zip(truth).all(|(x, y)| is_part(x, y))
        }
        (Value::Number(x), Value::Number(y)) => x.as_f64() == y.as_f64(),
        (Value::Number(x), Value::String(y)) => x.as_f64() == y.parse().ok(),
        (Value::String(x), Value::Number(y)) => x.parse().ok() == y.as_u64(),
        _ => stated == truth,
    }
}

fn is_basis(subgroup: &Subgroup, raw: &str, budget: &Budget) -> Result<bool> {
    let basis = list::read(raw, "generator", budget)?;
    match Subgroup::generated_by(&basis, budget) {
        // A response may hold more letters than can be folded.
        Err(error) if error.kind() == ErrorKind::LimitExceeded(Limit::Letters) => {
            let ours = subgroup.basis(budget)?;
            Ok(basis.iter().map(|g| g.as_word()).eq(ours.iter().map(|g| Some(&g.word))))
        }
        generated => Ok(generated? == *subgroup),
    }
}

/// Compares the widths. The representatives are one choice among many.
fn are_cusps(subgroup: &Subgroup, raw: &str, budget: &Budget) -> Result<bool> {
    let width = |cusp| {
        let [_, width] = json::fields(cusp, ["representative", "width"], budget)?;
        Ok(json::unquoted(width).parse().unwrap_or(0))
    };
    let mut widths =
        json::items(raw, budget)?.into_iter().map(width).collect::<Result<Vec<u64>>>()?;
    widths.sort_unstable();
    Ok(widths == subgroup.geometry(budget)?.cusp_widths)
}

fn are_cosets(subgroup: &Subgroup, raw: &str, budget: &Budget) -> Result<bool> {
    let graph = subgroup.graph();
    let cosets = list::read(raw, "word", budget)?;
    let ends = cosets.iter().map(|coset| {
        let letters = coset.as_word()?.letters();
        Some(letters.iter().fold(BASE, |v, &letter| graph.follow(v, letter)))
    });
    Ok(ends.eq(graph.vertices().map(Some)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Limits;

    #[test]
    fn a_field_larger_than_the_truth_is_refused_on_a_small_grant() {
        let budget = Budget::granted(Limits::default(), Cost { bytes: 100_000, nanos: u64::MAX });
        let objects = r#"{"":{"":0}},"#.repeat(100_000);
        let error = read(&format!(r#"{{"name": "Gamma0(2)", "size": [{objects}0]}}"#), &budget);
        assert!(error.unwrap_err().to_string().contains("contradicts"));
    }
}
