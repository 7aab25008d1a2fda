//! Some texts of equations as one, in which the lines are counted on.

use std::io::Read;

use crate::error::Result;
use crate::input::declarations::Declarations;
use crate::input::encoding::Decoder;
use crate::input::numerals::is_identifier;

/// Some texts of equations, of which each is read on its own.
#[derive(Debug, Default)]
pub struct Texts {
    pub(super) text: String,
    /// Those of our own headers.
    pub(super) declarations: Declarations,
    ends: Vec<usize>,
}

impl Texts {
    /// Adds a text.
    ///
    /// # Errors
    /// It cannot be read, or its header contradicts an earlier one.
    pub fn push(&mut self, source: impl Read + 'static) -> Result<()> {
        let (mut decoder, mut aliases) = (Decoder::new(Box::new(source)), Vec::new());
        decoder.number = self.text.lines().count();
        while let Some(mut line) = decoder.next()? {
            if self.declarations.take_header(&line, decoder.number)? {
                line.clear();
                aliases = Vec::from_iter(self.declarations.names().iter().cloned().zip(0usize..));
                aliases.retain(|(name, _)| !is_identifier(name));
                aliases.sort_by_key(|(name, _)| usize::MAX - name.len());
            }

            // Our own text has the names of any columns, which may be several tokens.
            for (name, variable) in &aliases {
                line = line.replace(name, &format!("__{variable}"));
            }
            self.text.extend([&line, "\n"]);
        }
        self.ends.push(self.text.len());
        Ok(())
    }

    pub(super) fn parts(&self) -> impl Iterator<Item = &str> {
        [0].iter().chain(&self.ends).zip(&self.ends).map(|(&start, &end)| &self.text[start..end])
    }

    pub(super) fn name_of_alias(&self, token: &str) -> Option<&str> {
        Some(self.declarations.names().get(token.strip_prefix("__")?.parse::<usize>().ok()?)?)
    }
}
