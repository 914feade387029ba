//! Almost malnormality: whether H ∩ gHg⁻¹ is finite for every g outside H.
//!
//! That fails exactly when a word of infinite order is a loop at two different vertices. Such a word
//! is conjugate to a product of L = ab and R = aB, and each of those is an injective partial map
//! on the vertices. So the question is whether L and R have a cycle on the pairs of distinct
//! vertices.
//!
//! Most graphs show one at once, as two periodic points of a short word. For the others, take a
//! vertex v and search from each pair (v, w). If that finds no cycle, then none uses the a-edge of
//! v, in either place of the pair. So that edge is cut, the graph is pruned, and the search goes on
//! from another vertex. Each round costs the graph a generator.

use crate::budget::{Claim, Cost, Footprint, Pace};
use crate::group::Letter::{self, A, B, BInverse};
use crate::subgroup::tree::SpanningTree;
use crate::subgroup::{Graph, NONE, Subgroup, Vertex};
use crate::{Budget, Limit, Result, Word};

/// Whether a subgroup H is [almost malnormal](Subgroup::malnormality), and if not, why.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Malnormality {
    /// Whether H meets its conjugate by each element outside H in a finite group.
    pub is_almost_malnormal: bool,
    /// If it does not: an element g outside H.
    pub conjugator: Option<Word>,
    /// If it does not: an element h of infinite order, with h and g⁻¹hg in H.
    pub element: Option<Word>,
}

impl Footprint for Malnormality {
    fn footprint(&self) -> Cost {
        self.conjugator.footprint() + self.element.footprint()
    }
}

impl Subgroup {
    /// Whether H ∩ gHg⁻¹ is finite for every g outside H, with a witness if it is not. Linear if
    /// a short word is a witness, as at finite index. Otherwise about the size times the number of
    /// generators, and more if long paths of the graph spell the same word.
    ///
    /// ```
    /// use psl2z::{Budget, notation};
    ///
    /// let budget = Budget::default();
    /// assert!(notation::subgroup("ab", &budget)?.malnormality(&budget)?.is_almost_malnormal);
    /// let square = notation::subgroup("abab", &budget)?.malnormality(&budget)?;
    /// assert_eq!(square.element.expect("it has a root").to_string(), "abab");
    /// # Ok::<(), psl2z::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The search passes [`Limit::VertexPairs`], or the witness [`Limit::AnswerLetters`].
    pub fn malnormality(&self, budget: &Budget) -> Result<Malnormality> {
        let mut found = periodic_points(self.graph(), budget)?;
        if found.is_none() {
            found = PairSearch::new(self.graph(), budget)?.common_loop()?;
        }
        let Some(CommonLoop { pair, turns }) = found else {
            return Ok(Malnormality { is_almost_malnormal: true, conjugator: None, element: None });
        };
        let _turns = budget.claim(Cost::of::<Letter>(turns.capacity()))?;
        let tree = SpanningTree::shortlex(self.graph(), budget)?;
        let letters = 3 * tree.depth(pair[0]) + tree.depth(pair[1]) + 2 * turns.len() as u64;
        budget.spend(
            Limit::AnswerLetters,
            letters,
            format_args!("a witness of {letters} letters"),
        )?;
        // A word doubles its room as it grows.
        let _words = budget.claim(Cost::of::<Letter>(3 * letters))?;
        // With paths p and q to the two vertices, and the loop c: h = p c p⁻¹ and g = p q⁻¹.
        let [p, q] = pair.map(|v| tree.word(v));
        let (mut g, mut h) = (p.clone(), p.clone());
        g.append(q.inverse().letters());
        turns.into_iter().for_each(|turn| h.append(&[A, turn]));
        h.append(p.inverse().letters());
        Ok(Malnormality { is_almost_malnormal: false, conjugator: Some(g), element: Some(h) })
    }
}

type Pair = [Vertex; 2];

/// A product of L and R that is a loop at two different vertices.
struct CommonLoop {
    pair: Pair,
    /// The second letter of each factor.
    turns: Vec<Letter>,
}

/// Where L or R leads, for a `turn` of b or B.
#[inline]
fn advance(graph: &Graph, v: Vertex, turn: Letter) -> Vertex {
    graph.follow(graph.follow(v, A), turn)
}

