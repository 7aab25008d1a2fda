//! From a subject to its picture.

use std::io::Write;

use lexgame::barcode;
use lexgame::fan::Fan;
use lexgame::prelude::OrderIdeal;
use lexgame_formats::{Error, Notation, Result};

use crate::figures::{self, Layout};
use crate::scene::{Scene, Text};
use crate::subject::Subject;
use crate::{svg, terminal, tikz};

const MAX_VARIABLES: usize = 100;

/// What to draw.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Figure {
    /// The Bar Code, with the star set.
    BarCode,
    /// The trie.
    Trie,
    /// The terms as steps, in two or three variables.
    Staircase,
}

/// What to draw in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Medium {
    /// Box-drawing characters.
    Text,
    /// An SVG file.
    Svg,
    /// A TikZ picture, to put in a LaTeX document.
    Tikz,
}

/// Draws a figure of a subject.
///
/// # Errors
/// The picture would be too large, the figure does not suit the variables, or `out` fails.
pub fn draw(subject: &Subject, figure: Figure, medium: Medium, out: &mut dyn Write) -> Result<()> {
    render(&lay_out(subject, figure)?, &subject.names, medium, out)
}

/// Draws the cones of a fan in two variables, side by side, each above its staircase.
///
/// # Errors
/// There are not two variables, the picture would be too large, or `out` fails.
pub fn draw_fan(fan: &Fan, names: &[String], medium: Medium, out: &mut dyn Write) -> Result<()> {
    if names.len() != 2 || fan.cones.iter().any(|cone| cone.weights.len() != 2) {
        return Err(Error::data(format_args!(
            "the picture of a fan has 2 variables, not {}",
            names.len()
        )));
    }
    render(&figures::fan::lay_out(fan, names)?, names, medium, out)
}

fn render(scene: &Scene, names: &[String], medium: Medium, out: &mut dyn Write) -> Result<()> {
    Ok(match medium {
        Medium::Text => terminal::write(scene, names, out),
        Medium::Svg => svg::write(scene, names, out),
        Medium::Tikz => tikz::write(scene, names, out),
    }?)
}

fn lay_out(subject: &Subject, figure: Figure) -> Result<Scene> {
    if subject.names.len() > MAX_VARIABLES {
        return Err(Error::data(format_args!(
            "a picture may have at most {MAX_VARIABLES} variables"
        )));
    }
    let (ideal, notation) =
        (OrderIdeal::try_from(subject.code.clone()), Notation::plain(&subject.names));
    let mut layout =
        Layout { scene: Scene::default(), notation, subject, ideal: ideal.as_ref().ok() };
    match figure {
        Figure::BarCode => layout.bar_code(),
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
    layout.scene.check_area().map(|()| layout.scene)
}
