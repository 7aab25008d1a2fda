//! Uniform scalars from random bytes. A number that is too large is drawn again, which says nothing of the next.

use bytemuck::{Pod, cast_slice_mut};

use crate::backend::carry::sub_with_borrow;
use crate::revealed;

/// Fills a slice with random bytes.
pub(crate) type Source<'a> = dyn FnMut(&mut [u8]) + 'a;

/// Draws numbers that are at most a bound, each in as many words as that has, the lowest first.
pub(crate) fn up_to<W>(words: &mut [W], largest: &[W], source: &mut Source<'_>)
where
    W: Pod + Into<u64> + TryFrom<u64>,
{
    let top = largest.iter().rposition(|&word| word.into() != 0).unwrap_or(0);
    let mask = u64::MAX.unbounded_shr(largest[top].into().leading_zeros());
    let fits = |number: &mut [W]| {
        number[top] = W::try_from(number[top].into() & mask).unwrap_or(W::zeroed());
        number[top + 1..].fill(W::zeroed());
        let step = |borrow, (&a, &b): (&W, &W)| sub_with_borrow(a.into(), b.into(), borrow).1;
        revealed(!largest.iter().zip(&*number).fold(false, step))
    };

    source(cast_slice_mut(words));
    for number in words.chunks_exact_mut(largest.len()) {
        while !fits(number) {
            source(cast_slice_mut(number));
        }
    }
}
