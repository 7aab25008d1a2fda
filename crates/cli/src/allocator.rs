//! The system's allocator, held to the [`budget`].

#![allow(unsafe_code, reason = "an allocator cannot be written without it")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::mem::MaybeUninit;
use std::sync::atomic::{AtomicBool, Ordering};

use zeroize::Zeroize;

use crate::{budget, pages};

static IS_ENDING: AtomicBool = AtomicBool::new(false);
static IS_WIPING: AtomicBool = AtomicBool::new(false);

struct Budgeted;

#[global_allocator]
static ALLOCATOR: Budgeted = Budgeted;

/// From now on nothing is freed. The system takes it all back at once, far faster than block by block.
pub(crate) fn stop_freeing() {
    IS_ENDING.store(true, Ordering::Relaxed);
}

/// From now on each block is overwritten with zeros before it is freed or outgrown, whatever code made it.
pub(crate) fn start_wiping() {
    IS_WIPING.store(true, Ordering::Relaxed);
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

// SAFETY: each block comes from `System` and goes back with its layout, unless it leaks or the process ends.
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
        if IS_WIPING.load(Ordering::Relaxed) {
            // SAFETY: the caller vouches for the block, and for the new size with this alignment.
            unsafe {
                let moved = self.alloc(Layout::from_size_align_unchecked(size, layout.align()));
                moved.copy_from_nonoverlapping(block, size.min(layout.size()));
                self.dealloc(block, layout);
                return moved;
            }
        }
        match size.checked_sub(layout.size()) {
            Some(growth) => budget::take(growth),
            None => budget::give_back(layout.size() - size),
        }
        // SAFETY: the caller keeps the same contract.
        granted(unsafe { System.realloc(block, layout, size) }, size)
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        if IS_WIPING.load(Ordering::Relaxed) {
            // SAFETY: the block is the caller's, and has so many bytes.
            unsafe {
                std::slice::from_raw_parts_mut(block.cast::<MaybeUninit<u8>>(), layout.size())
            }
            .zeroize();
        }
        if !IS_ENDING.load(Ordering::Relaxed) {
            budget::give_back(layout.size());
            // SAFETY: the caller keeps the same contract.
            unsafe { System.dealloc(block, layout) }
        }
    }
}
