//! The Sage export, run in Sage. It stands apart from the other exports as Sage is so large.
//!
//! `SAGE_PYTHON` names a Python that has Sage or passagemath.

mod common;

use common::peer::{membership_questions, run, specimens};
use psl2z::{Budget, Subgroup, notation};

const IMPORTS: &str = "
try:
    from sage.all__sagemath_schemes import *
except ImportError:
    from sage.all import *
";

#[test]
#[ignore = "needs sage"]
fn sage_rebuilds_the_same_subgroup() {
    let (budget, subgroups) = (Budget::default(), specimens());
    let mut script = IMPORTS.to_owned();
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
    let python = std::env::var("SAGE_PYTHON").unwrap_or_else(|_| "python3".to_owned());
    let output = run(&python, &["-"], &script);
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
