//! A polynomial as operations in postfix order.

use alloc::vec::Vec;

use lexgame_field::{Arithmetic, NumberError, Scalar};

use crate::bounded::{coordinate, power, product};
use crate::syntax::{Formula, Operation};
use crate::{Error, Syntax};

#[derive(Clone, Debug)]
pub(crate) enum Step<S> {
    Constant(S),
    Variable(usize),
    /// The sum of so many operands.
    Sum(usize),
    Mul,
    Pow(u64),
}

/// The steps of a formula in a field, given the step of each name that is left in it.
pub(crate) fn of_formula<S: Scalar>(
    field: &S::Field,
    formula: &Formula<'_>,
    meaning: &dyn Fn(&str) -> Option<Step<S>>,
) -> Result<Vec<Step<S>>, Error> {
    let mut steps = Vec::with_capacity(formula.steps.len());
    for (token, operation) in &formula.steps {
        let fault = |cause: Syntax| formula.fault(token, cause);
        let step = match *operation {
            Operation::Number(ref text) => {
                Step::Constant(field.parse(text).map_err(|error| fault(error.into()))?)
            }
            Operation::Name(ref name) => {
                meaning(name).ok_or_else(|| fault(Syntax::UnknownName(name.as_ref().into())))?
            }
            Operation::Variable(variable) => Step::Variable(variable),
            Operation::Sum(count) => Step::Sum(count),
            Operation::Multiply => Step::Mul,
            Operation::Power(exponent) => Step::Pow(exponent),
            Operation::Negate => {
                steps.push(Step::Constant(field.integer(-1)));
                Step::Mul
            }
            Operation::Invert => {
                let divisor = steps.split_off(start_of_last_operand(&steps));
                let divisor = evaluate(field, &divisor, &[]).map_err(|error| match error {
                    Error::UnknownVariable { .. } => fault(Syntax::Expected("a constant divisor")),
                    other => other,
                })?;
                let inverse = field.inverse(&divisor);
                Step::Constant(inverse.ok_or_else(|| fault(NumberError::DivisionByZero.into()))?)
            }
        };
        steps.push(step);
    }
    Ok(steps)
}

impl<S> Step<S> {
    fn operands(&self) -> usize {
        match *self {
            Self::Constant(_) | Self::Variable(_) => 0,
            Self::Pow(_) => 1,
            Self::Mul => 2,
            Self::Sum(count) => count,
        }
    }
}

fn start_of_last_operand<S>(steps: &[Step<S>]) -> usize {
    let (mut start, mut missing) = (steps.len(), 1);
    while missing > 0 {
        start -= 1;
        missing = missing - 1 + steps[start].operands();
    }
    start
}

/// Applies each step to its operands, which are the last results so far.
pub(crate) fn run<S, T>(
    steps: &[Step<S>],
    apply: impl Fn(&Step<S>, &[T]) -> Result<T, Error>,
) -> Result<T, Error> {
    let mut stack = Vec::new();
    for step in steps {
        let rest = stack.len() - step.operands();
        let result = apply(step, &stack[rest..])?;
        stack.truncate(rest);
        stack.push(result);
    }
    Ok(stack.pop().expect("an expression has one value"))
}

pub(crate) fn evaluate<S: Scalar>(
    field: &S::Field,
    steps: &[Step<S>],
    point: &[S],
) -> Result<S, Error> {
    run(steps, |step, operands: &[S]| match *step {
        Step::Constant(ref a) => Ok(a.clone()),
        Step::Variable(variable) => coordinate(field, point, variable).cloned(),
        Step::Sum(_) => Ok(operands.iter().fold(field.zero(), |sum, a| field.add(&sum, a))),
        Step::Mul => product(field, &operands[0], &operands[1]),
        Step::Pow(exponent) => power(field, &operands[0], exponent),
    })
}
