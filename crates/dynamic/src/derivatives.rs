//! Rows that are each one derivative at a point, in any order.

use std::collections::HashMap;

use lexgame::ideal;
use lexgame::prelude::Term;
use lexgame_formats::{Error, Result};

use crate::erased::AnyIdeal;
use crate::points::{Points, Row};

pub(crate) const ZERO_FACTORIAL: &str = "the factorial of these orders is 0 in this field, and so is every such plain derivative; --derivatives hasse has no factorial";

/// Reads all the rows into an ideal. One that comes before a row that divides it goes to the end.
///
/// Returns the rows in the order of their conditions.
pub(crate) fn insert_all(points: &mut Points<'_>, ideal: &mut dyn AnyIdeal) -> Result<Vec<Row>> {
    let mut insert = |row: &Row| ideal.insert_derivative(&row.scalars, 0, row.orders.clone());
    let (mut rows, mut early): (Vec<_>, Vec<_>) =
        distinct_rows(points)?.into_iter().partition(|row| insert(row).is_ok());

    early.sort_by_key(|row| row.orders.degree());
    for row in early {
        insert(&row).map_err(|error| refused(&row, points.variables(), error))?;
        rows.push(row);
    }
    Ok(rows)
}

fn distinct_rows(points: &mut Points<'_>) -> Result<Vec<Row>> {
    let mut rows = Vec::new();
    let mut places = HashMap::new();
    while let Some(row) = points.next_row()? {
        let coordinates = (0..points.variables()).map(|column| row.scalars.text(0, column));
        let condition = (Vec::from_iter(coordinates).join(","), row.orders.clone());
        match *places.entry(condition).or_insert(rows.len()) {
            place if place < rows.len() => points.skip_repeat(&rows[place], &row)?,
            _ => rows.push(row),
        }
        points.admit(2 * rows.len())?;
    }
    Ok(rows)
}

fn refused(row: &Row, variables: usize, error: ideal::Error) -> Error {
    let ideal::Error::MissingDerivative(missing) = error else {
        return Error::line(row.record.line, error);
    };
    let shown = |orders: &Term| format!("{:?}", orders.exponents(variables));
    let (orders, missing) = (shown(&row.orders), shown(&missing));
    Error::line(
        row.record.line,
        format_args!("the orders {orders} need {missing} at the same point, and no line has that"),
    )
}
