//! Interpolates over Goldilocks with `twenty-first`, on all the cores.
//!
//! Each line of the input is `node,value`. Prints the median seconds, and then the coefficients.

use std::time::Instant;

use twenty_first::prelude::{BFieldElement, Polynomial};

const RUNS: usize = 9;

fn main() {
    let element = |text: &str| BFieldElement::new(text.parse().unwrap());
    let (mut nodes, mut values) = (Vec::new(), Vec::new());
    for line in std::io::stdin().lines().map(Result::unwrap) {
        let (node, value) = line.split_once(',').unwrap();
        nodes.push(element(node));
        values.push(element(value));
    }

    let mut runs: Vec<_> = (0..RUNS)
        .map(|_| {
            let start = Instant::now();
            let polynomial = Polynomial::par_interpolate(&nodes, &values);
            (start.elapsed(), polynomial)
        })
        .collect();
    runs.sort_by_key(|(time, _)| *time);

    let (time, polynomial) = &runs[RUNS / 2];
    println!("{}", time.as_secs_f64());
    for coefficient in polynomial.coefficients() {
        println!("{}", coefficient.value());
    }
}
