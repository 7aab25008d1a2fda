//! Ordinary inputs that the release took far longer on than on their neighbours.

use std::process::Command;

use lexgame::codes::ReedSolomon;
use lexgame::prelude::*;
use lexgame_benches::Workload::Plane;
use lexgame_benches::random_words;
use lexgame_testing::Random;
use lexgame_testing::fields::{Goldilocks, GoldilocksSquared};

use crate::Target::{Faster, Within};
use crate::orders::{damaged, table};
use crate::runner::{Call, Runner};
use crate::{ideal_of, in_turns, once_unplanned, peers, report};

pub(crate) fn commands(runner: &Runner) {
    let lines = |count: u64, line: &dyn Fn(u64) -> String| {
        String::from_iter((1..=count).map(|k| line(k) + "\n"))
    };
    let plane = |count: usize| Plane.table(count, |a| a.to_string());
    let word = |seed: u64| random_words(seed << 32).next().unwrap() % 32003;
    let chart = lines(2000, &|k| format!("1,{},{}", word(2 * k), word(2 * k + 1)));

    for (arguments, points, input, goal) in [
        ("basis", "1, 2, …, 1000", lines(1000, &|k| k.to_string()), 60.0),
        ("interpolate", "x² there", lines(1000, &|k| format!("{k},{}", k * k)), 50.0),
        ("escalier --order degrevlex", "`plane` 300", plane(300), 5.0),
        (
            "basis --order degrevlex --field 32003",
            "(0, k) for 4000 k",
            lines(4000, &|k| format!("0,{k}")),
            100.0,
        ),
        ("basis --multiplicity --field 32003", "multiplicity 20000", "5,20000\n".into(), 100.0),
        ("basis --order degrevlex --field 2^16 --modulus conway", "`plane` 5000", plane(5000), 2.5),
        ("basis --order degrevlex --field 3^7 --modulus conway", "`plane` 5000", plane(5000), 2.5),
        (
            "basis --projective --order degrevlex --field 32003",
            "one of 2001 at infinity",
            chart + "0,1,5\n",
            20.0,
        ),
    ] {
        let call = Call { arguments: arguments.into(), input };
        runner.against_release(
            "C1",
            &format!("`{arguments}`, {points}"),
            &call,
            Faster(None, goal),
        );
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
    let theirs = ("The release", runner.time_of_release(&call));
    report(
        "C1",
        "One error past half the distance, at length 699",
        runner.time(&call),
        theirs,
        Faster(None, 3.0),
    );
}

pub(crate) fn python(runner: &Runner) {
    for (job, work, goal) in [
        ("insertions", "100 single insertions in Q³ in degrevlex, then a basis", 20.0),
        ("reed-muller", "The generator of RM(1, 14)", 100.0),
    ] {
        let mut python = Command::new("python3");
        python.arg(peers::source("cliffs.py")).arg(job);
        let Some((ours, digest)) = peers::ask(&mut python, &[]) else {
            return println!("| C2 | The Python package is not installed | | | | | |");
        };
        let package = runner.package_of_release();
        let theirs = package.and_then(|folder| peers::ask(python.env("PYTHONPATH", folder), &[]));
        report(
            "C2",
            work,
            ours,
            ("The release", peers::agreed(theirs, || digest)),
            Faster(None, goal),
        );
    }
}

/// The release took 9.4 times as long as over the prime field, and the goal is 2.5 times less.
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
    report("C3", work, ours, ("Over Goldilocks", Some(theirs)), Within(None, 3.8));
}
