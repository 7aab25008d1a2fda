//! The fields that the tests run over. Each type is one more copy of the code under test.

#![allow(missing_docs, missing_debug_implementations)]

use ark_ff::{Fp2, Fp2Config, Fp64, MontBackend, MontConfig, MontFp};

pub use ark_bn254::Fr as Bn254;

#[derive(MontConfig)]
#[modulus = "2147483647"]
#[generator = "7"]
pub struct Mersenne31Config;
pub type Mersenne31 = Fp64<MontBackend<Mersenne31Config, 1>>;

#[derive(MontConfig)]
#[modulus = "18446744069414584321"]
#[generator = "7"]
pub struct GoldilocksConfig;
pub type Goldilocks = Fp64<MontBackend<GoldilocksConfig, 1>>;

pub struct Quadratic;
pub type GoldilocksSquared = Fp2<Quadratic>;

impl Fp2Config for Quadratic {
    type Fp = Goldilocks;
    const NONRESIDUE: Goldilocks = MontFp!("7");
    const FROBENIUS_COEFF_FP2_C1: &[Goldilocks] = &[MontFp!("1"), MontFp!("-1")];
}

/// Calls a generic function with some prime fields, followed by the other arguments.
///
/// They are p = 2 and 3, a short prime, those just under 2³¹, 2³² and 2⁶⁴, and one of 256 bits. That
/// serves code which reaches the field only through its kernels.
#[macro_export]
macro_rules! for_each_prime {
    ($check:ident $(, $argument:expr)*) => {{
        use $crate::field::{Ark, Prime32, Prime64};
        for p in [2, 3, 32003, (1 << 31) - 1, u32::MAX - 4] {
            $check(&Prime32::new(p).unwrap() $(, $argument)*);
        }
        $check(&Prime64::new(u64::MAX - 58).unwrap() $(, $argument)*);
        $check(&Ark::<$crate::fields::Bn254>::default() $(, $argument)*);
    }};
}

/// The same with all seven types of field, for code in which the kind of field matters.
#[macro_export]
macro_rules! for_each_field {
    ($check:ident $(, $argument:expr)*) => {{
        use $crate::field::{BigPrime, Binary, Galois, Rationals};
        $crate::for_each_prime!($check $(, $argument)*);
        $check(&Galois::new(2, 8).unwrap() $(, $argument)*);
        $check(&Binary::new(128).unwrap() $(, $argument)*);
        $check(&Galois::new(3, 2).unwrap() $(, $argument)*);
        let big: BigPrime = "0x7fffffffffffffffffffffffffffffff".parse().unwrap();
        $check(&big $(, $argument)*);
        $check(&Rationals $(, $argument)*);
    }};
}
