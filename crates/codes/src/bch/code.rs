//! Encoding and decoding.
//!
//! A word w has the syndromes `Sⱼ = w(αʲ)`, which its remainder modulo the generator has too. Only the odd
//! ones take work, as `S₂ⱼ = Sⱼ²`. They are those of a Reed–Solomon word, whose locator has the wrong places.

use alloc::boxed::Box;
use alloc::sync::Arc;
use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

use lexgame_field::{Arithmetic, Control, GaloisElement, Matrix, MatrixRef};
use lexgame_job::{parallel, times};
use lexgame_poly::univariate::add_values;
use once_cell::race::OnceBox;

use super::design::{Design, default_modulus};
use super::remainder::{Divisor, bits_at, ones};
use crate::Error;
use crate::locator::{Locator, power_rows};
use crate::words::{Batch, Decoded, one_row, product};

/// A binary narrow-sense BCH code. If its length is not 2ᵐ − 1, it is shortened from one that is.
///
/// Bits are packed, the highest of a byte first, and those that fill up the last byte count as 0. A word
/// is its message and then its checks, as `galois` and Linux's `bch` send it. Its time depends on its bits.
///
/// ```
/// use lexgame_codes::{Bch, Error};
///
/// let code = Bch::new(52, 40)?;
/// let mut word = code.encode(b"hello")?;
/// word[1] ^= 0b0100_0100;
/// let found = code.decode(&word)?.expect("two errors are within the radius");
/// assert_eq!((&found.coefficients[..], &found.errors[..]), (&b"hello"[..], &[9, 13][..]));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone)]
pub struct Bch {
    length: usize,
    dimension: usize,
    modulus: u32,
    control: Control,
    tables: Arc<Tables>,
}

struct Tables {
    design: Design,
    divisor: Divisor,
    /// The power of α at each place.
    points: Vec<GaloisElement>,
    /// Row j has their powers j, up to the radius.
    powers: OnceBox<Matrix<GaloisElement>>,
}

impl Bch {
    /// The code over the least field that has room for the length, with the modulus that `galois` takes.
    ///
    /// # Errors
    /// The length is above 65,535, or no such code has this dimension. The error names the nearest.
    pub fn new(length: usize, dimension: usize) -> Result<Self, Error> {
        Self::with_modulus(length, dimension, default_modulus(length)?)
    }

    /// The same with the roots in the field of a primitive polynomial, whose coefficients are these bits.
    ///
    /// # Errors
    /// Those of [`new`](Self::new), or the modulus is not primitive, of a degree from 2 to 16.
    pub fn with_modulus(length: usize, dimension: usize, modulus: u32) -> Result<Self, Error> {
        let design = Design::new(length, dimension, modulus)?;
        let points = design.powers[..length].iter().rev().copied().collect();
        let tables = Tables {
            divisor: Divisor::new(&design.generator),
            design,
            points,
            powers: OnceBox::new(),
        };
        Ok(Self {
            length,
            dimension,
            modulus,
            control: Control::default(),
            tables: Arc::new(tables),
        })
    }

    /// Puts the work on many words under a control.
    #[must_use]
    pub fn with_control(self, control: Control) -> Self {
        Self { control, ..self }
    }

    /// The bits of a word.
    pub fn length(&self) -> usize {
        self.length
    }

    /// The bits of a message.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The modulus of the field of its roots.
    pub fn modulus(&self) -> u32 {
        self.modulus
    }

    /// The most errors that it corrects.
    pub fn unique_radius(&self) -> usize {
        self.tables.design.radius
    }

    /// The codeword of a message.
    ///
    /// # Errors
    /// The message does not have the bytes that its bits take.
    pub fn encode(&self, message: &[u8]) -> Result<Vec<u8>, Error> {
        Ok(self.encode_many(one_row(message))?.into_entries())
    }

