//! A homogeneous basis as it is found, and the degree at which it is known to be whole.
//!
//! Once a degree has N standard terms, every later one has. No lead comes after two such degrees in
//! a row that lie beyond the leads' least common multiple, or beyond N (Gotzmann's persistence).

use alloc::vec;
use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Matrix, Scalar};
use lexgame_job::Halt;
use lexgame_poly::{Term, TermOrder, increasing};
use lexgame_quotient::{Conditions, Outline};

pub(super) struct Graded<'a, S: Scalar> {
    pub(super) points: &'a Conditions<S>,
    pub(super) order: &'a dyn TermOrder,
    pub(super) max_degree: u64,
    /// The standard terms of each degree so far, increasing.
    standard: Vec<Vec<Term>>,
    /// Each lead, with its tail on the standard terms of its degree.
    elements: Vec<(Term, Vec<S>)>,
    /// The exponents of the leads' least common multiple.
    multiple: Vec<u32>,
    /// The first degree with N standard terms.
    full: Option<u64>,
}

impl<'a, S: Scalar> Graded<'a, S> {
    pub(super) fn new(
        points: &'a Conditions<S>,
        order: &'a dyn TermOrder,
        max_degree: Option<u64>,
    ) -> Self {
        let (max_degree, multiple) = (max_degree.unwrap_or(u64::MAX), vec![0; points.variables()]);
        Self {
            points,
            order,
            max_degree,
            standard: Vec::new(),
            elements: Vec::new(),
            multiple,
            full: None,
        }
    }

    pub(super) fn is_full(&self) -> bool {
        self.full.is_some()
    }

    /// Checks that so many terms fit, with the copies that sorting and writing make, and the tails so far.
    pub(super) fn admit(&self, degrees: usize, terms: usize) -> Result<(), Halt> {
        self.points.control().admit::<[Term; 4]>(degrees, terms)?;
        self.points.control().admit::<S>(2 * self.elements.len(), terms)
    }

    pub(super) fn push_degree(&mut self, standard: Vec<Term>) -> Result<(), Halt> {
        self.admit(self.standard.len(), standard.len())?;
        if standard.len() == self.points.len() {
            self.full.get_or_insert(self.standard.len() as u64);
        }
        self.standard.push(standard);
        Ok(())
    }

    pub(super) fn push_element(&mut self, lead: Term, tail: Vec<S>) {
        for (variable, exponent) in lead.factors() {
            self.multiple[variable] = exponent.max(self.multiple[variable]);
        }
        self.elements.push((lead, tail));
    }

    /// The first degree that shows the basis to be whole, if it has no lead.
    pub(super) fn end(&self) -> Option<u64> {
        let bound = Term::new(&self.multiple).degree().min(self.points.len() as u64);
        Some(1 + self.full?.max(self.highest()).max(bound))
    }

    fn highest(&self) -> u64 {
        self.elements.last().map_or(0, |(lead, _)| lead.degree())
    }

    /// The escalier goes up to the highest lead of a whole basis, and otherwise to the bound.
    pub(super) fn finish(mut self) -> Result<(Outline, Matrix<S>), Halt> {
        let top = if self.end().is_some_and(|end| end <= self.max_degree) {
            self.highest()
        } else {
            self.max_degree
        };
        while let Some(last) = self.standard.last().filter(|_| self.standard.len() as u64 <= top) {
            let chart = self.points.chart().expect("only an engine with a chart stops early");
            self.push_degree(last.iter().map(|term| term.times(chart)).collect())?;
        }
        let counted = self.full.unwrap_or(top) as usize + 1;
        let hilbert_function = Vec::from_iter(self.standard[..counted].iter().map(Vec::len));
        self.standard.truncate(top as usize + 1);

        let width = self.standard.iter().map(Vec::len).fold(0, usize::max);
        let rows = increasing(self.elements.iter().map(|(lead, _)| lead), self.order);
        let mut tails = Matrix::filled(self.points.field().zero(), rows.len(), width);
        for (i, &row) in rows.iter().enumerate() {
            let tail = &self.elements[row].1;
            let len = tail.len().min(width);
            tails[i][..len].clone_from_slice(&tail[..len]);
        }

        // In an order that goes by degree, the terms are increasing as they are.
        let mut terms = Vec::with_capacity(self.standard.iter().map(Vec::len).sum());
        terms.extend(self.standard.into_iter().flatten());
        if !terms.is_sorted_by(|a, b| self.order.compare(a, b).is_lt()) {
            let places = increasing(&terms, self.order);
            terms = places.into_iter().map(|i| core::mem::take(&mut terms[i])).collect();
        }
        let mut outline =
            Outline::new(terms, rows.iter().map(|&row| self.elements[row].0.clone()).collect());
        outline.hilbert_function = Some(hilbert_function);
        Ok((outline, tails))
    }
}
