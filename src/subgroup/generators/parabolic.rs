//! The parabolic generators, whose powers are the one kind of element that can be huge and still
//! have a short product.

use foldhash::HashMap;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::bezout;
use super::names::Names;
use super::products::{Product, Products};
use crate::budget::{Claim, Cost, Footprint};
use crate::group::{CompressedWord, Letter, Step};
use crate::subgroup::Vertex;
use crate::subgroup::labels::{Labels, Reader};
use crate::{Budget, Element, Kind, Matrix, Result};

/// A parabolic element as u Tᵐ u⁻¹. Its positive powers have the same u.
struct Parabolic {
    u: CompressedWord,
    m: BigInt,
}

impl Parabolic {
    /// The words of g³ and g⁴ show u and m, as they differ in that power of T alone.
    fn of(g: &Matrix, budget: &Budget) -> Result<Option<Self>> {
        let mut claim = budget.claim(g.footprint())?;
        let mut power = |k: u8| {
            let word = CompressedWord::of(&g.parabolic_power(&k.into()), budget)?;
            claim.add(word.footprint()).map(|()| word.0)
        };
        let (cube, fourth) = (power(3)?, power(4)?);
        let common = cube.iter().zip(&fourth).take_while(|(x, y)| x == y).count();
        Ok(match (cube.get(common), fourth.get(common)) {
            (Some(Step::Turn(k)), Some(Step::Turn(l))) => {
                Some(Self { u: CompressedWord(cube[..common].to_vec()), m: l - k })
            }
            _ => None,
        })
    }
}

fn matrix_if_parabolic(g: &Element, budget: &Budget) -> Result<Option<Matrix>> {
    let _copy = budget.claim(g.footprint())?;
    (g.kind() == Kind::Parabolic).then(|| g.matrix_of_any_length(budget)).transpose()
}

struct Powers {
    /// The shortest, with its m.
    shortest: (Product, BigInt),
    /// Enough of those with a small m to give all of them.
    small: Vec<(i64, Product)>,
}

pub(super) struct Parabolics<'a> {
    /// For each u, the generators and inverses of the form u Tᵐ u⁻¹.
    by_cusp: HashMap<CompressedWord, Powers>,
    _claim: Claim<'a>,
}

impl<'a> Parabolics<'a> {
    /// Lists them, and tells `products` of each that it is a number of laps round a cusp.
    pub fn new(
        names: &Names,
        reader: &Reader<Product, impl Fn(Vertex, Letter) -> Product>,
        products: &mut Products,
        budget: &'a Budget,
    ) -> Result<Self> {
        let (mut by_cusp, mut claim) = (HashMap::default(), budget.empty_claim());
        for &(_, place) in &names.by_length {
            let Some(matrix) = matrix_if_parabolic(&names.generators[place], budget)? else {
                continue;
            };
            for (matrix, power) in [(matrix.clone(), 1), (matrix.inverse(), -1)] {
                let Some(g) = Parabolic::of(&matrix, budget)? else { continue };
                let name = products.factor(place, power);
                if power == 1 {
                    learn_laps(&g, name, reader, products)?;
                }
                // A hash table is nearly half full, and holds its old and new blocks as it grows.
                let entry = Cost::of::<(CompressedWord, Powers, (i64, Product))>(4);
                claim.add(entry + g.u.footprint() + g.m.footprint())?;
                let (small, first) =
                    (g.m.to_i32(), Powers { shortest: (name, g.m), small: vec![] });
                let powers = by_cusp.entry(g.u).or_insert(first);
                small.into_iter().for_each(|m| bezout::learn(&mut powers.small, m.into(), name));
            }
        }
        products.status().map(|()| Self { by_cusp, _claim: claim })
    }

    /// The element as a power of one of them, or else as a product of powers of several at its cusp.
    pub fn power(
        &self,
        g: &Element,
        products: &mut Products,
        budget: &Budget,
    ) -> Result<Option<Product>> {
        if !self.by_cusp.is_empty()
            && let Some(matrix) = matrix_if_parabolic(g, budget)?
            && let Some(g) = Parabolic::of(&matrix, budget)?
            && let Some(Powers { shortest: (name, m), small }) = self.by_cusp.get(&g.u)
        {
            if g.m.is_multiple_of(m) {
                return Ok(Some(products.power(*name, &(g.m / m))));
            }
            if !small.is_empty() && g.m.is_multiple_of(&bezout::divisor(small).into()) {
                let multiply = |product, (name, times)| {
                    let factor = products.power(name, &times);
                    products.product(product, factor)
                };
                return Ok(Some(bezout::combination(small, g.m).into_iter().fold(0, multiply)));
            }
        }
        Ok(None)
    }
}

/// The member u Tᵐ u⁻¹ is conjugate to a number of laps round the cusp that u leads to.
fn learn_laps(
    g: &Parabolic,
    name: Product,
    reader: &Reader<Product, impl Fn(Vertex, Letter) -> Product>,
    products: &mut Products,
) -> Result<()> {
    let (v, u) = reader.read_steps(&g.u.0, products);
    let Some(journey) = reader.walker.turn(v, &g.m) else { return Ok(()) };
    let Some(laps) = (&g.m / journey.orbit.len()).to_i32() else { return Ok(()) };
    // The way from the base to the start of the cusp's cycle.
    let way = products.product(u, -reader.up_to(journey.start, &journey));
    let synonym = products.product_of([-way, name, way]);
    products.learn_synonym(reader.up_to(journey.orbit.end, &journey), laps.into(), synonym)
}
