//! A program written against release 1.0.0, which uses every public item of it. It must compile
//! and pass unchanged. The expected values are that release's own.

use std::fmt::{Debug, Display};
use std::hash::Hash;

use num_bigint::{BigInt, BigUint};
use psl2z::enumerate::{Listing, UpTo};
use psl2z::sample::Sampler;
use psl2z::statistics::{
    self, Asymptotics, Distribution, Estimate, Mean, Means, Probabilities, Row, Statistic,
};
use psl2z::{
    Budget, Class, CombinatorialType, Cusp, Element, Error, ErrorKind, Factor, Family, Generator,
    Geometry, IsomorphismType, Kind, Limit, Limits, Matrix, Membership, Result, Subgroup,
    TypeFilter, Word, count, notation,
};

/// Compiles only if each type has the traits.
macro_rules! implement {
    ($($($type:ty),+ => [$($bounds:tt)+];)*) => {$(
        const _: () = {
            const fn implements<T: Debug + Send + Sync + Unpin + 'static + $($bounds)+>() {}
            $(implements::<$type>();)+
        };
    )*};
}

implement! {
    Class, Kind, Family, UpTo, Statistic, IsomorphismType => [Copy + Eq + Hash];
    CombinatorialType, TypeFilter => [Copy + Eq + Hash + Default];
    IsomorphismType => [Ord];
    Limit, ErrorKind, Factor => [Copy + Eq];
    Subgroup, Word, Matrix => [Clone + Eq + Hash];
    Limits, Error, Generator, Geometry, Cusp, Membership => [Clone + Eq];
    Asymptotics, Means, Mean, Probabilities, Estimate => [Copy + PartialEq];
    Distribution, Row => [Clone + PartialEq];
    Class, Word, Matrix, Estimate => [Display];
    Budget, Limits, Word => [Default];
    Element => [Clone + From<Word> + From<Matrix>];
    Error => [std::error::Error];
    Sampler, Listing => [Sized];
}

#[cfg(feature = "server")]
const _: fn() -> std::process::ExitCode = psl2z::server::main;

