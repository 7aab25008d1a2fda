//! Elsewhere than on Linux, the system's allocator is left as it is.

pub(crate) fn tune(_memory_limit: Option<u64>) {}

pub(crate) fn trim() {}

pub(crate) fn prepare_heap(_size: usize) {}

pub(crate) fn advised(block: *mut u8, _size: usize) -> *mut u8 {
    block
}
