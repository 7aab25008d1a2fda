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

use lexgame_field::{Arithmetic, Matrix, Scalar, Vectors};
use lexgame_inverse::border_rows;
use lexgame_job::{Control, parallel, times};
use lexgame_poly::{Order, Term, TermOrder};
use lexgame_quotient::terms::{derivative_count, derivative_terms};
use lexgame_quotient::{Derivative, Error, Functional, GroebnerBasis, PointSet};
use lexgame_trie::PointId;

use crate::representation::Representation;
use crate::walk::Action;

/// The matrices of the ideal of a [`PointSet`], kept current as it changes.
#[derive(Clone, Debug)]
pub struct Tracker<S: Scalar, O = Order> {
    pub(crate) order: O,
    pub(crate) quotient: Representation<S>,
    pub(crate) separators: Option<Matrix<S>>,
    pub(crate) triangular: Option<Matrix<S>>,
}

/// What a functional does to the ideal, worked out before anything changes.
struct Cut<S> {
    on_escalier: Vec<S>,
    /// The border row of the term that becomes standard.
    row: usize,
    /// The functional's value at that term's basis element.
    pivot: S,
}

impl<S: Scalar, O: TermOrder> Tracker<S, O> {
    /// Goes on from the representation of the points so far in an order, and maybe their matrix C.
    pub fn new(order: O, quotient: Representation<S>, separators: Option<Matrix<S>>) -> Self {
        Self { order, quotient, separators, triangular: None }
    }

    pub(crate) fn whole_ring(field: S::Field, variables: usize, order: O) -> Self {
        Self::new(order, Representation::of_whole_ring(field, variables), None)
    }

    /// Puts the memory that insertions take, and later long work, under a control.
    #[must_use]
    pub fn with_control(mut self, control: Control) -> Self {
        self.quotient.control = control;
        self
    }

    /// The escalier with the multiplication matrices.
    pub fn representation(&self) -> &Representation<S> {
        &self.quotient
    }

    /// The matrix C, if it is kept.
    pub fn separators(&self) -> Option<&Matrix<S>> {
        self.separators.as_ref()
    }

    /// A copy of the reduced Gröbner basis.
    pub fn groebner_basis(&self) -> GroebnerBasis<S> {
        let Representation { field, border, forms, .. } = &self.quotient;
        let (outline, columns, corners) = border.outline(&self.order);
        let mut tails = Matrix::filled(field.zero(), corners.len(), columns.len());
        for (i, &corner) in corners.iter().enumerate() {
            let (tail, form) = (&mut tails[i], &forms[corner]);
            for (j, &column) in columns.iter().enumerate() {
                tail[j] = field.neg(&form[column]);
            }
        }
        GroebnerBasis::new(outline, Vectors::new(field.clone(), tails))
            .with_order(self.order.as_order())
    }

    /// Adds a point to the set that is tracked, and returns what [`PointSet::play`] does.
    ///
    /// # Errors
    /// The set refuses the point, or memory would run out. Nothing changes then.
    pub fn insert(
        &mut self,
        points: &mut PointSet<S>,
        point: &[S],
        multiplicity: u32,
    ) -> Result<Term, Error> {
        points.check(point, multiplicity)?;
        let variables = self.quotient.variables();
        self.admit(derivative_count(variables, multiplicity))?;

        // If the value is independent of the conditions so far, so is each derivative after it.
        for term in derivative_terms(variables, multiplicity) {
            self.cut_by(&Derivative::new(point, term))?;
        }
        points.play(point, multiplicity)
    }

    /// Adds a derivative to the set that is tracked, as [`PointSet::insert_derivative`] does.
    ///
    /// # Errors
    /// The set refuses it, or memory would run out. Nothing changes then.
    pub fn insert_derivative(
        &mut self,
        points: &mut PointSet<S>,
        point: &[S],
        orders: Term,
    ) -> Result<PointId, Error> {
        self.admit(1)?;
        let id = points.insert_derivative(point, orders.clone())?;
        self.cut_by(&Derivative::new(point, orders))?;
        Ok(id)
    }

    fn cut_by(&mut self, derivative: &Derivative<'_, S>) -> Result<(), Error> {
        let cut = self.prepare(derivative)?;
        self.apply(derivative, cut);
        Ok(())
    }

    pub(crate) fn insert_functional(
        &mut self,
        functional: &dyn Functional<S>,
    ) -> Result<(), Error> {
        self.quotient.field.vet(&[])?;
        self.admit(1)?;
        let cut = self.prepare(functional)?;
        self.check_ideal(functional, &cut)?;
        self.apply(functional, cut);
        Ok(())
    }

