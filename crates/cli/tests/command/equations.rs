//! The grammar of equations: what it reads, and what it refuses.

use serde_json::json;

use crate::{json, refused};

#[test]
fn each_spelling_has_the_solutions_of_the_plain_one() {
    for (options, file, plain) in [
        ("", "x^2 - 9//4\ny - x\n", "x^2 - 9/4, y - x"),
        ("", "[x^2 - 9 // 4 * y, y - 1] # Julia", "x^2 - 9/4, y - 1"),
        ("", "x - 1 // the first\ny - 2 -- second\n", "x - 1, y - 2"),
        ("", "x--1\ny", "x + 1, y"),
        ("", "x²+y²=25\nx=3\n", "x^2+y^2=25, x=3"),
        ("", "x = 1e3", "x = 1000"),
        ("", "y = x^2, z = x^3, x = 2", "x - 2, y - 4, z - 8"),
        ("", "key = 2\n3 out = key + 7", "x - 2, y - 3"),
        ("", "B = A^2, A = 3", "x - 3, y - 9"),
        ("", "p = 3\nq = 5", "x - 3, y - 5"),
        ("", "x[1] = 3\nx[2] = x(1)", "x - 3, y - 3"),
        ("", "x-1,2*y-4", "x - 1, y - 2"),
        ("", "x + y = 3\n- x + y = 1\n", "x - 1, y - 2"),
        ("", " x^2\n - y;\n y - 4;\n", "x^2 - y, y - 4"),
        ("", "ideal(x^2\n  - y)\n", "x^2 - y"),
        ("", "ring r = 101, (x, y), dp;\nideal I = x2\n-y, y-4; // 2\n", "x^2 - y, y - 4"),
        ("", "x,y\n101\nx^2\n-y\n", "x^2 - y"),
        ("", "u[1],u[2]\n101\nu[1]*u[2]-6,\nu[1]+u[2]-5\n", "x*y - 6, x + y - 5"),
        ("", "ring r = 101, (x, y), dp;\nideal I = x2-1, y;\nI = I, x-1;\n", "x - 1, y"),
        (
            "",
            "LIB \"all.lib\"; ring r = 101, x(1..2), dp; option(redSB);\nideal I = x(1), x(2)-1;\nideal G = std(I);\nvdim(G); quit;",
            "x, y - 1",
        ),
        ("", "R = ZZ/101[x_1,x_2]\nx_1 = 3\nx_2 = 4\n", "x - 3, y - 4"),
        ("", "R = ZZ/101[x,y]\nf = x - 1\nI = ideal(f, y*f + y - 2)\ngens gb I", "x - 1, y - 2"),
        ("", "p = 101\nR.<x> = GF(p)[]\neqs = [x - 5]\nR.ideal(eqs).groebner_basis()", "x - 5"),
        ("", "var('x y')\nf1 = x^2 - 4\nf2 = y - x", "x^2 - 4, y - x"),
        ("", "f = x^2 - 4\ng = y - x\nI = ideal(f, g)", "x^2 - 4, y - x"),
        (" --variables x,y", "f1 = x^2-4, f2 = y-x", "x^2 - 4, y - x"),
        (" --variables x,y", "_[1]=y-x\n_[2]=x2-4\n", "y - x, x^2 - 4"),
        (" --variables x,_Z", "x^2 - 4, _Z - x\n", "x^2 - 4, y - x"),
        (" --variables x,y,xy", "xy = x*y, x = 2, y = 3", "x - 2, y - 3, z - 6"),
    ] {
        let found = json(&format!("solve - --field 101{options}"), file);
        assert_eq!(found["points"], json("solve - --field 101", plain)["points"], "{file}");
    }
}

