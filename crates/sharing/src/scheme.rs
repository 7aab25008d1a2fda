//! Each entry of a secret is the constant of a random polynomial, and a share has their values at one point.

use alloc::vec::Vec;

use lexgame_codes::ReedSolomon;
use lexgame_field::ark_ff::Field;
use lexgame_field::{Arithmetic, Ark, Control, Matrix, MatrixRef, Scalar, pick};
use lexgame_job::times;
use lexgame_poly::univariate::{Barycentric, Line};
use rand_core::{CryptoRng, RngCore};

use crate::{Error, Recovered, Share};

/// A number of parties, of whom so many can recover a secret, while fewer learn nothing but its length.
///
/// The point of party i is the element named i. Users store shares, so that never changes.
///
/// ```
/// use ark_bn254::Fr;
/// use lexgame_sharing::{Error, Scheme, rand_core::OsRng};
///
/// let scheme = Scheme::<Fr>::new(2, 3)?;
/// let shares = scheme.deal(&[Fr::from(42)], &mut OsRng)?;
/// assert_eq!(scheme.recover(&shares[1..])?.secret(), [Fr::from(42)]);
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Scheme<S: Scalar> {
    pub(crate) field: S::Field,
    pub(crate) control: Control,
    threshold: usize,
    parties: usize,
    /// The characteristic, or the largest number if it is more, and a basis. The digits of a party go on those.
    radix: usize,
    basis: Vec<S>,
}

impl<F: Field> Scheme<F> {
    /// The scheme over an `ark-ff` field.
    ///
    /// # Errors
    /// Those of [`over`](Self::over).
    pub fn new(threshold: usize, parties: usize) -> Result<Self, Error> {
        Self::over(Ark::default(), threshold, parties)
    }
}

impl<S: Scalar> Scheme<S> {
    /// The scheme over any finite field.
    ///
    /// # Errors
    /// The threshold is not from 1 to the number of parties, or the field is Q or has no point for each party.
    pub fn over(field: S::Field, threshold: usize, parties: usize) -> Result<Self, Error> {
        let (prime, basis) = field.prime_basis().ok_or(Error::NotFinite)?;
        field.vet(&basis)?;
        let is_short = prime[1..].iter().all(|&limb| limb == 0);
        let radix = usize::try_from(prime[0]).ok().filter(|_| is_short).unwrap_or(usize::MAX);
        let most = radix.saturating_pow(basis.len() as u32) - 1;
        if parties > most {
            return Err(Error::TooManyParties { most });
        }
        (1..=parties).contains(&threshold).then_some(()).ok_or(Error::Threshold)?;
        Ok(Self { field, control: Control::default(), threshold, parties, radix, basis })
    }

    /// Puts the work under a control.
    #[must_use]
    pub fn with_control(self, control: Control) -> Self {
        Self { control, ..self }
    }

    /// The number of shares that recover a secret.
    pub fn threshold(&self) -> usize {
        self.threshold
    }

    /// The number of parties.
    pub fn parties(&self) -> usize {
        self.parties
    }

    /// The point of a party. That of the secret is 0.
    pub fn point(&self, party: usize) -> S {
        let rests = core::iter::successors(Some(party), |rest| {
            Some(rest / self.radix).filter(|&rest| rest > 0)
        });
        let summands = rests.zip(&self.basis).map(|(rest, unit)| {
            self.field.mul(&self.field.natural((rest % self.radix) as u64), unit)
        });
        summands.fold(self.field.zero(), |sum, summand| self.field.add(&sum, &summand))
    }

    /// A share for each party, in their order.
    ///
    /// # Errors
    /// The secret is empty or over another field, or the job is halted.
    pub fn deal(
        &self,
        secret: &[S],
        rng: &mut (impl RngCore + CryptoRng),
    ) -> Result<Vec<Share<S>>, Error> {
        let (field, len) = (&self.field, secret.len());
        field.vet(secret)?;
        self.admit::<S>(self.threshold.saturating_add(times([2, self.parties])), len)?;
        let line = self.line();
        self.control.admit::<S>(line.scratch(field, len), 1)?;

        let mut coefficients = Matrix::filled(field.zero(), self.threshold, len);
        coefficients[0].clone_from_slice(secret);
        for row in coefficients.view_mut().into_rows().skip(1) {
            field.draw(row, &mut |bytes| rng.fill_bytes(bytes));
        }
        self.control.watch(|| {
            let mut values = Matrix::filled(field.zero(), self.parties, len);
            line.write_values(field, coefficients.view(), values.view_mut());
            Ok((1..)
                .zip(values.iter())
                .map(|(party, row)| Share::new(party, row.to_vec()))
                .collect())
        })
    }

