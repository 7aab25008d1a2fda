//! Elements that name their own field, as PARI, `galois`, GAP and Sage print them.

use std::collections::HashMap;

use dashu_int::UBig;
use lexgame_formats::{Error, Result, is_polynomial_in, is_typed};

use super::claim::Claim;
use super::primitive::least_primitive;
use super::runtime::Field;

pub(super) struct Element<'a> {
    /// As the text of a declaration.
    pub(super) field: String,
    value: Value<'a>,
}

enum Value<'a> {
    /// PARI's `Mod(3,7)`, or `GF(3,order=7)` of `galois`.
    Number(&'a str),
    /// GAP's `Z(7)^3`.
    Power(u32),
    /// A polynomial in the generator that Sage names by the degree, such as `z4`.
    InGenerator(String),
}

impl<'a> Element<'a> {
    /// Takes the field in use, if Sage has a name for its generator.
    pub(super) fn parse(cell: &'a str, sage: Option<(&Field, &str)>) -> Option<Self> {
        if let Some((field, name)) = sage.filter(|(_, name)| is_polynomial_in(name, cell)) {
            let value = Value::InGenerator(cell.replace(name, "a"));
            return Some(Self { field: format!("GF({})", field.description.name()), value });
        }
        let (function, rest) = cell.split_once('(').filter(|_| is_typed(cell))?;
        let (inside, after) = rest.split_once(')')?;
        let (field, value) = match (function, inside.split_once(','), after) {
            ("0*Z", _, "") => (format!("GF({inside})"), Value::Number("0")),
            ("Z", _, "") => (format!("GF({inside})"), Value::Power(1)),
            ("Z", ..) => {
                (format!("GF({inside})"), Value::Power(after.strip_prefix('^')?.parse().ok()?))
            }
            ("GF", Some((number, order)), "") => {
                let size = order.trim().strip_prefix("order=")?;
                (format!("GF({size},modulus=unknown)"), Value::Number(number))
            }
            (_, Some((number, p)), "") => (format!("ZZ/{}", p.trim()), Value::Number(number)),
            _ => return None,
        };
        Some(Self { field, value })
    }
}

/// Makes such elements plain, once they are known to lie in the field in use.
pub(crate) struct Elements<'a> {
    field: &'a Field,
    sage_name: Option<String>,
    /// The fields that have been checked, each with GAP's generator once that is needed.
    checked: HashMap<String, (Claim, Option<String>)>,
}

impl<'a> Elements<'a> {
    pub(crate) fn new(field: &'a Field) -> Self {
        Self { field, sage_name: field.sage_generator(), checked: HashMap::new() }
    }

    /// The cell as a number or a polynomial in `a`, if it is such an element.
    pub(crate) fn plain(&mut self, cell: &str) -> Result<Option<String>> {
        let sage = self.sage_name.as_deref().map(|name| (self.field, name));
        let Some(Element { field, value }) = Element::parse(cell, sage) else { return Ok(None) };
        if !self.checked.contains_key(&field) {
            let claim = Claim::parse(0, &field, true)?;
            self.field.check(&claim)?;
            self.checked.insert(field.clone(), (claim, None));
        }

        let (claim, root) = self.checked.get_mut(&field).expect("it has just been checked");
        Ok(Some(match value {
            Value::Number(number) => number.into(),
            Value::InGenerator(polynomial) => polynomial,
            Value::Power(exponent) => match root {
                Some(root) => format!("({root})^{exponent}"),
                None => {
                    format!("({})^{exponent}", root.insert(generator_of_gap(claim, self.field)?))
                }
            },
        }))
    }
}

/// Z(q) is the least primitive root of a prime q, and otherwise the root of Conway's polynomial. In
/// GF(Q) that is the power (Q − 1)/(q − 1) of Z(Q).
fn generator_of_gap(claim: &Claim, field: &Field) -> Result<String> {
    let subfield = Field::parse(&claim.name, None)?;
    if subfield.description.generators().is_empty() {
        return Ok(least_primitive(&subfield)?.text(0, 0));
    }
    let units = |field: &Field| field.size().unwrap_or_default() - UBig::ONE;
    match field.has_conway_modulus() {
        Some(true) => Ok(format!("a^{}", units(field) / units(&subfield))),
        _ => Err(Error::data("Conway's polynomial is not known for this field")),
    }
}
