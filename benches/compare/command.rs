//! The rows that time the whole command, from its start until its JSON is in a file.

use std::cell::OnceCell;
use std::fs::{self, File};
use std::path::PathBuf;
use std::process::Command;

use lexgame_benches::Workload::{self, Boolean, Box, Generic, Plane, Wide};
use tempfile::TempDir;

use crate::Target::{Faster, Within};
use crate::{Target, peers, report, time};

const REFERENCE: &str = "Singular on `plane` 2000";

pub(crate) struct Runner {
    folder: TempDir,
    binary: OnceCell<PathBuf>,
    reference: OnceCell<Option<f64>>,
}

impl Runner {
    pub(crate) fn new() -> Self {
        Self {
            folder: tempfile::tempdir().unwrap(),
            binary: OnceCell::new(),
            reference: OnceCell::new(),
        }
    }

    pub(crate) fn lex(&self) {
        let target = Faster(Some(300.0), 1000.0);
        report(
            "S5",
            "`basis`, lex over 32003, `plane` 2000",
            self.ours(Plane, 2000, "32003", "lex"),
            ("Singular", self.reference()),
            target,
        );
        self.side_by_side("S5", Box, 2000, "32003", "lex", target);
    }

    pub(crate) fn other_shapes(&self) {
        for (workload, count) in [(Generic, 2000), (Boolean, 2000), (Wide, 250)] {
            self.against_reference("S6", workload, count, Faster(Some(100.0), 500.0));
        }
    }

    pub(crate) fn large(&self) {
        self.against_reference("S7", Plane, 100_000, Faster(Some(10.0), 30.0));
        let command = self.command(Plane, 100_000, "32003", "lex", "json");
        let mut limited = Command::new("sh");
        limited
            .args(["-c", "ulimit -v 1000000 && exec \"$@\" > /dev/null", "sh"])
            .arg(command.get_program())
            .args(command.get_args());
        let verdict = if limited.status().unwrap().success() { "met" } else { "**missed**" };
        println!("| S7 | The same in an address space of 1 GB | | | | {verdict} | |");
        self.against_reference("S7", Plane, 1_000_000, Within(None, 2.0));
    }

    pub(crate) fn graded(&self) {
        for workload in [Plane, Box] {
            self.side_by_side(
                "S10",
                workload,
                2000,
                "32003",
                "degrevlex",
                Faster(Some(30.0), 150.0),
            );
        }
    }

    pub(crate) fn rationals(&self) {
        self.side_by_side("Q", Box, 200, "Q", "lex", Faster(None, 5.0));
    }

    fn side_by_side(
        &self,
        row: &str,
        workload: Workload,
        count: usize,
        field: &str,
        order: &str,
        target: Target,
    ) {
        let work = format!("`basis`, {order} over {field}, `{}` {count}", workload.name());
        report(
            row,
            &work,
            self.ours(workload, count, field, order),
            ("Singular", self.singular(workload, count, field, order)),
            target,
        );
    }

    fn against_reference(&self, row: &str, workload: Workload, count: usize, target: Target) {
        let ours = self.ours(workload, count, &workload.prime().to_string(), "lex");
        report(
            row,
            &format!("`basis`, `{}` {count}", workload.name()),
            ours,
            (REFERENCE, self.reference()),
            target,
        );
    }

    fn reference(&self) -> Option<f64> {
        *self.reference.get_or_init(|| self.singular(Plane, 2000, "32003", "lex"))
    }

    fn ours(&self, workload: Workload, count: usize, field: &str, order: &str) -> f64 {
        let mut command = self.command(workload, count, field, order, "json");
        // The file is returned, so that freeing it is not timed.
        time(|| {
            let file = tempfile::tempfile_in(&self.folder).unwrap();
            assert!(command.stdout(File::try_clone(&file).unwrap()).status().unwrap().success());
            command.stdout(std::process::Stdio::null());
            file
        })
    }

    fn singular(&self, workload: Workload, count: usize, field: &str, order: &str) -> Option<f64> {
        let script =
            self.command(workload, count, field, order, "singular").output().unwrap().stdout;
        peers::singular(
            &String::from_utf8(script).unwrap(),
            workload.variables(),
            &workload.coordinates(count),
        )
    }

    fn command(
        &self,
        workload: Workload,
        count: usize,
        field: &str,
        order: &str,
        format: &str,
    ) -> Command {
        let path = self.folder.path().join("points.csv");
        let line =
            |point: &[u32]| Vec::from_iter(point.iter().map(u32::to_string)).join(",") + "\n";
        fs::write(
            &path,
            String::from_iter(workload.coordinates(count).chunks(workload.variables()).map(line)),
        )
        .unwrap();
        let mut command = Command::new(self.binary.get_or_init(build));
        command
            .arg("basis")
            .arg(path)
            .args(["--field", field, "--order", order, "--format", format]);
        command
    }
}

/// Builds the command beside this benchmark, which is in `release/deps`.
fn build() -> PathBuf {
    let built = Command::new(env!("CARGO"))
        .args(["build", "--quiet", "--release", "--package", "lexgame-cli"])
        .status();
    assert!(built.unwrap().success());
    std::env::current_exe().unwrap().ancestors().nth(2).unwrap().join("lexgame")
}
