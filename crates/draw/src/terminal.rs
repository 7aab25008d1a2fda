//! A scene in box-drawing characters.

use std::io::{self, Write};

use lexgame_formats::Notation;

use crate::scene::{Scene, Shape};

/// By the directions in which lines leave a character: 1 left, 2 right, 4 up and 8 down.
const JUNCTIONS: [char; 16] =
    [' ', '─', '─', '─', '│', '┘', '└', '┴', '│', '┐', '┌', '┬', '│', '┤', '├', '┼'];

pub(crate) fn write(scene: &Scene, names: &[String], out: &mut dyn Write) -> io::Result<()> {
    let notation = Notation::plain(names);
    let mut grid = vec![vec![' '; scene.width]; scene.height];
    let mut directions = vec![vec![0u8; scene.width]; scene.height];
    let mut put = |x: usize, y: usize, text: &str| {
        grid[y][x..].iter_mut().zip(text.chars()).for_each(|(cell, c)| *cell = c)
    };
    for shape in &scene.shapes {
        match *shape {
            Shape::Label { x, y, width, ref text, .. } => {
                let text = text.plain(&notation);
                put(x + width.saturating_sub(text.chars().count()) / 2, y, &text);
            }
            Shape::Sentence { x, y, ref pieces, .. } => {
                put(x, y, &String::from_iter(pieces.iter().map(|piece| piece.plain(&notation))))
            }
            Shape::Bar { x, y, width } => put(x, y, &"━".repeat(width)),
            Shape::Tile { x, y, width } => put(x, y, &format!("[{}]", " ".repeat(width - 2))),
            Shape::Line { from: (left, top), to: (right, bottom) } => {
                for x in left..right {
                    directions[top][x] |= 2;
                    directions[top][x + 1] |= 1;
                }
                for y in top..bottom {
                    directions[y][left] |= 8;
                    directions[y + 1][left] |= 4;
                }
            }
        }
    }
    grid.iter().zip(directions).try_for_each(|(row, directions)| {
        let row: String = row
            .iter()
            .zip(directions)
            .map(|(&c, d)| if d == 0 { c } else { JUNCTIONS[usize::from(d)] })
            .collect();
        writeln!(out, "{}", row.trim_end())
    })
}
