//! What a plan needs of an engine.

use alloc::vec::Vec;

use lexgame_fibres::Form;
use lexgame_field::{Matrix, Scalar, Vectors};
use lexgame_poly::Term;
use lexgame_quotient::{Conditions, Error};

/// Interpolation and evaluation on fixed conditions, which each method is given again.
///
/// It is used as a trait object, so a field has code only for the engines that it can be given.
pub(crate) trait Engine<S: Scalar>: Send + Sync {
    /// The conditions, by increasing term.
    fn increasing(&self) -> &[usize];

    /// The increasing corners, if the engine has found them on its way.
    fn corners(&self) -> Option<Vec<Term>>;

    /// The memory that the work on so many vectors takes besides them, in vectors.
    fn scratch(&self, vectors: usize) -> usize;

    /// The matrix C, if there is a better way to it than to interpolate the unit vectors.
    fn inverse(&self, conditions: &Conditions<S>) -> Result<Option<Matrix<S>>, Error>;

    fn interpolate(
        &self,
        conditions: &Conditions<S>,
        values: Matrix<S>,
        form: Form,
    ) -> Result<Matrix<S>, Error>;

    /// What the conditions give on each row, whose coefficients go by condition, as the terms do.
    fn evaluate(
        &self,
        conditions: &Conditions<S>,
        terms: &[Term],
        rows: Matrix<S>,
    ) -> Result<Matrix<S>, Error>;

    /// The product of some rows with the transpose of C, unless that takes all of C row by row.
    fn weigh(
        &self,
        conditions: &Conditions<S>,
        rows: &dyn Fn() -> Matrix<S>,
    ) -> Option<Result<Matrix<S>, Error>>;

    /// The normal forms of terms times `scale`, if there is a better way than to interpolate their values.
    fn normal_forms(
        &self,
        _terms: &[Term],
        _scale: &S,
        _form: Form,
    ) -> Option<Result<Vectors<S>, Error>> {
        None
    }
}

/// Interpolates in any form, given a way that takes and gives rows by condition.
pub(crate) fn in_form<S: Scalar>(
    values: Matrix<S>,
    form: Form,
    increasing: &[usize],
    by_point: &dyn Fn(Matrix<S>) -> Result<Matrix<S>, Error>,
) -> Result<Matrix<S>, Error> {
    Ok(match form {
        Form::Columns | Form::Units => by_point(values.transpose())?.transpose(),
        Form::Increasing => by_point(values)?.select_columns(increasing),
        _ => by_point(values)?,
    })
}
