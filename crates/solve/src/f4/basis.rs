//! Polynomials in blocks, and reduction by them.
//!
//! Many polynomials are reduced at once, one in each *lane* of a matrix with a row for each monomial.

use alloc::vec;
use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Matrix, Scalar, pick};
use lexgame_job::{Control, Halt, checkpoint, parallel, times};
use lexgame_poly::Term;

use super::layout::{Builder, Group, Layout, Support};
use super::monomials::{Monomial, Monomials, Ranking};
use super::pairs::{Element, Multiple, Pairs};

/// More lanes make the products no faster.
pub(super) const MOST_LANES: usize = 256;

/// Monic polynomials, which may or may not be a Gröbner basis yet.
pub(crate) struct Basis<'a, S: Scalar> {
    pub(super) field: &'a S::Field,
    pub(super) control: &'a Control,
    pub(super) monomials: Monomials,
    pub(super) pairs: Pairs,
    supports: Vec<Support>,
    /// For each block, a column for each of its rows, with the coefficients on its support.
    tails: Vec<Matrix<S>>,
    scalars: usize,
}

impl<'a, S: Scalar> Basis<'a, S> {
    pub(crate) fn new(field: &'a S::Field, control: &'a Control, ranking: Ranking) -> Self {
        let (monomials, pairs) = (Monomials::new(ranking), Pairs::default());
        Self {
            field,
            control,
            monomials,
            pairs,
            supports: Vec::new(),
            tails: Vec::new(),
            scalars: 0,
        }
    }

    /// Adds a polynomial that is not 0: as an element if all of them are known to be a basis, and otherwise to
    /// wait for its turn.
    pub(crate) fn add_equation(&mut self, terms: &[Term], coefficients: &[S], is_element: bool) {
        let monomials = Vec::from_iter(terms.iter().map(|term| self.monomials.of_term(term)));
        let order = self.monomials.decreasing(&monomials);
        let scale = self.field.inverse(&coefficients[order[0]]).expect("no coefficient is 0");
        let mut tail = pick(coefficients, &order[1..]);
        self.field.scale(&mut tail, &scale);

        let support = pick(&monomials, &order[1..]);
        let tail = Matrix::new(tail, 1, support.len());
        let element = self.add_block(&[monomials[order[0]]], support, tail)[0];
        match is_element {
            true => self.pairs.add_without_pairs(&self.monomials, element),
            false => self.pairs.add_equation(element),
        }
    }

    /// Stores rows with decreasing leads, and their tails on a decreasing support.
    pub(super) fn add_block(
        &mut self,
        leads: &[Monomial],
        support: Vec<Monomial>,
        tails: Matrix<S>,
    ) -> Vec<Element> {
        let start = |&lead: &Monomial| {
            support.partition_point(|&other| self.monomials.compare(other, lead).is_gt())
        };
        let (block, starts) = (self.supports.len(), Vec::from_iter(leads.iter().map(start)));
        self.scalars += tails.rows() * tails.columns();
        self.supports.push(Support { monomials: support, starts });
        self.tails.push(tails.transpose());
        Vec::from_iter(leads.iter().enumerate().map(|(row, &lead)| Element { block, row, lead }))
    }

    pub(crate) fn control(&self) -> &Control {
        self.control
    }

    pub(crate) fn leads(&self) -> Vec<Term> {
        Vec::from_iter(self.pairs.minimal.iter().map(|element| self.monomials.term(element.lead)))
    }

