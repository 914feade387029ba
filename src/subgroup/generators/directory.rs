//! Finds an element among the generators and their inverses, whatever form each was given in.

use std::hash::BuildHasher;

use foldhash::HashMap;
use foldhash::quality::RandomState;

use crate::budget::{Claim, Cost, Footprint};
use crate::group::{CompressedWord, Phase};
use crate::{Budget, Element, Factor, Result};

pub(super) struct Directory<'a> {
    generators: &'a [Element],
    /// The first generator, or else inverse, with each hash of its steps and each phase.
    entries: HashMap<(u64, Phase), Factor>,
    hasher: RandomState,
    budget: &'a Budget,
    _claim: Claim<'a>,
}

impl<'a> Directory<'a> {
    pub fn new(generators: &'a [Element], budget: &'a Budget) -> Result<Self> {
        let count = 2 * generators.len();
        // The table has a power of two of slots, an eighth of them free, with a byte more for each.
        let slots = (count * 8 / 7 + 1).next_power_of_two();
        let claim =
            budget.claim(Cost::of::<((u64, Phase), Factor)>(slots) + Cost::of::<u8>(slots))?;
        let entries = HashMap::with_capacity_and_hasher(count, Default::default());
        let mut directory =
            Self { generators, entries, hasher: RandomState::default(), budget, _claim: claim };
        for power in [1, -1] {
            for generator in 0..generators.len() {
                let factor = Factor { generator, power };
                let (word, phase) = directory.value(factor)?;
                directory.entries.entry((directory.hasher.hash_one(word), phase)).or_insert(factor);
            }
        }
        Ok(directory)
    }

    fn value(&self, factor: Factor) -> Result<(CompressedWord, Phase)> {
        let generator = &self.generators[factor.generator];
        let _copy = self.budget.claim(generator.footprint())?;
        let g = if factor.power < 0 { generator.clone().inverse() } else { generator.clone() };
        Ok((g.spelling(self.budget)?.compress(self.budget)?.into_owned(), g.phase()))
    }

    /// A generator with this word and one of these phases, or failing that the inverse of one.
    pub fn find(&self, word: &CompressedWord, phases: &[Phase]) -> Result<Option<Factor>> {
        let hash = self.hasher.hash_one(word);
        let entries = phases.iter().filter_map(|&phase| self.entries.get(&(hash, phase)));
        let Some(&factor) = entries.min_by_key(|factor| -factor.power) else { return Ok(None) };
        Ok((self.value(factor)?.0 == *word).then_some(factor))
    }
}
