//! Decoding words, each with a result of its own.

use std::collections::HashMap;

use lexgame::prelude::Term;
use lexgame::trie::InsertError;
use lexgame::{codes, ideal};
use lexgame_formats::{Error, Result, Section};

use super::received::{Received, Words};
use super::sums::SumList;
use super::{Answers, Work};
use crate::bch::bch;
use crate::erased::{AnyCode, AnyDecoder, AnyErased, Found, Scalars};
use crate::job::Radius;

/// What every result says about the messages of its code.
struct Messages {
    /// A term for each symbol.
    terms: Vec<Term>,
    /// The polynomials whose values are the rows of the generator, if it has such.
    basis: Option<SumList>,
    /// The places of the given polynomials that are not among those.
    left_out: Vec<usize>,
    /// Whether the symbols are the coefficients of the codeword's polynomial on those terms.
    are_coefficients: bool,
}

/// The radius for a word, and the messages within it.
type Outcome = std::result::Result<(usize, Vec<Found>), codes::Error>;

impl Work<'_> {
    pub(super) fn decode(&mut self, dimension: usize, radius: Radius) -> Result<()> {
        let Answers { field, job, .. } = self.answers;
        let (code, words) = match &job.cyclic {
            Some(cyclic) => {
                let words = self.read_sent_words()?;
                let shape = [words.symbols.columns(), dimension];
                self.check_not_bch(&words, shape)?;
                (cyclic.code(self.points.field, shape, &job.control)?, words)
            }
            None => self.read_reed_solomon(dimension)?,
        };

        let mut terms = Vec::from_iter((0..dimension as u32).map(|e| Term::new(&[e])));
        if job.cyclic.as_ref().is_some_and(|cyclic| !cyclic.reverse) {
            terms.reverse();
        }
        let is_plain = job.cyclic.is_none() && !job.multipliers;
        let basis = is_plain.then(|| SumList::of_terms(field, &terms));
        let messages =
            Messages { terms, basis, left_out: Vec::new(), are_coefficients: job.cyclic.is_none() };

        let radius_beside = |erasures: usize| match radius {
            Radius::Unique => code.unique_radius(erasures),
            Radius::Largest => code.list_radius(erasures),
            Radius::Errors(errors) => Ok(errors),
        };
        let erased = words.erasures.first().map_or(0, Vec::len);
        if let Some(note) =
            radius_beside(erased).ok().and_then(|radius| code.note_on_cost(erased, radius))
        {
            self.answers.listener.note(&note);
        }

        let decode = |word: &Scalars, erasures: &[usize]| {
            let radius = radius_beside(erasures.len())?;
            Ok((radius, code.decode(word, erasures, radius)?))
        };
        let reading = self.points.table.reading();
        let may_be_sent = is_plain && reading.table && !reading.plain;
        let outcome = may_be_sent.then(|| decode(&words.symbols, &words.erasures[0]));
        if outcome
            .as_ref()
            .is_some_and(|found: &Outcome| found.as_ref().is_ok_and(|(_, list)| list.is_empty()))
        {
            return Err(Error::data(
                "no message has these values at 0, 1, 2, …: give --cyclic for a word as it is sent, \
                 such as a block of a QR code, or --plain if those are the points",
            ));
        }
        let mut known = outcome;
        self.answers.words(&messages, &words, &mut |word, erasures| {
            known.take().unwrap_or_else(|| decode(word, erasures))
        })
    }

    pub(super) fn decode_any(&mut self, radius: Radius) -> Result<()> {
        let span = self.span()?;
        let Received { lines, points, words, .. } = self.read_places()?;
        let mut ideal = self.empty_ideal(false)?;
        ideal.insert_all(&points).map_err(|error| match error {
            ideal::Error::Insert(InsertError::Repeated { earlier, later }) => {
                repeat("point", &lines, [earlier.index(), later.index()])
            }
            other => other.into(),
        })?;

        let code = ideal.code(&span)?;
        let basis = SumList::new(self.answers.field, &self.answers.ring.order, code.basis());
        let (terms, left_out) = (code.terms().to_vec(), code.left_out().to_vec());
        let messages = Messages { terms, basis: Some(basis), left_out, are_coefficients: false };
        if let Some(note) = code.note_on_basis() {
            self.answers.listener.note(&note);
        }

        let mut decoders = Decoders::new(&*code, &words.erasures);
        self.answers
            .words(&messages, &words, &mut |word, erasures| decoders.decode(word, erasures, radius))
    }

    pub(super) fn decode_bch(
        &mut self,
        shape @ [length, dimension]: [usize; 2],
        radius: Radius,
    ) -> Result<()> {
        let Answers { field, job, .. } = self.answers;
        let code = bch(shape, job.bch_modulus.as_deref(), job.control.clone())?;
        let radius = within(radius, code.unique_radius())?;
        let words = self.read_sent_words()?;
        if words.symbols.columns() != length {
            let found = words.symbols.columns();
            return Err(Error::data(format_args!(
                "a word has {found} bits, and the code {length}"
            )));
        }

        let terms = Vec::from_iter((0..dimension as u32).rev().map(|e| Term::new(&[e])));
        let messages =
            Messages { terms, basis: None, left_out: Vec::new(), are_coefficients: false };
        let unpacked = |bytes: &[u8], len: usize| {
            field.naturals(&Vec::from_iter(
                (0..len).map(|i| u64::from(bytes[i / 8] >> (7 - i % 8) & 1)),
            ))
        };
        self.answers.words(&messages, &words, &mut |word, _| {
            let bits = word.bytes().expect("the field is GF(2)");
            let pack =
                |bits: &[u8]| (0..).zip(bits).fold(0, |byte, (i, bit)| byte | bit << (7 - i));
            let found = code.decode(&Vec::from_iter(bits.chunks(8).map(pack)))?;
            let found = found.filter(|found| found.errors.len() <= radius).map(|found| Found {
                message: unpacked(&found.coefficients, dimension),
                codeword: unpacked(&found.codeword, length),
                errors: found.errors,
                checked: found.checked,
            });
            Ok((radius, Vec::from_iter(found)))
        })
    }

    /// Bits in the shape of a BCH code are far likelier to be its word than one over a larger field.
    fn check_not_bch(&self, words: &Words, [length, dimension]: [usize; 2]) -> Result<()> {
        let field = self.answers.field;
        let is_binary = field.naturals(&[2]).bytes().is_some_and(|two| two == [0]);
        let are_bits = || words.symbols.bytes().is_some_and(|all| all.iter().max() == Some(&1));
        if is_binary
            && !self.points.table.reading().plain
            && are_bits()
            && codes::Bch::new(length, dimension).is_ok()
        {
            return Err(Error::data(format_args!(
                "these are bits: give --bch {length},{dimension} for the binary BCH code, or --plain for the Reed–Solomon code"
            )));
        }
        Ok(())
    }

    fn read_reed_solomon(&mut self, dimension: usize) -> Result<(Box<dyn AnyDecoder>, Words)> {
        let Answers { field, job, .. } = self.answers;
        if self.points.variables() != 1 || job.values == 0 {
            let columns = self.points.table.width();
            let line = if job.multipliers { "x, multiplier, received" } else { "x, received" };
            return Err(Error::data(format_args!(
                "each line is `{line}`, but there are {columns} columns: pick them with --columns, \
                 count the words with --values, or for words as they are sent give --cyclic"
            )));
        }

        let Received { lines, points, multipliers, words } = self.read_places()?;
        let code = field.reed_solomon(&points, multipliers.as_ref(), dimension, &job.control);
        let code = code.map_err(|error| match error {
            codes::Error::RepeatedPoint { earlier, later } => repeat("x", &lines, [earlier, later]),
            codes::Error::ZeroMultiplier { place } => {
                Error::line(lines[place], "the multiplier is 0")
            }
            other => other.into(),
        })?;
        Ok((code, words))
    }
}

