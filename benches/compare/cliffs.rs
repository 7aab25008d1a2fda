//! Ordinary inputs that a general method is slow on: integers in a row, points on one line, high multiplicities.

use std::process::Command;

use lexgame::codes::ReedSolomon;
use lexgame::prelude::*;
use lexgame_benches::Workload::Plane;
use lexgame_benches::random_words;
use lexgame_testing::Random;
use lexgame_testing::fields::{Goldilocks, GoldilocksSquared};

use crate::Target::Within;
use crate::orders::{damaged, table};
use crate::runner::{Call, Runner};
use crate::{ideal_of, in_turns, once_unplanned, peers, report, report_alone};

pub(crate) fn commands(runner: &Runner) {
    let lines = |count: u64, line: &dyn Fn(u64) -> String| {
        String::from_iter((1..=count).map(|k| line(k) + "\n"))
    };
    let plane = |count: usize| Plane.table(count, |a| a.to_string());
    let word = |seed: u64| random_words(seed << 32).next().unwrap() % 32003;
    let chart = lines(2000, &|k| format!("1,{},{}", word(2 * k), word(2 * k + 1)));

    for (arguments, points, input) in [
        ("basis", "1, 2, …, 1000", lines(1000, &|k| k.to_string())),
        ("interpolate", "x² there", lines(1000, &|k| format!("{k},{}", k * k))),
        ("escalier --order degrevlex", "`plane` 300", plane(300)),
        (
            "basis --order degrevlex --field 32003",
            "(0, k) for 4000 k",
            lines(4000, &|k| format!("0,{k}")),
        ),
        ("basis --multiplicity --field 32003", "multiplicity 20000", "5,20000\n".into()),
        ("basis --order degrevlex --field 2^16 --modulus conway", "`plane` 5000", plane(5000)),
        ("basis --order degrevlex --field 3^7 --modulus conway", "`plane` 5000", plane(5000)),
        (
            "basis --projective --order degrevlex --field 32003",
            "one of 2001 at infinity",
            chart + "0,1,5\n",
        ),
    ] {
        let call = Call { arguments: arguments.into(), input };
        report_alone(&format!("`{arguments}`, {points}"), runner.time(&call));
    }
    one_error_more(runner);
}

fn one_error_more(runner: &Runner) {
    let field = Prime64::new(0xffff_ffff_0000_0001).unwrap();
    let points = Vec::from_iter((0..699).map(|x| field.natural(x)));
    let [message, word] =
        damaged(&field, &ReedSolomon::over(field, points.clone(), 616).unwrap(), 42);

    let arguments = "decode --field goldilocks --dimension 616 --errors 42".into();
    let call = Call { arguments, input: table(&points, &word) };
    assert!(runner.output(&call, "json").contains(&message[0].to_string()));
    report_alone("One error past half the distance, at length 699", runner.time(&call));
}

pub(crate) fn python() {
    for (job, work) in [
        ("insertions", "100 single insertions in Q³ in degrevlex, then a basis"),
        ("reed-muller", "The generator of RM(1, 14)"),
    ] {
        let mut python = Command::new("python3");
        python.arg(peers::source("cliffs.py")).arg(job);
        let Some((ours, _)) = peers::ask(&mut python, &[]) else {
            return println!("| The Python package is not installed | | | | | |");
        };
        report_alone(work, ours);
    }
}

pub(crate) fn extension() {
    fn timer<K: Arithmetic>(field: K) -> impl FnMut() -> f64 {
        let (random, unit) = (&mut Random::new(1), field.prime_basis().unwrap().1.pop().unwrap());
        let nodes = Vec::from_iter((2..8194).map(|k| {
            field.add(&field.pow(&field.natural(k), 65), &field.mul(&unit, &field.natural(k)))
        }));
        let (ideal, values) = (ideal_of(&field, 1, &nodes), random.vector(&field, nodes.len()));
        move || once_unplanned(&ideal, |ideal| ideal.interpolate(&values).unwrap())
    }

    let [ours, theirs] = in_turns([
        &mut timer(Ark::<GoldilocksSquared>::default()),
        &mut timer(Ark::<Goldilocks>::default()),
    ]);
    let work = "Interpolation at 8,192 points over Goldilocks²";
    report(work, ours, ("Over Goldilocks", Some(theirs)), Within(None, 3.8));
}
