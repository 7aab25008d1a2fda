//! The Bar Code, under its points and terms.

use lexgame::prelude::{OrderIdeal, Term};

use super::layout::{Layout, variable};
use crate::scene::{Ink, Shape, Text};

impl Layout<'_> {
    /// Each term of the star set stands to the right of the bar that it comes from.
    pub(crate) fn bar_code(&mut self) {
        let code = &self.subject.code;
        let (terms, n) = (code.terms(), code.variables());
        let mut stars: Vec<Vec<(usize, Term)>> = vec![Vec::new(); terms.len()];
        for star in self.ideal.map_or(Vec::new(), OrderIdeal::star_set) {
            let row = star.factors().next().map_or(0, |(variable, _)| variable);
            // The star set of no terms is 1, which comes from no bar.
            if let Some(column) = terms.partition_point(|term| *term < star).checked_sub(1) {
                stars[column].push((row, star));
            }
        }
        let (top, margin) = (
            usize::from(self.subject.points.is_some()),
            (0..n).map(|v| self.width(&variable(v))).fold(0, usize::max),
        );
        let (mut spans, mut x) = (Vec::new(), margin + 2);
        for (column, (term, stars)) in terms.iter().zip(stars).enumerate() {
            let width =
                self.width(term).max(self.point(column).map_or(3, |point| point.len().max(3)));
            if let Some(point) = self.point(column) {
                self.label((x, 0), width, Text::Plain(point), Ink::Faint);
            }
            self.label((x, top), width, Text::Term(term.clone()), Ink::Main);
            spans.push(x..x + width);
            let gap = stars.iter().map(|(_, star)| self.width(star)).fold(0, usize::max);
            stars.into_iter().for_each(|(row, star)| {
                self.label((x + width + 1, top + 1 + row), gap, Text::Term(star), Ink::Accent)
            });
            x += width + gap + 2;
        }
        for row in 0..n {
            self.label((0, top + 1 + row), margin, Text::Term(variable(row)), Ink::Faint);
            for columns in code.bars(row).iter().map(|bar| bar.columns()) {
                let x = spans[columns.start].start;
                self.scene.add(Shape::Bar {
                    x,
                    y: top + 1 + row,
                    width: spans[columns.end - 1].end - x,
                });
            }
        }
    }
}
