//! The ways from one line to another, and the choice between them.

use alloc::boxed::Box;
use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Matrix, MatrixMut, MatrixRef, Scalar};
use lexgame_job::times;
use once_cell::race::OnceBox;

use super::costs::Costs;
use super::matrix::{Lagrange, Overlap};
use super::steps::{Middle, steps};
use crate::univariate::strips::{in_strips, strip_width};
use crate::univariate::{Coset, Line};

/// A way to transfer a table from m nodes to t. All give the same result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Way {
    /// Lagrange's coefficients of each new node, times the table: O(m·t).
    Matrix,
    /// The targets are on the coset of the sources, whose holes take two transforms.
    Holes,
    /// Both are on cosets of one kind, with a transform for each.
    Cosets,
    /// Both are on one progression, and each column is one product of polynomials.
    Progression,
    /// Interpolation, and then evaluation.
    Polynomials,
}

/// Takes the values at the nodes of one line to those of their interpolants at the nodes of another.
///
/// Each way is prepared when a table first takes it.
#[derive(Debug)]
pub struct LineTransfer<S: Scalar> {
    field: S::Field,
    source: Line<S>,
    target: Line<S>,
    /// The targets on the coset of the sources, or else on one whose transform has the same basis.
    cosets: Option<(Way, Coset<S>)>,
    overlap: OnceBox<Overlap>,
    lagrange: OnceBox<Lagrange<S>>,
    steps: OnceBox<Option<[Vec<usize>; 2]>>,
    middle: OnceBox<Middle<S>>,
}

impl<S: Scalar> LineTransfer<S> {
    /// Takes O(m + t) time.
    pub fn new(field: &S::Field, source: Line<S>, target: Line<S>) -> Self {
        let cosets = source.coset(field).and_then(|coset| {
            if let Some(located) = coset.locate(field, target.nodes()) {
                return Some((Way::Holes, located));
            }
            let alike = match coset.is_on_sums() {
                true => coset.find_alike(field, target.nodes()),
                false => target.coset(field).filter(|other| !other.is_on_sums()).cloned(),
            };
            Some((Way::Cosets, alike?))
        });
        let (overlap, lagrange, steps, middle) = Default::default();
        Self { field: field.clone(), source, target, cosets, overlap, lagrange, steps, middle }
    }

    /// The sources and the targets.
    pub fn lines(&self) -> [&Line<S>; 2] {
        [&self.source, &self.target]
    }

    /// The ways that these nodes allow.
    pub fn ways(&self) -> Vec<Way> {
        let mut ways = Vec::from([Way::Matrix, Way::Polynomials]);
        ways.extend(self.cosets.as_ref().map(|&(way, _)| way));
        ways.extend(self.steps().map(|_| Way::Progression));
        ways
    }

    /// The cheapest of those for a table of so many columns.
    pub fn choose(&self, columns: usize) -> Way {
        let costs = Costs::new::<S>(columns);
        let (sources, targets) = (self.source.nodes().len(), self.target.nodes().len());
        let mut best =
            (costs.polynomials(&self.field, &self.source, &self.target), Way::Polynomials);

        // A way is looked into only if its least cost would win.
        let mut consider = |way: Way, least: f64, cost: &dyn Fn() -> Option<f64>| {
            if let Some(cost) = (least < best.0).then(cost).flatten().filter(|&cost| cost < best.0)
            {
                best = (cost, way);
            }
        };
        let mut fewest_new = targets.saturating_sub(sources);
        if let (Some(from), Some((way, to))) = (self.source.coset(&self.field), &self.cosets) {
            let filling = if from.is_whole() { 0.0 } else { 3.0 * costs.transform(from) };
            let moving =
                if *way == Way::Cosets { costs.transform(from) + costs.transform(to) } else { 0.0 };
            consider(*way, 0.0, &|| Some(filling + moving + (sources + targets) as f64));

            // Two whole cosets are disjoint, unless one is inside the other.
            if *way == Way::Cosets && from.is_whole() && to.is_whole() {
                fewest_new = fewest_new.max(targets / 2);
            }
        }
        let is_on_sums = self.source.coset(&self.field).is_some_and(Coset::is_on_sums);
        let weight = if is_on_sums { Costs::BY_SHUFFLES } else { 1.0 };
        let by_matrix = |new: usize| weight * costs.matrix(sources, new);
        consider(Way::Matrix, by_matrix(fewest_new), &|| Some(by_matrix(self.overlap().new.len())));
        consider(Way::Progression, costs.product(sources + targets), &|| {
            let span = |steps: &Vec<usize>| Some(steps.iter().max()? - steps.iter().min()?);
            Some(costs.product(self.steps()?.iter().map(span).sum::<Option<usize>>()? + 1))
        });
        best.1
    }

