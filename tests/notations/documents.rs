//! Subgroups as JSON objects: graphs, permutations, names and copies of responses.

use psl2z::ErrorKind::{InvalidDocument, InvalidElement, InvalidGraph};
use psl2z::{Budget, ErrorKind, Family, Limit, Limits, Subgroup, notation};
use serde_json::{Value, json};

use crate::common::reference;
use crate::{refusal, subgroup};

/// The optional parts of a response, as the service writes them.
fn parts(h: &Subgroup) -> Value {
    let budget = Budget::default();
    let basis = h.basis(&budget).unwrap().into_iter().map(|g| {
        let matrix = g.word.matrix().entries().clone().map(|row| row.map(|x| x.to_string()));
        json!({"word": g.word.to_string(), "matrix": matrix, "order": g.order})
    });
    let cusps = h.cusps(&budget).unwrap().into_iter().map(
        |c| json!({"representative": format!("{}/{}", c.numerator, c.denominator), "width": c.width}),
    );
    let g = h.geometry(&budget).unwrap();
    json!({
        "basis": basis.collect::<Value>(),
        "cusps": cusps.collect::<Value>(),
        "cosets": h.cosets(&budget).unwrap().iter().map(ToString::to_string).collect::<Value>(),
        "geometry": {
            "genus": g.genus, "cusp_widths": g.cusp_widths, "funnels": g.funnels,
            "level": g.level.map(|level| level.to_string()),
            "is_congruence": g.is_congruence, "is_normal": g.is_normal,
        },
    })
}

/// Each subgroup of the reference file, with its response in full.
fn responses() -> Vec<(Subgroup, Value)> {
    let response = |case: &Value| {
        let (h, mut response) =
            (subgroup(&case["generators"].to_string()), case["subgroup"].clone());
        response.as_object_mut().unwrap().append(parts(&h).as_object_mut().unwrap());
        (h, response)
    };
    reference("subgroups")["cases"].as_array().unwrap().iter().map(response).collect()
}

#[test]
fn a_response_can_be_posted_back() {
    for (h, mut response) in responses() {
        assert_eq!(subgroup(&format!("{response:#}")), h);
        assert_eq!(subgroup(&json!({"generators": response["basis"]}).to_string()), h);
        response.as_object_mut().unwrap().remove("graph");
        assert_eq!(subgroup(&response.to_string()), h);
    }
}

#[test]
fn a_response_past_the_limits_on_letters_and_digits_can_be_posted_back() {
    let h = subgroup("(abaB)^50*ab");
    let graph = json!({"a": h.a().collect::<Value>(), "b": h.b().collect::<Value>()});
    let response = json!({"graph": graph, "basis": parts(&h)["basis"]}).to_string();
    let budget = Budget::new(Limits::default().with(Limit::Letters, 10).with(Limit::Digits, 5));
    assert_eq!(notation::subgroup(&response, &budget), Ok(h));
}

#[test]
fn a_response_that_contradicts_itself_is_refused() {
    let (_, response) = responses().swap_remove(0);
    for (pointer, lie) in [
        ("/size", json!(7)),
        ("/index", json!(null)),
        ("/is_finite_index", json!(false)),
        ("/is_free", json!(false)),
        ("/is_cyclically_reduced", json!("yes")),
        ("/isomorphism_type/rank", json!(3)),
        ("/combinatorial_type", json!({"edges": 3})),
        ("/geometry/level", json!("12")),
        ("/cusps/0/width", json!(3)),
        ("/cosets/1", json!("b")),
        ("/basis/0", json!("ab")),
        ("/basis/0/matrix", json!([[1, 1], [0, 1]])),
        ("/basis/0/order", json!(2)),
    ] {
        let mut forged = response.clone();
        *forged.pointer_mut(pointer).unwrap() = lie;
        let message = refusal(&forged.to_string()).to_string();
        let field = pointer.split('/').nth(1).unwrap();
        assert!(message.contains(field) && message.contains("contradicts"), "{message}");
    }
}

