//! The tables of Markdown and LaTeX, as rows with bars between their cells.

use super::brackets::is_among;

/// The environments of LaTeX that have rows. A name such as `pmatrix` ends with one of these.
const ENVIRONMENTS: [&str; 3] = ["matrix", "array", "tabular"];

/// The commands that mean something in a list. Any other that is known is dropped.
const COMMANDS: [(&str, &str); 12] = [
    ("{", "{"),
    ("}", "}"),
    ("lbrace", "{"),
    ("rbrace", "}"),
    ("langle", "("),
    ("rangle", ")"),
    ("mapsto", "->"),
    ("to", "->"),
    ("rightarrow", "->"),
    ("colon", ":"),
    ("cdot", "*"),
    ("alpha", "α"),
];
const SPACING: &str = "left right big Big bigl bigr Bigl Bigr quad qquad hline toprule midrule \
    bottomrule centering , ; ! \\ [ ] ( )";
/// The commands that only change how their argument looks.
const FONTS: &str = "mathtt texttt mathbf textbf mathrm text mathcal mbox";

pub(super) struct Markup {
    has_signs: bool,
    /// The number of times that an environment has begun or ended.
    marks: usize,
}

impl Markup {
    pub(super) fn new(has_signs: bool) -> Self {
        Self { has_signs, marks: 0 }
    }

    /// The rows on a line. Most lines are one row as they are.
    pub(super) fn rows(&mut self, mut text: &str) -> Result<Vec<String>, &'static str> {
        if let Some(inside) = after_begin(text) {
            if self.marks > 0 || after_begin(inside).is_some() {
                return Err(
                    "a file may have only one matrix or table of LaTeX: write each point as (1, 2)",
                );
            }
            (text, self.marks) = (inside, 1);
        }
        if self.marks == 1 {
            if let Some((inside, _)) = text.split_once("\\end{") {
                (text, self.marks) = (inside, 2);
            }
            let row = |row: &str| format!("|{}", without_latex(row).replace('&', "|"));
            return Ok(text.split("\\\\").map(row).filter(|row| !is_blank(row)).collect());
        }

        let start = text.trim_start();
        let is_frame = ["\\begin{", "\\end{", "\\caption", "\\label"]
            .iter()
            .any(|mark| start.starts_with(mark));
        if is_frame
            || self.is_rule(start)
            || start.starts_with(['\\', '$']) && is_blank(&without_latex(start))
        {
            return Ok(Vec::new());
        }
        let Some(inside) = start.strip_prefix('|') else { return Ok(vec![text.into()]) };
        Ok(vec![match inside.strip_suffix('|').filter(|inside| !inside.contains('|')) {
            // Macaulay2 frames a matrix so.
            Some(row) => row.trim().into(),
            None => without_latex(start).replace("**", "").replace('`', ""),
        }])
    }

    /// Whether this is a line such as `|---|:-:|` or `=====`.
    fn is_rule(&self, text: &str) -> bool {
        let has_stroke = ["--", "==", ":-", "-:", "|-|"].iter().any(|stroke| text.contains(stroke));
        let may_be_signs =
            self.has_signs || text.contains('+') && !text.contains("---") && !text.contains("===");
        has_stroke
            && text.chars().all(|c| "-=+|: \t".contains(c))
            && (text.contains('|') || !may_be_signs)
    }
}

fn is_blank(text: &str) -> bool {
    text.chars().all(|c| c.is_whitespace() || c == '|')
}

/// What follows the start of an environment with rows, and its list of columns.
fn after_begin(text: &str) -> Option<&str> {
    let (name, rest) = text.split_once("\\begin{")?.1.split_once('}')?;
    let environment = ENVIRONMENTS.iter().find(|known| name.ends_with(*known))?;
    Some(if *environment == "matrix" { rest } else { group(rest).map_or(rest, |(_, rest)| rest) })
}

/// The argument at the start of the text, in braces or one digit, and what follows it.
fn group(text: &str) -> Option<(&str, &str)> {
    let text = text.trim_start();
    let Some(inside) = text.strip_prefix('{') else {
        return text.split_at_checked(1).filter(|_| text.starts_with(|c: char| c.is_ascii_digit()));
    };
    let end = inside.find(['{', '}', '\\'])?;
    Some((&inside[..end], inside[end..].strip_prefix('}')?))
}

/// Mathematics in LaTeX as plain text. A command that is not known stays, to be refused by name.
pub(super) fn without_latex(text: &str) -> String {
    let (mut plain, mut rest) = (String::new(), text);
    while let Some(at) = rest.find(['\\', '$', '^', '_']) {
        plain += &rest[..at];
        let (mark, after) = rest[at..].split_at(1);
        rest = match (mark, group(after).filter(|_| after.starts_with('{'))) {
            ("$", _) => after,
            ("\\", _) => command(after, &mut plain),
            (_, Some((argument, after))) => {
                plain.extend([mark, argument]);
                after
            }
            _ => {
                plain += mark;
                after
            }
        };
    }
    plain + rest
}

/// Appends what the command at the start of the text means, and returns what follows it.
fn command<'a>(text: &'a str, plain: &mut String) -> &'a str {
    let letters = text.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(text.len());
    let (name, rest) = text.split_at(letters.max(text.chars().next().map_or(0, char::len_utf8)));
    if let Some((_, meaning)) = COMMANDS.iter().find(|(known, _)| *known == name) {
        plain.push_str(meaning);
    } else if name.trim().is_empty() || is_among(SPACING, name) {
        plain.push(' ');
    } else if let Some((argument, rest)) = group(rest).filter(|_| is_among(FONTS, name)) {
        plain.push_str(argument);
        return rest;
    } else if let Some((numerator, rest)) = group(rest).filter(|_| name.ends_with("frac"))
        && let Some((denominator, rest)) = group(rest)
    {
        plain.extend([numerator, "/", denominator]);
        return rest;
    } else {
        plain.extend(["\\", name]);
    }
    rest
}
