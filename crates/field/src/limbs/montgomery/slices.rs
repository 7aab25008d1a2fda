//! The kernels on slices, for any multiplier.

use bytemuck::{Pod, cast_slice, cast_slice_mut};

use super::constants::Constants;
use super::multiplier::{Entry, LIMBS, Multiplier};
use super::ring::Ring;

/// A sum of so many products in a lane reduces to less than 9p, which the digits hold.
pub(super) const UNREDUCED: usize = 128;

/// What becomes of each entry y, with the entry x at its place in another slice.
#[derive(Clone, Copy)]
pub(crate) enum Update<'a> {
    /// `y + x`
    Add,
    /// `y − x`
    Subtract,
    /// `a·y`, with no x.
    Scale(&'a Entry),
    /// `y + a·x`
    AddScaled(&'a Entry),
    /// `y·x + c`, or just the product.
    Horner(Option<&'a Entry>),
}

/// Replaces each block of `y` by what a step makes of it and of that of `x`.
macro_rules! for_each_block {
    ($ring:ident, |$y:ident, $x:ident| $step:expr) => {{
        let (whole, rest) = $y.split_at_mut($y.len() - $y.len() % width::<M>());
        let (mut last, (x_blocks, last_x)) = (padded::<M::Block>(rest), blocks::<M>($x));
        let whole: &mut [M::Block] = cast_slice_mut(whole);

        // One loop takes the padded end too, so that the step is compiled once.
        for i in 0..whole.len() + usize::from(!rest.is_empty()) {
            let $y = whole.get_mut(i).unwrap_or(&mut last);
            let $x = x_blocks.get(i).unwrap_or(&last_x);
            *$y = $ring.write($step);
        }
        if !rest.is_empty() {
            rest.copy_from_slice(&cast_slice(core::slice::from_ref(&last))[..rest.len()]);
        }
    }};
}

/// `x` is as long as `y`, or empty if it is not used.
#[inline(always)]
pub(super) fn update<M: Multiplier>(
    multiplier: M,
    constants: &Constants,
    (y, x): (&mut [Entry], &[Entry]),
    update: Update<'_>,
) {
    let ring = &Ring::new(multiplier, constants);
    match update {
        Update::Add => for_each_block!(ring, |y, x| ring.add(ring.read(y), ring.read(x))),
        Update::Subtract => for_each_block!(ring, |y, x| ring.sub(ring.read(y), ring.read(x))),
        Update::Scale(a) | Update::AddScaled(a) => {
            let a = ring.factor(constants, a);
            let adds = matches!(update, Update::AddScaled(_));
            for_each_block!(ring, |y, x| {
                let product = ring.product(a, ring.read(if adds { x } else { y }));
                if adds { ring.add(product, ring.read(y)) } else { product }
            });
        }
        Update::Horner(entry) => {
            let (c, adds) = (ring.splat(entry.unwrap_or(&[0; LIMBS])), entry.is_some());
            for_each_block!(ring, |y, x| {
                let lifted = match constants.lifts_by_shift {
                    true => ring.read_shifted(x),
                    false => ring.lifted(ring.read(x)),
                };
                let product = ring.product(lifted, ring.read(y));
                if adds { ring.add(product, c) } else { product }
            });
        }
    }
}

/// Returns `Σ xᵢ·yᵢ`.
#[inline(always)]
pub(super) fn dot<M: Multiplier>(
    multiplier: M,
    constants: &Constants,
    x: &[Entry],
    y: &[Entry],
) -> Entry {
    let ring = Ring::new(multiplier, constants);
    let ((x_blocks, last_x), (y_blocks, last_y)) = (blocks::<M>(x), blocks::<M>(y));
    let count = x.len().div_ceil(width::<M>());

    let mut total = ring.zeros();
    for first in (0..count).step_by(UNREDUCED) {
        let mut places = ring.zeros();
        for (done, i) in (1..).zip(first..count.min(first + UNREDUCED)) {
            let (x, y) = (x_blocks.get(i).unwrap_or(&last_x), y_blocks.get(i).unwrap_or(&last_y));
            ring.add_products(&mut places, ring.read(x), ring.read(y));

            // That also leaves room for the reduction, which adds as much as one multiplication.
            if done % M::UNCARRIED == 0 {
                ring.carry(&mut places[..2 * M::DIGITS]);
            }
        }
        total = ring.add(total, ring.lifted(ring.reduce(places)));
    }
    constants.sum(cast_slice(&[ring.write(total)]))
}

/// The entries in a block.
const fn width<M: Multiplier>() -> usize {
    size_of::<M::Block>() / size_of::<Entry>()
}

/// The whole blocks, and one with the rest.
#[inline(always)]
fn blocks<M: Multiplier>(entries: &[Entry]) -> (&[M::Block], M::Block) {
    let (whole, rest) = entries.split_at(entries.len() - entries.len() % width::<M>());
    (cast_slice(whole), padded(rest))
}

/// Fewer entries than a block has, and then zeros.
#[inline(always)]
fn padded<B: Pod>(entries: &[Entry]) -> B {
    let mut block = [B::zeroed()];
    if !entries.is_empty() {
        cast_slice_mut(&mut block)[..entries.len()].copy_from_slice(entries);
    }
    block[0]
}
