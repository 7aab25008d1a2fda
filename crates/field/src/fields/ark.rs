//! Every `ark-ff` field, as it is.

use alloc::vec::Vec;
use core::marker::PhantomData;

use ark_ff::{Field, PrimeField};
use ark_poly::{EvaluationDomain, Radix2EvaluationDomain};
use dashu_int::ops::UnsignedAbs;
use dashu_int::{Sign, UBig};

use super::quotient;
use super::words::{AsWords, Kernels};
use crate::word::{Modulus, Word};
use crate::{
    Arithmetic, Cutoffs, MatrixMut, MatrixRef, NumberError, Rational, Scalar, parallel, plain,
};

/// The arithmetic of an `ark-ff` field. Constructors named `new` supply it by themselves.
///
/// A word-sized `Fp` or `SmallFp` runs on the same kernels as a run-time prime.
#[derive(Clone, Copy, Debug)]
pub struct Ark<F> {
    /// Present only if `F` is known to be stored as one word.
    modulus: Option<Modulus>,
    field: PhantomData<F>,
}

impl<F: Field> Scalar for F {
    type Field = Ark<F>;
}

/// Proof that a scalar type is one plain integer `W`. Only `on_words!` makes one.
#[derive(Clone, Copy)]
struct Raw<W>(PhantomData<W>);

/// Whether `F` is one of the two `ark-ff` structs that wrap nothing but their residue.
fn wraps_a_word<F: Field>() -> bool {
    const WRAPPERS: [&str; 2] = [
        "ark_ff::fields::models::fp::Fp<",
        "ark_ff::fields::models::small_fp::small_fp_backend::SmallFp<",
    ];
    let name = core::any::type_name::<F>();
    WRAPPERS.iter().any(|wrapper| name.starts_with(wrapper))
        && F::characteristic().len() == 1
        && size_of::<F>() == align_of::<F>()
}

#[allow(unsafe_code)]
impl<F: Field, W: Word> AsWords<F> for Raw<W> {
    type Word = W;

    #[inline(always)]
    fn words(self, scalars: &[F]) -> &[W] {
        // SAFETY: a `Raw<W>` is made only where `wraps_a_word::<F>()` holds and the sizes agree.
        // So `F` is one unsigned integer of the size and alignment of `W`, with no padding.
        unsafe { core::slice::from_raw_parts(scalars.as_ptr().cast(), scalars.len()) }
    }

    #[inline(always)]
    fn words_mut(self, scalars: &mut [F]) -> &mut [W] {
        // SAFETY: as in `words`. The integer is a public field, so any value of it is a valid `F`.
        unsafe { core::slice::from_raw_parts_mut(scalars.as_mut_ptr().cast(), scalars.len()) }
    }

    #[inline(always)]
    fn scalar(self, word: W) -> F {
        let mut scalar = [F::ZERO];
        self.words_mut(&mut scalar)[0] = word;
        scalar[0]
    }
}

/// Returns the body's value if there is a modulus, which there is only if `wraps_a_word`.
macro_rules! on_words {
    ($modulus:expr, |$kernels:ident| $body:expr) => {
        on_words!($modulus, $kernels, $body, u8, u16, u32, u64)
    };
    ($modulus:expr, $kernels:ident, $body:expr, $($word:ty),*) => {$(
        if const { size_of::<F>() == size_of::<$word>() } {
            if let Some(modulus) = &$modulus {
                let $kernels = Kernels(modulus, Raw::<$word>(PhantomData));
                return $body;
            }
        }
    )*};
}

impl<F: Field> Ark<F> {
    /// The modulus, if the word of `x` is `x·R mod p` for one R, as in Montgomery's form.
    fn word_modulus() -> Option<Modulus> {
        let plain = wraps_a_word::<F>().then(|| Modulus::new(F::characteristic()[0]));
        let word = |x: F| -> Option<u64> {
            on_words!(plain, |kernels| Some(Into::<u64>::into(kernels.1.word(&x))));
            None
        };
        let (modulus, scale) = (plain?, word(F::ONE)?);
        let samples = [0, 1, 2, modulus.p / 3, modulus.p - 1].map(|x| x % modulus.p);
        let linear = scale < modulus.p
            && samples.iter().all(|&x| word(F::from(x)) == Some(modulus.mul(x, scale)));
        modulus.scaled_by(scale).filter(|_| linear)
    }

    fn reduce(n: &UBig) -> F {
        if let Ok(word) = u64::try_from(n) {
            return F::from(word);
        }
        F::from_base_prime_field(F::BasePrimeField::from_le_bytes_mod_order(&n.to_le_bytes()))
    }

    fn in_prime_field(a: &F) -> Option<F::BasePrimeField> {
        a.to_base_prime_field_elements().next().filter(|_| F::extension_degree() == 1)
    }

