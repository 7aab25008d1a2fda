//! An ideal's results in the formats, as the command's own tasks report them.

use std::io::{self, Write};

use lexgame_formats::{Error, Report, Result, Writer};
use lexgame_job::{Control, Halt, checkpoint, times};

use super::store::Ideal;
use crate::erased::Span;
use crate::job::{Job, Listener, Task};
use crate::tasks::Answers;

/// A result in memory, which is all that a front end can be given.
struct Text<'a> {
    writer: &'a Writer,
    control: &'a Control,
    bytes: Vec<u8>,
    notes: Vec<String>,
    /// Why a write failed.
    halt: Option<Halt>,
}

impl Listener for Text<'_> {
    fn report(&mut self, report: &Report<'_, '_>) -> Result<()> {
        let outcome = self.writer.write(report, self);
        self.halt.map_or(outcome, |halt| Err(halt.into())).map(|notes| self.notes.extend(notes))
    }
}

impl Write for Text<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        checkpoint(times([64, bytes.len()]));
        let length = self.bytes.len() + bytes.len();
        if length > self.bytes.capacity() {
            // The front end will want a copy.
            self.halt = self.control.admit::<u8>(2, length).err();
        }
        match self.halt {
            Some(_) => Err(io::ErrorKind::OutOfMemory.into()),
            None => self.bytes.write(bytes),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

pub(super) fn export(store: &Ideal, task: Task, writer: &Writer) -> Result<(String, Vec<String>)> {
    let (setting, ideal) = (&*store.setting, &*store.ideal);
    if ideal.len() == 0 {
        return Err(Error::data("the input has no points"));
    }

    let control = setting.control.clone();
    let job = Job { task, control, dense: true, matrices: [true; 3], ..Job::default() };
    let mut text = Text {
        writer,
        control: &setting.control,
        bytes: Vec::new(),
        notes: Vec::new(),
        halt: None,
    };
    let mut answers =
        Answers { field: setting.erased(), ring: &setting.ring, job: &job, listener: &mut text };
    match task {
        Task::Escalier => answers.escalier(ideal),
        Task::Separators => answers.factored_separators(ideal, None),
        Task::ReducedSeparators => answers.reduced_separators(ideal, None),
        Task::Matrices => answers.matrices(ideal),
        Task::Basis => answers.basis(ideal),
        Task::FactoredBasis => answers.factored_basis(ideal),
        Task::MinimalGenerators => answers.minimal_generators(ideal),
        Task::Fan(limit) | Task::Cones(limit) => answers.fan(ideal, limit),
        Task::Reduce | Task::Interpolate => answers.normal_forms(ideal, &[]),
        Task::Code => answers.code(ideal, &Span::Functions(Vec::new())),
        Task::Points(_) | Task::Terms(_) => Ok(()),
        Task::Decode(..) | Task::DecodeAny(_) | Task::DecodeBch(..) => {
            Err(Error::usage("decoding needs a word"))
        }
    }?;
    Ok((String::from_utf8(text.bytes).map_err(Error::data)?, text.notes))
}
