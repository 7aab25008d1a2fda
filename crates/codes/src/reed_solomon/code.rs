//! The code, and the way between its messages and its codewords.
//!
//! A codeword is `(uᵢ·f(aᵢ))`, for a polynomial f of degree below k. Its message is the coefficients of f,
//! or in a systematic code k of its own symbols.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::ops::Range;

use lexgame_field::{Arithmetic, Matrix, MatrixRef, Scalar};
use lexgame_job::{Control, times};
use lexgame_poly::univariate::{
    Coset, Interpolator, add_values, classes, multiply_by_powers, powers,
};
use once_cell::race::OnceBox;

use super::radius::{self, Parameters};
use super::syndromes::Syndromes;
use crate::Error;
use crate::error::{check_distinct, check_symbols};
use crate::words::{one_row, padded, product};

/// A code keeps no matrix of more bytes. Beyond it, the softly linear methods are as fast.
const LARGEST_TABLE: usize = 1 << 23;

/// The values at some distinct points of the polynomials of degree below a dimension.
///
/// Shamir's shares are such a word, with the secret as the constant of the message. What one word
/// makes a code work out, it keeps for the next.
#[derive(Clone, Debug)]
pub struct ReedSolomon<S: Scalar> {
    pub(super) field: S::Field,
    pub(super) points: Vec<S>,
    /// The same points, if they are most of a coset of roots of unity.
    pub(super) coset: Option<Coset<S>>,
    pub(super) dimension: usize,
    pub(super) control: Control,
    /// The uᵢ and their inverses, unless they are all 1.
    multipliers: Option<[Vec<S>; 2]>,
    /// In a systematic code, the place where the message starts.
    message_start: Option<usize>,
    tables: Tables<S>,
}

#[derive(Clone, Debug)]
struct Tables<S> {
    syndromes: OnceBox<Syndromes<S>>,
    /// That of the information places.
    interpolator: OnceBox<Interpolator<S>>,
    /// The same as a matrix, which takes in the multipliers.
    reading: OnceBox<Matrix<S>>,
}

impl<S> Tables<S> {
    fn new() -> Self {
        Self { syndromes: OnceBox::new(), interpolator: OnceBox::new(), reading: OnceBox::new() }
    }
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

    /// The code over any field. A message is the coefficients of a polynomial, the constant first.
    ///
    /// # Errors
    /// A point is repeated or over another field, or the dimension is 0 or above the length.
    pub fn over(field: S::Field, points: Vec<S>, dimension: usize) -> Result<Self, Error> {
        field.vet(&points).map_err(lexgame_ideal::Error::from)?;
        check_distinct(&classes(&points))?;
        let code = Self {
            coset: Coset::find(&field, &points),
            field,
            points,
            dimension,
            control: Control::default(),
            multipliers: None,
            message_start: None,
            tables: Tables::new(),
        };
        code.symbols(0).map(|_| code)
    }

    /// The code as QR symbols and DVB send it, or CCSDS once out of its dual basis. It may be shortened.
    ///
    /// A word is a polynomial with its *highest* coefficient first, and vanishes at n − k consecutive
    /// powers of the root, from the power `first_root` on. Its message is its first k symbols.
    ///
    /// # Errors
    /// The root has an order below the length or is over another field, or the dimension is 0 or above
    /// the length.
    pub fn cyclic(
        field: S::Field,
        length: usize,
        dimension: usize,
        root: S,
        first_root: u64,
    ) -> Result<Self, Error> {
        field.vet(core::slice::from_ref(&root)).map_err(lexgame_ideal::Error::from)?;
        let points = distinct_powers(&field, &root, length)?;
        let code = Self::over(field, points, dimension)?;

        // The checks are to be `Σ wᵢ·aᵢᴮ·aᵢʲ`, so `uᵢ = 1/(aᵢᴮ·∏(aᵢ − aⱼ))`.
        let mut multipliers = code.weights();
        let mut inverses = code.points.clone();
        code.field.batch_inverse(&mut inverses);
        multiply_by_powers(&code.field, &mut multipliers, &inverses, first_root);
        Self { message_start: Some(0), ..code }.with_multipliers(multipliers)
    }

    /// The code whose codewords are these, each symbol times the multiplier of its place.
    ///
    /// BCH codes, Goppa codes and all other alternant codes lie inside such codes.
    ///
    /// # Errors
    /// There is not one scalar of this field for each place, or one is 0.
    pub fn with_multipliers(self, mut multipliers: Vec<S>) -> Result<Self, Error> {
        check_symbols(&self.field, [self.length(), multipliers.len()], &multipliers)?;
        if let Some(place) = multipliers.iter().position(|u| self.field.is_zero(u)) {
            return Err(Error::ZeroMultiplier { place });
        }
        if let Some([earlier, _]) = &self.multipliers {
            self.field.multiply_entries(&mut multipliers, earlier);
        }

        let mut inverses = multipliers.clone();
        self.field.batch_inverse(&mut inverses);
        Ok(Self { multipliers: Some([multipliers, inverses]), tables: Tables::new(), ..self })
    }

