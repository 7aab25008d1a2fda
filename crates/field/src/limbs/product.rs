//! The matrix product, as one product of floats for each prime of a residue system.
//!
//! A *line* is a row of A or a column of B, and each entry of the result pairs a line of one with
//! a line of the other. The factor with fewer lines is *kept*: its residues are made once, and
//! shared. The other is *streamed*, with its lines across the lanes, so thin shapes fill them too.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use lexgame_job::{parallel, times};

use super::digits::Stage;
use super::residues::{ResidueSystem, Side, enough_primes};
use super::strip::{self, MAX_WIDTH, Strip, TILE_ROWS};
use super::{LimbKernels, LimbModulus};
use crate::backend::{Lanes, with_lanes};
use crate::word::is_prime;
use crate::{MatrixMut, MatrixRef, Scratch};

/// The primes are the largest below this, so a residue is at most 2²² − 5 in size.
const PRIME_BOUND: u64 = 1 << 23;
/// So many products of residues, and one earlier residue, sum to less than 2⁵³ − 2³².
pub(super) const UNREDUCED: usize = 512;
/// The residue system holds a sum of so many products. A deeper product takes several passes.
pub(super) const MAX_DEPTH: usize = 2048;
/// The most residues of the kept factor at one time: 16 MiB, about the size of a last cache.
pub(super) const KEPT_RESIDUES: usize = 1 << 21;
/// The most strips of streamed lines that share one reading of the kept factor.
const MAX_PANELS: usize = 6;

/// The bytes of the streamed residues in a product of this depth, modulo a prime of so many bits.
pub(crate) fn product_scratch(bits: usize, depth: usize) -> usize {
    let primes = (2 * bits + MAX_DEPTH.ilog2() as usize).div_ceil(PRIME_BOUND.ilog2() as usize);
    let strips = parallel::threads(usize::MAX) * MAX_PANELS * primes * depth.min(MAX_DEPTH);
    strips * size_of::<[f64; MAX_WIDTH]>()
}

/// A block of one factor, as lines.
#[derive(Clone, Copy)]
struct Lines<'a> {
    limbs: &'a [u64],
    count: usize,
    depth: usize,
    /// The limbs from one line to the next, and from one entry of a line to the next.
    line_step: usize,
    depth_step: usize,
}

impl<'a> Lines<'a> {
    fn rows(matrix: MatrixRef<'a, u64>, stride: usize) -> Self {
        let (count, depth) = (matrix.rows(), matrix.columns() / stride);
        Self {
            limbs: matrix.entries,
            count,
            depth,
            line_step: matrix.shape.stride,
            depth_step: stride,
        }
    }

    fn transposed(self) -> Self {
        let Self { limbs, count, depth, line_step, depth_step } = self;
        Self { limbs, count: depth, depth: count, line_step: depth_step, depth_step: line_step }
    }

    /// The ranges may reach past the end.
    fn block(self, lines: Range<usize>, depth: Range<usize>) -> Self {
        let start = lines.start * self.line_step + depth.start * self.depth_step;
        let count = lines.end.min(self.count) - lines.start;
        let depth = depth.end.min(self.depth) - depth.start;
        Self { limbs: &self.limbs[start..], count, depth, ..self }
    }

    /// Entry k of each line from `first` on.
    #[inline(always)]
    fn across(self, first: usize, k: usize, most: usize) -> impl Iterator<Item = &'a [u64]> {
        (first..self.count.min(first + most))
            .map(move |line| &self.limbs[line * self.line_step + k * self.depth_step..])
    }
}

/// The entries of the result that some streamed lines take part in.
struct Target<'a> {
    rows: Vec<&'a mut [u64]>,
    streams_rows: bool,
    stride: usize,
}

impl LimbModulus {
    fn matrix_system(&self) -> &ResidueSystem {
        self.for_matrices.get_or_init(|| {
            let candidates = (1..PRIME_BOUND).rev().filter(|&n| is_prime(n));
            let primes = enough_primes(self, MAX_DEPTH, candidates).expect("there are 564,163");
            Box::new(ResidueSystem::new(self, &primes, |_| 1))
        })
    }
}

