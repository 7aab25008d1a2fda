//! Timing jobs, and showing the times.

use std::time::Instant;

/// A time with its unit.
pub fn duration(seconds: f64) -> String {
    let (number, unit) = [(seconds, "s"), (seconds * 1e3, "ms")]
        .into_iter()
        .find(|(n, _)| *n >= 1.0)
        .unwrap_or((seconds * 1e6, "µs"));
    format!("{number:.*} {unit}", decimals(number))
}

/// Enough for three significant digits.
pub fn decimals(number: f64) -> usize {
    2usize.saturating_sub(number.log10() as usize)
}

/// The median time of some runs: at least 3, and more while they take less than a second in all.
pub fn time<R>(mut job: impl FnMut() -> R) -> f64 {
    in_turns([&mut || once(&mut job)])[0]
}

/// The same for several timers, run in turns so that a change in the machine's load meets them all.
pub fn in_turns<const K: usize>(mut timers: [&mut dyn FnMut() -> f64; K]) -> [f64; K] {
    let mut rounds: Vec<[f64; K]> = Vec::new();
    let mut total = 0.0;
    while rounds.len() < 3 || total < (K * K) as f64 {
        let round = timers.each_mut().map(|timer| timer());
        total += round.iter().sum::<f64>();
        rounds.push(round);
    }
    std::array::from_fn(|i| {
        rounds.sort_by(|a, b| a[i].total_cmp(&b[i]));
        rounds[rounds.len() / 2][i]
    })
}

/// The time of one run, without that of dropping its result.
pub fn once<R>(job: impl FnOnce() -> R) -> f64 {
    let start = Instant::now();
    let _result = std::hint::black_box(job());
    start.elapsed().as_secs_f64()
}
