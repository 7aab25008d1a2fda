//! The rows that time the command modulo small primes and over Q, against Singular.

use std::sync::OnceLock;

use lexgame_benches::Workload::{self, Boolean, Box, Generic, Plane, Wide};

use crate::Target::{Faster, Within};
use crate::runner::{Call, Runner};
use crate::{Target, peers, report, report_alone};

/// The basis of a workload.
#[derive(Clone, Copy)]
pub(crate) struct Basis {
    workload: Workload,
    count: usize,
    order: &'static str,
    is_rational: bool,
}

impl Basis {
    pub(crate) fn lex(workload: Workload, count: usize) -> Self {
        Self { workload, count, order: "lex", is_rational: false }
    }

    pub(crate) fn degrevlex(workload: Workload, count: usize) -> Self {
        Self { order: "degrevlex", ..Self::lex(workload, count) }
    }

    fn field(self) -> String {
        if self.is_rational { "Q".into() } else { self.workload.prime().to_string() }
    }

    pub(crate) fn work(self) -> String {
        let Self { workload, count, order, .. } = self;
        format!("`basis`, {order} over {}, `{}` {count}", self.field(), workload.name())
    }

    pub(crate) fn call(self) -> Call {
        Call {
            arguments: format!("basis --field {} --order {}", self.field(), self.order),
            input: self.workload.table(self.count, |a| a.to_string()),
        }
    }

    fn by_singular(self, runner: &Runner) -> Option<f64> {
        let coordinates = self.workload.coordinates(self.count);
        let script = runner.output(&self.call(), "singular");
        peers::singular(&script, self.workload.variables(), &coordinates)
    }

    fn against_singular(self, runner: &Runner, target: Target) {
        let theirs = ("Singular", self.by_singular(runner));
        report(&self.work(), runner.time(&self.call()), theirs, target);
    }

    fn against_reference(self, runner: &Runner, target: Target) {
        static REFERENCE: OnceLock<Option<f64>> = OnceLock::new();

        let reference = *REFERENCE.get_or_init(|| Self::lex(Plane, 2000).by_singular(runner));
        let theirs = ("Singular on `plane` 2000", reference);
        report(&self.work(), runner.time(&self.call()), theirs, target);
    }
}

pub(crate) fn lex(runner: &Runner) {
    Basis::lex(Plane, 2000).against_reference(runner, Faster(Some(1900.0), 3500.0));
    Basis::lex(Box, 2000).against_singular(runner, Faster(None, 1000.0));
}

pub(crate) fn other_shapes(runner: &Runner) {
    for (workload, count) in
        [(Plane, 2000), (Box, 2000), (Generic, 2000), (Boolean, 2000), (Wide, 250)]
    {
        let basis = Basis::lex(workload, count);
        report_alone(&basis.work(), runner.time(&basis.call()));
    }
}

pub(crate) fn large(runner: &Runner) {
    let basis = Basis::lex(Plane, 100_000);
    basis.against_reference(runner, Faster(Some(10.0), 30.0));

    let verdict = if runner.time_within(&basis.call(), 1).is_some() { "met" } else { "**missed**" };
    println!("| The same in an address space of 1 GB | | | | {verdict} | |");

    Basis::lex(Plane, 1_000_000).against_reference(runner, Within(None, 2.0));
}

pub(crate) fn graded(runner: &Runner) {
    for workload in [Plane, Box] {
        Basis::degrevlex(workload, 2000).against_singular(runner, Faster(Some(30.0), 150.0));
    }
}

pub(crate) fn rationals(runner: &Runner) {
    let basis = Basis { is_rational: true, ..Basis::lex(Box, 200) };
    basis.against_singular(runner, Faster(None, 5.0));
}
