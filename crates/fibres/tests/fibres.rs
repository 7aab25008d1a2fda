//! The engine against the matrix of the terms' values.

use lexgame_escalier::Term;
use lexgame_fibres::{Fibres, Form};
use lexgame_field::*;
use lexgame_quotient::PointSet;
use lexgame_testing::fields::Bn254;
use lexgame_testing::{Random, config, for_each_prime, plain};
use proptest::prelude::*;

/// A plan, with the terms of its conditions and the matrix B of their values.
struct Case<S: Scalar> {
    fibres: Fibres<S>,
    terms: Vec<Term>,
    corners: Vec<Term>,
    b: Matrix<S>,
}

impl<S: Scalar> Case<S> {
    fn new(set: &PointSet<S>) -> Self {
        let conditions = set.conditions().unwrap();
        let escalier = conditions.lex_escalier();
        let terms = Vec::from_iter(escalier.terms());
        let b = conditions.term_values(&terms, set.field().one());
        let corners = escalier.order_ideal().star_set();
        Self { fibres: Fibres::new(conditions, &escalier), terms, corners, b }
    }

    /// The plane's points (x, y² + x), with so many values of y for each x.
    fn with_fibres(k: &S::Field, lengths: impl IntoIterator<Item = usize>) -> Self {
        let mut set = PointSet::over(k.clone(), 2);
        for (x, len) in (0..).zip(lengths) {
            for y in 0..len as u64 {
                set.insert(&[k.natural(x), k.natural(y * y + x)]).unwrap();
            }
        }
        Self::new(&set)
    }

    fn field(&self) -> &S::Field {
        self.fibres.conditions().field()
    }

    fn check_vectors(&self, count: usize) {
        let (k, fibres) = (self.field(), &self.fibres);
        let rows = Random::new(0).matrix(k, count, self.terms.len());
        let values = plain::product(k, &rows, &self.b);

        let increasing = rows.select_columns(fibres.increasing());
        for (form, rows, values) in [
            (Form::Columns, rows.view().transpose(), values.view().transpose()),
            (Form::Increasing, increasing, values.clone()),
            (Form::ByPoint, rows, values),
        ] {
            assert!(fibres.evaluate(rows.clone(), form) == values, "{k:?}, {form:?}");
            assert!(fibres.interpolate(values, form) == Ok(rows), "{k:?}, {form:?}");
        }
    }

    fn check_normal_forms(&self, terms: &[Term]) {
        let k = self.field();
        let forms = self.fibres.normal_forms(terms, k.integer(-1), Form::ByPoint).unwrap();
        let values = self.fibres.conditions().term_values(terms, k.integer(-1));
        assert!(plain::product(k, &forms, &self.b) == values, "{k:?}");
    }
}

fn check_random<K: Arithmetic>(k: &K, seed: u64, sides: &[usize], count: usize, is_fat: bool) {
    let case = Case::new(&Random::new(seed).point_set(k, sides, count, is_fat));
    case.check_vectors(5);
    case.check_normal_forms(&case.corners);
    case.check_normal_forms(&[Term::new(&vec![9; sides.len()])]);
}

proptest! {
    #![proptest_config(config(32))]

    #[test]
    fn rows_and_values_match(seed: u64, sides in prop::collection::vec(1..8usize, 1..5), count in 0..60usize, is_fat: bool) {
        for_each_prime!(check_random, seed, &sides, count, is_fat);
        check_random(&Rationals, seed, &sides, count / 4, is_fat);
    }
}

#[test]
fn no_points_and_one_point() {
    for count in 0..2 {
        for_each_prime!(check_random, 0, &[3], count, false);
        for_each_prime!(check_random, 0, &[3, 3], count, false);
    }
}

#[test]
fn long_fibres_on_both_sides_of_each_cutoff() {
    fn check<K: Arithmetic>(k: &K, vectors: usize) {
        let cutoffs = k.cutoffs();
        for len in [cutoffs.product, cutoffs.product + 1, cutoffs.tree - 1, cutoffs.tree] {
            // One long fibre, a shorter one, and scattered points.
            let lengths = [2 * len, len].into_iter().chain(vec![1; len - 2]);
            Case::<K::Scalar>::with_fibres(k, lengths).check_vectors(vectors);
        }
    }
    check(&Prime32::new((1 << 31) - 1).unwrap(), 1);
    check(&Prime32::new(u32::MAX - 4).unwrap(), 5);
    check(&Prime64::new(u64::MAX - 58).unwrap(), 2);
    check(&Ark::<Bn254>::default(), 1);
}

#[test]
fn a_batch_beyond_the_last_cutoff_takes_the_tree() {
    let k = Prime32::new(32003).unwrap();
    let size = k.cutoffs().batch_tree;
    let mut line = PointSet::over(k, 1);
    line.insert_all((0..size as u64).map(|x| [k.natural(x)])).unwrap();
    let fibres = Fibres::new(line.conditions().unwrap(), line.escalier());

    let rows = Random::new(0).matrix(&k, 80, size);
    let values = fibres.evaluate(rows.clone(), Form::ByPoint);
    let horner = |x: u64| {
        rows[79].iter().rev().fold(k.zero(), |sum, c| k.add(&k.mul(&sum, &k.natural(x)), c))
    };
    assert!((0..size).step_by(97).all(|x| values[79][x] == horner(x as u64)));
    assert!(fibres.interpolate(values, Form::ByPoint) == Ok(rows));
}

#[test]
fn vectors_fill_tiles_and_batches() {
    let k = Prime32::new(32003).unwrap();
    // A tile has 16 entries of a vector, and a batch at most 512 vectors.
    for last in [2, 3, 4] {
        let case = Case::<Residue32>::with_fibres(&k, [8, 5, last]);
        for count in [0, 1, 8, 9, 511, 512, 513, 1025] {
            case.check_vectors(count);
        }
    }
}

#[test]
fn division_gives_way_where_the_fibres_are_uneven() {
    let k = Prime32::new(32003).unwrap();
    // Four full fibres of 9 are three times the 12 points. Those of 10 are more than three times 13.
    for longest in [9, 10] {
        let case = Case::<Residue32>::with_fibres(&k, [longest, 1, 1, 1]);
        case.check_normal_forms(&case.corners);
        for exponent in [longest as u32, longest as u32 + 1] {
            case.check_normal_forms(&[Term::new(&[5, exponent])]);
        }
    }
}
