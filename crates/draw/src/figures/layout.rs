//! What the figures share while they are laid out.

use lexgame::prelude::{OrderIdeal, Term};
use lexgame_formats::Notation;

use crate::scene::{Ink, Scene, Shape, Text};
use crate::subject::Subject;

pub(crate) struct Layout<'a> {
    pub(crate) scene: Scene,
    pub(crate) notation: Notation,
    pub(crate) subject: &'a Subject,
    pub(crate) ideal: Option<&'a OrderIdeal>,
}

impl Layout<'_> {
    pub(crate) fn width(&self, term: &Term) -> usize {
        self.notation.term(term).chars().count()
    }

    pub(crate) fn label(&mut self, (x, y): (usize, usize), width: usize, text: Text, ink: Ink) {
        self.scene.add(Shape::Label { x, y, width, text, ink });
    }

    pub(crate) fn sentence(&mut self, (x, y): (usize, usize), pieces: Vec<Text>) {
        let width = pieces.iter().map(|piece| piece.plain(&self.notation).chars().count()).sum();
        self.scene.add(Shape::Sentence { x, y, width, pieces });
    }

    pub(crate) fn caption(&mut self, pieces: Vec<Text>) {
        self.sentence((0, self.scene.height + 1), pieces);
    }

    pub(crate) fn point(&self, column: usize) -> Option<String> {
        self.subject.points.as_ref().map(|points| points[column].to_string())
    }
}

pub(super) fn variable(index: usize) -> Term {
    Term::one().times(index)
}
