//! Each command over each kind of field and order, at one size and at ten times that.
//!
//! A cell has the larger job's time and peak memory, each with its exponent of growth. A cliff shows
//! as an exponent above that of docs/algorithms.md, or as a cell far from its neighbours.

use std::process::Stdio;
use std::thread::sleep;
use std::time::{Duration, Instant};

use lexgame_benches::{Workload, random_words};

use crate::runner::{Call, Runner};
use crate::{duration, fresh};

pub(crate) const FIELDS: [&str; 11] =
    ["2", "32003", "2^31-1", "2^64-59", "bn254", "2^521-1", "2^8", "2^16", "3^7", "2^128", "Q"];

/// A job that takes longer is stopped.
const PATIENCE: Duration = Duration::from_secs(15);

/// What the rows of a file have, beside their coordinates.
#[derive(Clone, Copy, PartialEq)]
enum Rows {
    Points,
    Values,
    Double,
    Projective,
    /// One coordinate and a value.
    Word,
}

/// The arguments, the rows, and the smaller number of conditions. Square results get a smaller one.
const JOBS: [(&str, Rows, usize); 20] = [
    ("escalier --corners", Rows::Points, 200),
    ("escalier --multiplicity", Rows::Double, 200),
    ("basis", Rows::Points, 200),
    ("basis --multiplicity", Rows::Double, 200),
    ("basis --projective", Rows::Projective, 20),
    ("interpolate", Rows::Values, 200),
    ("reduce FILE (x1+x2+1)^99", Rows::Points, 200),
    ("reduce FILE (x1+x2+1)^99 --multiplicity", Rows::Double, 200),
    ("separators", Rows::Points, 200),
    ("separators --reduced", Rows::Points, 50),
    ("matrices", Rows::Points, 50),
    ("matrices --multiplicity", Rows::Double, 50),
    ("code --terms 1,x1,x2,x1*x2", Rows::Points, 50),
    ("decode --dimension 9", Rows::Word, 200),
    ("decode --terms 1,x1,x2,x1*x2", Rows::Values, 50),
    ("basis --factored", Rows::Points, 200),
    ("basis --projective --minimal", Rows::Projective, 20),
    ("reduce FILE (x1+x2+1)^9 --quotients", Rows::Points, 200),
    ("escalier --each", Rows::Points, 50),
    ("fan --limit 20", Rows::Points, 20),
];

pub(crate) fn run(runner: &Runner) {
    println!("\n| Job | Order | {} |\n|{}", FIELDS.join(" | "), "---|".repeat(FIELDS.len() + 2));
    for (arguments, rows, size) in JOBS {
        let has_order = !["separators", "basis --factored", "fan --limit 20"].contains(&arguments)
            && rows != Rows::Word;
        for order in &["lex", "degrevlex", "deglex"][..if has_order { 3 } else { 1 }] {
            let cell = |field: &str| {
                // The numbers over Q grow with the points too.
                let size = if field == "Q" { size.min(100) / 5 } else { size };
                let [small, large] = [size, 10 * size].map(|size| {
                    let arguments = format!("{arguments} --field {field} --order {order}");
                    measure(runner, &Call { arguments, input: table(field, rows, size)? })
                });
                small.zip(large).map_or("–".into(), |([t0, m0], [t1, m1])| {
                    let stopped = if t1 > PATIENCE.as_secs_f64() { "over " } else { "" };
                    let exponents = [t1 / t0, m1 / m0].map(f64::log10);
                    let (time, megabytes) = (duration(t1), m1 / 1e6);
                    format!(
                        "{stopped}{time} ({:.1}), {megabytes:.0} MB ({:.1})",
                        exponents[0], exponents[1]
                    )
                })
            };
            println!("| `{arguments}` | {order} | {} |", FIELDS.map(cell).join(" | "));
        }
    }
}

/// About so many conditions in a plane, or over GF(2) in 24 bits. A tiny field has no long word.
fn table(field: &str, rows: Rows, size: usize) -> Option<String> {
    let workload = if field == "2" { Workload::Boolean } else { Workload::Plane };
    let count = if rows == Rows::Double { size / (workload.variables() + 1) } else { size };
    let mut values = random_words(9).map(|word| word % if field == "2" { 2 } else { 251 });
    if rows == Rows::Word {
        let word = (0..count).zip(values).map(|(x, y)| format!("{x},{y}\n"));
        return (!["2", "2^8"].contains(&field)).then(|| word.collect());
    }

    let line = |point: &str| match rows {
        Rows::Values => format!("{point},{}\n", values.next().unwrap()),
        Rows::Double => format!("{point},2\n"),
        Rows::Projective => format!("1,{point}\n"),
        _ => format!("{point}\n"),
    };
    Some(workload.table(count, |a| a.to_string()).lines().map(line).collect())
}

/// The seconds and the bytes of one run, or `None` if the job is refused.
pub(crate) fn measure(runner: &Runner, call: &Call) -> Option<[f64; 2]> {
    let mut command = runner.command(call, "json");
    let (start, mut peak) = (Instant::now(), 1);
    let mut child = command.stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap();
    while child.try_wait().unwrap().is_none() && start.elapsed() <= PATIENCE {
        peak = fresh::bytes(&child.id().to_string(), "VmHWM:").unwrap_or(peak);
        sleep((start.elapsed() / 20).min(Duration::from_millis(20)));
    }
    let elapsed = start.elapsed();
    child.kill().unwrap();
    let is_answered = child.wait().unwrap().success() || elapsed > PATIENCE;
    is_answered.then_some([elapsed.as_secs_f64(), peak as f64])
}
