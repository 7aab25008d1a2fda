//! The field that a call and its file name together.

use std::collections::HashSet;

use lexgame::prelude::Galois;
use lexgame_formats::{Declarations, Error, Record, Result};

use super::claim::{Claim, Modulus};
use super::elements::Element;
use super::runtime::Field;
use super::size::Size;

/// What a call says about the field. A file may declare the rest, and must not contradict it.
#[derive(Clone, Debug, Default)]
pub struct Choice {
    field: Option<Field>,
    modulus: Option<String>,
}

impl Choice {
    /// Takes what the command has as `--field` and `--modulus`.
    ///
    /// # Errors
    /// As for [`Field::parse`].
    pub fn new(field: Option<&str>, modulus: Option<&str>) -> Result<Self> {
        let field = field.map(|text| Field::parse(text, modulus)).transpose()?;
        Ok(Self { field, modulus: modulus.map(String::from) })
    }

    /// Just this field, with its modulus.
    pub fn of(field: &Field) -> Self {
        Self { field: Some(field.clone()), modulus: field.description.modulus() }
    }

    pub(crate) fn given(&self) -> Option<&Field> {
        self.field.as_ref()
    }

    /// The field of a file with these declarations and these first rows. The default is Q.
    pub(crate) fn settle(&self, declarations: &Declarations, rows: &[&Record]) -> Result<Field> {
        let mut claims = claims(declarations)?;
        let mut seen = HashSet::new();
        let sage_name = self.field.as_ref().and_then(Field::sage_generator);
        for (line, cell) in rows.iter().flat_map(|row| row.cells().map(|cell| (row.line, cell))) {
            let element = Element::parse(cell, self.field.as_ref().zip(sage_name.as_deref()));
            if let Some(field) =
                element.map(|element| element.field).filter(|text| seen.insert(text.clone()))
            {
                claims.push(Claim::parse(line, &field, true)?);
            }
        }

        let mut field = match (&self.field, widest(&claims)) {
            (Some(given), _) => given.clone(),
            (None, Some(claim)) => {
                Field::parse(&claim.name, self.modulus.as_deref()).map_err(|error| {
                    Error::line(claim.line, error.to_string().replace("--field", "the field"))
                })?
            }
            (None, None) => Field::parse("Q", self.modulus.as_deref())?,
        };
        if self.modulus.is_none() {
            field = with_claimed_modulus(field, &claims)?;
        }
        claims.iter().try_for_each(|claim| field.check(claim))?;

        if let Some(name) = &declarations.generator {
            field.description = field.description.with_generator(name);
        }
        Ok(field)
    }
}

impl Field {
    /// Checks that a file declares no other field.
    pub(crate) fn check_declared(&self, declarations: &Declarations) -> Result<()> {
        claims(declarations)?.iter().try_for_each(|claim| self.check(claim))
    }

    pub(super) fn check(&self, claim: &Claim) -> Result<()> {
        let (used, degree) = (&self.description, claim.size.as_power().1);
        let refuse = |what: &str, option: &str| {
            let why = format!(
                "this declares {what}, but the field is {used}: leave out {option}, or change it"
            );
            Err(Error::line(claim.line, why))
        };
        if !claim.fits(&self.size) {
            return refuse(&format!("the field {}", claim.size), "--field");
        }
        match &claim.modulus {
            Modulus::Given(text) if degree > 1 => {
                let declared = self.with_modulus(text, claim.line)?.description;
                if declared.coefficients() != used.coefficients() {
                    return refuse(
                        &format!("the modulus {}", declared.modulus().unwrap_or_default()),
                        "--modulus",
                    );
                }
            }
            Modulus::Conway if degree > 1 && self.has_conway_modulus() == Some(false) => {
                return refuse("Conway's modulus", "--modulus");
            }
            _ => {}
        }
        Ok(())
    }

    fn with_modulus(&self, text: &str, line: usize) -> Result<Self> {
        Self::parse(self.description.name(), Some(text)).map_err(|error| {
            Error::line(line, error.to_string().replace("--modulus", "the modulus"))
        })
    }
}

fn claims(declarations: &Declarations) -> Result<Vec<Claim>> {
    let mut seen = HashSet::new();
    let distinct = declarations.fields.iter().filter(|field| seen.insert(&field.text));
    distinct.map(|field| Claim::parse(field.line, &field.text, false)).collect()
}

/// The first field that is declared as a whole, or else the least that holds all the elements.
fn widest(claims: &[Claim]) -> Option<Claim> {
    let mut widest = claims.iter().find(|claim| !claim.is_of_element).or(claims.first())?.clone();
    for claim in claims.iter().filter(|_| claims.iter().all(|claim| claim.is_of_element)) {
        let (p, degree) = widest.size.as_power();
        let own = claim.size.as_power().1;
        let common = (1..=own).map(|times| times * degree).find(|k| k.is_multiple_of(own))?;
        if let (true, Ok(p)) = (common > degree && claim.size.as_power().0 == p, p.parse()) {
            (widest.name, widest.size) = (format!("{p}^{common}"), Size::Power(p, common));
        }
    }
    Some(widest)
}

fn with_claimed_modulus(field: Field, claims: &[Claim]) -> Result<Field> {
    let Size::Power(p, degree) = field.size else { return Ok(field) };
    let is_telling = |claim: &&Claim| {
        claim.fits(&field.size)
            && (claim.size.as_power().1 > 1 || matches!(claim.modulus, Modulus::Given(_)))
    };
    let Some(claim) = claims.iter().filter(is_telling).max_by_key(|claim| &claim.modulus) else {
        return Ok(field);
    };
    let is_small = p.checked_pow(degree).is_some_and(|size| size <= Galois::MAX_ORDER);
    match &claim.modulus {
        Modulus::Given(text) => field.with_modulus(text, claim.line),
        Modulus::Conway | Modulus::Usual if is_small => field.with_modulus("conway", claim.line),
        // GF(4) has no other.
        _ if (p, degree) == (2, 2) => Ok(field),
        _ => {
            let usual = if is_small { ", which in most systems is conway" } else { "" };
            let why =
                format!("the modulus of this GF({p}^{degree}) is not known: give --modulus{usual}");
            Err(Error::line(claim.line, why))
        }
    }
}
