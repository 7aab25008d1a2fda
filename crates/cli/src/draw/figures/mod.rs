//! Laying a figure out as a scene.

mod bar_code;
mod staircase;
mod trie;

use lexgame::barcode;
use lexgame::prelude::{OrderIdeal, Term};

use super::{Ink, MAX_AREA, MAX_VARIABLES, Scene, Shape, Subject, Text};
use crate::args::Figure;
use crate::error::{Error, Result};
use crate::output::Notation;

pub(crate) fn scene(figure: Figure, subject: &Subject, names: &[String]) -> Result<Scene> {
    if names.len() > MAX_VARIABLES {
        return Err(Error::data(format_args!(
            "a picture may have at most {MAX_VARIABLES} variables"
        )));
    }
    let ideal = OrderIdeal::try_from(subject.code.clone());
    let mut layout = Layout {
        scene: Scene::default(),
        notation: Notation::plain(names),
        subject,
        ideal: ideal.as_ref().ok(),
    };
    match figure {
        Figure::Barcode => layout.bar_code(),
        Figure::Trie => layout.trie(),
        Figure::Staircase => layout.staircase()?,
    }
    if subject.points.is_none() {
        let words = |words: &str| Text::Plain(words.into());
        layout.caption(match &ideal {
            Err(barcode::Error::MissingDivisor { term, divisor }) => vec![
                words("This is not an order ideal: "),
                Text::Term(term.clone()),
                words(" is there, but its divisor "),
                Text::Term(divisor.clone()),
                words(" is not."),
            ],
            _ => vec![words("This is an order ideal.")],
        });
    }
    check_area(layout.scene.width, layout.scene.height).map(|()| layout.scene)
}

fn check_area(width: usize, height: usize) -> Result<()> {
    if width.saturating_mul(height) > MAX_AREA {
        return Err(Error::data(format_args!(
            "the picture would be at least {width} by {height} characters, and may have at most {MAX_AREA}"
        )));
    }
    Ok(())
}

struct Layout<'a> {
    scene: Scene,
    notation: Notation,
    subject: &'a Subject,
    ideal: Option<&'a OrderIdeal>,
}

impl Layout<'_> {
    fn width(&self, term: &Term) -> usize {
        self.notation.term(term).chars().count()
    }

    fn label(&mut self, (x, y): (usize, usize), width: usize, text: Text, ink: Ink) {
        self.scene.add(Shape::Label { x, y, width, text, ink });
    }

    fn sentence(&mut self, (x, y): (usize, usize), pieces: Vec<Text>) {
        let width = pieces.iter().map(|piece| piece.plain(&self.notation).chars().count()).sum();
        self.scene.add(Shape::Sentence { x, y, width, pieces });
    }

    fn caption(&mut self, pieces: Vec<Text>) {
        self.sentence((0, self.scene.height + 1), pieces);
    }

    fn point(&self, column: usize) -> Option<String> {
        self.subject.points.as_ref().map(|points| points[column].to_string())
    }
}

fn variable(index: usize) -> Term {
    Term::one().times(index)
}
