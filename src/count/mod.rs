//! Exact numbers of subgroups: by size, by isomorphism type and up to conjugacy.
//!
//! Every count is computed modulo primes and recombined under a proven bound, so nothing is rounded
//! and nothing is left to chance. `docs/counting.md` derives the formulas.

mod bound;
mod conjugacy;
mod pairs;
mod ranks;
mod shapes;

use num_bigint::BigUint;

pub(crate) use self::bound::bits;
use self::conjugacy::Conjugacy;
use self::pairs::Table;
use self::ranks::RankSum;
pub(crate) use self::shapes::Shapes;
use crate::arithmetic::reconstruct;
use crate::class::Switches;
use crate::realizability::{require_nonempty, require_size};
use crate::{Budget, Class, IsomorphismType, Limit, Result, TypeFilter};

/// The number of subgroups of size `n` in `class` whose type `filter` keeps.
///
/// It takes O(n log n) operations for each of O(n log n) primes, on all cores. A filter that leaves
/// part of the type open takes up to O(n²) for each.
///
/// ```
/// use psl2z::{Budget, Class, TypeFilter, count};
///
/// let budget = Budget::default();
/// assert_eq!(count::subgroups(Class::All, 10, TypeFilter::ANY, &budget)?, 4353u32.into());
///
/// let rank_two = TypeFilter { rank: Some(2), ..TypeFilter::ANY };
/// assert_eq!(count::subgroups(Class::Free, 12, rank_two, &budget)?, 850u32.into());
/// # Ok::<(), psl2z::Error>(())
/// ```
///
/// # Errors
///
/// - [`InvalidArgument`](crate::ErrorKind::InvalidArgument) if `n` is 0.
/// - [`LimitExceeded`](crate::ErrorKind::LimitExceeded) past [`Limit::CountSize`], or past
///   [`Limit::DistributionSize`] if the filter leaves part of the type open; in a free class the
///   rank is the whole type.
/// - [`Interrupted`](crate::ErrorKind::Interrupted) if the budget is cancelled.
///
/// An empty class is not an error: its count is 0.
pub fn subgroups(class: Class, n: u64, filter: TypeFilter, budget: &Budget) -> Result<BigUint> {
    require_size(n)?;
    budget.allow(Limit::CountSize, n, format_args!("an exact count at size {n}"))?;
    let scope = Scope::of(class, filter);
    scope.allow(n, budget)?;
    if require_nonempty(class, n, filter).is_err() {
        return Ok(BigUint::ZERO);
    }
    if n == 1 {
        return Ok(types_of_size_one(class, filter).len().into());
    }
    if scope == Scope::Everything {
        return total(class.switches(), n, budget);
    }
    Ok(Shapes::new(class, n..=n, filter).tally(1, |_| 0, budget)?.remove(0))
}

/// The counts of [`subgroups`] for the sizes 1 to `to`, in that order.
///
/// It takes O(`to` log `to`) operations for each prime, and then one Chinese remaindering for each
/// size. A filter that leaves part of the type open takes up to O(`to`³) for each prime.
///
/// ```
/// use psl2z::{Budget, Class, TypeFilter, count};
///
/// let counts = count::table(Class::FiniteIndex, 6, TypeFilter::ANY, &Budget::default())?;
/// assert_eq!(counts, [1u32, 1, 4, 8, 5, 22].map(Into::into));
/// # Ok::<(), psl2z::Error>(())
/// ```
///
/// # Errors
///
/// Those of [`subgroups`], with [`Limit::TableSize`] in place of [`Limit::CountSize`].
pub fn table(class: Class, to: u64, filter: TypeFilter, budget: &Budget) -> Result<Vec<BigUint>> {
    require_size(to)?;
    budget.allow(Limit::TableSize, to, format_args!("a table of counts up to size {to}"))?;
    let scope = Scope::of(class, filter);
    scope.allow(to, budget)?;
    let mut counts = if scope == Scope::Everything {
        reconstruct(&Table { switches: class.switches(), to: to as usize }, budget)?
    } else {
        Shapes::new(class, 2..=to, filter).tally_by_size(budget)?
    };
    counts[0] = types_of_size_one(class, filter).len().into();
    Ok(counts)
}

/// The number of conjugacy classes of subgroups of size `n` in `class`.
///
/// For each prime it takes one division of series of length n/k for each divisor k of n.
///
/// ```
/// use psl2z::{Budget, Class, count};
///
/// let classes = count::conjugacy_classes(Class::FiniteIndex, 12, &Budget::default())?;
/// assert_eq!(classes, 80u32.into());
/// # Ok::<(), psl2z::Error>(())
/// ```
///
/// # Errors
///
/// - [`NotApplicable`](crate::ErrorKind::NotApplicable) for [`Class::All`] and [`Class::Free`],
///   where conjugation changes the size.
/// - [`InvalidArgument`](crate::ErrorKind::InvalidArgument) if `n` is 0.
/// - [`LimitExceeded`](crate::ErrorKind::LimitExceeded) past [`Limit::ConjugacySize`].
/// - [`Interrupted`](crate::ErrorKind::Interrupted) if the budget is cancelled.
pub fn conjugacy_classes(class: Class, n: u64, budget: &Budget) -> Result<BigUint> {
    Ok(up_to_conjugacy(class, n, n, budget)?.remove(0))
}

