//! Tables on a grid, one axis at a time. The other axes are then columns.

use lexgame_field::{Arithmetic, MatrixMut, MatrixRef, Scalar, Scratch};
use lexgame_job::{parallel, times};
use lexgame_poly::univariate::Line;
use lexgame_quotient::{Error, Lattice};

/// What a line does to a table in place.
pub(crate) type InPlace<S> = fn(&Line<S>, &<S as Scalar>::Field, MatrixMut<'_, S>);

/// A table whose rows are the cells of a grid, as one axis sees it: blocks with a row for each node.
#[derive(Clone, Copy)]
pub(crate) struct Blocks {
    /// One for each choice of nodes on the slower axes.
    pub(crate) count: usize,
    /// The table's own, for each choice on the faster ones.
    pub(crate) columns: usize,
}

impl Blocks {
    pub(crate) fn of(sides: &[usize], axis: usize, width: usize) -> Self {
        let faster: usize = sides[axis + 1..].iter().product();
        Self { count: sides[..axis].iter().product(), columns: times([faster, width]) }
    }

    /// So many blocks of some rows are worked on as one, side by side, so that they fill the vectors.
    pub(crate) fn together(self, rows: usize) -> usize {
        /// A block needs no company if it has so many columns, or entries.
        const WIDE: usize = 64;
        const LARGE: usize = 1 << 13;

        let entries = times([rows.max(1), self.columns.max(1)]);
        if self.columns >= WIDE { 1 } else { (LARGE / entries).clamp(1, self.count.max(1)) }
    }

    /// About the most scalars that the work takes, given what a table of some columns does.
    pub(crate) fn scratch(self, rows: usize, of_table: impl Fn(usize) -> usize) -> usize {
        let columns = self.columns * self.together(rows);
        let copies = if columns > self.columns { 2 * rows * columns } else { 0 };
        times([
            self.count.min(parallel::threads(usize::MAX)),
            copies.saturating_add(of_table(columns)),
        ])
    }

    /// The cost of the work on all of them.
    pub(crate) fn cost<S>(self, rows: usize) -> usize {
        parallel::cost::<S>(times([4, self.count, rows, self.columns]))
    }

    /// A copy of consecutive blocks of so many rows, side by side.
    pub(crate) fn side_by_side<S: Scalar>(self, blocks: &[S], rows: usize) -> Scratch<S> {
        let mut copy = Scratch::of(blocks);
        self.transpose(blocks, blocks.len() / (rows * self.columns), &mut copy);
        copy
    }

    /// Writes the transpose of a matrix with so many rows, whose entries are the rows of blocks.
    pub(crate) fn transpose<S: Scalar>(self, matrix: &[S], height: usize, transpose: &mut [S]) {
        let (len, step) = (matrix.len() / height, height * self.columns);
        for (i, row) in matrix.chunks(len).enumerate() {
            for j in 0..self.columns {
                let (mut from, mut to) = (j, i * self.columns + j);
                while from < len {
                    transpose[to].clone_from(&row[from]);
                    (from, to) = (from + self.columns, to + step);
                }
            }
        }
    }
}

/// Interpolates or evaluates along each axis in turn. The rows of the table are the cells.
pub(crate) fn along_axes<S: Scalar>(
    field: &S::Field,
    lattice: &Lattice<S>,
    table: MatrixMut<'_, S>,
    step: InPlace<S>,
) {
    let (sides, width) = (lattice.sides(), table.columns());
    if let [axis] = lattice.axes() {
        return step(&axis.line, field, table);
    }
    table.with_entries(|entries| {
        for (place, axis) in
            lattice.axes().iter().enumerate().filter(|&(place, _)| sides[place] > 1)
        {
            let (blocks, rows) = (Blocks::of(&sides, place, width), sides[place]);
            let batches =
                entries.chunks_mut((blocks.together(rows) * rows * blocks.columns).max(1));
            parallel::for_each(batches, blocks.cost::<S>(rows), |batch| {
                let columns = batch.len() / rows;
                if columns == blocks.columns {
                    return step(&axis.line, field, MatrixMut::new(batch, rows, columns));
                }
                let mut copy = blocks.side_by_side(batch, rows);
                step(&axis.line, field, MatrixMut::new(&mut copy, rows, columns));
                blocks.transpose(&copy, rows, batch);
            });
        }
    });
}

/// About the most scalars that [`along_axes`] takes beside a table of so many columns.
pub(crate) fn scratch<S: Scalar>(field: &S::Field, lattice: &Lattice<S>, width: usize) -> usize {
    let sides = lattice.sides();
    let of_axis = |place: usize| {
        let line = &lattice.axes()[place].line;
        Blocks::of(&sides, place, width)
            .scratch(sides[place], |columns| line.scratch(field, columns))
    };
    (0..sides.len()).map(of_axis).max().unwrap_or(0)
}

pub(crate) fn check_length(expected: usize, found: usize) -> Result<(), Error> {
    if found == expected { Ok(()) } else { Err(Error::WrongLength { expected, found }) }
}

/// Checks that a table has so many rows, and is over the field.
pub(crate) fn check<S: Scalar>(
    field: &S::Field,
    rows: usize,
    table: MatrixRef<'_, S>,
) -> Result<(), Error> {
    /// The entries that a thread checks at a time.
    const SHARE: usize = 1 << 16;

    check_length(rows, table.rows())?;
    field.vet(&[])?;
    let Some(entries) = table.entries() else {
        return Ok(table.iter().try_for_each(|row| field.vet(row))?);
    };
    let verdicts =
        parallel::map(entries.chunks(SHARE), entries.len() / 8, |share| field.vet(share));
    Ok(verdicts.into_iter().collect::<Result<(), _>>()?)
}
