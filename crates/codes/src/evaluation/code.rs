//! A code from the matrices B and C = B⁻¹ of its points.
//!
//! Its polynomials are brought to reduced normal forms `fᵢ = tᵢ + Σ aᵢⱼ·tⱼ`, where j runs through the
//! other standard terms. Their values generate it. A word w has the coefficients w·C, so the columns
//! `Cⱼ − Σ aᵢⱼ·Cᵢ` check it.

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Matrix, MatrixRef, Scalar, Vectors};
use lexgame_ideal::quotient::terms::sorted;
use lexgame_ideal::{Ideal, Plan, PointIdeal};
use lexgame_inverse::Echelon;
use lexgame_job::{Control, Halt, checkpoint, times};
use lexgame_poly::{AsEvaluate, Term, TermOrder, increasing};
use nalgebra::DMatrix;

use super::order_bound::{self, is_term};
use crate::Error;
use crate::error::check_symbols;

/// The values at some points of the span of some polynomials. Position i belongs to point i.
#[derive(Clone, Debug)]
pub struct EvaluationCode<S: Scalar> {
    field: S::Field,
    plan: Plan<S>,
    /// The places of the standard terms, from the least.
    increasing: Vec<usize>,
    terms: Vec<Term>,
    /// The reduced normal forms.
    forms: Matrix<S>,
    generator: Matrix<S>,
    parity_check: DMatrix<S>,
}

impl<S: Scalar> EvaluationCode<S> {
    /// The code of the standard terms up to a degree of the ideal's order, in increasing order. That
    /// is the code of all polynomials up to that degree. Takes O(N³) time at most.
    ///
    /// # Errors
    /// The order is not graded, the points are not simple and affine, or the job is halted.
    pub fn of_degree(ideal: &Ideal<S>, degree: u64) -> Result<Self, Error> {
        check_graded(ideal.order())?;
        Self::on_low_terms(own_plan(ideal)?, ideal.order(), degree)
    }

    /// The code of these terms, which must be standard.
    ///
    /// # Errors
    /// A term is repeated or not standard, the points are not simple and affine, or the job is halted.
    pub fn of_terms(ideal: &Ideal<S>, terms: &[Term]) -> Result<Self, Error> {
        Self::on_terms(own_plan(ideal)?, ideal.order(), terms)
    }

    /// The code that any polynomials span. One that depends on those before it is left out.
    ///
    /// # Errors
    /// A polynomial cannot be evaluated at the points, those are not simple and affine, or the job is halted.
    pub fn of_polynomials<K>(
        ideal: &Ideal<S>,
        polynomials: &[impl AsEvaluate<S, K>],
    ) -> Result<Self, Error> {
        Self::on_polynomials(own_plan(ideal)?, ideal.order(), polynomials)
    }

    /// [`of_degree`](Self::of_degree) for the points of a [`PointIdeal`], in any order.
    ///
    /// # Errors
    /// The order is not graded or does not fit, or the job is halted.
    pub fn up_to_degree(
        points: &PointIdeal<S>,
        order: &impl TermOrder,
        degree: u64,
    ) -> Result<Self, Error> {
        check_graded(order)?;
        Self::on_low_terms(plan_in(points, order)?, order, degree)
    }

    /// [`of_terms`](Self::of_terms) for the points of a [`PointIdeal`], in any order.
    ///
    /// # Errors
    /// A term is repeated or not standard, the order does not fit, or the job is halted.
    pub fn from_terms(
        points: &PointIdeal<S>,
        order: &impl TermOrder,
        terms: &[Term],
    ) -> Result<Self, Error> {
        Self::on_terms(plan_in(points, order)?, order, terms)
    }

    /// [`of_polynomials`](Self::of_polynomials) for the points of a [`PointIdeal`], in any order.
    ///
    /// # Errors
    /// A polynomial cannot be evaluated at the points, the order does not fit, or the job is halted.
    pub fn from_polynomials<K>(
        points: &PointIdeal<S>,
        order: &impl TermOrder,
        polynomials: &[impl AsEvaluate<S, K>],
    ) -> Result<Self, Error> {
        Self::on_polynomials(plan_in(points, order)?, order, polynomials)
    }

    fn on_low_terms(plan: Plan<S>, order: &dyn TermOrder, degree: u64) -> Result<Self, Error> {
        let terms = low_terms(plan.terms(), order, degree);
        Self::on_terms(plan, order, &terms)
    }

