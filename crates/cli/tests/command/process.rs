//! The arguments of `reduce`, and what `--output` leaves on the disk.

#![cfg(unix)]

use std::fs;
use std::io::Write;
use std::os::unix::fs::{MetadataExt, PermissionsExt, symlink};
use std::process::{Command, Stdio};

use crate::{BINARY, call, refused, text};

#[test]
fn only_a_polynomial_keeps_its_minus() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("out");
    for arguments in [
        "reduce - -x1 -oPATH",
        "reduce -oPATH - -x1",
        "reduce - -o PATH -x1",
        "reduce - -o=PATH -- -x1",
    ] {
        assert_eq!(text(&arguments.replace("PATH", path.to_str().unwrap()), "1\n2\n"), "");
        assert!(fs::read_to_string(&path).unwrap().ends_with("\n-x1\n"), "{arguments}");
        fs::remove_file(&path).unwrap();
    }
    assert!(text("reduce - -omega^2", "omega\n3\n").ends_with("\n-9\n"));
    refused("reduce - -oout", "1\n", 2, "needs a polynomial");
    refused("reduce - x1 --threads -1", "1\n", 2, "'-1'");
}

#[test]
fn the_output_keeps_its_links_and_its_permissions() {
    let folder = tempfile::tempdir().unwrap();
    let [file, hard, soft] = ["file", "hard", "soft"].map(|name| folder.path().join(name));
    let write = |input: &str| call(&format!("basis - -o {}", soft.display()), input).0;

    symlink("file", &soft).unwrap();
    assert!(write("1\n1\n") == 1 && !file.exists());
    assert!(write("1\n2\n3\n") == 0 && soft.is_symlink() && file.is_file());

    fs::hard_link(&file, &hard).unwrap();
    fs::set_permissions(&file, fs::Permissions::from_mode(0o640)).unwrap();
    for points in ["5\n", "1\n2\n3\n4\n"] {
        assert_eq!((write(points), write("1\n1\n")), (0, 1));
        assert_eq!(fs::read_to_string(&hard).unwrap(), text("basis -", points));
    }
    assert_eq!(fs::metadata(&file).unwrap().mode() & 0o777, 0o640);
}

#[test]
fn a_killed_job_leaves_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let mut command = Command::new(BINARY);
    command
        .args(["escalier", "-", "--each", "-o", "out"])
        .current_dir(&folder)
        .stdin(Stdio::piped());
    let mut child = command.spawn().unwrap();

    // A pipe holds less than this, so the job has begun to answer when the write returns.
    child.stdin.as_mut().unwrap().write_all(crate::parabola(20_000).as_bytes()).unwrap();
    child.kill().and_then(|()| child.wait()).unwrap();
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 0);
}
