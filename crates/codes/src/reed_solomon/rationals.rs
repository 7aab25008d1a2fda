//! Unique decoding over Q, where primes find the errors so that no fraction grows on the way.
//!
//! Take a prime that merges no points and divides no denominator. A message within the radius is an
//! interpolant of the word, so it has an image, which is the one message near the word's image. The
//! errors of that are true errors, and all but a few primes show every one.

use alloc::vec;
use alloc::vec::Vec;

use lexgame_field::{Scalar, pick};
use lexgame_ideal::{Ideal, Order, rational_images};
use lexgame_poly::univariate::classes;

use super::interpolation::{Received, codeword};
use crate::Error;
use crate::error::check_distinct;

impl<S: Scalar> Received<'_, S> {
    /// The message within a radius, which must be at most half the distance.
    pub(crate) fn message(&self, dimension: usize, radius: usize) -> Result<Option<Vec<S>>, Error> {
        let length = self.points.len();
        let mut is_right = vec![true; length];
        for (prime, residues) in rational_images(self.field, &[self.points, self.symbols].concat())
        {
            let (points, symbols) = residues.split_at(length);
            if check_distinct(&classes(points)).is_err() {
                continue;
            }
            let image = Received { field: &prime, points, symbols, control: self.control };
            let Some(errors) = image.errors(dimension, radius)? else { break };
            for place in errors {
                is_right[place] = false;
            }

            let right = Vec::from_iter((0..length).filter(|&place| is_right[place]));
            if right.len() + radius < length {
                break;
            }
            if let Some(message) = self.through(&right, dimension)? {
                return Ok(Some(message));
            }
        }
        Ok(None)
    }

    /// Over a finite field, the places where the message within the radius differs from the word.
    fn errors(&self, dimension: usize, radius: usize) -> Result<Option<Vec<usize>>, Error> {
        for message in self.candidates(dimension, radius)? {
            let word = codeword(self.field, self.points, &message);
            let errors = Vec::from_iter((0..word.len()).filter(|&i| word[i] != self.symbols[i]));
            if errors.len() <= radius {
                return Ok(Some(errors));
            }
        }
        Ok(None)
    }

    /// The message that is right at all these places, if one is.
    fn through(&self, places: &[usize], dimension: usize) -> Result<Option<Vec<S>>, Error> {
        let (points, symbols) = (pick(self.points, places), pick(self.symbols, places));
        let mut line =
            Ideal::over(self.field.clone(), 1, Order::Lex)?.with_control(self.control.clone());
        line.insert_all(points[..dimension].chunks(1))?;
        let message = line.plan()?.interpolate(&symbols[..dimension])?;

        let others = codeword(self.field, &points[dimension..], &message);
        Ok((others == symbols[dimension..]).then_some(message))
    }
}
