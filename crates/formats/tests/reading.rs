//! Properties of the reader. `PROPTEST_CASES` and `PROPTEST_RNG_SEED` turn them into a long fuzzing run.

use std::io::Cursor;

use proptest::prelude::*;

use lexgame_formats::field::Control;
use lexgame_formats::*;

fn read(bytes: Vec<u8>, options: &[&str]) -> Result<(Vec<String>, Vec<Vec<String>>)> {
    let mut reading = Reading::default();
    for option in options {
        match *option {
            "decimal comma" => reading.decimal = Some(Mark::Comma),
            "transpose" => reading.transpose = true,
            "table" => reading.table = true,
            "hex" => reading.hex = true,
            "bits" => reading.bits = vec![4],
            "digits" => reading.digits = true,
            "levels" => reading.levels = true,
            "generator" => reading.generators = vec!["a".into()],
            "streams" => reading.streams = true,
            "bytes" => (reading.hex, reading.bytes) = (true, true),
            "plain" => reading.plain = true,
            columns => reading.columns = columns.split(',').map(String::from).collect(),
        }
    }
    let mut table = Table::open(Cursor::new(bytes), &reading)?;
    let mut rows = Vec::new();
    while let Some(record) = table.next_record()? {
        rows.push(record.cells().map(String::from).collect());
    }
    Ok((table.variables(table.width())?, rows))
}

fn rows() -> impl Strategy<Value = Vec<Vec<String>>> {
    let number = "-?(0|[1-9][0-9]{0,3})(\\.[0-9]{1,2}|/[1-9]|e-?[0-9])?|0x[0-9a-f]{2}";
    (2..5usize).prop_flat_map(move |width| {
        prop::collection::vec(prop::collection::vec(number, width), 1..5)
    })
}

/// What stands before all rows, before a row, between cells, after a row, between rows and after all.
const SHAPES: [[&str; 6]; 16] = [
    ["[ ", "<", ", ", ">", ",\n  ", " ]"],
    ["", "<", ",", ">", "\n", ""],
    ["S := {@ ", "[ ", ", ", " ]", ", ", " @};"],
    ["GF([", "[", ", ", "]", ",\n    ", "],\n   order=13)"],
    ["int p[][4] = {\n", "{", ", ", "}", ", /* next */\n", "\n};"],
    ["let p = vec![", "vec![", ", ", "]", ", ", "];"],
    ["np.array([", "[", ",", "]", ",\n", "], dtype=object)"],
    ["o1 = matrix {", "{", ", ", "}", ", ", "}"],
    ["matrix(QQ, [", "(", ", ", ")", ", ", "])"],
    ["list L = ", "list(", ",", ")", ",", ";"],
    ["$\\{", "\\left(", ",\\,", "\\right)", ", ", "\\}$"],
    ["\\begin{bmatrix}\n", "", " & ", "", " \\\\\n", "\n\\end{bmatrix}"],
    ["", "| ", " | ", " |", "\n", ""],
    ["", "P = (", ", ", ")", "\n", ""],
    ["{\"points\": [", "[\"", "\", \"", "\"]", ", ", "]}"],
    ["import numpy\n", "(", ", ", ")", "\n", ""],
];

/// What opens a record, quotes a key, follows a key and closes the record.
const RECORDS: [[&str; 4]; 6] = [
    ["{", "", ": ", "}"],
    ["{", "'", ": ", "}"],
    ["{", "\"", ":", "}"],
    ["{", "", " -> ", "}"],
    ["{", "", "=>", "}"],
    ["[", "", " == ", "]"],
];

fn written(rows: &[Vec<String>], [start, open, comma, close, between, end]: [&str; 6]) -> String {
    let rows = rows.iter().map(|row| format!("{open}{}{close}", row.join(comma)));
    format!("{start}{}{end}", Vec::from_iter(rows).join(between))
}

fn transposed(rows: &[Vec<String>]) -> Vec<Vec<String>> {
    (0..rows[0].len()).map(|j| rows.iter().map(|row| row[j].clone()).collect()).collect()
}

fn cells(text: String, options: &[&str]) -> std::result::Result<Vec<Vec<String>>, TestCaseError> {
    let read = read(text.clone().into(), options);
    read.map(|(_, cells)| cells).map_err(|error| TestCaseError::fail(format!("{text:?}: {error}")))
}

const REPEATS: usize = 50_000;

