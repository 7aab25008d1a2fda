//! The transform on the points `g·ωⁱ`, in their own order.
//!
//! A remainder modulo `x²ʰ − w²` splits into those modulo `xʰ − w` and `xʰ + w`. That leaves the values
//! with the bits of their places backwards, so the rows then trade places.
//!
//! The rows of a narrow table do not fill a vector, so its splitting stops t layers early. Block (a, m),
//! for t bits of a, is then a polynomial r with 2ᵗ coefficients, whose points are those of block (0, m)
//! times `ωᵃ′`, where a′ is a backwards. So the `r(ωᵃ′·x)` for one m are the columns of a wide table,
//! which takes the last layers of block (0, m). Its rows are runs of values in their order.

use alloc::boxed::Box;
use alloc::vec::Vec;

use lexgame_job::{parallel, times};
use once_cell::race::OnceBox;

use super::network::{Group, Network, Prepare};
use super::pass::Direction;
use super::reversal::{self, Tiles, reversed};
use super::schedule::Node;
use super::steps::{Algorithm, Step};
use crate::rows::repeat_rows;
use crate::{Arithmetic, MatrixMut, Scalar, Scratch, powers, scale_rows};

pub(super) struct Roots<S: Scalar> {
    field: S::Field,
    prepare: Prepare<S>,
    offset: S,
    root: S,
    /// The order of the root is 2 to this power.
    bits: u32,
    /// For each direction, one for each narrow width and one for all the others.
    kept: Vec<OnceBox<Prepared<S>>>,
}

struct Prepared<S> {
    network: Network<S>,
    /// The t.
    tile_bits: u32,
    /// In row c of a tile, each `ωᵃ′ᶜ`. For joining, their inverses over the order.
    twists: Vec<S>,
}

impl<S: Scalar> Roots<S> {
    /// A table with fewer columns is narrow, and its tiles have about so many.
    const NARROW: usize = if size_of::<S>() <= 8 { 16 } else { 8 };
    const TILE_COLUMNS: usize = if size_of::<S>() <= 8 { 64 } else { 16 };

    pub(super) fn new(
        field: (&S::Field, Prepare<S>),
        [offset, root]: [S; 2],
        order: usize,
    ) -> Self {
        assert!(order.is_power_of_two());
        let kept = Vec::from_iter((0..2 * Self::NARROW).map(|_| OnceBox::new()));
        Self { field: field.0.clone(), prepare: field.1, offset, root, bits: order.ilog2(), kept }
    }

    fn evaluate(&self, table: &mut [S], width: usize, terms: usize) {
        let prepared = self.prepared(Direction::Split, width);
        let (schedule, tile_bits) =
            (prepared.network.schedule(Direction::Split), prepared.tile_bits);

        // A short polynomial is its own remainder in the first layers.
        let rows = repeat_rows(&self.field, table, width, terms, 1 << tile_bits);
        let (depth, layers) = (self.bits - rows.ilog2(), rows.ilog2() - tile_bits);
        let cost = self.cost(table);
        parallel::for_each(table.chunks_mut(rows * width).enumerate(), cost, |(index, block)| {
            schedule.run(block, Node { depth, index }, layers);
        });
        self.reorder(table, prepared, Direction::Split);
    }

    fn interpolate(&self, table: &mut [S], width: usize) {
        let prepared = self.prepared(Direction::Join, width);
        self.reorder(table, prepared, Direction::Join);

        let divide_by_order = |block: &mut [S]| {
            if prepared.tile_bits == 0 {
                self.field.scale(block, &prepared.twists[0]);
            }
        };
        let schedule = prepared.network.schedule(Direction::Join);
        schedule.run_after(
            &divide_by_order,
            table,
            Node::default(),
            self.bits - prepared.tile_bits,
        );
    }

    /// Between the blocks where the splitting stops and the values in their order.
    fn reorder(&self, table: &mut [S], prepared: &Prepared<S>, direction: Direction) {
        let bits = [prepared.tile_bits, self.bits - 2 * prepared.tile_bits];
        reversal::in_jobs(table, bits, self.cost(table) / 2, &|mut tiles| {
            if prepared.tile_bits == 0 {
                return tiles.pairs().for_each(|pair| tiles.swap(pair));
            }
            let tile = || Scratch::filled(self.field.zero(), prepared.twists.len());
            let mut copies = [tile(), tile()];
            for pair in tiles.pairs() {
                let pair = &pair[usize::from(pair[0] == pair[1])..];
                for (&m, copy) in pair.iter().zip(&mut copies) {
                    self.read_tile(&mut tiles, m, copy, (prepared, direction));
                }
                for (&m, copy) in pair.iter().rev().zip(&mut copies) {
                    write_tile(&mut tiles, m, copy, (prepared.tile_bits, direction));
                }
            }
        });
    }

