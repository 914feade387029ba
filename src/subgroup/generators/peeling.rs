//! Nielsen's greedy step: if a word starts with more than half of a generator, dividing by that
//! generator shortens it.
//!
//! Among generators with relations, the labels of the folded graph use only some of them, and may
//! write a product of two long ones with hundreds of short ones. Peeling finds such products again.

use super::names::Names;
use super::products::{Product, Products};
use crate::budget::{Claim, Cost, Pace};
use crate::group::{Letter, Spelling};
use crate::subgroup::labels::Labels;
use crate::{Budget, Limit, Result, Word};

/// The letters that may be read for all elements together, as a multiple of [`Limit::Letters`].
const ALLOWANCE: u64 = 8;

/// A prefix of some generator or inverse.
#[derive(Clone, Copy, Default)]
struct Prefix {
    /// The prefixes one letter longer, or 0. In a reduced word there are two choices at most.
    longer: [u32; 2],
    /// The place in `divisors` of the shortest that starts so.
    shortest: u32,
}

/// A generator or its inverse.
struct Divisor {
    word: Word,
    place: usize,
    power: i64,
}

pub(super) struct Peeler<'a> {
    divisors: Vec<Divisor>,
    /// A trie with two roots: 0 for the words that start with a, and 1 for the others.
    prefixes: Vec<Prefix>,
    allowance: u64,
    _claim: Claim<'a>,
}

fn root(first: Letter) -> usize {
    usize::from(first != Letter::A)
}

fn branch(letter: Letter) -> usize {
    usize::from(letter == Letter::BInverse)
}

impl<'a> Peeler<'a> {
    /// Takes the generators, shortest first, as far as [`Limit::Letters`] lets them be written.
    pub fn new(names: &Names, budget: &'a Budget) -> Result<Self> {
        let mut claim = budget.empty_claim();
        let (mut divisors, mut prefixes) = (Vec::new(), vec![Prefix::default(); 2]);
        let mut room = budget.limit(Limit::Letters);
        for &(letters, place) in names.by_length.iter().filter(|g| g.0 > 0) {
            let Some(rest) = room.checked_sub(letters) else { break };
            room = rest;
            claim.add(Cost::of::<Letter>(2 * letters) + Cost::steps(2 * letters, Pace::Step))?;
            let word = names.generators[place].spelling(budget)?.expand().into_owned();
            for (word, power) in [(word.clone(), 1), (word.inverse(), -1)] {
                let mut at = root(word.letters()[0]);
                for &letter in word.letters() {
                    if prefixes[at].longer[branch(letter)] == 0 {
                        prefixes[at].longer[branch(letter)] = prefixes.len() as u32;
                        let shortest = divisors.len() as u32;
                        claim.push(&mut prefixes, Prefix { shortest, ..Prefix::default() })?;
                    }
                    at = prefixes[at].longer[branch(letter)] as usize;
                }
                claim.push(&mut divisors, Divisor { word, place, power })?;
            }
        }
        let allowance = ALLOWANCE * budget.limit(Limit::Letters);
        Ok(Self { divisors, prefixes, allowance, _claim: claim })
    }

    /// Writes a word as x · rest · y, with products x and y, by peeling at both ends. It declines
    /// a word that is too long to expand.
    pub fn peel(
        &mut self,
        word: &Spelling,
        products: &mut Products,
        budget: &Budget,
    ) -> Result<Option<(Product, Word, Product)>> {
        let letters = word.letters();
        if letters > self.allowance.min(budget.limit(Limit::Letters)) {
            return Ok(None);
        }
        self.allowance -= letters;
        let _word = budget.claim(Cost::of::<Letter>(letters) + Cost::steps(letters, Pace::Jump))?;
        let mut word = word.expand().into_owned();
        let [x_inverse, y] = [(); 2].map(|()| {
            word = std::mem::take(&mut word).inverse();
            self.peel_end(&mut word, products)
        });
        Ok(Some((-x_inverse, word, y)))
    }

    /// Shortens `word` at its end for as long as that is possible, and returns what was taken off.
    fn peel_end(&mut self, word: &mut Word, products: &mut Products) -> Product {
        let mut peeled = 0;
        while self.allowance > 0
            && let Some(best) = self.best_divisor(word)
        {
            let Divisor { word: divisor, place, power } = &self.divisors[best];
            word.append(divisor.letters());
            let factor = products.factor(*place, -power);
            peeled = products.product(factor, peeled);
        }
        peeled
    }

    /// The divisor that, multiplied on the right, shortens `word` the most, if any does.
    fn best_divisor(&mut self, word: &Word) -> Option<usize> {
        let mut at = root(*word.letters().last()?);
        let (mut best, mut gain) = (None, 0);
        for (cancelled, letter) in (0..).zip(word.letters().iter().rev()) {
            self.allowance = self.allowance.saturating_sub(1);
            let next = branch(letter.inverse());
            // The next letter of a divisor cancels this one, or joins it as in bb = B.
            for (choice, saved) in [(next, 2 * cancelled + 2), (1 - next, 2 * cancelled + 1)] {
                if let longer @ 1.. = self.prefixes[at].longer[choice] {
                    let shortest = self.prefixes[longer as usize].shortest as usize;
                    let shortening = saved - self.divisors[shortest].word.len() as i64;
                    if shortening > gain {
                        (best, gain) = (Some(shortest), shortening);
                    }
                }
            }
            at = self.prefixes[at].longer[next] as usize;
            if at == 0 {
                break;
            }
        }
        best
    }
}
