//! A tree of factors, with the butterflies that a field has for them.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::pass::{Direction, Pass};
use super::schedule::Schedule;
use crate::{Arithmetic, Scalar, Scratch};

/// What the points of a transform are a coset of.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Group {
    Roots,
    Subspace,
}

/// The vector kernel of a field, prepared for some factors.
pub(crate) struct Kernel<S> {
    /// The least length of a part that it takes.
    pub(crate) shortest: usize,
    /// Whether it takes passes of two layers.
    pub(crate) fuses: bool,
    pub(crate) run: Butterflies<S>,
}

type Butterflies<S> = Box<dyn Fn(Pass<'_, S>) + Send + Sync>;

/// Gives a field's kernel, if it has one for the group.
pub(crate) type Prepare<S> = fn(&<S as Scalar>::Field, Group, &[S]) -> Option<Kernel<S>>;

pub(super) struct Network<S> {
    starts: Vec<usize>,
    fuses_from: usize,
    butterflies: Butterflies<S>,
}

impl<S: Scalar> Network<S> {
    /// Takes all the factors, and the place of the first at each depth.
    pub(super) fn new(
        (field, prepare): (&S::Field, Prepare<S>),
        group: Group,
        factors: Vec<S>,
        starts: Vec<usize>,
    ) -> Self {
        let (field, kernel) = (field.clone(), prepare(field, group, &factors));
        let fused = kernel.as_ref().filter(|kernel| kernel.fuses);
        let fuses_from = fused.map_or(usize::MAX, |kernel| kernel.shortest);
        let butterflies = move |pass: Pass<'_, S>| match &kernel {
            Some(kernel) if pass.part >= kernel.shortest => (kernel.run)(pass),
            _ => on_slices(&field, group, &factors, pass),
        };
        Self { starts, fuses_from, butterflies: Box::new(butterflies) }
    }

    pub(super) fn schedule(&self, direction: Direction) -> Schedule<'_, S> {
        let Self { starts, fuses_from, butterflies } = self;
        Schedule { direction, starts, fuses_from: *fuses_from, butterflies }
    }
}

/// One layer in any field. The halves of all the blocks are gathered, for the kernels on slices.
fn on_slices<S: Scalar>(field: &S::Field, group: Group, factors: &[S], mut pass: Pass<'_, S>) {
    let len = pass.entries() / 2;
    let [mut x, mut y, mut w] = [(); 3].map(|()| Scratch::filled(field.zero(), len));
    let (mut blocks, mut at) = (pass.reborrow(), 0);
    for factor in &factors[blocks.places[0]..] {
        let Some([low, high, ..]) = blocks.next_block::<2>() else { break };
        for (low, high) in low.iter().zip(high) {
            (x[at], y[at], w[at]) = (low.clone(), high.clone(), factor.clone());
            at += 1;
        }
    }

    let (one, minus_one) = (field.one(), field.integer(-1));
    match (group, pass.direction) {
        (Group::Roots, Direction::Split) => {
            field.multiply_entries(&mut w, &y);
            y.clone_from_slice(&x);
            field.add_scaled(&mut x, &one, &w);
            field.add_scaled(&mut y, &minus_one, &w);
        }
        (Group::Roots, Direction::Join) => {
            let mut differences = Scratch::of(&x);
            field.add_scaled(&mut differences, &minus_one, &y);
            field.add_scaled(&mut x, &one, &y);
            field.multiply_entries(&mut differences, &w);
            y = differences;
        }
        (Group::Subspace, Direction::Split) => {
            field.multiply_entries(&mut w, &y);
            field.add_scaled(&mut x, &one, &w);
            field.add_scaled(&mut y, &one, &x);
        }
        (Group::Subspace, Direction::Join) => {
            field.add_scaled(&mut y, &one, &x);
            field.multiply_entries(&mut w, &y);
            field.add_scaled(&mut x, &one, &w);
        }
    }

    at = 0;
    while let Some([low, high, ..]) = pass.next_block::<2>() {
        for (low, high) in low.iter_mut().zip(high) {
            (*low, *high) = (x[at].clone(), y[at].clone());
            at += 1;
        }
    }
}
