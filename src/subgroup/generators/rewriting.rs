//! A member as a short product of the caller's generators.
//!
//! The label of its loop in the folded graph is one such product. If the generators are independent
//! it is the only reduced one. Otherwise a shortest one is out of reach, and three things help.
//! A generator is looked up as itself. Laps round a cusp are taken as powers of the parabolic
//! generators that fix it. And [peeling](super::peeling) is tried, and kept if it does better.

use num_traits::ToPrimitive;

use super::directory::Directory;
use super::names::Names;
use super::peeling::Peeler;
use super::products::{Product, Products};
use crate::budget::Footprint;
use crate::group::{CompressedWord, Letter, Phase, Spelling, Step};
use crate::subgroup::factors::{Writer, answer_each, unless_interrupted};
use crate::subgroup::labels::{Labels, Reader};
use crate::subgroup::walk::Walker;
use crate::subgroup::{BASE, Vertex};
use crate::{Budget, Element, Factor, Kind, Lift, Membership, Result, SignedMembership, Subgroup};

impl Subgroup {
    /// Decides for each element whether it lies in the subgroup that `generators` generate, and
    /// writes each member as a product of them, up to sign. A generator comes back as itself.
    /// Near-linear in the generators, the elements and the products.
    ///
    /// ```
    /// use psl2z::{Budget, Factor, Membership, Subgroup, notation};
    ///
    /// let budget = Budget::default();
    /// let generators = notation::elements("T^2, T^3", &budget)?;
    /// let elements = notation::elements("T^(10^12), S", &budget)?;
    /// let product = vec![Factor { generator: 0, power: 500_000_000_000 }];
    /// assert_eq!(
    ///     Subgroup::membership_in_generators(&generators, &elements, &budget)?,
    ///     [Membership::Inside(Ok(product)), Membership::Outside]
    /// );
    /// # Ok::<(), psl2z::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`Self::generated_by`]. A product that is too long is an error of its element alone.
    pub fn membership_in_generators(
        generators: &[Element],
        elements: &[Element],
        budget: &Budget,
    ) -> Result<Vec<Membership>> {
        let unsigned = |membership| match membership {
            SignedMembership::Outside => Membership::Outside,
            SignedMembership::Inside(product) => Membership::Inside(product.map(|(_, all)| all)),
        };
        rewrite(generators, elements, false, unsigned, budget)
    }
}

impl Lift {
    /// Like [`Subgroup::membership_in_generators`], with signs. The sign of a product is minus only
    /// if the subgroup contains -I.
    ///
    /// ```
    /// use psl2z::{Budget, Lift, SignedMembership, notation};
    ///
    /// let budget = Budget::default();
    /// let t = notation::element("[[1, 1], [0, 1]]", &budget)?;
    /// let answers = Lift::membership_in_generators(&[t.clone()], &[t.clone(), -t], &budget)?;
    /// assert!(matches!(answers[..], [SignedMembership::Inside(_), SignedMembership::Outside]));
    /// # Ok::<(), psl2z::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`Subgroup::membership_in_generators`].
    pub fn membership_in_generators(
        generators: &[Element],
        elements: &[Element],
        budget: &Budget,
    ) -> Result<Vec<SignedMembership>> {
        rewrite(generators, elements, true, |membership| membership, budget)
    }
}

fn rewrite<T: Footprint>(
    generators: &[Element],
    elements: &[Element],
    heeds_signs: bool,
    answer: impl Fn(SignedMembership) -> T,
    budget: &Budget,
) -> Result<Vec<T>> {
    let names = Names::new(generators, budget)?;
    let (folded, mut products) = names.fold(budget)?;
    let has_both_signs = !heeds_signs
        || names.reach_minus_identity()
        || products.relators.iter().any(|&relator| products.phase(relator) != Phase::ZERO);
    let walker = Walker::new(&folded.subgroup, budget)?;
    let mut rewriter = Rewriter {
        reader: Reader::new(&walker, |v, x| folded.label(v, x), &mut products, budget)?,
        directory: Directory::new(generators, budget)?,
        writer: Writer::new("the generators", budget),
        peeler: None,
        are_independent: names.are_independent(&folded.subgroup),
        has_both_signs,
        names: &names,
        budget,
    };
    if !rewriter.are_independent {
        let mut shortest_first = names.by_length.iter().map(|&(_, place)| place);
        shortest_first.try_for_each(|place| rewriter.learn_if_parabolic(place, &mut products))?;
    }
    let question = |g: &Element, word: &Spelling| {
        products.for_a_while(|products| rewriter.membership(g, word, products)).map(&answer)
    };
    answer_each(elements, question, budget)
}

