//! The one tokenizer. A token is a slice of its text, so it knows its own place there.

/// The marks of several characters. One that starts with another comes before it.
const LONG_MARKS: [&str; 12] =
    ["::=", "|->", "-->", "'''", ":=", "==", "=>", "->", "**", "..", "::", "//"];
pub(super) const RAISED_DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// The names, numbers, raised numbers, quoted strings, marks and line feeds of a text.
pub fn tokens(mut text: &str) -> impl Iterator<Item = &str> + Clone {
    core::iter::from_fn(move || {
        let rest = text.trim_start_matches(|c: char| c.is_whitespace() && c != '\n');
        let token;
        (token, text) = rest.split_at(length(rest)?);
        Some(token)
    })
}

/// Whether a token is a name.
pub fn is_name(token: &str) -> bool {
    token.starts_with(starts_name)
}

/// Whether a token is a number.
pub fn is_number(token: &str) -> bool {
    matches!(token.as_bytes(), [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..])
}

/// Whether a token is a minus, as it is typed or printed.
pub fn is_minus(token: &str) -> bool {
    matches!(token, "-" | "−" | "–")
}

/// Whether nothing stands between two tokens of one text.
pub fn are_adjacent(first: &str, second: &str) -> bool {
    first.as_bytes().as_ptr_range().end == second.as_ptr()
}

/// The number of bytes before one of a text's own tokens.
pub fn offset(text: &str, token: &str) -> usize {
    token.as_ptr().addr() - text.as_ptr().addr()
}

/// The bytes of the token that a text starts with, unless it is empty.
fn length(text: &str) -> Option<usize> {
    let first = text.chars().next()?;
    let run = |belongs: fn(char) -> bool| text.find(|c| !belongs(c)).unwrap_or(text.len());
    Some(match first {
        ',' | '+' | '^' | '(' | ')' | '[' | ']' | '\n' => 1,
        _ if is_number(text) => number_length(text),
        _ if starts_name(first) => run(|c| starts_name(c) || matches!(c, '0'..='9' | '₀'..='₉')),
        _ if RAISED_DIGITS.contains(&first) => run(|c| RAISED_DIGITS.contains(&c)),
        _ => long_mark_length(text).or_else(|| string_length(text)).unwrap_or(first.len_utf8()),
    })
}

/// A raised letter is an exponent.
fn starts_name(c: char) -> bool {
    c == '_' || c.is_alphabetic() && !matches!(c, 'ⁱ' | 'ⁿ' | 'ᵃ'..='ᵛ')
}

fn long_mark_length(text: &str) -> Option<usize> {
    LONG_MARKS.iter().find(|mark| text.starts_with(**mark)).map(|mark| mark.len())
}

/// A string ends on its line.
fn string_length(text: &str) -> Option<usize> {
    let quote = text.chars().next().filter(|c| ['"', '\''].contains(c))?;
    let end = 1 + text[1..].find([quote, '\n'])?;
    text[end..].starts_with(quote).then_some(end + 1)
}

/// Takes `0x1f`, or `12.5e-3` with any of its parts. In `1..3` the number is 1.
fn number_length(text: &str) -> usize {
    let after_digits = |start: usize, radix: u32| {
        start + text[start..].bytes().take_while(|&byte| char::from(byte).is_digit(radix)).count()
    };
    if (text.starts_with("0x") || text.starts_with("0X")) && after_digits(2, 16) > 2 {
        return after_digits(2, 16);
    }

    let mut end = after_digits(0, 10);
    if text[end..].starts_with('.') && !text[end..].starts_with("..") {
        end = after_digits(end + 1, 10);
    }

    let Some(exponent) = text[end..].strip_prefix(['e', 'E']) else { return end };
    let start = text.len() - exponent.strip_prefix(['+', '-', '−']).unwrap_or(exponent).len();
    if after_digits(start, 10) > start { after_digits(start, 10) } else { end }
}
