//! The choice of a way for each system, and the step from it to systems in fewer variables.
//!
//! Whatever proposes values for a variable, they are put into the equations themselves. So each solution
//! has been checked by the time that no equation is left.

use alloc::vec;
use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Matrix, Scalar};
use lexgame_job::{Control, Halt};
use lexgame_poly::univariate::{add_values, roots};
use lexgame_poly::{Finite, Term};

use crate::eliminant::Eliminant;
use crate::f4::{self, Basis, Ranking};
use crate::found::{Found, Stop};
use crate::substitution::Substitution;
use crate::system::{Shape, System};
use crate::trie::{self, Trie};
use crate::{Error, leads, weights};

/// A search along the trie of so many products is over before a basis would be.
const CHEAP: f64 = 1e7;
/// One of so many would not end in a lifetime.
const ENDLESS: f64 = 1e19;
/// The equations `x^q = x` lower the degrees that a basis reaches in a field of at most this size.
const TINY_FIELD: u64 = 7;

pub(crate) struct Search<'a, S: Scalar> {
    finite: &'a Finite<S>,
    control: &'a Control,
    pub(crate) found: Found<'a, S>,
    pub(crate) assignment: Vec<Option<S>>,
    /// The values of independent variables that were tried since the last solution.
    fruitless: usize,
}

impl<'a, S: Scalar> Search<'a, S> {
    pub(crate) fn new(
        finite: &'a Finite<S>,
        control: &'a Control,
        found: Found<'a, S>,
        variables: usize,
    ) -> Self {
        Self { finite, control, found, assignment: vec![None; variables], fruitless: 0 }
    }

