//! The one parser of polynomials, by recursive descent.
//!
//! ```text
//! equation = sum [ ("=" | "==") sum ]
//! sum      = product { ("+" | "-") product }
//! product  = factor { ("*" | "/" | "//") factor }      "*" may be left out after a number
//! factor   = { "+" | "-" } atom [ ("^" | "**") exponent | raised digits ]
//! exponent = digits | "(" digits ")" | "{" digits "}"
//! atom     = number | name { index } | "(" sum ")"
//! index    = "[" digits { "," digits } "]", or the same in "(" ")", or after "_" in "{" "}"
//! ```

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;

use super::formula::{Formula, Operation};
use super::tokens::{RAISED_DIGITS, are_adjacent, is_minus, is_name, is_number, offset};
use crate::{Error, Syntax};

pub(crate) const MAX_NESTING: usize = 200;

impl<'a> Formula<'a> {
    /// Reads some tokens of a text, which must be just one polynomial.
    ///
    /// # Errors
    /// [`Error::Syntax`] has the position and the cause.
    pub fn of_polynomial(text: &'a str, tokens: &[&'a str]) -> Result<Self, Error> {
        Parser::run(text, tokens, |parser| parser.sum(0))
    }

    /// The same, but `f = g` is read too, as f − g.
    ///
    /// # Errors
    /// [`Error::Syntax`] has the position and the cause.
    pub fn of_equation(text: &'a str, tokens: &[&'a str]) -> Result<Self, Error> {
        Parser::run(text, tokens, |parser| parser.equation())
    }
}

struct Parser<'a, 'b> {
    /// The tokens that are still to be read.
    rest: &'b [&'a str],
    /// The last one that was read.
    last: &'a str,
    formula: Formula<'a>,
}

impl<'a, 'b> Parser<'a, 'b> {
    fn run(
        text: &'a str,
        tokens: &[&'a str],
        rule: fn(&mut Parser<'a, '_>) -> Result<(), Error>,
    ) -> Result<Formula<'a>, Error> {
        let tokens = Vec::from_iter(tokens.iter().copied().filter(|&token| token != "\n"));
        let formula = Formula { text, steps: Vec::with_capacity(tokens.len()) };
        let mut parser = Parser { rest: &tokens, last: &text[..0], formula };
        rule(&mut parser)?;
        if !parser.rest.is_empty() {
            return Err(parser.expected("+, -, * or /"));
        }
        Ok(parser.formula)
    }

    fn equation(&mut self) -> Result<(), Error> {
        self.sum(0)?;
        if let Some(equals) = self.eat(&["=", "=="]) {
            self.sum(0)?;
            self.push(equals, Operation::Negate);
            self.push(equals, Operation::Sum(2));
        }
        Ok(())
    }

    fn sum(&mut self, depth: usize) -> Result<(), Error> {
        let (start, mut count) = (self.peek(), 0);
        // The sign between two products is read as part of the second.
        while count == 0 || is_sign(self.peek()) {
            self.product(depth)?;
            count += 1;
        }
        if count > 1 {
            self.push(start, Operation::Sum(count));
        }
        Ok(())
    }

    fn product(&mut self, depth: usize) -> Result<(), Error> {
        let mut ends_in_number = self.factor(depth)?;
        loop {
            let is_division = self.eat(&["/", "//"]).is_some();
            let has_mark = is_division || self.eat(&["*", "·", "⋅", "×"]).is_some();
            let is_implied = ends_in_number && !has_mark && self.has_implied_factor();
            if !has_mark && !is_implied {
                return Ok(());
            }

            let start = self.peek();
            ends_in_number = self.factor(depth)?;
            if is_division {
                self.push(start, Operation::Invert);
            }
            self.push(start, Operation::Multiply);
        }
    }

    /// Whether a factor follows a number with no mark. None does in `1_000`, `0b11` or on the next
    /// line, nor where an equation is numbered, as in `1. x` and `x - 4 (1)`.
    fn has_implied_factor(&self) -> bool {
        let (text, last, next) = (self.formula.text, self.last, self.peek());
        let is_factor = match self.rest {
            ["(", number, ")", ..] if is_number(number) => are_adjacent(last, next),
            _ => next == "(" || is_name(next) && !next.starts_with('_'),
        };
        let is_prefix = last == "0" && next.starts_with(['b', 'o']);
        is_factor
            && !is_prefix
            && !last.ends_with('.')
            && !text[offset(text, last)..offset(text, next)].contains('\n')
    }

