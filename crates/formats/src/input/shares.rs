//! Secrets, and the lines `party-value` of their shares. Users store those, and no message shows a value.

use std::io::{Read, Write};

use super::encoding::{Decoder, cannot_read};
use super::limits::MAX_LINE_BYTES;
use crate::error::{Error, Result};

/// A longer secret would have shares that are too long for a line.
const MAX_SECRET_BYTES: usize = MAX_LINE_BYTES / 2 - 8;

/// One share, as it is written.
pub struct ShareLine {
    /// The number of its line, from 1.
    pub line: usize,
    /// Its party.
    pub party: usize,
    /// Its value.
    pub value: String,
}

impl ShareLine {
    /// Writes the share of a party.
    ///
    /// # Errors
    /// The writer's.
    pub fn write(writer: &mut dyn Write, party: usize, value: &str) -> Result<()> {
        Ok(writeln!(writer, "{party}-{value}")?)
    }

    /// The same for a share of bytes.
    ///
    /// # Errors
    /// The writer's.
    pub fn write_bytes(writer: &mut dyn Write, party: usize, bytes: &[u8]) -> Result<()> {
        Self::write(writer, party, &hex::encode(bytes))
    }

    /// Reads all the shares of a file. It may have comments after `#`, a header, and quotes round its cells.
    ///
    /// # Errors
    /// A line is not a party and a value.
    pub fn read_all(source: Box<dyn Read>) -> Result<Vec<Self>> {
        let (mut shares, is_word) =
            (Vec::new(), |cell: &&str| !cell.contains(|c: char| c.is_ascii_digit()));
        for (place, (line, text)) in lines(source)?.into_iter().enumerate() {
            let cells = cells(&text);
            if cells.is_empty() || place == 0 && cells.iter().all(is_word) {
                continue;
            }
            let fault =
                || Error::line(line, "a share is a party in decimal and one value, as in 1-9f3a");
            let [party, value] = cells[..] else { return Err(fault()) };

            // A hyphen parts the two cells only if it is all that does, or has spaces on both sides.
            let between = text.split_once(party).and_then(|(_, rest)| rest.rsplit_once(value));
            let is_minus = |(between, _): (&str, _)| between.len() > 1 && between.ends_with('-');
            let has_sign =
                text.trim_start_matches('"').starts_with('-') || between.is_some_and(is_minus);
            let party = party.parse().ok().filter(|_| !has_sign).ok_or_else(fault)?;
            shares.push(Self { line, party, value: value.into() });
        }
        Ok(shares)
    }

    /// The bytes of each share. Unless the reading is plain, values that look like numbers are refused.
    ///
    /// # Errors
    /// A value is not whole bytes in hexadecimal.
    pub fn bytes(shares: &[Self], is_plain: bool) -> Result<Vec<Vec<u8>>> {
        /// So many digits of random bytes have no letter less than once in a million times.
        const DIGITS: usize = 32;

        let is_decimal = |share: &Self| {
            !share.value.starts_with('0') && share.value.bytes().all(|c| c.is_ascii_digit())
        };
        let digits: usize = shares.iter().map(|share| share.value.len()).sum();
        if !is_plain && digits >= DIGITS && shares.iter().all(is_decimal) {
            return Err(Error::data(
                "these shares look like numbers: give their --field, or --plain if they are bytes",
            ));
        }
        let fault =
            "a share of bytes has two hexadecimal digits for each; for a number, give its --field";
        shares
            .iter()
            .map(|share| hex::decode(&share.value).map_err(|_| Error::line(share.line, fault)))
            .collect()
    }
}

/// It shows no value.
impl std::fmt::Debug for ShareLine {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("ShareLine").field("party", &self.party).finish_non_exhaustive()
    }
}

/// All the bytes of a file, as a secret.
///
/// # Errors
/// It cannot be read, or its shares would be too long for a line.
pub fn read_secret(source: Box<dyn Read>) -> Result<Vec<u8>> {
    let mut secret = Vec::new();
    source.take(MAX_SECRET_BYTES as u64 + 1).read_to_end(&mut secret).map_err(cannot_read)?;
    let fault = || {
        Error::data(format_args!(
            "a secret may have at most {MAX_SECRET_BYTES} bytes: encrypt the file, and share its key"
        ))
    };
    (secret.len() <= MAX_SECRET_BYTES).then_some(secret).ok_or_else(fault)
}

/// The one number of a file, as it is written.
///
/// # Errors
/// It is not one line of text.
pub fn read_secret_number(source: Box<dyn Read>) -> Result<String> {
    let lines = <[_; 1]>::try_from(lines(source)?);
    lines
        .map(|[(_, text)]| text)
        .map_err(|_| Error::data("with --field, the file has the secret as one number"))
}

/// The lines that are not blank, with their numbers and without comments.
fn lines(source: Box<dyn Read>) -> Result<Vec<(usize, String)>> {
    let (mut decoder, mut lines) = (Decoder::new(source), Vec::new());
    while let Some(line) = decoder.next()? {
        let text = line.split('#').next().unwrap_or_default().trim();
        lines.extend((!text.is_empty()).then(|| (decoder.number, text.into())));
    }
    Ok(lines)
}

fn cells(line: &str) -> Vec<&str> {
    let cells = line.split(|c: char| c.is_whitespace() || "-–:,;\"".contains(c));
    cells.filter(|cell| !cell.is_empty()).collect()
}
