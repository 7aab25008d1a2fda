//! Every figure in every medium, down to no points.

use lexgame_draw::{Figure, Medium, Subject, draw};

fn picture(points: &[[&str; 2]], figure: Figure, medium: Medium) -> String {
    let points = Vec::from_iter(points.iter().map(|point| point.map(String::from).to_vec()));
    let subject = Subject::of_points(vec!["x".into(), "y".into()], &points).unwrap();
    let mut bytes = Vec::new();
    draw(&subject, figure, medium, &mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

const THREE: [[&str; 2]; 3] = [["1", "0"], ["0", "1"], ["0", "2"]];

/// What follows each mark, up to the end of its line.
fn after<'a>(picture: &'a str, mark: &'a str) -> impl Iterator<Item = &'a str> {
    picture.lines().filter_map(move |line| line.strip_prefix(mark))
}

/// The labels of a picture, sorted, with no markup and no sign for a product or a power.
fn labels(picture: &str, medium: Medium) -> Vec<String> {
    let mut labels = match medium {
        Medium::Svg => Vec::from_iter(after(picture, "<text x=").map(|element| {
            element.split('<').filter_map(|tag| Some(tag.split_once('>')?.1)).collect()
        })),
        _ => Vec::from_iter(after(picture, "\\node").map(|node| {
            let label = node.split_once(") {").unwrap().1.strip_suffix("};").unwrap();
            label.replace("\\,", "").replace(['$', '^', '\\'], "")
        })),
    };
    labels.iter_mut().for_each(|label: &mut String| label.retain(|c| !"{}".contains(c)));
    labels.sort();
    labels
}

#[test]
fn the_text_of_each_figure() {
    let expected = [
        (
            Figure::BarCode,
            &[
                "   P1   P2      P3",
                "    1    x       y",
                "x  ━━━  ━━━ x^2 ━━━ x*y",
                "y  ━━━━━━━━     ━━━ y^2",
            ][..],
        ),
        (
            Figure::Trie,
            &[
                "            x              y",
                "{1,2,3} ─┬─ 1 ── {1} ───── 0 ── {1}",
                "         └─ 0 ── {2,3} ─┬─ 1 ── {2}",
                "                        └─ 2 ── {3}",
            ],
        ),
        (
            Figure::Staircase,
            &[
                "y",
                "2  *",
                "1 [P3] *",
                "0 [P1][P2] *",
                "   0   1   2   x",
                "",
                "* corners: x^2, x*y, y^2",
            ],
        ),
    ];
    for (figure, lines) in expected {
        assert_eq!(Vec::from_iter(picture(&THREE, figure, Medium::Text).lines()), lines);
    }
}

#[test]
fn a_drawn_bar_code_has_its_bars_points_terms_and_stars() {
    let svg = picture(&THREE, Figure::BarCode, Medium::Svg);
    assert_eq!(labels(&svg, Medium::Svg).join(" "), "1 P1 P2 P3 x x x2 xy y y y2");

    // Three bars of x, and two of y, of which the first lies under two columns.
    let width = |bar: &str| bar.split('"').nth(5).unwrap().parse::<u32>().unwrap();
    let widths = Vec::from_iter(after(&svg, "<rect x=").map(width));
    assert_eq!(Vec::from_iter(widths.iter().map(|width| width / widths[0])), [1, 1, 1, 2, 1]);
}

#[test]
fn svg_and_tikz_show_the_same() {
    for figure in [Figure::BarCode, Figure::Trie, Figure::Staircase] {
        for points in [&THREE[..0], &THREE[..1], &THREE] {
            let [svg, tikz] = [Medium::Svg, Medium::Tikz].map(|m| picture(points, figure, m));
            assert!(svg.ends_with("</svg>\n") && tikz.ends_with("\\end{tikzpicture}\n"));
            assert_eq!(labels(&svg, Medium::Svg), labels(&tikz, Medium::Tikz));

            let strokes = after(&svg, "<rect x=").chain(after(&svg, "<line ")).count();
            assert_eq!(strokes, after(&tikz, "\\draw").count());
            assert!(strokes >= points.len());
        }
    }
}

#[test]
fn a_repeated_point_is_refused() {
    let error = Subject::of_points(vec!["x".into()], &[vec!["1".into()], vec!["1".into()]]);
    assert_eq!(error.unwrap_err().to_string(), "the point repeats P1");
}