    /// Returns whether the factor ends in a number, which may be its exponent.
    fn factor(&mut self, depth: usize) -> Result<bool, Error> {
        let (start, mut is_negative) = (self.peek(), false);
        while is_sign(self.peek()) {
            is_negative ^= is_minus(self.advance(1));
        }

        let is_constant = is_number(self.peek());
        self.atom(depth)?;
        let exponent = self.exponent()?;
        if let Some(exponent) = exponent {
            self.push(start, Operation::Power(exponent));
        }
        if is_negative {
            self.push(start, Operation::Negate);
        }
        Ok(is_constant || exponent.is_some())
    }

    fn exponent(&mut self) -> Result<Option<u64>, Error> {
        let (exponent, length) = if self.peek().starts_with(RAISED_DIGITS) {
            (raised_number(self.peek()), 1)
        } else if self.eat(&["^", "**"]).is_none() {
            return Ok(None);
        } else if let ["(", digits, ")", ..] | ["{", digits, "}", ..] = self.rest {
            (digits.parse().ok(), 3)
        } else {
            (self.peek().parse().ok(), 1)
        };
        let exponent =
            exponent.ok_or_else(|| self.expected("a whole exponent from 0 to 2^64 - 1"))?;
        self.advance(length);
        Ok(Some(exponent))
    }

    fn atom(&mut self, depth: usize) -> Result<(), Error> {
        let token = self.peek();
        if is_number(token) {
            self.advance(1);
            self.push(token, Operation::Number(token.into()));
        } else if is_name(token) {
            let name = self.name();
            if self.peek() == "(" {
                return Err(self.formula.fault(token, Syntax::UnknownCall(name.into())));
            }
            self.push(token, Operation::Name(name));
        } else if self.eat(&["("]).is_none() {
            return Err(self.expected("a number, a variable or ("));
        } else if depth == MAX_NESTING {
            return Err(self.formula.fault(token, Syntax::TooDeep));
        } else {
            self.sum(depth + 1)?;
            self.eat(&[")"]).ok_or_else(|| self.expected("an operator or )"))?;
        }
        Ok(())
    }

    fn name(&mut self) -> Cow<'a, str> {
        let mut name = Cow::Borrowed(self.advance(1));
        while let Some(length) = self.index_length() {
            name = Cow::Owned(String::from(name) + &self.rest[..length].concat());
            self.advance(length);
        }
        name
    }

    /// The number of tokens in the index that comes next, if one does.
    fn index_length(&self) -> Option<usize> {
        let close = match self.peek() {
            "[" => "]",
            "(" => ")",
            "{" if self.last.ends_with('_') => "}",
            _ => return None,
        };
        let is_digits = |token: &str| token.bytes().all(|byte| byte.is_ascii_digit());
        let mut pairs = self.rest[1..].chunks_exact(2).take_while(|pair| is_digits(pair[0]));
        let length = 3 + 2 * pairs.position(|pair| pair[1] != ",")?;
        (self.rest[length - 1] == close && are_adjacent(self.last, self.peek())).then_some(length)
    }

    /// The next token, or at the end an empty one that follows the last.
    fn peek(&self) -> &'a str {
        self.rest.first().copied().unwrap_or(&self.last[self.last.len()..])
    }

    fn eat(&mut self, marks: &[&str]) -> Option<&'a str> {
        marks.contains(&self.peek()).then(|| self.advance(1))
    }

    /// Passes so many tokens, and returns the last of them.
    fn advance(&mut self, count: usize) -> &'a str {
        (self.last, self.rest) = (self.rest[count - 1], &self.rest[count..]);
        self.last
    }

    fn push(&mut self, token: &'a str, operation: Operation<'a>) {
        self.formula.steps.push((token, operation));
    }

    fn expected(&self, what: &'static str) -> Error {
        self.formula.fault(self.peek(), Syntax::Expected(what))
    }
}

fn is_sign(token: &str) -> bool {
    token == "+" || is_minus(token)
}

fn raised_number(token: &str) -> Option<u64> {
    token.chars().try_fold(0u64, |number, c| {
        let digit = RAISED_DIGITS.iter().position(|&raised| raised == c)?;
        number.checked_mul(10)?.checked_add(digit as u64)
    })
}
