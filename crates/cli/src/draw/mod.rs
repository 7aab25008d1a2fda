//! Pictures. A figure is laid out once, on a grid of characters, and each format renders that scene.

mod figures;
mod terminal;
mod vector;

use std::io::{self, Write};

use lexgame::prelude::{BarCode, PointId, Term, Trie};

pub(crate) use figures::scene;

use crate::args::Format;
use crate::output::Notation;

pub(crate) const MAX_POINTS: usize = 2_000;
const MAX_VARIABLES: usize = 100;
/// The most characters in the grid.
const MAX_AREA: usize = 20_000_000;

/// What is drawn.
pub(crate) struct Subject {
    pub(crate) code: BarCode,
    /// The point of each column, unless the terms were given themselves.
    pub(crate) points: Option<Vec<PointId>>,
    pub(crate) trie: Trie<String>,
}

#[derive(Default)]
pub(crate) struct Scene {
    /// In the order of painting.
    shapes: Vec<Shape>,
    width: usize,
    height: usize,
}

/// `x` and `y` are the column and the row of a character.
enum Shape {
    /// Text that is centred in so many characters.
    Label {
        x: usize,
        y: usize,
        width: usize,
        text: Text,
        ink: Ink,
    },
    /// Text that starts on the left.
    Sentence {
        x: usize,
        y: usize,
        width: usize,
        pieces: Vec<Text>,
    },
    Bar {
        x: usize,
        y: usize,
        width: usize,
    },
    /// A filled box behind a label.
    Tile {
        x: usize,
        y: usize,
        width: usize,
    },
    /// A thin horizontal or vertical line, rightwards or downwards, between the centres of two characters.
    Line {
        from: (usize, usize),
        to: (usize, usize),
    },
}

enum Text {
    Plain(String),
    Term(Term),
}

impl Text {
    fn plain(&self, notation: &Notation) -> String {
        match self {
            Self::Plain(text) => text.clone(),
            Self::Term(term) => notation.term(term),
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Ink {
    Main,
    Faint,
    Accent,
}

impl Scene {
    fn add(&mut self, shape: Shape) {
        let (right, y) = match &shape {
            Shape::Label { x, y, width, .. }
            | Shape::Sentence { x, y, width, .. }
            | Shape::Bar { x, y, width }
            | Shape::Tile { x, y, width } => (x + width, *y),
            Shape::Line { to, .. } => (to.0 + 1, to.1),
        };
        (self.width, self.height) = (self.width.max(right), self.height.max(y + 1));
        self.shapes.push(shape);
    }
}

pub(crate) fn render(
    scene: &Scene,
    format: Format,
    names: &[String],
    out: &mut dyn Write,
) -> io::Result<()> {
    match format {
        Format::Svg => vector::write_svg(scene, names, out),
        Format::Tikz => vector::write_tikz(scene, names, out),
        _ => terminal::write(scene, names, out),
    }
}
