//! Reed–Solomon codes as they are sent, and the root that they have by default.

use lexgame::prelude::Control;
use lexgame_formats::{Error, Result, quoted};

use crate::erased::{AnyDecoder, Scalars};
use crate::field::{Field, least_primitive};
use crate::job::Cyclic;
use crate::parser::Parser;

impl Cyclic {
    /// Takes the length and the dimension.
    pub(crate) fn code(
        &self,
        field: &Field,
        shape: [usize; 2],
        control: &Control,
    ) -> Result<Box<dyn AnyDecoder>> {
        /// The weights of the points take a subproduct tree.
        const SCALARS: usize = 64;

        let root = match &self.root {
            Some(text) => element(field, text)?,
            None => least_primitive(field)?,
        };
        if field.erased().is_rational() && shape[0] > 1 << 10 {
            return Err(Error::data("over Q the powers of the root would be too large"));
        }
        control.admit::<u8>(shape[0], SCALARS * field.erased().scalar_size())?;
        Ok(field.erased().cyclic(shape, (&root, self.first_root), self.reverse, control)?)
    }
}

fn element(field: &Field, text: &str) -> Result<Scalars> {
    let mut parser = Parser::new(field);
    let mut row = parser.empty_row();
    let pushed = parser.push_cell(&mut row, text.trim());
    pushed.map_err(|why| Error::usage(format_args!("--root {}: {why}", quoted(text))))?;
    Ok(row)
}
