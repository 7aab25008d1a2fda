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

        let support = Vec::from_iter((0..self.dimension).filter(|&i| normal[i] != 0));
        checkpoint(times([16, self.rays.len(), support.len()]));
        let side = |ray: &Ray| -> i128 {
            support.iter().map(|&i| i128::from(normal[i]) * i128::from(ray.direction[i])).sum()
        };
        if self.rays.iter().all(|ray| side(ray) >= 0) {
            return Ok(());
        }
        let sides = Vec::from_iter(self.rays.iter().map(side));
        let number = self.dimension + self.normals.len();

        let mut crossings = Vec::new();
        let outsiders = Vec::from_iter((0..sides.len()).filter(|&i| sides[i] < 0));
        for inside in (0..sides.len()).filter(|&i| sides[i] > 0) {
            let rays = crossings.len() + self.rays.len();
            control.admit_copies::<i64>(COPIES, rays, self.dimension + 8)?;
            for &outside in &outsiders {
                let Some(tight) = self.edge(inside, outside) else { continue };
                let [a, b] = [inside, outside].map(|i| &self.rays[i].direction);
                let direction = combination((-sides[outside], a), (sides[inside], b))?;
                let mut crossing = Ray { direction, tight };
                crossing.set(number, true);
                crossings.push(crossing);
            }
        }

        let mut sides = sides.into_iter();
        self.rays.retain_mut(|ray| {
            let side = sides.next().expect("each ray has one");
            ray.set(number, side == 0);
            side >= 0
        });
        self.rays.append(&mut crossings);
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
        let (mut walls, total) = (Vec::new(), self.total());
        for (number, normal) in (self.dimension..).zip(&self.normals) {
            checkpoint(times([self.rays.len(), self.dimension + self.normals.len()]));
            let mut common = vec![u64::MAX; (self.dimension + self.normals.len()).div_ceil(64)];
            for ray in self.rays.iter().filter(|ray| ray.is_tight(number)) {
                common.iter_mut().zip(&ray.tight).for_each(|(common, own)| *common &= own);
            }
            if common.iter().map(|word| word.count_ones()).sum::<u32>() != 1 {
                continue;
            }

            // In many variables a wall has nearly all the rays.
            let mut centre = total.clone();
            for ray in self.rays.iter().filter(|ray| !ray.is_tight(number)) {
                centre.iter_mut().zip(&ray.direction).for_each(|(sum, &a)| *sum -= i128::from(a));
            }
            walls.push(Wall { centre: primitive(centre)?, normal: normal.clone() });
        }
        Ok(walls)
    }

    /// Small positive weights in the interior: the sum of the rays, scaled down as far as rounding allows.
    pub(crate) fn weights(&self, walls: &[Wall]) -> Result<Vec<u32>, Error> {
        let centre = primitive(self.total())?;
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

    /// The sum of the rays.
    fn total(&self) -> Vec<i128> {
        let mut total = vec![0; self.dimension];
        for ray in &self.rays {
            total.iter_mut().zip(&ray.direction).for_each(|(sum, &a)| *sum += i128::from(a));
        }
        total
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
    let step = |divisor: i128, entry: &i128| Some(divisor.gcd(entry)).filter(|&common| common != 1);
    let divisor = vector.iter().try_fold(0, step).filter(|&divisor| divisor > 1);
    let reduced = |entry: i128| divisor.map_or(entry, |divisor| entry / divisor);
    vector.into_iter().map(|entry| reduced(entry).try_into().or(Err(Error::TooThin))).collect()
}
