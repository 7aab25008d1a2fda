//! Shards, squares, blobs and BCH words, beside the libraries that their users have.

use std::path::Path;
use std::process::Command;

use ark_bn254::Fr;
use ark_ff::{AdditiveGroup, Field, batch_inversion};
use ark_poly::{EvaluationDomain, Radix2EvaluationDomain};
use ark_std::rand::seq::SliceRandom;
use lexgame::codes::{ReedSolomon, Shards};
use lexgame::field::{Matrix, powers};
use lexgame::prelude::*;
use lexgame_benches::report::Target::Faster;
use lexgame_benches::report::{race, report, report_alone};
use lexgame_benches::timing::time;
use reed_solomon_simd::{ReedSolomonDecoder, ReedSolomonEncoder};

use crate::transfers::{alone, extend_square, random, square_of_roots};
use crate::{ask_peer, peer_source};

pub(crate) fn shuffled(len: usize) -> Vec<usize> {
    let mut places = Vec::from_iter(0..len);
    places.shuffle(&mut ark_std::test_rng());
    places
}

/// The numbers that a program prints, unless it fails.
fn seconds(command: &mut Command) -> Option<Vec<f64>> {
    let output = command.output().ok().filter(|output| output.status.success())?;
    String::from_utf8(output.stdout).ok()?.lines().map(|line| line.parse().ok()).collect()
}

pub(crate) fn few_shards() {
    let program = Path::new(env!("CARGO_TARGET_TMPDIR")).join("isal");
    let built = seconds(
        Command::new("cc")
            .arg("-O2")
            .arg(peer_source("isal.c"))
            .arg("-lisal")
            .arg("-o")
            .arg(&program),
    );
    for (len, first, goal) in [(64 << 10, 0.6, 1.0), (1 << 20, 0.8, 1.5)] {
        let theirs =
            built.as_ref().and_then(|_| seconds(Command::new(&program).arg(len.to_string())));
        let (shards, data, mut parity) =
            (Shards::new(10, 4).unwrap(), vec![random::<u8>(len); 10], vec![vec![1; len]; 4]);
        let ours = time(|| shards.encode(&data, &mut parity).unwrap());
        let row = format!("Parity of 10 + 4 shards of {} KiB", len >> 10);
        report(&row, ours, ("ISA-L", theirs.map(|times| times[0])), Faster(Some(first), goal));
    }
}

pub(crate) fn many_shards() {
    const PEER: &str = "`reed-solomon-simd`";

    for (data, parity, len) in [
        (128, 127, 16 << 10),
        (342, 681, 4 << 10),
        (1024, 1024, 1 << 10),
        (16_384, 16_384, 1 << 10),
        (1000, 100, 4 << 10),
    ] {
        let shards = Shards::new(data, parity).unwrap();
        let mut all =
            Vec::from_iter(random::<u8>((data + parity) * len).chunks(len).map(<[u8]>::to_vec));
        let (first, others) = all.split_at_mut(data);
        let mut encoder = ReedSolomonEncoder::new(data, parity, len).unwrap();
        let theirs = || {
            first.iter().for_each(|shard| encoder.add_original_shard(shard).unwrap());
            encoder.encode().unwrap().recovery(0).unwrap()[0]
        };
        let row = format!("Parity of {data} + {parity} shards of {} KiB", len >> 10);
        race((&row, PEER), [1.0, 3.0], 1, || shards.encode(first, others).unwrap(), theirs);
        if data + parity <= 256 {
            continue;
        }

        let (places, original) = (shuffled(data + parity), all.clone());
        let mut decoder = ReedSolomonDecoder::new(data, parity, len).unwrap();
        let theirs = || {
            for &shard in &places[..data] {
                match shard.checked_sub(data) {
                    None => decoder.add_original_shard(shard, &original[shard]).unwrap(),
                    Some(place) => decoder.add_recovery_shard(place, &original[shard]).unwrap(),
                }
            }
            decoder.decode().unwrap().restored_original_iter().count()
        };
        places[data..].iter().for_each(|&shard| all[shard].fill(0));
        race(
            ("Recovering from as few of them as may be", PEER),
            [1.0, 3.0],
            1,
            || shards.recover(&mut all, &places[data..]).unwrap(),
            theirs,
        );
        assert!(all[..data] == original[..data]);
    }
}

