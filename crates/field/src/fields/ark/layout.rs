//! How an `ark-ff` type stores its elements, found once for each type.

use alloc::boxed::Box;
use core::any::{TypeId, type_name};

use ark_ff::{Field, PrimeField};
use num_bigint::BigUint;
use once_cell::race::OnceBox;

use super::raw::Raw;
use crate::Prime64;
use crate::fields::storage::Storage;
use crate::limbs::{LimbModulus, from_limbs};
use crate::word::Modulus;

#[derive(Clone, Copy)]
pub(super) enum Layout {
    /// One limb, which holds `x·R mod p` for a fixed R, as in Montgomery's form.
    Word(Modulus),
    /// The same in several limbs.
    Limbs(&'static LimbModulus),
    /// A prime field that is stored in some other way, with a run-time twin to work on copies.
    Twin(Prime64),
    /// The same for a prime above 2⁶⁴. No type of `ark-ff` is, so it has just its own operators.
    Opaque,
    Extension,
    /// The type's own products are wrong, or those of its prime field are.
    Faulty,
}

/// An entry in the list of the types seen so far. A generic function cannot have a static of its own.
struct Known {
    id: TypeId,
    layout: Layout,
    next: OnceBox<Known>,
}

impl Layout {
    pub(super) fn of<F: Field>() -> Self {
        Self::remembered(TypeId::of::<F>(), Self::find::<F>)
    }

    fn remembered(id: TypeId, find: fn() -> Self) -> Self {
        static FIRST: OnceBox<Known> = OnceBox::new();

        let mut link = &FIRST;
        let mut found = None;
        loop {
            // `find` may look up another type and take this place. Then the walk goes on.
            let known = link.get_or_init(|| {
                let layout = *found.get_or_insert_with(find);
                Box::new(Known { id, layout, next: OnceBox::new() })
            });
            if known.id == id {
                return known.layout;
            }
            link = &known.next;
        }
    }

    fn find<F: Field>() -> Self {
        if F::extension_degree() > 1 {
            let is_faulty = matches!(Self::of::<F::BasePrimeField>(), Self::Faulty);
            return if is_faulty { Self::Faulty } else { Self::Extension };
        }
        if is_faulty::<F>() {
            return Self::Faulty;
        }
        let p = from_limbs(F::characteristic());
        let Some(unscale) = unscale::<F>(&p) else {
            let twin = u64::try_from(&p).ok().and_then(|p| Prime64::new(p).ok());
            return twin.map_or(Self::Opaque, Self::Twin);
        };
        match (u64::try_from(&p), u64::try_from(&unscale)) {
            (Ok(p), Ok(unscale)) if size_of::<F>() <= 8 => {
                Self::Word(Modulus::new(p).with_unscale(unscale))
            }
            _ => Self::Limbs(Box::leak(Box::new(LimbModulus::new(p, unscale, size_of::<F>() / 8)))),
        }
    }
}

/// Whether `F` is a `SmallFp` that multiplies wrongly. That of `ark-ff` 0.6.0 has two faults.
///
/// In 32 bits, the sum in Montgomery's reduction can pass 2⁶⁴. That panics in a debug build, so it
/// is ruled out by its bound. In 8 and 16 bits, the quotient keeps bits that it should lose unless
/// the prime fills the word. These samples show that for every such prime.
fn is_faulty<F: Field>() -> bool {
    const SAMPLES: u64 = 256;

    let is_small = type_name::<F>().starts_with("ark_ff::fields::models::small_fp::");
    let p = F::characteristic()[0];
    if !is_small || size_of::<F>() > 4 || p > u32::MAX.into() {
        return false;
    }
    let largest_sum = (p - 1).pow(2).checked_add(u64::from(u32::MAX) * p);
    if largest_sum.is_none() {
        return true;
    }

    (1..=SAMPLES).any(|i| {
        let scattered = (i * i).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let (x, y) = ((scattered >> 32) % p, (scattered & 0xffff_ffff) % p);
        F::from(x) * F::from(y) != F::from(x * y % p)
    })
}

/// 1/R, if the type is plain limbs that hold `x·R mod p`.
fn unscale<F: Field>(p: &BigUint) -> Option<BigUint> {
    let raw = Raw::<F>::checked()?;
    let stored = |x: F| from_limbs(raw.words_of(&x));

    let scale = stored(F::ONE);
    let samples = [BigUint::ZERO, 2u8.into(), p / 3u8, p - 1u8];
    let is_linear = samples.iter().all(|x| {
        let element = F::BasePrimeField::from_le_bytes_mod_order(&x.to_bytes_le());
        stored(F::from_base_prime_field(element)) == x * &scale % p
    });
    let inverse = scale.modinv(p)?;
    (is_linear && scale < *p).then_some(inverse)
}
