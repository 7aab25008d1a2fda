//! Rational results of any engine, from its results modulo primes.
//!
//! Fractions grow at every step of an engine, and residues do not. So the engine runs modulo more
//! and more 31-bit primes, until the fractions that its results suggest pass an exact check.

use alloc::vec;
use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Matrix, Prime32, Rational, Residue32, Scalar, Vectors};
use lexgame_job::{parallel, times};
use lexgame_quotient::{Conditions, Error};

/// An entry is there as its residues, as a fraction that is about as long, and twice more in the check.
const COPIES: usize = 4;

/// The result of an engine. Its *shape* is whatever discrete part a bad prime can change, and it
/// fixes the size of the matrix.
pub(crate) type Outcome<K, S> = Result<(K, Vectors<S>), Error>;

/// The images that agree on one shape.
struct Family<K> {
    shape: K,
    images: Vec<(Prime32, Matrix<Residue32>)>,
}

/// The images of some rational scalars modulo one 31-bit prime after another, as lifting takes them.
///
/// A prime that divides a denominator is passed over. Scalars of another field have no images.
pub fn rational_images<S: Scalar>(
    field: &S::Field,
    scalars: &[S],
) -> impl Iterator<Item = (Prime32, Vec<Residue32>)> {
    let primes = primes().take_while(|_| S::Field::IS_RATIONAL);
    primes.filter_map(move |prime| Some((prime, reduce_all(field, &prime, scalars)?)))
}

fn primes() -> impl Iterator<Item = Prime32> {
    (1 << 30..1u32 << 31).rev().filter_map(|p| Prime32::new(p).ok())
}

/// The image of a rational scalar, unless the prime divides its denominator.
fn reduce<S: Scalar>(field: &S::Field, prime: &Prime32, a: &S) -> Option<Residue32> {
    prime.element(field.as_rational(a)?).ok()
}

fn reduce_all<'a, S: Scalar>(
    field: &S::Field,
    prime: &Prime32,
    scalars: impl IntoIterator<Item = &'a S>,
) -> Option<Vec<Residue32>> {
    scalars.into_iter().map(|a| reduce(field, prime, a)).collect()
}

/// The image of some values. A prime that divides a denominator is of no use, as if they were dependent.
pub(crate) fn reduce_matrix<S: Scalar>(
    field: &S::Field,
    prime: &Prime32,
    values: &Matrix<S>,
) -> Result<Matrix<Residue32>, Error> {
    let residues = reduce_all(field, prime, values.iter().flatten()).ok_or(Error::Dependent)?;
    Ok(Matrix::new(residues, values.rows(), values.columns()))
}

/// Whether rational values are worth lifting. Longer ones would need too many primes.
pub(crate) fn are_short<S: Scalar>(field: &S::Field, values: &Matrix<S>) -> bool {
    const MOST_BITS: usize = 1 << 14;

    values.iter().flatten().all(|a| field.as_rational(a).is_some_and(|a| a.bits() <= MOST_BITS))
}

/// Returns the first candidate that passes `verify`.
///
/// A prime is dropped if the conditions have no image, or if the engine finds them
/// [`Dependent`](Error::Dependent). One that disagrees with the majority is left out.
pub(crate) fn lift<S: Scalar, K: PartialEq + Send>(
    conditions: &Conditions<S>,
    engine: impl Fn(Conditions<Residue32>) -> Outcome<K, Residue32> + Sync,
    verify: impl Fn(&K, &Matrix<S>) -> bool,
) -> Outcome<K, S> {
    let field = conditions.field();
    let mut primes = primes();
    let (mut families, mut used): (Vec<Family<K>>, usize) = (Vec::new(), 0);
    loop {
        let batch: Vec<Prime32> = primes.by_ref().take(2 + used / 4).collect();
        used += batch.len();
        let outcomes = parallel::map(&batch, usize::MAX, |prime| {
            let image = conditions.map(*prime, |a| reduce(field, prime, a));
            engine(image.filter(Conditions::are_distinct).ok_or(Error::Dependent)?)
        });
        for (prime, outcome) in batch.into_iter().zip(outcomes) {
            let (shape, matrix) = match outcome {
                Err(Error::Dependent) => continue,
                other => other.map(|(shape, rows)| (shape, rows.into_matrix()))?,
            };
            match families.iter_mut().find(|family| family.shape == shape) {
                Some(family) => family.images.push((prime, matrix)),
                None => families.push(Family { shape, images: vec![(prime, matrix)] }),
            }
        }

        let largest = (0..families.len()).max_by_key(|&i| families[i].images.len());
        let Some(family) = largest.map(|i| families.swap_remove(i)) else { continue };
        let (rows, columns) = (family.images[0].1.rows(), family.images[0].1.columns());
        let fraction = size_of::<S>() + used * size_of::<Residue32>();
        conditions.control().admit::<u8>(times([COPIES, rows, columns]), fraction)?;
        let candidate = Rational::reconstruct(&family.images).and_then(|fractions| {
            let entries = fractions.into_entries().into_iter().map(|a| field.element(&a).ok());
            Some(Matrix::new(entries.collect::<Option<_>>()?, rows, columns))
        });
        match candidate {
            Some(matrix) if verify(&family.shape, &matrix) => {
                return Ok((family.shape, Vectors::new(field.clone(), matrix)));
            }
            _ => families.push(family),
        }
    }
}

#[test]
fn bad_primes_are_outvoted_and_the_check_has_the_last_word() {
    use lexgame_field::Rationals;

    // Modulo the first four primes, the first entry of the second row looks like 1.
    let primes = [2_147_483_647, 2_147_483_629, 2_147_483_587, 2_147_483_579];
    let product = primes.iter().fold(Rationals.one(), |n, &p| Rationals.mul(&n, &p.into()));
    let conditions = lexgame_quotient::PointSet::<Rational>::new(1).conditions().unwrap();
    for texts in [["1/2147483629", "-3e50", "0"], ["1", "1", "1"]] {
        let mut row = texts.map(|text| text.parse::<Rational>().unwrap());
        row[0] = Rationals.add(&row[0], &product);
        let engine = |image: Conditions<Residue32>| {
            let residues = reduce_all(&Rationals, image.field(), &row).ok_or(Error::Dependent)?;
            let residues = Vectors::new(*image.field(), Matrix::new(residues, 1, 3));
            Ok((image.field().modulus() != primes[0] as u32, residues))
        };
        let lifted = lift(&conditions, engine, |_, matrix| matrix[0] == row);
        assert_eq!(lifted, Ok((true, Vectors::new(Rationals, Matrix::from_rows(3, [&row])))));
    }
}
