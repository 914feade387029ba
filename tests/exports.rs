//! Pictures are read back and measured. Code is run in the programs that it is written for.

mod common;
#[path = "subgroups/sl2z.rs"]
mod sl2z;

use std::collections::BTreeSet;

use common::peer::{membership_questions, run, specimens};
use psl2z::sample::Sampler;
use psl2z::{
    Budget, Class, ErrorKind, Family, Lift, Limit, Limits, Subgroup, TypeFilter, notation,
};

type Point = [f64; 2];
/// The a-edges, each from its lesser end, and the b-edges.
type Edges = [BTreeSet<[usize; 2]>; 2];

fn edges(h: &Subgroup) -> Edges {
    let a = (1..).zip(h.a()).map(|(v, w)| [v, w as usize]).filter(|[v, w]| v <= w);
    let b = (1..).zip(h.b()).map(|(v, w)| [v, w as usize]).filter(|&[_, w]| w != 0);
    [a.collect(), b.collect()]
}

fn named(family: Family, level: u64) -> Subgroup {
    Subgroup::named(family, level, &Budget::default()).unwrap()
}

fn sample(class: Class, n: u64, filter: TypeFilter, index: u64) -> Subgroup {
    let budget = Budget::default();
    Sampler::new(class, n, filter, &budget).unwrap().sample(0, index, &budget).unwrap()
}

fn distance(p: Point, q: Point) -> f64 {
    (p[0] - q[0]).hypot(p[1] - q[1])
}

fn distance_to_segment(p: Point, [q, r]: [Point; 2]) -> f64 {
    let along = (p[0] - q[0]) * (r[0] - q[0]) + (p[1] - q[1]) * (r[1] - q[1]);
    let t = (along / distance(q, r).powi(2)).clamp(0.0, 1.0);
    distance(p, [0, 1].map(|i| q[i] + t * (r[i] - q[i])))
}

fn numbers(text: &str) -> Vec<f64> {
    text.split(|c: char| !c.is_ascii_digit() && !".-".contains(c)).flat_map(str::parse).collect()
}

/// An SVG picture, as a reader sees it.
struct Picture(String);

impl Picture {
    fn of(h: &Subgroup) -> Self {
        Self(notation::svg(h, &Budget::default()).unwrap())
    }

    /// The numbers in each element of a layer. A circle has 3, a line 4 and an arc 9.
    fn layer(&self, class: &str) -> Vec<Vec<f64>> {
        let lines = self.0.lines().skip_while(|line| !line.contains(&format!("class=\"{class}\"")));
        let elements = lines.skip(1).take_while(|&line| line != "</g>");
        elements.map(|line| numbers(&line.replace("#1a1a1a", ""))).collect()
    }

    fn vertices(&self) -> Vec<Point> {
        self.layer("vertices").iter().map(|circle| [circle[0], circle[1]]).collect()
    }

    /// The number written on the vertex nearest to `p`.
    fn number_at(&self, labels: &[Vec<f64>], p: Point) -> usize {
        let gap = |label: &&Vec<f64>| distance(p, [label[0], label[1]]);
        *labels.iter().min_by(|x, y| gap(x).total_cmp(&gap(y))).unwrap().last().unwrap() as usize
    }

    fn edges(&self) -> Edges {
        let labels = self.layer("labels");
        let ends = |shape: &[f64]| match *shape {
            [x, y, _] => [[x, y]; 2],
            [x, y, .., z, t] => [[x, y], [z, t]],
            _ => panic!("an edge of {shape:?}"),
        };
        let read = |ends: [Point; 2]| ends.map(|p| self.number_at(&labels, p));
        let undirected = |shape: Vec<f64>| {
            let [v, w] = read(ends(&shape));
            [v.min(w), v.max(w)]
        };
        let directed = |(shape, head): (Vec<f64>, Vec<f64>)| {
            let ([p, q], tip) = (ends(&shape), [head[0], head[1]]);
            read(if distance(tip, q) < distance(tip, p) { [p, q] } else { [q, p] })
        };
        let arrows = self.layer("b-edges").into_iter().zip(self.layer("arrowheads"));
        [
            self.layer("a-edges").into_iter().map(undirected).collect(),
            arrows.map(directed).collect(),
        ]
    }

    fn segments(&self) -> Vec<[Point; 2]> {
        let shapes = [self.layer("a-edges"), self.layer("b-edges")].concat();
        shapes.iter().filter(|s| s.len() == 4).map(|s| [[s[0], s[1]], [s[2], s[3]]]).collect()
    }

