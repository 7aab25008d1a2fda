//! What the names and the numbers of a formula stand for.

use std::collections::HashMap;

use dashu_int::UBig;
use lexgame::poly::syntax::{self, Formula, Operation};
use lexgame::prelude::Rational;
use lexgame_formats::{Author, Equations, Error, Result, canonical, glimpse, quoted};

use crate::field::Field;
use crate::job::{Integers, Solving};

/// A generator that has a name in the file has no other. Under a ring it may have Sage's.
pub(super) fn generators(document: &Equations<'_>, field: &Field) -> Vec<String> {
    let mut names = field.description.generators().to_vec();
    if let Some(name) = &document.declarations.generator {
        names.retain(|other| other == name);
    } else if document.declarations.author == Author::Other {
        names.extend(field.sage_generator());
    }
    names
}

pub(super) struct Meaning<'a> {
    document: &'a Equations<'a>,
    names: HashMap<String, Operation<'static>>,
    /// Singular writes x²y as `x2y`, if all the variables are single letters.
    is_short: bool,
    /// That of GF(pᵏ).
    characteristic: Option<UBig>,
    wanted: &'a Solving,
}

impl<'a> Meaning<'a> {
    pub(super) fn new(
        document: &'a Equations<'a>,
        variables: &[String],
        (field, generators): (&Field, &[String]),
        wanted: &'a Solving,
    ) -> Self {
        let field = &field.description;
        // The generator has the digits 1, 0. A variable hides it.
        let p = field.prime().filter(|_| !field.generators().is_empty());
        let generator = Operation::Number(p.unwrap_or_default().to_owned().into());
        let mut names =
            HashMap::from_iter(generators.iter().map(|a| (a.clone(), generator.clone())));
        for (i, name) in variables.iter().enumerate() {
            names.extend([name.clone(), canonical(name)].map(|x| (x, Operation::Variable(i))));
        }

        let is_short = document.is_singular && variables.iter().all(|x| x.chars().count() == 1);
        let characteristic = p.and_then(|p| p.parse().ok());
        Self { document, names, is_short, characteristic, wanted }
    }

    pub(super) fn of(&self, formula: &Formula<'a>) -> Result<Formula<'a>> {
        let mut steps = Vec::with_capacity(formula.steps.len());
        for &(token, ref operation) in &formula.steps {
            match operation {
                Operation::Number(_) => steps.push((token, self.number(token)?)),
                Operation::Name(name) => match self.known(name) {
                    Some(known) => steps.push((token, known)),
                    None => steps.extend(self.short_term(token, name)?.map(|step| (token, step))),
                },
                Operation::Invert if self.is_floor(token) => {
                    let why = "// is no fraction under a ring of Sage or Macaulay2: write /";
                    return Err(self.fault(token, why));
                }
                other => steps.push((token, other.clone())),
            }
        }
        Ok(Formula { text: formula.text, steps })
    }

    fn known(&self, name: &str) -> Option<Operation<'a>> {
        self.names.get(name).or_else(|| self.names.get(&canonical(name))).cloned()
    }

    /// The operations of Singular's `x2y`.
    fn short_term(&self, token: &str, name: &str) -> Result<impl Iterator<Item = Operation<'a>>> {
        let unknown = || self.fault(token, &format!("there is no variable {}", quoted(name)));
        let (mut steps, mut rest) = (Vec::new(), name);
        while let Some(letter) = rest.chars().next() {
            let (variable, after) = rest.split_at(letter.len_utf8());
            rest = after.trim_start_matches(|c: char| c.is_ascii_digit());
            let digits = &after[..after.len() - rest.len()];
            let exponent = if digits.is_empty() { Ok(1) } else { digits.parse() };
            steps.push(self.known(variable).filter(|_| self.is_short).ok_or_else(unknown)?);
            steps.push(Operation::Power(exponent.map_err(|_| unknown())?));
            steps.extend((steps.len() > 2).then_some(Operation::Multiply));
        }
        self.check_power(token, self.after(token))?;
        Ok(steps.into_iter())
    }

    /// In Singular the power of `2x^2` or `xy^2` takes all the factors, which few people mean.
    fn check_power(&self, token: &str, after_term: &str) -> Result<()> {
        if matches!(syntax::tokens(after_term).next(), Some("^" | "**")) {
            let why = "in Singular the power takes this whole term: write a * between its factors";
            return Err(self.fault(token, why));
        }
        Ok(())
    }

    fn number(&self, token: &'a str) -> Result<Operation<'a>> {
        let after = self.after(token);
        if self.document.is_singular && after.starts_with(char::is_alphabetic) {
            self.check_power(token, after.trim_start_matches(char::is_alphanumeric))?;
        }
        // With no variables known, the e of `a + 2e - 1` need not occur elsewhere.
        let are_known =
            self.document.declarations.variables.is_some() || !self.wanted.variables.is_empty();
        let is_open = !are_known && token.contains(['+', '-', '−']);
        let is_variable = |name: &str| is_open || self.names.contains_key(name);
        syntax::check_power_of_ten(token, &is_variable)
            .map_err(|why| self.fault(token, &why.to_string()))?;

        let as_typed = Ok(Operation::Number(token.into()));
        let (Some(p), Ok(number)) = (&self.characteristic, token.parse::<Rational>()) else {
            return as_typed;
        };
        let number = number.to_string();
        let parts = Vec::from_iter(number.split('/').filter_map(|part| part.parse::<UBig>().ok()));
        if parts.iter().all(|part| part < p) || self.integers(token)? == Integers::Digits {
            return as_typed;
        }
        let residues = Vec::from_iter(parts.iter().map(|part| (part % p).to_string()));
        Ok(Operation::Number(residues.join("/").into()))
    }

    /// What this number of p or more is.
    fn integers(&self, token: &str) -> Result<Integers> {
        let declared = match self.document.declarations.author {
            Author::Nobody if token.contains(['x', 'X']) => return Ok(Integers::Digits),
            Author::Nobody => None,
            Author::Lexgame => Some(Integers::Digits),
            _ => Some(Integers::Multiples),
        };
        let why = match (declared, self.wanted.integers) {
            (Some(declared), Some(given)) if declared != given => {
                "means something else under this file's ring than --integers says"
            }
            (Some(integers), _) | (_, Some(integers)) => return Ok(integers),
            (None, None) => {
                "could be the element with those digits, or a multiple of 1: \
                 give --integers digits or --integers multiples"
            }
        };
        Err(self.fault(token, &format!("{} {why}", glimpse(token))))
    }

    /// Whether a divisor follows `//` where that rounds down.
    fn is_floor(&self, divisor: &str) -> bool {
        let text = self.document.text;
        self.document.declarations.author == Author::Other
            && text[..syntax::offset(text, divisor)].trim_end().ends_with("//")
    }

    fn after(&self, token: &str) -> &'a str {
        &self.document.text[syntax::offset(self.document.text, token) + token.len()..]
    }

    fn fault(&self, token: &str, why: &str) -> Error {
        self.document.fault(token, why)
    }
}
