//! Secrets that are bytes, or one number of a field, with the system's randomness. No message shows a value.

use dashu_int::UBig;
use lexgame::prelude::Control;
use lexgame::sharing::rand_core::OsRng;
use lexgame::sharing::{self, ByteScheme, Recovered, Share};
use lexgame_formats::{Error, Result};

use crate::Field;

/// A share for each party. The shape is the threshold and the number of parties.
///
/// # Errors
/// The shape or the secret is unfit, or the job is halted.
pub fn deal_bytes(
    secret: &[u8],
    [threshold, parties]: [usize; 2],
    control: Control,
) -> Result<Vec<Share<u8>>> {
    let scheme = ByteScheme::new(threshold, parties).map_err(Error::usage)?;
    scheme.with_control(control).deal(secret, &mut OsRng).map_err(explain)
}

/// The secret of some shares.
///
/// # Errors
/// The shares are unfit, the job is halted, or [`Error::Unfinished`] if they agree on no secret.
pub fn recover_bytes(
    shares: &[Share<u8>],
    threshold: usize,
    control: Control,
) -> Result<Recovered<u8>> {
    let parties = shares.iter().map(Share::party).fold(threshold, usize::max);
    let scheme = ByteScheme::new(threshold, parties).map_err(explain)?;
    scheme.with_control(control).recover(shares).map_err(explain)
}

/// The same as [`deal_bytes`] for a number, which is decimal or has `0x`. The shares are decimal.
///
/// # Errors
/// Those of that call. A number is never reduced, so one beyond the field is an error.
pub fn deal_number(
    field: &Field,
    secret: &str,
    shape: [usize; 2],
    control: Control,
) -> Result<Vec<String>> {
    check(field, secret, "the secret")?;
    field.erased().deal(secret, shape, control).map_err(|error| match error {
        sharing::Error::Threshold | sharing::Error::TooManyParties { .. } => Error::usage(error),
        other => explain(other),
    })
}

/// The same as [`recover_bytes`] for a number from each of some parties. It returns the secret in decimal,
/// the parties whose shares are false, and whether one was spare.
///
/// # Errors
/// Those of that call.
pub fn recover_number(
    field: &Field,
    shares: &[(usize, String)],
    threshold: usize,
    control: Control,
) -> Result<(String, Vec<usize>, bool)> {
    for (place, (_, value)) in (1..).zip(shares) {
        check(field, value, &format!("share number {place} of {}", shares.len()))?;
    }
    let parties = shares.iter().map(|&(party, _)| party).fold(threshold, usize::max);
    field.erased().recover(shares, [threshold, parties], control).map_err(explain)
}

/// Checks that a text is a number which names an element.
fn check(field: &Field, text: &str, what: &str) -> Result<()> {
    let size = field.size().ok_or_else(|| Error::usage(sharing::Error::NotFinite))?;
    let (digits, radix) =
        text.strip_prefix("0x").or(text.strip_prefix("0X")).map_or((text, 10), |rest| (rest, 16));
    let is_plain = digits.len() <= 1 << 12 && digits.chars().all(|c| c.is_digit(radix));
    match is_plain.then(|| UBig::from_str_radix(digits, radix)) {
        Some(Ok(number)) if number < size => Ok(()),
        Some(Ok(_)) => Err(Error::data(format_args!("{what} is too large for this field"))),
        _ => {
            Err(Error::data(format_args!("{what} is not a natural number, in decimal or with 0x")))
        }
    }
}

fn explain(error: sharing::Error) -> Error {
    match error {
        sharing::Error::Halt(halt) => halt.into(),
        sharing::Error::NoAgreement => Error::Unfinished(error.to_string()),
        other => Error::data(other),
    }
}
