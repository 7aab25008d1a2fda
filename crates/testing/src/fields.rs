//! The fields that every algorithm is tested over.

#![allow(missing_docs, missing_debug_implementations)]

use ark_ff::{Fp64, MontBackend, MontConfig};

pub use ark_bn254::Fr as Bn254;

#[derive(MontConfig)]
#[modulus = "2147483647"]
#[generator = "7"]
pub struct Mersenne31Config;
pub type Mersenne31 = Fp64<MontBackend<Mersenne31Config, 1>>;

/// Calls a generic function with each field, followed by the other arguments.
#[macro_export]
macro_rules! for_each_field {
    ($check:ident $(, $argument:expr)*) => {{
        use $crate::field::{Ark, BigPrime, Binary, Galois, Prime32, Prime64, Rationals};
        for p in [2, 3, 32003, (1 << 31) - 1, u32::MAX - 4] {
            $check(&Prime32::new(p).unwrap() $(, $argument)*);
        }
        $check(&Prime64::new(u64::MAX - 58).unwrap() $(, $argument)*);
        $check(&Ark::<$crate::fields::Bn254>::default() $(, $argument)*);
        $check(&Galois::new(2, 8).unwrap() $(, $argument)*);
        $check(&Binary::new(128).unwrap() $(, $argument)*);
        $check(&Galois::new(3, 2).unwrap() $(, $argument)*);
        let big: BigPrime = "0x7fffffffffffffffffffffffffffffff".parse().unwrap();
        $check(&big $(, $argument)*);
        $check(&Rationals $(, $argument)*);
    }};
}
