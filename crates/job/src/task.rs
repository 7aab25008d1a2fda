//! A closure that plain code can call.
//!
//! A `dyn FnMut` would do, but its table has further entries, each with a copy of the closure's code.

/// A job, with the place for its result.
pub(crate) struct Task<F, R> {
    job: Option<F>,
    result: Option<R>,
}

impl<F, R> Task<F, R> {
    #[inline]
    pub(crate) fn new(job: F) -> Self {
        Self { job: Some(job), result: None }
    }

    /// The result, if the job has run to its end.
    #[inline]
    pub(crate) fn take_result(&mut self) -> Option<R> {
        self.result.take()
    }
}

pub(crate) trait Run {
    fn run(&mut self);
}

impl<F: FnOnce() -> R, R> Run for Task<F, R> {
    fn run(&mut self) {
        if let Some(job) = self.job.take() {
            self.result = Some(job());
        }
    }
}
