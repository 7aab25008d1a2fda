//! The field of the rational numbers, exactly.

use alloc::vec::Vec;

use dashu_int::ops::BitTest;
use dashu_int::{IBig, Sign, UBig};
use dashu_ratio::RBig;
use lexgame_job::parallel;

use crate::rational::{common_denominator, count_work};
use crate::{Arithmetic, Cutoffs, MatrixMut, MatrixRef, NumberError, Rational, Scalar, shares};

/// The field of the rational numbers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Rationals;

impl Scalar for Rational {
    type Field = Rationals;
}

impl Arithmetic for Rationals {
    type Scalar = Rational;

    const IS_RATIONAL: bool = true;

    fn natural(&self, n: u64) -> Rational {
        Rational(n.into())
    }

    fn add(&self, a: &Rational, b: &Rational) -> Rational {
        count_work(a.bits(), b.bits());
        let [x, y] = [a, b].map(|r| r.0.numerator());
        Rational(if a.0.is_int() && b.0.is_int() { (x + y).into() } else { &a.0 + &b.0 })
    }

    fn sub(&self, a: &Rational, b: &Rational) -> Rational {
        count_work(a.bits(), b.bits());
        Rational(&a.0 - &b.0)
    }

    fn mul(&self, a: &Rational, b: &Rational) -> Rational {
        count_work(a.bits(), b.bits());
        let [x, y] = [a, b].map(|r| r.0.numerator());
        Rational(if a.0.is_int() && b.0.is_int() { (x * y).into() } else { &a.0 * &b.0 })
    }

    fn inverse(&self, a: &Rational) -> Option<Rational> {
        (!a.0.is_zero()).then(|| Rational(RBig::ONE / &a.0))
    }

    fn element(&self, number: &Rational) -> Result<Rational, NumberError> {
        Ok(number.clone())
    }

    fn neg(&self, a: &Rational) -> Rational {
        Rational(-&a.0)
    }

    fn is_zero(&self, a: &Rational) -> bool {
        a.0.is_zero()
    }

    fn is_negative(&self, a: &Rational) -> bool {
        a.0.numerator().sign() == Sign::Negative
    }

    fn to_word(&self, a: &Rational) -> Option<u64> {
        u64::try_from(a.0.numerator()).ok().filter(|_| a.0.is_int())
    }

    fn as_rational<'a>(&self, a: &'a Rational) -> Option<&'a Rational> {
        Some(a)
    }

    fn fraction_bits(&self, a: &Rational) -> usize {
        a.bits()
    }

    fn cutoffs(&self) -> Cutoffs {
        Cutoffs::RATIONAL
    }

    fn dot(&self, x: &[Rational], y: &[Rational]) -> Rational {
        assert_eq!(x.len(), y.len());
        Cleared::new(x).dot(&Cleared::new(y))
    }

    fn batch_inverse(&self, values: &mut [Rational]) {
        // Here an inversion is free, and the products of Montgomery's trick would be huge.
        values.iter_mut().for_each(|a| *a = self.inverse(a).unwrap_or(self.zero()));
    }

    fn add_product(
        &self,
        c: MatrixMut<'_, Rational>,
        factor: &Rational,
        a: MatrixRef<'_, Rational>,
        b: MatrixRef<'_, Rational>,
    ) {
        let cost = parallel::cost::<Rational>(shares::product_work(&c, a, b));
        let columns: Vec<Cleared> = b.transpose().iter().map(Cleared::new).collect();
        c.for_each_row(cost, |i, entries| {
            let row = Cleared::new(a.row(i));
            for (entry, column) in entries.iter_mut().zip(&columns) {
                *entry = self.add(entry, &self.mul(factor, &row.dot(column)));
            }
        });
    }
}

/// A vector over one denominator, so that a dot product takes a single gcd.
struct Cleared {
    numerators: Vec<IBig>,
    denominator: UBig,
}

impl Cleared {
    fn new(vector: &[Rational]) -> Self {
        let denominator = common_denominator(vector.iter());
        let cleared = |a: &Rational| {
            count_work(a.bits(), denominator.bit_len());
            a.0.numerator() * (&denominator / a.0.denominator())
        };
        Self { numerators: vector.iter().map(cleared).collect(), denominator }
    }

    fn dot(&self, other: &Self) -> Rational {
        let pairs = self.numerators.iter().zip(&other.numerators);
        let products = pairs.filter(|(x, y)| !x.is_zero() && !y.is_zero()).map(|(x, y)| {
            count_work(x.bit_len(), y.bit_len());
            x * y
        });
        Rational(RBig::from_parts(products.sum(), &self.denominator * &other.denominator))
    }
}
