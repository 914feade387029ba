//! The subgroups that folding makes: from generators, from other graphs, and by moving the base.
//!
//! Each construction is written once, for any [`Labels`] on the edges.

use super::folder::{Folder, ROOT};
use super::labels::{Labelled, Labels, Reader, Unlabelled};
use super::walk::Walker;
use super::{Subgroup, Vertex};
use crate::budget::{Cost, Footprint, Pace};
use crate::group::{CompressedWord, Letter, Spelling};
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
        let loops = generators.iter().enumerate().map(|(place, g)| (place, g, ()));
        Ok(generate(loops, &mut Unlabelled, budget)?.subgroup)
    }

    /// The subgroup that `subgroups` generate together. Near-linear in their total size.
    ///
    /// # Errors
    ///
    /// That size passes [`Limit::Vertices`].
    pub fn join(subgroups: &[Self], budget: &Budget) -> Result<Self> {
        let graphs = subgroups.iter().map(|h| (h, |_| ()));
        Ok(join(graphs, &mut Unlabelled, budget)?.subgroup)
    }

    /// The conjugate g⁻¹Hg. Near-linear in the size and in the part of g that leaves the graph.
    ///
    /// # Errors
    ///
    /// That part passes [`Limit::Letters`], or the graph [`Limit::Vertices`].
    pub fn conjugate(&self, g: &Element, budget: &Budget) -> Result<Self> {
        Ok(conjugate(self, |_| (), g, &mut Unlabelled, budget)?.subgroup)
    }

    /// The least overgroup in whose graph the two vertices of each pair are one. Near-linear.
    pub(crate) fn identified(
        &self,
        pairs: impl IntoIterator<Item = (Vertex, Vertex)>,
        budget: &Budget,
    ) -> Result<Self> {
        let pairs = pairs.into_iter().map(|(v, w)| (v, w, ()));
        Ok(identify(self, |_| (), pairs, &mut Unlabelled, budget)?.subgroup)
    }
}

/// A generator that is not folded in yet.
struct Waiting<'a, X> {
    /// Its place in the caller's list.
    place: usize,
    word: Spelling<'a>,
    label: X,
}

/// Folds generators, each given with its place and with the label that its loop is to bear.
pub(super) fn generate<'g, 'b, L: Labels>(
    generators: impl ExactSizeIterator<Item = (usize, &'g Element, L::Label)>,
    labels: &mut L,
    budget: &'b Budget,
) -> Result<Labelled<'b, L::Label>> {
    let count = generators.len();
    let mut claim = budget.claim(Cost::of::<Waiting<L::Label>>(count))?;
    let mut waiting = Vec::with_capacity(count);
    for (place, g, label) in generators {
        let word = g.spelling(budget)?;
        if let Spelling::Compressed(steps) = &word {
            claim.add(steps.footprint())?;
        }
        waiting.push(Waiting { place, word, label });
    }
    let length = |g: &Waiting<L::Label>| g.word.letters();
    let mut room = budget.limit(Limit::Letters);
    let mut folder = Folder::new(labels, budget)?;
    loop {
        if waiting.iter().map(length).fold(0, u64::saturating_add) > room {
            let _keys = budget.claim(Cost::of::<(u64, usize)>(waiting.len()))?;
            waiting.sort_by_cached_key(length);
        }
        let fits = |g: &&Waiting<_>| room.checked_sub(length(g)).map(|r| room = r).is_some();
        let count = waiting.iter().take_while(fits).count();
        let lengths = || waiting[..count].iter().map(length);
        let time = Cost::steps(lengths().sum::<u64>(), Pace::Step);
        let _word = budget.claim(time + Cost::of::<Letter>(lengths().max().unwrap_or(0)))?;
        for g in waiting.drain(..count) {
            folder.add_loop(g.word.expand().letters(), g.label)?;
        }
        let folded = folder.subgroup_at(ROOT)?;
        if waiting.is_empty() {
            return Ok(folded);
        }
        // A long generator may still be harmless, if it only winds round cusps already found.
        let walker = Walker::new(&folded.subgroup, budget)?;
        let reader = Reader::new(&walker, |v, x| folded.label(v, x), folder.labels, budget)?;
        for g in &mut waiting {
            if let Spelling::Compressed(word) = &mut g.word {
                for _ in 0..2 {
                    g.label = L::inverse(unwind(word, g.label, &reader, folder.labels));
                    word.invert();
                }
            }
        }
        if let Some(shortest) = waiting.iter().min_by_key(|g| length(g)) {
            let total = (budget.limit(Limit::Letters) - room).saturating_add(length(shortest));
            budget
                .allow(Limit::Letters, total, "the number of letters, once expanded,")
                .map_err(|error| error.within(format_args!("generator {}", shortest.place + 1)))?;
        }
    }
}

