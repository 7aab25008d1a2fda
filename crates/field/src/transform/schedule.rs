//! The order in which the layers of a transform run, for every field and both kinds of transform.
//!
//! The blocks form a binary tree, in which each has one factor. A block lies in one piece whatever the
//! width of the table, so the schedule sees only a list of words. It goes depth first, and finishes a
//! block while that is in a cache. A longer one takes several layers on each *strip* across its parts.

use alloc::vec::Vec;

use lexgame_job::{checkpoint, parallel, times};

use super::pass::{Blocks, Direction, Pass};
use crate::MatrixMut;

/// So many bytes stay in the first cache, and in the second.
const NEAR: usize = 1 << 15;
const FAR: usize = 1 << 19;
/// The layers that a strip takes, and the bytes of each of its rows.
const STRIP_LAYERS: u32 = 4;
const STRIP_BYTES: usize = 1 << 13;

/// A block of the tree.
#[derive(Clone, Copy, Default)]
pub(crate) struct Node {
    pub(crate) depth: u32,
    pub(crate) index: usize,
}

impl Node {
    /// One of the blocks so many layers below.
    fn below(self, layers: u32, i: usize) -> Self {
        Self { depth: self.depth + layers, index: (self.index << layers) + i }
    }
}

/// Work on a block, while it is in the cache.
pub(crate) type OnBlock<'a, W> = &'a (dyn Fn(&mut [W]) + Sync);

pub(crate) struct Schedule<'a, W> {
    pub(crate) direction: Direction,
    /// For each depth, the place of its first factor. With none, all depths share one list.
    pub(crate) starts: &'a [usize],
    /// A pass has two layers only if its parts are so long.
    pub(crate) fuses_from: usize,
    pub(crate) butterflies: &'a (dyn Fn(Pass<'_, W>) + Sync),
}

impl<W: Send> Schedule<'_, W> {
    /// Splits a block down so many layers, or joins it up from there.
    pub(crate) fn run(&self, block: &mut [W], node: Node, layers: u32) {
        self.run_after(&|_| {}, block, node, layers);
    }

    /// The same, with some work on each piece of the block just before the lowest layers.
    pub(crate) fn run_after(&self, work: OnBlock<'_, W>, block: &mut [W], node: Node, layers: u32) {
        let cost = parallel::cost::<W>(times([block.len(), layers as usize]) / 4);
        let bytes = size_of_val(block);
        if bytes <= NEAR || layers == 0 {
            checkpoint(cost);
            work(block);
            return self.in_a_row(block, node, layers);
        }

        let top = layers.min(if bytes > FAR { STRIP_LAYERS } else { 2 });
        if self.direction == Direction::Split {
            self.across(block, node, top);
        }
        let children = block.chunks_mut(block.len() >> top).enumerate();
        parallel::for_each(children, cost, |(i, child)| {
            self.run_after(work, child, node.below(top, i), layers - top);
        });
        if self.direction == Direction::Join {
            self.across(block, node, top);
        }
    }

    /// The top layers of a block.
    fn across(&self, block: &mut [W], node: Node, layers: u32) {
        let cost = parallel::cost::<W>(times([block.len(), layers as usize]) / 4);
        if size_of_val(block) <= FAR && parallel::threads(cost) == 1 {
            return self.in_a_row(block, node, layers);
        }
        let parts = MatrixMut::new(block, 1 << layers, block.len() >> layers);
        let strips = parts.into_column_chunks(STRIP_BYTES.div_ceil(size_of::<W>()));
        parallel::for_each(strips, cost, |strip| self.on_strip(strip, node, layers));
    }

    fn in_a_row(&self, block: &mut [W], node: Node, layers: u32) {
        let len = block.len();
        for (above, layers) in self.passes(layers, |above| len >> above) {
            let (first, part) = (node.below(above, 0), len >> (above + layers));
            self.pass(first, layers, part, Blocks::InARow(block));
        }
    }

    fn on_strip(&self, mut rows: Vec<&mut [W]>, node: Node, layers: u32) {
        let (count, len) = (rows.len(), rows[0].len());
        for (above, layers) in self.passes(layers, |_| len) {
            let apart = count >> (above + layers);
            for (i, block) in rows.chunks_mut(count >> above).enumerate() {
                for row in 0..apart {
                    let mut parts = block[row..].iter_mut().step_by(apart);
                    let parts = core::array::from_fn(|_| parts.next().map_or(&mut [][..], |p| p));
                    self.pass(node.below(above, i), layers, len, Blocks::Apart(parts));
                }
            }
        }
    }

    /// The layers above each pass and in it, given the length of the parts below so many layers.
    fn passes(&self, layers: u32, part: impl Fn(u32) -> usize) -> impl Iterator<Item = (u32, u32)> {
        let long = (1..=layers).take_while(|&below| part(below) >= self.fuses_from).count() as u32;
        let (odd, pairs, direction) = (long % 2, long / 2, self.direction);
        let count = layers - pairs;
        (0..count).map(move |i| {
            let i = if direction == Direction::Split { i } else { count - 1 - i };
            let earlier_pairs = i.saturating_sub(odd).min(pairs);
            (i + earlier_pairs, if (odd..odd + pairs).contains(&i) { 2 } else { 1 })
        })
    }

    fn pass(&self, first: Node, layers: u32, part: usize, blocks: Blocks<'_, W>) {
        let place = |node: Node| self.starts.get(node.depth as usize).unwrap_or(&0) + node.index;
        let places = [place(first), place(first.below(1, 0))];
        (self.butterflies)(Pass { direction: self.direction, layers, part, places, blocks });
    }
}
