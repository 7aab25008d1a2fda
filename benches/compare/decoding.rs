//! Decoding RS(255, 223) beside libfec, and a long Hermitian code.

use std::process::Command;

use lexgame::codes::ReedSolomon;
use lexgame::field::GaloisElement;
use lexgame::prelude::*;
use lexgame_benches::random_words;

use crate::Target::Faster;
use crate::runner::{Call, Runner};
use crate::{peers, report, report_alone, time};

/// The codeword of a random message, with so many random errors.
fn received(
    field: &Galois,
    encode: impl Fn(&[GaloisElement]) -> Vec<GaloisElement>,
    [dimension, errors]: [usize; 2],
    seed: u64,
) -> Vec<GaloisElement> {
    let (elements, mut draws) = (Vec::from_iter(field.elements()), random_words(seed << 32));
    let mut below = |bound: usize| draws.next().unwrap() as usize % bound;
    let mut word = encode(&Vec::from_iter((0..dimension).map(|_| elements[below(256)])));

    let mut places = Vec::from_iter(0..word.len());
    for _ in 0..errors {
        let place = places.swap_remove(below(places.len()));
        word[place] = field.add(&word[place], &elements[1 + below(255)]);
    }
    word
}

pub(crate) fn reed_solomon() {
    const WORDS: usize = 10_000;

    let field = Galois::with_modulus(2, &[1, 0, 1, 1, 1, 0, 0, 0, 1]).unwrap();
    let code = ReedSolomon::cyclic(field.clone(), 255, 223, field.parse("2").unwrap(), 0).unwrap();
    for (errors, [first, goal]) in [(16, [4.0, 12.0]), (0, [10.0, 30.0])] {
        let word =
            |i| received(&field, |message| code.encode(message).unwrap(), [223, errors], i as u64);
        let words = Vec::from_iter((0..WORDS).map(word));
        let bytes = Vec::from_iter(words.iter().flatten().map(|symbol| symbol.value() as u8));
        let theirs = ("libfec", peers::agreed(peers::libfec(&bytes), || vec![errors; WORDS]));

        if errors > 0 {
            let words = Vec::from_iter(
                words.iter().map(|word| Vec::from_iter(word.iter().copied().map(Some))),
            );
            let one_by_one = || {
                words
                    .iter()
                    .map(|word| code.decode(word, 16).unwrap()[0].errors.len())
                    .sum::<usize>()
            };
            assert_eq!(one_by_one(), errors * WORDS);
            let ours = time(one_by_one) / WORDS as f64;
            report("RS(255, 223), one word with 16 errors", ours, theirs, Faster(Some(1.0), 2.0));
        }

        let answer = peers::ask(Command::new("python3").arg(peers::source("words.py")), &bytes);
        let work = format!("One of {WORDS} words at once from Python, with {errors} errors");
        match peers::agreed(answer, || vec![errors; WORDS]) {
            Some(ours) => report(&work, ours, theirs, Faster(Some(first), goal)),
            None => println!("| The Python package is not installed | | | | | |"),
        }
    }
}

pub(crate) fn hermitian(runner: &Runner) {
    const OPTIONS: &str = "FILE --field 2^8 --order weights:16,17 --degree 2167";

    let field = Galois::new(2, 8).unwrap();
    let is_on_curve =
        |[x, y]: &[GaloisElement; 2]| field.add(&field.pow(y, 16), y) == field.pow(x, 17);
    let plane = field.elements().flat_map(|x| field.elements().map(move |y| [x, y]));
    let points = Vec::from_iter(plane.filter(is_on_curve));
    let mut curve = Ideal::over(field.clone(), 2, Order::Weighted(vec![16, 17])).unwrap();
    curve.insert_all(&points).unwrap();

    let code = EvaluationCode::of_degree(&curve, 2167).unwrap();
    let word =
        received(&field, |message| code.encode(message).unwrap(), [code.dimension(), 964], 1);
    let lines = points.iter().zip(word).map(|([x, y], symbol)| format!("{x},{y},{symbol}\n"));
    let decode = Call { arguments: format!("decode {OPTIONS}"), input: lines.collect() };
    let answer = runner.output(&decode, "text");
    let remark = answer.lines().find(|line| line.contains("has errors at")).unwrap();
    assert_eq!(remark.split(',').count(), 964);

    let work = "`decode`, 964 errors in a Hermitian code of length 4,096";
    report_alone(work, runner.time(&decode));
}