    fn field(&self) -> &'a S::Field {
        self.finite.field()
    }

    /// The size of the field, if the trie can go through it.
    fn small_size(&self) -> Option<u64> {
        self.finite.size().filter(|&q| q <= trie::LARGEST_FIELD)
    }

    /// About the products that the trie takes.
    fn trie_cost(&self, system: &System<S>, shape: &Shape) -> f64 {
        self.small_size().map_or(f64::INFINITY, |q| trie::cost(&system.places, shape, q))
    }

    /// Adds the solutions of a system in the variables that have no value yet.
    ///
    /// It may be known to be a basis in some order.
    pub(crate) fn explore(
        &mut self,
        system: &System<S>,
        known: Option<&Ranking>,
    ) -> Result<(), Stop> {
        let (mut system, mut known) = (alloc::borrow::Cow::Borrowed(system), known);
        let before = self.assignment.clone();

        // A variable with one value needs no recursion, of which a long chain would take too much.
        let outcome = loop {
            let shape = Shape::new(&system.places);
            if shape.is_false {
                break Ok(());
            }
            if shape.equations.is_empty() {
                break self.found.add(&self.assignment);
            }
            let Some((variable, equations)) = &shape.univariate else {
                break self.with_several_variables(&system, &shape, known);
            };

            let values = system.roots(self.field(), equations, self.control)?;
            let [value] = &values[..] else { break self.branch(&system, *variable, &values) };
            self.assignment[*variable] = Some(value.clone());
            system = alloc::borrow::Cow::Owned(system.with_value(
                self.field(),
                *variable,
                value.clone(),
            ));
            known = None;
        };
        self.assignment = before;
        outcome
    }

    /// Goes on with each of some values of a variable.
    fn branch(&mut self, system: &System<S>, variable: usize, values: &[S]) -> Result<(), Stop> {
        self.branch_by(system, &Substitution::new(&system.places, variable), variable, values)
    }

    fn branch_by(
        &mut self,
        system: &System<S>,
        substitution: &Substitution,
        variable: usize,
        values: &[S],
    ) -> Result<(), Stop> {
        /// The powers and the coefficients of one batch of values have about so many scalars.
        const BATCH: usize = 1 << 18;

        let rows = substitution.exponents.len() + substitution.places.len();
        for values in values.chunks((BATCH / rows).clamp(1, 256)) {
            for (value, coefficients) in
                values.iter().zip(system.at(self.field(), substitution, values).iter())
            {
                lexgame_job::checkpoint(256 * coefficients.len());
                self.assignment[variable] = Some(value.clone());
                self.explore(
                    &System::sparse(self.field(), &substitution.places, coefficients),
                    None,
                )?;
            }
        }
        Ok(())
    }

    fn with_several_variables(
        &mut self,
        system: &System<S>,
        shape: &Shape,
        known: Option<&Ranking>,
    ) -> Result<(), Stop> {
        let cost = self.trie_cost(system, shape);
        let spare = shape.variables.len().saturating_sub(shape.equations.len());
        if cost <= CHEAP {
            return self.along_trie(system, shape);
        }
        if self.small_size().is_some() && spare > 0 && known.is_none() {
            return self.with_spare_variables(system, shape, spare);
        }

        let basis = match self.basis(system, shape, known, cost) {
            Err(Halt::OutOfMemory { .. }) if cost < ENDLESS => None,
            outcome => outcome?,
        };
        match basis {
            Some(basis) => self.through_basis(system, shape, basis),
            None => self.along_trie(system, shape),
        }
    }

    fn along_trie(&mut self, system: &System<S>, shape: &Shape) -> Result<(), Stop> {
        let mut trie = Trie::new(self.finite, self.control, &system.places, &shape.variables)?;
        trie.search(system, &mut self.assignment, &mut self.found)
    }

    /// Over a small field, with so many more variables than equations.
    fn with_spare_variables(
        &mut self,
        system: &System<S>,
        shape: &Shape,
        spare: usize,
    ) -> Result<(), Stop> {
        let free = self.free_beside(shape);
        if self.found.admit_dimension(free + spare - 1).is_err()
            && self.most_slices_have_points(system, shape, spare)?
        {
            return Err(Error::TooMany { dimension: free + spare }.into());
        }

        // The trie is as good as it gets, unless a slice is still so large that a basis may beat it.
        let q = self.small_size().unwrap_or(1) as f64;
        let slice_cost = (0..spare).fold(self.trie_cost(system, shape), |cost, _| cost / q);
        if slice_cost <= CHEAP {
            return self.along_trie(system, shape);
        }
        self.try_every_value(system, shape.variables[0])
    }

    /// Whether solutions remain for most values of all but one of the spare variables.
    fn most_slices_have_points(
        &self,
        system: &System<S>,
        shape: &Shape,
        spare: usize,
    ) -> Result<bool, Stop> {
        const SLICES: usize = 4;

        let mut seeds = 0..;
        let mut hits = 0;
        for _ in 0..SLICES {
            let mut slice = system.clone();
            for (&variable, seed) in shape.variables[..spare - 1].iter().zip(&mut seeds) {
                slice = slice.with_value(self.field(), variable, self.finite.draw(seed));
            }
            let mut found = Found::new(self.finite, self.control, None);
            found.enough = Some(1);
            match Search::new(self.finite, self.control, found, self.assignment.len())
                .explore(&slice, None)
            {
                Err(Stop::Enough) => hits += 1,
                outcome => outcome?,
            }
        }
        Ok(2 * hits >= SLICES)
    }

    /// The number of variables with no value and no definition that are in no equation.
    fn free_beside(&self, shape: &Shape) -> usize {
        self.found.free(&self.assignment).len() - shape.variables.len()
    }

    /// A basis in the variables that occur, unless that takes more than so many products.
    fn basis(
        &self,
        system: &System<S>,
        shape: &Shape,
        known: Option<&Ranking>,
        budget: f64,
    ) -> Result<Option<Basis<'a, S>>, Halt> {
        let by_weights = || {
            weights::find(&system.places, shape)
                .map(|weights| Ranking { weights, breaks_ties_by_lex: false })
        };
        let known = known.cloned().or_else(by_weights);
        let weights = Vec::from_iter(
            shape.variables.iter().map(|&x| known.as_ref().map_or(1, |ranking| ranking.weights[x])),
        );
        let breaks_ties_by_lex = known.as_ref().is_some_and(|ranking| ranking.breaks_ties_by_lex);

        let mut basis =
            Basis::new(self.field(), self.control, Ranking { weights, breaks_ties_by_lex });
        for equation in &shape.equations {
            let terms = Vec::from_iter(
                system.places[equation.clone()].iter().map(|(_, term)| renumbered(term, shape)),
            );
            basis.add_equation(&terms, &system.coefficients[equation.clone()], known.is_some());
        }
        if known.is_some() {
            return Ok(Some(basis));
        }

        if let Some(q @ ..=TINY_FIELD) = self.finite.size() {
            for variable in 0..shape.variables.len() {
                let terms = [1, q as u32]
                    .map(|exponent| Term::from_factors([(variable, exponent)].into_iter()));
                basis.add_equation(&terms, &[self.field().integer(-1), self.field().one()], false);
            }
        }
        Ok(f4::complete(&mut basis, self.finite, budget)?.then_some(basis))
    }

    fn through_basis(
        &mut self,
        system: &System<S>,
        shape: &Shape,
        mut basis: Basis<'a, S>,
    ) -> Result<(), Stop> {
        let (leads, variables) = (basis.leads(), shape.variables.len());
        if leads.iter().any(Term::is_one) {
            return Ok(());
        }
        if let Some(variable) = leads::independent_variable(&leads, variables) {
            drop(basis);
            self.admit_dimension(leads::dimension(&leads, variables), shape)?;
            return self.try_every_value(system, shape.variables[variable]);
        }

        let Some(escalier) = self.escalier(&leads, variables, self.trie_cost(system, shape))?
        else {
            drop(basis);
            return self.along_trie(system, shape);
        };
        let eliminant = Eliminant::new(self.field(), &mut basis, &escalier, variables)?;
        drop(basis);

        let values = roots(self.field(), &eliminant.minimal).unwrap_or_default();
        match &eliminant.shape {
            Some(coordinates) => self.check_points(system, shape, (&values, coordinates)),
            None => self.branch(system, shape.variables[eliminant.variable], &values),
        }
    }

    /// The standard terms, unless their matrices would cost more than so many products.
    fn escalier(
        &self,
        leads: &[Term],
        variables: usize,
        budget: f64,
    ) -> Result<Option<Vec<Term>>, Halt> {
        let mut limit = 1 << 10;
        loop {
            let escalier = leads::escalier(leads, variables, limit);
            let size = escalier.len() as f64;
            match self.control.admit::<S>(escalier.len(), escalier.len()) {
                Err(halt) if budget >= ENDLESS => return Err(halt),
                Err(_) => return Ok(None),
                Ok(()) if size * size * size > budget => return Ok(None),
                Ok(()) if escalier.len() < limit => return Ok(Some(escalier)),
                Ok(()) => limit *= 4,
            }
        }
    }

    /// Adds those of the points that solve the equations. Each is some polynomials at one value.
    fn check_points(
        &mut self,
        system: &System<S>,
        shape: &Shape,
        (values, coordinates): (&[S], &Matrix<S>),
    ) -> Result<(), Stop> {
        let field = self.field();
        let mut occurring = Matrix::filled(field.zero(), values.len(), shape.variables.len());
        add_values(field, occurring.view_mut(), values, 0, coordinates.view());
        let mut points = Matrix::filled(field.zero(), values.len(), self.assignment.len());
        for (point, own) in points.view_mut().into_rows().zip(occurring.iter()) {
            for (&variable, value) in shape.variables.iter().zip(own) {
                point[variable].clone_from(value);
            }
        }

        let mut is_solution = vec![true; values.len()];
        for equation in &shape.equations {
            let sides = system.polynomial(field, equation.clone()).values(points.view())?;
            for (is_solution, side) in is_solution.iter_mut().zip(&sides) {
                *is_solution &= field.is_zero(side);
            }
        }

        for (point, _) in points.iter().zip(is_solution).filter(|(_, is_solution)| *is_solution) {
            for &variable in &shape.variables {
                self.assignment[variable] = Some(point[variable].clone());
            }
            self.found.add(&self.assignment)?;
        }
        Ok(())
    }

    /// Checks that the values of so many independent variables can be gone through.
    fn admit_dimension(&self, dimension: usize, shape: &Shape) -> Result<(), Error> {
        /// No count goes through more values than 2 to this power.
        const COUNTED_BITS: usize = 40;

        let whole = dimension + self.free_beside(shape);
        let bits = self.finite.size().map_or(64, u64::ilog2) as usize;
        if self.found.enough.is_none() && dimension * bits > COUNTED_BITS {
            return Err(Error::TooMany { dimension: whole });
        }
        self.found.admit_dimension(whole)
    }

    /// Goes on with each element of the field as the value of a variable.
    ///
    /// A set may have few rational points or none. So the search for just some of them, in a large field,
    /// gives up on a variable after a run of values with none, and on everything after many such.
    fn try_every_value(&mut self, system: &System<S>, variable: usize) -> Result<(), Stop> {
        const BATCH: u64 = 64;
        const HOPELESS: usize = 1 << 12;

        let size = self.finite.size().unwrap_or(u64::MAX);
        let may_give_up = self.found.enough.is_some() && self.small_size().is_none();
        let substitution = Substitution::new(&system.places, variable);
        for start in (0..size).step_by(BATCH as usize) {
            self.control.report((start / BATCH) as usize, size.div_ceil(BATCH) as usize)?;
            let values =
                Vec::from_iter((start..size.min(start + BATCH)).map(|i| self.finite.element(i)));
            let before = self.found.count().clone();
            self.branch_by(system, &substitution, variable, &values)?;

            if *self.found.count() > before {
                self.fruitless = 0;
            } else if may_give_up {
                self.fruitless += values.len();
                self.found.has_gaps = true;
                return if self.fruitless < HOPELESS { Ok(()) } else { Err(Stop::Enough) };
            }
        }
        Ok(())
    }

    /// Whether looking for one more solution is sure to be brief, beside finding those before it.
    pub(crate) fn is_brief(&self, system: &System<S>) -> bool {
        let shape = Shape::new(&system.places);
        self.small_size().is_none() || shape.is_false || self.trie_cost(system, &shape) <= CHEAP
    }
}

/// A term in the numbers that its variables have among those that occur.
fn renumbered(term: &Term, shape: &Shape) -> Term {
    let number = |variable: usize| shape.variables.partition_point(|&other| other < variable);
    Term::from_factors(
        term.factors().rev().map(|(variable, exponent)| (number(variable), exponent)),
    )
}
