//! The command, through its binary.

mod boolean;
mod codes;
mod conditions;
mod declarations;
mod doubts;
mod equations;
mod everyday;
mod fields;
mod files;
mod formats;
mod ideal_shape;
mod limits;
#[cfg(unix)]
mod manual;
mod peers;
mod process;
mod results;
mod shapes;
mod shares;
mod solve;
mod typeset;

use assert_cmd::Command;
use serde_json::Value;

const BINARY: &str = env!("CARGO_BIN_EXE_lexgame");
const THREE: &str = "x,y\n1,0\n0,1\n0,2\n";

/// The exit status, the output and the messages. The arguments are separated by spaces.
fn call(arguments: &str, input: impl AsRef<[u8]>) -> (i32, String, String) {
    let mut command = Command::new(BINARY);
    command
        .current_dir(env!("CARGO_MANIFEST_DIR"))
        .args(arguments.split(' '))
        .write_stdin(input.as_ref());
    let output = command.output().unwrap();
    let [out, messages] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    (output.status.code().unwrap(), out, messages)
}

#[track_caller]
fn text(arguments: &str, input: impl AsRef<[u8]>) -> String {
    let (status, out, messages) = call(arguments, input);
    assert_eq!(status, 0, "{arguments}: {messages}");
    out
}

#[track_caller]
fn json(arguments: &str, input: impl AsRef<[u8]>) -> Value {
    serde_json::from_str(&text(&format!("{arguments} --format json"), input)).unwrap()
}

/// Checks that a call writes nothing, and ends with this status and a message with these words.
#[track_caller]
fn refused(arguments: &str, input: impl AsRef<[u8]>, status: i32, words: &str) {
    let (found, out, messages) = call(arguments, input);
    assert!(
        found == status && out.is_empty() && messages.contains(words),
        "{arguments}: {found}, {out}, {messages}"
    );
}

/// So many points on a parabola.
fn parabola(count: usize) -> String {
    (0..count).map(|x| format!("{x},{}\n", x * x)).collect()
}