/// Drops the whole laps from the start of `word`, and returns the label of what is left. The laps
/// make up a loop at the base, whose label is the quotient of the readings before and after.
fn unwind<L: Labels>(
    word: &mut CompressedWord,
    label: L::Label,
    reader: &Reader<L::Label, impl Fn(Vertex, Letter) -> L::Label>,
    labels: &mut L,
) -> L::Label {
    let (_, before) = reader.read_steps(&word.0, labels);
    reader.walker.unwind(word);
    let (_, after) = reader.read_steps(&word.0, labels);
    labels.product_of([after, L::inverse(before), label])
}

/// Folds graphs together at their bases. Each comes with the labels of its a-edges.
pub(super) fn join<'g, 'b, L: Labels>(
    graphs: impl Iterator<Item = (&'g Subgroup, impl Fn(Vertex) -> L::Label)> + Clone,
    labels: &mut L,
    budget: &'b Budget,
) -> Result<Labelled<'b, L::Label>> {
    let total = graphs.clone().map(|(h, _)| h.size()).sum();
    budget.allow(Limit::Vertices, total, format_args!("their total size, {total},"))?;
    let mut folder = Folder::new(labels, budget)?;
    for (h, label) in graphs {
        drop(folder.add_graph(&h.graph, label)?);
    }
    folder.subgroup_at(ROOT)
}

/// Moves the base along `g`. The label of each loop changes by a conjugation.
pub(super) fn conjugate<'b, L: Labels>(
    h: &Subgroup,
    label: impl Fn(Vertex) -> L::Label,
    g: &Element,
    labels: &mut L,
    budget: &'b Budget,
) -> Result<Labelled<'b, L::Label>> {
    let mut word = g.spelling(budget)?;
    let mut claim = budget.claim(word.footprint())?;
    if let Spelling::Compressed(word) = &mut word {
        Walker::new(h, budget)?.unwind(word);
    }
    budget.allow(Limit::Letters, word.letters(), "the length of the conjugator")?;
    claim.add(Cost::of::<Letter>(word.letters()) + Cost::steps(word.letters(), Pace::Step))?;
    let mut folder = Folder::new(labels, budget)?;
    drop(folder.add_graph(&h.graph, label)?);
    let end = folder.add_path(word.expand().letters())?;
    folder.subgroup_at(end)
}

/// Identifies pairs of vertices, each given with the label from the first to the second.
pub(super) fn identify<'b, L: Labels>(
    h: &Subgroup,
    label: impl Fn(Vertex) -> L::Label,
    pairs: impl Iterator<Item = (Vertex, Vertex, L::Label)>,
    labels: &mut L,
    budget: &'b Budget,
) -> Result<Labelled<'b, L::Label>> {
    let mut folder = Folder::new(labels, budget)?;
    let (corners, _corners) = folder.add_graph(&h.graph, label)?;
    for (v, w, between) in pairs {
        budget.check()?;
        folder.merge(corners[v as usize], corners[w as usize], between)?;
    }
    folder.subgroup_at(ROOT)
}
