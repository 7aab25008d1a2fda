//! Properties of the reader. `PROPTEST_CASES` and `PROPTEST_RNG_SEED` turn them into a long fuzzing run.

use std::io::Cursor;

use proptest::prelude::*;

use super::{Mark, Reading, Table};
use crate::error::{Error, Result};

fn read(bytes: Vec<u8>, options: &[&str]) -> Result<(Vec<String>, Vec<Vec<String>>)> {
    let reading = match *options {
        ["--columns", list] => {
            Reading { columns: list.split(',').map(String::from).collect(), ..Reading::default() }
        }
        ["--decimal", _] => Reading { decimal: Some(Mark::Comma), ..Reading::default() },
        _ => Reading::default(),
    };
    let mut table = Table::open(Cursor::new(bytes), &reading)?;
    let mut rows = Vec::new();
    while let Some(record) = table.next_record()? {
        rows.push(record.cells().map(String::from).collect());
    }
    Ok((table.variables(table.width())?, rows))
}

fn rows() -> impl Strategy<Value = Vec<Vec<String>>> {
    let number = "-?[0-9]{1,4}(\\.[0-9]{1,2}|/[1-9]|e-?[0-9])?|0x[0-9a-f]{2}";
    (2..5usize).prop_flat_map(move |width| {
        prop::collection::vec(prop::collection::vec(number, width), 1..5)
    })
}

proptest! {
    #![proptest_config(lexgame_testing::config(2000))]

    #[test]
    fn every_dialect_gives_the_same_cells(
        rows in rows(),
        delimiter in prop::sample::select(vec![",", ", ", ";", "\t", "\t\t", " ", "    "]),
        end in prop::sample::select(vec!["\n", "\r\n", "\r", "\n\n", " \n# note\n"]),
        [header, title, quotes, trailing, utf16] in any::<[bool; 5]>(),
    ) {
        let names = &["é", "b", "c", "d"][..rows[0].len()];
        let cell = |cell: &str| {
            let cell = if delimiter == ";" { cell.replace('.', ",") } else { cell.into() };
            if quotes { format!("\"{cell}\"") } else { cell }
        };
        let line = |cells: Vec<String>| cells.join(delimiter) + if trailing { delimiter } else { "" } + end;
        let mut text = String::from(if header && title { "Table 1: some of the points\n" } else { "" });
        text.extend(header.then(|| line(names.iter().map(|name| cell(name)).collect())));
        text.extend(rows.iter().map(|row| line(row.iter().map(|number| cell(number)).collect())));
        let bytes = if utf16 { format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect() } else { text.clone().into() };
        let (variables, cells) = read(bytes, &[]).map_err(|error| TestCaseError::fail(format!("{text:?}: {error}")))?;
        prop_assert_eq!((cells, variables == names), (rows, header));
    }

    #[test]
    fn a_damaged_cell_is_never_dropped(rows in rows(), row: prop::sample::Index, column: prop::sample::Index, delimiter in "[,;\t ]", typo in "[0-9]?[a-dO?]") {
        let mut damaged = rows.clone();
        let row = row.index(rows.len());
        damaged[row][column.index(rows[0].len())] = typo;
        let text = Vec::from_iter(damaged.iter().map(|row| row.join(&delimiter))).join("\n");
        match read(text.into(), &[]) {
            Ok((_, cells)) => prop_assert_eq!(cells, damaged),
            Err(error) => prop_assert!(matches!(error, Error::Line(line, _) if line == row + 1), "{error}"),
        }
    }

    #[test]
    fn any_text_gives_a_rectangle_or_an_error(
        text in "([0-9]|[0-9],|[ ,;\t\n\r\"'#x.=:/−é]|[\\[\\](){}]|matrix|\n[0-9]){0,40}",
        bytes: Vec<u8>,
        options in prop::sample::select(vec![&[][..], &["--columns", "2,1"], &["--columns", "x"], &["--decimal", "comma"]]),
    ) {
        for input in [text.into_bytes(), bytes] {
            if let Ok((variables, rows)) = read(input, options) {
                prop_assert!(!variables.is_empty() && !rows.is_empty() && rows.iter().all(|row| row.len() == variables.len()));
            }
        }
    }
}
