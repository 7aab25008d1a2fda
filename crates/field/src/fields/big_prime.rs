//! Prime fields whose large modulus is chosen at run time.

use alloc::sync::Arc;
use core::fmt;
use core::str::FromStr;

use crypto_bigint::U1024;
use crypto_primes::{Flavor, is_prime};
use dashu_int::UBig;
use dashu_int::fast_div::ConstDivisor;
use dashu_int::ops::BitTest;

use super::{FieldError, quotient};
use crate::{Arithmetic, NumberError, Rational, Scalar};

/// The integers modulo a prime of up to 1,024 bits. It is parsed from the prime's digits.
///
/// The prime must pass the Baillie–PSW test, which no known composite passes.
#[derive(Clone, Debug)]
pub struct BigPrime(Arc<(UBig, ConstDivisor)>);

/// An element of a [`BigPrime`].
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct BigResidue(UBig);

impl BigPrime {
    /// The most bits that the prime may have.
    pub const MAX_BITS: usize = 1024;

    fn prime(&self) -> &UBig {
        &self.0.0
    }

    fn reduce(&self, n: UBig) -> BigResidue {
        BigResidue(n % &self.0.1)
    }
}

impl FromStr for BigPrime {
    type Err = FieldError;

    fn from_str(text: &str) -> Result<Self, FieldError> {
        let number = text.parse::<Rational>().ok().filter(|number| number.0.is_int());
        let p = number.and_then(|number| UBig::try_from(number.0.into_parts().0).ok());
        let p = p.ok_or(FieldError::NotPrime)?;
        if p.bit_len() > Self::MAX_BITS {
            return Err(FieldError::PrimeTooLarge);
        }
        let mut bytes = p.to_le_bytes().into_vec();
        bytes.resize(U1024::BYTES, 0);
        if !is_prime(Flavor::Any, &U1024::from_le_slice(&bytes)) {
            return Err(FieldError::NotPrime);
        }
        Ok(Self(Arc::new((p.clone(), ConstDivisor::new(p)))))
    }
}

impl Scalar for BigResidue {
    type Field = BigPrime;
}

impl Arithmetic for BigPrime {
    type Scalar = BigResidue;

    fn natural(&self, n: u64) -> BigResidue {
        if n < 2 { BigResidue(n.into()) } else { self.reduce(n.into()) }
    }

    fn add(&self, a: &BigResidue, b: &BigResidue) -> BigResidue {
        let sum = &a.0 + &b.0;
        BigResidue(if sum < *self.prime() { sum } else { sum - self.prime() })
    }

    fn sub(&self, a: &BigResidue, b: &BigResidue) -> BigResidue {
        BigResidue(if a >= b { &a.0 - &b.0 } else { &a.0 + self.prime() - &b.0 })
    }

    fn mul(&self, a: &BigResidue, b: &BigResidue) -> BigResidue {
        self.reduce(&a.0 * &b.0)
    }

    fn inverse(&self, a: &BigResidue) -> Option<BigResidue> {
        self.0.1.reduce(a.0.clone()).inv().map(|inverse| BigResidue(inverse.residue()))
    }

    fn element(&self, number: &Rational) -> Result<BigResidue, NumberError> {
        let numerator = BigResidue(self.0.1.reduce(number.0.numerator().clone()).residue());
        quotient(self, numerator, &self.reduce(number.0.denominator().clone()))
    }

    fn contains(&self, a: &BigResidue) -> bool {
        a.0 < *self.prime()
    }

    fn is_negative(&self, a: &BigResidue) -> bool {
        a.0 > self.prime() >> 1
    }

    fn to_word(&self, a: &BigResidue) -> Option<u64> {
        u64::try_from(&a.0).ok()
    }

    fn dot(&self, x: &[BigResidue], y: &[BigResidue]) -> BigResidue {
        assert_eq!(x.len(), y.len());
        self.reduce(x.iter().zip(y).fold(UBig::ZERO, |sum, (x, y)| sum + &x.0 * &y.0))
    }
}

impl PartialEq for BigPrime {
    fn eq(&self, other: &Self) -> bool {
        self.prime() == other.prime()
    }
}

/// The prime, in decimal.
impl fmt::Display for BigPrime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.prime().fmt(f)
    }
}

impl fmt::Display for BigResidue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
