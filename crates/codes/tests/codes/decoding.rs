//! Reed–Solomon decoding, against a search through all messages and on planted errors.

use lexgame_codes::{Error, ReedSolomon};
use lexgame_field::*;
use lexgame_testing::{Random, config, for_each_field};
use proptest::prelude::*;

fn check_against_search<K: Arithmetic>(k: &K, elements: &[K::Scalar], seed: u64, dimension: usize) {
    let (random, q) = (&mut Random::new(seed), elements.len());
    let code =
        ReedSolomon::over(k.clone(), elements[random.below(2)..].to_vec(), dimension).unwrap();
    let message = |i: usize| {
        Vec::from_iter((0..dimension as u32).map(|e| elements[i / q.pow(e) % q].clone()))
    };
    let codewords =
        Vec::from_iter((0..q.pow(dimension as u32)).map(|i| code.encode(&message(i)).unwrap()));

    // A mixture of two codewords and noise has a list.
    let sources = [0, 1].map(|_| &codewords[random.below(codewords.len())]);
    let mut word = Vec::from_iter(
        (0..code.length())
            .map(|i| {
                sources
                    .get(random.below(7) / 3)
                    .map_or(random.scalar(k), |source| source[i].clone())
            })
            .map(Some),
    );
    let erasures = random.below(3);
    word[..erasures].fill(None);

    for radius in 0..=code.list_radius(erasures).unwrap() {
        let errors = |codeword: &[K::Scalar]| {
            Vec::from_iter(
                (erasures..word.len()).filter(|&i| word[i].as_ref() != Some(&codeword[i])),
            )
        };
        let mut expected = Vec::from_iter(
            codewords.iter().enumerate().map(|(i, codeword)| (message(i), errors(codeword))),
        );
        expected.retain(|(_, errors)| errors.len() <= radius);
        expected.sort_by_key(|(_, errors)| (errors.len(), errors.clone()));
        let found = code
            .decode(&word, radius)
            .unwrap()
            .into_iter()
            .map(|found| (found.coefficients, found.errors));
        assert!(found.eq(expected), "{k:?}, radius {radius}");
    }
}

/// Changes so many symbols of a codeword, and finds its message again.
fn check_planted<K: Arithmetic>(code: &ReedSolomon<K::Scalar>, k: &K, errors: usize) {
    let random = &mut Random::new(1);
    let message = random.vector(k, code.dimension());
    let mut word = Vec::from_iter(code.encode(&message).unwrap().into_iter().map(Some));
    let places = Vec::from_iter((0..errors).map(|i| i * code.length() / errors));
    for &place in &places {
        let error = Some(random.scalar(k)).filter(|error| !k.is_zero(error)).unwrap_or(k.one());
        word[place] = word[place].as_ref().map(|symbol| k.add(symbol, &error));
    }
    let list = code.decode(&word, errors).unwrap();
    assert!(
        list.iter().any(|found| found.coefficients == message && found.errors == places),
        "{k:?}"
    );
}

fn check_any_field<K: Arithmetic>(k: &K) {
    let points = Vec::from_iter(Random::new(2).points(k, &[90], 20).into_iter().flatten());
    let code = ReedSolomon::over(k.clone(), points.clone(), points.len().div_ceil(5)).unwrap();
    let unique = code.unique_radius(0).unwrap();
    for errors in [0, unique, code.list_radius(0).unwrap().min(unique + 2)] {
        check_planted(&code, k, errors);
    }
}

proptest! {
    #![proptest_config(config(12))]

    #[test]
    fn the_list_is_that_of_a_search(seed: u64, dimension in 1..4usize) {
        for (p, degree) in [(2, 3), (3, 2), (11, 1)] {
            let k = Galois::new(p, degree).unwrap();
            check_against_search(&k, &Vec::from_iter(k.elements()), seed, dimension);
        }
    }
}

#[test]
fn every_field_decodes() {
    for_each_field!(check_any_field);
    check_any_field(&Ark::<ark_bn254::Fq2>::default());
}

#[test]
fn length_255_and_dimension_64() {
    let k = Galois::new(2, 8).unwrap();
    let code = ReedSolomon::over(k.clone(), k.elements().skip(1).collect(), 64).unwrap();
    assert_eq!((code.unique_radius(0), code.list_radius(0)), (Ok(95), Ok(127)));
    check_planted(&code, &k, 95);
    check_planted(&code, &k, 124);

    let noise = Vec::from_iter(Random::new(3).vector(&k, 255).into_iter().map(Some));
    assert_eq!(code.decode(&noise, 105), Ok(Vec::new()));
    assert_eq!(code.decode(&noise, 128), Err(Error::OutOfReach { radius: 128, largest: 127 }));
}

#[test]
fn a_bad_code_or_word_is_refused() {
    let code = |points: &[i64], dimension| {
        ReedSolomon::new(points.iter().map(|&x| Rational::from(x)).collect(), dimension)
    };
    assert_eq!(code(&[1, 2, 1], 1).unwrap_err(), Error::RepeatedPoint { earlier: 0, later: 2 });
    for dimension in [0, 3] {
        assert_eq!(
            code(&[1, 2], dimension).unwrap_err(),
            Error::Dimension { dimension, symbols: 2 }
        );
    }
    let line = code(&[1, 2], 2).unwrap();
    assert_eq!(
        line.decode(&[None, Some(5.into())], 0),
        Err(Error::Dimension { dimension: 2, symbols: 1 })
    );
    assert!(matches!(line.decode(&[None], 0), Err(Error::Ideal(_))));
}

#[test]
fn an_error_that_the_first_prime_hides_is_found() {
    let p = (1 << 31) - 1;
    let code = ReedSolomon::new((0..6).map(Rational::from).collect(), 2).unwrap();
    let decode = |word: [i64; 6]| code.decode(&word.map(|y| Some(y.into())), 2).unwrap();
    assert_eq!(decode([p, 1, 2, 3, 9, 5])[0].errors, [0, 4]);
    assert_eq!(decode([p, 1, 2 + p, 3, 9, 5]), []);
}

#[test]
fn a_code_on_roots_of_unity_encodes_and_recovers_as_any_other() {
    let (k, random) = (Prime32::new(257).unwrap(), &mut Random::new(4));
    let points = Vec::from_iter((0..256).map(|e| k.pow(&k.natural(3), e * 77)));
    let code = ReedSolomon::over(k, points.clone(), 100).unwrap();
    let message = random.vector(&k, 100);
    let value = |x| message.iter().rev().fold(k.zero(), |sum, a| k.add(&k.mul(&sum, x), a));
    assert!(code.encode(&message).unwrap().into_iter().eq(points.iter().map(value)));

    let mut word = Vec::from_iter(points.iter().map(|x| Some(value(x))));
    for place in 0..156 {
        word[place * 91 % 256] = None;
        if place % 31 == 0 {
            assert_eq!(code.decode(&word, 0).unwrap()[0].coefficients, message);
        }
    }
    word[0] = Some(k.add(&value(&points[0]), &k.one()));
    assert_eq!(code.decode(&word, 0), Ok(Vec::new()));
}

#[test]
fn one_error_past_half_the_distance_is_guessed() {
    let k = Prime32::new(65537).unwrap();
    for dimension in [105, 106] {
        let code =
            ReedSolomon::over(k, (0..141).map(|x| k.natural(x)).collect(), dimension).unwrap();
        let radius = code.unique_radius(0).unwrap() + 1;
        assert_eq!(code.list_cost(0, radius - 1), Ok(0));
        assert!((1..100_000_000).contains(&code.list_cost(0, radius).unwrap()));
        check_planted(&code, &k, radius);
    }
}
