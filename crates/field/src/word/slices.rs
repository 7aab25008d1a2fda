//! The kernels on slices of words.

use lexgame_job::parallel;

use super::ring::{Ring, VectorRing, with_ring};
use super::wide::{GOLDILOCKS_PRIME, WideRing, with_wide_ring};
use super::{Modulus, Word};
use crate::backend::carry::mask;
use crate::backend::{Lanes, MAX_LANES, with_lanes};
use crate::{MatrixMut, MatrixRef, Scratch};

/// The most entries that one thread takes at a time: about 30 µs of work modulo a wide prime.
const SHARE: usize = 1 << 15;

/// Where the entries of a slice are worked on.
enum Path {
    Scalars,
    /// They fill a vector of another back end.
    Narrower(Modulus),
    NarrowLanes,
    WideLanes,
    /// Only products of wide words are slow enough, beside the memory, to gain from threads.
    Shares,
}

/// A sum of products of words: `carries·2¹²⁸ + sum`.
#[derive(Clone, Copy, Default)]
struct LongSum {
    carries: u64,
    sum: u128,
}

impl LongSum {
    #[inline(always)]
    fn add(&mut self, addend: u128) {
        let (sum, carry) = self.sum.overflowing_add(addend);
        *self = Self { sum, carries: self.carries + u64::from(carry) };
    }
}

impl Modulus {
    #[inline(always)]
    fn path<W>(&self, len: usize) -> Path {
        /// With fewer lanes, one scalar product of words beats four vector products of halves.
        const LANES_FOR_WIDE: usize = 8;

        let backend = self.backend.fitting(len);
        if len < backend.lanes() {
            Path::Scalars
        } else if len < self.backend.lanes() {
            Path::Narrower(Self { backend, ..*self })
        } else if size_of::<W>() < 8 || self.is_narrow() {
            Path::NarrowLanes
        } else if len > SHARE {
            Path::Shares
        } else if self.backend.lanes() >= LANES_FOR_WIDE {
            Path::WideLanes
        } else {
            Path::Scalars
        }
    }

    pub(crate) fn dot<W: Word>(&self, x: &[W], y: &[W]) -> W {
        /// Emptying the wide lanes costs as much as they gain on this many products.
        const WIDE_FROM: usize = 64;

        assert_eq!(x.len(), y.len());
        let (mut sum, done) = match self.path::<W>(x.len()) {
            Path::Narrower(narrower) => return narrower.dot(x, y),
            Path::NarrowLanes => with_ring!(self, |ring| ring.dot(x, y)),
            Path::WideLanes if x.len() >= WIDE_FROM => {
                with_lanes!(self.backend, |lanes| wide_dot(lanes, x, y))
            }
            Path::Shares => {
                let shares = x.chunks(SHARE).zip(y.chunks(SHARE));
                let sums = Scratch::map(0, shares, 2 * x.len(), |(x, y)| self.dot(x, y).into());
                return W::truncate(sums.iter().fold(0, |sum, &share| self.add(sum, share)));
            }
            _ => (LongSum::default(), 0),
        };
        for (&x, &y) in x[done..].iter().zip(&y[done..]) {
            sum.add(u128::from(x.into()) * u128::from(y.into()));
        }
        W::truncate(self.unscaled(self.reduce_sum(sum.carries, sum.sum)))
    }

    /// With a narrow modulus and `a ≠ 1`, `x` may hold any 32-bit words.
    pub(crate) fn add_scaled<W: Word>(&self, y: &mut [W], factor: W, x: &[W]) {
        assert_eq!(x.len(), y.len());
        let a = self.unscaled(factor.into());
        if a == 0 {
            return;
        }
        match self.path::<W>(y.len()) {
            Path::Narrower(narrower) => narrower.add_scaled(y, factor, x),
            Path::NarrowLanes => with_ring!(self, |ring| add_scaled(ring, y, a, x)),
            Path::WideLanes => with_wide_ring!(self, |ring| add_scaled(ring, y, a, x)),
            Path::Shares => {
                let shares = y.chunks_mut(SHARE).zip(x.chunks(SHARE));
                parallel::for_each(shares, 4 * x.len(), |(y, x)| self.add_scaled(y, factor, x));
            }
            Path::Scalars if self.is_narrow() => update(y, x, |y, x| self.div_rem(y + a * x).1),
            Path::Scalars => {
                let quotient = self.div_rem_wide(a, 0).0;
                update(y, x, |y, x| self.add(y, self.shoup(x, a, quotient)));
            }
        }
    }

    /// Whether [`add_outer_product`](Self::add_outer_product) and
    /// [`add_combination`](Self::add_combination) take a matrix: its rows fill a vector, and it is
    /// too small for threads.
    pub(crate) fn takes_rows(&self, rows: usize, columns: usize) -> bool {
        self.is_narrow() && columns >= self.backend.lanes() && rows * columns <= 4 * SHARE
    }

