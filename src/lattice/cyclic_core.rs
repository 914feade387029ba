//! The cyclically reduced core: what is left of a graph when the path to its base is pruned too.
//!
//! Conjugation only moves the base, so the core belongs to the conjugacy class. Two subgroups are
//! conjugate exactly when their cores are isomorphic as graphs without a base.

use std::borrow::Cow;

use crate::budget::{Claim, Cost, Pace};
use crate::group::Letter;
use crate::subgroup::{BASE, Graph, NONE, Subgroup, Vertex};
use crate::{Budget, Result, Word};

pub(super) struct CyclicCore<'a> {
    /// The conjugate whose graph is the core.
    pub subgroup: Cow<'a, Subgroup>,
    /// Its base, as a vertex of the whole graph.
    pub entrance: Vertex,
    whole: &'a Graph,
    budget: &'a Budget,
    _claim: Claim<'a>,
}

impl<'a> CyclicCore<'a> {
    /// The core of `h`, based at its least vertex. Linear time.
    pub fn of(h: &'a Subgroup, budget: &'a Budget) -> Result<Self> {
        let (whole, mut claim) = (h.graph(), budget.empty_claim());
        let (mut subgroup, mut entrance) = (Cow::Borrowed(h), BASE);
        if !h.is_cyclically_reduced() {
            claim.add(Graph::cost(whole.size()))?;
            let _pruning = budget.claim(Graph::renumbering_cost(whole.size()))?;
            let mut graph = whole.clone();
            graph.trim(NONE);
            entrance = graph.vertices().find(|&v| graph.has_a(v) || graph.has_b(v)).unwrap_or(BASE);
            subgroup = Cow::Owned(Subgroup::from_reduced(&graph, entrance));
        }
        Ok(Self { subgroup, entrance, whole, budget, _claim: claim })
    }

    /// For each vertex of the core, its number in the whole graph.
    pub fn embedding(&self) -> Result<(Vec<Vertex>, Claim<'a>)> {
        let core = self.subgroup.graph();
        let cost = Cost::of::<Vertex>(core.size() + 1) + Cost::steps(core.size(), Pace::Step);
        let claim = self.budget.claim(cost)?;
        let mut embedding = vec![NONE; core.size() + 1];
        embedding[BASE as usize] = self.entrance;
        for v in core.vertices() {
            for letter in Letter::ALL.into_iter().filter(|&x| core.follow(v, x) > v) {
                let w = self.whole.follow(embedding[v as usize], letter);
                embedding[core.follow(v, letter) as usize] = w;
            }
        }
        Ok((embedding, claim))
    }
}

/// The inverse of the shortlex least path to `v` from the first vertex of its component. In a
/// breadth-first numbering, that path arrives from the least neighbour.
pub(super) fn way_to_base(graph: &Graph, mut v: Vertex) -> Word {
    let mut word = Word::default();
    // Seen from here, the order a, b, B of the letters is a, B, b.
    let edges = |v| Letter::ALL.map(|x| (graph.follow(v, x.inverse()), x));
    while let Some((parent, letter)) =
        edges(v).into_iter().filter(|&(w, _)| w != NONE && w < v).min()
    {
        word.push(letter.inverse());
        v = parent;
    }
    word
}
