//! A polynomial as operations in postfix order.

use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Scalar};

use crate::Error;
use crate::bounded::{coordinate, power, product};

#[derive(Clone, Debug)]
pub(crate) enum Step<S> {
    Constant(S),
    Variable(usize),
    /// The sum of so many operands.
    Sum(usize),
    Mul,
    Pow(u64),
}

/// Applies each step to its operands, which are the last results so far.
pub(crate) fn run<S, T>(
    steps: &[Step<S>],
    apply: impl Fn(&Step<S>, &[T]) -> Result<T, Error>,
) -> Result<T, Error> {
    let mut stack = Vec::new();
    for step in steps {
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
