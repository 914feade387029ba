//! What a filter implies in a class, whatever the size.
//!
//! The quotient surface of a subgroup has rank + 1 - 2 genus ends, and at least one. At finite index
//! the ends are the cusps, so any two of rank, genus and cusps give the third.

use std::ops::Range;

use crate::{Class, Error, ErrorKind, Result, SignatureFilter, TypeFilter};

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

impl SignatureFilter {
    /// Whether it gives a genus or a number of cusps, and so says more than a type.
    pub(crate) fn is_topological(self) -> bool {
        self.genus.is_some() || self.cusps.is_some()
    }

    /// Refuses a number of cusps in a class that has subgroups of infinite index.
    pub(crate) fn require_applicable(self, class: Class) -> Result<()> {
        if self.cusps.is_some() { class.require_only_cusps() } else { Ok(()) }
    }

    /// The genera that occur at this rank and that the filter keeps. If the filter
    /// [is topological](Self::is_topological) there is one at most.
    pub(crate) fn genera(self, rank: u64) -> Range<u64> {
        let genus = match (self.genus, self.cusps) {
            (None, None) => return 0..rank / 2 + 1,
            (Some(genus), None) => Some(genus).filter(|&genus| genus <= rank / 2),
            (genus, Some(cusps)) => {
                let twice = cusps.checked_sub(1).and_then(|cycles| rank.checked_sub(cycles));
                let implied = twice.filter(|twice| twice % 2 == 0).map(|twice| twice / 2);
                implied.filter(|&implied| genus.is_none_or(|genus| genus == implied))
            }
        };
        genus.map_or(0..0, |genus| genus..genus + 1)
    }

    /// The filter with all that it implies in `class` written in. `None` if its parts conflict.
    pub(crate) fn within(mut self, class: Class) -> Option<Self> {
        self.types = self.types.within(class)?;
        if let (None, Some(genus), Some(cusps)) = (self.types.rank, self.genus, self.cusps) {
            self.types.rank = Some(genus.checked_mul(2)?.checked_add(cusps.checked_sub(1)?)?);
        }
        if let Some(rank) = self.types.rank.filter(|_| self.is_topological()) {
            self.genus = Some(self.genera(rank).next()?);
        }
        Some(self)
    }

    /// Whether it gives a *whole type*: it leaves one unknown at most in the size formula, so that
    /// no size has two types that it keeps. The number of isolated b-edges is one of the unknowns.
    pub(crate) fn is_whole_type(self, class: Class) -> bool {
        self.within(class).is_none_or(|Self { types, .. }| {
            let open = [types.order2, types.order3, types.rank].into_iter().filter(Option::is_none);
            open.count() + usize::from(class.switches().b_edges) <= 1
        })
    }
}

impl Class {
    /// Refuses a class in which the ends of a subgroup need not be cusps.
    pub(crate) fn require_only_cusps(self) -> Result<()> {
        if !self.switches().b_edges {
            return Ok(());
        }
        let finite = if self.switches().loops { Self::FiniteIndex } else { Self::FreeFiniteIndex };
        let detail = format!(
            "the number of cusps applies at finite index only, and the class {self} has subgroups \
             of infinite index: use the class {finite}, or the genus"
        );
        Err(Error::new(ErrorKind::NotApplicable, detail))
    }
}
