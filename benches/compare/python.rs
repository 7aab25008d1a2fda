//! What the Python package adds to the cost of the library.

use std::process::Command;

use lexgame::prelude::Term;
use lexgame_benches::Workload::{Box, Generic, Plane};

use crate::Target::Within;
use crate::{ideal_of, peers, report, sample, time};

/// Both sides start from one array of coordinates, and end with a list of the terms.
pub(crate) fn escalier() {
    for workload in [Plane, Box, Generic] {
        let ((field, coordinates), n) = (sample(workload, 1_000_000), workload.variables());
        let in_rust = || {
            let ideal = ideal_of(&field, n, &coordinates);
            (Vec::from_iter(ideal.escalier().terms()), ideal)
        };

        let words = Vec::from_iter(coordinates.iter().flat_map(|a| a.value().to_ne_bytes()));
        let total = || vec![in_rust().0.iter().map(Term::degree).sum::<u64>()];
        for form in ["array", "list"] {
            let mut python = Command::new("python3");
            python.arg(peers::source("package.py"));
            python.args([&workload.prime().to_string(), &n.to_string(), form]);
            let work =
                format!("The escalier of `{}` 1000000, from NumPy to {form}", workload.name());
            match peers::agreed(peers::ask(&mut python, &words), total) {
                Some(ours) => {
                    report("P", &work, ours, ("Rust", Some(time(in_rust))), Within(Some(1.5), 1.5))
                }
                None => println!("| P | {work} | The package is not installed | | | | |"),
            }
        }
    }
}
