//! Each kernel on each back end that the CPU has.

#![allow(missing_docs)]

mod quick;

use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use lexgame::field::Backend;
use lexgame::prelude::*;
use lexgame_testing::Random;
use lexgame_testing::fields::Bn254;
use quick::quick;

const LEN: usize = 4096;
const SIDE: usize = 256;

fn measure<K: Arithmetic>(criterion: &mut Criterion, name: &str, field: &K) {
    let random = &mut Random::new(1);
    let (x, mut y, a) =
        (random.vector(field, LEN), random.vector(field, LEN), random.scalar(field));
    let (left, mut sum) = (random.matrix(field, SIDE, SIDE), random.matrix(field, SIDE, SIDE));
    let mut group = criterion.benchmark_group(name);
    group.throughput(Throughput::Elements(LEN as u64));
    group.bench_function("dot", |b| b.iter(|| field.dot(&x, &y)));
    group.bench_function("add_scaled", |b| b.iter(|| field.add_scaled(&mut y, &a, &x)));
    group.bench_function("batch_inverse", |b| b.iter(|| field.batch_inverse(&mut y)));
    group.throughput(Throughput::Elements(SIDE.pow(3) as u64));
    group.bench_function("add_product", |b| {
        b.iter(|| field.add_product(sum.view_mut(), &a, left.view(), left.view()))
    });
}

fn kernels(criterion: &mut Criterion) {
    for backend in Backend::available() {
        for p in [32003, (1 << 31) - 1] {
            measure(
                criterion,
                &format!("{p}/{backend:?}"),
                &Prime32::new(p).unwrap().with_backend(backend),
            );
        }
        measure(
            criterion,
            &format!("GF(256)/{backend:?}"),
            &Galois::new(2, 8).unwrap().with_backend(backend),
        );
        for (name, p) in [("Goldilocks", 0xffff_ffff_0000_0001), ("2^64-59", u64::MAX - 58)] {
            let field = Prime64::new(p).unwrap().with_backend(backend);
            measure(criterion, &format!("{name}/{backend:?}"), &field);
        }
        let field = Ark::<Bn254>::default().with_backend(backend);
        measure(criterion, &format!("BN254/{backend:?}"), &field);
        let field = Binary::new(128).unwrap().with_backend(backend);
        measure(criterion, &format!("GF(2^128)/{backend:?}"), &field);
    }
}

criterion_group!(name = benches; config = quick(); targets = kernels);
criterion_main!(benches);