pub(crate) fn many_words() {
    let field = Galois::new(2, 16).unwrap();
    for (dimension, length, words) in [(1024, 2048, 512), (342, 1023, 2048)] {
        let code =
            ReedSolomon::over(field.clone(), field.elements().take(length).collect(), dimension)
                .unwrap();
        let messages =
            Matrix::new(field.view(&random(words * dimension)).unwrap().to_vec(), words, dimension);
        let (codewords, lost) =
            (code.encode_many(messages.view()).unwrap(), [shuffled(length)[dimension..].to_vec()]);
        assert!(code.decode_many(codewords.view(), &lost).unwrap().messages == messages);
        let row = format!("`encode_many` of {words} words over GF(2¹⁶), {dimension} to {length}");
        report_alone(&row, time(|| code.encode_many(messages.view())));
        report_alone(
            "`decode_many` from as few symbols as may be",
            time(|| code.decode_many(codewords.view(), &lost)),
        );
    }
}

/// The values on all of a domain, from most of them: f·Z is known everywhere, and is divided by Z on a coset.
fn complete_row(row: &[Option<Fr>]) -> Vec<Fr> {
    let domain = Radix2EvaluationDomain::<Fr>::new(row.len()).unwrap();
    let mut vanishing = vec![Fr::ONE];
    for (x, _) in domain.elements().zip(row).filter(|(_, cell)| cell.is_none()) {
        vanishing.insert(0, Fr::ZERO);
        (1..vanishing.len()).for_each(|i| vanishing[i - 1] = vanishing[i - 1] - x * vanishing[i]);
    }
    let known = Vec::from_iter(
        domain.fft(&vanishing).into_iter().zip(row).map(|(z, cell)| z * cell.unwrap_or_default()),
    );
    let coset = domain.get_coset(Fr::from(5)).unwrap();
    let mut divisors = coset.fft(&vanishing);
    batch_inversion(&mut divisors);
    let quotients = coset.fft(&domain.ifft(&known)).into_iter().zip(divisors).map(|(a, b)| a * b);
    domain.fft(&coset.ifft(&Vec::from_iter(quotients)))
}

pub(crate) fn square() {
    let (small, large, data) = (square_of_roots(128), square_of_roots(256), random(128 * 128));
    let cells = extend_square(&data, 128);
    let mut word = Vec::from_iter(cells.iter().copied().map(Some));
    shuffled(word.len())[..cells.len() / 4].iter().for_each(|&place| word[place] = None);

    let code = EvaluationCode::of_terms(&large, small.plan().unwrap().terms()).unwrap();
    let theirs = alone(|| Vec::from_iter(word.chunks(256).flat_map(complete_row)));
    assert!(code.encode(&code.recover(&word).unwrap()).unwrap() == cells && theirs() == cells);
    let row = ("Recovering that square from three quarters of its cells", "`ark-poly` on one core");
    race(row, [1.0, 4.0], 1, || code.recover(&word), theirs);
}

pub(crate) fn blobs() {
    let theirs = ask_peer("others", &["blob"])[0].parse().ok();
    let field: LargePrime<4> =
        "0x73eda753299d7d483339d80809a1d80553bda402fffe5bfeffffffff00000001".parse().unwrap();
    let root =
        field.parse("0x485d512737b1da3d2ccddea2972e89ed146b58bc434906ac6fdd00bfc78c8967").unwrap();
    let code =
        ReedSolomon::over(field.clone(), powers(&field, field.one(), &root, 8192), 4096).unwrap();
    let lost = [Vec::from_iter((0..8192).filter(|place| place * 37 % 128 < 64))];
    for (count, first, goal) in [(1, 2.7, 6.0), (32, 8.5, 16.0)] {
        let blobs =
            Matrix::new(powers(&field, field.one(), &field.natural(3), 4096 * count), count, 4096);
        let words = code.encode_many(blobs.view()).unwrap();
        assert!(code.decode_many(words.view(), &lost).unwrap().messages == blobs);
        let ours = time(|| code.decode_many(words.view(), &lost)) / count as f64;
        let row = format!("Recovering each of {count} blobs of EIP-7594 from half its cells");
        report(&row, ours, ("`ekzg-erasure-codes`", theirs), Faster(Some(first), goal));
    }
}

pub(crate) fn bch() {
    match seconds(Command::new("python3").arg(peer_source("bch.py"))).as_deref() {
        Some(&[ours, theirs]) => {
            let row = "Python: each of 2,000 words of BCH(4200, 4096) with 8 errors";
            report(row, ours, ("`bchlib`", Some(theirs)), Faster(Some(1.0), 3.0));
        }
        _ => println!("| The package or `bchlib` is not installed | | | | | |"),
    }
}
