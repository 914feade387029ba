//! The six classes of subgroups, as data: each is a name and three switches.

use std::fmt;
use std::str::FromStr;

use crate::error::excerpt;
use crate::{Error, ErrorKind, Result, Subgroup};

/// A class of finitely generated subgroups.
///
/// ```
/// use psl2z::Class;
///
/// assert_eq!("Finite_Index".parse(), Ok(Class::FiniteIndex));
/// assert_eq!("fr-fi".parse::<Class>()?.to_string(), "free-finite-index");
/// # Ok::<(), psl2z::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Class {
    /// Every finitely generated subgroup.
    All,
    /// Those whose Stallings graph is cyclically reduced.
    CyclicallyReduced,
    /// Those of finite index, which is then their size.
    FiniteIndex,
    /// The non-trivial free subgroups whose graph is cyclically reduced.
    CyclicallyReducedFree,
    /// The non-trivial free subgroups.
    Free,
    /// The free subgroups of finite index.
    FreeFiniteIndex,
}

/// What the Stallings graphs of a class may contain.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Switches {
    /// a-loops and b-loops, that is, torsion.
    pub loops: bool,
    /// Isolated b-edges, which make the index infinite.
    pub b_edges: bool,
    /// A base vertex that lacks its a-edge or its b-edges.
    pub open_base: bool,
}

impl Class {
    /// The six classes.
    pub const ALL: [Self; 6] = [
        Self::All,
        Self::CyclicallyReduced,
        Self::FiniteIndex,
        Self::CyclicallyReducedFree,
        Self::Free,
        Self::FreeFiniteIndex,
    ];

    const fn row(self) -> (&'static str, &'static str, Switches) {
        let (name, alias, loops, b_edges, open_base) = match self {
            Self::All => ("all", "all", true, true, true),
            Self::CyclicallyReduced => ("cyclically-reduced", "cr", true, true, false),
            Self::FiniteIndex => ("finite-index", "fi", true, false, false),
            Self::CyclicallyReducedFree => ("cyclically-reduced-free", "cr-fr", false, true, false),
            Self::Free => ("free", "fr", false, true, true),
            Self::FreeFiniteIndex => ("free-finite-index", "fr-fi", false, false, false),
        };
        (name, alias, Switches { loops, b_edges, open_base })
    }

    pub(crate) const fn name(self) -> &'static str {
        self.row().0
    }

    pub(crate) const fn alias(self) -> &'static str {
        self.row().1
    }

    pub(crate) const fn switches(self) -> Switches {
        self.row().2
    }

    /// Whether `subgroup` belongs to this class. The free classes leave out the trivial subgroup.
    pub fn contains(self, subgroup: &Subgroup) -> bool {
        let Switches { loops, b_edges, open_base } = self.switches();
        (loops || subgroup.is_free() && subgroup.size() > 1)
            && (b_edges || subgroup.index().is_some())
            && (open_base || subgroup.is_cyclically_reduced())
    }

    /// Refuses a class in which conjugate subgroups can have different sizes.
    pub(crate) fn require_cyclically_reduced(self) -> Result<()> {
        let reduced = match self {
            Self::All => Self::CyclicallyReduced,
            Self::Free => Self::CyclicallyReducedFree,
            _ => return Ok(()),
        };
        let detail = format!(
            "conjugate subgroups in the class {self} can have different sizes: use the class \
             {reduced}, which holds the smallest members of each conjugacy class"
        );
        Err(Error::new(ErrorKind::NotApplicable, detail))
    }

    /// The subgroups of size 1, which no general formula covers.
    pub(crate) fn of_size_one(self) -> Vec<Subgroup> {
        Subgroup::of_size_one().into_iter().filter(|h| self.contains(h)).collect()
    }
}

impl fmt::Display for Class {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl FromStr for Class {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let plain = |byte: u8| if byte == b'_' { b'-' } else { byte.to_ascii_lowercase() };
        let is = |name: &str| text.bytes().map(plain).eq(name.bytes());
        let known = Self::ALL.into_iter().find(|class| is(class.name()) || is(class.alias()));
        known.ok_or_else(|| {
            let names = Self::ALL.map(Self::name).join(", ");
            let detail = format!("there is no class \"{}\": use one of {names}", excerpt(text));
            Error::new(ErrorKind::UnknownClass, detail)
        })
    }
}
