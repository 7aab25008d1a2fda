//! Codes. A word or a message is an array of one row, and erasures are a list of places.

use std::fmt::{self, Debug};
use std::sync::Arc;

use lexgame::codes;
use lexgame::prelude::Term;
use lexgame_formats::{Error, Result};

use super::changes::repeated;
use super::setting::Setting;
use super::store::Store;
use super::{Array, Formula, polynomial};
use crate::erased::{AnyCode, AnyDecoder, Scalars};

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

/// A code with its space.
struct Kept<C: ?Sized> {
    setting: Arc<Setting>,
    code: Box<C>,
}

pub(super) fn evaluation_code(
    store: &Store,
    degree: Option<u64>,
    formulas: &[Formula],
) -> Result<Arc<dyn Code>> {
    store.need_simple("codes")?;
    let setting = store.setting.clone();
    let functions: Result<Vec<_>> =
        formulas.iter().map(|formula| polynomial::function(&setting, formula)).collect();
    Ok(Arc::new(Kept { code: store.ideal.code(degree, &functions?)?, setting }))
}

pub(super) fn reed_solomon(
    setting: &Arc<Setting>,
    points: &Array,
    dimension: usize,
) -> Result<Arc<dyn Decoder>> {
    let code = setting.erased().reed_solomon(setting.row(points)?, dimension, &setting.control);
    let code = code.map_err(|error| match error {
        codes::Error::RepeatedPoint { earlier, later } => repeated(earlier, later),
        other => other.into(),
    })?;
    Ok(Arc::new(Kept { setting: setting.clone(), code }))
}

impl<C: ?Sized> Kept<C> {
    fn word(&self, word: &Array, erasures: &[usize]) -> Result<Scalars> {
        let word = self.setting.row(word)?;
        if erasures.iter().any(|&place| place >= word.columns()) {
            return Err(Error::data("an erasure is beyond the word"));
        }
        Ok(word)
    }
}

impl<C: ?Sized> Debug for Kept<C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Code").field("ring", &self.setting.ring).finish_non_exhaustive()
    }
}

impl Code for Kept<dyn AnyCode> {
    fn terms(&self) -> &[Term] {
        self.code.terms()
    }

    fn footprint_bound(&self) -> usize {
        self.code.footprint_bound()
    }

    fn order_bound(&self) -> Result<Option<usize>> {
        Ok(self.code.order_bound()?)
    }

    fn generator(&self) -> Result<Array> {
        self.setting.array(&self.code.generator())
    }

    fn parity_check(&self) -> Result<Array> {
        self.setting.array(&self.code.parity_check())
    }

    fn encode(&self, message: &Array) -> Result<Array> {
        self.setting.array(&self.code.encode(&self.setting.row(message)?)?)
    }

    fn recover(&self, word: &Array, erasures: &[usize]) -> Result<Array> {
        self.setting.array(&self.code.recover(&self.word(word, erasures)?, erasures)?)
    }
}

impl Decoder for Kept<dyn AnyDecoder> {
    fn encode(&self, message: &Array) -> Result<Array> {
        self.setting.array(&self.code.encode(&self.setting.row(message)?)?)
    }

    fn radii(&self, erasures: usize) -> Result<[usize; 2]> {
        Ok([self.code.unique_radius(erasures)?, self.code.list_radius(erasures)?])
    }

    fn decode(
        &self,
        word: &Array,
        erasures: &[usize],
        radius: usize,
    ) -> Result<Vec<(Array, Vec<usize>)>> {
        let list = self.code.decode(&self.word(word, erasures)?, erasures, radius)?;
        list.into_iter()
            .map(|(message, errors)| Ok((self.setting.array(&message)?, errors)))
            .collect()
    }
}
