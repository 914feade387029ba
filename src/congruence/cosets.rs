//! A number for each right coset Hg of a subgroup H of SL₂(ℤ/N), with no list of that group.
//!
//! H permutes the lines of (ℤ/N)². Choose for each orbit a matrix m whose first column spans one of
//! its lines. If the first column of g lies in that orbit, then for some h in H
//!
//! ```text
//! g = h · m · diag(u, 1/u) · Tˣ,
//! ```
//!
//! and the triangular matrix diag(u, 1/u)·Tˣ is determined up to a factor on the left from the
//! triangular part K of m⁻¹Hm. The shears in K are the powers of one Tʷ, and diagonal matrices
//! normalise them. So the cosets of the orbit fall into cusps of width w, one for each class of
//! units modulo the diagonal of K, and T turns each cusp by one place. One table gives (hm)⁻¹ for
//! each line, and another the cusp and the place of m·diag(u, 1/u) for each orbit and unit.

use super::chain::{Chain, Step};
use super::residues::{Modulus, ProjectiveLine, ResidueMatrix, difference};
use crate::budget::{Claim, Cost, Pace};
use crate::{Budget, Result};

/// Marks a line or a unit that has not been reached.
const UNSEEN: u32 = u32::MAX;

pub(super) struct Cosets<'a> {
    modulus: Modulus,
    line: ProjectiveLine<'a>,
    /// For each line, the number of its orbit and the matrix (hm)⁻¹.
    lines: Vec<(u32, ResidueMatrix)>,
    orbits: Vec<Orbit>,
    _claim: Claim<'a>,
}

struct Orbit {
    width: u32,
    /// For each unit u, the coset of m·diag(u, 1/u), as cusp · width + place.
    diagonals: Vec<u32>,
}

impl<'a> Cosets<'a> {
    /// Takes generators of determinant 1, of a group whose index is less than 2³².
    pub fn new(generators: &[ResidueMatrix], modulus: Modulus, budget: &'a Budget) -> Result<Self> {
        let line = ProjectiveLine::new(modulus.get(), budget)?;
        let mut claim = budget.claim(Cost::of::<(u32, ResidueMatrix)>(line.points()))?;
        let mut lines = vec![(UNSEEN, modulus.identity()); line.points()];
        let mut orbits = Vec::new();
        // S and T move any line to any other, so the neighbours of known lines meet every orbit.
        let moves = [[[0, -1], [1, 0]], [[1, 1], [0, 1]]].map(|rows| modulus.matrix(rows));
        let (mut pending, mut pending_claim) = (vec![modulus.identity()], budget.empty_claim());
        let number = |g: ResidueMatrix| line.number(g.first_column()) as usize;
        while let Some(known) = pending.pop() {
            for m in moves.map(|step| step * known) {
                if lines[number(m)].0 != UNSEEN {
                    continue;
                }
                let conjugates = generators.iter().map(|&h| m.inverse() * h * m);
                let chain = Chain::generated_by(conjugates, modulus, &line, budget)?;
                for hm in chain.transversal(Step::Line).iter().map(|&t| m * t) {
                    lines[number(hm)] = (orbits.len() as u32, hm.inverse());
                    pending_claim.push(&mut pending, hm)?;
                }
                let n = modulus.get();
                claim.add(Cost::of::<u32>(n) + Cost::steps(n, Pace::Jump))?;
                claim.push(&mut orbits, Orbit::new(&chain, modulus))?;
            }
        }
        Ok(Self { modulus, line, lines, orbits, _claim: claim })
    }

    /// The numbers of Hg and of −Hg.
    pub fn numbers(&self, g: ResidueMatrix) -> [u64; 2] {
        let (orbit, divisor) = self.lines[self.line.number(g.first_column()) as usize];
        let Orbit { width, diagonals } = &self.orbits[orbit as usize];
        let [[u, ux], [_, inverse]] = (divisor * g).rows;
        let x = self.modulus.product(ux, inverse);
        [u, difference(0, u, self.modulus.get())].map(|u| {
            let coset = diagonals[u as usize];
            let place = coset % width;
            u64::from(orbit) << 32 | u64::from(coset - place + (place + x) % width)
        })
    }
}

impl Orbit {
    /// Takes the chain of m⁻¹Hm.
    fn new(chain: &Chain, modulus: Modulus) -> Self {
        let n = modulus.get();
        let width = n / chain.transversal(Step::Shear).len() as u32;
        let mut diagonals = vec![UNSEEN; n as usize];
        let mut cusps = 0;
        for u in 0..n {
            if diagonals[u as usize] == UNSEEN
                && let Some(diagonal) = modulus.diagonal(u)
            {
                // For k in K, k·diag(u, 1/u) = diag(v, 1/v)·Tˣ is at place 0 of this cusp.
                for &k in chain.transversal(Step::Diagonal) {
                    let [[v, vx], [_, inverse]] = (k * diagonal).rows;
                    let x = modulus.product(vx, inverse);
                    diagonals[v as usize] = cusps * width + (n - x) % width;
                }
                cusps += 1;
            }
        }
        Self { width, diagonals }
    }
}