impl LimbKernels<'_> {
    /// Sets `c += a·b`, for matrices that are not empty.
    pub(crate) fn add_product(
        self,
        mut c: MatrixMut<'_, u64>,
        a: MatrixRef<'_, u64>,
        b: MatrixRef<'_, u64>,
    ) {
        let (stride, system) = (self.modulus.stride, self.modulus.matrix_system());
        let (rows, columns) = (Lines::rows(a, stride), Lines::rows(b, stride).transposed());
        let streams_rows = rows.count > columns.count;
        let (kept, streamed) = if streams_rows { (columns, rows) } else { (rows, columns) };

        let depth = kept.depth.min(MAX_DEPTH);
        let blocks = times([kept.count, depth, system.primes.len()]).div_ceil(KEPT_RESIDUES);
        let most_kept = kept.count.div_ceil(blocks).next_multiple_of(TILE_ROWS);
        for first in (0..kept.count).step_by(most_kept) {
            let lines = first..kept.count.min(first + most_kept);
            for start in (0..kept.depth).step_by(depth) {
                let pass = Pass {
                    kernels: self,
                    system,
                    kept: kept.block(lines.clone(), start..start + depth),
                    streamed: streamed.block(0..streamed.count, start..start + depth),
                    streams_rows,
                };
                pass.run(if streams_rows {
                    c.block_mut(0..streamed.count, lines.start * stride..lines.end * stride)
                } else {
                    c.block_mut(lines.clone(), 0..streamed.count * stride)
                });
            }
        }
    }
}

/// The product of one block of the kept factor with the streamed one.
struct Pass<'a> {
    kernels: LimbKernels<'a>,
    system: &'a ResidueSystem,
    kept: Lines<'a>,
    streamed: Lines<'a>,
    streams_rows: bool,
}

