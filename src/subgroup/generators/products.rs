//! Products of generators, held as a straight-line program: each is a generator, a power of an
//! earlier product, or two earlier products side by side. A product can be exponentially longer
//! than the work that made it, so it knows its length and is written only on request.
//!
//! Products are kept reduced: neighbouring factors have different generators, and exponents are
//! taken modulo the order of their generator. To multiply two, we open them from the seam outwards
//! and cancel what meets, whole parts at a time where the two share them. That work has an
//! allowance. Once it is spent, seams are left as they are, which is longer but just as true.

use foldhash::HashMap;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::bezout;
use crate::budget::{Claim, Cost, Footprint, Pace};
use crate::group::Phase;
use crate::subgroup::factors::{Factor, Writer};
use crate::subgroup::labels::Labels;
use crate::{Budget, Error, ErrorKind, Limit, Result};

/// A product by its number, negated for the inverse. The identity is 0, and the generators follow.
pub(super) type Product = i32;

/// The steps of cancellation that each multiplication adds to the allowance.
const STEPS_EARNED: u64 = 16;
/// The multiplications remembered. Folding repeats each along a whole path, and answering with the
/// same number lets later products cancel in one step.
const REMEMBERED: usize = 1 << 12;

#[derive(Clone, Copy)]
enum Shape {
    /// A generator, with its order if that is finite.
    Generator(Option<u8>),
    /// A product to the exponent at this place in the list of exponents, which is at least 2.
    Power(Product, u32),
    Pair(Product, Product),
}

#[derive(Clone, Copy)]
struct Node {
    shape: Shape,
    /// The generators of the first and of the last factor.
    ends: [u32; 2],
    /// The number of factors, or `u32::MAX` if it is more.
    length: u32,
    /// Its phase, which is exact unless a power of a generator is -I.
    phase: Phase,
}

pub(super) struct Products<'b> {
    nodes: Vec<Node>,
    exponents: Vec<BigInt>,
    /// Two products, theirs, and the `era` in which that was found.
    remembered: Vec<([Product; 3], u32)>,
    era: u32,
    /// The parts on each side of a seam, with those that touch it last. The right side is inverted.
    sides: [Vec<Product>; 2],
    /// For a product x, pairs (q, y) in which y is another way to write the power xᑫ.
    synonyms: HashMap<Product, Vec<(i64, Product)>>,
    pub relators: Vec<Product>,
    /// The steps of cancellation that are left, and how many of them one operation must leave.
    allowance: u64,
    reserve: u64,
    steps: u64,
    are_all_reduced: bool,
    failure: Option<Error>,
    claim: Claim<'b>,
    budget: &'b Budget,
}

impl<'b> Products<'b> {
    /// The products of generators with these orders and phases.
    pub fn new(generators: &[(Option<u8>, Phase)], budget: &'b Budget) -> Result<Self> {
        let mut claim = budget.claim(Cost::of::<([Product; 3], u32)>(REMEMBERED))?;
        let mut nodes = Vec::new();
        claim.reserve(&mut nodes, generators.len() + 1)?;
        let node = |(number, &(order, phase))| Node {
            shape: Shape::Generator(order),
            ends: [number; 2],
            length: number.min(1),
            phase,
        };
        nodes.extend((0..).zip([&(Some(1), Phase::ZERO)].into_iter().chain(generators)).map(node));
        Ok(Self {
            nodes,
            exponents: Vec::new(),
            remembered: vec![Default::default(); REMEMBERED],
            era: 0,
            sides: Default::default(),
            synonyms: HashMap::default(),
            relators: Vec::new(),
            allowance: budget.limit(Limit::BasisFactors).saturating_mul(STEPS_EARNED),
            reserve: 0,
            steps: 0,
            are_all_reduced: true,
            failure: None,
            claim,
            budget,
        })
    }

    /// The generator at this place in the list, to a power.
    pub fn factor(&mut self, place: usize, power: i64) -> Product {
        self.power(place as Product + 1, &power.into())
    }

    fn node(&self, x: Product) -> &Node {
        &self.nodes[x.unsigned_abs() as usize]
    }

    /// The number of factors, or `u32::MAX` if it is more.
    pub fn length(&self, x: Product) -> u32 {
        self.node(x).length
    }

