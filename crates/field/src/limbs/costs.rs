//! Where the vector kernels overtake scalar products. The benchmark `kernels` measures both.

use super::LimbKernels;
use super::strip::{STRIP_VECTORS, TILE_ROWS};

/// With fewer lanes, a product of digits is no cheaper than its share of a product of limbs.
const LANES_FOR_SLICES: usize = 8;

impl LimbKernels<'_> {
    /// Whether `y += a·x` on so many entries repays the table of the multiples of `a`.
    pub(crate) fn suits_scaling(self, len: usize) -> bool {
        /// Scalar products of so few limbs hold out longer against the narrowest vectors.
        const SHORT: usize = 4;
        /// From so many limbs on they do not unroll, and the table costs only some dozens of them.
        const LONG: usize = 7;

        len >= match self.backend.lanes() {
            ..LANES_FOR_SLICES => 1 << 13,
            LANES_FOR_SLICES if self.modulus.len() <= SHORT => 1 << 12,
            _ if self.modulus.len() >= LONG => 64,
            _ => 256,
        }
    }

    /// Whether a dot product of this length repays emptying the lanes.
    pub(crate) fn suits_dot(self, len: usize) -> bool {
        /// A scalar dot product also reduces only once, so it holds out against more lanes.
        const LANES_FOR_DOTS: usize = 16;

        let shortest = if self.backend.lanes() >= LANES_FOR_DOTS { 512 } else { 1 << 13 };
        len >= shortest && self.modulus.scalar.is_some()
    }

    /// Whether a product of matrices repays the way to residues and back.
    pub(crate) fn suits_product(self, [rows, depth, columns]: [usize; 3]) -> bool {
        /// The scratch memory of a product, in products of limbs.
        const START: f64 = 3000.0;

        // The unit is one product of two limbs in a scalar dot product.
        let (limbs, floats) = (self.modulus.len() as f64, self.backend.lanes() / 2);
        let primes = (2 * self.modulus.bits() + 13).div_ceil(23) as f64;
        let product = 0.3 * primes / floats as f64;
        let conversion = product * (2.7 * limbs + 10.0);

        let (kept, streamed) = (rows.min(columns), rows.max(columns));
        let streamed = streamed.next_multiple_of(STRIP_VECTORS * floats) as f64;
        let (tiled, kept, depth) =
            (kept.next_multiple_of(TILE_ROWS) as f64, kept as f64, depth as f64);
        let conversions = (kept + streamed) * depth + 1.5 * kept * streamed;
        let by_residues = START + conversion * conversions + product * tiled * streamed * depth;
        let by_scalars = (limbs * limbs + 0.5) * rows as f64 * columns as f64 * (depth + 3.0);
        depth > 0.0 && by_residues < by_scalars
    }
}
