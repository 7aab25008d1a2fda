//! The commands `solve` and `fan`, beside Singular, msolve, Macaulay2, FLINT and gfan.

use std::process::Command;

use ark_bn254::Fr;
use ark_ff::PrimeField;
use lexgame::poly::univariate::product;
use lexgame::prelude::*;
use lexgame_benches::quadrics as system;

use crate::Target::Faster;
use crate::runner::{Call, Runner};
use crate::{peers, report};

/// The lines of the points.
fn points(runner: &Runner, call: &Call) -> Vec<String> {
    runner.output(call, "csv").lines().skip(1).map(String::from).collect()
}

pub(crate) fn quadrics(runner: &Runner) {
    let solve = |n: usize, field: &str| {
        let call =
            Call { arguments: format!("solve --field {field}"), input: system(n).join(",\n") };
        let numbers = Vec::from_iter((1..=n).map(|i| i.to_string()));
        assert!(points(runner, &call).contains(&numbers.join(",")));
        (
            runner.time(&call),
            Vec::from_iter(numbers.iter().map(|i| format!("x{i}"))).join(","),
            call.input,
        )
    };

    let (ours, names, equations) = solve(8, "bn254");
    let script = format!(
        "ring R = (integer, {}), ({names}), dp; ideal I = {equations}; size(std(I)) > 8; quit;",
        Fr::MODULUS
    );
    let theirs = peers::timed("Singular -q \"$0\"", &script).map(|(seconds, answer)| {
        assert_eq!(answer.trim(), "1");
        seconds
    });
    report(
        "`solve`, `quadrics` 8 over BN254",
        ours,
        ("Singular's `std`", theirs),
        Faster(Some(8.0), 25.0),
    );

    let (ours, names, equations) = solve(11, "1073741827");
    let theirs = peers::timed(
        "timeout 300 msolve -t 2 -f \"$0\"",
        &format!("{names}\n1073741827\n{equations}\n"),
    );
    let theirs =
        theirs.inspect(|(_, answer)| assert!(answer.contains("2048"))).map(|(seconds, _)| seconds);
    report(
        "`solve`, `quadrics` 11 mod 1073741827",
        ours,
        ("msolve", theirs),
        Faster(Some(0.3), 1.0),
    );
}

pub(crate) fn curve(runner: &Runner) {
    const SCRIPT: &str = "needsPackage \"RationalPoints2\"; R = GF(1024)[x, y]; print(#rationalPoints ideal(y^32 + y - x^33));";

    let call = Call { arguments: "solve --field 2^10".into(), input: "y^32 + y = x^33".into() };
    let theirs = peers::timed("M2 --script \"$0\"", SCRIPT).map(|(seconds, answer)| {
        assert_eq!(answer.trim(), points(runner, &call).len().to_string());
        seconds
    });
    let work = "`solve`, the 32,768 points of y³² + y = x³³ over GF(2¹⁰)";
    report(
        work,
        runner.time(&call),
        ("Macaulay2's RationalPoints2", theirs),
        Faster(Some(100.0), 500.0),
    );
}

/// Eight rounds of cubing, less their value at 42.
pub(crate) fn roots(runner: &Runner) {
    let field = Ark::<Fr>::default();
    let (mut f, mut value) = (vec![Fr::from(0), Fr::from(1)], Fr::from(42));
    for constant in crate::random_scalars(&field, 8) {
        f[0] += constant;
        f = product(&field, &product(&field, &f, &f), &f);
        value = field.pow(&(value + constant), 3);
    }
    f[0] -= value;

    let summands = Vec::from_iter(f.iter().enumerate().map(|(e, a)| format!("{a}*x^{e}")));
    let call = Call { arguments: "solve --field bn254".into(), input: summands.join(" + ") };
    let lines = String::from_iter(f.iter().map(|a| format!("{a}\n")));
    let mut flint = Command::new("python3");
    // Otherwise the script would import its neighbour `flint.py`.
    flint.arg("-I").arg(peers::source("roots.py")).arg(Fr::MODULUS.to_string());
    let theirs = peers::agreed(peers::ask(&mut flint, lines.as_bytes()), || points(runner, &call));
    let work = "`solve`, the roots of a polynomial of degree 6,561 over BN254";
    report(work, runner.time(&call), ("FLINT", theirs), Faster(Some(3.0), 6.0));
}

pub(crate) fn fan(runner: &Runner) {
    let mut seen = std::collections::HashSet::new();
    let cells =
        lexgame_benches::random_words(1).map(|word| word % 243).filter(|&cell| seen.insert(cell));
    let line = |cell: u64| {
        Vec::from_iter((0..5).map(|i| (cell / 3u64.pow(i) % 3).to_string())).join(",") + "\n"
    };
    let call = Call { arguments: "fan".into(), input: cells.take(16).map(line).collect() };
    let cones = points(runner, &call).len();

    let basis = runner.output(
        &Call { arguments: "basis --order degrevlex".into(), input: call.input.clone() },
        "text",
    );
    let input = format!("Q[x1,x2,x3,x4,x5]{{{}}}", Vec::from_iter(basis.lines().skip(1)).join(","));
    let theirs = peers::timed("gfan _bases < \"$0\"", &input).map(|(seconds, answer)| {
        assert_eq!(answer.matches('{').count() - 1, cones);
        seconds
    });
    let work = format!("`fan` of 16 points of {{0, 1, 2}}⁵, {cones} cones");
    report(&work, runner.time(&call), ("gfan", theirs), Faster(Some(10.0), 50.0));
}
