//! Poisson laws with a rational mean.

use super::envelope::Unimodal;

/// The law that gives j the weight mean^j / j!, where the mean is `numerator / denominator`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Poisson {
    pub numerator: u64,
    pub denominator: u64,
}

impl Unimodal for Poisson {
    type Natural = u128;

    fn mode(&self) -> u64 {
        self.numerator / self.denominator
    }

    fn rise(&self, j: u64) -> (u128, u128) {
        (self.numerator.into(), (self.denominator * (j + 1)).into())
    }
}
