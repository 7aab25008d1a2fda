//! Lists in brackets, as Python, Sage, Macaulay2 and JSON print them. Each innermost bracket is a point.

use super::cells::too_many_columns;
use super::limits::{MAX_COLUMNS, MAX_NESTING};
use super::lines::{Line, Lines};
use crate::error::{Error, Result, quoted};

const OPEN: [char; 3] = ['(', '[', '{'];
const CLOSE: [char; 3] = [')', ']', '}'];
/// Functions that only wrap a list.
const WRAPPERS: [&str; 9] =
    ["matrix", "Matrix", "vector", "array", "np.array", "numpy.array", "list", "tuple", "set"];

pub(super) struct List {
    line: Line,
    /// The bytes of the line that have been read.
    used: usize,
    /// The closing bracket and the line of each open one.
    open: Vec<(char, usize)>,
    /// The depth of the first point, and the number of points so far.
    depth: usize,
    points: usize,
    /// The line of a first point that could as well be a list of points in one variable.
    flat: Option<usize>,
}

impl List {
    /// The list that starts on this line, maybe after `name =` or as the one value of a JSON object.
    pub(super) fn starting_at(line: &Line) -> Option<Self> {
        let is_name = |text: &str| text.chars().all(|c| c.is_alphanumeric() || " _:\"".contains(c));
        let (mut rest, mut open) = (line.text.trim_start(), Vec::new());
        if let Some((_, value)) = rest.split_once('=').filter(|(name, _)| is_name(name)) {
            rest = value.trim_start();
        } else if let Some((_, value)) =
            rest.strip_prefix('{').and_then(|r| r.split_once("\":")).filter(|(key, _)| is_name(key))
        {
            rest = value.trim_start();
            open.push(('}', line.number));
        }
        let bracket = WRAPPERS
            .iter()
            .find_map(|wrapper| rest.strip_prefix(wrapper))
            .unwrap_or(rest)
            .trim_start();
        let inside = bracket
            .strip_prefix(OPEN)?
            .trim_start_matches(|c: char| OPEN.contains(&c) || " \t\"'".contains(c));
        let is_list = !inside.starts_with(char::is_alphabetic)
            || WRAPPERS.iter().any(|wrapper| inside.starts_with(wrapper));
        is_list.then(|| Self {
            line: line.clone(),
            used: line.text.len() - rest.len(),
            open,
            depth: 0,
            points: 0,
            flat: None,
        })
    }

    /// The line and the cells of the next point.
    pub(super) fn next(&mut self, lines: &mut Lines) -> Result<Option<(usize, Vec<String>)>> {
        let mut cells: Vec<String> = Vec::new();
        // Whether the innermost bracket has had no bracket in it, and the commas since it opened.
        let (mut is_innermost, mut commas, mut start) = (false, 0, 0);
        while let Some(token) = self.token(lines)? {
            let number = self.line.number;
            let fault = |why: &str| Err(Error::line(number, why));
            let first = token.chars().next().unwrap_or(' ');
            if let Some(kind) = OPEN.iter().position(|&c| c == first) {
                if !cells.is_empty() {
                    return fault(&format!(
                        "{} stands beside a list, where another list should be",
                        quoted(&cells[0])
                    ));
                }
                if self.open.len() == MAX_NESTING {
                    return fault(&format!("lists may be nested at most {MAX_NESTING} deep"));
                }
                self.open.push((CLOSE[kind], number));
                (is_innermost, commas) = (true, 0);
            } else if CLOSE.contains(&first) {
                if self.open.pop().map(|(close, _)| close) != Some(first) {
                    return fault(&format!("{first} closes no bracket of its kind"));
                }
                if !cells.is_empty() {
                    return self.finish(start, cells, commas, first).map(Some);
                }
                if std::mem::take(&mut is_innermost) && !self.open.is_empty() {
                    return fault("a point has no coordinates");
                }
            } else if ",:;".contains(first) {
                commas += 1;
                if is_innermost && first == ';' {
                    return fault(
                        "a semicolon in a list is ambiguous: use commas, and put each point in brackets",
                    );
                }
                if is_innermost && commas != cells.len() {
                    return fault("a comma is missing, or a number between two commas");
                }
            } else if !WRAPPERS.contains(&token.as_str()) {
                if !is_innermost {
                    return fault(&format!(
                        "{} is outside the brackets of a point",
                        quoted(&token)
                    ));
                }
                if cells.len() == MAX_COLUMNS {
                    return Err(too_many_columns(number));
                }
                start = if cells.is_empty() { number } else { start };
                cells.push(token.trim_matches(['"', '\'']).into());
            }
        }
        match (self.open.last(), self.flat) {
            (Some(&(_, line)), _) => Err(Error::line(line, "a bracket is not closed")),
            (_, Some(line)) if self.points == 1 => Err(Error::line(
                line,
                "a flat list could be one point or many points in one variable: write [[1, 2]] or [[1], [2]]",
            )),
            _ => Ok(None),
        }
    }

    fn finish(
        &mut self,
        line: usize,
        cells: Vec<String>,
        commas: usize,
        close: char,
    ) -> Result<(usize, Vec<String>)> {
        if commas > 0 && commas + 1 < cells.len() {
            return Err(Error::line(line, "a comma is missing"));
        }
        if self.points == 0 {
            self.depth = self.open.len();
            self.flat = (self.depth == 0 && close != ')' && cells.len() > 1).then_some(line);
        } else if self.open.len() != self.depth {
            return Err(Error::line(line, "this point is not nested as deeply as the first one"));
        }
        self.points += 1;
        Ok((line, cells))
    }

    /// A bracket, a separator or a run of other characters.
    fn token(&mut self, lines: &mut Lines) -> Result<Option<String>> {
        let is_mark = |c: char| OPEN.contains(&c) || CLOSE.contains(&c) || ",:;".contains(c);
        loop {
            let rest = self.line.text[self.used..].trim_start();
            if !rest.is_empty() {
                let len = rest
                    .find(|c: char| is_mark(c) || c.is_whitespace())
                    .unwrap_or(rest.len())
                    .max(1);
                self.used = self.line.text.len() - rest.len() + len;
                return Ok(Some(rest[..len].into()));
            }
            let Some(line) = lines.next()? else { return Ok(None) };
            (self.line, self.used) = (line, 0);
        }
    }
}