#[test]
fn what_is_unknown_is_refused_by_its_line_and_name() {
    for (file, words) in [
        ("R = ZZ/7[x,y]/(x^2-y)\nI = ideal(y-4)\n", "line 1"),
        ("R = ZZ/7[x,y]\nsaturate(ideal(x^2-x,y), x)\n", "line 2, column 1: saturate"),
        ("R = ZZ/7[x,y]\nI = ideal(x)\nradical I\n", "line 3, column 1: \"radical\""),
        ("R.<x> = GF(7)[]\nI = R.ideal(x)\nJ = I.saturation(x)\n", "\"saturation\""),
        ("ring r = 7, (x, y), dp;\nideal I = jacob(ideal(x2+y2-1));\n", "jacob"),
        ("ring r = 7, (x), ds;\nx\n", "\"ds\""),
        ("ring r = 7, (x), dp;\nqring q = std(x2);\n", "qring"),
        ("minors(2, matrix{{x,y},{z,w}})\n", "minors"),
        ("x - sqrt(2)", "sqrt"),
        ("x[y+1]\n", "line 1, column 2"),
        ("x = 1_000", "\"_000\""),
        ("x = 0b11", "\"b11\""),
        ("1. x^2 - 4\n2. y - x", "line 1, column 4"),
        ("x^2 - 4 (1)", "line 1, column 9"),
        ("x % 2", "\"%\""),
        ("x != 2", "\"!\""),
        ("R = ZZ/7[x,y]\nz = x + 1\ny = 2\n", "\"z\" is no variable"),
        ("R = ZZ/7[x,y]\nf = x\ng = y\nideal(f)\n", "\"g\" is no variable, and is in no ideal"),
        ("I = ideal(x)\ny - 1", "line 2, column 1: \"y\" is outside the ideal"),
        ("R.<x> = GF(7)[]\nx - 9//4", "no fraction"),
        ("ring r = 7, (x), dp;\nideal I = 2x^2-8;\n", "line 2"),
        ("ring r = 7, (x,y), dp;\nideal I = xy^2;\n", "whole term"),
    ] {
        refused("solve - --field 7", file, 1, words);
    }
    refused("solve - --field 7", b"\xe9 - 1", 1, "save the file as UTF-8");

    let doubling = String::from_iter((1..40).map(|i| format!("f{i} = f{0}*f{0}\n", i - 1)));
    refused("solve - --field 7", format!("f0 = x\n{doubling}ideal(f39)"), 1, "at most");
}

#[test]
fn what_has_two_readings_is_refused() {
    for (field, file, words) in [
        ("2^2", "a*b - 1, a + b + 1\n", "--variables"),
        ("3^2", "y^2 = x^3 + 5*x + 7\n", "--integers"),
        ("7", "x^2+xy+y^2 = 1\n", "\"xy\""),
        ("2^2", "x + ax", "\"ax\""),
        ("7", "Equations\nx - 1", "left over"),
        ("7", "x - 1 done", "left over"),
        ("7", "A = x^2 - 4\nB = y - x", "--variables"),
        ("7", "x1x2 + x3", "\"x1x2\""),
        ("7", "f1 = x^2-4\nf2 = y-x\n", "--variables"),
        ("7", "i[1]=u^2-9\ni[2]=v-u\n", "--variables"),
        ("7", "_[1]=y-x\n_[2]=x2-4\n", "--variables"),
        ("7", "x,y\nx^2+y^2=25\nx*y=12\n", "line 1"),
        ("7", "2\n u*v - 6;\n u + v - 5;\n", "line 1"),
        ("7 --variables x", "x = 1,000\n", "comma"),
        ("7", "x = 1,5*y\n", "comma"),
        ("7", "a + b + 2e-1", "2e-1"),
        ("7", "x^2 + y\n  - 4\n", "line 2, column 3"),
        ("7", "y = x^2\n-4\n", "line 2"),
        ("7", "x - 9 // 4\n", "comment"),
    ] {
        refused(&format!("solve - --field {field}"), file, 1, words);
    }
}

#[test]
fn integers_of_an_extension_are_digits_or_multiples() {
    let points =
        |options: &str, file: &str| json(&format!("solve -{options}"), file)["points"].clone();
    assert_eq!(points(" --field 3^2 --integers digits", "x = 5"), json!([["5"]]));
    assert_eq!(points(" --field 3^2 --integers multiples", "x = 5"), json!([["2"]]));
    assert_eq!(points(" --field 3^2", "x = 0x5"), json!([["5"]]));
    assert_eq!(points(" --field 3^2", "x^5 = 2*a^5"), points(" --field 3^2", "x = 2*a"));
    assert_eq!(points("", "R = GF(9)[x]\nx - 5"), json!([["2"]]));
    assert_eq!(points("", "# over GF(3^2) with modulus a^2+1\nx - 5"), json!([["5"]]));
}
