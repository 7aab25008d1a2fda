//! Decoding evaluation codes, against a search through all their codewords and on planted errors.

use lexgame_codes::*;
use lexgame_field::*;
use lexgame_ideal::Ideal;
use lexgame_poly::{Order, Polynomial, Term};
use lexgame_testing::{Random, config, for_each_field, plain};
use proptest::prelude::*;

use crate::evaluation::{hermitian, polynomials, space};

fn ideal<K: Arithmetic>(k: &K, order: Order, points: &[Vec<K::Scalar>]) -> Ideal<K::Scalar> {
    let mut ideal = Ideal::over(k.clone(), points[0].len(), order).unwrap();
    ideal.insert_all(points).unwrap();
    ideal
}

/// So many distinct places, in a random order.
pub(crate) fn places(random: &mut Random, length: usize, count: usize) -> Vec<usize> {
    let mut all = Vec::from_iter(0..length);
    (0..count.min(length)).map(|_| all.swap_remove(random.below(all.len()))).collect()
}

/// A codeword with some erasures, and errors at some other places.
pub(crate) fn damaged<K: Arithmetic>(
    k: &K,
    random: &mut Random,
    codeword: &[K::Scalar],
    [erased, wrong]: [&[usize]; 2],
) -> Vec<Option<K::Scalar>> {
    let mut word = Vec::from_iter(codeword.iter().cloned().map(Some));
    for &place in wrong {
        let error = Some(random.scalar(k)).filter(|error| !k.is_zero(error)).unwrap_or(k.one());
        word[place] = Some(k.add(&codeword[place], &error));
    }
    for &place in erased {
        word[place] = None;
    }
    word
}

fn check_against_search(k: &Prime32, code: &EvaluationCode<Residue32>, random: &mut Random) {
    let (n, dimension) = (code.length(), code.dimension());
    let all = Vec::from_iter(space(k, dimension).map(|m| (code.encode(&m).unwrap(), m)));
    for erasures in [0, 1, 3, n - dimension] {
        let order = places(random, n, n);
        let (erased, others) = order.split_at(erasures.min(n));
        let codeword = &all[random.below(all.len())].0;
        let Ok(punctured) = code.punctured(erased) else {
            assert_eq!(
                code.decode(&damaged(k, random, codeword, [erased, &[]])),
                Err(Error::Undetermined)
            );
            continue;
        };

        let radius = punctured.unique_radius().unwrap();
        for count in [radius / 2, radius, radius + 1, n] {
            let word = damaged(k, random, codeword, [erased, &others[..count.min(others.len())]]);
            let distance =
                |c: &[Residue32]| (0..n).filter(|&i| word[i].is_some_and(|a| a != c[i])).count();
            let near = Vec::from_iter(all.iter().filter(|(c, _)| distance(c) <= radius).cloned());
            let found =
                code.decode(&word).unwrap().map(|found| (found.codeword, found.coefficients));
            assert_eq!(
                Vec::from_iter(found),
                near,
                "{erasures} erasures, {count} of {radius} errors"
            );
        }
    }
}

fn check_planted<K: Arithmetic>(
    k: &K,
    code: &EvaluationCode<K::Scalar>,
    erasures: usize,
    seed: u64,
) {
    let random = &mut Random::new(seed);
    let order = places(random, code.length(), code.length());
    let (erased, others) = order.split_at(erasures);
    let Ok(punctured) = code.punctured(erased) else { return };
    let mut wrong = others[..punctured.unique_radius().unwrap()].to_vec();
    wrong.sort_unstable();

    let message = random.vector(k, code.dimension());
    let word = damaged(k, random, &code.encode(&message).unwrap(), [erased, &wrong]);
    let found = code.decode(&word).unwrap().expect("it is within the radius");
    assert!(found.coefficients == message && found.errors == wrong, "{k:?}");
}

fn check_any_field<K: Arithmetic>(k: &K, seed: u64, count: usize, degree: u64) {
    let random = &mut Random::new(seed);
    let points = ideal(k, Order::DegRevLex, &random.points(k, &[5, 4], count));
    let erasures = random.below(2);
    check_planted(k, &EvaluationCode::of_degree(&points, degree).unwrap(), erasures, seed);
    let code = EvaluationCode::of_polynomials(&points, &polynomials(k, random, 3)).unwrap();
    check_planted(k, &code, erasures, seed);
}

