//! Tables, LaTeX, scripts and pictures.

use crate::{THREE, refused, text};

#[test]
fn csv_is_one_table() {
    assert_eq!(
        text("basis - --format csv", THREE),
        "lead,1,x,y\nx^2,0,-1,0\nx*y,0,0,0\ny^2,2,-2,-3\n"
    );
    assert!(
        text("escalier - --corners --format csv", THREE)
            .starts_with("set,index,term,x,y\nescalier,1,1,0,0\n")
    );
    assert!(text("matrices - --format csv", THREE).ends_with("multiplication by y,3,-2,2,3\n"));
    assert!(text("separators - --format csv", THREE).ends_with("3,-1,x,1\n3,-1,y,1\n"));
}

#[test]
fn latex_and_sage_spell_the_basis() {
    assert!(
        text("basis - --format latex", "1/2,0\n")
            .ends_with("\\[ g_{1} = x_{1} - \\frac{1}{2} \\]\n\\[ g_{2} = x_{2} \\]\n")
    );
    assert_eq!(
        text("basis - --format sage --field 2^2 --order weights:1,2", "x,y\n3,0\n"),
        "K = GF(2^2, 'a', modulus=GF(2)['a']([1, 1, 1]))\na = K.gen()\n\
         R = PolynomialRing(K, 2, 'y, x', order=TermOrder('wdeglex', (2, 1,)))\ny, x, = R.gens()\n\
         escalier = list(map(R, [\n  1]))\nG = list(map(R, [\n  x + (a+1),\n  y]))\n"
    );
}

#[test]
fn names_stay_text() {
    let file = "=A1+1,<b>&\\end$,quit\u{1b}\n1,0,0\n0,1,0\n0,1,1\n";
    for format in ["singular", "macaulay2", "sage"] {
        let script = text(&format!("basis - --format {format}"), file);
        let mut code = script
            .lines()
            .filter(|line| !["// ", "-- ", "# "].iter().any(|mark| line.starts_with(mark)));
        assert!(
            script.contains("x2 is the column \"<b>&\\\\end$\"")
                && code.all(|line| !line.contains("A1") && !line.contains("quit"))
        );
    }
    assert!(text("basis - --format csv", file).starts_with("lead,1,'=A1+1,"));
    assert!(!text("basis -", file).contains('\u{1b}'));
    for command in
        ["basis - --format latex", "draw barcode - --format tikz", "draw staircase - --format tikz"]
    {
        assert!(
            text(command, file).contains("\\textless{}b\\textgreater{}\\&\\textbackslash{}end\\$")
        );
    }
    for figure in ["barcode", "trie", "staircase"] {
        let svg = text(&format!("draw {figure} - --format svg"), file);
        assert!(svg.contains("&lt;b&gt;&amp;") && !svg.contains("<b>") && !svg.contains('\u{1b}'));
    }
}

#[test]
fn the_pictures_in_text() {
    let lines = |arguments: &str, input: &str| {
        Vec::from_iter(text(arguments, input).lines().map(String::from))
    };
    assert_eq!(
        lines("draw barcode -", THREE),
        [
            "   P1   P2      P3",
            "    1    x       y",
            "x  ━━━  ━━━ x^2 ━━━ x*y",
            "y  ━━━━━━━━     ━━━ y^2"
        ]
    );
    assert_eq!(
        lines("draw trie -", THREE)[1..],
        [
            "{1,2,3} ─┬─ 1 ── {1} ───── 0 ── {1}",
            "         └─ 0 ── {2,3} ─┬─ 1 ── {2}",
            "                        └─ 2 ── {3}"
        ]
    );
    assert_eq!(lines("draw staircase -", THREE)[1..4], ["2  *", "1 [P3] *", "0 [P1][P2] *"]);
    for figure in ["barcode", "trie", "staircase"] {
        let verdict =
            |terms: &str| lines(&format!("draw {figure} - --terms"), terms).pop().unwrap();
        assert_eq!(verdict("0,0\n0,1\n"), "This is an order ideal.");
        assert_eq!(
            verdict("0,0\n1,1\n"),
            "This is not an order ideal: x1*x2 is there, but its divisor x2 is not."
        );
    }
    refused("draw staircase -", "1\n", 1, "2 or 3 variables");
    refused("draw trie - --terms", "1\n-1\n", 1, "line 2: \"-1\" in column 1: an exponent is");
    refused("draw trie - --terms", "1\n1\n", 1, "line 2: the term repeats line 1");
}
