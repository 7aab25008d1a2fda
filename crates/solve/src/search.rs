//! The choice of a way for each system, and the step from it to systems in fewer variables.
//!
//! Whatever proposes values for a variable, they are put into the equations themselves. So each solution
//! has been checked by the time that no equation is left.

use alloc::borrow::Cow;
use alloc::vec;
use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Matrix, Scalar};
use lexgame_job::{Control, Halt};
use lexgame_poly::univariate::{add_values, roots};
use lexgame_poly::{Finite, Term};

use crate::compose::Definition;
use crate::eliminant::{Eliminant, Escalier};
use crate::f4::{Basis, Ranking, Ties};
use crate::found::{Found, Stop, free};
use crate::helpers::Helpers;
use crate::peel::{Reduction, peel};
use crate::substitution::Substitution;
use crate::system::{Shape, System};
use crate::trie::{self, Trie};
use crate::{Error, bases, cube, leads, linear, weights};

/// A search through the space of so many products is over before a basis would be.
const CHEAP: f64 = 1e7;
/// One of so many takes about an hour.
const LONG: f64 = 1e13;
/// One of so many would not end in a lifetime.
const ENDLESS: f64 = 1e19;
/// No count goes through more slices than 2 to this power, unless it does so in lanes.
const COUNTED_BITS: usize = 24;
/// The values of a variable that are tried together.
const BATCH: usize = 64;

pub(crate) struct Search<'a, S: Scalar> {
    finite: &'a Finite<S>,
    control: &'a Control,
    pub(crate) found: Found<'a, S>,
    pub(crate) assignment: Vec<Option<S>>,
    /// Substitution has given too long a system, and waits until no more variables than these are left.
    most_substituted: usize,
    /// Some variable takes just a sample of the field, and so many slices have had no point since the last.
    is_sampling: bool,
    fruitless: usize,
}

impl<'a, S: Scalar> Search<'a, S> {
    pub(crate) fn new(
        finite: &'a Finite<S>,
        control: &'a Control,
        found: Found<'a, S>,
        variables: usize,
    ) -> Self {
        Self {
            finite,
            control,
            found,
            assignment: vec![None; variables],
            most_substituted: usize::MAX,
            is_sampling: false,
            fruitless: 0,
        }
    }

