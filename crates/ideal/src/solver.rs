//! Interpolation and evaluation, by whichever engine was chosen.

use alloc::boxed::Box;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt;

use lexgame_escalier::{Escalier, OrderIdeal, PointId, Term};
use lexgame_fibres::{Fibres, Form, Grid};
use lexgame_field::{Arithmetic, Matrix, Scalar, Vectors, pick};
use lexgame_job::{Control, parallel, times};
use lexgame_poly::TermOrder;
use lexgame_poly::univariate::Barycentric;
use lexgame_quotient::{Conditions, Error, Lattice, PointSet};
use once_cell::race::OnceBox;

use crate::engine::Engine;
use crate::modular::Modular;
use crate::near_lex::NearLex;
use crate::rational::Lifted;
use crate::thin::Staircase;
use crate::{choice, dense};

pub(crate) struct Solver<S: Scalar> {
    pub(crate) conditions: Conditions<S>,
    /// The term of each condition.
    pub(crate) terms: Vec<Term>,
    engine: Box<dyn Engine<S>>,
    lattice: Option<Arc<Lattice<S>>>,
    grid: OnceBox<Option<Grid<S>>>,
}

impl<S: Scalar> Solver<S> {
    pub(crate) fn new(
        points: &PointSet<S>,
        conditions: Conditions<S>,
        order: &dyn TermOrder,
    ) -> Result<Self, Error> {
        let solver =
            match (choice::suits_fibres(conditions.variables(), order), conditions.orders()) {
                (true, None) => Self::lex(&conditions, points.escalier()),
                (true, Some(_)) => Self::lex(&conditions, &conditions.lex_escalier()),
                (false, _) => points.control().watch(|| Self::not_lex(conditions, order))?,
            };
        Ok(Self { lattice: points.lattice().cloned(), ..solver })
    }

    fn not_lex(conditions: Conditions<S>, order: &dyn TermOrder) -> Result<Self, Error> {
        if S::Field::IS_RATIONAL {
            let lifted = Lifted::new(&conditions, order)?;
            let terms = lifted.terms.clone();
            let staircase = Staircase::new(terms.clone(), lifted.corners.clone());
            return Ok(match NearLex::on(&conditions, order, staircase)? {
                Some(engine) => Self::with_engine(conditions, terms, Box::new(engine)),
                None => Self::with_engine(conditions, terms, Box::new(lifted)),
            });
        }

        let search = choice::search(&conditions, order, None);
        if let Some(engine) = NearLex::find(&conditions, order, search.as_ref())? {
            let terms = engine.terms().to_vec();
            return Ok(Self::with_engine(conditions.clone(), terms, Box::new(engine)));
        }
        if let Some(search) = search
            && let Some(module) = search.module()?
        {
            let modular = Modular::new(module);
            return Ok(Self::with_engine(conditions.clone(), modular.terms(), Box::new(modular)));
        }

        let (terms, dense) = dense::eliminate(&conditions, order)?;
        Ok(Self::with_engine(conditions, terms, Box::new(dense)))
    }

    fn lex<C: Sync>(conditions: &Conditions<S>, escalier: &Escalier<C>) -> Self {
        let fibres = || Fibres::new(conditions.clone(), escalier);
        Self::with_fibres(conditions, &fibres, &|point| escalier.term(point))
    }

    /// Plans the fibres, and meanwhile spells the terms out.
    fn with_fibres(
        conditions: &Conditions<S>,
        fibres: &(dyn Fn() -> Fibres<S> + Sync),
        term: &TermOf<'_>,
    ) -> Self {
        let size = conditions.len();
        let (fibres, terms) = parallel::join(times([256, size]), fibres, || all_terms(size, term));
        Self::with_engine(conditions.clone(), terms, Box::new(fibres))
    }

    fn with_engine(
        conditions: Conditions<S>,
        terms: Vec<Term>,
        engine: Box<dyn Engine<S>>,
    ) -> Self {
        Self { conditions, terms, engine, lattice: None, grid: OnceBox::new() }
    }

