//! What a file declares holds, and all that we write about points and equations reads back.

use proptest::prelude::*;
use serde_json::{Value, json};

use crate::{call, json, refused, text};

/// The field, the modulus and the variables of a result.
fn ring(result: &Value) -> Value {
    json!([result["field"], result["modulus"], result["variables"]])
}

#[test]
fn a_ring_gives_the_field_and_the_variables() {
    let conway = json!("a^2+2*a+2");
    let own = json!("a^2+a+2");
    for (declaration, field, modulus) in [
        ("R = ZZ/11[s,t]", "11", &Value::Null),
        ("kk = ZZ/11; R = kk[s..t, MonomialOrder => Lex];", "11", &Value::Null),
        ("use R ::= ZZ/(11)[s,t];", "11", &Value::Null),
        ("sage: R.<s,t> = GF(11)[]  # the ring", "11", &Value::Null),
        ("R = PolynomialRing(Zmod(11), 's,t', order='lex')\ns, t = R.gens()", "11", &Value::Null),
        ("P<s,t> := PolynomialRing(FiniteField(11), 2, \"grevlex\");", "11", &Value::Null),
        ("using Nemo\nR, (s, t) = polynomial_ring(GF(11), [:s, :t])", "11", &Value::Null),
        ("ring r = 11,(s,t),lp; // the ring", "11", &Value::Null),
        ("# lex order with s < t, over GF(11)", "11", &Value::Null),
        ("# lex order with s < t, over babybear,,", "babybear", &Value::Null),
        ("ring r = (9,w),(s,t),dp;", "3^2", &conway),
        ("F.<w> = GF(3^2)\nR.<s,t> = F[]", "3^2", &conway),
        ("R = GF(3,2,Variable=>w)[s,t]", "3^2", &conway),
        ("Multivariate Polynomial Ring in s, t over Finite Field in w of size 3^2", "3^2", &conway),
        ("ring r = (3,w),(s,t),dp; minpoly = w2+w+2;", "3^2", &own),
        ("F.<w> = GF(9, modulus=x^2+x+2)\nR.<s,t> = F[]", "3^2", &own),
        ("P.<u> = GF(3)[]\nF.<w> = GF(9, modulus=u^2+u+2)\nR.<s,t> = F[]", "3^2", &own),
        ("R = GF(ZZ/3[w]/(w^2+w+2))[s,t]", "3^2", &own),
        ("# lex order with s < t, over GF(3^2) with modulus a^2+a+2", "3^2", &own),
    ] {
        for (command, data) in [("basis -", "1,2\n0,1\n"), ("solve -", "s - 1, t\n")] {
            let file = format!("{declaration}\n{data}");
            assert_eq!(ring(&json(command, &file)), json!([field, modulus, ["s", "t"]]), "{file}");
            assert_eq!(call(&format!("{command} --field {field}"), &file), call(command, &file));
            refused(&format!("{command} --field 7"), &file, 1, "this declares the field");
            if field == "3^2" && !declaration.starts_with("Multi") {
                refused(&format!("{command} --modulus a^2+1"), &file, 1, "leave out --modulus");
            }
        }
    }
}

#[test]
fn typed_elements_give_the_field() {
    for (file, options, plain) in [
        ("[[Mod(1, 7), 2], [3, Mod(4, 7)]]", "7", "1,2\n3,4"),
        ("[(GF(7)(1), 2), (3, 4)]", "7", "1,2\n3,4"),
        ("matrix(GF(7), 2, 2, [1, 2, 3, 4])", "7", "1,2\n3,4"),
        ("GF([[1, 2],\n    [3, 4]], order=7)", "7", "1,2\n3,4"),
        ("GF = galois.GF(2**8)\nx = GF([[1, 200], [3, 4]])", "2^8 --modulus 0x11d", "1,200\n3,4"),
        ("Z(2)^0,0*Z(2)\nZ(2^2),Z(2^3)", "2^6 --modulus conway", "1,0\na^21,a^9"),
        ("F.<w> = GF(16)\n[(w + 1, 0), (w^2, 1)]", "2^4", "3,0\n4,1"),
    ] {
        assert_eq!(
            json("basis -", file),
            json(&format!("basis - --field {options}"), plain),
            "{file}"
        );
    }
}

#[test]
fn a_conflict_or_an_unknown_field_is_refused() {
    for (call, file, words) in [
        ("basis -", "R = ZZ/8[x]\n1\n", "\"ZZ/8\" is no field"),
        ("solve - --field 2^3", "ring r = (integer, 8), (x), dp; x", "\"ZZ/8\" is no field"),
        ("solve - --field 7", "x\n0\nx - 1", "declares the field Q"),
        ("solve - --field 2^32", "F.<a> = GF(2^32)\nR.<x> = F[]\nx + a", "give --modulus"),
        ("basis -", "GF([[1, 2]], order=2^8)", "give --modulus"),
        ("basis -", "[[Mod(1, 7), Mod(1, 11)]]", "declares the field 11"),
        ("basis -", "# over GF(7)\n1\n# over GF(11)\n2\n", "line 3: this declares the field 11"),
        ("basis -", "R = QQ[x,y,z]\n1,2\n3,4\n", "--transpose"),
        ("basis -", "R = ZZ/7[x,y]/(x^2)\n1,2\n", "line 1"),
        ("basis -", "R = RR[x,y]\n1,2\n", "line 1"),
        ("solve - --variables x,z", "R = ZZ/7[x,y]\nx", "against --variables"),
        ("solve -", "R = ZZ/7[x,y]\nS = ZZ/7[u]\nu", "other variables"),
        ("solve -", "R.<x,y> = GF(7)[]\ny, x = R.gens()\nx", "other names"),
        ("solve - --integers digits", "R = GF(4)[x]\nx - 3", "--integers"),
    ] {
        refused(call, file, 1, words);
    }
    assert_eq!(json("basis -", "# over the hills\n# over there\n1\n")["field"], "Q");
}

