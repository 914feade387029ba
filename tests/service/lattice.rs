//! A subgroup among its neighbours, and the table of parts. The expected values are Sage's and
//! those of slow methods, in `tests/data/lattice.json`, or are classical.

use serde_json::{Value, json};

use crate::common::reference;
use crate::harness::{Service, items};

const PARTS: &str = "include=all,farey,symmetry,monodromy,malnormality,silhouette";

#[test]
fn each_route_gives_the_reference_subgroup() {
    let service = Service::new();
    for case in items(&reference("lattice")["finite_index"]) {
        let h = json!({"graph": case["graph"]});
        for route in ["normalizer", "mirror", "congruence_closure"] {
            let answer = service.post(&format!("/{}", route.replace('_', "-")), &h).json();
            assert!(case[route].is_null() || answer["graph"] == case[route], "{route} of {h}");
        }
        let parts = service.post("/stallings?include=symmetry,monodromy", &h).json();
        assert_eq!(
            [&parts["symmetry"], &parts["monodromy"]],
            [&case["symmetry"], &case["monodromy"]]
        );
        let above = service.post("/overgroups", &h).json();
        let indices: Value =
            items(&above["subgroups"]).iter().map(|k| k["index"].clone()).collect();
        assert_eq!(indices, case["overgroup_indices"]);
    }
}

#[test]
fn the_neighbours_of_gamma_2_are_those_of_the_symmetric_group() {
    let service = Service::new();
    let gamma2 = service.post("/stallings", "Gamma(2)").json();
    assert_eq!(service.post("/normal-core", "Gamma0(2)").json(), gamma2);
    assert_eq!(service.post("/silhouette?include=none", "T^3, S*T^3*S").json()["index"], 6);
    let covers = json!([[0, 1], [0, 2], [0, 3], [0, 4], [1, 5], [2, 5], [3, 5], [4, 5]]);
    assert_eq!(service.post("/overgroups?include=none", &gamma2).json()["covers"], covers);
    let table = service.post("/overgroups?format=csv", &gamma2).ok();
    let columns = table.lines().map(|row| row.split(',').take(3).collect::<Vec<_>>().join(","));
    assert!(columns.eq([
        "number,maximal_in,size",
        "0,1 2 3 4,6",
        "1,5,3",
        "2,5,3",
        "3,5,3",
        "4,5,2",
        "5,,1"
    ]));
}

#[test]
fn what_has_no_answer_or_too_large_a_one_says_so() {
    let service = Service::with("--limits-overgroups 5");
    service.post("/congruence-closure", "T").is_problem(422, "not_applicable", "modulus");
    service.post("/overgroups", "T").is_problem(422, "not_applicable", "index");
    service.post("/overgroups", "Gamma(2)").is_problem(422, "limit_exceeded", "limits.overgroups");
    // The order of PSL2(Z/1009).
    service.post("/normal-core", "Gamma0(1009)").is_problem(422, "limit_exceeded", "513621360");
}

#[test]
fn every_part_posts_back_and_a_false_one_is_refused() {
    let service = Service::new();
    for class in ["all", "fi"] {
        let path = format!("/sample/{class}/14?seed=3&count=6&format=ndjson&{PARTS}");
        for h in service.get(&path).lines() {
            assert_eq!(service.post(&format!("/stallings?{PARTS}"), &h).json(), h);
        }
    }
    let [h, other] =
        ["Gamma0(5)", "Gamma(2)"].map(|h| service.post(&format!("/stallings?{PARTS}"), h).json());
    let forged = json!({"is_almost_malnormal": false, "conjugator": "ab", "element": "ab"});
    let parts = ["basis", "geometry", "cusps", "cosets", "farey", "symmetry", "monodromy"];
    let lies = parts.map(|part| (part, other[part].clone())).into_iter();
    for (part, lie) in
        lies.chain([forged, json!({"is_almost_malnormal": true})].map(|lie| ("malnormality", lie)))
    {
        service.post("/stallings", json!({"graph": h["graph"], part: lie})).is_problem(
            400,
            "invalid_body",
            part,
        );
    }
}

#[test]
fn the_cells_of_csv_are_the_fields_of_json() {
    let service = Service::new();
    let columns = [
        ("farey_fractions", "/farey/fractions"),
        ("farey_pairings", "/farey/pairings"),
        ("automorphisms", "/symmetry/automorphisms"),
        ("is_reflexible", "/symmetry/is_reflexible"),
        ("monodromy_order", "/monodromy/order"),
        ("is_primitive", "/monodromy/is_primitive"),
        ("is_almost_malnormal", "/malnormality/is_almost_malnormal"),
        ("conjugator", "/malnormality/conjugator"),
        ("element", "/malnormality/element"),
        ("silhouette_size", "/silhouette/size"),
        ("silhouette_b", "/silhouette/graph/b"),
        ("b", "/graph/b"),
    ];
    let path = format!("/enumerate/all/4?{PARTS}");
    let table = service.get(&format!("{path}&format=csv")).ok();
    let rows: Vec<Vec<_>> = table.lines().map(|row| row.split(',').collect()).collect();
    let subgroups = service.get(&format!("{path}&format=ndjson")).lines();
    assert_eq!(rows.len(), 1 + subgroups.len());
    for (row, h) in rows[1..].iter().zip(&subgroups) {
        assert_eq!(row.len(), rows[0].len());
        for (column, field) in columns {
            let text =
                h.pointer(field).filter(|x| !x.is_null()).map_or(String::new(), Value::to_string);
            let cell = row[rows[0].iter().position(|&name| name == column).unwrap()];
            assert_eq!(cell, text.replace(['"', '[', ']'], "").replace(',', " "), "{column}");
        }
    }
    let all = service.get("/stallings?name=Gamma(2)&include=all").json();
    assert_eq!(all.as_object().unwrap().len(), 7 + 5, "`all` never grows");
}

#[test]
fn a_whole_sample_gets_the_silhouettes_of_the_route() {
    let service = Service::new();
    let path = "/sample/all/40?seed=1&count=20&include=graph,silhouette&format=ndjson";
    for h in service.get(path).lines() {
        let alone = service.post("/silhouette", json!({"graph": h["graph"]})).json();
        assert_eq!(h["silhouette"], json!({"size": alone["size"], "graph": alone["graph"]}));
        assert_eq!(service.post("/stallings", &h["silhouette"]).json(), alone);
    }
}
