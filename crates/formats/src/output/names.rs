//! The names of columns, made safe for each format.

/// Each letter with its command. One that looks like a Latin letter has none.
const GREEK: &str = "αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta ϑvartheta ιiota κkappa \
    λlambda μmu µmu νnu ξxi πpi ρrho σsigma ςvarsigma τtau υupsilon φvarphi ϕphi χchi ψpsi \
    ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega \
    \u{2126}Omega";

/// The letters beyond ASCII that LaTeX sets as they are, with no package.
const LATIN: &str = "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿČčŁłŒœŠšŽž";

/// A longer name would leave no room on a line.
const LONGEST: usize = 40;

/// x1, x2, ….
pub(super) fn numbered(count: usize) -> Vec<String> {
    (1..=count).map(|i| format!("x{i}")).collect()
}

/// The names for math mode, if LaTeX can set them all. A letter with digits gets a subscript.
pub(super) fn latex_names(names: &[String]) -> Option<Vec<String>> {
    let spell = |name: &String| {
        let mut rest = name.chars();
        let first = rest.next().filter(|_| name.chars().count() <= LONGEST)?;
        let letter = greek(first).or(first.is_ascii_alphabetic().then(|| first.into()));
        match (letter, rest.as_str()) {
            (Some(letter), "") => Some(letter),
            (Some(letter), digits) if rest.all(|c| c.is_ascii_digit()) => {
                Some(format!("{letter}_{{{digits}}}"))
            }
            _ => name.chars().all(can_be_set).then(|| format!("\\mbox{{{}}}", latex_text(name))),
        }
    };
    names.iter().map(spell).collect()
}

fn greek(letter: char) -> Option<String> {
    GREEK.split(' ').find_map(|entry| entry.strip_prefix(letter)).map(|name| format!("\\{name}"))
}

fn can_be_set(c: char) -> bool {
    c.is_ascii() || LATIN.contains(c) || greek(c).is_some()
}

/// Whether a name is one ASCII letter and then only digits.
pub(super) fn is_symbol(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name[1..].bytes().all(|byte| byte.is_ascii_digit())
}

/// The text with nothing in it that a terminal would obey, or that XML forbids.
pub fn printable(text: &str) -> String {
    text.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), "\u{fffd}")
}

/// The text with nothing in it that LaTeX would obey.
pub fn latex_text(text: &str) -> String {
    let escape = |c: char| match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        '\\' => "\\textbackslash{}".into(),
        '^' => "\\textasciicircum{}".into(),
        '~' => "\\textasciitilde{}".into(),
        '<' => "\\textless{}".into(),
        '>' => "\\textgreater{}".into(),
        '|' => "\\textbar{}".into(),
        c if c.is_control() || !can_be_set(c) => "?".into(),
        c => greek(c).map_or(c.into(), |letter| format!("${letter}$")),
    };
    text.chars().map(escape).collect()
}
