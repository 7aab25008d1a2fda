//! From equations to their points.

use serde_json::json;

use crate::{THREE, json, refused, text};

#[test]
fn the_same_equations_are_read_as_each_system_writes_them() {
    let files = [
        "x^2 - 4\ny - x*y - 1\n",
        "x**2 == 4, y = x*y + 1",
        "# a comment\nx^2 +\n  3; -x*y + y - 1 // another\n",
        "x^2 - 4\n-x*y + y - 1\n",
        "[x^{2} - 4,\n y\n - x*y - 1]",
        "ring R = 7, (x, y), dp;\nideal I = x2-4,\n  y-xy-1;\nstd(I);\n",
        "ring R = 7, (x, y), dp; poly f = x^2 - 4; poly g = y - x*y - 1; ideal I = f, g;",
        "_[1]=x^2-4\n_[2]=-x*y+y-1\n",
        "sage: R.<x,y> = PolynomialRing(GF(7))\nsage: I = R.ideal([x^2 - 4, y - x*y - 1])\n",
        "Ideal (x^2 - 4, y - x*y - 1) of Multivariate Polynomial Ring in x, y over Finite Field of size 7",
        "i1 : R = ZZ/7[x,y, MonomialOrder => Lex]\ni2 : I = ideal(x^2-4, y-x*y-1) -- a comment\n",
        "P<x,y> := PolynomialRing(GF(7), 2);\nI := ideal<P | x^2 - 4,\n y - x*y - 1>;\n",
        "x,y\n7\nx^2-4,\ny\n-x*y-1\n",
        "\u{feff}I = (x^2 − 4, y − x*y − 1)*R\r\n",
    ];
    let expected = json!({"field": "7", "variables": ["x", "y"], "count": 2, "points": [["2", "6"], ["5", "5"]]});
    for file in files {
        assert_eq!(json("solve - --field 7", file), expected, "{file}");
    }
}

#[test]
fn the_variables_are_given_declared_or_found() {
    let variables = |options: &str, file: &str| {
        json(&format!("solve - --count {options}"), file)["variables"].clone()
    };
    assert_eq!(
        variables("--field 2", "x10 + x2*y + x[3] + x(1)"),
        json!(["x1", "x2", "x3", "x10", "y"])
    );
    assert_eq!(variables("--field 2^2", "a*x + 1"), json!(["x"]));
    assert_eq!(variables("--field 2", "R = GF(2)[z, x_1]\nideal(x_1)"), json!(["z", "x1"]));
    assert_eq!(variables("--field 2 --variables y,x", "x"), json!(["y", "x"]));

    // To another system 3 is 1 + 1 + 1.
    assert_eq!(
        json("solve - --field 2^2", "R = GF(4)[x]\nideal(x^3 + 3*x^2)")["points"],
        json!([["0"], ["1"]])
    );
    assert_eq!(
        json("solve - --field 2^2 --integers digits", "x^3 + 3*x^2")["points"],
        json!([["0"], ["3"]])
    );
}

#[test]
fn points_and_equations_go_round() {
    for format in ["text", "csv"] {
        let curve = text(&format!("solve - --field 2^4 --format {format}"), "y^4 + y = x^5");
        let code = json("code - --field 2^4 --order weights:4,5 --degree 37", curve);
        assert_eq!([&code["length"], &code["dimension"], &code["distance_bound"]], [64, 32, 27]);
    }
    for format in ["text", "singular", "macaulay2", "sage"] {
        let field = if format == "macaulay2" { "101" } else { "bn254" };
        let basis =
            text(&format!("basis - --field {field} --order degrevlex --format {format}"), THREE);
        let points =
            json(&format!("solve - --field {field} --variables x,y"), basis)["points"].clone();
        assert_eq!(points, json!([["0", "1"], ["0", "2"], ["1", "0"]]), "{format}");
    }
}

#[test]
fn counts_and_limits_have_their_keys() {
    let all = json("solve - --field 5 --variables x,y --count", "");
    assert_eq!(all, json!({"field": "5", "variables": ["x", "y"], "count": 25}));
    assert!(text("solve - --field 5 --count", "x^10000000001 - x").ends_with("\ncount: 5\n"));
    assert_eq!(json("solve - --field 5", "x*y, x*y = 1")["points"], json!([]));

    let some = json("solve - --field bn254 --limit 2", "x*y = 1");
    assert_eq!((&some["count"], &some["complete"]), (&json!(2), &json!(false)));
    assert_eq!(json("solve - --field bn254 --limit 2", "x^2 = 1").get("complete"), None);
    assert_eq!(
        json("solve - --field 3 --projective", "x*y")["points"],
        json!([["0", "1"], ["1", "0"]])
    );
}

#[test]
fn what_cannot_be_solved_says_why() {
    for (options, file, words) in [
        ("7", "x - 1\n  y + * 2\n", "line 2, column 7: expected a number"),
        ("7", "x = y = 1", "line 1, column 7"),
        ("7", "x^2 -", "line 1, column 6"),
        ("7", "(x + 1\n", "line 1, column 1: this bracket is not closed"),
        ("7", "1/x", "column 3: expected a constant divisor"),
        ("7 --variables x,y", "x2 - 1", "column 1: there is no variable \"x2\""),
        ("7", "I = ideal(x) * ideal(y)", "cannot be part of a formula"),
        ("7", "I = ideal(x)\nJ = ideal(y)", "line 2, column 1: a second ideal"),
        ("7", "", "--variables"),
        ("7 --projective", "x*y, x^2 - y", "equation 2 is not homogeneous"),
        ("bn254", "x*y*z = 1", "dimension 2, and so are too many to go through; --limit"),
        ("bn254 --max-memory 10M", "x^1000000 - 2", "memory"),
    ] {
        refused(&format!("solve - --field {options}"), file, 1, words);
    }
    refused("solve -", "x - 1", 2, "needs a finite field");
    refused("solve -", "R = QQ[x]\nideal(x)", 1, "needs a finite field");
}

#[test]
fn a_basis_comes_with_its_dimension_and_degrees() {
    let expected = json!({
        "field": "7", "variables": ["x", "y"], "order": "degrevlex",
        "dimension": 1, "degree": null, "solving_degree": 8,
        "basis": [[[[8, 0], "1"], [[0, 1], "6"]]],
    });
    assert_eq!(json("solve - --field 7 --basis", "y = x^8"), expected);
    assert_eq!(
        text("solve - --field 7 --basis --order lex --format csv", "y = x^8"),
        "section,list,item,term,coefficient\ndimension,,,,1\ndegree,,,,\nsolving_degree,,,,8\n\
         basis,1,1,y,1\nbasis,1,1,x^8,6\n"
    );

    let (equations, solve) = ("x^2 + y^2 = 25, x*y = 12", "solve - --field 101");
    assert_eq!(text(solve, text(&format!("{solve} --basis"), equations)), text(solve, equations));
    let none = json("solve - --field 7 --basis", "x*y, x*y = 1");
    assert_eq!([&none["dimension"], &none["degree"]], [-1, 0]);
}
