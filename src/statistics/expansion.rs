//! Counts and means at large sizes, from the two ends of their series.
//!
//! The subgroups have the series N/A, where A = Σ t(n) e(n) zⁿ counts pairs of an a-structure and a
//! b-structure, and N the pairs with a base. These coefficients grow like (n/e)^(n/6), so in a
//! product of such series only the terms with one small index matter (Bender's expansion). A series
//! is therefore kept as its [`Ends`], and t and e run to n in floating point. Their recurrences
//! have no subtraction, so rounding errors only add up.

use std::array::from_fn;

use super::estimate::Estimate;
use crate::budget::Pace;
use crate::class::Switches;
use crate::{Budget, Result, count};

/// Up to this size the statistics come from exact counts.
pub(super) const LAST_EXACT: u64 = 600;

/// The coefficients kept at each end. Past [`LAST_EXACT`], the first term left out is below 10⁻¹⁵
/// of the sum.
const TERMS: usize = 200;

/// A derivative of the series, in the variables that mark the pieces of a graph. Deriving once sets
/// one piece aside, which takes its vertices away from the a-structure or from the b-structure.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    a_vertices: u64,
    b_vertices: u64,
}

impl Mark {
    const NONE: Self = Self { a_vertices: 0, b_vertices: 0 };
    pub const A_LOOP: Self = Self { a_vertices: 1, b_vertices: 0 };
    pub const B_LOOP: Self = Self { a_vertices: 0, b_vertices: 1 };
    pub const B_EDGE: Self = Self { a_vertices: 0, b_vertices: 2 };

    fn and(self, other: Self) -> Self {
        Self {
            a_vertices: self.a_vertices + other.a_vertices,
            b_vertices: self.b_vertices + other.b_vertices,
        }
    }
}

/// What is needed of the series of a class at one size n ≥ 2.
pub(super) struct Expansion {
    switches: Switches,
    n: u64,
    t: Sequence,
    e: Sequence,
}

impl Expansion {
    /// Takes linear time and constant memory.
    pub fn new(switches: Switches, n: u64, budget: &Budget) -> Result<Self> {
        // The two recurrences, and a few products of ends. Memory stays within a few kilobytes.
        budget.work(n + (TERMS * TERMS) as u64, Pace::Step)?;
        let (loops, b_edges) = (f64::from(switches.loops), f64::from(switches.b_edges));
        let t = Sequence::run(n, budget, |i, t| loops * t[0] + (i - 1.0) * t[1])?;
        let e =
            Sequence::run(n, budget, |i, e| (loops * e[0] + (2.0 * b_edges * e[1] + e[2])) / i)?;
        Ok(Self { switches, n, t, e })
    }

    /// The same for the cyclically reduced subgroups of the class.
    pub fn cyclically_reduced(&self) -> Self {
        let switches = Switches { open_base: false, ..self.switches };
        Self { switches, n: self.n, t: self.t.clone(), e: self.e.clone() }
    }

    /// Nₙ: what the count would be if every pair were connected. It is 0 only if the count is.
    pub fn pairs_with_base(&self) -> Estimate {
        self.rooted(Mark::NONE, self.n)
    }

    /// The number of subgroups.
    pub fn count(&self, budget: &Budget) -> Result<Estimate> {
        if self.pairs_with_base() == Estimate::ZERO {
            return Ok(Estimate::ZERO);
        }
        if self.n <= LAST_EXACT {
            return Ok(Estimate::of(&count::total(self.switches, self.n, budget)?));
        }
        Ok(self.pairs_with_base().scaled(self.subgroups().last[0]))
    }

    /// The mean number of the pieces with this mark, in a class that allows them. Like
    /// [`Self::open_share`], it needs a class that is not empty and a size past [`LAST_EXACT`].
    pub fn mean(&self, mark: Mark) -> f64 {
        // The derivative of N/A is (N' - A' N/A) / A.
        let subgroups = self.subgroups();
        let elsewhere = self.ends(Self::pairs, mark).times(&subgroups);
        self.connected(&self.ends(Self::rooted, mark).minus(&elsewhere)).last[0] / subgroups.last[0]
    }

    /// The share of the subgroups whose base lacks an edge where this loop could be.
    pub fn open_share(&self, missing: Mark) -> f64 {
        self.connected(&self.ends(Self::pairs, missing)).last[0] / self.subgroups().last[0]
    }

    fn subgroups(&self) -> Ends {
        self.connected(&self.ends(Self::rooted, Mark::NONE))
    }

