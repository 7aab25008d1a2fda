//! Fractions from their images modulo primes.
//!
//! The images are joined by the Chinese remainder theorem into residues modulo M. A residue
//! comes from at most one fraction whose numerator and denominator are below √(M/2), and
//! Euclid's algorithm finds it.

use alloc::vec::Vec;

use dashu_int::fast_div::ConstDivisor;
use dashu_int::ops::{BitTest, ExtendedGcd, RemEuclid, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;
use lexgame_job::parallel;

use crate::rational::count_work;
use crate::{Matrix, Prime32, Rational, Residue32};

/// A fraction is accepted with this many bits to spare, so that chance rarely proposes one.
const SPARE_BITS: usize = 12;

impl Rational {
    /// A matrix of short fractions with these images, or `None` if that takes more primes.
    ///
    /// It may not be the matrix that the images came from, so the caller must verify it.
    ///
    /// # Panics
    /// If the primes are not distinct, or the images differ in shape.
    pub fn reconstruct(images: &[(Prime32, Matrix<Residue32>)]) -> Option<Matrix<Self>> {
        let (rows, columns) = images.first().map(|(_, image)| (image.rows(), image.columns()))?;
        let tree =
            Remainders::new(&Vec::from_iter(images.iter().map(|(field, _)| field.modulus())));
        let divisor = ConstDivisor::new(tree.modulus.clone());
        let residues = |i: usize, j: usize| images.iter().map(move |image| image.1[i][j].value());
        let bits = (tree.modulus.bit_len() / 2).saturating_sub(SPARE_BITS / 2);

        // A sum of entries is about as hard as the hardest of them, so it fails early and cheaply.
        if rows > 0 {
            let mut sums = images.iter().map(|(field, matrix)| {
                let last_row = (0..columns).map(|j| u64::from(matrix[rows - 1][j].value()));
                (last_row.sum::<u64>() % u64::from(field.modulus())) as u32
            });
            fraction(tree.join(&mut sums) % &divisor, &tree.modulus, bits)?;
        }

        let lifted = parallel::map(0..rows, usize::MAX, |i| {
            // The entries of a row share most of their denominator, and the product
            // of an entry with it needs few of Euclid's steps or none.
            let mut shared = UBig::ONE;
            let entries = (0..columns).map(|j| {
                if residues(i, j).all(|residue| residue == 0) {
                    return Some(0.into());
                }
                let residue = tree.join(&mut residues(i, j)) * &shared % &divisor;
                let (numerator, denominator) = fraction(residue, &tree.modulus, bits)?;
                shared *= denominator;
                (shared.bit_len() <= bits)
                    .then(|| Self(RBig::from_parts(numerator, shared.clone())))
            });
            entries.collect::<Option<Vec<Self>>>()
        });
        let lifted: Vec<Vec<Self>> = lifted.into_iter().collect::<Option<_>>()?;
        Some(Matrix::new(lifted.into_iter().flatten().collect(), rows, columns))
    }
}

/// The numerator and denominator, of at most `bits` bits each, of a fraction with this residue.
fn fraction(residue: UBig, modulus: &UBig, bits: usize) -> Option<(IBig, UBig)> {
    let mut above = (IBig::from(modulus.clone()), IBig::ZERO);
    let mut below = (IBig::from(residue), IBig::ONE);
    while below.0.bit_len() > bits {
        count_work(above.0.bit_len(), 0);
        let quotient = &above.0 / &below.0;
        let next = (above.0 - &quotient * &below.0, above.1 - quotient * &below.1);
        above = core::mem::replace(&mut below, next);
    }
    let (numerator, denominator) = below;
    (denominator.bit_len() <= bits)
        .then(|| (numerator * denominator.sign(), denominator.unsigned_abs()))
}

/// The Chinese remainder theorem as a tree: `x = Σ (xᵢ·wᵢ mod pᵢ)·M/pᵢ`, with `wᵢ = pᵢ/M mod pᵢ`.
struct Remainders {
    modulus: UBig,
    branch: Branch,
}

enum Branch {
    Prime { prime: u64, weight: u64 },
    Halves(alloc::boxed::Box<[Remainders; 2]>),
}

impl Remainders {
    fn new(primes: &[u32]) -> Self {
        let mut tree = Self::unweighted(primes);
        tree.weigh(&UBig::ONE);
        tree
    }

    fn unweighted(primes: &[u32]) -> Self {
        if let [prime] = *primes {
            let branch = Branch::Prime { prime: prime.into(), weight: 0 };
            return Self { modulus: prime.into(), branch };
        }
        let (left, right) = primes.split_at(primes.len() / 2);
        let halves = [left, right].map(Self::unweighted);
        Self {
            modulus: &halves[0].modulus * &halves[1].modulus,
            branch: Branch::Halves(halves.into()),
        }
    }

    /// `cofactor` is the product of the primes outside this subtree, modulo those inside.
    fn weigh(&mut self, cofactor: &UBig) {
        match &mut self.branch {
            Branch::Prime { prime, weight } => {
                let inverse = cofactor.gcd_ext(&self.modulus).1.rem_euclid(IBig::from(*prime));
                *weight = inverse.try_into().expect("it is below the prime");
            }
            Branch::Halves(halves) => {
                let [left, right] = &mut **halves;
                count_work(left.modulus.bit_len(), right.modulus.bit_len());
                left.weigh(&(cofactor * &right.modulus % &left.modulus));
                right.weigh(&(cofactor * &left.modulus % &right.modulus));
            }
        }
    }

    /// A number with these residues, at most a few bits longer than the modulus.
    fn join(&self, residues: &mut impl Iterator<Item = u32>) -> UBig {
        match &self.branch {
            Branch::Prime { prime, weight } => {
                (u64::from(residues.next().expect("one for each prime")) * weight % prime).into()
            }
            Branch::Halves(halves) => {
                let [left, right] = &**halves;
                count_work(left.modulus.bit_len(), right.modulus.bit_len());
                left.join(residues) * &right.modulus + right.join(residues) * &left.modulus
            }
        }
    }
}
