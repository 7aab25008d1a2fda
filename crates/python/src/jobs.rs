//! Where work runs: on our own threads, while the caller waits without the interpreter lock.
//!
//! Only Python's main thread hears Ctrl-C, and a job looks at its control only every few milliseconds. So the
//! caller *retires* the whole pool and leaves at once. The control cancels any job on a retired pool,
//! and one that somebody still waits for starts again on the next.

use std::cell::OnceCell;
use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use lexgame::field::Halt;
use lexgame::prelude::Control;
use lexgame_draw::Medium;
use lexgame_formats::{Error, Result};
use pyo3::exceptions::{PyMemoryError, PyRuntimeError, PyValueError};
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

/// The time between two looks for a signal.
const PATIENCE: Duration = Duration::from_millis(20);

/// Locked only under the interpreter lock, so no fork finds it locked.
static POOL: Mutex<Option<Arc<Pool>>> = Mutex::new(None);

thread_local! {
    /// That of the pool that this thread is in.
    static IS_RETIRED: OnceCell<Arc<AtomicBool>> = const { OnceCell::new() };
}

pub(crate) struct Pool {
    pub(crate) threads: ThreadPool,
    process: u32,
    is_retired: Arc<AtomicBool>,
}

impl Pool {
    pub(crate) fn current(_: Python<'_>) -> PyResult<Arc<Self>> {
        let mut slot = POOL.lock().unwrap_or_else(PoisonError::into_inner);
        // A forked child has none of its parent's threads, and must not even tell them to end.
        std::mem::forget(slot.take_if(|pool| pool.process != std::process::id()));
        match slot.as_ref().filter(|pool| !pool.is_retired.load(Ordering::Relaxed)) {
            Some(pool) => Ok(pool.clone()),
            None => Ok(slot.insert(Arc::new(Self::start()?)).clone()),
        }
    }

    fn start() -> PyResult<Self> {
        let is_retired = Arc::new(AtomicBool::new(false));
        let flag = is_retired.clone();
        let join = move |_| _ = IS_RETIRED.with(|own| own.set(flag.clone()));
        let threads = ThreadPoolBuilder::new().start_handler(join).build();
        let threads = threads.map_err(|error| {
            PyRuntimeError::new_err(format!("cannot start the threads: {error}"))
        })?;
        Ok(Self { threads, process: std::process::id(), is_retired })
    }
}

/// Cancels any job on a retired pool.
fn cancelling() -> Control {
    let hook = |_, _| match IS_RETIRED.with(|own| own.get().map(|own| own.load(Ordering::Relaxed)))
    {
        Some(true) => ControlFlow::Break(()),
        _ => ControlFlow::Continue(()),
    };
    Control::default().on_progress(hook)
}

pub(crate) fn control(max_memory: Option<u64>) -> Control {
    let control = cancelling();
    match max_memory.or_else(lexgame_dynamic::available_memory) {
        Some(bytes) => control.max_memory(bytes),
        None => control,
    }
}

/// Runs a job on a shared object.
pub(crate) fn run<O, T>(
    py: Python<'_>,
    object: &Arc<O>,
    job: impl Fn(&Arc<O>) -> Result<T> + Send + Sync + 'static,
) -> PyResult<T>
where
    O: Send + Sync + ?Sized + 'static,
    T: Send + 'static,
{
    let job = Arc::new(job);
    loop {
        let ((sender, receiver), pool) = (mpsc::channel(), Pool::current(py)?);
        let (object, job) = (object.clone(), job.clone());
        pool.threads.spawn(move || {
            let outcome = catch_unwind(AssertUnwindSafe(|| cancelling().watch(|| job(&object))));
            // The caller may want to change the object in place, once it has the answer.
            drop(object);
            _ = outcome.map(|outcome| sender.send(outcome));
        });

        match wait(py, receiver).inspect_err(|_| pool.is_retired.store(true, Ordering::Relaxed))? {
            Err(Error::Halt(Halt::Cancelled)) => {}
            outcome => return outcome.map_err(raise),
        }
    }
}

/// Runs a job on memory that the caller lends. So after Ctrl-C the caller waits until the job has stopped.
///
/// Like any job it may be cancelled for another caller's sake, and then runs again.
pub(crate) fn run_borrowed<T: Send>(
    py: Python<'_>,
    mut job: impl FnMut() -> Result<T> + Send,
) -> PyResult<T> {
    loop {
        let ((sender, receiver), pool, job) = (mpsc::channel(), Pool::current(py)?, &mut job);
        let outcome = pool.threads.in_place_scope(|scope| {
            scope.spawn(move |_| _ = sender.send(cancelling().watch(job)));
            wait(py, receiver).inspect_err(|_| pool.is_retired.store(true, Ordering::Relaxed))
        });
        match outcome? {
            Err(Error::Halt(Halt::Cancelled)) => {}
            outcome => return outcome.map_err(raise),
        }
    }
}

fn wait<T: Send>(py: Python<'_>, mut receiver: mpsc::Receiver<T>) -> PyResult<T> {
    loop {
        py.check_signals()?;
        let receiver = &mut receiver;
        match py.detach(move || receiver.recv_timeout(PATIENCE)) {
            Ok(outcome) => return Ok(outcome),
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => {
                return Err(PyRuntimeError::new_err("lexgame has met a fault of its own"));
            }
        }
    }
}

/// A message names the command's options, which are keywords here.
pub(crate) fn in_keywords(message: &str) -> String {
    const KEYWORDS: [(&str, &str); 16] = [
        ("--limit", "limit"),
        ("--root", "root"),
        ("--max-memory", "max_memory"),
        ("--derivatives plain", "derivatives=\"plain\""),
        ("--derivatives hasse", "derivatives=\"hasse\""),
        ("--field", "field"),
        ("--modulus conway", "modulus=\"conway\""),
        ("--modulus", "modulus"),
        ("--variables", "variables="),
        ("--integers digits", "integers=\"digits\""),
        ("--integers multiples", "integers=\"multiples\""),
        ("--integers", "integers="),
        ("--inputs ", "inputs="),
        ("--plain", "plain=True"),
        ("--table", "the pairs of index and entry"),
        ("--digits", "a list of the digits"),
    ];

    KEYWORDS.iter().fold(message.into(), |text, (old, new)| text.replace(old, new))
}

pub(crate) fn raise(error: Error) -> PyErr {
    let message = in_keywords(&error.to_string());
    match error {
        Error::Halt(Halt::OutOfMemory { .. }) => PyMemoryError::new_err(message),
        _ => PyValueError::new_err(message),
    }
}

/// The value that has a name, out of a list.
pub(crate) fn choose<T: Copy>(what: &str, name: &str, choices: &[(&str, T)]) -> PyResult<T> {
    let found = choices.iter().find(|choice| choice.0 == name).map(|choice| choice.1);
    found.ok_or_else(|| {
        let names = Vec::from_iter(choices.iter().map(|choice| choice.0)).join(", ");
        PyValueError::new_err(format!("{what} is one of {names}, not {name:?}"))
    })
}

pub(crate) fn medium(format: &str) -> PyResult<Medium> {
    choose(
        "the format",
        format,
        &[("text", Medium::Text), ("svg", Medium::Svg), ("tikz", Medium::Tikz)],
    )
}
