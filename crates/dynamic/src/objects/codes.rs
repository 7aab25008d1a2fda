//! Codes. A word or a message is an array of one row, and erasures are a list of places.

use std::fmt::{self, Debug};
use std::sync::Arc;

use lexgame::codes;
use lexgame::prelude::Term;
use lexgame_formats::{Error, Result};

use super::changes::repeated;
use super::setting::Setting;
use super::store::Ideal;
use super::{Array, Formula, Polynomial, polynomial};
use crate::erased::{AnyCode, AnyCoder, AnyDecoder, Scalars, Span};
use crate::job::Cyclic;

/// A message, the places of its errors, and whether the word had a symbol to spare.
pub type Decoded = (Array, Vec<usize>, bool);

/// What both kinds of code do.
pub struct Coder {
    setting: Arc<Setting>,
    code: Arc<dyn AnyCoder>,
}

impl Coder {
    /// The generator matrix.
    pub fn generator(&self) -> Result<Array> {
        self.setting.array(&self.code.generator()?)
    }

    /// A parity-check matrix.
    pub fn parity_check(&self) -> Result<Array> {
        self.setting.array(&self.code.parity_check()?)
    }

    /// The first information set, and the generator that is the identity there.
    pub fn systematic(&self) -> Result<(Vec<usize>, Array)> {
        let (places, generator) = self.code.systematic()?;
        Ok((places, self.setting.array(&generator)?))
    }

    /// The codeword of a message.
    pub fn encode(&self, message: &Array) -> Result<Array> {
        self.setting.array(&self.code.encode(&self.setting.row(message)?)?)
    }

    /// The message of the codeword that agrees with a word outside its erasures.
    pub fn recover(&self, word: &Array, erasures: &[usize]) -> Result<Array> {
        let word = checked_word(&self.setting, word, erasures)?;
        self.setting.array(&self.code.recover(&word, erasures)?)
    }

    /// Whether a word is a codeword.
    pub fn contains(&self, word: &Array) -> Result<bool> {
        Ok(self.code.contains(&self.setting.row(word)?)?)
    }

    /// The codeword of each row.
    pub fn encode_many(&self, messages: &Array) -> Result<Array> {
        let messages = self.setting.row(messages)?.reshaped(messages.shape());
        self.setting.short_array(&self.code.encode_many(&messages)?)
    }

    /// The message of each row, and the number of its errors if it has one.
    ///
    /// There is a list of erasures for each row, one for them all, or none.
    pub fn decode_many(
        &self,
        words: &Array,
        erasures: &[Vec<usize>],
    ) -> Result<(Array, Vec<Option<usize>>)> {
        let words = self.setting.row(words)?.reshaped(words.shape());
        let (messages, errors) = self.code.decode_many(&words, erasures)?;
        Ok((self.setting.short_array(&messages)?, errors))
    }
}

/// An evaluation code.
pub struct Code {
    setting: Arc<Setting>,
    code: Arc<dyn AnyCode>,
}

impl Code {
    /// The calls that it shares with the other kind.
    pub fn coder(&self) -> Coder {
        Coder { setting: self.setting.clone(), code: self.code.clone() }
    }

    /// The code of the words that are orthogonal to these.
    pub fn dual(&self) -> Result<Arc<Self>> {
        Ok(Arc::new(Self { setting: self.setting.clone(), code: self.code.dual()?.into() }))
    }

    /// The leads of the reduced normal forms of its polynomials.
    pub fn terms(&self) -> &[Term] {
        self.code.terms()
    }

    /// The footprint bound.
    pub fn footprint_bound(&self) -> usize {
        self.code.footprint_bound()
    }

    /// The order bound, unless it would take too long.
    pub fn order_bound(&self) -> Result<Option<usize>> {
        Ok(self.code.order_bound()?)
    }

    /// The polynomials whose values are the generator's rows.
    pub fn basis(&self) -> Result<Vec<Arc<Polynomial>>> {
        Ok(self.code.basis().into_iter().map(|f| polynomial::known(&self.setting, f)).collect())
    }

    /// What to say if some of the given polynomials are left out.
    pub fn note(&self) -> Option<String> {
        self.code.note_on_basis()
    }

    /// The same code on the reduced echelon form of its normal forms.
    pub fn reduced(&self) -> Result<Arc<Code>> {
        Ok(Arc::new(Self { setting: self.setting.clone(), code: self.code.reduced()?.into() }))
    }

    /// The most errors that are decoded beside these erasures.
    pub fn unique_radius(&self, erasures: &[usize]) -> Result<usize> {
        Ok(self.code.erasing(erasures)?.radius()?)
    }

