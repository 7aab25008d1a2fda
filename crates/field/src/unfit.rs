//! Why scalars cannot be computed with.

/// Why some scalars are refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Unfit {
    /// A scalar belongs to another field.
    #[error("a scalar belongs to another field")]
    ForeignScalar,
    /// The scalar type multiplies wrongly, so no result over it could be trusted.
    #[error("`SmallFp` of ark-ff multiplies wrongly modulo this prime: use `Fp64` or `Prime32`")]
    FaultyField,
}
