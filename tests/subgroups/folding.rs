//! From generators and graphs to subgroups, and back to a basis.

use psl2z::{Budget, Element, ErrorKind, Family, Limit, Limits, Subgroup};

use crate::common::slow::{self, Dice};
use crate::{budget, element, generated, named, shapes, specimens};

#[test]
fn folding_agrees_with_the_rules_applied_one_at_a_time() {
    let mut dice = Dice::new(1);
    for _ in 0..1500 {
        let g = dice.word(4);
        let count = 1 + dice.below(4);
        let generator = |_| match (dice.word(8), dice.below(4)) {
            (u, torsion @ 0..2) => slow::inverse(&u) + ["a", "b"][torsion] + &u,
            (word, _) => word,
        };
        let words = (0..count).map(generator).map(|w| slow::reduce(&(slow::inverse(&g) + &w + &g)));
        let words = Vec::from_iter(words);
        assert_eq!(generated(&words), slow::fold(&words), "{words:?}");
    }
}

#[test]
fn a_basis_folds_back_and_has_the_orders_of_the_type() {
    for h in specimens() {
        let (basis, t) = (h.basis(&budget()).unwrap(), h.isomorphism_type());
        let orders = [(Some(2), t.order2), (Some(3), t.order3), (None, t.rank)];
        let orders = orders.map(|(order, count)| vec![order; count as usize]).concat();
        assert_eq!(Vec::from_iter(basis.iter().map(|g| g.order)), orders);
        assert!(basis.iter().all(|g| g.word.matrix().order() == g.order));
        let words = Vec::from_iter(basis.iter().map(|g| Element::from(g.word.clone())));
        let matrices = Vec::from_iter(basis.iter().map(|g| Element::from(g.word.matrix())));
        for generators in [words, matrices] {
            assert_eq!(Subgroup::generated_by(&generators, &budget()).unwrap(), h);
        }
    }
}

#[test]
fn reordering_inverting_and_multiplying_generators_change_nothing() {
    let mut dice = Dice::new(2);
    for h in specimens() {
        let mut words = slow::basis(&h);
        for _ in 0..2 * words.len() {
            let (i, j) = (dice.below(words.len()), dice.below(words.len()));
            words.swap(i, j);
            words[j] = slow::inverse(&words[j]);
            if i != j {
                words[i] = slow::reduce(&(words[i].clone() + &words[j]));
            }
        }
        words.insert(0, dice.product(&words, 3));
        assert_eq!(generated(&words), h);
    }
}

#[test]
fn a_join_is_generated_by_the_bases_together() {
    let (mut dice, all) = (Dice::new(3), specimens());
    for round in 0..1000 {
        // Moving the parts away from each other keeps the join from being the whole group.
        let part = |_| {
            let (h, g) = (&all[dice.below(all.len())], element(&dice.word(8)));
            h.conjugate(&g, &budget()).unwrap()
        };
        let parts = Vec::from_iter((0..round % 4).map(part));
        let words = Vec::from_iter(parts.iter().flat_map(slow::basis));
        assert_eq!(Subgroup::join(&parts, &budget()).unwrap(), generated(&words));
    }
}

#[test]
fn a_generator_that_needs_too_many_vertices_is_refused() {
    let generators = ["abaB", "(ab)^999999999999"].map(element);
    let error = Subgroup::generated_by(&generators, &budget()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::LimitExceeded(Limit::Letters));
    assert!(error.to_string().starts_with("generator 2: "), "{error}");

    let within = |vertices| Budget::new(Limits::default().with(Limit::Vertices, vertices));
    let fold = |vertices| Subgroup::generated_by(&[element("(ab)^50")], &within(vertices));
    assert_eq!(
        fold(100).unwrap(),
        shapes::ring(50, &[]).conjugate(&element("b"), &budget()).unwrap()
    );
    assert_eq!(fold(99).unwrap_err().kind(), ErrorKind::LimitExceeded(Limit::Vertices));
}

