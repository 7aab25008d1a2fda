//! A transfer from some shards to others, a *tile* of their bytes at a time.

use alloc::vec::Vec;
use core::ops::Range;

use lexgame_field::{
    Arithmetic, ByteLayout, Control, GaloisElement, Halt, Matrix, MatrixMut, Scratch, pick, reveal,
    revealed,
};
use lexgame_job::{checkpoint, parallel, times};
use lexgame_poly::univariate::{Line, LineTransfer, Way};

use super::layout::Layout;

/// The bytes of all the rows of a tile, which stay in the second cache, and the fewest of one row.
const TILE_BYTES: usize = 1 << 18;
const ROW_BYTES: usize = 128;

#[derive(Debug)]
pub(super) struct Mover {
    bytes: &'static ByteLayout,
    /// Its sources are those shards, and then the zeros.
    transfer: LineTransfer<GaloisElement>,
    /// If each byte is a symbol and the shards are few, the matrix that goes on them where they lie.
    matrix: Option<Matrix<GaloisElement>>,
}

/// What a thread keeps from one tile to the next: the tables of the sources and of the targets.
type Room = [Scratch<GaloisElement>; 2];

impl Mover {
    /// Takes the numbers of the shards.
    pub(super) fn new(layout: &Layout, sources: &[usize], targets: &[usize]) -> Self {
        /// Copying a shard to a table and transforming it costs as much as so many products of bytes.
        const BY_TABLE: usize = 48;

        let (bytes, own) = (layout.bytes, pick(&layout.points, sources));
        let lines = [[own, layout.zeros.clone()].concat(), pick(&layout.points, targets)];
        let [source, target] = lines.map(Line::of_distinct);
        let transfer = LineTransfer::new(bytes.field(), source, target);

        let are_few = sources.len() * targets.len() <= BY_TABLE * (sources.len() + targets.len());
        let is_matrix =
            bytes.symbol_bytes() == 1 && (are_few || transfer.choose(ROW_BYTES) == Way::Matrix);
        let matrix = is_matrix.then(|| transfer.coefficients(&Vec::from_iter(0..targets.len())));
        Self { bytes, transfer, matrix }
    }

    /// Writes the targets.
    pub(super) fn write(
        &self,
        control: &Control,
        sources: &[&[u8]],
        targets: Vec<&mut [u8]>,
    ) -> Result<(), Halt> {
        let len = sources[0].len();
        let (share, cost) = self.admit(control, len)?;
        let mut shares =
            Vec::from_iter((0..len.div_ceil(share)).map(|_| Vec::with_capacity(targets.len())));
        for target in targets {
            shares.iter_mut().zip(target.chunks_mut(share)).for_each(|(own, part)| own.push(part));
        }

        parallel::for_each(shares.into_iter().enumerate(), cost, |(i, mut parts)| {
            let (start, mut room) = (i * share, self.room(share));
            for tile in self.tiles(start..len.min(start + share)) {
                let within = tile.start - start..tile.end - start;
                let mut rows =
                    Vec::from_iter(parts.iter_mut().map(|part| &mut part[within.clone()]));
                self.on_tile(&cut(sources, &tile), &mut rows, &mut room);
            }
        });
        Ok(())
    }

    /// For a column where the targets are not what the sources make them, the differences. The columns
    /// before `start` are known to agree, and it moves up to the tile of the first that does not.
    pub(super) fn check(
        &self,
        control: &Control,
        [sources, targets]: [&[&[u8]]; 2],
        start: &mut usize,
    ) -> Result<Option<Vec<GaloisElement>>, Halt> {
        let len = sources[0].len();
        let (share, cost) = self.admit(control, len - *start)?;
        let found = parallel::map((*start..len).step_by(share), cost, |first| {
            let (mut room, width) = (self.room(share), self.tile_bytes().min(share));
            let mut expected = Scratch::filled(0u8, targets.len() * width);
            self.tiles(first..len.min(first + share)).find_map(|tile| {
                let mut rows = Vec::from_iter(expected.chunks_mut(tile.len()).take(targets.len()));
                self.on_tile(&cut(sources, &tile), &mut rows, &mut room);
                Some((tile.start, self.differences(rows, &cut(targets, &tile))?))
            })
        });
        let Some((tile, differences)) = found.into_iter().flatten().next() else { return Ok(None) };
        *start = tile;
        Ok(Some(differences))
    }

