//! What the Python package adds to the cost of the library.

use std::process::Command;

use lexgame_benches::Workload::{Box, Generic, Plane};

use crate::Target::Within;
use crate::fresh::Job;
use crate::{ideal_of, in_turns, peers, report, sample};

const COUNT: usize = 1_000_000;

/// Each side starts in a new process from one array of coordinates, and ends with all the terms.
pub(crate) fn escalier() {
    for workload in [Plane, Box, Generic] {
        let ((field, coordinates), n) = (sample(workload, COUNT), workload.variables());
        let total: u64 =
            ideal_of(&field, n, &coordinates).points().escalier().terms().map(|t| t.degree()).sum();
        let words = Vec::from_iter(coordinates.iter().flat_map(|a| a.value().to_ne_bytes()));
        let in_python = |form: &str| {
            let mut python = Command::new("python3");
            python.arg(peers::source("package.py"));
            python.args([&workload.prime().to_string(), &n.to_string(), form]);
            peers::agreed(peers::ask(&mut python, &words), || vec![total])
        };
        if in_python("array").is_none() {
            return println!("| The Python package is not installed | | | | | |");
        }

        let [array, list, rust] = in_turns([
            &mut || in_python("array").unwrap(),
            &mut || in_python("list").unwrap(),
            &mut || Job::Terms.run_fresh(workload, COUNT).0,
        ]);
        for (form, ours) in [("an array", array), ("a list", list)] {
            let work =
                format!("The escalier of `{}` {COUNT}, from NumPy to {form}", workload.name());
            report(&work, ours, ("Rust", Some(rust)), Within(Some(1.5), 1.5));
        }
    }
}
