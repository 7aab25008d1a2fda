//! The commands on lookup tables.

use serde_json::json;

use crate::{json, refused, text};

const MAJORITY: &str = "00010111";

#[test]
fn the_aes_s_box_in_c_has_39_quadratic_equations() {
    let result = json("boolean equations samples/aes.c", "");
    assert_eq!([&result["inputs"], &result["outputs"], &result["degree"]], [8, 8, 2]);
    assert_eq!(result["equations"].as_array().unwrap().len(), 39);
    assert_eq!(json("boolean equations samples/aes.c --degree 1", "")["equations"], json!([]));
}

#[test]
fn a_truth_table_has_its_normal_form_and_immunity() {
    let expected = json!({"inputs": 3, "outputs": 1, "degrees": [2], "polynomials": [[3, 5, 6]]});
    for (options, table) in [
        ("", MAJORITY),
        ("", "\u{feff}f = \"00010111\"\r\n"),
        ("", "[0, 0, 0, 1, 0, 1, 1, 1]"),
        ("", "value\n0\n0\n0\n1\n0\n1\n1\n1\n"),
        (" --digits", "0001\n0111\n"),
        (" --transpose", "0 0\n0 1\n0 1\n1 1\n"),
    ] {
        assert_eq!(json(&format!("boolean anf -{options}"), table), expected, "{table}");
    }
    assert!(text("boolean anf -", MAJORITY).ends_with("\nx2*x3 + x1*x3 + x1*x2\n"));
    assert_eq!(text("boolean anf - --format csv", MAJORITY), "row,mask\n1,3\n1,5\n1,6\n");

    let result = json("boolean immunity -", "0 1 2 3");
    assert_eq!([&result["immunity"], &result["vanishes_on"]], [&json!([1, 1]), &json!([1, 1])]);
    assert_eq!(result["annihilators"], json!([[0, 1], [0, 2]]));
}

#[test]
fn hexadecimal_digits_are_entries() {
    let present = json("boolean equations - --hex --digits", "C56B90AD3EF84712");
    assert_eq!(present["equations"].as_array().unwrap().len(), 21);
    assert_eq!(present, json("boolean equations - --hex", "c 5 6 b 9 0 a d 3 e f 8 4 7 1 2"));
}

#[test]
fn bad_tables_are_refused() {
    refused("boolean anf -", "0 1 1", 1, "3 entries, which is not a power of two");
    refused("boolean anf -", "011", 1, "3 entries, which is not a power of two");
    refused("boolean anf -", "0 1\n-1 0", 1, "line 2: the entry \"-1\" is negative");
    refused("boolean anf -", "NaN\n1\n1\n0\n", 1, "power of two; line 1 is taken as a title");
    refused("boolean anf -", "0 1/2", 1, "not a whole number");
    refused("boolean anf -", "0 18446744073709551616", 1, "more than 64 bits");
    refused("boolean anf -", "0001\n0111\n", 1, "give --digits");
    refused("boolean anf - --field 7", MAJORITY, 2, "over GF(2)");
    refused("boolean equations samples/aes.c --degree 9 --max-memory 1M", "", 1, "of memory");
}
