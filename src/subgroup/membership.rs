//! Membership, and the expression of a member in the basis.
//!
//! An element belongs to the subgroup when its reduced word is a loop at the base, and the chords
//! that the loop crosses spell it in the basis. A power of T is crossed in one step, so the time
//! follows the digits of a matrix and the length of the answer, not the length of the word.

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use super::basis::chords;
use super::tree::SpanningTree;
use super::walk::{Journey, Walker};
use super::{BASE, Graph, NONE, Subgroup, Vertex};
use crate::budget::Cost;
use crate::group::Letter::{self, A, B};
use crate::group::{Spelling, Step};
use crate::limits::MOST_EXACT;
use crate::{Budget, Element, Error, ErrorKind, Limit, Result};

/// Whether an element belongs to a subgroup.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Membership {
    /// It does not.
    Outside,
    /// It does. Here it is as a product in the [basis](Subgroup::basis), or the reason why that
    /// product is too long to give.
    Inside(Result<Vec<Factor>>),
}

/// A power of one generator of a [basis](Subgroup::basis).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Factor {
    /// The place of the generator in the basis, from 0.
    pub generator: usize,
    /// The exponent: never 0, and below 2⁵³ in size.
    pub power: i64,
}

impl Subgroup {
    /// Decides for each element whether it is a member. After a start that is linear in the size,
    /// each takes time near-linear in its word, or quadratic at most in its matrix's digits.
    ///
    /// ```
    /// use psl2z::{Budget, Membership, notation};
    ///
    /// let budget = Budget::default();
    /// let h = notation::subgroup("Gamma(7)", &budget)?;
    /// let answers = h.membership(&notation::elements("T^7, T^8", &budget)?, &budget)?;
    /// assert!(matches!(answers[..], [Membership::Inside(_), Membership::Outside]));
    /// # Ok::<(), psl2z::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Only if the budget stops the work.
    pub fn membership(&self, elements: &[Element], budget: &Budget) -> Result<Vec<Membership>> {
        budget.claim_for_good(Cost::each(elements.len() as u64, 160, 100))?;
        let speller = Speller::new(self, budget)?;
        let mut product = Product { factors: Vec::new(), given: 0, budget };
        let decide = |element: &Element| {
            let word = element.spelling(budget)?;
            if let Spelling::Plain(word) = word {
                budget.claim_for_good(Cost::each(word.len() as u64, 0, 10))?;
            }
            if speller.read(&word, None)? != BASE {
                return Ok(Membership::Outside);
            }
            product.factors.clear();
            match speller.read(&word, Some(&mut product)) {
                Ok(_) => Ok(Membership::Inside(Ok(product.give()?))),
                Err(error) if error.kind() == ErrorKind::Interrupted => Err(error),
                Err(error) => Ok(Membership::Inside(Err(error))),
            }
        };
        elements.iter().map(decide).collect()
    }

    /// Whether `other` is a subgroup of this one, that is, its graph maps to this one. Linear time.
    pub fn contains_subgroup(&self, other: &Self) -> bool {
        let mut image = vec![NONE; other.graph.size() + 1];
        image[BASE as usize] = BASE;
        // The numbering gives each vertex its image before its own turn comes.
        other.graph.vertices().all(|v| {
            Letter::ALL.into_iter().all(|letter| {
                let w = other.graph.follow(v, letter) as usize;
                let target = self.graph.follow(image[v as usize], letter);
                w == NONE as usize
                    || target != NONE
                        && [NONE, target].contains(&std::mem::replace(&mut image[w], target))
            })
        })
    }
}

/// The crossing of a chord: 1 + its generator, negated for the inverse, or 0 for no chord.
type Crossing = i32;

struct Speller<'a> {
    walker: Walker<'a>,
    /// What leaving each vertex by a, and by b, crosses.
    crossings: Vec<[Crossing; 2]>,
    /// What T crosses from each place of the walker's order, sorted by place.
    along_orbits: Vec<(u32, Crossing)>,
    /// The generators below this number have order 2, and are their own inverses.
    involutions: Crossing,
}

impl<'a> Speller<'a> {
    fn new(subgroup: &'a Subgroup, budget: &Budget) -> Result<Self> {
        let graph: &Graph = &subgroup.graph;
        budget.claim_for_good(Cost::each(graph.size() as u64, 24, 30))?;
        let chords = chords(graph, &SpanningTree::through_triangles(graph, budget)?);
        let mut crossings = vec![[0; 2]; graph.size() + 1];
        for (crossing, chord) in (1..).zip(&chords) {
            crossings[chord.to as usize][chord.letter as usize] = -crossing;
            crossings[chord.from as usize][chord.letter as usize] = crossing;
        }
        let walker = Walker::new(subgroup, budget)?;
        let mut along_orbits = Vec::new();
        for (place, &v) in (0..).zip(&walker.order) {
            let both = [
                crossings[v as usize][A as usize],
                crossings[graph.follow(v, A) as usize][B as usize],
            ];
            along_orbits.extend(both.into_iter().filter(|&c| c != 0).map(|c| (place, c)));
        }
        let involutions = chords.iter().take_while(|chord| chord.order() == Some(2)).count();
        Ok(Self { walker, crossings, along_orbits, involutions: involutions as Crossing })
    }

