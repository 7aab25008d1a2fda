//! The estimates of memory, against the peaks that an allocator measures.
//!
//! There is one test, as the allocator counts for the whole process. `LEXGAME_SCALE=4` makes the jobs
//! about 16 times as large, which takes an optimised build.

use std::io::{Cursor, sink};

use lexgame_dynamic::formats::{Error, Format, Reading, Report, Result, Writer};
use lexgame_dynamic::lexgame::field::Halt;
use lexgame_dynamic::lexgame::prelude::{Control, Order};
use lexgame_dynamic::{Choice, Field, Job, Listener, Radius, Task, open, run};
use peak_alloc::PeakAlloc;

#[global_allocator]
static ALLOCATOR: PeakAlloc = PeakAlloc;

/// A peak may be so many times its estimate, and an estimate so many times its peak.
const UNDER: f64 = 1.25;
const OVER: f64 = 4.0;

/// Each field, with the bytes of its buffers and tables, which no estimate counts.
const FIELDS: [(&str, f64); 8] = [
    ("2", 5e5),
    ("32003", 5e5),
    ("2^16", 5e5),
    ("2^64", 5e5),
    ("goldilocks", 1e6),
    ("Q", 1e6),
    ("bn254", 2e6),
    ("2^521-1", 4e6),
];
/// Unoptimised, these are too slow for the jobs outside lex.
const LONG: [&str; 2] = ["bn254", "2^521-1"];

struct Discard;

impl Listener for Discard {
    fn report(&mut self, report: &Report<'_, '_>) -> Result<()> {
        let mut writer = Writer::default();
        writer.format = Format::Json;
        writer.write(report, &mut sink()).map(drop)
    }
}

/// The least limit that lets a job through, and the peak under that limit.
fn estimate_and_peak(field: &Field, job: &Job, rows: &str) -> [f64; 2] {
    let mut limit = 0;
    loop {
        let mut job = job.clone();
        job.control = Control::default().max_memory(limit);
        let source = Cursor::new(rows.to_owned());

        let before = ALLOCATOR.current_usage();
        ALLOCATOR.reset_peak_usage();
        let (_, table) = open(&Choice::of(field), &job, source, Reading::default()).unwrap();
        match run(field, &job, table, &mut Discard) {
            Ok(()) | Err(Error::Unfinished(_)) => {
                return [limit as f64, (ALLOCATOR.peak_usage() - before) as f64];
            }
            Err(Error::Halt(Halt::OutOfMemory { needed })) => limit = needed + needed / 32,
            Err(other) => panic!("{other}"),
        }
    }
}

/// Distinct points with so many coordinates, which are about half of a grid, and then some values.
fn rows(count: usize, variables: u32, values: usize) -> String {
    let side = (2usize..).find(|side| side.pow(variables) >= 2 * count).unwrap();
    let cells = side.pow(variables);
    let step =
        (cells * 5 / 8..).find(|step| (2..=side).all(|d| side % d != 0 || step % d != 0)).unwrap();
    let row = |i: usize| {
        let point = (0..variables).map(|v| i * step % cells / side.pow(v) % side);
        let cells = point.chain((0..values).map(|v| (i * i / 7 + v) % 2));
        Vec::from_iter(cells.map(|cell| cell.to_string())).join(",") + "\n"
    };
    (0..count).map(row).collect()
}

fn job(task: Task, order: Order) -> Job {
    let mut job = Job::default();
    job.task = task;
    job.order = order;
    job.dense = true;
    job.matrices = [true; 3];
    job.values = usize::from(matches!(task, Task::Interpolate | Task::Decode(..)));
    job.degree = (task == Task::Code).then_some(3);
    job.footprint = true;
    job.polynomials = vec!["x1^3 + 1".into(); usize::from(task == Task::Reduce)];
    job
}

/// Each job with its numbers of points, over a finite field and over Q, and of variables.
fn jobs(scale: usize) -> Vec<(Job, [usize; 2], u32)> {
    // The memory of a job is linear or quadratic in its points.
    let (l, q) = (scale * scale, scale);
    vec![
        (job(Task::Escalier, Order::Lex), [16000 * l, 16000 * l], 2),
        (job(Task::Basis, Order::Lex), [4000 * l, 100 * q], 1),
        (job(Task::Basis, Order::Lex), [2000 * l, 100 * q], 2),
        (job(Task::Basis, Order::Lex), [1000 * q, 100 * q], 5),
        (job(Task::Basis, Order::DegRevLex), [1000 * l, 60 * q], 2),
        (job(Task::Basis, Order::DegRevLex), [400 * q, 60 * q], 5),
        (job(Task::Interpolate, Order::Lex), [4000 * l, 100 * q], 1),
        (job(Task::Interpolate, Order::Lex), [4000 * l, 200 * q], 3),
        (job(Task::Interpolate, Order::DegRevLex), [400 * q, 40 * q], 2),
        (job(Task::Interpolate, Order::DegRevLex), [300 * q, 40 * q], 5),
        (job(Task::Reduce, Order::Lex), [4000 * l, 100 * q], 2),
        (job(Task::Separators, Order::Lex), [2000 * l, 100 * q], 3),
        (job(Task::ReducedSeparators, Order::Lex), [300 * q, 50 * q], 2),
        (job(Task::ReducedSeparators, Order::DegRevLex), [300 * q, 40 * q], 2),
        (job(Task::Matrices, Order::Lex), [200 * q, 50 * q], 3),
        (job(Task::Code, Order::DegRevLex), [300 * q, 40 * q], 2),
        (job(Task::Decode(100, Radius::Unique), Order::Lex), [1000 * l, 150 * q], 1),
    ]
}

#[test]
fn each_estimate_is_near_the_peak() {
    let scale = std::env::var("LEXGAME_SCALE").map_or(1, |scale| scale.parse().unwrap());
    let mut faults = Vec::new();
    for (name, fixed_bytes) in FIELDS {
        let field = Field::parse(name, None).unwrap();
        for (job, counts, variables) in jobs(scale) {
            let is_slow = job.order != Order::Lex || matches!(job.task, Task::Decode(..));
            let count = counts[usize::from(name == "Q")] / if LONG.contains(&name) { 2 } else { 1 };
            let variables = match name {
                _ if is_slow && scale == 1 && LONG.contains(&name) => continue,
                "2" if variables == 1 => continue,
                "2" => count.ilog2() + 2,
                "32003" | "2^16" if variables == 1 && count > 16000 => continue,
                _ => variables,
            };

            let [estimate, peak] =
                estimate_and_peak(&field, &job, &rows(count, variables, job.values));
            if peak > UNDER * estimate + fixed_bytes || estimate > OVER * peak + fixed_bytes {
                let what =
                    format!("{:?} in {}, {variables} variables over {name}", job.task, job.order);
                faults.push(format!("{what}: {estimate} bytes for a peak of {peak}"));
            }
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}
