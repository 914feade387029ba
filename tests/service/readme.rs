//! The curl commands in the README and the docs print what is shown under them.

#![cfg(unix)]

use std::process::Command;

use crate::harness::Service;

/// Runs each `$ curl` of the `console` blocks in `page`, and returns how many there were.
fn check(page: &str) -> usize {
    let service = Service::new();
    let blocks = page.split("```console").skip(1).map(|rest| rest.split("```").next().unwrap());
    let examples = blocks.flat_map(|block| block.split("\n$ ").skip(1));
    let run = |example: &str| {
        let example = format!("{example}\n");
        let (command, shown) = example.split_once('\n').unwrap();
        let output = Command::new("sh")
            .args(["-c", &command.replace("localhost:8080", &service.address)])
            .env("no_proxy", "*")
            .current_dir(env!("CARGO_TARGET_TMPDIR"))
            .output()
            .unwrap();
        assert!(output.status.success(), "{command}: {output:?}");
        // Long JSON is shown wrapped, with a space at the start of each further line.
        let printed = String::from_utf8(output.stdout).unwrap();
        assert_eq!(printed.trim_end(), shown.replace("\n ", "").trim_end(), "{command}");
    };
    examples.map(run).count()
}

#[test]
#[ignore = "needs curl"]
fn the_examples_in_the_docs_are_true() {
    assert!(check(include_str!("../../README.md")) >= 3);
    let pages = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/docs")).unwrap();
    let pages =
        pages.map(|page| page.unwrap().path()).filter(|path| path.extension().unwrap() == "md");
    let examples: usize = pages.map(|path| check(&std::fs::read_to_string(path).unwrap())).sum();
    assert!(examples >= 15, "{examples}");
}