impl Pass<'_> {
    fn run(&self, c: MatrixMut<'_, u64>) {
        /// Each share has its own scratch memory, so there are only enough to even out the load.
        const SHARES_PER_THREAD: usize = 4;
        /// Going to or from residues costs about as much as this many products of them.
        const CONVERSION: usize = 16;

        let (backend, stride) = (self.kernels.backend, self.kernels.modulus.stride);
        let line_cost = self.system.primes.len() * self.kept.depth / 4;
        let kept = parallel::map(
            (0..self.kept.count).step_by(TILE_ROWS),
            times([line_cost, self.kept.count, CONVERSION]) / 8,
            |first| with_lanes!(backend, |lanes| self.kept_residues(lanes, first)),
        );

        let cost = times([line_cost, self.streamed.count, self.kept.count + CONVERSION]) / 8;
        let threads = parallel::threads(cost);
        let shares = if threads == 1 { 1 } else { SHARES_PER_THREAD * threads };
        let share = self.streamed.count.div_ceil(shares).next_multiple_of(MAX_WIDTH);
        let targets: Vec<Vec<&mut [u64]>> = if self.streams_rows {
            c.into_chunks(share).map(|rows| rows.into_rows().collect()).collect()
        } else {
            c.into_column_chunks(share * stride)
        };
        parallel::for_each(targets.into_iter().enumerate(), cost, |(i, rows)| {
            let lines = self.streamed.block(i * share..(i + 1) * share, 0..self.streamed.depth);
            let mut target = Target { rows, streams_rows: self.streams_rows, stride };
            with_lanes!(backend, |lanes| self.stream(lanes, &kept, lines, &mut target));
        });
    }

    /// The residues of a tile's lines: by prime, then by line, each line in whole strips.
    #[inline(always)]
    fn kept_residues<L: Lanes>(&self, l: L, first: usize) -> Scratch<f64> {
        let (width, along) = (strip::width::<L>(), self.kept.transposed());
        let (primes, line_len) =
            (self.system.primes.len(), self.kept.depth.next_multiple_of(width));
        let mut reducer = self.system.reducer(l, self.kernels.modulus);
        let mut strips = strip::zeros(l, primes);

        let mut residues = Scratch::from(vec![0.0; primes * TILE_ROWS * line_len]);
        for (row, line) in (first..self.kept.count).take(TILE_ROWS).enumerate() {
            for k in (0..self.kept.depth).step_by(width) {
                reducer.stage.read(along.across(k, line, width));
                reducer.reduce(Side::Weighted, &mut strips, 1);
                for (i, strip) in strips.iter().enumerate() {
                    residues[(i * TILE_ROWS + row) * line_len + k..][..width]
                        .copy_from_slice(bytemuck::cast_slice(strip));
                }
            }
        }
        residues
    }

    /// Multiplies some streamed lines by all the kept ones. A *panel* is a strip of lines.
    #[inline(always)]
    fn stream<L: Lanes>(
        &self,
        l: L,
        kept: &[Scratch<f64>],
        lines: Lines<'_>,
        target: &mut Target<'_>,
    ) {
        /// Each so many kept lines leave the second cache, and call for another panel.
        const LINES_PER_PANEL: usize = 16;

        let (width, depth, primes) = (strip::width::<L>(), lines.depth, self.system.primes.len());
        let most_panels = self.kept.count.div_ceil(LINES_PER_PANEL).min(MAX_PANELS);
        let most_panels = most_panels.min(lines.count.div_ceil(width));
        // An odd step keeps the residues of one strip in different sets of the cache.
        let (panel_step, sum_step) = (depth | 1, (kept.len() * TILE_ROWS) | 1);
        let mut residues = strip::zeros(l, most_panels * primes * panel_step);
        let mut sums = strip::zeros(l, most_panels * primes * sum_step);
        let mut reducer = self.system.reducer(l, self.kernels.modulus);
        let mut space = self.system.workspace(l, self.kernels.modulus);

        for first in (0..lines.count).step_by(most_panels * width) {
            let panels = (lines.count - first).div_ceil(width).min(most_panels);
            for k in 0..depth {
                for panel in 0..panels {
                    reducer.stage.read(lines.across(first + panel * width, k, width));
                    let residues = &mut residues[panel * primes * panel_step + k..];
                    reducer.reduce(Side::Plain, residues, panel_step);
                }
            }

            for prime in 0..primes {
                for (tile, kept) in kept.iter().enumerate() {
                    for place in (0..panels).map(|panel| panel * primes + prime) {
                        let strips = &residues[place * panel_step..][..depth];
                        sums[place * sum_step + tile * TILE_ROWS..][..TILE_ROWS]
                            .copy_from_slice(&self.tile(l, prime, kept, strips));
                    }
                }
            }

            for panel in 0..panels {
                let streamed = first + panel * width..lines.count.min(first + (panel + 1) * width);
                for line in 0..self.kept.count {
                    for (prime, input) in space.inputs[..primes].iter_mut().enumerate() {
                        *input = sums[(panel * primes + prime) * sum_step + line];
                    }
                    target.load(&mut space.stage, line, streamed.clone());
                    self.system.recover(l, &mut space, true);
                    target.store(&space.stage, line, streamed.clone());
                }
            }
        }
    }

    /// The products of a tile's kept lines with a panel, modulo one prime.
    #[inline(always)]
    fn tile<L: Lanes>(
        &self,
        l: L,
        prime: usize,
        kept: &[f64],
        panel: &[Strip<L>],
    ) -> [Strip<L>; TILE_ROWS] {
        let line_len = panel.len().next_multiple_of(strip::width::<L>());
        let mut tile = [strip::splat(l, 0.0); TILE_ROWS];
        for (i, strips) in panel.chunks(UNREDUCED).enumerate() {
            let start = prime * TILE_ROWS * line_len + i * UNREDUCED;
            tile = strip::accumulate(l, tile, strip::tile_rows(kept, line_len, start), strips);
            for sum in &mut tile {
                *sum = self.system.primes[prime].reduce(l, *sum);
            }
        }
        tile
    }
}

impl Target<'_> {
    /// Stages the entries that pair one kept line with some streamed ones.
    #[inline(always)]
    fn load(&self, stage: &mut Stage, line: usize, streamed: Range<usize>) {
        let stride = self.stride;
        if self.streams_rows {
            stage.read(self.rows[streamed].iter().map(|row| &row[line * stride..]));
        } else {
            let row = &self.rows[line][streamed.start * stride..streamed.end * stride];
            stage.read(row.chunks_exact(stride));
        }
    }

    #[inline(always)]
    fn store(&mut self, stage: &Stage, line: usize, streamed: Range<usize>) {
        let stride = self.stride;
        if self.streams_rows {
            stage.write(self.rows[streamed].iter_mut().map(|row| &mut row[line * stride..]));
        } else {
            let row = &mut self.rows[line][streamed.start * stride..streamed.end * stride];
            stage.write(row.chunks_exact_mut(stride));
        }
    }
}