    /// Sets `c += column·row`, with one choice of the back end for all the rows.
    pub(crate) fn add_outer_product<W: Word>(
        &self,
        mut c: MatrixMut<'_, W>,
        column: &[W],
        row: &[W],
    ) {
        assert_eq!((c.rows(), c.columns()), (column.len(), row.len()));
        with_ring!(self, |ring| for (i, &a) in column.iter().enumerate() {
            add_scaled(ring, c.row_mut(i), self.unscaled(a.into()), row);
        });
    }

    /// Sets `y += weights·rows`, in the same way.
    pub(crate) fn add_combination<W: Word>(
        &self,
        y: &mut [W],
        weights: &[W],
        rows: MatrixRef<'_, W>,
    ) {
        assert_eq!((weights.len(), y.len()), (rows.rows(), rows.columns()));
        with_ring!(self, |ring| for (k, &a) in weights.iter().enumerate() {
            add_scaled(ring, y, self.unscaled(a.into()), rows.row(k));
        });
    }

    /// With a narrow modulus, `y` may hold any 32-bit words.
    pub(crate) fn scale<W: Word>(&self, y: &mut [W], factor: W) {
        let (a, len) = (self.unscaled(factor.into()), y.len());
        match self.path::<W>(len) {
            Path::Narrower(narrower) => narrower.scale(y, factor),
            Path::NarrowLanes => with_ring!(self, |ring| scale(ring, y, a)),
            Path::WideLanes => with_wide_ring!(self, |ring| scale(ring, y, a)),
            Path::Shares => {
                parallel::for_each(y.chunks_mut(SHARE), 4 * len, |y| self.scale(y, factor));
            }
            Path::Scalars => {
                for y in y {
                    *y = W::truncate(self.mul(a, (*y).into()));
                }
            }
        }
    }

    pub(crate) fn horner_step<W: Word>(&self, y: &mut [W], x: &[W], c: W) {
        assert_eq!(x.len(), y.len());

        // Plain residues take two reductions on the lanes, which only the widest vectors repay.
        let repays =
            self.unscale != 1 || self.p == GOLDILOCKS_PRIME || self.backend.lanes() == MAX_LANES;
        match self.path::<W>(y.len()) {
            Path::Narrower(narrower) => narrower.horner_step(y, x, c),
            Path::NarrowLanes => with_ring!(self, |ring| ring.horner_step(y, x, c.into())),
            Path::WideLanes if repays => {
                with_wide_ring!(self, |ring| ring.horner_step(y, x, c.into()))
            }
            Path::Shares => {
                let shares = y.chunks_mut(SHARE).zip(x.chunks(SHARE));
                parallel::for_each(shares, 4 * x.len(), |(y, x)| self.horner_step(y, x, c));
            }
            Path::Scalars | Path::WideLanes => {
                update(y, x, |y, x| self.add(self.unscaled(self.mul(y, x)), c.into()));
            }
        }
    }

    /// Shoup's product `x·a`, where `quotient = ⌊a·2⁶⁴/p⌋`.
    #[inline(always)]
    fn shoup(&self, x: u64, a: u64, quotient: u64) -> u64 {
        let (x, p) = (u128::from(x), u128::from(self.p));
        let remainder = x * u128::from(a) - ((x * u128::from(quotient)) >> 64) * p;
        let (less, borrow) = remainder.overflowing_sub(p);
        (less as u64).wrapping_add(self.p & mask(borrow))
    }
}

#[inline(always)]
fn update<W: Word>(y: &mut [W], x: &[W], op: impl Fn(u64, u64) -> u64) {
    y.iter_mut().zip(x).for_each(|(y, &x)| *y = W::truncate(op((*y).into(), x.into())));
}

/// Sets `y = body` a vector at a time. The last vector may overlap the one before, so it is
/// computed first and written last, and there is no scalar tail.
macro_rules! update_vectors {
    ($ring:expr, $len:expr, $y:ident $(, $x:ident)? => $body:expr) => {{
        let (ring, end) = ($ring, $y.len() - $len);
        let last = {
            let $y = ring.load(&$y[end..]);
            $(let $x = ring.load(&$x[end..]);)?
            $body
        };
        $(let mut $x = $x.chunks_exact($len);)?
        for target in $y.chunks_exact_mut($len) {
            let $y = ring.load(target);
            $(let Some($x) = $x.next() else { break };
            let $x = ring.load($x);)?
            ring.store(target, $body);
        }
        ring.store(&mut $y[end..], last);
    }};
}

#[inline(always)]
fn add_scaled<R: VectorRing, W: Word>(ring: R, y: &mut [W], a: u64, x: &[W]) {
    if a == 1 {
        update_vectors!(ring, R::LEN, y, x => ring.add(y, x));
    } else if a != 0 {
        let a = ring.factor(a);
        update_vectors!(ring, R::LEN, y, x => ring.add(y, ring.scale(x, a)));
    }
}

