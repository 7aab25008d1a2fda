//! The rows that time the library.

use std::hint::black_box;
use std::time::Instant;

use lexgame::field::{Matrix, Residue32};
use lexgame::prelude::*;
use lexgame_benches::Workload::{self, Boolean, Generic, Plane};
use lexgame_testing::fields::{Bn254, Mersenne31};

use crate::Target::{Faster, Within};
use crate::fresh::Job;
use crate::peers::agreed;
use crate::{ideal_of, in_turns, once_unplanned, peers, random_scalars, report, sample, time};

const MILLION: usize = 1_000_000;

/// Both sides start empty, in a new process, and own their points.
pub(crate) fn insertion() {
    for workload in [Plane, Workload::Box, Generic, Boolean] {
        let timer = |job: Job| move || job.run_fresh(workload, MILLION).0;
        let [at_once, in_turn, theirs] =
            in_turns([&mut timer(Job::Insertion), &mut timer(Job::InTurn), &mut timer(Job::Set)]);
        let goals = if workload == Boolean { [6.0, 15.0] } else { [3.0, 6.0] };
        for (how, ours, goal) in [("at once", at_once, goals[0]), ("in turn", in_turn, goals[1])] {
            let work = format!("Inserting `{}` {MILLION} {how}", workload.name());
            report(&work, ours, ("`hashbrown` set", Some(theirs)), Within(None, goal));
        }
    }
}

/// The growth of the peak resident size while inserting, less the coordinates.
pub(crate) fn memory() {
    for workload in [Plane, Workload::Box, Generic] {
        let (_, Some(peak)) = Job::Insertion.run_fresh(workload, MILLION) else {
            return println!("| Memory is measured on Linux only | | | | | |");
        };
        let (name, bytes) =
            (workload.name(), peak / MILLION - workload.variables() * size_of::<Residue32>());
        let [first, tuned] = [250, 100]
            .map(|goal| format!("{goal} {}", if bytes <= goal { "met" } else { "**missed**" }));
        println!(
            "| Peak memory of that, `{name}` | {bytes} bytes a point | | | {first} | {tuned} |"
        );
    }
}

/// The mean over the points from 1,900 to 2,100, so that it includes the growing of the matrices.
pub(crate) fn tracking() {
    for workload in [Plane, Generic] {
        let ((field, coordinates), n) = (sample(workload, 2100), workload.variables());
        let mut ideal = ideal_of(&field, n, &coordinates[..1900 * n]);
        ideal.track_matrices().unwrap();
        let start = Instant::now();
        coordinates[1900 * n..].chunks(n).for_each(|point| drop(ideal.insert(point).unwrap()));
        let ours = start.elapsed().as_secs_f64() / 200.0;

        let border =
            ideal_of(&field, n, &coordinates[..2000 * n]).representation().unwrap().border().len();
        let (source, mut target) =
            (vec![1u32; (2000 + border) * 2000], vec![2u32; (2000 + border) * 2000]);
        let copy = time(|| black_box(&mut target).copy_from_slice(black_box(&source)));
        report(
            &format!("One tracked point, `{}` 2000", workload.name()),
            ours,
            ("`memcpy`", Some(copy)),
            Within(Some(6.0), 2.0),
        );
    }
}

/// The kernels and the plain loops work on the same `ark-ff` type.
pub(crate) fn kernels() {
    const LEN: usize = 4096;
    const SIDE: usize = 512;

    let field = Ark::<Mersenne31>::default();
    let (entries, a) = (random_scalars(&field, SIDE * SIDE), Mersenne31::from(123_456_789));
    let plain = |y: &mut [Mersenne31], a: Mersenne31, x: &[Mersenne31]| {
        y.iter_mut().zip(x).for_each(|(y, x)| *y += a * x)
    };
    let (mut y, x) = (entries[..LEN].to_vec(), &entries[LEN..2 * LEN]);
    let ours = time(|| (0..100).for_each(|_| field.add_scaled(black_box(&mut y), &a, x))) / 100.0;
    let theirs = time(|| (0..100).for_each(|_| plain(black_box(&mut y), a, x))) / 100.0;
    report(
        &format!("`y += a·x`, 31 bits, length {LEN}"),
        ours,
        ("`ark-ff` loop", Some(theirs)),
        Faster(Some(4.0), 4.0),
    );

    let matrix = Matrix::new(entries, SIDE, SIDE);
    let by_loops = || {
        let mut square = Matrix::filled(field.zero(), SIDE, SIDE);
        (0..SIDE * SIDE).for_each(|i| {
            plain(&mut square[i / SIDE], matrix[i / SIDE][i % SIDE], &matrix[i % SIDE])
        });
        square
    };
    assert!(square(&field, &matrix) == by_loops());
    let (ours, theirs) = (time(|| square(&field, &matrix)), time(by_loops));
    report(
        &format!("Matrix product, 31 bits, side {SIDE}"),
        ours,
        ("`ark-ff` loop", Some(theirs)),
        Faster(Some(10.0), 10.0),
    );

    let field = Prime32::new(32003).unwrap();
    let entries = random_scalars(&field, 2000 * 2000);
    let theirs = peers::fflas(&["square", "2000"], &entries);
    let matrix = Matrix::new(entries, 2000, 2000);
    let theirs = agreed(theirs, || square(&field, &matrix).into_entries());
    report(
        "Matrix product mod 32003, side 2000",
        time(|| square(&field, &matrix)),
        ("FFLAS `fgemm`", theirs),
        Faster(None, 1.0),
    );
}

