//! The fields that `--field` names.

use std::fmt::Display;
use std::sync::{Arc, OnceLock};

use dashu_int::UBig;
use lexgame::prelude::Rationals;
use lexgame_formats::{Description, Error, Result, named_prime, quoted};

use super::extension::Extension;
use super::kind::Kind;
use super::size::{self, Size};
use crate::erased::AnyField;

/// A field chosen at run time.
#[derive(Clone, Debug)]
pub struct Field {
    kind: Kind,
    pub(crate) description: Description,
    pub(super) size: Size,
    has_default_modulus: bool,
    /// Finding Conway's polynomial is a search, so it is done once.
    is_conway: Arc<OnceLock<Option<bool>>>,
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

        let (kind, description) = match size {
            Size::Power(p, degree) => {
                let mut extension = Extension::new(p, degree).map_err(|error| refuse(&error))?;
                if let Some(modulus) = modulus {
                    extension = Extension::parse(p, degree, modulus)?;
                }
                let description = Description::of_extension(p, extension.modulus);
                (extension.kind, description.with_generator(&extension.letter))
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
                    Description::of_prime(prime.clone(), named_prime(text).map(|(name, _)| name)),
                )
            }
        };
        Ok(Self {
            kind,
            description,
            size,
            has_default_modulus: modulus.is_none(),
            is_conway: Arc::default(),
        })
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

    /// Whether the modulus is Conway's, if the field has one and that is known.
    pub(super) fn has_conway_modulus(&self) -> Option<bool> {
        let Size::Power(p, degree @ 2..) = self.size else { return None };
        let is_conway = || {
            Some(
                lexgame::field::Galois::conway_modulus(p, degree).ok()?
                    == self.description.coefficients(),
            )
        };
        *self.is_conway.get_or_init(is_conway)
    }

    /// Sage's name for the generator, such as `z4`, unless that is one of the field's own.
    pub(crate) fn sage_generator(&self) -> Option<String> {
        let Size::Power(_, degree @ 2..) = self.size else { return None };
        Some(format!("z{degree}")).filter(|name| !self.description.generators().contains(name))
    }

    /// What to say if nobody has chosen the modulus, and it is not that of most other systems.
    pub fn note_on_modulus(&self) -> Option<String> {
        let differs = self.has_default_modulus && self.has_conway_modulus() == Some(false);
        let modulus = self.description.modulus().filter(|_| differs)?;
        Some(format!(
            "the modulus is {modulus}; for that of Sage, Magma, GAP and Macaulay2, give --modulus conway"
        ))
    }
}