    fn on_polynomials<K>(
        plan: Plan<S>,
        order: &dyn TermOrder,
        polynomials: &[impl AsEvaluate<S, K>],
    ) -> Result<Self, Error> {
        let field = plan.conditions().field();
        let size = plan.terms().len();
        plan.conditions().control().admit::<S>(4 * polynomials.len(), size)?;
        let mut values = Matrix::new(Vec::new(), 0, size);
        for f in polynomials {
            values.push_row(&plan.conditions().apply(f)?);
        }
        let forms = Matrix::from(plan.interpolate_many(&values.into())?);

        // With the greatest term first, the pivots are the leads.
        let mut decreasing = increasing(plan.terms(), order);
        decreasing.reverse();
        let mut echelon = Echelon::over(field.clone(), size);
        echelon.push(&mut Vectors::new(field.clone(), forms.select_columns(&decreasing)));
        let leads = Vec::from_iter(echelon.pivots().iter().map(|&pivot| decreasing[pivot]));

        let mut forms = Matrix::filled(field.zero(), leads.len(), size);
        for (i, row) in echelon.reduced().into_matrix().iter().enumerate() {
            for (&place, coefficient) in decreasing.iter().zip(row) {
                forms[i][place].clone_from(coefficient);
            }
            for (j, &lead) in leads.iter().enumerate() {
                forms[i][lead] = field.natural((i == j).into());
            }
        }
        Self::watched(plan, order, forms, &leads)
    }

    fn on_terms(plan: Plan<S>, order: &dyn TermOrder, terms: &[Term]) -> Result<Self, Error> {
        let (leads, field) = (places(plan.terms(), terms)?, plan.conditions().field());
        plan.conditions().control().admit::<S>(leads.len(), plan.terms().len())?;
        let mut forms = Matrix::filled(field.zero(), leads.len(), plan.terms().len());
        for (i, &lead) in leads.iter().enumerate() {
            forms[i][lead] = field.one();
        }
        Self::watched(plan, order, forms, &leads)
    }

    fn watched(
        plan: Plan<S>,
        order: &dyn TermOrder,
        forms: Matrix<S>,
        leads: &[usize],
    ) -> Result<Self, Error> {
        plan.conditions().control().watch(|| Self::build(plan.clone(), order, forms, leads))
    }

    fn build(
        plan: Plan<S>,
        order: &dyn TermOrder,
        forms: Matrix<S>,
        leads: &[usize],
    ) -> Result<Self, Error> {
        let (field, escalier) = (plan.conditions().field().clone(), plan.terms());
        let (terms, others) = split(escalier, leads);

        // The columns of C are contiguous, so they become rows.
        let inverse = plan.inverse_matrix()?;
        let columns = |places: &[usize]| {
            let size = escalier.len();
            Matrix::from_rows(size, places.iter().map(|&j| &inverse.as_slice()[j * size..][..size]))
        };
        let (mut checks, tails) = (columns(&others), forms.select_columns(&others).transpose());
        let generator = if tails.iter().flatten().all(|a| field.is_zero(a)) {
            plan.conditions().term_values(&terms, field.one())
        } else {
            field.add_product(
                checks.view_mut(),
                &field.integer(-1),
                tails.view(),
                columns(leads).view(),
            );
            Matrix::from(&plan.evaluate_many(&(&forms).into())?)
        };

        let increasing = increasing(escalier, order);
        Ok(Self { field, plan, increasing, terms, forms, generator, parity_check: checks.into() })
    }

    /// The number of points.
    pub fn length(&self) -> usize {
        self.escalier().len()
    }

    /// The number of terms.
    pub fn dimension(&self) -> usize {
        self.terms.len()
    }

    /// The terms whose coefficients are the message: the leads of the reduced normal forms.
    pub fn terms(&self) -> &[Term] {
        &self.terms
    }

    /// All the standard terms. Term i belongs to point i.
    pub fn escalier(&self) -> &[Term] {
        self.plan.terms()
    }

    /// The footprint bound on the minimum distance: the fewest standard multiples that a term of
    /// the code has. A polynomial led by that term is nonzero at so many points at least.
    ///
    /// With no terms it is the length plus 1. Takes O(dimension·length) divisibility tests.
    pub fn distance_bound(&self) -> usize {
        footprint_bound(&self.terms, self.escalier())
    }

    /// The order bound on the minimum distance, which is never below the footprint bound.
    ///
    /// It takes the lead of each product of a polynomial of the code and a standard term. Where that
    /// would be more than some 10¹⁰ operations on words, it is `None`.
    ///
    /// # Errors
    /// The job is halted.
    pub fn order_bound(&self) -> Result<Option<usize>, Error> {
        let footprint = self.distance_bound();
        if footprint + self.dimension() == self.length() + 1 || self.is_cartesian() {
            return Ok(Some(footprint));
        }
        self.control().watch(|| order_bound::find(&self.plan, &self.increasing, &self.forms))
    }

