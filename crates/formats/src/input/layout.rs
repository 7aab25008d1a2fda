//! The shape of a table, from its first row of numbers and the lines above that.

use std::borrow::Cow;

use lexgame_poly::syntax;

use super::cells::Delimiter;
use super::code::without_prompt;
use super::lines::Line;
use super::numerals::{hexadecimal, is_identifier, is_number, looks_numeric};
use super::reading::Reading;
use super::sheet::no_points;
use crate::error::{Error, Result, glimpse, quoted};

#[derive(Debug)]
pub(super) struct Layout {
    pub(super) delimiter: Delimiter,
    /// The columns on the left that are not data: empty ones, and then maybe row names.
    pub(super) margin: usize,
    pub(super) row_names: bool,
    /// The name of each column of data, which is empty if it has none.
    pub(super) names: Vec<String>,
    /// The line that fixed the number of columns.
    pub(super) line: usize,
    pub(super) notes: Vec<String>,
}

impl Layout {
    /// The layout if `row` is the first row of data, under the lines `above`.
    pub(super) fn starting_at(
        row: &Line,
        above: &[Line],
        options: &Reading,
    ) -> Result<Option<Self>> {
        let delimiter = Delimiter::of(&row.text, options.decimal);
        let mut cells = delimiter.split(row)?;
        if delimiter == Delimiter::Char('\t') && options.columns.is_empty() {
            cells.retain(|cell| !cell.is_empty());
        }
        if !options.columns.is_empty() && delimiter != Delimiter::Blanks {
            // A column that is not chosen may be empty, also at the end of the first row.
            let names = above
                .last()
                .and_then(|line| delimiter.split(line).ok())
                .map_or(0, |names| names.len());
            cells.resize(cells.len().max(names), Cow::Borrowed(""));
        }
        let mut layout = Self::new(delimiter, &cells, row.number, above.last());
        let data = &cells[layout.margin.min(cells.len())..];
        let are_values = data.iter().all(|cell| options.is_value(cell));
        let is_data = if are_values || options.columns.is_empty() {
            are_values && !data.is_empty()
        } else {
            data.iter().any(|cell| is_number(cell))
                && (delimiter != Delimiter::Blanks
                    || data.len() == 1
                    || layout.line != row.number
                    || looks_numeric(&data[0]))
        };
        if !is_data || above.is_empty() && is_default_header(&cells) {
            return Ok(None);
        }

        let has_header = layout.line != row.number;
        let single = row.text.trim_end_matches(';');
        let could_be_one_number =
            options.decimal.is_none() && single.contains(',') && is_number(single.trim());
        let has_one_name =
            above.last().is_some_and(|line| !line.text.trim().contains([' ', ',', ';', '\t']));
        if could_be_one_number && !has_header && (has_one_name || single.len() < row.text.len()) {
            let why =
                "could be two numbers or one with a decimal comma: add a header, or give --decimal";
            return Err(Error::line(row.number, format_args!("{} {why}", glimpse(single))));
        }
        let titles = &above[..above.len() - usize::from(has_header)];
        let next = above.iter().chain([row]).skip(1);
        let stand_apart =
            titles.iter().zip(next).map(|(title, next)| next.number > title.number + 1);
        let mut suspect_header = None;
        for (title, stands_apart) in titles.iter().zip(stand_apart) {
            suspect_header =
                layout.check_title(title, [has_header, stands_apart], options)?.or(suspect_header);
            layout.notes.push(note_on_title(title)?);
        }
        suspect_header.map_or(Ok(()), Err)?;
        if layout.row_names {
            layout
                .notes
                .push("the unnamed first column is taken as row names, and left out".into());
        }
        Ok(Some(layout))
    }

