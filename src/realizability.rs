//! Which types occur, and why the others do not.
//!
//! A cyclically reduced graph of size n with k isolated b-edges satisfies
//!
//! ```text
//! n = 6 (rank - 1) + 3 order2 + 4 order3 + 2 k
//! ```
//!
//! and an edge missing at the base weighs as much as a loop in its place. Every solution that
//! leaves no negative number of edges or triangles occurs. All the tests here take constant time.

use crate::class::Switches;
use crate::{Class, CombinatorialType, Error, ErrorKind, IsomorphismType, Result, TypeFilter};

/// The edges that the base vertex has, in a graph of two vertices or more.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Base {
    Closed,
    LacksA,
    LacksB,
}

impl Base {
    /// Those that `class` allows.
    pub fn of(class: Class) -> impl Iterator<Item = Self> {
        let allowed = if class.switches().open_base { 3 } else { 1 };
        [Self::Closed, Self::LacksA, Self::LacksB].into_iter().take(allowed)
    }

    /// How many vertices lack an a-edge, and how many lack a b-edge.
    pub fn lacks(self) -> (u64, u64) {
        (u64::from(self == Self::LacksA), u64::from(self == Self::LacksB))
    }
}

impl CombinatorialType {
    /// Whether the Stallings graph of some subgroup has this type. Constant time.
    ///
    /// For cyclically reduced graphs this is the realizability proposition of Bassino, Nicaud and
    /// Weil: the pieces of each letter cover the vertices, and there are at most two more loops
    /// than triangles. A letter whose pieces leave out one vertex, the base, counts as one more
    /// loop.
    ///
    /// ```
    /// use psl2z::CombinatorialType;
    ///
    /// let path = CombinatorialType { size: 2, a_edges: 1, b_loops: 2, ..Default::default() };
    /// assert!(path.is_realizable());
    /// let apart = CombinatorialType { size: 2, a_loops: 2, b_loops: 2, ..Default::default() };
    /// assert!(!apart.is_realizable());
    /// ```
    pub fn is_realizable(self) -> bool {
        let wide = i128::from;
        let size = wide(self.size);
        let (loops, triangles) = (wide(self.a_loops) + wide(self.b_loops), wide(self.b_triangles));
        let lack_a = size - wide(self.a_loops) - 2 * wide(self.a_edges);
        let lack_b = size - wide(self.b_loops) - 2 * wide(self.b_edges) - 3 * triangles;
        let covered = matches!((size, lack_a, lack_b), (1.., 0, 0 | 1) | (1.., 1, 0) | (1, 1, 1));
        covered && loops + lack_a + lack_b <= triangles + 2
    }

    /// The type of the graphs with this size, isomorphism type and base, if there are any.
    pub(crate) fn realizing(size: u64, t: IsomorphismType, base: Base) -> Option<Self> {
        let wide = i128::from;
        let (lack_a, lack_b) = base.lacks();
        let a_legs = wide(t.order2) + wide(lack_a);
        let b_legs = wide(t.order3) + wide(lack_b);
        let triangles = 2 * (wide(t.rank) - 1) + a_legs + b_legs;
        let found = Self {
            size,
            a_edges: ((wide(size) - a_legs) / 2).try_into().ok()?,
            b_edges: ((wide(size) - b_legs - 3 * triangles) / 2).try_into().ok()?,
            a_loops: t.order2,
            b_loops: t.order3,
            b_triangles: triangles.try_into().ok()?,
        };
        let halves_evenly = (wide(size) - a_legs) % 2 == 0;
        (halves_evenly && found.is_realizable()).then_some(found)
    }
}

/// What is left to do in a connected graph under construction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Remainder {
    /// The vertices reached so far that still need their a-edge.
    pub open_a: u64,
    /// Those that still need their b-edges.
    pub open_b: u64,
    /// The vertices not reached yet.
    pub unreached: u64,
    /// The loops and the independent cycles still to be made.
    pub wanted: TypeFilter,
    /// Whether isolated b-edges may be used.
    pub b_edges: bool,
}

impl Remainder {
    /// All of a graph of size `n` ≥ 2 but its base vertex. `None` if `filter` asks a free class
    /// for torsion.
    pub fn at_base(class: Class, n: u64, filter: TypeFilter, base: Base) -> Option<Self> {
        let (lack_a, lack_b) = base.lacks();
        Some(Self {
            open_a: 1 - lack_a,
            open_b: 1 - lack_b,
            unreached: n - 1,
            wanted: filter.within(class)?,
            b_edges: class.switches().b_edges,
        })
    }

    /// The loops and cycles that one way to finish the graph would add, if there is a way.
    ///
    /// With the part already built drawn as one vertex, the size formula becomes
    /// `unreached + 3 open_a + 4 open_b = 6 rank + 3 order2 + 4 order3 + 2 k`. Trading a later
    /// unknown for an earlier one never costs a triangle, so each need only be tried near its top.
    pub fn completion(self) -> Option<IsomorphismType> {
        let wide = u128::from;
        let (open_a, open_b, unreached) =
            (wide(self.open_a), wide(self.open_b), wide(self.unreached));
        if open_a + open_b == 0 && unreached > 0 {
            return None;
        }
        let TypeFilter { order2, order3, rank } = self.wanted;
        let given = |part: Option<u64>, weight: u128| weight * wide(part.unwrap_or(0));
        let spare = (unreached + 3 * open_a + 4 * open_b)
            .checked_sub(given(rank, 6) + given(order2, 3) + given(order3, 4))?;
        let most_a_loops = open_a + unreached;
        for (rank, spare) in near_top(rank, 6, spare, u128::MAX) {
            for (order2, spare) in near_top(order2, 3, spare, most_a_loops) {
                for (order3, spare) in near_top(order3, 4, spare, u128::MAX) {
                    let fits = if self.b_edges { spare % 2 == 0 } else { spare == 0 };
                    let ends = 2 * wide(rank) + wide(order2) + wide(order3);
                    if fits && wide(order2) <= most_a_loops && ends >= open_a + open_b {
                        return Some(IsomorphismType { order2, order3, rank });
                    }
                }
            }
        }
        None
    }
}

