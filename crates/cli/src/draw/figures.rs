//! The layouts of the Bar Code, the trie and the staircase.

use lexgame::barcode;
use lexgame::prelude::{OrderIdeal, PointId, Term};
use lexgame::trie::NodeId;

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
        layout.caption(match &ideal {
            Err(barcode::Error::MissingDivisor { term, divisor }) => {
                let [term, divisor] = [term, divisor].map(|t| layout.notation.term(t));
                format!(
                    "This is not an order ideal: {term} is there, but its divisor {divisor} is not."
                )
            }
            _ => "This is an order ideal.".into(),
        });
    }
    check_area(layout.scene.width, layout.scene.height).map(|()| layout.scene)
}

fn check_area(width: usize, height: usize) -> Result<()> {
    if width.saturating_mul(height) > MAX_AREA {
        return Err(Error::data(format_args!(
            "the picture would be {width} by {height} characters, and may have at most {MAX_AREA}"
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

    fn caption(&mut self, text: String) {
        self.scene.add(Shape::Caption { y: self.scene.height + 1, text });
    }

    fn point(&self, column: usize) -> Option<String> {
        self.subject.points.as_ref().map(|points| points[column].to_string())
    }

    /// Each term of the star set stands to the right of the bar that it comes from.
    fn bar_code(&mut self) {
        let code = &self.subject.code;
        let (terms, n) = (code.terms(), code.variables());
        let mut stars: Vec<Vec<(usize, Term)>> = vec![Vec::new(); terms.len()];
        for star in self.ideal.map_or(Vec::new(), OrderIdeal::star_set) {
            let row = star.factors().next().map_or(0, |(variable, _)| variable);
            stars[terms.partition_point(|term| *term < star) - 1].push((row, star));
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

    /// The root is on the left, and each leaf has a row. A node is level with its first leaf.
    fn trie(&mut self) {
        /// The most points that a node's label lists.
        const LISTED: usize = 6;

        let (trie, n) = (&self.subject.trie, self.subject.trie.variables());
        let mut rows = vec![0; trie.len()];
        (1..).zip(trie.leaves()).for_each(|(y, point)| rows[point.index()] = y);
        let row = |node: NodeId| rows[node.first_point().index()];
        let describe = |node: NodeId| {
            let points = trie.label(node);
            let listed: Vec<String> = points
                .iter()
                .take(LISTED)
                .map(|point: &PointId| (point.index() + 1).to_string())
                .collect();
            format!("{{{}{}}}", listed.join(","), if points.len() > LISTED { ",..." } else { "" })
        };
        let (mut nodes, mut x) = (Vec::from_iter(trie.root()), 0);
        for level in 0..=n {
            let labels: Vec<String> = nodes.iter().map(|&node| describe(node)).collect();
            let fork = x + labels.iter().map(String::len).fold(0, usize::max) + 2;
            let families: Vec<Vec<NodeId>> =
                nodes.iter().map(|&node| trie.children(node)).collect();
            let name = (level < n).then(|| {
                variable(if self.subject.points.is_some() { level } else { n - 1 - level })
            });
            let edges =
                families.iter().flatten().filter_map(|&child| trie.edge(child)).map(String::len);
            let width = edges.chain(name.iter().map(|name| self.width(name))).fold(0, usize::max);
            name.into_iter()
                .for_each(|name| self.label((fork + 3, 0), width, Text::Term(name), Ink::Faint));
            for ((&node, label), family) in nodes.iter().zip(labels).zip(&families) {
                let (y, end) = (row(node), x + label.len());
                self.label((x, y), label.len(), Text::Plain(label), Ink::Main);
                if let Some(&last) = family.last() {
                    self.scene.add(Shape::Line { from: (end + 1, y), to: (fork, y) });
                    self.scene.add(Shape::Line { from: (fork, y), to: (fork, row(last)) });
                }
                for &child in family {
                    let (y, edge) = (row(child), trie.edge(child).cloned().unwrap_or_default());
                    self.scene.add(Shape::Line { from: (fork, y), to: (fork + 1, y) });
                    self.label((fork + 3, y), width, Text::Plain(edge), Ink::Accent);
                    self.scene.add(Shape::Line {
                        from: (fork + width + 4, y),
                        to: (fork + width + 5, y),
                    });
                }
            }
            (nodes, x) = (families.concat(), fork + width + 7);
        }
    }

    /// A third variable gives one layer for each of its exponents, side by side.
    fn staircase(&mut self) -> Result<()> {
        let (terms, n) = (self.subject.code.terms(), self.subject.code.variables());
        if !(2..=3).contains(&n) {
            return Err(Error::data(format_args!(
                "a staircase has 2 or 3 variables, not {n}: pick some with --columns"
            )));
        }
        let corners = self.ideal.map_or(Vec::new(), OrderIdeal::corners);
        let all = || terms.iter().chain(&corners);
        let extent = |terms: &mut dyn Iterator<Item = &Term>, v: usize| {
            terms.map(|t| t.exponent(v) as usize + 1).fold(1, usize::max)
        };
        let (height, layers) = (extent(&mut all(), 1), extent(&mut all(), 2));
        let cell = 3 + terms.len().max(extent(&mut all(), 0)).ilog10() as usize + 1;
        let margin = self.width(&variable(1)).max(height.to_string().len());
        check_area((layers + extent(&mut all(), 0)) * 100, height)?;
        check_area(layers.saturating_mul(extent(&mut all(), 0)), height)?;

        let (top, mut left) = (usize::from(n == 3), 0);
        for layer in 0..layers as u32 {
            let columns = extent(&mut all().filter(|term| term.exponent(2) == layer), 0);
            let place = |term: &Term| {
                (
                    left + margin + 1 + term.exponent(0) as usize * cell,
                    top + height - term.exponent(1) as usize,
                )
            };
            let mut right = left + margin + 1 + columns * cell + 1;
            self.label(
                (right, top + height + 1),
                self.width(&variable(0)),
                Text::Term(variable(0)),
                Ink::Faint,
            );
            self.label((left, top), margin, Text::Term(variable(1)), Ink::Faint);
            right += self.width(&variable(0));
            if n == 3 {
                let title = format!("{}^{layer}", self.notation.names[2]);
                right = right.max(left + margin + 1 + title.chars().count());
                self.label(
                    (left + margin + 1, 0),
                    title.chars().count(),
                    Text::Plain(title),
                    Ink::Main,
                );
            }
            (0..height).for_each(|e| {
                self.label((left, top + height - e), margin, Text::Plain(e.to_string()), Ink::Faint)
            });
            (0..columns).for_each(|e| {
                self.label(
                    (left + margin + 1 + e * cell, top + height + 1),
                    cell,
                    Text::Plain(e.to_string()),
                    Ink::Faint,
                )
            });
            for (column, term) in
                terms.iter().enumerate().filter(|(_, term)| term.exponent(2) == layer)
            {
                let (x, y) = place(term);
                self.scene.add(Shape::Tile { x, y, width: cell });
                self.point(column)
                    .into_iter()
                    .for_each(|point| self.label((x, y), cell, Text::Plain(point), Ink::Main));
            }
            for corner in corners.iter().filter(|corner| corner.exponent(2) == layer) {
                self.label(place(corner), cell, Text::Plain("*".into()), Ink::Accent);
            }
            left = right + 3;
        }
        if !corners.is_empty() {
            self.caption(format!(
                "* corners: {}",
                Vec::from_iter(corners.iter().map(|t| self.notation.term(t))).join(", ")
            ));
        }
        Ok(())
    }
}

fn variable(index: usize) -> Term {
    Term::one().times(index)
}
