//! Where the answers of a job go: results to the sink, and notes to standard error.

use std::fmt::Display;
use std::io::Write;

use indicatif::ProgressBar;
use lexgame::fan::Fan;
use lexgame::prelude::Term;
use lexgame_draw::{Figure, Medium, Subject, draw, draw_fan};
use lexgame_dynamic::Listener;
use lexgame_formats::{Report, Result, Ring, Writer};

use crate::args::Arguments;
use crate::call;
use crate::sink::Sink;

/// Writes a message to standard error. If that is closed, there is nobody to tell.
pub(crate) fn tell(kind: &str, message: &dyn Display) {
    _ = writeln!(std::io::stderr(), "{kind}: {message}");
}

pub(crate) struct Console<'a> {
    writer: Writer,
    picture: (Figure, Medium),
    sink: &'a mut Sink,
    bar: &'a ProgressBar,
    /// The first report is also the last.
    pub(crate) has_one_report: bool,
}

impl<'a> Console<'a> {
    pub(crate) fn new(arguments: &Arguments, sink: &'a mut Sink, bar: &'a ProgressBar) -> Self {
        Self {
            writer: call::writer(&arguments.options),
            picture: call::picture(arguments),
            sink,
            bar,
            has_one_report: false,
        }
    }

    fn draw(&mut self, subject: &Subject) -> Result<()> {
        draw(subject, self.picture.0, self.picture.1, self.sink.writer())
    }
}

/// Each answer is flushed, so that a program which waits for it gets it.
impl Listener for Console<'_> {
    fn report(&mut self, report: &Report<'_, '_>) -> Result<()> {
        self.bar.finish_and_clear();
        for note in self.writer.write(report, self.sink.writer())? {
            self.note(&note);
        }
        if self.has_one_report {
            crate::allocator::stop_freeing();
        }
        Ok(self.sink.writer().flush()?)
    }

    fn note(&mut self, note: &str) {
        tell("note", &note);
    }

    fn term(&mut self, ring: &Ring, points: usize, term: &Term) -> Result<()> {
        let out = self.sink.writer();
        self.writer.write_term(ring, points, term, out)?;
        Ok(out.flush()?)
    }

    fn points(&mut self, ring: &Ring, points: &[Vec<String>]) -> Result<()> {
        self.draw(&Subject::of_points(ring.variables.clone(), points)?)
    }

    fn fan(&mut self, ring: &Ring, fan: &Fan) -> Result<()> {
        self.bar.finish_and_clear();
        draw_fan(fan, &ring.variables, self.picture.1, self.sink.writer())
    }

    fn terms(&mut self, ring: &Ring, terms: Vec<Term>) -> Result<()> {
        self.draw(&Subject::of_terms(ring.variables.clone(), terms)?)
    }
}
