//! A figure as shapes on a grid of characters. It is laid out once, and each medium renders that.

use lexgame::prelude::Term;
use lexgame_formats::{Error, Notation, Result};

/// The most characters in the grid.
const MAX_AREA: usize = 20_000_000;

#[derive(Default)]
pub(crate) struct Scene {
    /// In the order of painting.
    pub(crate) shapes: Vec<Shape>,
    pub(crate) width: usize,
    pub(crate) height: usize,
}

/// `x` and `y` are the column and the row of a character.
pub(crate) enum Shape {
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

pub(crate) enum Text {
    Plain(String),
    Term(Term),
}

impl Text {
    pub(crate) fn plain(&self, notation: &Notation) -> String {
        match self {
            Self::Plain(text) => text.clone(),
            Self::Term(term) => notation.term(term),
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Ink {
    Main,
    Faint,
    Accent,
}

impl Scene {
    pub(crate) fn check_area(&self) -> Result<()> {
        let Self { width, height, .. } = *self;
        if width.saturating_mul(height) > MAX_AREA {
            return Err(Error::data(format_args!(
                "the picture would be at least {width} by {height} characters, and may have at most {MAX_AREA}"
            )));
        }
        Ok(())
    }

    pub(crate) fn add(&mut self, shape: Shape) {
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
