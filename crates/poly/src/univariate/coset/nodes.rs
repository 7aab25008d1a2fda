//! Some of the points of a coset, in any order. The others are its *holes*.
//!
//! Let Z vanish on the holes. If f is known on the nodes and has a lower degree than their number, then
//! `f·Z` is known on all the coset, and so has a transform. At a hole `f = (f·Z)′/Z′`.

use alloc::boxed::Box;
use alloc::sync::Arc;
use alloc::vec;
use alloc::vec::Vec;

use lexgame_field::{
    Arithmetic, Domain, MatrixMut, MatrixRef, Scalar, Scratch, Transform, pick, scale_rows,
};
use once_cell::race::OnceBox;

use super::search::{self, Places, complement};
use super::whole::Whole;
use crate::univariate::FEW;
use crate::univariate::strips::in_strips;
use crate::univariate::tree::vanishing;

/// Distinct nodes that fill much of a coset, of roots of unity or of a subspace over GF(2).
///
/// Evaluation there is one transform of a table, and interpolation is one, or three if there are holes.
#[derive(Clone, Debug)]
pub struct Coset<S> {
    whole: Arc<Whole<S>>,
    len: usize,
    places: Places,
    holes: OnceBox<Holes<S>>,
}

/// For each point of the coset, up to one constant. The derivatives are those of the transform.
#[derive(Clone, Debug)]
struct Holes<S> {
    /// Z at a node, and 0 at a hole.
    before: Vec<S>,
    /// 1/Z′ at a hole, and 0 at a node.
    after: Vec<S>,
}

impl<S: Scalar> Coset<S> {
    /// Looks for such a coset, whatever the order of the nodes. Returns `None` too if they are few.
    ///
    /// It takes O(m) time for m nodes, and O(√m) if a few of them show that there is none.
    pub fn find(field: &S::Field, nodes: &[S]) -> Option<Self> {
        (nodes.len() >= field.cutoffs().tree / 4).then(|| Self::find_any(field, nodes))?
    }

    /// The same, however few they are.
    pub(crate) fn find_any(field: &S::Field, nodes: &[S]) -> Option<Self> {
        let (domain, places) = search::coset_of(field, nodes)?;
        let coset = Self::on(Arc::new(Whole::new(field, domain)), nodes.len(), places);
        let holes = coset.places.as_ref().map(|places| complement(places, coset.order()).len());
        holes.is_none_or(|holes| holes + nodes.len() == coset.order()).then_some(coset)
    }

    /// The same for other distinct nodes, on a coset whose transform has the basis of this one's.
    pub(crate) fn find_alike(&self, field: &S::Field, nodes: &[S]) -> Option<Self> {
        /// The coset may be so many times as large as this one and the nodes together.
        const SPARSEST: usize = 4;

        let Domain::Sums { basis, .. } = &self.whole.domain else { return None };
        let most = SPARSEST * (self.order() + nodes.len());
        let (domain, places) = search::on_sums(field, nodes, (nodes.first()?, basis), most)?;
        Some(Self::on(Arc::new(Whole::new(field, domain)), nodes.len(), places))
    }

    /// Other distinct nodes, if they are all on this coset.
    pub(crate) fn locate(&self, field: &S::Field, nodes: &[S]) -> Option<Self> {
        let places = match &self.whole.domain {
            Domain::Sums { offset, basis } => {
                search::on_sums(field, nodes, (offset, basis), self.order())?.1
            }
            Domain::Powers { offset, order, .. } => {
                let power = |a: &S| field.pow(a, *order as u64);
                (power(nodes.first()?) == power(offset) && nodes.len() <= *order).then_some(())?;
                search::unless_first(search::places_among(nodes, &self.whole.points(field)).ok()?)
            }
        };
        Some(Self::on(self.whole.clone(), nodes.len(), places))
    }

