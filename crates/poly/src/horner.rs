//! The value of a polynomial, from its terms in lex.
//!
//! A *run* of terms differs only in the low bits of the exponent of x1, so it is one dot product with
//! a table of powers. The rest of a run's terms shares its highest factors with that of the run
//! before, and in a dense polynomial takes one more product.

use alloc::vec::Vec;

use lexgame_field::{Arithmetic, Scalar};
use lexgame_job::parallel;

use crate::bounded::{check_power, coordinate};
use crate::univariate::powers;
use crate::{Error, Term};

/// The terms that a thread takes at a time.
const SHARE: usize = 1 << 12;

pub(crate) fn evaluate<S: Scalar>(
    field: &S::Field,
    summands: &[(Term, S)],
    point: &[S],
) -> Result<S, Error> {
    if summands.len() <= SHARE {
        return evaluate_share(field, summands, point);
    }
    let cost = parallel::cost::<S>(summands.len()).max(16 * summands.len());
    let values = parallel::map(summands.chunks(SHARE), cost, |f| evaluate_share(field, f, point));

    let mut sum = field.zero();
    for value in values {
        sum = field.add(&sum, &value?);
    }
    Ok(sum)
}

fn evaluate_share<S: Scalar>(
    field: &S::Field,
    summands: &[(Term, S)],
    point: &[S],
) -> Result<S, Error> {
    // About twice the root of the number of terms balances the table against the runs.
    let has_first = summands.iter().any(|(term, _)| first_exponent(term) > 0);
    let bits =
        if has_first && !S::Field::IS_RATIONAL { summands.len().ilog2().div_ceil(2) } else { 0 };
    let first = if has_first { coordinate(field, point, 0)?.clone() } else { field.one() };
    let table = powers(field, field.one(), &first, (1 << bits) + 1);
    let mut rest = Product { field, point, stride: &table[1 << bits], factors: Vec::new() };

    let mut sum = field.zero();
    let mut coefficients = Vec::new();
    let mut picked = Vec::new();
    let low_bits = |(term, _): &(Term, S)| first_exponent(term) as usize & ((1 << bits) - 1);
    let mut later = summands;
    while !later.is_empty() {
        let run;
        (run, later) = later.split_at(run_length(later.len(), bits, &|i| &later[i].0));
        coefficients.clear();
        coefficients.extend(run.iter().map(|(_, coefficient)| coefficient.clone()));

        // A run with no gap has its powers side by side in the table.
        let mut low_powers = &table[low_bits(&run[0])..=low_bits(&run[run.len() - 1])];
        if low_powers.len() > run.len() {
            picked.clear();
            picked.extend(run.iter().map(|summand| table[low_bits(summand)].clone()));
            low_powers = &picked;
        }

        // A term with no low bits needs no product.
        let plain = usize::from(low_powers[0] == table[0]);
        let mut value = field.dot(&coefficients[plain..], &low_powers[plain..]);
        if plain == 1 {
            value = field.add(&value, &coefficients[0]);
        }
        if let Some(factor) = rest.value(&run[0].0, bits)? {
            value = field.mul(&value, factor);
        }
        sum = field.add(&sum, &value);
    }
    Ok(sum)
}

/// The latest product of powers, from the highest variable down.
struct Product<'a, S: Scalar> {
    field: &'a S::Field,
    point: &'a [S],
    /// The power of x1 that is beyond the low bits.
    stride: &'a S,
    /// Each variable and exponent, with the product so far.
    factors: Vec<(usize, u32, S)>,
}

impl<S: Scalar> Product<'_, S> {
    /// The value of a term without the low bits of x1, unless that term is 1.
    fn value(&mut self, term: &Term, bits: u32) -> Result<Option<&S>, Error> {
        let field = self.field;
        let mut depth = 0;
        for (variable, exponent) in term.factors().rev() {
            let exponent = if variable == 0 { exponent >> bits } else { exponent };
            let known = self.factors.get(depth).filter(|f| f.0 == variable && f.1 <= exponent);
            if exponent == 0 {
                break;
            }
            if known.is_none_or(|factor| factor.1 < exponent) {
                let base = if variable == 0 {
                    self.stride
                } else {
                    coordinate(field, self.point, variable)?
                };
                check_power(field, base, exponent.into())?;

                let power = field.pow(base, (exponent - known.map_or(0, |factor| factor.1)).into());
                let product = match known.or(self.factors[..depth].last()) {
                    Some((_, _, before)) => field.mul(before, &power),
                    None => power,
                };
                self.factors.truncate(depth);
                self.factors.push((variable, exponent, product));
            }
            depth += 1;
        }
        Ok(self.factors[..depth].last().map(|factor| &factor.2))
    }
}

#[inline]
fn first_exponent(term: &Term) -> u32 {
    term.factors().next().filter(|factor| factor.0 == 0).map_or(0, |factor| factor.1)
}

/// The length of the first run among so many terms. Its end is found by steps that double, and then halve.
fn run_length<'a>(len: usize, bits: u32, term: &dyn Fn(usize) -> &'a Term) -> usize {
    let is_inside = |place: usize| place < len && are_in_one_run(term(0), term(place), bits);
    let (mut last, mut step) = (0, 1);
    while is_inside(last + step) {
        last += step;
        step *= 2;
    }
    while step > 1 {
        step /= 2;
        if is_inside(last + step) {
            last += step;
        }
    }
    last + 1
}

fn are_in_one_run(a: &Term, b: &Term, bits: u32) -> bool {
    let (a_first, b_first) = (first_exponent(a), first_exponent(b));
    let is_upper = |factor: &(usize, u32)| factor.0 > 0;
    a_first >> bits == b_first >> bits
        && a.variables().max(1) == b.variables().max(1)
        && (a.variables() <= 1 || a.factors().filter(is_upper).eq(b.factors().filter(is_upper)))
}
