//! Limits, memory, output files, pipes and terminals.

use std::fs;
use std::process::{Command, Stdio};

use crate::{BINARY, THREE, parabola, refused, text};

#[test]
fn each_limit_has_a_clear_refusal() {
    let columns = |count: usize| vec!["1"; count].join(",");
    refused("basis -", "9".repeat(100_001), 1, "at most 100000 digits");
    refused("basis -", "1e999999999", 1, "exponent of a number may be at most 10000");
    refused("basis -", columns(10_001), 1, "at most 10000 variables");
    refused("basis -", columns(100_001), 1, "at most 100000 columns");
    refused("basis -", vec![b' '; (1 << 26) + 1], 1, "line 1: a line may have at most 64 MiB");
    refused("basis -", "[".repeat(100_000), 1, "nested at most 64 deep");
    refused("basis - --multiplicity", "1,100001", 1, "from 1 to 100000");
    refused("basis - --multiplicity", "1,2,3,4,5,6,100000", 1, "needs more than 16.00 EiB");
    refused(&format!("reduce - {}x", "(".repeat(5000)), THREE, 1, "nested too deeply");
    refused("reduce - (x+2)^99999999999", THREE, 1, "too large");
    refused("draw trie -", parabola(2001), 1, "at most 2000 points");
    refused("draw staircase - --terms", "4000000000,0", 1, "exponents of at most 2000");
    refused("draw staircase - --terms", "2000,2000", 1, "may have at most 20000000");
    refused("matrices - --field 32003 --max-memory 1M", parabola(500), 1, "needs about 4.77 MiB");
}

#[cfg(target_os = "linux")]
#[test]
fn a_cap_on_the_address_space_is_a_refusal_and_no_abort() {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, parabola(40_000)).unwrap();
    for job in ["matrices", "matrices --max-memory 1T", "separators --reduced", "code --degree 3"] {
        let script =
            format!("ulimit -v 4000000 && exec \"$0\" {job} \"$1\" --field mersenne31 --threads 2");
        let output =
            Command::new("sh").args(["-c", &script, BINARY]).arg(file.path()).output().unwrap();
        assert!(
            output.status.code() == Some(1)
                && String::from_utf8_lossy(&output.stderr).contains("GiB of memory"),
            "{job}"
        );
    }
}

#[cfg(target_os = "linux")]
#[test]
fn an_allocation_that_fails_is_a_refusal_and_leaves_the_output() {
    let output = tempfile::NamedTempFile::new().unwrap();
    fs::write(&output, "old").unwrap();
    // One line is read whole, whatever any estimate says.
    let script = "ulimit -v 100000 && head -c 60000000 /dev/zero | tr '\\0' 1 | \
                  \"$0\" basis - --max-memory 1T --output \"$1\"";
    let done = Command::new("sh").args(["-c", script, BINARY]).arg(output.path()).output().unwrap();
    let messages = String::from_utf8_lossy(&done.stderr);
    assert!(
        done.status.code() == Some(1) && messages.contains("run out of the memory"),
        "{messages}"
    );
    assert_eq!(fs::read_to_string(&output).unwrap(), "old");
}

#[test]
fn what_no_estimate_counts_is_held_to_the_limit_too() {
    refused("escalier - --transpose --max-memory 10M", "0 ".repeat(2_000_000), 1, "run out of");
}

#[test]
fn long_rationals_count_for_their_length() {
    let points: String = (1..=300).map(|n| format!("{n}e10000\n")).collect();
    refused("separators - --max-memory 100M", points, 1, "GiB of memory");
}

#[test]
fn an_output_file_is_whole_or_untouched() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("result");
    let arguments = format!("basis - --each --output {}", path.display());
    fs::write(&path, "old").unwrap();
    refused(&arguments, "1\n2\noops\n", 1, "line 3");
    assert_eq!(
        (fs::read_to_string(&path).unwrap(), fs::read_dir(&folder).unwrap().count()),
        ("old".into(), 1)
    );
    assert_eq!(text(&arguments, THREE), "");
    assert_eq!(fs::read_to_string(&path).unwrap(), text("basis - --each", THREE));
    refused(&format!("{arguments}/below"), THREE, 1, "cannot write");
}

#[test]
fn a_closed_pipe_ends_quietly() {
    for format in ["text", "json", "csv"] {
        let mut command = Command::new(BINARY);
        command.args([
            "matrices",
            concat!(env!("CARGO_MANIFEST_DIR"), "/samples/aes-sbox.csv"),
            "--field",
            "2",
            "--format",
            format,
        ]);
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        drop(child.stdout.take());
        let output = child.wait_with_output().unwrap();
        assert!(output.status.success() && output.stderr.is_empty());
    }
}

#[test]
#[ignore = "needs the program `script` of util-linux"]
fn the_progress_bar_shows_on_a_terminal_only() {
    // The job counts as long because its input is slow.
    let job = format!("(echo 0,0; sleep 2; echo 1,1) | '{BINARY}' basis - --field 7 > /dev/null");
    let run = |program: &str, arguments: &[&str]| {
        let mut command = Command::new(program);
        let output =
            command.args(arguments).env("TERM", "xterm").stdin(Stdio::null()).output().unwrap();
        String::from_utf8([output.stdout, output.stderr].concat()).unwrap()
    };
    assert!(run("script", &["-qec", &job, "/dev/null"]).contains('%'));
    assert_eq!(run("sh", &["-c", &job]), "");
}

#[test]
fn the_first_fault_of_a_long_file_is_named() {
    let long = crate::parabola(9000);
    refused(
        "escalier -",
        format!("{long}5,25\n1,x\n"),
        1,
        "line 9001: the point (5, 25) repeats line 6",
    );
    refused("escalier -", format!("{long}1,x\n5,25\n"), 1, "line 9001: \"x\"");
    refused("escalier -", format!("{long}1\n5,25\n"), 1, "line 9001: expected 2 columns");
    assert_eq!(
        crate::text("escalier - --dedupe", format!("{long}5,25\n-1,1\n")),
        crate::text("escalier -", format!("{long}-1,1\n"))
    );
}