/// The radius that is asked for, of a code that makes no lists.
fn within(radius: Radius, largest: usize) -> std::result::Result<usize, codes::Error> {
    match radius {
        Radius::Errors(radius) if radius > largest => {
            Err(codes::Error::OutOfReach { radius, largest })
        }
        Radius::Errors(radius) => Ok(radius),
        Radius::Unique | Radius::Largest => Ok(largest),
    }
}

fn repeat(what: &str, lines: &[usize], [earlier, later]: [usize; 2]) -> Error {
    Error::line(lines[later], format_args!("this {what} repeats line {}", lines[earlier]))
}

/// The decoders for some erased places, each kept until the last word that has those erased.
struct Decoders<'a> {
    code: &'a dyn AnyCode,
    waiting: HashMap<&'a [usize], Pattern<'a>>,
}

#[derive(Default)]
struct Pattern<'a> {
    words_left: usize,
    kept: Option<Box<dyn AnyErased + 'a>>,
}

impl<'a> Decoders<'a> {
    fn new(code: &'a dyn AnyCode, erasures: &'a [Vec<usize>]) -> Self {
        let mut waiting: HashMap<_, Pattern<'a>> = HashMap::new();
        for places in erasures {
            waiting.entry(&places[..]).or_default().words_left += 1;
        }
        Self { code, waiting }
    }

