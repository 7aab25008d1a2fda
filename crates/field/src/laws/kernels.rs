//! Every kernel, on every back end, against the scalar operations.

use std::io::Write;

use lexgame_testing::config;
use lexgame_testing::fields::{Bn254, GoldilocksSquared};
use proptest::prelude::*;

use super::fields::{CURVE25519, GALOIS, GOLDILOCKS, for_each_kernel};
use super::plain::{self, Random};
use crate::*;

/// The bytes of the widest vector, and so the most entries that a kernel takes in one step.
const STEP: usize = 4 * backend::MAX_LANES;

fn check_slices<K: Arithmetic>(k: &K, x: &[K::Scalar], y: &[K::Scalar], a: &K::Scalar) {
    assert_eq!(k.dot(x, y), plain::dot(k, x, y), "{k:?}");
    let check = |kernel: &dyn Fn(&mut [K::Scalar]), entry: &dyn Fn(usize) -> K::Scalar| {
        let mut result = y.to_vec();
        kernel(&mut result);
        assert_eq!(result, (0..y.len()).map(entry).collect::<Vec<_>>(), "{k:?}");
    };
    check(&|y| k.add_scaled(y, a, x), &|i| k.add(&y[i], &k.mul(a, &x[i])));
    check(&|y| k.scale(y, a), &|i| k.mul(&y[i], a));
    check(&|y| k.horner_step(y, x, a), &|i| k.add(&k.mul(&y[i], &x[i]), a));
    check(&|y| k.multiply_entries(y, x), &|i| k.mul(&y[i], &x[i]));
    check(&|y| y.iter_mut().for_each(|y| *y = k.blind_mul(y, a)), &|i| k.mul(&y[i], a));
    check(&|y| k.batch_inverse(y), &|i| k.inverse(&y[i]).unwrap_or(k.zero()));
}

fn check_product<K: Arithmetic>(
    k: &K,
    a: &Matrix<K::Scalar>,
    b: &Matrix<K::Scalar>,
    random: &mut Random,
) {
    let (rows, columns, factor) = (a.rows(), b.columns(), random.scalar(k));
    let mut expected = random.matrix(k, rows + 1, columns + 2);
    let mut c = expected.clone();
    let add = if (rows + columns) % 4 == 1 { K::add_images } else { K::add_product };
    add(k, c.view_mut().block_mut(1..rows + 1, 1..columns + 1), &factor, a.view(), b.view());
    for (i, row) in plain::product(k, a, b).iter().enumerate() {
        for (entry, x) in expected[i + 1][1..].iter_mut().zip(row) {
            *entry = k.add(entry, &k.mul(&factor, x));
        }
    }
    assert!(c == expected, "{k:?}");
}

fn check_cyclic<K: Arithmetic>(k: &K, a: &[K::Scalar], b: &[K::Scalar], len: usize) {
    let Some(product) = k.cyclic_product(a, b, len) else {
        return assert_eq!(format!("{k:?}"), "Rationals", "only Q has no transform");
    };
    let mut expected = vec![k.zero(); len];
    for (i, a) in a.iter().enumerate() {
        for (j, b) in b.iter().enumerate() {
            expected[(i + j) % len] = k.add(&expected[(i + j) % len], &k.mul(a, b));
        }
    }
    assert!(product == expected, "{k:?}");
}

fn random_inputs<K: Arithmetic>(k: &K, seed: u64, [rows, depth, columns]: [usize; 3]) {
    let random = &mut Random::new(seed);
    let (x, y) = (random.vector(k, depth), random.vector(k, columns));
    let word = |n: u64| (n % 7).wrapping_mul(seed).wrapping_sub(1 + n / 7);
    let words = Matrix::new((0..(rows * columns) as u64).map(word).collect(), rows, columns);
    let product = |j| (0..rows).fold(k.one(), |all, i| k.mul(&all, &k.natural(words[i][j])));
    assert!(k.natural_products(words.view()).into_iter().eq((0..columns).map(product)), "{k:?}");

    for a in [k.zero(), k.one(), random.scalar(k)] {
        check_slices(k, &x, &random.vector(k, depth), &a);
    }
    check_product(k, &random.matrix(k, rows, depth), &random.matrix(k, depth, columns), random);
    check_cyclic(k, &x, &y, 64);

    let (row, b) = (Matrix::from_rows(depth, [&x]), random.matrix(k, depth, columns));
    assert!(row.product(k, &b) == plain::product(k, &row, &b), "{k:?}");

    let mut outer = Matrix::filled(k.zero(), depth, columns);
    k.add_outer_product(outer.view_mut(), &x, &y);
    assert!(outer == plain::product(k, &Matrix::new(x, depth, 1), &Matrix::new(y, 1, columns)));
}

