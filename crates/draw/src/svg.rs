//! A scene in SVG.

use std::io::{self, Write};

use lexgame_formats::printable;

use crate::scene::{Scene, Shape, Text};

/// The size of a character of the grid, in pixels.
const COLUMN: usize = 8;
const ROW: usize = 26;

pub(crate) fn write(scene: &Scene, names: &[String], out: &mut dyn Write) -> io::Result<()> {
    let (width, height) = ((scene.width + 4) * COLUMN, (scene.height + 1) * ROW);
    let left = |x: usize| (x + 2) * COLUMN;
    let middle = |y: usize| (y + 1) * ROW;
    writeln!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="serif" font-size="14">"#
    )?;
    writeln!(out, r#"<rect width="{width}" height="{height}" fill="white"/>"#)?;
    for shape in &scene.shapes {
        match *shape {
            Shape::Label { x, y, width, ref text, ink } => {
                let text = svg_text(std::slice::from_ref(text), names);
                let (x, y, fill) = (
                    left(x) + width * COLUMN / 2,
                    middle(y) + 5,
                    ["#111", "#777", "#b3261e"][ink as usize],
                );
                writeln!(
                    out,
                    r#"<text x="{x}" y="{y}" text-anchor="middle" fill="{fill}">{text}</text>"#
                )
            }
            Shape::Sentence { x, y, ref pieces, .. } => {
                let (x, y, text) = (left(x), middle(y) + 5, svg_text(pieces, names));
                writeln!(out, r#"<text x="{x}" y="{y}" xml:space="preserve">{text}</text>"#)
            }
            Shape::Bar { x, y, width } => {
                writeln!(
                    out,
                    r##"<rect x="{}" y="{}" width="{}" height="4" fill="#1f4e79"/>"##,
                    left(x),
                    middle(y) - 2,
                    width * COLUMN
                )
            }
            Shape::Tile { x, y, width } => {
                let (x, y, width) = (left(x), middle(y) - ROW / 2, width * COLUMN);
                writeln!(
                    out,
                    r##"<rect x="{x}" y="{y}" width="{width}" height="{ROW}" fill="#dbe9f6" stroke="#1f4e79"/>"##
                )
            }
            Shape::Line { from, to } => {
                let [(x1, y1), (x2, y2)] =
                    [from, to].map(|(x, y)| (left(x) + COLUMN / 2, middle(y)));
                writeln!(
                    out,
                    r##"<line x1="{x1}" y1="{y1}" x2="{x2}" y2="{y2}" stroke="#1f4e79"/>"##
                )
            }
        }?;
    }
    writeln!(out, "</svg>")
}

fn xml(text: &str) -> String {
    printable(text)
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}

/// Terms have subscripts and superscripts. Each shift of the baseline is undone by the next span.
fn svg_text(pieces: &[Text], names: &[String]) -> String {
    const ITALIC: &str = r#" font-style="italic""#;
    const SMALL: &str = r#" font-size="10""#;

    let (mut text, mut level) = (String::new(), 0);
    let mut put = |span: &str, at: i32, style: &str| {
        text += &match (at - std::mem::replace(&mut level, at), style) {
            (0, "") => xml(span),
            (shift, _) => format!(r#"<tspan dy="{shift}"{style}>{}</tspan>"#, xml(span)),
        };
    };
    for piece in pieces {
        match piece {
            Text::Plain(words) => put(words, 0, ""),
            Text::Term(term) if term.is_one() => put("1", 0, ""),
            Text::Term(term) => {
                for (i, (variable, exponent)) in term.factors().enumerate() {
                    let name = &names[variable];
                    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
                    let stem = if stem.chars().count() == 1 { stem } else { name };
                    let dot = if i > 0 && stem.chars().count() > 1 { "·" } else { "" };
                    put(&format!("{dot}{stem}"), 0, ITALIC);
                    (stem.len() < name.len()).then(|| put(&name[stem.len()..], 3, SMALL));
                    (exponent > 1).then(|| put(&exponent.to_string(), -6, SMALL));
                }
            }
        }
    }
    text
}
