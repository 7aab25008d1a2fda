//! A polynomial as it was typed, with its numbers and names still text.

use alloc::borrow::Cow;
use alloc::vec::Vec;

use super::tokens::offset;
use crate::{Error, Syntax};

/// The operations of a polynomial in postfix order, each with the token that it came from.
#[derive(Clone, Debug)]
pub struct Formula<'a> {
    /// All the tokens are slices of this.
    pub text: &'a str,
    /// The tokens and their operations.
    pub steps: Vec<(&'a str, Operation<'a>)>,
}

/// A step of a [`Formula`]. Its operands are the results of the last steps before it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Operation<'a> {
    /// A number, as a field reads it.
    Number(Cow<'a, str>),
    /// A name with any index, such as `x[1]`.
    Name(Cow<'a, str>),
    /// The variable that a name has been found to be.
    Variable(usize),
    /// The sum of so many operands.
    Sum(usize),
    /// The opposite of one operand.
    Negate,
    /// The product of two.
    Multiply,
    /// The inverse of one, which must be constant.
    Invert,
    /// A power of one.
    Power(u64),
}

impl Formula<'_> {
    /// The error for a fault at one of the tokens.
    pub fn fault(&self, token: &str, cause: Syntax) -> Error {
        Error::Syntax { position: self.text[..offset(self.text, token)].chars().count(), cause }
    }
}

/// Checks that a number such as `2e+1` could not as well have one of some names in it.
///
/// # Errors
/// It could.
pub fn check_power_of_ten(number: &str, is_known: &dyn Fn(&str) -> bool) -> Result<(), Syntax> {
    match number.find(['e', 'E']).filter(|_| !number.contains(['x', 'X'])) {
        Some(start) if is_known(&number[start..]) || is_known(&number[start..=start]) => {
            Err(Syntax::PowerOfTen(number.into()))
        }
        _ => Ok(()),
    }
}
