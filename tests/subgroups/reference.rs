//! Every record of `subgroups.json` and `finite-index.json`.

use psl2z::{Element, Matrix, Subgroup, notation};
use serde_json::{Value, json};

use crate::common::reference;
use crate::{budget, element, generated, is_member, matrix};

fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

fn words(value: &Value) -> Vec<&str> {
    list(value).iter().map(|word| word.as_str().unwrap()).collect()
}

fn matrices(value: &Value) -> impl Iterator<Item = Matrix> {
    let read = |rows: &Value| serde_json::from_value::<[[i128; 2]; 2]>(rows.clone()).unwrap();
    list(value).iter().map(read).map(matrix)
}

fn graph(h: &Subgroup) -> Value {
    json!({"a": Vec::from_iter(h.a()), "b": Vec::from_iter(h.b())})
}

#[test]
fn subgroups_agree_with_an_independent_coset_enumeration() {
    let data = reference("subgroups");
    assert!(list(&data["cases"]).len() > 90);
    for case in list(&data["cases"]) {
        let h = generated(&words(&case["generators"]));
        let (group, shape) = (h.isomorphism_type(), h.combinatorial_type());
        let found = json!({
            "size": h.size(), "index": h.index(), "is_finite_index": h.index().is_some(),
            "is_free": h.is_free(), "is_cyclically_reduced": h.is_cyclically_reduced(),
            "isomorphism_type": {"order2": group.order2, "order3": group.order3, "rank": group.rank},
            "combinatorial_type": {
                "a_edges": shape.a_edges, "b_edges": shape.b_edges, "a_loops": shape.a_loops,
                "b_loops": shape.b_loops, "b_triangles": shape.b_triangles,
            },
            "graph": graph(&h),
        });
        assert_eq!(found, case["subgroup"]);
        assert_eq!(
            json!(h.geometry(&budget()).unwrap().cusp_widths),
            case["cusp_widths"],
            "{case}"
        );
        for (word, expected) in case["membership"].as_object().unwrap() {
            assert_eq!(is_member(&h, element(word)), *expected, "{word} in {case}");
        }
        let both = h.intersection(&generated(&words(&case["other"])), &budget()).unwrap();
        assert_eq!(graph(&both), case["intersection"]);
    }
}

#[test]
fn subgroups_of_finite_index_agree_with_sage() {
    let data = reference("finite-index");
    let mut names = 0;
    for case in list(&data["cases"]) {
        let name = case["name"].as_str().unwrap();
        let generators = Vec::from_iter(matrices(&case["generators"]).map(Element::from));
        let h = Subgroup::generated_by(&generators, &budget()).unwrap();
        let (group, geometry) = (h.isomorphism_type(), h.geometry(&budget()).unwrap());
        let found = json!({
            "index": h.index(), "nu2": group.order2, "nu3": group.order3, "genus": geometry.genus,
            "cusp_widths": geometry.cusp_widths, "level": u64::try_from(geometry.level.unwrap()).unwrap(),
            "is_congruence": geometry.is_congruence, "is_normal": geometry.is_normal,
        });
        for (field, value) in found.as_object().unwrap() {
            assert_eq!(*value, case[field], "{field} of {name}");
        }
        assert!(matrices(&case["members"]).all(|g| is_member(&h, g)), "{name}");
        assert!(!matrices(&case["non_members"]).any(|g| is_member(&h, g)), "{name}");
        if name.starts_with("Gamma") && !name.starts_with("GammaH") {
            assert_eq!(notation::subgroup(name, &budget()).unwrap(), h, "{name}");
            names += 1;
        }
    }
    assert!(names > 20);
}
