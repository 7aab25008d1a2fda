//! Distinct nodes, with what has been worked out about them.

use alloc::boxed::Box;
use alloc::sync::Arc;
use alloc::vec::Vec;

use lexgame_field::{Arithmetic, MatrixMut, MatrixRef, Scalar, pick};
use lexgame_job::times;
use once_cell::race::OnceBox;

use super::strips::{in_strips, strip_width};
use super::{Coset, FEW, Interpolator, Method, add_values, classes};

/// Distinct nodes, at which tables are interpolated and evaluated in place. A clone shares the work.
///
/// On a whole coset that takes no memory beside the table, and on other nodes that of some of its columns.
#[derive(Clone, Debug)]
pub struct Line<S>(Arc<Kept<S>>);

#[derive(Debug)]
struct Kept<S> {
    nodes: Vec<S>,
    coset: OnceBox<Option<Coset<S>>>,
    interpolator: OnceBox<Interpolator<S>>,
}

impl<S: Scalar> Line<S> {
    /// Takes nodes that the field has [vetted](Arithmetic::vet). On a coset none is hashed.
    ///
    /// # Errors
    /// The place of the first node that is a repeat, after that of the one which it equals.
    pub fn new(field: &S::Field, nodes: Vec<S>) -> Result<Self, [usize; 2]> {
        let line = Self::of_distinct(nodes);
        if line.coset(field).is_some() {
            return Ok(line);
        }

        // Up to the first repeat, the class of a node is its place.
        let classes = classes(line.nodes());
        match (0..classes.len()).find(|&place| classes[place] as usize != place) {
            Some(later) => Err([classes[later] as usize, later]),
            None => Ok(line),
        }
    }

    /// The same for nodes that are known to be distinct. If they are not, later calls may panic.
    pub fn of_distinct(nodes: Vec<S>) -> Self {
        Self(Arc::new(Kept { nodes, coset: OnceBox::new(), interpolator: OnceBox::new() }))
    }

    /// The nodes at some distinct places. They share the transforms of a coset.
    #[must_use]
    pub fn select(&self, field: &S::Field, places: &[usize]) -> Self {
        let line = Self::of_distinct(pick(self.nodes(), places));
        if let Some(coset) = self.coset(field).and_then(|coset| coset.select(field, places)) {
            // A prefix may well be a smaller coset, with no holes.
            if places.last() != places.len().checked_sub(1).as_ref() {
                _ = line.0.coset.set(Box::new(Some(coset)));
            }
        }
        line
    }

    /// The nodes.
    pub fn nodes(&self) -> &[S] {
        &self.0.nodes
    }

    /// The coset that the nodes fill much of, if there is one.
    pub fn coset(&self, field: &S::Field) -> Option<&Coset<S>> {
        self.0.coset.get_or_init(|| Box::new(Coset::find_any(field, self.nodes()))).as_ref()
    }

    /// The weights and the vanishing polynomial.
    pub fn interpolator(&self, field: &S::Field) -> &Interpolator<S> {
        self.0.interpolator.get_or_init(|| {
            let nodes = self.nodes().to_vec();
            Box::new(match self.coset_for(field, 1) {
                Some(coset) => Interpolator::on_coset(field, nodes, coset.clone()),
                None => Interpolator::new(field, nodes).expect("the nodes are distinct"),
            })
        })
    }

    /// Turns each column of values into the coefficients of its interpolant.
    pub fn interpolate(&self, field: &S::Field, mut table: MatrixMut<'_, S>) {
        let (len, columns) = (self.nodes().len(), table.columns());
        assert_eq!(table.rows(), len);
        if len < 2 || columns == 0 {
            return;
        }
        if let Some(coset) = self.coset_for(field, columns) {
            return coset.interpolate(field, table);
        }
        let width = strip_width::<S>(len, columns);
        for start in (0..columns).step_by(width) {
            let strip = table.block_mut(0..len, start..columns.min(start + width));
            self.interpolator(field).interpolate(field, strip);
        }
    }

    /// The reverse.
    pub fn evaluate(&self, field: &S::Field, mut table: MatrixMut<'_, S>) {
        let (len, columns) = (self.nodes().len(), table.columns());
        assert_eq!(table.rows(), len);
        if len < 2 || columns == 0 {
            return;
        }
        if let Some(coset) = self.coset_for(field, columns).filter(|coset| coset.is_whole()) {
            return coset.evaluate_in_place(field, table, len);
        }
        in_strips(field, len, columns, &mut |columns, mut coefficients| {
            let mut strip = table.block_mut(0..len, columns);
            coefficients.copy_from(strip.view());
            self.write_values(field, coefficients.view(), strip.reborrow());
        });
    }

    /// Writes the values of polynomials of any degree.
    pub fn write_values(
        &self,
        field: &S::Field,
        coefficients: MatrixRef<'_, S>,
        mut values: MatrixMut<'_, S>,
    ) {
        let (terms, columns) = (coefficients.rows(), coefficients.columns());
        let coset = self.coset(field).filter(|coset| coset.suits(field, terms, columns));
        if let Some(coset) = coset.filter(|coset| coset.is_whole() && terms <= coset.order()) {
            values.block_mut(0..terms, 0..columns).copy_from(coefficients);
            return coset.evaluate_in_place(field, values, terms);
        }
        values.fill(&field.zero());
        match coset {
            Some(coset) => coset.add_values(field, values, coefficients, None),
            None => add_values(field, values, self.nodes(), 0, coefficients),
        }
    }

    /// About the most scalars that the work on a table of so many columns takes beside it.
    pub fn scratch(&self, field: &S::Field, columns: usize) -> usize {
        /// A strip, its transpose and the results of its columns.
        const COPIES: usize = 4;
        /// The products of a subproduct tree take as much as so many more of its levels.
        const PRODUCTS: usize = 16;
        /// The rows of a block of the Vandermonde matrix or of its inverse.
        const BLOCK: usize = 512;

        let (len, coset) = (self.nodes().len(), self.coset_for(field, columns));
        let rows = coset.map_or(len, Coset::order);
        if coset.is_some_and(Coset::is_whole) && len.is_power_of_two() {
            return Coset::<S>::scratch(len, columns);
        }
        let is_by_matrix = columns >= FEW && Method::choose(field, len, columns) == Method::Matrix;
        let matrix = if is_by_matrix { len.min(BLOCK) } else { 0 };
        let tree = PRODUCTS + rows.max(1).ilog2() as usize;
        times([rows, tree + matrix + COPIES * strip_width::<S>(rows, columns)])
    }

    pub(super) fn coset_for(&self, field: &S::Field, columns: usize) -> Option<&Coset<S>> {
        self.coset(field).filter(|coset| coset.suits(field, self.nodes().len(), columns))
    }
}
