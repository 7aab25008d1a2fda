//! The values and the derivatives of `ark-poly`'s polynomials.
//!
//! Each formula is written once, in a [`Ring`]: that of the scalars for a value, and that of the
//! Taylor series at the point for derivatives. A variable of index i is our x(i + 1).

use alloc::borrow::Cow;
use alloc::vec::Vec;

use ark_ff::Field;
use ark_poly::multivariate::{self, SparseTerm};
use ark_poly::univariate::{self, DensePolynomial};
use ark_poly::{DenseMultilinearExtension, SparseMultilinearExtension};
use lexgame_field::{Arithmetic, Ark};

use crate::{AsEvaluate, Error, Evaluate, Polynomial, Taylor};

/// Where a formula is worked out.
trait Ring<F> {
    type Element: Clone;

    fn constant(&self, a: F) -> Self::Element;
    fn variable(&self, variable: usize) -> Result<Self::Element, Error>;
    fn add(&self, a: Self::Element, b: Self::Element) -> Self::Element;
    fn sub(&self, a: Self::Element, b: Self::Element) -> Self::Element;
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Result<Self::Element, Error>;
    fn pow(&self, a: &Self::Element, exponent: usize) -> Result<Self::Element, Error>;
}

/// The values at a point.
struct Values<'a, F>(&'a [F]);

impl<F: Field> Ring<F> for Values<'_, F> {
    type Element = F;

    fn constant(&self, a: F) -> F {
        a
    }

    fn variable(&self, variable: usize) -> Result<F, Error> {
        self.0.get(variable).copied().ok_or(Error::UnknownVariable { variable })
    }

    fn add(&self, a: F, b: F) -> F {
        a + b
    }

    fn sub(&self, a: F, b: F) -> F {
        a - b
    }

    fn mul(&self, a: &F, b: &F) -> Result<F, Error> {
        Ok(*a * b)
    }

    fn pow(&self, a: &F, exponent: usize) -> Result<F, Error> {
        Ok(a.pow([exponent as u64]))
    }
}

/// The Taylor series at a point.
struct Series<'a, F: Field>(&'a [F], &'a Taylor<F>);

impl<F: Field> Ring<F> for Series<'_, F> {
    type Element = Vec<F>;

    fn constant(&self, a: F) -> Vec<F> {
        self.1.constant(a)
    }

    fn variable(&self, variable: usize) -> Result<Vec<F>, Error> {
        self.1.variable(self.0, variable)
    }

    fn add(&self, a: Vec<F>, b: Vec<F>) -> Vec<F> {
        a.into_iter().zip(b).map(|(a, b)| a + b).collect()
    }

    fn sub(&self, a: Vec<F>, b: Vec<F>) -> Vec<F> {
        a.into_iter().zip(b).map(|(a, b)| a - b).collect()
    }

    fn mul(&self, a: &Vec<F>, b: &Vec<F>) -> Result<Vec<F>, Error> {
        self.1.product(a, b)
    }

    fn pow(&self, a: &Vec<F>, exponent: usize) -> Result<Vec<F>, Error> {
        self.1.power(a, exponent as u64)
    }
}

trait Formula<F: Field>: Sync {
    fn work_out<R: Ring<F>>(&self, ring: &R) -> Result<R::Element, Error>;

    fn converted(&self) -> Option<Polynomial<F>> {
        None
    }
}

/// Horner's rule.
impl<F: Field> Formula<F> for DensePolynomial<F> {
    fn work_out<R: Ring<F>>(&self, ring: &R) -> Result<R::Element, Error> {
        let (&lead, lower) = self.coeffs.split_last().unwrap_or((&F::ZERO, &[]));
        let mut sum = ring.constant(lead);
        for &coefficient in lower.iter().rev() {
            sum = ring.add(ring.mul(&sum, &ring.variable(0)?)?, ring.constant(coefficient));
        }
        Ok(sum)
    }

    fn converted(&self) -> Option<Polynomial<F>> {
        self.try_into().ok()
    }
}

impl<F: Field> Formula<F> for univariate::SparsePolynomial<F> {
    fn work_out<R: Ring<F>>(&self, ring: &R) -> Result<R::Element, Error> {
        let mut sum = ring.constant(F::ZERO);
        for &(exponent, coefficient) in self.iter() {
            sum = ring.add(sum, monomial(ring, coefficient, &[(0, exponent)])?);
        }
        Ok(sum)
    }
}

