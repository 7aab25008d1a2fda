//! Polynomials as they were typed, never expanded unless asked.

use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Scalar};

use crate::steps::{self, Step, Steps};
use crate::{Error, Evaluate, Polynomial, Taylor, Term, bounded, parser};

/// A polynomial such as `(x1 + 2)^1000000 - x2/3`, kept as a list of operations.
#[derive(Clone, Debug)]
pub struct Expression<S: Scalar> {
    field: S::Field,
    /// In postfix order.
    steps: Vec<Step<S>>,
}

impl<S: Scalar> Expression<S> {
    /// The most brackets that may be open at once.
    pub const MAX_NESTING: usize = parser::MAX_NESTING;
    /// About the most bits that a rational power or product may have.
    pub const MAX_BITS: u64 = bounded::MAX_BITS;
    /// The most pairs of terms that one product of an expansion may have.
    pub const MAX_PAIRS: usize = 1 << 22;

    /// Reads numbers, variables, brackets, `+`, `-`, `*`, `^` or `**`, and `/` by a constant.
    /// After a number `*` may be left out, as in `3x1^2x2`.
    ///
    /// Variable i is called `names[i]`. Unless those names are taken, they are also x1, x2, ….
    ///
    /// # Errors
    /// [`Error::Syntax`] has the position and the cause.
    pub fn parse(field: &S::Field, text: &str, names: &[impl AsRef<str>]) -> Result<Self, Error> {
        Self::parse_with_constants(field, text, names, &[])
    }

    /// The same with names for some scalars, such as the generator of GF(pᵏ).
    ///
    /// # Errors
    /// [`Error::Syntax`] has the position and the cause.
    pub fn parse_with_constants(
        field: &S::Field,
        text: &str,
        names: &[impl AsRef<str>],
        constants: &[(&str, S)],
    ) -> Result<Self, Error> {
        let names: Vec<&str> = names.iter().map(AsRef::as_ref).collect();
        let mut steps = Steps { field, constants, list: Vec::new() };
        parser::parse(text, &names, &mut steps)?;
        Ok(Self { field: field.clone(), steps: steps.list })
    }

    /// Multiplies everything out.
    ///
    /// # Errors
    /// [`Error::TooLarge`] if a product exceeds [`MAX_PAIRS`](Self::MAX_PAIRS), or an exponent 32 bits.
    pub fn expand(&self) -> Result<Polynomial<S>, Error> {
        let field = &self.field;
        let monomial = |term: Term, a: S| Polynomial::over(field.clone(), [(term, a)]);
        let mul = |f: &Polynomial<S>, g: &Polynomial<S>| {
            let pairs = f.terms().len().saturating_mul(g.terms().len());
            let bits = |f: &Polynomial<S>| {
                f.terms().iter().map(|(_, a)| bounded::bits(field, a)).max().unwrap_or(0)
            };
            let fits = pairs <= Self::MAX_PAIRS
                && (bits(f) + bits(g)) * pairs as u64 <= 64 * Self::MAX_BITS;
            if fits && bits(f) + bits(g) <= Self::MAX_BITS {
                f.checked_mul(g)
            } else {
                Err(Error::TooLarge)
            }
        };
        steps::run(&self.steps, |step, operands: &[Polynomial<S>]| match *step {
            Step::Constant(ref a) => Ok(monomial(Term::one(), a.clone())),
            Step::Variable(variable) => Ok(monomial(Term::one().times(variable), field.one())),
            Step::Sum(_) => Ok(Polynomial::over(
                field.clone(),
                operands.iter().flat_map(Polynomial::terms).cloned(),
            )),
            Step::Mul => mul(&operands[0], &operands[1]),
            Step::Pow(exponent) => (0..u64::BITS - exponent.leading_zeros()).rev().try_fold(
                monomial(Term::one(), field.one()),
                |power, bit| {
                    let square = mul(&power, &power)?;
                    if exponent >> bit & 1 == 1 { mul(&square, &operands[0]) } else { Ok(square) }
                },
            ),
        })
    }
}

impl<S: Scalar> Evaluate<S> for Expression<S> {
    fn evaluate(&self, point: &[S]) -> Result<S, Error> {
        steps::evaluate(&self.field, &self.steps, point)
    }

    fn derivatives(&self, point: &[S], taylor: &Taylor<S>) -> Result<Vec<S>, Error> {
        taylor.check(&self.field)?;
        steps::run(&self.steps, |step, operands: &[Vec<S>]| match *step {
            Step::Constant(ref a) => Ok(taylor.constant(a.clone())),
            Step::Variable(variable) => taylor.variable(point, variable),
            Step::Sum(_) => Ok(taylor.sum(operands)),
            Step::Mul => taylor.product(&operands[0], &operands[1]),
            Step::Pow(exponent) => taylor.power(&operands[0], exponent),
        })
    }
}

impl<S: Scalar> Polynomial<S> {
    /// Reads an [`Expression`] and expands it.
    ///
    /// # Errors
    /// The text is no polynomial, or its expansion is too large.
    pub fn parse(field: &S::Field, text: &str, names: &[impl AsRef<str>]) -> Result<Self, Error> {
        Expression::parse(field, text, names)?.expand()
    }
}
