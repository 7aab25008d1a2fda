//! Polynomials as they were typed, never expanded unless asked.

use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Scalar};

use crate::polynomial::{coordinate, power};
use crate::{Error, Evaluate, Polynomial, Term, parser};

/// A polynomial such as `(x1 + 2)^1000000 - x2/3`, kept as a list of operations.
#[derive(Clone, Debug)]
pub struct Expression<S: Scalar> {
    pub(crate) field: S::Field,
    /// In postfix order.
    pub(crate) steps: Vec<Step<S>>,
}

#[derive(Clone, Debug)]
pub(crate) enum Step<S> {
    Constant(S),
    Variable(usize),
    /// The sum of so many operands.
    Sum(usize),
    Mul,
    Pow(u64),
}

impl<S: Scalar> Expression<S> {
    /// The most brackets that may be open at once.
    pub const MAX_NESTING: usize = 200;
    /// About the most bits that a rational power or product may have.
    pub const MAX_BITS: u64 = 1 << 25;
    /// The most pairs of terms that one product of an expansion may have.
    pub const MAX_PAIRS: usize = 1 << 22;

    /// Reads numbers, variables, brackets, `+`, `-`, `*`, `^` or `**`, and `/` by a constant.
    ///
    /// Variable i is called `names[i]`. Unless those names are taken, they are also x1, x2, ….
    ///
    /// # Errors
    /// [`Error::Syntax`] has the position and the cause.
    pub fn parse(field: &S::Field, text: &str, names: &[impl AsRef<str>]) -> Result<Self, Error> {
        let names: Vec<&str> = names.iter().map(AsRef::as_ref).collect();
        Ok(Self { field: field.clone(), steps: parser::parse(field, text, &names)? })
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
            let bits =
                |f: &Polynomial<S>| f.terms().iter().map(|(_, a)| self.bits(a)).max().unwrap_or(0);
            let fits = pairs <= Self::MAX_PAIRS
                && (bits(f) + bits(g)) * pairs as u64 <= 64 * Self::MAX_BITS;
            if fits && bits(f) + bits(g) <= Self::MAX_BITS {
                f.checked_mul(g)
            } else {
                Err(Error::TooLarge)
            }
        };
        self.run(|step, operands: &[Polynomial<S>]| match *step {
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

    /// The size of a scalar in a field where scalars grow, and 0 in a finite field.
    fn bits(&self, a: &S) -> u64 {
        self.field.lifting().map_or(0, |lifting| lifting.bits(a) as u64)
    }

    fn run<T>(&self, apply: impl Fn(&Step<S>, &[T]) -> Result<T, Error>) -> Result<T, Error> {
        let mut stack = Vec::new();
        for step in &self.steps {
            let operands = match *step {
                Step::Constant(_) | Step::Variable(_) => 0,
                Step::Pow(_) => 1,
                Step::Mul => 2,
                Step::Sum(count) => count,
            };
            let rest = stack.len() - operands;
            let result = apply(step, &stack[rest..])?;
            stack.truncate(rest);
            stack.push(result);
        }
        Ok(stack.pop().expect("an expression has one value"))
    }
}

impl<S: Scalar> Evaluate<S> for Expression<S> {
    fn evaluate(&self, point: &[S]) -> Result<S, Error> {
        let field = &self.field;
        self.run(|step, operands: &[S]| match *step {
            Step::Constant(ref a) => Ok(a.clone()),
            Step::Variable(variable) => coordinate(field, point, variable).cloned(),
            Step::Sum(_) => Ok(operands.iter().fold(field.zero(), |sum, a| field.add(&sum, a))),
            Step::Mul if self.bits(&operands[0]) + self.bits(&operands[1]) > Self::MAX_BITS => {
                Err(Error::TooLarge)
            }
            Step::Mul => Ok(field.mul(&operands[0], &operands[1])),
            Step::Pow(exponent) => power(field, &operands[0], exponent),
        })
    }
}
