//! What is asked for, and its affine charts.

use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Scalar};
use lexgame_job::Control;
use lexgame_moeller::Representation;
use lexgame_poly::{Finite, Order, Polynomial, TermOrder};
use lexgame_quotient::GroebnerBasis;

use crate::Error;
use crate::analysis::{Analysis, Ring};
use crate::f4::Ranking;
use crate::found::{Found, Solutions, Stop};
use crate::search::Search;
use crate::system::System;

/// Finds the solutions of equations that have their coordinates in a finite field.
///
/// Each comes once, whatever its multiplicity. No equations leave every point, and a variable that is in
/// none takes every value.
#[derive(Clone, Debug)]
pub struct Solver<S: Scalar> {
    field: S::Field,
    variables: usize,
    is_projective: bool,
    is_counting: bool,
    limit: Option<usize>,
    order: Order,
    control: Control,
}

impl<S: Scalar> Solver<S> {
    /// For equations in so many variables over an `ark-ff` field.
    pub fn new(variables: usize) -> Self
    where
        S::Field: Default,
    {
        Self::over(S::Field::default(), variables)
    }

    /// The same over any field.
    pub fn over<K>(field: K, variables: usize) -> Self
    where
        K: Arithmetic<Scalar = S>,
        S: Scalar<Field = K>,
    {
        Self {
            field,
            variables,
            is_projective: false,
            is_counting: false,
            limit: None,
            order: Order::DegRevLex,
            control: Control::default(),
        }
    }

    /// Asks for projective points, each with 1 as its first coordinate that is not 0.
    #[must_use]
    pub fn projective(self) -> Self {
        Self { is_projective: true, ..self }
    }

    /// Asks for just the number of solutions, which needs no memory for them.
    #[must_use]
    pub fn counting(self) -> Self {
        Self { is_counting: true, ..self }
    }

    /// Stops at so many solutions, which are the same on each run.
    ///
    /// The set may then have any dimension over any field. If it is too large to count and has few rational
    /// points, the search gives up with fewer, and is not complete.
    #[must_use]
    pub fn with_limit(self, limit: usize) -> Self {
        Self { limit: Some(limit), ..self }
    }

    /// Asks [`analyse`](Self::analyse) for a basis in this order, and not in degrevlex.
    #[must_use]
    pub fn with_order(self, order: Order) -> Self {
        Self { order, ..self }
    }

    /// Puts the work under a control.
    #[must_use]
    pub fn with_control(self, control: Control) -> Self {
        Self { control, ..self }
    }

    /// The points where some polynomials are all 0.
    ///
    /// Over a field of up to 2¹⁶ elements that takes at most a few products for each point of the space.
    /// Through a basis, D solutions over the closure take O(D³) time and O(D²) memory beside F4.
    ///
    /// # Errors
    /// The field is Q, an equation has another field or a further variable or is not homogeneous as it
    /// must be, the solutions are too many, or the job is halted.
    pub fn solve(&self, equations: &[Polynomial<S>]) -> Result<Solutions<S>, Error> {
        self.solve_in(equations, None)
    }

    /// The reduced basis of some polynomials, with the dimension and the degrees. It finds no roots.
    ///
    /// The ideal is that of the polynomials as they are, with no equations `x^q = x`. Random combinations
    /// in F4 leave a chance below 2⁻⁴⁰ for each step that an element is missed.
    ///
    /// # Errors
    /// The field is Q, an equation has another field or a further variable, the order does not fit, an
    /// exponent overflows, or the job is halted.
    pub fn analyse(&self, equations: &[Polynomial<S>]) -> Result<Analysis<S>, Error> {
        let finite = Finite::new(&self.field).ok_or(Error::NotFinite)?;
        self.check(equations)?;
        if !self.order.fits(self.variables) {
            return Err(lexgame_quotient::Error::OrderMismatch.into());
        }
        let ring = Ring { finite: &finite, control: &self.control, variables: self.variables };
        self.control.watch(|| ring.analyse(equations, &self.order))
    }

    /// The points of a Gröbner basis, with no F4.
    ///
    /// # Errors
    /// Those of [`solve`](Self::solve).
    pub fn points_of_basis(&self, basis: &GroebnerBasis<S>) -> Result<Solutions<S>, Error> {
        let equations = Vec::from_iter(basis.polynomials());
        if basis.hilbert_function().is_some() {
            return self.clone().projective().solve(&equations);
        }

        // A lex basis needs no order, as it has an equation in one variable at each step.
        let order = basis.order().filter(|order| !order.is_lex() && order.fits(self.variables));
        self.solve_in(&equations, order.map(|order| Ranking::new(order, self.variables)))
    }

    /// The common eigenvalues of some multiplication matrices, in O(nN³) time.
    ///
    /// # Errors
    /// Those of [`solve`](Self::solve).
    pub fn points_of_representation(
        &self,
        matrices: &Representation<S>,
    ) -> Result<Solutions<S>, Error> {
        Finite::<S>::new(&self.field).ok_or(Error::NotFinite)?;
        self.points_of_basis(&matrices.fglm(&Order::Lex)?)
    }

    /// The equations may be known to be a basis in some order.
    fn solve_in(
        &self,
        equations: &[Polynomial<S>],
        known: Option<Ranking>,
    ) -> Result<Solutions<S>, Error> {
        let finite = Finite::new(&self.field).ok_or(Error::NotFinite)?;
        self.check(equations)?;
        let functions = Vec::from_iter(equations.iter().map(Polynomial::as_function));
        let known = known.filter(|_| functions == equations && !self.is_projective);

        let columns = (!self.is_counting).then_some(self.variables);
        let found = Found::new(&finite, &self.control, columns, self.limit);
        let mut search = Search::new(&finite, &self.control, found, self.variables);
        self.control.watch(|| {
            match self.search_charts(&mut search, System::new(&functions), known) {
                Err(Stop::Failed(error)) => Err(error),
                outcome => {
                    search.found.has_gaps |= outcome.is_err();
                    Ok(search.found.finish(self.variables))
                }
            }
        })
    }

    fn check(&self, equations: &[Polynomial<S>]) -> Result<(), Error> {
        self.field.vet(&[]).map_err(lexgame_poly::Error::from)?;
        for (equation, f) in equations.iter().enumerate() {
            if *f.field() != self.field {
                return Err(lexgame_poly::Error::ForeignScalar.into());
            }
            for (term, coefficient) in f.terms() {
                self.field
                    .vet(core::slice::from_ref(coefficient))
                    .map_err(lexgame_poly::Error::from)?;
                if term.variables() > self.variables {
                    return Err(lexgame_poly::Error::UnknownVariable {
                        variable: term.variables() - 1,
                    }
                    .into());
                }
                if self.is_projective && term.degree() != f.terms()[0].0.degree() {
                    return Err(Error::NotHomogeneous { equation });
                }
            }
        }
        Ok(())
    }

    fn search_charts(
        &self,
        search: &mut Search<'_, S>,
        mut system: System<S>,
        known: Option<Ranking>,
    ) -> Result<(), Stop> {
        if !self.is_projective {
            return search.explore(&system, known.as_ref());
        }
        for first in 0..self.variables {
            search.assignment[first] = Some(self.field.one());
            search.explore(&system.with_value(&self.field, first, self.field.one()), None)?;

            search.assignment[first] = Some(self.field.zero());
            system = system.with_value(&self.field, first, self.field.zero());
        }
        Ok(())
    }
}
