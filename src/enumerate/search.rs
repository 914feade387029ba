//! Depth-first search over partial graphs that are numbered breadth-first as they grow.
//!
//! A step gives the first waiting vertex its a-edge or its b-edges, which lead to itself, to later
//! waiting vertices or to the next unused numbers. The numbering of a subgroup's graph fixes that
//! sequence of steps, so each subgroup is built exactly once. Three tests cut the tree: the
//! [`Plan`] for the type, the [`Surface`] for the genus and cusps, and the [`Rivals`] for conjugacy.
//!
//! The whole state is in [`Search`], so it can stop between any two steps, and can be copied.

use super::found::Found;
use super::partial::{Move, OPEN, PartialGraph, Piece};
use super::plan::{Plan, StateId};
use super::rivals::Rivals;
use super::surface::{Surface, Topology};
use crate::budget::{Claim, Cost, Footprint, Pace};
use crate::group::Letter;
use crate::realizability::Remainder;
use crate::subgroup::{BASE, Graph, NONE, Vertex};
use crate::{Budget, Result};

/// What the search looks for beyond a type.
#[derive(Clone, Copy, Debug)]
pub(super) struct Wanted<'a> {
    pub up_to_conjugacy: bool,
    pub topology: Option<Topology>,
    /// In ascending order. They come with a topology.
    pub widths: Option<&'a [u64]>,
}

/// A piece still to be tried.
#[derive(Clone, Copy, Debug)]
struct Step {
    piece: Piece,
    /// The partial graph that it applies to.
    from: Position,
}

#[derive(Clone, Copy, Debug)]
struct Position {
    state: StateId,
    /// The number of pieces.
    depth: u32,
    /// The first unused vertex number.
    next: Vertex,
    /// The number of rivals beaten.
    beaten: u32,
}

/// The graphs with one kind of base, in the lexicographic order of their rows.
#[derive(Clone, Debug)]
pub(super) struct Search {
    graph: PartialGraph,
    plan: Plan,
    /// The steps still to try, the next one last. Each applies to an initial part of the pieces of
    /// `graph`, and the subtrees below them are all that is left of the list.
    pending: Vec<Step>,
    /// Room for a list of vertices.
    others: Vec<Vertex>,
    surface: Option<Surface>,
    /// Present if only the first graph of each conjugacy class is wanted.
    rivals: Option<Rivals>,
    /// Whether the search is still on its way down to the first graph. That one comes before all
    /// its conjugates, so the rivals are left unread, which keeps the way linear in the size.
    is_descending: bool,
    /// The first vertex whose row may differ from that in the last graph recorded.
    changed: Vertex,
    /// The steps taken and the rows read.
    work: u64,
    /// The work that has been claimed. Its total is not known ahead, so it goes in instalments.
    claimed_work: u64,
}

impl Search {
    const INSTALMENT: u64 = 1 << 12;

    /// The work for each vertex after which the first descent is taken to have met dead ends.
    const DESCENT: u64 = 64;

    /// `start` is all but the base vertex, and can be finished.
    pub fn new(start: Remainder, wanted: Wanted, claim: &mut Claim) -> Result<Self> {
        let n = start.unreached as usize + 1;
        let Wanted { up_to_conjugacy, topology, widths } = wanted;
        claim.add(
            PartialGraph::cost(n)
                + Cost::of::<Vertex>(n)
                + Rivals::cost(n) * u64::from(up_to_conjugacy)
                + Surface::cost(n) * u64::from(topology.is_some()),
        )?;
        let base_waits = [start.open_a > 0, start.open_b > 0];
        let mut plan = Plan::default();
        let state = plan.solve(start, Letter::A, claim)?;
        let mut search = Self {
            graph: PartialGraph::new(n, base_waits),
            plan,
            pending: Vec::new(),
            others: vec![NONE; n],
            surface: topology.map(|topology| Surface::new(n, base_waits, topology, widths)),
            rivals: up_to_conjugacy.then(|| Rivals::new(n)),
            is_descending: true,
            changed: BASE,
            work: 0,
            claimed_work: 0,
        };
        search.branch(BASE, Position { state, depth: 0, next: BASE + 1, beaten: 0 });
        Ok(search)
    }

    pub fn size(&self) -> usize {
        self.graph.size()
    }

    pub fn work(&self) -> u64 {
        self.work
    }

