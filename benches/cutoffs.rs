//! Interpolation and evaluation by the matrix and by the tree, around the cut-offs between them.

#![allow(missing_docs)]

use std::time::Duration;

use criterion::{Criterion, criterion_group, criterion_main};
use lexgame::poly::univariate::{Interpolator, Method, add_values_by};
use lexgame::prelude::*;
use lexgame_testing::Random;
use lexgame_testing::fields::Bn254;

fn measure<K: Arithmetic>(criterion: &mut Criterion, name: &str, field: &K) {
    let (random, cutoffs) = (&mut Random::new(1), field.cutoffs());
    for (cutoff, vectors) in [(cutoffs.tree, 1), (cutoffs.batch_tree, 128)] {
        for size in [cutoff / 2, cutoff, 2 * cutoff] {
            let nodes = Vec::from_iter((0..size as i64).map(|i| field.element(&i.into()).unwrap()));
            let interpolator = Interpolator::new(field, nodes.clone()).unwrap();
            let [mut rows, mut values] = [(); 2].map(|()| random.matrix(field, size, vectors));
            for method in [Method::Matrix, Method::Tree] {
                criterion.bench_function(&format!("{name}/{vectors}x{size}/{method:?}"), |b| {
                    b.iter(|| {
                        interpolator.interpolate_by(method, field, rows.view_mut());
                        add_values_by(method, field, values.view_mut(), &nodes, 0, rows.view());
                    });
                });
            }
        }
    }
}

fn cutoffs(criterion: &mut Criterion) {
    measure(criterion, "15 bits", &Prime32::new(32003).unwrap());
    measure(criterion, "31 bits", &Prime32::new((1 << 31) - 1).unwrap());
    measure(criterion, "64 bits", &Prime64::new(u64::MAX - 58).unwrap());
    measure(criterion, "bn254", &Ark::<Bn254>::default());
    measure(criterion, "GF(2^128)", &Binary::new(128).unwrap());
    measure(criterion, "GF(65536)", &Galois::new(2, 16).unwrap());
}

/// The measurements are many and short.
fn quick() -> Criterion {
    let moment = Duration::from_millis(200);
    Criterion::default().sample_size(10).warm_up_time(moment).measurement_time(moment)
}

criterion_group!(name = benches; config = quick(); targets = cutoffs);
criterion_main!(benches);
