//! Conjugacy: two subgroups are conjugate when their cyclically reduced cores are isomorphic.
//!
//! An isomorphism is fixed by the image of one vertex, and trying an image takes linear time at
//! most. Three things keep the tries few. Only vertices of the rarest colour are tried. The
//! automorphisms met on the way rule out whole orbits, which settles symmetric graphs. And when the
//! tries have cost as much as new colours would, the colours are sharpened by what made the tries
//! fail, which settles graphs that are nearly periodic.

use std::borrow::Cow;

use foldhash::HashMap;

use super::partition;
use crate::budget::Cost;
use crate::group::Letter;
use crate::subgroup::walk::Walker;
use crate::subgroup::{BASE, Graph, NONE, Subgroup, Vertex};
use crate::{Budget, Result, Word};

impl Subgroup {
    /// An element g with g⁻¹ · `self` · g = `other`, if there is one. Near-linear in the sizes,
    /// unless many vertices can be told apart by long cycles alone; quadratic at worst.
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
        // For the paths to the cores, and the word made of them.
        budget.claim_for_good(Cost::each(self.size() + other.size(), 2, 150))?;
        budget.briefly(|budget| {
            // The search outlives the cores, so it claims from the outer budget.
            let start = budget.briefly(|for_cores| {
                let ((left, to_left), (right, to_right)) =
                    (self.core(for_cores)?, other.core(for_cores)?);
                if left.combinatorial_type() != right.combinatorial_type() {
                    return Ok(None);
                }
                Ok(Some((side_by_side([&left, &right], budget)?, to_left, to_right)))
            })?;
            let Some(((graph, colours), mut g, to_right)) = start else { return Ok(None) };
            let mut search = Search::new(graph, colours, budget)?;
            let Some(image) = search.image_of_base()? else { return Ok(None) };
            // The left core is the right one, seen from `image`.
            g.append(way_to_base(&search.graph, image).letters());
            g.append(to_right.inverse().letters());
            Ok(Some(g))
        })
    }

    /// A cyclically reduced conjugate g⁻¹Hg, with g.
    fn core(&self, budget: &Budget) -> Result<(Cow<'_, Self>, Word)> {
        if self.is_cyclically_reduced() {
            return Ok((Cow::Borrowed(self), Word::default()));
        }
        budget.claim_for_good(self.footprint())?;
        budget.briefly(|budget| {
            budget.claim_for_good(Cost::each(self.size(), 20, 60))?;
            let mut graph = self.graph().clone();
            graph.trim(NONE);
            let base = graph.vertices().find(|&v| graph.has_a(v) || graph.has_b(v)).unwrap_or(BASE);
            let path = way_to_base(self.graph(), base).inverse();
            Ok((Cow::Owned(Self::from_reduced(&graph, base)), path))
        })
    }
}

