//! A scene in TikZ. TeX has no length above six metres, so a large scene is cut into panels of a page each.

use std::collections::BTreeMap;
use std::io::{self, Write};

use lexgame_formats::{Notation, latex_text};

use crate::scene::{Ink, Scene, Shape, Text};

/// The characters that fit across and down a page at half their size, below which they cannot be read.
const WIDTH: usize = 130;
const HEIGHT: usize = 64;

/// The commands of each panel, by its row and its column.
#[derive(Default)]
struct Panels(BTreeMap<(usize, usize), Vec<String>>);

pub(crate) fn write(scene: &Scene, names: &[String], out: &mut dyn Write) -> io::Result<()> {
    let notation = Notation::latex(names);
    let typeset = |text: &Text| match text {
        Text::Plain(text) => latex_text(&shortened(text)),
        Text::Term(term) => format!("${}$", notation.term(term)),
    };

    let (mut panels, mut captions) = (Panels::default(), Vec::new());
    for shape in &scene.shapes {
        match *shape {
            Shape::Label { x, y, width, ref text, ink } => {
                let colour = match ink {
                    Ink::Main => "black",
                    Ink::Faint => "gray",
                    Ink::Accent => "red!70!black",
                };
                let (commands, (x, y)) = panels.at((x + width / 2, y));
                let centre = x as f64 + (width % 2) as f64 / 2.0;
                commands.push(format!(
                    "\\node[text={colour}] at ({centre}, {y}) {{{}}};",
                    typeset(text)
                ));
            }
            Shape::Sentence { width, ref pieces, .. } if width > WIDTH => {
                captions.push(Vec::from_iter(pieces.iter().map(typeset)).join("%\n"));
            }
            Shape::Sentence { x, y, ref pieces, .. } => {
                let (text, (commands, (x, y))) =
                    (String::from_iter(pieces.iter().map(typeset)), panels.at((x, y)));
                commands.push(format!("\\node[anchor=west] at ({x}, {y}) {{{text}}};"));
            }
            Shape::Bar { x, y, width } => {
                for (start, end) in cut(x, x + width, WIDTH) {
                    let (commands, (x, y)) = panels.at((start, y));
                    commands.push(format!(
                        "\\draw[line width=2pt] ({x}, {y}) -- ++({}, 0);",
                        end - start
                    ));
                }
            }
            Shape::Tile { x, y, width } => {
                // It goes where its label does.
                let (commands, (centre, y)) = panels.at((x + width / 2, y));
                let x = centre as isize - (width / 2) as isize;
                commands
                    .push(format!("\\draw[fill=blue!10] ({x}, {y}.5) rectangle ++({width}, -1);"));
            }
            Shape::Line { from, to } => {
                for (left, right) in cut(from.0, to.0, WIDTH) {
                    for (top, bottom) in cut(from.1, to.1, HEIGHT) {
                        let (commands, (x, y)) = panels.at((left, top));
                        commands.push(format!(
                            "\\draw ({x}.5, {y}) -- ({}.5, {});",
                            x + right - left,
                            y + bottom - top
                        ));
                    }
                }
            }
        }
    }

    panels.write(
        (WIDTH as f64 / scene.width as f64).min(HEIGHT as f64 / scene.height as f64).min(2.0) / 2.0,
        out,
    )?;
    captions.iter().try_for_each(|caption| {
        writeln!(out, "\\begin{{flushleft}}\n{caption}\n\\end{{flushleft}}")
    })
}

impl Panels {
    /// The commands of the panel that has a place, and the place within that panel.
    fn at(&mut self, (x, y): (usize, usize)) -> (&mut Vec<String>, (usize, usize)) {
        (self.0.entry((y / HEIGHT, x / WIDTH)).or_default(), (x % WIDTH, y % HEIGHT))
    }

    fn write(&self, scale: f64, out: &mut dyn Write) -> io::Result<()> {
        let is_cut = self.0.len() > 1;
        let scale = if is_cut { 0.5 } else { scale };
        for ((row, column), commands) in &self.0 {
            if is_cut {
                writeln!(out, "\\par\\medskip\\noindent")?;
            }
            writeln!(
                out,
                "\\begin{{tikzpicture}}[x=0.5em, y=-1.6em, inner sep=0pt, scale={scale:.2}, transform shape]"
            )?;
            if is_cut {
                writeln!(
                    out,
                    "\\node[anchor=west, text=gray] at (0, -1.5) {{row {}, column {}}};",
                    row + 1,
                    column + 1
                )?;
            }
            writeln!(out, "{}\n\\end{{tikzpicture}}", commands.join("\n"))?;
        }
        Ok(())
    }
}

/// The parts of an interval between the multiples of a size.
fn cut(start: usize, end: usize, size: usize) -> impl Iterator<Item = (usize, usize)> {
    let last = end.saturating_sub(1).max(start) / size;
    (start / size..=last).map(move |panel| (start.max(panel * size), end.min((panel + 1) * size)))
}

/// A number that is wider than a panel loses its middle.
fn shortened(text: &str) -> String {
    if text.len() <= WIDTH || !text.is_ascii() {
        return text.into();
    }
    format!("{}...{}", &text[..WIDTH / 4], &text[text.len() - WIDTH / 4..])
}