pub(crate) fn square<K: Arithmetic>(field: &K, matrix: &Matrix<K::Scalar>) -> Matrix<K::Scalar> {
    let mut square = Matrix::filled(field.zero(), matrix.rows(), matrix.rows());
    field.add_product(square.view_mut(), &field.one(), matrix.view(), matrix.view());
    square
}

/// Our time includes inserting the points and making the plan. FLINT gets just their distinct x1.
pub(crate) fn interpolation() {
    for count in [MILLION / 10, MILLION] {
        let (field, coordinates) = sample(Generic, count);
        let values = random_scalars(&field, count);
        let ours = time(|| {
            ideal_of(&field, 3, &coordinates).plan().unwrap().interpolate(&values).unwrap()
        });
        let mut seen = hashbrown::HashSet::new();
        let nodes: Vec<Residue32> =
            coordinates.iter().step_by(3).copied().filter(|&x| seen.insert(x)).collect();
        let values = &values[..nodes.len()];
        let table = String::from_iter(nodes.iter().zip(values).map(|(x, y)| format!("{x},{y}\n")));
        let theirs = peers::flint(&[&field.modulus().to_string()], &table);
        let theirs = agreed(theirs, || {
            ideal_of(&field, 1, &nodes).plan().unwrap().interpolate(values).unwrap()
        });
        report(
            &format!("Interpolation, `generic` {count}"),
            ours,
            ("FLINT", theirs),
            Faster(Some(1.0), 3.0),
        );
    }
}

/// FFLAS-FFPACK inverts the matrix B of `plane`.
pub(crate) fn inverse() {
    let [plane, generic] = [Plane, Generic].map(|workload| {
        let (field, coordinates) = sample(workload, 4000);
        ideal_of(&field, workload.variables(), &coordinates)
    });
    let theirs = peers::fflas(&["invert", "4000"], plane.evaluation_matrix().unwrap().as_slice());
    let theirs = agreed(theirs, || plane.inverse_matrix().unwrap().as_slice().to_vec());
    for (name, ideal) in [("plane", plane), ("generic", generic)] {
        let ours =
            in_turns([&mut || once_unplanned(&ideal, |ideal| ideal.inverse_matrix().unwrap())])[0];
        report(
            &format!("C at once, `{name}` 4000"),
            ours,
            ("FFLAS-FFPACK", theirs),
            Faster(Some(2.0), 10.0),
        );
    }
}

pub(crate) fn threads() {
    type Work<'a> = &'a (dyn Fn(&Ideal<Bn254>) + Sync);

    let field = Ark::<Bn254>::default();
    let ideal = ideal_of(
        &field,
        2,
        &Vec::from_iter(Plane.coordinates(20_000).into_iter().map(Bn254::from)),
    );
    let values = random_scalars(&field, 20_000);
    let jobs: [(&str, Work<'_>); 2] = [
        ("Basis", &|ideal| drop(ideal.groebner_basis().unwrap())),
        ("Interpolation", &|ideal| drop(ideal.interpolate(&values).unwrap())),
    ];
    let pools =
        [1, 2].map(|count| rayon::ThreadPoolBuilder::new().num_threads(count).build().unwrap());
    for (name, job) in jobs {
        let [one, two] =
            pools.each_ref().map(|pool| || pool.install(|| once_unplanned(&ideal, job)));
        let [one, two] = in_turns([&mut { one }, &mut { two }]);
        report(
            &format!("{name} over `bn254`, `plane` 20000, 2 threads"),
            two,
            ("1 thread", Some(one)),
            Faster(Some(1.6), 1.8),
        );
    }
}
