//! The walk from cone to cone.
//!
//! A reduced basis holds for the weights under which each lead outweighs the terms of its tail. Two cones
//! meet in a whole wall, so a wall that has been seen from one side only leads to a new cone.

use alloc::collections::VecDeque;
use alloc::vec::Vec;

use hashbrown::HashSet;
use lexgame_field::{Arithmetic, Scalar};
use lexgame_ideal::quotient::terms::sorted;
use lexgame_ideal::{GroebnerBasis, PointSet, groebner_basis};
use lexgame_job::{Control, parallel};
use lexgame_poly::{Order, Term};

use crate::Error;
use crate::order::Beyond;
use crate::polyhedron::{Polyhedron, Vector, Wall};

/// The escaliers that term orders give to some points.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fan {
    /// One for each escalier, from that of lex outwards.
    pub cones: Vec<Cone>,
    /// Whether those are all.
    pub is_complete: bool,
}

/// The weights that give one escalier.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cone {
    /// Small positive ones in its interior, so that it does not matter how ties are broken.
    pub weights: Vec<u32>,
    /// The standard terms, increasing under those weights.
    pub escalier: Vec<Term>,
    /// The leads of the reduced basis, likewise.
    pub corners: Vec<Term>,
    /// Its extreme rays, each with no common divisor.
    pub rays: Vec<Vec<u64>>,
}

impl Fan {
    /// Finds the cones of affine points, which may be multiple, as far as a limit.
    ///
    /// Each costs one Gröbner basis, and the facets of its inequalities. They may be exponentially many.
    ///
    /// # Errors
    /// The points are projective, a cone is too thin for weights of 32 bits, or the job is halted.
    pub fn new<S: Scalar>(points: &PointSet<S>, limit: usize) -> Result<Self, Error> {
        if points.is_projective() {
            return Err(lexgame_ideal::Error::NotAffine.into());
        }
        let (variables, control) = (points.trie().variables(), points.control());
        let cone_beyond = |wall: Option<&Wall>| {
            let basis = match wall {
                Some(wall) => groebner_basis(points, &Beyond(wall), None),
                None => groebner_basis(points, &Order::Lex, None),
            }?;
            let outline = Outline {
                escalier: basis.escalier(),
                leads: basis.leads(),
                tails: &supports(&basis),
            };
            outline.cone(variables, control)
        };
        control.watch(|| walk(&cone_beyond, limit, control))
    }
}

/// A cone with its walls.
type Walled = (Cone, Vec<Wall>);
/// Finds the cone beyond a wall, or that of lex.
type Crossing<'a> = dyn Fn(Option<&Wall>) -> Result<Walled, Error> + Sync + 'a;

fn walk(cone_beyond: &Crossing<'_>, limit: usize, control: &Control) -> Result<Fan, Error> {
    /// So many walls are crossed at once, whatever the number of threads. Few lead to the same cone.
    const WAVE: usize = 8;

    let mut cones = Vec::new();
    let mut open: HashSet<Vector> = HashSet::new();
    let mut queue = VecDeque::new();
    let mut wave = Vec::from([None]);
    let mut bytes = 0;
    while !wave.is_empty() && cones.len() < limit {
        control.report(cones.len(), limit.min(cones.len() + 1 + open.len() / 2))?;
        for (crossed, found) in
            wave.iter().zip(parallel::map(&wave, usize::MAX, |wall| cone_beyond(wall.as_ref())))
        {
            let (cone, walls) = found?;
            if cones.len() == limit
                || crossed.as_ref().is_some_and(|wall| !open.contains(&wall.centre))
            {
                continue;
            }
            bytes += size(&cone, walls.len());
            control.admit::<u8>(1, bytes)?;
            cones.push(cone);
            for wall in walls {
                if !open.remove(&wall.centre) {
                    open.insert(wall.centre.clone());
                    queue.push_back(wall);
                }
            }
        }

        // The walls of one cone lead to distinct cones, and are neighbours in the queue.
        let waiting =
            core::iter::from_fn(|| queue.pop_front()).filter(|wall| open.contains(&wall.centre));
        wave = waiting.take(WAVE).map(Some).collect();
    }
    Ok(Fan { is_complete: open.is_empty() && !cones.is_empty(), cones })
}

/// About the bytes that a cone takes, with so many walls.
fn size(cone: &Cone, walls: usize) -> usize {
    let (terms, vectors) = (cone.escalier.len() + cone.corners.len(), cone.rays.len() + 3 * walls);
    2 * terms * size_of::<Term>() + vectors * 8 * (cone.weights.len() + 4)
}

/// For each element, the places of the standard terms in its tail.
fn supports<S: Scalar>(basis: &GroebnerBasis<S>) -> Vec<Vec<usize>> {
    let tails = basis.stored_tails();
    let support = |element: usize| {
        let tail = tails.row(element);
        Vec::from_iter((0..tail.len()).filter(|&place| !tails.field().is_zero(&tail[place])))
    };
    Vec::from_iter((0..basis.len()).map(support))
}

/// A reduced basis without its scalars.
struct Outline<'a> {
    escalier: &'a [Term],
    leads: &'a [Term],
    tails: &'a [Vec<usize>],
}

impl Outline<'_> {
    fn cone(&self, variables: usize, control: &Control) -> Result<Walled, Error> {
        // The greatest terms of the tails cut the most, so they go first.
        let mut polyhedron = Polyhedron::orthant(variables);
        let mut normal = Vec::new();
        for depth in 0..self.tails.iter().map(Vec::len).max().unwrap_or(0) {
            for (lead, tail) in self.leads.iter().zip(self.tails) {
                let Some(&place) = tail.iter().rev().nth(depth) else { continue };
                normal.clear();
                normal.resize(variables, 0);
                for (sign, term) in [(1, lead), (-1, &self.escalier[place])] {
                    for (variable, exponent) in term.factors() {
                        normal[variable] += sign * i64::from(exponent);
                    }
                }
                polyhedron.cut(&normal, control)?;
            }
        }

        let walls = polyhedron.walls()?;
        let weights = polyhedron.weights(&walls)?;
        let order = Order::Weighted(weights.clone());
        let mut rays = Vec::from_iter(
            polyhedron
                .rays()
                .map(|ray| Vec::from_iter(ray.iter().map(|entry| entry.unsigned_abs()))),
        );
        rays.sort_unstable();
        let cone = Cone {
            weights,
            escalier: sorted(self.escalier, &order),
            corners: sorted(self.leads, &order),
            rays,
        };
        Ok((cone, walls))
    }
}
