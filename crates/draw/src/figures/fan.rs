//! A fan in two variables, cut across: an axis for the ratio of the weights, and a staircase under each cone.

use lexgame::fan::{Cone, Fan};
use lexgame::prelude::Term;
use lexgame_formats::{Notation, Result};

use super::layout::variable;
use crate::scene::{Ink, Scene, Shape, Text};

/// The width of a step, and the room on each side of a staircase.
const STEP: usize = 3;
const MARGIN: usize = 3;
/// The rows of the ratios, of the axis, and of the top of the staircases.
const RATIOS: usize = 0;
const AXIS: usize = 1;
const TOP: usize = 3;

pub(crate) fn lay_out(fan: &Fan, names: &[String]) -> Result<Scene> {
    let mut cones = Vec::from_iter(&fan.cones);
    let cross = |a: &Cone, b: &Cone| u64::from(a.weights[1]) * u64::from(b.weights[0]);
    cones.sort_by(|a, b| cross(a, b).cmp(&cross(b, a)));
    let height = cones.iter().map(|cone| extent(cone, 1)).max().unwrap_or(0);

    let mut scene = Scene::default();
    let mut left = 0;
    for cone in cones {
        left += draw_cone(&mut scene, cone, [left, TOP + height]);
        scene.check_area()?;
    }

    let words = |words: &str| Text::Plain(words.into());
    let mut pieces = vec![words("The axis is the weight of "), Text::Term(variable(1))];
    pieces.extend([
        words(" over that of "),
        Text::Term(variable(0)),
        words(", and * is a corner."),
    ]);
    pieces.extend((!fan.is_complete).then(|| words(" There are more cones.")));
    let width =
        pieces.iter().map(|piece| piece.plain(&Notation::plain(names)).chars().count()).sum();
    scene.add(Shape::Sentence { x: 0, y: scene.height + 1, width, pieces });
    Ok(scene)
}

/// Draws a cone from some column on, with its weights in some row, and returns its width.
fn draw_cone(scene: &mut Scene, cone: &Cone, [left, bottom]: [usize; 2]) -> usize {
    let weights = format!("weights {}, {}", cone.weights[0], cone.weights[1]);
    let steps = STEP * extent(cone, 0);

    let mut rays = Vec::from_iter(&cone.rays);
    let cross = |a: &[u64], b: &[u64]| u128::from(a[1]) * u128::from(b[0]);
    rays.sort_by(|a, b| cross(a, b).cmp(&cross(b, a)));
    let [low, high] = [rays[0], rays[1]].map(|ray| ratio(ray));
    let width = steps.max(weights.len()).max(low.len()) + 2 * MARGIN;

    let mut label = |x: usize, y: usize, text: String, ink: Ink| {
        scene.add(Shape::Label { x, y, width: text.chars().count(), text: Text::Plain(text), ink });
    };
    label(left, RATIOS, low, Ink::Main);
    label(left + width, RATIOS, high, Ink::Main);
    label(left + MARGIN, bottom, weights, Ink::Faint);
    scene.add(Shape::Line { from: (left, AXIS), to: (left + width, AXIS) });
    for x in [left, left + width] {
        scene.add(Shape::Line { from: (x, AXIS), to: (x, bottom) });
    }

    let place = |term: &Term| {
        (left + MARGIN + STEP * term.exponent(0) as usize, bottom - 1 - term.exponent(1) as usize)
    };
    for (x, y) in cone.escalier.iter().map(place) {
        scene.add(Shape::Tile { x, y, width: STEP });
    }
    for (x, y) in cone.corners.iter().map(place) {
        scene.add(Shape::Label {
            x,
            y,
            width: STEP,
            text: Text::Plain("*".into()),
            ink: Ink::Accent,
        });
    }
    width
}

/// The number of exponents of a variable, from 0 to that of its corner.
fn extent(cone: &Cone, variable: usize) -> usize {
    cone.corners.iter().map(|corner| corner.exponent(variable) as usize + 1).fold(1, usize::max)
}

fn ratio(ray: &[u64]) -> String {
    match ray[0] {
        0 => "inf".into(),
        1 => ray[1].to_string(),
        first => format!("{}/{first}", ray[1]),
    }
}
