//! Lists as they come in files: under titles, in tables, among comments.

use crate::{assert_read, assert_refused};

#[test]
fn titles_and_comments_are_passed_over() {
    let texts = [
        "\u{feff}ab\r\n\r\nba\r\n",
        "ab\rba",
        "word\nab\nba",
        "Monthly report\n\"\"\nword\nab\nba",
        "\"generators\"\r\n\"ab\"\r\n\"ba\"",
        "Generators of a subgroup of Gamma0(11)\nExported on 2024-05-01, 10:30\n\nab, ba",
        "Generators,,,\n,,,\nab,,,\nba,,,",
        "# a, b\nab # one\n#another\nba",
        "```text\nab\nba\n```",
    ];
    assert_read(&texts.map(|text| (text, "ab ba")));
}

#[test]
fn a_line_that_may_be_a_generator_is_never_dropped() {
    assert_refused(&[
        ("abc\nba", 3, "c is not"),
        ("xyxy\nba", 1, "x is not"),
        ("abab typo\nba", 7, "y is not"),
        ("ababqwerabab\nba", 5, "q is not"),
        ("f g h\nba", 1, "f is not"),
        ("inverse(x)\nba", 1, "i is not"),
        ("first 1 2 0 1\nba", 1, "f is not"),
        ("Gamma0(11)\nba", 1, "names a subgroup"),
        ("word\nmissing\nba", 6, "m is not"),
        ("ab\nsecond\nba", 5, "e is not"),
        ("hello\n", 1, "h is not"),
        ("ab\n#N/A\nba", 4, "no meaning"),
        ("1,1,0,1\n#DIV/0!,0,1,1", 9, "no meaning"),
        ("Generators, exported\nab, ba", 26, "not in the column"),
    ]);
    assert_read(&[
        ("Generators: ab\nba", "ab ba"),
        ("identity\nba", "1 ba"),
        ("word\n\"\"\nba", "1 ba"),
    ]);
}

#[test]
fn tables_are_read_by_their_header() {
    let texts = [
        "1;2;0;1\n1;0;1;1",
        "1\t2\t0\t1\n\"1\",\"0\",\"1\",\"1\",",
        "a b  c d\n1  2 0 1\n 1 0 1 1",
        "r,s,p,q\n0,1,1,2\n\n1,1,1,0\n",
        "sep=;\nM11;M21;M12;M22\n1;0;2;1\n;;;\n1;1;0;1",
        "Table 1\n,p,q,r,s,note\n0,1,2,0,1,\"long, \"\"hard\"\"\"\n1,1,0,1,1,",
        "| p | q | r | s |\n|---|--:|---|---|\n| 1 | 2 | 0 | 1 |\n| 1 | 0 | 1 | 1 |",
        "```csv\np,q,r,s\n1,2,0,1\n1,0,1,1\n```",
        ",word\n0,abab\n1,aB",
        "id,matrix\ng1,\"[[1, 2], [0, 1]]\"\ng2,\"[[1, 0], [1, 1]]\"",
        "word\tmatrix\torder\nabab\t[[1, 2], [0, 1]]\t\naB\t[[1, 0], [1, 1]]\t",
    ];
    assert_read(&texts.map(|text| (text, "abab aB")));
}

#[test]
fn damaged_tables_are_refused() {
    assert_refused(&[
        ("p,q,r,s\n", 1, "no rows"),
        ("p,q,r,s\n1,2\n0,1", 9, "fewer cells"),
        ("p,q,r,s\n1,1,200,0,1", 19, "more cells"),
        ("p,q,r,s\n1,\"1,200\",0,1", 12, "must hold an integer"),
        ("p,q,r,s\n1,,0,1", 11, "must hold an integer"),
        ("p,q,r,s\n#REF!,2,0,1", 9, "must hold an integer"),
        ("p;q;r;s\n1;2.000;0;1", 11, "2 or 2000"),
        ("1;2.000;0;1", 3, "2 or 2000"),
        ("1,1,1\n1,0,1,1", 1, "2 by 2"),
        ("word;matrix\n;[1,1,0,1]", 14, "contradicts"),
        ("first,second\nab,ba", 1, "columns are unknown"),
        ("gen1,gen2,note\nab,ba,", 1, "columns are unknown"),
    ]);
}
