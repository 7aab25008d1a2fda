//! The code, and the ways to name one.
//!
//! A codeword is `(uᵢ·f(aᵢ))`, for a polynomial f of degree below k. Its message is the coefficients of f,
//! or in a systematic code k of its own symbols.

use alloc::sync::Arc;
use alloc::vec::Vec;
use core::ops::Range;

use lexgame_field::{Arithmetic, Matrix, MatrixMut, Scalar, pick, scale_rows};
use lexgame_job::Control;
use lexgame_poly::univariate::{Line, LineTransfer, multiply_by_powers, powers};
use once_cell::race::OnceBox;

use super::parameters::{self};
use super::syndromes::Syndromes;
use crate::Error;
use crate::error::check_symbols;

/// The values at some distinct points of the polynomials of degree below a dimension.
///
/// Shamir's shares are such a word, with the secret as the constant of the message. What one word
/// makes a code work out, it keeps for the next.
#[derive(Clone, Debug)]
pub struct ReedSolomon<S: Scalar> {
    pub(super) field: S::Field,
    pub(super) line: Line<S>,
    pub(super) dimension: usize,
    pub(super) control: Control,
    /// The uᵢ and their inverses, unless they are all 1.
    pub(super) multipliers: Option<[Vec<S>; 2]>,
    /// In a systematic code, the place where the message starts.
    pub(super) message_start: Option<usize>,
    pub(super) tables: Tables<S>,
}

#[derive(Clone, Debug)]
pub(super) struct Tables<S: Scalar> {
    pub(super) syndromes: OnceBox<Syndromes<S>>,
    /// The information places, and the transfer from those to all the places.
    pub(super) transfer: OnceBox<Arc<LineTransfer<S>>>,
    /// Interpolation there as a matrix, which takes in the multipliers.
    pub(super) reading: OnceBox<Matrix<S>>,
}

impl<S: Scalar> Tables<S> {
    fn new() -> Self {
        Self { syndromes: OnceBox::new(), transfer: OnceBox::new(), reading: OnceBox::new() }
    }
}

impl<S: Scalar> ReedSolomon<S> {
    /// The highest multiplicity that list decoding uses.
    pub const MAX_MULTIPLICITY: u32 = parameters::MAX_MULTIPLICITY;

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
        let line = Line::new(&field, points)
            .map_err(|[earlier, later]| Error::RepeatedPoint { earlier, later })?;
        Self::on_line(field, line, dimension)
    }

    pub(super) fn on_line(field: S::Field, line: Line<S>, dimension: usize) -> Result<Self, Error> {
        let code = Self {
            field,
            line,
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
        let mut inverses = code.points().to_vec();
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
        for scales in self.multipliers.iter_mut().flatten() {
            scales.reverse();
        }
        Self {
            line: Line::of_distinct(self.points().iter().rev().cloned().collect()),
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
        self.points().len()
    }

    /// The number of symbols of a message.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The same code, whose messages are its symbols from a place on.
    pub(super) fn with_message_at(&self, start: usize) -> Self {
        Self { message_start: Some(start), tables: Tables::new(), ..self.clone() }
    }

    pub(crate) fn field(&self) -> &S::Field {
        &self.field
    }

    pub(crate) fn control(&self) -> &Control {
        &self.control
    }

    /// Divides each row of a table by the multiplier of its place.
    pub(crate) fn divide_rows(&self, table: MatrixMut<'_, S>, places: &[usize]) {
        if let Some([_, inverses]) = &self.multipliers {
            scale_rows(&self.field, table, &pick(inverses, places));
        }
    }

    pub(crate) fn points(&self) -> &[S] {
        self.line.nodes()
    }

    /// Divides each symbol of a word by its multiplier.
    pub(super) fn without_multipliers(&self, mut word: Vec<S>) -> Vec<S> {
        if let Some([_, inverses]) = &self.multipliers {
            self.field.multiply_entries(&mut word, inverses);
        }
        word
    }

    /// Each `1/∏(aᵢ − aⱼ)`.
    pub(super) fn weights(&self) -> Vec<S> {
        self.line.interpolator(&self.field).weights().to_vec()
    }

    /// The places from which a message is read.
    pub(super) fn information(&self) -> Range<usize> {
        let start = self.message_start.unwrap_or(0);
        start..start + self.dimension
    }

    pub(super) fn redundancy(&self) -> usize {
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
