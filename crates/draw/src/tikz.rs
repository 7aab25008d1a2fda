//! A scene in TikZ.

use std::io::{self, Write};

use lexgame_formats::{Notation, latex_text};

use crate::scene::{Ink, Scene, Shape, Text};

pub(crate) fn write(scene: &Scene, names: &[String], out: &mut dyn Write) -> io::Result<()> {
    let notation = Notation::latex(names);
    let typeset = |text: &Text| match text {
        Text::Plain(text) => latex_text(text),
        Text::Term(term) => format!("${}$", notation.term(term)),
    };
    // About 80 characters fit a page, and text below half its size cannot be read.
    let scale = (80.0 / scene.width as f64).clamp(0.5, 1.0);
    writeln!(
        out,
        "\\begin{{tikzpicture}}[x=0.5em, y=-1.6em, inner sep=0pt, scale={scale:.2}, transform shape]"
    )?;
    for shape in &scene.shapes {
        match *shape {
            Shape::Label { x, y, width, ref text, ink } => {
                let text = typeset(text);
                let colour = match ink {
                    Ink::Main => "black",
                    Ink::Faint => "gray",
                    Ink::Accent => "red!70!black",
                };
                writeln!(
                    out,
                    "\\node[text={colour}] at ({}, {y}) {{{text}}};",
                    (2 * x + width) as f64 / 2.0
                )
            }
            Shape::Sentence { x, y, ref pieces, .. } => {
                let text = String::from_iter(pieces.iter().map(typeset));
                writeln!(out, "\\node[anchor=west] at ({x}, {y}) {{{text}}};")
            }
            Shape::Bar { x, y, width } => {
                writeln!(out, "\\draw[line width=2pt] ({x}, {y}) -- ++({width}, 0);")
            }
            Shape::Tile { x, y, width } => {
                writeln!(out, "\\draw[fill=blue!10] ({x}, {y}.5) rectangle ++({width}, -1);")
            }
            Shape::Line { from, to } => {
                writeln!(out, "\\draw ({}.5, {}) -- ({}.5, {});", from.0, from.1, to.0, to.1)
            }
        }?;
    }
    writeln!(out, "\\end{{tikzpicture}}")
}
