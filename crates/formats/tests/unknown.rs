//! An unknown call, statement or operator is refused, wherever in a valid file it stands.

use std::io::Cursor;

use lexgame_formats::poly::syntax::{Formula, offset, tokens};
use lexgame_formats::*;
use proptest::prelude::*;
use proptest::sample::{Index, select};

const EQUATIONS: [&str; 9] = [
    "x^2 - 4\ny = x*(x + 1), z - 3\n",
    "ring r = 7, (x, y), dp;\npoly f = x2 - 4;\nideal I = f,\n  y - xy - 1;\nstd(I);\n",
    "R = ZZ/7[x, y, MonomialOrder => Lex]\nI = ideal(x^2 - 4, y)\ngens gb I\n",
    "R.<x, y> = PolynomialRing(GF(7), order='lex')\nI = R.ideal([x^2 - 4, y])\nI.variety()\n",
    "P<x, y> := PolynomialRing(GF(7), 2);\nI := ideal<P | x^2 - 4, y>;\n",
    "x, y\n7\nx^2 - 4,\ny - 1\n",
    "R, (x, y) = polynomial_ring(GF(7), [\"x\", \"y\"])\n[x^2 - 9//4, y]\n",
    "Ideal (x^2 - 4, y) of Multivariate Polynomial Ring in x, y over Finite Field of size 7\n",
    "K = GF(7)\nR = PolynomialRing(K, 1, 'x')\nx, = R.gens()\nescalier = list(map(R, [1]))\nG = list(map(R, [x]))\n",
];
const LISTS: [&str; 5] = [
    "[(1, 2), (3, 4)]\n",
    "P = np.array([[1, 2],\n  [3, 4]])\n",
    "ring r = 7, (x, y), dp;\nmatrix M[2][2] = 1, 2, 3, 4;\n",
    "xs = [1, 3]\nys = [2, 4]\n",
    "{(1, 2): 5, (3, 4): 6}\n",
];
const CALLS: [&str; 4] = ["frob(x)", "frob(2)", "frob()", "x.frob(1, 2)"];
const STATEMENTS: [&str; 4] = ["frob(x);", "J = frob(1, 2)", "frob J = 3 4;", "x.frob()"];
const OPERATORS: [&str; 6] = ["!", "@", "~", "!=", "?", "÷"];

/// Has the field of all those files, and counts the equations.
struct Count(usize);

fn check_field(declarations: &Declarations) -> Result<()> {
    let is_known = |field: &Declared| ["GF(7)", "ZZ/7"].contains(&&*field.text);
    declarations.fields.iter().all(is_known).then_some(()).ok_or(Error::data("another field"))
}

impl Algebra for Count {
    fn field(&mut self, declarations: &Declarations) -> Result<Description> {
        check_field(declarations).map(|()| Description::of_prime("7".into(), None))
    }

    fn push(&mut self, _: &Formula<'_>) -> std::result::Result<(), poly::Error> {
        self.0 += 1;
        Ok(())
    }
}

fn equations(text: &str) -> Result<usize> {
    let mut count = Count(0);
    read_equations(vec![Box::new(Cursor::new(text.to_owned()))], &Unknowns::default(), &mut count)?;
    Ok(count.0)
}

/// The caller of a table makes out its cells, and here those are digits.
fn points(text: &str) -> Result<usize> {
    let (mut table, mut count) =
        (Table::open(Cursor::new(text.to_owned()), &Reading::default())?, 0);
    while let Some(row) = table.next_record()? {
        row.cells().try_for_each(|cell| cell.parse::<u8>().map(drop)).map_err(Error::data)?;
        count += 1;
    }
    check_field(&table.declarations()).map(|()| count)
}

/// The file with something before one of its tokens, with a call round one, and with a further line.
fn damaged(file: &str, place: Index, [piece, statement]: [&str; 2]) -> [String; 3] {
    let all = Vec::from_iter(tokens(file));
    let token = *place.get(&all);
    let (before, after) = file.split_at(offset(file, token));
    let (above, below) = file.split_at(before.rfind('\n').map_or(0, |end| end + 1));
    [
        format!("{before} {piece} {after}"),
        format!("{before} frob({token}) {}", &after[token.len()..]),
        format!("{above}{statement}\n{below}"),
    ]
}

proptest! {
    #![proptest_config(lexgame_testing::config(3000))]

    #[test]
    fn equations_have_nothing_unknown(
        file in select(&EQUATIONS[..]),
        place: Index,
        piece in select([&CALLS[..], &OPERATORS].concat()),
        statement in select(&STATEMENTS[..]),
    ) {
        prop_assert!(equations(file).unwrap() > 0);
        for text in damaged(file, place, [piece, statement]) {
            prop_assert!(equations(&text).is_err(), "{text}");
        }
    }

    #[test]
    fn lists_have_nothing_unknown(
        file in select(&LISTS[..]),
        place: Index,
        piece in select([&CALLS[..], &OPERATORS].concat()),
        statement in select(&STATEMENTS[..]),
    ) {
        prop_assert_eq!(points(file).unwrap(), 2);
        for text in damaged(file, place, [piece, statement]) {
            prop_assert!(points(&text).is_err(), "{text}");
        }
    }
}
