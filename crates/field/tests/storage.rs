//! A field whose storage has a forbidden value never has words written into it.

use std::fmt;
use std::hint::black_box;
use std::num::{NonZeroU32, TryFromIntError};
use std::ops::{Add, Div, Mul, Rem, Sub};

use ark_ff::{BigInt, Field, SmallFp, SmallFpConfig, SqrtPrecomputation};
use lexgame_field::{Arithmetic, Ark, Matrix};
use lexgame_testing::{Random, plain};
use num_traits::{Num, One, Unsigned, Zero};

const P: u32 = 65_537;

/// A number, stored as its successor.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Hash)]
struct Shifted(NonZeroU32);

impl Shifted {
    const fn new(number: u32) -> Self {
        Self(NonZeroU32::new(number + 1).unwrap())
    }

    fn get(self) -> u32 {
        black_box(self.0.get()).checked_sub(1).expect("a `NonZeroU32` is not 0")
    }
}

macro_rules! operators {
    ($($trait:ident::$method:ident),*) => {$(
        impl $trait for Shifted {
            type Output = Self;

            fn $method(self, other: Self) -> Self {
                Self::new(self.get().$method(other.get()))
            }
        }
    )*};
}
operators!(Add::add, Sub::sub, Mul::mul, Div::div, Rem::rem);

impl Default for Shifted {
    fn default() -> Self {
        Self::new(0)
    }
}

impl Zero for Shifted {
    fn zero() -> Self {
        Self::new(0)
    }

    fn is_zero(&self) -> bool {
        self.get() == 0
    }
}

impl One for Shifted {
    fn one() -> Self {
        Self::new(1)
    }
}

impl Num for Shifted {
    type FromStrRadixErr = std::num::ParseIntError;

    fn from_str_radix(text: &str, radix: u32) -> Result<Self, Self::FromStrRadixErr> {
        u32::from_str_radix(text, radix).map(Self::new)
    }
}

impl Unsigned for Shifted {}

impl fmt::Display for Shifted {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.get().fmt(f)
    }
}

impl From<Shifted> for u128 {
    fn from(number: Shifted) -> Self {
        number.get().into()
    }
}

impl TryFrom<u128> for Shifted {
    type Error = TryFromIntError;

    fn try_from(number: u128) -> Result<Self, TryFromIntError> {
        number.try_into().map(Self::new)
    }
}

struct Config;
type F = SmallFp<Config>;

const fn element(number: u64) -> F {
    F::from_raw(Shifted::new((number % P as u64) as u32))
}

fn number(a: &F) -> u64 {
    a.value.get().into()
}

impl SmallFpConfig for Config {
    type T = Shifted;

    const MODULUS: Shifted = Shifted::new(P);
    const MODULUS_U128: u128 = P as u128;
    const GENERATOR: F = element(3);
    const ZERO: F = element(0);
    const ONE: F = element(1);
    const NEG_ONE: F = element(P as u64 - 1);
    const TWO_ADICITY: u32 = 16;
    const TWO_ADIC_ROOT_OF_UNITY: F = element(3);
    const SQRT_PRECOMP: Option<SqrtPrecomputation<F>> = None;

    fn add_assign(a: &mut F, b: &F) {
        *a = element(number(a) + number(b));
    }

    fn sub_assign(a: &mut F, b: &F) {
        *a = element(number(a) + u64::from(P) - number(b));
    }

    fn double_in_place(a: &mut F) {
        *a = element(2 * number(a));
    }

    fn neg_in_place(a: &mut F) {
        *a = element(u64::from(P) - number(a));
    }

    fn mul_assign(a: &mut F, b: &F) {
        *a = element(number(a) * number(b));
    }

    fn sum_of_products<const T: usize>(a: &[F; T], b: &[F; T]) -> F {
        a.iter().zip(b).map(|(a, b)| *a * b).sum()
    }

    fn square_in_place(a: &mut F) {
        *a = element(number(a).pow(2));
    }

    fn inverse(a: &F) -> Option<F> {
        (number(a) != 0).then(|| a.pow([u64::from(P) - 2]))
    }

    fn new(value: Shifted) -> F {
        element(value.get().into())
    }

    fn from_bigint(BigInt([number]): BigInt<1>) -> Option<F> {
        (number < P.into()).then(|| element(number))
    }

    fn into_bigint(a: F) -> BigInt<1> {
        BigInt([number(&a)])
    }
}

#[test]
fn a_type_with_a_forbidden_value_is_accepted_and_right() {
    let (field, random) = (Ark::<F>::default(), &mut Random::new(0));
    assert_eq!(field.vet(&[F::ONE]), Ok(()));

    for side in [3, 40] {
        let a: Matrix<F> = random.matrix(&field, side, side);
        let b = random.matrix(&field, side, side);
        assert_eq!(a.product(&field, &b), plain::product(&field, &a, &b));
        assert_eq!(field.dot(&a[0], &b[0]), plain::dot(&field, &a[0], &b[0]));
    }

    let square = field.cyclic_product(&[F::ONE; 2], &[F::ONE; 2], 32).unwrap();
    assert_eq!(square[..4], [1, 2, 1, 0].map(element));
}

mod zkcrypto {
    #![allow(missing_docs)]

    use ff::PrimeField;
    use lexgame_field::*;

    /// The scalars of BLS12-381.
    #[derive(PrimeField)]
    #[PrimeFieldModulus = "52435875175126190479447740508185965837690552500527637822603658699938581184513"]
    #[PrimeFieldGenerator = "7"]
    #[PrimeFieldReprEndianness = "little"]
    struct Little([u64; 4]);

    fn check<F: PrimeField, const LIMBS: usize>() {
        let bridge = Ff::<F, LIMBS>::new().unwrap();
        let scalars = [F::ZERO, F::ONE, -F::ONE, F::from(258), F::TWO_INV, F::ROOT_OF_UNITY];
        let residues = scalars.map(|a| bridge.residue(&a));
        assert_eq!(residues[..4], [0, 1, -1, 258].map(|n| bridge.field().integer(n)));
        assert_eq!(residues.map(|a| bridge.scalar(&a).unwrap()), scalars);

        let norm = bridge.field().dot(&residues, &residues);
        assert_eq!(bridge.scalar(&norm), Ok(scalars.iter().map(F::square).sum()));
        let foreign = LargeResidue::from_le_bytes(&[0xff; 32]).unwrap();
        assert_eq!(bridge.scalar(&foreign), Err(Unfit::ForeignScalar));
    }

    #[test]
    fn both_orders_of_bytes_convert() {
        check::<k256::Scalar, 4>();
        check::<k256::Scalar, 16>();
        check::<Little, 4>();
        assert_eq!(Ff::<Little, 2>::new().err(), Some(FieldError::TooFewLimbs { needed: 4 }));
    }

    #[test]
    fn residues_have_bytes() {
        let k = Prime32::new(65537).unwrap();
        assert_eq!(k.integer(-1).to_le_bytes(), [0, 0, 1, 0]);
        assert_eq!(Residue32::from_le_bytes([2, 1, 0, 0]), k.natural(258));
        assert!(k.vet(&[Residue32::from_le_bytes([1, 0, 1, 0])]).is_err());
        assert_eq!(LargeResidue::<1>::from_le_bytes(&[1; 9]), None);
    }
}
