//! Whether a graph under construction can be finished with a given size and type.
//!
//! Draw the part already built as one vertex. The rest then adds `rank` cycles, `order2` a-loops,
//! `order3` b-loops and k isolated b-edges, and it exists exactly when
//!
//! ```text
//! (1)  6 rank + 3 order2 + 4 order3 + 2 k = unreached + 3 open_a + 4 open_b
//! (2)  order2 ≤ open_a + unreached                    the number of a-edges is not negative
//! (3)  2 rank + order2 + order3 ≥ open_a + open_b     nor is the number of triangles
//! ```
//!
//! # Five values of each unknown suffice
//!
//! Some of the four unknowns are given, and the others are open. If there is a solution, take the
//! greatest in the lexicographic order of (rank, order2, order3). Call the *top* of an open unknown
//! the largest value that (1) and (2) allow, once the earlier unknowns have their values in that
//! solution and the later open ones are 0. Each of these exchanges between open unknowns keeps (1),
//! does not lower the left side of (3), and makes the solution greater:
//!
//! ```text
//! 2 a-loops → 1 cycle       3 b-loops → 2 cycles      3 b-edges → 1 cycle
//!                           3 b-loops → 4 a-loops     3 b-edges → 2 a-loops
//!                                                     2 b-edges → 1 b-loop
//! ```
//!
//! So none of them applies, unless it would break (2), which only the second row can do.
//!
//! - If the rank is open, the later open unknowns are at most 1, 2 and 2. They weigh at most
//!   3 + 8 + 4 = 15 in (1), which is less than three cycles: the rank is within 2 of its top.
//! - If order2 is open, either (2) leaves no room for four more a-loops, and order2 is within 3 of
//!   its top, or the later open unknowns weigh at most 8 + 4 = 12, and it is within 4.
//! - If order3 is open, an open k is at most 1 and weighs less than a b-loop: order3 is at its top.
//!
//! A search through the five largest values of each unknown, downwards, thus meets the greatest
//! solution, and meets it first.

use super::pieces::Base;
use crate::{Class, IsomorphismType, TypeFilter};

/// What is left to do in a connected graph under construction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Remainder {
    /// The vertices reached so far that still need their a-edge.
    pub open_a: u64,
    /// Those that still need their b-edges.
    pub open_b: u64,
    /// The vertices not reached yet.
    pub unreached: u64,
    /// The loops and the independent cycles still to be made.
    pub wanted: TypeFilter,
    /// Whether isolated b-edges may be used.
    pub b_edges: bool,
}

impl Remainder {
    /// All of a graph of size `n` ≥ 2 but its base vertex. `None` if `filter` asks a free class
    /// for torsion.
    pub fn at_base(class: Class, n: u64, filter: TypeFilter, base: Base) -> Option<Self> {
        let (lack_a, lack_b) = base.lacks();
        Some(Self {
            open_a: 1 - lack_a,
            open_b: 1 - lack_b,
            unreached: n - 1,
            wanted: filter.within(class)?,
            b_edges: class.switches().b_edges,
        })
    }

    /// The loops and cycles that one way to finish the graph would add, if there is a way.
    ///
    /// Of all the ways it is the greatest by rank, then by order2, then by order3.
    pub fn completion(self) -> Option<IsomorphismType> {
        let wide = u128::from;
        let (open_a, open_b, unreached) =
            (wide(self.open_a), wide(self.open_b), wide(self.unreached));
        if open_a + open_b == 0 && unreached > 0 {
            return None;
        }
        let TypeFilter { order2, order3, rank } = self.wanted;
        let given = |part: Option<u64>, weight: u128| weight * wide(part.unwrap_or(0));
        let spare = (unreached + 3 * open_a + 4 * open_b)
            .checked_sub(given(rank, 6) + given(order2, 3) + given(order3, 4))?;
        let most_a_loops = open_a + unreached;
        for (rank, spare) in near_top(rank, 6, spare, u128::MAX) {
            for (order2, spare) in near_top(order2, 3, spare, most_a_loops) {
                for (order3, spare) in near_top(order3, 4, spare, u128::MAX) {
                    let fits = if self.b_edges { spare % 2 == 0 } else { spare == 0 };
                    let closed = 2 * wide(rank) + wide(order2) + wide(order3);
                    if fits && wide(order2) <= most_a_loops && closed >= open_a + open_b {
                        return Some(IsomorphismType { order2, order3, rank });
                    }
                }
            }
        }
        None
    }
}

/// How many values of an open unknown can belong to the greatest solution: see the module's proof.
const CANDIDATES: usize = 5;

/// The given value, or else the largest few that `spare` can pay for, each with what it leaves.
fn near_top(
    given: Option<u64>,
    weight: u128,
    spare: u128,
    most: u128,
) -> impl Iterator<Item = (u64, u128)> {
    let top = if given.is_some() { 0 } else { (spare / weight).min(most) };
    (0..=top).rev().take(CANDIDATES).map(move |x| (given.unwrap_or(x as u64), spare - weight * x))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Every solution of the three conditions, from the greatest down.
    fn solutions(open_a: u64, open_b: u64, unreached: u64, b_edges: bool) -> Vec<IsomorphismType> {
        let weight = unreached + 3 * open_a + 4 * open_b;
        let mut found = Vec::new();
        for rank in (0..=weight / 6).rev() {
            for order2 in (0..=open_a + unreached).rev() {
                for order3 in (0..=weight / 4).rev() {
                    let left = weight.checked_sub(6 * rank + 3 * order2 + 4 * order3);
                    if left.is_some_and(|left| left == 0 || b_edges && left % 2 == 0)
                        && 2 * rank + order2 + order3 >= open_a + open_b
                    {
                        found.push(IsomorphismType { order2, order3, rank });
                    }
                }
            }
        }
        found
    }

    #[test]
    fn the_completion_is_the_greatest_solution_of_an_exhaustive_search() {
        let parts = [None, Some(0), Some(1), Some(2), Some(3), Some(7)];
        let filters = (0..216).map(|i| TypeFilter {
            order2: parts[i % 6],
            order3: parts[i / 6 % 6],
            rank: parts[i / 36],
        });
        for (open_a, open_b) in (1..49).map(|i| (i % 7, i / 7)) {
            for (unreached, b_edges) in (0..96).map(|i| (i / 2, i % 2 == 0)) {
                let all = solutions(open_a, open_b, unreached, b_edges);
                for wanted in filters.clone() {
                    let rest = Remainder { open_a, open_b, unreached, wanted, b_edges };
                    let greatest = all.iter().copied().find(|&t| wanted.keeps(t));
                    assert_eq!(rest.completion(), greatest, "{rest:?}");
                }
            }
        }
    }
}