    /// The nodes at some distinct places, unless they are too few for the transform to pay.
    pub(crate) fn select(&self, field: &S::Field, places: &[usize]) -> Option<Self> {
        let own = || search::unless_first(Vec::from_iter(places.iter().map(|&i| self.place(i))));
        search::is_dense(field, places.len(), self.order())
            .then(|| Self::on(self.whole.clone(), places.len(), own()))
    }

    fn on(whole: Arc<Whole<S>>, len: usize, places: Places) -> Self {
        Self { whole, len, places, holes: OnceBox::new() }
    }

    /// The domain, if the nodes are all of it, in its order. The order of its root may be any number.
    pub fn as_domain(&self) -> Option<&Domain<S>> {
        (self.is_whole() && self.places.is_none()).then_some(&self.whole.domain)
    }

    /// The number of points of the whole coset.
    pub(crate) fn order(&self) -> usize {
        self.whole.order()
    }

    pub(crate) fn is_whole(&self) -> bool {
        self.len == self.order()
    }

    pub(crate) fn is_on_sums(&self) -> bool {
        self.whole.is_on_sums()
    }

    /// About the scalars that the transforms of a table take beside it: their factors, and a few tiles.
    pub(crate) fn scratch(order: usize, columns: usize) -> usize {
        /// For each point. A narrow table has far fewer.
        const FACTORS: usize = 6;
        const TILES: usize = 1 << 16;

        (FACTORS * order * columns.min(16) / 16)
            .saturating_add(TILES.min(8 * order * columns.min(64)))
    }

    /// Whether transforms beat a product of matrices, between values and the powers of x.
    pub(crate) fn suits(&self, field: &S::Field, terms: usize, polynomials: usize) -> bool {
        /// On roots of unity with no holes, so many nodes are enough in any case.
        const ENOUGH: usize = 32;

        let (cutoffs, size) = (field.cutoffs(), self.len.min(terms));
        if self.is_on_sums() {
            return size >= cutoffs.tree && terms <= self.order();
        }
        let is_plain = self.is_whole() && self.order().is_power_of_two();
        size >= ENOUGH && (is_plain || polynomials < FEW || size >= cutoffs.batch_tree / 16)
    }

    /// Turns values into the coefficients of the powers of x. With no holes that takes no copy.
    pub(crate) fn interpolate(&self, field: &S::Field, mut table: MatrixMut<'_, S>) {
        if self.is_whole() {
            self.places.iter().for_each(|places| table.scatter_rows(places));
            self.whole.interpolate(field, table.reborrow());
            return self.whole.change_basis(field, table, self.len, Transform::to_powers);
        }
        in_strips(field, self.order(), table.columns(), &mut |columns, mut all| {
            let mut strip = table.block_mut(0..self.len, columns);
            self.coefficients(field, strip.view(), all.reborrow());
            self.whole.change_basis(field, all.reborrow(), self.len, Transform::to_powers);
            strip.copy_from(all.take_rows(self.len).view());
        });
    }

    /// The reverse, from the first so many rows, if there are no holes.
    pub(crate) fn evaluate_in_place(
        &self,
        field: &S::Field,
        mut table: MatrixMut<'_, S>,
        terms: usize,
    ) {
        self.whole.change_basis(field, table.reborrow(), terms, Transform::from_powers);
        self.values_in_place(field, table, terms);
    }

    /// Adds the values of some polynomials. On sums they have no more terms than the coset has points.
    pub(crate) fn add_values(
        &self,
        field: &S::Field,
        mut values: MatrixMut<'_, S>,
        coefficients: MatrixRef<'_, S>,
        scales: Option<&[S]>,
    ) {
        let (terms, one) = (coefficients.rows(), field.one());
        in_strips(field, terms.max(self.order()), values.columns(), &mut |columns, mut all| {
            let width = columns.len();
            all.block_mut(0..terms, 0..width)
                .copy_from(coefficients.block(0..terms, columns.clone()));
            self.whole.change_basis(field, all.reborrow(), terms, Transform::from_powers);
            self.evaluate_whole(field, all.reborrow(), terms);

            let mut at_nodes = Scratch::filled(field.zero(), self.len * width);
            self.gather(all.view(), MatrixMut::new(&mut at_nodes, self.len, width));
            if let Some(scales) = scales {
                scale_rows(field, MatrixMut::new(&mut at_nodes, self.len, width), scales);
            }
            let strip = values.block_mut(0..self.len, columns);
            strip.with_entries(|sums| field.add_scaled(sums, &one, &at_nodes));
        });
    }

