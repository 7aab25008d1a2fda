//! The false rows of a table whose columns are Reed–Solomon words, as shards and shares are.
//!
//! Some of the rows are a *basis*, from which a transfer predicts the others. The differences depend only
//! on the errors. One column where they are not 0 gives some of the false rows. Those are left out, and the
//! columns that still fail give more.

use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Control, MatrixMut, MatrixRef, Scalar, Scratch, pick, reveal};
use lexgame_poly::univariate::{Line, LineTransfer};

use crate::error::check_symbols;
use crate::words::are_zero;
use crate::{Error, ReedSolomon};

/// Takes the rows of a basis and the spare ones. Returns the differences in a column where they are not 0.
type Failing<'a, S> = dyn FnMut(&[usize], &[usize]) -> Result<Option<Vec<S>>, Error> + 'a;

pub(crate) struct Search<'a, S: Scalar> {
    pub(crate) field: &'a S::Field,
    pub(crate) control: &'a Control,
    /// That of each row.
    pub(crate) points: &'a [S],
    /// Further points, where all the words are 0.
    pub(crate) zeros: &'a [S],
    /// The rows of a basis.
    pub(crate) dimension: usize,
}

impl<S: Scalar> Search<'_, S> {
    /// Parts some increasing rows into the right ones and the false ones, which are at most half the spare.
    pub(crate) fn sort(
        &self,
        mut right: Vec<usize>,
        failing: &mut Failing<'_, S>,
    ) -> Result<(Vec<usize>, Vec<usize>), Error> {
        let (most, mut wrong) = ((right.len() - self.dimension) / 2, Vec::new());
        while right.len() > self.dimension {
            let (basis, spare) = right.split_at(self.dimension);
            let Some(differences) = failing(basis, spare)? else { break };

            // The differences are the column less a codeword, and so have its errors.
            let points = [self.zeros, &pick(self.points, &right)].concat();
            let known = self.zeros.len() + self.dimension;
            let code = ReedSolomon::over(self.field.clone(), points, known)?
                .with_control(self.control.clone());
            let word = core::iter::repeat_n(self.field.zero(), known).chain(differences).map(Some);
            let found = code
                .decode(&Vec::from_iter(word), most - wrong.len())?
                .pop()
                .ok_or(Error::NoAgreement)?;
            for place in found.errors.into_iter().rev() {
                wrong.push(
                    right.remove(place.checked_sub(self.zeros.len()).ok_or(Error::NoAgreement)?),
                );
            }
        }
        wrong.sort_unstable();
        Ok((right, wrong))
    }
}

impl<S: Scalar> ReedSolomon<S> {
    /// The false rows of a table that has a word in each column, increasing. A row is false if any of its
    /// symbols is. That takes one transfer of the table, and one more for each word that shows new ones.
    ///
    /// # Errors
    /// The table does not have a row of this field for each place, the job is halted, or
    /// [`Error::NoAgreement`] if it takes more rows than the unique radius to explain.
    pub fn false_rows(&self, table: MatrixRef<'_, S>) -> Result<Vec<usize>, Error> {
        /// The rows, and what they are found to be.
        const COPIES: usize = 2;

        let (field, points, width) = (self.field(), self.points(), table.columns());
        check_symbols::<S>(field, [self.length(), table.rows()], &[])?;
        table.iter().try_for_each(|row| check_symbols(field, [width; 2], row))?;
        let rows = |numbers: &[usize]| {
            let mut copy = Scratch::filled(field.zero(), numbers.len() * width);
            let mut rows = MatrixMut::new(&mut copy, numbers.len(), width);
            rows.copy_rows(table, numbers.iter().copied().enumerate());
            self.divide_rows(rows, numbers);
            copy
        };

        let control = self.control();
        let failing = &mut |basis: &[usize], spare: &[usize]| {
            let [source, target] = [basis, spare].map(|rows| Line::of_distinct(pick(points, rows)));
            let transfer = LineTransfer::new(field, source, target);
            let way = transfer.choose(width);
            control.admit::<S>(
                transfer.scratch(way, width).saturating_add(COPIES * table.rows() * width),
                1,
            )?;

            let mut expected = Scratch::filled(field.zero(), spare.len() * width);
            let values = rows(basis);
            transfer.apply(
                way,
                MatrixRef::new(&values, basis.len(), width),
                MatrixMut::new(&mut expected, spare.len(), width),
            );
            let mut differences = rows(spare);
            field.add_scaled(&mut differences, &field.integer(-1), &expected);
            reveal(&mut differences);
            if are_zero(field, &differences) {
                return Ok(None);
            }
            let column =
                differences.iter().position(|a| !field.is_zero(a)).map(|place| place % width);
            Ok(column.map(|column| MatrixRef::new(&differences, spare.len(), width).column(column)))
        };
        let search = Search { field, control, points, zeros: &[], dimension: self.dimension() };
        control.watch(|| search.sort((0..self.length()).collect(), failing)).map(|(_, wrong)| wrong)
    }
}