/// Sage's `ArithmeticSubgroup_Permutation`: its `S2()`, `L()`, `S3()` and `gens()`.
#[test]
fn permutations_act_as_in_sage() {
    let h = subgroup("[[-1, -4, 1, 3], [-1, -1, 2, 1], [0, 1, -1, 1]]");
    let of = |permutations: Value| subgroup(&json!({"permutations": permutations}).to_string());
    assert_eq!(of(json!({"s": "(1,2)(3,4)(6,7)", "t": "(1,2,5,4,6,3)"})), h);
    // Its S3 is not b, and this subgroup tells the two apart.
    assert_ne!(of(json!({"a": "(1,2)(3,4)(6,7)", "b": "(2,3,5)(4,6,7)"})), h);
    for permutations in [
        json!({"S": "(1 2) (3 4)\n(6 7)", "T": "( 1, 2, 5,\r\n  4, 6, 3)(7)"}),
        json!({"s": [2, 1, 4, 3, 5, 7, 6], "t": "[ 2, 5, 1, 6, 4, 3 ]"}),
        json!({"s": [[1, 2], [3, 4], [6, 7]], "t": "[(1, 2, 5, 4, 6, 3), (7,)]"}),
        json!({"a": ["2", "1", "4", "3", "5", "7", "6"], "b": "(1,5,4)(3,6,7)"}),
    ] {
        assert_eq!(of(permutations), h);
    }
    assert_eq!(of(json!({"a": "()", "b": "()"})), subgroup("a, b"));
}

