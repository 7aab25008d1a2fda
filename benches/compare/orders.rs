//! The rows in other orders than lex, with multiplicities, of projective points and of decoding.

use lexgame::codes::ReedSolomon;
use lexgame::prelude::*;
use lexgame_benches::Workload::{Box, Generic, Plane};
use lexgame_benches::random_words;
use lexgame_testing::Random;

use crate::Target::Faster;
use crate::command::Basis;
use crate::runner::{Call, Runner};
use crate::{peers, report, report_alone, time};

pub(crate) fn graded(runner: &Runner) {
    let row = |workload, count| {
        let basis = Basis::degrevlex(workload, count);
        report_alone(&basis.work(), runner.time(&basis.call()))
    };
    row(Plane, 2000);
    row(Plane, 10_000);
    let large = Basis::degrevlex(Plane, 100_000);
    runner.time_within(&large.call(), 3).expect("it fits in 3 GB");
    row(Plane, 100_000);
    row(Generic, 5000);
    row(Box, 2000);

    let coordinates = Vec::from_iter(random_words(5).take(4000).map(|word| word % 32003));
    let input =
        coordinates.chunks(2).map(|point| format!("1,{},{}\n", point[0], point[1])).collect();
    let call =
        Call { arguments: "basis --projective --field 32003 --order degrevlex".into(), input };
    report_alone("`basis`, degrevlex, 2000 points of the projective plane", runner.time(&call));
}

/// The interpolation step of list decoding at length 255.
pub(crate) fn multiplicities(runner: &Runner) {
    for (field, size, order) in [("2^8", 256, "weights:1,63"), ("257", 257, "lex")] {
        let input = (1..=255)
            .zip(random_words(4))
            .map(|(x, word)| format!("{x},{},8\n", word % size))
            .collect();
        let call = Call {
            arguments: format!("basis --multiplicity --field {field} --order {order}"),
            input,
        };
        let work = format!("`basis`, {order} over {field}, 255 points of multiplicity 8");
        report_alone(&work, runner.time(&call));
    }
    list_decoding(runner);
}

/// A random message, and its word with so many errors.
pub(crate) fn damaged<K: Arithmetic>(
    field: &K,
    code: &ReedSolomon<K::Scalar>,
    errors: usize,
) -> [Vec<K::Scalar>; 2] {
    let random = &mut Random::new(6);
    let message = random.vector(field, code.dimension());
    let mut word = code.encode(&message).unwrap();
    let mut places = Vec::from_iter(0..word.len());
    for _ in 0..errors {
        let place = places.swap_remove(random.below(places.len()));
        let error =
            std::iter::repeat_with(|| random.scalar(field)).find(|error| !field.is_zero(error));
        word[place] = field.add(&word[place], &error.unwrap());
    }
    [message, word]
}

pub(crate) fn table<S: Scalar>(points: &[S], word: &[S]) -> String {
    points.iter().zip(word).map(|(x, y)| format!("{x},{y}\n")).collect()
}

fn list_decoding(runner: &Runner) {
    let field = Galois::new(2, 8).unwrap();
    let points = Vec::from_iter(field.elements().skip(1));
    let [message, word] =
        damaged(&field, &ReedSolomon::over(field.clone(), points.clone(), 64).unwrap(), 124);
    let arguments = "decode --field 2^8 --modulus 0x11b --dimension 64 --errors 124".into();
    let call = Call { arguments, input: table(&points, &word) };
    let message = Vec::from_iter(message.iter().map(ToString::to_string)).join("\",\"");
    assert!(runner.output(&call, "json").contains(&message));
    let work = "`decode`, 124 errors at length 255 and dimension 64";
    report_alone(work, runner.time(&call));
}

/// A library call at rate 1/2, with as many errors as it corrects.
pub(crate) fn unique_decoding() {
    for (prime, length) in [(257, 255), (65_537, 65_536)] {
        let (field, dimension) = (Prime32::new(prime).unwrap(), length / 2);
        let points = Vec::from_iter((1..=length as u64).map(|x| field.natural(x)));
        let code = ReedSolomon::over(field, points.clone(), dimension).unwrap();
        let radius = code.unique_radius(0).unwrap();
        let [message, word] = damaged(&field, &code, radius);

        let theirs =
            peers::flint(&[&prime.to_string(), &dimension.to_string()], &table(&points, &word));
        let word = Vec::from_iter(word.into_iter().map(Some));
        let ours = time(|| assert!(code.decode(&word, radius).unwrap()[0].coefficients == message));
        let work = format!("Unique decoding mod {prime}, length {length}");
        report(
            &work,
            ours,
            ("Gao's method on FLINT", peers::agreed(theirs, || message)),
            Faster(None, 1.0),
        );
    }
}
