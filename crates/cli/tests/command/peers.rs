//! Singular, Macaulay2 and Sage load our scripts, and find the same bases by intersecting the ideals of the points.
//!
//! These need the programs, so they run only with `cargo test -- --ignored`.

use std::collections::HashSet;
use std::fs;
use std::process::{Command, Stdio};

use lexgame_testing::Random;

use crate::{THREE, parabola, refused, text};

const ORDERS: [&str; 5] = ["lex", "deglex", "degrevlex", "weights:2,1,3", "weights:1,0,2"];

/// What the command `sage` does with a script, with the part of Sage that has polynomial rings.
const SAGE: [&str; 2] = [
    "-c",
    "import sys
from passagemath_singular import *
from sage.repl.preparse import preparse, preparse_file
exec(preparse_file(open(sys.argv[1]).read()))",
];

/// A script of ours, and the generators of an ideal for each point, with the power to raise it to.
struct Case {
    script: String,
    ideals: Vec<(String, usize)>,
}

fn cases(format: &str, fields: &[&str]) -> Vec<Case> {
    let (random, mut cases) = (&mut Random::new(1), Vec::new());
    for (field, order, kind) in
        fields.iter().flat_map(|f| ORDERS.iter().flat_map(move |o| (0..4).map(move |k| (*f, o, k))))
    {
        let (flag, count) = [
            ("", 14),
            (" --multiplicity", 3),
            (" --projective", 7),
            (" --projective --multiplicity", 3),
        ][kind];
        let (base, degree) =
            field.split_once('^').map_or((field.parse().unwrap_or(usize::MAX), 0), |(p, k)| {
                (p.parse().unwrap(), k.parse().unwrap())
            });
        let mut points = Vec::from_iter(
            (0..count).map(|_| [0; 3].map(|_| random.below(base.pow(degree.max(1)).min(6)))),
        );
        if kind >= 2 {
            // Each first nonzero coordinate is 1, so equal projective points are equal rows.
            points
                .iter_mut()
                .for_each(|point| point[point.iter().position(|&a| a > 0).unwrap_or(2)] = 1);
        }
        let mut seen = HashSet::new();
        points.retain(|&point| seen.insert(point));
        let spell = |n: usize| match degree {
            0 => n.to_string(),
            _ => format!(
                "({})",
                Vec::from_iter((0..degree).map(|e| format!("{}*a^{e}", n / base.pow(e) % base)))
                    .join("+")
            ),
        };
        let (mut file, mut ideals) = (String::new(), Vec::new());
        for point in points {
            let (multiplicity, [a, b, c]) =
                (if kind % 2 == 1 { 1 + random.below(3) } else { 1 }, point.map(spell));
            file += &format!("{point:?}\n")
                .replace(
                    ']',
                    &if kind % 2 == 1 { format!(", {multiplicity}") } else { String::new() },
                )
                .replace('[', "");
            let generators = match kind {
                2.. => format!("{a}*x2 - {b}*x1, {a}*x3 - {c}*x1, {b}*x3 - {c}*x2"),
                _ => format!("x1 - {a}, x2 - {b}, x3 - {c}"),
            };
            ideals.push((generators, multiplicity));
        }
        cases.push(Case {
            script: text(
                &format!("basis - --field {field} --order {order} --format {format}{flag}"),
                file,
            ),
            ideals,
        });
    }
    cases
}

/// The lines that a program prints for a script.
fn run(program: &str, flags: &[&str], script: &str) -> Vec<String> {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, script).unwrap();
    let output =
        Command::new(program).args(flags).arg(file.path()).stdin(Stdio::null()).output().unwrap();
    String::from_utf8_lossy(&[output.stdout, output.stderr].concat())
        .lines()
        .map(String::from)
        .collect()
}

