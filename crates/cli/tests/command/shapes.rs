//! Data as it is published: in the syntax of a language, as a lookup table, or with labels.

use serde_json::{Value, json};

use crate::{call, json, refused};

/// A result without the names of its variables.
#[track_caller]
fn unnamed(arguments: &str, file: &str) -> Value {
    let (status, out, messages) = call(&format!("{arguments} --format json"), file);
    assert_eq!(status, 0, "{file}: {messages}");
    let mut result: Value = serde_json::from_str(&out).unwrap();
    result["variables"].take();
    result
}

#[test]
fn points_are_read_in_every_syntax() {
    let expected = unnamed("escalier - --corners", "4,-1\n2,7\n4,9\n");
    let matrices = unnamed("matrices -", "4,-1\n2,7\n4,9\n");
    assert_eq!(expected["escalier"], json!([[0, 0], [1, 0], [0, 1]]));
    for file in [
        "static const int p[3][2] = {\n {4, -1}, // first\n {2, 7}, /* second */ {4, 9},\n};\n",
        "const P: [[i64; 2]; 3] = [[4, -1], [2, 7], [4i64, 9]];",
        "int p[3][2] =\n{{4, -1}, {2, 7}, {4, 9}};",
        "x,y =\n4,-1\n2,7\n4,9\n",
        "let points = vec![vec![4, -1], vec![2, 7], vec![4, 9]];",
        "let p = [(Fr::from(4u64), Fr::from(-1)), (Fr::from(2), Fr::from(7)), (Fr::from(4), Fr::from(9))];",
        "import numpy as np\n>>> P = np.array([[4, -1], [2, 7], [4, 9]], dtype=np.int64)",
        "[(np.int32(4), Fraction(-2, 2)), (2, 7), (4, 9)]",
        "[{\"x\": 4, \"y\": -1}, {\"x\": 2, \"y\": 7}, {\"x\": 4, \"y\": 9}]",
        "sage: R.<u,v> = PolynomialRing(QQ)\nsage: M = matrix(QQ, 3, 2, [4, -1, 2, 7, 4, 9])",
        "i1 : R = QQ[u,v]\ni2 : M = matrix{{4,-1},{2,7},{4,9}}",
        "| 4 -1 |\n| 2 7  |\n| 4 9  |\n",
        "use R ::= QQ[u,v];\nP := mat([[4,-1],[2,7],[4,9]]);",
        "ring r = 0, (u,v), dp;\nmatrix M[3][2] = 4,-1,\n 2,7, 4,9;",
        "ring r = 0, (u,v), dp;\nlist L = list(4,-1), list(2,7), list(4,9);",
        "\\[ \\left\\{ (4,-1),\\ (2,7),\\ (\\tfrac{8}{2},9) \\right\\} \\]",
        "\\begin{pmatrix} 4 & -1 \\\\ 2 & 7 \\\\ 4 & 9 \\end{pmatrix}",
        "\\begin{tabular}{cc}\n$x$ & $y$ \\\\ \\hline\n4 & $-1$ \\\\\n2 & 7 \\\\\n4 & 9\n\\end{tabular}\n",
        "| **x** | **y** |\n|---|---|\n| 4 | –1 |\n| 2 | 7 |\n| 4 | 9 |\n",
        "x | y\n--|--\n4 | -1\n2 | 7\n4 | 9\n",
        "P1 = (4, -1)\nP2 = (2, 7)\nP3 = (4, 9)\n",
        "xs = [4, 2, 4]\nys = [-1, 7, 9]\n",
        "x <- c(4, 2, 4)\ny <- c(-1, 7, 9)\n",
        "{\"x\": [4, 2, 4], \"y\": [-1, 7, 9]}",
        "3\n4 -1\n2 7\n4 9\n",
    ] {
        assert_eq!(unnamed("matrices -", file), matrices, "{file}");
        assert_eq!(call("escalier -", file).2, "", "{file}");
    }
}

