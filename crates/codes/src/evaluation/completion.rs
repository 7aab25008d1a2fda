//! Filling in erasures on a whole grid, line by line.
//!
//! Along an axis a codeword is a Reed–Solomon word, so a line with enough symbols gives its others. That may
//! give enough to lines in another direction.

use alloc::collections::BTreeMap;
use alloc::vec;
use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Matrix, Scalar, Scratch, pick};
use lexgame_ideal::quotient::Lattice;
use lexgame_job::{parallel, times};
use lexgame_poly::Term;
use lexgame_poly::univariate::{Line, LineTransfer, Way};

use crate::words::{Word, survivors};

/// Fills in what the lines can, for a code whose polynomials have these terms.
///
/// If the word is no codeword's, it is still none afterwards.
pub(super) fn complete<S: Scalar>(
    field: &S::Field,
    grid: &Lattice<S>,
    terms: &[Term],
    word: &mut Word<S>,
) {
    let mut is_erased = vec![false; word.symbols.len()];
    word.erasures.iter().for_each(|&place| is_erased[place] = true);
    let (sides, mut left) = (grid.sides(), word.erasures.len());

    // The axes that have been tried since the last change.
    let mut tried = 0;
    for (place, axis) in grid.axes().iter().enumerate().rev().cycle() {
        if left == 0 || tried == sides.len() {
            break;
        }
        let needed =
            terms.iter().map(|term| term.exponent(axis.variable) as usize + 1).max().unwrap_or(0);
        let lines = Lines { grid, side: sides[place], stride: sides[place + 1..].iter().product() };
        let groups = if needed < lines.side {
            lines.by_erasures(&is_erased, needed)
        } else {
            BTreeMap::new()
        };

        let cost = parallel::cost::<S>(times([64, groups.len(), lines.side]));
        let found = parallel::map(&groups, cost, |(erased, starts)| {
            let symbol =
                |node: usize, start: &usize| word.symbols[lines.point(*start, node)].clone();
            of_lines(field, (&axis.line, needed), erased, &|node| {
                starts.iter().map(|start| symbol(node, start)).collect()
            })
        });
        for ((erased, starts), table) in groups.iter().zip(found) {
            for (&node, row) in erased.iter().zip(table.iter()) {
                for (point, symbol) in starts.iter().map(|&start| lines.point(start, node)).zip(row)
                {
                    (word.symbols[point], is_erased[point]) = (symbol.clone(), false);
                }
            }
            left -= erased.len() * starts.len();
        }
        tried = if groups.is_empty() { tried + 1 } else { 1 };
    }
    word.erasures.retain(|&place| is_erased[place]);
}

/// The lines along one axis. Each goes by its first cell.
struct Lines<'a, S> {
    grid: &'a Lattice<S>,
    side: usize,
    stride: usize,
}

impl<S: Scalar> Lines<'_, S> {
    fn point(&self, start: usize, node: usize) -> usize {
        let cell = start + node * self.stride;
        self.grid.points().map_or(cell, |points| points[cell])
    }

    /// For each list of erased nodes that leaves so many symbols, the lines that have it.
    fn by_erasures(&self, is_erased: &[bool], needed: usize) -> BTreeMap<Vec<usize>, Vec<usize>> {
        let mut groups: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for block in (0..is_erased.len()).step_by(self.side * self.stride) {
            for start in block..block + self.stride {
                let erased = Vec::from_iter(
                    (0..self.side).filter(|&node| is_erased[self.point(start, node)]),
                );
                if (1..=self.side - needed).contains(&erased.len()) {
                    groups.entry(erased).or_default().push(start);
                }
            }
        }
        groups
    }
}

/// The rows of some erased nodes, from those of the others. Each column is a line.
fn of_lines<S: Scalar>(
    field: &S::Field,
    (line, needed): (&Line<S>, usize),
    erased: &[usize],
    row: &dyn Fn(usize) -> Scratch<S>,
) -> Matrix<S> {
    /// From this length on, the holes of a coset cost less to prepare than a matrix does.
    const LONG: usize = 64;

    let mut known = survivors(line.nodes().len(), erased);
    let is_on_coset = known.len() >= LONG && line.coset(field).is_some();
    known.truncate(if is_on_coset { known.len() } else { needed });
    let (source, target) =
        (line.select(field, &known), Line::of_distinct(pick(line.nodes(), erased)));
    let transfer = LineTransfer::new(field, source, target);

    let width = row(0).len();
    let values = Matrix::from_rows(width, known.into_iter().map(row));
    let way = if is_on_coset && transfer.ways().contains(&Way::Holes) {
        Way::Holes
    } else {
        transfer.choose(width)
    };
    let mut out = Matrix::filled(field.zero(), erased.len(), width);
    transfer.apply(way, values.view(), out.view_mut());
    out
}
