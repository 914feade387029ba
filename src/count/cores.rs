//! The cores: the free subgroups of finite index, from whose graphs all others are grown.
//!
//! F(j) counts those of index 6j, which have rank j + 1, and F(j, g) those of genus g among them.
//! Growing trees and isolated b-edges on a graph changes neither its rank nor its genus. So every
//! count is a sum over the ranks, in which the genus enters through F alone. The values F(0) = 1
//! and F(-1) = -1/2, both in genus 0, make such sums hold at the ranks 1 and 0.
//!
//! The lists here go by rank, not by j, and have `ranks` ≥ 2 entries.

use crate::arithmetic::{
    Field, Ntt, Series, elements, inverses, products, quotient_cost, vectorized,
};
use crate::budget::Cost;
use crate::{Budget, Result, SignatureFilter};

/// The number of ranks, from 0 up, that a graph with at most `size` vertices can have.
pub(super) fn ranks_at(size: u64) -> usize {
    size as usize / 6 + 2
}

/// The cores of each rank whose genus and cusps `filter` keeps.
pub(super) fn filtered<F: Field>(
    f: &F,
    ranks: usize,
    filter: SignatureFilter,
    budget: &Budget,
) -> Result<Vec<F::Element>> {
    let genus_at = |rank: usize| filter.genera(rank as u64).next();
    if !filter.is_topological() {
        Ok(all(f, ranks))
    } else if filter.genus == Some(0) {
        let by_rank = planar(f, ranks).into_iter().enumerate();
        Ok(by_rank.map(|(rank, cores)| genus_at(rank).map_or(f.int(0), |_| cores)).collect())
    } else {
        let cores = ByGenus::new(f, ranks, budget)?;
        let of_rank = |rank| genus_at(rank).map_or(f.int(0), |g| cores.of_rank(rank)[g as usize]);
        Ok((0..ranks).map(of_rank).collect())
    }
}

/// The cost of [`filtered`].
pub(super) fn cost(ranks: usize, filter: SignatureFilter) -> Cost {
    if !filter.is_topological() {
        quotient_cost(ranks as u64)
    } else if filter.genus == Some(0) {
        elements(2 * ranks) + products(10 * ranks)
    } else {
        cost_by_genus(ranks)
    }
}

/// F(j), by one division of series.
///
/// The pairs of structures of free subgroups of finite index have the series H = Σ h(j) xʲ in x =
/// z⁶, with h(j) = (6j)! / (72ʲ (3j)! (2j)!). So Σ F(j) xʲ = (H + 6xH')/H, over j ≥ 0.
pub(super) fn all<F: Field>(f: &F, ranks: usize) -> Vec<F::Element> {
    let (len, inverses) = (ranks - 1, inverses(f, ranks.max(6)));
    let (mut pairs, mut rooted) = (vec![f.int(1); len], vec![f.int(1); len]);
    vectorized!(f, {
        for j in 1..len {
            let ratio = f.mul(f.int((6 * j - 1) * (6 * j - 5)), f.mul(inverses[6], inverses[j]));
            pairs[j] = f.mul(pairs[j - 1], ratio);
            rooted[j] = f.mul(pairs[j], f.int(6 * j + 1));
        }
    });
    let minus_half = f.sub(f.int(0), inverses[2]);
    [&[minus_half][..], &Series::new(f, len).quotient(rooted, &pairs)].concat()
}

/// F(j, 0) = 2^(2j+1) (3j)!! / ((j+2)! j!!), each from the one two ranks below.
fn planar<F: Field>(f: &F, ranks: usize) -> Vec<F::Element> {
    let inverses = inverses(f, ranks + 1);
    vectorized!(f, {
        let mut cores = vec![f.int(1); ranks];
        cores[0] = f.sub(f.int(0), inverses[2]);
        for rank in 2..ranks {
            let j = rank as isize - 1;
            let above = f.signed(48 * (3 * j - 4) * (3 * j - 2));
            let ratio = f.mul(above, f.mul(inverses[rank], inverses[rank + 1]));
            cores[rank] = f.mul(cores[rank - 2], ratio);
        }
        cores
    })
}

