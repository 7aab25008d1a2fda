//! One pass through all the conditions, by halves.
//!
//! The first half gives a transformation. That is applied to the residuals of the second half, which
//! gives another, and their product is the whole (Jeannerod, Neiger, Schost and Villard).

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use lexgame_field::{Arithmetic, Matrix, Scalar, reveal};
use lexgame_poly::Term;

use crate::action::Action;
use crate::apply::apply;
use crate::block::Block;
use crate::lineage::Lineage;
use crate::meter::{Meter, Stop};
use crate::ranking::Ranking;
use crate::transformation::Transformation;

/// A block has at most so many conditions for each row that can pivot, and so many more. Its cost
/// is quadratic, and up to there still below that of products of polynomial matrices.
const BLOCK: (usize, usize) = (4, 192);
/// A whole sweep is one block up to so many conditions for each column, since then rows can sleep.
const GROWING_BLOCK: usize = 24;

pub(crate) struct Sweep<'a, S: Scalar> {
    action: &'a Action<S>,
    meter: &'a Meter<'a>,
    /// A row for each column, and then any further rows, which never pivot.
    residuals: Matrix<S>,
    ranking: Ranking<'a>,
    pivots: Vec<Option<usize>>,
}

/// What a sweep has found.
pub(crate) struct Pass<S: Scalar> {
    pub(crate) heights: Vec<u32>,
    /// The row that pivoted at each condition.
    pub(crate) pivots: Vec<Option<usize>>,
    /// The rows are the product of these. It is left to a caller who knows which rows it needs.
    pub(crate) factors: Vec<Transformation<S>>,
}

impl<'a, S: Scalar> Sweep<'a, S> {
    /// The memory that a sweep takes, in rows of residuals for each of its rows.
    pub(crate) const MEMORY: usize = 8;

    /// A sweep whose rows start as the columns themselves.
    pub(crate) fn from_columns(
        action: &'a Action<S>,
        columns: &[Term],
        ranking: Ranking<'a>,
        meter: &'a Meter<'a>,
    ) -> Result<Pass<S>, Stop> {
        let conditions = &action.conditions;
        meter.control.admit::<S>(Self::MEMORY * columns.len(), conditions.len())?;
        Self::run(action, conditions.term_values(columns, conditions.field().one()), ranking, meter)
    }

    /// The same for the least columns in a term order. Those that are no corners and never pivot get no row.
    pub(crate) fn from_least_columns(
        action: &'a Action<S>,
        columns: &[Term],
        mut ranking: Ranking<'a>,
        meter: &'a Meter<'a>,
    ) -> Result<Pass<S>, Stop> {
        let (conditions, size) = (&action.conditions, action.conditions.len());

        // In a plane the rows would wake one at a time, and each would cut a panel short.
        if size > GROWING_BLOCK * columns.len() || conditions.variables() < 3 {
            return Self::from_columns(action, columns, ranking, meter);
        }
        meter.control.admit::<S>(Self::MEMORY * columns.len(), size)?;
        let (window, lineage) = (action.window(&[], 0..size), Lineage::new(conditions, columns));
        let first = conditions.term_values(&columns[..1], conditions.field().one());

        let mut pivots = vec![None; size];
        let rows =
            Block::growing(&window, &first[0], &lineage).run(&mut ranking, &mut pivots, meter)?;
        Ok(Pass { heights: ranking.heights, pivots, factors: vec![rows] })
    }

    pub(crate) fn run(
        action: &'a Action<S>,
        residuals: Matrix<S>,
        ranking: Ranking<'a>,
        meter: &'a Meter<'a>,
    ) -> Result<Pass<S>, Stop> {
        let size = residuals.columns();
        let mut this = Self { action, meter, residuals, ranking, pivots: vec![None; size] };
        let factors = this.factors(0..size)?;
        Ok(Pass { heights: this.ranking.heights, pivots: this.pivots, factors })
    }

    /// The transformations of half of a range, of half of the rest, and so on down to a block.
    fn factors(&mut self, mut range: Range<usize>) -> Result<Vec<Transformation<S>>, Stop> {
        let mut factors = Vec::new();
        while range.len() > BLOCK.0 * self.ranking.queue.len() + BLOCK.1
            && !self.ranking.queue.is_empty()
        {
            let middle = range.start + range.len() / 2;

            // The first half overwrites its own residuals, and derivatives in the second need some of them.
            let context = self.action.classes.context(range.start..middle, middle..range.end);
            let saved = self.residuals.select_columns(&context);
            let first = self.factors(range.start..middle)?;
            let first =
                Transformation::compose(self.action.conditions.field(), first, None, self.meter)?;
            range.start = middle;
            self.update(&first, (&context, saved), range.clone())?;
            factors.push(first);
        }

        // Once every row has retired, the conditions that are left change nothing.
        let (rows, active) = (self.residuals.rows(), self.ranking.queue.len());
        range.end = if active == 0 { range.start } else { range.end };
        let residuals = self.residuals.view().block(0..rows, range.clone());
        let window = self.action.window(&[], range.clone());
        let block = Block::new(&window, residuals, active);
        factors.push(block.run(&mut self.ranking, &mut self.pivots[range], self.meter)?);
        Ok(factors)
    }

    /// Brings the residuals on a range up to date, with those that its context had before.
    fn update(
        &mut self,
        transformation: &Transformation<S>,
        (context, saved): (&[usize], Matrix<S>),
        range: Range<usize>,
    ) -> Result<(), Stop> {
        let Transformation { columns, matrix, rows } = transformation;
        if columns.is_empty() || self.ranking.queue.is_empty() {
            return Ok(());
        }
        let (window, width) =
            (self.action.window(context, range.clone()), context.len() + range.len());
        let mut sources = Vec::with_capacity(columns.len() * width);
        for &row in columns {
            let residuals = &mut self.residuals[row][range.clone()];
            sources.extend_from_slice(&saved[row]);
            sources.extend_from_slice(residuals);
            residuals.fill(window.field.zero());
        }

        reveal(&mut sources);
        let mut all = self.residuals.view_mut();
        apply(
            &window,
            matrix,
            Matrix::new(sources, columns.len(), width),
            all.block_mut(0..rows.len(), range),
            self.meter,
        )
    }
}
