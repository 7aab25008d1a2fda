//! Runs lexgame and the installed peers side by side, checks that they agree and prints the ratios.
//!
//! `cargo bench -p lexgame-benches --bench compare` runs all but the sweep, and `… -- insertion sweep` what is named.

mod boolean;
mod cliffs;
mod command;
mod decoding;
mod everyday;
mod fresh;
mod large_fields;
mod library;
mod neighbours;
mod orders;
mod paper;
mod peers;
mod python;
mod routes;
mod runner;
mod scaling;
mod solving;
mod sweep;
mod systems;

use lexgame::field::{Backend, Residue32};
use lexgame::prelude::*;
use lexgame_benches::Workload;
use lexgame_benches::report::{Target, report, report_alone};
use lexgame_benches::timing::{duration, in_turns, once, time};

fn main() {
    let wanted: Vec<String> =
        std::env::args().skip(1).filter(|argument| !argument.starts_with("--")).collect();
    if let [mode, job, workload, count] = &wanted[..]
        && mode == "fresh"
    {
        return fresh::serve(job, workload, count);
    }
    println!("{:?}, {} threads\n", Backend::available()[0], rayon::current_num_threads());
    println!("| Work | lexgame | Peer | Ratio | First | Goal |\n|---|---|---|---|---|---|");
    let runner = &runner::Runner::new();
    let rows: [(&str, &dyn Fn()); 39] = [
        ("roots-of-unity", &everyday::roots_of_unity),
        ("cube", &everyday::cube),
        ("polynomials", &everyday::polynomials),
        ("signers", &everyday::signers),
        ("removal", &everyday::removal),
        ("reed-solomon", &decoding::reed_solomon),
        ("hermitian", &|| decoding::hermitian(runner)),
        ("quadrics", &|| solving::quadrics(runner)),
        ("systems", &|| systems::run(runner)),
        ("flystel", &|| systems::flystel(runner)),
        ("curve", &|| solving::curve(runner)),
        ("roots", &|| solving::roots(runner)),
        ("fan", &|| solving::fan(runner)),
        ("routes", &|| routes::run(runner)),
        ("cliffs", &|| cliffs::commands(runner)),
        ("python-cliffs", &cliffs::python),
        ("extension", &cliffs::extension),
        ("insertion", &library::insertion),
        ("memory", &library::memory),
        ("tracking", &library::tracking),
        ("kernels", &library::kernels),
        ("lex", &|| command::lex(runner)),
        ("lex-shapes", &|| command::other_shapes(runner)),
        ("lex-large", &|| command::large(runner)),
        ("interpolation", &library::interpolation),
        ("inverse", &library::inverse),
        ("degrevlex", &|| command::graded(runner)),
        ("threads", &library::threads),
        ("rationals", &|| command::rationals(runner)),
        ("large-field-bases", &|| large_fields::bases(runner)),
        ("large-field-lines", &|| large_fields::interpolation(runner)),
        ("large-field-kernels", &large_fields::kernels),
        ("degrevlex-shapes", &|| orders::graded(runner)),
        ("multiplicities", &|| orders::multiplicities(runner)),
        ("unique-decoding", &orders::unique_decoding),
        ("boolean", &|| boolean::rows(runner)),
        ("python", &python::escalier),
        ("paper", &paper::run),
        ("scaling", &scaling::run),
    ];
    for (name, run) in rows {
        if wanted.is_empty() || wanted.iter().any(|wanted| wanted == name) {
            println!("| **{name}** | | | | | |");
            run();
        }
    }
    if wanted.iter().any(|name| name == "sweep") {
        sweep::run(runner);
    }
    if wanted.iter().any(|name| name == "sweep" || name == "neighbours") {
        neighbours::run(runner);
    }
}

/// The time of one job on a copy of an ideal that has no plan yet, so that the planning counts.
fn once_unplanned<S: Scalar, R>(ideal: &Ideal<S>, job: impl FnOnce(&Ideal<S>) -> R) -> f64 {
    let copy = Ideal::from_points(ideal.points().clone(), ideal.order().clone()).unwrap();
    once(|| job(&copy))
}

/// A workload's field, and its points as one flat list.
fn sample(workload: Workload, count: usize) -> (Prime32, Vec<Residue32>) {
    let field = Prime32::new(workload.prime()).unwrap();
    (field, workload.coordinates(count).into_iter().map(|a| field.natural(a.into())).collect())
}

fn ideal_of<K: Arithmetic>(
    field: &K,
    variables: usize,
    coordinates: &[K::Scalar],
) -> Ideal<K::Scalar> {
    let mut ideal = Ideal::over(field.clone(), variables, Order::Lex).unwrap();
    ideal.insert_all(coordinates.chunks(variables)).unwrap();
    ideal
}

fn random_scalars<K: Arithmetic>(field: &K, count: usize) -> Vec<K::Scalar> {
    lexgame_benches::random_words(2).take(count).map(|word| field.natural(word)).collect()
}
