//! Requests to memcheck, and an allocator that asks it about each block that is freed.

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicUsize};

const RUNNING_ON_VALGRIND: usize = 0x1001;
const MAKE_MEM_UNDEFINED: usize = 0x4d43_0001;
const CHECK_MEM_IS_DEFINED: usize = 0x4d43_0005;
const GET_VBITS: usize = 0x4d43_0008;

static IS_SECRET: AtomicBool = AtomicBool::new(false);
/// Padding is undefined too. So for each size of block, this has the most undefined bytes with public values.
static PADDING: [AtomicUsize; 4093] = [const { AtomicUsize::new(0) }; _];

fn request(code: usize, [a, b, c]: [usize; 3]) -> usize {
    let (words, mut answer) = ([code, a, b, c, 0, 0], 0);
    // SAFETY: these are Valgrind's marker of a request, and change only the answer.
    unsafe {
        std::arch::asm!(
            "rol rdi, 3", "rol rdi, 13", "rol rdi, 61", "rol rdi, 51", "xchg rbx, rbx",
            in("rax") words.as_ptr(), inout("rdx") answer,
        );
    }
    answer
}

/// Runs some work with public values, and then with secret ones.
pub fn twice(work: impl Fn()) {
    assert!(request(RUNNING_ON_VALGRIND, [0; 3]) > 0, "this proves nothing outside Valgrind");
    PADDING.iter().for_each(|most| most.store(0, Relaxed));
    for is_secret in [false, true] {
        IS_SECRET.store(is_secret, Relaxed);
        work();
    }
    IS_SECRET.store(false, Relaxed);
}

/// Marks values as secret, in the second run.
pub fn hide<T>(values: &mut [T]) {
    if IS_SECRET.load(Relaxed) {
        request(
            MAKE_MEM_UNDEFINED,
            [values.as_mut_ptr().expose_provenance(), size_of_val(values), 0],
        );
    }
}

/// The same for a list, which is then never freed.
pub fn secret<T>(values: Vec<T>) -> &'static mut [T] {
    let values = values.leak();
    hide(values);
    values
}

/// A result is its caller's to wipe, so it is never freed either.
pub fn keep<T>(result: T) {
    std::mem::forget(std::hint::black_box(result));
}

fn undefined_bytes(block: *mut u8, size: usize) -> usize {
    let mut bits = [0u8; 1024];
    let count = |start: usize| {
        let len = bits.len().min(size - start);
        request(
            GET_VBITS,
            [block.expose_provenance() + start, bits.as_mut_ptr().expose_provenance(), len],
        );
        bits[..len].iter().filter(|&&bits| bits != 0).count()
    };
    (0..size).step_by(1024).map(count).sum()
}

struct Searching;

#[global_allocator]
static ALLOCATOR: Searching = Searching;

// SAFETY: each call goes to `System`. Growing is the default, which frees the old block here.
unsafe impl GlobalAlloc for Searching {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller keeps the same contract.
        unsafe { System.alloc_zeroed(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        let (undefined, padding) =
            (undefined_bytes(block, layout.size()), &PADDING[layout.size() % PADDING.len()]);
        if !IS_SECRET.load(Relaxed) {
            padding.fetch_max(undefined, Relaxed);
        } else if undefined > padding.load(Relaxed) {
            request(CHECK_MEM_IS_DEFINED, [block.expose_provenance(), layout.size(), 0]);
        }
        // SAFETY: the caller keeps the same contract.
        unsafe { System.dealloc(block, layout) }
    }
}
