//! A transfer between any two sets: interpolation, and then the cheapest evaluation.

use alloc::vec::Vec;

use hashbrown::HashMap;
use lexgame_field::{Arithmetic, Matrix, MatrixMut, MatrixRef, Scalar, Scratch};
use lexgame_poly::univariate::add_values;
use lexgame_poly::{Order, Term};
use lexgame_quotient::{Conditions, Error, PointSet};

use crate::plan::Plan;
use crate::values::{self, BATCH, FEW_POINTS};

#[derive(Debug)]
pub(super) struct AnyPoints<S: Scalar> {
    source: Plan<S>,
    target: Conditions<S>,
    way: Way<S>,
}

#[derive(Debug)]
enum Way<S: Scalar> {
    /// A few points are new. The others are copies: each is a place in the target, and one in the source.
    Few { copies: Vec<(usize, usize)>, new: Vec<usize> },
    /// The interpolants have only x1. The source's terms are at these places, by exponent.
    FirstVariable(Vec<usize>),
    /// They are on the lex escalier of the target, which has the source's terms at these places.
    Embedded(Plan<S>, Vec<usize>),
    /// The values of the terms, times the coefficients.
    Terms,
}

impl<S: Scalar> AnyPoints<S> {
    pub(super) fn new(source: &Plan<S>, target: &PointSet<S>) -> Result<Self, Error> {
        let conditions = target.conditions()?;
        let way = Way::choose(source, target, &conditions)?;
        Ok(Self { source: source.clone(), target: conditions, way })
    }

    pub(super) fn targets(&self) -> usize {
        self.target.len()
    }

    pub(super) fn apply(
        &self,
        values: MatrixRef<'_, S>,
        mut out: MatrixMut<'_, S>,
    ) -> Result<(), Error> {
        let (field, terms, width) = (self.source.field(), self.source.terms(), values.columns());
        let control = self.source.control();
        control.admit::<S>(2 * (terms.len() + self.targets()), width)?;
        let coefficients = || {
            let mut table = Scratch::from(Matrix::from(values).into_entries());
            self.source
                .interpolate_in_place(MatrixMut::new(&mut table, terms.len(), width))
                .map(|()| table)
        };

        match &self.way {
            Way::Few { copies, new } => {
                if !new.is_empty() {
                    let points = self.target.coordinates().select_columns(new).transpose();
                    let at_new = values::interpolants(self.source.solver()?, values, &points)?;
                    out.copy_rows(at_new.view(), new.iter().copied().zip(0..));
                }
                out.copy_rows(values, copies.iter().copied());
            }
            Way::FirstVariable(places) => {
                /// The scalars of a subproduct tree and of its products, for each node.
                const TREE: usize = 48;

                control.admit::<S>(TREE + 4 * width, terms.len() + self.targets())?;
                let mut table = coefficients()?;
                let mut table = MatrixMut::new(&mut table, terms.len(), width);
                table.gather_rows(places);
                out.fill(&field.zero());
                add_values(field, out, &self.target.coordinates()[0], 0, table.view());
            }
            Way::Embedded(plan, places) => {
                plan.admit_table(width)?;
                let table = coefficients()?;
                out.fill(&field.zero());
                out.copy_rows(
                    MatrixRef::new(&table, terms.len(), width),
                    places.iter().copied().zip(0..),
                );
                plan.evaluate_in_place(out)?;
            }
            Way::Terms => {
                control.admit::<S>(3 * BATCH.min(terms.len()), self.targets())?;
                let table = coefficients()?;
                out.fill(&field.zero());
                for (done, (batch, rows)) in
                    terms.chunks(BATCH).zip(table.chunks(BATCH * width)).enumerate()
                {
                    control.report(done * BATCH, terms.len())?;
                    let at_targets = self.target.term_values(batch, field.one()).transpose();
                    let rows = MatrixRef::new(rows, batch.len(), width);
                    field.add_product(out.reborrow(), &field.one(), at_targets.view(), rows);
                }
            }
        }
        Ok(())
    }
}

impl<S: Scalar> Way<S> {
    fn choose(
        source: &Plan<S>,
        target: &PointSet<S>,
        conditions: &Conditions<S>,
    ) -> Result<Self, Error> {
        /// With fewer terms, their values cost less than a plan for the target.
        const MANY_TERMS: usize = 64;

        if let Some(few) = Self::of_few(source.conditions(), conditions) {
            return Ok(few);
        }
        let terms = source.terms();
        if target.is_simple() && terms.iter().all(|term| term.variables() <= 1) {
            let mut places = Vec::from_iter(0..terms.len());
            places.sort_by_key(|&place| terms[place].degree());
            return Ok(Self::FirstVariable(places));
        }
        if !(MANY_TERMS..=conditions.len()).contains(&terms.len()) {
            return Ok(Self::Terms);
        }

        let plan = Plan::new(&target.clone().with_control(source.control().clone()), &Order::Lex)?;
        let standard: HashMap<&Term, usize> = plan.terms().iter().zip(0..).collect();
        let places: Option<_> = terms.iter().map(|term| standard.get(term).copied()).collect();
        Ok(places.map_or(Self::Terms, |places| Self::Embedded(plan.clone(), places)))
    }

    fn of_few(source: &Conditions<S>, target: &Conditions<S>) -> Option<Self> {
        (target.orders().is_none() && target.len() <= source.len() + FEW_POINTS).then_some(())?;
        let mut places = Vec::from_iter((0..target.len()).map(|_| None));
        if target.len() > FEW_POINTS && source.orders().is_none() {
            let [sources, targets] =
                [source, target].map(|set| set.coordinates().view().transpose());
            let known: HashMap<&[S], usize> = sources.iter().zip(0..).collect();
            places = targets.iter().map(|point| known.get(point).copied()).collect();
        }
        let new = Vec::from_iter((0..target.len()).filter(|&place| places[place].is_none()));
        let copies = (0..).zip(places).filter_map(|(place, source)| Some((place, source?)));
        (new.len() <= FEW_POINTS).then(|| Self::Few { copies: copies.collect(), new })
    }
}
