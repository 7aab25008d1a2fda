//! Products of four limbs, with an entry in each lane, by Montgomery's reduction.
//!
//! These need no table, so they repay the shortest slices. They are written once, for a
//! [`Multiplier`](multiplier::Multiplier) with digits of any width.

mod avx2;
mod butterflies;
mod constants;
mod ifma;
mod multiplier;
mod ring;
mod slices;

use lexgame_job::parallel;
use pulp::x86::V3;

use super::prime::StoredPrime;
use crate::Scratch;
use crate::backend::{Backend, Instructions, once};
use crate::transform::Pass;
use butterflies::OnRoots;
use constants::Constants;
use ifma::Ifma;
pub(crate) use multiplier::Entry;
use multiplier::LIMBS;
use ring::Ring;
pub(crate) use slices::Update;

/// The entries that one job takes, and the cost of a product in products of words.
const SHARE: usize = 1 << 12;
const COST: usize = 8;

/// The constants of a prime for each multiplier.
#[derive(Clone, Debug)]
pub(super) struct Prepared {
    ifma: Constants,
    /// With fewer limbs in the prime, scalar products are faster than nine digits.
    avx2: Option<Constants>,
}

impl Prepared {
    /// Returns `None` unless the prime is odd, and stored in four limbs.
    pub(super) fn new(prime: &StoredPrime) -> Option<Self> {
        (prime.stride == LIMBS && prime.p.bit(0)).then(|| Self {
            ifma: Constants::new::<Ifma>(prime),
            avx2: (prime.len() == LIMBS).then(|| Constants::new::<V3>(prime)),
        })
    }

    /// The kernels of a back end, if it has some.
    #[inline]
    pub(super) fn on(&self, backend: Backend) -> Option<Montgomery<'_>> {
        let narrow = match backend.0 {
            Instructions::Avx512(wide) => match Ifma::new(wide) {
                Some(ifma) => {
                    return Some(Montgomery { choice: Choice::Ifma(ifma), constants: &self.ifma });
                }
                None => *wide,
            },
            Instructions::Avx2(narrow) => narrow,
            _ => return None,
        };
        Some(Montgomery { choice: Choice::Avx2(narrow), constants: self.avx2.as_ref()? })
    }
}

/// The kernels of a prime on one multiplier.
#[derive(Clone, Copy)]
pub(crate) struct Montgomery<'a> {
    choice: Choice,
    constants: &'a Constants,
}

#[derive(Clone, Copy)]
enum Choice {
    Ifma(Ifma),
    Avx2(V3),
}

/// Compiles the body once for each multiplier, and runs the chosen one.
macro_rules! with_multiplier {
    ($choice:expr, |$multiplier:ident| $body:expr) => {
        match $choice {
            Choice::Ifma($multiplier) => $multiplier.vectorize(once(
                #[inline(always)]
                || $body,
            )),
            Choice::Avx2($multiplier) => $multiplier.vectorize(once(
                #[inline(always)]
                || $body,
            )),
        }
    };
}

impl Montgomery<'_> {
    /// Whether so many entries repay a call that only adds, or reduces just once, as scalars then do too.
    #[inline]
    pub(crate) fn suits_sums(self, len: usize) -> bool {
        const SHORTEST_ON_AVX2: usize = 20;

        len >= SHORTEST_ON_AVX2 || !matches!(self.choice, Choice::Avx2(_))
    }

    /// `x` is as long as `y`, or empty if it is not used.
    pub(crate) fn update(self, y: &mut [Entry], x: &[Entry], update: Update<'_>) {
        if y.len() <= SHARE {
            return self.update_share(y, x, update);
        }
        let cost = COST * y.len();
        parallel::for_each(y.chunks_mut(SHARE).enumerate(), cost, |(i, y)| {
            self.update_share(y, x.chunks(SHARE).nth(i).unwrap_or_default(), update);
        });
    }

    /// Returns `Σ xᵢ·yᵢ`.
    pub(crate) fn dot(self, x: &[Entry], y: &[Entry]) -> Entry {
        if x.len() <= SHARE {
            return self.dot_of_share(x, y);
        }
        let shares = x.chunks(SHARE).zip(y.chunks(SHARE));
        let sums =
            Scratch::map([0; _], shares, COST / 2 * x.len(), |(x, y)| self.dot_of_share(x, y));
        self.constants.sum(&sums)
    }

    /// Runs one layer on roots of unity, whose parts have eight entries or more.
    pub(crate) fn butterflies(self, factors: &[Entry], pass: Pass<'_, u64>) {
        let constants = self.constants;
        with_multiplier!(self.choice, |m| {
            pass.run(&OnRoots { ring: Ring::new(m, constants), constants, factors });
        });
    }

    fn update_share(self, y: &mut [Entry], x: &[Entry], update: Update<'_>) {
        with_multiplier!(self.choice, |m| slices::update(m, self.constants, (y, x), update));
    }

    fn dot_of_share(self, x: &[Entry], y: &[Entry]) -> Entry {
        with_multiplier!(self.choice, |m| slices::dot(m, self.constants, x, y))
    }
}

#[cfg(test)]
mod tests;