#[test]
fn values_are_read_as_maps() {
    let expected = unnamed("interpolate -", "4,1,6\n2,7,0\n4,9,-2\n");
    for file in [
        "(4,1) -> 6\n(2,7) -> 0\n(4,9) -> -2\n",
        "{(4, 1): 6, (2, 7): 0, (4, 9): -2}",
        "hashTable{{4,1} => 6, {2,7} => 0, {4,9} => -2}",
        "f(4,1) = 6\nf(2,7) = 0\nf(4,9) = -2\n",
        "[((4, 1), 6), ((2, 7), 0), ((4, 9), -2)]",
        "$(4,1) \\mapsto 6$, $(2,7) \\mapsto 0$, $(4,9) \\mapsto -2$",
        "points = [(4, 1), (2, 7), (4, 9)]\nvalues = [6, 0, -2]\n",
    ] {
        assert_eq!(unnamed("interpolate -", file), expected, "{file}");
    }
    assert_eq!(json("interpolate -", "{1: 5, 2: 7}")["polynomials"], json!([["3", "2"]]));
}

#[test]
fn a_lookup_table_is_read_in_every_layout() {
    let expected =
        unnamed("interpolate - --field 2^4", "0,14\n1,4\n2,13\n3,1\n4,2\n5,15\n6,11\n7,8\n");
    for (option, file) in [
        ("", "14 4 13 1\n2 15 11 8\n"),
        ("", "14\n4\n13\n1\n2\n15\n11\n8\n"),
        (
            "",
            "const unsigned char S[8] =\n{\n 0xe, 0x4, 0xdU, 0x1, // row 0\n 0x2, 0xf, 0xb, 0x8,\n};",
        ),
        ("", "pub const S: &[u8; 8] = &[14u8, 4, 13, 1, 2, 15, 11, 8];"),
        ("", "S = SBox(14, 4, 13, 1, 2, 15, 11, 8)"),
        ("", "[[14, 4, 13, 1], [2, 15, 11, 8]]"),
        (" --transpose", "14 2\n4 15\n13 11\n1 8\n"),
        (" --hex", "E 4 D 1 2 F B 8"),
        (
            " --hex",
            "| x | 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 |\n|-|-|-|-|-|-|-|-|-|\n| S(x) | e | 4 | d | 1 | 2 | f | b | 8 |\n",
        ),
        (" --hex", "   0 1 2 3\n0  e 4 d 1\n1  2 f b 8\n"),
    ] {
        assert_eq!(
            unnamed(&format!("interpolate - --field 2^4 --table{option}"), file),
            expected,
            "{file}"
        );
    }
}

#[test]
fn the_options_apply_in_their_order() {
    for (options, file, plain) in [
        ("--table --hex --bits 1,4 --columns 5,1,3", "a 7", "1,0,1\n0,1,1\n"),
        ("--dedupe", "| 0 | 1 |\n| | |\n| 5 | 6 |\n", "0,1\n5,6\n"),
        ("--bits 2", "2,9\n1,8\n", "0,1,9\n1,0,8\n"),
        ("--transpose --columns v", "u 1 2 3\nv 7 8 9\n", "7\n8\n9\n"),
        ("--transpose", "[5, 6, 8]", "5\n6\n8\n"),
        ("--digits", "012\n210\n", "0,1,2\n2,1,0\n"),
        ("--digits", "+-+\n---\n", "1,-1,1\n-1,-1,-1\n"),
        ("--levels", "size,t\nbig,5\nsmall,5\nbig,6\n", "0,5\n1,5\n0,6\n"),
    ] {
        assert_eq!(
            unnamed(&format!("matrices - {options}"), file),
            unnamed("matrices -", plain),
            "{options}"
        );
    }
}

#[test]
fn a_note_tells_a_fact() {
    for (arguments, file, note) in [
        ("", "1 2 3 4 5 6 7\n2 3 5 7 11 13 17\n", "give --transpose"),
        (" --columns 3", "1,2,3\n4,5,6\n", "x1 is column 3"),
        (" --levels --columns k", "k\nred\nblue\n", "\"red\" is 0, \"blue\" is 1"),
    ] {
        let (status, _, notes) = call(&format!("escalier -{arguments}"), file);
        assert!(status == 0 && notes.contains(note), "{file}: {notes}");
    }
}

