//! Each format on one basis, with no field behind it.

use std::io::{self, Write};
use std::ops::Range;

use lexgame_formats::poly::{Order, Term};
use lexgame_formats::*;

struct Integers(Vec<[i64; 3]>);

impl Entries for Integers {
    fn rows(&self) -> usize {
        self.0.len()
    }

    fn columns(&self) -> usize {
        3
    }

    fn support(&self, _: usize) -> Option<&[usize]> {
        None
    }

    fn signed(&self, row: usize, column: usize) -> Option<Signed> {
        let n = self.0[row][column];
        (n != 0).then(|| Signed { negative: n < 0, size: n.abs().to_string() })
    }

    fn canonical(&self, row: usize, column: usize) -> String {
        self.0[row][column].to_string()
    }

    fn push_json(&self, row: usize, columns: Range<usize>, out: &mut Vec<u8>) {
        self.0[row][columns].iter().for_each(|n| write!(out, "\"{n}\",").unwrap());
    }
}

/// The basis of (1, 0), (0, 1) and (0, 2).
fn write_basis(format: Format, names: [&str; 2], out: &mut dyn Write) -> Result<Vec<String>> {
    let ring = Ring::new(Description::rationals(), names.map(String::from).into(), Order::Lex);
    let escalier = [[0, 0], [1, 0], [0, 1]].map(|exponents| Term::new(&exponents));
    let leads = [[2, 0], [1, 1], [0, 2]].map(|exponents| Term::new(&exponents));
    let tails = Box::new(Integers(vec![[0, -1, 0], [0, 0, 0], [2, -2, -3]]));
    let sections = vec![("basis", Section::Polynomials(Some(&leads), tails))];

    let mut writer = Writer::default();
    writer.format = format;
    writer.write(&Report::new(&ring, &escalier, sections), out)
}

fn basis(format: Format, names: [&str; 2]) -> String {
    let mut bytes = Vec::new();
    write_basis(format, names, &mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

const XY: [&str; 2] = ["x", "y"];
const SCRIPTS: [Format; 3] = [Format::Singular, Format::Macaulay2, Format::Sage];

#[test]
fn text_latex_and_csv_spell_the_basis() {
    let text = "# lex order with x < y, over Q\nx^2 - x\nx*y\ny^2 - 3*y - 2*x + 2\n";
    assert_eq!(basis(Format::Text, XY), text);
    assert_eq!(basis(Format::Csv, XY), "lead,1,x,y\nx^2,0,-1,0\nx*y,0,0,0\ny^2,2,-2,-3\n");
    assert!(basis(Format::Latex, XY).ends_with("\\[ g_{3} = y^{2} - 3\\,y - 2\\,x + 2 \\]\n"));
}

#[test]
fn json_has_the_tails_on_the_escalier() {
    let names = ["a \"b\"", "c\\d"];
    let found: serde_json::Value = serde_json::from_str(&basis(Format::Json, names)).unwrap();
    let expected = serde_json::json!({
        "field": "Q", "variables": names, "order": "lex", "escalier": [[0, 0], [1, 0], [0, 1]],
        "basis": [
            {"lead": [2, 0], "tail": ["0", "-1", "0"]},
            {"lead": [1, 1], "tail": ["0", "0", "0"]},
            {"lead": [0, 2], "tail": ["2", "-2", "-3"]},
        ],
    });
    assert_eq!(found, expected);
}

#[test]
fn a_script_lists_the_highest_variable_first() {
    let rings =
        ["ring R = 0, (y, x), (lp);", "K[y, x, MonomialOrder => Lex]", "'y, x', order='lex'"];
    for (format, ring) in SCRIPTS.into_iter().zip(rings) {
        let script = basis(format, XY);
        assert!(script.contains(ring), "{script}");
        assert!(script.contains("\n  x^2 - x,\n  x*y,\n  y^2 - 3*y - 2*x + 2"), "{script}");
    }
}

#[test]
fn a_name_is_never_code_or_a_formula() {
    for format in SCRIPTS {
        let script = basis(format, ["x", "y);\nquit("]);
        assert!(script.lines().all(|line| !line.starts_with("quit")), "{script}");
    }
    let table = basis(Format::Csv, ["=1+1", "@y"]);
    assert!(table.split([',', '\n']).all(|cell| !cell.starts_with(['=', '@'])), "{table}");
}

#[test]
fn a_write_that_fails_is_an_error() {
    let others = [Format::Text, Format::Json, Format::Latex, Format::Csv];
    for format in SCRIPTS.into_iter().chain(others) {
        assert!(write_basis(format, XY, &mut io::Cursor::new([0; 8])).is_err(), "{format:?}");
    }
}
