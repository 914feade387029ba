//! Nearly uniform elements of a group, by product replacement.
//!
//! A list that generates the group is stirred by multiplying one member by another. Its words grow
//! exponentially with the number of products, so this mixes even on a deep graph, where a random
//! walk would not. The elements drawn are the partial products of a sequence of its members.

use rand::rngs::ChaCha8Rng;
use rand::{Rng, SeedableRng};

use super::permutation::Permutation;
use super::steps::Steps;
use crate::Result;

/// A shorter list mixes badly.
const LEAST_MEMBERS: usize = 6;

pub struct RandomElements<'a> {
    members: Vec<Permutation<'a>>,
    product: Permutation<'a>,
    dice: ChaCha8Rng,
    steps: &'a Steps<'a>,
}

impl<'a> RandomElements<'a> {
    /// Elements of the group with these generators, of which there is one or more.
    pub fn new(generators: &[&Permutation<'a>], seed: u64, steps: &'a Steps<'a>) -> Result<Self> {
        let count = generators.len().max(LEAST_MEMBERS);
        let members = generators.iter().cycle().take(count).map(|g| g.copy(steps.budget));
        let mut random = Self {
            members: members.collect::<Result<_>>()?,
            product: Permutation::identity(generators[0].degree(), steps.budget)?,
            dice: ChaCha8Rng::seed_from_u64(seed),
            steps,
        };
        random.stir(4)?;
        Ok(random)
    }

    /// Replaces each member `rounds` times, on average.
    pub fn stir(&mut self, rounds: usize) -> Result<()> {
        (0..rounds * self.members.len()).try_for_each(|_| self.replace().map(drop))
    }

    pub fn draw(&mut self) -> Result<Permutation<'a>> {
        for _ in 0..2 {
            let new = self.replace()?;
            self.product.multiply(&self.members[new], self.steps)?;
        }
        self.product.copy(self.steps.budget)
    }

    /// Multiplies one member by another, and returns its place.
    fn replace(&mut self) -> Result<usize> {
        let count = self.members.len();
        let i = self.dice.next_u32() as usize % count;
        let j = (i + 1 + self.dice.next_u32() as usize % (count - 1)) % count;
        let [member, factor] = self.members.get_disjoint_mut([i, j]).expect("the places differ");
        member.multiply(factor, self.steps).map(|()| i)
    }
}