    /// Where `word` leads from the base. With `product`, it also notes the chords crossed.
    fn read(&self, word: &Spelling, mut product: Option<&mut Product>) -> Result<Vertex> {
        match word {
            Spelling::Plain(word) => word
                .letters()
                .iter()
                .try_fold(BASE, |v, &letter| self.step(v, letter, &mut product)),
            Spelling::Compressed(word) => word.0.iter().try_fold(BASE, |v, step| match step {
                _ if v == NONE => Ok(NONE),
                Step::Letter(letter) => self.step(v, *letter, &mut product),
                Step::Turn(k) => {
                    let Some(journey) = self.walker.turn(v, k) else { return Ok(NONE) };
                    if let Some(product) = &mut product {
                        self.spell_turn(&journey, k, product)?;
                    }
                    Ok(self.walker.order[journey.end])
                }
            }),
        }
    }

    fn step(
        &self,
        v: Vertex,
        letter: Letter,
        product: &mut Option<&mut Product>,
    ) -> Result<Vertex> {
        if let Some(product) = product {
            let [by_a, by_b] = self.crossings[v as usize];
            match [by_a, by_b, -by_b][letter as usize] {
                0 => {}
                crossing => self.cross(crossing, 1, product)?,
            }
        }
        Ok(self.walker.graph.follow(v, letter))
    }

    fn cross(&self, crossing: Crossing, times: i64, product: &mut Product) -> Result<()> {
        let sign = if crossing.abs() <= self.involutions { 1 } else { crossing.signum() };
        let generator = crossing.unsigned_abs() as usize - 1;
        product.push(Factor { generator, power: times * i64::from(sign) })
    }

    /// Notes what Tᵏ crosses, in time linear in the number of factors.
    fn spell_turn(&self, journey: &Journey, k: &BigInt, product: &mut Product) -> Result<()> {
        let before = |place: usize| self.along_orbits.partition_point(|c| (c.0 as usize) < place);
        let [first, last, start, end] =
            [journey.orbit.start, journey.orbit.end, journey.start, journey.end].map(before);
        let lap = &self.along_orbits[first..last];
        // Going backwards crosses in reverse what going forwards from the end would.
        let backwards = k.is_negative();
        let ((from, to), wraps) = match backwards {
            false => ((start, end), journey.end < journey.start),
            true => ((end, start), journey.end > journey.start),
        };
        let laps = (k.magnitude() / journey.orbit.len() as u32).to_u64().unwrap_or(u64::MAX);
        let whole = laps.saturating_add(wraps.into()).saturating_mul(lap.len() as u64);
        let count = whole.saturating_add(to as u64) - from as u64;
        let sign = if backwards { -1 } else { 1 };
        match lap {
            _ if count == 0 => Ok(()),
            [(_, only)] => self.cross(sign * only, count.min(MOST_EXACT + 1) as i64, product),
            _ => {
                // The first may merge with the factor before it.
                product.make_room(count - 1)?;
                (0..count as usize).try_for_each(|i| {
                    let i = if backwards { count as usize - 1 - i } else { i };
                    self.cross(sign * lap[(from - first + i) % lap.len()].1, 1, product)
                })
            }
        }
    }
}

/// A product under way. A reduced word never crosses a chord and at once crosses it back, so
/// factors merge but never cancel.
struct Product<'a> {
    factors: Vec<Factor>,
    /// The factors of earlier products. One that was refused does not count.
    given: u64,
    budget: &'a Budget,
}

impl Product<'_> {
    fn make_room(&self, more: u64) -> Result<()> {
        let total = more.saturating_add(self.given + self.factors.len() as u64);
        self.budget.allow(Limit::BasisFactors, total, "the number of factors in the basis")?;
        self.budget.claim_for_good(Cost::each(more, 0, 15))
    }

    fn give(&mut self) -> Result<Vec<Factor>> {
        self.given += self.factors.len() as u64;
        self.budget.claim_for_good(Cost::each(self.factors.len() as u64, 96, 60))?;
        Ok(self.factors.clone())
    }

    fn push(&mut self, mut factor: Factor) -> Result<()> {
        match self.factors.pop_if(|last| last.generator == factor.generator) {
            Some(last) => factor.power += last.power,
            None => self.make_room(1)?,
        }
        if factor.power.unsigned_abs() > MOST_EXACT {
            let detail =
                "an exponent in the basis is past 2^53 - 1, the largest exact JSON integer";
            return Err(Error::new(ErrorKind::NotApplicable, detail));
        }
        self.factors.push(factor);
        Ok(())
    }
}