    /// The secret of some shares, in any order. Up to half as many as are spare may be false.
    ///
    /// # Errors
    /// A party is 0, unknown or repeated. The shares are too few, empty, uneven or over another field, they
    /// agree on no secret, or the job is halted.
    pub fn recover(&self, shares: &[Share<S>]) -> Result<Recovered<S>, Error> {
        let (field, len) = (&self.field, self.check(shares)?);
        shares.iter().try_for_each(|share| field.vet(share.values()))?;
        let table = Matrix::from_rows(len, shares.iter().map(Share::values));
        let verdict = self.judge(shares, table.view())?;

        let mut secret = Matrix::filled(field.zero(), 1, len);
        field.add_product(
            secret.view_mut(),
            &field.one(),
            verdict.weights(),
            table.select_rows(&verdict.basis).view(),
        );
        Ok(verdict.beside(secret.into_entries()))
    }

    /// The points of all the parties.
    pub(crate) fn line(&self) -> Line<S> {
        Line::of_distinct((1..=self.parties).map(|party| self.point(party)).collect())
    }

    /// Checks the memory for so many rows of values, which must not be empty.
    pub(crate) fn admit<T>(&self, rows: usize, len: usize) -> Result<(), Error> {
        /// A share itself, its point and the subproduct tree of those.
        const SCALARS: usize = 64;

        (len > 0).then_some(()).ok_or(Error::Empty)?;
        let row_bytes = times([len, size_of::<T>()]).saturating_add(SCALARS * size_of::<S>());
        self.control.admit::<u8>(rows, row_bytes)?;
        Ok(self.control.report(0, 1)?)
    }

    /// Checks the parties and the lengths of some shares, and returns that length.
    pub(crate) fn check<T>(&self, shares: &[Share<T>]) -> Result<usize, Error> {
        /// The table, and the work on it.
        const COPIES: usize = 4;

        let mut parties = Vec::from_iter(shares.iter().map(Share::party));
        parties.sort_unstable();
        match (parties.first(), parties.last(), parties.windows(2).find(|pair| pair[0] == pair[1]))
        {
            (Some(0), ..) => return Err(Error::PartyZero),
            (_, Some(&last), _) if last > self.parties => {
                return Err(Error::UnknownParty { parties: self.parties });
            }
            (.., Some(&[party, _])) => return Err(Error::RepeatedParty { party }),
            _ if shares.len() < self.threshold => {
                return Err(Error::ShareCount { needed: self.threshold, found: shares.len() });
            }
            _ => {}
        }

        let mut lengths = Vec::from_iter(shares.iter().map(|share| share.values().len()));
        lengths.sort_unstable();
        let expected =
            lengths.chunk_by(usize::eq).max_by_key(|run| run.len()).map_or(0, |run| run[0]);
        if let Some(odd) = shares.iter().find(|share| share.values().len() != expected) {
            return Err(Error::UnevenShares {
                party: odd.party(),
                expected,
                found: odd.values().len(),
            });
        }
        self.admit::<S>(COPIES * shares.len(), expected).map(|()| expected)
    }

    /// Finds the false shares. The table has a row for each share, and is read only if some are spare.
    pub(crate) fn judge<T>(
        &self,
        shares: &[Share<T>],
        table: MatrixRef<'_, S>,
    ) -> Result<Verdict<S>, Error> {
        let points = Vec::from_iter(shares.iter().map(|share| self.point(share.party())));
        let is_checked = shares.len() > self.threshold;
        let wrong = if is_checked { self.false_rows(points.clone(), table)? } else { Vec::new() };

        let right = (0..shares.len()).filter(|row| wrong.binary_search(row).is_err());
        let basis = Vec::from_iter(right.take(self.threshold));
        let weights = self.control.watch(|| {
            let nodes =
                Barycentric::new(&self.field, pick(&points, &basis)).expect("the parties differ");
            Ok::<_, Error>(nodes.coefficients_at(&self.field, &self.field.zero()))
        })?;
        let mut false_parties = Vec::from_iter(wrong.iter().map(|&row| shares[row].party()));
        false_parties.sort_unstable();
        Ok(Verdict { basis, weights, false_parties, is_checked })
    }

    fn false_rows(&self, points: Vec<S>, table: MatrixRef<'_, S>) -> Result<Vec<usize>, Error> {
        let code = ReedSolomon::over(self.field.clone(), points, self.threshold);
        let found = code.and_then(|code| code.with_control(self.control.clone()).false_rows(table));
        found.map_err(|error| match error {
            lexgame_codes::Error::Ideal(lexgame_codes::ideal::Error::Halt(halt)) => halt.into(),
            _ => Error::NoAgreement,
        })
    }
}

/// What is known of some shares, none of which depends on their secret.
pub(crate) struct Verdict<S> {
    /// The places of as many right shares as the threshold, and Lagrange's coefficient of each at 0.
    pub(crate) basis: Vec<usize>,
    weights: Vec<S>,
    false_parties: Vec<usize>,
    is_checked: bool,
}

impl<S> Verdict<S> {
    /// Those coefficients, as a row.
    pub(crate) fn weights(&self) -> MatrixRef<'_, S> {
        MatrixRef::new(&self.weights, 1, self.weights.len())
    }

    pub(crate) fn beside<T>(self, secret: Vec<T>) -> Recovered<T> {
        Recovered {
            secret: secret.into(),
            false_parties: self.false_parties,
            is_checked: self.is_checked,
        }
    }
}
