//! Polynomials as they were typed, never expanded unless asked.

use alloc::borrow::Cow;
use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Scalar};

use crate::steps::{self, Step};
use crate::syntax::{self, Formula};
use crate::{Error, Evaluate, Finite, Polynomial, Taylor, Term, bounded};

/// A polynomial such as `(x1 + 2)^1000000 - x2/3`, kept as a list of operations.
#[derive(Clone, Debug)]
pub struct Expression<S: Scalar> {
    field: S::Field,
    /// In postfix order.
    steps: Vec<Step<S>>,
}

impl<S: Scalar> Expression<S> {
    /// The most brackets that may be open at once.
    pub const MAX_NESTING: usize = syntax::MAX_NESTING;
    /// About the most bits that a rational power or product may have.
    pub const MAX_BITS: u64 = bounded::MAX_BITS;
    /// The most pairs of terms that one product of an expansion may have. Over a finite field a dense
    /// product may have more, if its own terms are no more than this.
    pub const MAX_PAIRS: usize = 1 << 22;

    /// Reads numbers, variables, brackets, `+`, `-`, `*`, `^` or `**`, and `/` by a constant.
    /// After a number `*` may be left out, as in `3x1^2x2` or `3x²y`.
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
        let formula = Formula::of_polynomial(text, &Vec::from_iter(syntax::tokens(text)))?;

        // A variable hides a constant of the same name.
        let meaning = |name: &str| {
            let constant = || constants.iter().find(|(other, _)| *other == name);
            let variable = variable(name, &names).map(Step::Variable);
            variable.or_else(|| constant().map(|(_, value)| Step::Constant(value.clone())))
        };
        for (token, _) in formula.steps.iter().filter(|(token, _)| syntax::is_number(token)) {
            syntax::check_power_of_ten(token, &|name| meaning(name).is_some())
                .map_err(|cause| formula.fault(token, cause))?;
        }
        Ok(Self { field: field.clone(), steps: steps::of_formula(field, &formula, &meaning)? })
    }

    /// The expression of a formula whose names have all become variables or numbers.
    ///
    /// # Errors
    /// A name is left, a number is not in the field, or a divisor is 0 or not constant.
    ///
    /// # Panics
    /// If an operation lacks its operands.
    pub fn of_formula(field: &S::Field, formula: &Formula<'_>) -> Result<Self, Error> {
        Ok(Self { field: field.clone(), steps: steps::of_formula(field, formula, &|_| None)? })
    }

    /// Multiplies everything out.
    ///
    /// # Errors
    /// [`Error::TooLarge`] if a product exceeds [`MAX_PAIRS`](Self::MAX_PAIRS), or an exponent 32 bits.
    pub fn expand(&self) -> Result<Polynomial<S>, Error> {
        self.expand_with(None)
    }

    /// The same function on the points of the field, multiplied out.
    ///
    /// In a field of q elements `x^q` is taken for x, so exponents of any size stay below q.
    ///
    /// # Errors
    /// Those of [`expand`](Self::expand).
    pub fn expand_as_function(&self) -> Result<Polynomial<S>, Error> {
        self.expand_with(Finite::<S>::new(&self.field).and_then(|finite| finite.size()))
    }

    /// Takes the size of the field, if exponents are to be lowered.
    fn expand_with(&self, size: Option<u64>) -> Result<Polynomial<S>, Error> {
        let field = &self.field;
        let apply = |step: &Step<S>, operands: &[Part<S>]| match self.summand(step, operands, size)
        {
            Some((term, a)) => Ok(Part::Summand([(term, a)])),
            None => self.polynomial(step, operands, size).map(Part::Sum),
        };
        field.vet(&[])?;
        Ok(steps::run(&self.steps, apply)?.polynomial(field).into_owned())
    }

    /// The result of a step, if that is one summand and fits. Most steps of a long text have such.
    fn summand(
        &self,
        step: &Step<S>,
        operands: &[Part<S>],
        size: Option<u64>,
    ) -> Option<(Term, S)> {
        let field = &self.field;
        let (mut term, coefficient) = match (step, operands) {
            (Step::Constant(a), _) => (Term::one(), a.clone()),
            (&Step::Variable(variable), _) => (Term::one().times(variable), field.one()),
            (Step::Mul, [Part::Summand([(s, a)]), Part::Summand([(t, b)])]) => {
                (s.checked_mul(t)?, bounded::product(field, a, b).ok()?)
            }
            (&Step::Pow(exponent), [Part::Summand([(base, a)])]) if *a == field.one() => {
                let mut power = Term::one();
                for (variable, e) in base.factors().rev() {
                    power.set_exponent(variable, e.checked_mul(exponent.try_into().ok()?)?);
                }
                (power, field.one())
            }
            _ => return None,
        };
        lower(&mut term, size);
        (!field.is_zero(&coefficient)).then_some((term, coefficient))
    }

    /// The result of any other step.
    fn polynomial(
        &self,
        step: &Step<S>,
        operands: &[Part<S>],
        size: Option<u64>,
    ) -> Result<Polynomial<S>, Error> {
        let field = &self.field;
        let mul = |f: &Polynomial<S>, g: &Polynomial<S>| {
            let product = Self::bounded_product(f, g)?;
            Ok::<_, Error>(if size.is_some() { product.lowered(size) } else { product })
        };
        match *step {
            Step::Mul => mul(&operands[0].polynomial(field), &operands[1].polynomial(field)),
            Step::Pow(exponent) => {
                let (base, exponent) =
                    (operands[0].polynomial(field), lowered_exponent(exponent, size));
                let mut power = Polynomial::over(field.clone(), [(Term::one(), field.one())]);
                for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
                    power = mul(&power, &power)?;
                    if exponent >> bit & 1 == 1 {
                        power = mul(&power, &base)?;
                    }
                }
                Ok(power)
            }
            // A sum, or the constant 0, which has no operands.
            _ => {
                Ok(Polynomial::over(field.clone(), operands.iter().flat_map(Part::terms).cloned()))
            }
        }
    }

    fn bounded_product(f: &Polynomial<S>, g: &Polynomial<S>) -> Result<Polynomial<S>, Error> {
        let pairs = f.terms().len().saturating_mul(g.terms().len());
        let bits = |f: &Polynomial<S>| {
            f.terms().iter().map(|(_, a)| bounded::bits(f.field(), a)).max().unwrap_or(0)
        };
        let bits = bits(f) + bits(g);

        let is_short = pairs <= Self::MAX_PAIRS
            || !S::Field::IS_RATIONAL && f.most_terms_of_product(g) <= Self::MAX_PAIRS;
        let is_low =
            bits <= Self::MAX_BITS && bits.saturating_mul(pairs as u64) <= 64 * Self::MAX_BITS;
        if is_short && is_low { f.checked_mul(g) } else { Err(Error::TooLarge) }
    }
}

