//! Points that leave, given terms, and division.

use serde_json::json;
use tempfile::NamedTempFile;

use crate::{THREE, json, refused, text};

/// A file with this text, and the option that removes its points.
fn removal(points: &str) -> (NamedTempFile, String) {
    let file = NamedTempFile::new().unwrap();
    std::fs::write(&file, points).unwrap();
    let option = format!("--remove {}", file.path().display());
    (file, option)
}

#[test]
fn a_result_is_that_of_the_points_that_remain() {
    let all = "x,y,v\n5,5,2\n1,0,1\n0,1,2\n7,1,1\n0,2,1\n";
    let rest = "x,y,v\n1,0,1\n0,1,2\n0,2,1\n";
    let calls = [
        "escalier - --columns x,y",
        "separators - --columns x,y",
        "matrices - --multiplicity --order degrevlex",
        "basis - --multiplicity",
        "interpolate -",
        "reduce - y^5 --columns x,y",
        "code - --degree 1 --columns x,y",
        "draw trie - --columns x,y",
    ];
    for leaving in ["7,1\n5,5\n", "y,x\n1,7\n5,5\n", "x,y,v\n5,5,2\n7,1,1\n"] {
        let (_file, option) = removal(leaving);
        for call in calls {
            assert_eq!(text(&format!("{call} {option}"), all), text(call, rest), "{leaving}");
        }
    }
}

#[test]
fn points_leave_with_their_derivatives_and_from_a_word() {
    let (_file, option) = removal("1\n");
    let rows = "1,0,9\n2,0,4\n1,1,9\n2,1,4\n3,0,9\n";
    assert!(
        text(&format!("interpolate - --derivatives plain {option}"), rows).ends_with("\nx1^2\n")
    );

    let found = json(&format!("decode - --dimension 2 {option}"), "0,0\n1,9\n2,?\n3,3\n4,4\n");
    assert_eq!((&found["length"], &found["messages"][0]["errors"]), (&json!(4), &json!([])));

    let (_file, option) = removal("0,3\n");
    assert!(text(&format!("basis - --projective {option}"), "1,2\n0,1\n").contains("x2 - 2*x1\n"));
}

#[test]
fn a_removal_that_may_be_a_mistake_is_refused() {
    let cases = [
        ("4,4\n", "line 1: the point (4, 4) is not there"),
        ("1,0\n1,0\n", "the point left on line 1"),
        ("1\n", "2 coordinates"),
        ("y,z\n0,1\n", "the columns are"),
    ];
    for (leaving, words) in cases {
        let (_file, option) = removal(leaving);
        refused(&format!("basis - {option}"), THREE, 1, words);
    }

    // These are two points, and not a point with its value.
    let (_file, option) = removal("1,2\n");
    refused(&format!("interpolate - {option}"), "1,7\n2,8\n3,9\n", 1, "another value");
    refused(&format!("basis - --each {option}"), THREE, 2, "--each");
    refused("basis - --remove -", THREE, 2, "standard input");

    let (_file, option) = removal("\n");
    assert_eq!(text(&format!("basis - {option}"), THREE), text("basis -", THREE));
}

#[test]
fn a_fit_is_on_the_given_terms() {
    let rows = "x,y,f\n1,1,3\n2,3,13\n4,1,9\n";
    let found = json("interpolate - --terms x*y,1", rows);
    assert_eq!(found["escalier"], json!([[1, 1], [0, 0]]));
    assert_eq!(found["polynomials"], json!([["2", "1"]]));
    assert_eq!(json("interpolate - --terms x*y,1 --at 5,5", rows)["values"], json!([["51"]]));

    refused("interpolate - --terms 1,x", rows, 1, "no polynomial");
    refused("interpolate - --terms 1,x,y,x*y", rows, 1, "rank");
    refused("interpolate - --terms 1,2*x", rows, 1, "item 2 of the terms is not a single term");
    refused("interpolate - --terms x,1,x", rows, 1, "item 3 of the terms repeats");
}

#[test]
fn a_division_has_its_basis_on_the_escalier_of_the_points() {
    let points = "x,y\n0,1\n0,2\n1,0\n";
    let found = json("reduce - x^3*y+y^2 1 --quotients", points);
    assert_eq!(found["polynomials"], json("reduce - x^3*y+y^2 1", points)["polynomials"]);
    assert_eq!(found["escalier"], json!([[0, 0], [0, 1], [1, 0]]));
    assert_eq!(found["basis"][2], json!({"lead": [0, 2], "tail": ["2", "-3", "-2"]}));
    let first = json!([[[[1, 1], "1"], [[0, 1], "1"]], [[[0, 0], "1"]], [[[0, 0], "1"]]]);
    assert_eq!(found["quotients"], json!([first, [[], [], []]]));

    let call = "reduce - x^3*y+y^2 --quotients";
    assert!(text(call, points).ends_with("# quotients of polynomial 1\nx*y + y\n1\n1\n"));
    assert!(text(&format!("{call} --format csv"), points).contains("\nquotients,1,1,x*y,1\n"));
    assert!(text(&format!("{call} --format singular"), points).contains("ideal quotients1 ="));
    assert!(text(&format!("{call} --format latex"), points).contains("q_{1,3} = 1"));
}

#[test]
fn a_whole_line_leaves_with_its_multiplicity_or_its_orders() {
    for (options, all, leaving, rest, mistaken) in [
        ("basis - --multiplicity", "1,2,2\n3,4,1\n", "1,2,2\n", "3,4,1\n", "1,2,3\n"),
        ("basis - --derivatives hasse", "1,0\n1,1\n2,0\n", "1,0\n1,1\n", "2,0\n", "1,2\n"),
        (
            "interpolate - --derivatives plain",
            "1,0,5\n1,1,6\n2,0,7\n",
            "1,1,6\n",
            "2,0,7\n",
            "2,1,7\n",
        ),
    ] {
        let (_file, option) = removal(leaving);
        assert_eq!(text(&format!("{options} {option}"), all), text(options, rest));
        let (_file, option) = removal(mistaken);
        refused(&format!("{options} {option}"), all, 1, "came with another");
    }
}

#[test]
fn all_the_points_may_leave() {
    let (_file, option) = removal(THREE);
    assert!(text(&format!("basis - {option}"), THREE).ends_with("\n1\n"));
    assert!(text(&format!("reduce - x {option}"), THREE).ends_with("\n0\n"));
    assert_eq!(json(&format!("matrices - {option}"), THREE)["escalier"], json!([]));
}

#[test]
fn a_term_too_large_for_the_rationals_is_refused() {
    refused("interpolate - --terms x1^4294967295", "2,1\n", 1, "too large");
    assert!(text("interpolate - --terms x1^4294967295", "-1,1\n").ends_with("\n-x1^4294967295\n"));
}
