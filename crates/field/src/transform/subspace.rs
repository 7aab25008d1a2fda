//! The transform on the points `s + Σ jᵢ·βᵢ` in characteristic 2, where the jᵢ are the bits of j.
//!
//! Let Wᵢ be the monic polynomial that vanishes on the span of the first i of the β, and
//! `Ŵᵢ = Wᵢ/Wᵢ(βᵢ)`. It is additive, so on a block of 2ⁱ⁺¹ points it is a constant w on the low half
//! and w + 1 on the high one. Element j of the basis of Lin, Chung and Han is the product of the Ŵᵢ for
//! the bits of j. In that basis
//!
//! ```text
//! f = low + Ŵᵢ·high   splits into   low + w·high   and   that plus high.
//! ```

use alloc::vec::Vec;

use lexgame_job::{checkpoint, parallel, times};

use super::network::{Group, Network, Prepare};
use super::pass::Direction;
use super::schedule::Node;
use super::steps::{Algorithm, Step};
use crate::rows::repeat_rows;
use crate::{Arithmetic, Scalar};

pub(super) struct Subspace<S: Scalar> {
    field: S::Field,
    network: Network<S>,
    levels: Vec<Level<S>>,
}

/// One Wᵢ.
struct Level<S> {
    /// Its coefficients of x, x², x⁴, …, up to the leading 1.
    coefficients: Vec<S>,
    /// Wᵢ(βᵢ), and the inverse of that.
    norm: S,
    scale: S,
}

impl<S: Scalar> Subspace<S> {
    pub(super) fn new((field, prepare): (&S::Field, Prepare<S>), offset: &S, basis: &[S]) -> Self {
        // Wᵢ at the β from βᵢ on, and then at s.
        let mut values = [basis, core::slice::from_ref(offset)].concat();
        let mut coefficients = Vec::from([field.one()]);
        let (mut levels, mut factors, mut starts) = (Vec::new(), Vec::new(), Vec::new());
        while values.len() > 1 {
            let norm = values.remove(0);
            let scale = field.inverse(&norm).expect("the basis is independent");

            // The factor of a block is Ŵᵢ at its first point.
            let (start, (at_offset, at_basis)) = (factors.len(), values.split_last().expect("s"));
            factors.push(field.mul(at_offset, &scale));
            for value in at_basis {
                let step = field.mul(value, &scale);
                for place in start..factors.len() {
                    factors.push(field.add(&factors[place], &step));
                }
            }
            starts.insert(0, start);

            // Wᵢ₊₁ = Wᵢ² + Wᵢ(βᵢ)·Wᵢ.
            values.iter_mut().for_each(|value| *value = field.mul(value, &field.add(value, &norm)));
            let mut next = Vec::from([field.zero()]);
            next.extend(coefficients.iter().map(|c| field.mul(c, c)));
            field.add_scaled(&mut next[..coefficients.len()], &norm, &coefficients);
            levels.push(Level { coefficients, norm, scale });
            coefficients = next;
        }
        let network = Network::new((field, prepare), Group::Subspace, factors, starts);
        Self { field: field.clone(), network, levels }
    }

    fn evaluate(&self, table: &mut [S], width: usize, terms: usize) {
        let rows = repeat_rows(&self.field, table, width, terms, 1);
        let (depth, layers) = (self.levels.len() as u32 - rows.ilog2(), rows.ilog2());
        let cost = parallel::cost::<S>(times([table.len(), layers as usize]) / 4);
        let schedule = self.network.schedule(Direction::Split);
        parallel::for_each(table.chunks_mut(rows * width).enumerate(), cost, |(index, block)| {
            schedule.run(block, Node { depth, index }, layers);
        });
    }

    /// Adds the derivative, as `(low + Ŵᵢ·high)′ = low′ + Ŵᵢ′·high + Ŵᵢ·high′`, where Ŵᵢ′ is a constant.
    fn add_derivative(&self, table: &mut [S], width: usize) {
        let slope = |level: &Level<S>| self.field.mul(&level.coefficients[0], &level.scale);
        let slopes = Vec::from_iter(self.levels.iter().map(slope));

        // A high half is added to its low one before it changes itself.
        for middle in 1..table.len() / width {
            let level = middle.trailing_zeros() as usize;
            let (before, after) = table.split_at_mut(middle * width);
            let (low, high) =
                (&mut before[middle * width - (width << level)..], &after[..width << level]);
            checkpoint(low.len());
            self.field.add_scaled(low, &slopes[level], high);
        }
    }

    /// Between `low + Ŵᵢ·high`, with both halves in powers of x, and the same as one polynomial.
    fn change_basis(&self, block: &mut [S], levels: &[Level<S>], to_powers: bool) {
        let Some((Level { coefficients, norm, scale }, lower)) = levels.split_last() else {
            return;
        };
        let (field, half) = (&self.field, block.len() / 2);
        let cost = parallel::cost::<S>(times([half, levels.len(), levels.len()]) / 4);
        let on_halves = |block: &mut [S]| {
            let (low, high) = block.split_at_mut(half);
            let convert = |half: &mut [S]| self.change_basis(half, lower, to_powers);
            parallel::join(cost, || convert(low), || convert(high));
        };

        // The lower terms of Wᵢ move a quarter of the block down, to places before its own.
        let (width, quarter) = (half >> lower.len(), half / 2);
        let add_multiples = |block: &mut [S], start: usize| {
            let (before, rest) = block.split_at_mut(half + start);
            for (j, c) in coefficients[..lower.len()].iter().enumerate() {
                field.add_scaled(
                    &mut before[start + (width << j)..][..quarter],
                    c,
                    &rest[..quarter],
                );
            }
        };

        if to_powers {
            on_halves(block);
            field.scale(&mut block[half..], scale);
            add_multiples(block, 0);
            add_multiples(block, quarter);
        } else {
            add_multiples(block, quarter);
            add_multiples(block, 0);
            field.scale(&mut block[half..], norm);
            on_halves(block);
        }
    }
}

impl<S: Scalar> Algorithm<S> for Subspace<S> {
    fn run(&self, step: Step, table: &mut [S], width: usize) {
        let levels = &self.levels[..(table.len() / width).ilog2() as usize];
        match step {
            Step::Evaluate { terms } => self.evaluate(table, width, terms),
            Step::Interpolate => {
                let schedule = self.network.schedule(Direction::Join);
                schedule.run(table, Node::default(), levels.len() as u32);
            }
            Step::Differentiate => self.add_derivative(table, width),
            Step::ToPowers => self.change_basis(table, levels, true),
            Step::FromPowers => self.change_basis(table, levels, false),
        }
    }
}