/// F(j, g), by the recurrence of Goulden and Jackson for triangulations.
///
/// Write C(r) = Σ F(r-1, g) yᵍ for the cores of rank r, and T(r) = (3r - 1) C(r). For r ≥ 2,
///
/// ```text
/// r C(r) / 4 = (r - 1)(3r - 5) y T(r-2) + Σ T(s) T(r-1-s)        over 0 ≤ s < r
/// ```
///
/// C(r) has degree r/2 at most. So the recurrence runs on numbers, once for each of enough roots
/// of unity y, and one transform for each rank recovers the polynomial: O(r³) in all, where
/// multiplying the polynomials would take O(r⁴).
pub(super) struct ByGenus<F: Field> {
    /// A row of `points` entries for each rank.
    table: Vec<F::Element>,
    points: usize,
}

/// How many values determine every C(r) with r < `ranks`, rounded up to the length of a transform.
fn points(ranks: usize) -> usize {
    ranks.div_ceil(2).next_power_of_two().max(2)
}

/// The cost of [`ByGenus::new`].
pub(super) fn cost_by_genus(ranks: usize) -> Cost {
    let entries = ranks * points(ranks);
    elements(entries + 6 * ranks) + products(entries * (ranks / 4 + 16))
}

impl<F: Field> ByGenus<F> {
    pub fn new(f: &F, ranks: usize, budget: &Budget) -> Result<Self> {
        let points = points(ranks);
        let (ntt, inverses) = (Ntt::new(f, points), inverses(f, ranks.max(points)));
        // The values of the polynomial y are the points themselves, in the transform's order.
        let mut roots = vec![f.int(0); points];
        roots[1] = f.int(1);
        ntt.forward(&mut roots);

        let mut table = vec![f.int(0); ranks * points];
        vectorized!(f, {
            let (half, over_points) = (inverses[2], inverses[points]);
            // T(0) = 1/2 and T(1) = 2, whatever y is.
            let mut t = vec![f.int(2); ranks];
            t[0] = half;
            for (point, &y) in roots.iter().enumerate() {
                budget.check()?;
                // The transform back multiplies by the number of points, so the table divides.
                table[point] = f.sub(f.int(0), f.mul(half, over_points));
                table[points + point] = over_points;
                for r in 2..ranks {
                    let handle = f.mul(f.mul(f.int((r - 1) * (3 * r - 5)), y), t[r - 2]);
                    let sum = f.add(handle, last_of_square(f, &t[..r]));
                    let cores = f.mul(sum, f.mul(f.int(4), inverses[r]));
                    t[r] = f.mul(cores, f.int(3 * r - 1));
                    table[r * points + point] = f.mul(cores, over_points);
                }
            }
            Ok(())
        })?;
        for row in table.chunks_exact_mut(points) {
            budget.check()?;
            ntt.backward(row);
        }
        Ok(Self { table, points })
    }

    /// The cores of this rank, for each genus up to half of it.
    #[inline(always)]
    pub fn of_rank(&self, rank: usize) -> &[F::Element] {
        &self.table[rank * self.points..][..=rank / 2]
    }
}

/// The sum of each term times the one as far from the other end. Equal products are made once.
#[inline(always)]
fn last_of_square<F: Field>(f: &F, terms: &[F::Element]) -> F::Element {
    let (low, rest) = terms.split_at(terms.len() / 2);
    let (middle, high) = rest.split_at(terms.len() % 2);
    let ((low_fours, low_rest), (high_rest, high_fours)) = (low.as_chunks(), high.as_rchunks());
    let mut sum = f.int(0);
    for (&xs, &[y3, y2, y1, y0]) in low_fours.iter().zip(high_fours.iter().rev()) {
        sum = f.add_products(sum, xs, [y0, y1, y2, y3]);
    }
    for (&x, &y) in low_rest.iter().zip(high_rest.iter().rev()) {
        sum = f.add(sum, f.mul(x, y));
    }
    sum = f.add(sum, sum);
    if let &[x] = middle { f.add(sum, f.mul(x, x)) } else { sum }
}
