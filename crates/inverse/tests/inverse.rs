//! Bordering and elimination against plain linear algebra.

use lexgame_field::*;
use lexgame_inverse::*;
use lexgame_testing::{Random, config, for_each_field, near_words, plain};
use proptest::prelude::*;

fn check_borders<K: Arithmetic>(k: &K, seed: u64) {
    let random = &mut Random::new(seed);
    let mut pair = Inverse::over(k.clone(), &(&random.matrix(k, 0, 0)).into()).unwrap();
    for _ in 0..20 {
        let (size, before) = (pair.size(), pair.inverse());
        let (column, row, corner) =
            (random.vector(k, size), random.vector(k, size), random.scalar(k));
        let mut bordered = pair.matrix().resize(size + 1, size + 1, corner.clone());
        (0..size).for_each(|i| {
            (bordered[(i, size)], bordered[(size, i)]) = (column[i].clone(), row[i].clone())
        });
        let at_once = Inverse::over(k.clone(), &bordered).map(|pair| pair.inverse());
        let matrix = Matrix::from(&bordered);
        if plain::independent_rows(k, matrix.iter().map(<[_]>::to_vec)).len() <= size {
            assert_eq!(
                (pair.border(&column, &row, &corner), at_once),
                (Err(Error::Singular), Err(Error::Singular))
            );
            assert_eq!(pair.inverse(), before);
        } else {
            pair.border(&column, &row, &corner).unwrap();
            assert_eq!(
                plain::product(k, &matrix, &(&pair.inverse()).into()),
                plain::identity(k, size + 1)
            );
            assert_eq!((pair.matrix(), Ok(pair.inverse())), (bordered, at_once));
        }
    }
}

fn check_removals<K: Arithmetic>(k: &K, seed: u64) {
    let random = &mut Random::new(seed);
    let mut invertible = (0..).map(|_| Inverse::over(k.clone(), &(&random.matrix(k, 5, 5)).into()));
    let mut pair = invertible.find_map(Result::ok).unwrap();
    assert_eq!(pair.remove(0, 5), Err(Error::OutOfRange { index: 5, size: 5 }));

    while pair.size() > 0 {
        let (row, column) = (random.below(pair.size()), random.below(pair.size()));
        let before = (pair.matrix(), pair.inverse());
        let minor = pair.matrix().remove_row(row).remove_column(column);
        let expected = Inverse::over(k.clone(), &minor).map(|new| (minor, new.inverse()));

        assert_eq!(pair.remove(row, column).err(), expected.clone().err());
        assert_eq!((pair.matrix(), pair.inverse()), expected.unwrap_or(before));
    }
}

fn check_relations<K: Arithmetic>(k: &K, seed: u64, shape: [usize; 3], step: usize) {
    let [rows, rank, columns] = shape;
    let random = &mut Random::new(seed);
    let given = plain::product(k, &random.matrix(k, rows, rank), &random.matrix(k, rank, columns));
    let mut echelon = Echelon::over(k.clone(), columns);
    let (mut named, mut independent) = (Matrix::filled(k.zero(), columns, columns), Vec::new());
    for start in (0..rows).step_by(step) {
        let block = Matrix::from_rows(columns, given.iter().skip(start).take(step));
        let mut block = Vectors::new(k.clone(), block);
        for (i, pivot) in echelon.push(&mut block).into_iter().enumerate() {
            if let Some(pivot) = pivot {
                named[pivot].clone_from_slice(&given[start + i]);
                independent.push(start + i);
            } else {
                let sum = plain::product(k, &Matrix::from_rows(columns, [block.row(i)]), &named);
                assert!(sum[0].iter().zip(&given[start + i]).all(|(a, b)| *a == k.neg(b)));
            }
        }
    }
    assert_eq!(independent, plain::independent_rows(k, given.iter().map(<[_]>::to_vec)));
}

proptest! {
    #![proptest_config(config(12))]

    #[test]
    fn borders_keep_the_inverse(seed: u64) {
        for_each_field!(check_borders, seed);
    }

    #[test]
    fn so_do_removals(seed: u64) {
        for_each_field!(check_removals, seed);
    }

    #[test]
    fn dependent_rows_get_their_relations(seed: u64, shape in [0..24usize, 0..14, 0..18]) {
        for_each_field!(check_relations, seed, shape, 7);
    }

    #[test]
    fn so_do_packed_rows(seed: u64, shape in [near_words(), near_words(), near_words()], step in 1..300usize) {
        check_relations(&Prime32::new(2).unwrap(), seed, shape, step);
    }
}

#[test]
fn any_invertible_matrix_is_a_start_and_bad_borders_are_named() {
    let k = Prime32::new(7).unwrap();
    let matrix =
        |entries: [i64; 4]| nalgebra::DMatrix::from_row_slice(2, 2, &entries.map(|n| k.integer(n)));
    let mut pair = Inverse::over(k, &matrix([0, 2, 1, 0])).unwrap();
    assert_eq!(pair.inverse(), matrix([0, 1, 4, 0]));
    let (ones, foreign) = ([k.one(); 2], Prime32::new(11).unwrap().integer(9));
    assert_eq!(
        pair.border(&ones, &[], &k.one()),
        Err(Error::WrongLength { expected: 2, found: 0 })
    );
    assert_eq!(pair.border(&ones, &ones, &foreign), Err(Error::ForeignScalar));
}
