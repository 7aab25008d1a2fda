//! The places where something that was computed from values may steer the code.

/// Says that some results depend on nothing secret, though they came from values: syndromes, say.
///
/// It does nothing, unless the program runs under Valgrind's memcheck. That then takes them as defined.
/// So if the values are marked as undefined, it reports just the branches and addresses that leak.
#[inline]
pub fn reveal<T>(results: &mut [T]) {
    #[cfg(all(target_arch = "x86_64", target_os = "linux", not(miri)))]
    {
        /// Memcheck's request `MAKE_MEM_DEFINED`.
        const REQUEST: usize = 0x4d43_0002;

        let request =
            [REQUEST, results.as_mut_ptr().expose_provenance(), size_of_val(results), 0, 0, 0];
        #[allow(unsafe_code)]
        // SAFETY: these are Valgrind's marker of a request. They turn one register by 128 bits, swap
        // another with itself, and touch no memory.
        unsafe {
            core::arch::asm!(
                "rol rdi, 3", "rol rdi, 13", "rol rdi, 61", "rol rdi, 51", "xchg rbx, rbx",
                in("rax") request.as_ptr(), inout("rdx") 0usize => _, options(nostack),
            );
        }
    }
    let _ = results;
}

/// The same for one verdict, such as whether all of some scalars belong to a field.
#[inline]
pub fn revealed(verdict: bool) -> bool {
    let mut verdict = [verdict];
    reveal(&mut verdict);
    verdict[0]
}
