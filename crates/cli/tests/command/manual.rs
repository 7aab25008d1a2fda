//! Each command in the manual runs in a shell, and writes what the page shows.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::BINARY;

/// The commands of a page, each with its output.
fn sessions(page: &str) -> Vec<(&str, String)> {
    let blocks = page.split("```console\n").skip(1).map(|rest| rest.split("```").next().unwrap());
    let mut sessions: Vec<(&str, String)> = Vec::new();
    for line in blocks.flat_map(str::lines) {
        match line.strip_prefix("$ ") {
            Some(command) => sessions.push((command, String::new())),
            None => sessions.last_mut().unwrap().1 += &format!("{line}\n"),
        }
    }
    sessions
}

#[test]
fn the_commands_of_the_manual_write_what_it_shows() {
    let own = Path::new(env!("CARGO_MANIFEST_DIR"));
    let files =
        |folder: &str| fs::read_dir(own.join(folder)).unwrap().map(|entry| entry.unwrap().path());
    let pages =
        files("../../docs").filter(|path| path.extension().is_some_and(|kind| kind == "md"));
    let programs = Path::new(BINARY).parent().unwrap().display();
    let path = format!("{programs}:{}", std::env::var("PATH").unwrap());

    let mut count = 0;
    for page in pages.chain([own.join("README.md")]) {
        let folder = tempfile::tempdir().unwrap();
        for sample in files("samples") {
            fs::copy(&sample, folder.path().join(sample.file_name().unwrap())).unwrap();
        }

        for (command, expected) in sessions(&fs::read_to_string(&page).unwrap()) {
            let mut shell = Command::new("sh");
            let output = shell
                .args(["-c", command])
                .current_dir(&folder)
                .env("PATH", &path)
                .output()
                .unwrap();
            assert!(output.status.success(), "{page:?}: {command}");
            assert_eq!(String::from_utf8(output.stdout).unwrap(), expected, "{page:?}: {command}");
            count += 1;
        }
    }
    assert!(count > 20);
}
