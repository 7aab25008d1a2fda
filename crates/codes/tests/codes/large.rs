//! Codes that make no matrix, the calls that both kinds share, and erasures beside errors.

use lexgame_codes::*;
use lexgame_field::*;
use lexgame_ideal::Ideal;
use lexgame_poly::{Order, Polynomial, Term};
use lexgame_testing::{Random, config, for_each_field, plain};
use proptest::prelude::*;

use crate::evaluation::space;
use crate::voting::{damaged, places};

fn same_calls<K: Arithmetic>(k: &K, seed: u64, length: usize) {
    let random = &mut Random::new(seed);
    let points = random.points(k, &[2 * length], length).concat();
    let (n, dimension) = (points.len(), 1 + random.below(points.len()));
    let multipliers = Vec::from_iter(
        random.vector(k, n).into_iter().map(|u| if k.is_zero(&u) { k.one() } else { u }),
    );
    let code = ReedSolomon::over(k.clone(), points, dimension)
        .unwrap()
        .with_multipliers(multipliers)
        .unwrap();

    let message = random.vector(k, dimension);
    let (codeword, lost) = (code.encode(&message).unwrap(), places(random, n, n - dimension + 1));
    assert_eq!(code.recover(&damaged(k, random, &codeword, [&lost[1..], &[]])), Ok(message));
    assert_eq!(
        code.recover(&damaged(k, random, &codeword, [&lost, &[]])),
        Err(Error::Undetermined)
    );
    let wrong = Vec::from_iter(damaged(k, random, &codeword, [&[], &[0]]).into_iter().flatten());
    assert_eq!(
        [&codeword, &wrong].map(|word| code.contains(word).unwrap()),
        [true, dimension == n]
    );

    let form = Matrix::from(code.systematic().unwrap().generator);
    assert!(
        plain::product(k, &Matrix::from_rows(dimension, [&codeword[..dimension]]), &form)[0]
            == codeword
    );
    let checks = Matrix::from(code.parity_check().unwrap());
    assert!(checks.iter().all(|check| k.is_zero(&plain::dot(k, check, &codeword))));
    assert_eq!((checks.rows(), code.dual().is_ok()), (n - dimension, dimension < n));
}

fn false_rows<K: Arithmetic>(k: &K, seed: u64) {
    let random = &mut Random::new(seed);
    let points = random.points(k, &[24], 12).concat();
    let (n, dimension) = (points.len(), 1 + random.below(points.len().min(4)));
    let code = ReedSolomon::over(k.clone(), points, dimension).unwrap();
    let mut table = code.encode_many(random.matrix(k, 9, dimension).view()).unwrap().transpose();

    let (radius, rows) = ((n - dimension) / 2, places(random, n, (n - dimension) / 2 + 1));
    for (count, &row) in rows.iter().enumerate() {
        let mut expected = rows[..count].to_vec();
        expected.sort_unstable();
        assert_eq!(code.false_rows(table.view()), Ok(expected), "{k:?}");
        table[row][count] = k.add(&table[row][count], &k.one());
    }
    assert!(
        n == dimension || code.false_rows(table.view()) == Err(Error::NoAgreement),
        "{k:?} {radius}"
    );
}

proptest! {
    #![proptest_config(config(12))]

    #[test]
    fn a_reed_solomon_code_has_the_calls_of_any(seed: u64, length in 1..12usize) {
        for_each_field!(same_calls, seed, length);
    }

    #[test]
    fn false_rows_are_found_up_to_the_radius(seed: u64) {
        for_each_field!(false_rows, seed);
    }
}

proptest! {
    #![proptest_config(config(150))]

    /// Terms that are not closed under division have an order bound which puncturing may lose.
    #[test]
    fn an_erasure_costs_half_an_error(seed: u64, variables in 1..3usize) {
        let (k, random) = (&Prime32::new(7).unwrap(), &mut Random::new(seed));
        let mut ideal = Ideal::over(*k, variables, Order::DegRevLex).unwrap();
        ideal.insert_all(random.points(k, &vec![12; variables], 14)).unwrap();
        let escalier = ideal.escalier().unwrap();
        let count = 1 + random.below(2);
        let code = EvaluationCode::of_terms(&ideal, &pick(&escalier, &places(random, escalier.len(), count))).unwrap();
        let (n, bound) = (code.length(), code.order_bound().unwrap().unwrap());
        let all = Vec::from_iter(space(k, code.dimension()).map(|m| (code.encode(&m).unwrap(), m)));

        for erasures in 0..bound {
            let chosen = places(random, n, n);
            let (erased, others) = chosen.split_at(erasures);
            let radius = code.erasing(erased).unwrap().radius().unwrap();
            prop_assert!(2 * radius + erasures + 2 >= bound);
            for errors in [radius, others.len().min(radius + 1)] {
                let codeword = &all[random.below(all.len())].0;
                let word = damaged(k, random, codeword, [erased, &others[..errors]]);
                let is_near = |other: &[Residue32]| others.iter().filter(|&&i| word[i] != Some(other[i])).count() <= radius;
                let expected = all.iter().find(|(other, _)| is_near(other)).map(|(_, m)| m.clone());
                prop_assert_eq!(code.decode(&word).unwrap().map(|found| found.coefficients), expected);
            }
        }
    }
}

