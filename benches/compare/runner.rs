//! Timing the whole command, from its start until its JSON is in a file.

use std::cell::OnceCell;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use tempfile::TempDir;

use crate::{Target, in_turns, once, report};

/// The release that some targets are ratios to.
const RELEASE: &str = "594d8ee";

/// A run of the release that takes more seconds than this is not repeated.
const PATIENCE: f64 = 3.0;

/// The arguments of the command, but for its format, and the text of its file. That comes last, or at `FILE`.
pub(crate) struct Call {
    pub(crate) arguments: String,
    pub(crate) input: String,
}

pub(crate) struct Runner {
    folder: TempDir,
    binary: OnceCell<PathBuf>,
    release: OnceCell<Option<PathBuf>>,
}

impl Runner {
    pub(crate) fn new() -> Self {
        let folder = tempfile::tempdir().unwrap();
        Self { folder, binary: OnceCell::new(), release: OnceCell::new() }
    }

    pub(crate) fn command(&self, call: &Call, format: &str) -> Command {
        self.command_of(self.binary.get_or_init(build), call, format)
    }

    pub(crate) fn output(&self, call: &Call, format: &str) -> String {
        String::from_utf8(self.command(call, format).output().unwrap().stdout).unwrap()
    }

    pub(crate) fn time(&self, call: &Call) -> f64 {
        let mut command = self.command(call, "json");
        in_turns([&mut || self.time_once(&mut command)])[0]
    }

    /// Prints a row against the release, which must write the same JSON.
    pub(crate) fn against_release(&self, row: &str, work: &str, call: &Call, target: Target) {
        let Some(release) = self.release.get_or_init(build_release) else {
            return report(row, work, self.time(call), ("The release", None), target);
        };
        let [mut ours, mut theirs] =
            [self.command(call, "json"), self.command_of(release, call, "json")];
        let mut old = Vec::new();
        let first = once(|| old = theirs.output().unwrap().stdout);
        assert!(ours.output().unwrap().stdout == old, "the release disagrees");
        drop(old);

        let [ours, theirs] = if first > PATIENCE {
            [self.time(call), first]
        } else {
            in_turns([&mut || self.time_once(&mut ours), &mut || self.time_once(&mut theirs)])
        };
        report(row, work, ours, ("The release", Some(theirs)), target);
    }

    /// The release's time, unless it cannot be built.
    pub(crate) fn time_of_release(&self, call: &Call) -> Option<f64> {
        let mut command =
            self.command_of(self.release.get_or_init(build_release).as_ref()?, call, "json");
        Some(in_turns([&mut || self.time_once(&mut command)])[0])
    }

    /// A folder with the release's Python package, unless it cannot be built.
    pub(crate) fn package_of_release(&self) -> Option<PathBuf> {
        let source = self.release.get_or_init(build_release).as_ref()?.ancestors().nth(3)?;
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(
            "build --quiet --release --package lexgame-python --target-dir target".split(' '),
        );
        cargo.current_dir(source).status().ok()?.success().then_some(())?;

        let folder = source.join("crates/python/python");
        let library = source.join("target/release/liblexgame_native.so");
        fs::copy(library, folder.join("lexgame/_native.abi3.so")).ok().map(|_| folder)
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

    fn command_of(&self, binary: &Path, call: &Call, format: &str) -> Command {
        let path = self.folder.path().join("input.csv");
        fs::write(&path, &call.input).unwrap();
        let mut command = Command::new(binary);
        let (before, after) = call.arguments.split_once(" FILE").unwrap_or((&call.arguments, ""));
        command
            .args(before.split(' '))
            .arg(path)
            .args(after.split_whitespace())
            .args(["--format", format]);
        command
    }
}

fn cargo_build() -> Command {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["build", "--quiet", "--release", "--package", "lexgame-cli"]);
    cargo
}

/// Builds the command beside this benchmark, which is in `release/deps`.
fn build() -> PathBuf {
    assert!(cargo_build().status().unwrap().success());
    std::env::current_exe().unwrap().ancestors().nth(2).unwrap().join("lexgame")
}

/// Builds the release's command once, or returns `None` if there is no git history to take it from.
fn build_release() -> Option<PathBuf> {
    const UNPACK: &str = "mkdir -p \"$1\" && git -C \"$2/..\" archive \"$0\" | tar -x -C \"$1\"";

    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(RELEASE);
    let binary = folder.join("target/release/lexgame");
    if !binary.exists() {
        let mut unpack = Command::new("sh");
        unpack.args(["-c", UNPACK, RELEASE]).arg(&folder).arg(env!("CARGO_MANIFEST_DIR"));
        unpack.status().ok()?.success().then_some(())?;
        let built = cargo_build().args(["--target-dir", "target"]).current_dir(folder).status();
        assert!(built.unwrap().success());
    }
    Some(binary)
}
