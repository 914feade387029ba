//! Computing in the group of permutations that a and b generate on the cosets.
//!
//! Random elements steer these methods but decide nothing: bad luck costs time, and never changes
//! an answer. Their seeds are fixed, so the number of steps is the same in every run.

mod chain;
mod permutation;
mod random;
mod steps;
mod tree;

pub(super) use chain::StabiliserChain;
pub(super) use permutation::Permutation;
pub(super) use random::RandomElements;
pub(super) use steps::Steps;
pub(super) use tree::SchreierTree;
