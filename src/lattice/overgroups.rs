//! The lattice of the groups between a subgroup of finite index and PSL₂(ℤ).
//!
//! Every overgroup is reached by a chain of covers, and the covers of K are its minimal blocks. So
//! the search climbs from each overgroup in its own graph, which shrinks on the way up.

use std::cmp::{Ordering, Reverse};
use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use super::blocks;
use crate::budget::{Claim, Cost, Footprint, Pace};
use crate::subgroup::{Subgroup, Vertex};
use crate::{Budget, Error, ErrorKind, Limit, Result};

/// The [overgroups](Subgroup::overgroups) of a subgroup.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Overgroups {
    /// All the groups that contain it, from itself to the whole group by falling index. Those of
    /// one index are ordered by their graphs, as lists of the ends of a, b and b⁻¹ at each vertex.
    pub subgroups: Vec<Subgroup>,
    /// The pairs (i, j) for which subgroup i is maximal in subgroup j, in ascending order.
    pub covers: Vec<(usize, usize)>,
}

impl Footprint for Overgroups {
    fn footprint(&self) -> Cost {
        self.subgroups.footprint() + Cost::of::<(usize, usize)>(self.covers.capacity())
    }
}

impl Subgroup {
    /// The groups that contain this one, and which of them are maximal in which. Near-linear in the
    /// sum of the index of the smaller group over all the covers.
    ///
    /// ```
    /// use psl2z::{Budget, Subgroup, notation};
    ///
    /// let budget = Budget::default();
    /// let lattice = notation::subgroup("Gamma0(6)", &budget)?.overgroups(&budget)?;
    /// assert_eq!(Vec::from_iter(lattice.subgroups.iter().map(Subgroup::size)), [12, 4, 3, 1]);
    /// assert_eq!(lattice.covers, [(0, 1), (0, 2), (1, 3), (2, 3)]);
    /// # Ok::<(), psl2z::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`ErrorKind::NotApplicable`] at infinite index. The number of overgroups passes
    /// [`Limit::Overgroups`], or their total size [`Limit::ResponseVertices`].
    pub fn overgroups(&self, budget: &Budget) -> Result<Overgroups> {
        if self.index().is_none() {
            let detail = "a subgroup of infinite index has infinitely many overgroups: \
                          give one of finite index, or join this one with others";
            return Err(Error::new(ErrorKind::NotApplicable, detail));
        }
        let (mut count, mut vertices) = (0, 0);
        climb(self, budget, |k| {
            (count, vertices) = (count + 1, vertices + k.size());
            budget.allow(Limit::Overgroups, count, "the number of overgroups")?;
            budget.allow(Limit::ResponseVertices, vertices, "the total size of the overgroups")
        })
    }
}

/// The overgroups of `h`, of finite index. Each is shown to `admit` when it is first met.
pub(super) fn climb(
    h: &Subgroup,
    budget: &Budget,
    admit: impl FnMut(&Subgroup) -> Result<()>,
) -> Result<Overgroups> {
    let waiting = BTreeMap::new();
    let mut queue = Queue { waiting, places: Vec::new(), admit, claim: budget.empty_claim() };
    queue.meet(h.clone())?;
    let (mut subgroups, mut covers, mut claim) = (Vec::new(), Vec::new(), budget.empty_claim());
    // All that lies below a group has a larger index, so groups leave the queue in their order.
    while let Some((ByFallingIndex(k), number)) = queue.waiting.pop_first() {
        let place = subgroups.len();
        queue.places[number] = place;
        for cover in covers_of(&k, budget, |above| queue.meet(above))? {
            claim.push(&mut covers, (place, cover))?;
        }
        claim.push(&mut subgroups, k)?;
    }
    covers.iter_mut().for_each(|(_, cover)| *cover = queue.places[*cover]);
    covers.sort_unstable();
    Ok(Overgroups { subgroups, covers })
}

/// The numbers of the groups in which `k` is maximal. `meet` gives any overgroup its number.
fn covers_of(
    k: &Subgroup,
    budget: &Budget,
    mut meet: impl FnMut(Subgroup) -> Result<usize>,
) -> Result<Vec<usize>> {
    let mut claim = budget.claim(Cost::of::<bool>(k.size() + 1))?;
    let mut found = Vec::new();
    blocks::search(k, budget, |block| {
        let members = block.members.len();
        claim.add(Cost::of::<Vertex>(members + 1) + Cost::steps(members, Pace::Step))?;
        claim.push(&mut found, (meet(block.overgroup)?, block.v, block.members))
    })?;
    let mut is_later = vec![false; k.size() as usize + 1];
    let mut minimal = Vec::new();
    for (number, v, members) in found.into_iter().rev() {
        if !members.iter().any(|&u| is_later[u as usize]) {
            claim.push(&mut minimal, number)?;
        }
        is_later[v as usize] = true;
    }
    Ok(minimal)
}

/// The overgroups met so far, numbered in that order.
struct Queue<'a, F> {
    /// Those whose covers are still to be found, each with its number.
    waiting: BTreeMap<ByFallingIndex, usize>,
    /// For each number, the place of the group in the answer, once it has left the queue.
    places: Vec<usize>,
    admit: F,
    claim: Claim<'a>,
}

impl<F: FnMut(&Subgroup) -> Result<()>> Queue<'_, F> {
    /// The number of an overgroup, which joins the queue if it is new.
    fn meet(&mut self, k: Subgroup) -> Result<usize> {
        match self.waiting.entry(ByFallingIndex(k)) {
            Entry::Occupied(known) => Ok(*known.get()),
            Entry::Vacant(entry) => {
                let (ByFallingIndex(k), number) = (entry.key(), self.places.len());
                (self.admit)(k)?;
                // A node of the tree is at least half full.
                self.claim.add(k.footprint() + Cost::of::<(Subgroup, usize)>(2))?;
                self.claim.push(&mut self.places, 0)?;
                Ok(*entry.insert(number))
            }
        }
    }
}

#[derive(PartialEq, Eq)]
struct ByFallingIndex(Subgroup);

impl Ord for ByFallingIndex {
    fn cmp(&self, other: &Self) -> Ordering {
        let [left, right] = [&self.0, &other.0].map(|k| (Reverse(k.size()), k.graph().rows()));
        left.cmp(&right)
    }
}

impl PartialOrd for ByFallingIndex {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
