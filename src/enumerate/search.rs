//! Depth-first search over partial graphs that are numbered breadth-first as they grow.
//!
//! A step gives the first waiting vertex its a-edge or its b-edges, which lead to itself, to later
//! waiting vertices or to the next unused numbers. Each subgroup is built exactly once. The whole
//! state is in [`Search`], so it can stop between any two steps.

use super::plan::{Move, Plan, StateId};
use super::rivals::Rivals;
use crate::budget::Cost;
use crate::group::Letter;
use crate::realizability::Remainder;
use crate::subgroup::{BASE, Graph, NONE, Vertex};
use crate::{Budget, Result};

/// The ends of the a, b and b⁻¹ edges of a vertex.
pub(super) type Row = [Vertex; 3];

/// An edge not yet chosen.
pub(super) const OPEN: Vertex = Vertex::MAX;

/// A step that waits its turn.
#[derive(Clone, Copy, Debug)]
struct Step {
    /// The vertex, then the end of its a-edge twice, or those of its b-edges out and in.
    corners: [Vertex; 3],
    piece: Move,
    /// The partial graph that it applies to.
    from: Position,
}

#[derive(Clone, Copy, Debug)]
struct Position {
    state: StateId,
    /// The number of steps taken.
    depth: u32,
    /// The first unused vertex number.
    next: Vertex,
    /// The number of rivals beaten.
    beaten: u32,
}

/// The graphs with one kind of base, in the lexicographic order of their rows.
#[derive(Debug)]
pub(super) struct Search {
    rows: Vec<Row>,
    plan: Plan,
    /// The steps still to try, the next one last.
    pending: Vec<Step>,
    /// The letter and the corners of each step taken.
    taken: Vec<(Letter, [Vertex; 3])>,
    /// Present if only the first graph of each conjugacy class is wanted.
    rivals: Option<Rivals>,
    /// Whether a graph has been found. The first comes before all its conjugates, untested.
    started: bool,
    meter: Meter,
}

impl Search {
    /// What the way down to the first graph takes for each vertex.
    pub const BYTES: u64 = Plan::STATE_BYTES + 200;
    pub const NANOS: u64 = 500;

    /// `start` is all but the base vertex, and can be finished.
    pub fn new(start: Remainder, up_to_conjugacy: bool) -> Self {
        let n = start.unreached as usize + 1;
        let mut rows = vec![[OPEN; 3]; n + 1];
        let [a, b] = [start.open_a, start.open_b].map(|open| if open > 0 { OPEN } else { NONE });
        rows[BASE as usize] = [a, b, b];
        let mut plan = Plan::default();
        let state = plan.solve(start, Letter::A);
        let mut search = Self {
            rows,
            plan,
            pending: Vec::new(),
            taken: Vec::new(),
            rivals: up_to_conjugacy.then(|| Rivals::new(n)),
            started: false,
            meter: Meter { done: 0, claimed: 0, states: n },
        };
        search.branch(BASE, Position { state, depth: 0, next: BASE + 1, beaten: 0 });
        search
    }

    /// The graph that [`Self::advance`] stopped at.
    pub fn graph(&self) -> Graph {
        let mut rows = self.rows.clone();
        rows[NONE as usize] = [NONE; 3];
        Graph::from_rows(rows)
    }

    /// Passes over `skip` graphs, counting it down, and if `stop` is set goes on to one more.
    /// Returns false if they run out first.
    pub fn advance(&mut self, skip: &mut u64, stop: bool, budget: &Budget) -> Result<bool> {
        while stop || *skip > 0 {
            let Some(&Step { corners, piece, from }) = self.pending.last() else {
                return Ok(false);
            };
            self.meter.tick(self.plan.len(), budget)?;
            let state = self.plan.after(from.state, piece);
            if *skip > 0
                && self.rivals.is_none()
                && let Some(graphs) = self.plan.graphs(state, *skip)
            {
                *skip -= graphs;
                self.pending.pop();
                continue;
            }

            self.back_up(from.depth);
            self.take(self.plan[from.state].letter, corners);
            let next = from.next.max(corners[1].max(corners[2]) + 1);
            let (mut is_first, mut beaten) = (true, from.beaten);
            // When the next step is forced, it is cheaper to test after it.
            let is_due = self.started && !self.plan[state].is_forced;
            if let Some(rivals) = self.rivals.as_mut().filter(|_| is_due) {
                rivals.restore(from.beaten);
                let reached = &self.rows[..next as usize];
                is_first = !rivals.one_wins(reached, &mut self.meter.done, budget)?;
                beaten = rivals.beaten();
            }
            // Until here an interruption leaves the step to be taken again.
            self.pending.pop();
            if !is_first {
                continue;
            }
            if !self.plan[state].is_finished() {
                self.branch(corners[0], Position { state, depth: from.depth + 1, next, beaten });
                continue;
            }
            self.started = true;
            if *skip == 0 {
                break;
            }
            *skip -= 1;
        }
        Ok(true)
    }

