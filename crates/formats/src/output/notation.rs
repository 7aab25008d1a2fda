//! How terms, scalars and polynomials are spelt in each format.

use std::io::{self, Write};

use lexgame::prelude::Term;

use super::rows::{Factored, Rows, Signed};
use crate::ring::{Extension, in_generator};

/// The spelling of terms in one format.
#[derive(Debug)]
pub struct Notation {
    pub(super) names: Vec<String>,
    is_latex: bool,
    /// If set, an element of this field is spelt as a polynomial in `a`, not as an integer.
    extension: Option<Extension>,
}

impl Notation {
    /// For a terminal, as in `x1^2*x3`.
    pub fn plain(names: &[String]) -> Self {
        Self {
            names: names.iter().map(|name| printable(name)).collect(),
            is_latex: false,
            extension: None,
        }
    }

    pub(super) fn script(names: Vec<String>, extension: Option<Extension>) -> Self {
        Self { names, is_latex: false, extension }
    }

    /// A letter with digits gets a subscript, and any other name is set as text.
    pub fn latex(names: &[String]) -> Self {
        let spell = |name: &String| match name.split_at_checked(1).filter(|_| is_symbol(name)) {
            Some((letter, "")) => letter.into(),
            Some((letter, digits)) => format!("{letter}_{{{digits}}}"),
            None => format!("\\mbox{{{}}}", latex_text(name)),
        };
        Self { names: names.iter().map(spell).collect(), is_latex: true, extension: None }
    }

    fn times(&self) -> &'static str {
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

    fn size(&self, scalar: &Signed) -> String {
        match (scalar.size.split_once('/'), &self.extension, scalar.size.parse::<u128>()) {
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
            format!("{}{}", if a.negative { "-" } else { "" }, self.size(&a))
        })
    }

    /// One summand, with the sign that joins it to those before. The term 1 is the empty text.
    pub(super) fn summand(&self, is_first: bool, coefficient: &Signed, term: &str) -> String {
        let sign =
            [[" + ", " - "], ["", "-"]][usize::from(is_first)][usize::from(coefficient.negative)];
        match (coefficient.size.as_str(), term) {
            (_, "") => [sign, &self.size(coefficient)].concat(),
            ("1", _) => [sign, term].concat(),
            _ => [sign, &self.size(coefficient), self.times(), term].concat(),
        }
    }

    pub(super) fn factored(&self, separator: &Factored) -> String {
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

/// Whether a name is one ASCII letter and then only digits.
pub(super) fn is_symbol(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name[1..].bytes().all(|byte| byte.is_ascii_digit())
}

/// The text with nothing in it that a terminal would obey, or that XML forbids.
pub fn printable(text: &str) -> String {
    text.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), "\u{fffd}")
}

/// The text with nothing in it that LaTeX would obey.
pub fn latex_text(text: &str) -> String {
    let escape = |c: char| match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        '\\' => "\\textbackslash{}".into(),
        '^' => "\\textasciicircum{}".into(),
        '~' => "\\textasciitilde{}".into(),
        '<' => "\\textless{}".into(),
        '>' => "\\textgreater{}".into(),
        '|' => "\\textbar{}".into(),
        c if c.is_control() => "?".into(),
        c => c.to_string(),
    };
    text.chars().map(escape).collect()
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
