//! Slow and obvious methods, which follow the definitions.

use std::collections::{BTreeSet, HashSet};

use psl2z::{Element, Matrix, Subgroup, notation};

use crate::budget;
use crate::common::slow::{basis, contains, inverse};

pub fn element(word: &str) -> Element {
    notation::element(if word.is_empty() { "aa" } else { word }, &budget()).unwrap()
}

pub fn generated(words: &[String]) -> Subgroup {
    let generators = Vec::from_iter(words.iter().map(|word| element(word)));
    Subgroup::generated_by(&generators, &budget()).unwrap()
}

/// A word to each vertex.
pub fn cosets(h: &Subgroup) -> Vec<String> {
    h.cosets(&budget()).unwrap().iter().map(ToString::to_string).collect()
}

/// Every overgroup, by adding each coset to each overgroup.
pub fn overgroups(h: &Subgroup) -> HashSet<Subgroup> {
    let (mut found, mut waiting) = (HashSet::from([h.clone()]), vec![h.clone()]);
    while let Some(k) = waiting.pop() {
        for g in cosets(&k) {
            let larger = Subgroup::join(&[k.clone(), generated(&[g])], &budget()).unwrap();
            if found.insert(larger.clone()) {
                waiting.push(larger);
            }
        }
    }
    found
}

/// The words to vertices that conjugate the basis into the subgroup, both ways. At infinite index
/// an element of the normaliser leads to a vertex of the core, and on along the path to the base.
pub fn normalising(h: &Subgroup) -> Vec<String> {
    let (basis, cosets) = (basis(h), cosets(h));
    let keeps = |g: &str| basis.iter().all(|x| contains(h, &(inverse(g) + x + g)));
    let ways_back = if h.is_cyclically_reduced() { &cosets[..1] } else { &cosets };
    let mut found: Vec<String> = Vec::new();
    for g in cosets.iter().flat_map(|p| ways_back.iter().map(move |q| p.clone() + &inverse(q))) {
        let is_new = found.iter().all(|known| !contains(h, &(g.clone() + &inverse(known))));
        if is_new && keeps(&g) && keeps(&inverse(&g)) {
            found.push(g);
        }
    }
    found
}

/// The subgroup of the matrices of the basis, with the signs off the diagonal changed.
pub fn mirror(h: &Subgroup) -> Subgroup {
    let reflect = |word: &String| {
        let [[p, q], [r, s]] = crate::common::slow::matrix(word).entries().clone();
        Matrix::new([[p, -q], [-r, s]]).unwrap().into()
    };
    Subgroup::generated_by(&Vec::from_iter(basis(h).iter().map(reflect)), &budget()).unwrap()
}

/// The order of the monodromy group, by listing it, unless it passes `most`.
pub fn monodromy_order(h: &Subgroup, most: usize) -> Option<u64> {
    let generators = [Vec::from_iter(h.a()), Vec::from_iter(h.b())];
    let identity = Vec::from_iter(1..=h.size() as u32);
    let (mut found, mut waiting) = (HashSet::from([identity.clone()]), vec![identity]);
    while let Some(g) = waiting.pop() {
        for x in &generators {
            let product = Vec::from_iter(g.iter().map(|&v| x[v as usize - 1]));
            if found.insert(product.clone()) {
                waiting.push(product);
            }
        }
        if found.len() > most {
            return None;
        }
    }
    Some(found.len() as u64)
}

/// Whether the loops common to any two vertices form a finite group.
pub fn is_almost_malnormal(h: &Subgroup) -> bool {
    let conjugates =
        Vec::from_iter(cosets(h).iter().map(|g| h.conjugate(&element(g), &budget()).unwrap()));
    let is_finite = |k: Subgroup| {
        let factors = k.isomorphism_type();
        factors.rank == 0 && factors.order2 + factors.order3 <= 1
    };
    let meet = |i: usize, j: usize| conjugates[i].intersection(&conjugates[j], &budget()).unwrap();
    (0..conjugates.len()).all(|i| (0..i).all(|j| is_finite(meet(i, j))))
}

/// The silhouette at rank 2 or more, by one local move at a time.
pub fn silhouette(h: &Subgroup) -> Subgroup {
    let edges =
        |ends: Vec<u32>| BTreeSet::from_iter((1..).zip(ends).filter(|&(v, w)| w != 0 && w != v));
    let (mut a, mut b) = (edges(h.a().collect()), edges(h.b().collect()));
    let mut vertices = BTreeSet::from_iter(1..=h.size() as u32);
    loop {
        let degree = |edges: &BTreeSet<(u32, u32)>, v| {
            edges.iter().filter(|edge| edge.0 == v || edge.1 == v).count()
        };
        let partner = |v| a.iter().find(|edge| edge.0 == v).unwrap().1;
        if let Some(&v) = vertices.iter().find(|&&v| degree(&a, v) == 0 || degree(&b, v) == 0) {
            vertices.remove(&v);
        } else if let Some(&(v, w)) = b.iter().find(|edge| degree(&b, edge.0) == 1) {
            let (x, y) = (partner(v), partner(w));
            a.extend([(x, y), (y, x)]);
            vertices.retain(|&u| u != v && u != w);
        } else {
            let number = |v| 1 + vertices.range(..v).count() as u32;
            let [a, b] = [a, b].map(|edges| Vec::from_iter(edges.iter().map(|e| number(e.1))));
            return Subgroup::from_graph(&a, &b, &budget()).unwrap();
        }
        for edges in [&mut a, &mut b] {
            edges.retain(|(v, w)| vertices.contains(v) && vertices.contains(w));
        }
    }
}
