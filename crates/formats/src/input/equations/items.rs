//! Cutting tokens into items: at commas, at semicolons, and at the ends of lines.

use std::ops::Range;

use lexgame_poly::syntax::{are_adjacent, is_minus, is_number, offset};

use crate::error::Result;
use crate::input::brackets::{CLOSING, OPENING, Run, outer};
use crate::input::code::fault;
use crate::input::limits::MAX_NESTING;

pub(super) fn check_brackets(text: &str, tokens: Run<'_>) -> Result<()> {
    let mut open = Vec::new();
    for token in tokens {
        if let Some(kind) = OPENING.iter().position(|bracket| bracket == token) {
            open.push((token, CLOSING[kind]));
        } else if CLOSING.contains(token) && open.pop().is_none_or(|(_, close)| close != *token) {
            return Err(fault(text, token, format_args!("{token} closes no bracket of its kind")));
        }
        if open.len() > 4 * MAX_NESTING {
            return Err(fault(text, token, "the brackets are nested too deeply"));
        }
    }
    open.pop().map_or(Ok(()), |(token, _)| Err(fault(text, token, "this bracket is not closed")))
}

/// The places of the items. A line goes on if the next starts with an operator.
///
/// A minus may also start an item, unless it is known that only marks end those.
pub(super) fn items(text: &str, tokens: Run<'_>, needs_marks: bool) -> Result<Vec<Range<usize>>> {
    let is_end = |&i: &usize| match tokens[i] {
        "\n" => !is_operator(after(tokens, i + 1)),
        token => token == "," || token == ";",
    };
    let (mut items, mut start) = (Vec::new(), 0);
    for end in outer(tokens).filter(is_end).chain([tokens.len()]) {
        let first = (start..end).find(|&i| tokens[i] != "\n");
        if let Some((first, last)) = first.zip((start..end).rfind(|&i| tokens[i] != "\n")) {
            items.extend(at_minuses(text, tokens, first..last + 1, needs_marks)?);
        }
        start = end + 1;
    }
    items.windows(2).try_for_each(|pair| check_comma(text, tokens, pair)).map(|()| items)
}

/// One item, or one for each of its lines that starts with a minus.
fn at_minuses(
    text: &str,
    tokens: Run<'_>,
    item: Range<usize>,
    needs_marks: bool,
) -> Result<Vec<Range<usize>>> {
    let starts_line = |&i: &usize| i > item.start && is_minus(tokens[i]) && tokens[i - 1] == "\n";
    let starts = outer(&tokens[item.clone()]).map(|i| item.start + i).filter(starts_line);
    let starts = Vec::from_iter([item.start].into_iter().chain(starts));
    let ends = starts[1..].iter().map(|start| start - 1).chain([item.end]);
    let lines = Vec::from_iter(starts.iter().zip(ends).map(|(&start, end)| start..end));
    let equations = lines.iter().filter(|&line| has_equals(&tokens[line.clone()])).count();
    if lines.len() == 1 || equations == lines.len() {
        return Ok(lines);
    }

    let (opening, closing) = (before(tokens, item.start), after(tokens, item.end));
    let follows_comma = opening == "," && tokens[item.start - 1] == "\n";
    let is_closed = closing == ";" || closing == "," && after(tokens, item.end + 1) == "\n";
    let is_declared =
        matches!(tokens[item.clone()], ["ideal" | "poly", _, "=", ..] | [_, ":=", ..]);
    if needs_marks || follows_comma || is_closed || is_declared {
        return Ok(vec![item]);
    }

    let indent = |i: usize| text[..offset(text, tokens[i])].bytes().rev().position(|b| b == b'\n');
    let indent = |i: usize| indent(i).unwrap_or_else(|| offset(text, tokens[i]));
    let is_sign =
        |i: usize| are_adjacent(tokens[i], after(tokens, i + 1)) && indent(i) <= indent(item.start);
    let is_mixed = equations > 0 || opening == "," || closing == ",";
    let Some(&minus) = starts[1..].iter().find(|&&i| is_mixed || !is_sign(i)) else {
        return Ok(lines);
    };
    let why = "this line could go on from the one before, or be an equation of its own: \
               end that one with the minus, or with a comma";
    Err(fault(text, tokens[minus], why))
}

/// Refuses a comma between two digits that is more likely part of a number.
fn check_comma(text: &str, tokens: Run<'_>, pair: &[Range<usize>]) -> Result<()> {
    let (first, second) = (&tokens[pair[0].clone()], &tokens[pair[1].clone()]);
    let [whole, comma @ ",", digits, ..] = tokens[pair[0].end - 1..] else { return Ok(()) };
    let is_inside = is_number(whole) && are_adjacent(whole, comma) && are_adjacent(comma, digits);
    let is_padded = digits.starts_with('0') && digits.len() == 3 && !digits.contains(['x', '.']);
    let is_lone = second.len() == 1 && digits != "0" && first.len() > 1;
    let lacks_equals = has_equals(first) && !has_equals(second) && !is_declaration(first);
    if is_inside && is_number(digits) && (is_padded || is_lone || lacks_equals) {
        let why = "this comma could be part of a number: leave it out, write a decimal point, \
                   or put a space after it";
        return Err(fault(text, comma, why));
    }
    Ok(())
}

fn is_declaration(item: Run<'_>) -> bool {
    matches!(item, [_, _, "=", ..] if lexgame_poly::syntax::is_name(item[1]) && !is_number(item[0]))
}

fn has_equals(item: Run<'_>) -> bool {
    outer(item).any(|i| item[i] == "=" || item[i] == "==")
}

pub(super) fn is_operator(token: &str) -> bool {
    is_minus(token) || ["+", "*", "**", "/", "//", "^", "=", "==", ":=", "|"].contains(&token)
}

/// The last token before a place, but for the end of a line.
fn before<'a>(tokens: Run<'a>, place: usize) -> &'a str {
    tokens[..place].iter().rfind(|&&token| token != "\n").unwrap_or(&"")
}

fn after<'a>(tokens: Run<'a>, place: usize) -> &'a str {
    tokens.get(place).unwrap_or(&"\n")
}
