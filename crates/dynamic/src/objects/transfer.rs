//! A transfer between two ideals, on arrays and on words where they lie.

use std::any::Any;
use std::fmt;
use std::sync::Arc;

use lexgame::field::{GaloisElement, Residue32, Residue64, Unfit};
use lexgame::prelude::{self, MatrixMut, MatrixRef, Scalar};
use lexgame_formats::{Error, Result};

use super::setting::Setting;
use super::{Array, Ideal};
use crate::erased::AnyTransfer;

/// Takes a table of values at the points of one ideal to the values of their interpolants at another's.
pub struct Transfer {
    setting: Arc<Setting>,
    transfer: Box<dyn AnyTransfer>,
    rows: [usize; 2],
}

/// An integer that stores the scalars of some fields.
pub trait Word: Sized {
    /// Those scalars.
    type Scalar: Scalar;

    /// Sees a table, and the room for its result, as scalars.
    fn view<'a>(
        field: &FieldOf<Self>,
        tables: Tables<'a, Self>,
    ) -> std::result::Result<Tables<'a, Self::Scalar>, Unfit>;
}

type FieldOf<W> = <<W as Word>::Scalar as Scalar>::Field;
type Tables<'a, T> = (&'a [T], &'a mut [T]);

macro_rules! words {
    ($($word:ty: $scalar:ty),*) => {$(
        impl Word for $word {
            type Scalar = $scalar;

            fn view<'a>(
                field: &FieldOf<Self>,
                (values, out): Tables<'a, Self>,
            ) -> std::result::Result<Tables<'a, $scalar>, Unfit> {
                Ok((field.view(values)?, field.view_mut(out)?))
            }
        }
    )*};
}
words!(u16: GaloisElement, u32: Residue32, u64: Residue64);

impl Ideal {
    /// The transfer to the points of another ideal.
    pub fn transfer_to(&self, other: &Self) -> Result<Transfer> {
        self.need_simple("transfers")?;
        other.need_simple("transfers")?;
        let variables = [self, other].map(|ideal| ideal.setting.variables());
        if variables[0] != variables[1] {
            let [own, others] = variables;
            return Err(Error::data(format_args!("the ideals have {own} and {others} variables")));
        }
        let (transfer, rows) =
            (self.ideal.transfer_to(&*other.ideal)?, [self.count(), other.count()]);
        Ok(Transfer { setting: self.setting.clone(), transfer, rows })
    }
}

impl Transfer {
    /// The result of an array with a row for each point.
    pub fn apply(&self, table: &Array) -> Result<Array> {
        let [rows, columns] = table.shape();
        self.check_rows(rows)?;
        self.setting.admit((rows + self.rows[1]).saturating_mul(columns), 0)?;
        let values = self.setting.matrix(table, columns, "columns")?;
        self.setting.array(&self.transfer.apply(&values)?)
    }

    /// Whether the field's scalars are such words.
    pub fn takes<W: Word>(&self) -> bool {
        self.typed::<W>().is_some()
    }

    /// Checks the shape of a table of such words, and that its result fits in memory. Returns its rows.
    pub fn admit_words<W>(&self, [rows, columns]: [usize; 2]) -> Result<usize> {
        self.check_rows(rows)?;
        self.setting.control.admit::<W>(self.rows[1], columns)?;
        Ok(self.rows[1])
    }

    /// Writes the result of such a table. Returns `false` if its words are not all scalars of the field.
    pub fn apply_to_words<W: Word>(&self, tables: Tables<'_, W>, columns: usize) -> Result<bool> {
        let Some(transfer) = self.typed::<W>() else { return Ok(false) };
        let Ok((values, out)) = W::view(transfer.field(), tables) else { return Ok(false) };
        let [from, to] = self.rows;
        transfer.apply(MatrixRef::new(values, from, columns), MatrixMut::new(out, to, columns))?;
        Ok(true)
    }

    fn typed<W: Word>(&self) -> Option<&prelude::Transfer<W::Scalar>> {
        (&*self.transfer as &dyn Any).downcast_ref()
    }

    fn check_rows(&self, found: usize) -> Result<()> {
        let expected = self.rows[0];
        if found == expected {
            return Ok(());
        }
        Err(Error::data(format_args!(
            "expected a row for each of {expected} points, but found {found}"
        )))
    }
}

impl fmt::Debug for Transfer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Transfer").field("rows", &self.rows).finish_non_exhaustive()
    }
}
