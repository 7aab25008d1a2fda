//! Codes of any polynomials, their bounds, and decoding.

use serde_json::json;

use crate::{THREE, json, refused, text};

/// x² + 3 modulo 11, with errors at the second and the sixth place, and an erasure.
const WORD: &str = "0,3\n1,9\n2,7\n3,1\n4,?\n5,0\n6,6\n7,8\n";

#[test]
fn any_polynomials_span_a_code() {
    let code = json("code - --terms x^5,x,y^2+1,0", THREE);
    assert_eq!((&code["dimension"], &code["terms"]), (&json!(2), &json!([[1, 0], [0, 1]])));
    assert_eq!(code["generator"], json!([["1", "0", "0"], ["-1/3", "2/3", "5/3"]]));
}

#[test]
fn the_best_bound_is_given_unless_it_is_skipped() {
    // The Hermitian curve over GF(4).
    let curve = "0,0\n0,1\n1,2\n1,3\n2,2\n2,3\n3,2\n3,3\n";
    let bounds = |option: &str| {
        let code =
            json(&format!("code - --field 2^2 --order weights:2,3 --degree 3{option}"), curve);
        json!([code["distance_bound"], code["footprint_bound"]])
    };
    assert_eq!((bounds(""), bounds(" --bound footprint")), (json!([5, 4]), json!([4, 4])));
}

#[test]
fn a_word_is_decoded() {
    let result = json("decode - --field 11 --dimension 3", WORD);
    assert_eq!([&result["length"], &result["dimension"], &result["errors"]], [8, 3, 2]);
    assert_eq!(result["messages"], json!([{"coefficients": ["3", "0", "1"], "errors": [1, 5]}]));
    assert!(
        text("decode - --field 11 --dimension 3", WORD)
            .ends_with("errors at the places 2, 6\nx1^2 + 3\n")
    );

    let list = json("decode - --field 11 --dimension 3 --errors max", WORD);
    assert_eq!((&list["errors"], &list["messages"][0]), (&json!(3), &result["messages"][0]));
    assert_eq!(json("decode - --field 11 --dimension 3 --errors 1", WORD)["messages"], json!([]));
    assert_eq!(
        json("decode - --table --dimension 1", "[?, 5, 5, 4]")["messages"][0]["errors"],
        json!([3])
    );
}

#[test]
fn what_cannot_be_decoded_says_why() {
    for (options, file, words) in [
        ("--dimension 3 --errors 4", WORD, "the largest radius is 3"),
        ("--dimension 9", WORD, "from 1 to the number of symbols, 8"),
        ("--dimension 8", WORD, "from 1 to the number of symbols, 7"),
        ("--dimension 1", "1,2\n3,4\n12,?\n", "line 3: this x repeats line 1"),
        ("--dimension 1", "1,2\n?,4\n", "line 2"),
        ("--dimension 1", "1,2,3\n", "--columns"),
    ] {
        refused(&format!("decode - --field 11 {options}"), file, 1, words);
    }
}