    fn crossings(&self) -> usize {
        let side = |[p, q]: [Point; 2], r: Point| {
            (q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0])
        };
        let parts = |s, t: [Point; 2]| side(s, t[0]) * side(s, t[1]) < 0.0;
        let segments = self.segments();
        let crossed = |&s| segments.iter().filter(|&&t| parts(s, t) && parts(t, s)).count();
        segments.iter().map(crossed).sum::<usize>() / 2
    }

    /// No vertex or loop touches another, or an edge not its own, or the border.
    fn assert_clear(&self) {
        let vertices = self.vertices();
        let size = numbers(self.0.split("viewBox").nth(1).unwrap());
        let circles = ["vertices", "a-edges", "b-edges"].map(|class| self.layer(class)).concat();
        let circles = circles.iter().filter(|shape| shape.len() == 3).map(|c| ([c[0], c[1]], c[2]));
        let (circles, segments) = (Vec::from_iter(circles), self.segments());
        for (i, &(p, r)) in circles.iter().enumerate() {
            assert!((0..2).all(|k| r < p[k] && p[k] + r < size[2 + k]), "{p:?} is outside");
            let touched = circles[..i].iter().filter(|&&(q, s)| distance(p, q) < r + s).count();
            assert_eq!(touched, usize::from(i >= vertices.len()), "circles touch at {p:?}");
            for &segment in segments.iter().filter(|ends| !ends.contains(&p)) {
                assert!(distance_to_segment(p, segment) > r, "{segment:?} runs through {p:?}");
            }
        }
        let is_double = |s: &[Point; 2]| segments.contains(&[s[1], s[0]]);
        assert!(!segments.iter().any(is_double));
    }
}

fn assert_faithful_and_clear(h: &Subgroup) -> Picture {
    let picture = Picture::of(h);
    assert_eq!(picture.vertices().len() as u64, h.size());
    assert_eq!(picture.edges(), edges(h));
    assert_eq!(picture.layer("triangles").len() as u64, h.combinatorial_type().b_triangles);
    picture.assert_clear();
    picture
}

#[test]
fn the_smallest_graphs_are_drawn_without_a_flaw() {
    for h in (1..=4).flat_map(|n| common::exhaustive::subgroups(Class::All, n)) {
        assert_eq!(assert_faithful_and_clear(&h).crossings(), 0, "{h:?}");
    }
}

#[test]
fn random_graphs_are_drawn_faithfully_and_without_overlaps() {
    for class in [Class::All, Class::FiniteIndex, Class::Free, Class::FreeFiniteIndex] {
        for n in [6, 12, 30, 102, 300] {
            assert_faithful_and_clear(&sample(class, n, TypeFilter::ANY, 0));
        }
    }
}

#[test]
fn the_worst_tangles_are_drawn_without_overlaps() {
    assert_faithful_and_clear(&named(Family::Gamma0, 997));
}

#[test]
fn polyhedra_and_trees_are_drawn_without_crossings() {
    let tree = |n| sample(Class::All, n, TypeFilter { rank: Some(0), ..TypeFilter::ANY }, 0);
    let polyhedra = (2..=5).map(|level| named(Family::Gamma, level));
    for h in polyhedra.chain([named(Family::Gamma0, 11), tree(30), tree(100), tree(300)]) {
        assert_eq!(assert_faithful_and_clear(&h).crossings(), 0, "size {}", h.size());
    }
}

#[test]
fn a_picture_suits_a_strict_content_security_policy() {
    let Picture(svg) = Picture::of(&named(Family::Gamma0, 13));
    for banned in ["style=\"", "<style", "<script", "href", "url(", " id="] {
        assert!(!svg.replace("font-style", "").contains(banned), "{banned}");
    }
    let title = "The Stallings graph of a subgroup of PSL2(Z) of index 14, isomorphic to C2^*2 * C3^*2 * F1";
    assert!(svg.contains(&format!("<title>{title}</title>")));
}

/// The value is this crate's own, from x86-64. It changes with any change to the layout.
#[test]
fn a_picture_is_the_same_on_every_machine() {
    let Picture(svg) = Picture::of(&named(Family::Gamma0, 23));
    let digest =
        svg.bytes().fold(0u64, |sum, byte| sum.wrapping_mul(257).wrapping_add(byte.into()));
    assert_eq!(digest, 7_717_437_668_653_353_387);
}

