//! How terms, scalars and polynomials are spelt in each format.

use std::borrow::Cow;
use std::io::{self, Write};

use dashu_int::UBig;
use lexgame_poly::Term;

use super::names::{latex_names, numbered, printable};
use super::rows::{Factored, Rows, Signed};
use crate::ring::{Extension, Residues, Ring, in_generator};

/// The spelling of terms in one format.
#[derive(Debug)]
pub struct Notation {
    pub(super) names: Vec<String>,
    is_latex: bool,
    /// If set, an element of this field is spelt as a polynomial in `a`, not as an integer.
    extension: Option<Extension>,
    /// If set, this prime is added to each negative scalar.
    prime: Option<UBig>,
}

/// A fraction with more digits is written on one level, where a line can break.
const LONGEST_FRACTION: usize = 40;

impl Notation {
    /// For a terminal, as in `x1^2*x3`.
    pub fn plain(names: &[String]) -> Self {
        Self::script(names.iter().map(|name| printable(name)).collect(), None)
    }

    pub(super) fn script(names: Vec<String>, extension: Option<Extension>) -> Self {
        Self { names, is_latex: false, extension, prime: None }
    }

    /// For LaTeX with no package. If that cannot set one of the names, all become x1, x2, ….
    pub fn latex(names: &[String]) -> Self {
        let names = latex_names(names).or_else(|| latex_names(&numbered(names.len())));
        Self { is_latex: true, ..Self::script(names.unwrap_or_default(), None) }
    }

    /// The same, with residues as the ring shows them.
    pub(super) fn over(self, ring: &Ring) -> Self {
        let prime = ring.field.prime().filter(|_| ring.residues == Residues::Positive);
        Self { prime: prime.and_then(|prime| prime.parse().ok()), ..self }
    }

    fn shown<'a>(&self, scalar: &'a Signed) -> Cow<'a, Signed> {
        let prime = self.prime.as_ref().filter(|_| scalar.negative);
        let positive = prime.and_then(|prime| Some(prime - scalar.size.parse::<UBig>().ok()?));
        positive.map_or(Cow::Borrowed(scalar), |size| {
            Cow::Owned(Signed { negative: false, size: size.to_string() })
        })
    }

    pub(super) fn times(&self) -> &'static str {
        if self.is_latex { "\\," } else { "*" }
    }

    /// A term, with the names of the variables.
    pub fn term(&self, term: &Term) -> String {
        if !self.is_latex || term.is_one() {
            return term.display(&self.names).to_string();
        }
        let power = |(variable, e): (usize, u32)| match e {
            1 => self.names[variable].clone(),
            _ => format!("{}^{{{e}}}", self.names[variable]),
        };
        Vec::from_iter(term.factors().map(power)).join(self.times())
    }

    /// The same, but the empty text for 1.
    pub(super) fn factor(&self, term: &Term) -> String {
        if term.is_one() { String::new() } else { self.term(term) }
    }

    fn size(&self, scalar: &Signed) -> String {
        match (scalar.size.split_once('/'), &self.extension, scalar.size.parse::<u128>()) {
            (Some(_), ..) if self.is_latex && scalar.size.len() > LONGEST_FRACTION => {
                format!("({})", scalar.size)
            }
            (Some((numerator, denominator)), ..) if self.is_latex => {
                format!("\\frac{{{numerator}}}{{{denominator}}}")
            }
            (_, Some(extension), Ok(n)) if n >= extension.characteristic.into() => {
                let p = u128::from(extension.characteristic);
                let digits = (0..=n.ilog(p)).map(|e| (n / p.pow(e) % p) as u32);
                format!("({})", in_generator(&Vec::from_iter(digits)))
            }
            _ => scalar.size.clone(),
        }
    }

    pub(super) fn entry(&self, rows: &Rows<'_>, row: usize, column: usize) -> String {
        rows.signed(row, column).map_or("0".into(), |a| {
            let a = self.shown(&a);
            format!("{}{}", if a.negative { "-" } else { "" }, self.size(&a))
        })
    }

    /// One summand, with the sign that joins it to those before. The term 1 is the empty text.
    pub(super) fn summand(&self, is_first: bool, coefficient: &Signed, term: &str) -> String {
        let coefficient = &*self.shown(coefficient);
        let sign =
            [[" + ", " - "], ["", "-"]][usize::from(is_first)][usize::from(coefficient.negative)];
        match (coefficient.size.as_str(), term) {
            (_, "") => [sign, &self.size(coefficient)].concat(),
            ("1", _) => [sign, term].concat(),
            _ => [sign, &self.size(coefficient), self.times(), term].concat(),
        }
    }

    /// The first of the rows as a sum, whose terms are given in the order of its entries.
    pub fn sum(&self, terms: &[Term], rows: &Rows<'_>) -> String {
        let parts =
            (0..).zip(terms).filter_map(|(j, term)| Some((rows.signed(0, j)?, self.factor(term))));
        let summands = parts.enumerate().map(|(i, (a, term))| self.summand(i == 0, &a, &term));
        Some(String::from_iter(summands)).filter(|sum| !sum.is_empty()).unwrap_or("0".into())
    }

    /// A separator, in its factors.
    pub fn factored(&self, separator: &Factored) -> String {
        let scale = &separator.scale.1;
        let is_alone = separator.factors.len() == 1 && scale.size == "1" && !scale.negative;
        let factor =
            |(variable, root, shift): &(usize, String, Signed)| match &self.names[*variable] {
                name if root == "0" => name.clone(),
                name if is_alone => format!("{name}{}", self.summand(false, shift, "")),
                name => format!("({name}{})", self.summand(false, shift, "")),
            };
        self.summand(
            true,
            scale,
            &Vec::from_iter(separator.factors.iter().map(factor)).join(self.times()),
        )
    }
}

/// Writes the items with a separator between them.
pub(super) fn write_joined<T, E: From<io::Error>>(
    out: &mut dyn Write,
    separator: &str,
    items: impl IntoIterator<Item = T>,
    mut write: impl FnMut(T, &mut dyn Write) -> Result<(), E>,
) -> Result<(), E> {
    items.into_iter().enumerate().try_for_each(|(i, item)| {
        out.write_all(if i == 0 { b"" } else { separator.as_bytes() })?;
        write(item, out)
    })
}
