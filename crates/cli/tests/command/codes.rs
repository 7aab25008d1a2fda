//! Codes of any polynomials, their bounds, and decoding.

use serde_json::json;

use crate::{THREE, call, json, refused, text};

/// x² + 3 modulo 11, with errors at the second and the sixth place, and an erasure.
const WORD: &str = "0,3\n1,9\n2,7\n3,1\n4,?\n5,0\n6,6\n7,8\n";

#[test]
fn any_polynomials_span_a_code() {
    let code = json("code - --terms x^5,x,y^2+1,0", THREE);
    assert_eq!((&code["dimension"], &code["terms"]), (&json!(2), &json!([[1, 0], [0, 1]])));
    assert_eq!(code["generator"], json!([["1", "0", "0"], ["1", "2", "5"]]));

    let (_, out, notes) = call("code - --terms 1,x,2*x", THREE);
    assert!(out.contains("polynomials:\n  1\n  x\n") && notes.contains("left out: number 3"));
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
    let codeword = ["3", "4", "7", "1", "8", "6", "6", "8"];
    assert_eq!(
        result["messages"],
        json!([{"coefficients": ["3", "0", "1"], "errors": [1, 5], "codeword": codeword}])
    );
    assert!(
        text("decode - --field 11 --dimension 3", WORD)
            .ends_with("errors at the places 2, 6\nx1^2 + 3\n")
    );

    let list = json("decode - --field 11 --dimension 3 --errors max", WORD);
    assert_eq!((&list["errors"], &list["messages"][0]), (&json!(3), &result["messages"][0]));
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

#[test]
fn a_code_shows_its_basis_and_may_keep_the_given_one() {
    let given = json!([[[[1, 0], "1"], [[0, 0], "1"]], [[[1, 0], "2"]]]);
    let code = json("code - --terms x+1,2*x --as-given --systematic", THREE);
    assert_eq!(
        (&code["polynomials"], &code["generator"]),
        (&given, &json!([["2", "1", "1"], ["2", "0", "0"]]))
    );
    assert_eq!(code["information_set"], json!([0, 1]));
    assert_eq!(code["systematic"], json!([["1", "0", "0"], ["0", "1", "1"]]));

    assert_eq!(json("code - --terms x+1,2*x", THREE)["polynomials"], given);
    assert!(text("code - --terms x+y", THREE).contains("polynomials:\n  y + x\n"));
    refused("code - --terms x,x^2 --as-given", THREE, 1, "polynomial 2 depends");
}

#[test]
fn words_on_a_curve_have_a_result_each() {
    let words =
        "0,0,0,?,?\n0,1,1,1,?\n1,2,0,2,?\n1,3,3,3,?\n2,2,2,2,?\n2,3,3,0,?\n3,2,1,2,0\n3,3,3,3,0\n";
    let call = "decode - --field 2^2 --order weights:2,3 --degree 3 --values 3";
    let (status, results, messages) = crate::call(&format!("{call} --format json"), words);
    assert!(status == 3 && messages.ends_with("word 3 has no message\n"), "{messages}");
    let results =
        Vec::from_iter(results.lines().map(|line| line.parse::<serde_json::Value>().unwrap()));

    let message = |errors| {
        let codeword = ["0", "1", "2", "3", "2", "3", "2", "3"];
        json!([{"coefficients": ["0", "0", "1"], "errors": errors, "codeword": codeword}])
    };
    assert_eq!([&results[0]["errors"], &results[1]["errors"]], [2, 1]);
    assert_eq!(results[0]["terms"], json!([[0, 0], [1, 0], [0, 1]]));
    assert_eq!(
        [&results[0]["messages"], &results[1]["messages"]],
        [&message(vec![2, 6]), &message(vec![5])]
    );
    assert_eq!(results[2]["messages"], json!([]));
    refused(&format!("{call} --format csv"), words, 2, "only text and json");
    refused("decode - --degree 1", "1,2,3\n1,2,4\n", 1, "line 2: this point repeats line 1");
}

#[test]
fn a_word_as_it_is_sent_is_read_in_any_layout() {
    let call = "decode - --cyclic --field 2^8 --modulus 0x11d --first-root 0 --dimension 8";
    let message = "message: 101 115 99 97 108 105 101 114\ncodeword: 101 115 99 97 108 105 101 114 11 246 166 65 235 247\n";
    for (options, file, count) in [
        ("", "101 115 0 97 108 105 101 114 11 246 166 ? 235 247\n", 1),
        ("", "[101, 115, 99, 97, 108, 105, 101, 114, 11,\n 246, 166, 65, 235, 0]", 1),
        (" --hex", "65 73 63 61 6c 69 65\n72 0b f6 a6 41 eb f7\n", 1),
        (" --hex", "007363616c6965720bf6a641ebf7\n657363616c6965720bf6a641eb00\n", 2),
        (
            " --hex",
            "[[65,73,63,61,6c,69,65,72,b,f6,a6,41,eb,0], [0,73,63,61,6c,69,65,72,b,f6,a6,41,eb,f7]]",
            2,
        ),
    ] {
        assert_eq!(
            text(&format!("{call}{options}"), file).matches(message).count(),
            count,
            "{file}"
        );
    }

    let backwards =
        text(&format!("{call} --reverse"), "247 235 65 166 246 11 114 101 105 108 97 99 115 0");
    assert!(backwards.contains("places 14\nmessage: 114 101 105 108 97 99 115 101\n"));
    refused(call, "1 2 3 4 5 6 7 8 9\n1 2 3 4 5 6 7 8 9 10\n", 1, "line 2: expected a word of 9");
    refused(&format!("{call} --hex"), "657363616c6965720bf6a641ebf", 1, "odd number");
    refused(&format!("{call} --root 1"), "1 2 3 4 5 6 7 8 9", 1, "only 1 distinct");
    refused("decode - --cyclic --dimension 1", "1 2 3", 2, "--root");
}

#[test]
fn a_line_may_have_a_multiplier() {
    let word = "0,1,0\n1,2,4\n2,3,2\n3,4,?\n4,5,4\n";
    let result = json("decode - --field 7 --dimension 2 --multipliers", word);
    let codeword = ["1", "4", "2", "2", "4"];
    assert_eq!(
        result["messages"],
        json!([{"coefficients": ["1", "1"], "errors": [0], "codeword": codeword}])
    );
    refused(
        "decode - --field 7 --dimension 1 --multipliers",
        "0,1,0\n1,7,4\n",
        1,
        "line 2: the multiplier is 0",
    );
}

#[test]
fn a_costly_list_is_announced() {
    let word: String = (0..400).map(|x| format!("{x},{}\n", x * x)).collect();
    let (status, _, notes) = call("decode - --field 65537 --dimension 200 --errors 115", &word);
    assert!(status == 0 && notes.contains("up to 100 errors need no list"), "{notes}");
    assert_eq!(call("decode - --field 65537 --dimension 200 --errors 101", &word).2, "");
}

#[test]
fn a_message_is_on_the_given_terms_and_has_no_sign() {
    let shares = "1,11\n2,22\n3,33\n4,0\n5,55\n";
    assert!(text("decode - --field 101 --terms 2-x1,x1-1", shares).contains("message: 11 22\n"));
    assert!(
        text("decode - --field 101 --dimension 2", "1,91\n2,92\n3,93\n").ends_with("x1 + 90\n")
    );
}

#[test]
fn a_word_with_no_spare_symbol_is_unchecked() {
    let word = "1,43\n2,46\n3,99\n4,?\n5,?\n";
    for code in ["--dimension 3", "--degree 2"] {
        let decode = format!("decode - --field 101 {code}");
        assert_eq!(json(&decode, word)["checked"], false);
        for format in ["text", "csv", "sage", "latex"] {
            let (_, out, notes) = call(&format!("{decode} --format {format}"), word);
            let told = out + &notes;
            assert!(told.contains("unchecked") && !told.contains("no errors"), "{told}");
        }
        assert_eq!(json(&decode, "1,1\n2,1\n3,1\n4,1\n").get("checked"), None);
    }
}

#[test]
fn a_word_with_no_message_has_a_result_and_the_status_3() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let decode =
        format!("decode - --field 11 --dimension 3 --errors 1 -o {}", file.path().display());
    let (status, _, messages) = call(&decode, WORD);
    assert_eq!((status, &*messages), (3, "error: word 1 has no message\n"));
    assert!(std::fs::read_to_string(&file).unwrap().ends_with("# no message is so near\n"));

    let sent = "101 115 99 97 108 105 101 114 11 246 166 65 235 247";
    let decode = "decode - --field 2^8 --modulus 0x11d --dimension 8 --table";
    refused(decode, sent, 1, "--cyclic");
    assert_eq!(call(&format!("{decode} --plain"), sent).0, 3);
}

#[test]
fn digits_keep_a_word_on_each_line() {
    let decode = "decode - --cyclic --field 2^4 --first-root 0 --dimension 4";
    let words = text(decode, "5 0 11 7 4 13\n14 3 3 9 7 0\n");
    assert_eq!(text(&format!("{decode} --hex --digits"), "50b74d\ne33970\n"), words);
    refused(decode, "5 0 11 7 4 13\n14 3 3 9 7\n", 1, "--table");
}

#[test]
fn a_bch_word_is_corrected_and_is_not_taken_for_a_cyclic_one() {
    let found = json("decode - --bch 7,4", "1011001\n");
    assert_eq!(found["messages"][0]["coefficients"].to_string().replace('"', ""), "[1,0,1,1]");
    refused("decode - --bch 31,20", "1011001\n", 2, "21");
    refused(
        "decode - --cyclic --dimension 21 --field 2^5",
        "0 1 ".repeat(15) + "1",
        1,
        "--bch 31,21",
    );
}
