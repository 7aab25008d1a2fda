//! The vector instructions that the kernels need, behind one trait.

/// The most lanes that any back end has.
pub(crate) const MAX_LANES: usize = 16;

/// Vectors of 32-bit lanes. A *wide* lane is an even lane and the odd lane above it.
/// All integer arithmetic wraps.
pub(crate) trait Lanes: Copy {
    const COUNT: usize;
    type Vector: bytemuck::Pod;
    /// An `f64` for each wide lane.
    type Floats: bytemuck::Pod;

    fn splat(self, word: u32) -> Self::Vector;
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn mul(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn min(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn and(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn xor(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// `value` where `a < b`, and 0 elsewhere.
    fn where_less(self, a: Self::Vector, b: Self::Vector, value: Self::Vector) -> Self::Vector;

    fn splat_wide(self, word: u64) -> Self::Vector;
    fn add_wide(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub_wide(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// `value` in the wide lanes where `a < b`, and 0 elsewhere.
    fn where_less_wide(self, a: Self::Vector, b: Self::Vector, value: Self::Vector)
    -> Self::Vector;
    /// Shifts each wide lane up by at most 64 bits.
    fn shift_up_wide(self, a: Self::Vector, bits: u32) -> Self::Vector;
    /// Shifts each wide lane down by at most 64 bits.
    fn shift_down_wide(self, a: Self::Vector, bits: u32) -> Self::Vector;
    /// The full products of the even lanes.
    fn mul_wide(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// The full products of the even lanes, read as signed.
    fn mul_wide_signed(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// Reads each lane as two signed halves, and sums the two products of halves.
    fn mul_halves(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// Shifts each wide lane down by 32 bits.
    fn down(self, a: Self::Vector) -> Self::Vector;
    /// Shifts each wide lane up by 32 bits.
    fn up(self, a: Self::Vector) -> Self::Vector;
    /// The even lanes of one vector and the odd lanes of the other.
    fn blend(self, even: Self::Vector, odd: Self::Vector) -> Self::Vector;
    /// Replaces each byte by `low[its low nibble] ^ high[its high nibble]`.
    fn map_nibbles(self, a: Self::Vector, low: [u8; 16], high: [u8; 16]) -> Self::Vector;

    fn splat_float(self, value: f64) -> Self::Floats;
    fn add_floats(self, a: Self::Floats, b: Self::Floats) -> Self::Floats;
    /// Returns `a·b + c`, with one rounding or with two.
    fn mul_add_floats(self, a: Self::Floats, b: Self::Floats, c: Self::Floats) -> Self::Floats;

    /// The floats whose bits are the wide lanes.
    #[inline(always)]
    fn as_floats(self, a: Self::Vector) -> Self::Floats {
        bytemuck::cast(self.memory_order(a))
    }

    /// The bits of the floats, as wide lanes.
    #[inline(always)]
    fn as_bits(self, a: Self::Floats) -> Self::Vector {
        self.memory_order(bytemuck::cast(a))
    }

    /// Reads the wide lanes from the start of a slice.
    #[inline(always)]
    fn load_wide<T: bytemuck::Pod>(self, source: &[T]) -> Self::Vector {
        self.memory_order(self.load(source))
    }

    /// Writes the wide lanes to the start of a slice.
    #[inline(always)]
    fn store_wide<T: bytemuck::Pod>(self, target: &mut [T], a: Self::Vector) {
        self.store(target, self.memory_order(a));
    }

    /// Swaps the halves of each wide lane, on a CPU that stores the high half first.
    #[inline(always)]
    fn memory_order(self, a: Self::Vector) -> Self::Vector {
        if cfg!(target_endian = "big") { self.xor(self.up(a), self.down(a)) } else { a }
    }

    /// Reads a vector from the start of a slice.
    #[inline(always)]
    fn load<T: bytemuck::Pod>(self, source: &[T]) -> Self::Vector {
        bytemuck::pod_read_unaligned(bytemuck::cast_slice(
            &source[..4 * Self::COUNT / size_of::<T>()],
        ))
    }

    /// Writes a vector to the start of a slice.
    #[inline(always)]
    fn store<T: bytemuck::Pod>(self, target: &mut [T], a: Self::Vector) {
        let target = &mut target[..4 * Self::COUNT / size_of::<T>()];
        bytemuck::cast_slice_mut(target).copy_from_slice(bytemuck::bytes_of(&a));
    }
}
