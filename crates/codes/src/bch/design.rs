//! From a length and a dimension to the roots of a narrow-sense BCH code.
//!
//! The code for t errors vanishes at α, α², …, α²ᵗ. Its generator is the product of their distinct
//! minimal polynomials, and that of αʲ has the roots αʲ, α²ʲ, α⁴ʲ, ….

use alloc::vec;
use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Galois, GaloisElement, pick, powers};
use lexgame_poly::univariate::vanishing;

use crate::Error;

/// For each degree from 2, the primitive polynomial that MATLAB and `galois` take.
const MODULI: [u32; 15] = [
    0x7, 0xb, 0x13, 0x25, 0x43, 0x89, 0x11d, 0x211, 0x409, 0x805, 0x1053, 0x201b, 0x4443, 0x8003,
    0x1100b,
];

pub(super) struct Design {
    pub(super) field: Galois,
    /// All those of α.
    pub(super) powers: Vec<GaloisElement>,
    /// The t.
    pub(super) radius: usize,
    /// Its bits, the constant first.
    pub(super) generator: Vec<bool>,
}

/// That of the least field which has a power for each place.
pub(super) fn default_modulus(length: usize) -> Result<u32, Error> {
    let degree = length.max(3).ilog2() as usize + 1;
    MODULI.get(degree - 2).copied().ok_or(Error::BchLength { length, longest: (1 << 16) - 1 })
}

impl Design {
    pub(super) fn new(length: usize, dimension: usize, modulus: u32) -> Result<Self, Error> {
        let bits = Vec::from_iter((0..u32::BITS).map(|i| modulus >> i & 1));
        let field = Galois::with_modulus(2, &bits).map_err(|_| Error::BchModulus { modulus })?;
        let root = field.elements().nth(2).ok_or(Error::BchModulus { modulus })?;
        let order = field.elements().len() - 1;
        let powers = powers(&field, field.one(), &root, order);
        if powers[1..].contains(&field.one()) {
            return Err(Error::BchModulus { modulus });
        }
        if length > order {
            return Err(Error::BchLength { length, longest: order });
        }

        // The exponents of the roots, and for each code the number of those and its t.
        let (mut roots, mut is_root, mut codes) = (Vec::new(), vec![false; order], Vec::new());
        for radius in 1..=order / 2 {
            let (mut exponent, before) = (2 * radius - 1, roots.len());
            while !core::mem::replace(&mut is_root[exponent], true) {
                roots.push(exponent);
                exponent = 2 * exponent % order;
            }
            if roots.len() == before {
                codes.pop();
            }
            codes.push((roots.len(), radius));
        }
        codes.retain(|&(checks, _)| checks < length);

        let dimensions = || codes.iter().map(|(checks, _)| length - checks);
        let Some(&(checks, radius)) = codes.iter().find(|(checks, _)| length - checks == dimension)
        else {
            let below = dimensions().find(|&other| other < dimension);
            let above = dimensions().rfind(|&other| other > dimension);
            return Err(Error::NotBch {
                length,
                dimension,
                nearest: below.into_iter().chain(above).collect(),
            });
        };
        let generator = vanishing(&field, &pick(&powers, &roots[..checks]));
        Ok(Self {
            generator: generator.iter().map(|c| c.value() == 1).collect(),
            field,
            powers,
            radius,
        })
    }
}
