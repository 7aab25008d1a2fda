//! Cutting tokens into statements and into the items of a list.

use super::tokens::{Kind, Token, index, inside, outer, trimmed};
use crate::error::Result;

pub(super) type Item<'a> = &'a [Token<'a>];

const OPERATORS: [&str; 8] = ["+", "-", "−", "*", "**", "/", "^", "="];
const IDEAL: [&str; 2] = ["ideal", "Ideal"];

/// Cuts at the marks, and at each end of a line where nothing is left unfinished.
///
/// A line that starts with a minus goes on from the one before only among lines that end in commas.
pub(super) fn cut<'a>(tokens: Item<'a>, marks: &[&str]) -> Vec<Item<'a>> {
    let has_commas =
        outer(tokens).any(|i| i > 0 && tokens[i].kind == Kind::Break && tokens[i - 1].is(&[","]));
    let mut parts = Vec::new();
    let mut start = 0;
    for i in outer(tokens) {
        let is_open = |token: &Token<'_>| token.is(&OPERATORS) || token.is(&["==", ":=", ",", "|"]);
        let is_declared = tokens[start].is(&["ideal", "poly"])
            && tokens.get(start + 1).is_some_and(|name| name.kind == Kind::Name);
        let goes_on = |next: &Token<'_>| {
            is_open(next) && (has_commas || is_declared || !next.is(&["-", "−"]))
        };
        let is_end = tokens[i].kind == Kind::Break
            && (i == start || !is_open(&tokens[i - 1]) && !tokens.get(i + 1).is_some_and(goes_on));

        if is_end || tokens[i].is(marks) {
            parts.push(trimmed(&tokens[start..i]));
            start = i + 1;
        }
    }
    parts.push(trimmed(&tokens[start..]));
    parts.retain(|part| !part.is_empty());
    parts
}

/// The polynomials and equations of a list, out of any brackets round it or its items.
pub(super) fn items(list: Item<'_>) -> Result<Vec<Item<'_>>> {
    let mut found = Vec::new();
    for item in cut(list, &[",", ";"]) {
        match inner_list(item)? {
            Some(list) => found.extend(items(list)?),
            None => found.push(item),
        }
    }
    Ok(found)
}

/// The list in an item such as `[f, g]`, `R.ideal(f, g)`, `ideal<R | f, g>` or `(f, g)*R`.
pub(super) fn inner_list(item: Item<'_>) -> Result<Option<Item<'_>>> {
    let Some(open) = (0..item.len()).find(|&i| opens_list(item, i)) else { return Ok(None) };
    let (before, after) = (&item[..open], &item[open + 1 + item[open].reach as usize..]);

    // A ring may be a factor. Any other arithmetic would make another ideal.
    let is_ring = |name: &Token<'_>| name.text.starts_with(char::is_uppercase);
    let before = if matches!(before, [ring, times] if is_ring(ring) && times.is(&["*"])) {
        &[]
    } else {
        before
    };
    let after = if matches!(after, [times, ring] if is_ring(ring) && times.is(&["*"])) {
        &[]
    } else {
        after
    };
    if let Some(operator) = before.iter().chain(after).find(|token| token.is(&OPERATORS)) {
        return Err(operator.fault("a list of polynomials cannot be part of a formula"));
    }

    let list = inside(item, open);
    Ok(Some(outer(list).find(|&i| list[i].is(&["|"])).map_or(list, |bar| &list[bar + 1..])))
}

fn opens_list(item: Item<'_>, i: usize) -> bool {
    let follows_name = i > 0 && item[i - 1].kind == Kind::Name;
    match item[i].text {
        "(" | "<" if follows_name => item[i - 1].is(&IDEAL),
        "(" => outer(inside(item, i)).any(|j| item[i + 1 + j].is(&[","])),
        "[" | "{" | "<" => i == 0 || index(&item[i - 1..]).is_none() && !item[i - 1].is(&["^"]),
        _ => false,
    }
}
