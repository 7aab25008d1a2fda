//! A transfer between two grids: that of each variable in turn.

use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Control, MatrixMut, MatrixRef, Scalar, Scratch};
use lexgame_job::{parallel, times};
use lexgame_poly::univariate::{LineTransfer, Way};
use lexgame_quotient::{Error, Lattice};

use crate::tables::Blocks;

#[derive(Debug)]
pub(super) struct Grids<S: Scalar> {
    /// In the order of the source's axes, which the cells of both grids then have.
    axes: Vec<LineTransfer<S>>,
    /// The point in each cell of the two grids, unless that is the cell's own number.
    points: [Option<Vec<usize>>; 2],
}

/// The turn of one axis.
struct Stage<'a, S: Scalar> {
    line: &'a LineTransfer<S>,
    way: Way,
    blocks: Blocks,
    /// The rows of a block, before and after.
    rows: [usize; 2],
}

impl<S: Scalar> Grids<S> {
    pub(super) fn new(field: &S::Field, from: &Lattice<S>, to: &Lattice<S>) -> Self {
        let variables = Vec::from_iter(from.axes().iter().map(|axis| axis.variable));
        let mut axes = Vec::new();
        for source in from.axes() {
            let target = to.axes().iter().find(|axis| axis.variable == source.variable);
            let target = target.expect("both grids have an axis for each variable");
            axes.push(LineTransfer::new(field, source.line.clone(), target.line.clone()));
        }
        Self { axes, points: [from.points().map(Vec::from), to.points_along(&variables)] }
    }

    /// The transfer, if the grids are lines.
    #[cfg(feature = "ark-ec")]
    pub(super) fn as_line(&self) -> Option<&LineTransfer<S>> {
        self.axes.first().filter(|_| self.axes.len() == 1)
    }

    pub(super) fn apply(
        &self,
        (field, control): (&S::Field, &Control),
        values: MatrixRef<'_, S>,
        mut out: MatrixMut<'_, S>,
    ) -> Result<(), Error> {
        let width = values.columns();
        if let [line] = &self.axes[..] {
            let way = line.choose(width);
            control.admit::<S>(line.scratch(way, width), 1)?;
            line.apply(way, values, out);
            return Ok(());
        }

        let stages = self.stages(width);
        let (last, earlier) = stages.split_last().expect("a grid has an axis");
        let most = stages.iter().map(Stage::scratch).max().unwrap_or(0);
        control.admit::<S>(most, 1)?;

        // The table so far, unless the caller's own will do.
        let mut table = None;
        if self.points[0].is_some() || values.entries().is_none() {
            let mut cells = Scratch::filled(field.zero(), values.rows() * width);
            let point = |cell: usize| self.points[0].as_ref().map_or(cell, |points| points[cell]);
            let pairs = (0..values.rows()).map(|cell| (cell, point(cell)));
            MatrixMut::new(&mut cells, values.rows(), width).copy_rows(values, pairs);
            table = Some(cells);
        }
        let own = values.entries().unwrap_or_default();
        for (done, stage) in earlier.iter().enumerate() {
            let mut next = Scratch::filled(field.zero(), stage.entries(1));
            stage.run(field, table.as_deref().unwrap_or(own), &mut next);
            table = Some(next);
            control.report(done + 1, stages.len())?;
        }
        out.reborrow().with_entries(|out| last.run(field, table.as_deref().unwrap_or(own), out));
        self.points[1].iter().for_each(|points| out.scatter_rows(points));
        Ok(())
    }

    /// The axes that shrink the table most go first. Among equals the fastest does, whose blocks are narrow.
    fn stages(&self, width: usize) -> Vec<Stage<'_, S>> {
        let rows = |axis: usize| self.axes[axis].lines().map(|line| line.nodes().len());
        let growth = |axis: usize| rows(axis)[1] as f64 / rows(axis)[0] as f64;
        let mut order = Vec::from_iter((0..self.axes.len()).rev());
        order.sort_by(|&a, &b| growth(a).total_cmp(&growth(b)));

        let mut sides = Vec::from_iter((0..self.axes.len()).map(|axis| rows(axis)[0]));
        let stage = |axis: usize| {
            let (line, blocks, rows) =
                (&self.axes[axis], Blocks::of(&sides, axis, width), rows(axis));
            sides[axis] = rows[1];
            Stage { line, way: line.choose(times([blocks.count, blocks.columns])), blocks, rows }
        };
        order.into_iter().map(stage).collect()
    }
}

impl<S: Scalar> Stage<'_, S> {
    /// Those of the table before, or after.
    fn entries(&self, side: usize) -> usize {
        times([self.blocks.count, self.rows[side], self.blocks.columns])
    }

    fn scratch(&self) -> usize {
        let work =
            self.blocks.scratch(self.longer(), |columns| self.line.scratch(self.way, columns));
        work.saturating_add(self.entries(0)).saturating_add(self.entries(1))
    }

    fn longer(&self) -> usize {
        self.rows[0].max(self.rows[1])
    }

    fn run(&self, field: &S::Field, before: &[S], after: &mut [S]) {
        let (blocks, [from, to]) = (self.blocks, self.rows);
        let columns = blocks.together(self.longer()) * blocks.columns;
        let batches = before.chunks(from * columns).zip(after.chunks_mut(to * columns));
        parallel::for_each(batches, blocks.cost::<S>(self.longer()), |(before, after)| {
            let columns = before.len() / from;
            let apply = |before: &[S], after: &mut [S]| {
                self.line.apply(
                    self.way,
                    MatrixRef::new(before, from, columns),
                    MatrixMut::new(after, to, columns),
                );
            };
            if columns == blocks.columns {
                return apply(before, after);
            }
            let mut side_by_side = Scratch::filled(field.zero(), after.len());
            apply(&blocks.side_by_side(before, from), &mut side_by_side);
            blocks.transpose(&side_by_side, to, after);
        });
    }
}
