//! A file of points that leave.

use std::fmt::Display;

use lexgame_formats::{Error, Record, Result, Table, quoted};

/// The rows of a table of points that leave.
#[derive(Clone, Debug, Default)]
pub struct Leaving {
    file: String,
    /// The names of the columns, if it has any.
    header: Vec<String>,
    pub(crate) records: Vec<Record>,
}

/// Where the coordinates are in those rows.
pub(crate) enum Layout {
    /// In these columns, and any others are of no account.
    Columns(Vec<usize>),
    /// The rows are copies of rows of the main table, with their further columns.
    WholeRows,
}

impl Leaving {
    /// Reads all of a table. Messages call it by the name of its file.
    ///
    /// # Errors
    /// A row cannot be read.
    pub fn read(file: &str, table: &mut Table) -> Result<Self> {
        let mut header = table.variables(table.width())?;
        if !header.iter().any(|name| table.has_name(name)) {
            header.clear();
        }
        let records = std::iter::from_fn(|| table.next_record().transpose());
        Ok(Self { file: file.into(), header, records: records.collect::<Result<_>>()? })
    }

    /// The layout beside a main table with these variables and so many further columns.
    pub(crate) fn layout(&self, variables: &[String], further: usize) -> Result<Layout> {
        let column = |name: &String| self.header.iter().position(|other| other == name);
        if let Some(columns) = variables.iter().map(column).collect() {
            return Ok(Layout::Columns(columns));
        }
        if (0..variables.len()).any(|i| column(&variables[i]).is_some_and(|column| column != i)) {
            let (found, wanted) = (quoted(&self.header.join(",")), quoted(&variables.join(",")));
            return Err(self.fault(format_args!("the columns are {found}, and not {wanted}")));
        }

        let expected = variables.len();
        match self.records.first().map_or(expected, |record| record.cells().count()) {
            found if found == expected => Ok(Layout::Columns((0..expected).collect())),
            found if found == expected + further => Ok(Layout::WholeRows),
            found => Err(self.fault(format_args!(
                "expected one point of {expected} coordinates on each line, but found {found} columns"
            ))),
        }
    }

    pub(crate) fn fault(&self, why: impl Display) -> Error {
        Error::data(format_args!("in {}, {why}", self.file))
    }
}
