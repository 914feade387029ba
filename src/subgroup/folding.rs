//! Stallings folding, from generators and from other graphs.
//!
//! While it is folded, the graph is made of whole b-triangles: vertices 3i, 3i + 1 and 3i + 2 are
//! the corners of one, so b is arithmetic and only a is stored. A union-find structure records which
//! vertices have met; a triangle whose corners meet is a b-loop. Corners that never get an a-edge
//! are trimmed at the end, which leaves the isolated b-edges.

use super::walk::Walker;
use super::{Graph, NONE, Subgroup, Vertex};
use crate::budget::Cost;
use crate::group::Letter::{self, A, B, BInverse};
use crate::group::Spelling;
use crate::{Budget, Element, Limit, Result};

impl Subgroup {
    /// The subgroup that `generators` generate. Near-linear in their total length.
    ///
    /// ```
    /// use psl2z::{Budget, Subgroup, notation};
    ///
    /// let budget = Budget::default();
    /// let h = Subgroup::generated_by(&notation::elements("abab^-1, babab", &budget)?, &budget)?;
    /// assert_eq!((h.index(), h.is_free()), (Some(6), true));
    /// # Ok::<(), psl2z::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The words pass [`Limit::Letters`], or the graph [`Limit::Vertices`].
    pub fn generated_by(generators: &[Element], budget: &Budget) -> Result<Self> {
        budget.claim_for_good(Cost::each(generators.len() as u64, 48, 20))?;
        let spell = |(i, g)| Ok((i, Element::spelling(g, budget)?));
        let mut waiting = generators.iter().enumerate().map(spell).collect::<Result<Vec<_>>>()?;
        let mut room = budget.limit(Limit::Letters);
        let mut folder = Folder::new(budget);
        loop {
            let length = |(_, word): &(usize, Spelling)| word.letters();
            if waiting.iter().map(length).fold(0, u64::saturating_add) > room {
                waiting.sort_by_cached_key(length);
            }
            let fits =
                |g: &&(usize, Spelling)| room.checked_sub(length(g)).map(|r| room = r).is_some();
            let count = waiting.iter().take_while(fits).count();
            budget.claim_for_good(Cost::each(waiting[..count].iter().map(length).sum(), 1, 6))?;
            for (_, word) in waiting.drain(..count) {
                folder.add_loop(word.expand().letters())?;
            }
            let subgroup = folder.subgroup_at(ROOT)?;
            if waiting.is_empty() {
                return Ok(subgroup);
            }
            // A long generator may still be harmless, if it only winds round cusps already found.
            let walker = Walker::new(&subgroup, budget)?;
            for (_, word) in &mut waiting {
                if let Spelling::Compressed(word) = word {
                    for _ in 0..2 {
                        walker.unwind(word);
                        word.invert();
                    }
                }
            }
            if let Some(shortest) = waiting.iter().min_by_key(|g| length(g)) {
                let total = (budget.limit(Limit::Letters) - room).saturating_add(length(shortest));
                budget
                    .allow(Limit::Letters, total, "the number of letters, once expanded,")
                    .map_err(|error| error.within(format_args!("generator {}", shortest.0 + 1)))?;
            }
        }
    }

    /// The subgroup that `subgroups` generate together. Near-linear in their total size.
    ///
    /// # Errors
    ///
    /// That size passes [`Limit::Vertices`].
    pub fn join(subgroups: &[Self], budget: &Budget) -> Result<Self> {
        let total = subgroups.iter().map(Self::size).sum();
        budget.allow(Limit::Vertices, total, format_args!("their total size, {total},"))?;
        let mut folder = Folder::new(budget);
        subgroups.iter().try_for_each(|h| folder.add_graph(&h.graph))?;
        folder.subgroup_at(ROOT)
    }

    /// The conjugate g⁻¹Hg. Near-linear in the size and in the part of g that leaves the graph.
    ///
    /// # Errors
    ///
    /// That part passes [`Limit::Letters`], or the graph [`Limit::Vertices`].
    pub fn conjugate(&self, g: &Element, budget: &Budget) -> Result<Self> {
        let mut word = g.spelling(budget)?;
        if let Spelling::Compressed(word) = &mut word {
            Walker::new(self, budget)?.unwind(word);
        }
        budget.allow(Limit::Letters, word.letters(), "the length of the conjugator")?;
        budget.claim_for_good(Cost::each(word.letters(), 1, 6))?;
        let mut folder = Folder::new(budget);
        folder.add_graph(&self.graph)?;
        let mut end = ROOT;
        for &letter in word.expand().letters() {
            end = match folder.follow(end, letter) {
                Some(next) => next,
                None => folder.sprout(end)?,
            };
        }
        folder.subgroup_at(end)
    }
}

/// The base vertex. The least vertex of a class represents it, so this one always does.
const ROOT: u32 = 0;
const MISSING: u32 = u32::MAX;

#[derive(Clone, Copy)]
struct Corner {
    parent: u32,
    /// Some vertex of the class at the other end of the a-edge. Read on representatives only.
    a: u32,
}

struct Folder<'a> {
    corners: Vec<Corner>,
    /// Pairs of vertices that must be merged.
    coincidences: Vec<(u32, u32)>,
    budget: &'a Budget,
}

impl<'a> Folder<'a> {
    fn new(budget: &'a Budget) -> Self {
        let corners = (0..3).map(|parent| Corner { parent, a: MISSING }).collect();
        Self { corners, coincidences: Vec::new(), budget }
    }