#[test]
fn a_large_picture_is_refused_in_favour_of_dot() {
    let budget = Budget::new(Limits::default().with(Limit::DrawingVertices, 12));
    assert!(notation::svg(&named(Family::Gamma0, 11), &budget).is_ok());
    let error = notation::svg(&named(Family::Gamma0, 13), &budget).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::LimitExceeded(Limit::DrawingVertices));
    assert!(error.to_string().contains("format=dot"), "{error}");
}

#[test]
fn every_export_can_be_cancelled() {
    let budget = Budget::default();
    budget.cancel();
    for export in [notation::svg, notation::dot, notation::gap, notation::sage] {
        let error = export(&named(Family::Gamma, 5), &budget).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Interrupted);
    }
}

#[test]
#[ignore = "needs graphviz"]
fn graphviz_draws_the_same_graph() {
    for h in specimens().into_iter().chain([named(Family::Gamma, 13)]) {
        let output = run("dot", &["-Tplain"], &notation::dot(&h, &Budget::default()).unwrap());
        let rows = |kind| output.lines().filter(move |line| line.starts_with(kind));
        let drawn: Edges = ["#d55e00", "#14467a"].map(|colour| {
            let ends = rows("edge").filter(|line| line.ends_with(colour)).map(numbers);
            ends.map(|row| [row[0] as usize, row[1] as usize]).collect()
        });
        assert_eq!(rows("node").count() as u64, h.size());
        assert_eq!(drawn, edges(&h));
    }
}

