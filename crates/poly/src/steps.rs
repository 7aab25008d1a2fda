//! A polynomial as operations in postfix order.

use alloc::vec::Vec;

use lexgame_field::{Arithmetic, NumberError, Scalar};

use crate::Error;
use crate::bounded::{coordinate, power, product};
use crate::parser::{Operation, Program};

#[derive(Clone, Debug)]
pub(crate) enum Step<S> {
    Constant(S),
    Variable(usize),
    /// The sum of so many operands.
    Sum(usize),
    Mul,
    Pow(u64),
}

/// The steps that have been read so far.
pub(crate) struct Steps<'a, S: Scalar> {
    pub(crate) field: &'a S::Field,
    pub(crate) constants: &'a [(&'a str, S)],
    pub(crate) list: Vec<Step<S>>,
}

impl<S: Scalar> Program for Steps<'_, S> {
    fn len(&self) -> usize {
        self.list.len()
    }

    fn push(&mut self, operation: Operation) {
        self.list.push(match operation {
            Operation::Variable(variable) => Step::Variable(variable),
            Operation::Sum(count) => Step::Sum(count),
            Operation::Mul => Step::Mul,
            Operation::Pow(exponent) => Step::Pow(exponent),
        });
    }

    fn push_minus_one(&mut self) {
        self.list.push(Step::Constant(self.field.integer(-1)));
    }

    fn push_number(&mut self, text: &str) -> Result<(), NumberError> {
        self.list.push(Step::Constant(self.field.parse(text)?));
        Ok(())
    }

    fn push_constant(&mut self, name: &str) -> bool {
        let Some((_, value)) = self.constants.iter().find(|(other, _)| *other == name) else {
            return false;
        };
        self.list.push(Step::Constant(value.clone()));
        true
    }

    fn invert(&mut self, start: usize) -> Result<bool, Error> {
        let value = evaluate(self.field, &self.list[start..], &[])?;
        let Some(inverse) = self.field.inverse(&value) else { return Ok(false) };
        self.list.truncate(start);
        self.list.push(Step::Constant(inverse));
        Ok(true)
    }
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
