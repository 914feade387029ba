//! Texts read in SL2(Z).

use psl2z::{Budget, Family, Lift, Result, notation};
use serde_json::json;

fn matrices(text: &str) -> Result<String> {
    let budget = Budget::default();
    let list = notation::signed_elements(text, &budget)?;
    let rows = list.iter().map(|g| g.signed_matrix(&budget).unwrap());
    Ok(rows.map(|[[p, q], [r, s]]| format!("[{p},{q},{r},{s}]")).collect())
}

#[track_caller]
pub fn lift(text: &str) -> Lift {
    notation::lift(text, &Budget::default()).unwrap_or_else(|error| panic!("{text}: {error}"))
}

/// The expected matrices follow from a = S = [[0, -1], [1, 0]] and b = ST = [[0, -1], [1, 1]].
#[test]
fn every_form_keeps_its_sign() {
    for (text, expected) in [
        ("a, A, b, B", "[0,-1,1,0][0,1,-1,0][0,-1,1,1][1,1,-1,0]"),
        ("a^2, b^3, -I, -1, a^4", "[-1,0,0,-1][-1,0,0,-1][-1,0,0,-1][-1,0,0,-1][1,0,0,1]"),
        (r#"["ab", "T", "-ab", "-T^2"]"#, "[-1,-1,0,-1][1,1,0,1][1,1,0,1][-1,-2,0,-1]"),
        ("±T, (-T)^2", "[1,1,0,1][-1,-1,0,-1][1,2,0,1]"),
        ("a*a*[1,1,0,1]*S^2*S^2", "[-1,-1,0,-1]"),
        ("p,q,r,s\n-1,0,-2,-1", "[-1,0,-2,-1]"),
        ("word,matrix\nab,[1 1 0 1]", "[1,1,0,1]"),
        (r#"[{"word": "ab", "matrix": [["1", "1"], ["0", "1"]]}]"#, "[1,1,0,1]"),
        (r#"[{"word": "ab", "word_sign": -1}]"#, "[1,1,0,1]"),
        (r#"[{"word": "b", "st_word": "S*T", "order": 6}]"#, "[0,-1,1,1]"),
        (r#"{"letters": {"x": [-1, -1, 0, -1]}, "elements": "x^3"}"#, "[-1,-3,0,-1]"),
    ] {
        assert_eq!(matrices(text).as_deref(), Ok(expected), "{text}");
    }
    let long = format!("{}*(ab)^-5001", "ab".repeat(5001).replacen("ab", "aab*a*a*b^-1*A*A*ab", 1));
    assert_eq!(matrices(&long).as_deref(), Ok("[-1,0,0,-1]"));
}

#[test]
fn a_sign_in_doubt_is_refused_only_where_signs_count() {
    for (text, phrase) in [
        ("- T^2\n- S", "mark of a list"),
        ("-[T, S]", "its own sign"),
        ("(±T)*S", "a list"),
        ("Generators without their signs\nT", "which subgroup is meant"),
        ("word,sign\nT,-1", "this column may change"),
        ("Generators besides -I\nT", "which subgroup is meant"),
        (r#"[{"st_word": "T", "matrix": [-1, -1, 0, -1]}]"#, "contradicts"),
    ] {
        assert!(notation::elements(text, &Budget::default()).is_ok(), "{text}");
        let error = matrices(text).expect_err(text);
        assert!(error.to_string().contains(phrase), "{text}: {error}");
    }
    let text = "Generators of level 2\n[1,2,0,1], [1,0,2,1]";
    assert!(notation::subgroup(text, &Budget::default()).is_ok());
    assert!(notation::lift(text, &Budget::default()).unwrap_err().to_string().contains("level 2"));
}

#[test]
fn each_form_means_its_subgroup_of_sl2z() {
    let gamma1_3 = Lift::named(Family::Gamma1, 3, &Budget::default()).unwrap();
    for text in ["T, [1,-1,3,-2]", "Gamma1(3)", "GammaH(3, [])", "T mod 3"] {
        assert_eq!(lift(text), gamma1_3, "{text}");
    }
    assert_eq!(lift("±T, [1,-1,3,-2]"), lift("Gamma0(3)"));
    assert_eq!(lift("-T mod 3"), lift("Gamma0(3)"));
    let image = gamma1_3.image();
    let graph = json!({"a": Vec::from_iter(image.a()), "b": Vec::from_iter(image.b())});
    for field in ["graph", "permutations"] {
        assert_eq!(lift(&json!({field: graph}).to_string()), lift("Gamma0(3)"));
    }
}

/// Sage's printout of an odd subgroup, whose `gens()` are these two matrices.
#[test]
fn any_two_of_sages_permutations_give_its_subgroup() {
    let expected = lift("[1, 1, 0, 1], [-3, 1, -4, 1]");
    let four = [
        ("S2", "(1,3,7,9)(2,4,8,10)(5,6,11,12)"),
        ("S3", "(1,8,9,7,2,3)(4,5,6,10,11,12)"),
        ("L", "(2,3,10,5)(4,11,8,9)(6,12)"),
        ("R", "(1,10,12,8)(2,7,4,6)(5,11)"),
    ];
    let lines: String = four.iter().map(|(name, cycles)| format!("\n {name}={cycles}")).collect();
    let mut texts = vec![format!("Arithmetic subgroup with permutations of right cosets{lines}")];
    for (i, (x, first)) in four.into_iter().enumerate() {
        for &(y, second) in &four[..i] {
            texts.push(json!({"permutations": {x: first, y: second}}).to_string());
            texts.push(format!("ArithmeticSubgroup_Permutation({x}='{first}', {y}=\"{second}\")"));
            texts.push(format!("{x} = {first}, {y} = {second}"));
        }
    }
    for text in texts {
        assert_eq!(lift(&text), expected, "{text}");
        assert_eq!(crate::subgroup(&text), *expected.image(), "{text}");
    }
    let [(_, s2), (_, s3), (_, l), _] = four;
    for (permutations, phrase) in [
        (json!({"S2": s2, "S3": s3, "R": l}), "R does not fit"),
        (json!({"S2": s2, "L": "()"}), "(S2*L)^3 must equal S2^2"),
        (json!({"S2": s2, "L": format!("{l}(13)")}), "12 of the 13 points"),
        (json!({"L": "(1,2)", "R": "()"}), "R does not fit"),
        (json!({"L": l}), "two or more"),
        (json!({"a": s2, "b": s3}), "a^2 must be"),
    ] {
        let error = crate::refusal(&json!({"permutations": permutations}).to_string());
        assert!(error.to_string().contains(phrase), "{permutations}: {error}");
    }
}