    /// Those of a column of a tile, unless they are 0 in all.
    fn differences(
        &self,
        mut expected: Vec<&mut [u8]>,
        found: &[&[u8]],
    ) -> Option<Vec<GaloisElement>> {
        let mut any_bits = 0;
        for (expected, found) in expected.iter_mut().zip(found) {
            for (byte, other) in expected.iter_mut().zip(*found) {
                *byte ^= other;
                any_bits |= *byte;
            }
        }
        revealed(any_bits != 0).then_some(())?;

        let field = self.bytes.field();
        expected.iter_mut().for_each(|differences| reveal(differences));
        let mut table =
            Matrix::filled(field.zero(), found.len(), self.bytes.columns(found[0].len()));
        self.bytes.read(&Vec::from_iter(expected.iter().map(|row| &**row)), table.view_mut());
        let column = table.iter().find_map(|row| row.iter().position(|a| !field.is_zero(a)))?;
        Some(table.view().column(column))
    }

    fn on_tile(&self, sources: &[&[u8]], targets: &mut [&mut [u8]], [before, after]: &mut Room) {
        checkpoint(times([8, sources.len() + targets.len(), sources[0].len()]));
        if let Some(matrix) = &self.matrix {
            return self.bytes.multiply(matrix.view(), sources, targets);
        }
        let ([from, to], columns) = (self.rows(), self.bytes.columns(sources[0].len()));
        let mut values = MatrixMut::new(&mut before[..from * columns], from, columns);
        let mut out = MatrixMut::new(&mut after[..to * columns], to, columns);
        self.bytes.read(sources, values.reborrow());
        values.block_mut(sources.len()..from, 0..columns).fill(&self.bytes.field().zero());
        self.transfer.apply(self.transfer.choose(columns), values.view(), out.reborrow());
        self.bytes.write(out.view(), targets);
    }

    /// Checks the memory for shards of so many bytes. Returns the bytes that a thread takes, and the cost of all.
    fn admit(&self, control: &Control, len: usize) -> Result<(usize, usize), Halt> {
        let ([from, to], columns) = (self.rows(), self.bytes.columns(self.tile_bytes().min(len)));
        let (cost, scratch) = match self.matrix {
            Some(_) => (times([from, to + 4, len]) / 32, to * columns),
            None => {
                let own = self.transfer.scratch(self.transfer.choose(columns), columns);
                (times([from + to, len]), own.saturating_add(2 * (from + to) * columns))
            }
        };
        let threads = parallel::threads(cost);
        control.admit::<GaloisElement>(threads, scratch)?;
        control.report(0, len)?;
        Ok((len.div_ceil(threads).max(1).next_multiple_of(ROW_BYTES), cost))
    }

    fn room(&self, share: usize) -> Room {
        let columns = if self.matrix.is_some() {
            0
        } else {
            self.bytes.columns(self.tile_bytes().min(share))
        };
        self.rows().map(|rows| Scratch::filled(self.bytes.field().zero(), rows * columns))
    }

    fn tiles(&self, bytes: Range<usize>) -> impl Iterator<Item = Range<usize>> {
        let (width, end) = (self.tile_bytes(), bytes.end);
        bytes.step_by(width).map(move |start| start..end.min(start + width))
    }

    fn tile_bytes(&self) -> usize {
        let [from, to] = self.rows();
        (TILE_BYTES / (from + to)).max(1).next_multiple_of(ROW_BYTES)
    }

    fn rows(&self) -> [usize; 2] {
        self.transfer.lines().map(|line| line.nodes().len())
    }
}

fn cut<'a>(shards: &[&'a [u8]], tile: &Range<usize>) -> Vec<&'a [u8]> {
    shards.iter().map(|shard| &shard[tile.clone()]).collect()
}
