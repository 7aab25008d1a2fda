//! The rows of a benchmark.

use std::hint::black_box;

use crate::timing::{decimals, duration, in_turns, once};

/// What a ratio should be, at first and as the goal.
#[derive(Clone, Copy, Debug)]
pub enum Target {
    /// The peer's time over ours is at least this.
    Faster(Option<f64>, f64),
    /// Our time over the peer's is at most this.
    Within(Option<f64>, f64),
}

/// Prints a row that has no peer.
pub fn report_alone(work: &str, ours: f64) {
    println!("| {work} | {} | | | | |", duration(ours));
}

/// Prints one row. The peer's time is `None` if it is not installed.
pub fn report(work: &str, ours: f64, (peer, theirs): (&str, Option<f64>), target: Target) {
    let Some(theirs) = theirs else {
        return println!("| {work} | {} | {peer} is not installed | | | |", duration(ours));
    };
    let (ratio, words, first, tuned, sign) = match target {
        Target::Faster(first, tuned) => (theirs / ours, "faster", first, tuned, 1.0),
        Target::Within(first, tuned) => (ours / theirs, "its time", first, tuned, -1.0),
    };
    let verdict = |goal: f64| {
        format!("{goal}× {}", if sign * ratio >= sign * goal { "met" } else { "**missed**" })
    };
    let (first, digits) = (first.map_or(String::new(), verdict), decimals(ratio));
    println!(
        "| {work} | {} | {peer}: {} | {ratio:.digits$}× {words} | {first} | {} |",
        duration(ours),
        duration(theirs),
        verdict(tuned)
    );
}

/// Times both sides in turns, each over so many calls, and prints the row.
pub fn race<A, B>(
    (work, peer): (&str, &str),
    [first, goal]: [f64; 2],
    calls: usize,
    mut ours: impl FnMut() -> A,
    mut theirs: impl FnMut() -> B,
) {
    let mut ours = || once(|| (0..calls).map(|_| black_box(ours())).last());
    let mut theirs = || once(|| (0..calls).map(|_| black_box(theirs())).last());
    let [ours, theirs] = in_turns([&mut ours, &mut theirs]).map(|seconds| seconds / calls as f64);
    report(work, ours, (peer, Some(theirs)), Target::Faster(Some(first), goal));
}