struct Rewriter<'a, F> {
    reader: Reader<'a, Product, F>,
    directory: Directory<'a>,
    writer: Writer<'a>,
    /// It is built when it is first needed.
    peeler: Option<Peeler<'a>>,
    are_independent: bool,
    /// Whether -I is a member, or signs are ignored.
    has_both_signs: bool,
    names: &'a Names<'a>,
    budget: &'a Budget,
}

impl<F: Fn(Vertex, Letter) -> Product> Rewriter<'_, F> {
    /// A parabolic generator g is u Tᵐ u⁻¹, so it is conjugate to a number of laps round the cusp
    /// that u leads to. The words of g³ and g⁴ show u and m: they differ in that power of T alone.
    fn learn_if_parabolic(&self, place: usize, products: &mut Products) -> Result<()> {
        let g = &self.names.generators[place];
        let mut claim = self.budget.claim(g.footprint())?;
        if g.kind() != Kind::Parabolic {
            return Ok(());
        }
        let matrix = g.matrix_of_any_length(self.budget)?;
        let mut power = |k: u8| {
            let word = CompressedWord::of(&matrix.parabolic_power(&k.into()), self.budget)?;
            claim.add(word.footprint()).map(|()| word.0)
        };
        let (cube, fourth) = (power(3)?, power(4)?);
        let common = cube.iter().zip(&fourth).take_while(|(x, y)| x == y).count();
        let (v, u) = self.reader.read_steps(&cube[..common], products);
        if let (Some(Step::Turn(k)), Some(Step::Turn(l))) = (cube.get(common), fourth.get(common))
            && let Some(journey) = self.reader.walker.turn(v, &(l - k))
            && let Some(laps) = ((l - k) / journey.orbit.len()).to_i64()
        {
            // The way from the base to the start of the cusp's cycle.
            let way = products.product(u, -self.reader.up_to(journey.start, &journey));
            let generator = products.factor(place, 1);
            let synonym = products.product_of([-way, generator, way]);
            products.learn_synonym(
                self.reader.up_to(journey.orbit.end, &journey),
                laps,
                synonym,
            )?;
        }
        products.status()
    }

    fn membership(
        &mut self,
        g: &Element,
        spelling: &Spelling,
        products: &mut Products,
    ) -> Result<SignedMembership> {
        let word = spelling.compress(self.budget)?;
        let _word = self.budget.claim(word.footprint())?;
        // The identity is better left empty than written as minus a generator.
        let signs = if self.has_both_signs && !word.0.is_empty() { 2 } else { 1 };
        let phases = [g.phase(), g.phase() + Phase::MINUS_IDENTITY];
        let factors = if let Some(factor) = self.directory.find(&word, &phases[..signs])? {
            self.writer.write(|writer| writer.push(factor))
        } else {
            let (end, label) = self.reader.read_steps(&word.0, products);
            products.status()?;
            if end != BASE || !self.has_both_signs && products.phase(label) != g.phase() {
                return Ok(SignedMembership::Outside);
            }
            let product = self.shortened(label, spelling, products)?;
            self.writer.write(|writer| products.write(product, writer))
        };
        let phase = |f: &Factor| self.names.invariants[f.generator].1.times(&f.power.into());
        let signed = |all: Vec<Factor>| (g.phase().sign_against(all.iter().map(phase).sum()), all);
        Ok(SignedMembership::Inside(unless_interrupted(factors)?.map(signed)))
    }

    /// The shorter of `label` and of the product that peeling finds for the same word.
    fn shortened(
        &mut self,
        label: Product,
        word: &Spelling,
        products: &mut Products,
    ) -> Result<Product> {
        if products.length(label) <= 1 || self.are_independent && products.are_all_reduced() {
            return Ok(label);
        }
        let peeler = match &mut self.peeler {
            Some(peeler) => peeler,
            none => none.insert(Peeler::new(self.names, self.budget)?),
        };
        let Some((front, rest, back)) = peeler.peel(word, products, self.budget)? else {
            return Ok(label);
        };
        let rest = Spelling::Plain(&rest);
        let rest = rest.compress(self.budget)?;
        let _rest = self.budget.claim(rest.footprint())?;
        let (_, middle) = self.reader.read_steps(&rest.0, products);
        let peeled = products.product_of([front, middle, back]);
        products.status()?;
        Ok(std::cmp::min_by_key(label, peeled, |&x| products.length(x)))
    }
}