    /// The code whose codewords are these, backwards.
    ///
    /// A cyclic code then has the constant first, as in GAP and Sage, and its message last.
    #[must_use]
    pub fn reversed(mut self) -> Self {
        self.points.reverse();
        for scales in self.multipliers.iter_mut().flatten() {
            scales.reverse();
        }
        Self {
            coset: Coset::find(&self.field, &self.points),
            message_start: self.message_start.map(|start| self.redundancy() - start),
            tables: Tables::new(),
            ..self
        }
    }

    /// Puts encoding and decoding under a control.
    #[must_use]
    pub fn with_control(self, control: Control) -> Self {
        Self { control, ..self }
    }

    /// The number of points.
    pub fn length(&self) -> usize {
        self.points.len()
    }

    /// The number of symbols of a message.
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
            if Parameters::reaching(symbols, self.dimension, middle).is_some() {
                reached = middle;
            } else {
                beyond = middle;
            }
        }
        Ok(reached)
    }

    /// The codeword of a message, in softly linear time. A message that is the coefficients of a
    /// polynomial may leave out zeros at its end.
    ///
    /// # Errors
    /// The message does not fit the dimension, or is over another field.
    pub fn encode(&self, message: &[S]) -> Result<Vec<S>, Error> {
        let message = match self.message_start {
            None => padded(&self.field, message, self.dimension),
            Some(_) => message.into(),
        };
        Ok(self.encode_many(one_row(&message))?.into_entries())
    }

    /// The codeword of each row.
    ///
    /// # Errors
    /// Those of [`encode`](Self::encode), or the job is halted.
    pub fn encode_many(&self, messages: MatrixRef<'_, S>) -> Result<Matrix<S>, Error> {
        /// The messages and the codewords, each by rows and by columns.
        const COPIES: usize = 4;

        for message in messages.iter() {
            check_symbols(&self.field, [self.dimension, message.len()], message)?;
        }
        self.control.admit_copies::<S>(COPIES, messages.rows().saturating_sub(1), self.length())?;

        self.control.watch(|| {
            Ok(match (self.message_start, self.message_start.and_then(|_| self.syndromes())) {
                (None, _) => self.evaluate(messages),
                (Some(_), Some(syndromes)) => self.fill_in_checks(syndromes, messages),
                (Some(_), None) => self.evaluate(self.interpolate(messages).view()),
            })
        })
    }

    /// The checks of a systematic code are what decoding finds if they are erased.
    fn fill_in_checks(&self, syndromes: &Syndromes<S>, messages: MatrixRef<'_, S>) -> Matrix<S> {
        /// So many words stay in the cache.
        const BLOCK: usize = 64;

        let (length, information) = (self.length(), self.information());
        let erasures = Vec::from_iter((0..length).filter(|place| !information.contains(place)));
        let mut codewords = Vec::with_capacity(messages.rows() * length);
        for start in (0..messages.rows()).step_by(BLOCK) {
            let count = BLOCK.min(messages.rows() - start);
            let mut words = Matrix::filled(self.field.zero(), count, length);
            for i in 0..count {
                words[i][information.clone()].clone_from_slice(messages.row(start + i));
            }
            syndromes.correct(&self.field, &mut words, &erasures, 0);
            codewords.append(&mut words.into_entries());
        }
        Matrix::new(codewords, messages.rows(), length)
    }

    /// The codeword of the polynomial in each row.
    pub(super) fn evaluate(&self, polynomials: MatrixRef<'_, S>) -> Matrix<S> {
        let (field, length) = (&self.field, self.length());
        let mut codewords = match &self.coset {
            Some(coset) if polynomials.rows() == 1 => {
                Matrix::new(coset.evaluate(field, polynomials.row(0)), 1, length)
            }
            _ => {
                let mut columns = Matrix::filled(field.zero(), length, polynomials.rows());
                add_values(
                    field,
                    columns.view_mut(),
                    &self.points,
                    0,
                    polynomials.transpose().view(),
                );
                columns.transpose()
            }
        };
        if let Some([multipliers, _]) = &self.multipliers {
            for codeword in codewords.view_mut().into_rows() {
                field.multiply_entries(codeword, multipliers);
            }
        }
        codewords
    }

    /// The message of each codeword. Their polynomials may be known.
    pub(super) fn read(&self, codewords: &Matrix<S>, polynomials: Option<Matrix<S>>) -> Matrix<S> {
        let symbols = codewords.view().block(0..codewords.rows(), self.information());
        match (self.message_start, polynomials) {
            (Some(_), _) => symbols.into(),
            (None, Some(polynomials)) => polynomials,
            (None, None)
                if times([self.dimension, self.dimension, size_of::<S>()]) > LARGEST_TABLE =>
            {
                self.interpolate(symbols)
            }
            (None, None) => product(&self.field, symbols, self.reading().view()),
        }
    }

    /// The polynomial of each row of symbols at the information places.
    fn interpolate(&self, symbols: MatrixRef<'_, S>) -> Matrix<S> {
        let (field, information) = (&self.field, self.information());
        let mut columns = symbols.transpose();
        if let Some([_, inverses]) = &self.multipliers {
            for (row, inverse) in columns.view_mut().into_rows().zip(&inverses[information.clone()])
            {
                field.scale(row, inverse);
            }
        }

        let prepare = || Box::new(interpolator(field, self.points[information].to_vec()));
        self.tables.interpolator.get_or_init(prepare).interpolate(field, columns.view_mut());
        columns.transpose()
    }

    fn reading(&self) -> &Matrix<S> {
        self.tables.reading.get_or_init(|| {
            let mut units = Matrix::filled(self.field.zero(), self.dimension, self.dimension);
            for i in 0..self.dimension {
                units[i][i] = self.field.one();
            }
            Box::new(self.interpolate(units.view()))
        })
    }

    /// The tables for short words, unless they would not pay or not fit.
    pub(super) fn syndromes(&self) -> Option<&Syndromes<S>> {
        /// Beyond so many checks, the quadratic search for the locator is the slower.
        const MOST_CHECKS: usize = 512;

        let bytes = times([self.length(), self.redundancy() + 1, size_of::<S>()]);
        let pays =
            !S::Field::IS_RATIONAL && self.redundancy() <= MOST_CHECKS && bytes <= LARGEST_TABLE;
        if !pays
            || self
                .control
                .admit::<u8>(3, bytes + LARGEST_TABLE.min(bytes * self.length()))
                .is_err()
        {
            return self.tables.syndromes.get();
        }
        Some(self.tables.syndromes.get_or_init(|| {
            let scales = self.without_multipliers(self.weights());
            Box::new(Syndromes::new(&self.field, &self.points, &scales, self.redundancy()))
        }))
    }

    /// Divides each symbol of a word by its multiplier.
    pub(super) fn without_multipliers(&self, mut word: Vec<S>) -> Vec<S> {
        if let Some([_, inverses]) = &self.multipliers {
            self.field.multiply_entries(&mut word, inverses);
        }
        word
    }

    /// Each `1/∏(aᵢ − aⱼ)`.
    fn weights(&self) -> Vec<S> {
        interpolator(&self.field, self.points.clone()).weights().to_vec()
    }

    /// The places from which a message is read.
    fn information(&self) -> Range<usize> {
        let start = self.message_start.unwrap_or(0);
        start..start + self.dimension
    }

    fn redundancy(&self) -> usize {
        self.length() - self.dimension
    }

    /// The number of symbols beside so many erasures, if they are enough.
    pub(super) fn symbols(&self, erasures: usize) -> Result<usize, Error> {
        let (dimension, symbols) = (self.dimension, self.length().saturating_sub(erasures));
        if (1..=symbols).contains(&dimension) {
            Ok(symbols)
        } else {
            Err(Error::Dimension { dimension, symbols })
        }
    }
}

pub(super) fn interpolator<S: Scalar>(field: &S::Field, points: Vec<S>) -> Interpolator<S> {
    Interpolator::new(field, points).expect("the points are distinct")
}

/// So many powers of a root, from the highest down to 1.
fn distinct_powers<S: Scalar>(field: &S::Field, root: &S, length: usize) -> Result<Vec<S>, Error> {
    /// The points, and the levels of their subproduct tree.
    const COPIES: usize = 64;

    if field.is_zero(root) {
        return Err(Error::ShortRoot { powers: 0, length });
    }

    // A length that is absurd shows a short root, or fails to fit, before it takes the memory.
    let mut power = root.clone();
    for order in 1..length.min(1 << 24) {
        if power == field.one() {
            return Err(Error::ShortRoot { powers: order, length });
        }
        power = field.mul(&power, root);
    }
    Control::default().admit_copies::<S>(COPIES, length, 1)?;

    let mut points = powers(field, field.one(), root, length.max(1));
    points.truncate(length);
    points.reverse();
    Ok(points)
}
