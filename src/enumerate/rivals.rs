//! The test that a partial graph may still come first in its conjugacy class.
//!
//! The conjugates of a cyclically reduced subgroup that have its size are its graph with another
//! base. Each other vertex is therefore a *rival* of the base: the graph is read from it, in
//! breadth-first order, until the reading differs from the graph's own or meets an edge not yet
//! chosen. A difference among chosen edges is there in every completion. So a rival that reads
//! earlier ends the branch, and one that reads later is *beaten* until the search backs up.
//!
//! A vertex with an a-loop reads earlier than any without. If the base has one, as it does in most
//! classes, then only the other vertices with an a-loop need be read.

use std::cmp::Ordering;

use super::partial::{Move, OPEN, Piece, Row};
use crate::budget::{Cost, Footprint};
use crate::group::Letter;
use crate::subgroup::{BASE, NONE, Vertex};
use crate::{Budget, Result};

/// Two bits for each of 64 vertices.
#[derive(Clone, Copy, Debug)]
struct Flags {
    /// Set until the vertex is beaten.
    standing: u64,
    /// Whether its latest a-piece is a loop. If that piece has been taken back, the vertex reads as
    /// far as its missing a-edge and no further, so the bit does no harm.
    a_loop: u64,
}

#[derive(Clone, Debug)]
pub(super) struct Rivals {
    flags: Vec<Flags>,
    /// The beaten rivals, the latest last.
    beaten: Vec<Vertex>,
    /// The vertices in the order of the current reading.
    queue: Vec<Vertex>,
    /// For each vertex, its place in that order plus `origin`. Each reading raises `origin` past
    /// all of these, which marks every vertex as unread without a pass over them.
    number: Vec<u64>,
    origin: u64,
}

impl Rivals {
    pub fn cost(n: usize) -> Cost {
        Cost::of::<Flags>(n / 64 + 1) + Cost::of::<(u64, [Vertex; 2])>(n + 1)
    }

    pub fn new(n: usize) -> Self {
        let mut flags = vec![Flags { standing: u64::MAX, a_loop: 0 }; n / 64 + 1];
        flags[0].standing &= !(1 << NONE | 1 << BASE);
        let (queue, number) = (vec![NONE; n + 1], vec![0; n + 1]);
        Self { flags, beaten: Vec::with_capacity(n), queue, number, origin: 0 }
    }

    /// Takes note of a piece that has been added to the graph.
    #[inline]
    pub fn add(&mut self, Piece { letter, kind, corners: [v, w, _] }: Piece) {
        let is_a = u64::from(letter == Letter::A);
        let is_a_loop = is_a & u64::from(kind == Move::Loop);
        for end in [v, w] {
            let bits = &mut self.flags[end as usize / 64].a_loop;
            *bits = *bits & !(is_a << (end % 64)) | is_a_loop << (end % 64);
        }
    }

    /// The number of rivals beaten, to [`Self::restore`] later.
    pub fn beaten(&self) -> u32 {
        self.beaten.len() as u32
    }

    /// Brings back all but the first `count` rivals beaten.
    #[inline]
    pub fn restore(&mut self, count: u32) {
        while self.beaten() > count
            && let Some(v) = self.beaten.pop()
        {
            self.flags[v as usize / 64].standing |= 1 << (v % 64);
        }
    }

    /// Whether the graph reads earlier from some other vertex than from the base. Adds the rows
    /// read, at most the square of their number, to `work`.
    #[inline]
    pub fn one_wins(&mut self, rows: &[Row], work: &mut u64, budget: &Budget) -> Result<bool> {
        let base_has_a_loop = rows[BASE as usize][0] == BASE;
        for word in 0..rows.len().div_ceil(64) {
            let Flags { standing, a_loop } = self.flags[word];
            let reached = u64::MAX >> (64 * (word + 1)).saturating_sub(rows.len());
            let mut bits = standing & reached & if base_has_a_loop { a_loop } else { u64::MAX };
            while bits != 0 {
                budget.check()?;
                let rival = 64 * word as Vertex + bits.trailing_zeros();
                bits &= bits - 1;
                match self.compare(rows, rival, work) {
                    Ordering::Less => return Ok(true),
                    Ordering::Equal => {}
                    Ordering::Greater => {
                        self.flags[word].standing &= !(1 << (rival % 64));
                        self.beaten.push(rival);
                    }
                }
            }
        }
        Ok(false)
    }

    /// The reading from `rival` against that from the base, as far as both are known.
    #[inline]
    fn compare(&mut self, rows: &[Row], rival: Vertex, work: &mut u64) -> Ordering {
        self.origin += self.number.len() as u64;
        let (queue, number, origin) = (&mut self.queue[..], &mut self.number[..], self.origin);
        (number[NONE as usize], number[rival as usize]) = (origin, origin + u64::from(BASE));
        queue[BASE as usize] = rival;
        let mut next = BASE + 1;
        for (v, own) in rows.iter().enumerate().skip(1) {
            *work += 1;
            for (&own, end) in own.iter().zip(rows[queue[v] as usize]) {
                if own == OPEN || end == OPEN {
                    return Ordering::Equal;
                }
                // An unread vertex wraps round to a huge number, and so gets the next one.
                let read = number[end as usize].wrapping_sub(origin).min(next.into()) as Vertex;
                if read != own {
                    // A missing edge comes last.
                    return read.wrapping_sub(1).cmp(&own.wrapping_sub(1));
                }
                (queue[own as usize], number[end as usize]) = (end, origin + u64::from(own));
                next += Vertex::from(own == next);
            }
        }
        Ordering::Equal
    }
}

impl Footprint for Rivals {
    fn footprint(&self) -> Cost {
        Self::cost(self.queue.len() - 1)
    }
}
