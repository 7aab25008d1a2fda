//! Seeded random scalars and point sets.

use std::collections::HashSet;

use ark_std::rand::rngs::StdRng;
use ark_std::rand::{Rng, SeedableRng};
use lexgame_field::{Arithmetic, Matrix};
use lexgame_poly::Term;
use lexgame_quotient::PointSet;
use proptest::strategy::Strategy;
use proptest::test_runner::{Config, RngSeed, contextualize_config};

/// So many cases, the same on every run, unless `PROPTEST_CASES` or `PROPTEST_RNG_SEED` says otherwise.
pub fn config(cases: u32) -> Config {
    let rng_seed = RngSeed::Fixed(1);
    contextualize_config(Config { cases, rng_seed, failure_persistence: None, ..Config::default() })
}

/// Sizes on both sides of 64, 128 and 256, where packed rows gain a word.
pub fn near_words() -> impl Strategy<Value = usize> + Clone {
    (0..3usize, 0..5usize).prop_map(|(doublings, offset)| (64 << doublings) + offset - 2)
}

/// A source of inputs over any field, so that one `proptest` seed serves them all.
#[derive(Debug)]
pub struct Random(StdRng);

impl Random {
    /// The source with this seed.
    pub fn new(seed: u64) -> Self {
        Self(StdRng::seed_from_u64(seed))
    }

    /// A number below `bound`.
    pub fn below(&mut self, bound: usize) -> usize {
        self.0.gen_range(0..bound)
    }

    /// Any element of a finite field, or a small fraction.
    pub fn scalar<K: Arithmetic>(&mut self, field: &K) -> K::Scalar {
        if K::IS_RATIONAL {
            let fraction = format!("{}/{}", self.0.gen_range(-40..40), self.0.gen_range(1..4));
            return field.parse(&fraction).expect("a fraction");
        }

        // An extension from `ark-ff` has no numbers as names: those stay in its prime field.
        let is_unnamed = field.to_word(&field.one()).is_none();
        match is_unnamed.then(|| field.prime_basis()).flatten() {
            Some((_, basis)) => {
                field.dot(&basis, &Vec::from_iter(basis.iter().map(|_| self.numbered(field))))
            }
            None => self.numbered(field),
        }
    }

    /// Any of the elements that numbers stand for.
    fn numbered<K: Arithmetic>(&mut self, field: &K) -> K::Scalar {
        // GF(p^k) refuses the integers that name no element, so the size shrinks until one fits.
        let word: u64 = self.0.r#gen();
        let named =
            (0..64).find_map(|shift| field.parse(&(word >> shift >> (word & 1)).to_string()).ok());
        let named = named.expect("0 or 1 is an element");
        // Its cube has all the bits of a binary field.
        let named = if word & 2 == 0 { named } else { field.pow(&named, 3) };
        let named = field.sub(&named, &field.natural(self.0.r#gen()));
        field.mul(&named, &field.pow(&field.natural(word | 1), 3))
    }

    /// So many scalars.
    pub fn vector<K: Arithmetic>(&mut self, field: &K, len: usize) -> Vec<K::Scalar> {
        (0..len).map(|_| self.scalar(field)).collect()
    }

    /// A matrix of scalars.
    pub fn matrix<K: Arithmetic>(
        &mut self,
        field: &K,
        rows: usize,
        columns: usize,
    ) -> Matrix<K::Scalar> {
        Matrix::new(self.vector(field, rows * columns), rows, columns)
    }

    /// Some [`points`](Self::points). If they are fat, they are fewer, and have multiplicities and
    /// further derivatives at earlier points, for about `count` conditions.
    pub fn point_set<K: Arithmetic>(
        &mut self,
        field: &K,
        sides: &[usize],
        count: usize,
        is_fat: bool,
    ) -> PointSet<K::Scalar> {
        let mut set = PointSet::over(field.clone(), sides.len());
        let points = self.points(field, sides, if is_fat { count.div_ceil(5) } else { count });
        for (i, point) in points.iter().enumerate() {
            let multiplicity = if is_fat { [1, 1, 2, 3][self.below(4)] } else { 1 };
            set.insert_with_multiplicity(point, multiplicity).expect("the points are distinct");

            // A derivative that is there, or whose divisors are not, is refused.
            let (earlier, mut orders) = (&points[self.below(i + 1)], Term::one());
            for _ in 0..if is_fat && !sides.is_empty() { self.below(6) } else { 0 } {
                orders = orders.times(self.below(sides.len()).min(self.below(sides.len() + 1)));
                _ = set.insert_derivative(earlier, orders.clone());
            }
        }
        set
    }

    /// Up to `count` distinct points of a random grid with at most these sides.
    pub fn points<K: Arithmetic>(
        &mut self,
        field: &K,
        sides: &[usize],
        count: usize,
    ) -> Vec<Vec<K::Scalar>> {
        let axes: Vec<_> = sides.iter().map(|&side| self.vector(field, side)).collect();
        let mut seen = HashSet::new();
        let mut draw = || axes.iter().map(|axis| axis[self.below(axis.len())].clone()).collect();
        (0..count).map(|_| draw()).filter(|point: &Vec<_>| seen.insert(point.clone())).collect()
    }
}
