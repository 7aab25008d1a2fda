//! Elements that name their own field, as PARI, `galois`, GAP and Sage print them.
//!
//! Each is checked against the field in use, and becomes a plain cell.

use std::cell::OnceCell;

use dashu_int::UBig;
use lexgame_field::{Arithmetic, Prime32};

use super::numerals::{Element, size};
use super::reading::Reading;
use crate::conway::prime_divisors;
use crate::error::quoted;
use crate::ring::Description;

/// The cell is refused for this reason.
type Outcome<T> = Result<T, String>;

#[derive(Default)]
pub(super) struct Elements {
    /// Finding Conway's polynomial is a search, so it is done once.
    has_conway_modulus: OnceCell<bool>,
}

impl Elements {
    /// The cell as a number or a polynomial in `a`, if it is such an element.
    pub(super) fn plain(&self, cell: &str, reading: &Reading) -> Outcome<Option<String>> {
        let (Some(field), Some(element)) = (&reading.field, reading.element(cell)) else {
            return Ok(None);
        };
        let plain = match element {
            Element::Sized { number, order } => check_order(order, reading).map(|()| number.into()),
            Element::Power { order, exponent } => self.power(field, order, exponent),
            Element::InGenerator(name) => {
                self.need_conway(field).map(|()| cell.replace(&name, "a"))
            }
        };
        plain.map(Some).map_err(|why| format!("in {}, {why}", quoted(cell)))
    }

    /// GAP's Z(q) is the least primitive root of a prime q, and otherwise the root of Conway's
    /// polynomial. In GF(Q) that is the power (Q − 1)/(q − 1) of Z(Q).
    fn power(&self, field: &Description, order: &str, exponent: Option<u32>) -> Outcome<String> {
        let subfield = size(order).and_then(|size| u32::try_from(size).ok());
        let subfield = subfield.filter(|&size| has_subfield(field, size));
        let subfield = subfield.ok_or_else(|| other_field(order, field))?;
        let Some(exponent) = exponent else { return Ok("0".into()) };

        if let Ok(prime) = Prime32::new(subfield) {
            let root = prime.natural(least_primitive_root(&prime));
            return Ok(prime.pow(&root, exponent.into()).to_string());
        }
        self.need_conway(field)?;
        let units = u64::try_from(order_of(field)).expect("a Conway field is small") - 1;
        Ok(format!("a^{}", units / u64::from(subfield - 1) * u64::from(exponent)))
    }

    fn need_conway(&self, field: &Description) -> Outcome<()> {
        let is_conway = || {
            let p = field.extension.as_ref()?.characteristic;
            let conway = Description::of_conway(p, degree(field) as u32)?;
            Some(conway.coefficients() == field.coefficients())
        };
        if *self.has_conway_modulus.get_or_init(|| is_conway() == Some(true)) {
            return Ok(());
        }
        Err(format!(
            "the generator is a root of Conway's polynomial, but {field} is in use: give --modulus conway"
        ))
    }
}

/// Checks that the numbers of a field of this order mean the same in ours.
///
/// Those that become bits are no elements, so they may come from any field.
pub(super) fn check_order(order: &str, reading: &Reading) -> Outcome<()> {
    let Some(field) = reading.field.as_ref().filter(|_| reading.bits.is_empty()) else {
        return Ok(());
    };
    match size(order) {
        Some(size)
            if !size.is_zero() && [order_of(field), characteristic(field)].contains(&size) =>
        {
            Ok(())
        }
        _ => Err(other_field(order, field)),
    }
}

fn other_field(order: &str, field: &Description) -> String {
    let order = quoted(order);
    format!("the modulus or order {order} is not that of the field {field}: give --field")
}

/// That of Q is 0.
fn characteristic(field: &Description) -> UBig {
    field.prime().and_then(size).unwrap_or_default()
}

fn degree(field: &Description) -> usize {
    field.coefficients().len().saturating_sub(1).max(1)
}

fn order_of(field: &Description) -> UBig {
    characteristic(field).pow(degree(field))
}

fn has_subfield(field: &Description, order: u32) -> bool {
    let primes = prime_divisors(order);
    let p = characteristic(field);
    degree(field).is_multiple_of(primes.len()) && primes.iter().all(|&prime| p == prime.into())
}

fn least_primitive_root(field: &Prime32) -> u64 {
    let units = field.modulus() - 1;
    let primes = prime_divisors(units);
    let generates = |&root: &u64| {
        let is_one =
            |exponent: u32| field.pow(&field.natural(root), exponent.into()) == field.one();
        !primes.iter().any(|prime| is_one(units / prime))
    };
    (1..).find(generates).expect("the units of a prime field are cyclic")
}
