//! Uniform scalars from random bytes. A number that is too large is drawn again, which says nothing of the next.

use alloc::vec;

use bytemuck::{Pod, cast_slice_mut};

use crate::backend::carry::sub_with_borrow;
use crate::{Arithmetic, Scratch, revealed};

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

/// In any finite field, with a number below p for each element of a basis.
pub(crate) fn by_coordinates<K: Arithmetic>(
    field: &K,
    scalars: &mut [K::Scalar],
    source: &mut Source<'_>,
) {
    let (mut largest, basis) = field.prime_basis().expect("the field is finite");
    let radix = field.add(&field.natural(u64::MAX), &field.one());
    let append =
        |high: K::Scalar, &limb: &u64| field.add(&field.mul(&high, &radix), &field.natural(limb));

    // The lowest limb of a prime is not 0.
    largest[0] -= 1;
    let mut limbs = Scratch::from(vec![0; basis.len() * largest.len()]);
    for scalar in scalars {
        up_to(&mut limbs, &largest, source);
        let numbers = limbs.chunks(largest.len());
        let coordinates = numbers.map(|limbs| limbs.iter().rev().fold(field.zero(), append));
        *scalar = field.dot(&Scratch::from_iter(coordinates), &basis);
    }
}
