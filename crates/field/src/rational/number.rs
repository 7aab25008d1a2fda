//! A fraction of integers of any size.

use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

use dashu_int::ops::{BitTest, Gcd};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;
use lexgame_job::{checkpoint, times};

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

    /// The coefficients of the monic polynomial with these roots, the constant first.
    pub fn with_roots(roots: &[&Self]) -> Vec<Self> {
        // In integers, a root p/q is the factor q·x − p. A whole root takes no new memory.
        let mut f = vec![IBig::ONE];
        for root in roots {
            let (minus_p, q) = (-root.0.numerator(), root.0.denominator());
            f.push(IBig::ZERO);
            for k in (1..f.len()).rev() {
                let [below, own] = f.get_disjoint_mut([k - 1, k]).expect("they are two places");
                count_work(below.bit_len(), root.bits());
                *own *= &minus_p;
                if q.is_one() {
                    *own += &*below;
                } else {
                    *own += q * &*below;
                }
            }
            f[0] *= minus_p;
        }

        let lead = f[roots.len()].clone().into_parts().1;
        let monic = |numerator: IBig| {
            count_work(numerator.bit_len(), lead.bit_len());
            Self(RBig::from_parts(numerator, lead.clone()))
        };
        f.into_iter().map(monic).collect()
    }
}

impl From<i64> for Rational {
    fn from(n: i64) -> Self {
        Self(n.into())
    }
}

/// A checkpoint for one operation on numbers of so many bits. A gcd makes even a sum quadratic.
#[inline]
pub(crate) fn count_work(bits: usize, other_bits: usize) {
    /// What an operation costs on the shortest numbers.
    const LEAST: usize = 256;

    checkpoint(times([bits / 64 + 1, other_bits / 64 + 1, 4]).saturating_add(LEAST));
}

pub(crate) fn common_denominator<'a>(numbers: impl Iterator<Item = &'a Rational>) -> UBig {
    numbers.filter(|number| !number.0.is_int()).fold(UBig::ONE, |common, number| {
        let denominator = number.0.denominator();
        count_work(common.bit_len(), denominator.bit_len());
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