    /// Takes the line before as the header if it can be one.
    fn new(
        delimiter: Delimiter,
        cells: &[Cow<'_, str>],
        line: usize,
        before: Option<&Line>,
    ) -> Self {
        let margin = cells.iter().take_while(|cell| cell.is_empty()).count();
        let names = vec![String::new(); cells.len() - margin];
        let plain = Self { delimiter, margin, row_names: false, names, line, notes: Vec::new() };
        let Some(header) = before else { return plain };
        let Ok(mut names) = delimiter.split(header) else { return plain };
        if delimiter == Delimiter::Blanks && names.len() > cells.len() {
            // In aligned columns a name may have single spaces in it.
            names = header
                .text
                .split("  ")
                .map(str::trim)
                .filter(|name| !name.is_empty())
                .map(Cow::from)
                .collect();
        }
        if delimiter == Delimiter::Char('\t') && names.len() > cells.len() {
            names.retain(|name| !name.is_empty());
        }
        if is_default_header(&names) {
            names.iter_mut().for_each(|name| *name = "".into());
        } else if names.iter().any(|name| is_number(name))
            || names.iter().all(|name| looks_numeric(name))
            || names.iter().any(|name| name.contains('(') && !name.contains(')'))
        {
            return plain;
        }
        // R leaves the corner out, and quotes or indents the names. Others leave it empty.
        let is_marked =
            header.text.starts_with([' ', '\t']) || header.text.starts_with('"') && names.len() > 1;
        if names.len() + 1 == cells.len() && is_marked && !header.text.starts_with(" ,") {
            names.insert(0, "".into());
        }
        if names.len() != cells.len() || names[..margin].iter().any(|name| !name.is_empty()) {
            return plain;
        }
        let row_names = names.len() > margin + 1 && ["", "Unnamed: 0"].contains(&&*names[margin]);
        let margin = margin + usize::from(row_names);
        let names = names[margin..].iter().map(|name| name.to_string()).collect();
        Self { margin, row_names, names, line: header.number, ..plain }
    }

    /// Fails if a line may be a faulty row, and returns the lesser fault if it may be a faulty header.
    fn check_title(
        &self,
        title: &Line,
        [has_header, stands_apart]: [bool; 2],
        reading: &Reading,
    ) -> Result<Option<Error>> {
        let cells = self.delimiter.split(title)?;
        let filled: Vec<&str> =
            cells.iter().map(|cell| &**cell).filter(|cell| !cell.is_empty()).collect();
        let width = self.names.len() + usize::from(self.row_names);
        let numeric = filled.iter().filter(|cell| looks_numeric(cell)).count();
        let is_prose = stands_apart
            || title.text.split(' ').filter(|word| word.starts_with(char::is_alphabetic)).count()
                > 1;
        let is_words = self.delimiter == Delimiter::Blanks;
        let may_be_row = if has_header {
            numeric == filled.len() && !is_prose
        } else {
            numeric > 0 && (!is_prose || filled.len() == width)
        };
        if may_be_row {
            return Err(unreadable(title, self.delimiter, reading));
        }
        let may_be_header = if has_header {
            filled.len() == width && width > 1 && !is_words && !is_prose
        } else {
            filled.len() > 1
                && !stands_apart
                && (!is_words || filled.iter().all(|word| word.chars().count() <= 2))
        };
        let fault = if has_header {
            format!(
                "this and line {} both look like the header: start one of them with #",
                self.line
            )
        } else {
            format!(
                "the header names {} columns, but line {} fills {width} (start a title with #)",
                filled.len(),
                self.line
            )
        };
        Ok(may_be_header.then(|| Error::line(title.number, fault)))
    }
}

/// A line of code is no title, as it may change what the others mean.
pub(super) fn note_on_title(title: &Line) -> Result<String> {
    let code = without_prompt(&title.text);
    let tokens = Vec::from_iter(syntax::tokens(code).take(8));
    let path = tokens.chunks(2).position(|pair| pair.get(1) != Some(&".")).unwrap_or_default();
    let is_code = match tokens[(2 * path).min(tokens.len())..] {
        [name, "(" | "[" | "{", ..] if code.contains(&format!("{name} ")) => false,
        [name, "(" | "[" | "{" | "=" | ":=", ..] | [_, name, "=", ..] => is_identifier(name),
        _ => path > 0 && tokens.contains(&"<") || code.ends_with(");"),
    };
    if is_code {
        let name = if is_identifier(tokens[0]) { quoted(tokens[0]) } else { glimpse(tokens[0]) };
        let why = format!("{name} starts nothing that lexgame reads (start a title with #)");
        return Err(Error::line(title.number, why));
    }
    Ok(format!("line {} is taken as a title", title.number))
}

/// Whether these are the names that pandas makes up: an empty one, and then 0, 1, ….
fn is_default_header(cells: &[Cow<'_, str>]) -> bool {
    cells.len() > 1
        && cells[0].is_empty()
        && cells[1..].iter().enumerate().all(|(i, cell)| *cell == i.to_string())
}

/// Why none of these lines is a row of numbers.
pub(super) fn no_rows(lines: &[Line], reading: &Reading) -> Error {
    let delimiter = |line: &Line| Delimiter::of(&line.text, reading.decimal);
    let any_cell = |line: &Line, test: &dyn Fn(&str) -> bool| {
        delimiter(line).split(line).is_ok_and(|cells| cells.iter().any(|cell| test(cell)))
    };
    let culprit = lines.iter().find(|line| any_cell(line, &looks_numeric)).or(lines.get(1));
    match (culprit, lines.first()) {
        (None, None) => no_points(),
        (None, Some(line))
            if !any_cell(line, &|cell| {
                !is_identifier(cell) || cell.len() > 1 && hexadecimal(cell).is_some()
            }) =>
        {
            Error::line(line.number, "this is taken as the header, with no points below it")
        }
        (Some(line), _) | (_, Some(line)) => unreadable(line, delimiter(line), reading),
    }
}

fn unreadable(line: &Line, delimiter: Delimiter, reading: &Reading) -> Error {
    let cells = delimiter.split(line).unwrap_or_default();
    let why = match cells.iter().position(|cell| !reading.is_value(cell)) {
        Some(i) if cells[i].is_empty() => format!("column {} is empty", i + 1),
        Some(i) => format!(
            "{} in column {} is not a number{}",
            glimpse(&cells[i]),
            i + 1,
            reading.advice(&cells[i])
        ),
        None => "this row does not match the rows below it".into(),
    };
    Error::line(line.number, why)
}
