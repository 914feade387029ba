use psl2z::{ErrorKind, FareySymbol, Limit, Limits, Pairing};

use super::*;

fn symbol(fractions: &[impl AsRef<str>], labels: &[i64]) -> psl2z::Result<FareySymbol> {
    let fractions = Vec::from_iter(fractions.iter().map(|x| point(x.as_ref())));
    let pairings: Result<Vec<_>, _> = labels.iter().map(|&x| Pairing::from_label(x)).collect();
    FareySymbol::new(&fractions, &pairings?, &budget())
}

fn symbol_of(h: &Subgroup) -> FareySymbol {
    h.farey_symbol(&budget()).unwrap().unwrap()
}

fn folded(symbol: &FareySymbol) -> Subgroup {
    Subgroup::generated_by(&Vec::from_iter(symbol.matrices().map(Element::from)), &budget())
        .unwrap()
}

/// Checks the symbol of `h` against the definition.
fn check(h: &Subgroup) {
    let symbol = symbol_of(h);
    let partners = partners(&symbol);
    let fractions = Vec::from_iter(symbol.fractions());
    let mut corners = vec![[BigInt::from(-1), BigInt::ZERO]];
    corners.extend(fractions.iter().map(|x| terms(x).map(BigInt::clone)));
    corners.push([1.into(), BigInt::ZERO]);
    let ends = |side: usize| [corners[side].each_ref(), corners[side + 1].each_ref()];
    assert_eq!(symbol.pairings().len(), fractions.len() + 1);
    for (side, (g, &pairing)) in symbol.matrices().zip(symbol.pairings()).enumerate() {
        let ([x, y], partner) = (ends(side), partners[side]);
        assert_eq!(y[0] * x[1] - x[0] * y[1], 1.into());
        assert_eq!((symbol.pairings()[partner], partners[partner]), (pairing, side));
        assert!(takes(&g, y, ends(partner)[0]));
        let (order, image) = match pairing {
            Pairing::Even => (Some(2), y),
            Pairing::Odd => (Some(3), [&(x[0] + y[0]), &(x[1] + y[1])]),
            Pairing::Free(_) => (None, ends(partner)[1]),
        };
        assert!(takes(&g, x, image));
        assert_eq!((g.order(), partner == side), (order, order.is_some()));
    }
    assert_eq!(Some(symbol.index()), h.index());
    assert_eq!(folded(&symbol), *h);
    assert_eq!(symbol.subgroup(&budget()).unwrap(), *h);
    assert_eq!(FareySymbol::new(&fractions, symbol.pairings(), &budget()).unwrap(), symbol);
}

#[test]
fn the_matrices_pair_the_sides_and_fold_back_at_every_small_index() {
    // The sum of the first eleven terms of OEIS A005133.
    assert_eq!(
        all_up_to(Class::FiniteIndex, 11).map(|h| check(&h)).count(),
        1 + 1 + 4 + 8 + 5 + 22 + 42 + 40 + 120 + 265 + 286
    );
}

#[test]
fn and_for_large_subgroups() {
    for (size, seed) in [(100, 1), (101, 2), (1000, 3), (20_000, 4)] {
        check(&random(Class::FiniteIndex, size, seed));
    }
    check(&random(Class::FreeFiniteIndex, 6000, 5));
    for text in ["Gamma0(2310)", "Gamma^0(997)", "Gamma1(40)", "Gamma(17)"] {
        check(&read(text));
    }
    // These fractions pass 64 bits.
    check(&thin(300));
}

#[test]
fn the_symbols_of_sage_give_its_matrices_and_its_subgroups() {
    for case in cases("cusps") {
        let (h, farey) = (graph_of(&case), &case["farey"]);
        let fractions: Vec<String> = parsed(&farey["fractions"]);
        let symbol = symbol(&fractions, &parsed::<Vec<i64>>(&farey["pairings"])).unwrap();
        let matrices = parsed::<Vec<_>>(&farey["matrices"]).into_iter();
        assert!(symbol.matrices().eq(matrices.map(|g| Matrix::new(rows(g)).unwrap())));
        assert_eq!(symbol.subgroup(&budget()).unwrap(), h);
        check(&h);
    }
}

#[test]
fn the_smallest_groups_get_the_symbols_that_sage_gives() {
    for (h, fractions, labels) in [
        ("a, b", &["0/1"][..], &[-2, -3][..]),
        ("b, aba", &["0/1"], &[-3, -3]),
        ("Gamma0(2)", &["0/1", "1/1"], &[1, -2, 1]),
        ("Gamma0(13)", &["0/1", "1/3", "1/2", "2/3", "1/1"], &[1, -3, -2, -2, -3, 1]),
    ] {
        assert_eq!(symbol_of(&read(h)), symbol(fractions, labels).unwrap(), "{h}");
    }
    assert_eq!(read("abaB").farey_symbol(&budget()), Ok(None));
}

