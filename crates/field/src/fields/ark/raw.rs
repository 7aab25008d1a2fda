//! Seeing the elements of an `ark-ff` field as their limbs, where that is known to be sound.
//!
//! `Fp<P, N>` is a public `[u64; N]` whatever `P` is, so any limbs make a value of it. `SmallFp<P>`
//! is a `P::T`, which its user picks: it may have padding, forbidden values or rules of its own, and
//! generic code cannot tell. So only `Fp` is viewed.

use core::any::type_name;
use core::hash::Hasher;
use core::marker::PhantomData;
use core::ops::Range;

use ark_ff::Field;

use crate::fields::storage::Storage;

/// Proof that `F` is nothing but an array of limbs.
#[derive(Clone, Copy)]
pub(super) struct Raw<F>(PhantomData<F>);

impl<F: Field> Raw<F> {
    /// Known when compiling, so that other types have no code for limbs. A type with a forbidden
    /// value would lend it to `None`.
    pub(super) const IS_POSSIBLE: bool = align_of::<F>() == align_of::<u64>()
        && size_of::<F>().is_multiple_of(size_of::<u64>())
        && size_of::<Option<F>>() > size_of::<F>();

    /// Generic code knows `Fp` only by its name, which proves nothing. So the type must also show
    /// that it is made of integers.
    pub(super) fn checked() -> Option<Self> {
        let has_name = type_name::<F>().starts_with("ark_ff::fields::models::fp::Fp<");
        (Self::IS_POSSIBLE && has_name && lends_all_its_bytes(&F::ONE)).then_some(Self(PhantomData))
    }
}

/// Whether hashing a value hands out its own memory, whole, as one slice of bytes.
///
/// Safe code can do that only for an array of integers, which has no padding and no pointers.
fn lends_all_its_bytes<F: Field>(value: &F) -> bool {
    struct Witness {
        memory: Range<*const u8>,
        has_seen_it: bool,
    }

    impl Hasher for Witness {
        fn write(&mut self, bytes: &[u8]) {
            self.has_seen_it |= bytes.as_ptr_range() == self.memory;
        }

        fn finish(&self) -> u64 {
            0
        }
    }

    let Range { start, end } = core::slice::from_ref(value).as_ptr_range();
    let mut witness = Witness { memory: start.cast()..end.cast(), has_seen_it: false };
    value.hash(&mut witness);
    witness.has_seen_it
}

#[allow(unsafe_code)]
impl<F: Field> Storage for Raw<F> {
    type Scalar = F;
    type Word = u64;

    #[inline(always)]
    fn words(self, scalars: &[F]) -> &[u64] {
        let len = size_of_val(scalars) / size_of::<u64>();
        // SAFETY: `self` proves that `F` is an array of integers, with the alignment of `u64` and a
        // multiple of its size.
        unsafe { core::slice::from_raw_parts(scalars.as_ptr().cast(), len) }
    }

    #[inline(always)]
    fn words_mut(self, scalars: &mut [F]) -> &mut [u64] {
        let len = size_of_val(scalars) / size_of::<u64>();
        // SAFETY: as in `words`. The array is a public field, so any limbs make a valid `F`.
        unsafe { core::slice::from_raw_parts_mut(scalars.as_mut_ptr().cast(), len) }
    }

    #[inline(always)]
    fn zero(self) -> F {
        F::ZERO
    }
}

#[test]
fn only_an_array_of_limbs_is_viewed() {
    use ark_bn254::{Fq2, Fr};

    assert!(Raw::<Fr>::checked().is_some());
    assert!(Raw::<Fq2>::IS_POSSIBLE && !lends_all_its_bytes(&Fq2::ONE));
}
