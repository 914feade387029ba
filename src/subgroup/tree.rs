//! Spanning trees of a Stallings graph, and the words that they give to its vertices.

use super::{BASE, Graph, NONE, Subgroup, Vertex};
use crate::budget::Cost;
use crate::group::Letter::{self, A, B, BInverse};
use crate::{Budget, Limit, Result, Word};

/// For each vertex, the last step of the path to it from the base.
pub(crate) struct SpanningTree(Vec<Branch>);

#[derive(Clone, Copy)]
struct Branch {
    parent: Vertex,
    letter: Letter,
    depth: u32,
}

impl SpanningTree {
    fn seedling(graph: &Graph, budget: &Budget) -> Result<Self> {
        budget.claim_for_good(Cost::each(graph.size() as u64, 20, 30))?;
        Ok(Self(vec![Branch { parent: NONE, letter: A, depth: 0 }; graph.size() + 1]))
    }

    /// Adds the edge from `v`, and returns its end, if that end is new.
    fn grow(&mut self, graph: &Graph, v: Vertex, letter: Letter) -> Option<Vertex> {
        let w = graph.follow(v, letter);
        (w > BASE && self.0[w as usize].parent == NONE).then(|| {
            self.0[w as usize] = Branch { parent: v, letter, depth: self.0[v as usize].depth + 1 };
            w
        })
    }

    /// The tree of the shortlex least paths, which the numbering of the vertices already follows.
    pub fn shortlex(graph: &Graph, budget: &Budget) -> Result<Self> {
        let mut tree = Self::seedling(graph, budget)?;
        for v in graph.vertices() {
            for letter in Letter::ALL {
                tree.grow(graph, v, letter);
            }
        }
        Ok(tree)
    }

    /// A breadth-first tree with two edges of each triangle and every isolated b-edge.
    pub fn through_triangles(graph: &Graph, budget: &Budget) -> Result<Self> {
        let mut tree = Self::seedling(graph, budget)?;
        let mut queue = Vec::with_capacity(graph.size());
        let enter = |tree: &mut Self, queue: &mut Vec<Vertex>, v| {
            queue.push(v);
            queue
                .extend([B, BInverse].into_iter().filter_map(|letter| tree.grow(graph, v, letter)));
        };
        enter(&mut tree, &mut queue, BASE);
        let mut visited = 0;
        while let Some(&v) = queue.get(visited) {
            visited += 1;
            if let Some(w) = tree.grow(graph, v, A) {
                enter(&mut tree, &mut queue, w);
            }
        }
        Ok(tree)
    }

    pub fn depth(&self, v: Vertex) -> u64 {
        self.0[v as usize].depth.into()
    }

    /// Whether the path to `v` ends with an a-edge.
    pub fn arrives_by_a(&self, v: Vertex) -> bool {
        v != BASE && self.0[v as usize].letter == A
    }

    /// The letters of the path to `v`, last first.
    fn ascent(&self, mut v: Vertex) -> impl Iterator<Item = Letter> {
        (0..self.0[v as usize].depth).map(move |_| {
            let branch = self.0[v as usize];
            v = branch.parent;
            branch.letter
        })
    }

    pub fn word(&self, v: Vertex) -> Word {
        let mut letters: Vec<_> = self.ascent(v).collect();
        letters.reverse();
        Word::from_reduced(letters)
    }

    /// The loop that goes down the tree to `v`, across an edge outside it, and up from `w`.
    pub fn circuit(&self, v: Vertex, letter: Letter, w: Vertex) -> Word {
        let mut letters = Vec::with_capacity((self.depth(v) + 1 + self.depth(w)) as usize);
        letters.push(letter);
        letters.extend(self.ascent(v));
        letters.reverse();
        letters.extend(self.ascent(w).map(Letter::inverse));
        Word::from_reduced(letters)
    }
}

/// Accounts for words of these lengths, whose sum can be quadratic in the size of the graph.
pub(crate) fn admit_words(
    lengths: impl Iterator<Item = u64>,
    what: &str,
    budget: &Budget,
) -> Result<()> {
    let (words, letters) = lengths.fold((0, 0), |(words, sum), length| (words + 1, sum + length));
    budget.spend(Limit::AnswerLetters, letters, format_args!("{what}, of {letters} letters,"))?;
    budget.claim_for_good(Cost::each(letters + 24 * words, 3, 8))
}

impl Subgroup {
    /// For each vertex in turn, the shortlex least word that leads to it from the base. At finite
    /// index these represent the cosets Hg. Linear in their total length.
    ///
    /// # Errors
    ///
    /// That length passes [`Limit::AnswerLetters`].
    pub fn cosets(&self, budget: &Budget) -> Result<Vec<Word>> {
        let tree = SpanningTree::shortlex(&self.graph, budget)?;
        admit_words(self.graph.vertices().map(|v| tree.depth(v)), "the list of cosets", budget)?;
        self.graph.vertices().map(|v| budget.check().map(|()| tree.word(v))).collect()
    }
}