proptest! {
    #![proptest_config(config(12))]

    #[test]
    fn kernels_follow_the_definitions_within_a_tile(seed: u64, shape in [0..5usize, 0..64usize, 0..40usize]) {
        for_each_kernel!(random_inputs, seed, shape);
    }

    #[test]
    fn kernels_follow_the_definitions_across_tiles(seed: u64, shape in [5..11usize, 0..64usize, 0..40usize]) {
        for_each_kernel!(random_inputs, seed, shape);
    }
}

/// Three elements whose digits are as large as they can be, read with a sign or without.
fn extremes<K: Arithmetic>(k: &K) -> [K::Scalar; 3] {
    let basis = k.prime_basis().map_or(vec![k.one()], |(_, basis)| basis);
    let ones = basis.iter().fold(k.zero(), |sum, b| k.add(&sum, b));
    match k.inverse(&k.natural(2)) {
        Some(half) => [k.integer(-1), k.neg(&half), half].map(|digit| k.mul(&ones, &digit)),
        // In characteristic 2 those are every bit, the highest alone, and all but the highest.
        None => {
            let highest = basis[basis.len() - 1].clone();
            [ones.clone(), highest.clone(), k.sub(&ones, &highest)]
        }
    }
}

#[test]
fn the_extremes_of_a_binary_field_fill_its_bits() {
    let values = extremes(&Binary::new(128).unwrap()).map(BinaryElement::value);
    assert_eq!(values, [u128::MAX, 1 << 127, u128::MAX >> 1]);
    assert_eq!(extremes(&GALOIS[3]).map(GaloisElement::value), [0xffff, 0x8000, 0x7fff]);
}

#[test]
fn the_largest_values_do_not_overflow() {
    fn check<K: Arithmetic>(k: &K) {
        let values = extremes(k);
        for (x, y) in [(0, 0), (1, 1), (1, 2)].map(|(i, j)| (&values[i], &values[j])) {
            let (xs, ys) = (vec![x.clone(); 2 * STEP + 1], vec![y.clone(); 2 * STEP + 1]);
            check_slices(k, &xs, &ys, x);
            check_cyclic(k, &xs[..128], &ys[..128], 128);
            let (a, b) = (Matrix::filled(x.clone(), 3, 1100), Matrix::filled(y.clone(), 1100, 4));
            check_product(k, &a, &b, &mut Random::new(0));
        }
    }
    for_each_kernel!(check);
}

#[test]
fn slices_end_on_both_sides_of_the_widest_step() {
    fn check<K: Arithmetic>(k: &K) {
        let random = &mut Random::new(0);
        for len in [STEP / 2, STEP - 1, STEP, STEP + 1, 2 * STEP, 4 * STEP + 3] {
            let (x, y) = (random.vector(k, len), random.vector(k, len));
            check_slices(k, &x, &y, &random.scalar(k));
        }
        for columns in [STEP, 2 * STEP + 1] {
            check_product(k, &random.matrix(k, 5, 9), &random.matrix(k, 9, columns), random);
        }
    }
    for_each_kernel!(check);
}

#[test]
fn large_inputs_cross_blocks_and_threads() {
    let random = &mut Random::new(0);
    for (p, backend) in [32_003, u32::MAX - 4]
        .into_iter()
        .flat_map(|p| Backend::available().into_iter().map(move |b| (p, b)))
    {
        let k = &Prime32::new(p).unwrap().with_backend(backend);
        check_product(k, &random.matrix(k, 21, 531), &random.matrix(k, 531, 301), random);
        let (x, y) = (random.vector(k, 50_000), random.vector(k, 50_000));
        check_slices(k, &x, &y, &random.scalar(k));
        check_cyclic(k, &x[..16_000], &y[..500], 1 << 14);
    }
}

#[test]
fn bytes_cross_panels_and_threads() {
    let random = &mut Random::new(0);
    for backend in Backend::available() {
        let k = &GALOIS[1].clone().with_backend(backend);
        for columns in [15, 16, 17, 31, 33, 63, 64, 65, 600] {
            check_slices(
                k,
                &random.vector(k, columns),
                &random.vector(k, columns),
                &random.scalar(k),
            );
            check_product(k, &random.matrix(k, 37, 50), &random.matrix(k, 50, columns), random);
        }
    }
}

