//! Cancelling from deep inside a job.
//!
//! Kernels and the arithmetic of polynomials take no control and return no error, yet one call of
//! them can last minutes. So they count their work at *checkpoints*. Every few milliseconds one of
//! those asks the control that *watches* the thread, and unwinds the stack if that cancels.

use std::cell::{Cell, RefCell};
use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};

type Hook = dyn Fn(u64, u64) -> ControlFlow<()> + Send + Sync;

/// The cost between two questions to the hook: a few milliseconds.
const INTERVAL: usize = 1 << 24;

std::thread_local! {
    static CURRENT: RefCell<Scope> = const { RefCell::new(Scope(None)) };
    static SPENT: Cell<usize> = const { Cell::new(0) };
}

struct Watch {
    hook: Arc<Hook>,
    /// The last report, which a checkpoint repeats.
    done: AtomicU64,
    total: AtomicU64,
    is_cancelled: AtomicBool,
}

/// What the stack unwinds with.
struct Cancelled;

/// The watch that some work is under, if any.
#[derive(Clone, Default)]
pub(crate) struct Scope(Option<Arc<Watch>>);

impl Scope {
    pub(crate) fn current() -> Self {
        CURRENT.with_borrow(Self::clone)
    }

    /// Runs some work under this watch, and then restores the thread's own.
    pub(crate) fn enter<R>(&self, work: impl FnOnce() -> R) -> R {
        struct Restore(Scope);

        impl Drop for Restore {
            fn drop(&mut self) {
                CURRENT.set(core::mem::take(&mut self.0));
            }
        }

        let _restore = Restore(CURRENT.replace(self.clone()));
        work()
    }
}

/// Runs a job to its end, or until the hook cancels it at a checkpoint.
pub(crate) fn run(hook: &Arc<Hook>, job: Box<dyn FnOnce() + '_>) {
    let is_watched = Scope::current().0.is_some_and(|watch| Arc::ptr_eq(&watch.hook, hook));
    if is_watched || cfg!(not(panic = "unwind")) {
        return job();
    }

    let watch = Watch {
        hook: hook.clone(),
        done: AtomicU64::new(0),
        total: AtomicU64::new(1),
        is_cancelled: AtomicBool::new(false),
    };
    let scope = Scope(Some(Arc::new(watch)));
    match catch_unwind(AssertUnwindSafe(|| scope.enter(job))) {
        Err(panic) if !panic.is::<Cancelled>() => resume_unwind(panic),
        _ => {}
    }
}

pub(crate) fn note_progress(done: u64, total: u64) {
    if let Some(watch) = Scope::current().0 {
        watch.done.store(done, Ordering::Relaxed);
        watch.total.store(total, Ordering::Relaxed);
    }
}

#[inline]
pub(crate) fn checkpoint(cost: usize) {
    let spent = SPENT.get().saturating_add(cost);
    SPENT.set(spent);
    if spent >= INTERVAL {
        ask();
    }
}

#[cold]
fn ask() {
    SPENT.set(0);
    let Some(watch) = Scope::current().0 else { return };
    let [done, total] = [&watch.done, &watch.total].map(|count| count.load(Ordering::Relaxed));
    if watch.is_cancelled.load(Ordering::Relaxed) || (watch.hook)(done, total).is_break() {
        watch.is_cancelled.store(true, Ordering::Relaxed);
        resume_unwind(Box::new(Cancelled));
    }
}
