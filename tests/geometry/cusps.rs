use common::slow::{self, Dice};
use num_integer::Integer;
use psl2z::{CuspReduction, ErrorKind};

use super::*;

/// Reduces the points, and checks each answer against the list of cusps and the definition.
fn reduce(h: &Subgroup, points: &[RationalPoint]) -> Vec<Option<CuspReduction>> {
    let (cusps, answers) =
        (h.cusps(&budget()).unwrap(), h.reduce_cusps(points, &budget()).unwrap());
    assert_eq!(answers.len(), points.len());
    for (x, answer) in points.iter().zip(&answers) {
        let Some(CuspReduction { class, representative, width, matrix, .. }) = answer else {
            continue;
        };
        let cusp = &cusps[*class];
        assert_eq!(
            (terms(representative), *width),
            ([&cusp.numerator, &cusp.denominator], cusp.width)
        );
        assert!(takes(matrix, terms(x), terms(representative)) && is_member(h, matrix), "{x}");
        assert!(x != representative || matrix.order() == Some(1));
    }
    answers
}

fn image_of_infinity(g: &Rows) -> RationalPoint {
    RationalPoint::new(g[0][0].clone(), g[1][0].clone(), &budget()).unwrap()
}

#[test]
fn classes_and_widths_are_those_of_sage() {
    for case in cases("cusps") {
        let points = Vec::from_iter(parsed::<Vec<String>>(&case["cusps"]).iter().map(|x| point(x)));
        let answers = Vec::from_iter(reduce(&graph_of(&case), &points).into_iter().flatten());
        let first = |x: &CuspReduction| answers.iter().position(|y| y.class == x.class).unwrap();
        assert_eq!(
            Vec::from_iter(answers.iter().map(first)),
            parsed::<Vec<usize>>(&case["first_equivalent"])
        );
        assert_eq!(
            Vec::from_iter(answers.iter().map(|x| x.width)),
            parsed::<Vec<u64>>(&case["widths"])
        );
    }
}

#[test]
fn a_point_is_a_cusp_exactly_when_a_parabolic_member_fixes_it() {
    let mut dice = Dice::new(1);
    let larger = (0..20).map(|seed| random(Class::All, 30, seed));
    let (mut cusps, mut others) = (0, 0);
    for h in all_up_to(Class::All, 6).chain(larger) {
        let words = Vec::from_iter((0..12).map(|_| dice.word(14)));
        let points = words.iter().map(|g| image_of_infinity(slow::matrix(g).entries()));
        for (g, answer) in words.iter().zip(reduce(&h, &Vec::from_iter(points))) {
            let parabolic = |w| format!("{g}{}{}", "ab".repeat(w as usize), slow::inverse(g));
            let width = (1..=h.size()).find(|&w| slow::contains(&h, &parabolic(w)));
            assert_eq!(answer.map(|cusp| cusp.width), width, "{g} in {h:?}");
            *if width.is_some() { &mut cusps } else { &mut others } += 1;
        }
    }
    assert!(cusps > 500 && others > 500);
}

#[test]
fn fractions_of_thousands_of_digits_are_reduced() {
    let power = |base: i32, exponent| BigInt::from(base).pow(exponent);
    let fractions = [
        (power(3, 4000), power(2, 6000)),
        (power(-7, 2001), power(2, 5000) * 1009),
        (power(10, 3000), 1.into()),
        ((-1).into(), power(1009, 1000)),
    ];
    let points = fractions.map(|(p, q)| RationalPoint::new(p, q, &budget()).unwrap());
    // In Gamma0(p), the cusps equivalent to infinity are those whose denominator p divides.
    let classes =
        reduce(&named(Family::Gamma0, 1009), &points).into_iter().map(|x| x.unwrap().class);
    assert_eq!(Vec::from_iter(classes), [1, 0, 1, 0]);
    // The cusps of <S, T^3> include the multiples of 3, and no other integer.
    let integers = [0, 1, 2].map(|rest| RationalPoint::from(power(3, 4000) + rest));
    let found = reduce(&read("S, T^3"), &integers).into_iter().map(|cusp| cusp.is_some());
    assert_eq!(Vec::from_iter(found), [true, false, false]);
}

#[test]
fn a_fraction_is_put_in_lowest_terms() {
    let mut dice = Dice::new(2);
    let mut integer = |words: usize| {
        let size = (0..words).fold(BigInt::from(1), |x, _| (x << 32) + dice.below(1 << 32));
        size * [1, -1][dice.below(2)]
    };
    for i in 0..125 {
        let common = integer(i % 5 * 3);
        let (p, q): (BigInt, BigInt) =
            (integer(i / 5 % 5 * 4) * &common, integer(i / 25 * 4) * &common);
        let x = RationalPoint::new(p.clone(), q.clone(), &budget()).unwrap();
        assert_eq!(x.numerator() * &q, x.denominator() * &p);
        assert!(x.numerator().gcd(x.denominator()) == 1.into() && *x.denominator() > BigInt::ZERO);
        assert!(RationalPoint::new(p, 0.into(), &budget()).unwrap() == RationalPoint::infinity());
        assert_eq!(RationalPoint::new(0.into(), q, &budget()).unwrap().to_string(), "0/1");
    }
    let error = RationalPoint::new(0.into(), 0.into(), &budget()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::InvalidArgument);
}

#[test]
fn signs_and_regularity_follow_the_congruences_that_define_gamma1() {
    let mut dice = Dice::new(3);
    for level in [3, 4, 5, 8, 12] {
        let is_inside =
            |g: &Rows| [&g[0][0] - 1, g[1][0].clone()].iter().all(|x| x % level == BigInt::ZERO);
        let h = unipotent_lift(&named(Family::Gamma1, level), level);
        let mut irregular = 0;
        for _ in 0..60 {
            let g = slow::matrix(&dice.word(30)).entries().clone();
            let points = [image_of_infinity(&g)];
            let cusp = h.reduce_cusps(&points, &budget()).unwrap().remove(0).unwrap();
            assert_eq!(reduce(h.image(), &points)[0].as_ref(), Some(&cusp.reduction));
            assert!(is_inside(&with_sign(&cusp.reduction.matrix, cusp.sign)));
            let turn = rows([[1, cusp.reduction.width as i64], [0, 1]]);
            assert_eq!(cusp.is_regular, is_inside(&times(&times(&g, &turn), &inverse(&g))));
            irregular += u32::from(!cusp.is_regular);
        }
        assert_eq!(irregular > 0, level == 4);
    }
}

#[test]
fn the_irregular_cusps_are_as_many_as_in_sage() {
    for case in cases("forms") {
        let h = lift(parsed::<Vec<_>>(&case["generators"]).into_iter().map(rows));
        let cusps = h.image().cusps(&budget()).unwrap().into_iter();
        let points =
            cusps.map(|x| RationalPoint::new(x.numerator, x.denominator, &budget()).unwrap());
        let answers = h.reduce_cusps(&Vec::from_iter(points), &budget()).unwrap();
        assert_eq!(
            answers.iter().flatten().filter(|x| !x.is_regular).count(),
            case["irregular_cusps"]
        );
    }
}
