//! Vector kernels modulo a prime above 2³², whose residues are stored as 64-bit limbs.
//!
//! No vector instruction multiplies limbs, but `f64` lanes multiply and add integers exactly up
//! to 2⁵³. So each kernel cuts its entries into short *digits*, multiplies those by a table, and
//! sums without reducing. One [`Combination`](combination::Combination) at the end turns the sums
//! into limbs, and that is the only reduction modulo p.
//!
//! As with words, the limbs hold `x·R mod p` for a fixed unit R, and each product is divided by it.

mod barrett;
mod combination;
mod convolution;
mod costs;
mod decimal;
mod digits;
mod modulus;
#[cfg(x86_vectors)]
pub(crate) mod montgomery;
mod prime;
mod product;
mod residues;
mod scalar;
mod slices;
mod strip;

pub(crate) use barrett::{
    Barrett, MAX_LIMBS, add_in_place, add_modulo, is_below, sub_in_place, sub_modulo,
};
pub(crate) use decimal::{read_decimal, write_decimal};
pub(crate) use modulus::{LimbKernels, LimbModulus};
pub(crate) use prime::{from_limbs, to_limbs};
pub(crate) use product::product_scratch;

#[cfg(test)]
mod tests;
