//! The moves that can finish a graph, as an automaton built on demand.
//!
//! How a partial graph can be finished depends only on its [`Remainder`], and few of those arise in
//! a search. So each is solved once, for the moves that lead to no dead end and, when asked, for
//! the number of graphs below it.

use std::collections::HashMap;

use crate::group::Letter;
use crate::realizability::Remainder;

/// A piece given to the first waiting vertex, by how many other waiting vertices and how many new
/// ones it holds. With none it is a loop, with one an edge and with two a triangle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Move {
    Loop,
    Old,
    New,
    OldOld,
    OldNew,
    NewNew,
}

impl Move {
    const ALL: [Self; 6] =
        [Self::Loop, Self::Old, Self::New, Self::OldOld, Self::OldNew, Self::NewNew];

    /// Its numbers of waiting and of new vertices.
    const fn partners(self) -> (u64, u64) {
        [(0, 0), (1, 0), (0, 1), (2, 0), (1, 1), (0, 2)][self as usize]
    }

    /// The ways to make it when `others` more vertices wait for `letter`.
    fn ways(self, letter: Letter, others: u64) -> u64 {
        let sides = if letter == Letter::A { 1 } else { 2 };
        match self {
            Self::Loop | Self::NewNew => 1,
            Self::New => sides,
            Self::Old | Self::OldNew => sides * others,
            Self::OldOld => others * (others - 1),
        }
    }

    /// What is left after this move, if the counts allow it.
    fn apply(self, letter: Letter, mut rest: Remainder) -> Option<Remainder> {
        let (old, new) = self.partners();
        let (waiting, reached, loops, allowed) = if letter == Letter::A {
            (&mut rest.open_a, &mut rest.open_b, &mut rest.wanted.order2, old + new < 2)
        } else {
            let allowed = rest.b_edges || old + new != 1;
            (&mut rest.open_b, &mut rest.open_a, &mut rest.wanted.order3, allowed)
        };
        *waiting = waiting.checked_sub(1 + old)?;
        *reached += new;
        rest.unreached = rest.unreached.checked_sub(new)?;
        for (wanted, made) in [(loops, u64::from(self == Self::Loop)), (&mut rest.wanted.rank, old)]
        {
            if let Some(wanted) = wanted {
                *wanted = wanted.checked_sub(made)?;
            }
        }
        allowed.then_some(rest)
    }
}

/// The place of a [`State`] in its [`Plan`].
pub(super) type StateId = u32;

/// A move whose state has not been needed yet.
const UNSOLVED: StateId = StateId::MAX;

/// A remainder that can be finished.
#[derive(Debug)]
pub(super) struct State {
    rest: Remainder,
    /// The letter of the next move: the same as the last, for as long as a vertex waits for it.
    pub letter: Letter,
    /// Whether there is exactly one next step.
    pub is_forced: bool,
    allowed: [bool; 6],
    after: [StateId; 6],
    /// The number of ways to finish, or a lower bound while it is not `counted`.
    graphs: u64,
    counted: bool,
}

impl State {
    /// Whether the graph can still be finished after this move.
    pub fn allows(&self, piece: Move) -> bool {
        self.allowed[piece as usize]
    }

    pub fn is_finished(&self) -> bool {
        self.rest.open_a + self.rest.open_b == 0
    }

    /// The number of vertices that wait for the letter of the next move.
    pub fn waiting(&self) -> u64 {
        if self.letter == Letter::A { self.rest.open_a } else { self.rest.open_b }
    }
}

#[derive(Debug, Default)]
pub(super) struct Plan {
    states: Vec<State>,
    ids: HashMap<(Remainder, Letter), StateId>,
}

impl Plan {
    /// The memory of a state, with its entry in the map and the slack of both.
    pub const STATE_BYTES: u64 = 400;

    /// A remainder with more vertices than this is not counted, which bounds the recursion. It has
    /// more than 2⁶⁴ graphs or many waiting vertices, and no offset reaches past either.
    const MOST_COUNTED: u64 = 256;

    pub fn len(&self) -> usize {
        self.states.len()
    }

    /// The state of `rest` after a move for `letter`. It must be possible to finish `rest`.
    pub fn solve(&mut self, rest: Remainder, letter: Letter) -> StateId {
        let is_a = if letter == Letter::A { rest.open_a > 0 } else { rest.open_b == 0 };
        let letter = if is_a { Letter::A } else { Letter::B };
        *self.ids.entry((rest, letter)).or_insert_with(|| {
            let allowed = Move::ALL
                .map(|piece| piece.apply(letter, rest).and_then(Remainder::completion).is_some());
            let counted = rest.open_a + rest.open_b == 0;
            let waiting = if is_a { rest.open_a } else { rest.open_b };
            let moves = Move::ALL.into_iter().filter(|&piece| allowed[piece as usize]);
            let is_forced = moves.map(|piece| piece.ways(letter, waiting - 1)).sum::<u64>() == 1;
            let after = [UNSOLVED; 6];
            self.states.push(State { rest, letter, is_forced, allowed, after, graphs: 1, counted });
            self.states.len() as StateId - 1
        })
    }

    /// The state that an allowed move leads to.
    #[inline]
    pub fn after(&mut self, id: StateId, piece: Move) -> StateId {
        if self[id].after[piece as usize] == UNSOLVED {
            let State { rest, letter, .. } = self[id];
            let next = self.solve(piece.apply(letter, rest).expect("the move is allowed"), letter);
            self.states[id as usize].after[piece as usize] = next;
        }
        self[id].after[piece as usize]
    }

    /// The number of ways to finish from a state, unless it is more than `most` or hard to tell.
    pub fn graphs(&mut self, id: StateId, most: u64) -> Option<u64> {
        let State { rest, letter, allowed, graphs, counted, .. } = self[id];
        if graphs > most || rest.open_a + rest.open_b + rest.unreached > Self::MOST_COUNTED {
            return None;
        }
        if counted {
            return Some(graphs);
        }
        let others = self[id].waiting() - 1;
        let mut sum = 0;
        for piece in Move::ALL.into_iter().filter(|&piece| allowed[piece as usize]) {
            let (next, ways) = (self.after(id, piece), piece.ways(letter, others));
            let Some(each) = self.graphs(next, (most - sum) / ways) else {
                self.states[id as usize].graphs = most.saturating_add(1);
                return None;
            };
            sum += ways * each;
        }
        let state = &mut self.states[id as usize];
        (state.graphs, state.counted) = (sum, true);
        Some(sum)
    }
}

impl std::ops::Index<StateId> for Plan {
    type Output = State;

    fn index(&self, id: StateId) -> &State {
        &self.states[id as usize]
    }
}
