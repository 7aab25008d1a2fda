//! Lists just beyond the unique radius, by guessing some of the wrong places.
//!
//! With r checks, a word with t errors decodes uniquely once s = 2t − r of them are erased. Deal the
//! places into fewer than t/(s − 1) hands. Some hand then has s of the errors, so the guesses are
//! the sets of s places in one hand. A word with fewer errors needs as many fewer right guesses.

use alloc::vec::Vec;

use lexgame_job::times;

#[derive(Clone, Copy, Debug)]
pub(super) struct Guesses {
    places: usize,
    /// The places of a guess.
    pub(super) size: usize,
    hands: usize,
}

impl Guesses {
    /// The radius is above half of the checks, and at most all of them.
    pub(super) fn new(places: usize, checks: usize, radius: usize) -> Self {
        let size = 2 * radius - checks;
        let hands = (radius - 1).checked_div(size - 1).unwrap_or(1).min(places / size);
        Self { places, size, hands }
    }

    /// At least their number, or `usize::MAX`.
    pub(super) fn count(self) -> usize {
        let hand = self.places.div_ceil(self.hands);
        let step = |sets: usize, k: usize| Some(sets.checked_mul(hand - k)? / (k + 1));
        (0..self.size).try_fold(1, step).map_or(usize::MAX, |sets| times([sets, self.hands]))
    }

    /// Each guess, as increasing places.
    pub(super) fn all(self) -> impl Iterator<Item = Vec<usize>> {
        (0..self.hands).flat_map(move |hand| {
            let first = (0..self.size).map(|k| hand + k * self.hands).collect();
            core::iter::successors(Some(first), move |guess: &Vec<usize>| self.after(guess))
        })
    }

    /// The last place that has room moves on, and those after it follow closely.
    fn after(self, guess: &[usize]) -> Option<Vec<usize>> {
        let has_room = |&k: &usize| guess[k] + (self.size - k) * self.hands < self.places;
        let moving = (0..self.size).rev().find(has_room)?;
        let moved = (1..=self.size - moving).map(|step| guess[moving] + step * self.hands);
        Some(guess[..moving].iter().copied().chain(moved).collect())
    }
}

#[test]
fn any_errors_include_a_guess() {
    for (checks, radius) in [(5, 3), (6, 4), (7, 5), (8, 5), (4, 4)] {
        let guesses = Guesses::new(11, checks, radius);
        let masks =
            Vec::from_iter(guesses.all().map(|guess| guess.iter().map(|p| 1 << p).sum::<u32>()));
        assert!(masks.len() <= guesses.count());

        for errors in (0..1u32 << 11).filter(|errors| errors.count_ones() as usize <= radius) {
            let left = |mask: &u32| 2 * (errors & !mask).count_ones() as usize + guesses.size;
            assert!(masks.iter().any(|mask| left(mask) <= checks), "{errors:b}");
        }
    }
}
