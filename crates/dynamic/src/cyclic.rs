//! Reed–Solomon codes as they are sent, and the root that they have by default.

use dashu_int::UBig;
use dashu_int::ops::BitTest;
use lexgame::prelude::Control;
use lexgame_formats::{Error, Reading, Result, quoted};

use crate::erased::{AnyDecoder, Scalars};
use crate::field::Field;
use crate::job::Cyclic;
use crate::parser::Parser;

impl Cyclic {
    /// Takes the length and the dimension.
    pub(crate) fn code(
        &self,
        field: &Field,
        shape: [usize; 2],
        control: &Control,
    ) -> Result<Box<dyn AnyDecoder>> {
        /// The weights of the points take a subproduct tree.
        const SCALARS: usize = 64;

        let root = match &self.root {
            Some(text) => element(field, text)?,
            None => least_primitive(field)?,
        };
        if field.erased().is_rational() && shape[0] > 1 << 10 {
            return Err(Error::data("over Q the powers of the root would be too large"));
        }
        control.admit::<u8>(shape[0], SCALARS * field.erased().scalar_size())?;
        Ok(field.erased().cyclic(shape, (&root, self.first_root), self.reverse, control)?)
    }
}

fn element(field: &Field, text: &str) -> Result<Scalars> {
    let mut reading = Reading::default();
    reading.generators.clone_from(&field.generators);

    let mut parser = Parser::new(field);
    let mut row = parser.empty_row();
    let pushed = parser.push_cell(&mut row, text.trim(), &reading);
    pushed.map_err(|why| Error::usage(format_args!("--root {}: {why}", quoted(text))))?;
    Ok(row)
}

/// The least g for which no `g^((q − 1)/r)` is 1, where r is a prime that divides q − 1.
fn least_primitive(field: &Field) -> Result<Scalars> {
    let unknown = || Error::usage("no primitive element of this field is known: give --root");
    let units = field.size().ok_or_else(unknown)? - UBig::ONE;
    let bits = |n: UBig| Vec::from_iter((0..n.bit_len()).rev().map(|bit| n.bit(bit)));
    let primes = prime_divisors(&units).ok_or_else(unknown)?;
    let exponents = Vec::from_iter(primes.iter().map(|prime| bits(&units / prime)));

    for number in 1u64.. {
        let candidate = element(field, &number.to_string())?;
        if !exponents.iter().any(|exponent| field.erased().is_root_of_unity(&candidate, exponent)) {
            return Ok(candidate);
        }
    }
    Err(unknown())
}

/// Returns `None` if two of them are large.
fn prime_divisors(number: &UBig) -> Option<Vec<UBig>> {
    /// Enough for 2¹²⁸ − 1.
    const TRIALS: u32 = 1 << 23;

    let is_prime = |n: &UBig| Field::parse(&n.to_string(), None).is_ok();
    let mut rest = number.clone();
    let mut primes = Vec::new();
    let mut divisors = [2].into_iter().chain((3..TRIALS).step_by(2));
    while rest > UBig::ONE && !is_prime(&rest) {
        let prime = divisors.find(|&divisor| &rest % divisor == 0)?;
        while &rest % prime == 0 {
            rest /= prime;
        }
        primes.push(prime.into());
    }
    primes.extend(Some(rest).filter(|rest| *rest > UBig::ONE));
    Some(primes)
}
