//! Received words, and what is found near them.

use alloc::collections::BTreeMap;
use alloc::vec;
use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Matrix, MatrixRef, Scalar, Scratch, reveal};
use lexgame_job::{Control, parallel};

use crate::Error;
use crate::error::check_symbols;

/// A message that is near a word.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Decoded<S> {
    /// The message, as `encode` takes it.
    pub coefficients: Vec<S>,
    /// The places where the word has another symbol than its codeword, increasing.
    pub errors: Vec<usize>,
    /// Its codeword, which has the erased symbols too.
    pub codeword: Vec<S>,
    /// Whether the word had a symbol to spare. If not, it fits a message whatever its errors.
    pub checked: bool,
}

/// The messages of many words.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Batch<S> {
    /// A row for each word. It is all zeros if the word has no message.
    pub messages: Matrix<S>,
    /// For each word, the number of its errors, or `None` if it has no message.
    pub errors: Vec<Option<usize>>,
}

/// A word whose erased places hold any symbols.
#[derive(Clone)]
pub(crate) struct Word<S> {
    pub(crate) symbols: Scratch<S>,
    /// Increasing.
    pub(crate) erasures: Vec<usize>,
}

impl<S> Decoded<S> {
    /// The message and the codeword, for a caller who does not hand them on.
    pub(crate) fn into_scratch(self) -> [Scratch<S>; 2] {
        [self.coefficients, self.codeword].map(Scratch::from)
    }
}

impl<S: Scalar> Word<S> {
    pub(crate) fn new(field: &S::Field, length: usize, word: &[Option<S>]) -> Result<Self, Error> {
        let symbols =
            Scratch::from_iter(word.iter().map(|a| a.clone().unwrap_or_else(|| field.zero())));
        check_symbols(field, [length, word.len()], &symbols)?;
        let erasures = Vec::from_iter((0..length).filter(|&place| word[place].is_none()));
        Ok(Self { symbols, erasures })
    }

    pub(crate) fn beside(
        &self,
        field: &S::Field,
        coefficients: Vec<S>,
        codeword: Vec<S>,
    ) -> Decoded<S> {
        let errors = errors(field, &self.symbols, &codeword, &self.erasures);
        let checked = self.symbols.len() > self.erasures.len() + coefficients.len();
        Decoded { coefficients, errors, codeword, checked }
    }
}

impl<S: Scalar> Batch<S> {
    /// That of so many words, none of which has a message.
    pub(crate) fn failed(field: &S::Field, words: usize, dimension: usize) -> Self {
        Self { messages: Matrix::filled(field.zero(), words, dimension), errors: vec![None; words] }
    }

    /// Starts the answer to some words, once they are known to fit a code of this length and dimension.
    pub(crate) fn start(
        field: &S::Field,
        control: &Control,
        [length, dimension]: [usize; 2],
        words: MatrixRef<'_, S>,
    ) -> Result<Self, Error> {
        for word in words.iter() {
            check_symbols(field, [length, word.len()], word)?;
        }
        control.admit::<S>(words.rows(), length + 2 * dimension)?;
        Ok(Self::failed(field, words.rows(), dimension))
    }

    /// Fills in some rows, in blocks that the threads share.
    pub(crate) fn fill(
        &mut self,
        words: MatrixRef<'_, S>,
        blocks: &[Block<'_>],
        control: &Control,
        decode: &Decoder<'_, S>,
    ) -> Result<(), Error> {
        /// The blocks between two reports of progress.
        const ROUND: usize = 64;
        /// A word costs some products for each of its places.
        const PRODUCTS: usize = 64;

        for (done, round) in blocks.chunks(ROUND).enumerate() {
            control.report(done * ROUND, blocks.len())?;
            let count: usize = round.iter().map(|block| block.rows.len()).sum();
            let cost = parallel::cost::<S>(PRODUCTS * count * words.columns());
            let parts = parallel::map(round, cost, |block| {
                let rows = block.rows.iter().map(|&row| words.row(row));
                decode(Matrix::from_rows(words.columns(), rows), block.erasures)
            });

            for (block, part) in round.iter().zip(parts) {
                let part = part?;
                for (i, &row) in block.rows.iter().enumerate() {
                    self.errors[row] = part.errors[i];
                    if part.errors[i].is_some() {
                        self.messages[row].clone_from_slice(&part.messages[i]);
                    }
                }
            }
        }
        Ok(())
    }
}

/// Decodes words with the same erasures.
type Decoder<'a, S> = dyn Fn(Matrix<S>, &[usize]) -> Result<Batch<S>, Error> + Sync + 'a;

/// Words with the same erasures.
pub(crate) struct Block<'a> {
    pub(crate) erasures: &'a [usize],
    pub(crate) rows: &'a [usize],
}

