//! Counts, samples and analyses subgroups with the library alone:
//!
//!     cargo run --example tour --no-default-features

use psl2z::sample::Sampler;
use psl2z::{Budget, Class, Membership, Result, TypeFilter, count, notation};

fn main() -> Result<()> {
    // Every computation takes a budget, which holds its limits and can stop it.
    let budget = Budget::default();

    for class in Class::ALL {
        let total = count::subgroups(class, 36, TypeFilter::ANY, &budget)?;
        println!("{class}: {total} subgroups of size 36");
    }

    let of_rank_2 = TypeFilter { rank: Some(2), ..TypeFilter::ANY };
    let sampler = Sampler::new(Class::FiniteIndex, 20, of_rank_2, &budget)?;
    let (seed, number) = (1, 0);
    let random = sampler.sample(seed, number, &budget)?;
    println!("\nA uniform subgroup of index 20 and free rank 2 has the basis");
    for generator in random.basis(&budget)? {
        println!("  {}", generator.word);
    }

    let h = notation::subgroup("Gamma0(11)", &budget)?;
    let geometry = h.geometry(&budget)?;
    println!(
        "\nGamma0(11) has genus {} and cusp widths {:?}",
        geometry.genus, geometry.cusp_widths
    );
    let elements = notation::elements("[[7, -2], [11, -3]], abaB", &budget)?;
    for (element, membership) in elements.iter().zip(h.membership(&elements, &budget)?) {
        let verb = if membership == Membership::Outside { "is not" } else { "is" };
        println!("  {} {verb} in it", element.matrix(&budget)?);
    }
    Ok(())
}
