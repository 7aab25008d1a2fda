//! The system's allocator, set up for one job in a short life.
//!
//! Many systems give huge pages only to a program that asks. A large matrix then takes 512 times
//! fewer page faults, which otherwise are a tenth of some jobs.

#![allow(unsafe_code, reason = "an allocator cannot be written without it")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::sync::atomic::{AtomicBool, Ordering};

const HUGE_PAGE: usize = 1 << 21;

/// The largest block that glibc can be told to take from its heaps, where freed memory is used again.
const HEAP_BLOCK: usize = 32 << 20;
/// A thread that asks for a block of this size has real work, and will fill some huge pages.
const BUSY: usize = 1 << 17;

thread_local! {
    static IS_BUSY: Cell<bool> = const { Cell::new(false) };
}

static IS_ENDING: AtomicBool = AtomicBool::new(false);

struct Advising;

#[global_allocator]
static ALLOCATOR: Advising = Advising;

/// Makes the heaps grow in large steps and keep what is freed. A thread's would take a system call a page.
///
/// That uses more addresses, so it is left out where those are limited.
pub(crate) fn tune() {
    #[cfg(target_env = "gnu")]
    // SAFETY: these read a limit into a struct of ours and set three numbers, and no other thread runs yet.
    unsafe {
        let mut limit = libc::rlimit { rlim_cur: 0, rlim_max: 0 };
        libc::getrlimit(libc::RLIMIT_AS, &raw mut limit);
        if limit.rlim_cur == libc::RLIM_INFINITY {
            libc::mallopt(libc::M_TOP_PAD, 64 << 20);
            libc::mallopt(libc::M_TRIM_THRESHOLD, 256 << 20);
            libc::mallopt(libc::M_MMAP_THRESHOLD, HEAP_BLOCK as i32);
        }
    }
}

/// From now on nothing is freed. The system takes it all back at once, far faster than block by block.
pub(crate) fn stop_freeing() {
    IS_ENDING.store(true, Ordering::Relaxed);
}

/// Once for each thread, advises the stretch of its heap that its next small blocks will come from.
#[inline]
fn prepare_heap(size: usize) {
    if size >= BUSY && !IS_BUSY.replace(true) {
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
fn advised(block: *mut u8, size: usize) -> *mut u8 {
    if size >= HUGE_PAGE && !block.is_null() {
        // SAFETY: `sysconf` only reads, and this advice changes no byte of the pages, which are mapped.
        unsafe {
            let before = block.addr() % libc::sysconf(libc::_SC_PAGESIZE) as usize;
            libc::madvise(block.wrapping_sub(before).cast(), before + size, libc::MADV_HUGEPAGE);
        }
    }
    block
}

// SAFETY: each call goes to `System` as it came, and returns what that does, or else leaks a block.
unsafe impl GlobalAlloc for Advising {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        prepare_heap(layout.size());
        // SAFETY: the caller keeps the same contract.
        advised(unsafe { System.alloc(layout) }, layout.size())
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller keeps the same contract.
        advised(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller keeps the same contract.
        advised(unsafe { System.realloc(block, layout, size) }, size)
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        if !IS_ENDING.load(Ordering::Relaxed) {
            // SAFETY: the caller keeps the same contract.
            unsafe { System.dealloc(block, layout) }
        }
    }
}
