//! The fields that `--field` names.

mod extension;
mod kind;
mod named;
mod size;

use std::fmt::Display;

use dashu_int::UBig;
use lexgame::prelude::Rationals;
use lexgame_formats::{Description, Error, Result, quoted};

use crate::erased::AnyField;
use extension::Extension;
use kind::Kind;
use size::Size;

/// A field chosen at run time.
#[derive(Clone, Debug)]
pub struct Field {
    kind: Kind,
    pub(crate) description: Description,
    /// The names of the generator of GF(pᵏ). Other fields have none.
    pub(crate) generators: Vec<String>,
    size: Size,
    has_default_modulus: bool,
}

impl Field {
    /// Reads what the command takes as `--field` and `--modulus`.
    ///
    /// # Errors
    /// They name no field, or one that is too large.
    pub fn parse(text: &str, modulus: Option<&str>) -> Result<Self> {
        let text = text.trim();
        let refuse = |why: &dyn Display| Error::Usage(format!("--field {}: {why}", quoted(text)));
        let size = Size::parse(text).map_err(|why| refuse(&why))?;

        let mut generators = Vec::new();
        let (kind, description) = match size {
            Size::Power(p, degree) => {
                let mut extension = Extension::new(p, degree).map_err(|error| refuse(&error))?;
                if let Some(modulus) = modulus {
                    extension = Extension::parse(p, degree, modulus)?;
                }
                generators = extension.generators();
                (extension.kind, Description::of_extension(p, extension.modulus))
            }
            _ if modulus.is_some() => {
                return Err(Error::usage("--modulus is for a field such as --field 2^8"));
            }
            Size::Rationals => (Kind::Rationals(Rationals), Description::rationals()),
            Size::Prime(ref prime) => {
                let kind = Kind::of_prime(prime).map_err(|error| match size::as_power(prime) {
                    Some((p, degree)) => refuse(&format_args!(
                        "{error}; for the field with {prime} elements, write {p}^{degree}"
                    )),
                    None => refuse(&error),
                })?;
                (
                    kind,
                    Description::of_prime(prime.clone(), named::find(text).map(|(name, _)| name)),
                )
            }
        };
        Ok(Self { kind, description, generators, size, has_default_modulus: modulus.is_none() })
    }

    /// The field, as the formats name it.
    pub fn description(&self) -> &Description {
        &self.description
    }

    /// The number of elements, unless the field is Q.
    pub(crate) fn size(&self) -> Option<UBig> {
        let degree = self.description.coefficients().len().max(2) - 1;
        Some(self.description.prime()?.parse::<UBig>().ok()?.pow(degree))
    }

    pub(crate) fn erased(&self) -> &dyn AnyField {
        self.kind.erased()
    }

    /// What to say if the elements do not mean what they mean in most other systems.
    pub(crate) fn note_on_modulus(&self) -> Option<String> {
        let (Kind::Galois(field), &Size::Power(p, degree @ 2..)) = (&self.kind, &self.size) else {
            return None;
        };
        let differs = self.has_default_modulus
            && Description::of_conway(p, degree)?.coefficients() != field.modulus();
        let modulus = self.description.modulus().filter(|_| differs)?;
        Some(format!(
            "the modulus is {modulus}; for that of Sage, Magma, GAP and Macaulay2, give --modulus conway"
        ))
    }

    /// What to say if a line of the input declares another field.
    pub(crate) fn note_on_declared(&self, line: usize, declared: &str) -> Option<String> {
        let (used, shown) = (&self.description, quoted(declared));
        if declared.contains("modulus") && self.has_default_modulus {
            return Some(format!(
                "line {line} declares a modulus, but {used} is in use; give --field and --modulus"
            ));
        }
        let size = Size::parse(declared).ok()?;
        (size != self.size).then(|| {
            format!(
                "line {line} declares the field {shown}, but {used} is in use; give --field {size}"
            )
        })
    }
}
