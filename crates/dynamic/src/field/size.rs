//! The number of elements of a field, from the ways in which people write it.

use std::fmt;

use lexgame::prelude::*;
use lexgame_formats::{named_prime, prime_names};

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Size {
    Rationals,
    /// In decimal. It has yet to be tested.
    Prime(String),
    /// A characteristic and a degree.
    Power(u32, u32),
}

/// What stands before the size of any finite field, and before a prime only.
const ANY_FIELD: [&str; 5] = ["galoisfield", "finitefield", "gf", "f", "𝔽"];
const QUOTIENT: [&str; 6] = ["zz/", "z/", "ℤ/", "zmod", "integers", "integermodring"];

/// Far above the largest prime, and short enough to show.
const MAX_BITS: usize = 4096;

impl Size {
    pub(super) fn parse(text: &str) -> Result<Self, String> {
        let text = text.trim().to_lowercase().replace("**", "^");
        let after = |prefixes: &[&str]| {
            prefixes.iter().find_map(|prefix| text.strip_prefix(prefix)).map(argument)
        };

        if ["q", "qq", "ℚ", "rationalfield()", "rationals()"].contains(&text.as_str()) {
            Ok(Self::Rationals)
        } else if let Some((_, formula)) = named_prime(&text) {
            evaluate(&formula).map(Self::Prime)
        } else if let Some(prime) = after(&QUOTIENT) {
            evaluate(prime.trim_end_matches(['z', 'ℤ'])).map(Self::Prime)
        } else if let Some(arguments) = after(&ANY_FIELD) {
            Self::of_arguments(arguments)
        } else if let Some((p, degree)) = pair(&text, '^') {
            Ok(Self::Power(p, degree))
        } else {
            evaluate(&text).map(Self::Prime)
        }
    }

    /// The characteristic in decimal, and the degree.
    pub(super) fn as_power(&self) -> (String, u32) {
        match self {
            Self::Rationals => ("0".into(), 1),
            Self::Prime(prime) => (prime.clone(), 1),
            Self::Power(p, degree) => (p.to_string(), *degree),
        }
    }

    /// What is inside `GF(…)`: `8`, `2^3` or `2, 3`, and maybe the name of a generator.
    fn of_arguments(text: &str) -> Result<Self, String> {
        if text.contains("modulus") {
            return Err("give the modulus with --modulus".into());
        }
        let order = match pair(text, ',') {
            Some((p, degree)) => evaluate(&format!("{p}^{degree}")),
            None => evaluate(&text.split(',').next().unwrap_or(text).replace(['{', '}'], "")),
        }?;
        Ok(as_power(&order).map_or(Self::Prime(order), |(p, degree)| Self::Power(p, degree)))
    }
}

/// As `--field` takes it.
impl fmt::Display for Size {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Rationals => f.write_str("Q"),
            Self::Prime(prime) => f.write_str(prime),
            Self::Power(p, degree) => write!(f, "{p}^{degree}"),
        }
    }
}

/// The 7 of `(7)`, `_7` or `_{7}`.
fn argument(text: &str) -> &str {
    let text = text.trim_start_matches(['_', ' ']);
    let inside = |(open, close)| text.strip_prefix(open)?.strip_suffix(close);
    [('(', ')'), ('{', '}')].into_iter().find_map(inside).unwrap_or(text)
}

fn pair(text: &str, mark: char) -> Option<(u32, u32)> {
    let (first, second) = text.split_once(mark)?;
    Some((first.trim().parse().ok()?, second.trim().parse().ok()?))
}

/// The value of an expression, in decimal.
fn evaluate(text: &str) -> Result<String, String> {
    let expected = |_| {
        format!(
            "expected Q, a prime such as 2^127-1, a power such as 2^8, or one of {}",
            prime_names()
        )
    };
    let expression = Expression::<Rational>::parse(&Rationals, text, &[""; 0]).map_err(expected)?;
    let value = expression.evaluate(&[]).ok().filter(|value| value.bits() <= MAX_BITS);
    value.map(|value| value.to_string()).ok_or_else(|| "this is too large".into())
}

/// A number in decimal as pᵏ with k > 1, where that is below 2³² or a power of two up to 2¹²⁸.
pub(super) fn as_power(order: &str) -> Option<(u32, u32)> {
    let Ok(order) = order.parse::<u32>() else {
        let (order, two) = (order.parse::<Rational>().ok()?, Rational::from(2));
        return (32..=Binary::MAX_DEGREE)
            .find(|&k| Rationals.pow(&two, k.into()) == order)
            .map(|k| (2, k));
    };
    let p = (2..=order.isqrt()).find(|&p| order.is_multiple_of(p))?;
    (p.pow(order.ilog(p)) == order).then(|| (p, order.ilog(p)))
}