/// Each of these would take hours if the reader looked back or ahead without a bound.
///
/// Returns those that have rows, with their number. A refusal must not echo the input.
fn read_long_and_deep(options: &[&str]) -> Vec<(String, usize)> {
    let pieces = [
        "(", "[1,", "a", "a ", "a=", "a(", "f(1", "1->", "/*", "/**/", "\\frac", "\\frac{", "^{",
        "\"", "'", "matrix(", "1 / ", "a + ", "x=[1]\n", "|", "#", "-", ":", "1:", "\\begin{", "<",
        "<1,", "Z(", "Mod(1,", "{x:",
    ];
    let mut accepted = Vec::new();
    for (piece, start) in
        pieces.iter().flat_map(|piece| ["", "[", "R = "].map(|start| (piece, start)))
    {
        match read(format!("{start}{}", piece.repeat(REPEATS)).into(), options) {
            Ok((_, rows)) if rows.is_empty() => {}
            Ok((_, rows)) => accepted.push((format!("{start}{piece}"), rows.len())),
            Err(error) => assert!(error.to_string().len() < 300, "{start}{piece}"),
        }
    }
    accepted
}

#[test]
fn long_and_deep_generators_end_soon() {
    // That one is a single cell, whose meaning is for the field to refuse.
    assert_eq!(read_long_and_deep(&["generator"]), [("a(".into(), 1)]);
}

#[test]
fn long_and_deep_tables_end_soon() {
    assert_eq!(read_long_and_deep(&["table"]), []);
}

#[test]
fn long_lists_and_comments_are_read() {
    for row in ["(1, 2), ", "[1, 2]\n", "/**/ {1, 2},", "{x: 1, y: 2}\n"] {
        let rows = read(row.repeat(REPEATS / 5).into(), &[]).unwrap().1;
        assert!(rows.len() == REPEATS / 5 && rows.iter().all(|row| row == &["1", "2"]), "{row}");
    }
}

#[test]
fn nesting_has_a_limit() {
    for options in [&[][..], &["table"]] {
        let error =
            read(format!("{}1{}", "[".repeat(65), "]".repeat(65)).into(), options).unwrap_err();
        assert_eq!(error.to_string(), "line 1: lists may be nested at most 64 deep");
    }
}