    fn admit(&self, conditions: usize) -> Result<(), Error> {
        let size = self.quotient.escalier().len().saturating_add(conditions);
        let squares = [&self.separators, &self.triangular].into_iter().flatten().count();
        let rows = conditions
            .saturating_mul(self.quotient.variables())
            .saturating_add(size.saturating_mul(squares));
        // A matrix that widens is there twice for a moment.
        Ok(self
            .quotient
            .control
            .admit::<S>(rows.saturating_add(self.quotient.forms.rows()), size.saturating_mul(2))?)
    }

    /// The functional's values on some terms, of which the first are the escalier: on those and on the rest.
    fn values(
        &self,
        functional: &dyn Functional<S>,
        terms: &[&Term],
    ) -> Result<(Vec<S>, Vec<S>), Error> {
        let field = &self.quotient.field;
        let mut values = functional.apply(field, terms);
        if values.len() != terms.len() {
            return Err(Error::WrongLength { expected: terms.len(), found: values.len() });
        }
        field.vet(&values)?;
        let on_border = values.split_off(self.quotient.escalier().len());
        Ok((values, on_border))
    }

    fn residual(&self, row: usize, value: &S, on_escalier: &[S]) -> S {
        let field = &self.quotient.field;
        field.sub(value, &field.dot(&self.quotient.forms[row], on_escalier))
    }

    fn prepare(&self, functional: &dyn Functional<S>) -> Result<Cut<S>, Error> {
        let Representation { field, border, .. } = &self.quotient;
        let corners = border.corners(&self.order);
        let (on_escalier, on_corners) = self.values(functional, &border.escalier_and(&corners))?;
        for (i, &row) in corners.iter().enumerate() {
            let pivot = self.residual(row, &on_corners[i], &on_escalier);
            if !field.is_zero(&pivot) {
                return Ok(Cut { on_escalier, row, pivot });
            }
        }
        Err(Error::Dependent)
    }

    /// The solutions are an ideal just if `L(x·g) = λ·L(g)` on the old ideal, with one λ for each variable x.
    fn check_ideal(&self, functional: &dyn Functional<S>, cut: &Cut<S>) -> Result<(), Error> {
        let field = &self.quotient.field;
        let residuals = |multiplier: &Term, rows: &[usize]| -> Result<Vec<S>, Error> {
            let terms = self.quotient.border.escalier_and(rows);
            let product =
                |term: &&Term| term.checked_mul(multiplier).ok_or(lexgame_poly::Error::TooLarge);
            let products: Vec<Term> = terms.iter().map(product).collect::<Result<_, _>>()?;
            let (on_escalier, values) = self.values(functional, &Vec::from_iter(&products))?;
            Ok(rows
                .iter()
                .zip(&values)
                .map(|(&b, value)| self.residual(b, value, &on_escalier))
                .collect())
        };
        let rows = [vec![cut.row], self.quotient.border.corners(&self.order)].concat();
        let (plain, mut moved) = (residuals(&Term::one(), &rows)?, Vec::new());
        for h in 0..self.quotient.variables() {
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

    fn apply(&mut self, functional: &dyn Functional<S>, Cut { on_escalier, row, pivot }: Cut<S>) {
        let mut q = self.quotient.forms[row].to_vec();
        self.make_standard(row);
        let Representation { field, border, forms, .. } = &mut self.quotient;
        let field = &*field;
        q.push(field.integer(-1));
        field.scale(&mut q, &field.neg(&field.inverse(&pivot).expect("a pivot is not 0")));

        let on_border = functional.apply(field, &border.all_terms());
        border_rows(field, forms, (&on_escalier, &on_border), &q);
        if let Some(separators) = &mut self.separators {
            border_rows(field, separators, (&on_escalier, &[]), &q);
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
        let multiples = quotient.border.new_multiples(row);
        let cost =
            parallel::cost::<S>(times([quotient.forms.rows(), quotient.forms.columns()]) / 8);
        let forms = parallel::map(0..multiples.len(), cost, |i| {
            quotient.times(multiples[i].variable, &quotient.forms[multiples[i].row])
        });

        let Representation { border, forms: all, .. } = &mut self.quotient;
        border.make_standard(row);
        all.swap_remove_row(row);
        for form in &forms {
            all.push_row(form);
        }
    }
}