    /// About the most scalars that a way takes beside a table of so many columns and its result.
    pub fn scratch(&self, way: Way, columns: usize) -> usize {
        /// The weights, and the transforms of a product, for each node.
        const FOR_A_NODE: usize = 48;

        let (field, sources, targets) =
            (&self.field, self.source.nodes().len(), self.target.nodes().len());
        let strips = |rows: usize| times([rows, strip_width::<S>(rows, columns)]);
        let needs = match (way, self.source.coset(field), &self.cosets) {
            (Way::Holes | Way::Cosets, Some(from), Some((_, to))) => {
                let rows = from.order().max(to.order());
                let is_plain = from.is_whole()
                    && from.order().is_power_of_two()
                    && to.order().is_power_of_two();
                let room = if self.is_in_place(way) { 0 } else { strips(rows) };
                [
                    room,
                    2 * Coset::<S>::scratch(rows, columns),
                    if is_plain { 0 } else { times([FOR_A_NODE, rows]) },
                ]
            }
            (Way::Matrix, ..) => {
                let rows = Lagrange::<S>::height(sources).min(targets);
                [times([2, rows, sources]), strips(rows), times([FOR_A_NODE, sources])]
            }
            (Way::Progression, ..) => {
                let span = 4 * (sources + targets);
                [times([2, strips(span)]), times([FOR_A_NODE, span]), 0]
            }
            _ => [
                strips(sources),
                self.source.scratch(field, columns),
                self.target.scratch(field, columns),
            ],
        };
        needs.into_iter().fold(0, usize::saturating_add)
    }

    /// Writes a row for each target, from a row for each source.
    ///
    /// # Panics
    /// If the tables do not have those shapes, or the way is none of the [`ways`](Self::ways).
    pub fn apply(&self, way: Way, values: MatrixRef<'_, S>, mut out: MatrixMut<'_, S>) {
        let (field, sources, targets) = (&self.field, self.source.nodes(), self.target.nodes());
        let shape = [values.rows(), out.rows(), out.columns()];
        assert_eq!(shape, [sources.len(), targets.len(), values.columns()]);
        if shape.contains(&0) {
            return out.fill(&field.zero());
        }
        match way {
            Way::Matrix => {
                self.lagrange().apply(
                    field,
                    (targets, &self.overlap().new),
                    values,
                    out.reborrow(),
                );
                self.overlap().copy_shared(values, out);
            }
            Way::Holes | Way::Cosets => self.by_transforms(way, values, out),
            Way::Progression => {
                let steps = self.steps().expect("the nodes are on a progression");
                let middle = self.middle.get_or_init(|| Box::new(Middle::new(field, steps)));
                middle.apply(field, values, out.reborrow());
                self.overlap().copy_shared(values, out);
            }
            Way::Polynomials => {
                in_strips(field, sources.len(), values.columns(), &mut |columns, mut room| {
                    room.copy_from(values.block(0..sources.len(), columns.clone()));
                    self.source.interpolate(field, room.reborrow());
                    self.target.write_values(
                        field,
                        room.view(),
                        out.block_mut(0..targets.len(), columns),
                    );
                })
            }
        }
    }

    /// Lagrange's coefficients, with a row for each of some targets.
    pub fn coefficients(&self, targets: &[usize]) -> Matrix<S> {
        self.lagrange().rows(&self.field, self.target.nodes(), targets)
    }

    fn by_transforms(&self, way: Way, values: MatrixRef<'_, S>, mut out: MatrixMut<'_, S>) {
        let (field, terms) = (&self.field, values.rows());
        let from = self.source.coset(field).expect("the sources are on a coset");
        let (_, to) =
            self.cosets.as_ref().filter(|(own, _)| *own == way).expect("so are the targets");
        if self.is_in_place(way) {
            from.coefficients(field, values, out.block_mut(0..from.order(), 0..values.columns()));
            return to.values_in_place(field, out, terms);
        }

        in_strips(
            field,
            from.order().max(to.order()),
            values.columns(),
            &mut |columns, mut all| {
                let (values, width) = (values.block(0..terms, columns.clone()), columns.len());
                if way == Way::Holes {
                    from.complete(field, values, all.reborrow());
                } else {
                    from.coefficients(field, values, all.block_mut(0..from.order(), 0..width));
                    to.evaluate_whole(field, all.reborrow(), terms);
                }
                to.gather(all.view(), out.block_mut(0..out.rows(), columns));
            },
        );
    }

    /// Whether the result has room for all the work.
    fn is_in_place(&self, way: Way) -> bool {
        let cosets = self.source.coset(&self.field).zip(self.cosets.as_ref());
        way == Way::Cosets
            && cosets.is_some_and(|(from, (_, to))| to.is_whole() && from.order() <= to.order())
    }

    fn lagrange(&self) -> &Lagrange<S> {
        self.lagrange.get_or_init(|| Box::new(Lagrange::new(&self.field, &self.source)))
    }

    fn overlap(&self) -> &Overlap {
        self.overlap
            .get_or_init(|| Box::new(Overlap::new(self.source.nodes(), self.target.nodes())))
    }

    fn steps(&self) -> Option<&[Vec<usize>; 2]> {
        let find = || Box::new(steps(&self.field, self.source.nodes(), self.target.nodes()));
        self.steps.get_or_init(find).as_ref()
    }
}
