//! Möller's algorithm, on the normal forms of the border.
//!
//! A new functional L takes the values c on the escalier. The least corner t whose basis element
//! it does not kill becomes standard. With w the normal form of t,
//!
//! ```text
//! q = (−w, 1)/(L(t) − w·c)        v ← (v, 0) + (L(f) − v·c)·q
//! ```
//!
//! is the new separator, and the change to the normal form v of any f. The old separators change
//! in the same way, with L(f) = 0.

use alloc::vec;
use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Control, Matrix, Scalar};
use lexgame_job::parallel;
use lexgame_poly::{Order, Term, TermOrder};
use lexgame_trie::{InsertError, Trie};

use crate::elimination::Action;
use crate::functional::{derivative_count, derivative_terms};
use crate::point_set::check_point;
use crate::representation::Place;
use crate::{Derivative, Error, Functional, GroebnerBasis, Representation};

/// An ideal that is cut down by one condition at a time, with its basis always at hand.
#[derive(Clone, Debug)]
pub struct Moeller<S: Scalar, O = Order> {
    order: O,
    quotient: Representation<S>,
    points: Trie<S>,
    separators: Option<Matrix<S>>,
    triangular: Option<Matrix<S>>,
}

/// What a functional does to the ideal, worked out before anything changes.
struct Cut<S> {
    on_escalier: Vec<S>,
    /// The border row of the term that becomes standard.
    row: usize,
    /// The functional's value at that term's basis element.
    pivot: S,
}

impl<S: Scalar, O: TermOrder> Moeller<S, O> {
    /// The whole ring, over an `ark-ff` field or the rationals.
    ///
    /// # Errors
    /// The order does not fit the number of variables.
    pub fn new(variables: usize, order: O) -> Result<Self, Error>
    where
        S::Field: Default,
    {
        Self::over(S::Field::default(), variables, order)
    }

    /// The whole ring, over any field.
    ///
    /// # Errors
    /// The order does not fit the number of variables.
    pub fn over(field: S::Field, variables: usize, order: O) -> Result<Self, Error> {
        order.fits(variables).then_some(()).ok_or(Error::OrderMismatch)?;
        let quotient = Representation::outline(field, Control::default(), variables, Vec::new());
        Ok(Self::resume(order, quotient, Trie::new(variables), None))
    }

    /// For the crates of this workspace, and not part of the stable interface.
    #[doc(hidden)]
    pub fn resume(
        order: O,
        quotient: Representation<S>,
        points: Trie<S>,
        separators: Option<Matrix<S>>,
    ) -> Self {
        Self { order, quotient, points, separators, triangular: None }
    }

    /// Puts the memory that insertions take, and later long work, under a control.
    #[must_use]
    pub fn with_control(mut self, control: Control) -> Self {
        self.quotient.control = control;
        self
    }

    /// Keeps the separators too, at O(N²) a condition. After the first insertion it is too late, and does nothing.
    #[must_use]
    pub fn with_separators(self) -> Self {
        let empty = self.empty_matrix();
        Self { separators: self.separators.or(empty), ..self }
    }

    /// Keeps the triangular set too. After the first insertion it is too late, and does nothing.
    #[must_use]
    pub fn with_triangular_set(self) -> Self {
        let empty = self.empty_matrix();
        Self { triangular: self.triangular.or(empty), ..self }
    }

    /// The standard terms, in the order of their conditions.
    pub fn escalier(&self) -> &[Term] {
        &self.quotient.escalier
    }

    /// The escalier with the multiplication matrices.
    pub fn representation(&self) -> &Representation<S> {
        &self.quotient
    }

    /// If kept: for each condition, the row on the escalier that gives 1 there and 0 at the others.
    pub fn separators(&self) -> Option<&Matrix<S>> {
        self.separators.as_ref()
    }

    /// If kept: for each condition, the row led by its term that gives 1 there and 0 at those before.
    pub fn triangular_set(&self) -> Option<&Matrix<S>> {
        self.triangular.as_ref()
    }

    /// A copy of the reduced Gröbner basis.
    pub fn groebner_basis(&self) -> GroebnerBasis<S> {
        let Representation { field, escalier, border, forms, .. } = &self.quotient;
        let mut columns: Vec<usize> = (0..escalier.len()).collect();
        columns.sort_by(|&i, &j| self.order.compare(&escalier[i], &escalier[j]));
        let corners = self.corners();
        let tails =
            corners.iter().flat_map(|&b| columns.iter().map(move |&j| field.neg(&forms[b][j])));
        GroebnerBasis::from_parts(
            field.clone(),
            columns.iter().map(|&j| escalier[j].clone()).collect(),
            corners.iter().map(|&b| border[b].term.clone()).collect(),
            Matrix::new(tails.collect(), corners.len(), columns.len()),
        )
    }

