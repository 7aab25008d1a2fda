//! Every field's transforms, on every back end, beside the naive one.

use ark_ff::FftField;
use lexgame_testing::config;
use lexgame_testing::fields::{Bn254, Goldilocks, GoldilocksSquared};
use proptest::prelude::*;

use super::fields::{BINARY, BabyBear, GALOIS, GOLDILOCKS};
use super::plain::{self, Random};
use crate::*;

/// The values at a point of the polynomials in the columns, by Horner's rule.
fn naive<K: Arithmetic>(k: &K, f: MatrixRef<'_, K::Scalar>, x: &K::Scalar) -> Vec<K::Scalar> {
    let value = |j| f.iter().rev().fold(k.zero(), |sum, row| k.add(&k.mul(&sum, x), &row[j]));
    (0..f.columns()).map(value).collect()
}

fn point<K: Arithmetic>(k: &K, domain: &Domain<K::Scalar>, i: usize) -> K::Scalar {
    match domain {
        Domain::Powers { offset, root, .. } => k.mul(offset, &k.pow(root, i as u64)),
        Domain::Sums { offset, basis } => {
            let bits = Vec::from_iter((0..basis.len()).map(|bit| k.natural((i >> bit) as u64)));
            k.add(offset, &plain::dot(k, &bits, basis))
        }
    }
}

/// A table is the right-hand block of a wider one if it has 3 columns.
fn check<K: Arithmetic>(k: &K, domain: &Domain<K::Scalar>, width: usize, seed: u64) {
    let (transform, random) = (crate::Transform::new(k, domain), &mut Random::new(seed));
    let (n, margin) = (transform.order(), usize::from(width == 3));
    let terms = if seed.is_multiple_of(2) { n } else { seed as usize / 2 % (n + 1) };

    let mut f = random.matrix(k, n, margin + width);
    f.view_mut().into_rows().skip(terms).for_each(|row| row[margin..].fill(k.zero()));
    let mut table = f.clone();
    let columns = || margin..margin + width;
    transform.from_powers(table.view_mut().block_mut(0..n, columns()));
    table.view_mut().into_rows().skip(terms).for_each(|row| row[margin..].fill(k.one()));
    transform.evaluate(table.view_mut().block_mut(0..n, columns()), terms);

    for i in
        (0..n.min(8)).map(|j| if n <= 8 { j } else { (seed as usize % n + j * (n / 8 + 1)) % n })
    {
        let expected = naive(k, f.view().block(0..terms, columns()), &point(k, domain, i));
        assert!(table[i][margin..] == expected, "{k:?} {n} {width} {terms} {i}");
    }
    transform.interpolate(table.view_mut().block_mut(0..n, columns()));
    transform.to_powers(table.view_mut().block_mut(0..n, columns()));
    assert!(table == f, "{k:?} {n} {width}");
}

/// The coset of a root of order 2ᵇ in a prime field, found among small powers.
fn powers_in<K: Arithmetic>(k: &K, bits: u32, offset: u64) -> Domain<K::Scalar> {
    let p = limbs::from_limbs(&k.prime_basis().unwrap().0);
    let cofactor = (p - 1u8) >> bits;
    let power = |base: u64| {
        (0..cofactor.bits()).rev().fold(k.one(), |power, bit| {
            k.mul(&k.mul(&power, &power), &k.natural(if cofactor.bit(bit) { base } else { 1 }))
        })
    };
    let is_primitive = |root: &K::Scalar| bits == 0 || k.pow(root, 1 << (bits - 1)) != k.one();
    let root = (2..).map(power).find(is_primitive).unwrap();
    Domain::Powers { offset: k.natural(offset), root, order: 1 << bits }
}

fn on_powers<K: Arithmetic>(k: &K, bits: u32, width: usize, seed: u64) {
    check(k, &powers_in(k, bits, 1 + seed / 2 % 2 * 6), width, seed);
}

fn on_sums<K: Arithmetic>(k: &K, bits: u32, width: usize, seed: u64) {
    // A triangular change of the field's own basis, from its top.
    let mut basis =
        Vec::from_iter(k.prime_basis().unwrap().1.into_iter().rev().take(bits as usize));
    (1..basis.len()).for_each(|i| basis[i] = k.add(&basis[i], &basis[i / 2]));
    check(k, &Domain::Sums { offset: Random::new(seed).scalar(k), basis }, width, seed);
}

