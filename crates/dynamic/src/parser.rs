//! Text as scalars and polynomials, where GF(pᵏ) has a name for its generator.

use lexgame::poly;
use lexgame::prelude::*;
use lexgame_formats::{Error, Reading, printable};

use crate::field::Field;

pub(crate) struct Scalars<'a, K: Arithmetic> {
    pub(crate) field: &'a K,
    generators: Vec<(&'a str, K::Scalar)>,
    /// That of GF(pᵏ), until the user has been told what the integers from there on mean.
    characteristic: Option<u64>,
    pub(crate) notes: Vec<String>,
}

impl<'a, K: Arithmetic> Scalars<'a, K> {
    pub(crate) fn new(field: &'a K, spelt: &'a Field) -> Self {
        // The generator is the element with the digits 1, 0.
        let p = spelt.description.prime().filter(|_| !spelt.generators.is_empty());
        let generator = p.and_then(|p| field.parse(p).ok());
        let generators =
            spelt.generators.iter().filter_map(|name| Some((name.as_str(), generator.clone()?)));
        Self {
            field,
            generators: generators.collect(),
            characteristic: p.and_then(|p| p.parse().ok()),
            notes: Vec::new(),
        }
    }

    pub(crate) fn polynomial(
        &mut self,
        text: &str,
        variables: &[String],
    ) -> Result<Expression<K::Scalar>, Error> {
        self.expression(text, variables).map_err(|error| show_fault(text, error))
    }

    fn expression(
        &mut self,
        text: &str,
        variables: &[String],
    ) -> Result<Expression<K::Scalar>, poly::Error> {
        let expression =
            Expression::parse_with_constants(self.field, text, variables, &self.generators)?;
        if let Some(p) = self.characteristic
            && let Some(n) = coefficients(text).find(|&n| n >= p)
        {
            self.notes.push(format!(
                "in a polynomial, {n} is the element with those digits in base {p}, and is not reduced by the characteristic"
            ));
            self.characteristic = None;
        }
        Ok(expression)
    }

    /// A number, or a polynomial in the generator.
    pub(crate) fn cell(&mut self, text: &str, reading: &Reading) -> Result<K::Scalar, String> {
        self.field.parse(text).or_else(|error| {
            reading.generator_of(text).ok_or_else(|| error.to_string())?;
            self.expression(text, &[])
                .and_then(|f| f.evaluate(&[]))
                .map_err(|error| error.to_string())
        })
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
