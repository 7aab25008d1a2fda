//! Codes. A word or a message is an array of one row, and erasures are a list of places.

use std::any::Any;
use std::fmt::{self, Debug};
use std::sync::Arc;

use lexgame::codes;
use lexgame::prelude::Term;
use lexgame_formats::{Error, Result};

use super::changes::repeated;
use super::setting::{Setting, own};
use super::store::Store;
use super::{Array, Formula, Polynomial, polynomial};
use crate::erased::{AnyCode, AnyCoder, AnyDecoder, Scalars, Span};
use crate::job::Cyclic;

/// A message, the places of its errors, and whether the word had a symbol to spare.
pub type Decoded = (Array, Vec<usize>, bool);

/// An evaluation code.
pub trait Code: Debug + Send + Sync {
    /// The leads of the reduced normal forms of its polynomials.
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

    /// The way to the further calls that a [`Space`](super::Space)'s own objects have.
    fn as_any(&self) -> Option<&dyn Any> {
        None
    }
}

impl dyn Code {
    /// The polynomials whose values are the generator's rows.
    pub fn basis(&self) -> Result<Vec<Arc<dyn Polynomial>>> {
        let Kept::<dyn AnyCode> { setting, code } = own(self.as_any())?;
        Ok(code.basis().into_iter().map(|f| polynomial::known(setting, f)).collect())
    }

    /// What to say if some of the given polynomials are left out.
    pub fn note(&self) -> Result<Option<String>> {
        let Kept::<dyn AnyCode> { code, .. } = own(self.as_any())?;
        Ok(code.note_on_basis())
    }

    /// The same code on the reduced echelon form of its normal forms.
    pub fn reduced(&self) -> Result<Arc<dyn Code>> {
        let Kept::<dyn AnyCode> { setting, code } = own(self.as_any())?;
        Ok(Arc::new(Kept { setting: setting.clone(), code: code.reduced()? }))
    }

    /// The first information set, and the generator that is the identity there.
    pub fn systematic(&self) -> Result<(Vec<usize>, Array)> {
        let Kept::<dyn AnyCode> { setting, code } = own(self.as_any())?;
        let (places, generator) = code.systematic()?;
        Ok((places, setting.array(&generator)?))
    }

    /// Whether a word is a codeword.
    pub fn contains(&self, word: &Array) -> Result<bool> {
        let Kept::<dyn AnyCode> { setting, code } = own(self.as_any())?;
        Ok(code.contains(&setting.row(word)?)?)
    }

    /// The most errors that are decoded beside these erasures.
    pub fn unique_radius(&self, erasures: &[usize]) -> Result<usize> {
        let Kept::<dyn AnyCode> { code, .. } = own(self.as_any())?;
        Ok(if erasures.is_empty() {
            code.unique_radius()?
        } else {
            code.punctured(erasures)?.unique_radius()?
        })
    }

    /// The message within that radius, with the places of its errors.
    pub fn decode(&self, word: &Array, erasures: &[usize]) -> Result<Option<Decoded>> {
        let kept: &Kept<dyn AnyCode> = own(self.as_any())?;
        let Some(found) = kept.code.decode(&kept.word(word, erasures)?, erasures)? else {
            return Ok(None);
        };
        Ok(Some((kept.setting.array(&found.message)?, found.errors, found.checked)))
    }

    /// The codeword of each row.
    pub fn encode_many(&self, messages: &Array) -> Result<Array> {
        let kept: &Kept<dyn AnyCode> = own(self.as_any())?;
        encode_many(&kept.setting, &*kept.code, messages)
    }

    /// The message of each row, and the number of its errors if it has one.
    ///
    /// There is a list of erasures for each row, or none at all.
    pub fn decode_many(
        &self,
        words: &Array,
        erasures: &[Vec<usize>],
    ) -> Result<(Array, Vec<Option<usize>>)> {
        let kept: &Kept<dyn AnyCode> = own(self.as_any())?;
        decode_many(&kept.setting, &*kept.code, words, erasures)
    }
}

/// A Reed–Solomon code.
pub trait Decoder: Debug + Send + Sync {
    /// The codeword of a message.
    fn encode(&self, message: &Array) -> Result<Array>;

    /// The unique and the largest radius, beside so many erasures.
    fn radii(&self, erasures: usize) -> Result<[usize; 2]>;

    /// The messages within a radius, the nearest first, each with the places of its errors.
    fn decode(&self, word: &Array, erasures: &[usize], radius: usize) -> Result<Vec<Decoded>>;

