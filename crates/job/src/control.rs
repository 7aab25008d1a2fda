//! A caller's hold on long work: progress, cancellation and a memory limit.

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt;
use core::ops::ControlFlow;

#[cfg(feature = "std")]
use crate::watch;

type Hook = dyn Fn(u64, u64) -> ControlFlow<()> + Send + Sync;

/// Watches and limits long work. The default watches nothing and allows what the system grants.
#[derive(Clone, Default)]
pub struct Control {
    hook: Option<Arc<Hook>>,
    max_memory: Option<u64>,
    /// The bytes that the work has already, beside those that it asks for.
    held: u64,
    trial: Option<fn(usize) -> bool>,
}

/// Why a job stopped without a result. It leaves its inputs as they were.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Halt {
    /// The progress hook asked to stop.
    #[error("cancelled")]
    Cancelled,
    /// The job needs more than the limit, or more than the system grants.
    #[error("not enough memory: the job needs about {needed} bytes")]
    OutOfMemory {
        /// The estimated need, in bytes.
        needed: u64,
    },
}

impl Control {
    /// Calls `hook(done, total)` as a job advances, maybe from several threads.
    ///
    /// Returning [`ControlFlow::Break`] ends the job with [`Halt::Cancelled`].
    #[must_use]
    pub fn on_progress(
        self,
        hook: impl Fn(u64, u64) -> ControlFlow<()> + Send + Sync + 'static,
    ) -> Self {
        Self { hook: Some(Arc::new(hook)), ..self }
    }

    /// Refuses a job, before it starts, if it would take more than `bytes`.
    #[must_use]
    pub fn max_memory(self, bytes: u64) -> Self {
        Self { max_memory: Some(bytes), ..self }
    }

    /// The control for work that goes on beside so many further bytes, which count towards the limit.
    #[must_use]
    pub fn beside(&self, bytes: usize) -> Self {
        Self { held: self.held.saturating_add(bytes as u64), ..self.clone() }
    }

    /// Asks `would_grant` whether the system has so many bytes, in place of a trial allocation.
    ///
    /// That is for a program whose allocator does not return from a failure.
    #[must_use]
    pub fn with_trial(self, would_grant: fn(usize) -> bool) -> Self {
        Self { trial: Some(would_grant), ..self }
    }

    /// Tells the hook how far a job has come.
    ///
    /// # Errors
    /// [`Halt::Cancelled`] if the hook says so.
    pub fn report(&self, done: usize, total: usize) -> Result<(), Halt> {
        let Some(hook) = &self.hook else { return Ok(()) };
        #[cfg(feature = "std")]
        watch::note_progress(done as u64, total as u64);
        if hook(done as u64, total as u64).is_break() { Err(Halt::Cancelled) } else { Ok(()) }
    }

    /// Runs a job so that each of its [`checkpoint`]s can cancel it, on whichever thread.
    ///
    /// The job is then left by unwinding, so it must change nothing that outlives it. Without the
    /// feature `std`, or under `panic = "abort"`, only its own reports can cancel it.
    ///
    /// # Errors
    /// Those of the job, or [`Halt::Cancelled`].
    #[inline]
    pub fn watch<T, E: From<Halt>>(&self, job: impl FnOnce() -> Result<T, E>) -> Result<T, E> {
        #[cfg(feature = "std")]
        if let Some(hook) = &self.hook {
            let mut outcome = Err(Halt::Cancelled.into());
            watch::run(hook, Box::new(|| outcome = job()));
            return outcome;
        }
        job()
    }

    /// Checks that so many matrices of this shape fit in memory.
    ///
    /// # Errors
    /// Those of [`admit`](Self::admit).
    pub fn admit_copies<T>(&self, copies: usize, rows: usize, columns: usize) -> Result<(), Halt> {
        self.admit::<T>(rows.saturating_mul(copies), columns)
    }

    /// Checks that `rows·columns` values of type `T` fit in memory.
    ///
    /// # Errors
    /// [`Halt::OutOfMemory`] if they exceed the limit, or if the allocator refuses them now.
    pub fn admit<T>(&self, rows: usize, columns: usize) -> Result<(), Halt> {
        self.admit_bytes(rows, columns, size_of::<T>())
    }

    fn admit_bytes(&self, rows: usize, columns: usize, size: usize) -> Result<(), Halt> {
        /// Smaller requests are not worth a trial allocation.
        const TRIAL_FROM: u64 = 1 << 26;

        let new = (rows as u64).saturating_mul(columns as u64).saturating_mul(size as u64);
        let needed = new.saturating_add(self.held);
        let is_granted = || usize::try_from(new).is_ok_and(self.trial.unwrap_or(can_allocate));
        let is_allowed = self.max_memory.is_none_or(|limit| needed <= limit);
        if is_allowed && (new < TRIAL_FROM || is_granted()) {
            Ok(())
        } else {
            Err(Halt::OutOfMemory { needed })
        }
    }
}

fn can_allocate(bytes: usize) -> bool {
    let mut trial = Vec::<u8>::new();
    let is_granted = trial.try_reserve_exact(bytes).is_ok();
    core::hint::black_box(&mut trial);
    is_granted
}

/// Counts work of some [`cost`](crate::parallel::cost), and may not return if a control that
/// [watches](Control::watch) this thread cancels. Long loops call it, where they cannot fail.
#[inline]
pub fn checkpoint(cost: usize) {
    #[cfg(feature = "std")]
    watch::checkpoint(cost);
    #[cfg(not(feature = "std"))]
    let _ = cost;
}

impl fmt::Debug for Control {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Control").field("max_memory", &self.max_memory).finish_non_exhaustive()
    }
}
