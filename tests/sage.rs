//! The Sage export, run in Sage. It stands apart from the other exports as Sage is so large.
//!
//! `SAGE_PYTHON` names a Python that has Sage or passagemath.

mod common;
#[path = "subgroups/sl2z.rs"]
mod sl2z;

use common::peer::{membership_questions, run, specimens};
use psl2z::{Budget, Subgroup, notation};

const IMPORTS: &str = "
try:
    from sage.all__sagemath_schemes import *
except ImportError:
    from sage.all import *
";

fn ask_sage(script: &str) -> String {
    let python = std::env::var("SAGE_PYTHON").unwrap_or_else(|_| "python3".to_owned());
    run(&python, &["-"], &format!("{IMPORTS}{script}"))
}

#[test]
#[ignore = "needs sage"]
fn sage_rebuilds_the_same_subgroup() {
    let (budget, subgroups) = (Budget::default(), specimens());
    let mut script = String::new();
    for h in &subgroups {
        script += &notation::sage(h, &budget).unwrap();
        script += &if h.index().is_some() {
            let matrices =
                Vec::from_iter(membership_questions(h).iter().map(|q| q.matrix.to_string()));
            format!("print([SL2Z(m) in H for m in [{}]])\n", matrices.join(", "))
        } else {
            "print([[[g.a(), g.b()], [g.c(), g.d()]] for g in generators])\n".to_owned()
        };
    }
    let output = ask_sage(&script);
    assert_eq!(output.lines().count(), subgroups.len());
    for (h, line) in subgroups.iter().zip(output.lines()) {
        if h.index().is_some() {
            let answers = Vec::from_iter(membership_questions(h).iter().map(|q| q.is_member));
            assert_eq!(line.to_lowercase(), format!("{answers:?}"));
        } else {
            let generators = notation::elements(line, &budget).unwrap();
            assert_eq!(&Subgroup::generated_by(&generators, &budget).unwrap(), h);
        }
    }
}

#[test]
#[ignore = "needs sage"]
fn sage_rebuilds_the_same_subgroup_of_sl2z() {
    let (budget, lifts) = (Budget::default(), sl2z::lifts(specimens()));
    let mut script = String::new();
    for h in &lifts {
        script += &notation::signed_sage(h, &budget).unwrap();
        script += &if h.index().is_some() {
            let questions = sl2z::membership_questions(h);
            let matrices = Vec::from_iter(questions.iter().map(|q| sl2z::of_letters(&q.0)));
            format!(
                "print([SL2Z(m) in H for m in {matrices:?}], H.index(), H.nirregcusps(), H.is_congruence())\n"
            )
        } else {
            "print([[[g.a(), g.b()], [g.c(), g.d()]] for g in generators])\n".to_owned()
        };
    }
    let output = ask_sage(&script);
    assert_eq!(output.lines().count(), lifts.len());
    for (h, line) in lifts.iter().zip(output.lines()) {
        if let Some(index) = h.index() {
            let answers = Vec::from_iter(sl2z::membership_questions(h).iter().map(|q| q.1));
            let summary = h.summary(&budget).unwrap();
            let expected = format!(
                "{answers:?} {index} {} {}",
                summary.irregular_cusps, summary.is_congruence
            );
            assert_eq!(line.to_lowercase(), expected);
        } else {
            assert_eq!(&sl2z::generated(&serde_json::from_str::<Vec<_>>(line).unwrap()), h);
        }
    }
}

#[test]
#[ignore = "needs sage"]
fn sage_reads_the_farey_symbol() {
    let budget = Budget::default();
    let subgroups = Vec::from_iter(specimens().into_iter().filter(|h| h.index().is_some()));
    let mut script = String::new();
    for h in &subgroups {
        script += &notation::sage(h, &budget).unwrap();
        script +=
            &notation::sage_farey(&h.farey_symbol(&budget).unwrap().unwrap(), &budget).unwrap();
        script += "print(all(g in H for g in pairing_matrices), fractions == sorted(fractions), \
                   3 * (len(fractions) - 1) + pairings.count(-3) == H.index())\n";
    }
    assert_eq!(ask_sage(&script), "True True True\n".repeat(subgroups.len()));
}
