//! Reading numbers exactly, as people write them.

use core::str::FromStr;

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use crate::{NumberError, Rational, unfit};

impl Rational {
    /// The most characters in a number that is read.
    pub const MAX_DIGITS: usize = unfit::MAX_DIGITS;
    /// The largest size of the exponent in a number such as `1e-5`.
    pub const MAX_EXPONENT: usize = unfit::MAX_EXPONENT;
}

/// Reads `12`, `-3/4`, `0.25`, `1.5e-3` and `0x1f`. The minus may be `-` or `−`.
impl FromStr for Rational {
    type Err = NumberError;

    fn from_str(text: &str) -> Result<Self, NumberError> {
        if let Ok(small) = text.parse::<i64>() {
            return Ok(small.into());
        }
        if text.len() > Self::MAX_DIGITS {
            return Err(NumberError::TooLong);
        }
        let Some((numerator, denominator)) = text.split_once('/') else {
            return signed(text).map(Self);
        };
        let (numerator, denominator) =
            (signed(numerator.trim_end())?, signed(denominator.trim_start())?);
        if denominator.is_zero() {
            return Err(NumberError::DivisionByZero);
        }
        Ok(Self(numerator / denominator))
    }
}

fn split_sign(text: &str) -> (bool, &str) {
    match text.strip_prefix(['-', '−']) {
        Some(rest) => (true, rest),
        None => (false, text.strip_prefix('+').unwrap_or(text)),
    }
}

fn signed(text: &str) -> Result<RBig, NumberError> {
    let (negative, text) = split_sign(text);
    let magnitude = match text.strip_prefix("0x").or(text.strip_prefix("0X")) {
        Some(hexadecimal) => digits(hexadecimal, 16)?.into(),
        None => decimal(text)?,
    };
    Ok(if negative { -magnitude } else { magnitude })
}

fn decimal(text: &str) -> Result<RBig, NumberError> {
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let mantissa = IBig::from(digits(&[whole, fraction].concat(), 10)?);
    let (negative, exponent) = split_sign(exponent);
    let exponent = usize::try_from(digits(exponent, 10)?).ok();
    let exponent =
        exponent.filter(|&e| e <= Rational::MAX_EXPONENT).ok_or(NumberError::ExponentTooLarge)?;
    let (up, down) = if negative { (0, exponent) } else { (exponent, 0) };
    let ten = UBig::from(10u8);
    Ok(RBig::from_parts(mantissa * ten.pow(up), ten.pow(down + fraction.len())))
}

fn digits(text: &str, radix: u32) -> Result<UBig, NumberError> {
    let valid = text.chars().all(|c| c.is_digit(radix));
    UBig::from_str_radix(text, radix).ok().filter(|_| valid).ok_or(NumberError::Malformed)
}
