//! Each kernel against big integers, called directly, so that no cut-off keeps an input from it.

use alloc::vec;
use alloc::vec::Vec;

use num_bigint::BigUint;
use proptest::prelude::*;

use super::prime::StoredPrime;
use super::strip::STRIP_VECTORS;
use super::*;
use crate::{Backend, MatrixMut, MatrixRef};

/// The distances from 2⁶⁴, 2¹²⁸, … to the nearest primes.
const BELOW: [u16; 16] =
    [59, 159, 237, 189, 197, 317, 203, 569, 789, 305, 245, 825, 143, 213, 167, 105];
const ABOVE: [u16; 15] = [13, 51, 133, 297, 27, 231, 211, 75, 243, 115, 327, 183, 637, 993, 1465];

fn boundary_primes() -> impl Iterator<Item = BigUint> {
    let below = (1..).zip(BELOW).map(|(limbs, gap)| (BigUint::from(1u8) << (64 * limbs)) - gap);
    let above = (1..).zip(ABOVE).map(|(limbs, gap)| (BigUint::from(1u8) << (64 * limbs)) + gap);
    below.chain(above).chain([2, 3, (1 << 32) + 15].map(|p: u64| BigUint::from(p)))
}

/// Runs a check with each prime and back end. R is not 1, and every other length has a spare limb.
fn for_each_case(primes: impl Iterator<Item = BigUint>, check: impl Fn(&mut Case<'_>)) {
    for p in primes {
        let limbs = p.iter_u64_digits().len();
        let modulus = LimbModulus::new(p.clone(), &p * 5u8 / 7u8, limbs + limbs % 2);
        for backend in Backend::available() {
            check(&mut Case { kernels: modulus.on(backend), state: 1 });
        }
    }
}

struct Case<'a> {
    kernels: LimbKernels<'a>,
    state: u64,
}

impl Case<'_> {
    /// Random residues, a third of them within 2 of 0 or p.
    fn random(&mut self, len: usize) -> Vec<BigUint> {
        let StoredPrime { p, stride, .. } = &**self.kernels.modulus;
        let mut word = || {
            self.state = self.state.wrapping_mul(0x5851_f42d_4c95_7f2d).wrapping_add(1);
            self.state ^ self.state >> 32
        };
        let mut residue = || match word() % 15 {
            near @ 0..5 => (p + near - 2u8) % p,
            _ => from_limbs(&Vec::from_iter((0..=*stride).map(|_| word()))) % p,
        };
        (0..len).map(|_| residue()).collect()
    }

    fn largest(&self, len: usize) -> Vec<BigUint> {
        vec![&self.kernels.modulus.p - 1u8; len]
    }

    fn limbs(&self, numbers: &[BigUint]) -> Vec<u64> {
        let stride = self.kernels.modulus.stride;
        let mut limbs = vec![0; numbers.len() * stride];
        limbs.chunks_mut(stride).zip(numbers).for_each(|(limbs, n)| to_limbs(n, limbs));
        limbs
    }

    /// Checks that the result is `addend + product/R`, entry by entry.
    fn expect(&self, result: &[u64], addends: &[BigUint], products: impl Iterator<Item = BigUint>) {
        let StoredPrime { p, unscale, .. } = &**self.kernels.modulus;
        let sums = addends.iter().zip(products).map(|(y, product)| (y + product * unscale) % p);
        assert!(result == self.limbs(&Vec::from_iter(sums)), "{p}, {:?}", self.kernels.backend);
    }

    fn check_slices(&self, x: &[BigUint], y: &[BigUint], a: &BigUint) {
        let (factor, zeros) =
            (self.limbs(core::slice::from_ref(a)), vec![BigUint::ZERO; x.len() + 1]);
        let (x_limbs, mut result) = (self.limbs(x), self.limbs(y));
        if let Some(ring) = &self.kernels.modulus.scalar {
            let (mut on_lanes, mut in_turn) = (factor.clone(), vec![0; factor.len()]);
            self.kernels.dot(&mut on_lanes, &x_limbs, &result);
            ring.add_dot(&mut in_turn, &x_limbs, &result);
            self.expect(&on_lanes, &zeros, [x.iter().zip(y).map(|(x, y)| x * y).sum()].into_iter());
            assert_eq!(in_turn, on_lanes);
        }

        self.kernels.add_scaled(&mut result, &factor, Some(&x_limbs));
        self.expect(&result, y, x.iter().map(|x| a * x));

        result = x_limbs;
        self.kernels.add_scaled(&mut result, &factor, None);
        self.expect(&result, &zeros, x.iter().map(|x| a * x));
    }

    fn multiply(&self, [a, b, c]: [&[BigUint]; 3], [rows, depth, columns]: [usize; 3]) -> Vec<u64> {
        let (stride, mut result) = (self.kernels.modulus.stride, self.limbs(c));
        self.kernels.add_product(
            MatrixMut::new(&mut result, rows, columns * stride),
            MatrixRef::new(&self.limbs(a), rows, depth * stride),
            MatrixRef::new(&self.limbs(b), depth, columns * stride),
        );
        result
    }

    fn check_product(&mut self, shape @ [rows, depth, columns]: [usize; 3]) {
        let [a, b, c] = [rows * depth, depth * columns, rows * columns].map(|len| self.random(len));
        let entry = |e: usize| {
            (0..depth).map(|k| &a[e / columns * depth + k] * &b[k * columns + e % columns]).sum()
        };
        self.expect(&self.multiply([&a, &b, &c], shape), &c, (0..c.len()).map(entry));
    }

    /// Equal entries have equal residues, so all the products in a sum have one sign.
    fn check_constant_product(&self, x: &BigUint, shape @ [rows, depth, columns]: [usize; 3]) {
        let [a, b] = [rows * depth, depth * columns].map(|len| vec![x.clone(); len]);
        let c = self.largest(rows * columns);
        self.expect(&self.multiply([&a, &b, &c], shape), &c, core::iter::repeat(x * x * depth));
    }

    fn convolve(&self, a: &[BigUint], b: &[BigUint], len: usize) -> Vec<u64> {
        let mut result = vec![0; len * self.kernels.modulus.stride];
        assert!(self.kernels.has_transform(len));
        self.kernels.cyclic_product(&mut result, &self.limbs(a), &self.limbs(b));
        result
    }

    fn check_cyclic(&mut self, lens: [usize; 2], len: usize) {
        let [a, b] = lens.map(|len| self.random(len));
        let entry = |k: usize| {
            let terms =
                b.iter().enumerate().filter_map(|(j, b)| Some(a.get((k + len - j) % len)? * b));
            terms.sum()
        };
        self.expect(&self.convolve(&a, &b, len), &vec![BigUint::ZERO; len], (0..len).map(entry));
    }
}

