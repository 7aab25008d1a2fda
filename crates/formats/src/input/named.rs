//! What the items of a list are together: points, or the columns `xs = […]` and `ys = […]`.

use std::collections::HashMap;

use super::list::{Item, List};
use super::reading::Reading;
use super::record::Record;
use super::sheet::{Sheet, no_points, transpose};
use crate::error::{Error, Result, quoted};

pub(super) fn sheet(mut list: List, reading: &Reading) -> Result<Sheet> {
    let first = list.next()?.ok_or_else(no_points)?;
    let is_whole = |item: &Item| item.name.is_some() && item.is_tuple.is_some();
    let waits = is_whole(&first) && (!reading.streams || names_a_column(&first) == Some(true));
    let items = [Ok(first)].into_iter().chain(std::iter::from_fn(move || list.next().transpose()));
    if !waits {
        return points(items, reading);
    }

    let items = items.collect::<Result<Vec<Item>>>()?;
    let statements: Vec<&[Item]> = items.chunk_by(|a, b| a.name == b.name).collect();
    let are_single = statements.iter().all(|items| items.len() == 1 && is_whole(&items[0]));
    if statements.len() == 1 {
        points(items.into_iter().map(Ok), reading)
    } else if !are_single {
        points_with_values(&statements)
    } else if !are_columns(&items[0], reading)? {
        points(items.into_iter().map(Ok), reading)
    } else {
        let names = items.iter().map(|item| name(item).into()).collect();
        let rows = Vec::from_iter(items.into_iter().map(|item| item.record));
        Ok(Sheet { names, ..Sheet::of_rows(transpose(&rows)?)? })
    }
}

fn name(item: &Item) -> &str {
    item.name.as_ref().map_or("", |(name, _)| name)
}

/// Whether a name is that of a variable or of a point, if it shows.
fn names_a_column(item: &Item) -> Option<bool> {
    let name = name(item);
    match name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_') {
        "x" | "X" if name.len() == 1 => Some(true),
        "xs" | "nodes" | "inputs" | "x_values" | "xvals" => Some(true),
        "p" | "q" | "pt" | "point" => Some(false),
        stem => (stem.len() == 1 && stem != "X" && stem.starts_with(char::is_uppercase))
            .then_some(false),
    }
}

/// Where the names do not tell, tuples are points. Other points are transposed later.
fn are_columns(first: &Item, reading: &Reading) -> Result<bool> {
    match names_a_column(first) {
        _ if reading.plain => Ok(false),
        None if reading.transpose => Ok(true),
        None if first.is_tuple == Some(false) => {
            let why = "each named list could be a point or a column: give --plain or --transpose";
            Err(Error::line(first.record.line, why))
        }
        known => Ok(known == Some(true)),
    }
}

/// Each item is a point. They must all be nested alike, and have the same keys in any order.
fn points(items: impl Iterator<Item = Result<Item>> + 'static, reading: &Reading) -> Result<Sheet> {
    let mut items = items.peekable();
    let Some(Ok(first)) = items.peek() else {
        return Sheet::unnamed(items.map(|item| Ok(item?.record)));
    };
    let (depth, keys, width) = (first.depth, first.keys.clone(), first.record.width());
    let may_be_flat = depth == 0 && first.is_tuple == Some(false) && width > 1 && keys.is_empty();
    let (mut flat, names) = (
        (may_be_flat && !reading.transpose && !reading.plain).then_some(first.record.line),
        keys.clone(),
    );

    let mut count = 0;
    let rows = std::iter::from_fn(move || match items.next() {
        Some(Ok(item)) if item.depth != depth => Some(Err(Error::line(
            item.record.line,
            "this point is not nested as deeply as the first one",
        ))),
        Some(item) => {
            count += 1;
            Some(item.and_then(|item| in_order_of(&keys, item)))
        }
        None => flat.take().filter(|_| count == 1).map(|line| Err(flat_list(line))),
    });
    let sheet = Sheet::unnamed(rows)?;
    Ok(if names.len() == width { Sheet { names, ..sheet } } else { sheet })
}

/// The cells of an item, in the order of the first one's keys.
fn in_order_of(keys: &[String], item: Item) -> Result<Record> {
    if item.keys == keys {
        return Ok(item.record);
    }
    let line = item.record.line;
    let mut by_key: HashMap<&String, &str> = item.keys.iter().zip(item.record.cells()).collect();
    let is_whole = [keys.len(), item.keys.len(), item.record.width()] == [by_key.len(); 3];
    let cells: Option<Vec<&str>> = keys.iter().map(|key| by_key.remove(key)).collect();
    match cells.filter(|_| is_whole) {
        Some(cells) => Ok(Record::new(line, cells)),
        None => Err(Error::line(line, "this point does not have the keys of the first one")),
    }
}

fn flat_list(line: usize) -> Error {
    let why = "a flat list could be one point, many points or a lookup table: give --plain, --transpose or --table";
    Error::line(line, why)
}

/// `points = [(1, 0), (0, 1)]`, and then lists such as `values = [3, 5]`.
fn points_with_values(statements: &[&[Item]]) -> Result<Sheet> {
    let mut rows: Vec<Record> = statements[0].iter().map(|item| item.record.clone()).collect();
    for values in &statements[1..] {
        let record = &values[0].record;
        if values.len() > 1 || values[0].name.is_none() || record.width() != rows.len() {
            let (name, count) = (quoted(name(&values[0])), rows.len());
            let why = format!(
                "the list {name} does not have one number for each of the {count} points before it"
            );
            return Err(Error::line(record.line, why));
        }
        for (row, value) in rows.iter_mut().zip(record.cells()) {
            row.push(value);
        }
    }
    Sheet::of_rows(rows)
}