    /// Adds a point and returns the term that it adds to the escalier. Takes O(N·border) time.
    ///
    /// # Errors
    /// The point is there already, has the wrong length or is over another field, or memory would
    /// run out. Nothing changes then.
    pub fn insert(&mut self, point: &[S]) -> Result<Term, Error> {
        self.insert_with_multiplicity(point, 1).map(|terms| terms[0].clone())
    }

    /// Adds a point's Hasse derivatives of order below `multiplicity`, and returns their terms.
    ///
    /// # Errors
    /// Those of [`insert`](Self::insert), or a multiplicity of 0. Nothing changes then.
    pub fn insert_with_multiplicity(
        &mut self,
        point: &[S],
        multiplicity: u32,
    ) -> Result<&[Term], Error> {
        let (variables, before) = (self.points.variables(), self.escalier().len());
        check_point(&self.quotient.field, variables, point, multiplicity)?;
        if let Some(earlier) = self.points.find(point) {
            return Err(InsertError::Duplicate { earlier }.into());
        }
        self.admit(derivative_count(variables, multiplicity))?;
        // If the value is independent of the conditions so far, so is each derivative after it.
        for term in derivative_terms(variables, multiplicity) {
            let derivative = Derivative::new(point, term);
            let cut = self.prepare(&derivative)?;
            self.apply(&derivative, cut);
        }
        self.points.insert(point)?;
        Ok(&self.escalier()[before..])
    }

    /// Adds any condition `L(f) = 0` after which the solutions are still an ideal, and returns its term.
    ///
    /// No finite test proves that of an arbitrary functional. This one tries the products of the
    /// new basis with each variable, at O(n²N) values of the functional.
    ///
    /// # Errors
    /// The functional depends on the earlier ones or fails that test, or memory would run out.
    /// Nothing changes then.
    pub fn insert_functional(&mut self, functional: &impl Functional<S>) -> Result<Term, Error> {
        self.quotient.field.vet(&[])?;
        self.admit(1)?;
        let cut = self.prepare(functional)?;
        self.check_ideal(functional, &cut)?;
        self.apply(functional, cut);
        Ok(self.escalier()[self.escalier().len() - 1].clone())
    }

    fn empty_matrix(&self) -> Option<Matrix<S>> {
        self.escalier().is_empty().then(|| Matrix::new(Vec::new(), 0, 0))
    }

    fn admit(&self, conditions: usize) -> Result<(), Error> {
        let size = self.escalier().len().saturating_add(conditions);
        let squares = [&self.separators, &self.triangular].into_iter().flatten().count();
        let rows = conditions
            .saturating_mul(self.points.variables())
            .saturating_add(size.saturating_mul(squares));
        // A matrix that widens is there twice for a moment.
        Ok(self
            .quotient
            .control
            .admit::<S>(rows.saturating_add(self.quotient.border.len()), size.saturating_mul(2))?)
    }

    /// The border rows of the corners, by increasing term.
    fn corners(&self) -> Vec<usize> {
        let border = &self.quotient.border;
        let mut corners: Vec<usize> =
            (0..border.len()).filter(|&b| border[b].is_corner()).collect();
        corners.sort_by(|&a, &b| self.order.compare(&border[a].term, &border[b].term));
        corners
    }

    /// The functional's values on the escalier and at these border terms, all times `multiplier`.
    fn values(
        &self,
        functional: &impl Functional<S>,
        multiplier: &Term,
        rows: &[usize],
    ) -> Result<(Vec<S>, Vec<S>), Error> {
        let Representation { field, escalier, border, .. } = &self.quotient;
        let terms = escalier.iter().chain(rows.iter().map(|&b| &border[b].term));
        let expected = escalier.len() + rows.len();
        let mut values = if multiplier.is_one() {
            functional.apply(field, &Vec::from_iter(terms))
        } else {
            let products: Vec<Term> =
                terms.filter_map(|term| term.checked_mul(multiplier)).collect();
            functional.apply(field, &Vec::from_iter(&products))
        };
        if values.len() != expected {
            return Err(Error::WrongLength { expected, found: values.len() });
        }
        field.vet(&values)?;
        let on_border = values.split_off(escalier.len());
        Ok((values, on_border))
    }

    fn residual(&self, row: usize, value: &S, on_escalier: &[S]) -> S {
        let field = &self.quotient.field;
        field.sub(value, &field.dot(&self.quotient.forms[row], on_escalier))
    }

