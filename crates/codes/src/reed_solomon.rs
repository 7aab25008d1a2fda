//! Reed–Solomon codes on any points, and their decoding by interpolation.

use alloc::vec::Vec;

use hashbrown::HashMap;
use lexgame_field::{Arithmetic, Scalar};
use lexgame_job::Control;

use crate::Error;
use crate::error::check_symbols;
use crate::interpolation::{Received, codeword};
use crate::radius::{self, Parameters};

/// The values at some distinct points of the polynomials of degree below a dimension.
///
/// Shamir's shares are such a word, with the secret as the constant of the message.
#[derive(Clone, Debug)]
pub struct ReedSolomon<S: Scalar> {
    field: S::Field,
    points: Vec<S>,
    dimension: usize,
    control: Control,
}

/// A message that is near a word.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Decoded<S> {
    /// Its coefficients, the constant first.
    pub coefficients: Vec<S>,
    /// The places where the word has another symbol than its codeword, increasing.
    pub errors: Vec<usize>,
}

impl<S: Scalar> ReedSolomon<S> {
    /// The highest multiplicity that list decoding uses.
    pub const MAX_MULTIPLICITY: u32 = radius::MAX_MULTIPLICITY;

    /// The code over an `ark-ff` field or the rationals.
    ///
    /// # Errors
    /// Those of [`over`](Self::over).
    pub fn new(points: Vec<S>, dimension: usize) -> Result<Self, Error>
    where
        S::Field: Default,
    {
        Self::over(S::Field::default(), points, dimension)
    }

    /// The code over any field.
    ///
    /// # Errors
    /// A point is repeated or over another field, or the dimension is 0 or above the length.
    pub fn over(field: S::Field, points: Vec<S>, dimension: usize) -> Result<Self, Error> {
        field.vet(&points).map_err(lexgame_ideal::Error::from)?;
        let mut places = HashMap::new();
        for (later, point) in points.iter().enumerate() {
            if let Some(earlier) = places.insert(point, later) {
                return Err(Error::RepeatedPoint { earlier, later });
            }
        }
        drop(places);
        let code = Self { field, points, dimension, control: Control::default() };
        code.symbols(0).map(|_| code)
    }

    /// Puts decoding under a control.
    #[must_use]
    pub fn with_control(self, control: Control) -> Self {
        Self { control, ..self }
    }

    /// The number of points.
    pub fn length(&self) -> usize {
        self.points.len()
    }

    /// The number of coefficients of a message.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The most errors, beside so many erasures, within which no two messages lie.
    ///
    /// # Errors
    /// Fewer symbols than the dimension are left.
    pub fn unique_radius(&self, erasures: usize) -> Result<usize, Error> {
        Ok((self.symbols(erasures)? - self.dimension) / 2)
    }

    /// The most errors that [`decode`](Self::decode) takes beside so many erasures.
    ///
    /// That is near Johnson's radius n − √(n(k − 1)), as far as the
    /// [`MAX_MULTIPLICITY`](Self::MAX_MULTIPLICITY) allows. Over Q it is the unique radius.
    ///
    /// # Errors
    /// Fewer symbols than the dimension are left.
    pub fn list_radius(&self, erasures: usize) -> Result<usize, Error> {
        let (symbols, mut reached) = (self.symbols(erasures)?, self.unique_radius(erasures)?);
        if self.dimension == 1 {
            return Ok(symbols - 1);
        }
        let mut beyond = if self.field.prime_basis().is_some() { symbols } else { reached };
        while reached + 1 < beyond {
            let middle = reached.midpoint(beyond);
            *(if Parameters::reaching(symbols, self.dimension, middle).is_some() {
                &mut reached
            } else {
                &mut beyond
            }) = middle;
        }
        Ok(reached)
    }

    /// The codeword of a message, in softly linear time.
    ///
    /// # Errors
    /// The message has another length than the dimension, or is over another field.
    pub fn encode(&self, message: &[S]) -> Result<Vec<S>, Error> {
        check_symbols(&self.field, [self.dimension, message.len()], message)?;
        Ok(codeword(&self.field, &self.points, message))
    }

    /// Every message within so many errors of a word whose erased places are `None`, the nearest first.
    ///
    /// Within the unique radius that takes softly linear time, and so does a word with at most
    /// n − k − `radius` errors. Otherwise the least multiplicity r that reaches the radius makes
    /// (n − k)·r(r + 1)/2 conditions.
    ///
    /// # Errors
    /// The word is not one of this length and field, too much of it is erased, the radius is beyond
    /// the [`list_radius`](Self::list_radius), or the job is halted.
    pub fn decode(&self, word: &[Option<S>], radius: usize) -> Result<Vec<Decoded<S>>, Error> {
        let symbols = Vec::from_iter(word.iter().flatten().cloned());
        check_symbols(&self.field, [self.length(), word.len()], &symbols)?;
        let erasures = word.len() - symbols.len();
        if radius > self.unique_radius(erasures)? {
            let largest = self.list_radius(erasures)?;
            if radius > largest {
                return Err(Error::OutOfReach { radius, largest });
            }

            // Two codewords differ in more than n − k places, so a message this near is the whole list.
            let near = self.list(word, symbols.len() - self.dimension - radius)?;
            if !near.is_empty() {
                return Ok(near);
            }
        }
        self.list(word, radius)
    }

    /// The same for a valid word, and a radius that is in reach.
    fn list(&self, word: &[Option<S>], radius: usize) -> Result<Vec<Decoded<S>>, Error> {
        let mut list = Vec::new();
        for coefficients in self.candidates(word, radius)? {
            let codeword = self.encode(&coefficients)?;
            let differs = |&place: &usize| {
                word[place].as_ref().is_some_and(|symbol| *symbol != codeword[place])
            };
            let errors = Vec::from_iter((0..word.len()).filter(differs));
            list.extend((errors.len() <= radius).then_some(Decoded { coefficients, errors }));
        }
        list.sort_by(|a, b| (a.errors.len(), &a.errors).cmp(&(b.errors.len(), &b.errors)));
        Ok(list)
    }

    /// Distinct messages, among which are all those within a radius that is in reach.
    fn candidates(&self, word: &[Option<S>], radius: usize) -> Result<Vec<Vec<S>>, Error> {
        let received = Vec::from_iter(
            self.points.iter().zip(word).filter_map(|(x, y)| Some([x.clone(), y.clone()?])),
        );
        if self.dimension == 1 {
            let mut counts = HashMap::<&S, usize>::new();
            for [_, y] in &received {
                *counts.entry(y).or_default() += 1;
            }
            return Ok(counts
                .into_iter()
                .filter(|(_, count)| count + radius >= received.len())
                .map(|(y, _)| [y.clone()].into())
                .collect());
        }

        let received = Received { field: &self.field, pairs: &received, control: &self.control };
        if S::Field::IS_RATIONAL {
            Ok(Vec::from_iter(received.message(self.dimension, radius)?))
        } else {
            received.candidates(self.dimension, radius)
        }
    }

    fn symbols(&self, erasures: usize) -> Result<usize, Error> {
        let (dimension, symbols) = (self.dimension, self.length().saturating_sub(erasures));
        if (1..=symbols).contains(&dimension) {
            Ok(symbols)
        } else {
            Err(Error::Dimension { dimension, symbols })
        }
    }
}
