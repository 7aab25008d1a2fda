//! Guruswami and Sudan's step, after Kötter and Vardy's re-encoding.
//!
//! Subtract from the word the codeword that has its first k symbols. Those points then have y = 0,
//! so `Q = Σ Qⱼ(x)·yʲ` vanishes there to order r exactly if `Gʳ⁻ʲ` divides each Qⱼ, where G has their
//! x as its roots. Only the other n − k points are left as conditions.

use alloc::vec;
use alloc::vec::Vec;

use lexgame_field::{Arithmetic, MatrixMut, MatrixRef, Scalar};
use lexgame_ideal::PointSet;
use lexgame_job::Control;
use lexgame_poly::univariate::{Interpolator, add_values, product};
use lexgame_poly::{Order, Term};
use lexgame_popov::least_row;

use super::factors;
use super::parameters::Parameters;
use crate::Error;

/// The points that are not erased, each with its symbol.
pub(crate) struct Received<'a, S: Scalar> {
    pub(crate) field: &'a S::Field,
    pub(crate) points: &'a [S],
    pub(crate) symbols: &'a [S],
    pub(crate) control: &'a Control,
}

impl<S: Scalar> Received<'_, S> {
    /// Distinct messages over a finite field, among which are all those within a radius that is in reach.
    pub(crate) fn candidates(&self, dimension: usize, radius: usize) -> Result<Vec<Vec<S>>, Error> {
        let Self { field, control, .. } = *self;
        let Parameters { multiplicity, list_size } =
            Parameters::reaching(self.points.len(), dimension, radius)
                .expect("the radius is in reach");
        let (nodes, other_nodes) = self.points.split_at(dimension);
        let mut offset = self.symbols[..dimension].to_vec();
        let mut symbols = self.symbols[dimension..].to_vec();

        // The offset is minus the message through the first points.
        let first = Interpolator::new(field, nodes.to_vec()).expect("the points are distinct");
        first.interpolate(field, MatrixMut::new(&mut offset, dimension, 1));
        field.scale(&mut offset, &field.integer(-1));
        let sums = MatrixMut::new(&mut symbols, other_nodes.len(), 1);
        add_values(field, sums, other_nodes, 0, MatrixRef::new(&offset, dimension, 1));

        let mut points = PointSet::over(field.clone(), 2).with_control(control.clone());
        for (i, symbol) in symbols.iter().enumerate() {
            points.insert_with_multiplicity(
                &[other_nodes[i].clone(), symbol.clone()],
                multiplicity,
            )?;
        }
        let mut columns = Vec::new();
        for j in 0..=list_size {
            columns.push((Term::new(&[0, j]), vec![field.one()]));
        }
        let mut power = vec![field.one()];
        for j in (0..multiplicity as usize).rev() {
            power = product(field, &power, first.vanishing());
            if let Some((_, divisor)) = columns.get_mut(j) {
                divisor.clone_from(&power);
            }
        }

        let order = Order::Weighted([1, dimension as u32 - 1].into());
        let q = least_row(&points.conditions()?, &order, &columns)?;
        let mut messages = factors::candidates(field, q, dimension, control)?;
        for message in &mut messages {
            field.add_scaled(message, &field.integer(-1), &offset);
        }
        Ok(messages)
    }
}

/// The values of a message at some points.
pub(crate) fn codeword<S: Scalar>(field: &S::Field, points: &[S], message: &[S]) -> Vec<S> {
    let mut word = vec![field.zero(); points.len()];
    let column = MatrixRef::new(message, message.len(), 1);
    add_values(field, MatrixMut::new(&mut word, points.len(), 1), points, 0, column);
    word
}
