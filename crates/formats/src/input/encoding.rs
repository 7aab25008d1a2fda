//! Bytes to lines, in whichever encoding they are.

use std::io::{self, BufRead, BufReader, Read};

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;

use super::block::Block;
use super::limits::MAX_LINE_BYTES;
use crate::error::{Error, Result};

pub(super) struct Decoder {
    reader: Box<dyn BufRead>,
    /// That of the last line, from 1.
    pub(super) number: usize,
    /// The last line ended with a carriage return, so a line feed may still belong to it.
    after_return: bool,
}

impl Decoder {
    /// UTF-16 shows in the first bytes. Any other line is UTF-8 if it can be, and else Windows-1252.
    pub(super) fn new(source: Box<dyn Read>) -> Result<Self> {
        let (mut source, mut start) = (BufReader::with_capacity(1 << 16, source), Vec::new());
        source.by_ref().take(2).read_to_end(&mut start).map_err(cannot_read)?;
        let encoding = utf_16(&start, source.buffer());

        let source = io::Cursor::new(start).chain(source);
        let reader: Box<dyn BufRead> = match encoding {
            Some(_) => Box::new(BufReader::new(
                DecodeReaderBytesBuilder::new().encoding(encoding).build(source),
            )),
            None => Box::new(source),
        };
        Ok(Self { reader, number: 0, after_return: false })
    }

    pub(super) fn next(&mut self) -> Result<Option<String>> {
        let Some(bytes) = self.next_bytes()? else { return Ok(None) };
        let legacy = |bytes: &[u8]| WINDOWS_1252.decode_without_bom_handling(bytes).0.into();
        Ok(Some(String::from_utf8(bytes).unwrap_or_else(|error| legacy(error.as_bytes()))))
    }

    /// Moves to a block the next lines that have arrived, while they are plain rows of this width.
    pub(super) fn take_plain(&mut self, width: usize, block: &mut Block) {
        // An error comes again with the next line.
        let Ok(buffer) = self.reader.fill_buf() else { return };
        let taken = block.push_plain(buffer, width, &mut self.number);
        self.after_return &= taken == 0;
        self.reader.consume(taken);
    }

    fn next_bytes(&mut self) -> Result<Option<Vec<u8>>> {
        let mut line = Vec::new();
        self.number += 1;
        loop {
            let buffer = self.reader.fill_buf().map_err(cannot_read)?;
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
                let why = format!("a line may have at most {} MiB", MAX_LINE_BYTES >> 20);
                return Err(Error::line(self.number, why));
            }
            if end.is_some() {
                return Ok(Some(line));
            }
        }
    }
}

/// With no mark, the digits and delimiters show: each has a zero byte, always on the same side.
fn utf_16(start: &[u8], following: &[u8]) -> Option<&'static Encoding> {
    const SAMPLE: usize = 512;

    let sample = &following[..following.len().min(SAMPLE)];
    let zeros =
        |side: usize| sample.iter().skip(side).step_by(2).filter(|&&byte| byte == 0).count();
    match (start, zeros(0), zeros(1)) {
        ([0xff, 0xfe] | [1..=255, 0], ..) => Some(UTF_16LE),
        ([0xfe, 0xff] | [0, 1..=255], ..) => Some(UTF_16BE),
        (_, even, odd) if odd > 4 * even + 1 && odd > sample.len() / 16 => Some(UTF_16LE),
        (_, even, odd) if even > 4 * odd + 1 && even > sample.len() / 16 => Some(UTF_16BE),
        _ => None,
    }
}

pub(super) fn cannot_read(error: io::Error) -> Error {
    Error::data(format_args!("cannot read the input: {error}"))
}
