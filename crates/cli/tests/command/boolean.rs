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
        ("", "[False, False, False, True, false, TRUE, True, True]"),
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

#[test]
fn a_packed_number_has_entry_k_in_bit_k() {
    let expected = json("boolean anf -", MAJORITY);
    for number in ["e8", "0xE8\r\n", "f = BooleanFunction('e8')", "# majority\nu8 f = 0xe8;"] {
        assert_eq!(json("boolean anf - --packed", number), expected, "{number}");
    }
    assert_eq!(json("boolean anf - --packed", "0b10"), json("boolean anf -", "0000100011010000"));
    refused("boolean anf - --packed", "7e8", 1, "write its leading zeros");
    refused("boolean anf - --packed", "17 e8", 1, "not one hexadecimal number");
    refused("boolean anf - --packed", "17\ne8", 1, "line 2");
}

#[test]
fn rows_may_have_their_inputs() {
    let gate = "A,B,F,G\n1,1,0,0\n0,0,0,0\n0,1,0,0\n1,0,TRUE,0\n";
    assert_eq!(json("boolean anf - --inputs 2", gate)["polynomials"], json!([[1, 3], []]));
    assert!(text("boolean anf - --inputs 2", gate).ends_with("A*B + A\n0\n"));
    assert!(text("boolean equations - --inputs 2", gate).ends_with("\nG\n"));
    assert!(text("boolean anf - --inputs 2 --columns B,A,F", gate).ends_with("B*A + A\n"));
    assert_eq!(
        json("boolean anf - --inputs 1", "2,1\n0,3\n3,2\n1,0"),
        json("boolean anf -", "3 0 1 2")
    );

    refused("boolean anf - --inputs 2", "0,0,0\n0,1,0\n1,1,0\n", 1, "the input 1 0 is missing");
    refused("boolean anf - --inputs 2", "0,0,0\n1,0,0\n", 1, "the input 0 1 is missing");
    refused("boolean anf - --inputs 1", "0,0\n1,0\n2,1\n", 1, "the input 3 is missing");
    refused("boolean anf - --inputs 1", "0,0\n1,0\n0,1\n", 1, "line 3: the input 0 repeats line 1");
    refused("boolean anf - --inputs 2", "0,2,0\n", 1, "column 2: each of several");
    refused("boolean anf - --inputs 2", "0,1\n", 1, "does not leave");
}
