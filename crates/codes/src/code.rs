//! A code from the matrices B and C = B⁻¹ of its points.
//!
//! The rows of B for the chosen terms generate it, and the columns of C for the others check it.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Matrix, MatrixRef, Scalar};
use lexgame_ideal::{Plan, PointIdeal};
use lexgame_inverse::Echelon;
use lexgame_poly::{Term, TermOrder, increasing};
use nalgebra::DMatrix;

use crate::Error;

/// The values at some points of the span of some standard terms. Position i belongs to point i.
#[derive(Clone, Debug)]
pub struct EvaluationCode<S: Scalar> {
    field: S::Field,
    escalier: Vec<Term>,
    terms: Vec<Term>,
    generator: Matrix<S>,
    parity_check: DMatrix<S>,
}

impl<S: Scalar> EvaluationCode<S> {
    /// The code of the standard terms up to a degree of the order, in increasing order. That is
    /// the code of all polynomials up to that degree. Takes O(N³) time.
    ///
    /// # Errors
    /// The order is not graded or does not fit, or the job is halted.
    pub fn up_to_degree(
        points: &PointIdeal<S>,
        order: &impl TermOrder,
        degree: u64,
    ) -> Result<Self, Error> {
        order.degree(&Term::one()).ok_or(lexgame_ideal::Error::NotGraded)?;
        let plan = points.plan_in(order)?;
        let mut terms = plan.terms().to_vec();
        terms.retain(|term| order.degree(term) <= Some(degree));
        let terms = increasing(&terms, order).into_iter().map(|i| terms[i].clone()).collect();
        Self::build(points.field(), &plan, terms)
    }

    /// The code of these terms, which must be standard in the order.
    ///
    /// # Errors
    /// A term is repeated or not standard, the order does not fit, or the job is halted.
    pub fn from_terms(
        points: &PointIdeal<S>,
        order: &impl TermOrder,
        terms: &[Term],
    ) -> Result<Self, Error> {
        Self::build(points.field(), &points.plan_in(order)?, terms.to_vec())
    }

    fn build(field: &S::Field, plan: &Plan<S>, terms: Vec<Term>) -> Result<Self, Error> {
        let escalier = plan.terms().to_vec();
        let [chosen, others] = split(&escalier, &terms)?;

        let values = Matrix::from(&plan.evaluation_matrix()?);
        let generator = Matrix::from_rows(escalier.len(), chosen.iter().map(|&l| &values[l]));
        drop(values);
        let inverse = plan.inverse_matrix()?;
        let parity_check =
            DMatrix::from_fn(others.len(), escalier.len(), |i, j| inverse[(j, others[i])].clone());
        Ok(Self { field: field.clone(), escalier, terms, generator, parity_check })
    }

    /// The number of points.
    pub fn length(&self) -> usize {
        self.escalier.len()
    }

    /// The number of terms.
    pub fn dimension(&self) -> usize {
        self.terms.len()
    }

    /// The terms whose coefficients are the message.
    pub fn terms(&self) -> &[Term] {
        &self.terms
    }

    /// All the standard terms. Term i belongs to point i.
    pub fn escalier(&self) -> &[Term] {
        &self.escalier
    }

    /// The footprint bound on the minimum distance: the fewest standard multiples that a term of
    /// the code has. A polynomial led by that term is nonzero at so many points at least.
    ///
    /// With no terms it is the length plus 1. Takes O(dimension·length) divisibility tests.
    pub fn distance_bound(&self) -> usize {
        let multiples =
            |term: &Term| self.escalier.iter().filter(|other| term.divides(other)).count();
        self.terms.iter().map(multiples).min().unwrap_or(self.length() + 1)
    }

    /// A copy of the generator matrix: a row for each term, with its values at the points.
    pub fn generator(&self) -> DMatrix<S> {
        (&self.generator).into()
    }

    /// A copy of a parity-check matrix: independent rows, which are orthogonal to just the codewords.
    pub fn parity_check(&self) -> DMatrix<S> {
        self.parity_check.clone()
    }

    /// The codeword of a message, in O(dimension·length) time.
    ///
    /// # Errors
    /// There is not one scalar of this field for each term.
    pub fn encode(&self, message: &[S]) -> Result<Vec<S>, Error> {
        self.check(self.dimension(), message.len(), message)?;
        let mut word = Matrix::filled(self.field.zero(), 1, self.length());
        let message = MatrixRef::new(message, 1, message.len());
        self.field.add_product(word.view_mut(), &self.field.one(), message, self.generator.view());
        Ok(word.into_entries())
    }

    /// The message of a word whose erased positions are `None`, in O(dimension²·length) time.
    ///
    /// # Errors
    /// The surviving positions fit several codewords or none, or the word is not one of this length and field.
    pub fn recover(&self, word: &[Option<S>]) -> Result<Vec<S>, Error> {
        let survivors =
            word.iter().enumerate().filter_map(|(i, symbol)| Some((i, symbol.clone()?)));
        let (positions, symbols): (Vec<usize>, Vec<S>) = survivors.unzip();
        self.check(self.length(), word.len(), &symbols)?;
        let mut rows = self.generator.select_columns(&positions);
        rows.push_row(&symbols);
        let mut pivots = Echelon::over(self.field.clone(), positions.len()).push(&mut rows);
        if pivots.pop() != Some(None) {
            return Err(Error::NotACodeword);
        }
        let coefficient =
            |pivot: Option<usize>| Some(self.field.neg(&rows[self.dimension()][pivot?]));
        pivots.into_iter().map(coefficient).collect::<Option<_>>().ok_or(Error::Undetermined)
    }

    fn check(
        &self,
        expected: usize,
        found: usize,
        symbols: &[S],
    ) -> Result<(), lexgame_ideal::Error> {
        if found != expected {
            return Err(lexgame_ideal::Error::WrongLength { expected, found });
        }
        Ok(self.field.vet(symbols)?)
    }
}

/// The places in the escalier of some terms, and of the others by increasing lex order.
fn split(escalier: &[Term], terms: &[Term]) -> Result<[Vec<usize>; 2], Error> {
    let mut unused: BTreeMap<&Term, usize> = escalier.iter().zip(0..).collect();
    let mut take = |term: &Term| {
        let fault =
            || if escalier.contains(term) { Error::RepeatedTerm } else { Error::NotStandard };
        unused.remove(term).ok_or_else(|| fault()(term.clone()))
    };
    let chosen = terms.iter().map(&mut take).collect::<Result<Vec<usize>, _>>()?;
    Ok([chosen, unused.into_values().collect()])
}
