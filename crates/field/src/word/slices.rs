//! The kernels on slices of words.

use super::ring::{Ring, with_ring};
use super::{Modulus, Word};
use crate::backend::Lanes;

impl Modulus {
    #[inline(always)]
    fn fills_a_vector(&self, len: usize) -> bool {
        self.is_narrow() && len >= self.backend.lanes()
    }

    pub(crate) fn dot<W: Word>(&self, x: &[W], y: &[W]) -> W {
        assert_eq!(x.len(), y.len());
        let (mut sum, mut carries, mut done) = (0u128, 0u64, 0);
        if self.fills_a_vector(x.len()) {
            (sum, done) = with_ring!(self, |ring| ring.dot(x, y));
        }
        for (&x, &y) in x[done..].iter().zip(&y[done..]) {
            let (next, carry) = sum.overflowing_add(u128::from(x.into()) * u128::from(y.into()));
            (sum, carries) = (next, carries + u64::from(carry));
        }
        W::truncate(self.unscaled(self.reduce_sum(carries, sum)))
    }

    /// With a narrow modulus and `a ≠ 1`, `x` may hold any 32-bit words.
    pub(crate) fn add_scaled<W: Word>(&self, y: &mut [W], a: W, x: &[W]) {
        assert_eq!(x.len(), y.len());
        let a = self.unscaled(a.into());
        if a == 0 {
            return;
        }
        if self.fills_a_vector(y.len()) {
            with_ring!(self, |ring| ring.add_scaled(y, a, x));
        } else if self.is_narrow() {
            update(y, x, |y, x| self.div_rem(y + a * x).1);
        } else {
            let quotient = self.div_rem_wide(a, 0).0;
            update(y, x, |y, x| self.add(y, self.shoup(x, a, quotient)));
        }
    }

    /// With a narrow modulus, `y` may hold any 32-bit words.
    pub(crate) fn scale<W: Word>(&self, y: &mut [W], a: W) {
        let a = self.unscaled(a.into());
        if self.fills_a_vector(y.len()) {
            with_ring!(self, |ring| ring.scale_all(y, a));
        } else {
            y.iter_mut().for_each(|y| *y = W::truncate(self.mul(a, (*y).into())));
        }
    }

    pub(crate) fn horner_step<W: Word>(&self, y: &mut [W], x: &[W], c: W) {
        assert_eq!(x.len(), y.len());
        if self.fills_a_vector(y.len()) {
            with_ring!(self, |ring| ring.horner_step(y, x, c.into()));
        } else {
            update(y, x, |y, x| self.add(self.unscaled(self.mul(y, x)), c.into()));
        }
    }

    /// Shoup's product `x·a`, where `quotient = ⌊a·2⁶⁴/p⌋`.
    #[inline(always)]
    fn shoup(&self, x: u64, a: u64, quotient: u64) -> u64 {
        let (x, p) = (u128::from(x), u128::from(self.p));
        let remainder = x * u128::from(a) - ((x * u128::from(quotient)) >> 64) * p;
        let (less, borrow) = remainder.overflowing_sub(p);
        core::hint::select_unpredictable(borrow, remainder as u64, less as u64)
    }
}

#[inline(always)]
fn update<W: Word>(y: &mut [W], x: &[W], op: impl Fn(u64, u64) -> u64) {
    y.iter_mut().zip(x).for_each(|(y, &x)| *y = W::truncate(op((*y).into(), x.into())));
}

/// Sets `y = body` a vector at a time. The last vector may overlap the one before, so it is
/// computed first and written last, and there is no scalar tail.
macro_rules! update_vectors {
    ($lanes:expr, $y:ident $(, $x:ident)? => $body:expr) => {{
        let (lanes, end) = ($lanes, $y.len() - L::COUNT);
        let last = {
            let $y = W::load(lanes, &$y[end..]);
            $(let $x = W::load(lanes, &$x[end..]);)?
            $body
        };
        $(let mut $x = $x.chunks_exact(L::COUNT);)?
        for target in $y.chunks_exact_mut(L::COUNT) {
            let $y = W::load(lanes, target);
            $(let Some($x) = $x.next() else { break };
            let $x = W::load(lanes, $x);)?
            W::store(lanes, target, $body);
        }
        W::store(lanes, &mut $y[end..], last);
    }};
}

impl<L: Lanes, const FULL: bool> Ring<'_, L, FULL> {
    /// The unreduced sum over whole vectors, and the number of entries in it.
    ///
    /// One accumulator has the sum modulo 2⁶⁴ and another the sum of the high halves. Together
    /// they fix it, for up to 2³² steps.
    #[inline(always)]
    fn dot<W: Word>(self, x: &[W], y: &[W]) -> (u128, usize) {
        let l = self.lanes;
        let len = x.len().min(u32::MAX as usize) / L::COUNT * L::COUNT;
        let (mut wrapped, mut high) = (l.splat(0), l.splat(0));
        for (x, y) in x[..len].chunks_exact(L::COUNT).zip(y.chunks_exact(L::COUNT)) {
            let (x, y) = (W::load(l, x), W::load(l, y));
            let (even, odd) = (l.mul_wide(x, y), l.mul_wide(l.down(x), l.down(y)));
            let both = l.add_wide(even, odd);
            wrapped = l.add_wide(wrapped, both);
            let top = if FULL { l.add_wide(l.down(even), l.down(odd)) } else { l.down(both) };
            high = l.add_wide(high, top);
        }
        let total = |vector: L::Vector| {
            let pairs = bytemuck::cast_slice::<_, [u32; 2]>(core::slice::from_ref(&vector)).iter();
            pairs.fold(0u64, |sum, &[low, high]| {
                sum.wrapping_add(u64::from(high) << 32 | u64::from(low))
            })
        };
        let (wrapped, high) = (total(wrapped), total(high));
        ((u128::from(high) << 32) + u128::from(wrapped.wrapping_sub(high << 32)), len)
    }

    #[inline(always)]
    fn add_scaled<W: Word>(self, y: &mut [W], a: u64, x: &[W]) {
        if a == 1 {
            update_vectors!(self.lanes, y, x => self.add(y, x));
        } else {
            let a = self.factor(a);
            update_vectors!(self.lanes, y, x => self.add(y, self.scale(x, a)));
        }
    }

    #[inline(always)]
    fn scale_all<W: Word>(self, y: &mut [W], a: u64) {
        let a = self.factor(a);
        update_vectors!(self.lanes, y => self.scale(y, a));
    }

    #[inline(always)]
    fn horner_step<W: Word>(self, y: &mut [W], x: &[W], c: u64) {
        let (l, m) = (self.lanes, self.modulus);
        let c = l.splat(c as u32);
        if m.p >> 16 == 0 {
            let fix = self.factor(m.unscale);
            update_vectors!(l, y, x => self.add(self.scale(l.mul(y, x), fix), c));
        } else {
            let fix = self.factor(m.unscaled(m.radix));
            update_vectors!(l, y, x => self.add(self.scale(self.montgomery_mul(y, x), fix), c));
        }
    }
}
