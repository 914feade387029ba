//! Slow and obvious methods on words and graphs: the oracles for questions about a subgroup.
//!
//! A word is a string over `a`, `b` and `B`.

use std::collections::BTreeSet;

use num_bigint::BigInt;
use psl2z::{Budget, Matrix, Subgroup};
use rand::rngs::ChaCha8Rng;
use rand::{Rng, SeedableRng};

/// Seeded random words.
pub struct Dice(ChaCha8Rng);

impl Dice {
    pub fn new(seed: u64) -> Self {
        Self(ChaCha8Rng::seed_from_u64(seed))
    }

    pub fn below(&mut self, bound: usize) -> usize {
        self.0.next_u32() as usize % bound
    }

    /// A reduced word of at most `longest` letters.
    pub fn word(&mut self, longest: usize) -> String {
        let (length, parity) = (self.below(longest + 1), self.below(2));
        (0..length).map(|i| if i % 2 == parity { 'a' } else { ['b', 'B'][self.below(2)] }).collect()
    }

    /// A product of so many of `words` or their inverses, not reduced.
    pub fn product(&mut self, words: &[String], factors: usize) -> String {
        let factor = |_| {
            let word = &words[self.below(words.len())];
            if self.below(2) == 0 { word.clone() } else { inverse(word) }
        };
        (0..if words.is_empty() { 0 } else { factors }).map(factor).collect()
    }
}

pub fn inverse(word: &str) -> String {
    word.chars().rev().map(|x| ['a', 'B', 'b']["abB".find(x).unwrap()]).collect()
}

pub fn reduce(word: &str) -> String {
    let rules = [("aa", ""), ("bB", ""), ("Bb", ""), ("bb", "B"), ("BB", "b")];
    let mut reduced = String::new();
    for letter in word.chars() {
        reduced.push(letter);
        if let Some((left, right)) = rules.iter().find(|rule| reduced.ends_with(rule.0)) {
            reduced.replace_range(reduced.len() - left.len().., right);
        }
    }
    reduced
}

pub fn matrix(word: &str) -> Matrix {
    let letters = [[[0, -1], [1, 0]], [[0, -1], [1, 1]], [[1, 1], [-1, 0]]];
    let mut rows = [[1, 0], [0, 1]].map(|row| row.map(BigInt::from));
    for [[p, q], [r, s]] in word.chars().map(|x| letters["abB".find(x).unwrap()]) {
        rows = rows.map(|[x, y]| [&x * p + &y * r, &x * q + &y * s]);
    }
    Matrix::new(rows).unwrap()
}

/// Where `word` leads from `v`, letter by letter, or 0 if it leaves the graph.
pub fn walk(h: &Subgroup, v: u32, word: &str) -> u32 {
    let step = |v: u32, letter| match letter {
        'a' => h.a().nth(v as usize - 1).filter(|&w| w != 0),
        'b' => h.b().nth(v as usize - 1).filter(|&w| w != 0),
        _ => h.b().position(|w| w == v).map(|i| i as u32 + 1),
    };
    word.chars().try_fold(v, step).unwrap_or(0)
}

pub fn contains(h: &Subgroup, word: &str) -> bool {
    walk(h, 1, &reduce(word)) == 1
}

/// The library's basis, as strings.
pub fn basis(h: &Subgroup) -> Vec<String> {
    h.basis(&Budget::default()).unwrap().iter().map(|g| g.word.to_string()).collect()
}

/// Directed edges labelled `a` or `b`. An a-edge is there in both directions.
type Edges = BTreeSet<(u32, char, u32)>;

/// The paper's construction, one rule at a time: a bouquet of loops, folded, closed and pruned.
pub fn fold(words: &[String]) -> Subgroup {
    let (mut edges, mut last) = (Edges::new(), 1);
    for word in words {
        let mut v = 1;
        for (i, letter) in word.char_indices() {
            last += 1;
            let w = if i + 1 == word.len() { 1 } else { last };
            match letter {
                'a' => edges.extend([(v, 'a', w), (w, 'a', v)]),
                'b' => edges.extend([(v, 'b', w)]),
                _ => edges.extend([(w, 'b', v)]),
            }
            v = w;
        }
    }
    loop {
        let pairs = || edges.iter().flat_map(|&e| edges.iter().map(move |&f| (e, f)));
        let clash = pairs().find(|&(e, f)| e < f && e.1 == f.1 && (e.0 == f.0 || e.2 == f.2));
        let closing = pairs().filter(|(e, f)| (e.1, f.1) == ('b', 'b') && e.2 == f.0);
        let missing = closing.map(|(e, f)| (f.2, 'b', e.0)).find(|edge| !edges.contains(edge));
        if let Some((e, f)) = clash {
            let (kept, gone) = if e.0 == f.0 { (e.2, f.2) } else { (e.0, f.0) };
            let rename = |v| if v == gone { kept } else { v };
            edges = edges.iter().map(|&(v, x, w)| (rename(v), x, rename(w))).collect();
        } else if let Some(edge) = missing {
            edges.insert(edge);
        } else {
            return based_at(&pruned(edges, 1), 1);
        }
    }
}

/// The least of the graphs of the cyclically reduced conjugates: equal exactly for conjugates.
pub fn conjugacy_class(h: &Subgroup) -> Vec<u32> {
    let a = (1..).zip(h.a()).map(|(v, w)| (v, 'a', w));
    let b = (1..).zip(h.b()).map(|(v, w)| (v, 'b', w));
    let core = pruned(a.chain(b).filter(|edge| edge.2 != 0).collect(), 0);
    let graphs = vertices(&core).into_iter().map(|base| based_at(&core, base));
    graphs.map(|h| h.a().chain(h.b()).collect()).min().unwrap_or_default()
}

fn vertices(edges: &Edges) -> BTreeSet<u32> {
    edges.iter().flat_map(|edge| [edge.0, edge.2]).collect()
}

/// Removes vertices but `kept` that lack a letter, while there are two or more.
fn pruned(mut edges: Edges, kept: u32) -> Edges {
    loop {
        let ends = BTreeSet::from_iter(edges.iter().flat_map(|&(v, x, w)| [(v, x), (w, x)]));
        let is_loose =
            |&v: &u32| v != kept && !(ends.contains(&(v, 'a')) && ends.contains(&(v, 'b')));
        let vertices = vertices(&edges);
        match vertices.iter().copied().find(is_loose) {
            Some(v) if vertices.len() > 1 => edges.retain(|edge| edge.0 != v && edge.2 != v),
            _ => return edges,
        }
    }
}

fn based_at(edges: &Edges, base: u32) -> Subgroup {
    let others = Vec::from_iter(vertices(edges).into_iter().filter(|&v| v != base));
    let place = |v| others.binary_search(&v).map_or(0, |i| i + 1);
    let [mut a, mut b] = [(); 2].map(|()| vec![0; others.len() + 1]);
    for &(v, letter, w) in edges {
        (if letter == 'a' { &mut a } else { &mut b })[place(v)] = place(w) as u32 + 1;
    }
    Subgroup::from_graph(&a, &b, &Budget::default()).unwrap()
}
