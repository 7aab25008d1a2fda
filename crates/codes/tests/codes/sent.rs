//! Cyclic codes, multipliers and many words, against their definitions.

use lexgame_codes::*;
use lexgame_field::*;
use lexgame_testing::{Random, config, for_each_field};
use proptest::prelude::*;

use crate::voting::{damaged, places};

/// Decodes at the radius and one past it, beside any number of erasures, alone and in a batch.
fn check_decoding<K: Arithmetic>(k: &K, code: &ReedSolomon<K::Scalar>, random: &mut Random) {
    let (n, redundancy) = (code.length(), code.length() - code.dimension());
    let messages = random.matrix(k, 8, code.dimension());
    let codewords = code.encode_many(messages.view()).unwrap();

    let mut words = Matrix::new(Vec::new(), 0, n);
    let (mut erasures, mut expected) = (Vec::new(), Vec::new());
    for (i, codeword) in codewords.iter().enumerate() {
        let order = places(random, n, n);
        let (erased, others) =
            order.split_at([0, 0, random.below(redundancy + 1), redundancy][i % 4]);
        let radius = code.unique_radius(erased.len()).unwrap();
        let wrong = &others[..(radius + i / 4).min(others.len())];
        let word = damaged(k, random, codeword, [erased, wrong]);

        let found = code.decode(&word, radius).unwrap().pop();
        if let Some(found) = &found {
            assert!(
                found.errors.len() <= radius
                    && found.codeword == code.encode(&found.coefficients).unwrap()
            );
        }
        assert_eq!(
            found.as_ref().is_some_and(|found| found.coefficients == messages[i]),
            wrong.len() <= radius
        );

        // An erased symbol may be right.
        words.push_row(&Vec::from_iter(
            (0..n).map(|j| word[j].clone().unwrap_or(codeword[j * i % n].clone())),
        ));
        erasures.push(erased.to_vec());
        expected.push(found.map(|found| (found.coefficients, found.errors.len())));
    }

    let batch = code.decode_many(words.view(), &erasures).unwrap();
    let found = (0..8).map(|i| batch.errors[i].map(|count| (batch.messages[i].to_vec(), count)));
    assert_eq!(Vec::from_iter(found), expected, "{k:?}");
}

fn check_multipliers<K: Arithmetic>(k: &K, seed: u64, count: usize) {
    let random = &mut Random::new(seed);
    let mut points = random.points(k, &[50], count).concat();
    if !points.contains(&k.zero()) {
        points.push(k.zero());
    }
    let dimension = 1 + random.below(points.len());
    let unit = |a: K::Scalar| if k.is_zero(&a) { k.one() } else { a };
    let multipliers = Vec::from_iter(random.vector(k, points.len()).into_iter().map(unit));

    let plain = ReedSolomon::over(k.clone(), points, dimension).unwrap();
    let (code, message) =
        (plain.clone().with_multipliers(multipliers.clone()).unwrap(), random.vector(k, dimension));
    let expected =
        plain.encode(&message).unwrap().into_iter().zip(&multipliers).map(|(a, u)| k.mul(&a, u));
    assert!(code.encode(&message).unwrap().into_iter().eq(expected));
    check_decoding(k, &code, random);
}

fn check_cyclic<K: Arithmetic>(k: &K, root: K::Scalar, [length, dimension]: [usize; 2], seed: u64) {
    let random = &mut Random::new(seed);
    let first = random.below(300) as u64;
    let code = ReedSolomon::cyclic(k.clone(), length, dimension, root.clone(), first).unwrap();
    let mut message = random.vector(k, dimension);
    let mut codeword = code.encode(&message).unwrap();
    assert_eq!(codeword[..dimension], message);
    for x in (first..).take(length - dimension).map(|e| k.pow(&root, e)) {
        assert!(k.is_zero(&codeword.iter().fold(k.zero(), |sum, a| k.add(&k.mul(&sum, &x), a))));
    }
    check_decoding(k, &code, random);

    let code = code.reversed();
    message.reverse();
    codeword.reverse();
    assert_eq!(code.encode(&message).unwrap(), codeword);
    check_decoding(k, &code, random);
}

proptest! {
    #![proptest_config(config(12))]

    #[test]
    fn columns_may_have_multipliers(seed: u64, count in 1..14usize) {
        for_each_field!(check_multipliers, seed, count);
    }

    #[test]
    fn a_cyclic_word_is_a_multiple_of_its_generator(seed: u64, dimension in 1..200usize, redundancy in 0..40usize) {
        let k = Galois::with_modulus(2, &[1, 0, 1, 1, 1, 0, 0, 0, 1]).unwrap();
        check_cyclic(&k, k.parse("2").unwrap(), [dimension + redundancy, dimension], seed);
        let k = Prime32::new(929).unwrap();
        check_cyclic(&k, k.natural(3), [dimension + redundancy, dimension], seed);
    }
}

#[test]
fn a_code_that_is_too_long_for_tables_is_the_same() {
    let k = Prime32::new(929).unwrap();
    check_cyclic(&k, k.natural(3), [600, 60], 1);
}

#[test]
fn a_word_as_it_is_sent_has_a_list() {
    let (k, random) = (Prime32::new(31).unwrap(), &mut Random::new(1));
    let code = ReedSolomon::cyclic(k, 28, 4, k.natural(3), 1).unwrap();
    let message = random.vector(&k, 4);
    let wrong = Vec::from_iter(2..17);
    let word = damaged(&k, random, &code.encode(&message).unwrap(), [&[0], &wrong]);
    assert!(
        code.decode(&word, 15)
            .unwrap()
            .iter()
            .any(|found| found.coefficients == message && found.errors == wrong)
    );
}

#[test]
fn bad_roots_and_multipliers_are_refused() {
    let k = Prime32::new(7).unwrap();
    let cyclic = |root, length| ReedSolomon::cyclic(k, length, 1, k.natural(root), 1);
    assert_eq!(cyclic(2, 4).err(), Some(Error::ShortRoot { powers: 3, length: 4 }));
    assert_eq!(
        cyclic(3, usize::MAX).err(),
        Some(Error::ShortRoot { powers: 6, length: usize::MAX })
    );
    assert!(cyclic(0, 1).is_err() && cyclic(3, 0).is_err());
    let refusal = cyclic(3, 2).unwrap().with_multipliers(vec![k.one(), k.zero()]).err();
    assert_eq!(refusal, Some(Error::ZeroMultiplier { place: 1 }));
}
