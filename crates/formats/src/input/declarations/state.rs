//! The declarations so far.

use crate::error::{Error, Result};

/// All that a file has declared so far.
#[derive(Clone, Debug, Default)]
pub struct Declarations {
    /// Each mention of a field.
    pub fields: Vec<Declared>,
    /// The name that the file has for the generator of GF(pᵏ).
    pub generator: Option<String>,
    /// The variables, with their line.
    pub variables: Option<(usize, Vec<String>)>,
    /// Who has declared the ring.
    pub author: Author,
    /// The names of the fields and the rings.
    pub(in crate::input) structures: Vec<String>,
    /// The file is one of our own scripts.
    pub(in crate::input) is_script: bool,
    /// That of the statement in hand.
    pub(in crate::input) line: usize,
}

/// One mention of a field.
#[derive(Clone, Debug)]
pub struct Declared {
    /// Its line, from 1.
    pub line: usize,
    /// As Sage, Macaulay2 or `--field` has it. The modulus may also be `unknown`, or the `usual` one
    /// of a system that would not show another.
    pub text: String,
}

/// Whose conventions a file has, by its declarations.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[allow(missing_docs, reason = "they are the names of the systems")]
pub enum Author {
    #[default]
    Nobody,
    Lexgame,
    Singular,
    Msolve,
    Julia,
    Other,
}

impl Declarations {
    pub(in crate::input) fn declare_field(&mut self, text: String) {
        self.fields.push(Declared { line: self.line, text });
    }

    /// Symbols may be declared before their ring is.
    pub(in crate::input) fn declare_ring(
        &mut self,
        author: Author,
        names: Vec<String>,
    ) -> Result<()> {
        if let Some((line, earlier)) = &self.variables
            && self.author != Author::Nobody
            && *earlier != names
        {
            let why = format!("this ring has other variables than that of line {line}");
            return Err(Error::line(self.line, why));
        }
        (self.author, self.variables) = (author, Some((self.line, names)));
        Ok(())
    }

    /// Our scripts list the greatest variable first.
    pub(in crate::input) fn mark_script(&mut self) {
        if let Some((_, names)) = self.variables.as_mut().filter(|_| !self.is_script) {
            names.reverse();
            self.is_script = true;
        }
    }

    pub(in crate::input) fn names(&self) -> &[String] {
        self.variables.as_ref().map_or(&[], |(_, names)| names)
    }

    pub(in crate::input) fn has_structure(&self, name: &str) -> bool {
        self.structures.iter().any(|known| known == name)
    }
}

pub(super) fn unknown(tokens: &[&str]) -> String {
    let start = crate::error::quoted(&tokens[..tokens.len().min(8)].concat());
    format!("{start} is no part of a field or a polynomial ring that lexgame reads")
}
