//! Files as people save and type them.

use serde_json::json;

use crate::{call, json, refused};

#[test]
fn every_spelling_gives_the_same_basis() {
    let expected = json("basis -", "3/2,-20\n0,1\n31,1\n")["basis"].clone();
    for file in [
        "x,y\r\n1.5,-2e1\r\n0,1\r\n0x1f,+1",
        "\u{feff}x;y;\r1,5;−20;\r;;\r0;1,0;\r31;1;\r",
        "sep=;\nSurvey of 2024\n\n\"x\";\"y\"\n\"1,5\";\"-20\"\n0;1\n31;1\n",
        "Points,\nx,y\n# a comment\n1.5, -20  # another\n0 ,1\n31,1,,\n",
        "x\ty\n1,5\t-20\n0\t\t1\n31\t1\t\n",
        "  first x   second y\n      1.5        -20\n        0          1\n       31          1\n",
        "\"\",\"x\",\"y\"\n\"a\",1.5,-20\n\"b\",0,1\n\"c\",31,1\n",
        "\"x\" \"y\"\n\"1\" 1.5 -20\n\"2\" 0 1\n\"3\" 31 1\n",
        ",0,1\n0,1.5,-20\n1,0,1\n2,31,1\n",
        "\tx\ty\n0\t1.5\t-20\n1\t0\t1\n2\t31\t1\n",
        "      x   y\n0   1.5 -20\n1   0.0   1\n2  31.0   1\n",
        ",x,y\n,1.5,-20\n,0,1\n,31,1\n",
        "```csv\n1.5,-20\n0,1\n31,1\n```\n",
        "[(3/2, -20), (0, 1), (31, 1)]",
        "points = np.array([[1.5, -20.],\n  [0., 1.],\n  [31., 1.]])",
        "o1 = matrix {{3/2, -20}, {0, 1}, {31, 1}};",
        "{\"points\": [\n[\"3/2\", \"-20\"],\n[\n0,\n1\n], [31, 1]]}",
        "[3/2 -20]\n[  0   1]\n[ 31   1]\n",
        "x, y\n(1.5, -20)\n(0, 1)\n(31, 1)\n",
    ] {
        assert_eq!(json("basis -", file)["basis"], expected, "{file}");
    }
    let labelled = "name,b,a,note\nfirst point,-20,1.5,\nq,1,0,fine\nr,1,31,\n";
    for columns in ["a,b", "3,2"] {
        assert_eq!(json(&format!("basis - --columns {columns}"), labelled)["basis"], expected);
    }
}

#[test]
fn every_encoding_gives_the_same_names() {
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| Vec::from_iter(text.encode_utf16().flat_map(bytes));
    for file in [
        "é,€\n1,2\n".into(),
        [b"Caf\xe9 du nord\n\n# \x80\n", "é,€\n1,2\n".as_bytes()].concat(),
        utf16("\u{feff}é,€\r\n1,2\r\n", u16::to_le_bytes),
        utf16("\u{feff}é\t€\n1\t2", u16::to_be_bytes),
    ] {
        assert_eq!(json("escalier -", file)["variables"], json!(["é", "€"]));
    }
}

#[test]
fn another_code_page_is_refused_in_a_name_or_a_number() {
    for (arguments, file) in [
        ("escalier -", &b"\xe9,x\n1,2\n"[..]),
        ("escalier - --columns é", b"\xe9,x\n1,2\n"),
        ("escalier -", b"1,2\n3\xa0000,4\n"),
        ("escalier -", b"\x961,2\n"),
        ("escalier -", b"1\0,\x002\0\n\0"),
        ("escalier - --levels", b"k,x\nb,1\nb,2\n\xe4,3\n\xe5,4\n"),
        ("boolean anf -", b"0 1 \xb9 0"),
    ] {
        refused(arguments, file, 1, "save the file as UTF-8");
    }
    assert_eq!(json("escalier - --columns x", b"\xe9,x\n\xe9,2\n")["variables"], json!(["x"]));
}

#[test]
fn what_is_left_out_is_noted() {
    let (_, _, notes) = call("escalier - --dedupe", "My points\n,x\n0,5\n1,5\n2,5\n");
    assert_eq!(
        notes,
        "note: line 1 is taken as a title\n\
         note: the unnamed first column is taken as row names, and left out\n\
         note: skipped 2 repeated points\n"
    );
}

#[test]
fn what_is_ambiguous_or_broken_is_refused() {
    for (file, message) in [
        ("", "no points"),
        ("x,y\n", "no points"),
        ("1,2,3o\n4,5,6\n", "line 1: \"3o\" in column 3 is not a number"),
        ("l,2\n4,5\n", "line 1: \"l\" in column 1"),
        ("1O\n2\n", "line 1: \"1O\""),
        ("x,y\n1,NA\n4,5\n", "line 2: \"NA\""),
        ("x,y\nNA,?\n4,5\n", "both look like the header"),
        ("x,y\n1,2\n#N/A,5\n", "line 3: \"#N/A\""),
        ("1,2\n3\n", "line 2: expected 2 columns, as on line 1, but found 1"),
        ("1,2\n3,4,5\n", "line 2: expected 2 columns"),
        ("1,2,3\n4,,6\n", "line 2: column 2 is empty"),
        (",2,3\n4,5,6\n", "line 2: \"4\" is in a column that is empty on line 1"),
        ("1\t\t3\n4\t5\t6\n", "line 2: expected 2 columns"),
        ("x,y\n1,2,3\n", "line 1: the header names 2 columns, but line 2 fills 3"),
        ("x,x\n1,2\n", "line 1: two columns are called \"x\""),
        ("x\n1,5\n2,5\n", "line 2: \"1,5\" could be two numbers or one"),
        ("1,5;\n2,5;\n", "line 1: \"1,5\" could be two numbers or one"),
        ("1.234;5\n", "line 1: \"1.23\"… could have a decimal mark or a thousands separator"),
        ("\"1,234\",5\n", "line 1: \"1,23\"… could have"),
        ("1,5;2\n2.5;3\n", "line 2: \"2.5\" does not have this file's decimal mark"),
        ("1,2\n\"3,4\n", "line 2: a quote is not closed"),
        ("[1, 2, 3]", "line 1: a flat list"),
        ("[[1, 2],\n[3, 4]", "line 1: a bracket is not closed"),
        ("[(1, 2],", "closes no bracket"),
        ("[(1,, 2)]", "a comma is missing"),
        ("[(1,, )]", "a comma is missing"),
        ("[(1 =, 2)]", "a comma is missing"),
        ("[(1, '2)]", "not a number"),
        ("[(1,5; 2,5)]", "a semicolon in a list"),
        ("[(sqrt(2), 3)]", "sqrt"),
        ("[[1, 2], [[3, 4]]]", "not nested as deeply"),
        ("PK\u{3}\u{4}\0\0", "line 1: this is not text"),
    ] {
        refused("escalier -", file, 1, message);
    }
    assert_eq!(json("reduce - x --decimal comma", "x\n1,5\n")["polynomials"], json!([["3/2"]]));
    assert_eq!(
        json("reduce - x1 --decimal point", "1.234;5\n")["polynomials"],
        json!([["617/500"]])
    );
}
