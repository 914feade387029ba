//! One search on many threads, with its order kept.
//!
//! The tree is cut at a height: the subtrees that have at most so many vertices to finish are the
//! *twigs*, and the rest is the *trunk*. In a round each thread has its own copy of the search. All
//! walk the same trunk, so they meet the same twigs in the same order and can number them alike. A
//! thread takes the next number from a shared counter, walks to that twig, and searches it.
//!
//! A round is short. At its end the graphs are put in the order of their twigs, as far as there is
//! no gap, and the copy that stands at that place goes on as the search. So the threads change how
//! much a round finds, but never the list. An interrupted round leaves the search as it was.

use std::ops::Range;
use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize, Ordering::Relaxed};

use super::found::Found;
use super::search::Search;
use crate::budget::{Claim, Cost, Footprint, Pace};
use crate::{Budget, Result, parallel};

/// The work of one thread in a round: some milliseconds.
const ROUND: u64 = 1 << 19;
/// The memory for the graphs that a round looks for.
const ROUND_BYTES: u64 = 2 << 20;
/// A larger search is not worth copying for each round.
const MOST_COPIED_BYTES: u64 = 2 << 20;
/// A piece finishes at most three vertices, so with this cut or more no graph lies in the trunk.
const LOWEST_CUT: u32 = 3;

/// What the earlier rounds have taught.
#[derive(Clone, Copy, Debug)]
pub(super) struct Rounds {
    /// The greatest height of a twig.
    cut: u32,
    /// The work for each graph in the last round.
    work_per_graph: u64,
}

impl Default for Rounds {
    fn default() -> Self {
        Self { cut: 12, work_per_graph: 0 }
    }
}

/// The most graphs of size `n` that one round looks for.
fn most_wanted(n: u64) -> u64 {
    (ROUND_BYTES / Found::cost(n).bytes).max(1)
}

impl Rounds {
    /// Room for `count` graphs of size `n`. If they take many rounds, it includes what the last
    /// may find beyond them, so that a large block need not be moved for the sake of a few.
    pub fn room_for(count: u64, n: u64) -> usize {
        let beyond = if count > 4 * most_wanted(n) { 2 * most_wanted(n) } else { 0 };
        count.saturating_add(beyond) as usize
    }

    /// Searches for a short while, and adds what it finds: at most about `wanted` graphs.
    pub fn run(
        &mut self,
        search: &mut Search,
        wanted: u64,
        found: &mut Found,
        claim: &mut Claim,
        budget: &Budget,
    ) -> Result<()> {
        let wanted = wanted.min(most_wanted(search.size() as u64)) as usize;
        // The copies must walk the trunk alike, so none may still have to start reading rivals.
        let can_share = !search.is_descending() && search.footprint().bytes <= MOST_COPIED_BYTES;
        let expected = Cost::steps(self.work_per_graph.saturating_mul(wanted as u64), Pace::Step);
        let threads = if can_share { budget.threads(expected.nanos) } else { 1 };
        let (work_before, found_before) = (search.work(), found.len());
        let work = if threads > 1 {
            self.share(search, wanted, threads, found, claim, budget)?
        } else {
            found.reserve(wanted, claim)?;
            while found.len() < found_before + wanted
                && search.find(0, work_before + ROUND, claim, budget)?
            {
                search.record(found);
            }
            search.work() - work_before
        };
        self.work_per_graph = work / (found.len() - found_before).max(1) as u64;
        Ok(())
    }

    /// A round on several threads. Returns their work.
    fn share(
        &mut self,
        search: &mut Search,
        wanted: usize,
        threads: usize,
        found: &mut Found,
        claim: &mut Claim,
        budget: &Budget,
    ) -> Result<u64> {
        let round = Round {
            cut: self.cut,
            wanted,
            // One thread may do more than its share, as another program can slow the others.
            room: (2 * wanted).div_ceil(threads),
            next_twig: AtomicU64::new(0),
            graphs: AtomicUsize::new(0),
            is_over: AtomicBool::new(false),
        };
        let mut parts = parallel::map(threads, threads, |_| Part::run(search, &round, budget))?;
        let twig_work = parts.iter().map(|part| part.twig_work).sum();
        let work = parts.iter().map(|part| part.search.work() - search.work()).sum::<u64>();
        self.adapt(work - twig_work, twig_work, parts.iter().any(|part| part.is_inside_twig));

        // Every twig before the first unfinished one is done, and so is every twig that a thread
        // has walked past before it.
        let first_unfinished = (0..threads).filter_map(|i| Some((parts[i].unfinished?, i))).min();
        let furthest = (0..threads).map(|i| (parts[i].passed, i)).max();
        let (_, heir) = first_unfinished.or(furthest).expect("there is a thread");
        let mut twigs = Vec::new();
        for (i, part) in parts.iter().enumerate() {
            let is_before = |twig: &&Twig| i == heir || twig.number < parts[heir].passed;
            twigs.extend(part.twigs.iter().take_while(is_before).map(|twig| (twig, &part.found)));
        }
        twigs.sort_unstable_by_key(|(twig, _)| twig.number);
        found.reserve(twigs.iter().map(|(twig, _)| twig.graphs.len()).sum(), claim)?;
        let growth = parts[heir].search.footprint().bytes.saturating_sub(search.footprint().bytes);
        claim.add(Cost::of::<u8>(growth))?;

        twigs.into_iter().for_each(|(twig, from)| found.extend(from, twig.graphs.clone()));
        *search = parts.swap_remove(heir).search;
        search.forget_last_graph();
        Ok(work)
    }

