//! Rows of cells, whatever shape they came in.

use std::cell::RefCell;
use std::rc::Rc;

use super::encoding::{NOT_UTF_8, is_garbled};
use super::limits::MAX_COLUMNS;
use super::lines::Lines;
use super::reading::Mark;
use super::record::Record;
use crate::error::{Error, Result, quoted};

/// At least one row, and the names of the columns.
pub(super) struct Sheet {
    /// A column with no name has the empty one.
    pub(super) names: Vec<String>,
    /// The line that fixed the number of columns.
    pub(super) line: usize,
    /// The decimal mark that files of this shape usually have.
    pub(super) usual_mark: Mark,
    pub(super) rows: Box<dyn Iterator<Item = Result<Record>>>,
    /// The lines behind the rows, if a line of digits and commas is just the row that it seems.
    pub(super) plain: Option<Rc<RefCell<Lines>>>,
}

impl Sheet {
    /// A sheet with no header, whose first row fixes the number of columns.
    pub(super) fn unnamed(
        mut rows: impl Iterator<Item = Result<Record>> + 'static,
    ) -> Result<Self> {
        let first = rows.next().ok_or_else(no_points)??;
        if first.width() > MAX_COLUMNS {
            return Err(too_many_columns(first.line));
        }
        let (names, line) = (vec![String::new(); first.width()], first.line);
        Ok(Self {
            names,
            line,
            usual_mark: Mark::Point,
            plain: None,
            rows: Box::new([Ok(first)].into_iter().chain(rows)),
        })
    }

    pub(super) fn of_rows(rows: Vec<Record>) -> Result<Self> {
        Self::unnamed(rows.into_iter().map(Ok))
    }

    pub(super) fn has_header(&self) -> bool {
        self.names.iter().any(|name| !name.is_empty())
    }

    /// The columns that an option lists, by name or by number from 1.
    pub(super) fn find_columns(&self, option: &str, wanted: &[String]) -> Result<Vec<usize>> {
        let (names, mut found) = (&self.names, Vec::new());
        for wanted in wanted.iter().map(|wanted| wanted.trim()) {
            let number = wanted.strip_prefix('x').filter(|_| !self.has_header()).unwrap_or(wanted);
            let named = (0..names.len()).filter(|&i| !wanted.is_empty() && names[i] == wanted);
            let refuse =
                |why: &str| Err(Error::Usage(format!("{option} {}: {why}", quoted(wanted))));
            let column = match (&Vec::from_iter(named)[..], number.parse::<usize>()) {
                ([column], _) => *column,
                ([_, ..], _) => {
                    return refuse("several columns have this name, so give its number");
                }
                (_, Ok(number)) if (1..=names.len()).contains(&number) => number - 1,
                _ if names.iter().any(|name| is_garbled(name)) => {
                    return Err(Error::line(self.line, NOT_UTF_8));
                }
                (_, Err(_)) if self.has_header() => {
                    return refuse(&format!("the columns are {}", quoted(&names.join(","))));
                }
                _ => return refuse(&format!("the columns have the numbers 1 to {}", names.len())),
            };
            if found.contains(&column) {
                return refuse("it is there twice");
            }
            found.push(column);
        }
        Ok(found)
    }
}

pub(super) fn no_points() -> Error {
    Error::data("the input has no points")
}

pub(super) fn too_many_columns(line: usize) -> Error {
    Error::line(line, format_args!("a row may have at most {MAX_COLUMNS} columns"))
}

/// The columns as rows. Each is on the line of its first cell.
pub(super) fn transpose(rows: &[Record]) -> Result<Vec<Record>> {
    let first = rows.first().ok_or_else(no_points)?;
    let mut columns = vec![Record::new(first.line, [""; 0]); first.width()];
    for row in rows {
        if row.width() != columns.len() {
            let (expected, found) = (columns.len(), row.width());
            let why = format!(
                "expected {expected} entries, as on line {}, but found {found}",
                first.line
            );
            return Err(Error::line(row.line, why));
        }
        for (column, cell) in columns.iter_mut().zip(row.cells()) {
            column.push(cell);
        }
    }
    Ok(columns)
}
