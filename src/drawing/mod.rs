//! Pictures of a subgroup, in SVG.

mod domain;
mod graph;
mod plane;

pub use domain::{disc_svg, domain_svg};
pub use graph::svg;

use crate::budget::{Claim, Cost, Pace};
use crate::{IsomorphismType, Result, Subgroup};

/// The colours of the two letters. Their lightness differs too, for print and for every eye.
pub(crate) const A_COLOUR: &str = "#d55e00";
pub(crate) const B_COLOUR: &str = "#14467a";
const INK: &str = "#1a1a1a";

/// Room for a document whose layers have at most this many bytes, and for all that surrounds them.
fn blank_document(layers: usize, claim: &mut Claim) -> Result<String> {
    let bytes = layers + 2048;
    // Each layer is written apart first, in a text that may double as it grows.
    claim.add(Cost::of::<u8>(bytes + 2 * layers) + Cost::steps(bytes, Pace::Step))?;
    Ok(String::with_capacity(bytes))
}

/// One line that says what the subgroup is, such as `subgroup of index 3, isomorphic to C2 * F1`.
pub(crate) fn summary(subgroup: &Subgroup) -> String {
    let IsomorphismType { order2, order3, rank } = subgroup.isomorphism_type();
    let copies = |group: &str, count: u64| match count {
        0 => None,
        1 => Some(group.to_owned()),
        _ => Some(format!("{group}^*{count}")),
    };
    let free = (rank > 0).then(|| format!("F{rank}"));
    let factors =
        Vec::from_iter([copies("C2", order2), copies("C3", order3), free].into_iter().flatten());
    if factors.is_empty() {
        return "the trivial subgroup of PSL2(Z)".to_owned();
    }
    let index = subgroup.index().map_or("infinite index".to_owned(), |n| format!("index {n}"));
    format!("a subgroup of PSL2(Z) of {index}, isomorphic to {}", factors.join(" * "))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::budget::audit::audit;
    use crate::{Budget, notation};

    #[test]
    fn pictures_claim_what_they_use() {
        for text in ["Gamma0(997)", "Gamma(11)", "T^400", "(abaB)^100", "S, T^3"] {
            let h = notation::subgroup(text, &Budget::default()).unwrap();
            audit(|budget| domain_svg(&h, budget));
            audit(|budget| disc_svg(&h, budget));
        }
        let h = notation::subgroup("T^300", &Budget::default()).unwrap();
        audit(|budget| svg(&h, budget));
    }
}
