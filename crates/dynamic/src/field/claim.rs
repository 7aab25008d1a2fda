//! A field as a file names it.

use lexgame::prelude::{Polynomial, Rational, Rationals};
use lexgame_formats::{Error, Result, quoted};

use super::extension::first_name;
use super::kind::Kind;
use super::size::Size;

/// What one line of a file says about the field.
#[derive(Clone, Debug)]
pub(crate) struct Claim {
    pub(super) line: usize,
    /// As `--field` takes it.
    pub(super) name: String,
    pub(super) size: Size,
    pub(super) modulus: Modulus,
    /// It is the field of an element, which a larger one may hold.
    pub(super) is_of_element: bool,
}

/// From the least that a file can say about a modulus to the most.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Modulus {
    /// Only the user can know it.
    Unknown,
    /// Conway's, unless the user has another, which the file would not show.
    Usual,
    /// Conway's, as in every other system.
    Conway,
    /// As `--modulus` takes it.
    Given(String),
}

impl Claim {
    /// Reads the text of a [`Declared`](lexgame_formats::Declared) field.
    pub(crate) fn parse(line: usize, text: &str, is_of_element: bool) -> Result<Self> {
        let shown = quoted(text.split(",modulus=").next().unwrap_or(text));
        let unknown = || Error::line(line, format_args!("{shown} is no field that lexgame has"));
        let (mut name, modulus) = name_and_modulus(text).ok_or_else(unknown)?;
        let mut size = Size::parse(&name).map_err(|_| unknown())?;

        if let Size::Prime(prime) = &size {
            Kind::of_prime(prime).map_err(|_| unknown())?;
            if let Modulus::Given(polynomial) = &modulus {
                name = format!("{prime}^{}", degree(polynomial).ok_or_else(unknown)?);
                size = Size::parse(&name).map_err(|_| unknown())?;
            }
        }
        Ok(Self { line, name, size, modulus, is_of_element })
    }

    /// Whether a field of this size is the claimed one, or holds the claimed element.
    pub(super) fn fits(&self, size: &Size) -> bool {
        let ((p, own), (other, degree)) = (self.size.as_power(), size.as_power());
        let is_embedded = self.is_of_element && (own == 1 || self.modulus == Modulus::Conway);
        p == other && (own == degree || is_embedded && degree.is_multiple_of(own))
    }
}

/// Parts `GF(2^3, 'a', modulus=…)`, or Macaulay2's `GF(ZZ/2[a]/(…))`.
fn name_and_modulus(text: &str) -> Option<(String, Modulus)> {
    const FINITE: [&str; 4] = ["GF(", "FiniteField(", "GaloisField(", "toField("];

    let Some(call) = FINITE.iter().find_map(|start| text.strip_prefix(start)) else {
        return Some((text.into(), Modulus::Conway));
    };
    let call = call.strip_suffix(')')?;
    if let Some((ring, modulus)) = call.split_once("]/") {
        return Some((ring.split_once('[')?.0.into(), Modulus::Given(modulus.into())));
    }

    let mut arguments = arguments(call).into_iter();
    let (mut size, mut modulus) = (String::from(arguments.next()?), Modulus::Conway);
    for argument in arguments {
        let is_name = |text: &str| unquoted(text).chars().all(char::is_alphanumeric);
        match argument.split_once('=') {
            None if argument.parse::<u32>().is_ok() => size = format!("({size})^{argument}"),
            None if argument.starts_with(['"', '\'']) && is_name(argument) => {}
            Some(("name" | "names" | "Variable", name)) if is_name(name.trim_matches('>')) => {}
            Some(("modulus" | "irreducible_poly", value)) => modulus = stated(unquoted(value)),
            _ => return None,
        }
    }
    Some((format!("GF({size})"), modulus))
}

/// The parts between the commas that are in no bracket.
fn arguments(text: &str) -> Vec<&str> {
    let mut depth = 0;
    let ends_argument = |c: char| {
        depth += i32::from("([".contains(c)) - i32::from(")]".contains(c));
        c == ',' && depth == 0
    };
    text.split(ends_argument).collect()
}

/// A polynomial, Sage's list of its coefficients from the constant on, or a word for it.
fn stated(value: &str) -> Modulus {
    let in_ring =
        value.strip_prefix("GF(").and_then(|ring| ring.split_once("](")?.1.strip_suffix(')'));
    let list = in_ring.unwrap_or(value).strip_prefix('[').and_then(|list| list.strip_suffix(']'));
    match (value, list) {
        ("conway", _) => Modulus::Conway,
        ("usual", _) => Modulus::Usual,
        (_, Some(list)) => {
            let terms = list.split(',').enumerate().map(|(e, c)| format!("+{c}*a^{e}"));
            Modulus::Given(terms.collect())
        }
        _ if value.len() > 1 && value.chars().all(|c| c.is_alphabetic() || c == '_') => {
            Modulus::Unknown
        }
        _ => Modulus::Given(value.into()),
    }
}

fn unquoted(text: &str) -> &str {
    text.trim_matches(['"', '\''])
}

fn degree(polynomial: &str) -> Option<u64> {
    Polynomial::<Rational>::parse(&Rationals, polynomial, &[first_name(polynomial)]).ok()?.degree()
}
