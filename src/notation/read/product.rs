//! A product in the making.
//!
//! Letters go straight into the last factor, which is a word. A word forgets the sign, but the
//! phase in ℤ/4 adds under products, so it is summed beside the word and gives the sign back.

use super::letters;
use super::value::{Ring, Value};
use crate::budget::{Claim, Cost, Footprint, Pace};
use crate::group::{Letter, Phase};
use crate::{Budget, Element, Result, Word};

/// A word of so few letters is not worth a claim while it is built.
const SHORT: usize = 256;

/// Its memory is added to the claim of its list, and taken off again when it is finished.
#[derive(Default)]
pub(super) struct Product {
    factors: Vec<Value>,
    word: Word,
    phase: Phase,
    /// The letters that are claimed for the word, which is none while it is short.
    room: usize,
}

impl Product {
    /// Multiplies by a run of the usual letters.
    pub fn spell(&mut self, run: &[u8], claim: &mut Claim) -> Result<()> {
        // Only T stands for two letters. A long run is worth a look for it.
        let has_t = run.len() <= SHORT || run.contains(&b'T') || run.contains(&b't');
        self.reserve(run.len() << u8::from(has_t), claim)?;
        for part in run.chunks(16 * SHORT) {
            self.phase += letters::spell(part, &mut self.word, self.room == 0);
        }
        Ok(())
    }

    pub fn spell_power(&mut self, letter: u8, k: i8, claim: &mut Claim) -> Result<()> {
        self.reserve(2 * usize::from(k.unsigned_abs()), claim)?;
        self.phase += letters::spell_power(letter, k, &mut self.word);
        Ok(())
    }

    pub fn push(&mut self, factor: Value, claim: &mut Claim) -> Result<()> {
        if let Value::Integral(element) = &factor
            && let Some(word) = element.as_word()
        {
            // Each level of brackets copies the word again. The text has paid for a short one.
            let is_long = word.len() > SHORT;
            if is_long {
                claim.add(word.footprint() + Cost::steps(word.len(), Pace::Scan))?;
            }
            self.reserve(word.len(), claim)?;
            self.word.append(word.letters());
            self.phase += element.phase();
            if is_long {
                claim.release(word.footprint());
            }
            return Ok(());
        }
        if !self.word.is_empty() {
            let word = self.take_word(claim);
            self.add_factor(word, claim)?;
        }
        self.add_factor(factor, claim)
    }

    pub fn finish(mut self, ring: Ring, claim: &mut Claim, budget: &Budget) -> Result<Value> {
        let is_identity = self.word.is_empty() && self.phase == Phase::ZERO;
        if self.factors.is_empty() {
            return Ok(self.take_word(claim));
        } else if !is_identity {
            let word = self.take_word(claim);
            self.add_factor(word, claim)?;
        }
        let memory = self.factors.footprint() + Cost::of::<Letter>(self.room);
        ring.product(self.factors, budget).inspect(|_| claim.release(memory))
    }

    fn add_factor(&mut self, factor: Value, claim: &mut Claim) -> Result<()> {
        claim.add(factor.footprint() + Cost::steps(3, Pace::Allocation))?;
        claim.push(&mut self.factors, factor)
    }

    fn take_word(&mut self, claim: &mut Claim) -> Value {
        if self.room > 0 {
            claim.release(Cost::of::<Letter>(std::mem::take(&mut self.room)));
        }
        let (word, phase) = (std::mem::take(&mut self.word), std::mem::take(&mut self.phase));
        Value::Integral(Element::from(word).with_phase(phase))
    }

    #[inline]
    fn reserve(&mut self, more: usize, claim: &mut Claim) -> Result<()> {
        let length = self.word.len() + more;
        if length <= self.room.max(SHORT) { Ok(()) } else { self.grow(length, claim) }
    }

    #[cold]
    fn grow(&mut self, length: usize, claim: &mut Claim) -> Result<()> {
        let room = length.max(self.room + self.room / 2);
        claim.add(Cost::of::<Letter>(room))?;
        let mut letters = Vec::with_capacity(room);
        letters.extend_from_slice(self.word.letters());
        self.word = Word::from_reduced(letters);
        claim.release(Cost::of::<Letter>(std::mem::replace(&mut self.room, room)));
        Ok(())
    }
}
