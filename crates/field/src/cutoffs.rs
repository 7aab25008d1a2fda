//! Where the fast algorithms overtake the plain ones.

/// The sizes from which each fast univariate algorithm is used.
///
/// They decide the time alone, never the result. The benchmark `cutoffs` measures them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cutoffs {
    /// The length of the shorter factor from which a product leaves the schoolbook method.
    pub product: usize,
    /// The number of nodes from which one polynomial goes through a subproduct tree.
    pub tree: usize,
    /// The number of nodes from which even a batch of polynomials does, in place of a matrix.
    pub batch_tree: usize,
}

impl Cutoffs {
    /// Vectorised matrix products hold out for a long time.
    pub(crate) const VECTOR: Self = Self { product: 64, tree: 512, batch_tree: 4096 };
    /// Scalar products, and a transform.
    pub(crate) const SCALAR: Self = Self { product: 32, tree: 256, batch_tree: 512 };
    /// Products of limbs are slow beside their transforms, and fast in a product of matrices.
    pub(crate) const LIMBS: Self = Self { product: 16, tree: 128, batch_tree: 2048 };
    /// A transform is several over a smaller field.
    pub(crate) const EXTENSION: Self = Self { product: 64, tree: 256, batch_tree: 1024 };
    /// A sum of products is cheap beside the transforms, and a single product is not.
    pub(crate) const CARRYLESS: Self = Self { product: 64, tree: 128, batch_tree: 1024 };
    /// Numbers grow in a tree far beyond those of the result, while Horner's rule has one short factor.
    #[cfg(feature = "rationals")]
    pub(crate) const RATIONAL: Self = Self { product: 64, tree: 1 << 24, batch_tree: 1 << 24 };
    /// Only Karatsuba's method stands behind the tree.
    pub(crate) const NO_TRANSFORM: Self = Self { product: 64, tree: 512, batch_tree: 1024 };
}
