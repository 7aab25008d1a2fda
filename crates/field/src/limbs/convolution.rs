//! Cyclic products modulo any large prime: one transform product for each prime of a residue system.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

use lexgame_job::{parallel, times};

use super::LimbKernels;
use super::residues::{ResidueSystem, Side, enough_primes};
use super::strip::{self, MAX_WIDTH, ROUNDER};
use crate::Matrix;
use crate::backend::{Lanes, MAX_LANES, with_lanes};
use crate::word::ntt::{self, Transform};

/// The entries that one job converts: whole strips, whose residues fit the second cache.
const SHARE: usize = 96 * MAX_WIDTH;

impl<'a> LimbKernels<'a> {
    /// Whether there are enough primes with a transform of this length.
    pub(crate) fn has_transform(self, len: usize) -> bool {
        ntt::is_supported(len) && self.transform_system(len).is_some()
    }

    /// Writes `a·b` modulo `x^len − 1`, for a length that has a transform and factors that fit it.
    pub(crate) fn cyclic_product(self, product: &mut [u64], a: &[u64], b: &[u64]) {
        let len = product.len() / self.modulus.stride;
        let system = self.transform_system(len).expect("the caller has asked");
        let cost = times([4, system.primes.len(), len]);
        let (mut a, mut b) = parallel::join(
            cost,
            || self.residues(system, Side::Plain, a, len),
            || self.residues(system, Side::Weighted, b, len),
        );

        let pairs = a.view_mut().into_rows().zip(b.view_mut().into_rows());
        parallel::for_each(pairs.enumerate(), 4 * cost, |(prime, (a, b))| {
            let transform = Transform::get(prime, len, self.backend);
            transform.multiply(self.backend, &mut a[..len], &mut b[..len]);
        });

        let shares = product.chunks_mut(SHARE * self.modulus.stride).enumerate();
        parallel::for_each(shares, cost, |(i, product)| {
            with_lanes!(self.backend, |lanes| self.recover(lanes, system, product, &a, i * SHARE));
        });
    }

    fn transform_system(self, len: usize) -> Option<&'a ResidueSystem> {
        let blocks = len / self.backend.lanes();
        let build = || {
            // Back ends share a system by its number of blocks, so it serves the widest of them.
            let primes = enough_primes(self.modulus, blocks * MAX_LANES, ntt::primes(blocks));
            let loss = |prime| Transform::get(prime, len, self.backend).loss;
            primes.map(|primes| Box::new(ResidueSystem::new(self.modulus, &primes, loss))).ok_or(())
        };
        self.modulus.for_transforms[blocks.ilog2() as usize].get_or_try_init(build).ok()
    }

    /// A row for each prime, with the residues of the coefficients and then zeros.
    fn residues(self, system: &ResidueSystem, side: Side, f: &[u64], len: usize) -> Matrix<u32> {
        // The padding takes the last strip, and keeps the rows in different sets of the cache.
        let (rows, columns) = (system.primes.len(), len + 2 * MAX_WIDTH);
        let mut residues = Matrix::new(vec![0; rows * columns], rows, columns);
        let shares = f.chunks(SHARE * self.modulus.stride);
        let jobs = residues.view_mut().into_column_chunks(SHARE).into_iter().zip(shares);
        parallel::for_each(jobs, times([system.primes.len(), f.len()]), |(rows, f)| {
            with_lanes!(self.backend, |lanes| self.reduce(lanes, system, side, rows, f));
        });
        residues
    }

    #[inline(always)]
    fn reduce<L: Lanes>(
        self,
        l: L,
        system: &ResidueSystem,
        side: Side,
        mut rows: Vec<&mut [u32]>,
        entries: &[u64],
    ) {
        let (width, stride) = (strip::width::<L>(), self.modulus.stride);
        let mut reducer = system.reducer(l, self.modulus);
        let mut residues = strip::zeros(l, system.primes.len());
        for (i, entries) in entries.chunks(width * stride).enumerate() {
            if entries.len() < width * stride {
                reducer.stage.clear();
            }
            reducer.stage.read(entries.chunks_exact(stride));
            reducer.reduce(side, &mut residues, 1);

            for ((row, prime), strip) in rows.iter_mut().zip(&system.primes).zip(&*residues) {
                let centred: &[f64] = bytemuck::cast_slice(strip);
                for (word, &residue) in row[i * width..][..width].iter_mut().zip(centred) {
                    let signed = (residue + ROUNDER).to_bits() as u32;
                    *word = signed.min(signed.wrapping_add(prime.q));
                }
            }
        }
    }

    /// Writes the entries whose residues start at column `first`.
    #[inline(always)]
    fn recover<L: Lanes>(
        self,
        l: L,
        system: &ResidueSystem,
        entries: &mut [u64],
        residues: &Matrix<u32>,
        first: usize,
    ) {
        let (width, stride) = (strip::width::<L>(), self.modulus.stride);
        let mut space = system.workspace(l, self.modulus);
        for (i, entries) in entries.chunks_mut(width * stride).enumerate() {
            for (input, row) in space.inputs.iter_mut().zip(residues.iter()) {
                let input: &mut [f64] = bytemuck::cast_slice_mut(input);
                for (float, &word) in input.iter_mut().zip(&row[first + i * width..][..width]) {
                    *float = f64::from(word as i32);
                }
            }
            system.recover(l, &mut space, false);
            space.stage.write(entries.chunks_exact_mut(stride));
        }
    }
}
