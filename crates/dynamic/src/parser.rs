//! Text as scalars and polynomials, where GF(pᵏ) has a name for its generator.

use lexgame::poly;
use lexgame_formats::{Error, Reading, printable};

use crate::erased::{AnyPolynomial, Function, Names, Scalars};
use crate::field::Field;

pub(crate) struct Parser<'a> {
    field: &'a Field,
    /// That of GF(pᵏ), until the user has been told what the integers from there on mean.
    characteristic: Option<u64>,
    pub(crate) notes: Vec<String>,
}

impl<'a> Parser<'a> {
    pub(crate) fn new(field: &'a Field) -> Self {
        let p = field.description.prime().filter(|_| !field.generators.is_empty());
        Self { field, characteristic: p.and_then(|p| p.parse().ok()), notes: Vec::new() }
    }

    /// A single row with no cells yet.
    pub(crate) fn empty_row(&self) -> Scalars {
        self.field.erased().no_rows(0).reshaped([1, 0])
    }

    /// Lengthens such a row by a number, or by a polynomial in the generator.
    pub(crate) fn push_cell(
        &mut self,
        row: &mut Scalars,
        text: &str,
        reading: &Reading,
    ) -> Result<(), String> {
        let Err(error) = row.push_number(text) else { return Ok(()) };
        reading.generator_of(text).ok_or_else(|| error.to_string())?;
        let pushed = self.expression(text, &[]).and_then(|constant| row.push_value(&constant));
        pushed.map_err(|error| error.to_string())
    }

    /// A polynomial as it is typed.
    pub(crate) fn function(&mut self, text: &str, variables: &[String]) -> Result<Function, Error> {
        self.expression(text, variables).map_err(|error| show_fault(text, error))
    }

    /// The same, multiplied out.
    pub(crate) fn expand(
        &self,
        text: &str,
        variables: &[String],
    ) -> Result<Box<dyn AnyPolynomial>, Error> {
        let expanded = self.field.erased().expand(text, self.names(variables));
        expanded.map_err(|error| show_fault(text, error))
    }

    /// One side of an equation, multiplied out. Unless it is to be homogeneous, its exponents are lowered.
    pub(crate) fn equation(
        &mut self,
        text: &str,
        variables: &[String],
        is_projective: bool,
    ) -> Result<Box<dyn AnyPolynomial>, poly::Error> {
        self.note_on_integers(text);
        let (field, names) = (self.field.erased(), self.names(variables));
        if is_projective {
            field.expand(text, names)
        } else {
            field.expand_as_function(text, names)
        }
    }

    fn expression(&mut self, text: &str, variables: &[String]) -> Result<Function, poly::Error> {
        let function = self.field.erased().function(text, self.names(variables))?;
        self.note_on_integers(text);
        Ok(function)
    }

    fn note_on_integers(&mut self, text: &str) {
        if let Some(p) = self.characteristic
            && let Some(n) = coefficients(text).find(|&n| n >= p)
        {
            self.notes.push(format!(
                "in a polynomial, {n} is the element with those digits in base {p}, and is not reduced by the characteristic"
            ));
            self.characteristic = None;
        }
    }

    fn names<'n>(&'n self, variables: &'n [String]) -> Names<'n> {
        let generator = self.field.description.prime().unwrap_or_default();
        Names { variables, generators: &self.field.generators, generator }
    }
}

/// The decimal integers of a polynomial that are no exponents, and no parts of names.
fn coefficients(text: &str) -> impl Iterator<Item = u64> {
    let text = text.replace(' ', "").replace("**", "^");
    let factors = text.split(|c: char| !c.is_alphanumeric() && !"^_".contains(c));
    let leading = |factor: &str| factor.split(|c: char| !c.is_ascii_digit()).next()?.parse().ok();
    Vec::from_iter(factors.filter_map(leading)).into_iter()
}

/// Shows the surroundings of a fault in a polynomial, with a mark under it.
fn show_fault(text: &str, error: poly::Error) -> Error {
    /// The characters shown on each side of the fault.
    const CONTEXT: usize = 35;

    let poly::Error::Syntax { position, .. } = error else { return Error::data(error) };
    let shown: String =
        text.chars().skip(position.saturating_sub(CONTEXT)).take(2 * CONTEXT).collect();
    let (shown, indent) = (printable(&shown), " ".repeat(position.min(CONTEXT)));
    Error::data(format_args!("in the polynomial, {error}\n  {shown}\n  {indent}^"))
}