#[test]
fn a_further_file_is_in_the_field_of_the_first() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let call = format!("interpolate - --at-file {}", file.path().display());
    std::fs::write(&file, "9\n").unwrap();
    assert_eq!(json(&call, "# over GF(7)\n0,0\n1,1\n")["values"], json!([["2"]]));
    std::fs::write(&file, "# over GF(11)\n9\n").unwrap();
    refused(&call, "# over GF(7)\n0,0\n1,1\n", 1, "declares the field 11");
}

/// Each kind of field, with a bound on the coordinates.
const FIELDS: [(&str, u32); 11] = [
    ("2", 2),
    ("2147483647", 1200),
    ("4294967291", 1200),
    ("18446744073709551557", 1200),
    ("bn254", 1200),
    ("2^521-1", 1200),
    ("7^1", 7),
    ("3^2", 9),
    ("2^8 --modulus 0x12d", 256),
    ("5^3 --modulus conway", 125),
    ("2^100", 1200),
];
const NAMES: [[&str; 3]; 4] =
    [["x", "y", "z"], ["y2", "b", "a"], ["first x", "é", "m²"], ["std", "e", "x_1"]];

fn check_round_trip(field: &str, names: &[&str], points: &[Vec<u32>], order: &str) {
    let row = |point: &Vec<u32>| Vec::from_iter(point.iter().map(u32::to_string));
    let rows = Vec::from_iter(points.iter().map(row));
    let header = format!("{},label\n", names.join(","));
    let file = header + &String::from_iter(rows.iter().map(|row| row.join(",") + ",0\n"));
    let columns = Vec::from_iter((1..=names.len()).map(|i| i.to_string())).join(",");
    let basis = format!("basis - --plain --field {field} --order {order} --columns {columns}");
    let expected = json(&basis, &file);

    for format in ["text", "singular", "macaulay2", "sage"] {
        let (status, equations, _) = call(&format!("{basis} --format {format}"), &file);
        if status == 2 && format == "macaulay2" && expected["modulus"].is_null() {
            continue;
        }
        let solved = json("solve -", &equations);
        assert_eq!(solved["points"], json!(rows), "{equations}");

        let formats = if format == "text" { &["text", "json"][..] } else { &[format] };
        for format in formats {
            let written = text(&format!("solve - --format {format}"), &equations);
            let again = json(&format!("basis - --order {order}"), &written);
            assert_eq!(again["basis"], expected["basis"], "{written}");
            assert_eq!(again["variables"], solved["variables"], "{written}");
        }
        if format == "text" {
            assert_eq!(ring(&solved), ring(&expected));
        }
    }
}

proptest! {
    #![proptest_config(lexgame_testing::config(3))]

    #[test]
    fn points_and_equations_read_back_with_no_option(
        coordinates in prop::collection::vec(prop::collection::vec(0..1200u32, 3), 1..5),
        turn in 0..12usize,
    ) {
        for (i, (field, bound)) in (turn..).zip(FIELDS) {
            let names = &NAMES[i % 4][..1 + i % 3];
            let point = |all: &Vec<u32>| Vec::from_iter(all[..names.len()].iter().map(|a| a % bound));
            let mut points = Vec::from_iter(coordinates.iter().map(point));
            points.sort();
            points.dedup();
            check_round_trip(field, names, &points, ["lex", "degrevlex"][i / 4 % 2]);
        }
    }
}

#[test]
fn long_scripts_and_other_bases_read_back() {
    let grid = Vec::from_iter((0..300).map(|i| vec![i / 20, i % 20]));
    check_round_trip("2^8", &["x", "y"], &grid, "weights:0,1");
    check_round_trip("1009", &["x"], &[vec![100], vec![101], vec![110], vec![111]], "deglex");

    for format in ["text", "singular", "macaulay2", "sage"] {
        for options in ["--factored", "--border", "--projective --minimal"] {
            let basis =
                text(&format!("basis - --field 7 {options} --format {format}"), "1,0\n1,2\n1,3\n");
            let solve =
                if options.contains("projective") { "solve - --projective" } else { "solve -" };
            assert_eq!(json(solve, &basis)["points"], json!([["1", "0"], ["1", "2"], ["1", "3"]]));
        }
    }
    let latex = text("solve - --field 7 --format latex", "x^2 = 1, y = x");
    assert_eq!(json("basis -", latex), json("basis - --field 7", "1,1\n6,6\n"));
}
