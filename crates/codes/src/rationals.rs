//! Unique decoding over Q, where primes find the errors so that no fraction grows on the way.
//!
//! Take a prime that merges no points and divides no denominator. A message within the radius is an
//! interpolant of the word, so it has an image, which is the one message near the word's image. The
//! errors of that are true errors, and all but a few primes show every one.

use alloc::vec::Vec;

use lexgame_field::Scalar;
use lexgame_ideal::{Ideal, Order, rational_images};

use crate::interpolation::{Received, codeword};
use crate::{Error, ReedSolomon};

impl<S: Scalar> Received<'_, S> {
    /// The message within a radius, which must be at most half the distance.
    pub(crate) fn message(&self, dimension: usize, radius: usize) -> Result<Option<Vec<S>>, Error> {
        let mut is_right = alloc::vec![true; self.pairs.len()];
        for (prime, residues) in rational_images(self.field, self.pairs.as_flattened()) {
            let (points, word): (_, Vec<_>) =
                residues.chunks(2).map(|pair| (pair[0], Some(pair[1]))).unzip();
            let Ok(code) = ReedSolomon::over(prime, points, dimension) else { continue };
            let code = code.with_control(self.control.clone());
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

    /// The message that fits all these pairs, if one does.
    fn through(&self, pairs: &[[S; 2]], dimension: usize) -> Result<Option<Vec<S>>, Error> {
        let (points, symbols): (Vec<S>, Vec<S>) =
            pairs.iter().cloned().map(|[x, y]| (x, y)).unzip();
        let mut line =
            Ideal::over(self.field.clone(), 1, Order::Lex)?.with_control(self.control.clone());
        line.insert_all(points[..dimension].chunks(1))?;
        let message = line.plan()?.interpolate(&symbols[..dimension])?;

        let others = codeword(self.field, &points[dimension..], &message);
        Ok((others == symbols[dimension..]).then_some(message))
    }
}
