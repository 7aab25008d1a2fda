//! GF(pᵏ), and the ways to give its modulus.

use dashu_int::UBig;
use lexgame::field::{FieldError, Residue32};
use lexgame::prelude::*;
use lexgame_formats::{Error, quoted};

use super::kind::Kind;

pub(super) struct Extension {
    pub(super) kind: Kind,
    /// Monic, with the constant first.
    pub(super) modulus: Vec<u32>,
    /// The letter that the modulus was written in.
    pub(super) letter: String,
}

impl Extension {
    /// The field with the default modulus.
    pub(super) fn new(p: u32, degree: u32) -> Result<Self, FieldError> {
        Self::build(p, degree, None)
    }

    /// The field with a modulus as `--modulus` takes it. The default one must exist.
    pub(super) fn parse(p: u32, degree: u32, text: &str) -> Result<Self, Error> {
        let refuse = |why: String| Error::Usage(format!("--modulus {}: {why}", quoted(text)));
        let (text, mut letter) = (text.trim(), String::from("a"));
        let modulus = if text.eq_ignore_ascii_case("conway") {
            let unknown = format!("it is known for fields of up to {} elements", Galois::MAX_ORDER);
            Galois::conway_modulus(p, degree).map_err(|_| refuse(unknown))?
        } else if let Ok(number) = text.parse::<Rational>() {
            digits(&number, p, degree).map_err(refuse)?
        } else {
            letter = first_name(text);
            coefficients(text, &letter, p, degree).map_err(refuse)?
        };
        let field =
            Self::build(p, degree, Some(&modulus)).map_err(|error| refuse(error.to_string()))?;
        Ok(Self { letter, ..field })
    }

    fn build(p: u32, degree: u32, modulus: Option<&[u32]>) -> Result<Self, FieldError> {
        let (modulus, kind) = if has_no_tables(p, degree) {
            let field = modulus.map_or_else(|| Binary::new(degree), Binary::with_modulus)?;
            (field.modulus(), Kind::Binary(field))
        } else {
            let field =
                modulus.map_or_else(|| Galois::new(p, degree), |m| Galois::with_modulus(p, m))?;
            (field.modulus().to_vec(), Kind::Galois(field))
        };
        Ok(Self { kind, modulus, letter: "a".into() })
    }
}

fn has_no_tables(p: u32, degree: u32) -> bool {
    p == 2 && degree > Galois::MAX_ORDER.ilog2()
}

/// The first name in a polynomial, or else `a`.
pub(crate) fn first_name(text: &str) -> String {
    let rest = text.trim_start_matches(|c: char| !c.is_alphabetic());
    rest.split(|c: char| !c.is_alphanumeric())
        .next()
        .filter(|name| !name.is_empty())
        .unwrap_or("a")
        .into()
}

fn coefficients(text: &str, letter: &str, p: u32, degree: u32) -> Result<Vec<u32>, String> {
    let base = Prime32::new(p).map_err(|error| error.to_string())?;
    let modulus = Polynomial::<Residue32>::parse(&base, text, &[letter])
        .map_err(|error| error.to_string())?;
    if modulus.degree() != Some(degree.into()) {
        return Err(format!("expected a polynomial in {letter} of degree {degree}"));
    }
    Ok((0..=degree).map(|e| modulus.coefficient(&Term::new(&[e])).value()).collect())
}

/// The digits of a number in base p, the lowest first. It must have one more than the degree.
fn digits(number: &Rational, p: u32, degree: u32) -> Result<Vec<u32>, String> {
    let fault = || format!("expected {} digits in base {p}, with that of a^{degree}", degree + 1);
    let mut rest: UBig = number.to_string().parse().map_err(|_| fault())?;
    let mut digits = Vec::new();
    for _ in 0..=degree {
        digits.push(&rest % p);
        rest /= p;
    }
    (rest.is_zero() && digits.last() != Some(&0)).then_some(digits).ok_or_else(fault)
}
