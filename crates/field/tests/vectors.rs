//! Rows, packed or not, against matrices of scalars.

use lexgame_field::*;
use lexgame_testing::{Random, config, for_each_field, near_words, plain};
use proptest::prelude::*;

fn check<K: Arithmetic>(k: &K, seed: u64, [rows, depth, columns]: [usize; 3]) {
    let random = &mut Random::new(seed);
    let (a, b) = (random.matrix(k, rows, depth), random.matrix(k, depth, columns));
    let vectors = |matrix: &Matrix<K::Scalar>| Vectors::new(k.clone(), matrix.clone());
    let product = plain::product(k, &a, &b);
    assert!(vectors(&a).product(&vectors(&b)).into_matrix() == product, "{k:?}");
    assert!(a.product(k, &b) == product, "{k:?}");

    let picked = Vec::from_iter((0..columns).map(|_| random.below(depth)));
    assert!(vectors(&a).select_columns(&picked) == vectors(&a.select_columns(&picked)));
    let picked_rows = Matrix::from_rows(columns, picked.iter().map(|&i| &b[i]));
    assert!(vectors(&b).select_rows(picked.iter().copied()) == vectors(&picked_rows));

    // Each entry is multiplied by that of b's first row, and gains one of a's.
    let (mut found, mut expected) = (vectors(&product), product);
    found.multiply_entries(&vectors(&b), 0);
    found.add_columns(&vectors(&a), &Vec::from_iter(picked.iter().copied().enumerate()));
    for (i, j) in (0..rows).flat_map(|i| (0..columns).map(move |j| (i, j))) {
        expected[i][j] = k.add(&k.mul(&expected[i][j], &b[0][j]), &a[i][picked[j]]);
    }
    assert!(found == vectors(&expected), "{k:?}");
}

fn check_words<K: Arithmetic>(k: &K, words: &[u64], [rows, columns]: [usize; 2]) {
    let entry = |word: usize, bit: usize| k.natural(words[word % words.len()] >> bit & 1);
    let slabs = words.iter().copied().cycle().take(rows.div_ceil(64) * columns);
    let slabs = Matrix::new(slabs.collect(), rows.div_ceil(64), columns);
    let mut found = Vectors::<K::Scalar>::from_slabs(k.clone(), rows, &slabs);
    found.push_words(&words[..columns.div_ceil(64)]);

    for i in 0..rows {
        let expected = (0..columns).map(|j| entry(i / 64 * columns + j, i % 64));
        assert!(*found.row(i) == Vec::from_iter(expected));
    }
    assert!(*found.row(rows) == Vec::from_iter((0..columns).map(|j| entry(j / 64, j % 64))));
}

proptest! {
    #![proptest_config(config(12))]

    #[test]
    fn rows_follow_their_definitions(seed: u64, shape in [0..9usize, 1..9, 0..9]) {
        for_each_field!(check, seed, shape);
    }

    #[test]
    fn so_do_packed_rows(seed: u64, shape in [near_words(), near_words(), near_words()]) {
        check(&Prime32::new(2).unwrap(), seed, shape);
        check(&Galois::new(2, 1).unwrap(), seed, shape);
    }

    #[test]
    fn words_become_zeros_and_ones(words: [u64; 29], shape in [near_words(), near_words()]) {
        for p in [2, 3] {
            check_words(&Prime32::new(p).unwrap(), &words, shape);
        }
    }
}