impl<F: Field> Formula<F> for multivariate::SparsePolynomial<F, SparseTerm> {
    fn work_out<R: Ring<F>>(&self, ring: &R) -> Result<R::Element, Error> {
        let mut sum = ring.constant(F::ZERO);
        for (coefficient, factors) in &self.terms {
            sum = ring.add(sum, monomial(ring, *coefficient, factors)?);
        }
        Ok(sum)
    }

    fn converted(&self) -> Option<Polynomial<F>> {
        self.try_into().ok()
    }
}

impl<F: Field> Formula<F> for DenseMultilinearExtension<F> {
    fn work_out<R: Ring<F>>(&self, ring: &R) -> Result<R::Element, Error> {
        multilinear(ring, self.num_vars, self.evaluations.iter().enumerate())
    }
}

impl<F: Field> Formula<F> for SparseMultilinearExtension<F> {
    fn work_out<R: Ring<F>>(&self, ring: &R) -> Result<R::Element, Error> {
        multilinear(ring, self.num_vars, self.evaluations.iter().map(|(&i, value)| (i, value)))
    }
}

/// A coefficient times some powers, each given as a variable and its exponent.
fn monomial<F, R: Ring<F>>(
    ring: &R,
    coefficient: F,
    powers: &[(usize, usize)],
) -> Result<R::Element, Error> {
    let mut product = ring.constant(coefficient);
    for &(variable, exponent) in powers.iter().filter(|(_, exponent)| *exponent > 0) {
        product = ring.mul(&product, &ring.pow(&ring.variable(variable)?, exponent)?)?;
    }
    Ok(product)
}

/// From the values on the cube by increasing index, whose bit i is variable i. Those left out are 0.
///
/// Each variable x in turn joins the neighbours f₀ and f₁ into `f₀ + x·(f₁ − f₀)`.
fn multilinear<'a, F: Field, R: Ring<F>>(
    ring: &R,
    variables: usize,
    values: impl Iterator<Item = (usize, &'a F)>,
) -> Result<R::Element, Error> {
    let zero = ring.constant(F::ZERO);
    let mut table = Vec::from_iter(values.map(|(index, &value)| (index, ring.constant(value))));

    for variable in 0..variables {
        let x = ring.variable(variable)?;
        let mut joined = Vec::with_capacity(table.len().div_ceil(2));
        for neighbours in table.chunk_by(|a, b| a.0 / 2 == b.0 / 2) {
            let at = |bit: usize| {
                let entry = neighbours.iter().find(|(index, _)| index % 2 == bit);
                entry.map_or(&zero, |(_, value)| value).clone()
            };
            let rise = ring.mul(&x, &ring.sub(at(1), at(0)))?;
            joined.push((neighbours[0].0 / 2, ring.add(at(0), rise)));
        }
        table = joined;
    }

    match table.pop() {
        None => Ok(zero),
        Some((0, value)) => Ok(value),
        Some(_) => Err(Error::UnknownVariable { variable: variables }),
    }
}

struct Lent<'a, F, P> {
    field: Ark<F>,
    polynomial: &'a P,
}

impl<F: Field, P: Formula<F>> Evaluate<F> for Lent<'_, F, P> {
    fn evaluate(&self, point: &[F]) -> Result<F, Error> {
        self.field.vet(point)?;
        self.polynomial.work_out(&Values(point))
    }

    fn derivatives(&self, point: &[F], taylor: &Taylor<F>) -> Result<Vec<F>, Error> {
        self.field.vet(point)?;
        self.polynomial.work_out(&Series(point, taylor))
    }

    fn as_polynomial(&self) -> Option<Cow<'_, Polynomial<F>>> {
        self.polynomial.converted().map(Cow::Owned)
    }
}

/// The kind of the polynomials of `ark-poly`.
#[derive(Debug)]
pub enum ArkPoly {}

macro_rules! lend {
    ($($polynomial:ty),*) => {$(
        impl<F: Field> AsEvaluate<F, ArkPoly> for $polynomial {
            fn as_evaluate(&self) -> impl Evaluate<F> {
                Lent { field: Ark::default(), polynomial: self }
            }
        }
    )*};
}

lend!(
    DensePolynomial<F>,
    univariate::SparsePolynomial<F>,
    multivariate::SparsePolynomial<F, SparseTerm>,
    DenseMultilinearExtension<F>,
    SparseMultilinearExtension<F>
);
