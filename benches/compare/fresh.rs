//! Jobs that run in a process of their own, so that no earlier work has left them a warm heap.

use std::fs;
use std::process::Command;

use lexgame::field::Residue32;
use lexgame::prelude::*;
use lexgame_benches::Workload::{self, Boolean, Box, Generic, Plane};

use crate::{ideal_of, once, random_scalars, sample};

/// Each starts from a flat list of coordinates.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Job {
    /// A `hashbrown` set that knows the number of variables at compile time, and so has its points inline.
    Set,
    Insertion,
    /// The points one by one.
    InTurn,
    /// The points at once, and then a list of their terms.
    Terms,
    Interpolation,
    LexBasis,
    Inverse,
    GradedBasis,
    /// The lex basis with multiplicity 3 at each point.
    FatBasis,
}

impl Job {
    const ALL: [Self; 9] = [
        Self::Set,
        Self::Insertion,
        Self::InTurn,
        Self::Terms,
        Self::Interpolation,
        Self::LexBasis,
        Self::Inverse,
        Self::GradedBasis,
        Self::FatBasis,
    ];

    /// Runs the job in this process, and returns its time.
    pub(crate) fn run(self, field: &Prime32, variables: usize, coordinates: &[Residue32]) -> f64 {
        fn set<const N: usize>(coordinates: &[Residue32]) -> f64 {
            let (points, mut set) = (coordinates.as_chunks::<N>().0, hashbrown::HashSet::new());
            once(|| points.iter().for_each(|&point| assert!(set.insert(point))))
        }
        let ideal = || ideal_of(field, variables, coordinates);
        let values = || random_scalars(field, coordinates.len() / variables);
        let basis = |multiplicity: u32, order: Order| {
            let mut points = PointSet::over(*field, variables);
            for point in coordinates.chunks(variables) {
                points.insert_with_multiplicity(point, multiplicity).unwrap();
            }
            groebner_basis(&points, &order, None).unwrap()
        };
        match (self, variables) {
            (Self::Set, 2) => set::<2>(coordinates),
            (Self::Set, 3) => set::<3>(coordinates),
            (Self::Set, 4) => set::<4>(coordinates),
            (Self::Set, 24) => set::<24>(coordinates),
            (Self::Set, _) => panic!("no set is compiled for {variables} variables"),
            (Self::Insertion, _) => once(ideal),
            (Self::InTurn, _) => once(|| {
                let mut ideal = Ideal::over(*field, variables, Order::Lex).unwrap();
                coordinates.chunks(variables).for_each(|point| drop(ideal.insert(point).unwrap()));
                ideal
            }),
            (Self::Terms, _) => once(|| {
                let ideal = ideal();
                (ideal.escalier().unwrap().into_owned(), ideal)
            }),
            (Self::Interpolation, _) => {
                once(|| ideal().plan().unwrap().interpolate(&values()).unwrap())
            }
            (Self::LexBasis, _) => once(|| ideal().groebner_basis().unwrap()),
            (Self::Inverse, _) => once(|| ideal().inverse_matrix().unwrap()),
            (Self::GradedBasis, _) => once(|| basis(1, Order::DegRevLex)),
            (Self::FatBasis, _) => once(|| basis(3, Order::Lex)),
        }
    }

    /// Runs the job in a new process. Returns its time and, on Linux, the bytes that it took at its peak.
    pub(crate) fn run_fresh(self, workload: Workload, count: usize) -> (f64, Option<usize>) {
        let output = Command::new(std::env::current_exe().unwrap())
            .args(["fresh", &format!("{self:?}"), &workload.name(), &count.to_string()])
            .output()
            .unwrap();
        let text = String::from_utf8(output.stdout).unwrap();
        let mut lines = text.lines();
        (lines.next().unwrap().parse().unwrap(), lines.next().map(|bytes| bytes.parse().unwrap()))
    }
}

/// The other end of [`Job::run_fresh`].
pub(crate) fn serve(job: &str, workload: &str, count: &str) {
    let job = Job::ALL.into_iter().find(|j| format!("{j:?}") == job).unwrap();
    let workload =
        [Plane, Box, Generic, Boolean].into_iter().find(|w| w.name() == workload).unwrap();
    // The points are made on another thread, whose freed memory this one does not reuse.
    let count: usize = count.parse().unwrap();
    let (field, coordinates) = std::thread::spawn(move || sample(workload, count)).join().unwrap();
    let before =
        fs::write("/proc/self/clear_refs", "5").ok().and_then(|()| bytes("self", "VmRSS:"));
    println!("{}", job.run(&field, workload.variables(), &coordinates));
    if let Some((before, peak)) = before.zip(bytes("self", "VmHWM:")) {
        println!("{}", peak - before);
    }
}

/// A size from the status of a process, on Linux.
pub(crate) fn bytes(process: &str, key: &str) -> Option<usize> {
    let status = fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix(key))?;
    Some(1024 * line.trim_end_matches("kB").trim().parse::<usize>().ok()?)
}