/// A power of a short word that fixes two vertices. The cycles of the first word are the cusps.
fn periodic_points(graph: &Graph, budget: &Budget) -> Result<Option<CommonLoop>> {
    // The primitive products of up to four factors, up to conjugacy and inversion.
    const WORDS: [&[Letter]; 5] = [
        &[B],
        &[B, BInverse],
        &[B, B, BInverse],
        &[B, B, B, BInverse],
        &[B, B, BInverse, BInverse],
    ];
    let size = graph.size();
    let mut claim = budget.claim(Cost::of::<bool>(size + 1))?;
    for word in WORDS {
        budget.work(size * word.len(), Pace::Step)?;
        let image = |v| word.iter().fold(v, |v, &turn| advance(graph, v, turn));
        let mut is_seen = vec![false; size + 1];
        is_seen[NONE as usize] = true;
        let (mut fixed, mut shortest) = (None, None);
        for first in graph.vertices() {
            // The map is injective, so a walk can close up only at its start.
            let (mut v, mut period) = (first, 0);
            while !std::mem::replace(&mut is_seen[v as usize], true) {
                (v, period) = (image(v), period + 1);
            }
            if v != first || period == 0 {
                continue;
            }
            let other = if period > 1 { Some(image(v)) } else { fixed.replace(v) };
            if let Some(other) = other
                && shortest.is_none_or(|(least, _)| period < least)
            {
                shortest = Some((period, [v.min(other), v.max(other)]));
            }
        }
        if let Some((period, pair)) = shortest {
            claim.add(Cost::of::<Letter>(word.len() * period))?;
            return Ok(Some(CommonLoop { pair, turns: word.repeat(period) }));
        }
    }
    Ok(None)
}

/// The turn to try first. Always the same turn would go round a face of the graph of pairs, which can
/// have n² sides. With scattered turns, a path meets itself after about n.
#[inline]
fn first_turn([v, w]: Pair) -> Letter {
    let hash = (u64::from(v) << 32 | u64::from(w)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    if hash >> 63 == 0 { B } else { BInverse }
}

struct PairSearch<'a> {
    /// The part of the graph that a common loop may still use.
    graph: Graph,
    /// The vertices w for which no cycle can be reached from (v, w), for the v of this round.
    is_cleared: Vec<bool>,
    /// The path from the first pair. L and R are injective, so it can be walked backwards.
    turns: Vec<Letter>,
    /// The pairs on that path after 1, 2, 4, 8, … turns.
    landmarks: Vec<Pair>,
    pairs: u64,
    budget: &'a Budget,
    claim: Claim<'a>,
}

impl<'a> PairSearch<'a> {
    fn new(graph: &Graph, budget: &'a Budget) -> Result<Self> {
        Ok(Self {
            claim: budget.claim(Graph::cost(graph.size()) + Cost::of::<bool>(graph.size() + 1))?,
            graph: graph.clone(),
            is_cleared: vec![false; graph.size() + 1],
            turns: Vec::new(),
            landmarks: Vec::new(),
            pairs: 0,
            budget,
        })
    }

    fn common_loop(mut self) -> Result<Option<CommonLoop>> {
        loop {
            self.graph.trim(NONE);
            let graph = &self.graph;
            let Some(v) = graph.vertices().find(|&v| graph.has_a(v) && graph.has_b(v)) else {
                return Ok(None);
            };
            self.is_cleared.fill(false);
            for w in self.graph.vertices().filter(|&w| w != v) {
                if let Some(found) = self.search_from([v, w])? {
                    return Ok(Some(found));
                }
            }
            self.graph.cut(v, A);
        }
    }

    /// Walks depth-first through the paths from `start`, with no record of the pairs visited.
    ///
    /// If these paths are finitely many, they form a tree that covers each pair at most three
    /// times, as their component then has a finite group. If not, the walk never comes back from
    /// the first infinite path. Each turn of that path depends only on the pair at which it is
    /// taken, so the path ends in a cycle, and meets its last landmark again (Brent's method).
    fn search_from(&mut self, start: Pair) -> Result<Option<CommonLoop>> {
        self.count_pair()?;
        let mut pair = start;
        let mut untried = Some(first_turn(pair));
        loop {
            if let Some(turn) = untried {
                let next = pair.map(|v| advance(&self.graph, v, turn));
                if next.contains(&NONE) || next[0] == start[0] && self.is_cleared[next[1] as usize]
                {
                    untried = (turn == first_turn(pair)).then_some(turn.inverse());
                    continue;
                }
                self.count_pair()?;
                self.claim.push(&mut self.turns, turn)?;
                (pair, untried) = (next, Some(first_turn(next)));
                if pair == start || self.landmarks.last() == Some(&pair) {
                    let lead_in = if pair == start { 0 } else { 1 << (self.landmarks.len() - 1) };
                    self.turns.drain(..lead_in);
                    return Ok(Some(CommonLoop { pair, turns: std::mem::take(&mut self.turns) }));
                }
                if self.turns.len().is_power_of_two() {
                    self.landmarks.push(pair);
                }
            } else {
                if pair[0] == start[0] {
                    self.is_cleared[pair[1] as usize] = true;
                }
                if self.turns.len().is_power_of_two() {
                    self.landmarks.pop();
                }
                let Some(turn) = self.turns.pop() else { return Ok(None) };
                pair = pair.map(|v| self.graph.follow(self.graph.follow(v, turn.inverse()), A));
                untried = (turn == first_turn(pair)).then_some(turn.inverse());
            }
        }
    }

    #[inline]
    fn count_pair(&mut self) -> Result<()> {
        const BATCH: u64 = 1 << 12;
        self.pairs += 1;
        if self.pairs.is_multiple_of(BATCH) {
            self.budget.work(BATCH, Pace::Step)?;
        }
        let what = "the number of pairs of vertices to search for a common loop";
        self.budget.allow(Limit::VertexPairs, self.pairs, what)
    }
}
