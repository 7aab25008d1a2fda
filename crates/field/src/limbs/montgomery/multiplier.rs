//! What Montgomery's product needs of a set of instructions, beyond its lanes.

use bytemuck::Pod;

use crate::backend::Lanes;

pub(crate) const LIMBS: usize = 4;
/// The most digits that any multiplier takes. The compiler drops the vectors that are not used.
pub(super) const MAX_DIGITS: usize = 9;

pub(crate) type Entry = [u64; LIMBS];
pub(super) type Vector<M> = <<M as Multiplier>::Lanes as Lanes>::Vector;
/// A number in each lane, the lowest digit first.
pub(super) type Numbers<M> = [Vector<M>; MAX_DIGITS];

/// Products of digits in each wide lane.
pub(super) trait Multiplier: Copy {
    type Lanes: Lanes;
    /// An entry for each wide lane.
    type Block: Pod;

    const DIGIT_BITS: usize;
    const MASK: u64 = (1 << Self::DIGIT_BITS) - 1;
    /// So many digits hold the limbs, with some bits to spare.
    const DIGITS: usize = (64 * LIMBS).div_ceil(Self::DIGIT_BITS);
    /// So many long multiplications can be added to a number before one of its places overflows.
    const UNCARRIED: usize;

    fn lanes(self) -> Self::Lanes;

    /// Readies digits that a loop is to multiply.
    #[inline(always)]
    fn prepare_factor(self, _digits: &mut Numbers<Self>) {}

    /// Adds `a·b` to the first of two neighbouring places. Its high digit may go to the second.
    fn add_product(
        self,
        places: [Vector<Self>; 2],
        a: Vector<Self>,
        b: Vector<Self>,
    ) -> [Vector<Self>; 2];

    /// The low digit of `a·b`, where a may be longer than a digit.
    fn low_product(self, a: Vector<Self>, b: Vector<Self>) -> Vector<Self>;

    /// In each lane, the first choice unless `sign` is negative.
    fn unless_negative(self, sign: Vector<Self>, choices: [Vector<Self>; 2]) -> Vector<Self>;

    /// A vector for each limb. The entries take the lanes in an order of their own.
    fn limbs(self, entries: &Self::Block) -> [Vector<Self>; LIMBS];

    /// The reverse of [`limbs`](Self::limbs).
    fn entries(self, limbs: [Vector<Self>; LIMBS]) -> Self::Block;
}