    fn decode(&mut self, word: &Scalars, erasures: &[usize], radius: Radius) -> Outcome {
        let Pattern { words_left, kept } =
            self.waiting.get_mut(erasures).expect("each word was counted");
        let decoder = match kept {
            Some(decoder) => decoder,
            None => kept.insert(self.code.erasing(erasures)?),
        };
        let radius = within(radius, decoder.radius()?)?;
        let list =
            Vec::from_iter(decoder.decode(word)?.filter(|found| found.errors.len() <= radius));
        *words_left -= 1;
        kept.take_if(|_| *words_left == 0);
        Ok((radius, list))
    }
}

impl Answers<'_> {
    /// Reports on each word, and then names those that have no message. Among several, so has one
    /// that cannot be decoded.
    fn words(
        &mut self,
        messages: &Messages,
        words: &Words,
        decode: &mut dyn FnMut(&Scalars, &[usize]) -> Outcome,
    ) -> Result<()> {
        let mut failed = Vec::new();
        for (row, erasures) in words.erasures.iter().enumerate() {
            let (radius, list) = match decode(&words.symbols.select_rows(&[row]), erasures) {
                Err(error)
                    if words.erasures.len() > 1 && !matches!(error, codes::Error::Ideal(_)) =>
                {
                    self.listener.note(&format!("word {}: {error}", row + 1));
                    (0, Vec::new())
                }
                outcome => outcome?,
            };
            failed.extend(list.is_empty().then(|| (row + 1).to_string()));
            self.word(messages, [words.symbols.columns(), radius], list)?;
        }
        match &failed[..] {
            [] => Ok(()),
            [word] => Err(Error::Unfinished(format!("word {word} has no message"))),
            _ => Err(Error::Unfinished(format!("the words {} have no message", failed.join(", ")))),
        }
    }

    fn word(
        &mut self,
        messages: &Messages,
        [length, radius]: [usize; 2],
        list: Vec<Found>,
    ) -> Result<()> {
        let mut rows = self.field.no_rows(messages.terms.len());
        let mut codewords = self.field.no_rows(length);
        let mut errors = Vec::new();
        let is_checked = list.iter().all(|found| found.checked);
        for found in list {
            rows.append(&found.message, 0);
            codewords.append(&found.codeword, 0);
            errors.push(found.errors);
        }

        let mut sections = vec![
            ("length", Section::Number(length)),
            ("dimension", Section::Number(messages.terms.len())),
            ("errors", Section::Number(radius)),
        ];
        if let Some(basis) = &messages.basis {
            sections.extend(
                (!messages.are_coefficients)
                    .then(|| ("terms", Section::Terms(messages.terms.clone()))),
            );
            sections.push(("polynomials", basis.to_basis(&messages.left_out)));
        }
        sections.extend((!is_checked).then_some(("checked", Section::Unchecked)));
        let kind = if messages.are_coefficients { Section::Messages } else { Section::Symbols };
        sections.push(("messages", kind(rows.to_rows(), errors)));
        sections.push(("codewords", Section::Codewords(codewords.to_rows())));
        self.report(&messages.terms, sections)
    }
}