    /// The codeword of each row.
    ///
    /// # Errors
    /// Those of [`encode`](Self::encode), or the job is halted.
    pub fn encode_many(&self, messages: MatrixRef<'_, u8>) -> Result<Matrix<u8>, Error> {
        check_bytes(self.dimension, messages)?;
        self.control.admit::<u8>(messages.rows(), self.length.div_ceil(8))?;
        self.control.watch(|| {
            let mut words = Matrix::filled(0, messages.rows(), self.length.div_ceil(8));
            words.view_mut().for_each_row(times([messages.rows(), self.length]), |i, word| {
                copy_bits(word, messages.row(i), self.dimension);
                let checks = self.tables.divisor.remainder(word, self.dimension);
                ones(&checks).for_each(|place| flip(word, self.dimension + place));
            });
            Ok(words)
        })
    }

    /// The message within the radius of a word, if there is one. Its errors are places of bits.
    ///
    /// # Errors
    /// The word does not have the bytes that its bits take.
    pub fn decode(&self, word: &[u8]) -> Result<Option<Decoded<u8>>, Error> {
        check_bytes(self.length, one_row(word))?;
        let Some(errors) = self.errors(one_row(word)).pop().flatten() else { return Ok(None) };
        let [coefficients, codeword] = [self.dimension, self.length].map(|bits| {
            let mut bytes = vec![0; bits.div_ceil(8)];
            mend(&mut bytes, word, bits, &errors);
            bytes
        });
        Ok(Some(Decoded { coefficients, errors, codeword, checked: true }))
    }

    /// The message of each row, on all the threads. A word with too many errors has none, and stops no other.
    ///
    /// # Errors
    /// Those of [`decode`](Self::decode), or the job is halted.
    pub fn decode_many(&self, words: MatrixRef<'_, u8>) -> Result<Batch<u8>, Error> {
        /// The values of the locators of a block have about so many bytes, and stay in the cache.
        const BLOCK_BYTES: usize = 1 << 18;

        check_bytes(self.length, words)?;
        let (count, bytes) = (words.rows(), self.dimension.div_ceil(8));
        self.control.admit::<u8>(count, bytes + size_of::<Option<usize>>())?;
        self.control.report(0, count)?;
        self.control.watch(|| {
            let (mut messages, mut errors) = (Matrix::filled(0, count, bytes), vec![None; count]);
            let height = (BLOCK_BYTES / (2 * self.length)).clamp(1, 256);
            let blocks = messages.view_mut().into_chunks(height).zip(errors.chunks_mut(height));
            parallel::for_each(
                blocks.enumerate(),
                times([4, count, self.length]),
                |(block, (mut messages, counts))| {
                    let words = words
                        .block(block * height..block * height + counts.len(), 0..words.columns());
                    for (i, errors) in self.errors(words).into_iter().enumerate() {
                        errors.iter().for_each(|errors| {
                            mend(messages.row_mut(i), words.row(i), self.dimension, errors)
                        });
                        counts[i] = errors.map(|errors| errors.len());
                    }
                },
            );
            Ok(Batch { messages, errors })
        })
    }

    /// For each word, its wrong places if they are within the radius.
    fn errors(&self, words: MatrixRef<'_, u8>) -> Vec<Option<Vec<usize>>> {
        let Design { field, radius, .. } = &self.tables.design;
        let (mut all, mut damaged) = (vec![Some(Vec::new()); words.rows()], Vec::new());
        let (mut locator, mut locators) = (Locator::new(field, vec![field.one()]), Vec::new());
        for (i, word) in words.iter().enumerate() {
            let Some(syndromes) = self.syndromes(word) else { continue };
            all[i] = None;
            if let Some(psi) = locator.find(&syndromes, *radius) {
                damaged.push((i, psi.len() - 1));
                locators.extend_from_slice(psi);
                locators.resize(damaged.len() * (radius + 1), field.zero());
            }
        }

        let values = self.at_places(Matrix::new(locators, damaged.len(), radius + 1));
        for ((i, degree), values) in damaged.into_iter().zip(values.iter()) {
            all[i] = Some(zeros(values)).filter(|places| places.len() == degree);
        }
        all
    }