    fn domain(len: usize) -> Option<Radix2EvaluationDomain<F::BasePrimeField>> {
        Radix2EvaluationDomain::new(len).filter(|d| d.size() == len && F::extension_degree() == 1)
    }
}

impl<F: Field> Default for Ark<F> {
    fn default() -> Self {
        Self { modulus: Self::word_modulus(), field: PhantomData }
    }
}

impl<F> PartialEq for Ark<F> {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl<F: Field> Arithmetic for Ark<F> {
    type Scalar = F;

    #[inline]
    fn natural(&self, n: u64) -> F {
        match n {
            0 => F::ZERO,
            1 => F::ONE,
            _ => F::from(n),
        }
    }

    #[inline]
    fn add(&self, a: &F, b: &F) -> F {
        *a + b
    }

    #[inline]
    fn sub(&self, a: &F, b: &F) -> F {
        *a - b
    }

    #[inline]
    fn mul(&self, a: &F, b: &F) -> F {
        /// A call costs little beside a long product, and inlining each one is slow to compile.
        #[inline(never)]
        fn long_product<F: Field>(a: &F, b: &F) -> F {
            *a * b
        }
        if size_of::<F>() > 8 { long_product(a, b) } else { *a * b }
    }

    fn inverse(&self, a: &F) -> Option<F> {
        a.inverse()
    }

    fn element(&self, number: &Rational) -> Result<F, NumberError> {
        let numerator = number.0.numerator();
        let size = Self::reduce(&numerator.unsigned_abs());
        let signed = if numerator.sign() == Sign::Negative { -size } else { size };
        quotient(self, signed, &Self::reduce(number.0.denominator()))
    }

    fn is_negative(&self, a: &F) -> bool {
        Self::in_prime_field(a).is_some_and(|a| a.into_bigint() > (-a).into_bigint())
    }

    #[inline]
    fn to_word(&self, a: &F) -> Option<u64> {
        (*a == F::ZERO && F::extension_degree() == 1).then_some(0)
    }

    fn cutoffs(&self) -> Cutoffs {
        /// A field with a transform this long has them for the trees well past the cut-offs.
        const LONG_TRANSFORM: usize = 4096;

        match self.modulus {
            Some(modulus) => modulus.cutoffs(),
            None if Self::domain(LONG_TRANSFORM).is_some() => Cutoffs::SCALAR,
            None => Cutoffs::NO_TRANSFORM,
        }
    }

    fn dot(&self, x: &[F], y: &[F]) -> F {
        /// `ark-ff` reduces once for as many of these products as its spare bits allow.
        const GROUP: usize = 12;

        on_words!(self.modulus, |kernels| kernels.dot(x, y));
        assert_eq!(x.len(), y.len());
        let ((x, x_rest), (y, y_rest)) = (x.as_chunks::<GROUP>(), y.as_chunks::<GROUP>());
        let groups = x.iter().zip(y).map(|(x, y)| F::sum_of_products(x, y));
        groups.sum::<F>() + plain::dot(self, x_rest, y_rest)
    }

    fn add_scaled(&self, y: &mut [F], a: &F, x: &[F]) {
        on_words!(self.modulus, |kernels| kernels.add_scaled(y, a, x));
        plain::add_scaled(self, y, a, x);
    }

    fn scale(&self, y: &mut [F], a: &F) {
        on_words!(self.modulus, |kernels| kernels.scale(y, a));
        y.iter_mut().for_each(|y| *y = self.mul(y, a));
    }

    fn horner_step(&self, y: &mut [F], x: &[F], c: &F) {
        on_words!(self.modulus, |kernels| kernels.horner_step(y, x, c));
        plain::horner_step(self, y, x, c);
    }

    fn add_product(
        &self,
        c: MatrixMut<'_, F>,
        factor: &F,
        a: MatrixRef<'_, F>,
        b: MatrixRef<'_, F>,
    ) {
        on_words!(self.modulus, |kernels| kernels.add_product(self, c, factor, a, b));
        plain::add_product_by_dots(self, c, factor, a, b);
    }

    fn cyclic_product(&self, a: &[F], b: &[F], len: usize) -> Option<Vec<F>> {
        on_words!(self.modulus, |kernels| kernels.cyclic_product(a, b, len));
        let domain = Self::domain(len).filter(|_| a.len().max(b.len()) <= len)?;
        let transform =
            |f: &[F]| domain.fft(&Vec::from_iter(f.iter().filter_map(Self::in_prime_field)));
        let cost = parallel::cost::<F>(8 * len);
        let (mut product, b) = parallel::join(cost, || transform(a), || transform(b));
        product.iter_mut().zip(&b).for_each(|(a, b)| *a *= b);
        domain.ifft_in_place(&mut product);
        Some(product.into_iter().map(F::from_base_prime_field).collect())
    }
}