    /// Dividing by A drops every component but that of the base.
    fn connected(&self, series: &Ends) -> Ends {
        series.over(&self.ends(Self::pairs, Mark::NONE))
    }

    /// The coefficient of z^`i` in a derivative of A.
    fn pairs(&self, mark: Mark, i: u64) -> Estimate {
        if i < mark.a_vertices.max(mark.b_vertices) {
            return Estimate::ZERO;
        }
        let places = (0..mark.a_vertices).map(|taken| (i - taken) as f64).product();
        self.t.at(i - mark.a_vertices).times(self.e.at(i - mark.b_vertices)).scaled(places)
    }

    /// The coefficient of z^`i` in a derivative of N. An open base is a loop set aside.
    fn rooted(&self, mark: Mark, i: u64) -> Estimate {
        let closed = self.pairs(mark, i).scaled(i as f64);
        let missing: &[_] =
            if self.switches.open_base { &[Mark::A_LOOP, Mark::B_LOOP] } else { &[] };
        missing.iter().fold(closed, |sum, &missing| sum.plus(self.pairs(mark.and(missing), i)))
    }

    fn ends(&self, coefficient: fn(&Self, Mark, u64) -> Estimate, mark: Mark) -> Ends {
        let unit = self.pairs_with_base();
        Ends {
            first: from_fn(|k| coefficient(self, mark, k as u64).to_f64()),
            last: from_fn(|k| coefficient(self, mark, self.n - k as u64).over(unit).to_f64()),
        }
    }
}

/// The coefficients of 1, z, z², … in a series, and those of zⁿ, zⁿ⁻¹, … in units of Nₙ.
///
/// They multiply like a value and its differential, since two last terms never meet.
struct Ends {
    first: [f64; TERMS],
    last: [f64; TERMS],
}

impl Ends {
    fn minus(&self, other: &Self) -> Self {
        Self {
            first: from_fn(|k| self.first[k] - other.first[k]),
            last: from_fn(|k| self.last[k] - other.last[k]),
        }
    }

    fn times(&self, other: &Self) -> Self {
        Self {
            first: from_fn(|k| dot(&self.first[..=k], other.first[..=k].iter().rev())),
            last: from_fn(|k| {
                dot(&self.first, &other.last[k..]) + dot(&other.first, &self.last[k..])
            }),
        }
    }

    /// Solves `self` = quotient · `other`, which starts with 1, from the lowest power up.
    fn over(&self, other: &Self) -> Self {
        let Self { mut first, mut last } = *self;
        for k in 0..TERMS {
            first[k] -= dot(&other.first[1..], first[..k].iter().rev());
        }
        for k in (0..TERMS).rev() {
            last[k] -= dot(&other.first[1..], &last[k + 1..]) + dot(&first, &other.last[k..]);
        }
        Self { first, last }
    }
}

fn dot<'a>(xs: &[f64], ys: impl IntoIterator<Item = &'a f64>) -> f64 {
    xs.iter().zip(ys).map(|(x, y)| x * y).sum()
}

/// The terms at both ends of a sequence that starts with 1.
#[derive(Clone)]
struct Sequence {
    terms: Vec<Estimate>,
    /// How many terms are left out, after the first [`Self::END_TERMS`].
    skipped: u64,
}

impl Sequence {
    /// A [`Mark`] reaches up to three terms further back.
    const END_TERMS: u64 = TERMS as u64 + 3;

    /// Runs to term `n`. `next` takes an index and the three terms before it, newest first.
    fn run(n: u64, budget: &Budget, next: impl Fn(f64, [f64; 3]) -> f64) -> Result<Self> {
        let skipped = (n + 1).saturating_sub(2 * Self::END_TERMS);
        let mut terms = vec![Estimate::new(1.0, 0)];
        let (mut latest, mut exponent) = ([1.0, 0.0, 0.0], 0);
        for i in 1..n + 1 {
            latest = [next(i as f64, latest), latest[0], latest[1]];
            if !(Self::END_TERMS..Self::END_TERMS + skipped).contains(&i) {
                terms.push(Estimate::new(latest[0], exponent));
            }
            // A step moves the terms by a factor √n at most, so 32 steps stay in range.
            if i.is_multiple_of(32) {
                budget.check()?;
                let (_, shift) = libm::frexp(latest.iter().sum());
                latest = latest.map(|x| libm::ldexp(x, -shift));
                exponent += i64::from(shift);
            }
        }
        Ok(Self { terms, skipped })
    }

    fn at(&self, i: u64) -> Estimate {
        self.terms[(if i < Self::END_TERMS { i } else { i - self.skipped }) as usize]
    }
}
