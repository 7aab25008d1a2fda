//! Multiplicities, derivatives, values at other points, and the larger bases.

use std::fs;

use serde_json::json;

use crate::{THREE, call, json, parabola, refused, text};

/// x³ at 1, up to its second derivative, and at 2.
const CUBE: &str = "1,0,1\n1,1,3\n1,2,6\n2,0,8\n";

#[test]
fn hermite_data_is_interpolated() {
    assert!(text("interpolate - --derivatives plain", CUBE).ends_with("\nx1^3\n"));
    assert!(
        text("interpolate - --derivatives hasse", CUBE.replace(",6", ",3")).ends_with("\nx1^3\n")
    );

    // x·y + 2, with the rows in any order.
    let shuffled = "x,y,i,j,f\n3,4,1,1,1\n3,4,0,1,3\n3,4,0,0,14\n3,4,1,0,4\n";
    for order in ["lex", "degrevlex"] {
        let (_, out, notes) =
            call(&format!("interpolate - --derivatives plain --order {order}"), shuffled);
        assert!(out.ends_with("\nx*y + 2\n") && notes.contains("taken last"), "{out}{notes}");
    }

    let matrices = json("matrices - --derivatives plain", "0,0\n0,1\n0,2\n");
    assert_eq!(
        (&matrices["evaluation"][2], &matrices["inverse"][2]),
        (&json!(["0", "0", "2"]), &json!(["0", "0", "1/2"]))
    );
    assert_eq!(matrices["conditions"][2], json!({"point": 0, "orders": [2]}));
}

#[test]
fn bad_derivatives_name_their_line() {
    for (options, file, words) in [
        ("hasse", "1,0,5\n1,2,7\n", "line 2: the orders [2] need [1] at the same point"),
        ("hasse", "1,0,5\n2,1,7\n", "line 2: the orders [1] need [0]"),
        (
            "hasse --dedupe",
            "1,0,5\n1,1,7\n1,1,8\n",
            "line 3: the point (1) repeats line 2 with a different value",
        ),
        ("plain --field 2", "1,0,1\n1,1,1\n1,2,0\n", "line 3: the factorial of these orders is 0"),
        ("plain", "1,-1,5\n", "line 1: \"-1\" in column 2: an order is a whole number"),
        ("plain", "1,2,0,5\n", "as many orders as coordinates"),
    ] {
        refused(&format!("interpolate - --derivatives {options}"), file, 1, words);
    }
    refused("basis - --derivatives hasse --each", "", 2, "--each does not go with");
    refused("separators - --multiplicity", "", 2, "add --reduced");
}

#[test]
fn multiplicities_go_with_the_other_commands() {
    assert!(
        text("escalier - --multiplicity", "1,2,2\n0,0,1\n")
            .ends_with("P1: 1\nP1 ∂x1: x1\nP1 ∂x2: x2\nP2: x1^2\n")
    );
    assert!(text("reduce - x1^1000 --multiplicity", "1,2\n").ends_with("\n1000*x1 - 999\n"));
    assert_eq!(
        json("matrices - --multiplicity", "3,2\n")["multiplication"],
        json!([[["0", "1"], ["-9", "6"]]])
    );

    let basis = text("basis - --projective --multiplicity", "0,0,1,2\n");
    assert!(basis.ends_with("\nx1^2\nx1*x2\nx2^2\n# hilbert function: [1, 3]\n"), "{basis}");
}

#[test]
fn values_take_the_place_of_polynomials() {
    let shares = "1,93,1\n2,96,4\n3,99,9\n";
    let result = json("interpolate - --values 2 --field 101 --at 0 --at -1", shares);
    assert_eq!(
        (&result["at"], &result["values"]),
        (&json!([["0"], ["100"]]), &json!([["90", "0"], ["87", "1"]]))
    );
    assert!(result.get("polynomials").is_none());
    assert!(
        text("interpolate - --values 2 --field 101 --at 0", shares).ends_with("values:\n  90  0\n")
    );
    assert_eq!(
        text("interpolate - --values 2 --at 4 --format csv", shares),
        "x1,value 1,value 2\n4,102,16\n"
    );
    assert_eq!(
        json("interpolate - --derivatives plain --at 1/2", CUBE)["values"],
        json!([["1/8"]])
    );

    assert_eq!(json("separators - --at 0", "1\n2\n3\n")["values"], json!([["3", "-3", "1"]]));
    assert_eq!(json("separators - --at (2,3)", THREE)["values"], json!([["2", "1", "-2"]]));
    assert_eq!(json("separators - --reduced --at 2,3", THREE)["values"], json!([["2", "-5", "4"]]));
    refused("separators - --at-file -", THREE, 2, "only one of");
    refused("separators - --at 2", THREE, 1, "expected 2 coordinates, but found 1");

    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, String::from_iter((100..130).map(|x| format!("{x}\n")))).unwrap();
    let values = json(&format!("interpolate - --at-file {}", file.path().display()), parabola(5));
    assert_eq!(values["values"][29], json!(["16641"]));
}

#[test]
fn a_basis_is_given_on_the_star_set_or_the_border() {
    let leads = |option: &str| {
        let basis = json(&format!("basis - {option}"), "0,0\n1,0\n0,1\n1,1\n");
        json!(Vec::from_iter(
            basis["basis"].as_array().unwrap().iter().map(|element| &element["lead"])
        ))
    };
    assert_eq!(leads("--star-set"), json!([[2, 0], [2, 1], [0, 2]]));
    assert_eq!(leads("--border"), json!([[2, 0], [2, 1], [0, 2], [1, 2]]));
    assert_eq!(leads("--border --order degrevlex --max-degree 2"), json!([[2, 0], [0, 2]]));
}

#[test]
fn a_huge_homogeneous_basis_is_refused_with_advice() {
    let points = String::from_iter((0..3000u64).map(|x| format!("1,{x},{}\n", x * x * x % 10007)));
    refused("basis - --projective --field 32003 --max-memory 100M", points, 1, "--order degrevlex");
}
