//! One flat list in any layout, as a lookup table: entry k makes the row `k, entry`.

use super::elements::check_order;
use super::limits::{MAX_NESTING, MAX_TITLE_LINES};
use super::lines::Lines;
use super::numerals::{hexadecimal, is_identifier, looks_numeric};
use super::reading::Reading;
use super::record::Record;
use super::sheet::{Sheet, no_points, transpose};
use super::tokens::{Token, Tokens};
use crate::error::{Error, Result, quoted};

pub(super) fn sheet(entries: Vec<Record>) -> Result<Sheet> {
    let mut indices = (0u64..).map(|index| format!("{index:#x}"));
    let rows = entries.into_iter().flat_map(move |row| {
        let cells = row.cells().zip(&mut indices);
        Vec::from_iter(cells.map(|(cell, index)| Ok(Record::new(row.line, [&index, cell]))))
    });
    Sheet::unnamed(rows)
}

/// The entries, line by line.
pub(super) fn entries(
    lines: Lines,
    reading: &Reading,
    notes: &mut Vec<String>,
) -> Result<Vec<Record>> {
    let tokens = Tokens::new(lines, reading);
    let mut rows = words(tokens, reading)?;
    let is_title = |row: &Record| {
        let values = row
            .cells()
            .filter(|cell| reading.is_value(cell) || hexadecimal(cell).is_some())
            .count();
        2 * values <= row.width()
            && !row.cells().next().is_some_and(looks_numeric)
            && !reading.levels
    };
    let titles = rows
        .iter()
        .take(MAX_TITLE_LINES.min(rows.len().saturating_sub(1)))
        .take_while(|row| is_title(row))
        .count();
    for title in rows.drain(..titles) {
        notes.push(format!("line {} is taken as a title", title.line));
    }
    if let Some(entries) = without_labels(&rows, reading) {
        notes.push(format!(
            "line {} and the first column are taken as labels, and left out",
            rows[0].line
        ));
        rows = entries;
    }
    if reading.transpose {
        rows = transpose(&rows)?;
    }

    for row in &rows {
        for cell in row.cells() {
            if !reading.levels && !reading.is_value(cell) {
                let why = format!("{} is not a number{}", quoted(cell), reading.advice(cell));
                return Err(Error::line(row.line, why));
            }
        }
    }
    Ok(rows)
}

/// The words of each line, without the declaration, the brackets and the functions round them.
fn words(mut tokens: Tokens, reading: &Reading) -> Result<Vec<Record>> {
    let (mut rows, mut open): (Vec<Record>, Vec<(char, usize)>) = (Vec::new(), Vec::new());
    let (mut has_name, mut after_comma) = (false, false);
    let mut after_close = false;
    while let Some(mut token) = tokens.next()? {
        let number = tokens.number;
        let fault = |why: &str| Err(Error::line(number, why));
        let is_new_line = rows.last().is_none_or(|row| row.line != number);
        let follows_comma = std::mem::replace(&mut after_comma, token == Token::Comma);
        let is_key = matches!(&token, Token::Word(word) if is_identifier(word))
            && !open.is_empty()
            && tokens.peek(0, false)? == Some(&Token::Colon)
            && matches!(tokens.peek(1, true)?, Some(Token::Open(_)));
        if is_key {
            // As in JSON's `{"sbox": […]}`.
            token = Token::Name(String::new());
            tokens.next()?;
        }
        after_close |= matches!(token, Token::Close(_));

        // A word of a code ends with its brackets, however many lines it takes.
        let is_in_word = reading.word_dimension.is_some() && !open.is_empty() && !reading.transpose;
        let is_new_row = if is_in_word { after_close } else { is_new_line };
        match token {
            Token::Name(_) if std::mem::replace(&mut has_name, true) => {
                return fault("a second list starts here, and --table reads one");
            }
            Token::Open(_) if open.len() == MAX_NESTING => {
                return fault(&format!("lists may be nested at most {MAX_NESTING} deep"));
            }
            Token::Open(close) => open.push((close, number)),
            Token::Close(close) if open.pop().is_none_or(|open| open.0 != close) => {
                return fault(&format!("{close} closes no bracket of its kind"));
            }
            Token::Comma if is_new_line && open.is_empty() => {
                return fault("a number is missing before the first comma");
            }
            Token::Comma
                if follows_comma
                    && !is_new_line
                    && matches!(tokens.peek(0, false)?, Some(Token::Word(_))) =>
            {
                return fault("a number is missing between two commas");
            }
            Token::Colon
                if !is_new_line
                    && rows[rows.len() - 1].cells().nth(1).is_none()
                    && open.is_empty() =>
            {
                // An offset or a name, as in `0x10: ca 82`.
                rows.pop();
            }
            Token::Colon | Token::Arrow | Token::Equals => {
                return fault("these entries have their keys already, so leave out --table");
            }
            Token::Order(order) => {
                check_order(&order, reading).map_err(|why| Error::line(number, why))?;
            }
            Token::Word(word) if word == "dtype" => _ = (tokens.next()?, tokens.next()?),
            Token::Word(word)
                if !looks_numeric(&word)
                    && !reading.is_value(&word)
                    && matches!(tokens.peek(0, false)?, Some(Token::Open(_))) => {}
            Token::Word(word) => {
                after_close = false;
                match rows.last_mut().filter(|_| !is_new_row) {
                    Some(row) => row.push(&word),
                    None => rows.push(Record::new(number, [word])),
                }
            }
            _ => {}
        }
    }
    match open.last() {
        Some(&(_, line)) => Err(Error::line(line, "a bracket is not closed")),
        None if rows.is_empty() => Err(no_points()),
        None => Ok(rows),
    }
}

/// The entries of a grid as papers print it, under the numbers of its columns and with a label on each row.
fn without_labels(rows: &[Record], reading: &Reading) -> Option<Vec<Record>> {
    let (header, body) = rows.split_first()?;
    let width = body.first()?.width().checked_sub(1).filter(|&width| width > 1)?;
    let counts = |label: &str, n: usize| {
        let label = label.trim_matches(['x', 'y', '_', '-', '.']);
        let in_hex =
            hexadecimal(label).and_then(|(_, digits)| usize::from_str_radix(digits, 16).ok());
        label.parse() == Ok(n) || in_hex == Some(n)
    };
    let corner = header.width().checked_sub(width).filter(|&corner| corner <= 1)?;
    let has_corner_text = header.cells().next().is_some_and(|cell| !reading.is_value(cell));
    let is_header = header.cells().skip(corner).enumerate().all(|(j, label)| counts(label, j));

    let is_labelled = |(i, row): (usize, &Record)| {
        let label = row.cells().next().unwrap_or_default();
        row.width() == width + 1
            && (counts(label, i)
                || counts(label, i * width)
                || body.len() == 1 && !looks_numeric(label))
    };
    let is_grid =
        is_header && (corner == 0 || has_corner_text) && body.iter().enumerate().all(is_labelled);
    is_grid.then(|| body.iter().map(|row| Record::new(row.line, row.cells().skip(1))).collect())
}