    fn prepare(&self, functional: &impl Functional<S>) -> Result<Cut<S>, Error> {
        let corners = self.corners();
        let (on_escalier, on_corners) = self.values(functional, &Term::one(), &corners)?;
        let residuals = corners
            .iter()
            .zip(&on_corners)
            .map(|(&b, value)| (b, self.residual(b, value, &on_escalier)));
        let (row, pivot) =
            { residuals }.find(|(_, r)| !self.quotient.field.is_zero(r)).ok_or(Error::Dependent)?;
        Ok(Cut { on_escalier, row, pivot })
    }

    /// The solutions are an ideal just if `L(x·g) = λ·L(g)` on the old ideal, with one λ for each variable x.
    fn check_ideal(&self, functional: &impl Functional<S>, cut: &Cut<S>) -> Result<(), Error> {
        let field = &self.quotient.field;
        let residuals = |multiplier: &Term, rows: &[usize]| -> Result<Vec<S>, Error> {
            let (on_escalier, values) = self.values(functional, multiplier, rows)?;
            Ok(rows
                .iter()
                .zip(&values)
                .map(|(&b, value)| self.residual(b, value, &on_escalier))
                .collect())
        };
        let rows = [vec![cut.row], self.corners()].concat();
        let (plain, mut moved) = (residuals(&Term::one(), &rows)?, Vec::new());
        for h in 0..self.points.variables() {
            let x = Term::one().times(h);
            let shifted = residuals(&x, &rows)?;
            moved.push(shifted[0].clone());
            let agree = |a: &S, b: &S| field.mul(a, &cut.pivot) == field.mul(b, &shifted[0]);
            let mut holds = shifted.iter().zip(&plain).all(|(a, b)| agree(a, b));
            for (g, moved) in moved.iter().enumerate() {
                holds &= agree(&residuals(&x.times(g), &rows[..1])?[0], moved);
            }
            holds.then_some(()).ok_or(Error::NotAnIdeal)?;
        }
        Ok(())
    }

    fn apply(&mut self, functional: &impl Functional<S>, Cut { on_escalier, row, pivot }: Cut<S>) {
        let mut q = self.quotient.forms[row].to_vec();
        self.make_standard(row);
        let Representation { field, border, forms, .. } = &mut self.quotient;
        let field = &*field;
        q.push(field.integer(-1));
        field.scale(&mut q, &field.neg(&field.inverse(&pivot).expect("a pivot is not 0")));

        let correct = |matrix: &mut Matrix<S>, targets: &[S]| {
            matrix.push_column(&field.zero());
            let cost = parallel::cost::<S>(2 * matrix.rows() * q.len());
            matrix.view_mut().for_each_row(cost, |i, v| {
                let value = field.dot(&v[..on_escalier.len()], &on_escalier);
                field.add_scaled(
                    v,
                    &field.sub(targets.get(i).unwrap_or(&field.zero()), &value),
                    &q,
                );
            });
        };
        correct(forms, &functional.apply(field, &Vec::from_iter(border.iter().map(|b| &b.term))));
        if let Some(separators) = &mut self.separators {
            correct(separators, &[]);
            separators.push_row(&q);
        }
        if let Some(triangular) = &mut self.triangular {
            triangular.push_column(&field.zero());
            triangular.push_row(&q);
        }
    }

    /// Moves a corner t into the escalier. Its new multiples get their normal forms in the old ideal.
    fn make_standard(&mut self, row: usize) {
        let quotient = &self.quotient;
        let (corner, size) = (&quotient.border[row], quotient.escalier.len());
        let fresh = (0..quotient.variables())
            .filter(|&h| !quotient.border_rows.contains_key(&corner.term.times(h)));
        // A matrix tends to be sparser the lower its variable, so x·t is reached by its least one.
        let least = corner.sources.iter().min();
        let forms =
            parallel::map(fresh, parallel::cost::<S>(quotient.border.len() * size / 8), |h| {
                match least.map(|&(g, l)| (g, quotient.products[h][l])) {
                    Some((g, Place::Border(b))) if g < h => quotient.times(g, &quotient.forms[b]),
                    _ => quotient.times(h, &quotient.forms[row]),
                }
            });

        let quotient = &mut self.quotient;
        let corner = quotient.border.swap_remove(row);
        quotient.forms.swap_remove_row(row);
        quotient.border_rows.remove(&corner.term);
        corner.sources.iter().for_each(|&(h, l)| quotient.products[h][l] = Place::Standard(size));
        if let Some(moved) = quotient.border.get(row) {
            quotient.border_rows.insert(moved.term.clone(), row);
            moved.sources.iter().for_each(|&(h, l)| quotient.products[h][l] = Place::Border(row));
        }
        quotient.escalier.push(corner.term);
        quotient.place_products(size, |_| None);
        forms.iter().for_each(|form| quotient.forms.push_row(form));
    }
}
