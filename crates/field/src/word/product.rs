//! The matrix product modulo a prime below 2³², in register tiles with delayed reduction.
//!
//! Entries are centred into [−p/2, p/2] and their products summed unreduced. Before a sum could
//! overflow it is *folded*: `high·2ᵏ + low` becomes `high·(2ᵏ mod p) + low`. A small prime packs
//! two entries into a lane and sums in 32 bits, which is four times as many products an
//! instruction. The others sum in 64 bits.

use alloc::vec;

use lexgame_job::times;

use super::ring::{Factor, Ring, VectorRing, with_ring};
use super::{Modulus, Word};
use crate::backend::{Lanes, MAX_LANES};
use crate::{MatrixMut, MatrixRef, Scratch, shares};

/// A tile has this many rows of two vectors: its sums and operands fit in 16 registers.
const TILE_ROWS: usize = 4;
/// A block of B, packed, is this many lanes deep and columns wide: half of a 512 KiB cache.
const DEPTH: usize = 256;
const WIDTH: usize = 256;

/// How a prime's products are summed.
#[derive(Clone, Copy)]
struct Summation {
    paired: bool,
    /// 2¹⁶ mod p if paired and 2³² mod p if not, centred.
    radix: i64,
    /// The number of steps from one fold to the next.
    interval: usize,
}

impl Summation {
    fn new(p: u64) -> Self {
        let with_bits = |bits: u32, products: u64| {
            let radix = (1u64 << bits) % p;
            let radix = radix as i64 - if radix > p / 2 { p as i64 } else { 0 };
            let folded = (radix.unsigned_abs() << (bits - 1)) + (1 << bits);
            let room = ((1u64 << (2 * bits - 1)) - 1).saturating_sub(folded);
            let interval = (room / (products * (p / 2).pow(2))).min(DEPTH as u64) as usize;
            Self { paired: products == 2, radix, interval }
        };
        Some(with_bits(16, 2)).filter(|paired| paired.interval > 0).unwrap_or(with_bits(32, 1))
    }
}

impl Modulus {
    /// Whether [`add_product`](Self::add_product) repays packing its operands.
    pub(crate) fn tiles<W>(&self, a: MatrixRef<'_, W>, b: MatrixRef<'_, W>) -> bool {
        self.is_narrow() && a.rows() >= 3 && a.columns() >= 3 && b.columns() >= 4
    }

    pub(crate) fn add_product<W: Word>(
        &self,
        c: MatrixMut<'_, W>,
        factor: W,
        a: MatrixRef<'_, W>,
        b: MatrixRef<'_, W>,
    ) {
        // Packing B and reducing C are most of a shallow product.
        let cost = (shares::product_work(&c, a, b) / 8).saturating_add(times([
            2,
            a.rows() + b.rows(),
            b.columns(),
        ]));
        let factor = self.unscaled(self.unscaled(factor.into()));
        let summation = Summation::new(self.p);

        shares::for_each_share((c, a, b), WIDTH, cost, &|c, a, b| {
            with_ring!(self, |ring| if summation.paired {
                Tiles::<_, _, true>::new(ring, summation, factor).run(c, a, b);
            } else {
                Tiles::<_, _, false>::new(ring, summation, factor).run(c, a, b);
            });
        });
    }
}

struct Tiles<'a, L: Lanes, const FULL: bool, const PAIRED: bool> {
    ring: Ring<'a, L, FULL>,
    summation: Summation,
    factor: u64,
    low_factor: Factor<L::Vector>,
    high_factor: Factor<L::Vector>,
}

impl<'a, L: Lanes, const FULL: bool, const PAIRED: bool> Tiles<'a, L, FULL, PAIRED> {
    /// The entries in a lane, which is also the vectors in a row of a tile of C.
    const PACKING: usize = if PAIRED { 2 } else { 1 };
    const TILE_COLUMNS: usize = Self::PACKING * L::COUNT;

    #[inline(always)]
    fn new(ring: Ring<'a, L, FULL>, summation: Summation, factor: u64) -> Self {
        let high_factor = ring.factor(ring.modulus.mul(factor, ring.modulus.radix));
        Self { ring, summation, factor, low_factor: ring.factor(factor), high_factor }
    }