    pub fn phase(&self, x: Product) -> Phase {
        if x < 0 { -self.node(x).phase } else { self.node(x).phase }
    }

    /// The generator of the last factor.
    fn last(&self, x: Product) -> u32 {
        self.node(x).ends[usize::from(x > 0)]
    }

    /// Records the first failure of a claim. From then on every product is void.
    fn succeeds(&mut self, outcome: Result<()>) -> bool {
        self.failure = self.failure.take().or(outcome.err());
        self.failure.is_none()
    }

    fn add(&mut self, node: Node) -> Product {
        let Ok(number) = Product::try_from(self.nodes.len()) else {
            let detail =
                "the generators are too long to trace products through: send fewer letters";
            self.succeeds(Err(Error::new(ErrorKind::NotApplicable, detail)));
            return 0;
        };
        if self.failure.is_some() {
            return 0;
        }
        let outcome = self.claim.push(&mut self.nodes, node);
        if self.succeeds(outcome) { number } else { 0 }
    }

    /// The two side by side, with nothing cancelled.
    fn pair(&mut self, x: Product, y: Product) -> Product {
        if x == 0 || y == 0 {
            return x + y;
        }
        self.add(Node {
            shape: Shape::Pair(x, y),
            ends: [self.last(-x), self.last(y)],
            length: self.length(x).saturating_add(self.length(y)),
            phase: self.phase(x) + self.phase(y),
        })
    }

    /// A generator to a power, or any other product repeated with nothing cancelled.
    fn repeat(&mut self, x: Product, k: &BigInt) -> Product {
        let (base, k) = self.as_power(x, k);
        let (k, length) = match self.node(base).shape {
            Shape::Generator(None) => (k, 1),
            Shape::Generator(Some(3)) => ((k + 1u8).mod_floor(&3.into()) - 1u8, 1),
            Shape::Generator(Some(order)) => (k.mod_floor(&order.into()), 1),
            _ => {
                let times = k.magnitude().to_u32().unwrap_or(u32::MAX);
                (k, self.length(base).saturating_mul(times))
            }
        };
        let (base, k) = if k.is_negative() { (-base, -k) } else { (base, k) };
        if k <= BigInt::one() {
            return if k.is_zero() { 0 } else { base };
        }
        let shape = Shape::Power(base, self.exponents.len() as u32);
        let (ends, phase) = ([self.last(-base), self.last(base)], self.phase(base).times(&k));
        let digits = if k.bits() > 64 { self.claim.add(k.footprint()) } else { Ok(()) };
        let outcome = digits.and_then(|()| self.claim.push(&mut self.exponents, k));
        if self.succeeds(outcome) { self.add(Node { shape, ends, length, phase }) } else { 0 }
    }

    /// Writes xᵏ as a power of a product with a positive number, which is not itself a power.
    fn as_power(&self, x: Product, k: &BigInt) -> (Product, BigInt) {
        match self.node(x).shape {
            Shape::Power(base, place) => {
                (base.abs(), k * &self.exponents[place as usize] * (base.signum() * x.signum()))
            }
            _ => (x.abs(), k * x.signum()),
        }
    }

    /// Parts a product of several factors in two.
    fn open(&mut self, x: Product) -> [Product; 2] {
        let [left, right] = match self.node(x).shape {
            Shape::Pair(left, right) => [left, right],
            Shape::Power(base, place) => {
                let rest = self.repeat(base, &(&self.exponents[place as usize] - 1));
                // A single copy goes to the end that is being cancelled.
                if x > 0 { [rest, base] } else { [base, rest] }
            }
            Shape::Generator(_) => unreachable!("a generator is one factor"),
        };
        if x > 0 { [left, right] } else { [-right, -left] }
    }

    /// Starts an operation, which may use half of the allowance: one that is hopeless must leave
    /// some for the others.
    fn begin(&mut self) {
        self.allowance = self.allowance.saturating_add(STEPS_EARNED);
        self.reserve = self.allowance / 2;
    }

