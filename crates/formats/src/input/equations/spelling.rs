//! An item in the words of our parser of polynomials.

use std::collections::{BTreeSet, HashSet};

use dashu_int::UBig;
use lexgame_poly as poly;

use super::items::Item;
use super::statements::System;
use super::tokens::{Kind, Token, fault, index, outer};
use crate::error::{Error, Result, quoted};
use crate::input::reading::Reading;

/// A polynomial as text, which knows where in its file each piece came from.
#[derive(Clone, Debug, Default)]
pub struct Equation {
    text: String,
    /// For each piece, the number of characters before it, and its line and column.
    pieces: Vec<(usize, [u32; 2])>,
    characters: usize,
}

impl Equation {
    /// The text for the parser. That of `f = g` is `(f) - (g)`.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The parser's error, with the line and the column.
    pub fn fault(&self, error: poly::Error) -> Error {
        let poly::Error::Syntax { position, cause } = error else {
            return Error::line(self.pieces[0].1[0] as usize, error);
        };
        let pieces = self.pieces.partition_point(|&(start, _)| start <= position);
        fault(self.pieces[pieces.max(1) - 1].1, cause)
    }

    fn push(&mut self, text: &str, place: [u32; 2]) {
        self.pieces.push((self.characters, place));
        self.text += text;
        self.text.push(' ');
        self.characters += text.chars().count() + 1;
    }
}

pub(super) struct Dialect<'a> {
    names: HashSet<&'a str>,
    /// Singular writes x²y as `x2y`, if all the variables are single letters.
    is_short: bool,
    /// That of GF(pᵏ), where the file's integers are multiples of 1.
    characteristic: Option<UBig>,
}

impl<'a> Dialect<'a> {
    pub(super) fn new(variables: &'a [String], reading: &'a Reading, system: System) -> Self {
        let extension = reading
            .field
            .as_ref()
            .filter(|field| field.modulus().is_some() && system != System::Plain);
        Self {
            names: variables.iter().chain(&reading.generators).map(String::as_str).collect(),
            is_short: system == System::Singular
                && variables.iter().all(|name| name.chars().count() == 1),
            characteristic: extension.and_then(|field| field.prime()?.parse().ok()),
        }
    }

    pub(super) fn spell(&self, item: Item<'_>) -> Result<Equation> {
        let mut equation = Equation::default();
        let last = item[item.len() - 1];
        let end = [last.place[0], last.place[1] + last.text.chars().count() as u32];
        match outer(item).find(|&i| item[i].is(&["=", "=="])) {
            None => self.side(item, &mut equation)?,
            Some(equals) => {
                equation.push("(", item[0].place);
                self.side(&item[..equals], &mut equation)?;
                equation.push(") - (", item[equals].place);
                self.side(&item[equals + 1..], &mut equation)?;
                equation.push(")", end);
            }
        }
        equation.push("", end);
        Ok(equation)
    }

    fn side(&self, mut rest: Item<'_>, equation: &mut Equation) -> Result<()> {
        let mut is_exponent = false;
        while let [token, others @ ..] = rest {
            let mut others = others;
            match token.kind {
                Kind::Break => {}
                Kind::Name => {
                    let (name, length) = name(rest);
                    equation.push(&self.variable(&name, token)?, token.place);
                    others = &rest[length..];
                }
                Kind::Number if !is_exponent => {
                    equation.push(&self.number(token.text), token.place)
                }

                // Brackets round an exponent are those of LaTeX, or of habit.
                Kind::Mark if is_exponent && token.reach == 2 => {
                    equation.push(others[0].text, others[0].place);
                    others = &others[2..];
                }
                Kind::Number | Kind::Mark => equation.push(token.text, token.place),
            }
            is_exponent = token.is(&["^", "**"]) || is_exponent && token.kind == Kind::Break;
            rest = others;
        }
        Ok(())
    }

    fn number(&self, text: &str) -> String {
        let reduced =
            self.characteristic.as_ref().and_then(|p| Some(text.parse::<UBig>().ok()? % p));
        reduced.map_or(text.into(), |residue| residue.to_string())
    }

    fn variable(&self, name: &str, token: &Token<'_>) -> Result<String> {
        let spellings = [name.into(), name.replace('_', "")];
        let known = spellings.into_iter().find(|spelling| self.names.contains(spelling.as_str()));
        let spelt = known.or_else(|| self.short_term(name).filter(|_| self.is_short));
        spelt.ok_or_else(|| token.fault(format_args!("there is no variable {}", quoted(name))))
    }

    fn short_term(&self, mut rest: &str) -> Option<String> {
        let mut factors = Vec::new();
        while let Some(letter) = rest.chars().next() {
            let (name, after) = rest.split_at(letter.len_utf8());
            rest = after.trim_start_matches(|c: char| c.is_ascii_digit());
            let exponent =
                Some(&after[..after.len() - rest.len()]).filter(|digits| !digits.is_empty());
            factors.push(format!("{}^{}", self.names.get(name)?, exponent.unwrap_or("1")));
        }
        Some(format!("({})", factors.join("*")))
    }
}

/// The name at the start of some tokens, with any index, and the number of tokens that it takes.
fn name(tokens: Item<'_>) -> (String, usize) {
    match index(tokens) {
        Some(number) => (format!("{}{number}", tokens[0].text), 4),
        None => (tokens[0].text.into(), 1),
    }
}

/// The names that occur, but for some, with x2 before x10.
pub(super) fn natural_names(items: &[Item<'_>], others: &[String]) -> Vec<String> {
    let mut names = BTreeSet::new();
    for item in items {
        names.extend(
            (0..item.len()).filter(|&i| item[i].kind == Kind::Name).map(|i| name(&item[i..]).0),
        );
    }
    let mut names = Vec::from_iter(names.into_iter().filter(|name| !others.contains(name)));
    names.sort_by_cached_key(|name| natural_key(name));
    names
}

/// Each run of digits goes by its length first, and so by its value.
fn natural_key(name: &str) -> Vec<(usize, Vec<u8>)> {
    let runs = name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
    runs.map(|run| (if run[0].is_ascii_digit() { run.len() } else { 0 }, run.to_vec())).collect()
}
