//! Products of polynomials whose coefficients are residues modulo a polynomial over GF(2).

use alloc::vec;
use alloc::vec::Vec;

use lexgame_job::{parallel, times};

use super::{BinaryModulus, additive, novel_basis};
use crate::backend::carryless::with_multiplier;

impl BinaryModulus {
    /// The product modulo `x^len − 1` of two factors that fit it.
    ///
    /// Each coefficient is cut into pieces of 32 bits. Products of pieces, and their sums, are the
    /// same over GF(2) as in GF(2⁶⁴), which has a transform of every length.
    pub(crate) fn cyclic_product<W: Copy + Into<u128> + Sync>(
        &self,
        a: &[W],
        b: &[W],
        len: usize,
    ) -> Vec<u128> {
        let pieces = |f: &[W]| {
            let piece = |shift| f.iter().map(|&c| (c.into() >> shift) as u32 as u64).collect();
            Vec::from_iter((0..self.degree).step_by(32).map(piece))
        };
        let mut places = additive::products(self.multiplier, pieces(a), pieces(b));
        let terms = if a.is_empty() || b.is_empty() { 0 } else { a.len() + b.len() - 1 };
        for place in places.iter_mut().filter(|_| terms > len) {
            let (kept, wrapped) = place[..terms].split_at_mut(len);
            novel_basis::add(kept, wrapped);
        }

        const SHARE: usize = 1 << 12;
        let mut product = vec![0; len];
        let shares = product[..terms.min(len)].chunks_mut(SHARE).enumerate();
        parallel::for_each(shares, times([32, len]), |(share, product)| {
            with_multiplier!(self.multiplier, |m| {
                for (i, coefficient) in (share * SHARE..).zip(product) {
                    let (mut high, mut low) = (0, 0);
                    for place in places.iter().rev() {
                        (high, low) = (high << 32 | low >> 96, low << 32 ^ u128::from(place[i]));
                    }
                    *coefficient = self.reduce(m, high, low);
                }
            });
        });
        product
    }
}