    pub fn is_descending(&self) -> bool {
        self.is_descending
    }

    /// Whether the plan knows the number of graphs below each step, as no other test cuts the tree.
    pub fn is_counted(&self) -> bool {
        self.surface.is_none() && self.rivals.is_none()
    }

    /// The number of subtrees still to search. A step replaces the next one by those below it.
    pub fn subtrees(&self) -> usize {
        self.pending.len()
    }

    /// The number of vertices that the next subtree has to finish, if there is one.
    pub fn next_height(&self) -> Option<u32> {
        self.pending.last().map(|step| self.plan[step.from.state].height)
    }

    /// Drops the next subtree.
    pub fn pass_subtree(&mut self) {
        self.pending.pop();
    }

    /// The graph that the last step finished.
    pub fn graph(&self) -> Graph {
        let mut rows = self.graph.rows().to_vec();
        rows[NONE as usize] = [NONE; 3];
        Graph::from_rows(rows)
    }

    /// Adds the graph that the last step finished to a queue, which has room for it.
    #[inline]
    pub fn record(&mut self, found: &mut Found) {
        let shared_rows = std::mem::replace(&mut self.changed, Vertex::MAX) - BASE;
        found.push(&self.graph.rows()[1..], shared_rows as usize, self.graph.combinatorial_type());
    }

    /// Notes that the next graph recorded will not follow the last one that this search recorded.
    pub fn forget_last_graph(&mut self) {
        self.changed = BASE;
    }

