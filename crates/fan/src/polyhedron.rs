//! A cone of weights, by its extreme rays and its walls, in exact integers.
//!
//! This is Motzkin's double description. Start from the positive orthant. Each inequality keeps the rays on
//! its good side, and adds its crossing with each edge from one of those to a ray on the other side.

use alloc::vec;
use alloc::vec::Vec;

use lexgame_job::{Control, checkpoint, times};
use num_integer::Integer;

use crate::Error;

pub(crate) type Vector = Vec<i64>;

/// A facet that is no part of the orthant's boundary.
#[derive(Clone, Debug)]
pub(crate) struct Wall {
    /// The sum of its rays, which is the same from both sides.
    pub(crate) centre: Vector,
    /// It points into the cone.
    pub(crate) normal: Vector,
}

#[derive(Clone)]
struct Ray {
    /// Its entries have no common divisor.
    direction: Vector,
    /// A bit for each inequality so far, set where it holds with equality.
    tight: Vec<u64>,
}

impl Ray {
    fn is_tight(&self, inequality: usize) -> bool {
        self.tight.get(inequality / 64).is_some_and(|word| word >> (inequality % 64) & 1 == 1)
    }

    fn set(&mut self, inequality: usize, is_tight: bool) {
        self.tight.resize(inequality / 64 + 1, 0);
        self.tight[inequality / 64] |= u64::from(is_tight) << (inequality % 64);
    }
}

/// A cone with an interior, inside the positive orthant.
pub(crate) struct Polyhedron {
    dimension: usize,
    rays: Vec<Ray>,
    /// Those of the inequalities that have cut something off. The orthant's own come before them.
    normals: Vec<Vector>,
}

impl Polyhedron {
    pub(crate) fn orthant(dimension: usize) -> Self {
        let axis = |i: usize| {
            let mut ray = Ray { direction: vec![0; dimension], tight: Vec::new() };
            ray.direction[i] = 1;
            for other in 0..dimension {
                ray.set(other, other != i);
            }
            ray
        };
        Self { dimension, rays: (0..dimension).map(axis).collect(), normals: Vec::new() }
    }

    /// Keeps the part where the product with a normal is not negative.
    pub(crate) fn cut(&mut self, normal: &[i64], control: &Control) -> Result<(), Error> {
        /// A list that grows is there twice for a moment.
        const COPIES: usize = 2;

        checkpoint(times([16, self.rays.len(), self.dimension]));
        if self.rays.iter().all(|ray| dot(normal, &ray.direction) >= 0) {
            return Ok(());
        }
        let sides = Vec::from_iter(self.rays.iter().map(|ray| dot(normal, &ray.direction)));
        let number = self.dimension + self.normals.len();

        let mut rays = Vec::new();
        for inside in (0..sides.len()).filter(|&i| sides[i] >= 0) {
            let mut kept = self.rays[inside].clone();
            kept.set(number, sides[inside] == 0);
            rays.push(kept);

            control.admit_copies::<i64>(
                COPIES,
                rays.len() + self.rays.len(),
                self.dimension + 8,
            )?;
            for outside in (0..sides.len()).filter(|&i| sides[i] < 0 && sides[inside] > 0) {
                let Some(tight) = self.edge(inside, outside) else { continue };
                let [a, b] = [inside, outside].map(|i| &self.rays[i].direction);
                let mut crossing = Ray {
                    direction: combination((-sides[outside], a), (sides[inside], b))?,
                    tight,
                };
                crossing.set(number, true);
                rays.push(crossing);
            }
        }
        self.rays = rays;
        self.normals.push(normal.to_vec());
        Ok(())
    }

    /// What is tight on both of two rays, if no third ray has all of that.
    fn edge(&self, a: usize, b: usize) -> Option<Vec<u64>> {
        let common = || self.rays[a].tight.iter().zip(&self.rays[b].tight).map(|(a, b)| a & b);
        checkpoint(16);
        if common().map(u64::count_ones).sum::<u32>() as usize + 2 < self.dimension {
            return None;
        }
        checkpoint(4 * self.rays.len());
        let has_all = |ray: &&Ray| common().zip(&ray.tight).all(|(common, own)| common & !own == 0);
        (self.rays.iter().filter(has_all).count() == 2).then(|| common().collect())
    }

    pub(crate) fn rays(&self) -> impl Iterator<Item = &Vector> {
        self.rays.iter().map(|ray| &ray.direction)
    }

    /// An inequality is a facet unless another is tight on all its rays.
    pub(crate) fn walls(&self) -> Result<Vec<Wall>, Error> {
        let mut walls = Vec::new();
        for (number, normal) in (self.dimension..).zip(&self.normals) {
            checkpoint(times([self.rays.len(), self.dimension + self.normals.len()]));
            let rays = Vec::from_iter(self.rays.iter().filter(|ray| ray.is_tight(number)));
            let mut others =
                (0..self.dimension + self.normals.len()).filter(|&other| other != number);
            if !others.any(|other| rays.iter().all(|ray| ray.is_tight(other))) {
                walls.push(Wall { centre: self.sum(&rays)?, normal: normal.clone() });
            }
        }
        Ok(walls)
    }

    /// Small positive weights in the interior: the sum of the rays, scaled down as far as rounding allows.
    pub(crate) fn weights(&self, walls: &[Wall]) -> Result<Vec<u32>, Error> {
        let centre = self.sum(&Vec::from_iter(&self.rays))?;
        let greatest = i128::from(centre.iter().copied().max().unwrap_or(1));

        let mut scale = 1;
        loop {
            let rounded =
                |&w: &i64| ((2 * i128::from(w) * scale + greatest) / (2 * greatest)).max(1) as i64;
            let weights = Vec::from_iter(centre.iter().map(rounded));
            if walls.iter().all(|wall| dot(&wall.normal, &weights) > 0) {
                return weights.into_iter().map(|w| w.try_into().or(Err(Error::TooThin))).collect();
            }
            scale = greatest.min(scale + 1 + scale / 16);
        }
    }

    fn sum(&self, rays: &[&Ray]) -> Result<Vector, Error> {
        let entry = |i: usize| rays.iter().map(|ray| i128::from(ray.direction[i])).sum();
        primitive((0..self.dimension).map(entry).collect())
    }
}

/// The entries of a normal have 33 bits, so this cannot overflow.
fn dot(normal: &[i64], vector: &[i64]) -> i128 {
    normal.iter().zip(vector).map(|(&a, &b)| i128::from(a) * i128::from(b)).sum()
}

/// The direction of `s·a + t·b`.
fn combination((s, a): (i128, &[i64]), (t, b): (i128, &[i64])) -> Result<Vector, Error> {
    let entry =
        |(&a, &b): (&i64, &i64)| s.checked_mul(a.into())?.checked_add(t.checked_mul(b.into())?);
    primitive(a.iter().zip(b).map(entry).collect::<Option<_>>().ok_or(Error::TooThin)?)
}

fn primitive(vector: Vec<i128>) -> Result<Vector, Error> {
    let divisor = vector.iter().fold(0, |divisor: i128, entry| divisor.gcd(entry)).max(1);
    vector.into_iter().map(|entry| (entry / divisor).try_into().or(Err(Error::TooThin))).collect()
}
