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
        let graphs: Cost = self.subgroups.iter().map(|k| k.footprint()).sum();
        graphs
            + Cost::of::<Subgroup>(self.subgroups.capacity())
            + Cost::of::<(usize, usize)>(self.covers.capacity())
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
        let mut climb = Climb::new(budget);
        climb.meet(self.clone())?;
        let mut subgroups = Vec::new();
        // The number of each overgroup, in the order in which they are met, gives its place.
        let (mut places, mut covers) = (Vec::new(), Vec::new());
        // All that lies below a group has a larger index, so groups leave the queue in their order.
        while let Some((ByFallingIndex(k), number)) = climb.queue.pop_first() {
            for cover in climb.covers_of(&k)? {
                climb.claim.push(&mut covers, (subgroups.len(), cover))?;
            }
            let more = climb.count - places.len();
            climb.claim.reserve(&mut places, more)?;
            places.resize(climb.count, 0);
            places[number] = subgroups.len();
            climb.claim.push(&mut subgroups, k)?;
        }
        covers.iter_mut().for_each(|(_, cover)| *cover = places[*cover]);
        covers.sort_unstable();
        Ok(Overgroups { subgroups, covers })
    }
}

struct Climb<'a> {
    /// The overgroups whose covers are still to be found, each with its number.
    queue: BTreeMap<ByFallingIndex, usize>,
    /// How many overgroups have been met, and their total size.
    count: usize,
    vertices: u64,
    budget: &'a Budget,
    claim: Claim<'a>,
}

impl<'a> Climb<'a> {
    fn new(budget: &'a Budget) -> Self {
        Self { queue: BTreeMap::new(), count: 0, vertices: 0, budget, claim: budget.empty_claim() }
    }

    /// The number of an overgroup, which joins the queue if it is new.
    fn meet(&mut self, k: Subgroup) -> Result<usize> {
        // A node of the queue is at least half full.
        let (size, cost) = (k.size(), k.footprint() + Cost::of::<(Subgroup, usize)>(2));
        match self.queue.entry(ByFallingIndex(k)) {
            Entry::Occupied(known) => Ok(*known.get()),
            Entry::Vacant(place) => {
                let number = *place.insert(self.count);
                self.count += 1;
                self.vertices += size;
                let budget = self.budget;
                budget.allow(Limit::Overgroups, self.count as u64, "the number of overgroups")?;
                let what = "the total size of the overgroups";
                budget.allow(Limit::ResponseVertices, self.vertices, what)?;
                self.claim.add(cost).map(|()| number)
            }
        }
    }

    /// The numbers of the groups in which `k` is maximal.
    fn covers_of(&mut self, k: &Subgroup) -> Result<Vec<usize>> {
        let budget = self.budget;
        let mut claim = budget.claim(Cost::of::<bool>(k.size() + 1))?;
        let mut found: Vec<(usize, Vertex, Vec<Vertex>)> = Vec::new();
        blocks::search(k, budget, |block| {
            let members = block.members.len();
            claim.add(Cost::of::<Vertex>(members + 1) + Cost::steps(members, Pace::Step))?;
            claim.push(&mut found, (self.meet(block.overgroup)?, block.v, block.members))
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
