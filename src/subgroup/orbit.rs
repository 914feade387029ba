//! Graphs found by exploring an action, and the intersection of subgroups, which is one.

use std::collections::VecDeque;

use foldhash::HashMap;

use super::{BASE, Graph, NONE, Subgroup};
use crate::budget::Cost;
use crate::group::Letter;
use crate::{Budget, Limit, Result};

/// The orbit of `start` under a partial action, numbered breadth-first. Points with one `key` are
/// the same point. Linear in the size of the orbit, which is claimed as it grows.
pub(super) fn explore<P: Copy>(
    start: P,
    act: impl Fn(P, Letter) -> Option<P>,
    key: impl Fn(P) -> u64,
    expected_size: usize,
    budget: &Budget,
) -> Result<Graph> {
    let cost = |vertices: usize| Cost::each(vertices as u64, 72, 200);
    let mut claimed = expected_size;
    budget.claim(cost(claimed))?;
    let mut graph = Graph::new(1);
    let mut numbers = HashMap::with_capacity_and_hasher(expected_size, Default::default());
    numbers.insert(key(start), BASE);
    let mut queue = VecDeque::from([(BASE, start)]);
    while let Some((v, point)) = queue.pop_front() {
        budget.check()?;
        for letter in Letter::ALL {
            if graph.follow(v, letter) == NONE
                && let Some(image) = act(point, letter)
            {
                let w = *numbers.entry(key(image)).or_insert_with(|| {
                    let w = graph.add_vertex();
                    queue.push_back((w, image));
                    w
                });
                graph.join(v, letter, w);
            }
        }
        budget.allow(Limit::Vertices, graph.size() as u64, "the number of vertices")?;
        if graph.size() > claimed {
            let more = claimed / 4 + 256;
            budget.claim(cost(more))?;
            claimed += more;
        }
    }
    Ok(graph)
}

impl Subgroup {
    /// The intersection. Linear in the part of the product of the graphs that the bases reach.
    ///
    /// # Errors
    ///
    /// That part passes [`Limit::Vertices`].
    pub fn intersection(&self, other: &Self, budget: &Budget) -> Result<Self> {
        let act = |(v, w), letter| {
            let pair = (self.graph.follow(v, letter), other.graph.follow(w, letter));
            (pair.0 != NONE && pair.1 != NONE).then_some(pair)
        };
        let key = |(v, w)| u64::from(v) << 32 | u64::from(w);
        let mut product = explore((BASE, BASE), act, key, 0, budget)?;
        product.trim(BASE);
        Ok(Self::from_reduced(&product, BASE))
    }
}