    /// Every thread repeats the work in the trunk, so that must stay small. But a twig that
    /// outlasts a round wastes all that the other threads have found after it.
    fn adapt(&mut self, trunk_work: u64, twig_work: u64, a_twig_was_too_long: bool) {
        if a_twig_was_too_long || 64 * trunk_work < twig_work {
            self.cut = LOWEST_CUT.max(self.cut - 1);
        } else if 16 * trunk_work > twig_work {
            self.cut += 1 + u32::from(trunk_work > twig_work);
        }
    }
}

/// What the threads of a round share.
struct Round {
    cut: u32,
    wanted: usize,
    /// The most graphs that one thread may find.
    room: usize,
    next_twig: AtomicU64,
    /// The number of graphs in the twigs that are done.
    graphs: AtomicUsize,
    /// Set when no more twigs are to be begun.
    is_over: AtomicBool,
}

/// A twig that has graphs, and their places in what its thread has found.
struct Twig {
    number: u64,
    graphs: Range<usize>,
}

/// One thread's part in a round.
struct Part<'a> {
    search: Search,
    found: Found,
    twigs: Vec<Twig>,
    /// The number of twigs that lie wholly before the place of `search`.
    passed: u64,
    /// A twig that it took and did not finish.
    unfinished: Option<u64>,
    is_inside_twig: bool,
    twig_work: u64,
    claim: Claim<'a>,
}

impl<'a> Part<'a> {
    fn run(search: &Search, round: &Round, budget: &'a Budget) -> Result<Self> {
        let mut part = Self {
            claim: budget.claim(search.footprint())?,
            search: search.clone(),
            found: Found::new(search.size()),
            twigs: Vec::new(),
            passed: 0,
            unfinished: None,
            is_inside_twig: false,
            twig_work: 0,
        };
        part.found.reserve(round.room, &mut part.claim)?;
        let (last_start, deadline) = (search.work() + ROUND, search.work() + 2 * ROUND);
        while !round.is_over.load(Relaxed) {
            let number = round.next_twig.fetch_add(1, Relaxed);
            let is_done = part.walk_to(number, round.cut, deadline, budget)?
                && part.search_twig(round, deadline, budget)?;
            let is_exhausted = part.search.subtrees() == 0;
            part.unfinished = (!is_done && !is_exhausted).then_some(number);
            if !is_done || is_exhausted || part.search.work() >= last_start {
                round.is_over.store(true, Relaxed);
            }
        }
        Ok(part)
    }

    /// Walks the trunk until the twig of this number is next, unless the tree or the time ends.
    fn walk_to(&mut self, number: u64, cut: u32, deadline: u64, budget: &Budget) -> Result<bool> {
        while self.search.work() < deadline
            && let Some(height) = self.search.next_height()
        {
            if height > cut {
                self.search.find(0, self.search.work() + 1, &mut self.claim, budget)?;
            } else if self.passed < number {
                self.search.pass_subtree();
                self.passed += 1;
            } else {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Searches the next twig to its end, unless the room or the time ends first.
    fn search_twig(&mut self, round: &Round, deadline: u64, budget: &Budget) -> Result<bool> {
        let Self { search, found, claim, .. } = self;
        let (floor, first, work) = (search.subtrees() - 1, found.len(), search.work());
        while found.len() < round.room && search.find(floor, deadline, claim, budget)? {
            search.record(found);
        }
        let graphs = first..found.len();
        if !graphs.is_empty() {
            let total = round.graphs.fetch_add(graphs.len(), Relaxed) + graphs.len();
            // With little room left, the next twig would most likely be cut short.
            if total >= round.wanted || 8 * found.len() > 7 * round.room {
                round.is_over.store(true, Relaxed);
            }
            claim.push(&mut self.twigs, Twig { number: self.passed, graphs })?;
        }
        self.twig_work += search.work() - work;
        self.is_inside_twig = search.subtrees() > floor;
        self.passed += u64::from(!self.is_inside_twig);
        Ok(!self.is_inside_twig)
    }
}
