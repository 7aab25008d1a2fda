//! Bytes to lines of text, without comments.

use std::io::{self, BufRead, BufReader, Read};

use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;

use super::limits::MAX_LINE_BYTES;
use crate::error::{Error, Result};

#[derive(Clone, Debug)]
pub(super) struct Line {
    /// From 1.
    pub(super) number: usize,
    pub(super) text: String,
}

pub(super) struct Lines {
    reader: Box<dyn BufRead>,
    number: usize,
    /// The last line ended with a carriage return, so a line feed may still belong to it.
    after_return: bool,
}

impl Lines {
    /// UTF-16 shows in the first two bytes. Any other line is UTF-8 if it can be, and else Windows-1252.
    pub(super) fn new(mut source: Box<dyn Read>) -> io::Result<Self> {
        let mut start = Vec::new();
        source.by_ref().take(2).read_to_end(&mut start)?;
        let encoding = match start[..] {
            [0xff, 0xfe] | [1..=255, 0] => Some(UTF_16LE),
            [0xfe, 0xff] | [0, 1..=255] => Some(UTF_16BE),
            _ => None,
        };
        let source = io::Cursor::new(start).chain(source);
        let reader: Box<dyn BufRead> = match encoding {
            Some(_) => Box::new(BufReader::new(
                DecodeReaderBytesBuilder::new().encoding(encoding).build(source),
            )),
            None => Box::new(BufReader::with_capacity(1 << 16, source)),
        };
        Ok(Self { reader, number: 0, after_return: false })
    }

    /// The next line that is neither empty nor a comment.
    pub(super) fn next(&mut self) -> Result<Option<Line>> {
        while let Some(bytes) = self.next_bytes()? {
            let decoded = String::from_utf8(bytes);
            let mut text = decoded.unwrap_or_else(|e| {
                WINDOWS_1252.decode_without_bom_handling(e.as_bytes()).0.into()
            });
            if is_plain(&text) {
                return Ok(Some(Line { number: self.number, text }));
            }
            if !text.bytes().all(|byte| matches!(byte, b' '..=b'~')) {
                // Byte-order marks, zero-width spaces and the end-of-file mark of DOS.
                text.retain(|c| !matches!(c, '\u{feff}' | '\u{200b}' | '\u{1a}'));
                if text.contains('\0') {
                    return Err(Error::line(
                        self.number,
                        "this is not text in UTF-8, UTF-16 or Windows-1252",
                    ));
                }
            }
            text.truncate(without_comment(&text).trim_end().len());
            if text.contains(|c: char| !c.is_whitespace() && !",;\"".contains(c)) {
                return Ok(Some(Line { number: self.number, text }));
            }
        }
        Ok(None)
    }

    fn next_bytes(&mut self) -> Result<Option<Vec<u8>>> {
        let mut line = Vec::new();
        self.number += 1;
        loop {
            let buffer = self
                .reader
                .fill_buf()
                .map_err(|e| Error::data(format_args!("cannot read the input: {e}")))?;
            if buffer.is_empty() {
                return Ok((!line.is_empty()).then_some(line));
            }
            let skip = usize::from(std::mem::take(&mut self.after_return) && buffer[0] == b'\n');
            let rest = &buffer[skip..];
            let end = memchr::memchr2(b'\n', b'\r', rest);
            line.extend_from_slice(&rest[..end.unwrap_or(rest.len())]);
            self.after_return = end.is_some_and(|end| rest[end] == b'\r');
            let used = skip + end.map_or(rest.len(), |end| end + 1);
            self.reader.consume(used);
            if line.len() > MAX_LINE_BYTES {
                return Err(Error::line(
                    self.number,
                    format_args!("a line may have at most {} MiB", MAX_LINE_BYTES >> 20),
                ));
            }
            if end.is_some() {
                return Ok(Some(line));
            }
        }
    }
}

/// Whether a line is digits and commas, as most are. Such a line needs no other look.
pub(super) fn is_plain(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_digit())
        && text.bytes().fold(true, |all, byte| all & (byte.is_ascii_digit() | (byte == b',')))
}

/// A comment is a line that starts with `#`, `//`, `%` or `-- `, or a `#` after the numbers of a row.
/// Excel's `sep=` line and Markdown's fences are skipped like one.
fn without_comment(text: &str) -> &str {
    let start = text.trim_start();
    if ["%", "//", "-- ", "sep=", "```"].iter().any(|mark| start.starts_with(mark)) {
        return "";
    }
    let Some((before, after)) = text.split_once('#') else { return text };
    // A spreadsheet writes #N/A, #DIV/0! or ### in place of a value, and a column may be called #.
    let (cell, _) = after.split_once([',', ';', '\t']).unwrap_or((after, ""));
    let is_error = ["N/A", "NV"].contains(&cell)
        || cell.ends_with(['!', '?']) && !cell.contains(|c: char| c == ' ' || c.is_lowercase());
    let is_cell = is_error || cell.len() < after.len() && cell.chars().all(|c| c == '#');
    let is_row = start.starts_with(|c: char| c.is_ascii_digit() || "#+-−.([{".contains(c));
    if is_row && !is_cell && !before.contains('"') && !before.ends_with([',', ';']) {
        before
    } else {
        text
    }
}
