//! The system's allocator, held to the [`budget`].

#![allow(unsafe_code, reason = "an allocator cannot be written without it")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::{AtomicBool, Ordering};

use crate::{budget, pages};

static IS_ENDING: AtomicBool = AtomicBool::new(false);

struct Budgeted;

#[global_allocator]
static ALLOCATOR: Budgeted = Budgeted;

/// From now on nothing is freed. The system takes it all back at once, far faster than block by block.
pub(crate) fn stop_freeing() {
    IS_ENDING.store(true, Ordering::Relaxed);
}

/// Whether the system would grant a block now. Unlike any other request, this one may fail.
pub(crate) fn would_grant(bytes: usize) -> bool {
    let Ok(layout) = Layout::array::<u8>(bytes.max(1)) else { return false };
    // SAFETY: the layout is not empty, and the block is freed with it, if there is one.
    unsafe {
        let block = std::hint::black_box(System.alloc(layout));
        if !block.is_null() {
            System.dealloc(block, layout);
        }
        !block.is_null()
    }
}

#[inline]
fn granted(block: *mut u8, size: usize) -> *mut u8 {
    if block.is_null() {
        budget::refuse();
    }
    pages::advised(block, size)
}

// SAFETY: each call goes to `System` as it came, and returns what that does, or else leaks a block
// or ends the process.
unsafe impl GlobalAlloc for Budgeted {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        budget::take(layout.size());
        pages::prepare_heap(layout.size());
        // SAFETY: the caller keeps the same contract.
        granted(unsafe { System.alloc(layout) }, layout.size())
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        budget::take(layout.size());
        // SAFETY: the caller keeps the same contract.
        granted(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        match size.checked_sub(layout.size()) {
            Some(growth) => budget::take(growth),
            None => budget::give_back(layout.size() - size),
        }
        // SAFETY: the caller keeps the same contract.
        granted(unsafe { System.realloc(block, layout, size) }, size)
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        if !IS_ENDING.load(Ordering::Relaxed) {
            budget::give_back(layout.size());
            // SAFETY: the caller keeps the same contract.
            unsafe { System.dealloc(block, layout) }
        }
    }
}
