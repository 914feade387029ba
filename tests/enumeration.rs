//! The listing of subgroups, against exhaustive search and the reference counts.

mod common;

use common::{exhaustive, reference};
use psl2z::Class;

#[test]
fn exhaustive_search_finds_the_reference_counts() {
    let counts = &reference("counts")["counts"];
    for class in Class::ALL {
        for n in 1..=10 {
            let found = exhaustive::subgroups(class, n).len().to_string();
            assert_eq!(counts[class.to_string()][n as usize - 1], found, "{class} {n}");
        }
    }
}
