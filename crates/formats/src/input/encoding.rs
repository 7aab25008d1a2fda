//! Bytes to lines. Text is UTF-8, or what its byte order mark says.

use std::io::{self, BufRead, BufReader, Read};

use super::block::Block;
use super::limits::MAX_LINE_BYTES;
use crate::error::{Error, Result};

pub(super) const NOT_UTF_8: &str = "this is not text in UTF-8: save the file as UTF-8";

/// Whether some text stands for bytes that could not be decoded.
pub(super) fn is_garbled(text: &str) -> bool {
    text.contains(char::REPLACEMENT_CHARACTER)
}

pub(super) struct Decoder {
    source: BufReader<Box<dyn Read>>,
    /// `None` at the end. The reader of `encoding_rs_io` would wait for three bytes, and so keep
    /// `--each` from answering a first line of two.
    decoder: Option<encoding_rs::Decoder>,
    /// What has been decoded last, and how many of its bytes are in lines already.
    text: String,
    used: usize,
    /// That of the last line, from 1.
    pub(super) number: usize,
    /// The last line ended with a carriage return, so a line feed may still belong to it.
    after_return: bool,
}

impl Decoder {
    pub(super) fn new(source: Box<dyn Read>) -> Self {
        let source = BufReader::with_capacity(1 << 16, source);
        let decoder = Some(encoding_rs::UTF_8.new_decoder());
        Self { source, decoder, text: String::new(), used: 0, number: 0, after_return: false }
    }

    /// The next line, without byte order marks, zero-width spaces and the end-of-file mark of DOS.
    pub(super) fn next(&mut self) -> Result<Option<String>> {
        let Some(mut line) = self.next_line()? else { return Ok(None) };
        if !line.bytes().fold(true, |all, byte| all & matches!(byte, b' '..=b'~')) {
            line.retain(|c| !matches!(c, '\u{feff}' | '\u{200b}' | '\u{1a}'));
            if line.contains('\0') {
                return Err(Error::line(self.number, NOT_UTF_8));
            }
        }
        Ok(Some(line))
    }

    /// Moves to a block the next lines that have arrived, while they are plain rows of this width.
    pub(super) fn take_plain(&mut self, width: usize, block: &mut Block) {
        let taken = block.push_plain(&self.text.as_bytes()[self.used..], width, &mut self.number);
        self.after_return &= taken == 0;
        self.used += taken;
    }

    fn next_line(&mut self) -> Result<Option<String>> {
        let mut line = String::new();
        self.number += 1;
        while self.has_text()? {
            if std::mem::take(&mut self.after_return) && self.text[self.used..].starts_with('\n') {
                self.used += 1;
            }
            let rest = &self.text[self.used..];
            let end = memchr::memchr2(b'\n', b'\r', rest.as_bytes());
            line += &rest[..end.unwrap_or(rest.len())];
            self.after_return = end.is_some_and(|end| rest[end..].starts_with('\r'));
            self.used += end.map_or(rest.len(), |end| end + 1);

            if line.len() > MAX_LINE_BYTES {
                let why = format!("a line may have at most {} MiB", MAX_LINE_BYTES >> 20);
                return Err(Error::line(self.number, why));
            }
            if end.is_some() {
                return Ok(Some(line));
            }
        }
        Ok((!line.is_empty()).then_some(line))
    }

    fn has_text(&mut self) -> Result<bool> {
        while self.used == self.text.len()
            && let Some(decoder) = &mut self.decoder
        {
            let bytes = self.source.fill_buf().map_err(cannot_read)?;
            let is_last = bytes.is_empty();
            self.used = 0;
            self.text.clear();
            self.text.reserve(decoder.max_utf8_buffer_length(bytes.len()).unwrap_or_default());
            let (_, read, _) = decoder.decode_to_string(bytes, &mut self.text, is_last);
            self.source.consume(read);
            self.decoder.take_if(|_| is_last);
        }
        Ok(self.used < self.text.len())
    }
}

pub(super) fn cannot_read(error: io::Error) -> Error {
    Error::data(format_args!("cannot read the input: {error}"))
}
