//! Interpolation and evaluation, by whichever engine was chosen.

use alloc::vec::Vec;

use lexgame_escalier::{Escalier, OrderIdeal, PointId, Term};
use lexgame_fibres::{Fibres, Form};
use lexgame_field::{Arithmetic, Matrix, Scalar, Vectors};
use lexgame_job::{parallel, times};
use lexgame_poly::{TermOrder, increasing};
use lexgame_quotient::{Conditions, Error, PointSet};

use crate::modular::Modular;
use crate::{dense, engine, lex};

#[derive(Debug)]
pub(crate) struct Solver<S: Scalar> {
    pub(crate) conditions: Conditions<S>,
    /// The term of each condition.
    pub(crate) terms: Vec<Term>,
    engine: Engine<S>,
}

#[derive(Debug)]
enum Engine<S: Scalar> {
    Fibres(Fibres<S>),
    Module(Modular<S>),
    Dense {
        /// The matrix C.
        inverse: Vectors<S>,
        increasing: Vec<usize>,
        corners: Vec<Term>,
    },
}

impl<S: Scalar> Solver<S> {
    pub(crate) fn new(points: &PointSet<S>, order: &dyn TermOrder) -> Result<Self, Error> {
        let conditions = points.conditions()?;
        if engine::suits_fibres(conditions.variables(), order) {
            return Ok(match conditions.orders() {
                None => Self::lex(conditions, points.escalier()),
                Some(_) => Self::lex(conditions.clone(), &conditions.lex_escalier()),
            });
        }

        // Over Q only elimination gives a proof of which term belongs to which condition.
        if !S::Field::IS_RATIONAL
            && let Some(search) = engine::search(&conditions, order, None)
            && let Some(module) = search.module()?
        {
            let (escalier, modular) = (module.escalier(), Modular::new(module));
            let terms = modular.ranks.iter().map(|&rank| escalier[rank].clone()).collect();
            return Ok(Self { conditions, terms, engine: Engine::Module(modular) });
        }

        let dense::Separators { terms, corners, inverse } = dense::separators(&conditions, order)?;
        let increasing = increasing(&terms, order);
        Ok(Self { conditions, terms, engine: Engine::Dense { inverse, increasing, corners } })
    }

    fn lex<C: Sync>(conditions: Conditions<S>, escalier: &Escalier<C>) -> Self {
        let (fibres, terms) = parallel::join(
            times([256, conditions.len()]),
            || Fibres::new(conditions.clone(), escalier),
            || all_terms(escalier),
        );
        Self { conditions, terms, engine: Engine::Fibres(fibres) }
    }

    /// The conditions, by increasing term.
    pub(crate) fn increasing(&self) -> &[usize] {
        match &self.engine {
            Engine::Fibres(fibres) => fibres.increasing(),
            Engine::Module(modular) => modular.module.increasing(),
            Engine::Dense { increasing, .. } => increasing,
        }
    }

    pub(crate) fn escalier(&self) -> Vec<Term> {
        self.increasing().iter().map(|&i| self.terms[i].clone()).collect()
    }

    /// The corners, increasing.
    pub(crate) fn corners(&self) -> Result<Vec<Term>, Error> {
        Ok(match &self.engine {
            Engine::Fibres(_) => {
                OrderIdeal::new(self.conditions.variables(), self.escalier())?.corners()
            }
            Engine::Module(modular) => modular.module.corners(),
            Engine::Dense { corners, .. } => corners.clone(),
        })
    }

    /// The matrix C, if the engine has a better way to it than to interpolate the unit vectors.
    pub(crate) fn inverse(&self) -> Result<Option<Matrix<S>>, Error> {
        Ok(match &self.engine {
            Engine::Fibres(_) => None,
            Engine::Module(modular) => {
                let Some(inverse) = modular.inverse(&self.conditions)? else { return Ok(None) };
                self.conditions.control().admit::<S>(inverse.rows(), inverse.columns())?;
                Some(inverse.clone())
            }
            Engine::Dense { inverse, .. } => {
                self.admit(self.terms.len())?;
                Some(inverse.clone().into_matrix())
            }
        })
    }

    pub(crate) fn normal_forms(
        &self,
        terms: &[Term],
        scale: S,
        form: Form,
    ) -> Result<Vectors<S>, Error> {
        if let Engine::Fibres(fibres) = &self.engine {
            return lex::normal_forms(fibres, terms, scale, form);
        }
        self.admit(terms.len())?;
        Ok(self.vectors(self.interpolate(self.conditions.term_values(terms, scale), form)?))
    }

    pub(crate) fn interpolate(&self, values: Matrix<S>, form: Form) -> Result<Matrix<S>, Error> {
        Ok(match (&self.engine, form) {
            (Engine::Fibres(fibres), _) => lex::interpolate(fibres, values, form)?,
            (_, Form::Columns) => self.interpolate(values.transpose(), Form::ByPoint)?.transpose(),
            (Engine::Module(modular), Form::Increasing) => {
                modular.interpolate(&self.conditions, &values)?
            }
            (Engine::Module(modular), _) => {
                self.interpolate(values, Form::Increasing)?.select_columns(&modular.ranks)
            }
            (Engine::Dense { increasing, .. }, Form::Increasing) => {
                self.interpolate(values, Form::ByPoint)?.select_columns(increasing)
            }
            (Engine::Dense { inverse, .. }, _) => {
                self.vectors(values).product(inverse).into_matrix()
            }
        })
    }

    /// What the conditions give on each row, whose coefficients go by condition.
    pub(crate) fn evaluate(&self, rows: Matrix<S>) -> Result<Matrix<S>, Error> {
        let field = self.conditions.field();
        Ok(match &self.engine {
            Engine::Fibres(fibres) => fibres.evaluate(rows, Form::ByPoint),
            Engine::Module(modular) => {
                modular.module.evaluate(&rows.select_columns(self.increasing()))?
            }
            Engine::Dense { .. } => {
                self.admit(self.terms.len())?;
                rows.product(field, &self.conditions.term_values(&self.terms, field.one()))
            }
        })
    }

    fn vectors(&self, rows: Matrix<S>) -> Vectors<S> {
        Vectors::new(self.conditions.field().clone(), rows)
    }

    /// Checks that so many vectors fit in memory, with the room that the work on them takes.
    pub(crate) fn admit(&self, vectors: usize) -> Result<(), Error> {
        let scratch = match &self.engine {
            Engine::Fibres(fibres) => fibres.scratch(vectors),
            Engine::Module(modular) => modular.module.scratch(vectors),
            Engine::Dense { .. } => vectors,
        };
        Ok(self
            .conditions
            .control()
            .admit::<S>(vectors.saturating_add(scratch), self.terms.len())?)
    }
}

fn all_terms<C: Sync>(escalier: &Escalier<C>) -> Vec<Term> {
    const SHARE: usize = 1 << 12;

    let mut terms = parallel::repeat(Term::one(), escalier.len());
    parallel::for_each(
        terms.chunks_mut(SHARE).enumerate(),
        times([256, escalier.len()]),
        |(i, share)| {
            for (place, term) in (i * SHARE..).zip(share) {
                *term = escalier.term(PointId::new(place)).unwrap_or_default();
            }
        },
    );
    terms
}