    /// Copies a tile, and takes it through the last layers.
    fn read_tile(
        &self,
        tiles: &mut Tiles<'_, S>,
        m: usize,
        copy: &mut [S],
        (prepared, direction): (&Prepared<S>, Direction),
    ) {
        let (t, schedule) = (prepared.tile_bits, prepared.network.schedule(direction));
        let (depth, len) = (self.bits - t, copy.len() >> t);
        if direction == Direction::Split {
            for a in 0..1 << t {
                let block = tiles.segment(reversed(a, t), m);
                along_column(copy, a, block, t, |entry, source| entry.clone_from(source));
            }
            self.field.multiply_entries(copy, &prepared.twists);
            schedule.run(copy, Node { depth, index: m }, t);
        } else {
            for (i, row) in copy.chunks_mut(len).enumerate() {
                row.clone_from_slice(tiles.segment(reversed(i, t), m));
            }
            schedule.run(copy, Node { depth, index: reversed(m, depth - t) }, t);
            self.field.multiply_entries(copy, &prepared.twists);
        }
    }

    fn prepared(&self, direction: Direction, width: usize) -> &Prepared<S> {
        let place = 2 * (width.min(Self::NARROW) - 1) + usize::from(direction == Direction::Join);
        self.kept[place].get_or_init(|| {
            let field = &self.field;
            let inverse = |a: &S| field.inverse(a).expect("the points and the order are units");
            let [offset, root, scale] = match direction {
                Direction::Split => [self.offset.clone(), self.root.clone(), field.one()],
                Direction::Join => {
                    [&self.offset, &self.root, &field.natural(1 << self.bits)].map(inverse)
                }
            };
            let wanted = Self::TILE_COLUMNS.div_ceil(width).next_power_of_two().ilog2();
            let tile_bits = if width < Self::NARROW { wanted.min(self.bits / 2) } else { 0 };

            let mut twists = Vec::new();
            for ratio in powers(field, field.one(), &root, 1 << tile_bits) {
                for twist in powers(field, scale.clone(), &ratio, 1 << tile_bits) {
                    twists.extend(core::iter::repeat_n(twist, width.min(Self::NARROW)));
                }
            }
            Box::new(Prepared { network: self.network(offset, root, tile_bits), tile_bits, twists })
        })
    }

    /// Block b has the factor `gʰ·ωᵇ′`, where it splits into halves of h rows, and b′ is b backwards.
    fn network(&self, offset: S, root: S, tile_bits: u32) -> Network<S> {
        let (field, stop) = (&self.field, self.bits - tile_bits);
        let mut shared = Vec::from([field.one()]);
        for doubling in 2..=stop {
            let known = shared.len();
            shared.extend_from_within(..);
            field.scale(&mut shared[known..], &field.pow(&root, 1 << (self.bits - doubling)));
        }
        if offset == field.one() {
            return Network::new((field, self.prepare), Group::Roots, shared, Vec::new());
        }

        let (mut factors, mut starts) = (Vec::new(), Vec::new());
        for depth in 0..self.bits {
            let (start, power) = (factors.len(), field.pow(&offset, 1 << (self.bits - 1 - depth)));
            let blocks = 1 << if depth < stop { depth } else { depth - tile_bits };
            factors.extend_from_slice(&shared[..blocks]);
            field.scale(&mut factors[start..], &power);
            starts.push(start);
        }
        Network::new((field, self.prepare), Group::Roots, factors, starts)
    }

    fn cost(&self, table: &[S]) -> usize {
        parallel::cost::<S>(times([table.len(), self.bits as usize]) / 4)
    }
}

impl<S: Scalar> Algorithm<S> for Roots<S> {
    fn run(&self, step: Step, table: &mut [S], width: usize) {
        match step {
            Step::Evaluate { terms } => self.evaluate(table, width, terms),
            Step::Interpolate => self.interpolate(table, width),
            Step::Differentiate => {
                let exponents = crate::naturals(&self.field, 1 << self.bits);
                scale_rows(&self.field, MatrixMut::new(table, exponents.len(), width), &exponents);
            }
            Step::ToPowers | Step::FromPowers => {}
        }
    }
}

/// The reverse of reading a tile for the other direction.
fn write_tile<S: Clone>(
    tiles: &mut Tiles<'_, S>,
    m: usize,
    copy: &mut [S],
    (t, direction): (u32, Direction),
) {
    let len = copy.len() >> t;
    for a in 0..1 << t {
        let segment = tiles.segment(reversed(a, t), m);
        match direction {
            Direction::Split => segment.clone_from_slice(&copy[a * len..][..len]),
            Direction::Join => along_column(copy, a, segment, t, |entry, to| to.clone_from(entry)),
        }
    }
}

/// Visits a block of 2ᵗ rows together with its place as column a of a tile.
#[inline]
fn along_column<S>(
    tile: &mut [S],
    a: usize,
    block: &mut [S],
    t: u32,
    visit: impl Fn(&mut S, &mut S),
) {
    let (len, width) = (block.len(), block.len() >> t);
    for j in 0..width {
        let (mut in_tile, mut in_block) = (a * width + j, j);
        while in_block < len {
            visit(&mut tile[in_tile], &mut block[in_block]);
            (in_tile, in_block) = (in_tile + len, in_block + width);
        }
    }
}