proptest! {
    #![proptest_config(config(64))]

    #[test]
    fn any_code_decodes_as_a_search_does(seed: u64, p in 0..3usize, count in 1..60usize, kind in 0..4usize) {
        let (k, random) = (Prime32::new([2, 3, 7][p]).unwrap(), &mut Random::new(seed));
        let n = [5, 3, 2][p];
        let weights = Order::Weighted((2..).take(n).collect());
        let order = [Order::DegRevLex, weights, Order::Lex][random.below(if kind == 0 { 2 } else { 3 })].clone();
        let degree = if order == Order::DegRevLex { 1 } else { 4 };
        let points = ideal(&k, order, &random.points(&k, &vec![30; n], count));

        let escalier = points.escalier().unwrap();
        let terms = Vec::from_iter(places(random, escalier.len(), 3).into_iter().map(|i| escalier[i].clone()));
        let code = match kind {
            0 => EvaluationCode::of_degree(&points, degree),
            1 => EvaluationCode::of_terms(&points, &terms),
            2 => EvaluationCode::of_polynomials(&points, &polynomials(&k, random, 3)),
            _ => EvaluationCode::as_given(&points, &polynomials(&k, random, 3)[2..]),
        };
        if !matches!(code, Err(Error::Dependent { .. })) {
            check_against_search(&k, &code.unwrap(), random);
        }
    }

    #[test]
    fn a_whole_grid_decodes_as_a_search_does(seed: u64, sides in prop::collection::vec(1..6usize, 1..4), degree in 0..3u64) {
        let (k, random) = (Prime32::new(5).unwrap(), &mut Random::new(seed));
        let is_inside = |point: &Vec<Residue32>| point.iter().zip(&sides).all(|(a, &side)| (a.value() as usize) < side);
        let grid = Vec::from_iter(space(&k, sides.len()).filter(is_inside));
        let shuffled = Vec::from_iter(places(random, grid.len(), grid.len()).into_iter().map(|i| grid[i].clone()));
        let order = Order::Weighted([1, 2, 2][..sides.len()].to_vec());
        check_against_search(&k, &EvaluationCode::of_degree(&ideal(&k, order, &shuffled), degree).unwrap(), random);
    }
}

proptest! {
    #![proptest_config(config(8))]

    #[test]
    fn every_field_decodes_at_the_radius(seed: u64, count in 1..40usize, degree in 0..3u64) {
        for_each_field!(check_any_field, seed, count, degree);
    }

    #[test]
    fn hermitian_codes_decode_to_half_their_order_bound(seed: u64, degree in 0..70u64, erasures in 0..4usize) {
        let points = hermitian(2, 4);
        let code = EvaluationCode::of_degree(&points, degree).unwrap();
        check_planted(points.field(), &code, erasures, seed);
    }

    #[test]
    fn reed_muller_and_toric_codes_decode(seed: u64, degree in 0..4u64, erasures in 0..3usize) {
        for (p, n) in [(2, 7), (13, 2)] {
            let k = Prime32::new(p).unwrap();
            let grid = ideal(&k, Order::DegRevLex, &Vec::from_iter(space(&k, n)));
            check_planted(&k, &EvaluationCode::of_degree(&grid, degree).unwrap(), erasures, seed);
        }
        let k = Prime32::new(7).unwrap();
        let torus = Vec::from_iter(space(&k, 2).filter(|point| !point.contains(&k.zero())));
        let terms = [[1, 0], [0, 1], [1, 1], [2, 2]].map(|exponents| Term::new(&exponents));
        let code = EvaluationCode::of_terms(&ideal(&k, Order::DegRevLex, &torus), &terms).unwrap();
        check_planted(&k, &code, erasures, seed);
    }

    #[test]
    fn the_systematic_form_spans_the_code(seed: u64, count in 1..70usize, degree in 0..9u64) {
        let (k, random) = (Prime32::new(11).unwrap(), &mut Random::new(seed));
        let points = ideal(&k, Order::DegRevLex, &random.points(&k, &[40, 40], count));
        let code = EvaluationCode::of_degree(&points, degree).unwrap();
        let Systematic { information_set, generator, .. } = code.systematic().unwrap();

        let (generator, columns) = (Matrix::from(&generator), Matrix::from(&code.generator()).transpose());
        prop_assert_eq!(&information_set, &plain::independent_rows(&k, columns.iter().map(<[_]>::to_vec)));
        prop_assert!(generator.select_columns(&information_set) == plain::identity(&k, code.dimension()));
        prop_assert!(generator.iter().all(|row| code.contains(row).unwrap()));

        let mut word = generator[0].to_vec();
        if let Some(place) = (0..word.len()).find(|place| !information_set.contains(place)) {
            word[place] = k.add(&word[place], &k.one());
            prop_assert_eq!(code.contains(&word), Ok(false));
        }
    }
}