/// For each increasing list of erasures, the words that have it.
pub(crate) type Groups = BTreeMap<Vec<usize>, Vec<usize>>;

/// Takes a list of places for each word, one for them all, or none.
pub(crate) fn by_erasures(
    erasures: &[Vec<usize>],
    [words, length]: [usize; 2],
) -> Result<Groups, Error> {
    if erasures.len() <= 1 {
        let places = increasing_places(erasures.first().map_or(&[], Vec::as_slice), length)?;
        return Ok(Groups::from([(places, (0..words).collect())]));
    }
    if erasures.len() != words {
        return Err(
            lexgame_ideal::Error::WrongLength { expected: words, found: erasures.len() }.into()
        );
    }
    let mut groups = Groups::new();
    for (row, places) in erasures.iter().enumerate() {
        groups.entry(increasing_places(places, length)?).or_default().push(row);
    }
    Ok(groups)
}

/// Each of some places of a word once.
pub(crate) fn increasing_places(places: &[usize], length: usize) -> Result<Vec<usize>, Error> {
    let mut places = places.to_vec();
    places.sort_unstable();
    places.dedup();
    if places.last() >= Some(&length) { Err(Error::ErasureOutside) } else { Ok(places) }
}

/// The places that are not among some increasing ones.
pub(crate) fn survivors(length: usize, erasures: &[usize]) -> Vec<usize> {
    let mut erased = erasures.iter().peekable();
    (0..length).filter(|place| erased.next_if_eq(&place).is_none()).collect()
}

/// The places where a word differs from its codeword, but for some erased ones. Only those are revealed.
pub(crate) fn errors<S: Scalar>(
    field: &S::Field,
    word: &[S],
    codeword: &[S],
    erasures: &[usize],
) -> Vec<usize> {
    let mut differences = Scratch::of(word);
    field.add_scaled(&mut differences, &field.integer(-1), codeword);
    erasures.iter().for_each(|&place| differences[place] = field.zero());
    reveal(&mut differences);
    Vec::from_iter((0..word.len()).filter(|&place| !field.is_zero(&differences[place])))
}

/// A matrix with one row.
pub(crate) fn one_row<S>(entries: &[S]) -> MatrixRef<'_, S> {
    MatrixRef::new(entries, 1, entries.len())
}

/// Returns `a·b`.
pub(crate) fn product<S: Scalar>(
    field: &S::Field,
    a: MatrixRef<'_, S>,
    b: MatrixRef<'_, S>,
) -> Matrix<S> {
    let mut product = Matrix::filled(field.zero(), a.rows(), b.columns());
    field.add_product(product.view_mut(), &field.one(), a, b);
    product
}

/// The same where the rows of the first are values, and the second is public.
pub(crate) fn images<S: Scalar>(
    field: &S::Field,
    values: MatrixRef<'_, S>,
    map: MatrixRef<'_, S>,
) -> Matrix<S> {
    let mut images = Matrix::filled(field.zero(), values.rows(), map.columns());
    field.add_images(images.view_mut(), &field.one(), values, map);
    images
}

/// That for a map which is kept transposed, with a row for each entry of an image.
pub(crate) fn dots<S: Scalar>(
    field: &S::Field,
    values: MatrixRef<'_, S>,
    rows: MatrixRef<'_, S>,
) -> Matrix<S> {
    product(field, rows, values.transpose().view()).transpose()
}

pub(crate) fn are_zero<S: Scalar>(field: &S::Field, entries: &[S]) -> bool {
    let zero = field.zero();
    entries.iter().fold(true, |all, entry| all & (*entry == zero))
}

/// The coefficients of a polynomial in one variable, with any zeros at the top that were left out.
pub(crate) fn padded<S: Scalar>(field: &S::Field, coefficients: &[S], len: usize) -> Scratch<S> {
    let mut padded = Scratch::filled(field.zero(), len.max(coefficients.len()));
    padded[..coefficients.len()].clone_from_slice(coefficients);
    padded
}
