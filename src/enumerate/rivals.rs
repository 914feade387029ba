//! The test that a partial graph may still come first in its conjugacy class.
//!
//! The conjugates of a cyclically reduced subgroup that have its size are its graph with another
//! base. Each other vertex is therefore a rival: the graph is read from it, in breadth-first order,
//! until the reading differs from the graph's own or meets an edge not yet chosen. A rival that
//! reads later is beaten in every completion, and is not read again until the search backs up.

use std::cmp::Ordering;

use super::partial::{OPEN, Row};
use crate::budget::{Cost, Footprint};
use crate::subgroup::{BASE, NONE, Vertex};
use crate::{Budget, Result};

#[derive(Clone, Debug)]
pub(super) struct Rivals {
    /// One bit for each vertex, set until it is beaten.
    standing: Vec<u64>,
    beaten: Vec<Vertex>,
    /// The vertices in the order of the current reading.
    queue: Vec<Vertex>,
    /// For each vertex, its place in that order plus `origin`. Raising that clears them all.
    number: Vec<u64>,
    origin: u64,
}

impl Footprint for Rivals {
    fn footprint(&self) -> Cost {
        Self::cost(self.queue.len() - 1)
    }
}

impl Rivals {
    pub fn cost(n: usize) -> Cost {
        Cost::of::<u64>(n / 64 + 1 + n + 1) + Cost::of::<Vertex>(2 * (n + 1))
    }

    pub fn new(n: usize) -> Self {
        let mut standing = vec![u64::MAX; n / 64 + 1];
        standing[0] &= !(1 << NONE | 1 << BASE);
        let (queue, number) = (vec![NONE; n + 1], vec![0; n + 1]);
        Self { standing, beaten: Vec::with_capacity(n), queue, number, origin: 0 }
    }

    /// The number of rivals beaten, to [`Self::restore`] later.
    pub fn beaten(&self) -> u32 {
        self.beaten.len() as u32
    }

    /// Brings back all but the first `count` rivals beaten.
    pub fn restore(&mut self, count: u32) {
        for v in self.beaten.drain(count as usize..) {
            self.standing[v as usize / 64] |= 1 << (v % 64);
        }
    }

    /// Whether the graph reads earlier from some other vertex than from the base. Adds the rows
    /// read, at most the square of their number, to `work`.
    pub fn one_wins(&mut self, rows: &[Row], work: &mut u64, budget: &Budget) -> Result<bool> {
        for word in 0..rows.len().div_ceil(64) {
            budget.check()?;
            let reached = u64::MAX >> (64 * (word + 1)).saturating_sub(rows.len());
            let mut bits = self.standing[word] & reached;
            while bits != 0 {
                let rival = 64 * word as Vertex + bits.trailing_zeros();
                bits &= bits - 1;
                match self.compare(rows, rival, work) {
                    Ordering::Less => return Ok(true),
                    Ordering::Equal => {}
                    Ordering::Greater => {
                        self.standing[word] &= !(1 << (rival % 64));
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
