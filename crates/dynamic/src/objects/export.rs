//! An ideal's results in the formats, as the command's own tasks report them.

use lexgame_formats::{Error, Report, Result, Writer};

use super::store::Store;
use crate::job::{Job, Listener, Task};
use crate::tasks::Answers;

struct Text<'a>(&'a Writer, Vec<u8>);

impl Listener for Text<'_> {
    fn report(&mut self, report: &Report<'_, '_>) -> Result<()> {
        self.0.write(report, &mut self.1).map(drop)
    }
}

pub(super) fn export(store: &Store, task: Task, writer: &Writer) -> Result<String> {
    let (setting, ideal) = (&*store.setting, &*store.ideal);
    if ideal.len() == 0 {
        return Err(Error::data("the input has no points"));
    }

    let control = setting.control.clone();
    let job = Job { task, control, dense: true, matrices: [true; 3], ..Job::default() };
    let mut text = Text(writer, Vec::new());
    let mut answers =
        Answers { field: setting.erased(), ring: &setting.ring, job: &job, listener: &mut text };
    match task {
        Task::Escalier => answers.escalier(ideal),
        Task::Separators => answers.factored_separators(ideal, None),
        Task::ReducedSeparators => answers.reduced_separators(ideal, None),
        Task::Matrices => answers.matrices(ideal),
        Task::Basis => answers.basis(ideal),
        Task::Reduce | Task::Interpolate => answers.normal_forms(ideal, &[]),
        Task::Code => answers.code(ideal, &[]),
        Task::Points(_) | Task::Terms(_) => Ok(()),
        Task::Decode(..) => Err(Error::usage("decoding needs a word")),
    }?;
    Ok(String::from_utf8_lossy(&text.1).into())
}