proptest! {
    #![proptest_config(lexgame_testing::config(4))]

    #[test]
    fn kernels_agree_with_big_integers(seed: u64, shape in [1..30usize, 1..30usize, 1..30usize]) {
        for_each_case(boundary_primes(), |case| {
            case.state = seed;
            let [x, y, a] = [shape[0] + shape[1], shape[0] + shape[1], 1].map(|len| case.random(len));
            case.check_slices(&x, &y, &a[0]);
            case.check_product(shape);
            case.check_cyclic([shape[1], shape[2] - 1], 32);
        });
    }

    #[test]
    fn single_products_agree_with_big_integers(seed: u64) {
        for_each_case(boundary_primes(), |case| {
            case.state = seed;
            let (p, barrett) = (&case.kernels.modulus.p, Barrett::new(&case.kernels.modulus.p));
            let array = |n: &BigUint| {
                let mut limbs = [0; MAX_LIMBS];
                to_limbs(n, &mut limbs);
                limbs
            };
            for (x, y) in [(case.random(50), case.random(50)), (case.largest(50), case.largest(50))] {
                for (x, y) in x.iter().zip(&y) {
                    assert_eq!(barrett.mul(&array(x), &array(y)), array(&(x * y % p)));
                }
                let sum: BigUint = x.iter().zip(&y).map(|(x, y)| x * y).sum();
                let [x, y] = [x, y].map(|v| Vec::from_iter(v.iter().map(array)));
                assert_eq!(barrett.dot(&x, &y), array(&(sum % p)));
            }
        });
    }
}

#[test]
fn products_hold_on_both_sides_of_each_bound() {
    for_each_case(boundary_primes(), |case| {
        // These bounds are those of a single lane, so 16 slow copies of it would show nothing new.
        #[cfg(x86_vectors)]
        if matches!(case.kernels.backend.0, crate::backend::Instructions::Wide(_)) {
            return;
        }
        let (largest, any) = (case.largest(1).remove(0), case.random(4).remove(3));
        for depth in [product::UNREDUCED, product::MAX_DEPTH].into_iter().flat_map(|n| [n, n + 1]) {
            case.check_constant_product(&largest, [1, depth, 2]);
        }
        case.check_constant_product(&any, [2, product::MAX_DEPTH, 1]);
    });
}

#[test]
fn sums_hold_on_both_sides_of_each_bound() {
    for_each_case(boundary_primes(), |case| {
        let largest = case.largest(1).remove(0);
        let full_lanes = slices::UNREDUCED * STRIP_VECTORS * case.kernels.backend.lanes() / 2;
        for len in [full_lanes, full_lanes + 1] {
            case.check_slices(&case.largest(len), &case.largest(len), &largest);
        }

        let (full, zeros) = (case.largest(256), vec![BigUint::ZERO; 256]);
        let sums = core::iter::repeat(&largest * &largest * 256u16);
        case.expect(&case.convolve(&full, &full, 256), &zeros, sums);
    });
}

#[test]
fn large_inputs_cross_blocks_and_threads() {
    for_each_case(boundary_primes().skip(1).take(1), |case| {
        case.check_product([101, 37, 130]);
        case.check_product([410, 70, 9]);
        let (len, x) = (2 * slices::SHARE + 1, case.random(1).remove(0));
        let [first, second] = [len; 2].map(|len| case.random(len));
        case.check_slices(&first, &second, &x);
        case.check_cyclic([4000, 20], 4096);

        let kept = product::KEPT_RESIDUES / (product::MAX_DEPTH * 12) + 1;
        case.check_constant_product(&x, [kept, product::MAX_DEPTH, kept]);
        case.check_constant_product(&x, [kept + 1, product::MAX_DEPTH, kept]);
    });
}
