//! Many rows in one piece of text, so that a long file costs no allocation for each.

use super::record::Record;

/// Consecutive rows of a table, all of one width.
#[derive(Clone, Debug, Default)]
pub struct Block {
    lines: Vec<usize>,
    /// The cells, each followed by a line feed.
    text: String,
}

impl Block {
    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.lines.len()
    }

    /// The text of each cell, row after row.
    #[inline]
    pub fn cells(&self) -> impl Iterator<Item = &str> {
        // Cells are too short to repay a vectorised search.
        let mut rest = self.text.as_str();
        std::iter::from_fn(move || {
            let (cell, after) = rest.split_at(rest.bytes().position(|byte| byte == b'\n')?);
            rest = &after[1..];
            Some(cell)
        })
    }

    /// The rows, one by one.
    pub fn records(&self) -> impl Iterator<Item = Record> {
        let (width, mut cells) = (self.cells().count() / self.rows().max(1), self.cells());
        self.lines.iter().map(move |&line| Record::new(line, cells.by_ref().take(width)))
    }

    pub(super) fn bytes(&self) -> usize {
        self.text.len()
    }

    pub(super) fn push(&mut self, record: &Record) {
        self.lines.push(record.line);
        self.text.push_str(&record.text);
    }

    /// Takes the lines at the start of a text that are just so many numbers between commas.
    ///
    /// The first is the line after `last_line`. Returns the bytes that were taken.
    pub(super) fn push_plain(&mut self, text: &[u8], width: usize, last_line: &mut usize) -> usize {
        let mut taken = 0;
        for end in memchr::memchr_iter(b'\n', &text[..plain_length(text)]) {
            let commas =
                text[taken..end].iter().fold(0u32, |count, &byte| count + u32::from(byte == b','));
            if commas as usize + 1 != width {
                break;
            }
            *last_line += 1;
            self.lines.push(*last_line);
            taken = end + 1;
        }
        let cells = text[..taken].iter().map(|&byte| if byte == b',' { b'\n' } else { byte });
        self.text.push_str(str::from_utf8(&Vec::from_iter(cells)).expect("digits are ASCII"));
        taken
    }
}

/// How much of the start of a text is numbers with one comma or line feed after each.
fn plain_length(text: &[u8]) -> usize {
    /// The bytes that are looked at together.
    const CHUNK: usize = 128;

    let fits = |(before, &byte): (&u8, &u8)| {
        byte.is_ascii_digit() | before.is_ascii_digit() & ((byte == b',') | (byte == b'\n'))
    };
    let [b'0'..=b'9', rest @ ..] = text else { return 0 };
    let all_fit = |(before, bytes): &(&[u8], &[u8])| {
        before.iter().zip(*bytes).fold(true, |all, pair| all & fits(pair))
    };
    let start = rest
        .len()
        .min(CHUNK * text.chunks(CHUNK).zip(rest.chunks(CHUNK)).take_while(all_fit).count());
    1 + start + text[start..].iter().zip(&rest[start..]).take_while(|&pair| fits(pair)).count()
}
