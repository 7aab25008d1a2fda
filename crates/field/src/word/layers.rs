//! The walk of a transform product, in any ring of vectors.
//!
//! A block modulo `x²ʰ − w²` splits into its remainders modulo `xʰ − w` and `xʰ + w`. The
//! splitting stops when a block is one vector, where a schoolbook product is cheaper than the
//! last layers would be, and needs no shuffles.

use alloc::vec::Vec;

use super::ring::VectorRing;
use super::{Modulus, Word};

/// Two operands of this many bytes stay in the first cache through all their layers.
const CACHED: usize = 8192;

/// The `w` of each pair of blocks, and their inverses. The other block of a pair has `−w`.
pub(super) fn roots(modulus: &Modulus, blocks: usize) -> [Vec<u64>; 2] {
    let p = modulus.p;
    let non_residue = (2..p).find(|&a| modulus.pow(a, p / 2) != 1).expect("half of them are");
    [non_residue, modulus.pow(non_residue, p - 2)].map(|generator| {
        let mut roots = alloc::vec![1];
        while roots.len() < blocks / 2 {
            let step = modulus.pow(generator, (p - 1) / (4 * roots.len() as u64));
            for i in 0..roots.len() {
                roots.push(modulus.mul(roots[i], step));
            }
        }
        roots
    })
}

pub(super) trait Layers: Copy {
    type Ring: VectorRing;
    type Word: Word;
    /// A `w` as it is stored.
    type Root: Copy;

    fn ring(self) -> Self::Ring;
    /// The `w` of each block, or their inverses.
    fn roots(&self, inverse: bool) -> &[Self::Root];
    fn factor(self, root: Self::Root) -> <Self::Ring as VectorRing>::Factor;
    /// Multiplies each vector modulo its `x^lanes − w`, starting with block number `first`.
    fn multiply_vectors(self, a: &mut [Self::Word], b: &[Self::Word], first: usize);

    /// Multiplies block number `index` of this length, depth first, so that each part of it is
    /// finished while it is in a cache.
    #[inline(always)]
    fn multiply(self, a: &mut [Self::Word], b: &mut [Self::Word], index: usize) {
        let (len, lanes) = (a.len(), Self::Ring::LEN);
        let piece = len.min(CACHED / size_of::<Self::Word>());
        for start in (0..len).step_by(piece) {
            let (end, offset) = (start + piece, index * len);
            for size in (lanes.ilog2() + 1..=len.ilog2()).rev().map(|bits| 1 << bits) {
                if start % size == 0 {
                    let span = start..start + piece.max(size);
                    self.layer::<true>(&mut a[span.clone()], size, (offset + start) / size);
                    self.layer::<true>(&mut b[span], size, (offset + start) / size);
                }
            }
            self.multiply_vectors(&mut a[start..end], &b[start..end], (offset + start) / lanes);
            for size in (lanes.ilog2() + 1..=len.ilog2()).map(|bits| 1 << bits) {
                if end % size == 0 {
                    let start = end - piece.max(size);
                    self.layer::<false>(&mut a[start..end], size, (offset + start) / size);
                }
            }
        }
    }

    /// Splits or joins consecutive blocks of one size, starting with block number `first`.
    #[inline(always)]
    fn layer<const SPLIT: bool>(self, words: &mut [Self::Word], size: usize, first: usize) {
        let (ring, lanes) = (self.ring(), Self::Ring::LEN);
        for (block, &root) in words.chunks_exact_mut(size).zip(&self.roots(!SPLIT)[first..]) {
            let (root, (low, high)) = (self.factor(root), block.split_at_mut(size / 2));
            for (low, high) in low.chunks_exact_mut(lanes).zip(high.chunks_exact_mut(lanes)) {
                let x = ring.load(low);
                let y = if SPLIT { ring.scale(ring.load(high), root) } else { ring.load(high) };
                let difference = ring.sub(x, y);
                ring.store(low, ring.add(x, y));
                ring.store(high, if SPLIT { difference } else { ring.scale(difference, root) });
            }
        }
    }
}
