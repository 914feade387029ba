//! Exactly uniform random subgroups, from a seed.
//!
//! ```
//! use psl2z::sample::Sampler;
//! use psl2z::{Budget, Class, TypeFilter};
//!
//! let budget = Budget::default();
//! let trees = TypeFilter { order2: Some(0), order3: Some(26), rank: Some(0) };
//! let sampler = Sampler::new(Class::All, 1000, trees, &budget)?;
//! let subgroup = sampler.sample(42, 0, &budget)?;
//! assert_eq!((subgroup.size(), subgroup.isomorphism_type().order3), (1000, 26));
//! assert_eq!(subgroup, sampler.sample(42, 0, &budget)?);
//! # Ok::<(), psl2z::Error>(())
//! ```

mod grow;
mod layout;
mod poisson;
mod random;
mod reveal;
mod shape;
#[cfg(test)]
mod tests;

use num_bigint::BigUint;

use self::random::Random;
use self::shape::Shapes;
use crate::budget::Cost;
use crate::class::Switches;
use crate::realizability::{Base, Remainder, require_nonempty};
use crate::{Budget, Class, IsomorphismType, Limit, Result, Subgroup, TypeFilter};

/// The uniform law on the subgroups of one class and size that a filter keeps.
///
/// See the [module](self) for an example.
#[derive(Debug)]
pub struct Sampler {
    class: Class,
    n: u64,
    filter: TypeFilter,
    method: Method,
}

#[derive(Debug)]
enum Method {
    /// Size 1: pick from a list.
    Listed(Vec<Subgroup>),
    /// No filter: draw graphs until one is connected.
    Revealed(Box<Shapes>),
    /// Pick a type by the running totals of their counts, and grow a graph of that type.
    Grown(Vec<(IsomorphismType, BigUint)>),
}

impl Sampler {
    /// Prepares the weights, in O(n^(1/3)) time. A filter that leaves part of the type open takes
    /// as long as counting the subgroups of each type that it keeps.
    ///
    /// # Errors
    ///
    /// - [`InvalidArgument`](crate::ErrorKind::InvalidArgument) if `n` is 0.
    /// - [`EmptyClass`](crate::ErrorKind::EmptyClass), with the condition that fails, if there is
    ///   no such subgroup.
    /// - [`LimitExceeded`](crate::ErrorKind::LimitExceeded) past [`Limit::SampleSize`] or
    ///   [`Limit::Vertices`], or past [`Limit::DistributionSize`] with a partly open filter.
    /// - [`Interrupted`](crate::ErrorKind::Interrupted) if the budget is cancelled.
    pub fn new(class: Class, n: u64, filter: TypeFilter, budget: &Budget) -> Result<Self> {
        for limit in [Limit::SampleSize, Limit::Vertices] {
            budget.allow(limit, n, format_args!("a sample of size {n}"))?;
        }
        require_nonempty(class, n, filter)?;
        let method = if n == 1 {
            let mut subgroups = class.of_size_one();
            subgroups.retain(|h| filter.keeps(h.isomorphism_type()));
            Method::Listed(subgroups)
        } else if filter.within(class) == TypeFilter::ANY.within(class) {
            Method::Revealed(Box::new(Shapes::new(class.switches(), n)))
        } else if let Some(t) = whole_type(class, n, filter) {
            Method::Grown(vec![(t, 1u8.into())])
        } else {
            Method::Grown(running_totals(class, n, filter, budget)?)
        };
        Ok(Self { class, n, filter, method })
    }

    /// Sample number `index` of `seed`, in linear expected time.
    ///
    /// It depends on the class, the size, the filter, `seed` and `index` alone: not on the machine,
    /// nor on the release. Samples that differ in any of the five are independent.
    ///
    /// # Errors
    ///
    /// [`Interrupted`](crate::ErrorKind::Interrupted) if the budget is cancelled.
    pub fn sample(&self, seed: u64, index: u64, budget: &Budget) -> Result<Subgroup> {
        budget.check()?;
        let random = &mut Random::new(self.key(seed), index);
        match &self.method {
            Method::Listed(all) => Ok(all[random.below(all.len() as u32) as usize].clone()),
            Method::Revealed(shapes) => {
                let graph = reveal::connected(|random| shapes.draw(random), random, budget)?;
                Ok(Subgroup::from_canonical(graph))
            }
            Method::Grown(types) => {
                let point = random.below_big(&types[types.len() - 1].1);
                let (t, _) = types[types.partition_point(|(_, total)| *total <= point)];
                grow::subgroup(self.class, self.n, t, random, budget)
            }
        }
    }

    /// The memory that this sampler holds.
    pub(crate) fn bytes(&self) -> u64 {
        let weights = match &self.method {
            Method::Listed(all) => 64 * all.len() as u64,
            Method::Revealed(shapes) => size_of::<Shapes>() as u64 + shapes.bytes(),
            Method::Grown(types) => types.iter().map(|(_, total)| 64 + total.bits() / 8).sum(),
        };
        size_of::<Self>() as u64 + weights
    }

    /// What one sample takes. [`Self::sample`] leaves it to its caller to claim this.
    pub(crate) fn cost(&self) -> Cost {
        // Small graphs are seldom connected at the first try.
        let vertices = self.n + 200;
        match self.method {
            Method::Listed(_) | Method::Revealed(_) => Cost::each(vertices, 20, 15),
            Method::Grown(_) => Cost::each(vertices, 20, 40),
        }
    }

    /// The question and the seed, written side by side so that no two of them share a key.
    fn key(&self, seed: u64) -> [u32; 8] {
        let Switches { loops, b_edges, open_base } = self.class.switches();
        let class = u32::from(loops) | u32::from(b_edges) << 1 | u32::from(open_base) << 2;
        // The parts of a type that occurs are at most n, which is below 2³⁰.
        let TypeFilter { order2, order3, rank } = self.filter;
        let [order2, order3, rank] = [order2, order3, rank].map(|p| p.map_or(0, |p| p as u32 + 1));
        [seed as u32, (seed >> 32) as u32, self.n as u32, class, order2, order3, rank, 0]
    }
}

/// The one type that `filter` keeps, if the size formula leaves it a single unknown.
fn whole_type(class: Class, n: u64, filter: TypeFilter) -> Option<IsomorphismType> {
    let TypeFilter { order2, order3, rank } = filter.within(class)?;
    let open = [order2, order3, rank].iter().filter(|part| part.is_none()).count();
    if open + usize::from(class.switches().b_edges) > 1 {
        return None;
    }
    Base::of(class).find_map(|base| Remainder::at_base(class, n, filter, base)?.completion())
}

/// The types that `filter` keeps, in increasing order, each with the count of those up to it.
fn running_totals(
    class: Class,
    n: u64,
    filter: TypeFilter,
    budget: &Budget,
) -> Result<Vec<(IsomorphismType, BigUint)>> {
    let what = format_args!("a sample of size {n} with only part of order2, order3 and rank given");
    budget.allow(Limit::DistributionSize, n, what)?;
    let mut types = crate::count::by_type(class, n, filter, budget)?;
    let mut total = BigUint::ZERO;
    for (_, count) in &mut types {
        total += &*count;
        count.clone_from(&total);
    }
    Ok(types)
}