#[test]
fn small_extensions_cross_their_blocks() {
    let in_one_piece = [(3, 2), (3, 5), (5, 3), (5, 4), (19, 3), (251, 2), (2039, 1)];
    let in_two_pieces = [(3, 7), (3, 10), (7, 5), (13, 4), (37, 3)];
    let others = [(2, 9), (2, 16), (65_521, 1)];

    let random = &mut Random::new(0);
    for (p, degree) in [&in_one_piece[..], &in_two_pieces, &others].concat() {
        let field = Galois::new(p, degree).unwrap();
        for backend in Backend::available() {
            let k = &field.clone().with_backend(backend);
            let side = if degree <= 3 { 61 } else { 5 };
            check_product(
                k,
                &random.matrix(k, side, 270),
                &random.matrix(k, 270, side + 65),
                random,
            );
            for x in extremes(k) {
                check_product(
                    k,
                    &Matrix::filled(x, side, 256),
                    &Matrix::filled(x, 256, side),
                    random,
                );
            }

            // With no factor, these fill the slots of the pieces in each direction.
            let [_, x, y] = extremes(k);
            for (x, y) in [(x, x), (x, y)] {
                let (a, b) = (Matrix::filled(x, 4, 256), Matrix::filled(y, 256, 9));
                assert!(a.product(k, &b) == plain::product(k, &a, &b), "{k:?}");
            }
        }
    }
    let k = &Galois::new(3, 2).unwrap();
    check_product(k, &random.matrix(k, 530, 36), &random.matrix(k, 36, 300), random);
}

#[test]
fn wide_words_cross_shares_and_reach_the_residues() {
    let random = &mut Random::new(0);
    for backend in Backend::available() {
        for p in [(1 << 32) + 15, GOLDILOCKS, u64::MAX - 58] {
            let k = &Prime64::new(p).unwrap().with_backend(backend);
            check_product(k, &random.matrix(k, 21, 70), &random.matrix(k, 70, 50), random);
            for len in [63, 64, 1 << 15, (1 << 15) + 1] {
                let largest = vec![k.integer(-1); len];
                assert_eq!(k.dot(&largest, &largest), k.natural(len as u64));
            }
            let (x, y) = (random.vector(k, 33_000), random.vector(k, 33_000));
            check_cyclic(k, &x[..16_000], &y[..500], 1 << 14);
            check_slices(k, &x, &y, &random.scalar(k));
        }
    }
}

#[test]
fn large_fields_reach_their_vector_kernels() {
    fn check<K: Arithmetic>(k: &K) {
        let random = &mut Random::new(0);
        check_product(k, &random.matrix(k, 30, 26), &random.matrix(k, 26, 27), random);
        check_product(k, &random.matrix(k, 150, 25), &random.matrix(k, 25, 5), random);
        let (x, y) = (random.vector(k, 1100), random.vector(k, 1100));
        check_slices(k, &x, &y, &random.scalar(k));
        check_cyclic(k, &x[..600], &y[..40], 1024);
    }
    for backend in Backend::available() {
        check(&CURVE25519.clone().with_backend(backend));
        check(&Ark::<Bn254>::default().with_backend(backend));
        check(&Ark::<ark_bn254::Fq2>::default().with_backend(backend));
        check(&Ark::<GoldilocksSquared>::default().with_backend(backend));
    }
    check(&Ark::<ark_bn254::Fq6>::default());
}

#[test]
fn four_limbs_hold_with_no_spare_bit_and_with_many() {
    fn check<K: Arithmetic>(k: &K) {
        let random = &mut Random::new(0);
        let largest = vec![k.integer(-1); 4100];
        check_slices(k, &largest, &largest, &k.integer(-2));
        check_slices(k, &random.vector(k, 4100), &random.vector(k, 4100), &k.integer(-1));
    }
    for p in [format!("0x{}43", "f".repeat(62)), format!("0x7{}", "f".repeat(31)), "3".into()] {
        check(&p.parse::<LargePrime<4>>().unwrap());
    }
    for backend in Backend::available() {
        check(&Ark::<Bn254>::default().with_backend(backend));
    }
}

#[test]
fn additive_transforms_hold_at_every_size() {
    let random = &mut Random::new(0);
    let k = &Binary::new(40).unwrap();
    for bits in 0..=13 {
        // The full product is just shorter than a power of two, as long, and one and two longer.
        for extra in 0..4 {
            let (a, b) = (random.vector(k, 1 << bits), random.vector(k, extra));
            check_cyclic(k, &a, &b, 2 << bits.max(1));
        }
    }
    let (a, b) = (random.vector(k, 257), random.vector(k, 257));
    for len in [257, 300, 512, 1024] {
        check_cyclic(k, &a, &b, len);
    }
}

/// The laws run on the back ends that this CPU has, and on the portable ones. The harness does not capture this line.
#[test]
fn the_output_names_the_back_ends() {
    let names = format!("{:?}", Backend::available());
    assert!(names.ends_with(if cfg!(x86_vectors) { "16 lanes, portable]" } else { "portable]" }));
    writeln!(std::io::stderr(), "Back ends: {names}").unwrap();
}
