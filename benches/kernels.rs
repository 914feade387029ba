//! The inner loops, without HTTP. `PSL2Z_KERNEL=avx2` or `portable` measures the other arithmetic.

#![allow(missing_docs, reason = "criterion_group! makes a public function")]

use criterion::{Criterion, criterion_group, criterion_main};
use psl2z::enumerate::{Listing, UpTo};
use psl2z::sample::Sampler;
use psl2z::statistics::{self, Statistic};
use psl2z::{Budget, Class, SignatureFilter, Subgroup, TypeFilter, count, notation};

const ANY: TypeFilter = TypeFilter::ANY;

/// Registers `work`, which gets a new budget each time.
fn bench<T>(c: &mut Criterion, name: &str, mut work: impl FnMut(&Budget) -> psl2z::Result<T>) {
    c.bench_function(name, |b| b.iter(|| work(&Budget::default()).unwrap()));
}

fn counting(c: &mut Criterion) {
    bench(c, "count/one/10000", |budget| count::subgroups(Class::All, 10_000, ANY, budget));
    bench(c, "count/table/2000", |budget| count::table(Class::All, 2000, ANY, budget));
    bench(c, "count/conjugacy/2000", |b| count::conjugacy_classes(Class::FiniteIndex, 2000, b));
    bench(c, "count/law/300", |b| statistics::distribution(Class::All, 300, Statistic::Rank, b));
    bench(c, "count/genus-law/600", |budget| {
        statistics::distribution(Class::FreeFiniteIndex, 600, Statistic::Genus, budget)
    });
    let tori = SignatureFilter::ANY.with_genus(1);
    bench(c, "count/genus-table/1000", |budget| {
        count::table_by_signature(Class::All, 1000, tori, UpTo::Equality, budget)
    });
    bench(c, "count/genus-conjugacy/600", |budget| {
        count::by_signature(Class::FiniteIndex, 600, tori, UpTo::Conjugacy, budget)
    });
}

fn sampling(c: &mut Criterion) {
    let trees = TypeFilter { order2: Some(1000), order3: Some(100), rank: Some(0) };
    for (name, class, n, filter) in [
        ("sample/finite-index/1000", Class::FiniteIndex, 1000, ANY),
        ("sample/all/1000000", Class::All, 1_000_000, ANY),
        ("sample/rank-0/1000000", Class::All, 1_000_000, trees),
    ] {
        let sampler = Sampler::new(class, n, filter, &Budget::default()).unwrap();
        let mut seeds = 0..;
        bench(c, name, |budget| sampler.sample(seeds.next().unwrap_or(0), 0, budget));
    }
    bench(c, "enumerate/conjugacy/20", |budget| {
        Listing::new(Class::FiniteIndex, 20, ANY, UpTo::Conjugacy, budget)?.skip(u64::MAX, budget)
    });
}

fn subgroups(c: &mut Criterion) {
    let budget = Budget::default();
    let sampler = Sampler::new(Class::FiniteIndex, 100_000, ANY, &budget).unwrap();
    let h = sampler.sample(1, 0, &budget).unwrap();
    let words: Vec<_> = h.basis(&budget).unwrap().iter().map(|g| g.word.to_string()).collect();
    let text = serde_json::to_string(&words).unwrap();
    let generators = notation::elements(&text, &budget).unwrap();
    bench(c, "subgroup/read/100000", |budget| notation::elements(&text, budget));
    bench(c, "subgroup/fold/100000", |budget| Subgroup::generated_by(&generators, budget));
    bench(c, "subgroup/basis/100000", |budget| h.basis(budget));
    bench(c, "subgroup/geometry/100000", |budget| h.geometry(budget));
}

criterion_group! {
    name = kernels;
    config = Criterion::default().sample_size(20);
    targets = counting, sampling, subgroups
}
criterion_main!(kernels);
