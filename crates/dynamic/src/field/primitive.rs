//! The least primitive element of a field.

use dashu_int::UBig;
use dashu_int::ops::BitTest;
use lexgame_formats::{Error, Result};

use super::runtime::Field;
use crate::erased::Scalars;

/// The least g for which no `g^((q − 1)/r)` is 1, where r is a prime that divides q − 1.
pub(crate) fn least_primitive(field: &Field) -> Result<Scalars> {
    let unknown = || Error::usage("no primitive element of this field is known: give --root");
    let units = field.size().ok_or_else(unknown)? - UBig::ONE;
    let bits = |n: UBig| Vec::from_iter((0..n.bit_len()).rev().map(|bit| n.bit(bit)));
    let primes = prime_divisors(&units).ok_or_else(unknown)?;
    let exponents = Vec::from_iter(primes.iter().map(|prime| bits(&units / prime)));

    for number in 1u64.. {
        let mut candidate = field.erased().no_rows(0).reshaped([1, 0]);
        candidate.push_number(&number.to_string()).map_err(Error::data)?;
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