    /// Writes the coefficients on the transform's basis, to a table with a row for each point of the coset.
    pub(crate) fn coefficients(
        &self,
        field: &S::Field,
        values: MatrixRef<'_, S>,
        mut all: MatrixMut<'_, S>,
    ) {
        self.complete(field, values, all.reborrow());
        self.whole.interpolate(field, all);
    }

    /// Writes the values at all the points of the coset, from those at the nodes.
    pub(crate) fn complete(
        &self,
        field: &S::Field,
        values: MatrixRef<'_, S>,
        mut all: MatrixMut<'_, S>,
    ) {
        if !self.is_whole() {
            let Holes { before, after } = self.holes(field);
            self.scatter(values, all.reborrow());
            scale_rows(field, all.reborrow(), before);
            self.whole.interpolate(field, all.reborrow());
            self.whole.differentiate(field, all.reborrow());
            self.whole.evaluate(field, all.reborrow(), self.order());
            scale_rows(field, all.reborrow(), after);
        }
        self.scatter(values, all);
    }

    /// With no holes, turns so many rows of coefficients on the transform's basis into the values.
    pub(crate) fn values_in_place(
        &self,
        field: &S::Field,
        mut table: MatrixMut<'_, S>,
        terms: usize,
    ) {
        self.whole.evaluate(field, table.reborrow(), terms);
        self.places.iter().for_each(|places| table.gather_rows(places));
    }

    /// The same in the first rows of a table, for all the points of the coset in its order.
    ///
    /// On roots of unity the terms may be more than those points, as xⁿ is a constant there.
    pub(crate) fn evaluate_whole(&self, field: &S::Field, mut all: MatrixMut<'_, S>, terms: usize) {
        let (order, width) = (self.order(), all.columns());
        let mut first = all.take_rows(order);
        if let Domain::Powers { offset, .. } = &self.whole.domain {
            for (j, rows) in
                (1..).zip(all.take_rows(terms.saturating_sub(order)).into_chunks(order))
            {
                let (power, low) = (
                    field.pow(offset, j * order as u64),
                    first.block_mut(0..rows.rows(), 0..width),
                );
                rows.with_entries(|high| {
                    low.with_entries(|low| field.add_scaled(low, &power, high))
                });
            }
        }
        self.whole.evaluate(field, first, terms.min(order));
    }

    /// Copies the rows of the nodes, from a table for the whole coset.
    pub(crate) fn gather(&self, all: MatrixRef<'_, S>, mut values: MatrixMut<'_, S>) {
        match &self.places {
            None => values.copy_from(all.block(0..self.len, 0..all.columns())),
            Some(places) => values.copy_rows(all, places.iter().copied().enumerate()),
        }
    }

    fn scatter(&self, values: MatrixRef<'_, S>, mut all: MatrixMut<'_, S>) {
        match &self.places {
            None => all.take_rows(self.len).copy_from(values),
            Some(places) => all.copy_rows(values, places.iter().copied().zip(0..)),
        }
    }

    #[inline]
    fn place(&self, node: usize) -> usize {
        self.places.as_ref().map_or(node, |places| places[node])
    }

