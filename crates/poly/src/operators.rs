//! Operators on polynomials, with 0 and 1 where the field needs no context.

use core::ops::{Add, Mul, Neg, Sub};

use lexgame_field::{Arithmetic, Scalar};
use num_traits::{One, Zero};

use crate::{Polynomial, Term};

impl<S: Scalar> Add for &Polynomial<S> {
    type Output = Polynomial<S>;

    fn add(self, other: Self) -> Polynomial<S> {
        assert_eq!(self.field(), other.field());
        Polynomial::over(self.field().clone(), self.terms().iter().chain(other.terms()).cloned())
    }
}

impl<S: Scalar> Neg for &Polynomial<S> {
    type Output = Polynomial<S>;

    fn neg(self) -> Polynomial<S> {
        let terms = self.terms().iter().map(|(term, a)| (term.clone(), self.field().neg(a)));
        Polynomial::over(self.field().clone(), terms)
    }
}

impl<S: Scalar> Sub for &Polynomial<S> {
    type Output = Polynomial<S>;

    fn sub(self, other: Self) -> Polynomial<S> {
        self.add(&other.neg())
    }
}

impl<S: Scalar> Mul for &Polynomial<S> {
    type Output = Polynomial<S>;

    fn mul(self, other: Self) -> Polynomial<S> {
        self.checked_mul(other).expect("the fields agree and the exponents fit")
    }
}

macro_rules! by_value {
    ($($trait:ident::$method:ident),*) => {$(
        impl<S: Scalar> $trait for Polynomial<S> {
            type Output = Self;

            fn $method(self, other: Self) -> Self {
                (&self).$method(&other)
            }
        }

        impl<S: Scalar> $trait<&Self> for Polynomial<S> {
            type Output = Self;

            fn $method(self, other: &Self) -> Self {
                (&self).$method(other)
            }
        }
    )*};
}
by_value!(Add::add, Sub::sub, Mul::mul);

impl<S: Scalar<Field: Default>> Zero for Polynomial<S> {
    fn zero() -> Self {
        Self::new([])
    }

    fn is_zero(&self) -> bool {
        self.terms().is_empty()
    }
}

impl<S: Scalar<Field: Default>> One for Polynomial<S> {
    fn one() -> Self {
        Self::new([(Term::one(), S::Field::default().one())])
    }
}