/// The given value, or else the five largest that `spare` can pay for, each with what it leaves.
fn near_top(
    given: Option<u64>,
    weight: u128,
    spare: u128,
    most: u128,
) -> impl Iterator<Item = (u64, u128)> {
    let top = if given.is_some() { 0 } else { (spare / weight).min(most) };
    (0..=top).rev().take(5).map(move |x| (given.unwrap_or(x as u64), spare - weight * x))
}

impl TypeFilter {
    /// The filter with a free class's lack of torsion written in. `None` if the two conflict.
    pub(crate) fn within(self, class: Class) -> Option<Self> {
        if class.switches().loops {
            return Some(self);
        }
        let torsion_free = [self.order2, self.order3].iter().all(|part| part.unwrap_or(0) == 0);
        torsion_free.then_some(Self { order2: Some(0), order3: Some(0), ..self })
    }
}

/// Refuses a size of 0.
pub(crate) fn require_size(n: u64) -> Result<()> {
    let detail = "the size is 0, but a Stallings graph has its base vertex: use 1 or more";
    if n == 0 { Err(Error::new(ErrorKind::InvalidArgument, detail)) } else { Ok(()) }
}

/// Refuses a size of 0, and a class that has no subgroup of size `n` that `filter` keeps.
pub(crate) fn require_nonempty(class: Class, n: u64, filter: TypeFilter) -> Result<()> {
    require_size(n)?;
    let occurs = match n {
        1 => class.of_size_one().iter().any(|h| filter.keeps(h.isomorphism_type())),
        _ => Base::of(class).any(|base| {
            let t = Remainder::at_base(class, n, filter, base).and_then(Remainder::completion);
            t.and_then(|t| CombinatorialType::realizing(n, t, base)).is_some()
        }),
    };
    if occurs {
        return Ok(());
    }
    let parts = [("order2", filter.order2), ("order3", filter.order3), ("rank", filter.rank)];
    let parts: Vec<_> =
        parts.iter().filter_map(|&(name, part)| Some(format!("{name} = {}", part?))).collect();
    let with = if parts.is_empty() { String::new() } else { format!(" with {}", parts.join(", ")) };
    let reason = obstacle(class, n, filter);
    let detail = format!("the class {class} has no subgroup of size {n}{with}: {reason}");
    Err(Error::new(ErrorKind::EmptyClass, detail))
}

/// The plainest condition that an empty class fails.
fn obstacle(class: Class, n: u64, filter: TypeFilter) -> String {
    let Switches { loops, b_edges, open_base } = class.switches();
    let Some(TypeFilter { order2, order3, rank }) = filter.within(class) else {
        return "a free subgroup has no factor of finite order, so order2 and order3 must be 0"
            .into();
    };
    let [l2, l3, r] = [order2, order3, rank].map(|part| i128::from(part.unwrap_or(0)));
    let (size, least) = (i128::from(n), 6 * (r - 1) + 3 * l2 + 4 * l3);
    let odd_one_out = order2.is_some() && (size - l2) % 2 != 0;
    let finite = rank == Some(0) && order2.is_some() && order3.is_some() && l2 + l3 < 2;
    if !loops && !b_edges && size % 6 != 0 {
        "the index of a free subgroup must be a multiple of 6".into()
    } else if !loops && rank == Some(0) {
        "the free classes leave out the trivial subgroup, so the rank must be at least 1".into()
    } else if !loops && n == 1 {
        "the free classes leave out the trivial subgroup, so the size must be at least 2".into()
    } else if n == 1 && b_edges {
        "the subgroups of size 1 have rank 0, and order2 and order3 at most 1".into()
    } else if odd_one_out && !open_base {
        let parity = if l2 % 2 == 0 { "even" } else { "odd" };
        format!("a-edges pair off the vertices that have no a-loop, so the size must be {parity}")
    } else if finite && l2 + l3 == 0 && b_edges {
        "that is the trivial subgroup, which has size 1".into()
    } else if finite && b_edges {
        "a finite subgroup is cyclically reduced only at size 1, so use the class all".into()
    } else if size < least {
        format!("the size must be at least 6 (rank - 1) + 3 order2 + 4 order3, here {least}")
    } else if !b_edges && order3.is_some() && (size - l3) % 3 != 0 {
        "triangles cover the vertices that have no b-loop, so 3 must divide size - order3".into()
    } else if !b_edges {
        "the index must equal 6 (rank - 1) + 3 order2 + 4 order3".into()
    } else if odd_one_out {
        let least = least + 3;
        format!(
            "when size - order2 is odd the base has no a-edge, and the size must be at least \
             6 (rank - 1) + 3 order2 + 4 order3 + 3, here {least}"
        )
    } else {
        format!(
            "an odd size needs one more a-loop{}, so it must be at least {}",
            if open_base { " or a base with no a-edge" } else { "" },
            least + 3
        )
    }
}