    #[inline(always)]
    fn run<W: Word>(&self, c: &mut [&mut [W]], a: MatrixRef<'_, W>, b: MatrixRef<'_, W>) {
        let panels = b.columns().div_ceil(Self::TILE_COLUMNS);
        let most_steps = b.rows().div_ceil(Self::PACKING).min(DEPTH);
        let mut packed_b =
            Scratch::from(vec![self.ring.lanes.splat(0); panels * most_steps * Self::PACKING]);
        let mut packed_a = [[0u32; DEPTH]; TILE_ROWS];
        for start in (0..b.rows()).step_by(DEPTH * Self::PACKING) {
            let depth = start..b.rows().min(start + DEPTH * Self::PACKING);
            let steps = depth.len().div_ceil(Self::PACKING);
            let offset = self.offset(steps);
            self.pack_panels(&mut packed_b, b.block(depth.clone(), 0..b.columns()));
            for (strip, rows) in c.chunks_mut(TILE_ROWS).enumerate() {
                for (i, packed) in packed_a.iter_mut().enumerate().take(rows.len()) {
                    self.pack_row(packed, &a.row(strip * TILE_ROWS + i)[depth.clone()]);
                }
                let panels = packed_b.chunks_exact(steps * Self::PACKING).take(panels);
                for (j, panel) in panels.enumerate() {
                    let sums = self.tile(&packed_a, panel);
                    for (row, sums) in rows.iter_mut().zip(sums) {
                        self.write(&mut row[j * Self::TILE_COLUMNS..], sums, offset);
                    }
                }
            }
        }
    }

    #[inline(always)]
    fn pack_row<W: Word>(&self, packed: &mut [u32; DEPTH], row: &[W]) {
        let p = self.ring.modulus.p as u32;
        let centred = |x: W| {
            let x = x.into() as u32;
            if x > p / 2 { x.wrapping_sub(p) } else { x }
        };
        if PAIRED {
            let (pairs, rest) = row.as_chunks::<2>();
            for (lane, &[low, high]) in packed.iter_mut().zip(pairs) {
                *lane = centred(low) & 0xffff | centred(high) << 16;
            }
            if let [last] = *rest {
                packed[pairs.len()] = centred(last) & 0xffff;
            }
        } else {
            packed.iter_mut().zip(row).for_each(|(lane, &x)| *lane = centred(x));
        }
    }

    /// Lays B out one tile's width at a time, in the order in which the tile reads it.
    #[inline(always)]
    fn pack_panels<W: Word>(&self, packed: &mut [L::Vector], b: MatrixRef<'_, W>) {
        let steps = b.rows().div_ceil(Self::PACKING);
        let whole = b.columns() / Self::TILE_COLUMNS;
        for step in 0..steps {
            // An odd last row is paired with itself, and with zeros in A.
            let first = b.row(step * Self::PACKING);
            let second = b.row((step * Self::PACKING + Self::PACKING).min(b.rows()) - 1);
            let pieces =
                first.chunks_exact(Self::TILE_COLUMNS).zip(second.chunks_exact(Self::TILE_COLUMNS));
            for (j, (first, second)) in pieces.enumerate() {
                self.pack_step(&mut packed[(j * steps + step) * Self::PACKING..], first, second);
            }

            if whole * Self::TILE_COLUMNS < b.columns() {
                let [first, second] =
                    [first, second].map(|row| padded(&row[whole * Self::TILE_COLUMNS..]));
                self.pack_step(
                    &mut packed[(whole * steps + step) * Self::PACKING..],
                    &first,
                    &second,
                );
            }
        }
    }

    /// A tile's width of one row of B, or of a pair of rows.
    #[inline(always)]
    fn pack_step<W: Word>(&self, packed: &mut [L::Vector], first: &[W], second: &[W]) {
        let l = self.ring.lanes;
        for (i, vector) in packed[..Self::PACKING].iter_mut().enumerate() {
            *vector = self.load_centred(&first[i * L::COUNT..]);
            if PAIRED {
                let high = self.load_centred(&second[i * L::COUNT..]);
                *vector = l.xor(l.and(*vector, l.splat(0xffff)), l.mul(high, l.splat(1 << 16)));
            }
        }
    }

    #[inline(always)]
    fn load_centred<W: Word>(&self, source: &[W]) -> L::Vector {
        let (l, p) = (self.ring.lanes, self.ring.modulus.p as u32);
        let x = W::load(l, source);
        l.sub(x, l.where_less(l.splat(p / 2), x, l.splat(p)))
    }

