//! The fields whose kernels differ.

#![allow(missing_docs, missing_debug_implementations, unreachable_pub)]

use std::sync::LazyLock;

use ark_ff::define_field;

use crate::{Binary, Galois, LargePrime};

define_field!(modulus = "251", generator = "6", name = Byte);
define_field!(modulus = "65521", generator = "17", name = Short);
define_field!(modulus = "2013265921", generator = "31", name = BabyBear);

/// Both sides of each change of method, and primes whose folds leave the least room.
pub(super) const PRIMES: [u32; 14] = [
    2,
    3,
    251,
    4093,
    26_209,
    32_003,
    43_691,
    46_349,
    65_521,
    65_537,
    1_717_986_953,
    (1 << 31) - 1,
    2_863_311_551,
    u32::MAX - 4,
];

pub(super) const GOLDILOCKS: u64 = 0xffff_ffff_0000_0001;

pub(super) static GALOIS: LazyLock<[Galois; 8]> = LazyLock::new(|| {
    [(2, 3), (2, 8), (2, 11), (2, 16), (3, 5), (3, 10), (251, 1), (65_521, 1)]
        .map(|(p, degree)| Galois::new(p, degree).unwrap())
});
/// Both sides of each number of pieces and of words.
pub(super) static BINARY: LazyLock<[Binary; 6]> =
    LazyLock::new(|| [1, 32, 33, 64, 65, 128].map(|degree| Binary::new(degree).unwrap()));
pub(super) static CURVE25519: LazyLock<LargePrime<4>> =
    LazyLock::new(|| format!("0x7{}ed", "f".repeat(61)).parse().unwrap());

/// Calls a generic function with each field on each back end, followed by the other arguments.
macro_rules! for_each_kernel {
    ($check:ident $(, $argument:expr)*) => {{
        use lexgame_testing::fields::{Bn254, Goldilocks, GoldilocksSquared, Mersenne31};
        use $crate::laws::fields::*;

        for backend in Backend::available() {
            for p in PRIMES {
                $check(&Prime32::new(p).unwrap().with_backend(backend) $(, $argument)*);
            }
            for p in [2, 32_003, (1 << 32) - 5, (1 << 32) + 15, (1 << 61) - 1, GOLDILOCKS, u64::MAX - 58] {
                $check(&Prime64::new(p).unwrap().with_backend(backend) $(, $argument)*);
            }
            for field in GALOIS.iter() {
                $check(&field.clone().with_backend(backend) $(, $argument)*);
            }
            for field in BINARY.iter() {
                $check(&field.with_backend(backend) $(, $argument)*);
            }
            $check(&CURVE25519.clone().with_backend(backend) $(, $argument)*);
            $check(&Ark::<Goldilocks>::default().with_backend(backend) $(, $argument)*);
        }

        let big: BigPrime = "0x7fffffffffffffffffffffffffffffff".parse().unwrap();
        $check(&big $(, $argument)*);
        $check(&Galois::new(3, 2).unwrap() $(, $argument)*);
        $check(&Rationals $(, $argument)*);
        $check(&Ark::<Bn254>::default() $(, $argument)*);
        $check(&Ark::<Mersenne31>::default() $(, $argument)*);
        $check(&Ark::<Byte>::default() $(, $argument)*);
        $check(&Ark::<Short>::default() $(, $argument)*);
        $check(&Ark::<BabyBear>::default() $(, $argument)*);
        $check(&Ark::<ark_bn254::Fq2>::default() $(, $argument)*);
        $check(&Ark::<GoldilocksSquared>::default() $(, $argument)*);
    }};
}
pub(super) use for_each_kernel;
