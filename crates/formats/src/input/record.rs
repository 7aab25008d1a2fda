//! One row of a table, as text.

/// The cells of one row.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Record {
    /// Its line, from 1.
    pub line: usize,
    /// The cells, each followed by a line feed, which no cell can have.
    pub(super) text: String,
}

impl Record {
    /// The row of some cells, which have no line feeds.
    pub fn new(line: usize, cells: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        let mut record = Self { line, text: String::new() };
        for cell in cells {
            record.push(cell.as_ref());
        }
        record
    }

    /// The text of each cell.
    pub fn cells(&self) -> impl Iterator<Item = &str> + Clone {
        self.text.split_terminator('\n')
    }

    pub(super) fn push(&mut self, cell: &str) {
        self.text.push_str(cell);
        self.text.push('\n');
    }

    pub(super) fn width(&self) -> usize {
        self.text.bytes().filter(|&byte| byte == b'\n').count()
    }
}
