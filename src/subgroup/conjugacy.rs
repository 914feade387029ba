//! Conjugacy: two subgroups are conjugate when their cyclically reduced cores are isomorphic.
//!
//! An isomorphism is fixed by the image of one vertex, and trying an image takes linear time at
//! most. Three things keep the tries few or short. Only vertices of the rarest colour are tried. If
//! that takes long, the colours are refined, which settles graphs that are nearly periodic. And the
//! automorphisms met on the way rule out whole orbits, which settles those that are symmetric.

use foldhash::HashMap;

use super::tree::SpanningTree;
use super::walk::Walker;
use super::{BASE, Graph, NONE, Subgroup, Vertex, partition};
use crate::budget::Cost;
use crate::group::Letter;
use crate::{Budget, Result, Word};

impl Subgroup {
    /// An element g with g⁻¹ · `self` · g = `other`, if there is one. Near-linear in the sizes,
    /// unless the graphs look alike from many vertices without being symmetric.
    ///
    /// ```
    /// use psl2z::{Budget, notation};
    ///
    /// let budget = Budget::default();
    /// let lower = notation::subgroup("Gamma0(5)", &budget)?;
    /// let upper = notation::subgroup("Gamma^0(5)", &budget)?;
    /// let g = lower.conjugator(&upper, &budget)?.expect("they are conjugate");
    /// assert_eq!(lower.conjugate(&g.into(), &budget)?, upper);
    /// # Ok::<(), psl2z::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Only if the budget stops the work.
    pub fn conjugator(&self, other: &Self, budget: &Budget) -> Result<Option<Word>> {
        if self == other {
            return Ok(Some(Word::default()));
        }
        if self.isomorphism_type() != other.isomorphism_type() {
            return Ok(None);
        }
        budget.claim(Cost::each(self.size() + other.size(), 64, 150))?;
        let ((left, mut g), (right, to_right)) = (self.core(budget)?, other.core(budget)?);
        if left.combinatorial_type() != right.combinatorial_type() {
            return Ok(None);
        }
        let Some(image) = Search::new(&left, &right, budget)?.image_of_base()? else {
            return Ok(None);
        };
        // The left core is the right one, seen from `image`.
        g.append(SpanningTree::shortlex(&right.graph, budget)?.word(image).inverse().letters());
        g.append(to_right.inverse().letters());
        Ok(Some(g))
    }

    /// A cyclically reduced conjugate g⁻¹Hg, with g.
    fn core(&self, budget: &Budget) -> Result<(Self, Word)> {
        let mut graph = self.graph.clone();
        graph.trim(NONE);
        let base = graph.vertices().find(|&v| graph.has_a(v) || graph.has_b(v)).unwrap_or(BASE);
        let path = SpanningTree::shortlex(&self.graph, budget)?.word(base);
        Ok((Self::from_reduced(&graph, base), path))
    }
}

/// The search for an isomorphism, in one graph that holds both: the left on 1..=size, then the right.
struct Search<'a> {
    graph: Graph,
    size: Vertex,
    /// Isomorphisms keep these.
    colours: Vec<u32>,
    /// The map being tried, and the vertices on which it is defined.
    image: Vec<Vertex>,
    domain: Vec<Vertex>,
    steps: u64,
    budget: &'a Budget,
}

impl<'a> Search<'a> {
    fn new(left: &Subgroup, right: &Subgroup, budget: &'a Budget) -> Result<Self> {
        let size = left.size() as Vertex;
        let shifted =
            right.graph.rows().iter().map(|row| row.map(|v| if v == NONE { v } else { v + size }));
        let rows = [[NONE; 3]].iter().chain(left.graph.rows()).copied().chain(shifted);
        let graph = Graph::from_rows(rows.collect());
        // A vertex's colour is the length of its orbit under T, and its loops and missing edges.
        let mut palette = HashMap::default();
        let mut colours = vec![0; graph.size() + 1];
        for (subgroup, offset) in [(left, 0), (right, size)] {
            for orbit in Walker::new(subgroup, budget)?.orbits() {
                for &v in orbit {
                    let ends = Letter::ALL.map(|letter| subgroup.graph.follow(v, letter));
                    let (edges, fresh) = (ends.map(|w| (w == NONE, w == v)), palette.len() as u32);
                    colours[(v + offset) as usize] =
                        *palette.entry((orbit.len(), edges)).or_insert(fresh);
                }
            }
        }
        let image = vec![NONE; graph.size() + 1];
        Ok(Self { graph, size, colours, image, domain: Vec::new(), steps: 0, budget })
    }

