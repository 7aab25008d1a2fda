//! The values of a polynomial at the powers of a root of unity ω, of order n.
//!
//! Where n is a power of two, a remainder `u + xʰ·v` modulo `x²ʰ − s²` splits into `u + s·v` and
//! `u − s·v`. The remainders lie interleaved, so all the u are one half of the list and all the v the
//! other, and each round is a few kernels on long slices. Any other n takes Bluestein's product, as
//!
//! ```text
//! i·j = C(i + j, 2) − C(i, 2) − C(j, 2)
//! ```

use alloc::vec::Vec;
use core::mem;

use lexgame_field::{Arithmetic, Scalar, pick};
use lexgame_job::parallel;

use super::powers::powers;
use super::product::{product_range, reversed};

/// So many pairs are split at a time, which stay in the first cache.
const CHUNK: usize = 128;

#[derive(Clone, Debug)]
pub(super) struct Transform<S> {
    order: usize,
    tables: Tables<S>,
}

#[derive(Clone, Debug)]
enum Tables<S> {
    /// For each round, the s of each remainder, repeated to fill a chunk.
    Halving(Vec<Vec<S>>),
    /// The powers of ω with the exponents C(i, 2), and the inverses of the first n.
    Chirp { powers: Vec<S>, inverses: Vec<S> },
}

impl<S: Scalar> Transform<S> {
    pub(super) fn new(field: &S::Field, root: &S, order: usize) -> Self {
        let all = |len: usize| powers(field, field.one(), root, len);
        if !order.is_power_of_two() {
            let all = all(order);
            let exponents = triangular_numbers(2 * order - 1, order);
            let inverses = exponents[..order].iter().map(|e| all[(order - e) % order].clone());
            let powers = pick(&all, &exponents);
            return Self {
                order,
                tables: Tables::Chirp { powers, inverses: Vec::from_iter(inverses) },
            };
        }

        let (half, all) = (order / 2, all(order / 2));
        let mut rounds = Vec::new();
        for remainders in (0..order.ilog2()).map(|round| 1 << round) {
            let places = (0..CHUNK.min(half).max(remainders)).map(|i| i & (remainders - 1));
            rounds.push(Vec::from_iter(places.map(|i| all[i * (half / remainders)].clone())));
        }
        Self { order, tables: Tables::Halving(rounds) }
    }

    pub(super) fn order(&self) -> usize {
        self.order
    }

    /// Takes from 1 to n coefficients, and returns the values at 1, ω, ω², …
    pub(super) fn apply(&self, field: &S::Field, mut f: Vec<S>) -> Vec<S> {
        match &self.tables {
            Tables::Halving(rounds) => self.by_halving(field, f, rounds),
            Tables::Chirp { powers, inverses } => {
                let len = f.len();
                field.multiply_entries(&mut f, &inverses[..len]);
                let middle = len - 1..len - 1 + self.order;
                let mut values = product_range(field, &reversed(&f), powers, middle);
                field.multiply_entries(&mut values, inverses);
                values
            }
        }
    }

    fn by_halving(&self, field: &S::Field, mut f: Vec<S>, rounds: &[Vec<S>]) -> Vec<S> {
        // A short polynomial is its own remainder in the first rounds.
        f.resize(f.len().next_power_of_two(), field.zero());
        let copies = self.order / f.len();
        if copies > 1 {
            f = Vec::from_iter(f.iter().flat_map(|a| core::iter::repeat_n(a.clone(), copies)));
        }

        let mut next = parallel::repeat(field.zero(), self.order);
        for (round, roots) in rounds.iter().enumerate().skip(copies.ilog2() as usize) {
            split_all(field, &mut f, &mut next, 1 << round, roots);
            mem::swap(&mut f, &mut next);
        }
        f
    }
}

/// One round, from so many remainders to twice as many. It spoils the first list.
fn split_all<S: Scalar>(
    field: &S::Field,
    from: &mut [S],
    to: &mut [S],
    remainders: usize,
    roots: &[S],
) {
    let cost = parallel::cost::<S>(from.len() / 2);
    let (u, v) = from.split_at_mut(from.len() / 2);
    let chunk = CHUNK.min(u.len());
    let pairs = u.chunks_mut(chunk).zip(v.chunks_mut(chunk)).zip(roots.chunks(chunk).cycle());

    if remainders >= chunk {
        let targets = to.chunks_mut(2 * remainders).flat_map(|both| {
            let (sums, differences) = both.split_at_mut(remainders);
            sums.chunks_mut(chunk).zip(differences.chunks_mut(chunk))
        });
        parallel::for_each(pairs.zip(targets), cost, |(((u, v), roots), (sums, differences))| {
            sums.clone_from_slice(u);
            differences.clone_from_slice(u);
            butterflies(field, [sums, differences], v, roots);
        });
        return;
    }

    parallel::for_each(pairs.zip(to.chunks_mut(2 * chunk)), cost, |(((sums, v), roots), to)| {
        let mut differences = sums.to_vec();
        butterflies(field, [sums, &mut differences], v, roots);
        for i in 0..chunk {
            let place = i + (i & !(remainders - 1));
            to[place].clone_from(&sums[i]);
            to[place + remainders].clone_from(&differences[i]);
        }
    });
}

/// Adds `s·v` to one copy of u, and subtracts it from the other.
fn butterflies<S: Scalar>(field: &S::Field, copies: [&mut [S]; 2], v: &mut [S], roots: &[S]) {
    let [sums, differences] = copies;
    if roots.get(1).is_some_and(|second| *second != roots[0]) {
        field.multiply_entries(v, roots);
    }
    field.add_scaled(sums, &field.one(), v);
    field.add_scaled(differences, &field.integer(-1), v);
}

/// C(0, 2), C(1, 2), … modulo n.
fn triangular_numbers(len: usize, n: usize) -> Vec<usize> {
    let mut numbers = Vec::with_capacity(len);
    let mut sum = 0;
    for i in 0..len {
        numbers.push(sum);
        sum = (sum + i) % n;
    }
    numbers
}