#[test]
fn budgets_limits_and_errors() {
    use Limit::*;
    let limits = [
        (CountSize, "count_size"),
        (TableSize, "table_size"),
        (ConjugacySize, "conjugacy_size"),
        (SampleSize, "sample_size"),
        (EstimateSize, "estimate_size"),
        (DistributionSize, "distribution_size"),
        (Vertices, "vertices"),
        (Letters, "letters"),
        (Digits, "digits"),
        (Nesting, "nesting"),
        (DrawingVertices, "drawing_vertices"),
        (AnswerLetters, "answer_letters"),
        (BasisFactors, "basis_factors"),
        (ResponseVertices, "response_vertices"),
        (StreamVertices, "stream_vertices"),
        (BodyBytes, "body_bytes"),
    ];
    for (limit, name) in limits {
        assert_eq!((limit.name(), Limits::default().with(limit, 9)[limit]), (name, 9));
    }
    let budget = Budget::new(Limits::default().with(Vertices, 9));
    let kind = |text| notation::subgroup(text, &budget).unwrap_err().kind();
    assert_eq!(kind("Gamma(7)"), ErrorKind::LimitExceeded(Vertices));
    assert_eq!(kind("{}"), ErrorKind::InvalidDocument);
    assert_eq!(kind("abc"), ErrorKind::InvalidElement);
    assert_eq!(kind(r#"{"graph": {"a": [2], "b": [1]}}"#), ErrorKind::InvalidGraph);
    assert_eq!(notation::element("abc", &budget).unwrap_err().position(), Some(3));
    assert_eq!("some".parse::<Class>().unwrap_err().kind(), ErrorKind::UnknownClass);
    let kind = |class, n| Sampler::new(class, n, Default::default(), &budget).unwrap_err().kind();
    assert_eq!(kind(Class::All, 0), ErrorKind::InvalidArgument);
    assert_eq!(kind(Class::FreeFiniteIndex, 5), ErrorKind::EmptyClass);
    let refusal = count::conjugacy_classes(Class::All, 5, &budget).unwrap_err();
    assert_eq!(refusal.kind(), ErrorKind::NotApplicable);
    budget.cancel();
    assert_eq!(notation::subgroup("ab", &budget).unwrap_err().kind(), ErrorKind::Interrupted);
}

#[test]
fn counts_samples_and_listings() -> Result<()> {
    let budget = Budget::default();
    let all: [Class; 6] = Class::ALL;
    let counted = all.map(|class| match class {
        Class::All => 167u32,
        Class::CyclicallyReduced => 126,
        Class::FiniteIndex => 22,
        Class::CyclicallyReducedFree => 13,
        Class::Free => 17,
        Class::FreeFiniteIndex => 5,
    });
    for (class, expected) in all.into_iter().zip(counted) {
        let found: BigUint = count::subgroups(class, 6, TypeFilter::ANY, &budget)?;
        assert_eq!(found, expected.into(), "{class}");
        assert_eq!(count::table(class, 6, Default::default(), &budget)?[5], found);
    }
    assert_eq!(count::conjugacy_classes(Class::FiniteIndex, 6, &budget)?, 8u8.into());
    assert_eq!(count::conjugacy_table(Class::FiniteIndex, 6, &budget)?[5], 8u8.into());

    let wanted = IsomorphismType { order2: 0, order3: 0, rank: 2 };
    let filter = TypeFilter { order2: Some(0), order3: Some(0), rank: Some(2) };
    assert!(filter == wanted.into() && filter.keeps(wanted));
    let h = Sampler::new(Class::All, 6, filter, &budget)?.sample(1, 0, &budget)?;
    assert!(Class::FreeFiniteIndex.contains(&h));
    for (up_to, left) in [(UpTo::Equality, 4), (UpTo::Conjugacy, 2)] {
        let mut listing = Listing::new(Class::FiniteIndex, 6, filter, up_to, &budget)?;
        listing.skip(1, &budget)?;
        let rest = std::iter::from_fn(|| listing.next_subgroup(&budget).unwrap());
        assert_eq!(rest.count(), left);
    }
    Ok(())
}

#[test]
fn means_laws_and_growth() -> Result<()> {
    let (budget, class) = (Budget::default(), Class::FreeFiniteIndex);
    let near = |x: f64, y: f64| (x - y).abs() < 1e-7;
    let Asymptotics { asymptotic_log10, estimate, ratio, connected_probability, .. } =
        statistics::asymptotics(class, 6, &budget)?;
    assert!(near(estimate.unwrap().log10(), 5f64.log10()));
    assert!(near(asymptotic_log10.unwrap() + ratio.unwrap().log10(), 5f64.log10()));
    assert!(near(connected_probability.unwrap(), 1.0));

    let Means { order2, order3, rank, b_edges, log10_probability, .. } =
        statistics::means(class, 6, &budget)?;
    let Mean { mean, asymptotic_mean, .. } = rank;
    assert!(near(mean, 2.0) && asymptotic_mean > 0.0);
    assert!(near(order2.mean + order3.mean + b_edges.mean, 0.0));
    let Probabilities { finite_index, free, cyclically_reduced, .. } = log10_probability;
    assert!([finite_index, free, cyclically_reduced].iter().all(|p| near(p.unwrap(), 0.0)));

    use Statistic::*;
    for (of, only) in [(Order2, 0), (Order3, 0), (Rank, 2), (BEdges, 0)] {
        let Distribution { total, mean, variance, rows, .. } =
            statistics::distribution(class, 6, of, &budget)?;
        let Row { value, count, probability, at_most, at_least, .. } = rows[0].clone();
        let Row { log10_probability, log10_at_most, log10_at_least, .. } = rows[0];
        assert_eq!((value, &count, total), (only, &5u8.into(), 5u8.into()));
        assert_eq!([mean, variance], [only as f64, 0.0]);
        assert_eq!([probability, at_most, at_least], [1.0; 3]);
        assert_eq!([log10_probability, log10_at_most, log10_at_least], [0.0; 3]);
    }
    Ok(())
}

#[test]
fn elements() -> Result<()> {
    let budget = Budget::default();
    let rows = |entries: [[i32; 2]; 2]| entries.map(|row| row.map(BigInt::from));
    let t = Matrix::new(rows([[-1, -1], [0, -1]]))?;
    assert_eq!((t.entries(), t.order()), (&rows([[1, 1], [0, 1]]), None));
    let word: Word = Element::from(&t * &t).word(&budget)?;
    assert_eq!((word.to_string().as_str(), word.len(), word.is_empty()), ("abab", 4, false));
    assert_eq!(word.matrix(), notation::element("T^2", &budget)?.matrix(&budget)?);
    for (i, g) in notation::elements("1, b, ab, abaB", &budget)?.iter().enumerate() {
        let place = match g.matrix(&budget)?.kind() {
            Kind::Identity => 0,
            Kind::Elliptic => 1,
            Kind::Parabolic => 2,
            Kind::Hyperbolic => 3,
        };
        assert_eq!(place, i);
    }
    Ok(())
}

#[test]
fn subgroups() -> Result<()> {
    let budget = Budget::default();
    use Family::*;
    let [principal, h, gamma1, upper, upper1] = [Gamma, Gamma0, Gamma1, GammaUpper0, GammaUpper1]
        .map(|family| Subgroup::named(family, 2, &budget).unwrap());
    assert!(h == gamma1 && upper == upper1 && h.contains_subgroup(&principal));
    assert_eq!(h.intersection(&upper, &budget)?, principal);
    assert_eq!(Subgroup::join(&[h.clone(), upper.clone()], &budget)?.size(), 1);
    let g: Word = h.conjugator(&upper, &budget)?.unwrap();
    assert_eq!(h.conjugate(&g.into(), &budget)?, upper);

    assert_eq!(
        (h.a().len(), h.index(), h.is_free(), h.is_cyclically_reduced()),
        (3, Some(3), false, true)
    );
    let (a, b): (Vec<u32>, Vec<u32>) = (h.a().collect(), h.b().collect());
    assert_eq!(Subgroup::from_graph(&a, &b, &budget)?, h);
    let pieces = CombinatorialType {
        size: 3,
        a_edges: 1,
        b_edges: 0,
        a_loops: 1,
        b_loops: 0,
        b_triangles: 1,
    };
    assert!(h.combinatorial_type() == pieces && pieces.is_realizable());
    assert_eq!(h.isomorphism_type(), IsomorphismType { order2: 1, order3: 0, rank: 1 });

    let (generators, orders): (Vec<Element>, Vec<Option<u8>>) = h
        .basis(&budget)?
        .into_iter()
        .map(|Generator { word, order, .. }| (word.into(), order))
        .unzip();
    assert_eq!(orders, [Some(2), None]);
    assert_eq!(Subgroup::generated_by(&generators, &budget)?, h);
    let verdicts = h.membership(&notation::elements("T^3, S", &budget)?, &budget)?;
    let products = verdicts.into_iter().map(|verdict| match verdict {
        Membership::Outside => None,
        Membership::Inside(product) => Some(product),
    });
    assert!(products.eq([Some(Ok(vec![Factor { generator: 1, power: 3 }])), None]));

    let Geometry { genus, cusp_widths, funnels, level, is_congruence, is_normal, .. } =
        h.geometry(&budget)?;
    assert_eq!((genus, cusp_widths, funnels, level), (0u64, vec![1u64, 2], 0u64, Some(2u8.into())));
    assert!(is_congruence && !is_normal);
    let Cusp { numerator, denominator, width, .. } = h.cusps(&budget)?.remove(0);
    assert_eq!((numerator, denominator, width), (1.into(), BigInt::ZERO, 1u64));
    assert_eq!(h.cosets(&budget)?.iter().map(Word::len).collect::<Vec<_>>(), [0, 1, 1]);

    type Export = fn(&Subgroup, &Budget) -> Result<String>;
    let exports: [Export; 4] = [notation::svg, notation::dot, notation::gap, notation::sage];
    for (export, mark) in exports.into_iter().zip(["<svg", "digraph", ":=", "ArithmeticSubgroup"]) {
        assert!(export(&h, &budget)?.contains(mark), "{mark}");
    }
    Ok(())
}
