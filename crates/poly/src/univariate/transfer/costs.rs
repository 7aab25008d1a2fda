//! Rough costs for one column of a table. The unit is one product of scalars in a kernel on slices.

use lexgame_field::Scalar;

use crate::univariate::{Coset, Line};

pub(super) struct Costs {
    columns: usize,
    /// That of a product inside one of matrices.
    in_a_matrix: f64,
    /// That of a coefficient of a product of polynomials.
    in_a_product: f64,
}

impl Costs {
    /// The calls that make up a transform or a product cost as much as so many products, for all columns.
    const CALLS: f64 = 4000.0;
    /// Over GF(2ᵏ) a product of matrices has no reductions to save, and so costs this much more.
    pub(super) const BY_SHUFFLES: f64 = 3.0;

    pub(super) fn new<S: Scalar>(columns: usize) -> Self {
        /// A product of matrices works on so many bytes of a row at a time, and on shorter rows wastes the rest.
        const ROW_BYTES: usize = 128;

        let waste = (ROW_BYTES / (size_of::<S>() * columns.max(1)).max(1)).clamp(1, 8) as f64;
        let in_a_matrix = if columns < 4 { 0.6 } else { 0.25 * waste };
        let in_a_product = if size_of::<S>() > 8 { 16.0 } else { 48.0 };
        Self { columns: columns.max(1), in_a_matrix, in_a_product }
    }

    /// Making the matrix counts as one more column, as it is kept.
    pub(super) fn matrix(&self, rows: usize, columns: usize) -> f64 {
        rows as f64 * columns as f64 * (self.in_a_matrix + 1.0 / self.columns as f64)
    }

    pub(super) fn product(&self, len: usize) -> f64 {
        self.in_a_product * len.next_power_of_two() as f64 + Self::CALLS
    }

    pub(super) fn transform<S: Scalar>(&self, coset: &Coset<S>) -> f64 {
        /// On sums, an entry costs so much in each layer whose blocks do not fill a vector.
        const SHORT_LAYER: f64 = 32.0;

        let order = coset.order();
        if !order.is_power_of_two() {
            return self.product(2 * order);
        }
        let short_layers =
            if coset.is_on_sums() { (32 / self.columns).checked_ilog2().unwrap_or(0) } else { 0 };
        let each = 0.6 * f64::from(order.ilog2()) + 2.0 + SHORT_LAYER * f64::from(short_layers);
        order as f64 * each + Self::CALLS / self.columns as f64
    }

    pub(super) fn polynomials<S: Scalar>(
        &self,
        field: &S::Field,
        source: &Line<S>,
        target: &Line<S>,
    ) -> f64 {
        let (sources, targets) = (source.nodes().len(), target.nodes().len());
        let by_line = |line: &Line<S>, transforms: f64| {
            let len = line.nodes().len();
            let levels = (len.min(sources) / 16).checked_ilog2().unwrap_or(0) + 1;
            let by_tree = 2.0 * f64::from(levels) * self.product(len.max(sources));
            match line.coset_for(field, self.columns) {
                Some(coset) if coset.is_on_sums() => (transforms + 3.0) * self.transform(coset),
                Some(coset) => transforms * self.transform(coset),
                None => by_tree.min(self.matrix(sources, len)),
            }
        };
        let is_whole = source.coset(field).is_some_and(Coset::is_whole);
        by_line(source, if is_whole { 1.0 } else { 4.0 })
            + by_line(target, 1.0)
            + 2.0 * (sources + targets) as f64
    }
}
