//! Seeing the elements of an `ark-ff` field as their limbs, where that is known to be sound.
//!
//! `Fp<P, N>` is a public `[u64; N]` whatever `P` is, so any limbs make a value of it. `SmallFp<P>`
//! is a `P::T`, which its user picks: it may have padding, forbidden values or rules of its own, and
//! generic code cannot tell. So only `Fp` is viewed.

use alloc::vec::Vec;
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
        (Self::IS_POSSIBLE && has_name && lends_its_bytes(&F::ONE, size_of::<F>()))
            .then_some(Self(PhantomData))
    }
}

/// Proof that an extension is nothing but its coordinates over a [`Raw`] prime field, in some order.
pub(super) struct Coordinates<F>(PhantomData<F>);

impl<F: Field> Coordinates<F> {
    pub(super) fn checked() -> Option<Self> {
        let (name, degree) = (type_name::<F>(), F::extension_degree());
        let has_name = name.strip_prefix("ark_ff::fields::models::").is_some_and(|name| {
            name.starts_with("quadratic_extension::") || name.starts_with("cubic_extension::")
        });
        let is_plain = Raw::<F>::IS_POSSIBLE && Raw::<F::BasePrimeField>::checked().is_some();
        let piece = size_of::<F::BasePrimeField>();
        if !has_name
            || !is_plain
            || size_of::<F>() != degree as usize * piece
            || !lends_its_bytes(&F::ONE, piece)
        {
            return None;
        }

        let (proof, numbers) = (Self(PhantomData), || (2..2 + degree).map(F::BasePrimeField::from));
        let mut sample = [F::from_base_prime_field_elems(numbers())?];
        numbers().all(|number| proof.of(&mut sample).contains(&number)).then_some(proof)
    }

    #[allow(unsafe_code)]
    pub(super) fn of<'a>(&self, elements: &'a mut [F]) -> &'a mut [F::BasePrimeField] {
        let len = elements.len() * F::extension_degree() as usize;
        // SAFETY: `self` proves that both types are arrays of limbs, of these sizes. The coordinates
        // are public fields, so any of them make a valid `F`.
        unsafe { core::slice::from_raw_parts_mut(elements.as_mut_ptr().cast(), len) }
    }
}

/// Whether hashing a value hands out all its own memory, as slices of so many bytes.
///
/// Safe code can do that only for arrays of integers, which have no padding and no pointers.
fn lends_its_bytes<F: Field>(value: &F, piece: usize) -> bool {
    struct Witness(Vec<Range<*const u8>>);

    impl Hasher for Witness {
        fn write(&mut self, bytes: &[u8]) {
            self.0.push(bytes.as_ptr_range());
        }

        fn finish(&self) -> u64 {
            0
        }
    }

    let mut witness = Witness(Vec::new());
    value.hash(&mut witness);
    let byte = |place: usize| core::ptr::from_ref(value).cast::<u8>().wrapping_add(place);
    (0..size_of::<F>()).step_by(piece).all(|at| witness.0.contains(&(byte(at)..byte(at + piece))))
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
    assert!(Raw::<Fq2>::IS_POSSIBLE && !lends_its_bytes(&Fq2::ONE, size_of::<Fq2>()));
    assert!(
        Coordinates::<Fq2>::checked().is_some()
            && Coordinates::<ark_bn254::Fq12>::checked().is_some()
    );
}
