//! What each command answers.

use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};

use lexgame::prelude::{Arithmetic, Galois};
use serde_json::{Value, json};

use crate::{BINARY, THREE, json, parabola, refused, text};

#[test]
fn the_three_points_in_json() {
    assert_eq!(
        json("escalier - --corners --star-set", THREE),
        json!({"field": "Q", "variables": ["x", "y"], "order": "lex", "escalier": [[0, 0], [1, 0], [0, 1]],
            "corners": [[2, 0], [1, 1], [0, 2]], "star_set": [[2, 0], [1, 1], [0, 2]]})
    );
    assert_eq!(
        json("separators - --field 7", THREE)["separators"][2],
        json!({"scale": "6", "factors": [[0, "1"], [1, "1"]]})
    );
    let matrices = json("matrices -", THREE);
    assert_eq!(matrices["evaluation"], json!([["1", "1", "1"], ["1", "0", "0"], ["0", "1", "2"]]));
    assert_eq!(matrices["inverse"], json!([["0", "1", "0"], ["2", "-2", "-1"], ["-1", "1", "1"]]));
    assert_eq!(
        matrices["multiplication"][1],
        json!([["0", "0", "1"], ["0", "0", "0"], ["-2", "2", "3"]])
    );
    assert_eq!(json("separators - --reduced", THREE)["separators"], matrices["inverse"]);
    assert_eq!(json("matrices - --only inverse", THREE).get("evaluation"), None);
    assert_eq!(
        json("basis - --field 7", THREE)["basis"][2],
        json!({"lead": [0, 2], "tail": ["2", "5", "4"]})
    );
    assert_eq!(
        json("reduce - -y^2/4 x^9", THREE)["polynomials"],
        json!([["1/2", "-1/2", "-3/4"], ["0", "1", "0"]])
    );
    assert_eq!(
        json("interpolate - --values 2", "1,3,0\n2,5,1\n")["polynomials"],
        json!([["1", "2"], ["-1", "1"]])
    );
}

#[test]
fn text_is_what_a_person_would_write_in_every_field() {
    let large = format!("0x{}97", "f".repeat(254));
    for field in [
        "Q",
        "32003",
        "18446744073709551557",
        "bn254",
        "bls12-381",
        "goldilocks",
        "babybear",
        "koalabear",
        "mersenne31",
        &large,
    ] {
        let body = |command: &str| {
            text(&format!("{command} - --field {field}"), THREE)
                .split_once('\n')
                .unwrap()
                .1
                .to_string()
        };
        assert_eq!(body("separators"), "P1: x\nP2: (x - 1)*(y - 2)\nP3: -(x - 1)*(y - 1)\n");
        assert_eq!(body("basis"), "x^2 - x\nx*y\ny^2 - 3*y - 2*x + 2\n");
    }
}

#[test]
fn each_answer_is_that_of_the_points_so_far() {
    let points = ["1,2,1\n", "0,2,2\n", "3,1,1\n", "1,1,3\n", "2,0,1\n", "0,4,2\n"];
    for field in ["Q", "5", "3^2"] {
        for command in [
            "separators",
            "separators --reduced",
            "matrices --order degrevlex",
            "matrices",
            "basis --multiplicity",
            "basis --order deglex --max-degree 2",
        ] {
            let arguments = format!("{command} - --field {field} --format json");
            let at_once: String = (1..=points.len())
                .map(|count| text(&arguments, points[..count].concat()))
                .collect();
            assert_eq!(
                text(&format!("{arguments} --each"), points.concat()),
                at_once,
                "{arguments}"
            );
        }
    }
    for order in ["lex", "weights:3,1,2"] {
        let lines =
            text(&format!("escalier - --each --format json --order {order}"), points.concat());
        let terms: Vec<Value> = lines
            .lines()
            .map(|line| serde_json::from_str::<Value>(line).unwrap()["term"].clone())
            .collect();
        assert_eq!(
            json(&format!("escalier - --order {order}"), points.concat())["escalier"],
            json!(terms)
        );
    }
}