    /// Takes one step from the allowance, if there is one.
    fn may_step(&mut self) -> bool {
        const BETWEEN_CHECKS: u64 = 1 << 14;
        if self.allowance == self.reserve {
            self.are_all_reduced = false;
            return false;
        }
        self.allowance -= 1;
        self.steps += 1;
        if self.steps.is_multiple_of(BETWEEN_CHECKS) {
            self.succeeds(self.budget.work(BETWEEN_CHECKS, Pace::Jump));
        }
        self.failure.is_none()
    }

    /// Whether the allowance has always been enough.
    pub fn are_all_reduced(&self) -> bool {
        self.are_all_reduced
    }

    fn multiply(&mut self, x: Product, y: Product) -> Product {
        if x == 0 || y == 0 || x == -y {
            return x + y;
        }
        // Fibonacci hashing.
        let key = u64::from(x as u32) << 32 | u64::from(y as u32);
        let slot = (key.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - REMEMBERED.ilog2())) as usize;
        if let ([left, right, xy], era) = self.remembered[slot]
            && (left, right, era) == (x, y, self.era)
        {
            return xy;
        }
        let xy = if self.last(x) == self.last(-y) { self.cancel(x, y) } else { self.pair(x, y) };
        self.remembered[slot] = ([x, y, xy], self.era);
        xy
    }

    /// The conjugate u x u⁻¹.
    fn conjugate(&mut self, u: Product, x: Product) -> Product {
        let ux = self.multiply(u, x);
        self.multiply(ux, -u)
    }

    fn stack(&mut self, side: usize, x: Product) {
        if x != 0 {
            let outcome = self.claim.push(&mut self.sides[side], x);
            self.succeeds(outcome);
        }
    }

    /// The product xy, where the last factor of x and the first of y have one generator.
    fn cancel(&mut self, x: Product, y: Product) -> Product {
        self.stack(0, x);
        self.stack(1, -y);
        while let [Some(&left), Some(&right)] = self.sides.each_ref().map(|side| side.last())
            && self.last(left) == self.last(right)
            && self.may_step()
        {
            let [(base, k), (other, l)] = [left, right].map(|x| self.as_power(x, &BigInt::one()));
            if base == other && (k.sign() == l.sign() || self.length(base) == 1) {
                self.sides.iter_mut().for_each(|side| side.truncate(side.len() - 1));
                let rest = self.repeat(base, &(&k - &l));
                // What is left of the longer power stays on its side.
                if k.magnitude() >= l.magnitude() {
                    self.stack(0, rest)
                } else {
                    self.stack(1, -rest)
                }
            } else {
                // A part is older than any product that holds it. So opening the younger of the
                // two never breaks up a part that the other side could still cancel whole.
                let age = |x: Product, base: Product| (self.length(x) > 1, base);
                let side = usize::from(age(left, base) < age(right, other));
                self.sides[side].pop();
                self.open([left, right][side]).into_iter().for_each(|part| self.stack(side, part));
            }
        }
        let [left, right] = [0, 1].map(|side| self.gather(side));
        self.pair(left, -right)
    }

    /// Empties a side into one product, as a balanced tree so that both its ends are near at hand.
    fn gather(&mut self, side: usize) -> Product {
        let mut parts = std::mem::take(&mut self.sides[side]);
        while parts.len() > 1 {
            let pairs = parts.len().div_ceil(2);
            for i in 0..pairs {
                parts[i] = self.pair(parts[2 * i], parts.get(2 * i + 1).copied().unwrap_or(0));
            }
            parts.truncate(pairs);
        }
        let whole = parts.pop().unwrap_or(0);
        self.sides[side] = parts;
        whole
    }

    /// Writes x as u c u⁻¹, so that the powers of c are reduced as they stand. Returns u and c.
    pub fn split_conjugate(&mut self, x: Product) -> (Product, Product) {
        self.begin();
        let (mut outer, mut core) = (0, x);
        while self.length(core) > 1 && self.last(core) == self.last(-core) && self.may_step() {
            let mut last = core;
            while self.length(last) > 1 && self.may_step() {
                last = self.open(last)[1];
            }
            (outer, core) = (self.multiply(outer, -last), self.conjugate(last, core));
        }
        (outer, core)
    }

    fn plain_power(&mut self, x: Product, k: &BigInt) -> Product {
        if k.bits() <= 1 {
            return self.repeat(x, k);
        }
        let (outer, core) = self.split_conjugate(x);
        let repeated = self.repeat(core, k);
        self.conjugate(outer, repeated)
    }

    /// Learns that `y` is equal to xᑫ in the subgroup, if that adds to the powers of x that are
    /// products of those learnt before.
    pub fn learn_synonym(&mut self, x: Product, q: i64, y: Product) -> Result<()> {
        // A hash table is at least half full, and holds its old and new blocks as it grows.
        self.claim.add(Cost::of::<(Product, Vec<()>)>(4) + Cost::of::<(i64, Product)>(4))?;
        bezout::learn(self.synonyms.entry(x).or_default(), q, y);
        Ok(())
    }

    /// The power xᵏ with one power of each synonym, and the least rest.
    fn power_by_synonyms(&mut self, x: Product, k: &BigInt) -> Option<Product> {
        let known = self.synonyms.get(&x)?.clone();
        let rest = k % bezout::divisor(&known);
        let mut power = self.plain_power(x, &rest);
        for (y, times) in bezout::combination(&known, k - rest) {
            let factor = self.plain_power(y, &times);
            power = self.multiply(power, factor);
        }
        Some(power)
    }

    /// Runs `work`, and forgets the products that it makes.
    pub fn for_a_while<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let (nodes, exponents) = (self.nodes.len(), self.exponents.len());
        let outcome = work(self);
        self.nodes.truncate(nodes);
        let long = self.exponents.drain(exponents..).filter(|k| k.bits() > 64);
        self.claim.release(long.map(|k| k.footprint()).sum());
        self.era += 1;
        outcome
    }

    /// Writes the factors of x, which are counted first.
    pub fn write(&self, x: Product, writer: &mut Writer) -> Result<()> {
        self.status()?;
        writer.make_room(if self.length(x) == u32::MAX {
            u64::MAX
        } else {
            self.length(x).into()
        })?;
        let mut claim = self.budget.claim(Cost::steps(self.length(x), Pace::Jump))?;
        // The products still to write, last first, each with the number of times.
        let mut pending = Vec::from_iter((x != 0).then_some((x, 1)));
        while let Some((x, times)) = pending.pop() {
            claim.reserve(&mut pending, 3)?;
            pending.extend((times > 1).then_some((x, times - 1)));
            match self.node(x).shape {
                Shape::Pair(left, right) if x > 0 => pending.extend([(right, 1), (left, 1)]),
                Shape::Pair(left, right) => pending.extend([(-left, 1), (-right, 1)]),
                Shape::Power(base, place) if self.length(x) > 1 => {
                    let times = self.exponents[place as usize].to_u32().unwrap_or(u32::MAX);
                    pending.push((base * x.signum(), times));
                }
                _ => {
                    let (base, k) = self.as_power(x, &BigInt::one());
                    let is_involution = matches!(self.node(base).shape, Shape::Generator(Some(2)));
                    let power = if is_involution { 1 } else { k.to_i64().unwrap_or(i64::MAX) };
                    writer.push(Factor { generator: base as usize - 1, power })?;
                }
            }
        }
        Ok(())
    }
}

impl Labels for Products<'_> {
    type Label = Product;

    fn inverse(x: Product) -> Product {
        -x
    }

    #[inline]
    fn product(&mut self, x: Product, y: Product) -> Product {
        if x == 0 || y == 0 {
            return x + y;
        }
        self.begin();
        self.multiply(x, y)
    }

    fn power(&mut self, x: Product, k: &BigInt) -> Product {
        let plain = self.plain_power(x, k);
        // A single lap is left as it is, since the ways to and from it may cancel most of it.
        let is_long = k.bits() > 1 && self.length(plain) > 1;
        let other = if is_long { self.power_by_synonyms(x, k) } else { None };
        other.filter(|&other| self.length(other) < self.length(plain)).unwrap_or(plain)
    }

    fn relate(&mut self, x: Product) {
        if x != 0 && self.relators.last() != Some(&x) {
            let outcome = self.claim.push(&mut self.relators, x);
            self.succeeds(outcome);
        }
    }

    fn status(&self) -> Result<()> {
        self.failure.clone().map_or(Ok(()), Err)
    }
}
