//! `solve` on systems with some structure: bits, linear equations, ciphers and symmetry.

use ark_bn254::Fr;
use ark_ff::PrimeField;
use lexgame_benches::random_words;

use crate::Target::Faster;
use crate::runner::{Call, Runner};
use crate::{peers, report};

pub(crate) fn run(runner: &Runner) {
    bits(runner, 28);

    let call = solve("65537", &linear(200));
    let theirs = singular("65537", 200, &call, 1);
    report("`solve`, `linear` 200 mod 65537", runner.time(&call), theirs, Faster(Some(3.0), 10.0));

    let [some, all] = [30, 40].map(|count| runner.time(&solve("2", &linear(40)[..count])));
    let work = "`solve`, the first 30 of `linear` 40 over GF(2)";
    report(work, some, ("All 40", Some(all)), Faster(Some(0.5), 0.8));

    let [states, nested] =
        [false, true].map(|is_nested| runner.time(&solve("bn254", &rounds(7, is_nested))));
    let work = "`solve`, `rounds` 7 over BN254";
    report(work, states, ("As one equation", Some(nested)), Faster(Some(0.8), 1.0));

    let call = solve("32003", &symmetric(9));
    let theirs = singular("32003", 9, &call, 362_880);
    report("`solve`, `symmetric` 9 mod 32003", runner.time(&call), theirs, Faster(Some(0.3), 1.0));
}

pub(crate) fn flystel(runner: &Runner) {
    let mut draws = constants();
    let (mut left, mut right, mut equations) = ("0".to_owned(), "x1".to_owned(), Vec::new());
    for i in 2..=5 {
        let [a, b] = [&left, &right].map(|side| format!("({side}+{})", draws.next().unwrap()));
        let (a, b) = (format!("(2*{a}+{b})"), format!("({a}+{b})"));
        equations.push(format!("x{i}^5-{a}+5*{b}^2"));
        (left, right) = (format!("({a}+5*x{i}^2-10*{b}*x{i})"), format!("({b}-x{i})"));
    }
    equations.push(left);

    let call = solve("bn254", &equations);
    let theirs = singular(&format!("(integer, {})", Fr::MODULUS), 5, &call, 2401);
    report("`solve`, `flystel` 4 over BN254", runner.time(&call), theirs, Faster(Some(4.0), 10.0));
}

fn solve(field: &str, equations: &[String]) -> Call {
    Call { arguments: format!("solve --field {field}"), input: equations.join(",\n") }
}

/// The time of Singular's basis, which must leave so many standard terms.
fn singular(
    field: &str,
    variables: usize,
    call: &Call,
    degree: usize,
) -> (&'static str, Option<f64>) {
    let names = Vec::from_iter((1..=variables).map(|i| format!("x{i}"))).join(",");
    let script =
        format!("ring R = {field}, ({names}), dp; ideal I = {}; vdim(std(I)); quit;", call.input);
    let answer = peers::timed("Singular -q \"$0\"", &script);
    let answer =
        answer.inspect(|(_, text)| assert_eq!(text.lines().last(), Some(&*degree.to_string())));
    ("Singular's `std`", answer.map(|(seconds, _)| seconds))
}

fn constants() -> impl Iterator<Item = u64> {
    random_words(1).map(|word| word % 1_000_000_000)
}

/// Twice as many dense quadrics as variables, of which one solution is (1, 0, 1, 0, …).
fn bits(runner: &Runner, n: usize) {
    let pairs = (1..=n).flat_map(|i| (i + 1..=n).map(move |j| [i, j]));
    let terms = Vec::from_iter(pairs.chain((1..=n).map(|i| [0, i])));
    let (mut draws, mut equations, mut table) = (random_words(1), Vec::new(), String::new());
    for equation in 0..2 * n {
        let mut chosen = Vec::from_iter(terms.iter().filter(|_| draws.next().unwrap() & 1 == 1));
        let ones = chosen.iter().filter(|term| term.iter().all(|&i| i == 0 || i % 2 == 1)).count();
        chosen.extend((ones % 2 == 1).then_some(&[0, 0]));

        let spell = |term: &&[usize; 2]| {
            term.map(|i| if i == 0 { "1".into() } else { format!("x{i}") }).join("*")
        };
        equations.push(Vec::from_iter(chosen.iter().map(spell)).join("+"));
        table.extend(chosen.iter().map(|[i, j]| format!("{equation} {i} {j}\n")));
    }

    let call = solve("2", &equations);
    let number =
        |line: &str| line.rsplit(',').fold(0, |high, bit| 2 * high + u64::from(bit == "1"));
    let ours = || runner.output(&call, "csv").lines().skip(1).map(number).collect();
    let theirs = ("A plain Gray code in C", peers::agreed(peers::gray(n, &table), ours));
    report(&format!("`solve`, `bits` {n}"), runner.time(&call), theirs, Faster(Some(5.0), 20.0));
}

/// Dense equations, of which one solution is (1, 2, …, n).
fn linear(n: u64) -> Vec<String> {
    let mut draws = constants();
    let mut equation = || {
        let row = Vec::from_iter((1..=n).zip(&mut draws));
        let summands = Vec::from_iter(row.iter().map(|(i, c)| format!("{c}*x{i}")));
        format!("{}-{}", summands.join("+"), row.iter().map(|(i, c)| i * c).sum::<u64>())
    };
    (0..n).map(|_| equation()).collect()
}

/// The key x1 of a cipher that cubes, with an unknown for each state or as one equation.
fn rounds(count: usize, is_nested: bool) -> Vec<String> {
    let (mut draws, mut state, mut equations) = (constants(), "0".to_owned(), Vec::new());
    for (i, constant) in (2..count + 2).zip(&mut draws) {
        state = format!("({state}+x1+{constant})^3");
        if !is_nested {
            equations.push(format!("x{i} = {state}"));
            state = format!("x{i}");
        }
    }
    equations.push(format!("{state} + x1 = {}", draws.next().unwrap()));
    equations
}

/// The variables are the roots of tⁿ − 1, in any order.
fn symmetric(n: u32) -> Vec<String> {
    let term = |set: u32| {
        let factors = (0..n).filter(|i| set >> i & 1 == 1).map(|i| format!("x{}", i + 1));
        Vec::from_iter(factors).join("*")
    };
    let sum = |k: u32| {
        Vec::from_iter((0..1u32 << n).filter(|set| set.count_ones() == k).map(term)).join("+")
    };
    let last = format!("{}+({})", sum(n), (-1i32).pow(n));
    (1..n).map(sum).chain([last]).collect()
}
