//! The prime fields of the crate `ff`, as run-time fields.

use alloc::string::ToString;
use alloc::vec::Vec;
use core::marker::PhantomData;

use dashu_int::UBig;
use ff::PrimeField;

use super::large_prime::{LargePrime, LargeResidue};
use super::limits::FieldError;
use crate::{Arithmetic, Unfit};

/// The [`LargePrime`] of an `ff::PrimeField`, such as `k256::Scalar`, and the conversions both ways.
///
/// ```
/// use lexgame_field::{Arithmetic, Ff};
///
/// let bridge = Ff::<k256::Scalar>::new()?;
/// let x = [3u64, 4].map(|n| bridge.residue(&k256::Scalar::from(n)));
/// assert_eq!(bridge.scalar(&bridge.field().dot(&x, &x))?, k256::Scalar::from(25u64));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Ff<F, const LIMBS: usize = 4> {
    field: LargePrime<LIMBS>,
    is_big_endian: bool,
    scalar: PhantomData<F>,
}

impl<F: PrimeField, const LIMBS: usize> Ff<F, LIMBS> {
    /// Reads the prime off the type, and tests it. That takes about a millisecond.
    ///
    /// # Errors
    /// The prime needs more limbs, or the type's bytes are not those of its number.
    pub fn new() -> Result<Self, FieldError> {
        // `ff` leaves the order of the bytes to each type, so the number 1 has to show it.
        let number = |a: F, is_big_endian| UBig::from_le_bytes(&le_bytes(&a, is_big_endian));
        let is_big_endian = [false, true].into_iter().find(|&is| number(F::ONE, is) == UBig::ONE);
        let is_big_endian = is_big_endian.ok_or(FieldError::OpaqueRepresentation)?;

        let prime = number(-F::ONE, is_big_endian) + UBig::ONE;
        Ok(Self { field: prime.to_string().parse()?, is_big_endian, scalar: PhantomData })
    }

    /// The field, to give to the constructors `over`.
    pub fn field(&self) -> &LargePrime<LIMBS> {
        &self.field
    }

    /// A scalar of the type, as an element of that field.
    pub fn residue(&self, scalar: &F) -> LargeResidue<LIMBS> {
        let bytes = le_bytes(scalar, self.is_big_endian);
        LargeResidue::from_le_bytes(&bytes).expect("it is below the prime, which fits")
    }

    /// The reverse.
    ///
    /// # Errors
    /// The residue is from a larger field.
    pub fn scalar(&self, residue: &LargeResidue<LIMBS>) -> Result<F, Unfit> {
        self.field.vet(core::slice::from_ref(residue))?;
        let mut representation = F::Repr::default();
        let bytes = representation.as_mut();
        bytes.iter_mut().zip(residue.to_le_bytes()).for_each(|(byte, own)| *byte = own);
        if self.is_big_endian {
            bytes.reverse();
        }
        Option::from(F::from_repr(representation)).ok_or(Unfit::ForeignScalar)
    }
}

fn le_bytes<F: PrimeField>(scalar: &F, is_big_endian: bool) -> Vec<u8> {
    let mut bytes = scalar.to_repr().as_ref().to_vec();
    if is_big_endian {
        bytes.reverse();
    }
    bytes
}
