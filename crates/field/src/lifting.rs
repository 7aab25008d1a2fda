//! Rational results from their images modulo primes.
//!
//! The images are joined by the Chinese remainder theorem into residues modulo M. A residue
//! comes from at most one fraction whose numerator and denominator are below √(M/2), and
//! Euclid's algorithm finds it. Nothing is returned until the caller has verified it exactly.

use alloc::vec::Vec;

use dashu_int::fast_div::ConstDivisor;
use dashu_int::ops::{BitTest, ExtendedGcd, RemEuclid, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;
use lexgame_job::parallel;

use crate::fields::common_denominator;
use crate::{Arithmetic, Control, Halt, Matrix, Prime32, Rational, Residue32};

/// Computes over the rationals by way of prime fields. See [`Arithmetic::lifting`].
#[derive(Clone, Debug)]
pub struct Lifting<S> {
    as_rational: fn(&S) -> &Rational,
    from_rational: fn(Rational) -> S,
}

/// The map from the rationals to one prime field.
#[derive(Debug)]
pub struct Reduction<S> {
    field: Prime32,
    as_rational: fn(&S) -> &Rational,
}

impl<S> Reduction<S> {
    /// The prime field.
    pub fn field(&self) -> &Prime32 {
        &self.field
    }

    /// The images of the scalars, or `None` if the prime divides a denominator.
    pub fn apply<'a>(&self, scalars: impl IntoIterator<Item = &'a S>) -> Option<Vec<Residue32>>
    where
        S: 'a,
    {
        scalars.into_iter().map(|a| self.field.element((self.as_rational)(a)).ok()).collect()
    }
}

/// A fraction is accepted with this many bits to spare, so that chance rarely proposes one.
const SPARE_BITS: usize = 12;

/// The images that agree on one shape.
struct Family<K> {
    shape: K,
    images: Vec<(u32, Matrix<Residue32>)>,
}

impl Lifting<Rational> {
    pub(crate) fn new() -> Self {
        Self { as_rational: |a| a, from_rational: |a| a }
    }
}

impl<S: Clone + Send + Sync> Lifting<S> {
    /// Finds a shape and a matrix from their images modulo more and more 31-bit primes.
    ///
    /// `image` returns `None` to drop a prime. The shape is whatever discrete part of the result
    /// a bad prime can change, and it must fix the size of the matrix. Primes that disagree
    /// with the majority are left out. The first candidate that passes `verify` is returned.
    ///
    /// # Errors
    /// Those of `image`, or the images outgrow the memory that `control` allows.
    pub fn solve<K: PartialEq + Send>(
        &self,
        control: &Control,
        image: impl Fn(&Reduction<S>) -> Result<Option<(K, Matrix<Residue32>)>, Halt> + Sync,
        verify: impl Fn(&K, &Matrix<S>) -> bool,
    ) -> Result<(K, Matrix<S>), Halt> {
        let mut primes = (1 << 30..1u32 << 31).rev().filter_map(|p| Prime32::new(p).ok());
        let mut families: Vec<Family<K>> = Vec::new();
        let mut used = 0;
        loop {
            let batch: Vec<Prime32> = primes.by_ref().take(2 + used / 4).collect();
            used += batch.len();
            let images = parallel::map(batch, usize::MAX, |field| {
                let reduction = Reduction { field, as_rational: self.as_rational };
                image(&reduction).map(|image| image.map(|image| (field.modulus(), image)))
            });
            for image in images {
                let Some((prime, (shape, matrix))) = image? else { continue };
                match families.iter_mut().find(|family| family.shape == shape) {
                    Some(family) => family.images.push((prime, matrix)),
                    None => families.push(Family { shape, images: alloc::vec![(prime, matrix)] }),
                }
            }
            families.sort_by_key(|family| family.images.len());
            let Some(family) = families.pop() else { continue };
            let entries = family.images[0].1.rows() * family.images[0].1.columns();
            control.admit::<Residue32>(3 * used, entries)?;
            match self.reconstruct(&family.images) {
                Some(matrix) if verify(&family.shape, &matrix) => {
                    return Ok((family.shape, matrix));
                }
                _ => families.push(family),
            }
        }
    }

    /// The least positive integer whose product with each of the scalars is an integer.
    pub fn denominator(&self, scalars: &[S]) -> S {
        let denominator = common_denominator(scalars.iter().map(self.as_rational));
        (self.from_rational)(Rational(denominator.into()))
    }

    /// The number of bits in the longer of a scalar's numerator and denominator.
    pub fn bits(&self, scalar: &S) -> usize {
        let number = &(self.as_rational)(scalar).0;
        number.numerator().bit_len().max(number.denominator().bit_len())
    }

    fn reconstruct(&self, images: &[(u32, Matrix<Residue32>)]) -> Option<Matrix<S>> {
        let (rows, columns) = (images[0].1.rows(), images[0].1.columns());
        let tree = Remainders::new(&images.iter().map(|image| image.0).collect::<Vec<_>>());
        let divisor = ConstDivisor::new(tree.modulus.clone());
        let residues = |i: usize, j: usize| images.iter().map(move |image| image.1[i][j].value());
        let bits = (tree.modulus.bit_len() / 2).saturating_sub(SPARE_BITS / 2);

        // A sum of entries is about as hard as the hardest of them, so it fails early and cheaply.
        if rows > 0 {
            let mut sums = images.iter().map(|(prime, matrix)| {
                let last_row = (0..columns).map(|j| u64::from(matrix[rows - 1][j].value()));
                (last_row.sum::<u64>() % u64::from(*prime)) as u32
            });
            fraction(tree.join(&mut sums) % &divisor, &tree.modulus, bits)?;
        }
        let lifted = parallel::map(0..rows, usize::MAX, |i| {
            // The entries of a row share most of their denominator, and the product
            // of an entry with it needs few of Euclid's steps or none.
            let mut shared = UBig::ONE;
            let entries = (0..columns).map(|j| {
                if residues(i, j).all(|residue| residue == 0) {
                    return Some((self.from_rational)(0.into()));
                }
                let residue = tree.join(&mut residues(i, j)) * &shared % &divisor;
                let (numerator, denominator) = fraction(residue, &tree.modulus, bits)?;
                shared *= denominator;
                let entry = || Rational(RBig::from_parts(numerator, shared.clone()));
                (shared.bit_len() <= bits).then(|| (self.from_rational)(entry()))
            });
            entries.collect::<Option<Vec<S>>>()
        });
        Some(Matrix::from_rows(columns, lifted.into_iter().collect::<Option<Vec<_>>>()?))
    }
}

/// The numerator and denominator, of at most `bits` bits each, of a fraction with this residue.
fn fraction(residue: UBig, modulus: &UBig, bits: usize) -> Option<(IBig, UBig)> {
    let mut above = (IBig::from(modulus.clone()), IBig::ZERO);
    let mut below = (IBig::from(residue), IBig::ONE);
    while below.0.bit_len() > bits {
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
                left.join(residues) * &right.modulus + right.join(residues) * &left.modulus
            }
        }
    }
}
