//! Sharing a reversal of bits among threads.
//!
//! A table is cut into *segments* of equal length, and segment (a, m) is number `a·2ᵏ + m`. Those with
//! one m are a *tile*, which trades places with the tile that has the k bits of m backwards. The middle
//! bits of m go to themselves backwards, so each such pair of middles is a job with rows of its own.

use alloc::vec::Vec;

use lexgame_job::parallel;

/// The low bits of a number, backwards.
#[inline]
pub(super) fn reversed(number: usize, bits: u32) -> usize {
    number.reverse_bits().unbounded_shr(usize::BITS - bits)
}

/// The tiles of one job.
pub(super) struct Tiles<'a, S> {
    /// The segments that differ only in the bits after the middle: first those of one middle, and then the other's.
    runs: Vec<&'a mut [S]>,
    segment: usize,
    middle: usize,
    /// The bits of the middle, and of m on either side of it.
    inner: u32,
    outer: u32,
}

/// Runs a job on all the tiles of a table, given the bits of a and of m.
pub(super) fn in_jobs<S: Send>(
    table: &mut [S],
    [high, bits]: [u32; 2],
    cost: usize,
    job: &(dyn Fn(Tiles<'_, S>) + Sync),
) {
    let outer = bits.saturating_sub(1 + 3 * parallel::threads(cost).ilog2()).div_ceil(2);
    let (inner, segment) = (bits - 2 * outer, table.len() >> (high + bits));

    let mut by_middle = Vec::from_iter((0..1 << inner).map(|_| Vec::new()));
    for (i, run) in table.chunks_mut(segment << outer).enumerate() {
        by_middle[i % (1 << inner)].push(run);
    }
    let mut jobs = Vec::new();
    for middle in (0..1 << inner).filter(|&middle| middle <= reversed(middle, inner)) {
        let mut runs = core::mem::take(&mut by_middle[middle]);
        runs.append(&mut by_middle[reversed(middle, inner)]);
        jobs.push(Tiles { runs, segment, middle, inner, outer });
    }
    parallel::for_each(jobs, cost, job);
}

impl<S> Tiles<'_, S> {
    /// Each m with its reversal, once for both.
    pub(super) fn pairs(&self) -> impl Iterator<Item = [usize; 2]> + use<S> {
        let Self { middle, inner, outer, .. } = *self;
        let is_own_partner = middle == reversed(middle, inner);
        let pairs = (0..1usize << (2 * outer)).map(move |ends| {
            let m = (ends >> outer << inner | middle) << outer | ends & ((1 << outer) - 1);
            [m, reversed(m, inner + 2 * outer)]
        });
        pairs.filter(move |[m, partner]| !is_own_partner || m <= partner)
    }

    #[inline]
    pub(super) fn segment(&mut self, a: usize, m: usize) -> &mut [S] {
        let (run, start) = self.place(a, m);
        &mut self.runs[run][start..start + self.segment]
    }

    /// Swaps two tiles of one segment.
    #[inline]
    pub(super) fn swap(&mut self, [m, partner]: [usize; 2]) {
        let ((run, start), (other_run, other)) = (self.place(0, m), self.place(0, partner));
        let [own, others] = [start, other].map(|start| start..start + self.segment);
        if let Ok([first, second]) = self.runs.get_disjoint_mut([run, other_run]) {
            first[own].swap_with_slice(&mut second[others]);
        } else if let Ok([first, second]) = self.runs[run].get_disjoint_mut([own, others]) {
            first.swap_with_slice(second);
        }
    }

    /// The run of a segment, and its start there.
    #[inline]
    fn place(&self, a: usize, m: usize) -> (usize, usize) {
        let (before, after) = (m >> (self.inner + self.outer), m & ((1 << self.outer) - 1));
        let is_partner = (m >> self.outer) & ((1 << self.inner) - 1) != self.middle;
        let first = if is_partner { self.runs.len() / 2 } else { 0 };
        (first + (a << self.outer | before), after * self.segment)
    }
}
