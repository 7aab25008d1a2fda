//! Lists of variables: `x, y`, `'x y'`, `["x", "y"]`, `[:x, :y]`, `x(1..3)`, `x_1..x_3` or `a..d`.

use lexgame_poly::syntax::is_name;

use super::state::unknown;
use crate::error::Outcome;
use crate::input::brackets::{Run, arguments, inside};
use crate::input::limits::MAX_VARIABLES;
use crate::input::numerals::is_identifier;

/// The name that `x[1]`, `x(1)`, `x_1` and `x_{1}` all are, which is x1. That of `x[1,2]` is x1_2.
pub fn canonical(name: &str) -> String {
    let is_mark = |c: char| "_,[](){}".contains(c);
    let stem = name.trim_end_matches(|c: char| is_mark(c) || c.is_ascii_digit());
    let indices = name[stem.len()..].split(is_mark).filter(|index| !index.is_empty());
    let indices = Vec::from_iter(indices).join("_");
    if stem.is_empty() || indices.is_empty() { name.into() } else { format!("{stem}{indices}") }
}

pub(in crate::input) fn listed(tokens: Run<'_>) -> Outcome<Vec<String>> {
    let mut names = Vec::new();
    for item in arguments(inside(tokens).unwrap_or(tokens)) {
        let found = match item {
            [text] if text.starts_with(['"', '\'']) => {
                let words = text.split([',', ' ', '"', '\'']).filter(|word| !word.is_empty());
                words.map(variable).collect()
            }
            [":", name] => variable(name).map(|name| vec![name]),
            _ if item.windows(2).any(|pair| is_name(pair[1]) && pair[0] != "..") => None,
            [first, ..] if is_name(first) => range(&item.concat()),
            _ => None,
        };
        names.extend(found.ok_or_else(|| unknown(item))?);
        if names.len() > MAX_VARIABLES {
            return Err(format!("there may be at most {MAX_VARIABLES} variables"));
        }
    }
    Ok(names)
}

pub(super) fn numbered(stem: &str, first: usize, last: usize) -> Option<Vec<String>> {
    let fits = last.checked_sub(first)? < MAX_VARIABLES;
    fits.then(|| (first..=last).map(|i| format!("{stem}{i}")).collect())
}

fn variable(text: &str) -> Option<String> {
    Some(canonical(text)).filter(|name| is_identifier(name))
}

/// One name is a range too.
fn range(text: &str) -> Option<Vec<String>> {
    let Some((first, last)) = text.split_once("..") else { return Some(vec![variable(text)?]) };
    let (first, last) = (variable(first)?, canonical(last));
    let stem = first.trim_end_matches(|c: char| c.is_ascii_digit());
    if stem == first {
        let letters = first.parse::<char>().ok()?..=last.parse().ok()?;
        return letters.map(|c| c.is_ascii_alphabetic().then(|| c.into())).collect();
    }
    let last = last.strip_prefix(stem).unwrap_or(&last).trim_end_matches([')', ']']);
    numbered(stem, first[stem.len()..].parse().ok()?, last.parse().ok()?)
}