/// The counts of [`conjugacy_classes`] for the sizes 1 to `to`, in that order.
///
/// It takes O(`to` log² `to`) operations for each prime, and then one Chinese remaindering for each
/// size.
///
/// ```
/// use psl2z::{Budget, Class, count};
///
/// let classes = count::conjugacy_table(Class::FiniteIndex, 6, &Budget::default())?;
/// assert_eq!(classes, [1u32, 1, 2, 2, 1, 8].map(Into::into));
/// # Ok::<(), psl2z::Error>(())
/// ```
///
/// # Errors
///
/// Those of [`conjugacy_classes`].
pub fn conjugacy_table(class: Class, to: u64, budget: &Budget) -> Result<Vec<BigUint>> {
    up_to_conjugacy(class, 1, to, budget)
}

fn up_to_conjugacy(class: Class, from: u64, to: u64, budget: &Budget) -> Result<Vec<BigUint>> {
    require_size(to)?;
    class.require_cyclically_reduced()?;
    budget.allow(Limit::ConjugacySize, to, format_args!("a count up to conjugacy at size {to}"))?;
    let formula = Conjugacy { switches: class.switches(), from: from as usize, to: to as usize };
    let mut counts = reconstruct(&formula, budget)?;
    if from == 1 {
        counts[0] = class.of_size_one().len().into();
    }
    Ok(counts)
}

/// The types that `filter` keeps and that occur at size `n`, in order, each with its count.
///
/// Beyond the cost of [`subgroups`], it takes one Chinese remaindering for each type.
pub(crate) fn by_type(
    class: Class,
    n: u64,
    filter: TypeFilter,
    budget: &Budget,
) -> Result<Vec<(IsomorphismType, BigUint)>> {
    require_size(n)?;
    Scope::PartOfType.allow(n, budget)?;
    if n == 1 {
        // No two of these subgroups are isomorphic.
        return Ok(types_of_size_one(class, filter).into_iter().map(|t| (t, 1u8.into())).collect());
    }
    let shapes = Shapes::new(class, n..=n, filter);
    let types = shapes.types(budget)?;
    let slot = |shape: &shapes::Shape| types.partition_point(|&t| t < shape.isomorphism_type);
    let counts = shapes.tally(types.len(), slot, budget)?;
    Ok(types.into_iter().zip(counts).collect())
}

/// The number of subgroups of size `n` ≥ 2 that `switches` allow. It asks no limit.
pub(crate) fn total(switches: Switches, n: u64, budget: &Budget) -> Result<BigUint> {
    Ok(reconstruct(&RankSum { switches, n: n as usize }, budget)?.remove(0))
}

fn types_of_size_one(class: Class, filter: TypeFilter) -> Vec<IsomorphismType> {
    let mut types: Vec<_> = class.of_size_one().iter().map(|h| h.isomorphism_type()).collect();
    types.retain(|&t| filter.keeps(t));
    types.sort_unstable();
    types
}

/// How much of a class a filter keeps, which decides the method and the limit.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Scope {
    Everything,
    PartOfType,
    /// One type, or none.
    WholeType,
}

impl Scope {
    fn of(class: Class, filter: TypeFilter) -> Self {
        let TypeFilter { order2, order3, rank } = filter;
        if !class.switches().loops {
            let has_torsion = order2.max(order3) > Some(0);
            return if has_torsion || rank.is_some() { Self::WholeType } else { Self::Everything };
        }
        match (order2, order3, rank) {
            (None, None, None) => Self::Everything,
            (Some(_), Some(_), Some(_)) => Self::WholeType,
            _ => Self::PartOfType,
        }
    }

    fn allow(self, n: u64, budget: &Budget) -> Result<()> {
        if self != Self::PartOfType {
            return Ok(());
        }
        let what = format_args!("size {n}, without all three of order2, order3 and rank,");
        budget.allow(Limit::DistributionSize, n, what)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The public counts are checked against outside values in `tests/counts.rs`.
    #[test]
    fn the_types_of_a_filter_are_sorted_and_share_out_its_count() {
        let budget = Budget::default();
        let filters = [
            TypeFilter::ANY,
            TypeFilter { order2: Some(1), ..TypeFilter::ANY },
            TypeFilter { order3: Some(0), rank: Some(2), ..TypeFilter::ANY },
        ];
        for (class, filter) in Class::ALL.into_iter().flat_map(|c| filters.map(|f| (c, f))) {
            for n in [1, 2, 3, 12, 25] {
                let count = |filter| subgroups(class, n, filter, &budget).unwrap();
                let types = by_type(class, n, filter, &budget).unwrap();
                assert!(types.is_sorted_by(|s, t| s.0 < t.0));
                assert!(types.iter().all(|(t, c)| c.bits() > 0 && *c == count((*t).into())));
                assert_eq!(types.iter().map(|(_, c)| c).sum::<BigUint>(), count(filter));
            }
        }
    }
}