    /// The way to the further calls that a [`Space`](super::Space)'s own objects have.
    fn as_any(&self) -> Option<&dyn Any> {
        None
    }
}

impl dyn Decoder {
    /// What to say if a list may take seconds.
    pub fn note_on_cost(&self, erasures: usize, radius: usize) -> Result<Option<String>> {
        let kept: &Kept<dyn AnyDecoder> = own(self.as_any())?;
        Ok(kept.code.note_on_cost(erasures, radius))
    }

    /// About how many products of scalars a list may take.
    pub fn list_cost(&self, erasures: usize, radius: usize) -> Result<u64> {
        let kept: &Kept<dyn AnyDecoder> = own(self.as_any())?;
        Ok(kept.code.list_cost(erasures, radius)?)
    }

    /// The codeword of each row.
    pub fn encode_many(&self, messages: &Array) -> Result<Array> {
        let kept: &Kept<dyn AnyDecoder> = own(self.as_any())?;
        encode_many(&kept.setting, &*kept.code, messages)
    }

    /// The message of each row, and the number of its errors if it has one.
    ///
    /// There is a list of erasures for each row, or none at all.
    pub fn decode_many(
        &self,
        words: &Array,
        erasures: &[Vec<usize>],
    ) -> Result<(Array, Vec<Option<usize>>)> {
        let kept: &Kept<dyn AnyDecoder> = own(self.as_any())?;
        decode_many(&kept.setting, &*kept.code, words, erasures)
    }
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
    as_given: bool,
) -> Result<Arc<dyn Code>> {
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
    Ok(Arc::new(Kept { code: store.ideal.code(&span)?, setting }))
}

pub(super) fn reed_solomon(
    setting: &Arc<Setting>,
    points: &Array,
    multipliers: Option<&Array>,
    dimension: usize,
) -> Result<Arc<dyn Decoder>> {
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
    Ok(Arc::new(Kept { setting: setting.clone(), code }))
}

pub(super) fn cyclic(
    setting: &Arc<Setting>,
    shape: [usize; 2],
    cyclic: &Cyclic,
) -> Result<Arc<dyn Decoder>> {
    let code = cyclic.code(&setting.field, shape, &setting.control)?;
    Ok(Arc::new(Kept { setting: setting.clone(), code }))
}

fn encode_many(setting: &Setting, code: &dyn AnyCoder, messages: &Array) -> Result<Array> {
    setting.short_array(&code.encode_many(&setting.row(messages)?.reshaped(messages.shape()))?)
}

fn decode_many(
    setting: &Setting,
    code: &dyn AnyCoder,
    words: &Array,
    erasures: &[Vec<usize>],
) -> Result<(Array, Vec<Option<usize>>)> {
    let (messages, errors) =
        code.decode_many(&setting.row(words)?.reshaped(words.shape()), erasures)?;
    Ok((setting.short_array(&messages)?, errors))
}

impl<C: ?Sized> Kept<C> {
    fn word(&self, word: &Array, erasures: &[usize]) -> Result<Scalars> {
        let word = self.setting.row(word)?;
        if erasures.iter().any(|&place| place >= word.columns()) {
            return Err(codes::Error::ErasureOutside.into());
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
        self.setting.array(&self.code.parity_check()?)
    }

    fn encode(&self, message: &Array) -> Result<Array> {
        self.setting.array(&self.code.encode(&self.setting.row(message)?)?)
    }

    fn recover(&self, word: &Array, erasures: &[usize]) -> Result<Array> {
        self.setting.array(&self.code.recover(&self.word(word, erasures)?, erasures)?)
    }

    fn as_any(&self) -> Option<&dyn Any> {
        Some(self)
    }
}

impl Decoder for Kept<dyn AnyDecoder> {
    fn encode(&self, message: &Array) -> Result<Array> {
        self.setting.array(&self.code.encode_many(&self.setting.row(message)?)?)
    }

    fn radii(&self, erasures: usize) -> Result<[usize; 2]> {
        Ok([self.code.unique_radius(erasures)?, self.code.list_radius(erasures)?])
    }

    fn decode(&self, word: &Array, erasures: &[usize], radius: usize) -> Result<Vec<Decoded>> {
        let list = self.code.decode(&self.word(word, erasures)?, erasures, radius)?;
        list.into_iter()
            .map(|found| Ok((self.setting.array(&found.message)?, found.errors, found.checked)))
            .collect()
    }

    fn as_any(&self) -> Option<&dyn Any> {
        Some(self)
    }
}
