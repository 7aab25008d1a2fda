//! The updates of rank one. Each changes every row v of a matrix by a multiple of one row q.

use lexgame_field::{Arithmetic, Matrix, MatrixMut, Scalar};
use lexgame_job::{parallel, times};

/// Widens each row v to `(v, 0) + (t − v·c)·q`, in one pass over the matrix.
///
/// Say that a new condition takes the values c on the old columns, and 1 on q. Then it takes the
/// *target* t on the new row. Rows beyond the last target have the target 0.
///
/// # Panics
/// Unless c is as long as a row, and q is one longer.
pub fn border_rows<S: Scalar>(
    field: &S::Field,
    matrix: &mut Matrix<S>,
    (c, targets): (&[S], &[S]),
    q: &[S],
) {
    assert_eq!([c.len(), q.len()], [matrix.columns(), matrix.columns() + 1]);
    let zero = field.zero();
    matrix.push_column(&zero);

    let cost = parallel::cost::<S>(times([2, matrix.rows(), q.len()]));
    matrix.view_mut().for_each_row(cost, |i, v| {
        let shortfall = field.sub(targets.get(i).unwrap_or(&zero), &field.dot(&v[..c.len()], c));
        field.add_scaled(v, &shortfall, q);
    });
}

/// A row q on which some linear form L is not 0. It *clears* a row v, so that L vanishes there:
///
/// ```text
/// v ← v − (L(v)/L(q))·q
/// ```
///
/// Like the kernels, its methods panic if the shapes disagree.
#[derive(Debug)]
pub struct Pivot<'a, S: Scalar> {
    field: &'a S::Field,
    row: &'a [S],
    /// −1/L(q).
    scale: S,
}

impl<'a, S: Scalar> Pivot<'a, S> {
    /// Takes q and L(q), and returns `None` if that is 0.
    pub fn new(field: &'a S::Field, row: &'a [S], value: &S) -> Option<Self> {
        Some(Self { field, row, scale: field.inverse(&field.neg(value))? })
    }

    /// Clears a row, given L there.
    pub fn clear(&self, row: &mut [S], value: &S) {
        self.field.add_scaled(row, &self.field.mul(value, &self.scale), self.row);
    }

    /// Clears each row of a matrix, given L at each. Those values are overwritten.
    pub fn clear_all(&self, matrix: MatrixMut<'_, S>, values: &mut [S]) {
        self.field.scale(values, &self.scale);
        self.field.add_outer_product(matrix, values, self.row);
    }
}
