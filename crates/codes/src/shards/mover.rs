//! A transfer from some shards to others, a *tile* of their bytes at a time.

use alloc::vec::Vec;
use core::ops::Range;

use lexgame_field::{
    Arithmetic, ByteLayout, Control, GaloisElement, Halt, Matrix, MatrixMut, MatrixRef, Scratch,
    pick, reveal, revealed,
};
use lexgame_job::{checkpoint, parallel, times};
use lexgame_poly::univariate::{Line, LineTransfer, Way};

use super::layout::Layout;

/// The bytes of all the rows of a tile, which stay in the second cache, and the fewest of one row.
const TILE_BYTES: usize = 1 << 19;
const ROW_BYTES: usize = 128;

#[derive(Debug)]
pub(super) struct Mover {
    bytes: &'static ByteLayout,
    /// The targets are the sum of these, which take as many sources each: the shards, and then zeros.
    transfers: Vec<LineTransfer<GaloisElement>>,
    /// If each byte is a symbol and the shards are few, the matrix that goes on them where they lie.
    matrix: Option<Matrix<GaloisElement>>,
}

/// What a thread keeps from one tile to the next: the tables of the sources, the targets and a summand.
type Room = [Scratch<GaloisElement>; 3];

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
        Self { bytes, transfers: [transfer].into(), matrix }
    }

    /// From the data to the parity.
    ///
    /// Where the parity has the first block of points, the interpolants of a codeword on all the blocks
    /// have the sum 0. So each block of data takes one short transfer.
    pub(super) fn encoder(layout: &Layout, data: usize) -> Self {
        let Some(block) = layout.parity_block else {
            let all = Vec::from_iter(0..layout.points.len());
            return Self::new(layout, &all[..data], &all[data..]);
        };
        let (bytes, (own, parity)) = (layout.bytes, layout.points.split_at(data));
        let (points, target) = ([own, &layout.zeros].concat(), Line::of_distinct(parity.to_vec()));
        let transfer = |points: &[GaloisElement]| {
            LineTransfer::new(bytes.field(), Line::of_distinct(points.to_vec()), target.clone())
        };
        let transfers = points.chunks(block).take(data.div_ceil(block)).map(transfer).collect();
        Self { bytes, transfers, matrix: None }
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

    fn on_tile(&self, sources: &[&[u8]], targets: &mut [&mut [u8]], room: &mut Room) {
        checkpoint(times([8, sources.len() + targets.len(), sources[0].len()]));
        if let Some(matrix) = &self.matrix {
            return self.bytes.multiply(matrix.view(), sources, targets);
        }
        let (field, [before, after, summand]) = (self.bytes.field(), room);
        let ([from, to], columns) = (self.rows(), self.bytes.columns(sources[0].len()));
        let (mut values, sum) = (
            MatrixMut::new(before.lined(from * columns), from, columns),
            after.lined(to * columns),
        );
        let mut write = |block: usize, out: &mut [GaloisElement]| {
            let (transfer, own) = (&self.transfers[block], &sources[block * from..]);
            let own = &own[..own.len().min(from)];
            self.bytes.read(own, values.reborrow());
            values.block_mut(own.len()..from, 0..columns).fill(&field.zero());
            transfer.apply(
                transfer.choose(columns),
                values.view(),
                MatrixMut::new(out, to, columns),
            );
        };

        write(0, sum);
        for block in 1..self.transfers.len() {
            let summand = summand.lined(to * columns);
            write(block, summand);
            field.add_scaled(sum, &field.one(), summand);
        }
        self.bytes.write(MatrixRef::new(sum, to, columns), targets);
    }

    /// Checks the memory for shards of so many bytes. Returns the bytes that a thread takes, and the cost of all.
    fn admit(&self, control: &Control, len: usize) -> Result<(usize, usize), Halt> {
        let ([from, to], columns) = (self.rows(), self.bytes.columns(self.tile_bytes().min(len)));
        let (cost, scratch) = match self.matrix {
            Some(_) => (times([from, to + 4, len]) / 32, to * columns),
            None => {
                let own = self.transfers[0].scratch(self.transfers[0].choose(columns), columns);
                (
                    times([self.transfers.len(), from + to, len]),
                    own.saturating_add(2 * (from + to) * columns),
                )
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
        let [from, to] = self.rows();
        [from, to, if self.transfers.len() > 1 { to } else { 0 }]
            .map(|rows| Scratch::for_lines(self.bytes.field().zero(), rows * columns))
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
        self.transfers[0].lines().map(|line| line.nodes().len())
    }
}

fn cut<'a>(shards: &[&'a [u8]], tile: &Range<usize>) -> Vec<&'a [u8]> {
    shards.iter().map(|shard| &shard[tile.clone()]).collect()
}
