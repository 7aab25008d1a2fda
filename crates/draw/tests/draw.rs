//! Every figure in every medium, down to no points.

use lexgame_draw::{Figure, Medium, Subject, draw};

fn picture(points: &[[&str; 2]], figure: Figure, medium: Medium) -> String {
    let points = Vec::from_iter(points.iter().map(|point| point.map(String::from).to_vec()));
    let subject = Subject::of_points(vec!["x".into(), "y".into()], &points).unwrap();
    let mut bytes = Vec::new();
    draw(&subject, figure, medium, &mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

#[test]
fn each_picture_is_whole() {
    let three = [["1", "0"], ["0", "1"], ["0", "2"]];
    for figure in [Figure::BarCode, Figure::Trie, Figure::Staircase] {
        assert!(picture(&three, figure, Medium::Text).contains('3'));
        for points in [&three[..0], &three[..1], &three] {
            assert!(picture(points, figure, Medium::Svg).ends_with("</svg>\n"));
            assert!(picture(points, figure, Medium::Tikz).contains("\\end{tikzpicture}"));
        }
    }
}

#[test]
fn a_repeated_point_is_refused() {
    let error = Subject::of_points(vec!["x".into()], &[vec!["1".into()], vec!["1".into()]]);
    assert_eq!(error.unwrap_err().to_string(), "the point repeats P1");
}
