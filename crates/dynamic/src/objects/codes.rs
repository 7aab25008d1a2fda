//! Codes. A word or a message is an array of one row, and erasures are a list of places.

use std::fmt::Debug;
use std::sync::Arc;

use lexgame::codes::{self, ReedSolomon};
use lexgame::prelude::{Arithmetic, EvaluationCode, PointIdeal, Term};
use lexgame_formats::{Error, Result};

use super::changes::repeated;
use super::space::Over;
use super::store::Store;
use super::{Array, Formula};

/// An evaluation code.
pub trait Code: Debug + Send + Sync {
    /// The leads of the polynomials whose values are the generator's rows.
    fn terms(&self) -> &[Term];

    /// The footprint bound.
    fn footprint_bound(&self) -> usize;

    /// The order bound, unless it would take too long.
    fn order_bound(&self) -> Result<Option<usize>>;

    /// The generator matrix.
    fn generator(&self) -> Result<Array>;

    /// A parity-check matrix.
    fn parity_check(&self) -> Result<Array>;

    /// The codeword of a message.
    fn encode(&self, message: &Array) -> Result<Array>;

    /// The message of the codeword that agrees with a word outside its erasures.
    fn recover(&self, word: &Array, erasures: &[usize]) -> Result<Array>;
}

/// A Reed–Solomon code.
pub trait Decoder: Debug + Send + Sync {
    /// The codeword of a message.
    fn encode(&self, message: &Array) -> Result<Array>;

    /// The unique and the largest radius, beside so many erasures.
    fn radii(&self, erasures: usize) -> Result<[usize; 2]>;

    /// The messages within a radius, the nearest first, each with the places of its errors.
    fn decode(
        &self,
        word: &Array,
        erasures: &[usize],
        radius: usize,
    ) -> Result<Vec<(Array, Vec<usize>)>>;
}

impl<K: Arithmetic> Store<K> {
    pub(super) fn code(
        &self,
        degree: Option<u64>,
        polynomials: &[Formula],
    ) -> Result<Arc<dyn Code>> {
        self.need_simple("codes")?;
        let over = &self.over;
        let mut ideal = PointIdeal::over(over.field.clone(), over.variables())
            .with_control(over.space.control.clone());
        ideal.insert_all(self.set.trie().points())?;

        let polynomials = polynomials.iter().map(|f| over.read(f)).collect::<Result<Vec<_>>>()?;
        let code = match degree {
            Some(degree) => EvaluationCode::up_to_degree(&ideal, over.order(), degree),
            None => EvaluationCode::from_polynomials(&ideal, over.order(), &polynomials),
        }?;
        Ok(Arc::new((over.clone(), code)))
    }
}

impl<K: Arithmetic> Over<K> {
    pub(super) fn reed_solomon(
        &self,
        points: &Array,
        dimension: usize,
    ) -> Result<Arc<dyn Decoder>> {
        let code = ReedSolomon::over(self.field.clone(), self.scalars(points)?, dimension);
        let code = code.map_err(|error| match error {
            codes::Error::RepeatedPoint { earlier, later } => repeated(earlier, later),
            other => other.into(),
        })?;
        Ok(Arc::new((self.clone(), code.with_control(self.space.control.clone()))))
    }

    fn word(&self, word: &Array, erasures: &[usize]) -> Result<Vec<Option<K::Scalar>>> {
        let mut word = Vec::from_iter(self.scalars(word)?.into_iter().map(Some));
        for &place in erasures {
            *word.get_mut(place).ok_or(Error::data("an erasure is beyond the word"))? = None;
        }
        Ok(word)
    }
}

impl<K: Arithmetic> Code for (Over<K>, EvaluationCode<K::Scalar>) {
    fn terms(&self) -> &[Term] {
        self.1.terms()
    }

    fn footprint_bound(&self) -> usize {
        self.1.distance_bound()
    }

    fn order_bound(&self) -> Result<Option<usize>> {
        Ok(self.1.order_bound()?)
    }

    fn generator(&self) -> Result<Array> {
        self.0.array(self.1.generator())
    }

    fn parity_check(&self) -> Result<Array> {
        self.0.array(self.1.parity_check())
    }

    fn encode(&self, message: &Array) -> Result<Array> {
        let (over, code) = self;
        over.row(code.encode(&over.scalars(message)?)?)
    }

    fn recover(&self, word: &Array, erasures: &[usize]) -> Result<Array> {
        let (over, code) = self;
        over.row(code.recover(&over.word(word, erasures)?)?)
    }
}

impl<K: Arithmetic> Decoder for (Over<K>, ReedSolomon<K::Scalar>) {
    fn encode(&self, message: &Array) -> Result<Array> {
        let (over, code) = self;
        over.row(code.encode(&over.scalars(message)?)?)
    }

    fn radii(&self, erasures: usize) -> Result<[usize; 2]> {
        Ok([self.1.unique_radius(erasures)?, self.1.list_radius(erasures)?])
    }

    fn decode(
        &self,
        word: &Array,
        erasures: &[usize],
        radius: usize,
    ) -> Result<Vec<(Array, Vec<usize>)>> {
        let (over, code) = self;
        let word = over.word(word, erasures)?;
        let list = code.decode(&word, radius)?.into_iter();
        list.map(|message| Ok((over.row(message.coefficients)?, message.errors))).collect()
    }
}