#[test]
fn a_refusal_names_the_line_and_the_option() {
    for (options, file, words) in [
        ("", "1,2\n3,7f\n", "line 2: \"7f\" in column 2"),
        ("", "1,2\n3,7f\n", "--hex"),
        ("", "S = [4, 1, 3]", "--table"),
        ("", "t,u\nlow,1\nhigh,2\n", "--levels"),
        ("", "1,a^2\n0,a+1\n", "--field such as 2^8"),
        (
            "",
            "4\n1 2\n3 4\n",
            "line 1: this row is shorter than the others, and as a count it says 4 points, not 2",
        ),
        ("", "xs = [1, 2]\nys = [3]\n", "line 2: expected 2 entries"),
        ("", "+,1\n2,1\n", "line 2: column 1 has both bare signs and numbers"),
        (" --bits 3", "7\n8\n", "line 2: the number \"8\" in column 1 does not fit in 3 bits"),
        (" --bits 3", "7\n-1\n", "line 2"),
        (" --table", "{1, 2,\n 3, oops}", "line 2: \"oops\" is not a number"),
        (" --table", "{1, 2,\n 3, 4", "line 1: a bracket is not closed"),
        (" --table", "1, 2 /* 3,\n4", "line 1: a comment is not closed"),
        (" --table", "1,2\n,4", "line 2: a comma is missing, or a number"),
        (" --table", "1,2\n#DIV/0!,4", "line 2: \"#DIV\"… is not a number"),
        (" --table", "S = [1, 2]\nT = [2, 1]", "line 2: a second list"),
    ] {
        refused(&format!("escalier -{options}"), file, 1, words);
    }
}

#[test]
fn elements_of_other_systems_are_checked_against_the_field() {
    let conway = "matrices - --field 2^4 --modulus conway";
    let expected = unnamed(conway, "3,0\n6,1\n2,2\n");
    for file in [
        "[(z4 + 1, 0), (z4^2 + z4, 1), (z4, z4)]",
        "z4 + 1,0\nz4^2+z4,1\nz4,z4\n",
        "[ [ Z(2^4)^4, 0*Z(2) ], [ Z(2^2), Z(2)^0 ], [ Z(16), Z(2^4) ] ]",
        "Z(2^4)^4,0*Z(2)\nZ(2^2),Z(2)^0\nZ(16),Z(2^4)\n",
        "GF([[3, 0], [6, 1], [2, 2]], order=2^4)",
        "[[GF(3, order=2^4), GF(0, order=2)], [6, Mod(1, 2)], [2, 2]]",
    ] {
        assert_eq!(unnamed(conway, file), expected, "{file}");
    }
    assert_eq!(
        unnamed("basis - --field 7", "[[Z(7), Z(7)^2]]"),
        unnamed("basis - --field 7", "3,2")
    );

    for file in ["[(z8, 1)]", "[[Z(2^8), 1]]"] {
        assert_eq!(json("basis - --field 2^8", file)["modulus"], "a^8+a^4+a^3+a^2+1");
        refused("basis - --field 2^8 --modulus 0x11b", file, 1, "Conway's modulus");
    }
    for file in ["[[Z(2^3), 1]]", "[[Z(3), 1]]", "[[Mod(1, 16001), 1]]", "GF([[1, 1]], order=2^8)"]
    {
        refused(conway, file, 1, "line 1: this declares the field");
        refused("basis - --field Q", file, 1, "but the field is Q");
    }
    refused(conway, "[[Z(1), 1]]", 1, "is no field");
    refused("basis - --field 7 --table", "GF([1, 2], order=11)", 1, "declares the field 11");
}

#[test]
fn truth_values_stay_names_and_labels_where_they_were() {
    assert_eq!(unnamed("matrices -", "true\nfalse\n"), unnamed("matrices -", "1\n0\n"));
    assert_eq!(json("basis -", "true,false\n5,7\n")["variables"], json!(["true", "false"]));
    let labels = "on,x\ntrue,5\nfalse,7\n";
    assert_eq!(unnamed("matrices - --levels", labels), unnamed("matrices -", "0,5\n1,7\n"));
    assert_eq!(unnamed("matrices -", labels), unnamed("matrices -", "1,5\n0,7\n"));
}
