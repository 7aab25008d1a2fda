//! Rows that are each one derivative at a point, in any order.

use std::collections::HashMap;

use lexgame::ideal;
use lexgame::prelude::*;
use lexgame_formats::{Error, Result};

use crate::points::{Points, Row};

/// Reads all the rows into a set. One that comes before a row that divides it goes to the end.
///
/// Returns the rows in the order of their conditions.
pub(crate) fn insert_all<K: Arithmetic>(
    points: &mut Points<'_, K>,
    set: &mut PointSet<K::Scalar>,
) -> Result<Vec<Row<K::Scalar>>> {
    let (mut rows, mut places) = (Vec::new(), HashMap::new());
    while let Some(row) = points.next_row()? {
        match *places.entry((row.point().to_vec(), row.orders.clone())).or_insert(rows.len()) {
            place if place < rows.len() => points.skip_repeat(&rows[place], &row)?,
            _ => rows.push(row),
        }
        points.admit(2 * rows.len())?;
    }

    let mut insert = |row: &Row<K::Scalar>| set.insert_derivative(row.point(), row.orders.clone());
    let (mut rows, mut early): (Vec<_>, Vec<_>) =
        rows.into_iter().partition(|row| insert(row).is_ok());
    early.sort_by_key(|row| row.orders.degree());
    for row in early {
        let shown = |orders: &Term| format!("{:?}", orders.exponents(row.point().len()));
        insert(&row).map_err(|error| match error {
            ideal::Error::MissingDerivative(missing) => {
                let (orders, missing) = (shown(&row.orders), shown(&missing));
                Error::line(
                    row.record.line,
                    format_args!(
                        "the orders {orders} need {missing} at the same point, and no line has that"
                    ),
                )
            }
            other => Error::line(row.record.line, other),
        })?;
        rows.push(row);
    }
    Ok(rows)
}

/// τ! for each of the orders τ, or the place of the first for which that is 0.
pub(crate) fn factorials<'a, K: Arithmetic>(
    field: &K,
    orders: impl Iterator<Item = &'a Term>,
) -> std::result::Result<Vec<K::Scalar>, usize> {
    let mut table = vec![field.one()];
    let factorial = |(place, orders): (usize, &Term)| {
        let mut product = field.one();
        for (_, order) in orders.factors() {
            for n in table.len()..=order as usize {
                table.push(field.mul(&table[n - 1], &field.natural(n as u64)));
            }
            product = field.mul(&product, &table[order as usize]);
        }
        if field.is_zero(&product) { Err(place) } else { Ok(product) }
    };
    orders.enumerate().map(factorial).collect()
}

pub(crate) const ZERO_FACTORIAL: &str = "the factorial of these orders is 0 in this field, and so is every such plain derivative; --derivatives hasse has no factorial";
