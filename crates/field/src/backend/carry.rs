//! One link of a chain of carries.
//!
//! On x86-64 the compiler takes a chain of plain sums apart, and recomputes each carry by a
//! comparison. Given the instructions themselves, it keeps the carry in its flag.

/// Returns `a + b + carry`, and the next carry.
#[inline(always)]
pub(crate) fn add_with_carry(a: u64, b: u64, carry: bool) -> (u64, bool) {
    #[cfg(target_arch = "x86_64")]
    {
        let mut sum = 0;
        #[allow(unsafe_code, unused_unsafe, reason = "it is a safe function in later compilers")]
        // SAFETY: every x86-64 CPU has `adc`.
        let carry = unsafe { core::arch::x86_64::_addcarry_u64(carry.into(), a, b, &mut sum) };
        (sum, carry != 0)
    }
    #[cfg(not(target_arch = "x86_64"))]
    {
        let sum = u128::from(a) + u128::from(b) + u128::from(carry);
        (sum as u64, sum >> 64 != 0)
    }
}

/// Returns `a − b − borrow`, and the next borrow.
#[inline(always)]
pub(crate) fn sub_with_borrow(a: u64, b: u64, borrow: bool) -> (u64, bool) {
    #[cfg(target_arch = "x86_64")]
    {
        let mut rest = 0;
        #[allow(unsafe_code, unused_unsafe, reason = "it is a safe function in later compilers")]
        // SAFETY: every x86-64 CPU has `sbb`.
        let borrow = unsafe { core::arch::x86_64::_subborrow_u64(borrow.into(), a, b, &mut rest) };
        (rest, borrow != 0)
    }
    #[cfg(not(target_arch = "x86_64"))]
    {
        let rest = u128::from(a).wrapping_sub(u128::from(b) + u128::from(borrow));
        (rest as u64, rest >> 64 != 0)
    }
}

/// All ones or all zeros, in such a way that the compiler cannot turn its uses into a branch.
#[inline(always)]
pub(crate) fn mask(is_set: bool) -> u64 {
    #[cfg(all(any(target_arch = "x86_64", target_arch = "aarch64"), not(miri)))]
    {
        let mut mask = u64::from(is_set).wrapping_neg();
        #[allow(unsafe_code)]
        // SAFETY: it has no instruction.
        unsafe {
            core::arch::asm!("/* {0} */", inout(reg) mask, options(pure, nomem, nostack, preserves_flags));
        }
        mask
    }
    #[cfg(not(all(any(target_arch = "x86_64", target_arch = "aarch64"), not(miri))))]
    core::hint::black_box(u64::from(is_set).wrapping_neg())
}