/// An operand that has been multiplied out.
enum Part<S: Scalar> {
    /// This needs no memory of its own. Its coefficient is not 0.
    Summand([(Term, S); 1]),
    Sum(Polynomial<S>),
}

impl<S: Scalar> Part<S> {
    fn terms(&self) -> &[(Term, S)] {
        match self {
            Self::Summand(summand) => summand,
            Self::Sum(sum) => sum.terms(),
        }
    }

    fn polynomial(&self, field: &S::Field) -> Cow<'_, Polynomial<S>> {
        match self {
            Self::Summand(summand) => Cow::Owned(Polynomial::over(field.clone(), summand.clone())),
            Self::Sum(sum) => Cow::Borrowed(sum),
        }
    }
}

/// The variable of this name. Unless a name is of that form, variable i is also x(i+1).
fn variable(name: &str, names: &[&str]) -> Option<usize> {
    let number = |name: &str| name.strip_prefix('x')?.parse::<usize>().ok();
    let are_numbers_free = || names.iter().all(|name| number(name).is_none());
    let by_number =
        || number(name)?.checked_sub(1).filter(|&i| i < names.len() && are_numbers_free());
    names.iter().position(|&other| other == name).or_else(by_number)
}

/// The least exponent with the same powers in a field of this size.
fn lowered_exponent(exponent: u64, size: Option<u64>) -> u64 {
    size.filter(|&q| exponent >= q).map_or(exponent, |q| (exponent - 1) % (q - 1) + 1)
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

    /// That is so if no sum is a factor or a base.
    fn as_polynomial(&self) -> Option<Cow<'_, Polynomial<S>>> {
        let has_sum = steps::run(&self.steps, |step, operands: &[bool]| match step {
            Step::Sum(_) => Ok(true),
            _ if operands.contains(&true) => Err(Error::TooLarge),
            _ => Ok(false),
        });
        has_sum.and_then(|_| self.expand()).ok().map(Cow::Owned)
    }
}

impl<S: Scalar> Polynomial<S> {
    /// The one polynomial with the same values on the points of the field, and all exponents below its size.
    #[must_use]
    pub fn as_function(&self) -> Self {
        self.clone().lowered(Finite::<S>::new(self.field()).and_then(|finite| finite.size()))
    }

    fn lowered(self, size: Option<u64>) -> Self {
        let field = self.field().clone();
        let mut terms = self.into_terms();
        for (term, _) in &mut terms {
            lower(term, size);
        }
        Self::over(field, terms)
    }

    /// Reads an [`Expression`] and expands it.
    ///
    /// # Errors
    /// The text is no polynomial, or its expansion is too large.
    pub fn parse(field: &S::Field, text: &str, names: &[impl AsRef<str>]) -> Result<Self, Error> {
        Expression::parse(field, text, names)?.expand()
    }
}

fn lower(term: &mut Term, size: Option<u64>) {
    let is_high = |(_, exponent): (usize, u32)| size.is_some_and(|q| u64::from(exponent) >= q);
    if term.factors().any(is_high) {
        let factors =
            term.factors().rev().map(|(x, e)| (x, lowered_exponent(e.into(), size) as u32));
        *term = Term::from_factors(factors);
    }
}
