//! From conditions and an order to their escalier, and from there to each result.

use alloc::vec::Vec;
use core::fmt;

use lexgame_field::{Arithmetic, Matrix, Scalar};
use lexgame_job::Halt;
use lexgame_poly::{Polynomial, Term, TermOrder};
use lexgame_quotient::{Conditions, Outline};

use crate::action::Action;
use crate::block::STEP;
use crate::columns::{Terms, best_axis};
use crate::meter::{Meter, Stop, settle};
use crate::module::Module;
use crate::ranking::{Ranking, Rule};
use crate::reduction::Reduction;
use crate::staircase::Staircase;
use crate::sweep::{Pass, Sweep};
use crate::transformation::Transformation;

/// A search for the escalier of affine conditions.
///
/// The work depends on the shape of the escalier, which shows only as it goes. So a search has a
/// *budget*, in products of scalars at the speed of a large matrix product, and each result is `None`
/// if that runs out. With m columns it is at most O(mN²), and softly O(m²N) for large N/m.
pub struct Search<'a, S: Scalar> {
    action: Action<S>,
    terms: Terms<'a>,
    columns: Vec<Term>,
    meter: Meter<'a>,
}

#[allow(clippy::missing_errors_doc, reason = "each fails if the conditions' control halts it")]
impl<'a, S: Scalar> Search<'a, S> {
    /// Plans a search that may stop at a degree of the order.
    ///
    /// It takes as x1 the variable that is expected to need the fewest columns.
    /// Returns `None` if there are no variables, or if the work is expected to exceed the budget.
    pub fn new(
        conditions: &'a Conditions<S>,
        order: &'a dyn TermOrder,
        max_degree: Option<u64>,
        budget: f64,
    ) -> Option<Self> {
        let (size, variables) = (conditions.len(), conditions.variables());
        let most = most_columns(size, budget);
        (most > 0).then_some(())?;

        let largest_fibre =
            |variable: usize| Action::new(conditions, variable).classes.largest_fibre();
        let fibres = Vec::from_iter((0..variables).map(largest_fibre));
        fibres.iter().any(|&fibre| fibre <= most).then_some(())?;

        let mut terms = Terms { variables, axis: 0, order, max_degree };
        let sides = Vec::from_iter((0..variables).map(|variable| conditions.side(variable)));
        let guess = terms.guess(&sides, size);
        terms.axis = best_axis(&guess, &fibres);
        let columns = terms.columns(guess, most).filter(|_| fibres[terms.axis] <= most)?;

        let action = Action::new(conditions, terms.axis);
        Some(Self { action, terms, columns, meter: Meter::new(conditions.control(), size, budget) })
    }

    /// What the search is expected to spend at most, in the unit of its budget.
    pub fn expected_cost(&self) -> f64 {
        let size = self.action.conditions.len();
        size as f64 * STEP + self.columns.len() as f64 * column_cost(size)
    }

    /// The same search, which now never gives up.
    #[must_use]
    pub fn without_budget(self) -> Self {
        Self {
            meter: Meter::new(self.meter.control, self.action.conditions.len(), f64::INFINITY),
            ..self
        }
    }

    /// The outline and the tails of the reduced Gröbner basis.
    pub fn basis(mut self) -> Result<Option<(Outline, Matrix<S>)>, Halt> {
        self.action = self.action.regrouped(self.columns.len());
        settle(self.find().and_then(|(staircase, pass)| self.reduce(&staircase, pass)))
    }

    /// The monic element of the ideal with the least lead, whatever the degree bound.
    ///
    /// It takes one row of each large product.
    pub fn least_element(mut self) -> Result<Option<Polynomial<S>>, Halt> {
        self.terms.max_degree = None;
        self.action = self.action.regrouped(self.columns.len());
        settle(self.find().and_then(|(staircase, pass)| {
            let (field, least) = (self.field(), staircase.by_top[0]);
            let row =
                Transformation::compose(field, pass.factors, Some([least].into()), &self.meter)?;
            let tail = staircase
                .escalier()
                .into_iter()
                .zip(staircase.read_standard(field, &row).into_entries());
            Ok(Polynomial::over(field.clone(), tail.chain([(staircase.top(least), field.one())])))
        }))
    }

    /// The whole escalier, whatever the degree bound, ready for interpolation.
    pub fn module(mut self) -> Result<Option<Module<S>>, Halt> {
        self.terms.max_degree = None;
        let found = settle(self.find())?;
        Ok(found.map(|(staircase, pass)| Module::new(self.action, staircase, &pass.pivots)))
    }

    fn field(&self) -> &S::Field {
        self.action.conditions.field()
    }

    /// Sweeps in the term order, with twice the columns each time, until they are enough.
    fn find(&self) -> Result<(Staircase, Pass<S>), Stop> {
        let (mut columns, mut leads) = (self.columns.clone(), Vec::new());
        loop {
            let rule = Rule::Order { terms: self.terms, leads: columns.clone() };
            let sweep = if columns == self.terms.least(columns.len(), &[]) {
                Sweep::from_least_columns
            } else {
                Sweep::from_columns
            };
            let pass = sweep(&self.action, &columns, Ranking::new(rule), &self.meter)?;
            if self.terms.missing(&columns, &pass.heights).is_empty() {
                return Ok((Staircase::new(columns, pass.heights.clone(), self.terms), pass));
            }
            columns = self.terms.doubled(&columns, &pass.heights, &mut leads);
        }
    }

    /// Where the rows have many terms beyond the tops, a second sweep gives rows that have none.
    fn reduce(&self, staircase: &Staircase, pass: Pass<S>) -> Result<(Outline, Matrix<S>), Stop> {
        let corners = staircase.corners_where(&|top| self.terms.is_low(top));
        let reduce = |pass: Pass<S>| {
            let mut reduction =
                Reduction::new(self.field(), (staircase, &corners), pass, &self.meter)?;
            reduction.cap(&self.action.conditions.roots(self.action.axis));
            Ok::<_, Stop>(reduction.tails(self.terms.order))
        };

        let tails = match reduce(pass)? {
            Some(tails) => tails,
            None => {
                let Staircase { columns, .. } = staircase;
                let pass =
                    Sweep::from_columns(&self.action, columns, staircase.ranking(), &self.meter)?;
                reduce(pass)?.expect("the rows have no further terms")
            }
        };
        let outline = Outline::new(staircase.escalier(), staircase.tops(&corners));
        Ok((outline, tails))
    }
}

impl<S: Scalar> fmt::Debug for Search<'_, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Search").field("columns", &self.columns).finish_non_exhaustive()
    }
}

/// The most columns with which a search is expected to stay well within a budget.
fn most_columns(size: usize, budget: f64) -> usize {
    const MARGIN: f64 = 1.5;

    ((budget / MARGIN - size as f64 * STEP) / (column_cost(size) + 1.0)) as usize
}

fn column_cost(size: usize) -> f64 {
    /// What a row pays for each condition, as measured: so much in any case, and so much for each other condition.
    const COST: (f64, f64) = (1200.0, 0.6);

    size as f64 * (COST.0 + COST.1 * size as f64)
}