    /// Steps until a graph is finished, and says so, or else until only `floor` subtrees are left
    /// or the work reaches `deadline`.
    pub fn find(
        &mut self,
        floor: usize,
        deadline: u64,
        claim: &mut Claim,
        budget: &Budget,
    ) -> Result<bool> {
        while self.pending.len() > floor && self.work < deadline {
            if self.step(claim, budget)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Passes over `count` graphs or all that are left, counting it down. It must be
    /// [counted](Self::is_counted), so that a subtree which is not too large is passed unseen.
    pub fn skip(&mut self, count: &mut u64, claim: &mut Claim, budget: &Budget) -> Result<()> {
        while *count > 0
            && let Some(&Step { piece, from }) = self.pending.last()
        {
            let state = self.plan.after(from.state, piece.kind, claim)?;
            if let Some(graphs) = self.plan.graphs(state, *count, claim)? {
                *count -= graphs;
                self.pass_subtree();
            } else {
                // A finished graph counts as 1 and is passed, so this only goes further down.
                self.find(0, self.work + 1, claim, budget)?;
            }
        }
        Ok(())
    }

    /// Tries the next piece, and says whether that finishes a wanted graph. The step is taken off
    /// the stack after all that can fail, so after an interruption it is simply tried again.
    #[inline(always)]
    fn step(&mut self, claim: &mut Claim, budget: &Budget) -> Result<bool> {
        if self.work >= self.claimed_work {
            self.claim_instalment(budget)?;
        }
        // Read field by field, as it was just written: a wider load would wait for those stores.
        let Step { piece: Piece { letter, kind, corners: [v, w, x] }, ref from } =
            self.pending[self.pending.len() - 1];
        let piece = Piece { letter, kind, corners: [v, w, x] };
        let from =
            Position { state: from.state, depth: from.depth, next: from.next, beaten: from.beaten };
        let mut id = self.plan.after(from.state, piece.kind, claim)?;
        if from.depth < 2 && self.rivals.is_some() {
            let Some(narrowed) = self.narrow(id, piece, claim)? else {
                self.pass_subtree();
                return Ok(false);
            };
            id = narrowed;
        }
        let next = from.next.max(w.max(x) + 1);
        self.work += 1;
        self.changed = self.changed.min(v);
        self.place(piece, from.depth);

        let state = &self.plan[id];
        let mut is_possible = match &mut self.surface {
            Some(surface) => {
                // The faces are surveyed from every vertex that may be waiting.
                self.work += u64::from(next - v);
                surface.is_possible(&self.graph, v..next, (id, &state.rest), claim)?
            }
            None => true,
        };
        let mut beaten = from.beaten;
        // When the next step is forced, it is cheaper to read the rivals after it.
        if let Some(rivals) = &mut self.rivals
            && is_possible
            && state.choices != 1
            && !self.is_descending
        {
            rivals.restore(from.beaten);
            let reached = &self.graph.rows()[..next as usize];
            is_possible = !rivals.one_wins(reached, &mut self.work, budget)?;
            beaten = rivals.beaten();
        }
        let is_finished = state.height == 0;
        claim.reserve(&mut self.pending, state.choices as usize)?;
        self.pending.pop();
        if is_possible && !is_finished {
            self.branch(v, Position { state: id, depth: from.depth + 1, next, beaten });
        }
        self.is_descending &= !(is_possible && is_finished);
        Ok(is_possible && is_finished)
    }

    /// The state after one of the base's two pieces, in a graph that comes first in its class.
    ///
    /// The earliest first row is that of a vertex with an a-loop, then of one with a b-loop, then
    /// of one whose a-edge and b-edge have the same end, which make a cusp of width 1. So what the
    /// base passes over, no vertex may have. The rivals would find that out, but much deeper down.
    #[cold]
    fn narrow(&mut self, id: StateId, piece: Piece, claim: &mut Claim) -> Result<Option<StateId>> {
        let a_end = match piece.letter {
            Letter::A => piece.corners[1],
            _ => self.graph.rows()[BASE as usize][0],
        };
        if a_end == BASE || piece.kind == Move::Loop {
            return Ok(Some(id));
        }
        if piece.corners[1] != a_end && self.surface.as_ref().is_some_and(Surface::wants_width_one)
        {
            return Ok(None);
        }
        self.plan.without_loops(id, piece.letter, claim)
    }

    #[cold]
    fn claim_instalment(&mut self, budget: &Budget) -> Result<()> {
        let goal = self.work + Self::INSTALMENT;
        budget.work(goal - self.claimed_work, Pace::Step)?;
        self.claimed_work = goal;
        self.is_descending &= self.work <= Self::DESCENT * self.size() as u64;
        Ok(())
    }

    /// Puts `piece` after the first `depth` pieces, in place of the others.
    #[inline(always)]
    fn place(&mut self, piece: Piece, depth: u32) {
        while self.graph.pieces() > depth {
            let piece = self.graph.pop();
            self.surface.iter_mut().for_each(|surface| surface.remove(piece));
        }
        self.graph.push(piece);
        self.rivals.iter_mut().for_each(|rivals| rivals.add(piece));
        self.surface.iter_mut().for_each(|surface| surface.add(piece));
    }

    /// Stacks every step that the plan allows from a position, the last in the order first. No
    /// vertex before `first` is waiting.
    #[inline(always)]
    fn branch(&mut self, first: Vertex, from: Position) {
        let (state, new, rows) = (&self.plan[from.state], from.next, self.graph.rows());
        let letter = state.letter;
        let waits = |&v: &Vertex| rows[v as usize][letter as usize] == OPEN;
        let v = (first..new).find(waits).expect("the graph is not finished");
        // The other vertices that wait for this letter, gathered with no branch on which they are.
        let mut count = 0;
        for w in (v + 1..new).rev() {
            self.others[count] = w;
            count += usize::from(waits(&w));
        }
        let others = || self.others[..count].iter().copied();
        let mut stack = |kind, w, x| {
            if state.allows(kind) {
                self.pending.push(Step { piece: Piece { letter, kind, corners: [v, w, x] }, from });
            }
        };
        if letter == Letter::A {
            stack(Move::New, new, new);
            others().for_each(|w| stack(Move::Old, w, w));
        } else {
            stack(Move::New, NONE, new);
            others().for_each(|x| stack(Move::Old, NONE, x));
            stack(Move::New, new, NONE);
            stack(Move::NewNew, new, new + 1);
            others().for_each(|x| stack(Move::OldNew, new, x));
            for w in others() {
                stack(Move::Old, w, NONE);
                stack(Move::OldNew, w, new);
                others().filter(|&x| x != w).for_each(|x| stack(Move::OldOld, w, x));
            }
        }
        stack(Move::Loop, v, v);
    }
}

impl Footprint for Search {
    fn footprint(&self) -> Cost {
        self.graph.footprint()
            + self.plan.footprint()
            + Cost::of::<Step>(self.pending.capacity())
            + Cost::of::<Vertex>(self.size())
            + self.surface.footprint()
            + self.rivals.footprint()
    }
}
