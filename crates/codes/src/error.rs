//! What can be wrong with a code or a word.

use alloc::string::{String, ToString};
use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Scalar};
use lexgame_poly::Term;

/// Why a code cannot be built, or a word encoded or recovered.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The order, a length or a scalar does not fit, or the job was halted.
    #[error(transparent)]
    Ideal(#[from] lexgame_ideal::Error),
    /// A term is not in the escalier of the points.
    #[error("{0} is not a standard term of these points in this order")]
    NotStandard(Term),
    /// A term is given twice.
    #[error("the term {0} is repeated")]
    RepeatedTerm(Term),
    /// Several codewords agree with the surviving positions.
    #[error("the surviving positions do not determine the word")]
    Undetermined,
    /// No codeword agrees with the surviving positions.
    #[error("the surviving positions are not those of a codeword")]
    NotACodeword,
    /// Two places of a Reed–Solomon code have the same point.
    #[error("the places {} and {} have the same point", earlier + 1, later + 1)]
    RepeatedPoint {
        /// The first of them.
        earlier: usize,
        /// The second.
        later: usize,
    },
    /// The dimension is 0, or above the number of places that are not erased.
    #[error("the dimension is {dimension}, but must be from 1 to the number of symbols, {symbols}")]
    Dimension {
        /// The dimension.
        dimension: usize,
        /// The length, less any erasures.
        symbols: usize,
    },
    /// One of the given polynomials is, on the points, a combination of those before it.
    #[error("on these points polynomial {} depends on those before it, so it can have no symbol of its own in a message", index + 1)]
    Dependent {
        /// Its place in the list.
        index: usize,
    },
    /// A column has the multiplier 0.
    #[error("the multiplier of place {} is 0", place + 1)]
    ZeroMultiplier {
        /// The place.
        place: usize,
    },
    /// The powers of a cyclic code's root repeat within its length.
    #[error(
        "the root has only {powers} distinct powers that are not 0, and a word has {length} symbols"
    )]
    ShortRoot {
        /// The order of the root, or 0 if it is 0.
        powers: usize,
        /// The length.
        length: usize,
    },
    /// An erasure is no place of the word.
    #[error("an erasure is beyond the word")]
    ErasureOutside,
    /// So many errors cannot be corrected.
    #[error("{radius} errors are out of reach: the largest radius is {largest}")]
    OutOfReach {
        /// The radius that was asked for.
        radius: usize,
        /// The largest that would be accepted.
        largest: usize,
    },
    /// Shards or shares fit no codewords, even if half as many as are spare are false.
    #[error("too many are false: the others agree on no data")]
    NoAgreement,
    /// The layout has no room for so many shards.
    #[error(
        "there is no code for {data} shards of data and {parity} of parity: each must be at least 1, and the larger with the next power of two from the smaller at most 65536"
    )]
    ShardCounts {
        /// Those of data.
        data: usize,
        /// Those of parity.
        parity: usize,
    },
    /// A list does not have one buffer for each shard.
    #[error("there are {found} shards, not {expected}")]
    ShardCount {
        /// The right number.
        expected: usize,
        /// The number given.
        found: usize,
    },
    /// More shards are lost than there is parity.
    #[error("{found} shards are left, and the data needs {needed}")]
    TooFewShards {
        /// The number of shards of data.
        needed: usize,
        /// The number that are not lost.
        found: usize,
    },
    /// A shard is not as long as the first.
    #[error("shard {shard} has {found} bytes, and the first has {expected}")]
    UnevenShards {
        /// Its number, from 0.
        shard: usize,
        /// The bytes of the first.
        expected: usize,
        /// Its own.
        found: usize,
    },
    /// Beyond 256 shards a symbol has two bytes.
    #[error("with more than 256 shards, each must have an even number of bytes")]
    OddShards,
    /// A shard is listed twice as lost.
    #[error("shard {shard} is listed twice")]
    RepeatedShard {
        /// Its number, from 0.
        shard: usize,
    },
    /// No binary narrow-sense BCH code over the field has this length and dimension.
    #[error("no BCH code has length {length} and dimension {dimension}{}", nearest_codes(*length, nearest))]
    NotBch {
        /// The length.
        length: usize,
        /// The dimension.
        dimension: usize,
        /// The dimensions next to it that have a code of that length, increasing.
        nearest: Vec<usize>,
    },
    /// The field of a BCH code has too few powers.
    #[error("a BCH code over this field has at most {longest} bits, not {length}")]
    BchLength {
        /// The length.
        length: usize,
        /// The order of the root.
        longest: usize,
    },
    /// The modulus of a BCH code is unfit.
    #[error("{modulus:#x} is no primitive polynomial of a degree from 2 to 16")]
    BchModulus {
        /// Its coefficients, as bits.
        modulus: u32,
    },
    /// Packed bits have too few bytes, or too many.
    #[error("{bits} bits take {} bytes, not {found}", bits.div_ceil(8))]
    PackedLength {
        /// The length of a word or a message.
        bits: usize,
        /// The bytes given.
        found: usize,
    },
}

fn nearest_codes(length: usize, dimensions: &[usize]) -> String {
    match dimensions {
        [] => ", nor any other dimension".to_string(),
        [only] => alloc::format!(": the nearest is ({length}, {only})"),
        [below, .., above] => {
            alloc::format!(": the nearest are ({length}, {below}) and ({length}, {above})")
        }
    }
}

impl From<lexgame_job::Halt> for Error {
    fn from(halt: lexgame_job::Halt) -> Self {
        Self::Ideal(halt.into())
    }
}

/// Checks that a word or a message has the expected length, and that its symbols are in the field.
pub(crate) fn check_symbols<S: Scalar>(
    field: &S::Field,
    [expected, found]: [usize; 2],
    symbols: &[S],
) -> Result<(), lexgame_ideal::Error> {
    if found != expected {
        return Err(lexgame_ideal::Error::WrongLength { expected, found });
    }
    Ok(field.vet(symbols)?)
}

/// Checks that points are distinct, from their [`classes`](lexgame_poly::univariate::classes).
pub(crate) fn check_distinct(classes: &[u32]) -> Result<(), Error> {
    // Up to the first repeat, the class of a point is its place.
    match (0..classes.len()).find(|&place| classes[place] as usize != place) {
        Some(later) => Err(Error::RepeatedPoint { earlier: classes[later] as usize, later }),
        None => Ok(()),
    }
}
