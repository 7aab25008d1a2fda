//! Reed–Solomon codes on any points, and their decoding by interpolation.

use alloc::vec::Vec;

use lexgame_field::{Arithmetic, MatrixMut, Scalar};
use lexgame_job::Control;
use lexgame_poly::univariate::{Coset, Interpolator, classes};

use super::interpolation::{Received, codeword};
use super::radius::{self, Parameters};
use crate::Error;
use crate::error::{check_distinct, check_symbols};

/// The values at some distinct points of the polynomials of degree below a dimension.
///
/// Shamir's shares are such a word, with the secret as the constant of the message.
#[derive(Clone, Debug)]
pub struct ReedSolomon<S: Scalar> {
    field: S::Field,
    points: Vec<S>,
    /// The same points, if they are most of a coset of roots of unity.
    coset: Option<Coset<S>>,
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
        check_distinct(&classes(&points))?;
        let coset = Coset::find(&field, &points);
        let code = Self { field, points, coset, dimension, control: Control::default() };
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
        self.control.watch(|| match &self.coset {
            Some(coset) => Ok(coset.evaluate(&self.field, message)),
            None => Ok(codeword(&self.field, &self.points, message)),
        })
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
        /// A subproduct tree and the matrices of the key equation have so many scalars for each place.
        const SCALARS: usize = 64;
        /// And its conditions have so many bytes of terms and indices.
        const INDEX_BYTES: usize = 256;

        self.control.admit::<u8>(self.length(), INDEX_BYTES + SCALARS * size_of::<S>())?;
        let mut points = Vec::new();
        let mut symbols = Vec::new();
        for (point, symbol) in self.points.iter().zip(word) {
            if let Some(symbol) = symbol {
                points.push(point.clone());
                symbols.push(symbol.clone());
            }
        }
        check_symbols(&self.field, [self.length(), word.len()], &symbols)?;
        let received = Received {
            field: &self.field,
            points: &points,
            symbols: &symbols,
            control: &self.control,
        };

        let erasures = word.len() - symbols.len();
        if radius == 0 && self.symbols(erasures).is_ok() && !S::Field::IS_RATIONAL {
            return self.control.watch(|| Ok(self.recover(word, points, symbols)));
        }
        if radius > self.unique_radius(erasures)? {
            let largest = self.list_radius(erasures)?;
            if radius > largest {
                return Err(Error::OutOfReach { radius, largest });
            }

            // Two codewords differ in more than n − k places, so a message this near is the whole list.
            let near = self.list(word, &received, symbols.len() - self.dimension - radius)?;
            if !near.is_empty() {
                return Ok(near);
            }
        }
        self.list(word, &received, radius)
    }

    /// The message of a word with no errors is the interpolant of its symbols.
    fn recover(&self, word: &[Option<S>], points: Vec<S>, mut symbols: Vec<S>) -> Vec<Decoded<S>> {
        let field = &self.field;
        let places = Vec::from_iter((0..word.len()).filter(|&place| word[place].is_some()));
        let interpolator = match self.coset.as_ref().and_then(|all| all.select(field, &places)) {
            Some(coset) => Interpolator::on_coset(field, coset),
            None => Interpolator::new(field, points).expect("the points are distinct"),
        };
        interpolator.interpolate(field, MatrixMut::new(&mut symbols, places.len(), 1));

        let is_message = symbols.drain(self.dimension..).all(|a| field.is_zero(&a));
        Vec::from_iter(is_message.then(|| Decoded { coefficients: symbols, errors: Vec::new() }))
    }

    /// The same for a valid word, and a radius that is in reach.
    fn list(
        &self,
        word: &[Option<S>],
        received: &Received<'_, S>,
        radius: usize,
    ) -> Result<Vec<Decoded<S>>, Error> {
        let mut list: Vec<Decoded<S>> = Vec::new();
        for coefficients in self.control.watch(|| self.candidates(received, radius))? {
            let mut errors = Vec::new();
            for (place, right) in self.encode(&coefficients)?.iter().enumerate() {
                if word[place].as_ref().is_some_and(|symbol| symbol != right) {
                    errors.push(place);
                }
            }
            if errors.len() <= radius {
                let nearer = list.partition_point(|other| is_nearer(&other.errors, &errors));
                list.insert(nearer, Decoded { coefficients, errors });
            }
        }
        Ok(list)
    }

    /// Distinct messages, among which are all those within a radius that is in reach.
    fn candidates(&self, received: &Received<'_, S>, radius: usize) -> Result<Vec<Vec<S>>, Error> {
        let mut messages = Vec::new();
        if self.dimension == 1 {
            for place in frequent(&classes(received.symbols), radius) {
                messages.push(received.symbols[place..=place].to_vec());
            }
        } else if !S::Field::IS_RATIONAL {
            messages = received.candidates(self.dimension, radius)?;
        } else if let Some(message) = received.message(self.dimension, radius)? {
            messages.push(message);
        }
        Ok(messages)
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

/// Whether a message with some errors comes before one with others.
fn is_nearer(errors: &[usize], others: &[usize]) -> bool {
    (errors.len(), errors) <= (others.len(), others)
}

/// The first place of each class that fills all but so many places.
fn frequent(classes: &[u32], missing: usize) -> Vec<usize> {
    let mut counts: Vec<(usize, usize)> = Vec::new();
    for (place, &class) in classes.iter().enumerate() {
        match counts.get_mut(class as usize) {
            Some((_, count)) => *count += 1,
            None => counts.push((place, 1)),
        }
    }
    let frequent = counts.into_iter().filter(|(_, count)| count + missing >= classes.len());
    frequent.map(|(place, _)| place).collect()
}