    /// A row for each of some distinct terms: its normal form on an escalier, which has all the standard terms.
    pub(crate) fn normal_forms(
        &mut self,
        terms: &[Term],
        escalier: &[Term],
    ) -> Result<Matrix<S>, Halt> {
        let [terms, escalier] = [terms, escalier]
            .map(|terms| Vec::from_iter(terms.iter().map(|t| self.monomials.of_term(t))));
        let mut places = vec![0; self.monomials.len()];
        for (place, &monomial) in escalier.iter().enumerate() {
            places[monomial as usize] = place;
        }

        let mut forms = Matrix::filled(self.field.zero(), terms.len(), escalier.len());
        for (batch, terms) in terms.chunks(MOST_LANES).enumerate() {
            let layout = self.layout(&[], terms)?;
            let mut lanes = self.lanes(&layout, terms.len())?;
            for lane in 0..terms.len() {
                lanes[lane][lane] = self.field.one();
            }
            self.reduce(&layout, &mut lanes);

            for &column in &layout.standard {
                let place = places[layout.columns[column] as usize];
                for (lane, coefficient) in lanes[column].iter().enumerate() {
                    forms[batch * MOST_LANES + lane][place].clone_from(coefficient);
                }
            }
        }
        Ok(forms)
    }

    pub(super) fn layout(
        &mut self,
        multiples: &[Multiple],
        first: &[Monomial],
    ) -> Result<Layout, Halt> {
        let control = &self.control.beside(self.scalars * size_of::<S>());
        Builder {
            monomials: &mut self.monomials,
            pairs: &self.pairs,
            supports: &self.supports,
            control,
        }
        .build(multiples, first)
    }

    /// So many polynomials 0.
    pub(super) fn lanes(&self, layout: &Layout, count: usize) -> Result<Matrix<S>, Halt> {
        let held = self.scalars * size_of::<S>() + self.monomials.bytes();
        self.control
            .beside(held)
            .admit::<S>(layout.columns.len() + 6 * layout.standard.len(), count)?;
        Ok(Matrix::filled(self.field.zero(), layout.columns.len(), count))
    }

    /// Leaves the remainders in the standard columns.
    pub(super) fn reduce(&self, layout: &Layout, lanes: &mut Matrix<S>) {
        for (group, range) in &layout.schedule {
            let group = &layout.reducers[*group];
            let rows = &group.rows[range.clone()];
            let factors =
                Matrix::from_rows(lanes.columns(), rows.iter().map(|&(_, column)| &lanes[column]));
            self.subtract_tails(group, rows, &factors, lanes);
        }
    }

    /// Subtracts the tails of some rows of a group, each times its row of factors.
    pub(super) fn subtract_tails(
        &self,
        group: &Group,
        rows: &[(usize, usize)],
        factors: &Matrix<S>,
        lanes: &mut Matrix<S>,
    ) {
        /// With fewer rows, a product does not repay copying its result.
        const FEW: usize = 3;
        /// The columns whose sums stay in the cache.
        const STRIP: usize = 512;

        let (field, support, tails) =
            (self.field, &self.supports[group.block], &self.tails[group.block]);
        let start = support.starts[rows[0].0];
        let columns = Vec::from_iter(group.columns(support, start));
        checkpoint(parallel::cost::<S>(times([columns.len(), rows.len(), lanes.columns()])));

        if rows.len() < FEW {
            for (&(row, _), factors) in rows.iter().zip(factors.iter()) {
                for (place, &column) in (start..).zip(&columns) {
                    field.add_scaled(&mut lanes[column], &field.neg(&tails[place][row]), factors);
                }
            }
            return;
        }

        let (minus_one, one) = (field.integer(-1), field.one());
        for (first, columns) in (start..).step_by(STRIP).zip(columns.chunks(STRIP)) {
            let mut entries = Vec::with_capacity(columns.len() * rows.len());
            for place in first..first + columns.len() {
                entries.extend(rows.iter().map(|&(row, _)| tails[place][row].clone()));
            }
            let coefficients = Matrix::new(entries, columns.len(), rows.len());

            let mut sums = Matrix::filled(field.zero(), columns.len(), lanes.columns());
            field.add_product(sums.view_mut(), &one, coefficients.view(), factors.view());
            for (&column, sum) in columns.iter().zip(sums.iter()) {
                field.add_scaled(&mut lanes[column], &minus_one, sum);
            }
        }
    }
}
