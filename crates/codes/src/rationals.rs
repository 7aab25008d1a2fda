//! Unique decoding over Q, where primes find the errors so that no fraction grows on the way.
//!
//! Take a prime that merges no points and divides no denominator. A message within the radius is an
//! interpolant of the word, so it has an image, which is the one message near the word's image. The
//! errors of that are true errors, and all but a few primes show every one.

use alloc::vec::Vec;

use hashbrown::HashSet;
use lexgame_field::Scalar;
use lexgame_ideal::{Ideal, Order, rational_images};

use crate::Error;
use crate::interpolation::{Received, codeword};

impl<S: Scalar> Received<'_, S> {
    /// The message within a radius, which must be at most half the distance.
    pub(crate) fn message(&self, dimension: usize, radius: usize) -> Result<Option<Vec<S>>, Error> {
        let mut is_right = alloc::vec![true; self.pairs.len()];
        for (prime, residues) in rational_images(self.field, self.pairs.as_flattened()) {
            let image =
                Received { field: &prime, pairs: residues.as_chunks().0, control: self.control };
            if !image.has_distinct_points() {
                continue;
            }
            let Some(errors) = image.errors(dimension, radius)? else { break };
            for place in errors {
                is_right[place] = false;
            }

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

    fn has_distinct_points(&self) -> bool {
        let mut seen = HashSet::new();
        self.pairs.iter().all(|[x, _]| seen.insert(x))
    }

    /// Over a finite field, the places where the message within the radius differs from the word.
    fn errors(&self, dimension: usize, radius: usize) -> Result<Option<Vec<usize>>, Error> {
        let points = Vec::from_iter(self.pairs.iter().map(|[x, _]| x.clone()));
        for message in self.candidates(dimension, radius)? {
            let word = codeword(self.field, &points, &message);
            let errors = Vec::from_iter((0..word.len()).filter(|&i| word[i] != self.pairs[i][1]));
            if errors.len() <= radius {
                return Ok(Some(errors));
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
