//! Every record of tests/data/lattice.json.

use psl2z::Subgroup;
use serde_json::json;

use crate::common::slow::conjugacy_class;
use crate::{budget, common, from_record, slow};

#[test]
fn subgroups_of_finite_index_agree_with_sage() {
    let records = common::reference("lattice")["finite_index"].as_array().unwrap().clone();
    assert_eq!(records.len(), 26);
    for record in records {
        let (h, budget) = (from_record(&record["graph"]), budget());
        let lattice = h.overgroups(&budget).unwrap();
        let indices = Vec::from_iter(lattice.subgroups.iter().map(Subgroup::size));
        assert_eq!(json!(indices), record["overgroup_indices"]);
        assert!(lattice.subgroups.contains(&from_record(&record["congruence_closure"])));
        assert_eq!(h.normalizer(&budget).unwrap(), from_record(&record["normalizer"]));
        assert_eq!(h.mirror(&budget).unwrap(), from_record(&record["mirror"]));
        let symmetry = h.symmetry(&budget).unwrap();
        assert_eq!(json!(symmetry.automorphisms), record["symmetry"]["automorphisms"]);
        assert_eq!(symmetry.is_reflexible, record["symmetry"]["is_reflexible"]);
        let monodromy = h.monodromy(&budget).unwrap().unwrap();
        assert_eq!(monodromy.order.to_string(), record["monodromy"]["order"]);
        assert_eq!(monodromy.is_primitive, record["monodromy"]["is_primitive"]);
    }
}

#[test]
fn subgroups_of_infinite_index_agree_with_direct_methods() {
    let records = common::reference("lattice")["infinite_index"].as_array().unwrap().clone();
    assert_eq!(records.len(), 36);
    for record in records {
        let words: Vec<String> = serde_json::from_value(record["generators"].clone()).unwrap();
        let (h, budget) = (slow::generated(&words), budget());
        assert_eq!(json!(h.symmetry(&budget).unwrap().automorphisms), record["automorphisms"]);
        let is_almost_malnormal = h.malnormality(&budget).unwrap().is_almost_malnormal;
        assert_eq!(is_almost_malnormal, record["is_almost_malnormal"], "{words:?}");
        if record["silhouette"].is_null() {
            assert!(h.isomorphism_type().rank < 2);
        } else {
            let expected = conjugacy_class(&from_record(&record["silhouette"]));
            assert_eq!(conjugacy_class(&h.silhouette(&budget).unwrap()), expected);
        }
    }
}
