//! Seeing scalars as the machine words that store them.

use core::marker::PhantomData;

use crate::view::Shape;
use crate::word::Word;
use crate::{MatrixMut, MatrixRef};

/// A way to see scalars as words, the same number for each, and back.
pub(super) trait Storage: Copy + Send + Sync + 'static {
    type Scalar;
    type Word: Word;

    fn words(self, scalars: &[Self::Scalar]) -> &[Self::Word];
    fn words_mut(self, scalars: &mut [Self::Scalar]) -> &mut [Self::Word];
    fn zero(self) -> Self::Scalar;

    #[inline(always)]
    fn words_of(self, scalar: &Self::Scalar) -> &[Self::Word] {
        self.words(core::slice::from_ref(scalar))
    }

    #[inline(always)]
    fn scalar(self, words: &[Self::Word]) -> Self::Scalar {
        let mut scalar = self.zero();
        self.words_mut(core::slice::from_mut(&mut scalar)).copy_from_slice(words);
        scalar
    }

    /// The matrix with a column for each word.
    fn matrix(self, matrix: MatrixRef<'_, Self::Scalar>) -> MatrixRef<'_, Self::Word> {
        MatrixRef { entries: self.words(matrix.entries), shape: self.shape(matrix.shape) }
    }

    fn matrix_mut(self, matrix: MatrixMut<'_, Self::Scalar>) -> MatrixMut<'_, Self::Word> {
        MatrixMut { entries: self.words_mut(matrix.entries), shape: self.shape(matrix.shape) }
    }

    fn shape(self, Shape { rows, columns, stride }: Shape) -> Shape {
        let words = size_of::<Self::Scalar>() / size_of::<Self::Word>();
        Shape { rows, columns: words * columns, stride: words * stride }
    }
}

/// The storage of our own residues, which are nothing but their words.
#[derive(Clone, Copy)]
pub(super) struct Transparent<S>(PhantomData<S>);

impl<S> Transparent<S> {
    pub(super) const NEW: Self = Self(PhantomData);
}
