//! Text as scalars and polynomials, where GF(pᵏ) has a name for its generator.

use lexgame::poly;
use lexgame_formats::{Error, is_polynomial_in, printable};

use crate::erased::{AnyPolynomial, Function, Names, Scalars};
use crate::field::{Elements, Field};

pub(crate) struct Parser<'a> {
    field: &'a Field,
    elements: Elements<'a>,
}

impl<'a> Parser<'a> {
    pub(crate) fn new(field: &'a Field) -> Self {
        Self { field, elements: Elements::new(field) }
    }

    /// A single row with no cells yet.
    pub(crate) fn empty_row(&self) -> Scalars {
        self.field.erased().no_rows(0).reshaped([1, 0])
    }

    /// Lengthens such a row by a number, a polynomial in the generator or an element of another system.
    pub(crate) fn push_cell(&mut self, row: &mut Scalars, text: &str) -> Result<(), String> {
        let Err(error) = row.push_number(text) else { return Ok(()) };
        let plain = self.elements.plain(text).map_err(|error| match error {
            Error::Line(_, why) => why,
            other => other.to_string(),
        })?;
        let generators = self.field.description.generators();
        if plain.is_none() && !generators.iter().any(|name| is_polynomial_in(name, text)) {
            return Err(error.to_string());
        }
        let constant =
            self.field.erased().function(plain.as_deref().unwrap_or(text), self.names(&[]));
        constant.and_then(|constant| row.push_value(&constant)).map_err(|error| error.to_string())
    }

    /// A polynomial as it is typed.
    pub(crate) fn function(&self, text: &str, variables: &[String]) -> Result<Function, Error> {
        let function = self.field.erased().function(text, self.names(variables));
        function.map_err(|error| show_fault(text, error))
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

    fn names<'n>(&'n self, variables: &'n [String]) -> Names<'n> {
        let field = &self.field.description;
        Names {
            variables,
            generators: field.generators(),
            generator: field.prime().unwrap_or_default(),
        }
    }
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
