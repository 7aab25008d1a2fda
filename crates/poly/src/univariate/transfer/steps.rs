//! A transfer within one progression, as a middle product (Bostan, Gaudry and Schost).
//!
//! With the weights wᵢ of the sources kᵢ, the interpolant at a new integer l is
//!
//! ```text
//! f(l) = Σ wᵢ·vᵢ/(l − kᵢ)  /  Σ wᵢ/(l − kᵢ),
//! ```
//!
//! and each sum is a coefficient of a product with the list of the reciprocals.

use alloc::vec;
use alloc::vec::Vec;

use lexgame_field::{Arithmetic, MatrixMut, MatrixRef, Scalar, Scratch, pick, scale_rows};

use crate::univariate::Barycentric;
use crate::univariate::product::{for_each_column, product_range};
use crate::univariate::strips::in_strips;

/// The sources and the targets as whole numbers of steps, if they all lie on a progression whose step
/// is 1, or that between the first two sources. They must fill much of it.
pub fn steps<S: Scalar>(field: &S::Field, sources: &[S], targets: &[S]) -> Option<[Vec<usize>; 2]> {
    /// No node is more than so many times their number of steps from the first.
    const SPARSEST: usize = 4;

    let [first, second, ..] = sources else { return None };
    let reach = SPARSEST * (sources.len() + targets.len());
    let origin = field.natural(reach as u64);
    let counted = |step: S| {
        let scale = field.inverse(&step)?;
        let count = |node: &S| {
            let count = field.add(&field.mul(&field.sub(node, first), &scale), &origin);
            let word = field.to_word(&count).filter(|&word| word <= 2 * reach as u64)?;
            (field.natural(word) == count).then_some(word as usize)
        };
        let counts = |nodes: &[S]| nodes.iter().map(count).collect::<Option<Vec<_>>>();
        Some([counts(sources)?, counts(targets)?])
    };
    counted(field.sub(second, first)).or_else(|| counted(field.one()))
}

#[derive(Debug)]
pub(super) struct Middle<S> {
    /// The steps of the sources and of the targets, each from the least.
    places: [Vec<usize>; 2],
    spans: [usize; 2],
    weights: Vec<S>,
    /// From the least difference of a target and a source up. That of 0 is 0.
    reciprocals: Vec<S>,
    /// For each target, the inverse of the denominator.
    scales: Vec<S>,
}

impl<S: Scalar> Middle<S> {
    /// Takes some sources and some targets.
    pub(super) fn new(field: &S::Field, steps: &[Vec<usize>; 2]) -> Self {
        let least = steps.each_ref().map(|steps| steps.iter().copied().min().unwrap_or(0));
        let places = [0, 1].map(|i| Vec::from_iter(steps[i].iter().map(|step| step - least[i])));
        let spans = places.each_ref().map(|places| places.iter().max().map_or(0, |last| last + 1));

        let integers = Vec::from_iter(places[0].iter().map(|&place| field.natural(place as u64)));
        let sources = Barycentric::new(field, integers).expect("the nodes are distinct");
        let lowest = least[1] as i64 - (least[0] + spans[0] - 1) as i64;
        let differences = (lowest..).take(spans[0] + spans[1] - 1);
        let mut reciprocals =
            Vec::from_iter(differences.map(|difference| field.integer(difference)));
        field.batch_inverse(&mut reciprocals);

        let (ones, mut scales) =
            (vec![field.one(); steps[0].len()], vec![field.zero(); steps[1].len()]);
        let weights = sources.weights().to_vec();
        let mut middle = Self { places, spans, weights, reciprocals, scales: Vec::new() };
        middle.numerators(field, (&ones).into(), MatrixMut::new(&mut scales, steps[1].len(), 1));
        field.batch_inverse(&mut scales);
        middle.scales = scales;
        middle
    }

    /// Writes the rows of the new targets, and spoils the others.
    pub(super) fn apply(
        &self,
        field: &S::Field,
        values: MatrixRef<'_, S>,
        mut out: MatrixMut<'_, S>,
    ) {
        self.numerators(field, values, out.reborrow());
        scale_rows(field, out, &self.scales);
    }

    fn numerators(&self, field: &S::Field, values: MatrixRef<'_, S>, mut out: MatrixMut<'_, S>) {
        let ([sources, targets], [span, target_span]) = (&self.places, self.spans);
        let mut weights = vec![field.zero(); span];
        sources
            .iter()
            .zip(&self.weights)
            .for_each(|(&place, weight)| weights[place].clone_from(weight));

        in_strips(field, span.max(targets.len()), values.columns(), &mut |columns, mut room| {
            room.copy_rows(
                values.block(0..sources.len(), columns.clone()),
                sources.iter().copied().zip(0..),
            );
            for_each_column(room.reborrow(), span, &|column| {
                field.multiply_entries(column, &weights);
                let middle = span - 1..span - 1 + target_span;
                pick(
                    &Scratch::from(product_range(field, column, &self.reciprocals, middle)),
                    targets,
                )
            });
            out.block_mut(0..targets.len(), columns)
                .copy_from(room.take_rows(targets.len()).view());
        });
    }
}