/// `k·2¹⁶ + 1`, at the top of four limbs, and in one, three and five.
const LONG_PRIMES: [&str; 4] = [
    "115792089237316195423570985008687907853269984665640564039457584007913124331521",
    "18446744073707716609",
    "6277101735386680763835789423207666416102355444464028352513",
    "2135987035920910082395021706169552114602704522356652769947041607822219725780640550022962074943489",
];

fn in_every_field(bits: u32, width: usize, seed: u64) {
    for backend in Backend::available() {
        for p in [12_289, 2_013_265_921, 4_293_918_721] {
            on_powers(&Prime32::new(p).unwrap().with_backend(backend), bits, width, seed);
        }
        for p in [65_537, GOLDILOCKS, LONG_PRIMES[1].parse().unwrap()] {
            on_powers(&Prime64::new(p).unwrap().with_backend(backend), bits, width, seed);
        }
        let long: LargePrime<4> = LONG_PRIMES[0].parse().unwrap();
        on_powers(&long.with_backend(backend), bits, width, seed);
        on_powers(&Ark::<Bn254>::default().with_backend(backend), bits, width, seed);
        on_powers(&Ark::<Goldilocks>::default().with_backend(backend), bits, width, seed);
        for field in &GALOIS[..4] {
            on_sums(&field.clone().with_backend(backend), bits, width, seed);
        }
        for field in BINARY.iter().step_by(5) {
            on_sums(&field.with_backend(backend), bits.min(6), width, seed);
        }
    }
    on_powers(&LONG_PRIMES[2].parse::<LargePrime<3>>().unwrap(), bits, width, seed);
    on_powers(&LONG_PRIMES[3].parse::<BigPrime>().unwrap(), bits, width, seed);
    on_powers(&Ark::<BabyBear>::default(), bits, width, seed);
    on_powers(&Ark::<GoldilocksSquared>::default(), bits, width, seed);
    on_sums(&Prime32::new(2).unwrap(), bits, width, seed);
}

proptest! {
    #![proptest_config(config(24))]

    #[test]
    fn transforms_agree_with_the_naive_one(
        bits in 0..9u32,
        width in prop::sample::select(vec![0, 1, 2, 3, 7, 8, 15, 16, 17, 33, 64]),
        seed: u64,
    ) {
        in_every_field(bits, width, seed);
    }
}

#[test]
fn long_tables_take_strips_tiles_and_threads() {
    let baby_bear = Prime32::new(2_013_265_921).unwrap();
    for (seed, (bits, width)) in
        (0..).zip([(17, 1), (18, 1), (16, 3), (13, 17), (12, 64), (1, 70_001), (3, 20_000)])
    {
        on_powers(&baby_bear, bits, width, seed);
        on_powers(&Prime64::new(GOLDILOCKS).unwrap(), bits, width.min(2050), seed + 2);
        on_sums(&GALOIS[3], bits, width, seed);
    }
    on_powers(&Ark::<Bn254>::default(), 15, 1, 2);
    on_powers(&Ark::<Bn254>::default(), 11, 9, 5);
}

#[test]
fn an_extension_has_cosets_outside_its_prime_field() {
    let root = GoldilocksSquared::get_root_of_unity(64).unwrap();
    let offset = GoldilocksSquared::new(3.into(), 5.into());
    check(&Ark::default(), &Domain::Powers { offset, root, order: 64 }, 2, 0);
}

#[test]
fn the_derivative_shows_at_the_roots() {
    fn check<K: Arithmetic>(k: &K, domain: &Domain<K::Scalar>) {
        // For f = (x − a)·(x − b), f′(a) = a − b.
        let (transform, [a, b]) =
            (crate::Transform::new(k, domain), [5, 9].map(|i| point(k, domain, i)));
        let mut f = vec![k.zero(); 16];
        f[..3].clone_from_slice(&[k.mul(&a, &b), k.neg(&k.add(&a, &b)), k.one()]);
        transform.from_powers(MatrixMut::new(&mut f, 16, 1));
        transform.differentiate(MatrixMut::new(&mut f, 16, 1));
        transform.evaluate(MatrixMut::new(&mut f, 16, 1), 16);
        let unit = if matches!(domain, Domain::Sums { .. }) { k.one() } else { a.clone() };
        assert_eq!(f[5], k.mul(&unit, &k.sub(&a, &b)));
    }
    let (prime, galois) = (Prime32::new(257).unwrap(), &GALOIS[1]);
    check(&prime, &powers_in(&prime, 4, 3));
    let [offset, basis @ ..] = [200, 3, 17, 70, 9].map(|n| galois.elements().nth(n).unwrap());
    check(galois, &Domain::Sums { offset, basis: basis.into() });
}
