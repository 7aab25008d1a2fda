//! The five families of point sets that the benchmarks run on, and one of equations.

#![forbid(unsafe_code)]

pub mod report;
pub mod timing;

use std::collections::HashSet;

/// A family of random point sets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Workload {
    /// Three coordinates modulo 2³¹ − 1.
    Generic,
    /// Half of a square grid, modulo 32003.
    Plane,
    /// Up to half of a grid in four dimensions, modulo 32003.
    Box,
    /// 24 bits.
    Boolean,
    /// 500 coordinates modulo 3.
    Wide,
}

impl Workload {
    /// The name, in lower case.
    pub fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }

    /// The prime to compute over.
    pub fn prime(self) -> u32 {
        match self {
            Self::Generic => (1 << 31) - 1,
            Self::Plane | Self::Box => 32003,
            Self::Boolean => 2,
            Self::Wide => 3,
        }
    }

    /// The number of coordinates.
    pub fn variables(self) -> usize {
        match self {
            Self::Generic => 3,
            Self::Plane => 2,
            Self::Box => 4,
            Self::Boolean => 24,
            Self::Wide => 500,
        }
    }

    /// So many distinct points, one after another in a flat list. It is the same on every run.
    pub fn coordinates(self, count: usize) -> Vec<u32> {
        let n = self.variables();
        let side = match self {
            Self::Plane | Self::Box => {
                (1u64..).find(|side| side.pow(n as u32) >= 2 * count as u64).unwrap_or(1)
            }
            _ => self.prime().into(),
        };
        let (mut draws, mut seen) = (random_words(1), HashSet::new());
        let points = std::iter::repeat_with(|| {
            Vec::from_iter(draws.by_ref().take(n).map(|word| (word % side) as u32))
        });
        points.filter(|point| seen.insert(point.clone())).take(count).flatten().collect()
    }

    /// The same points as CSV, with each coordinate as `spell` writes it.
    pub fn table(self, count: usize, spell: impl Fn(u32) -> String) -> String {
        let line = |point: &[u32]| Vec::from_iter(point.iter().map(|&a| spell(a))).join(",") + "\n";
        self.coordinates(count).chunks(self.variables()).map(line).collect()
    }
}

/// So many dense quadrics in as many variables, for any field. One of their 2ⁿ solutions is (1, 2, …, n).
pub fn quadrics(n: usize) -> Vec<String> {
    let pairs = (1..=n).flat_map(|i| (i..=n).map(move |j| (format!("x{i}*x{j}"), i * j)));
    let squared = |(term, value): (String, usize)| match term.split_once('*') {
        Some((a, b)) if a == b => (format!("{a}^2"), value),
        _ => (term, value),
    };
    let terms = Vec::from_iter(pairs.map(squared).chain((1..=n).map(|i| (format!("x{i}"), i))));

    let mut draws = random_words(1).map(|word| word % 1_000_000_000);
    let mut equation = || {
        let (mut summands, mut constant) = (Vec::new(), 0);
        for ((term, value), coefficient) in terms.iter().zip(&mut draws) {
            summands.push(format!("{coefficient}*{term}"));
            constant += coefficient * *value as u64;
        }
        format!("{}-{constant}", summands.join("+"))
    };
    (0..n).map(|_| equation()).collect()
}

/// The SplitMix64 sequence of Steele, Lea and Flood.
pub fn random_words(seed: u64) -> impl Iterator<Item = u64> {
    (1u64..).map(move |i| {
        let z = seed.wrapping_add(i.wrapping_mul(0x9e37_79b9_7f4a_7c15));
        let z = (z ^ z >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ z >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        z ^ z >> 31
    })
}
