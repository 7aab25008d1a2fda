//! Binary BCH codes, as people name them.

use lexgame::codes::Bch;
use lexgame::field::Residue32;
use lexgame::prelude::{Control, Polynomial, Prime32, Rational};
use lexgame_formats::{Error, Result, quoted};

use crate::field::first_name;

/// The code of a length and a dimension. A modulus is a polynomial, or the integer with its bits.
///
/// # Errors
/// There is no such code, or the modulus is unfit.
pub fn bch(
    [length, dimension]: [usize; 2],
    modulus: Option<&str>,
    control: Control,
) -> Result<Bch> {
    let code = match modulus {
        None => Bch::new(length, dimension),
        Some(text) => {
            let fault = || {
                Error::usage(format_args!(
                    "--modulus {} is no polynomial over GF(2) of degree 16 or less",
                    quoted(text)
                ))
            };
            Bch::with_modulus(length, dimension, bits(text.trim()).ok_or_else(fault)?)
        }
    };
    Ok(code.map_err(Error::usage)?.with_control(control))
}

fn bits(text: &str) -> Option<u32> {
    if let Ok(number) = text.parse::<Rational>() {
        return number.to_string().parse().ok();
    }
    let f: Polynomial<Residue32> =
        Polynomial::parse(&Prime32::new(2).ok()?, text, &[first_name(text)]).ok()?;
    f.terms().iter().map(|(term, _)| 1u32.checked_shl(term.exponent(0))).sum()
}
