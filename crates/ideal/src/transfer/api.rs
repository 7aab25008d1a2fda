//! A transfer as its users see it.

use alloc::sync::Arc;

use lexgame_field::{Arithmetic, Control, MatrixMut, MatrixRef, Scalar, Unfit};
use lexgame_quotient::{Error, PointSet};

use super::any::AnyPoints;
use super::grids::Grids;
use crate::plan::Plan;
use crate::tables::{check, check_length};

/// Takes the values at some points to the values of their interpolants at others.
///
/// That is a prover's low-degree extension, a code's parity, the repair of erasures, packed sharing and
/// resharing. The two sets may overlap. Each way is prepared when a table first takes it, and a clone
/// shares that work.
///
/// ```
/// use lexgame_ideal::field::{Arithmetic, MatrixMut, MatrixRef, Prime32};
/// use lexgame_ideal::{Error, Ideal};
///
/// let field = Prime32::new(101).unwrap();
/// let numbers = |list: &[i64]| Vec::from_iter(list.iter().map(|&n| field.integer(n)));
/// let small = Ideal::line_over(field, &numbers(&[1, 2, 3]))?;
/// let large = Ideal::line_over(field, &numbers(&[0, 4]))?;
///
/// // The columns are x² and x + 7.
/// let (values, mut out) = (numbers(&[1, 8, 4, 9, 9, 10]), numbers(&[0; 4]));
/// small.transfer_to(&large)?.apply(MatrixRef::new(&values, 3, 2), MatrixMut::new(&mut out, 2, 2))?;
/// assert_eq!(out, numbers(&[0, 7, 16, 11]));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Transfer<S: Scalar> {
    pub(super) field: S::Field,
    pub(super) control: Control,
    /// The conditions of the two sets.
    sizes: [usize; 2],
    pub(super) route: Arc<Route<S>>,
}

#[derive(Debug)]
pub(super) enum Route<S: Scalar> {
    Grids(Grids<S>),
    Any(AnyPoints<S>),
}

impl<S: Scalar> Transfer<S> {
    pub(crate) fn new(source: &Plan<S>, target: &PointSet<S>) -> Result<Self, Error> {
        let (field, control) = (source.field().clone(), source.control().clone());
        (field == *target.field()).then_some(()).ok_or(Unfit::ForeignScalar)?;
        check_length(source.variables(), target.variables())?;
        (!target.is_projective()).then_some(()).ok_or(Error::NotAffine)?;

        let (route, targets) = control.watch(|| {
            Ok::<_, Error>(
                match source.lattice().zip(target.lattice()).filter(|_| !S::Field::IS_RATIONAL) {
                    Some((from, to)) => (Route::Grids(Grids::new(&field, from, to)), to.cells()),
                    None => {
                        let any = AnyPoints::new(source, target)?;
                        let targets = any.targets();
                        (Route::Any(any), targets)
                    }
                },
            )
        })?;
        Ok(Self { field, control, sizes: [source.len(), targets], route: Arc::new(route) })
    }

    /// The field.
    pub fn field(&self) -> &S::Field {
        &self.field
    }

    /// The rows of a table that it takes, and of one that it gives: one for each condition.
    pub fn rows(&self) -> [usize; 2] {
        self.sizes
    }

    /// Writes the values at the second set, from those at the first. Each column is a polynomial.
    ///
    /// It takes the cheapest way for the points and the width. Between cosets that is two transforms, in
    /// the result's own memory. Between grids it goes axis by axis.
    ///
    /// # Errors
    /// A table has the wrong shape, a value is over another field, or the work does not fit in memory.
    /// The result is then untouched. If the first ideal's control cancels, the result holds scalars of the
    /// field that mean nothing.
    pub fn apply(&self, values: MatrixRef<'_, S>, out: MatrixMut<'_, S>) -> Result<(), Error> {
        check(&self.field, self.sizes[0], values)?;
        check_length(self.sizes[1], out.rows())?;
        check_length(values.columns(), out.columns())?;
        if out.rows() == 0 || out.columns() == 0 {
            return Ok(());
        }
        self.control.report(0, 1)?;
        self.control.watch(|| match &*self.route {
            Route::Grids(grids) => grids.apply((&self.field, &self.control), values, out),
            Route::Any(any) => any.apply(values, out),
        })
    }
}
