//! Timing the whole command, from its start until its JSON is in a file.

use std::cell::OnceCell;
use std::fs::{self, File};
use std::path::PathBuf;
use std::process::{Command, Stdio};

use tempfile::TempDir;

use crate::{in_turns, once};

/// The arguments of the command, but for its format, and the text of its file. That comes last, or at `FILE`.
pub(crate) struct Call {
    pub(crate) arguments: String,
    pub(crate) input: String,
}

pub(crate) struct Runner {
    folder: TempDir,
    binary: OnceCell<PathBuf>,
}

impl Runner {
    pub(crate) fn new() -> Self {
        let folder = tempfile::tempdir().unwrap();
        Self { folder, binary: OnceCell::new() }
    }

    pub(crate) fn command(&self, call: &Call, format: &str) -> Command {
        let path = self.folder.path().join("input.csv");
        fs::write(&path, &call.input).unwrap();
        let mut command = Command::new(self.binary.get_or_init(build));
        let (before, after) = call.arguments.split_once(" FILE").unwrap_or((&call.arguments, ""));
        command
            .args(before.split(' '))
            .arg(path)
            .args(after.split_whitespace())
            .args(["--format", format]);
        command
    }

    pub(crate) fn output(&self, call: &Call, format: &str) -> String {
        String::from_utf8(self.command(call, format).output().unwrap().stdout).unwrap()
    }

    pub(crate) fn time(&self, call: &Call) -> f64 {
        let mut command = self.command(call, "json");
        in_turns([&mut || self.time_once(&mut command)])[0]
    }

    /// The time of one run in an address space of so many gigabytes, or `None` if it fails there.
    pub(crate) fn time_within(&self, call: &Call, gigabytes: u32) -> Option<f64> {
        let (command, mut limited) = (self.command(call, "json"), Command::new("sh"));
        limited.args(["-c", &format!("ulimit -v {gigabytes}000000 && exec \"$@\""), "sh"]);
        limited.arg(command.get_program()).args(command.get_args());
        limited.stdout(tempfile::tempfile_in(&self.folder).unwrap());
        let mut succeeds = false;
        let seconds = once(|| succeeds = limited.status().unwrap().success());
        succeeds.then_some(seconds)
    }

    /// Freeing the file is not timed.
    fn time_once(&self, command: &mut Command) -> f64 {
        let file = tempfile::tempfile_in(&self.folder).unwrap();
        command.stdout(File::try_clone(&file).unwrap());
        let seconds = once(|| assert!(command.status().unwrap().success()));
        command.stdout(Stdio::piped());
        seconds
    }
}

/// Builds the command beside this benchmark, which is in `release/deps`.
fn build() -> PathBuf {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["build", "--quiet", "--release", "--package", "lexgame-cli"]);
    assert!(cargo.status().unwrap().success());
    std::env::current_exe().unwrap().ancestors().nth(2).unwrap().join("lexgame")
}
