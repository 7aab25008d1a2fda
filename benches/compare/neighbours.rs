//! Jobs that should cost about the same, side by side: sets and their mirror images, sizes on both
//! sides of each cut-off, and tiny jobs. A cell that stands out is flagged as a cliff.

use lexgame_benches::random_words;

use crate::duration;
use crate::runner::{Call, Runner};
use crate::sweep::{FIELDS, measure};

/// A job may take so many times as long as its neighbour, and starting the command so many seconds.
const STEEP: f64 = 5.0;
const START: f64 = 0.01;

/// Each kind of field that has room for the sets, with their size.
const SIZES: [(&str, u64); 5] =
    [("32003", 3000), ("bn254", 1000), ("2^16", 3000), ("3^7", 1000), ("Q", 150)];

type Shape = (&'static str, fn(u64) -> [u64; 2]);

/// Point k of each set. Those that are not symmetric come mirrored too.
const SHAPES: [Shape; 8] = [
    ("scattered", |k| [k, random_words(k << 32).next().unwrap() % 2000]),
    ("on an axis", |k| [k, 0]),
    ("diagonal", |k| [k, k]),
    ("strip", |k| [k, k * k % 3]),
    ("grid", |k| [k / 10, k % 10]),
    ("cross", |k| if k % 2 == 0 { [k, 0] } else { [0, k] }),
    ("uneven cross", |k| if k % 3 > 0 { [k, 0] } else { [0, k] }),
    ("line and point", |k| [k, u64::from(k == 7)]),
];

pub(crate) fn run(runner: &Runner) {
    shapes(runner);
    sizes(runner);
    tiny(runner);
}

fn shapes(runner: &Runner) {
    let mirrored = SHAPES.iter().skip(1).flat_map(|&shape| [(shape, false), (shape, true)]);
    let sets = Vec::from_iter([(SHAPES[0], false)].into_iter().chain(mirrored));
    header(
        sets.iter()
            .map(|((name, _), is_mirrored)| if *is_mirrored { "mirrored" } else { name }.into()),
    );

    // A projective line has N²/2 standard terms, so that job has a bound.
    for (job, prefix) in
        [("basis", ""), ("interpolate", ""), ("basis --projective --max-degree 80", "1,")]
    {
        let orders = if prefix.is_empty() { &["lex", "degrevlex"][..] } else { &["degrevlex"] };
        for (order, (field, size)) in
            orders.iter().flat_map(|order| SIZES.map(|size| (order, size)))
        {
            let arguments = format!("{job} --order {order} --field {field}");
            let time = |&((_, point), is_mirrored): &(Shape, bool)| {
                let line = |k: u64| {
                    let [x, y] = [0, 1].map(|i| point(k)[i ^ usize::from(is_mirrored)]);
                    let value = if job != "interpolate" {
                        String::new()
                    } else {
                        format!(",{}", k * k % 251)
                    };
                    format!("{prefix}{x},{y}{value}\n")
                };
                seconds(runner, &arguments, (1..=size).map(line).collect())
            };
            let times = Vec::from_iter(sets.iter().map(time));
            print(&arguments, &times, &|_| times[0]);
        }
    }
}

/// The cut-offs are powers of two.
fn sizes(runner: &Runner) {
    let sizes = Vec::from_iter((7..=11).flat_map(|bits| [(1u64 << bits) - 1, (1 << bits) + 1]));
    header(sizes.iter().map(u64::to_string));

    for job in
        ["basis --columns 1", "interpolate", "separators --columns 1", "decode --dimension 9"]
    {
        for (field, _) in SIZES {
            let arguments = format!("{job} --field {field}");
            let lines = |&size: &u64| (1..=size).map(|k| format!("{k},{}\n", k % 2)).collect();
            let sizes = &sizes[..if field == "Q" { 6 } else { sizes.len() }];
            let times =
                Vec::from_iter(sizes.iter().map(|size| seconds(runner, &arguments, lines(size))));
            print(&arguments, &times, &|place| times[place - place % 2]);
        }
    }
}

fn tiny(runner: &Runner) {
    header(FIELDS.map(String::from).into_iter());
    let (points, system) = ("0,0,1\n0,1,0\n1,0,1\n", "x^2 + y, x*y + x");
    for job in [
        "escalier",
        "basis --order degrevlex",
        "interpolate",
        "matrices",
        "code --degree 1",
        "decode --degree 0",
        "fan",
        "solve",
    ] {
        let input = if job == "solve" { system } else { points };
        let times =
            FIELDS.map(|field| seconds(runner, &format!("{job} --field {field}"), input.into()));
        print(job, &times, &|_| Some(0.0));
    }
}

fn seconds(runner: &Runner, arguments: &str, input: String) -> Option<f64> {
    measure(runner, &Call { arguments: arguments.into(), input }).map(|[seconds, _]| seconds)
}

fn header(names: impl Iterator<Item = String>) {
    let names = Vec::from_iter(names);
    println!("\n| Job | {} |\n|{}", names.join(" | "), "---|".repeat(names.len() + 1));
}

/// A row of times, each of which has a neighbour. A job that is refused has no time.
fn print(job: &str, times: &[Option<f64>], neighbour: &dyn Fn(usize) -> Option<f64>) {
    let cell = |(place, time): (usize, &Option<f64>)| match (*time, neighbour(place)) {
        (Some(time), Some(other)) if time > STEEP * other.max(START) => {
            format!("**{} cliff**", duration(time))
        }
        (time, _) => time.map_or("–".into(), duration),
    };
    println!("| `{job}` | {} |", Vec::from_iter(times.iter().enumerate().map(cell)).join(" | "));
}
