//! The command that a user tries first, beside another way to its answer.

use lexgame_benches::Workload::{Generic, Plane};

use crate::Target::Within;
use crate::report;
use crate::runner::{Call, Runner};

pub(crate) fn run(runner: &Runner) {
    let call =
        |arguments: &str, input: &str| Call { arguments: arguments.into(), input: input.into() };
    let beside = |work: &str, obvious: Call, (name, others): (&str, &[Call])| {
        let theirs = others.iter().map(|other| runner.time(other)).sum();
        report(work, runner.time(&obvious), (name, Some(theirs)), Within(Some(2.0), 2.0));
    };

    let line = String::from_iter((1..=4000u64).map(|x| format!("{x},{}\n", x * x * x % 997)));
    let fit = |first: usize| {
        let terms = Vec::from_iter((first..first + 4000).map(|e| format!("x1^{e}"))).join(",");
        call(&format!("interpolate --field 65537 --terms {terms}"), &line)
    };
    beside("`interpolate --terms` x … x^4000", fit(1), ("1 … x^3999", &[fit(0)]));

    let space = Generic.table(800, |a| a.to_string());
    let solve = |order: &str| {
        let basis = call(&format!("basis --field 2^31-1 --order {order}"), &space);
        call("solve", &runner.output(&basis, "text"))
    };
    let others = [call("matrices --field 2^31-1 --order degrevlex", &space), solve("lex")];
    let work = "`solve` of the degrevlex basis of 800 points";
    beside(work, solve("degrevlex"), ("`matrices`, and `solve` in lex", &others));

    let plane = Plane.table(2000, |a| a.to_string());
    let corners = call("escalier --corners --order degrevlex --field 32003", &plane);
    let basis = call("basis --order degrevlex --field 32003", &plane);
    beside("`escalier --corners` of `plane` 2,000", corners, ("`basis`", &[basis]));

    let cube = |first: &str| {
        let bits = |i: u32| String::from_iter((0..12).map(|j| format!("{},", i >> j & 1)));
        let lines = (0..4096).map(|i| bits(i) + if i == 0 { first } else { "1" } + "\n");
        call("decode --degree 2 --field 2", &String::from_iter(lines))
    };
    beside("`decode` of RM(2, 12) with one `?`", cube("?"), ("With none", &[cube("1")]));
}