#[test]
fn a_huge_generator_is_taken_if_it_only_winds_round_known_cusps() {
    // 10^30 is 4 modulo 6.
    let k = format!("1{}", "0".repeat(30));
    for (huge, plain) in [
        (format!("(ab)^{k}"), "(ab)^4"),
        (format!("(ab)^-{k}*aB*(ab)^{k}"), "(ab)^-4*aB*(ab)^4"),
        (format!("BaBabaB*(ab)^{k}"), "BaBabaB*(ab)^4"),
    ] {
        assert_eq!(generated(&[&huge, "(ab)^6"]), generated(&[plain, "(ab)^6"]), "{huge}");
    }
}

#[test]
fn deep_graphs_need_no_deep_stack() {
    let h = generated(&["(ab)^200000", "(ab)^200001"]);
    assert_eq!(h, generated(&["ab"]));
    let cusp = shapes::ring(200_000, &[]);
    assert_eq!(cusp.geometry(&budget()).unwrap().cusp_widths, [200_000]);
    assert_eq!(generated(&slow::basis(&cusp)), cusp);
    let error = shapes::caterpillar(100_000).basis(&budget()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::LimitExceeded(Limit::AnswerLetters));
}

#[test]
fn the_numbering_of_a_graph_does_not_matter() {
    let mut dice = Dice::new(4);
    for h in specimens() {
        let mut names = Vec::from_iter(0..=h.size() as u32);
        (2..names.len()).for_each(|v| names.swap(v, 2 + dice.below(v - 1)));
        let [a, b] = [Vec::from_iter(h.a()), Vec::from_iter(h.b())].map(|ends| {
            let mut renamed = ends.clone();
            (1..).zip(ends).for_each(|(v, w)| renamed[names[v] as usize - 1] = names[w as usize]);
            renamed
        });
        assert_eq!(Subgroup::from_graph(&a, &b, &budget()).unwrap(), h);
    }
}

#[test]
fn an_invalid_graph_is_refused_with_the_vertex_and_the_rule() {
    let cases: [(&[u32], &[u32], &str, &str); 12] = [
        (&[], &[], "no vertex", "trivial subgroup"),
        (&[1, 2], &[1], "a has 2 entries", "one for each vertex"),
        (&[1, 3], &[2, 0], "a-edge from vertex 2", "from 1 to 2"),
        (&[1], &[u32::MAX], "b-edge from vertex 1", "from 1 to 1"),
        (&[2, 3, 1], &[1, 2, 3], "vertex 1", "a^2 = 1"),
        (&[1, 2, 3], &[3, 3, 0], "vertex 3", "at most one"),
        (&[1, 2, 3], &[2, 3, 0], "vertex 1", "b^3 = 1"),
        (&[1, 2], &[2, 1], "vertex 1", "b^3 = 1"),
        (&[1, 2, 3, 4], &[2, 3, 4, 1], "vertex 1", "b^3 = 1"),
        (&[1, 0], &[2, 0], "vertex 2", "no a-edge"),
        (&[2, 1], &[1, 0], "vertex 2", "no b-edge"),
        (&[3, 2, 1], &[1, 2, 3], "vertex 2", "connected"),
    ];
    for (a, b, place, rule) in cases {
        let error = Subgroup::from_graph(a, b, &budget()).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::InvalidGraph);
        assert!(error.to_string().contains(place) && error.to_string().contains(rule), "{error}");
    }
}

#[test]
fn every_question_can_be_cancelled() {
    let (h, k, g) = (named(Family::Gamma0, 7), named(Family::GammaUpper0, 7), [element("ab")]);
    let stopped = budget();
    stopped.cancel();
    for error in [
        Subgroup::generated_by(&g, &stopped).err(),
        Subgroup::from_graph(&[1], &[1], &stopped).err(),
        Subgroup::named(Family::Gamma, 3, &stopped).err(),
        Subgroup::join(&[h.clone(), k.clone()], &stopped).err(),
        h.intersection(&k, &stopped).err(),
        h.conjugate(&g[0], &stopped).err(),
        h.conjugator(&k, &stopped).err(),
        h.membership(&g, &stopped).err(),
        h.basis(&stopped).err(),
        h.geometry(&stopped).err(),
        h.cusps(&stopped).err(),
        h.cosets(&stopped).err(),
    ] {
        assert_eq!(error.map(|error| error.kind()), Some(ErrorKind::Interrupted));
    }
}