    /// Writes a piece. What belongs to a missing corner goes to row 0, which is never read.
    fn take(&mut self, letter: Letter, [v, w, x]: [Vertex; 3]) {
        self.taken.push((letter, [v, w, x]));
        self.write(letter, [v, w, x], [v, w, x]);
    }

    /// Erases the pieces after the first `depth`.
    fn back_up(&mut self, depth: u32) {
        while self.taken.len() > depth as usize {
            let Some((letter, corners)) = self.taken.pop() else { break };
            self.write(letter, corners, [OPEN; 3]);
        }
    }

    #[inline]
    fn write(&mut self, letter: Letter, corners: [Vertex; 3], [v, w, x]: [Vertex; 3]) {
        if letter == Letter::A {
            self.rows[corners[0] as usize][0] = w;
            self.rows[corners[1] as usize][0] = v;
        } else {
            for (corner, ends) in corners.into_iter().zip([[w, x], [x, v], [v, w]]) {
                self.rows[corner as usize][1..].copy_from_slice(&ends);
            }
        }
    }

    /// Queues every step from a position that leads to a graph, the last one first. No vertex
    /// before `first` is waiting.
    fn branch(&mut self, first: Vertex, from: Position) {
        let (state, new) = (&self.plan[from.state], from.next);
        let waits = |&v: &Vertex| self.rows[v as usize][state.letter as usize] == OPEN;
        let v = (first..new).find(waits).expect("the graph is not finished");
        let others = || (v + 1..new).rev().filter(waits).take(state.waiting() as usize - 1);
        let mut queue = |piece, w, x| {
            if state.allows(piece) {
                self.pending.push(Step { corners: [v, w, x], piece, from });
            }
        };
        if state.letter == Letter::A {
            queue(Move::New, new, new);
            others().for_each(|w| queue(Move::Old, w, w));
        } else {
            queue(Move::New, NONE, new);
            others().for_each(|x| queue(Move::Old, NONE, x));
            queue(Move::New, new, NONE);
            queue(Move::NewNew, new, new + 1);
            others().for_each(|x| queue(Move::OldNew, new, x));
            for w in others() {
                queue(Move::Old, w, NONE);
                queue(Move::OldNew, w, new);
                others().filter(|&x| x != w).for_each(|x| queue(Move::OldOld, w, x));
            }
        }
        queue(Move::Loop, v, v);
    }
}

/// The length of a search is not known ahead, so it is claimed in instalments.
#[derive(Debug)]
struct Meter {
    /// Steps taken and rows read.
    done: u64,
    claimed: u64,
    /// The states of the plan whose memory is claimed.
    states: usize,
}

impl Meter {
    const INSTALMENT: u64 = 1 << 12;
    const NANOS: u64 = 15;

    #[inline]
    fn tick(&mut self, states: usize, budget: &Budget) -> Result<()> {
        if self.done >= self.claimed || states > self.states {
            let goal = self.done + Self::INSTALMENT;
            let more = if states > self.states { states - self.states + 256 } else { 0 };
            let mut cost = Cost::each(more as u64, Plan::STATE_BYTES, Search::NANOS);
            cost.nanos += (goal - self.claimed) * Self::NANOS;
            budget.claim_for_good(cost)?;
            (self.claimed, self.states) = (goal, self.states + more);
        }
        self.done += 1;
        Ok(())
    }
}