/// A command for each other kind of result, and what its script makes true in each of the systems.
const OTHER_RESULTS: [(&str, [&str; 3]); 17] = [
    (
        "escalier - --corners --star-set",
        ["size(corners) == 3", "#corners == 3", "len(corners) == 3"],
    ),
    ("separators -", ["separators[1] == x", "separators#0 == x", "separators[0] == x"]),
    (
        "reduce - x^5/3 0",
        ["polynomials[1] == x/3", "polynomials#0 == x/3", "polynomials[0] == x/3"],
    ),
    ("code - --degree 5", ["codeLength == 3", "codeLength == 3", "codeLength == 3"]),
    (
        "basis - --factored",
        [
            "G[3] == (y + x - 1)*(y - 2)",
            "G#2 == (y + x - 1)*(y - 2)",
            "G[2] == (y + x - 1)*(y - 2)",
        ],
    ),
    (
        "fan -",
        [
            "corners2[2] == y^3 && weights2[1] > 2*weights2[2]",
            "corners2#1 == y^3 and weights2#0 > 2*weights2#1",
            "corners2[1] == y^3 and weights2[0] > 2*weights2[1]",
        ],
    ),
    (
        "reduce - x^5/3 0 --quotients",
        [
            "quotients1[1]*G[1] + polynomials[1] == 1/3*x^5",
            "quotients1#0*G#0 + polynomials#0 == x^5/3",
            "quotients1[0]*G[0] + polynomials[0] == x^5/3",
        ],
    ),
    (
        "decode - --columns 2,1 --degree 0",
        [
            "messages[1, 1] == 0 && ncols(codewords) == 3",
            "messages == 0 and numColumns codewords == 3",
            "messages == 0 and codewords.ncols() == 3",
        ],
    ),
    ("basis - --order deglex --max-degree 0", ["size(G) == 0", "#G == 0", "G == []"]),
    (
        "decode - --columns 2,1 --dimension 1",
        [
            "messages[1] == 0 && errorRadius == 1",
            "messages#0 == 0 and errorRadius == 1",
            "messages == [0] and errorRadius == 1",
        ],
    ),
    (
        "interpolate - --columns 2,1 --at 3",
        ["atValues[1, 1] == 1", "atValues_(0, 0) == 1", "atValues[0, 0] == 1"],
    ),
    (
        "boolean anf samples/aes.c",
        [
            "size(polynomials) == outputs && deg(polynomials[8]) == outputDegrees[8]",
            "#polynomials == outputs and first degree polynomials#7 == outputDegrees#7",
            "len(polynomials) == outputs and polynomials[7].degree() == outputDegrees[7]",
        ],
    ),
    (
        "boolean immunity samples/aes.c",
        [
            "deg(annihilators[1]) == immunity[1] && size(vanishesOn) == inputs",
            "first degree annihilators#0 == immunity#0 and #vanishesOn == inputs",
            "annihilators[0].degree() == immunity[0] and len(vanishesOn) == inputs",
        ],
    ),
    (
        "boolean equations samples/aes.c",
        [
            "size(equations) == 39 && topDegree == 2",
            "#equations == 39 and topDegree == 2",
            "len(equations) == 39 and topDegree == 2",
        ],
    ),
    (
        "solve - --basis --field 7 --variables x,y",
        [
            "G[1] == x^2 - 1 && systemDimension == 1 && systemDegree == -1",
            "G#0 == x^2 - 1 and systemDimension == 1 and systemDegree == infinity",
            "G[0] == x^2 - 1 and systemDimension == 1 and systemDegree == Infinity",
        ],
    ),
    (
        "solve - --basis --field 7",
        [
            "systemDegree == vdim(std(G)) && systemSolvingDegree == 2",
            "systemDegree == degree ideal G and systemSolvingDegree == 2",
            "systemDegree == 2 and systemSolvingDegree == 2",
        ],
    ),
    (
        "matrices -",
        [
            "B*C == freemodule(3) && A1*A2 == A2*A1",
            "B*C == 1 and A1*A2 == A2*A1",
            "B*C == 1 and A1*A2 == A2*A1",
        ],
    ),
];

