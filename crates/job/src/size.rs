//! Arithmetic on sizes that cannot wrap.

/// The product of some sizes, or `usize::MAX` if that is more.
///
/// On a 32-bit target the work of a modest job, or the memory that it asks for, passes that.
#[inline]
pub fn times<const N: usize>(sizes: [usize; N]) -> usize {
    sizes.into_iter().fold(1, usize::saturating_mul)
}
