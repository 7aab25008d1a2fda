//! A truth table as one hexadecimal number, whose bit k is entry k.

use lexgame_boolean::Function;

use super::code::without_prompt;
use super::lines::Lines;
use super::numerals::hexadecimal;
use crate::error::{Error, Result, glimpse};

pub(super) fn function(mut lines: Lines) -> Result<Function> {
    let mut next = || loop {
        let Some(line) = lines.next()? else { return Ok::<_, Error>(None) };
        if let Some(line) = lines.after_declarations(line)? {
            return Ok(Some(line));
        }
    };
    let line = next()?.ok_or_else(|| Error::data("the input has no number"))?;
    if let Some(second) = next()? {
        return Err(Error::line(second.number, "--packed reads one number, and this is a second"));
    }

    let number = unwrapped(&line.text);
    let Some(("", digits)) = hexadecimal(&number) else {
        let why = format!("{} is not one hexadecimal number", glimpse(&number));
        return Err(Error::line(line.number, why));
    };
    if !digits.len().is_power_of_two() {
        let why = format!(
            "the number has {} digits, which is not a power of two: write its leading zeros too",
            digits.len()
        );
        return Err(Error::line(line.number, why));
    }

    let nibbles = digits.chars().rev().filter_map(|digit| digit.to_digit(16));
    let entries = nibbles.flat_map(|nibble| (0..4).map(move |bit| u64::from(nibble >> bit & 1)));
    Ok(Function::new(entries)?)
}

/// The number in `f = 0x17_e8;` or `BooleanFunction("17e8")`.
fn unwrapped(line: &str) -> String {
    let value = without_prompt(line).rsplit('=').next().unwrap_or(line);
    let number = match value.split(['"', '\'']).collect::<Vec<_>>()[..] {
        [call, inside, end]
            if ["", "BooleanFunction("].contains(&call.trim())
                && end.trim_matches([')', ';', ' ']).is_empty() =>
        {
            inside
        }
        _ => value.trim_end_matches([';', ',']),
    };
    number.trim().replace('_', "")
}