    /// The vertex of the right graph to which some isomorphism takes the left base.
    fn image_of_base(mut self) -> Result<Option<Vertex>> {
        let (source, targets) = self.rarest_colour();
        let patience = 4 * u64::from(self.size);
        for &target in &targets {
            if self.extends(source, target)? {
                return Ok(Some(self.image[BASE as usize] - self.size));
            }
            if self.steps > patience {
                return self.search_with_symmetry();
            }
        }
        Ok(None)
    }

    fn search_with_symmetry(mut self) -> Result<Option<Vertex>> {
        partition::refine(&self.graph, &mut self.colours, self.budget)?;
        let (source, targets) = self.rarest_colour();
        // Each new automorphism at least doubles the known group, so there are few.
        let mut automorphisms: Vec<Vec<Vertex>> = Vec::new();
        let mut ruled_out = vec![false; self.graph.size() + 1];
        let mut failures = Vec::new();
        for &target in &targets {
            if ruled_out[target as usize] {
                continue;
            }
            let mut spread_from = failures.len();
            if target != targets[0] && self.extends(targets[0], target)? {
                self.budget.claim(Cost::each(self.size.into(), 8, 50))?;
                automorphisms.push(self.image.clone());
                spread_from = 0;
            } else if self.extends(source, target)? {
                return Ok(Some(self.image[BASE as usize] - self.size));
            }
            ruled_out[target as usize] = true;
            failures.push(target);
            while let Some(&v) = failures.get(spread_from) {
                spread_from += 1;
                let images = automorphisms.iter().map(|map| map[v as usize]);
                failures.extend(
                    images.filter(|&w| !std::mem::replace(&mut ruled_out[w as usize], true)),
                );
            }
        }
        Ok(None)
    }

    /// A left vertex of the rarest colour and the right ones that share it: none if the two sides
    /// do not have the same colours.
    fn rarest_colour(&self) -> (Vertex, Vec<Vertex>) {
        let colour = |v: Vertex| self.colours[v as usize] as usize;
        let mut counts = vec![[0u32; 2]; self.graph.size()];
        self.graph.vertices().for_each(|v| counts[colour(v)][usize::from(v > self.size)] += 1);
        let source = (1..=self.size).min_by_key(|&v| counts[colour(v)][0]).unwrap_or(BASE);
        let balanced = counts.iter().all(|[left, right]| left == right);
        let right = self.size + 1..=2 * self.size;
        (source, right.filter(|&v| balanced && colour(v) == colour(source)).collect())
    }

    /// Whether `source` ↦ `target` extends to the whole component. As the components are connected
    /// and of one size, and colours tell missing edges, the map is then an isomorphism.
    fn extends(&mut self, source: Vertex, target: Vertex) -> Result<bool> {
        self.budget.check()?;
        self.steps += self.domain.len() as u64;
        self.domain.drain(..).for_each(|v| self.image[v as usize] = NONE);
        self.image[source as usize] = target;
        self.domain.push(source);
        let mut visited = 0;
        while let Some(&v) = self.domain.get(visited) {
            visited += 1;
            let twin = self.image[v as usize];
            if self.colours[v as usize] != self.colours[twin as usize] {
                return Ok(false);
            }
            for letter in Letter::ALL {
                let (w, expected) = (self.graph.follow(v, letter), self.graph.follow(twin, letter));
                if w != NONE && self.image[w as usize] == NONE {
                    self.image[w as usize] = expected;
                    self.domain.push(w);
                } else if self.image[w as usize] != expected {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }
}