#[test]
fn secrets_on_a_lagrange_basis_come_back_as_they_went() {
    let k = Prime32::new(101).unwrap();
    let line =
        |xs: &[i64]| ideal(&k, Order::Lex, &Vec::from_iter(xs.iter().map(|&x| vec![k.integer(x)])));
    let unit = |i: usize| Vec::from_iter((0..3).map(|j| k.natural((i == j).into())));
    let mut basis =
        Vec::from_iter((0..3).map(|i| line(&[-1, -2, -3]).interpolate(&unit(i)).unwrap()));

    let parties = line(&[1, 2, 3, 4, 5, 6, 7]);
    let (code, secrets) =
        (EvaluationCode::as_given(&parties, &basis).unwrap(), [11, 22, 33].map(|a| k.natural(a)));
    let mut shares = Vec::from_iter(code.encode(&secrets).unwrap().into_iter().map(Some));
    shares[1] = None;
    assert_eq!((code.recover(&shares).unwrap(), code.basis()), (secrets.to_vec(), basis.clone()));
    shares[4] = Some(k.zero());
    assert_eq!(code.decode(&shares).unwrap().unwrap().coefficients, secrets);

    let reduced = code.reduced().unwrap();
    assert_eq!(
        Vec::from_iter(reduced.basis().iter().map(Polynomial::to_string)),
        ["x1^2", "x1", "1"]
    );
    basis.insert(2, &basis[0] + &basis[1]);
    let spanned = EvaluationCode::of_polynomials(&parties, &basis).unwrap();
    let found = spanned.decode(&shares).unwrap().unwrap();
    assert_eq!((found.coefficients, found.checked), (secrets.to_vec(), true));
    assert_eq!((spanned.left_out(), spanned.basis()), (&[2][..], code.basis()));
    shares[4..].fill(None);
    assert!(!spanned.decode(&shares).unwrap().unwrap().checked);
    assert_eq!(
        EvaluationCode::as_given(&parties, &basis).err(),
        Some(Error::Dependent { index: 2 })
    );
}

#[test]
fn many_erasures_of_a_long_code_are_recovered() {
    let (k, random) = (Prime32::new(11).unwrap(), &mut Random::new(1));
    let code =
        EvaluationCode::of_degree(&ideal(&k, Order::DegRevLex, &Vec::from_iter(space(&k, 2))), 8)
            .unwrap();
    let message = random.vector(&k, code.dimension());
    let codeword = code.encode(&message).unwrap();
    for count in [0, 20, 32] {
        let erased = places(random, 121, count);
        assert_eq!(code.recover(&damaged(&k, random, &codeword, [&erased, &[]])).unwrap(), message);
    }
    assert_eq!(
        code.recover(&damaged(&k, random, &codeword, [&[1, 2], &[3]])),
        Err(Error::NotACodeword)
    );
}

#[test]
fn one_word_that_fails_stops_no_other() {
    let (points, random) = (hermitian(3, 2), &mut Random::new(1));
    let (k, code) = (points.field(), EvaluationCode::of_degree(&points, 7).unwrap());
    let mut messages = random.matrix(k, 4, 5);
    let mut words = code.encode_many(messages.view()).unwrap();
    words[0][3] = k.add(&words[0][3], &k.one());
    words[1].clone_from_slice(&random.vector(k, 27));
    words[3][..2].fill(k.zero());

    let erasures = [vec![], vec![], (0..25).collect(), vec![1, 0]];
    let batch = code.decode_many(words.view(), &erasures).unwrap();
    messages[1].fill(k.zero());
    messages[2].fill(k.zero());
    assert_eq!((batch.messages, batch.errors), (messages, vec![Some(1), None, None, Some(0)]));
    assert!(code.decode_many(words.view(), &erasures[1..]).is_err());
}
