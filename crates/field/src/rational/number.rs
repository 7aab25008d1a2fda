//! A fraction of integers of any size.

use core::fmt;

use dashu_int::UBig;
use dashu_int::ops::{BitTest, Gcd};
use dashu_ratio::RBig;

/// A fraction in lowest terms, displayed as `5` or `-3/4`.
#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Rational(pub(crate) RBig);

impl Rational {
    /// The number of bits in the longer of the numerator and the denominator.
    pub fn bits(&self) -> usize {
        self.0.numerator().bit_len().max(self.0.denominator().bit_len())
    }

    /// The least positive integer whose product with each of the numbers is an integer.
    pub fn common_denominator<'a>(numbers: impl IntoIterator<Item = &'a Self>) -> Self {
        Self(common_denominator(numbers.into_iter()).into())
    }
}

impl From<i64> for Rational {
    fn from(n: i64) -> Self {
        Self(n.into())
    }
}

pub(crate) fn common_denominator<'a>(numbers: impl Iterator<Item = &'a Rational>) -> UBig {
    numbers.filter(|number| !number.0.is_int()).fold(UBig::ONE, |common, number| {
        let denominator = number.0.denominator();
        let rest = &common % denominator;
        if rest.is_zero() { common } else { common * (denominator / rest.gcd(denominator)) }
    })
}

impl fmt::Display for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}

impl fmt::Debug for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}
