//! Running other programs on exported subgroups, and the questions to put to them.

use std::io::Write;
use std::process::{Command, Stdio};

use psl2z::sample::Sampler;
use psl2z::{Budget, Class, Matrix, Subgroup, TypeFilter};

use super::slow::{self, Dice};

/// What `program` prints for this input. It must succeed.
pub fn run(program: &str, arguments: &[&str], input: &str) -> String {
    let mut command = Command::new(program);
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = command.spawn().unwrap_or_else(|error| panic!("{program}: {error}"));
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        scope.spawn(move || stdin.write_all(input.as_bytes()));
        child.wait_with_output().unwrap()
    });
    assert!(output.status.success(), "{program} failed");
    String::from_utf8(output.stdout).unwrap()
}

/// The subgroups of sizes 1 and 2, and random ones of every class. Few of the latter equal their
/// conjugates or their mirror images.
pub fn specimens() -> Vec<Subgroup> {
    let budget = Budget::default();
    let mut all = [1, 2].map(|n| super::exhaustive::subgroups(Class::All, n)).concat();
    for class in Class::ALL {
        for n in [6, 12, 30, 120] {
            let sampler = Sampler::new(class, n, TypeFilter::ANY, &budget).unwrap();
            all.extend((0..2).map(|index| sampler.sample(0, index, &budget).unwrap()));
        }
    }
    all
}

pub struct Question {
    pub word: String,
    pub matrix: Matrix,
    pub is_member: bool,
}

/// A hundred elements, at least half of them members.
pub fn membership_questions(h: &Subgroup) -> Vec<Question> {
    let mut dice = Dice::new(h.size());
    let basis = slow::basis(h);
    let question = |i| {
        let word = if i % 2 == 0 { dice.product(&basis, 3) } else { dice.word(20) };
        Question { matrix: slow::matrix(&word), is_member: slow::contains(h, &word), word }
    };
    (0..100).map(question).collect()
}