    fn control(&self) -> &Control {
        self.plan.conditions().control()
    }

    /// Whether the points are a whole grid, and the code is that of terms closed under division.
    ///
    /// Then a product of linear factors attains the footprint bound.
    fn is_cartesian(&self) -> bool {
        let conditions = self.plan.conditions();
        let mut grid = 1;
        for variable in 0..conditions.variables() {
            grid = times([grid, conditions.side(variable)]);
        }
        grid == self.length()
            && (0..self.dimension()).all(|i| is_term(&self.field, &self.forms[i]))
            && is_closed_under_division(&self.terms)
    }

    /// A copy of the generator matrix: for each term, the values at the points of the form that it leads.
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
        check_symbols(&self.field, [self.dimension(), message.len()], message)?;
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
        check_symbols(&self.field, [self.length(), word.len()], &symbols)?;
        let mut rows = self.generator.select_columns(&positions);
        rows.push_row(&symbols);
        let mut rows = Vectors::new(self.field.clone(), rows);
        let mut echelon = Echelon::over(self.field.clone(), positions.len());
        let mut pivots = self.control().watch(|| Ok::<_, Error>(echelon.push(&mut rows)))?;
        if pivots.pop() != Some(None) {
            return Err(Error::NotACodeword);
        }
        let relation = rows.row(self.dimension());
        let coefficient = |pivot: Option<usize>| Some(self.field.neg(&relation[pivot?]));
        pivots.into_iter().map(coefficient).collect::<Option<_>>().ok_or(Error::Undetermined)
    }
}

/// The plan that an ideal keeps, which the code then shares.
fn own_plan<S: Scalar>(ideal: &Ideal<S>) -> Result<Plan<S>, Error> {
    if !ideal.points().is_simple() {
        return Err(lexgame_ideal::Error::NotSimple.into());
    }
    admit::<S>(ideal.field(), ideal.points().control(), ideal.len())?;
    Ok(ideal.plan()?.clone())
}

fn plan_in<S: Scalar>(points: &PointIdeal<S>, order: &impl TermOrder) -> Result<Plan<S>, Error> {
    admit::<S>(points.field(), points.control(), points.escalier().len())?;
    Ok(points.plan_in(order)?)
}

/// The two matrices of a code take the room of C, and are made from copies of it. So one that cannot
/// fit is refused before any work.
fn admit<S: Scalar>(field: &S::Field, control: &Control, length: usize) -> Result<(), Halt> {
    let scratch = Vectors::<S>::empty(field.clone(), length).scratch_bytes();
    control.beside(scratch).admit::<[S; 4]>(length, length)
}

fn check_graded(order: &dyn TermOrder) -> Result<(), lexgame_ideal::Error> {
    order.degree(&Term::one()).map(drop).ok_or(lexgame_ideal::Error::NotGraded)
}

/// The terms up to a degree, increasing.
fn low_terms(terms: &[Term], order: &dyn TermOrder, degree: u64) -> Vec<Term> {
    let mut low = sorted(terms, order);
    low.retain(|term| order.degree(term) <= Some(degree));
    low
}

/// The terms at some places, and the places of the others in lex.
fn split(escalier: &[Term], places: &[usize]) -> (Vec<Term>, Vec<usize>) {
    let mut others = BTreeMap::from_iter(escalier.iter().zip(0..));
    let terms = Vec::from_iter(places.iter().map(|&place| escalier[place].clone()));
    for term in &terms {
        others.remove(term);
    }
    (terms, others.into_values().collect())
}

fn footprint_bound(terms: &[Term], escalier: &[Term]) -> usize {
    let multiples = |term: &Term| {
        checkpoint(times([16, escalier.len()]));
        escalier.iter().filter(|other| term.divides(other)).count()
    };
    terms.iter().map(multiples).min().unwrap_or(escalier.len() + 1)
}

fn is_closed_under_division(terms: &[Term]) -> bool {
    let all = BTreeSet::from_iter(terms);
    terms.iter().flat_map(Term::quotients).all(|(_, quotient)| all.contains(&quotient))
}

/// The places of some terms in the escalier.
fn places(escalier: &[Term], terms: &[Term]) -> Result<Vec<usize>, Error> {
    let mut unused: BTreeMap<&Term, usize> = escalier.iter().zip(0..).collect();
    let take = |term: &Term| {
        let fault =
            || if escalier.contains(term) { Error::RepeatedTerm } else { Error::NotStandard };
        unused.remove(term).ok_or_else(|| fault()(term.clone()))
    };
    terms.iter().map(take).collect()
}
