//! Polynomials over GF(2) with no squares.

use alloc::vec::Vec;
use core::fmt;

use lexgame_poly::Term;

use crate::masks::ones;

/// For each of the six variables that vary within a word, the places where it is 0.
const WITHOUT: [u64; 6] = [
    0x5555_5555_5555_5555,
    0x3333_3333_3333_3333,
    0x0f0f_0f0f_0f0f_0f0f,
    0x00ff_00ff_00ff_00ff,
    0x0000_ffff_0000_ffff,
    0x0000_0000_ffff_ffff,
];

/// For each degree, the places in a word that have so many bits.
const OF_DEGREE: [u64; 7] = {
    let (mut places, mut place) = ([0; 7], 0u32);
    while place < 64 {
        places[place.count_ones() as usize] |= 1 << place;
        place += 1;
    }
    places
};

/// An algebraic normal form: a sum of distinct products of up to 64 variables. The default is 0.
///
/// It is displayed from its greatest term down, by degree and then as lex has them.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Anf {
    /// Increasing. Bit k of the word says that the mask `start + k` is a term. No word is 0.
    blocks: Vec<Block>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Block {
    start: u64,
    word: u64,
}

impl Anf {
    /// The Möbius transform: the coefficient of a term is the sum of the values at its divisors.
    pub(crate) fn interpolate(mut table: Vec<u64>, variables: usize) -> Self {
        for (variable, without) in WITHOUT.into_iter().enumerate().take(variables) {
            for word in &mut table {
                *word ^= (*word & without) << (1 << variable);
            }
        }
        for half in (WITHOUT.len()..variables).map(|variable| 1 << (variable - WITHOUT.len())) {
            for words in table.chunks_exact_mut(2 * half) {
                let (without, with) = words.split_at_mut(half);
                with.iter_mut().zip(without).for_each(|(with, without)| *with ^= *without);
            }
        }

        let blocks = (0..).step_by(64).zip(table).map(|(start, word)| Block { start, word });
        Self { blocks: blocks.filter(|block| block.word != 0).collect() }
    }

    /// The terms, as increasing masks.
    pub fn masks(&self) -> impl Iterator<Item = u64> + Clone {
        self.blocks
            .iter()
            .flat_map(|&Block { start, word }| ones(word).map(move |k| start + k as u64))
    }

    /// The terms, in the order in which they are displayed.
    pub fn terms(&self) -> impl Iterator<Item = Term> {
        (0..=self.degree()).rev().flat_map(|degree| self.decreasing(degree)).map(|mask| {
            let mut term = Term::one();
            for from_top in ones(mask.reverse_bits()) {
                term.set_exponent(63 - from_top, 1);
            }
            term
        })
    }

    /// The number of terms.
    pub fn len(&self) -> usize {
        self.blocks.iter().map(|block| block.word.count_ones() as usize).sum()
    }

    /// Whether this is 0.
    pub fn is_empty(&self) -> bool {
        self.blocks.is_empty()
    }

    /// The most variables in a term. That is 0 for both constants.
    pub fn degree(&self) -> usize {
        let degree = |block: &Block| {
            let within = OF_DEGREE.iter().rposition(|places| block.word & places != 0);
            block.start.count_ones() as usize + within.unwrap_or(0)
        };
        self.blocks.iter().map(degree).fold(0, usize::max)
    }

    /// The value at the point whose coordinates are these bits.
    pub fn evaluate(&self, point: u64) -> bool {
        let without = ones(!point & 63).map(|variable| WITHOUT[variable]);
        let places = without.fold(u64::MAX, |places, without| places & without);
        let blocks = self.blocks.iter().filter(|block| block.start & !point == 0);
        blocks.fold(0, |sum, block| sum ^ block.word & places).count_ones() % 2 == 1
    }

    /// The masks of one degree.
    fn decreasing(&self, degree: usize) -> impl Iterator<Item = u64> {
        self.blocks.iter().rev().flat_map(move |&Block { start, word }| {
            let within = degree.checked_sub(start.count_ones() as usize);
            let places = within.and_then(|within| OF_DEGREE.get(within)).unwrap_or(&0);
            ones((word & places).reverse_bits()).map(move |from_top| start + 63 - from_top as u64)
        })
    }
}

/// The sum of the terms with these masks, so that one which comes twice cancels.
impl FromIterator<u64> for Anf {
    fn from_iter<I: IntoIterator<Item = u64>>(masks: I) -> Self {
        let mut masks = Vec::from_iter(masks);
        masks.sort_unstable();
        let blocks = masks.chunk_by(|a, b| a / 64 == b / 64).map(|masks| {
            let word = masks.iter().fold(0, |word, mask| word ^ 1 << (mask % 64));
            Block { start: masks[0] & !63, word }
        });
        let mut blocks = Vec::from_iter(blocks.filter(|block| block.word != 0));
        blocks.shrink_to_fit();
        Self { blocks }
    }
}

impl fmt::Display for Anf {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut terms = self.terms();
        let Some(greatest) = terms.next() else { return f.write_str("0") };
        write!(f, "{greatest}")?;
        terms.try_for_each(|term| write!(f, " + {term}"))
    }
}
