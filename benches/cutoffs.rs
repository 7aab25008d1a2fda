//! Interpolation by the matrix and by the tree, around the cut-offs between them.

#![allow(missing_docs)]

use criterion::{Criterion, criterion_group, criterion_main};
use lexgame::poly::univariate::{Interpolator, Method};
use lexgame::prelude::*;
use lexgame_testing::Random;
use lexgame_testing::fields::Bn254;

fn measure<K: Arithmetic>(criterion: &mut Criterion, name: &str, field: &K) {
    let (random, cutoffs) = (&mut Random::new(1), field.cutoffs());
    for (cutoff, vectors) in [(cutoffs.tree, 1), (cutoffs.batch_tree, 32)] {
        for size in [cutoff / 2, cutoff, 2 * cutoff] {
            let nodes = random.points(field, &[16 * size], 2 * size).concat()[..size].to_vec();
            let (interpolator, mut values) =
                (Interpolator::new(field, nodes).unwrap(), random.matrix(field, size, vectors));
            for method in [Method::Matrix, Method::Tree] {
                criterion.bench_function(&format!("{name}/{vectors}x{size}/{method:?}"), |b| {
                    b.iter(|| interpolator.interpolate_by(method, field, values.view_mut()));
                });
            }
        }
    }
}

fn cutoffs(criterion: &mut Criterion) {
    measure(criterion, "31 bits", &Prime32::new((1 << 31) - 1).unwrap());
    measure(criterion, "64 bits", &Prime64::new(u64::MAX - 58).unwrap());
    measure(criterion, "bn254", &Ark::<Bn254>::default());
    measure(criterion, "GF(65536)", &Galois::new(2, 16).unwrap());
}

criterion_group!(name = benches; config = Criterion::default().sample_size(10); targets = cutoffs);
criterion_main!(benches);