/// The inverse of the shortlex least path to `v` from the first vertex of its component. In a
/// breadth-first numbering, that path arrives from the least neighbour.
fn way_to_base(graph: &Graph, mut v: Vertex) -> Word {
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

/// One graph that holds two of one size, and a colour for each vertex: the length of its orbit
/// under T, with its loops and missing edges.
fn side_by_side([left, right]: [&Subgroup; 2], budget: &Budget) -> Result<(Graph, Vec<u32>)> {
    budget.claim_for_good(Cost::each(2 * left.size(), 16, 0))?;
    let size = left.size() as Vertex;
    let shifted =
        right.graph().rows().iter().map(|row| row.map(|v| if v == NONE { v } else { v + size }));
    let rows = [[NONE; 3]].iter().chain(left.graph().rows()).copied().chain(shifted);
    let graph = Graph::from_rows(rows.collect());
    let mut palette = HashMap::default();
    let mut colours = vec![0; graph.size() + 1];
    for (subgroup, offset) in [(left, 0), (right, size)] {
        budget.briefly(|budget| {
            for orbit in Walker::new(subgroup, budget)?.orbits() {
                for &v in orbit {
                    let ends = Letter::ALL.map(|letter| subgroup.graph().follow(v, letter));
                    let (edges, fresh) = (ends.map(|w| (w == NONE, w == v)), palette.len() as u32);
                    colours[(v + offset) as usize] =
                        *palette.entry((orbit.len(), edges)).or_insert(fresh);
                }
            }
            Ok(())
        })?;
    }
    Ok((graph, colours))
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
    /// The letter by which the try reached each vertex of the domain.
    arrivals: Vec<Letter>,
    /// The shortest word known to be a loop at one vertex and not at another of the same colour.
    /// At first it is the empty word, as the first colours can be sharpened without one.
    witness: Option<Word>,
    /// The work done with the present colours.
    steps: usize,
    budget: &'a Budget,
}

impl<'a> Search<'a> {
    fn new(graph: Graph, colours: Vec<u32>, budget: &'a Budget) -> Result<Self> {
        // For the map being tried, the witness, and either the counts of colours or the failures.
        budget.claim_for_good(Cost::each(graph.size() as u64, 19, 0))?;
        Ok(Self {
            size: (graph.size() / 2) as Vertex,
            colours,
            image: vec![NONE; graph.size() + 1],
            domain: Vec::with_capacity(graph.size() / 2),
            arrivals: vec![Letter::A; graph.size() + 1],
            witness: Some(Word::default()),
            steps: 0,
            graph,
            budget,
        })
    }

    /// The vertex of the right graph to which some isomorphism takes the left base.
    fn image_of_base(&mut self) -> Result<Option<Vertex>> {
        'colours: loop {
            let (source, targets) = self.rarest_colour();
            let mut failures = Failures::new(self.graph.size());
            for &target in &targets {
                if failures.contains(target) {
                    continue;
                }
                let is_due = |word: &mut Word| self.steps > (4 + word.len()) * self.graph.size();
                if let Some(witness) = self.witness.take_if(is_due) {
                    self.budget.briefly(|budget| self.sharpen(&witness, budget))?;
                    continue 'colours;
                }
                if target != targets[0] && self.extends(targets[0], target)? {
                    self.budget.claim_for_good(Cost::each(self.size.into(), 8, 20))?;
                    failures.add_automorphism(self.image.clone());
                } else if self.extends(source, target)? {
                    return Ok(Some(self.image[BASE as usize]));
                } else {
                    failures.add(target);
                }
            }
            return Ok(None);
        }
    }

    /// Splits each colour by whether `witness` is a loop, and then refines. Refined colours are
    /// blocks of one size, so from the second time on their number at least doubles.
    fn sharpen(&mut self, witness: &Word, budget: &Budget) -> Result<()> {
        budget.claim_for_good(Cost::each(self.graph.size() as u64, 4, 2 * witness.len() as u64))?;
        let mut ends = Vec::from_iter(self.graph.vertices());
        for &letter in witness.letters() {
            budget.check()?;
            ends.iter_mut().for_each(|end| *end = self.graph.follow(*end, letter));
        }
        for (v, end) in self.graph.vertices().zip(ends) {
            self.colours[v as usize] = 2 * self.colours[v as usize] + u32::from(end == v);
        }
        self.steps = 0;
        partition::refine(&self.graph, &mut self.colours, budget)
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
        self.budget.claim_for_good(Cost::each(self.domain.len() as u64, 0, 20))?;
        self.steps += self.domain.len();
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
                    (self.image[w as usize], self.arrivals[w as usize]) = (expected, letter);
                    self.domain.push(w);
                } else if self.image[w as usize] != expected {
                    self.note_witness(v, letter);
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// Keeps the cycle that this edge closes in the domain but not in the image, if it is shorter.
    fn note_witness(&mut self, v: Vertex, letter: Letter) {
        let way_back = |mut v: Vertex| {
            let mut word = Word::default();
            while v != self.domain[0] {
                let back = self.arrivals[v as usize].inverse();
                word.push(back);
                v = self.graph.follow(v, back);
            }
            word
        };
        let mut circuit = way_back(v).inverse();
        circuit.push(letter);
        circuit.append(way_back(self.graph.follow(v, letter)).letters());
        let (_, cycle) = circuit.split_conjugate();
        if self.witness.as_ref().is_none_or(|known| cycle.len() < known.len()) {
            self.witness = Some(cycle);
        }
    }
}

/// The targets ruled out so far: a set closed under the known automorphisms of the right graph.
struct Failures {
    members: Vec<Vertex>,
    is_member: Vec<bool>,
    /// Each at least doubles the group that those before it generate, so there are few.
    automorphisms: Vec<Vec<Vertex>>,
}

impl Failures {
    fn new(vertices: usize) -> Self {
        Self { members: vec![], is_member: vec![false; vertices + 1], automorphisms: vec![] }
    }

    fn contains(&self, v: Vertex) -> bool {
        self.is_member[v as usize]
    }

    fn add(&mut self, v: Vertex) {
        self.is_member[v as usize] = true;
        self.members.push(v);
        self.close_from(self.members.len() - 1);
    }

    fn add_automorphism(&mut self, map: Vec<Vertex>) {
        self.automorphisms.push(map);
        self.close_from(0);
    }

    fn close_from(&mut self, mut next: usize) {
        while let Some(&v) = self.members.get(next) {
            next += 1;
            let images = self.automorphisms.iter().map(|map| map[v as usize]);
            let is_new = |&w: &Vertex| !std::mem::replace(&mut self.is_member[w as usize], true);
            self.members.extend(images.filter(is_new));
        }
    }
}
