//! Dealing and recovering.

use crate::{call, refused, text};

/// The first version of the lines. These are the shares of `Hi`, with the slopes 0x80 and 1.
const STORED: &str = "1-c868\n2-536b\n3-d36a\n4-7e6d\n";

#[test]
fn stored_lines_are_read_however_they_are_saved() {
    assert_eq!(call("shares recover - --threshold 2", STORED), (0, "Hi".into(), String::new()));
    let typed = "\u{feff}party,share\r\n# Kept apart\r\n\"1\",\"C868\"\r\n\r\n 2 : 536b\r\n3 - d36a # safe\r\n4\t7e6d";
    assert_eq!(text("shares recover - --threshold 2", typed), "Hi");
    assert_eq!(text("shares recover - --threshold 2 --field 101", "1-49\n3-0x3f\n"), "42\n");
}

#[test]
fn false_and_unchecked_shares_are_reported() {
    let (status, secret, note) =
        call("shares recover - --threshold 2", STORED.replace("536b", "536c"));
    assert!((status, &*secret) == (0, "Hi") && note.contains("party 2 is false"), "{note}");
    assert!(call("shares recover - --threshold 2", &STORED[..14]).2.contains("unchecked"));
    refused(
        "shares recover - --threshold 2",
        STORED[..21].replace("536b", "536c"),
        3,
        "agree on no secret",
    );
}

#[test]
fn a_secret_comes_back_as_it_was() {
    let secret = "  two lines,\r\n# and their ends\n";
    let shares = text("shares deal - --threshold 3 --parties 255", secret);
    assert_eq!(
        (shares.lines().count(), text("shares recover - --threshold 3", shares)),
        (255, secret.into())
    );

    let shares = text("shares deal - --threshold 3 --parties 300 --field bn254", "0xff\n");
    assert_eq!(text("shares recover - --threshold 3 --field bn254", &shares), "255\n");
    refused("shares recover - --threshold 3", shares, 1, "--field");
}

#[test]
fn no_message_shows_a_value() {
    for (arguments, input, status, words) in [
        ("deal - --threshold 2 --parties 3 --field 101", "987654", 1, "too large"),
        ("deal - --threshold 2 --parties 3 --field bn254", "-987654", 1, "not a natural number"),
        ("deal - --threshold 2 --parties 3 --field bn254", "1\n987654", 1, "one number"),
        ("deal - --threshold 4 --parties 3", "987654", 2, "threshold"),
        ("deal - --threshold 2 --parties 256", "987654", 2, "at most 255"),
        ("deal - --threshold 2 --parties 3", "", 1, "empty"),
        ("deal - --threshold 2 --parties 3 --hex", "987654", 2, "do not apply"),
        ("recover - --threshold 1", "987654", 1, "line 1"),
        ("recover - --threshold 1", "987654-01", 1, "at most 255"),
        ("recover - --threshold 1", "1-987654z1", 1, "hexadecimal"),
        ("recover - --threshold 1 --field bn254", "1, -987654", 1, "line 1"),
        ("recover - --threshold 1", "0-987654", 1, "party 0"),
        ("recover - --threshold 1", "1-987654\n1-987654", 1, "two shares"),
        ("recover - --threshold 2", "1-987654\n2-98", 1, "length"),
        ("recover - --threshold 2", "1-987654", 1, "2 shares are needed"),
    ] {
        let (found, out, message) = call(&format!("shares {arguments}"), input);
        assert!(
            found == status && out.is_empty() && message.contains(words),
            "{arguments}: {message}"
        );
        assert!(!message.contains("987654"), "{message}");
    }
}

#[cfg(unix)]
#[test]
fn an_output_is_private_and_is_replaced_only_by_a_secret() {
    use std::os::unix::fs::PermissionsExt;

    let folder = tempfile::tempdir().unwrap();
    let (new, old) = (folder.path().join("new"), folder.path().join("old"));
    std::fs::write(&old, "kept").unwrap();
    refused(
        &format!("shares recover - --threshold 1 -o {}", old.display()),
        &STORED[..14],
        3,
        "agree",
    );
    assert_eq!(std::fs::read(&old).unwrap(), b"kept");

    for path in [new, old] {
        text(&format!("shares recover - --threshold 2 -o {}", path.display()), STORED);
        let mode = path.metadata().unwrap().permissions().mode() & 0o777;
        assert_eq!((std::fs::read(path).unwrap(), mode), (b"Hi".to_vec(), 0o600));
    }
}
