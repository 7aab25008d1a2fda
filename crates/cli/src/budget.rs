//! The memory limit, as the allocator keeps it.
//!
//! The libraries refuse a job by their estimates, before it starts. This is the net below those: it
//! counts the blocks, looks at the pages now and then, and ends a process that outgrows the limit.
//! A result reaches `--output` only once it is whole, so that file stays as it was.
//!
//! Nothing here may allocate.

use std::cell::Cell;
use std::fs::File;
use std::io::{Read, Write};
use std::sync::atomic::{AtomicIsize, AtomicUsize, Ordering::Relaxed};

use crate::pages;

/// A thread settles its count with the others' when it is off by so many bytes.
const BATCH: isize = 1 << 16;
/// The pages are looked at so many times while blocks as large as the ceiling are handed out.
const LOOKS: usize = 64;
/// The buffers and the threads of any job take some of this, so no limit is held to be lower.
const FLOOR: usize = 8 << 20;

/// The limit, with the fifth by which an estimate may be off.
static CEILING: AtomicUsize = AtomicUsize::new(usize::MAX);
static IN_USE: AtomicIsize = AtomicIsize::new(0);
static TAKEN_SINCE_LOOK: AtomicUsize = AtomicUsize::new(0);

thread_local! {
    static UNSETTLED: Cell<isize> = const { Cell::new(0) };
}

pub(crate) fn set_limit(bytes: Option<u64>) {
    let limit = bytes.and_then(|bytes| usize::try_from(bytes).ok()).unwrap_or(usize::MAX);
    CEILING.store(limit.saturating_add(limit / 5).max(FLOOR), Relaxed);
}

/// Counts a block that is about to be asked for.
#[inline]
pub(crate) fn take(bytes: usize) {
    let unsettled = UNSETTLED.get().saturating_add_unsigned(bytes);
    UNSETTLED.set(unsettled);
    if unsettled >= BATCH {
        settle_and_check();
    }
}

#[inline]
pub(crate) fn give_back(bytes: usize) {
    let unsettled = UNSETTLED.get().saturating_sub_unsigned(bytes);
    UNSETTLED.set(unsettled);
    if unsettled <= -BATCH {
        IN_USE.fetch_add(UNSETTLED.take(), Relaxed);
    }
}

#[cold]
fn settle_and_check() {
    let (taken, ceiling) = (UNSETTLED.take(), CEILING.load(Relaxed));
    let in_use = IN_USE.fetch_add(taken, Relaxed).saturating_add(taken);
    if in_use.max(0).unsigned_abs() > ceiling {
        refuse();
    }

    let taken = taken.unsigned_abs();
    if TAKEN_SINCE_LOOK.fetch_add(taken, Relaxed).saturating_add(taken) < ceiling / LOOKS {
        return;
    }
    TAKEN_SINCE_LOOK.store(0, Relaxed);

    // The pages also hold the allocator's own records, and blocks that were freed.
    let is_over =
        || resident().is_some_and(|[all, own]| all + taken > ceiling && own + taken > FLOOR);
    if is_over() {
        pages::trim();
        if is_over() {
            refuse();
        }
    }
}

/// On Linux, the bytes of all the pages in memory, and of those that are not the program's code.
fn resident() -> Option<[usize; 2]> {
    let mut buffer = [0; 4096];
    let length = File::open("/proc/self/status").ok()?.read(&mut buffer).ok()?;
    let status = str::from_utf8(&buffer[..length]).ok()?;
    let bytes = |key: &str| {
        let kibibytes = status.split_once(key)?.1.split_whitespace().next()?;
        kibibytes.parse::<usize>().ok()?.checked_mul(1024)
    };
    Some([bytes("VmRSS:")?, bytes("RssAnon:")?])
}

/// Ends the process as any job that does not fit is ended.
#[cold]
pub(crate) fn refuse() -> ! {
    // The lock is never let go, so that no second thread says the same.
    let mut messages = std::io::stderr().lock();
    _ = messages.write_all(
        b"error: the job has run out of the memory that it may have (see --max-memory)\n",
    );
    std::process::exit(1)
}