/// At finite index GAP's coset enumeration is the judge. At any index the printed generators must
/// fold back to the subgroup.
#[test]
#[ignore = "needs gap"]
fn gap_rebuilds_the_same_subgroup() {
    let budget = Budget::default();
    let mut script = String::from("SetPrintFormattingStatus(\"*stdout*\", false);\n");
    let mut expected = Vec::new();
    for h in specimens() {
        let questions = membership_questions(&h);
        let product =
            |word: &str| word.chars().fold("One(G)".to_owned(), |text, x| format!("{text}*{x}"));
        let words = Vec::from_iter(questions.iter().map(|q| product(&q.word).replace('B', "b^-1")));
        script += &notation::gap(&h, &budget).unwrap();
        script += &format!("words := [{}];;\n", words.join(",\n"));
        let own = if h.index().is_some() { "g -> g in H" } else { "IsInH" };
        script += &format!(
            "Print(List(words, IsInH), \"\\n\", List(words, {own}), \"\\n\");
             Print(GeneratorsOfGroup(H), \"\\n\", matrices, \"\\n\");\n"
        );
        expected.push((h, format!("{:?}", Vec::from_iter(questions.iter().map(|q| q.is_member)))));
    }
    let output = run("gap", &["-q", "-A", "--quitonbreak"], &script).replace(' ', "");
    let lines = Vec::from_iter(output.lines());
    assert_eq!(lines.len(), 4 * expected.len(), "{output}");
    for ((h, answers), lines) in expected.iter().zip(lines.chunks(4)) {
        assert_eq!(lines[..2], [&answers.replace(' ', ""); 2]);
        for list in &lines[2..] {
            let generators = notation::elements(list, &budget).unwrap();
            assert_eq!(&Subgroup::generated_by(&generators, &budget).unwrap(), h, "{list}");
        }
    }
}

/// The lines that GAP prints, without spaces.
fn ask_gap(script: &str) -> Vec<String> {
    let script = format!("SetPrintFormattingStatus(\"*stdout*\", false);\n{script}");
    let output = run("gap", &["-q", "-A", "--quitonbreak"], &script).replace(' ', "");
    output.lines().map(str::to_owned).collect()
}

#[test]
#[ignore = "needs gap"]
fn gap_rebuilds_the_same_subgroup_of_sl2z() {
    let (budget, lifts) = (Budget::default(), sl2z::lifts(specimens()));
    let (mut script, mut expected) = (String::new(), Vec::new());
    for h in &lifts {
        let questions = sl2z::membership_questions(h);
        let product =
            |word: &str| word.chars().fold("One(G)".to_owned(), |all, x| format!("{all}*{x}"));
        let words = Vec::from_iter(questions.iter().map(|q| product(&q.0).replace('B', "b^-1")));
        let (own, index) = match h.index() {
            Some(_) => ("g -> g in H", "Index(G, H)"),
            None => ("IsInH", "0"),
        };
        script += &notation::signed_gap(h, &budget).unwrap();
        script += &format!(
            "words := [{}];;
             value := g -> MappedWord(UnderlyingElement(g), FreeGeneratorsOfFpGroup(G),
                                      [[[0, -1], [1, 0]], [[0, -1], [1, 1]]]);;
             Print(List(words, IsInH), \"\\n\", List(words, {own}), \"\\n\", {index}, \"\\n\");
             Print(List(GeneratorsOfGroup(H), value) = matrices, \"\\n\", matrices, \"\\n\");\n",
            words.join(",\n")
        );
        expected
            .push(format!("{:?}", Vec::from_iter(questions.iter().map(|q| q.1))).replace(' ', ""));
    }
    let lines = ask_gap(&script);
    assert_eq!(lines.len(), 5 * lifts.len());
    for ((h, answers), lines) in lifts.iter().zip(&expected).zip(lines.chunks(5)) {
        assert_eq!(lines[..4], [answers, answers, &h.index().unwrap_or(0).to_string(), "true"]);
        let matrices: Vec<sl2z::Rows> = serde_json::from_str(&lines[4]).unwrap();
        assert_eq!(&sl2z::generated(&matrices), h);
    }
}

#[test]
#[ignore = "needs gap"]
fn gap_finds_that_each_presentation_is_one_of_its_subgroup() {
    let (budget, mut dice) = (Budget::default(), common::slow::Dice::new(8));
    // The homomorphisms to S3 and A4, and the abelianisation.
    let mut script = "invariants := g -> [AbelianInvariants(g),
        List([SymmetricGroup(3), AlternatingGroup(4)], q -> Number(Tuples(AsList(q), Length(GeneratorsOfGroup(g))),
            x -> ForAll(RelatorsOfFpGroup(g), r -> IsOne(MappedWord(r, FreeGeneratorsOfFpGroup(g), x)))))];;\n"
        .to_owned();
    let mut expected = Vec::new();
    for round in 0..120 {
        let words =
            Vec::from_iter((0..2 + round % 2).map(|_| format!("aa{}", dice.word(4 + round / 8))));
        let generators = notation::elements(&words.join(","), &budget).unwrap();
        let relators = Subgroup::presentation(&generators, &budget).unwrap().relators;
        let factor = |f: &psl2z::Factor| format!("F.{}^{}", f.generator + 1, f.power);
        let relators = relators.iter().map(|r| Vec::from_iter(r.iter().map(factor)).join("*"));
        script += &format!(
            "F := FreeGroup({});; Print(invariants(F / [{}]), \"\\n\");\n",
            words.len(),
            Vec::from_iter(relators).join(",\n")
        );
        // S3 has 4 elements whose square is 1 and 3 whose cube is; A4 has 4 and 9.
        let t = Subgroup::generated_by(&generators, &budget).unwrap().isomorphism_type();
        let [two, three, rank] = [t.order2, t.order3, t.rank].map(|k| k as usize);
        let maps = [[4u64, 3, 6], [4, 9, 12]]
            .map(|[x, y, z]| x.pow(two as u32) * y.pow(three as u32) * z.pow(rank as u32));
        let abelian = [vec![0; rank], vec![2; two], vec![3; three]].concat();
        expected.push(format!("[{abelian:?},{maps:?}]").replace(' ', ""));
    }
    assert_eq!(ask_gap(&script), expected);
}

#[test]
#[ignore = "needs gap with the package congruence"]
fn gap_reads_the_farey_symbol() {
    let budget = Budget::default();
    let subgroups = Vec::from_iter(specimens().into_iter().filter(|h| h.index().is_some()));
    let mut script = String::new();
    for h in &subgroups {
        script +=
            &notation::gap_farey(&h.farey_symbol(&budget).unwrap().unwrap(), &budget).unwrap();
        script += "Print(GeneratorsByFareySymbol(farey), \"\\n\");\n";
    }
    let lines = ask_gap(&script);
    assert_eq!(lines.len(), subgroups.len());
    for (h, line) in subgroups.iter().zip(lines) {
        assert_eq!(&notation::subgroup(&line, &budget).unwrap(), h, "{line}");
    }
}

#[test]
fn a_signed_export_can_be_cancelled() {
    let (h, budget) = (Lift::preimage(named(Family::Gamma0, 11)), Budget::default());
    budget.cancel();
    for export in [notation::signed_gap, notation::signed_sage] {
        assert_eq!(export(&h, &budget).unwrap_err().kind(), ErrorKind::Interrupted);
    }
}
