//! Slow arithmetic on polynomials modulo a small prime, from which the fields GF(pᵏ) are built.

use alloc::vec;
use alloc::vec::Vec;

/// `GF(p)[x]` modulo a monic polynomial, which may be reducible. Constants come first.
pub(super) struct Ring {
    pub(super) p: u32,
    pub(super) modulus: Vec<u32>,
}

impl Ring {
    /// The remainder, with a coefficient for each power below the modulus.
    pub(super) fn reduce(&self, f: &[u32]) -> Vec<u32> {
        self.mul_add(&[1], f, 0)
    }

    /// The remainder of f·g + c.
    pub(super) fn mul_add(&self, f: &[u32], g: &[u32], c: u32) -> Vec<u32> {
        let (p, degree) = (u64::from(self.p), self.modulus.len() - 1);
        let mut sums = vec![0; (f.len() + g.len()).max(degree)];
        sums[0] = c.into();
        for (shift, &a) in f.iter().enumerate() {
            add_multiple(&mut sums[shift..], a.into(), g);
        }

        for shift in (0..sums.len() - degree).rev() {
            let lead = sums[shift + degree] % p;
            if lead != 0 {
                add_multiple(&mut sums[shift..], p - lead, &self.modulus);
            }
        }
        sums[..degree].iter().map(|sum| (sum % p) as u32).collect()
    }

    pub(super) fn power_of_x(&self, exponent: u32) -> Vec<u32> {
        (0..=exponent.ilog2()).rev().fold(self.reduce(&[1]), |power, bit| {
            let square = self.mul_add(&power, &power, 0);
            if exponent >> bit & 1 == 1 { self.mul_add(&square, &[0, 1], 0) } else { square }
        })
    }

    /// Whether f(a) = 0.
    pub(super) fn is_root(&self, a: &[u32], f: &[u32]) -> bool {
        let value = f.iter().rev().fold(Vec::new(), |value, &c| self.mul_add(&value, a, c));
        value.iter().all(|&c| c == 0)
    }
}

fn add_multiple(sums: &mut [u64], factor: u64, f: &[u32]) {
    for (sum, &c) in sums.iter_mut().zip(f) {
        *sum += factor * u64::from(c);
    }
}
