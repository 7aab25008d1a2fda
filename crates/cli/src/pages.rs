//! Linux's allocator, set up for one job in a short life.
//!
//! Many systems give huge pages only to a program that asks. A large matrix then takes 512 times
//! fewer page faults, and freed memory is used again.
//! With the allocator as it comes, the rows of the speed page take up to 1.4 times as long. `mimalloc` would
//! need a C compiler.

#![allow(unsafe_code, reason = "these are calls of the C library")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::sync::atomic::{AtomicBool, Ordering};

const HUGE_PAGE: usize = 1 << 21;

/// The largest block that glibc can be told to take from its heaps, where freed memory is used again.
const HEAP_BLOCK: usize = 32 << 20;
/// A thread that asks for a block of this size has real work, and will fill some huge pages.
const BUSY: usize = 1 << 17;

/// Under a limit on memory from this on, the pages that the heaps hold back do not matter.
const AMPLE: u64 = 1 << 30;

static IS_LAVISH: AtomicBool = AtomicBool::new(false);

thread_local! {
    static IS_BUSY: Cell<bool> = const { Cell::new(false) };
}

/// Makes the heaps grow in large steps and keep what is freed. A thread's would take a system call a page.
///
/// That uses more pages, so under a low limit on memory the heaps are kept small. It uses more
/// addresses too, so it is left out where those are limited.
pub(crate) fn tune(memory_limit: Option<u64>) {
    let small_block =
        memory_limit.filter(|&limit| limit < AMPLE).map(|limit| (limit / 64).max(1 << 17));
    IS_LAVISH.store(small_block.is_none(), Ordering::Relaxed);

    #[cfg(target_env = "gnu")]
    // SAFETY: these read a limit into a struct of ours and set some numbers, and no other thread runs yet.
    unsafe {
        let mut addresses = libc::rlimit { rlim_cur: 0, rlim_max: 0 };
        libc::getrlimit(libc::RLIMIT_AS, &raw mut addresses);
        if let Some(bytes) = small_block {
            libc::mallopt(libc::M_TRIM_THRESHOLD, bytes as i32);
            libc::mallopt(libc::M_MMAP_THRESHOLD, bytes as i32);
        } else if addresses.rlim_cur == libc::RLIM_INFINITY {
            libc::mallopt(libc::M_TOP_PAD, 64 << 20);
            libc::mallopt(libc::M_TRIM_THRESHOLD, 256 << 20);
            libc::mallopt(libc::M_MMAP_THRESHOLD, HEAP_BLOCK as i32);
        }
    }
}

/// Gives the system back the pages of the heaps that are free.
pub(crate) fn trim() {
    #[cfg(target_env = "gnu")]
    // SAFETY: this takes the allocator's own locks, which no caller holds.
    unsafe {
        libc::malloc_trim(0);
    }
}

/// Once for each thread, advises the stretch of its heap that its next small blocks will come from.
#[inline]
pub(crate) fn prepare_heap(size: usize) {
    if size >= BUSY && IS_LAVISH.load(Ordering::Relaxed) && !IS_BUSY.replace(true) {
        let layout = Layout::new::<[u8; HEAP_BLOCK - HUGE_PAGE]>();
        // SAFETY: the layout is not empty, and the block is freed with it, if there is one.
        unsafe {
            let block = advised(System.alloc(layout), layout.size());
            if !block.is_null() {
                System.dealloc(block, layout);
            }
        }
    }
}

/// Advises all the pages of a new block: a part alone would split its mapping, which could then
/// grow only by a copy. If that fails, nothing is lost.
#[inline]
pub(crate) fn advised(block: *mut u8, size: usize) -> *mut u8 {
    if size >= HUGE_PAGE && !block.is_null() {
        // SAFETY: `sysconf` only reads, and this advice changes no byte of the pages, which are mapped.
        unsafe {
            let before = block.addr() % libc::sysconf(libc::_SC_PAGESIZE) as usize;
            libc::madvise(block.wrapping_sub(before).cast(), before + size, libc::MADV_HUGEPAGE);
        }
    }
    block
}
