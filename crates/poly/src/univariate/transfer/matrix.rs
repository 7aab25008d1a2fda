//! A transfer as one matrix of Lagrange's coefficients, times the table.

use alloc::boxed::Box;
use alloc::vec::Vec;

use hashbrown::HashMap;
use lexgame_field::{Arithmetic, Matrix, MatrixMut, MatrixRef, Scalar};
use lexgame_job::{parallel, times};
use once_cell::race::OnceBox;

use crate::univariate::strips::in_strips;
use crate::univariate::{Barycentric, Line};

/// A matrix is kept if it has at most so many bytes. A larger one is made in blocks of that size.
const KEPT_BYTES: usize = 1 << 24;

/// The targets, by whether they are sources too.
#[derive(Debug)]
pub(super) struct Overlap {
    /// The place of each such target, with that of its source.
    shared: Vec<(usize, usize)>,
    pub(super) new: Vec<usize>,
}

impl Overlap {
    pub(super) fn new<S: Scalar>(sources: &[S], targets: &[S]) -> Self {
        let places: HashMap<&S, usize> = targets.iter().zip(0..).collect();
        let mut is_new = alloc::vec![true; targets.len()];
        let mut shared = Vec::new();
        for (source, node) in sources.iter().enumerate() {
            if let Some(&target) = places.get(node) {
                is_new[target] = false;
                shared.push((target, source));
            }
        }
        Self { shared, new: Vec::from_iter((0..targets.len()).filter(|&place| is_new[place])) }
    }

    pub(super) fn copy_shared<S: Scalar>(
        &self,
        values: MatrixRef<'_, S>,
        mut out: MatrixMut<'_, S>,
    ) {
        out.copy_rows(values, self.shared.iter().copied());
    }
}

#[derive(Debug)]
pub(super) struct Lagrange<S> {
    sources: Barycentric<S>,
    /// A row for each new target.
    kept: OnceBox<Matrix<S>>,
}

impl<S: Scalar> Lagrange<S> {
    pub(super) fn new(field: &S::Field, sources: &Line<S>) -> Self {
        Self { sources: Barycentric::on(field, sources), kept: OnceBox::new() }
    }

    /// The most rows that are made at a time, for so many sources.
    pub(super) fn height(sources: usize) -> usize {
        (KEPT_BYTES / times([sources.max(1), size_of::<S>()])).max(1)
    }

    /// The rows of some of the targets.
    pub(super) fn rows(&self, field: &S::Field, targets: &[S], places: &[usize]) -> Matrix<S> {
        let len = self.sources.nodes().len();
        let mut rows = Matrix::filled(field.zero(), places.len(), len);
        rows.view_mut().for_each_row(
            parallel::cost::<S>(times([8, places.len(), len])),
            |i, row| {
                row.swap_with_slice(&mut self.sources.coefficients_at(field, &targets[places[i]]));
            },
        );
        rows
    }

    /// Writes the rows of the new targets.
    pub(super) fn apply(
        &self,
        field: &S::Field,
        (targets, new): (&[S], &[usize]),
        values: MatrixRef<'_, S>,
        mut out: MatrixMut<'_, S>,
    ) {
        let height = Self::height(values.rows());
        for places in new.chunks(height) {
            let make = || self.rows(field, targets, places);
            let rows = if new.len() <= height {
                self.kept.get_or_init(|| Box::new(make()))
            } else {
                &make()
            };
            let multiply = |mut product: MatrixMut<'_, S>, values: MatrixRef<'_, S>| {
                product.fill(&field.zero());
                field.add_product(product, &field.one(), rows.view(), values);
            };

            let (run, width) = (places[0]..places[places.len() - 1] + 1, values.columns());
            if run.len() == places.len() {
                multiply(out.block_mut(run, 0..width), values);
                continue;
            }
            in_strips(field, places.len(), width, &mut |columns, mut product| {
                multiply(product.reborrow(), values.block(0..values.rows(), columns.clone()));
                let mut strip = out.block_mut(0..targets.len(), columns);
                strip.copy_rows(product.view(), places.iter().copied().zip(0..));
            });
        }
    }
}