    /// The message within that radius, with the places of its errors.
    pub fn decode(&self, word: &Array, erasures: &[usize]) -> Result<Option<Decoded>> {
        let Some(found) = self.code.erasing(erasures)?.decode(&self.setting.row(word)?)? else {
            return Ok(None);
        };
        Ok(Some((self.setting.array(&found.message)?, found.errors, found.checked)))
    }
}

/// A Reed–Solomon code.
pub struct Decoder {
    setting: Arc<Setting>,
    code: Arc<dyn AnyDecoder>,
}

impl Decoder {
    /// The calls that it shares with the other kind.
    pub fn coder(&self) -> Coder {
        Coder { setting: self.setting.clone(), code: self.code.clone() }
    }

    /// The code of the words that are orthogonal to these.
    pub fn dual(&self) -> Result<Arc<Self>> {
        Ok(Arc::new(Self { setting: self.setting.clone(), code: self.code.dual()?.into() }))
    }

    /// The unique and the largest radius, beside so many erasures.
    pub fn radii(&self, erasures: usize) -> Result<[usize; 2]> {
        Ok([self.code.unique_radius(erasures)?, self.code.list_radius(erasures)?])
    }

    /// The messages within a radius, the nearest first, each with the places of its errors.
    pub fn decode(&self, word: &Array, erasures: &[usize], radius: usize) -> Result<Vec<Decoded>> {
        let list =
            self.code.decode(&checked_word(&self.setting, word, erasures)?, erasures, radius)?;
        list.into_iter()
            .map(|found| Ok((self.setting.array(&found.message)?, found.errors, found.checked)))
            .collect()
    }

    /// What to say if a list may take seconds.
    pub fn note_on_cost(&self, erasures: usize, radius: usize) -> Option<String> {
        self.code.note_on_cost(erasures, radius)
    }

    /// About how many products of scalars a list may take.
    pub fn list_cost(&self, erasures: usize, radius: usize) -> Result<u64> {
        Ok(self.code.list_cost(erasures, radius)?)
    }
}

pub(super) fn evaluation_code(
    store: &Ideal,
    degree: Option<u64>,
    formulas: &[Formula],
    as_given: bool,
) -> Result<Arc<Code>> {
    store.need_simple("codes")?;
    let setting = store.setting.clone();
    let formulas = formulas.iter();
    let span = match (degree, as_given) {
        (Some(degree), _) => Span::Degree(degree),
        (None, true) => {
            Span::AsGiven(formulas.map(|f| polynomial::sparse(&setting, f)).collect::<Result<_>>()?)
        }
        (None, false) => Span::Functions(
            formulas.map(|f| polynomial::function(&setting, f)).collect::<Result<_>>()?,
        ),
    };
    Ok(Arc::new(Code { code: store.ideal.code(&span)?.into(), setting }))
}

pub(super) fn reed_solomon(
    setting: &Arc<Setting>,
    points: &Array,
    multipliers: Option<&Array>,
    dimension: usize,
) -> Result<Arc<Decoder>> {
    let points = setting.row(points)?;
    let multipliers = multipliers.map(|array| setting.row(array)).transpose()?;
    let code =
        setting.erased().reed_solomon(&points, multipliers.as_ref(), dimension, &setting.control);
    let code = code.map_err(|error| match error {
        codes::Error::RepeatedPoint { earlier, later } => repeated(earlier, later),
        codes::Error::ZeroMultiplier { place } => {
            Error::data(format_args!("multiplier {place} is 0, counting from 0"))
        }
        other => other.into(),
    })?;
    Ok(Arc::new(Decoder { setting: setting.clone(), code: code.into() }))
}

pub(super) fn cyclic(
    setting: &Arc<Setting>,
    shape: [usize; 2],
    cyclic: &Cyclic,
) -> Result<Arc<Decoder>> {
    let code = cyclic.code(&setting.field, shape, &setting.control)?;
    Ok(Arc::new(Decoder { setting: setting.clone(), code: code.into() }))
}

fn checked_word(setting: &Setting, word: &Array, erasures: &[usize]) -> Result<Scalars> {
    let word = setting.row(word)?;
    if erasures.iter().any(|&place| place >= word.columns()) {
        return Err(codes::Error::ErasureOutside.into());
    }
    Ok(word)
}

impl Debug for Coder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Coder").field("ring", &self.setting.ring).finish_non_exhaustive()
    }
}

impl Debug for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Code").field("ring", &self.setting.ring).finish_non_exhaustive()
    }
}

impl Debug for Decoder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Decoder").field("ring", &self.setting.ring).finish_non_exhaustive()
    }
}
