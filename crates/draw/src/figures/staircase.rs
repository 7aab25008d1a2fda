//! The staircase, with its corners. A third variable gives a layer for each of its exponents.

use lexgame::prelude::{OrderIdeal, Term};
use lexgame_formats::{Error, Result};

use super::layout::{Layout, variable};
use crate::scene::{Ink, Shape, Text};
use crate::subject::Subject;

/// The measures that the layers share, in characters.
struct Grid {
    top: usize,
    height: usize,
    /// The width of the labels on the left.
    margin: usize,
    /// The width of a step.
    step: usize,
}

impl Layout<'_> {
    pub(crate) fn staircase(&mut self) -> Result<()> {
        let (terms, n) = (self.subject.code.terms(), self.subject.code.variables());
        if !(2..=3).contains(&n) {
            return Err(Error::data(format_args!(
                "a staircase has 2 or 3 variables, not {n}: pick some with --columns"
            )));
        }
        let corners = self.ideal.map_or(Vec::new(), OrderIdeal::corners);
        let [width, height, layers] = [0, 1, 2].map(|v| extent(terms.iter().chain(&corners), v));
        if width.max(height).max(layers) > Subject::MAX_POINTS + 1 {
            return Err(Error::data(format_args!(
                "a staircase may have exponents of at most {}",
                Subject::MAX_POINTS
            )));
        }
        let grid = Grid {
            top: usize::from(n == 3),
            height,
            margin: self.width(&variable(1)).max(height.to_string().len()),
            step: 3 + terms.len().max(width).to_string().len(),
        };
        for layer in 0..layers as u32 {
            self.layer(&grid, layer, &corners);
            self.scene.check_area()?;
        }
        if !corners.is_empty() {
            let pieces = corners.into_iter().enumerate().flat_map(|(i, corner)| {
                [Text::Plain(if i == 0 { "* corners: " } else { ", " }.into()), Text::Term(corner)]
            });
            self.caption(pieces.collect());
        }
        Ok(())
    }

    /// Draws the terms with this exponent of the third variable, to the right of the last layer.
    fn layer(&mut self, &Grid { top, height, margin, step }: &Grid, layer: u32, corners: &[Term]) {
        let (terms, is_here) = (self.subject.code.terms(), |term: &Term| term.exponent(2) == layer);
        let left = if layer == 0 { 0 } else { self.scene.width + 3 };
        let column = |e: usize| left + margin + 1 + e * step;
        let (row, bottom) = (|e: usize| top + height - e, top + height + 1);
        let place =
            |term: &Term| (column(term.exponent(0) as usize), row(term.exponent(1) as usize));

        if top > 0 {
            let title = vec![Text::Plain("times ".into()), Text::Term(Term::new(&[0, 0, layer]))];
            self.sentence((left, 0), title);
        }
        let columns = extent(terms.iter().chain(corners).filter(|term| is_here(term)), 0);
        let name_width = self.width(&variable(0));
        self.label((column(columns) + 1, bottom), name_width, Text::Term(variable(0)), Ink::Faint);
        self.label((left, top), margin, Text::Term(variable(1)), Ink::Faint);
        let number = |e: usize| Text::Plain(e.to_string());
        (0..height).for_each(|e| self.label((left, row(e)), margin, number(e), Ink::Faint));
        (0..columns).for_each(|e| self.label((column(e), bottom), step, number(e), Ink::Faint));

        for (i, term) in terms.iter().enumerate().filter(|(_, term)| is_here(term)) {
            let (x, y) = place(term);
            self.scene.add(Shape::Tile { x, y, width: step });
            if let Some(point) = self.point(i) {
                self.label((x, y), step, Text::Plain(point), Ink::Main);
            }
        }
        for corner in corners.iter().filter(|corner| is_here(corner)) {
            self.label(place(corner), step, Text::Plain("*".into()), Ink::Accent);
        }
    }
}

/// The number of exponents of a variable, from 0 to the highest in these terms.
fn extent<'a>(terms: impl Iterator<Item = &'a Term>, variable: usize) -> usize {
    terms.map(|term| term.exponent(variable) as usize + 1).fold(1, usize::max)
}
