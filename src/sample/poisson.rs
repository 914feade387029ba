//! Poisson laws with a rational mean, drawn exactly.
//!
//! The weight of j is mean^j / j!. It is never computed: only the ratio of neighbouring weights is
//! needed, a fraction of machine integers that is at most 1 going away from the mode.

use super::random::Random;

/// The law whose mean is `numerator / denominator`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Poisson {
    pub numerator: u64,
    pub denominator: u64,
}

impl Poisson {
    fn mode(self) -> u64 {
        self.numerator / self.denominator
    }

    /// The weight of `to` over that of its neighbour `from`, as a fraction.
    fn ratio(self, from: u64, to: u64) -> (u128, u128) {
        let (mean, larger) = (self.numerator.into(), (self.denominator * from.max(to)).into());
        if to > from { (mean, larger) } else { (larger, mean) }
    }

    /// The steps `(from, to)` between neighbours that lead from the mode to `value`.
    fn path(self, value: u64) -> impl Iterator<Item = (u64, u64)> {
        let mode = self.mode();
        let at = move |distance| if value > mode { mode + distance } else { mode - distance };
        (0..mode.abs_diff(value)).map(move |distance| (at(distance), at(distance + 1)))
    }

    /// True with a probability proportional to the weight of `value`, and always at the mode.
    pub fn accepts(self, value: u64, random: &mut Random) -> bool {
        self.path(value).all(|(from, to)| {
            let (favourable, total) = self.ratio(from, to);
            random.chance(favourable, total)
        })
    }
}

/// Integer heights over `0..=most` that bound the weights of a law from above, and closely.
///
/// Each height is the one nearer to the mode times the ratio of their weights, rounded up. Where
/// rounding stops them from falling they stay level, so the table spans a few standard deviations.
/// A value [proposed](Self::propose) by its height and then [confirmed](Self::confirms) has exactly
/// the Poisson law, cut off at `most`, however coarse the heights are.
#[derive(Debug)]
pub(super) struct Envelope {
    law: Poisson,
    /// The value that `heights[0]` belongs to. The two end heights extend over the tails.
    first: u64,
    heights: Vec<u64>,
    /// For each height, the area up to the last value that it covers.
    areas: Vec<u64>,
}

impl Envelope {
    /// High enough that the level tails of a law on 10⁹ values are rarely proposed.
    pub const PEAK: u64 = 1 << 40;

    /// `peak` is the height at the mode, which must not be past `most`.
    pub fn new(law: Poisson, most: u64, peak: u64) -> Self {
        let slope = |end: u64| {
            let mut heights = vec![peak];
            for (from, to) in law.path(end) {
                let (height, (above, below)) = (heights[heights.len() - 1], law.ratio(from, to));
                let next = (u128::from(height) * above).div_ceil(below) as u64;
                // The first step alone may be level because two weights are equal.
                if next == height && heights.len() > 1 {
                    break;
                }
                heights.push(next);
            }
            heights
        };
        let mut heights = slope(0);
        let first = law.mode() + 1 - heights.len() as u64;
        heights.reverse();
        heights.extend(&slope(most)[1..]);

        let mut area = first * heights[0];
        let mut areas = Vec::with_capacity(heights.len());
        for height in &heights {
            area += height;
            areas.push(area);
        }
        let last = heights.len() - 1;
        areas[last] += (most - first - last as u64) * heights[last];
        Self { law, first, heights, areas }
    }

    pub fn bytes(&self) -> u64 {
        16 * self.heights.len() as u64
    }

    fn height(&self, value: u64) -> u128 {
        let place = value.saturating_sub(self.first) as usize;
        self.heights[place.min(self.heights.len() - 1)].into()
    }

    /// A value with probability proportional to its height. Logarithmic time.
    pub fn propose(&self, random: &mut Random) -> u64 {
        let point = random.below_u64(self.areas[self.areas.len() - 1]);
        match self.areas.partition_point(|&area| area <= point) {
            0 => point / self.heights[0],
            i => self.first + i as u64 + (point - self.areas[i - 1]) / self.heights[i],
        }
    }

    /// True with a probability proportional to weight over height: one trial undoes each rounding
    /// between the mode and `value`.
    pub fn confirms(&self, value: u64, random: &mut Random) -> bool {
        self.law.path(value).all(|(from, to)| {
            let (above, below) = self.law.ratio(from, to);
            random.chance(self.height(from) * above, self.height(to) * below)
        })
    }
}
