//! Reads a polynomial by recursive descent.
//!
//! ```text
//! sum     = product { ("+" | "-") product }
//! product = factor { ("*" | "/") factor }      "*" may be left out after a number
//! factor  = { "+" | "-" } atom [ "^" digits ]
//! atom    = number | name | "(" sum ")"
//! ```

use lexgame_field::NumberError;

use crate::{Error, Syntax};

pub(crate) const MAX_NESTING: usize = 200;
const MINUS: [char; 2] = ['-', '−'];

/// Takes the steps as they are read. Only this knows the field, so the parser is compiled once.
pub(crate) trait Program {
    fn len(&self) -> usize;
    fn push(&mut self, operation: Operation);
    fn push_minus_one(&mut self);
    fn push_number(&mut self, text: &str) -> Result<(), NumberError>;
    /// Returns whether there is a constant of this name.
    fn push_constant(&mut self, name: &str) -> bool;
    /// Replaces the steps from `start` on by the inverse of their value. Returns whether it has one.
    fn invert(&mut self, start: usize) -> Result<bool, Error>;
}

/// A step with no scalar in it.
pub(crate) enum Operation {
    Variable(usize),
    Sum(usize),
    Mul,
    Pow(u64),
}

struct Parser<'a> {
    names: &'a [&'a str],
    text: &'a str,
    /// What is still to be read. It never starts with a space.
    rest: &'a str,
    program: &'a mut dyn Program,
}

pub(crate) fn parse(text: &str, names: &[&str], program: &mut dyn Program) -> Result<(), Error> {
    let mut parser = Parser { names, text, rest: text.trim_start(), program };
    parser.sum(0)?;
    if !parser.rest.is_empty() {
        return Err(parser.fault(parser.rest, Syntax::Expected("+, -, * or /")));
    }
    Ok(())
}

impl<'a> Parser<'a> {
    fn sum(&mut self, depth: usize) -> Result<(), Error> {
        let mut count = 0;
        // The sign between two products is read as part of the second.
        while count == 0 || self.rest.starts_with('+') || self.rest.starts_with(MINUS) {
            self.product(depth)?;
            count += 1;
        }
        if count > 1 {
            self.program.push(Operation::Sum(count));
        }
        Ok(())
    }

    fn product(&mut self, depth: usize) -> Result<(), Error> {
        let mut ends_in_number = self.factor(depth)?;
        loop {
            let is_adjacent = self.rest.starts_with(|c: char| c.is_alphabetic() || c == '(');
            if self.eat("*") || ends_in_number && is_adjacent {
                ends_in_number = self.factor(depth)?;
            } else if self.eat("/") {
                ends_in_number = self.divisor(depth)?;
            } else {
                return Ok(());
            }
            self.program.push(Operation::Mul);
        }
    }

    /// Reads a constant factor as [`Self::factor`] does, and leaves its inverse.
    fn divisor(&mut self, depth: usize) -> Result<bool, Error> {
        let (at, start) = (self.rest, self.program.len());
        let ends_in_number = self.factor(depth)?;
        let has_inverse = self.program.invert(start).map_err(|error| match error {
            Error::UnknownVariable { .. } => self.fault(at, Syntax::Expected("a constant divisor")),
            other => other,
        })?;
        if !has_inverse {
            return Err(self.fault(at, NumberError::DivisionByZero.into()));
        }
        Ok(ends_in_number)
    }

    /// Returns whether the factor ends in a number, which may be its exponent.
    fn factor(&mut self, depth: usize) -> Result<bool, Error> {
        let signs = self.take(|c| c == '+' || MINUS.contains(&c) || c.is_whitespace());
        let mut ends_in_number = starts_with_number(self.rest);
        self.atom(depth)?;
        if self.eat("^") || self.eat("**") {
            ends_in_number = true;
            let at = self.rest;
            let exponent = self.take(|c| c.is_ascii_digit()).parse();
            let expected = Syntax::Expected("a whole exponent from 0 to 2^64 - 1");
            let exponent = exponent.map_err(|_| self.fault(at, expected))?;
            self.program.push(Operation::Pow(exponent));
        }
        if signs.matches(MINUS).count() % 2 == 1 {
            self.program.push_minus_one();
            self.program.push(Operation::Mul);
        }
        Ok(ends_in_number)
    }

    fn atom(&mut self, depth: usize) -> Result<(), Error> {
        let at = self.rest;
        if self.eat("(") {
            if depth == MAX_NESTING {
                return Err(self.fault(at, Syntax::TooDeep));
            }
            self.sum(depth + 1)?;
            let closed = self.eat(")").then_some(());
            return closed
                .ok_or_else(|| self.fault(self.rest, Syntax::Expected("an operator or )")));
        }
        let outcome = if starts_with_number(at) {
            let number = self.advance(number_length(at));
            self.program.push_number(number).map_err(Syntax::from)
        } else {
            match self.take(|c| c.is_alphanumeric() || c == '_') {
                "" => Err(Syntax::Expected("a number, a variable or (")),
                name => self.named(name),
            }
        };
        outcome.map_err(|cause| self.fault(at, cause))
    }

    /// A variable hides a constant of the same name.
    fn named(&mut self, name: &str) -> Result<(), Syntax> {
        if let Some(variable) = self.variable(name) {
            self.program.push(Operation::Variable(variable));
        } else if !self.program.push_constant(name) {
            return Err(Syntax::UnknownName(name.into()));
        }
        Ok(())
    }

    fn variable(&self, name: &str) -> Option<usize> {
        let numbered = |name: &str| name.strip_prefix('x')?.parse::<usize>().ok();
        let is_free = self.names.iter().all(|name| numbered(name).is_none());
        let by_number =
            || numbered(name)?.checked_sub(1).filter(|&i| is_free && i < self.names.len());
        self.names.iter().position(|&other| other == name).or_else(by_number)
    }

    fn eat(&mut self, token: &str) -> bool {
        self.rest.starts_with(token) && !self.advance(token.len()).is_empty()
    }

    fn take(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        self.advance(self.rest.find(|c| !wanted(c)).unwrap_or(self.rest.len()))
    }

    fn advance(&mut self, bytes: usize) -> &'a str {
        let (token, rest) = self.rest.split_at(bytes);
        self.rest = rest.trim_start();
        token
    }

    fn fault(&self, at: &str, cause: Syntax) -> Error {
        Error::Syntax { position: self.text[..self.text.len() - at.len()].chars().count(), cause }
    }
}

fn starts_with_number(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_digit() || c == '.')
}

/// The length in bytes of the number at the start of the text.
fn number_length(text: &str) -> usize {
    let length = |rest: &str| text.len() - rest.len();
    if let Some(digits) = text.strip_prefix("0x").or(text.strip_prefix("0X")) {
        return length(digits.trim_start_matches(|c: char| c.is_ascii_hexdigit()));
    }
    let rest = text.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
    let exponent =
        rest.strip_prefix(['e', 'E']).map(|e| e.strip_prefix(['+', '-', '−']).unwrap_or(e));
    match exponent.filter(|digits| digits.starts_with(|c: char| c.is_ascii_digit())) {
        Some(digits) => length(digits.trim_start_matches(|c: char| c.is_ascii_digit())),
        None => length(rest),
    }
}