    /// The grid of the points, if they are simple and the escalier is a box.
    pub(crate) fn grid(&self) -> Option<&Grid<S>> {
        let (field, coordinates) = (self.conditions.field(), self.conditions.coordinates());
        let find = || {
            if coordinates.rows() > 0 && self.terms.iter().all(|term| term.variables() <= 1) {
                return Barycentric::new(field, coordinates[0].to_vec()).map(Grid::line);
            }
            self.lattice.as_ref().map(|lattice| Grid::new(field, lattice))
        };
        let is_simple = self.conditions.orders().is_none();
        self.grid.get_or_init(|| Box::new(is_simple.then(find).flatten())).as_ref()
    }

    /// The product of some rows with the transpose of C, if the engine has a way that needs no sweep of C.
    pub(crate) fn weigh(&self, rows: &dyn Fn() -> Matrix<S>) -> Option<Result<Matrix<S>, Error>> {
        self.engine.weigh(&self.conditions, rows)
    }

    pub(crate) fn control(&self) -> &Control {
        self.conditions.control()
    }

    /// The conditions, by increasing term.
    pub(crate) fn increasing(&self) -> &[usize] {
        self.engine.increasing()
    }

    pub(crate) fn escalier(&self) -> Vec<Term> {
        pick(&self.terms, self.increasing())
    }

    /// The corners, increasing.
    pub(crate) fn corners(&self) -> Result<Vec<Term>, Error> {
        match self.engine.corners() {
            Some(corners) => Ok(corners),
            None => Ok(OrderIdeal::new(self.conditions.variables(), self.escalier())?.corners()),
        }
    }

    /// The matrix C, if the engine has a better way to it than to interpolate the unit vectors.
    pub(crate) fn inverse(&self) -> Result<Option<Matrix<S>>, Error> {
        self.control().watch(|| self.engine.inverse(&self.conditions))
    }

    pub(crate) fn normal_forms(
        &self,
        terms: &[Term],
        scale: S,
        form: Form,
    ) -> Result<Vectors<S>, Error> {
        self.control().watch(|| {
            if let Some(forms) = self.engine.normal_forms(terms, &scale, form) {
                return forms;
            }
            self.admit(terms.len())?;
            let forms = self.interpolate(self.conditions.term_values(terms, scale), form)?;
            Ok(Vectors::new(self.conditions.field().clone(), forms))
        })
    }

    pub(crate) fn interpolate(&self, values: Matrix<S>, form: Form) -> Result<Matrix<S>, Error> {
        self.control().watch(|| self.engine.interpolate(&self.conditions, values, form))
    }

    /// What the conditions give on each row, whose coefficients go by condition.
    pub(crate) fn evaluate(&self, rows: Matrix<S>) -> Result<Matrix<S>, Error> {
        self.control().watch(|| self.engine.evaluate(&self.conditions, &self.terms, rows))
    }

    /// Checks that so many vectors fit in memory, with the room that the work on them takes.
    pub(crate) fn admit(&self, vectors: usize) -> Result<(), Error> {
        let rows = vectors.saturating_add(self.engine.scratch(vectors));
        Ok(self.control().admit::<S>(rows, self.terms.len())?)
    }
}

impl<S: Scalar> fmt::Debug for Solver<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Solver")
            .field("conditions", &self.conditions)
            .field("terms", &self.terms)
            .finish_non_exhaustive()
    }
}

type TermOf<'a> = dyn Fn(PointId) -> Option<Term> + Sync + 'a;

fn all_terms(count: usize, term_of: &TermOf<'_>) -> Vec<Term> {
    const SHARE: usize = 1 << 12;

    let mut terms = parallel::repeat(Term::one(), count);
    parallel::for_each(terms.chunks_mut(SHARE).enumerate(), times([256, count]), |(i, share)| {
        for (place, term) in (i * SHARE..).zip(share) {
            *term = term_of(PointId::new(place)).unwrap_or_default();
        }
    });
    terms
}