#[test]
fn names_in_every_spelling() {
    for (family, names) in [
        (Family::Gamma, ["Gamma(6)", "Γ(6)", "\"gamma( 6 )\""]),
        (Family::Gamma0, ["Gamma0(6)\r\n", "Γ₀(6)", r"$\Gamma_{0}(6)$"]),
        (Family::Gamma1, ["Gamma_1(6)", "Γ₁(6)", r#"{"name": "Gamma1(6)", "graph": null}"#]),
        (Family::GammaUpper0, ["Gamma^0(6)", "Γ⁰(6)", "name=Gamma^0(6)"]),
        (Family::GammaUpper1, ["Gamma^1(6)", "Γ¹(6)", r"\Gamma^{1}(6)"]),
    ] {
        let h = Subgroup::named(family, 6, &Budget::default()).unwrap();
        names.into_iter().for_each(|name| assert_eq!(subgroup(name), h, "{name}"));
    }
    assert_eq!(subgroup("Congruence Subgroup Gamma0(11)"), subgroup("Gamma0(11)"));
    for (name, usual) in [
        ("G := CongruenceSubgroupGammaUpper0(6);", "Gamma^0(6)"),
        ("<congruence subgroup CongruenceSubgroupGamma_1(6) in SL_2(Z)>", "Gamma1(6)"),
        ("<principal congruence subgroup of level 6 in SL_2(Z)>", "Gamma(6)"),
        ("Congruence Subgroup Gamma_H(33) with H generated by [2, 5]", "Gamma0(33)"),
        (r"$\Gamma_H(13, [-1])$.", "Gamma1(13)"),
    ] {
        assert_eq!(subgroup(name), subgroup(usual), "{name}");
    }
    for name in ["SL2Z", "PSL(2,Z)", "Modular Group SL(2,Z)", "PSL₂(ℤ)", r"PSL_2(\mathbb{Z})"] {
        assert_eq!(subgroup(name), subgroup("a, b"), "{name}");
    }
}

#[test]
fn a_graph_may_have_strings_and_floats() {
    assert_eq!(subgroup(r#"{"graph": {"b": ["2", 0], "a": [0.0, 2.0]}}"#), subgroup("baB"));
}

#[test]
fn malformed_documents_are_refused() {
    for (text, kind, phrase) in [
        (" \n", InvalidDocument, "found nothing"),
        ("{}", InvalidDocument, "nothing here defines"),
        (r#"{"size": 1}"#, InvalidDocument, "nothing here defines"),
        (r#"{"generator": ["a"]}"#, InvalidDocument, "unknown field \"generator\""),
        (r#"{"name": "Gamma(2)", "name": "Gamma(3)"}"#, InvalidDocument, "twice"),
        (r#"{"name": "Gamma(2)", "generators": []}"#, InvalidDocument, "both generators and name"),
        (r#"{"generators": ["a"],}"#, InvalidDocument, "malformed JSON"),
        (r#"{"generators": ["a"]} b"#, InvalidDocument, "malformed JSON"),
        ("{'generators': ['a']}", InvalidDocument, "malformed JSON"),
        ("// mine\n{\"generators\": []}", InvalidDocument, "no comment"),
        (r#"{"generators": ["a", null]}"#, InvalidDocument, "generator 2: expected a word"),
        (r#"{"generators": [{"wort": "a"}]}"#, InvalidDocument, "unknown field"),
        (r#"{"generators": [{"word": "a", "kind": "parabolic"}]}"#, InvalidElement, "its kind"),
        ("generators=ab%2Cba", InvalidDocument, "URL-encoded"),
        ("name=Gamma0%2811%29", InvalidDocument, "URL-encoded"),
        (r#"{"permutations": {"a": "(12)", "b": "(123)"}}"#, InvalidGraph, "separate the points"),
        ("Gamma2(5)", InvalidDocument, "Gamma0(N)"),
        ("Gamma0(1 1)", InvalidDocument, "Gamma0(N)"),
        ("Gamma0(0)", InvalidDocument, "at least 1"),
        (r#"{"graph": [[1], [1]]}"#, InvalidDocument, "expected a JSON object"),
        (r#"{"graph": {"a": [1]}}"#, InvalidDocument, "\"b\" is missing"),
        (r#"{"graph": {"a": [-1], "b": [1]}}"#, InvalidGraph, "graph: a: character 2"),
        (r#"{"graph": {"a": [1], "b": [1.5]}}"#, InvalidGraph, "a whole number"),
        (r#"{"graph": {"a": [2, 2], "b": [2, 0]}}"#, InvalidGraph, "vertex 1"),
        (r#"{"permutations": {"a": "()", "t": "()"}}"#, InvalidDocument, "or else s and t"),
        (r#"{"permutations": {"a": [1, 0], "b": [0, 1]}}"#, InvalidGraph, "numbered from 1"),
        (r#"{"permutations": {"a": "(0,1)", "b": "()"}}"#, InvalidGraph, "numbered from 1"),
        (r#"{"permutations": {"a": "(1,2)(2,3)", "b": "()"}}"#, InvalidGraph, "disjoint"),
        (r#"{"permutations": {"a": "(1,2", "b": "()"}}"#, InvalidGraph, "closing bracket"),
        (r#"{"permutations": {"a": "(1,2,3)", "b": "()"}}"#, InvalidGraph, "a^2 must be"),
        (r#"{"permutations": {"s": "(1,2)", "t": "()"}}"#, InvalidGraph, "(s*t)^3 must be"),
        (r#"{"permutations": {"a": "(2,3)", "b": "()"}}"#, InvalidGraph, "cannot be reached"),
    ] {
        let error = refusal(text);
        assert!(error.kind() == kind && error.to_string().contains(phrase), "{text}: {error:?}");
    }
}

#[test]
fn a_cancelled_budget_is_not_taken_for_bad_input() {
    let budget = Budget::default();
    budget.cancel();
    for text in ["ab", r#"["ab"]"#, r#"{"graph": {"a": [1], "b": [1]}}"#] {
        assert_eq!(notation::subgroup(text, &budget).unwrap_err().kind(), ErrorKind::Interrupted);
    }
}
