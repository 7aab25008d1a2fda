//! The first line of our own results, such as `# lex order with x < y, over GF(7)`.

use lexgame_poly::Order;

use super::state::{Author, Declarations};
use crate::error::{Error, Result};
use crate::input::encoding::{NOT_UTF_8, is_garbled};
use crate::named::named_prime;

impl Declarations {
    /// Takes a comment if it is such a line.
    pub(in crate::input) fn take_header(&mut self, text: &str, line: usize) -> Result<bool> {
        let Some((names, field)) = parts(text) else { return Ok(false) };
        let (size, modulus) = field.split_once(" with modulus ").unzip();
        let size = size.unwrap_or(field);
        let is_finite = size.starts_with("GF(") && size.ends_with(')') && !size.contains(' ');
        if size != "Q" && !is_finite && named_prime(size).is_none() {
            return Ok(false);
        }
        if is_garbled(text) {
            return Err(Error::line(line, NOT_UTF_8));
        }
        self.declare_ours(line, [Some(size), modulus], names.map(|names| names.split(" < ")))?;
        Ok(true)
    }

    /// Takes what our JSON has before some points, and returns those.
    pub(in crate::input) fn take_json<'a>(
        &mut self,
        text: &'a str,
        line: usize,
    ) -> Result<Option<&'a str>> {
        let split = text.strip_prefix("{\"field\":").and_then(|_| text.split_once("\"points\":"));
        let Some((head, points)) = split else { return Ok(None) };
        let between = |start: &str, end: &str| Some(head.split_once(start)?.1.split_once(end)?.0);
        let field = [between("\"field\":\"", "\""), between("\"modulus\":\"", "\"")];
        let names = between("\"variables\":[\"", "\"]").map(|names| names.split("\",\""));
        self.declare_ours(line, field, names)?;
        Ok(points.strip_suffix('}'))
    }

    fn declare_ours(
        &mut self,
        line: usize,
        [size, modulus]: [Option<&str>; 2],
        names: Option<std::str::Split<'_, &str>>,
    ) -> Result<()> {
        self.line = line;
        let (size, modulus) = (size.unwrap_or_default(), modulus.unwrap_or("unknown"));
        let is_finite = size.starts_with(|c: char| c == 'G' || c.is_ascii_digit());
        let finite = format!("GF({},modulus={modulus})", size.trim_start_matches("GF"));
        self.declare_field(if is_finite { finite } else { size.into() });
        if let Some(names) = names {
            self.declare_ring(Author::Lexgame, names.map(String::from).collect())?;
        } else if self.author == Author::Nobody {
            self.author = Author::Lexgame;
        }
        Ok(())
    }
}

/// The names and the field. A spreadsheet may have put quotes round the line, and delimiters after it.
fn parts(text: &str) -> Option<(Option<&str>, &str)> {
    let text = text.trim_matches(|c: char| c.is_whitespace() || ",;\"".contains(c));
    let text = text.strip_prefix(['#', '%'])?.trim_start();
    if let Some(field) = text.strip_prefix("over ") {
        return Some((None, field));
    }
    let (ring, field) = text.rsplit_once(", over ")?;
    let (order, names) = ring.split_once(" order")?;
    order.parse::<Order>().ok().map(|_| (names.strip_prefix(" with "), field))
}
