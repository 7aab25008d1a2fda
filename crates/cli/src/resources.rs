//! Threads, memory and the progress bar.

use std::io::IsTerminal;
use std::ops::ControlFlow;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressFinish, ProgressStyle};
use lexgame::prelude::Control;
use lexgame_formats::{Error, Result};

use crate::allocator;
use crate::args::Options;

/// Work that ends sooner shows no bar.
const PATIENCE: Duration = Duration::from_millis(500);

/// Starts the threads, and returns the control of the job with the bar that it feeds.
///
/// The job has taken some time already, to open its file.
pub(crate) fn start(options: &Options, elapsed: Duration) -> Result<(Control, ProgressBar)> {
    // This thread is one of the pool, so that handing out work wakes one thread fewer.
    let pool = rayon::ThreadPoolBuilder::new().num_threads(options.threads.map_or(0, usize::from));
    let started = pool.use_current_thread().build_global();
    started.map_err(|error| {
        Error::data(format_args!("cannot start the threads ({error}): give a smaller --threads"))
    })?;
    let mut control = Control::default().with_trial(allocator::would_grant);
    if let Some(bytes) = options.max_memory {
        control = control.max_memory(bytes);
    }
    let bar = ProgressBar::hidden().with_elapsed(elapsed).with_finish(ProgressFinish::AndClear);
    if std::io::stderr().is_terminal() {
        let style = ProgressStyle::with_template("{wide_bar} {percent:>3}% {elapsed}");
        bar.set_style(style.expect("the template is valid"));
        let bar = bar.clone();
        control = control.on_progress(move |done, total| {
            if bar.is_hidden() && !bar.is_finished() && bar.elapsed() > PATIENCE {
                bar.set_draw_target(ProgressDrawTarget::stderr());
            }
            bar.set_length(total);
            bar.set_position(done);
            ControlFlow::Continue(())
        });
    }
    Ok((control, bar))
}
