//! What a result says about the ring that it lives in.

use std::fmt;

use lexgame_field::Rational;
use lexgame_poly::{Order, Polynomial, Term};

/// A polynomial ring.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Ring {
    /// The field of the coefficients.
    pub field: Description,
    /// The names of the variables, x1 first.
    pub variables: Vec<String>,
    /// The term order.
    pub order: Order,
    /// How text shows the elements of a prime field.
    pub residues: Residues,
}

/// How a residue above p/2 is shown.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Residues {
    /// As a negative number.
    #[default]
    Signed,
    /// As it is.
    Positive,
}

impl Ring {
    /// The ring over this field in these variables.
    pub fn new(field: Description, variables: Vec<String>, order: Order) -> Self {
        Self { field, variables, order, residues: Residues::Signed }
    }
}

/// A field, as the formats name it.
#[derive(Clone, Debug)]
pub struct Description {
    /// As `--field` takes it.
    pub(crate) name: String,
    /// In decimal, and `None` for Q.
    pub(crate) prime: Option<String>,
    pub(crate) extension: Option<Extension>,
    generators: Vec<String>,
}

/// How GF(pᵏ) is built on GF(p).
#[derive(Clone, Debug)]
pub(crate) struct Extension {
    pub(crate) characteristic: u32,
    /// Monic, with the constant first.
    pub(crate) modulus: Vec<u32>,
}

impl Description {
    /// The rationals.
    pub fn rationals() -> Self {
        Self { name: "Q".into(), prime: None, extension: None, generators: Vec::new() }
    }

    /// The field of a prime in decimal, which may have a name.
    pub fn of_prime(prime: String, name: Option<&str>) -> Self {
        Self {
            name: name.unwrap_or(&prime).into(),
            prime: Some(prime),
            extension: None,
            generators: Vec::new(),
        }
    }

    /// GF(pᵏ) by its monic modulus, the constant first.
    pub fn of_extension(p: u32, modulus: Vec<u32>) -> Self {
        let name = format!("{p}^{}", modulus.len().saturating_sub(1));
        Self {
            name,
            generators: if modulus.len() > 2 { vec!["a".into(), "α".into()] } else { Vec::new() },
            prime: Some(p.to_string()),
            extension: Some(Extension { characteristic: p, modulus }),
        }
    }

    /// The same field with one more name for the generator, if it has one.
    #[must_use]
    pub fn with_generator(mut self, name: &str) -> Self {
        let is_new =
            !self.generators.is_empty() && self.generators.iter().all(|other| other != name);
        self.generators.extend(is_new.then(|| name.into()));
        self
    }

    /// The names of the generator of GF(pᵏ). Other fields have none.
    pub fn generators(&self) -> &[String] {
        &self.generators
    }

    /// As `--field` takes it.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The coefficients of the modulus of an extension, the constant first. Other fields have none.
    pub fn coefficients(&self) -> &[u32] {
        self.extension.as_ref().map_or(&[], |extension| &extension.modulus)
    }

    /// The characteristic in decimal, or `None` for Q.
    pub fn prime(&self) -> Option<&str> {
        self.prime.as_deref()
    }

    /// The modulus of an extension, as `--modulus` takes it.
    pub fn modulus(&self) -> Option<String> {
        self.extension.as_ref().map(|extension| in_generator(&extension.modulus))
    }
}

/// The polynomial in `a` with these coefficients, the constant first.
pub(crate) fn in_generator(coefficients: &[u32]) -> String {
    let terms =
        (0..).zip(coefficients).map(|(e, &c)| (Term::new(&[e]), Rational::from(i64::from(c))));
    Polynomial::new(terms).display(&["a"]).to_string().replace(' ', "")
}

impl fmt::Display for Description {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.modulus() {
            Some(modulus) => write!(f, "GF({}) with modulus {modulus}", self.name),
            None if self.prime.as_ref() == Some(&self.name) => write!(f, "GF({})", self.name),
            None => f.write_str(&self.name),
        }
    }
}
