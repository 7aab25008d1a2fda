//! Unique decoding over Q, where primes find the errors so that no fraction grows on the way.
//!
//! Take a prime that merges no points and divides no denominator. A message within the radius is an
//! interpolant of the word, so it has an image, which is the one message near the word's image. The
//! errors of that are true errors, and all but a few primes show every one.

use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Prime32, Residue32, Scalar};
use lexgame_ideal::PointIdeal;

use crate::interpolation::Received;
use crate::{Error, ReedSolomon};

impl<S: Scalar> Received<'_, S> {
    /// The message within a radius, which must be at most half the distance.
    pub(crate) fn message(&self, dimension: usize, radius: usize) -> Result<Option<Vec<S>>, Error> {
        let mut is_right = alloc::vec![true; self.pairs.len()];
        for prime in (1 << 30..1u32 << 31).rev().filter_map(|p| Prime32::new(p).ok()) {
            let Some((code, word)) = self.image(prime, dimension) else { continue };
            let Some(image) = code.decode(&word, radius)?.pop() else { break };
            image.errors.into_iter().for_each(|place| is_right[place] = false);

            let right = self.pairs.iter().zip(&is_right).filter(|(_, is_right)| **is_right);
            let right = Vec::from_iter(right.map(|(pair, _)| pair.clone()));
            if right.len() + radius < self.pairs.len() {
                break;
            }
            if let Some(message) = self.through(&right, dimension)? {
                return Ok(Some(message));
            }
        }
        Ok(None)
    }

    fn image(
        &self,
        prime: Prime32,
        dimension: usize,
    ) -> Option<(ReedSolomon<Residue32>, Vec<Option<Residue32>>)> {
        let reduce = |a: &S| prime.element(self.field.as_rational(a)?).ok();
        let pairs = self.pairs.iter().map(|[x, y]| Some((reduce(x)?, Some(reduce(y)?))));
        let (points, word) = pairs.collect::<Option<_>>()?;
        let code = ReedSolomon::over(prime, points, dimension).ok()?;
        Some((code.with_control(self.control.clone()), word))
    }

    /// The message that fits all these pairs, if one does.
    fn through(&self, pairs: &[[S; 2]], dimension: usize) -> Result<Option<Vec<S>>, Error> {
        let (first, rest) = pairs.split_at(dimension);
        let mut line = PointIdeal::over(self.field.clone(), 1).with_control(self.control.clone());
        line.insert_all(first.iter().map(|pair| &pair[..1]))?;
        let message =
            line.plan().interpolate(&Vec::from_iter(first.iter().map(|[_, y]| y.clone())))?;

        let field = self.field;
        let value = |x: &S| {
            message.iter().rev().fold(field.zero(), |sum, c| field.add(&field.mul(&sum, x), c))
        };
        Ok(rest.iter().all(|[x, y]| value(x) == *y).then_some(message))
    }
}