proptest! {
    #![proptest_config(lexgame_testing::config(600))]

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
    fn every_shape_gives_the_same_cells(rows in rows(), shape in prop::sample::select(SHAPES.to_vec())) {
        prop_assert_eq!(&cells(written(&rows, shape), &[])?, &rows);
        prop_assert_eq!(cells(written(&rows, shape), &["transpose"])?, transposed(&rows));

        let entries = rows.iter().flatten().enumerate().map(|(k, entry)| vec![format!("{k:#x}"), entry.clone()]);
        if !shape[1].contains('=') {
            prop_assert_eq!(cells(written(&rows, shape), &["table"])?, Vec::from_iter(entries));
        }
    }

    #[test]
    fn maps_and_named_lists_give_the_same_cells(rows in rows(), arrow in "(->|=>|:|=|↦)") {
        let map = rows.iter().map(|row| format!("({}) {arrow} {}", row[..row.len() - 1].join(", "), row[row.len() - 1]));
        prop_assert_eq!(&cells(format!("{{{}}}", Vec::from_iter(map).join(",\n")), &[])?, &rows);

        let lists = transposed(&rows).into_iter().zip("xyzt".chars()).map(|(list, name)| format!("{name}s = [{}]\n", list.join(", ")));
        prop_assert_eq!(cells(lists.collect(), &[])?, rows);
    }

    #[test]
    fn records_may_list_their_keys_in_any_order(
        rows in rows(),
        turns in prop::collection::vec(0..4usize, 4),
        [open, quote, mark, close] in prop::sample::select(RECORDS.to_vec()),
    ) {
        let names = &["s", "t1", "u_2", "order"][..rows[0].len()];
        let mut records = Vec::new();
        for (row, turn) in rows.iter().zip([0].iter().chain(&turns)) {
            let entry = |(name, cell)| format!("{quote}{name}{quote}{mark}{cell}");
            let mut entries = Vec::from_iter(names.iter().zip(row).map(entry));
            entries.rotate_left(turn % row.len());
            records.push(format!("{open}{}{close}", entries.join(", ")));
        }
        let text = format!("{{{}}}", records.join(",\n"));
        let (variables, cells) = read(text.clone().into(), &[]).map_err(|error| TestCaseError::fail(format!("{text:?}: {error}")))?;
        prop_assert_eq!(variables, names);
        prop_assert_eq!(cells, rows);
    }

    #[test]
    fn a_number_may_be_typed_or_wrapped(
        numbers in prop::collection::vec([(0..13u32, 0..6usize), (0..13u32, 0..6usize)], 1..4),
        shape in prop::sample::select(SHAPES.to_vec()),
    ) {
        let spelt_and_read = |(n, way): (u32, usize)| match way {
            0 => [format!("Mod({n}, 13)"), format!("Mod({n},13)")],
            1 => [format!("GF({n}, order=13)"), format!("GF({n},order=13)")],
            2 => [format!("{n}n"), n.to_string()],
            3 => [format!("Z(13)^{n}"), format!("Z(13)^{n}")],
            4 if n < 2 => [["False", "TRUE"][n as usize].into(), n.to_string()],
            _ => [format!("Fr::from({n}u64)"), n.to_string()],
        };
        let side = |k: usize| Vec::from_iter(numbers.iter().map(|row| row.map(|n| spelt_and_read(n)[k].clone()).to_vec()));
        if shape[1].ends_with(['(', '[', '{', '<']) {
            prop_assert_eq!(cells(written(&side(0), shape), &[])?, side(1));
        }
    }

    #[test]
    fn every_form_of_a_truth_table_is_one_function(
        (bits, order) in (2..7u32).prop_flat_map(|inputs| {
            (prop::collection::vec(0..2u64, 1 << inputs), Just(Vec::from_iter(0..1usize << inputs)).prop_shuffle())
        }),
    ) {
        let (control, inputs) = (Control::default(), bits.len().ilog2() as usize);
        let expected = lexgame_boolean::Function::new(bits.clone()).unwrap().anf();

        let digit = |bits: &[u64]| format!("{:x}", bits[0] + 2 * bits[1] + 4 * bits[2] + 8 * bits[3]);
        let number: String = bits.chunks(4).rev().map(digit).collect();
        let mut packed = Reading::default();
        packed.packed = true;
        prop_assert_eq!(&read_function(number.as_bytes(), &packed, &control).unwrap().0.anf(), &expected);

        let in_bits = |k: usize| (0..inputs).map(|i| format!("{} ", k >> i & 1)).collect::<String>();
        let pairs: String = order.iter().map(|&k| format!("{k},{}\n", bits[k])).collect();
        let columns: String = order.iter().map(|&k| format!("{}{}\n", in_bits(k), bits[k])).collect();
        for (text, inputs) in [(pairs, 1), (columns, inputs)] {
            let told = read_function(text.as_bytes(), &Reading::default(), &control).unwrap_err().to_string();
            prop_assert!(told.contains(&format!("--inputs {inputs}")), "{}", told);

            let mut table = Table::open(Cursor::new(text), &Reading::default()).unwrap();
            prop_assert_eq!(&read_function_rows(&mut table, inputs, &control).unwrap().anf(), &expected);
        }
    }

    #[test]
    fn a_damaged_cell_of_any_shape_is_never_dropped(mut rows in rows(), shape in prop::sample::select(SHAPES.to_vec()), place: [prop::sample::Index; 2], typo in "[0-9]?[a-dO?]") {
        let (row, column) = (place[0].index(rows.len()), place[1].index(rows[0].len()));
        rows[row][column] = typo;
        if let Ok((_, cells)) = read(written(&rows, shape).into(), &[]) {
            prop_assert_eq!(cells, rows);
        }
    }

    #[test]
    fn any_text_gives_a_rectangle_or_an_error(
        text in r#"([0-9]|[0-9],|[ ,;\t\n\r"'#xa.=:/−–é+*|&$^_\\-]|[\[\](){}]|matrix|matrix M\[2\]\[2\]=|->|/\*|\*/|\\frac|\\begin\{array\}|\\end\{|xs=|R=QQ\[|ring r=|int64\(|dtype|<|>|@|Z\(2\)|Z\(13\)\^|Mod\(|z4|true|order=|\n[0-9]){0,40}"#,
        bytes: Vec<u8>,
        options in prop::sample::subsequence(vec!["2,1", "x", "decimal comma", "transpose", "table", "hex", "bits", "digits", "levels", "generator", "streams", "bytes", "plain"], 0..4),
    ) {
        for input in [text.into_bytes(), bytes] {
            if let Ok((variables, rows)) = read(input, &options) {
                prop_assert!(!variables.is_empty() && !rows.is_empty() && rows.iter().all(|row| row.len() == variables.len()));
            }
        }
    }
}

proptest! {
    #![proptest_config(lexgame_testing::config(300))]

    #[test]
    fn blocks_have_the_rows(text in r"x,y\n((0|12|0|7|-|)(,|,|,|,,| )(0|345|8|\+|1\.5|)(\n|\n|\n|\r\n|\n\n|,\n)|(0,0\n|1,2\n){9}){1,9}") {
        // Rows that are looked at ahead come one by one either way.
        let mut reading = Reading::default();
        (reading.streams, reading.plain) = (true, true);
        let open = || Table::open(std::io::Cursor::new(text.clone()), &reading);
        let (Ok(mut by_rows), Ok(mut by_blocks)) = (open(), open()) else { return Ok(()) };
        let (block, outcome) = by_blocks.next_block();
        for record in block.records() {
            prop_assert_eq!(Some(record), by_rows.next_record().unwrap());
        }
        prop_assert_eq!(format!("{:?}", outcome.map(|()| None::<()>)), format!("{:?}", by_rows.next_record()));
    }
}
