//! Operators on polynomials, with 0, 1, sums and products where the field needs no context.

use core::iter::{Product, Sum};
use core::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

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

impl<S: Scalar> Neg for Polynomial<S> {
    type Output = Self;

    fn neg(self) -> Self {
        -&self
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

impl<S: Scalar> Mul<&S> for &Polynomial<S> {
    type Output = Polynomial<S>;

    fn mul(self, scalar: &S) -> Polynomial<S> {
        let field = self.field();
        field.vet(core::slice::from_ref(scalar)).expect("the scalar is in the field");
        let terms = self.terms().iter().map(|(term, a)| (term.clone(), field.mul(a, scalar)));
        Polynomial::over(field.clone(), terms)
    }
}

impl<S: Scalar> Add<&S> for &Polynomial<S> {
    type Output = Polynomial<S>;

    fn add(self, scalar: &S) -> Polynomial<S> {
        self + &constant(self.field(), scalar)
    }
}

impl<S: Scalar> Sub<&S> for &Polynomial<S> {
    type Output = Polynomial<S>;

    fn sub(self, scalar: &S) -> Polynomial<S> {
        self - &constant(self.field(), scalar)
    }
}

fn constant<S: Scalar>(field: &S::Field, scalar: &S) -> Polynomial<S> {
    field.vet(core::slice::from_ref(scalar)).expect("the scalar is in the field");
    Polynomial::over(field.clone(), [(Term::one(), scalar.clone())])
}

/// From an operator on two references, those that take either side by value, and the assigning ones.
macro_rules! other_forms {
    ($($trait:ident::$method:ident, $assigning:ident::$assign:ident, $right:ty;)*) => {$(
        impl<S: Scalar> $trait<$right> for Polynomial<S> {
            type Output = Self;

            fn $method(self, other: $right) -> Self {
                (&self).$method(&other)
            }
        }

        impl<S: Scalar> $trait<&$right> for Polynomial<S> {
            type Output = Self;

            fn $method(self, other: &$right) -> Self {
                (&self).$method(other)
            }
        }

        impl<S: Scalar> $trait<$right> for &Polynomial<S> {
            type Output = Polynomial<S>;

            fn $method(self, other: $right) -> Polynomial<S> {
                self.$method(&other)
            }
        }

        impl<S: Scalar> $assigning<&$right> for Polynomial<S> {
            fn $assign(&mut self, other: &$right) {
                *self = (&*self).$method(other);
            }
        }

        impl<S: Scalar> $assigning<$right> for Polynomial<S> {
            fn $assign(&mut self, other: $right) {
                self.$assign(&other);
            }
        }
    )*};
}

other_forms! {
    Add::add, AddAssign::add_assign, Polynomial<S>;
    Sub::sub, SubAssign::sub_assign, Polynomial<S>;
    Mul::mul, MulAssign::mul_assign, Polynomial<S>;
    Add::add, AddAssign::add_assign, S;
    Sub::sub, SubAssign::sub_assign, S;
    Mul::mul, MulAssign::mul_assign, S;
}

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

impl<S: Scalar<Field: Default>> Default for Polynomial<S> {
    fn default() -> Self {
        Self::zero()
    }
}

/// As [`Polynomial::new`].
impl<S: Scalar<Field: Default>> FromIterator<(Term, S)> for Polynomial<S> {
    fn from_iter<I: IntoIterator<Item = (Term, S)>>(terms: I) -> Self {
        Self::new(terms)
    }
}

/// All the terms are sorted together, once.
impl<'a, S: Scalar<Field: Default>> Sum<&'a Self> for Polynomial<S> {
    fn sum<I: Iterator<Item = &'a Self>>(summands: I) -> Self {
        summands.flat_map(Self::terms).cloned().collect()
    }
}

impl<S: Scalar<Field: Default>> Sum for Polynomial<S> {
    fn sum<I: Iterator<Item = Self>>(summands: I) -> Self {
        summands.flat_map(Self::into_terms).collect()
    }
}

impl<'a, S: Scalar<Field: Default>> Product<&'a Self> for Polynomial<S> {
    fn product<I: Iterator<Item = &'a Self>>(factors: I) -> Self {
        factors.fold(Self::one(), |product, factor| product * factor)
    }
}

impl<S: Scalar<Field: Default>> Product for Polynomial<S> {
    fn product<I: Iterator<Item = Self>>(factors: I) -> Self {
        factors.fold(Self::one(), |product, factor| product * factor)
    }
}
