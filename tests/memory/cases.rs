//! The requests whose memory is checked. A new route, part or format adds a row.

use psl2z::sample::Sampler;
use psl2z::{Budget, Class, Subgroup, TypeFilter};
use serde_json::{Value, json};

/// What makes the body of a POST.
pub type Body = Option<fn() -> String>;

fn random(class: Class, n: u64) -> Subgroup {
    let budget = Budget::default();
    Sampler::new(class, n, TypeFilter::ANY, &budget).unwrap().sample(1, 0, &budget).unwrap()
}

fn graph(class: Class, n: u64) -> Value {
    let h = random(class, n);
    json!({"graph": {"a": Vec::from_iter(h.a()), "b": Vec::from_iter(h.b())}})
}

fn words(class: Class, n: u64) -> Vec<String> {
    let basis = random(class, n).basis(&Budget::default()).unwrap();
    basis.iter().map(|g| g.word.to_string()).collect()
}

fn small_matrices(count: i64) -> Value {
    (0..count).map(|i| json!([[1, i % 97], [i % 13, 1 + (i % 97) * (i % 13)]])).collect()
}

fn two(first: &str, second: &str) -> String {
    json!({"subgroups": [first, second]}).to_string()
}

pub const CASES: &[(&str, Body)] = &[
    ("/count/all/30000", None),
    ("/count/all?to=3000", None),
    ("/count/fi?to=4000&format=csv&up_to=conjugacy", None),
    ("/count/fr?to=5000&format=bfile", None),
    ("/distribution/all/4000?of=rank", None),
    ("/distribution/all/4000?of=b_edges&format=csv", None),
    ("/sample/all/1e6?seed=1", None),
    ("/sample/fi/1e6?seed=1&order2=0&order3=1&include=none", None),
    ("/sample/all/10?seed=1&count=50000", None),
    ("/sample/all/1000?seed=1&count=300&include=all", None),
    ("/sample/all/1000?seed=1&count=3000&format=ndjson", None),
    ("/sample/all/3e5?seed=1&count=3&format=csv&include=all", None),
    ("/sample/all/1e5?seed=1&include=basis", None),
    ("/sample/fi/3e5?seed=1&include=geometry", None),
    ("/sample/all/1e5?seed=1&include=cosets", None),
    ("/sample/all/3e5?seed=1&format=dot", None),
    ("/sample/all/1e5?seed=1&format=gap", None),
    ("/sample/fi/1e5?seed=1&format=gap", None),
    ("/sample/all/1e5?seed=1&format=sage", None),
    ("/sample/fi/1e5?seed=1&format=sage", None),
    ("/sample/all/1000?seed=1&format=svg", None),
    ("/enumerate/all/12?count=20000", None),
    ("/enumerate/fi/22?up_to=conjugacy&format=ndjson", None),
    ("/enumerate/all/3000?count=2&include=cosets&format=ndjson", None),
    ("/enumerate/fi/18?format=csv&include=graph", None),
    ("/stallings?name=Gamma(80)&include=cusps", None),
    ("/stallings?name=Gamma0(200003)&include=none", None),
    ("/stallings?generators=T^200000", None),
    ("/stallings", Some(|| graph(Class::All, 200_000).to_string())),
    ("/stallings", Some(|| json!(words(Class::All, 100_000)).to_string())),
    ("/stallings", Some(|| words(Class::All, 100_000).join("\n"))),
    ("/stallings", Some(|| small_matrices(30_000).to_string())),
    (
        "/membership",
        Some(|| json!({"subgroup": "Gamma0(11)", "elements": small_matrices(40_000)}).to_string()),
    ),
    ("/membership", Some(|| json!({"subgroup": "Gamma(60)", "elements": ["T"]}).to_string())),
    ("/elements", Some(|| json!({"elements": small_matrices(20_000)}).to_string())),
    ("/elements", Some(|| json!({"elements": ["(abaB)^100000", "T^1000000"]}).to_string())),
    ("/intersection", Some(|| two("Gamma0(503)", "Gamma0(499)"))),
    ("/join", Some(|| two("Gamma0(100003)", "Gamma(50)"))),
    ("/conjugate", Some(|| json!({"subgroup": "Gamma0(200003)", "by": "S"}).to_string())),
    (
        "/compare",
        Some(|| json!({"left": "Gamma0(100003)", "right": "Gamma^0(100003)"}).to_string()),
    ),
];
