//! Lists beyond the unique radius: by Guruswami and Sudan's step, or by guesses where those cost less.

use alloc::vec::Vec;

use lexgame_field::{Scalar, pick};
use lexgame_job::{parallel, times};

use super::code::ReedSolomon;
use super::guesses::Guesses;
use super::parameters::Parameters;
use crate::Error;
use crate::words::{Decoded, Word, survivors};

impl<S: Scalar> ReedSolomon<S> {
    /// About how many products of scalars [`decode`](Self::decode) may take beyond those of unique decoding.
    ///
    /// It is 0 within the unique radius. At a high rate it leaps with each further error.
    ///
    /// # Errors
    /// Fewer symbols than the dimension are left, or the radius is beyond the [`list_radius`](Self::list_radius).
    pub fn list_cost(&self, erasures: usize, radius: usize) -> Result<u64, Error> {
        let largest = self.list_radius(erasures)?;
        if radius > largest {
            return Err(Error::OutOfReach { radius, largest });
        }
        if radius <= self.unique_radius(erasures)? {
            return Ok(0);
        }
        Ok(cheapest(self.symbols(erasures)?, self.dimension, radius).0 as u64)
    }

    /// The list for a radius that is in reach, and beyond the unique one.
    pub(super) fn list(&self, word: &Word<S>, radius: usize) -> Result<Vec<Decoded<S>>, Error> {
        let places = survivors(self.length(), &word.erasures);
        let mut list: Vec<Decoded<S>> = Vec::new();
        let mut offer = |[message, codeword]: [Vec<S>; 2]| {
            let found = word.beside(&self.field, message, codeword);
            if found.errors.len() <= radius && !list.contains(&found) {
                let nearer = list.partition_point(|other| is_nearer(&other.errors, &found.errors));
                list.insert(nearer, found);
            }
        };

        if let (_, Some(guesses)) = cheapest(places.len(), self.dimension, radius) {
            let mut all = guesses.all().map(|guess| with_guess(&word.erasures, &places, &guess));
            self.try_erasures(
                word,
                (&mut all, guesses.count()),
                radius - guesses.size,
                &mut offer,
            )?;
        } else {
            let values = pick(&self.without_multipliers(word.symbols.to_vec()), &places);
            for f in self.candidates(&pick(self.points(), &places), &values, radius)? {
                offer(self.of_polynomial(f));
            }
        }
        Ok(list)
    }

    /// Offers the message and the codeword within a radius, for each of so many sets of erasures.
    fn try_erasures(
        &self,
        word: &Word<S>,
        (sets, count): (&mut dyn Iterator<Item = Vec<usize>>, usize),
        radius: usize,
        offer: &mut dyn FnMut([Vec<S>; 2]),
    ) -> Result<(), Error> {
        /// The sets between two reports of progress.
        const ROUND: usize = 64;

        for done in (0..count).step_by(ROUND) {
            self.control.report(done, count)?;
            let round = Vec::from_iter((&mut *sets).take(ROUND));
            for outcome in parallel::map(round, usize::MAX, |erasures| {
                self.correct(&word.symbols, &erasures, radius)
            }) {
                outcome?.into_iter().for_each(&mut *offer);
            }
        }
        Ok(())
    }
}

/// The products that a list takes, with the guesses if those are the cheaper way.
fn cheapest(symbols: usize, dimension: usize, radius: usize) -> (usize, Option<Guesses>) {
    /// What interpolation pays for each condition and pair of powers of y, as measured.
    const INTERPOLATION: usize = 500;
    /// What a unique decoding pays for each place and check, and in any case.
    const DECODING: (usize, usize) = (6, 5000);

    if dimension == 1 {
        return (symbols, None);
    }
    let checks = symbols - dimension;
    let Parameters { multiplicity, list_size } =
        Parameters::reaching(symbols, dimension, radius).expect("the radius is in reach");
    let (r, powers) = (multiplicity as usize, list_size as usize + 1);
    let interpolation = times([INTERPOLATION, checks, r * (r + 1) / 2, powers, powers]);

    let guesses = Guesses::new(symbols, checks, radius);
    let each = times([DECODING.0, symbols, checks]).saturating_add(DECODING.1);
    let guessing = times([guesses.count(), each]);
    if guessing < interpolation { (guessing, Some(guesses)) } else { (interpolation, None) }
}

/// The erasures together with some of the other places, increasing.
fn with_guess(erasures: &[usize], others: &[usize], guess: &[usize]) -> Vec<usize> {
    let mut all = pick(others, guess);
    all.extend(erasures);
    all.sort_unstable();
    all
}

/// Whether a message with some errors comes before one with others.
fn is_nearer(errors: &[usize], others: &[usize]) -> bool {
    (errors.len(), errors) <= (others.len(), others)
}