    fn field(&self) -> &'a S::Field {
        self.finite.field()
    }

    /// The size of the field, if the trie can go through it.
    fn small_size(&self) -> Option<u64> {
        self.finite.size().filter(|&q| q <= trie::LARGEST_FIELD)
    }

    /// About the products that a search through the space takes, and whether that is by a Gray code.
    fn space_cost(&self, system: &System<S>, shape: &Shape) -> (f64, bool) {
        let Some(q) = self.small_size() else { return (f64::INFINITY, false) };
        let along_trie = trie::cost(&system.places, shape, q);
        let by_gray_code = (q == 2).then(|| cube::cost(&system.places, shape)).flatten();
        by_gray_code.filter(|&cost| cost < along_trie).map_or((along_trie, false), |c| (c, true))
    }

    /// Adds the solutions of a system in the variables that have no value yet.
    ///
    /// It may be known to be a basis in some order.
    pub(crate) fn explore(
        &mut self,
        system: &System<S>,
        known: Option<&Ranking>,
    ) -> Result<(), Stop> {
        let (before, first) = (self.assignment.clone(), self.found.rows());
        let mut definitions = Vec::new();
        let outcome = self.simplify_and_solve(system, known, &mut definitions);
        self.assignment = before;
        self.found.define(first, &definitions);
        outcome
    }

    /// A step that leaves one system needs no recursion, of which a long chain would take too much.
    fn simplify_and_solve(
        &mut self,
        system: &System<S>,
        mut known: Option<&Ranking>,
        definitions: &mut Vec<Definition<S>>,
    ) -> Result<(), Stop> {
        let mut system = Cow::Borrowed(system);
        loop {
            let shape = Shape::new(&system.places);
            if shape.is_false {
                return Ok(());
            }
            if shape.equations.is_empty() {
                return self.found.add(&self.assignment);
            }

            let simpler = if let Some(reduction) = self.reduce(&system, &shape, known)? {
                for (variable, _) in &reduction.definitions {
                    self.assignment[*variable] = Some(self.field().zero());
                }
                definitions.extend(reduction.definitions);
                reduction.system
            } else if let Some((variable, equations)) = &shape.univariate {
                let values = system.roots(self.field(), equations, self.control)?;
                let [value] = &values[..] else { return self.branch(&system, *variable, &values) };
                self.assignment[*variable] = Some(value.clone());
                system.with_value(self.field(), *variable, value.clone())
            } else {
                return self.with_several_variables(&system, &shape, known);
            };
            (system, known) = (Cow::Owned(simpler), None);
        }
    }

    /// A system in fewer variables, by its defining or linear equations.
    fn reduce(
        &mut self,
        system: &System<S>,
        shape: &Shape,
        known: Option<&Ranking>,
    ) -> Result<Option<Reduction<S>>, Halt> {
        if shape.variables.len() == 1 {
            return Ok(None);
        }
        if let Some(reduction) = peel(self.field(), system, shape) {
            return Ok(Some(reduction));
        }
        let has_value = shape.univariate.as_ref().is_some_and(|(_, equations)| {
            equations.iter().any(|equation| system.is_linear(equation))
        });
        if has_value || shape.variables.len() > self.most_substituted {
            return Ok(None);
        }

        let reduction = if shape.equations.iter().any(|equation| system.is_linear(equation)) {
            linear::eliminate(self.finite, self.control, system, shape)?
        } else if let Some(helpers) = self.helpers(system, shape, known) {
            helpers.replace(self.finite, self.control, system)
        } else {
            return Ok(None);
        };
        if reduction.is_none() {
            self.most_substituted = shape.variables.len() * 3 / 4;
        }
        Ok(reduction)
    }

    /// The helper variables, unless the system is easy as it is.
    fn helpers(
        &self,
        system: &System<S>,
        shape: &Shape,
        known: Option<&Ranking>,
    ) -> Option<Helpers> {
        let is_easy = known.is_some()
            || shape.univariate.is_some()
            || self.space_cost(system, shape).0 <= CHEAP;
        let helpers =
            (!is_easy).then(|| Helpers::find(&system.places, shape, self.finite.size()))?;
        helpers.filter(|_| bases::guess(&system.places, shape).is_none())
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
        const SCALARS: usize = 1 << 18;

        let rows = substitution.exponents.len() + substitution.places.len();
        for values in values.chunks((SCALARS / rows).clamp(1, 256)) {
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
        /// F4 may spend one part in so many of what the search through the space would.
        const TRIAL: f64 = 4.0;

        let (cost, _) = self.space_cost(system, shape);
        let spare = shape.variables.len().saturating_sub(shape.equations.len());
        if cost <= CHEAP {
            return self.through_space(system, shape);
        }
        if self.small_size().is_some() && spare > 0 {
            return self.with_spare_variables(system, shape, spare);
        }
        if shape.equations.len() == 1 {
            return self.through_slices(system, shape, (system.steepest_variable(), spare));
        }

        let job = (self.finite, self.control);
        let by_weights = || {
            let weights = weights::find(&system.places, shape)?;
            Some(Ranking { weights, ties: Ties::LessOfFirst })
        };
        let ranking = known.cloned().or_else(|| bases::guess(&system.places, shape));
        if let Some(ranking) = ranking.or_else(by_weights) {
            return self.through_basis(system, shape, bases::ready(job, (system, shape), &ranking));
        }

        match bases::race(job, (system, shape), cost / TRIAL) {
            Ok(Some((basis, None))) => self.through_basis(system, shape, basis),
            Ok(Some((basis, Some(Reduction { system, definitions })))) => {
                let first = self.found.rows();
                let outcome = self.through_basis(&system, &Shape::new(&system.places), basis);
                self.found.define(first, &definitions);
                outcome
            }
            Err(error) if !can_go_round(&error, cost) => Err(error.into()),
            _ => self.through_space(system, shape),
        }
    }

    fn through_space(&mut self, system: &System<S>, shape: &Shape) -> Result<(), Stop> {
        let (cost, is_by_gray_code) = self.space_cost(system, shape);
        if cost > CHEAP {
            self.found.settle()?;
        }
        if is_by_gray_code {
            let (job, places) = ((self.finite, self.control), &system.places);
            return cube::search(job, (places, shape), &mut self.assignment, &mut self.found);
        }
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
        /// Making a slice a system of its own takes about so many products.
        const SLICE: f64 = 2e5;

        let (cost, is_by_gray_code) = self.space_cost(system, shape);
        let free = self.free_beside(shape);
        let is_endless = !self.found.has_limit() && cost > LONG && !self.can_count(spare);
        let is_too_large = self.found.admit_dimension(free + spare - 1).is_err();
        if (is_endless || is_too_large) && self.most_slices_have_points(system, shape, spare)? {
            return Err(Error::TooMany { dimension: free + spare }.into());
        }

        // The space is as good as it gets, unless a slice is still so large that algebra may beat it.
        let q = self.small_size().unwrap_or(1);
        let slice_cost = (0..spare).fold(cost, |cost, _| cost / q as f64);
        let least = if is_by_gray_code { CHEAP } else { SLICE };
        if slice_cost <= least {
            return self.through_space(system, shape);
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
            let found = Found::new(self.finite, self.control, None, Some(0));
            match Search::new(self.finite, self.control, found, self.assignment.len())
                .explore(&slice, None)
            {
                Err(Stop::Enough) => hits += 1,
                outcome => outcome?,
            }
        }
        Ok(2 * hits >= SLICES)
    }

    /// The number of variables with no value that are in no equation.
    fn free_beside(&self, shape: &Shape) -> usize {
        free(&self.assignment).len() - shape.variables.len()
    }

    fn through_basis(
        &mut self,
        system: &System<S>,
        shape: &Shape,
        basis: Basis<'a, S>,
    ) -> Result<(), Stop> {
        let (leads, variables) = (basis.leads(), shape.variables.len());
        if leads.iter().any(Term::is_one) {
            return Ok(());
        }
        if basis.has_univariate() {
            return self.split(system, shape, basis);
        }
        if let Some(variable) = leads::independent_variable(&leads, variables) {
            drop(basis);
            let size = leads::size(&leads, variables, self.control)?.unwrap_or_default();
            return self.through_slices(system, shape, (shape.variables[variable], size.dimension));
        }

        let (cost, _) = self.space_cost(system, shape);
        let escalier = match Escalier::new::<S>(&leads, variables, self.control, cost) {
            Ok(Some(escalier)) => escalier,
            Err(halt) if !can_go_round(&halt.into(), cost) => return Err(halt.into()),
            _ => {
                drop(basis);
                return self.through_space(system, shape);
            }
        };
        let eliminant = Eliminant::new(basis, &escalier)?;

        let values = roots(self.field(), &eliminant.minimal).unwrap_or_default();
        match &eliminant.shape {
            Some(coordinates) => self.check_points(system, shape, (&values, coordinates)),
            None => self.branch(system, shape.variables[escalier.variable], &values),
        }
    }

    /// Goes on with the roots of a basis element in one variable. The others make each slice easier.
    fn split(
        &mut self,
        system: &System<S>,
        shape: &Shape,
        basis: Basis<'a, S>,
    ) -> Result<(), Stop> {
        let elements = basis.elements(&shape.variables)?;
        drop(basis);
        let own = System::new(&elements);
        let (variable, equations) = Shape::new(&own.places).univariate.expect("it has one");
        let values = own.roots(self.field(), &equations, self.control)?;
        drop(own);

        let mut joined = system.clone();
        elements.into_iter().for_each(|element| joined.push(&element.as_function()));
        self.branch(&joined, variable, &values)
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

    /// Whether a count would go through the values of so many variables, one slice after another.
    fn can_count(&self, dimension: usize) -> bool {
        let exponent = dimension.try_into().unwrap_or(u32::MAX);
        let slices = self.finite.size().and_then(|q| q.checked_pow(exponent));
        slices.is_some_and(|slices| slices <= 1 << COUNTED_BITS)
    }

    /// Takes a set of some dimension, and a variable that has infinitely many values on it over the closure.
    fn through_slices(
        &mut self,
        system: &System<S>,
        shape: &Shape,
        (variable, dimension): (usize, usize),
    ) -> Result<(), Stop> {
        let whole = dimension + self.free_beside(shape);
        self.found.admit_dimension(whole)?;

        let is_countable = self.can_count(dimension) || self.space_cost(system, shape).0 <= LONG;
        let never_gives_up = self.small_size().is_some() && self.found.has_limit();
        if never_gives_up || is_countable && !self.is_sampling {
            return self.try_every_value(system, variable);
        }
        if !self.found.has_limit() {
            return Err(Error::TooMany { dimension: whole }.into());
        }
        self.try_some_values(system, variable)
    }

    /// Goes on with each element of the field as the value of a variable.
    fn try_every_value(&mut self, system: &System<S>, variable: usize) -> Result<(), Stop> {
        self.found.settle()?;
        let size = self.finite.size().unwrap_or(u64::MAX);
        let substitution = Substitution::new(&system.places, variable);
        for start in (0..size).step_by(BATCH) {
            self.control.report(start as usize, size as usize)?;
            self.branch_by(system, &substitution, variable, &self.batch(start))?;
        }
        Ok(())
    }

    /// The same until there are enough solutions, in a set that is too large to count.
    ///
    /// That may have few rational points or none. So this gives up after many slices with none. Inside a
    /// slice of another variable, it moves on after one batch of them.
    fn try_some_values(&mut self, system: &System<S>, variable: usize) -> Result<(), Stop> {
        const HOPELESS: usize = 1 << 12;

        self.found.has_gaps = true;
        self.found.settle()?;
        let is_inside = core::mem::replace(&mut self.is_sampling, true);
        let substitution = Substitution::new(&system.places, variable);
        for start in (0..self.finite.size().unwrap_or(u64::MAX)).step_by(BATCH) {
            self.control.report(self.fruitless.min(HOPELESS), HOPELESS)?;
            let before = self.found.count().clone();
            self.branch_by(system, &substitution, variable, &self.batch(start))?;

            self.fruitless = if *self.found.count() > before { 0 } else { self.fruitless + BATCH };
            if self.fruitless >= HOPELESS || is_inside && self.fruitless > 0 {
                break;
            }
        }
        self.is_sampling = is_inside;
        Ok(())
    }

    /// Some elements of the field, from the one with this number on.
    fn batch(&self, start: u64) -> Vec<S> {
        let end = self.finite.size().unwrap_or(u64::MAX).min(start + BATCH as u64);
        (start..end).map(|number| self.finite.element(number)).collect()
    }
}

/// Whether a search through the space, of so many products, may stand in for a way that has failed.
fn can_go_round(error: &Error, cost: f64) -> bool {
    matches!(error, Error::Halt(Halt::OutOfMemory { .. })) && cost < ENDLESS
}