/// Those scripts in one format, each with its check. That of the matrices has hostile names.
fn other_results(format: &str) -> [(String, &'static str); 17] {
    const HOSTILE: &str = "\"quit; \"\"{\",-* exit\\\n1,0\n0,1\n0,2\n";

    let system = ["singular", "macaulay2", "sage"].iter().position(|&name| name == format).unwrap();
    OTHER_RESULTS.map(|(command, checks)| {
        let points = match command.split(' ').next() {
            Some("matrices") => HOSTILE,
            Some("solve") => "x^2 = 1",
            _ => THREE,
        };
        (text(&format!("{command} --format {format}"), points), checks[system])
    })
}

#[test]
#[ignore = "needs Singular"]
fn singular_finds_the_same_bases() {
    for Case { script, ideals } in
        cases("singular", &["2", "3", "32003", "2147483647", "Q", "2^8", "3^2"])
    {
        let steps = ideals.iter().map(|(generators, power)| {
            format!("J = std(intersect(J, ideal({generators})^{power}));")
        });
        let check = "J = simplify(interred(J), 3); int same, i, j;
            for (i = 1; i <= size(J); i++) { for (j = 1; j <= size(G); j++) { same = same + (J[i] == G[j]); } }
            print(same == size(J) && same == size(G));";
        let script = format!(
            "{script} option(redSB); option(redTail); ideal J = 1; {} {check}",
            String::from_iter(steps)
        );
        assert_eq!(run("Singular", &["-q"], &script), ["1"], "{script}");
    }
    for (script, check) in other_results("singular") {
        assert_eq!(
            run("Singular", &["-q"], &format!("{script} print({check});")),
            ["1"],
            "{script}"
        );
    }
    let script = text("basis - --field bn254 --format singular", THREE);
    assert_eq!(
        run(
            "Singular",
            &["-q"],
            &format!("{script} print(size(std(G)) == 3 && subst(G[3], x, 0, y, 2) == 0);")
        ),
        ["1"]
    );
}

#[test]
#[ignore = "needs Macaulay2"]
fn macaulay2_finds_the_same_bases() {
    let check = |Case { script, ideals }: &Case| {
        let ideals = Vec::from_iter(
            ideals.iter().map(|(generators, power)| format!("(ideal({generators}))^{power}")),
        );
        format!(
            "a = symbol a; {script}J = first entries gens gb intersect {{{}}};\nprint(set apply(J, F -> F * (1/leadCoefficient F)) === set G);\n",
            ideals.join(", ")
        )
    };
    let cases = cases("macaulay2", &["32003", "Q", "2^3", "3^2"]);
    let others =
        other_results("macaulay2").map(|(script, check)| format!("{script}print({check});\n"));
    let script: String = cases.iter().map(check).chain(others).collect();
    assert_eq!(run("M2", &["--script"], &script), vec!["true"; cases.len() + OTHER_RESULTS.len()]);
}

#[test]
#[ignore = "needs Sage"]
fn sage_finds_the_same_bases() {
    let check = |Case { script, ideals }: &Case| {
        let ideals = Vec::from_iter(
            ideals.iter().map(|(generators, power)| format!("R.ideal([{generators}])^{power}")),
        );
        format!(
            "{script}J = reduce(lambda I, J: I.intersection(J), [{}])\nprint(set(F / F.lc() for F in J.groebner_basis()) == set(G))\n",
            ideals.join(", ")
        )
    };
    let cases = cases("sage", &["2", "32003", "Q", "2^8", "3^2"]);
    let others = other_results("sage").map(|(script, check)| format!("{script}print({check})\n"));
    let script: String = cases.iter().map(check).chain(others).collect();
    let lines = run("python3", &SAGE, &format!("from functools import reduce\n{script}"));
    assert_eq!(lines, vec!["True"; cases.len() + OTHER_RESULTS.len()]);
}

#[test]
#[ignore = "needs Singular, Macaulay2 and Sage"]
fn long_results_load() {
    let points = String::from_iter((1..=30_000).map(|x| format!("{x}\n")));
    for (format, program, flags, check) in [
        ("singular", "Singular", &["-q"][..], "print(subst(G[1], x1, 777) + size(escalier));"),
        ("macaulay2", "M2", &["--script"], "print(lift(sub(G#0, x1 => 777), ZZ) + #escalier);"),
        ("sage", "python3", &SAGE, "print(int(G[0](777)) + len(escalier))"),
    ] {
        let script = text(&format!("basis - --field 1000003 --format {format}"), &points);
        assert_eq!(run(program, flags, &format!("{script}{check}\n")), ["30000"], "{program}");
    }

    for (format, field, program, flags, check) in [
        ("singular", "Q", "Singular", &["-q"][..], "print(trace(B*C));"),
        ("singular", "bn254", "Singular", &["-q"], "print(trace(B*C));"),
        ("macaulay2", "Q", "M2", &["--script"], "print(trace(B*C));"),
        ("sage", "Q", "python3", &SAGE, "print((B*C).trace())"),
        ("sage", "43^2", "python3", &SAGE, "print((B*C).trace())"),
    ] {
        let script = text(&format!("matrices - --field {field} --format {format}"), parabola(40));
        assert_eq!(run(program, flags, &format!("{script}{check}\n")), ["40"], "{format}, {field}");
    }
}

#[test]
fn a_weight_that_no_system_takes_is_refused() {
    for format in ["singular", "macaulay2", "sage"] {
        refused(
            &format!("basis - --order weights:1,2147483648 --format {format}"),
            THREE,
            2,
            "below 2^31",
        );
    }
}

/// Singular counts the rational points as the dimension of the quotient by the field's equations too.
#[test]
#[ignore = "needs Singular"]
fn singular_counts_the_same_solutions() {
    let random = &mut Random::new(1);
    let (mut script, mut counts) = (String::new(), Vec::new());
    for p in [3, 101, 65537].into_iter().cycle().take(60) {
        let mut summand = || {
            format!(
                "{}*x^{}*y^{}*z^{}",
                1 + random.below(9),
                random.below(3),
                random.below(3),
                random.below(2)
            )
        };
        let equations = ["x^4", "y^4", "z^4"]
            .map(|top| format!("{top} - {} + {} - {}", summand(), summand(), summand()));
        let ideal = format!("ring R = {p}, (x, y, z), dp; ideal I = {};", equations.join(", "));
        let (status, out, _) = crate::call(&format!("solve - --field {p} --count"), &ideal);
        if status != 0 {
            continue;
        }

        counts
            .extend(out.lines().filter_map(|line| line.strip_prefix("count: ")).map(String::from));
        script += &format!("{ideal} I = std(I); ideal J = I; poly f;\n");
        for variable in ["x", "y", "z"] {
            script += "f = 1;";
            for bit in format!("{p:b}").chars() {
                script += &format!("f = reduce(f * f * {variable}^{bit}, I);");
            }
            script += &format!("J = J, f - {variable};\n");
        }
        script += "vdim(std(J)); kill R;\n";
    }
    assert!(counts.len() > 40);
    assert_eq!(run("Singular", &["-q"], &script), counts);
}

#[test]
#[ignore = "needs Singular"]
fn singular_finds_the_same_bases_of_equations() {
    const CHECK: &str = "option(redSB); option(redTail); ideal J = simplify(std(I), 3); int same, i, j;
        for (i = 1; i <= size(J); i++) { for (j = 1; j <= size(G); j++) { same = same + (J[i] == G[j]); } }
        attrib(J, \"isSB\", 1);
        print(same == size(J) && same == size(G) && dim(J) == systemDimension && vdim(J) == systemDegree);
        kill R, same, i, j, systemDimension, systemDegree, systemSolvingDegree;\n";

    let (random, mut scripts) = (&mut Random::new(1), Vec::new());
    for (i, field) in ["2", "7", "32003", "2^4"].into_iter().cycle().take(160).enumerate() {
        let mut summand = |_| {
            let [c, x, y, z] = [3, 3, 3, 2].map(|bound| random.below(bound));
            format!("{}*x^{x}*y^{y}*z^{z}", 1 + 2 * c)
        };
        let equation = |_| Vec::from_iter((0..3).map(&mut summand)).join(" + ");
        let ideal = Vec::from_iter((0..[3, 2, 3, 4, 1, 2, 3][i % 7]).map(equation)).join(", ");

        let options = format!("--field {field} --order {} --variables x,y,z", ORDERS[i % 5]);
        let options = options + if field == "2^4" { " --integers multiples" } else { "" };
        let ours = text(&format!("solve - --basis --format singular {options}"), &ideal);
        scripts.push(format!("{ours} ideal I = {ideal}; {CHECK}"));
    }
    assert_eq!(run("Singular", &["-q"], &scripts.concat()), ["1"; 160]);
}

/// So many distinct rows of small numbers. Each starts with 1.
fn small_points(random: &mut Random, variables: usize, count: usize) -> String {
    let mut row =
        || (1..variables).fold(String::from("1"), |row, _| format!("{row},{}", random.below(3)));
    std::collections::BTreeSet::from_iter((0..count).map(|_| row() + "\n")).into_iter().collect()
}

#[test]
#[ignore = "needs Singular"]
fn singular_finds_generators_of_the_same_degrees() {
    const DEGREES: &str =
        "ideal M = minbase(G); intvec d; for (int i = 1; i <= size(M); i++) { d[i] = deg(M[i]); }";

    let random = &mut Random::new(1);
    for case in 0..24 {
        let points = small_points(random, 3 + case % 3, 3 + case / 2);
        let points = String::from_iter(
            points.lines().map(|row| format!("{row},{}\n", 1 + random.below(5) / 4)),
        );
        let call = format!(
            "basis - --projective --multiplicity --order degrevlex --field {}",
            [3, 32003][case % 2]
        );
        let script = text(&format!("{call} --format singular"), &points);

        let ours =
            crate::json(&format!("{call} --minimal"), &points)["generator_degrees"].to_string();
        let theirs = run(
            "Singular",
            &["-q"],
            &format!("LIB \"general.lib\"; {script} {DEGREES} string(sort(d)[1]); quit;"),
        );
        assert_eq!(format!("[{}]", theirs.concat()), ours);
    }
}

#[test]
#[ignore = "needs gfan"]
fn gfan_finds_as_many_cones() {
    let random = &mut Random::new(1);
    for case in 0..10 {
        let points = small_points(random, 4 + case % 2, 4 + case);
        let basis = text("basis -", &points);
        let names = ["x1,x2,x3,x4", "x1,x2,x3,x4,x5"][case % 2];
        let input = format!("Q[{names}]{{{}}}", Vec::from_iter(basis.lines().skip(1)).join(","));

        // Each basis is in braces of its own.
        let theirs =
            run("sh", &["-c", "gfan _bases < \"$0\""], &input).concat().matches('{').count() - 1;
        assert_eq!(crate::json("fan -", &points)["cones"].as_array().unwrap().len(), theirs);
    }
}