#[test]
fn each_answers_before_it_reads_on() {
    let mut command = Command::new(BINARY);
    let mut child = command
        .args(["escalier", "-", "--each"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let (mut input, mut answers) =
        (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()).lines());
    for (line, answer) in [("1\n", "P1: 1"), ("5\r", "P2: x1")] {
        input.write_all(line.as_bytes()).unwrap();
        assert_eq!(answers.next().unwrap().unwrap(), answer);
    }
    drop(input);
    assert!(child.wait().unwrap().success());
}

#[test]
fn the_thread_count_changes_nothing() {
    for command in ["matrices", "basis --order degrevlex"] {
        let [one, three] = [1, 3].map(|k| {
            text(&format!("{command} - --field 401 --format json --threads {k}"), parabola(400))
        });
        assert!(one == three && serde_json::from_str::<Value>(&one).is_ok());
    }
}

#[test]
fn the_aes_sample_is_the_sbox() {
    let field = Galois::new(2, 8).unwrap();
    let graph = field.elements().map(|a| {
        let b = field.inverse(&a).map_or(0, |b| b.value() as u8);
        (a.value(), u16::from((0..5).fold(0x63, |sum, i| sum ^ b.rotate_left(i))))
    });
    let bits = |(x, y): (u16, u16)| {
        Vec::from_iter((0..16).map(|i| ((x | y << 8) >> i & 1).to_string())).join(",")
    };
    assert!(include_str!("../../samples/aes-sbox.csv").lines().skip(2).eq(graph.clone().map(bits)));
    let quadratic =
        json("basis samples/aes-sbox.csv --field 2 --order degrevlex --max-degree 2", "");
    assert_eq!(quadratic["basis"].as_array().unwrap().len(), 39 + 16);
    assert_eq!(
        text(
            "interpolate - --field 2^8",
            String::from_iter(graph.map(|(x, y)| format!("{x},{y:#x}\n")))
        ),
        "# lex order with x1, over GF(2^8) with modulus a^8+a^4+a^3+a+1\n\
         5*x1^254 + 9*x1^253 + 249*x1^251 + 37*x1^247 + 244*x1^239 + x1^223 + 181*x1^191 + 143*x1^127 + 99\n"
    );
}

#[test]
fn codes_projective_points_and_huge_powers() {
    let code = json("code - --degree 2 --field 7", "0\n1\n2\n3\n4\n");
    assert_eq!([&code["length"], &code["dimension"], &code["distance_bound"]], [5, 3, 3]);
    assert_eq!(
        (&code["generator"][2], code["parity_check"].as_array().unwrap().len()),
        (&json!(["0", "1", "4", "2", "2"]), 2)
    );
    assert_eq!(
        json("code - --terms 1,y", THREE)["generator"],
        json!([["1", "1", "1"], ["0", "1", "2"]])
    );
    assert_eq!(json("code - --degree 9", THREE)["parity_check"], json!([]));
    assert_eq!(
        json("basis - --projective", "1,0,0\n0,1,0\n0,0,1\n1,1,1\n")["hilbert_function"],
        json!([1, 3, 4])
    );
    assert_eq!(
        json("reduce - (x1+2)^1000000000000 --field 7", THREE)["polynomials"],
        json!([["2", "2", "0"]])
    );
}

#[test]
fn bad_data_names_its_lines() {
    refused("basis -", "1,2\n\n3,4\n1,2.0\n", 1, "line 4: the point (1, 2.0) repeats line 1;");
    refused("basis - --field 7", "1,2\n8,2\n", 1, "repeats line 1 (they are equal only modulo 7)");
    refused(
        "basis - --field 7",
        "1,2\n1/7,2\n",
        1,
        "line 2: \"1/7\" in column 1: the denominator is zero",
    );
    refused(
        "basis - --field 2^2",
        "1\n4\n",
        1,
        "line 2: \"4\" in column 1: the elements of this field are the integers from 0 to 3",
    );
    refused(
        "interpolate - --dedupe",
        "1,2\n1,2\n1,3\n",
        1,
        "line 3: the point (1) repeats line 1 with a different value",
    );
    refused("interpolate -", "1\n", 1, "leaves no coordinates");
    refused("basis - --multiplicity --dedupe", "1,2\n1,3\n", 1, "with a different multiplicity");
    refused("basis - --multiplicity", "1,0\n", 1, "line 1: \"0\" in column 2: a multiplicity is");
    refused("basis - --projective", "1,2\n0,0\n", 1, "line 2: the zero vector");
    refused(
        "basis - --projective",
        "1,2\n2,4\n",
        1,
        "repeats line 1 (they are the same projective point)",
    );
    refused(
        "reduce - x+*y",
        THREE,
        1,
        "at character 3: expected a number, a variable or (\n  x+*y\n    ^",
    );
    refused("code - --terms x*w", THREE, 1, "there is no variable w");
    refused("basis no-such-file", "", 1, "cannot read no-such-file");
}

#[test]
fn calls_that_make_no_sense_say_why() {
    for (arguments, why) in [
        ("basis - --field 256", "write 2^8"),
        ("basis - --field 91", "not a prime"),
        ("basis - --field real", "expected Q, a prime"),
        ("basis - --field 2^2 --modulus a^2+1", "reducible"),
        ("basis - --field 2^3 --modulus a^2+a+1", "of degree 3"),
        ("basis - --modulus a", "--modulus is for"),
        ("basis - --max-degree 2", "add --order degrevlex"),
        ("basis - --projective --each", "degree by degree"),
        ("basis - --order weights:1", "one weight for each of the 2 variables"),
        ("basis - --each --format csv", "only text and json"),
        ("basis - --format svg", "formats of `draw`"),
        ("basis - --columns z", "the columns are \"x,y\""),
        ("basis - --columns x,1", "twice"),
        ("basis - --field bn254 --format macaulay2", "beyond 2^64"),
        ("separators - --order deglex", "add --reduced"),
        ("code - --degree 1 --order lex", "compares degrees first"),
        ("draw trie - --format json", "text, svg or tikz"),
    ] {
        refused(arguments, THREE, 2, why);
    }
}

#[test]
fn help_has_examples_and_shells_have_completions() {
    assert!(
        text("--help", "").contains("lexgame reduce points.csv")
            && text("code --help", "").contains("Example:")
    );
    assert!(text("completions bash", "").contains("--max-degree"));
}

#[test]
fn the_readme_shows_the_answer_to_its_first_command() {
    let readme = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../../README.md"));
    assert!(readme.unwrap().contains(&text("interpolate samples/aes-bytes.csv --field 2^8", "")));
}

#[test]
fn binary_fields_reach_128_bits() {
    // a¹²⁷·a is the low part of the modulus, 0x87.
    let input = format!("{},2\n", 1u128 << 127);
    let result = json("reduce - x1*x2 --field 2^128", &input);
    assert_eq!(result["modulus"], "a^128+a^7+a^2+a+1");
    assert_eq!(result["polynomials"][0][0], "135");
    let other = json("reduce - x1*x2 --field 2^17 --modulus a^17+a^5+1", "65536,2\n");
    assert_eq!(other["polynomials"][0][0], "33");

    refused("basis - --field 2^129", "1\n", 2, "from 1 to 128");
    refused("basis - --field 2^20 --modulus a^20+1", "1\n", 2, "reducible");
    refused("basis - --field 2^20", "1048576\n", 1, "from 0 to 2^20 - 1");
}