    /// Adds a triangle and returns one of its corners.
    fn add_triangle(&mut self) -> Result<u32> {
        let first = self.corners.len();
        if first + 3 > self.corners.capacity() {
            let more = first / 4 + 255;
            self.budget.claim_for_good(Cost::each(more as u64, 40, 25))?;
            self.corners.reserve_exact(more);
        }
        let first = first as u32;
        self.corners.extend((first..first + 3).map(|parent| Corner { parent, a: MISSING }));
        Ok(first)
    }

    #[inline]
    fn find(&mut self, mut v: u32) -> u32 {
        loop {
            let parent = self.corners[v as usize].parent;
            if parent == v {
                return v;
            }
            let grandparent = self.corners[parent as usize].parent;
            self.corners[v as usize].parent = grandparent;
            v = grandparent;
        }
    }

    /// From a representative to a representative.
    #[inline]
    fn follow(&mut self, v: u32, letter: Letter) -> Option<u32> {
        let w = match letter {
            A => self.corners[v as usize].a,
            _ => rotate(v, letter),
        };
        (w != MISSING).then(|| self.find(w))
    }

    /// Gives `v`, a representative with no a-edge, one that leads to a new triangle.
    fn sprout(&mut self, v: u32) -> Result<u32> {
        let w = self.add_triangle()?;
        (self.corners[v as usize].a, self.corners[w as usize].a) = (w, v);
        Ok(w)
    }

    /// Makes an a-edge join `v` and `w`.
    fn link(&mut self, v: u32, w: u32) {
        let (v, w) = (self.find(v), self.find(w));
        match (self.corners[v as usize].a, self.corners[w as usize].a) {
            (MISSING, MISSING) => (self.corners[v as usize].a, self.corners[w as usize].a) = (w, v),
            (MISSING, end) => self.merge(end, v),
            (end, _) => self.merge(end, w),
        }
    }

    /// Identifies two vertices, and all that must follow for the graph to stay folded.
    fn merge(&mut self, v: u32, w: u32) {
        self.coincidences.push((v, w));
        while let Some((v, w)) = self.coincidences.pop() {
            let (v, w) = (self.find(v), self.find(w));
            if v == w {
                continue;
            }
            let (kept, gone) = (v.min(w) as usize, v.max(w) as usize);
            self.corners[gone].parent = kept as u32;
            match (self.corners[kept].a, self.corners[gone].a) {
                (_, MISSING) => {}
                (MISSING, end) => self.corners[kept].a = end,
                ends => self.coincidences.push(ends),
            }
            self.coincidences.push((rotate(v, B), rotate(w, B)));
        }
    }

    /// Makes a reduced word a loop at the base. It is read from both ends, and only the part that
    /// the graph lacks makes new vertices.
    fn add_loop(&mut self, mut rest: &[Letter]) -> Result<()> {
        self.budget.check()?;
        let (mut front, mut back) = (ROOT, ROOT);
        // Going in step lets the cache misses of the two ends overlap.
        while let [first, others @ .., last] = rest
            && let Some(ahead) = self.follow(front, *first)
            && let Some(behind) = self.follow(back, last.inverse())
        {
            (front, back, rest) = (ahead, behind, others);
        }
        loop {
            while let [first, others @ ..] = rest
                && let Some(next) = self.follow(front, *first)
            {
                (front, rest) = (next, others);
            }
            while let [others @ .., last] = rest
                && let Some(next) = self.follow(back, last.inverse())
            {
                (back, rest) = (next, others);
            }
            // Only an a-edge can be missing.
            match rest {
                [] => break self.merge(front, back),
                [_] => break self.link(front, back),
                [_, others @ ..] => (front, rest) = (self.sprout(front)?, others),
            }
        }
        Ok(())
    }

    /// Adds a copy of a subgroup's graph, joined at the base.
    fn add_graph(&mut self, graph: &Graph) -> Result<()> {
        self.budget.claim_for_good(Cost::each(graph.size() as u64, 4, 30))?;
        let mut corner = vec![MISSING; graph.size() + 1];
        for v in graph.vertices() {
            if corner[v as usize] == MISSING {
                let first = if v == super::BASE { ROOT } else { self.add_triangle()? };
                for letter in [B, BInverse] {
                    corner[graph.follow(v, letter) as usize] = rotate(first, letter);
                }
                corner[v as usize] = first;
                if graph.follow(v, B) == v {
                    self.merge(first, rotate(first, B));
                }
            }
            let w = graph.follow(v, A);
            if w != NONE && w <= v {
                self.link(corner[v as usize], corner[w as usize]);
            }
        }
        Ok(())
    }

    /// The subgroup of the loops at the representative `base`.
    fn subgroup_at(&mut self, base: u32) -> Result<Subgroup> {
        let mut graph = Graph::new(self.corners.len());
        for v in 0..self.corners.len() as u32 {
            if self.corners[v as usize].parent == v {
                for letter in [A, B] {
                    if let Some(w) = self.follow(v, letter) {
                        graph.join(v + 1, letter, w + 1);
                    }
                }
            }
        }
        self.budget.check()?;
        let base: Vertex = base + 1;
        graph.trim(base);
        let subgroup = Subgroup::from_reduced(&graph, base);
        let size = subgroup.size();
        self.budget.allow(Limit::Vertices, size, format_args!("a graph of {size} vertices"))?;
        Ok(subgroup)
    }
}

/// The corner that b or B leads to.
#[inline]
fn rotate(v: u32, letter: Letter) -> u32 {
    let (corner, turn) = (v % 3, letter as u32);
    if corner + turn >= 3 { v + turn - 3 } else { v + turn }
}
