//! The bound that tells how many primes determine a count.
//!
//! A count is at most the coefficient Nₙ of [`super::pairs`], which also counts the pairs that are
//! not connected. If a series G has no negative coefficient, its n-th is at most G(x)/xⁿ for every
//! x > 0. Take x = n^(1/2) for the a-structures and x = n^(1/3) for the b-structures, and
//! n! ≤ e √n (n/e)ⁿ. Each of the three terms of Nₙ is then at most
//!
//! ```text
//! e n^(3/2) (n/e)^(n/6) exp(L n^(1/2) + L n^(1/3) + P n^(2/3))
//! ```
//!
//! where L is 1 if loops are allowed and P is 1 if isolated b-edges are.

use std::f64::consts::LOG2_E;

use crate::class::Switches;

/// The number of subgroups of size `n` ≥ 1 is less than 2 to this power, which grows with `n`.
pub(crate) fn bits(switches: Switches, n: u64) -> u64 {
    let (loops, b_edges) = (f64::from(switches.loops), f64::from(switches.b_edges));
    let n = n as f64;
    let ln_term = 1.0
        + 1.5 * n.ln()
        + n / 6.0 * (n.ln() - 1.0)
        + loops * (n.sqrt() + n.cbrt())
        + b_edges * n.cbrt().powi(2);
    // Three terms need 1.585 bits more. The rest of the two dwarfs any rounding above.
    (ln_term * LOG2_E).ceil() as u64 + 2
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Class;

    /// The reference counts come from FLINT, so they do not rest on the bound.
    #[test]
    fn the_bound_holds_and_wastes_little() {
        let data: serde_json::Value =
            serde_json::from_str(include_str!("../../tests/data/counts.json")).unwrap();
        for class in Class::ALL {
            for (n, count) in (1..).zip(data["counts"][class.name()].as_array().unwrap()) {
                let count: num_bigint::BigUint = count.as_str().unwrap().parse().unwrap();
                let bound = bits(class.switches(), n);
                assert!(count.bits() <= bound, "{class} {n}");
                assert!(count.bits() == 0 || bound < count.bits() + 32, "{class} {n}");
                assert!(bound <= bits(class.switches(), n + 1));
            }
        }
    }
}
