//! Every subgroup of a small size, by brute force: the oracle for counts, samples and listings.
//!
//! Up to renaming the vertices, the b-edges of a graph are fixed by its numbers of loops, isolated
//! edges and triangles. So lay those out in order, try every set of a-edges and every base, and let
//! `Subgroup::from_graph` refuse what is not a Stallings graph.

use std::collections::HashSet;
use std::sync::OnceLock;

use psl2z::{Budget, Class, Subgroup};

/// The largest size that the search takes. Each size costs about five times the one before.
pub const LARGEST: u64 = 12;

/// The subgroups of size `n` in `class`, sorted by their graphs.
pub fn subgroups(class: Class, n: u64) -> Vec<Subgroup> {
    static FOUND: [OnceLock<Vec<Subgroup>>; LARGEST as usize] = [const { OnceLock::new() }; _];
    let all = FOUND[n as usize - 1].get_or_init(|| search(n as u32));
    all.iter().filter(|h| class.contains(h)).cloned().collect()
}

/// The same graph based at `base`, if it is a Stallings graph. Vertices are numbered from 1.
pub fn based_at(a: &[u32], b: &[u32], base: u32) -> Option<Subgroup> {
    let renamed = |edges: &[u32]| {
        let swap = |&v: &u32| if v == 1 || v == base { 1 + base - v } else { v };
        let mut edges: Vec<u32> = edges.iter().map(swap).collect();
        edges.swap(0, base as usize - 1);
        edges
    };
    Subgroup::from_graph(&renamed(a), &renamed(b), &Budget::default()).ok()
}

fn search(n: u32) -> Vec<Subgroup> {
    let mut found = HashSet::new();
    let involutions = involutions(n);
    for b in b_layouts(n) {
        for a in &involutions {
            // Whether the graph is connected does not depend on the base.
            if based_at(a, &b, 1).is_none() {
                continue;
            }
            for base in 1..=n {
                // The base may do without a loop that it has.
                let choices = |edges: &[u32]| {
                    let mut without = edges.to_vec();
                    without[base as usize - 1] = 0;
                    let has_loop = edges[base as usize - 1] == base;
                    if has_loop { vec![edges.to_vec(), without] } else { vec![edges.to_vec()] }
                };
                for a in choices(a) {
                    found.extend(choices(&b).iter().filter_map(|b| based_at(&a, b, base)));
                }
            }
        }
    }
    let mut found = Vec::from_iter(found);
    found.sort_by_cached_key(|h| Vec::from_iter(h.a().chain(h.b())));
    found
}

/// Every involution of 1..=n: the last vertex is fixed, or swapped with one that was.
fn involutions(n: u32) -> Vec<Vec<u32>> {
    if n == 0 {
        return vec![vec![]];
    }
    let mut all = Vec::new();
    for mut a in involutions(n - 1) {
        a.push(n);
        for v in (1..=n).filter(|&v| a[v as usize - 1] == v) {
            let mut paired = a.clone();
            paired.swap(v as usize - 1, n as usize - 1);
            all.push(paired);
        }
    }
    all
}

/// One way to cover 1..=n for each number of triangles, isolated edges and loops.
fn b_layouts(n: u32) -> Vec<Vec<u32>> {
    let mut layouts = Vec::new();
    for triangles in 0..=n / 3 {
        for edges in 0..=(n - 3 * triangles) / 2 {
            let mut b = Vec::new();
            b.extend((0..triangles).flat_map(|i| [3 * i + 2, 3 * i + 3, 3 * i + 1]));
            b.extend((0..edges).flat_map(|i| [3 * triangles + 2 * i + 2, 0]));
            b.extend(b.len() as u32 + 1..=n);
            layouts.push(b);
        }
    }
    layouts
}