    /// The unreduced sums of one tile. Unpaired, a row has those of its even and its odd columns.
    #[inline(always)]
    fn tile(
        &self,
        a: &[[u32; DEPTH]; TILE_ROWS],
        panel: &[L::Vector],
    ) -> [[L::Vector; 2]; TILE_ROWS] {
        let l = self.ring.lanes;
        let steps = (panel.len() / Self::PACKING).min(DEPTH);
        let mut sums = [[l.splat(0); 2]; TILE_ROWS];
        let mut until_fold = self.summation.interval;
        for (step, b) in (0..steps).zip(panel.chunks_exact(Self::PACKING)) {
            if until_fold == 0 {
                until_fold = self.summation.interval;
                for row in &mut sums {
                    *row = [self.fold(row[0]), self.fold(row[1])];
                }
            }
            until_fold -= 1;
            let b = [b[0], if PAIRED { b[Self::PACKING - 1] } else { l.down(b[0]) }];
            for (row, a) in sums.iter_mut().zip(a) {
                let a = l.splat(a[step]);
                *row = [self.accumulate(row[0], a, b[0]), self.accumulate(row[1], a, b[1])];
            }
        }
        sums
    }

    #[inline(always)]
    fn accumulate(&self, sum: L::Vector, a: L::Vector, b: L::Vector) -> L::Vector {
        let l = self.ring.lanes;
        if PAIRED {
            l.add(sum, l.mul_halves(a, b))
        } else {
            l.add_wide(sum, l.mul_wide_signed(a, b))
        }
    }

    /// A paired fold reads the low half as signed, and so loses 2¹⁵, which `offset` puts back.
    #[inline(always)]
    fn fold(&self, sum: L::Vector) -> L::Vector {
        let (l, radix) = (self.ring.lanes, self.summation.radix as u32);
        if PAIRED {
            l.mul_halves(l.xor(sum, l.splat(1 << 15)), l.splat(radix << 16 | 1))
        } else {
            l.add_wide(l.mul_wide_signed(l.down(sum), l.splat(radix)), l.blend(sum, l.splat(0)))
        }
    }

    /// What the folds and the flip of the sign bit in `write` take from each entry.
    #[inline(always)]
    fn offset(&self, steps: usize) -> L::Vector {
        let m = self.ring.modulus;
        let folds = ((steps - 1) / self.summation.interval) as u64;
        let (lost, gained) = if PAIRED { (folds << 15, 1 << 31) } else { (0, 1 << 63) };
        let offset = m.sub(m.div_rem(lost).1, m.div_rem(gained).1);
        self.ring.lanes.splat(m.mul(offset, self.factor) as u32)
    }

    #[inline(always)]
    fn write<W: Word>(&self, target: &mut [W], sums: [L::Vector; 2], offset: L::Vector) {
        let (ring, l) = (self.ring, self.ring.lanes);
        let ([first, second], sign) = (sums, l.splat(1 << 31));
        let addends = if PAIRED {
            let first = ring.scale(l.xor(first, sign), self.low_factor);
            let second = ring.scale(l.xor(second, sign), self.low_factor);
            [ring.add(first, offset), ring.add(second, offset)]
        } else {
            let low = ring.scale(l.blend(first, l.up(second)), self.low_factor);
            let high = ring.scale(l.xor(ring.high(first, second), sign), self.high_factor);
            [ring.add(ring.add(low, high), offset); 2]
        };

        if let Some(target) = target.get_mut(..Self::TILE_COLUMNS) {
            self.add_to(target, addends);
        } else {
            let mut words = padded(target);
            self.add_to(&mut words, addends);
            target.copy_from_slice(&words[..target.len()]);
        }
    }

    #[inline(always)]
    fn add_to<W: Word>(&self, target: &mut [W], addends: [L::Vector; 2]) {
        let l = self.ring.lanes;
        for (i, &addend) in addends[..Self::PACKING].iter().enumerate() {
            let target = &mut target[i * L::COUNT..];
            W::store(l, target, self.ring.add(W::load(l, target), addend));
        }
    }
}

/// Less than a tile's width, with zeros after it.
#[inline(always)]
fn padded<W: Word>(source: &[W]) -> [W; 2 * MAX_LANES] {
    let mut words = [W::zeroed(); 2 * MAX_LANES];
    words[..source.len()].copy_from_slice(source);
    words
}
