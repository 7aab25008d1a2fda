//! The logarithm tables of GF(pᵏ), built by slow arithmetic on base-p digits.

use alloc::vec;
use alloc::vec::Vec;

use super::galois_ring::Ring;

/// With g a generator and q the order, `a·b = g^(log a + log b)` and `a + b = a·(1 + b/a)`.
pub(super) struct Tables {
    pub(super) p: u32,
    /// Monic, with the constant first.
    pub(super) modulus: Vec<u32>,
    /// The logarithm of 0 is 2(q − 1), which takes every sum to the zeros at the end of `powers`.
    pub(super) logs: Vec<u32>,
    /// Two periods of the powers of g, then zeros.
    pub(super) powers: Vec<u16>,
    /// For an odd p, the logarithm of 1 more than each power in those periods (Zech's).
    pub(super) successors: Vec<u32>,
}

impl Tables {
    /// Returns `None` if the modulus is reducible.
    pub(super) fn new(p: u32, modulus: Vec<u32>) -> Option<Self> {
        let degree = modulus.len() - 1;
        let has_factor = |d: u32| {
            let divides =
                |n| Ring { p, modulus: digits(n, p) }.reduce(&modulus).iter().all(|&c| c == 0);
            (p.pow(d)..2 * p.pow(d)).any(divides)
        };
        if (1..=degree as u32 / 2).any(has_factor) {
            return None;
        }
        let order = p.pow(degree as u32);
        let units = order as usize - 1;
        let mut cycles = (1..order).map(|g| match p {
            2 => binary_cycle(g, &modulus),
            _ => cycle(&digits(g, p), &Ring { p, modulus: modulus.clone() }),
        });
        let mut powers = cycles.find(|cycle| cycle.len() == units)?;
        let mut logs = vec![2 * units as u32; units + 1];
        (0..).zip(&powers).for_each(|(log, &power)| logs[usize::from(power)] = log);
        powers.extend_from_within(..);

        // Adding 1 changes only the lowest digit.
        let successor = |n: u32| logs[(n + 1 - if n % p == p - 1 { p } else { 0 }) as usize];
        let successors =
            powers.iter().take_while(|_| p > 2).map(|&n| successor(n.into())).collect();
        powers.resize(4 * units + 1, 0);
        Some(Self { p, modulus, logs, powers, successors })
    }

    #[inline(always)]
    pub(super) fn log(&self, a: u16) -> usize {
        self.logs[usize::from(a)] as usize
    }

    #[inline(always)]
    pub(super) fn mul(&self, a: u16, b: u16) -> u16 {
        self.powers[self.log(a) + self.log(b)]
    }

    /// For each element of a subspace over GF(2), the product of its sums with the marked others.
    ///
    /// Its logarithm is `Σ log(i + j)` over the marked j: a convolution, which Walsh's transform makes a product.
    pub(super) fn distances(&self, basis: &[u16], is_marked: &[bool]) -> Vec<u16> {
        let mut elements = vec![0];
        for element in basis {
            elements.extend_from_within(..);
            let half = elements.len() / 2;
            elements[half..].iter_mut().for_each(|sum| *sum ^= element);
        }
        let mut logs = Vec::from_iter(elements.iter().map(|&a| self.log(a.max(1)) as i64));
        let mut marks = Vec::from_iter(is_marked.iter().map(|&is_marked| i64::from(is_marked)));
        walsh(&mut logs);
        walsh(&mut marks);
        logs.iter_mut().zip(marks).for_each(|(log, mark)| *log *= mark);
        walsh(&mut logs);

        let units = self.logs.len() as u32 - 1;
        logs.into_iter()
            .map(|sum| self.powers[((sum >> basis.len()) as u32 % units) as usize])
            .collect()
    }
}

fn walsh(numbers: &mut [i64]) {
    for half in (0..numbers.len().ilog2()).map(|bits| 1 << bits) {
        for block in numbers.chunks_exact_mut(2 * half) {
            let (low, high) = block.split_at_mut(half);
            low.iter_mut().zip(high).for_each(|(x, y)| (*x, *y) = (*x + *y, *x - *y));
        }
    }
}

/// The base-p digits of `n`, the lowest first.
pub(super) fn digits(n: u32, p: u32) -> Vec<u32> {
    core::iter::successors(Some(n), |&n| (n >= p).then_some(n / p)).map(|n| n % p).collect()
}

/// The distinct powers of `g`, as integers.
fn cycle(g: &[u32], ring: &Ring) -> Vec<u16> {
    let (mut powers, mut power) = (vec![1], vec![1]);
    loop {
        power = ring.mul_add(g, &power, 0);
        match power.iter().rev().fold(0, |n, digit| n * ring.p + digit) {
            1 => return powers,
            n => powers.push(n as u16),
        }
    }
}

/// The same where the digits are bits, and so fit in a word.
fn binary_cycle(g: u32, modulus: &[u32]) -> Vec<u16> {
    let bits = modulus.iter().rev().fold(0, |high, bit| high << 1 | bit);
    let times_g = |power: u32| {
        let step = |product: u32, bit: u32| {
            (product << 1).min(product << 1 ^ bits) ^ ((g >> bit & 1) * power)
        };
        (0..=g.ilog2()).rev().fold(0, step)
    };
    let powers = core::iter::successors(Some(1), |&power| Some(times_g(power)).filter(|&n| n != 1));
    powers.map(|power| power as u16).collect()
}
