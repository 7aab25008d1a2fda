//! The fields that `--field` names.

use std::fmt;

use lexgame::field::FieldError;
use lexgame::prelude::*;
use lexgame_formats::{Description, Error, Result, quoted};

/// A field chosen at run time.
#[derive(Clone, Debug)]
pub struct Field {
    pub(crate) kind: Kind,
    pub(crate) description: Description,
}

impl Field {
    /// Reads what the command takes as `--field` and `--modulus`.
    ///
    /// # Errors
    /// They name no field, or one that is too large.
    pub fn parse(text: &str, modulus: Option<&str>) -> Result<Self> {
        parse(text, modulus).map(|(kind, description)| Self { kind, description })
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Kind {
    Rationals,
    Prime32(Prime32),
    Prime64(Prime64),
    /// Most large primes in use have up to 256 bits, and take a quarter of the memory so.
    Large(LargePrime<4>),
    Big(BigPrime),
    Galois(Galois),
    Binary(Binary),
}

const NAMED: [(&str, &str); 6] = [
    ("bn254", "21888242871839275222246405745257275088548364400416034343698204186575808495617"),
    ("bls12-381", "52435875175126190479447740508185965837690552500527637822603658699938581184513"),
    ("goldilocks", "18446744069414584321"),
    ("babybear", "2013265921"),
    ("koalabear", "2130706433"),
    ("mersenne31", "2147483647"),
];

fn parse(text: &str, modulus: Option<&str>) -> Result<(Kind, Description)> {
    let text = text.trim().to_lowercase();
    let refuse = |why: &dyn fmt::Display| Error::Usage(format!("--field {}: {why}", quoted(&text)));
    let power = text
        .split_once('^')
        .and_then(|(p, k)| Some((p.parse::<u32>().ok()?, k.parse::<u32>().ok()?)));
    if let Some((p, degree)) = power {
        let (mut field, mut coefficients) = galois(p, degree, None).map_err(|e| refuse(&e))?;
        if let Some(modulus) = modulus {
            (field, coefficients) = with_modulus(p, degree, modulus)?;
        }
        return Ok((field, Description::of_extension(p, coefficients)));
    }
    if modulus.is_some() {
        return Err(Error::usage("--modulus is for a field such as --field 2^8"));
    }
    if text == "q" || text == "qq" {
        return Ok((Kind::Rationals, Description::rationals()));
    }

    let named = NAMED.iter().find(|(name, _)| *name == text);
    let prime =
        named.map_or(text.as_str(), |(_, prime)| prime).parse::<Rational>().map_err(|_| {
            refuse(&format_args!(
                "expected Q, a prime, a power such as 2^8, or one of {}",
                NAMED.map(|(name, _)| name).join(", ")
            ))
        })?;
    let prime = prime.to_string();
    let field = match (prime.parse::<u32>(), prime.parse::<u64>()) {
        (Ok(p), _) => Prime32::new(p).map(Kind::Prime32),
        (_, Ok(p)) => Prime64::new(p).map(Kind::Prime64),
        _ => match prime.parse() {
            Err(FieldError::TooFewLimbs { .. }) => prime.parse().map(Kind::Big),
            narrow => narrow.map(Kind::Large),
        },
    };
    let field =
        field.map_err(|error: FieldError| match prime.parse().ok().and_then(prime_power) {
            Some((p, degree)) => refuse(&format_args!(
                "{error}; for the field with {prime} elements, write {p}^{degree}"
            )),
            None => refuse(&error),
        })?;
    Ok((field, Description::of_prime(prime, named.map(|(name, _)| *name))))
}

fn prime_power(order: u32) -> Option<(u32, u32)> {
    let p = (2..=order.isqrt()).find(|&p| order.is_multiple_of(p))?;
    (p.pow(order.ilog(p)) == order).then(|| (p, order.ilog(p)))
}

/// GF(p^degree) and its monic modulus, which is the default one if none is given.
fn galois(
    p: u32,
    degree: u32,
    modulus: Option<&[u32]>,
) -> std::result::Result<(Kind, Vec<u32>), FieldError> {
    if p == 2 && degree > Galois::MAX_ORDER.ilog2() {
        let field = modulus.map_or_else(|| Binary::new(degree), Binary::with_modulus)?;
        return Ok((Kind::Binary(field), field.modulus()));
    }
    let field = modulus.map_or_else(|| Galois::new(p, degree), |m| Galois::with_modulus(p, m))?;
    let modulus = field.modulus().to_vec();
    Ok((Kind::Galois(field), modulus))
}

fn with_modulus(p: u32, degree: u32, text: &str) -> Result<(Kind, Vec<u32>)> {
    let refuse =
        |why: &dyn fmt::Display| Error::Usage(format!("--modulus {}: {why}", quoted(text)));
    let base = Prime32::new(p).map_err(|error| refuse(&error))?;
    let name = if text.contains('x') && !text.contains('a') { "x" } else { "a" };
    let modulus = Polynomial::<lexgame::field::Residue32>::parse(&base, text, &[name])
        .map_err(|error| refuse(&error))?;
    if modulus.degree() != Some(degree.into()) {
        return Err(refuse(&format_args!("expected a polynomial in a of degree {degree}")));
    }
    let coefficients: Vec<u32> =
        (0..=degree).map(|e| modulus.coefficient(&Term::new(&[e])).value()).collect();
    galois(p, degree, Some(&coefficients)).map_err(|error| refuse(&error))
}