#[test]
fn the_square_of_x_has_its_message_beside_an_erasure_and_an_error() {
    let k = Prime32::new(7).unwrap();
    let line = Ideal::line_over(k, &[6, 4, 3, 2, 5].map(|x| k.natural(x))).unwrap();
    let code = EvaluationCode::of_terms(&line, &[Term::new(&[2])]).unwrap();
    let word =
        [None, Some(2), Some(2), Some(4), Some(0)].map(|symbol| symbol.map(|n| k.natural(n)));
    let found = code.decode(&word).unwrap().unwrap();
    assert_eq!((found.coefficients, found.errors), (vec![k.one()], vec![4]));
}

#[test]
fn a_large_square_takes_the_memory_of_a_word() {
    let (k, random, side) = (&Prime32::new(257).unwrap(), &mut Random::new(1), 128);
    let terms = Vec::from_iter((0..64 * 48).map(|i| Term::new(&[i / 48, i % 48])));
    let (roots, integers) = (powers(k, k.one(), &k.natural(9), side), naturals(k, side));
    let grid = Ideal::grid_over(*k, &[&roots, &integers]).unwrap();
    let mut shuffled = Ideal::over(*k, 2, Order::DegLex).unwrap();
    let points = Vec::from_iter(grid.points().trie().points());
    shuffled.insert_all(pick(&points, &places(random, points.len(), points.len()))).unwrap();

    for ideal in [&grid, &shuffled] {
        let ideal = ideal.clone().with_control(Control::default().max_memory(16 << 20));
        let code = EvaluationCode::of_terms(&ideal, &terms).unwrap();
        assert!(code.generator_rows().is_err());
        let message = random.vector(k, terms.len());
        let codeword = code.encode(&message).unwrap();
        let f = Polynomial::over(*k, terms.iter().cloned().zip(message.clone()));
        assert_eq!(
            Ok(codeword[77]),
            lexgame_poly::Evaluate::evaluate(&f, ideal.points().trie().points().nth(77).unwrap())
        );

        // So many erasures take several rounds in both directions.
        let lost = places(random, code.length(), code.length() * 6 / 10);
        assert_eq!(
            code.recover(&damaged(k, random, &codeword, [&lost, &[]])).as_ref(),
            Ok(&message)
        );
        assert_eq!(
            code.recover(&damaged(k, random, &codeword, [&lost[1..999], &lost[..1]])),
            Err(Error::NotACodeword)
        );
    }
}

#[test]
fn a_long_cube_decodes_beside_erasures() {
    let (k, random) = (&Prime32::new(2).unwrap(), &mut Random::new(2));
    let cube = Ideal::grid_over(*k, &[&naturals(k, 2)[..]; 9]).unwrap();
    let code = EvaluationCode::of_degree(&cube, 2).unwrap();
    let (message, chosen) = (random.vector(k, code.dimension()), places(random, 512, 100));
    let codeword = code.encode(&message).unwrap();

    assert_eq!(code.erasing(&chosen[..41]).unwrap().radius(), Ok(43));
    let word = damaged(k, random, &codeword, [&chosen[..41], &chosen[41..84]]);
    assert_eq!(code.decode(&word).unwrap().unwrap().coefficients, message);
    assert_eq!(
        code.decode(&damaged(k, random, &codeword, [&chosen[..41], &chosen[41..85]])),
        Ok(None)
    );
    assert_eq!(code.recover(&damaged(k, random, &codeword, [&chosen, &[]])), Ok(message));
    assert_eq!(
        EvaluationCode::of_degree(&Ideal::grid_over(*k, &[&naturals(k, 2)[..]; 4]).unwrap(), 1)
            .unwrap()
            .dual()
            .unwrap()
            .dimension(),
        11
    );
}

#[test]
fn many_long_words_share_one_list_of_erasures() {
    let (k, random) = (&Galois::new(2, 16).unwrap(), &mut Random::new(3));
    for (length, dimension) in [(300, 200), (900, 300)] {
        let code =
            ReedSolomon::over(k.clone(), k.elements().take(length).collect(), dimension).unwrap();
        let (messages, erased) = (random.matrix(k, 20, dimension), places(random, length - 50, 40));
        let mut words = code.encode_many(messages.view()).unwrap();
        words
            .view_mut()
            .into_rows()
            .for_each(|word| erased.iter().for_each(|&place| word[place] = k.one()));
        words[3][length - 1] = k.add(&words[3][length - 1], &k.one());
        words[4].fill(k.zero());
        words[4][..length / 2].copy_from_slice(&random.vector(k, length / 2));

        let batch = code.decode_many(words.view(), &[erased]).unwrap();
        assert_eq!(batch.errors[2..6], [Some(0), Some(1), None, Some(0)]);
        assert!((0..20).all(|row| row == 4 || batch.messages[row] == messages[row]));
    }
}

#[test]
fn a_long_code_on_no_grid_is_encoded_by_evaluation() {
    let (k, random) = (&Prime32::new(32_003).unwrap(), &mut Random::new(4));
    for order in [Order::Lex, Order::DegLex] {
        let mut ideal = Ideal::over(*k, 2, order).unwrap();
        ideal.insert_all(random.points(k, &[40, 40], 700)).unwrap();
        let code = EvaluationCode::of_terms(&ideal, &ideal.escalier().unwrap()[..200]).unwrap();
        let messages = random.matrix(k, 3, 200);
        assert!(
            code.encode_many(messages.view()).unwrap()
                == plain::product(k, &messages, &code.generator().into())
        );
    }
}
