//! Inputs and expected results from scalar operations alone.
//!
//! Those of `lexgame-testing` are for the library as it is built without its unit tests.

use ark_std::rand::rngs::StdRng;
use ark_std::rand::{Rng, SeedableRng};

use crate::{Arithmetic, Matrix};

pub(super) struct Random(StdRng);

impl Random {
    pub(super) fn new(seed: u64) -> Self {
        Self(StdRng::seed_from_u64(seed))
    }

    pub(super) fn scalar<K: Arithmetic>(&mut self, k: &K) -> K::Scalar {
        self.vector(k, 1).remove(0)
    }

    /// Elements with all the digits of a finite field, or small fractions.
    pub(super) fn vector<K: Arithmetic>(&mut self, k: &K, len: usize) -> Vec<K::Scalar> {
        let Some((p, basis)) = k.prime_basis() else {
            let mut fraction =
                || format!("{}/{}", self.0.gen_range(-40..40), self.0.gen_range(1..4));
            return (0..len).map(|_| k.parse(&fraction()).unwrap()).collect();
        };

        // A sum of multiples of the basis takes long in GF(2¹²⁸), so the elements come from a few such.
        let radix = k.pow(&k.natural(1 << 32), 2);
        let mut digit = || {
            p.iter().fold(k.zero(), |a, _| k.add(&k.mul(&a, &radix), &k.natural(self.0.r#gen())))
        };
        let mut element = || basis.iter().fold(k.zero(), |sum, b| k.add(&sum, &k.mul(b, &digit())));
        let pool = Vec::from_iter((0..len.min(32) + 2).map(|_| element()));

        let mut pick = || &pool[self.0.gen_range(0..pool.len())];
        (0..len).map(|_| k.add(&k.mul(pick(), pick()), pick())).collect()
    }

    pub(super) fn matrix<K: Arithmetic>(
        &mut self,
        k: &K,
        rows: usize,
        columns: usize,
    ) -> Matrix<K::Scalar> {
        Matrix::new(self.vector(k, rows * columns), rows, columns)
    }
}

pub(super) fn dot<K: Arithmetic>(k: &K, x: &[K::Scalar], y: &[K::Scalar]) -> K::Scalar {
    (0..x.len()).fold(k.zero(), |sum, i| k.add(&sum, &k.mul(&x[i], &y[i])))
}

pub(super) fn product<K: Arithmetic>(
    k: &K,
    a: &Matrix<K::Scalar>,
    b: &Matrix<K::Scalar>,
) -> Matrix<K::Scalar> {
    let column = |j: usize| Vec::from_iter(b.iter().map(|row| row[j].clone()));
    let columns = Vec::from_iter((0..b.columns()).map(column));
    let entries = a.iter().flat_map(|row| columns.iter().map(|column| dot(k, row, column)));
    Matrix::new(entries.collect(), a.rows(), b.columns())
}