#[inline(always)]
fn scale<R: VectorRing, W: Word>(ring: R, y: &mut [W], a: u64) {
    let a = ring.factor(a);
    update_vectors!(ring, R::LEN, y => ring.scale(y, a));
}

/// A sum of wide lanes. It is fixed by its value modulo 2⁶⁴ and by the sum of the high halves, as
/// long as neither the low nor the high halves sum to 2⁶⁴: for fewer than 2³² addends.
#[derive(Clone, Copy)]
struct LaneSum<L: Lanes> {
    wrapped: L::Vector,
    high: L::Vector,
}

impl<L: Lanes> LaneSum<L> {
    #[inline(always)]
    fn new(l: L) -> Self {
        Self { wrapped: l.splat(0), high: l.splat(0) }
    }

    #[inline(always)]
    fn add(&mut self, l: L, addend: L::Vector) {
        self.wrapped = l.add_wide(self.wrapped, addend);
        self.high = l.add_wide(self.high, l.down(addend));
    }

    #[inline(always)]
    fn total(self) -> u128 {
        let total = |vector: L::Vector| {
            let pairs = bytemuck::cast_slice::<_, [u32; 2]>(core::slice::from_ref(&vector)).iter();
            pairs.fold(0u64, |sum, &[low, high]| {
                sum.wrapping_add(u64::from(high) << 32 | u64::from(low))
            })
        };
        let (wrapped, high) = (total(self.wrapped), total(self.high));
        (u128::from(high) << 32) + u128::from(wrapped.wrapping_sub(high << 32))
    }
}

/// The unreduced sum over whole vectors of at most one share, and the number of entries in it.
#[inline(always)]
fn wide_dot<L: Lanes, W: Word>(l: L, x: &[W], y: &[W]) -> (LongSum, usize) {
    let [mut low, mut middle, mut high] = [LaneSum::new(l); 3];
    for (x, y) in x.chunks_exact(L::COUNT / 2).zip(y.chunks_exact(L::COUNT / 2)) {
        let (x, y) = (l.load_wide(x), l.load_wide(y));
        let (x_high, y_high) = (l.down(x), l.down(y));
        low.add(l, l.mul_wide(x, y));
        middle.add(l, l.mul_wide(x, y_high));
        middle.add(l, l.mul_wide(x_high, y));
        high.add(l, l.mul_wide(x_high, y_high));
    }

    // Each of the three is below 2⁸⁰, so only the highest reaches past 2¹²⁸ in its place.
    let high = high.total();
    let mut sum = LongSum { carries: (high >> 64) as u64, sum: high << 64 };
    sum.add(low.total() + (middle.total() << 32));
    (sum, x.len() - x.len() % (L::COUNT / 2))
}

impl<L: Lanes, const FULL: bool> Ring<'_, L, FULL> {
    /// The unreduced sum over whole vectors, and the number of entries in it.
    #[inline(always)]
    fn dot<W: Word>(self, x: &[W], y: &[W]) -> (LongSum, usize) {
        let l = self.lanes;
        let len = x.len().min(u32::MAX as usize) / L::COUNT * L::COUNT;
        let mut sum = LaneSum::new(l);
        for (x, y) in x[..len].chunks_exact(L::COUNT).zip(y.chunks_exact(L::COUNT)) {
            let (x, y) = (self.load(x), self.load(y));
            let (even, odd) = (l.mul_wide(x, y), l.mul_wide(l.down(x), l.down(y)));
            if FULL {
                sum.add(l, even);
                sum.add(l, odd);
            } else {
                sum.add(l, l.add_wide(even, odd));
            }
        }
        (LongSum { carries: 0, sum: sum.total() }, len)
    }

    #[inline(always)]
    fn horner_step<W: Word>(self, y: &mut [W], x: &[W], c: u64) {
        let (l, m) = (self.lanes, self.modulus);
        let c = l.splat(c as u32);
        if m.p >> 16 == 0 {
            let fix = self.factor(m.unscale);
            update_vectors!(self, Self::LEN, y, x => self.add(self.scale(l.mul(y, x), fix), c));
        } else {
            let fix = self.factor(m.unscaled(m.radix));
            update_vectors!(self, Self::LEN, y, x => {
                self.add(self.scale(self.montgomery_mul(y, x), fix), c)
            });
        }
    }
}

impl<L: Lanes, const GOLDILOCKS: bool> WideRing<'_, L, GOLDILOCKS> {
    #[inline(always)]
    fn horner_step<W: Word>(self, y: &mut [W], x: &[W], c: u64) {
        let (c, m) = (self.lanes.splat_wide(c), self.modulus);
        let fix = m.div_rem_wide(m.unscale, 0).1;
        if fix == 1 {
            update_vectors!(self, Self::LEN, y, x => self.add(self.montgomery_mul(y, x), c));
        } else {
            let fix = self.factor(fix);
            update_vectors!(self, Self::LEN, y, x => {
                self.add(self.scale(self.montgomery_mul(y, x), fix), c)
            });
        }
    }
}