    /// The monic polynomial M whose roots are the nodes, and for each node a its weight `1/M′(a)`.
    pub(crate) fn vanishing_and_weights(&self, field: &S::Field, nodes: &[S]) -> [Vec<S>; 2] {
        let order = self.order();
        let (mut vanishing, mut weights);
        if self.is_whole() {
            // M is xⁿ less its interpolant, and M′ is a constant over the unit of the derivative.
            vanishing = vec![field.zero(); order + 1];
            let slope = if let Domain::Powers { offset, .. } = &self.whole.domain {
                let power = field.pow(offset, order as u64);
                vanishing[0] = field.neg(&power);
                field.mul(&field.natural(order as u64), &power)
            } else {
                vanishing[..order].clone_from_slice(nodes);
                for _ in 0..order.ilog2() {
                    let copy = vanishing.clone();
                    field.multiply_entries(&mut vanishing, &copy);
                }
                self.interpolate(field, MatrixMut::new(&mut vanishing[..order], order, 1));
                vanishing[1].clone()
            };
            vanishing[order] = field.one();
            weights = vec![field.inverse(&slope).expect("the nodes are distinct"); order];
        } else {
            // As M·Z vanishes on all the coset, M is a multiple of 1/Z′ and its derivative one of 1/Z.
            let Holes { before, after } = self.holes(field);
            vanishing = after.clone();
            self.whole.interpolate(field, MatrixMut::new(&mut vanishing, order, 1));
            self.whole.change_basis(
                field,
                MatrixMut::new(&mut vanishing, order, 1),
                self.len + 1,
                Transform::to_powers,
            );
            vanishing.truncate(self.len + 1);

            let lead = vanishing[self.len].clone();
            field.scale(
                &mut vanishing,
                &field.inverse(&lead).expect("M has the degree of the nodes"),
            );
            weights = Vec::from_iter((0..self.len).map(|node| before[self.place(node)].clone()));
            field.scale(&mut weights, &lead);
        }
        if !self.is_on_sums() {
            field.multiply_entries(&mut weights, nodes);
        }
        [vanishing, weights]
    }

    fn holes(&self, field: &S::Field) -> &Holes<S> {
        self.holes.get_or_init(|| {
            let order = self.order();
            let mut is_node = vec![false; order];
            (0..self.len).for_each(|node| is_node[self.place(node)] = true);

            // The fewer of the nodes and the holes are the roots of a polynomial that costs less.
            let are_nodes_few = 2 * self.len < order;
            let is_root = Vec::from_iter(is_node.iter().map(|&is_node| is_node == are_nodes_few));
            let own = self.distances(field, &is_root);
            let mut inverses = own.clone();
            field.batch_inverse(&mut inverses);

            let (mut before, mut after) =
                if are_nodes_few { (inverses, own) } else { (own, inverses) };
            for (place, is_node) in is_node.into_iter().enumerate() {
                let list = if is_node { &mut after } else { &mut before };
                list[place] = field.zero();
            }
            Box::new(Holes { before, after })
        })
    }

    /// The polynomial with some points as its roots: its value at the others, and its derivative at those.
    fn distances(&self, field: &S::Field, is_root: &[bool]) -> Vec<S> {
        if let Some(distances) = self.whole.distances(is_root) {
            return distances;
        }
        let (order, whole) = (self.order(), &*self.whole);
        let roots = Vec::from_iter((0..order).filter(|&place| is_root[place]));
        let mut values = vanishing(field, &pick(&whole.points(field), &roots));
        values.resize(order, field.zero());
        whole.change_basis(
            field,
            MatrixMut::new(&mut values, order, 1),
            roots.len() + 1,
            Transform::from_powers,
        );

        let mut derivatives = values.clone();
        whole.differentiate(field, MatrixMut::new(&mut derivatives, order, 1));
        for column in [&mut values, &mut derivatives] {
            whole.evaluate(field, MatrixMut::new(column, order, 1), roots.len() + 1);
        }
        roots.into_iter().for_each(|place| values[place].clone_from(&derivatives[place]));
        values
    }
}