#[test]
fn a_symbol_may_lie_anywhere_on_the_line() {
    for n in -7..=7 {
        let fractions = [(2 * n, 2), (2 * n + 1, 2), (n + 1, 1), (n + 2, 1)];
        let fractions = fractions.map(|(p, q)| format!("{p}/{q}"));
        for labels in [[7, -3, 7, -2, -3], [-2, 1, 2, 1, 2], [-3, 5, -2, -2, 5]] {
            let symbol = symbol(&fractions, &labels).unwrap();
            assert_eq!(symbol.subgroup(&budget()).unwrap(), folded(&symbol));
        }
        for labels in [[-2, -3], [-3, -2], [-3, -3]] {
            let symbol = symbol(&[format!("{n}/1")], &labels).unwrap();
            assert_eq!(symbol.subgroup(&budget()).unwrap(), folded(&symbol));
        }
    }
    let far = BigInt::from(10).pow(40);
    let symbol = symbol(&[format!("{far}/1"), format!("{}/1", &far + 1)], &[-2, -2, -3]).unwrap();
    let h = symbol.subgroup(&budget()).unwrap();
    assert!(h.index() == Some(4) && symbol.matrices().all(|g| is_member(&h, &g)));
}

#[test]
fn the_fractions_are_small() {
    let largest = |h: &Subgroup| {
        let height =
            |x: RationalPoint| x.numerator().magnitude().max(x.denominator().magnitude()).clone();
        u64::try_from(symbol_of(h).fractions().map(height).max().unwrap()).unwrap()
    };
    // No symbol can do with much less than the square root of the index.
    assert!(largest(&named(Family::Gamma0, 100_003)) <= 2 * 100_003u64.isqrt());
    assert!(largest(&read("Gamma^0(10007)")) < 2_000);
    assert!(largest(&random(Class::FiniteIndex, 10_000, 0)) < 10_000);
}

#[test]
fn long_fractions_are_refused_before_they_are_found() {
    let error = thin(100_000).farey_symbol(&budget()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::LimitExceeded(Limit::AnswerLetters));

    // The limit on one integer is right to a few digits.
    let h = thin(1000);
    let entries = symbol_of(&h).matrices().flat_map(|g| g.entries().clone()).collect::<Vec<_>>();
    let longest = entries.as_flattened().iter().map(|x| x.magnitude().to_string().len() as u64);
    let longest = longest.max().unwrap();
    let within =
        |digits| h.farey_symbol(&Budget::new(Limits::default().with(Limit::Digits, digits)));
    assert_eq!(within(longest - 1).unwrap_err().kind(), ErrorKind::LimitExceeded(Limit::Digits));
    assert!(within(longest + 3).is_ok());
}

#[test]
fn a_faulty_symbol_is_refused_with_its_side() {
    let faults: [(&[&str], &[i64], &str); 13] = [
        (&[], &[-2], "a Farey symbol needs a fraction"),
        (&["0/1", "oo"], &[1, -2, 1], "fraction 2 is infinite"),
        (&["0/1", "1/1"], &[1, 1], "there are 2 pairings for 3 sides"),
        (&["1/2", "1/1"], &[1, -2, 1], "side 1, from -oo to 1/2: the first fraction must be"),
        (&["0/1", "1/2"], &[1, -2, 1], "side 3, from 1/2 to oo: the last fraction must be"),
        (&["1/1", "0/1"], &[1, -2, 1], "side 2, from 1/1 to 0/1: the fractions must increase"),
        (&["0/1", "0/1"], &[1, -2, 1], "side 2, from 0/1 to 0/1: the fractions must increase"),
        (&["0/1", "1/3", "1/1"], &[1, 2, 2, 1], "side 3, from 1/3 to 1/1: its ends p/q and r/s"),
        (&["0/1", "1/1"], &[-2, 4, -3], "side 2, from 0/1 to 1/1: no other side has its label 4"),
        (&["0/1", "1/1", "2/1"], &[1, 2, 2, 2], "side 4, from 2/1 to oo: its label 2 already"),
        (&["0/1", "1/1"], &[1, -1, 1], "-1 is not a pairing"),
        (&["0/1"], &[-2, -2], "side 1, from -oo to 0/1: with one fraction"),
        (&["0/1"], &[1, 1], "side 1, from -oo to 0/1: with one fraction"),
    ];
    for (fractions, labels, message) in faults {
        let error = symbol(fractions, labels).unwrap_err();
        assert!(error.to_string().starts_with(message), "{error}");
        assert_eq!(error.kind(), ErrorKind::InvalidGraph);
    }
}
