//! An unknown call, statement or operator is refused, wherever in a valid file it stands.

use std::io::Cursor;

use lexgame::poly::syntax::{offset, tokens};
use lexgame_dynamic::{Choice, Job, Listener, Solving, System, open, run};
use lexgame_formats::{Reading, Report, Result, Texts};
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

fn equations(text: &str) -> Result<System> {
    let mut texts = Texts::default();
    texts.push(Cursor::new(text.to_owned()))?;
    System::read(&texts, &Choice::new(Some("7"), None)?, Solving::default())
}

struct Deaf;

impl Listener for Deaf {
    fn report(&mut self, _: &Report<'_, '_>) -> Result<()> {
        Ok(())
    }
}

fn points(text: &str) -> Result<()> {
    let (job, source) = (Job::default(), Cursor::new(text.to_owned()));
    let (field, table) = open(&Choice::default(), &job, source, Reading::default())?;
    run(&field, &job, table, &mut Deaf)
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
        prop_assert!(equations(file).is_ok());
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
        prop_assert!(points(file).is_ok());
        for text in damaged(file, place, [piece, statement]) {
            prop_assert!(points(&text).is_err(), "{text}");
        }
    }
}