    /// S₁ to S₂ₜ, unless they are all 0.
    fn syndromes(&self, word: &[u8]) -> Option<Vec<GaloisElement>> {
        let (Design { field, powers, radius, .. }, checks) =
            (&self.tables.design, self.length - self.dimension);
        let mut remainder = self.tables.divisor.remainder(word, self.dimension);
        for (i, sum) in remainder.iter_mut().enumerate() {
            let beyond = u64::MAX.unbounded_shr((checks - 64 * i) as u32);
            *sum ^= bits_at(word, self.dimension + 64 * i) & !beyond;
        }
        remainder.iter().any(|&word| word != 0).then_some(())?;

        let below_order = |exponent: usize| exponent.min(exponent.wrapping_sub(powers.len()));
        let mut odd = vec![0; *radius];
        for place in ones(&remainder) {
            let (mut exponent, step) = (checks - 1 - place, below_order(2 * (checks - 1 - place)));
            for sum in &mut odd {
                *sum ^= powers[exponent].value();
                exponent = below_order(exponent + step);
            }
        }

        let mut syndromes: Vec<GaloisElement> = Vec::with_capacity(2 * radius);
        for (j, &own) in field.view(&odd).expect("sums of elements are elements").iter().enumerate()
        {
            syndromes.push(own);
            syndromes.push(field.mul(&syndromes[j], &syndromes[j]));
        }
        Some(syndromes)
    }

    /// The values of the polynomial in each row, at all the places.
    fn at_places(&self, polynomials: Matrix<GaloisElement>) -> Matrix<GaloisElement> {
        /// The most powers that are kept.
        const KEPT: usize = 1 << 22;

        let Tables { design: Design { field, .. }, points, powers, .. } = &*self.tables;
        if polynomials.rows() > 0 && polynomials.columns() * self.length <= KEPT {
            let rows = || {
                Box::new(power_rows(
                    field,
                    vec![field.one(); self.length],
                    points,
                    polynomials.columns(),
                ))
            };
            return product(field, polynomials.view(), powers.get_or_init(rows).view());
        }
        let mut values = Matrix::filled(field.zero(), self.length, polynomials.rows());
        if polynomials.rows() > 0 {
            add_values(field, values.view_mut(), points, 0, polynomials.transpose().view());
        }
        values.transpose()
    }
}

impl fmt::Debug for Bch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Bch({}, {}, {:#x})", self.length, self.dimension, self.modulus)
    }
}

/// The places of the zeros. Few runs have any, and a run is searched in vectors.
fn zeros(values: &[GaloisElement]) -> Vec<usize> {
    const RUN: usize = 64;

    let has_zero = |run: &[GaloisElement]| run.iter().fold(false, |any, a| any | (a.value() == 0));
    let runs = (0..).step_by(RUN).zip(values.chunks(RUN)).filter(|(_, run)| has_zero(run));
    runs.flat_map(|(start, run)| (start..).zip(run))
        .filter(|(_, a)| a.value() == 0)
        .map(|(place, _)| place)
        .collect()
}

/// Writes the first so many bits of a word, with its errors undone.
fn mend(bytes: &mut [u8], word: &[u8], bits: usize, errors: &[usize]) {
    copy_bits(bytes, word, bits);
    errors.iter().filter(|&&place| place < bits).for_each(|&place| flip(bytes, place));
}

/// The other bits of the last byte become 0.
fn copy_bits(target: &mut [u8], source: &[u8], bits: usize) {
    let len = bits.div_ceil(8);
    target[..len].copy_from_slice(&source[..len]);
    target[len - 1] &= u8::MAX << (8 * len - bits);
}

fn flip(bytes: &mut [u8], place: usize) {
    bytes[place / 8] ^= 0x80 >> (place % 8);
}

fn check_bytes(bits: usize, rows: MatrixRef<'_, u8>) -> Result<(), Error> {
    let fits = rows.rows() == 0 || rows.columns() == bits.div_ceil(8);
    fits.then_some(()).ok_or(Error::PackedLength { bits, found: rows.columns() })
}
