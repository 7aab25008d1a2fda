//! How an `ark-ff` type stores its elements, found once for each type.

use alloc::boxed::Box;
use core::any::{TypeId, type_name};
use core::marker::PhantomData;

use ark_ff::{Field, PrimeField};
use dashu_int::UBig;
use dashu_int::fast_div::ConstDivisor;
use once_cell::race::OnceBox;

use crate::fields::storage::Storage;
use crate::limbs::{LimbModulus, from_limbs};
use crate::word::{Modulus, Word};

#[derive(Clone, Copy)]
pub(super) enum Layout {
    /// One word, which holds `x·R mod p` for a fixed R, as in Montgomery's form.
    Word(Modulus),
    /// The same in several limbs.
    Limbs(&'static LimbModulus),
    /// A prime field that is stored in some other way. The modulus is for copies in plain limbs.
    Opaque(&'static LimbModulus),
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
        if is_faulty::<F, u8>() || is_faulty::<F, u16>() || is_faulty::<F, u32>() {
            return Self::Faulty;
        }
        let p = from_limbs(F::characteristic());
        let Some(unscale) = unscale::<F>(&p) else {
            return Self::opaque::<F>();
        };
        match (u64::try_from(&p), u64::try_from(&unscale)) {
            (Ok(p), Ok(unscale)) if size_of::<F>() <= 8 => {
                Self::Word(Modulus::new(p).with_unscale(unscale))
            }
            _ => Self::Limbs(Box::leak(Box::new(LimbModulus::new(p, unscale, size_of::<F>() / 8)))),
        }
    }

    pub(super) fn opaque<F: Field>() -> Self {
        let limbs = F::BasePrimeField::MODULUS.as_ref().len();
        let modulus = LimbModulus::new(from_limbs(F::characteristic()), UBig::ONE, limbs);
        Self::Opaque(Box::leak(Box::new(modulus)))
    }
}

/// Whether `F` is one word `W`, and multiplies wrongly. `SmallFp` of `ark-ff` 0.6.0 has two faults.
///
/// In 32 bits, the sum in Montgomery's reduction can pass 2⁶⁴. That panics in a debug build, so it
/// is ruled out by its bound. In 8 and 16 bits, the quotient keeps bits that it should lose unless
/// the prime fills the word. These samples show that for every such prime.
fn is_faulty<F: Field, W: Word>() -> bool {
    const SAMPLES: u64 = 256;

    let Some(raw) = Raw::<F, W>::checked() else { return false };
    let p = F::characteristic()[0];
    let largest_sum = (p - 1).pow(2).checked_add(u64::from(u32::MAX) * p);
    if largest_sum.is_none() {
        return true;
    }

    let element = |word: u64| raw.scalar(&[W::truncate(word)]);
    let word = |x: F| raw.words_of(&x)[0].into();
    (1..=SAMPLES).any(|i| {
        let scattered = (i * i).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let (x, y) = ((scattered >> 32) % p, (scattered & 0xffff_ffff) % p);
        let product = word(element(x) * element(y));
        product >= p || product * word(F::ONE) % p != x * y % p
    })
}

/// 1/R, if the type is plain words that hold `x·R mod p`.
fn unscale<F: Field>(p: &UBig) -> Option<UBig> {
    let scale = stored(F::ONE)?;
    let samples = [UBig::ZERO, 2u8.into(), p / 3u8, p - 1u8];
    let is_linear = samples.iter().all(|x| {
        let element = F::BasePrimeField::from_le_bytes_mod_order(&x.to_le_bytes());
        stored(F::from_base_prime_field(element)) == Some(x * &scale % p)
    });
    let inverse = ConstDivisor::new(p.clone()).reduce(scale.clone()).inv()?.residue();
    (is_linear && scale < *p).then_some(inverse)
}

/// The integer that stores an element, if the type is nothing but one.
fn stored<F: Field>(x: F) -> Option<UBig> {
    fn word<F: Field, W: Word>(x: &F) -> Option<UBig> {
        Raw::<F, W>::checked().map(|raw| raw.words_of(x)[0].into().into())
    }
    let limbs = || Raw::<F, u64>::checked().map(|raw| from_limbs(raw.words_of(&x)));
    word::<F, u8>(&x).or(word::<F, u16>(&x)).or(word::<F, u32>(&x)).or_else(limbs)
}

/// Proof that `F` is one integer `W`, or an array of them if they have 64 bits.
#[derive(Clone, Copy)]
pub(super) struct Raw<F, W>(PhantomData<(F, W)>);

impl<F: Field, W: Word> Raw<F, W> {
    const FITS: bool = align_of::<F>() == align_of::<W>()
        && (size_of::<F>() == size_of::<W>()
            || size_of::<W>() == 8 && size_of::<F>().is_multiple_of(8));

    /// Looks whether `F` is one of the two `ark-ff` structs that wrap nothing but their residue.
    fn checked() -> Option<Self> {
        const WRAPPERS: [&str; 2] = [
            "ark_ff::fields::models::fp::Fp<",
            "ark_ff::fields::models::small_fp::small_fp_backend::SmallFp<",
        ];
        let is_wrapper = WRAPPERS.iter().any(|wrapper| type_name::<F>().starts_with(wrapper));
        (Self::FITS && is_wrapper).then_some(Self(PhantomData))
    }

    /// The same from the layout of `F`, which has already looked.
    #[inline(always)]
    pub(super) fn of(layout: &Layout) -> Option<Self> {
        let is_wrapper = matches!(layout, Layout::Word(_) | Layout::Limbs(_));
        (Self::FITS && is_wrapper).then_some(Self(PhantomData))
    }
}

#[allow(unsafe_code)]
impl<F: Field, W: Word> Storage for Raw<F, W> {
    type Scalar = F;
    type Word = W;

    #[inline(always)]
    fn words(self, scalars: &[F]) -> &[W] {
        let len = size_of_val(scalars) / size_of::<W>();
        // SAFETY: a `Raw` is made only for a struct whose one field with a size is an unsigned
        // integer or an array of them. It has the alignment of `W`, and no padding.
        unsafe { core::slice::from_raw_parts(scalars.as_ptr().cast(), len) }
    }

    #[inline(always)]
    fn words_mut(self, scalars: &mut [F]) -> &mut [W] {
        let len = size_of_val(scalars) / size_of::<W>();
        // SAFETY: as in `words`. The integers are a public field, so any values make a valid `F`.
        unsafe { core::slice::from_raw_parts_mut(scalars.as_mut_ptr().cast(), len) }
    }

    #[inline(always)]
    fn zero(self) -> F {
        F::ZERO
    }
}
