//! `samples`, with scripts in the place of Cargo and of a decoder that has faults.
#![cfg(unix)]

use std::fs;
use std::os::unix::fs::symlink;

use serde_json::{Value, json};

use crate::{Run, xtask};

/// Runs on samples that all hold `<r><a>1</a></r>`, and whose path says what the decoder does.
fn samples(index: &Value) -> Run {
    let folder = tempfile::tempdir().unwrap();
    let root = folder.path();
    // Both programs are `sh`, which takes its first operand for a script: `build`, and `decode`.
    let decoder = r#"case $3 in
        /sound) echo '{"a": 1}' ;;
        /loses) echo '{}' ;;
        /warns) echo '{"a": 1}'; echo 'warning: unknown element' >&2 ;;
        /fails) echo 'error: cut short' >&2; exit 1 ;;
        /dies) exit 3 ;;
    esac"#;
    symlink("/bin/sh", root.join("cargo")).unwrap();
    for (name, text) in [
        (
            "build",
            r#"echo '{"executable": null}' '{"executable": "/bin/sh"}'"#,
        ),
        ("decode", decoder),
        ("body.xml", "<r><a>1</a></r>"),
        ("index.json", &index.to_string()),
    ] {
        fs::write(root.join(name), text).unwrap();
    }
    xtask(root, &["samples", "."], &[("CARGO", &root.join("cargo"))])
}

fn entry(path: &str) -> Value {
    json!({"file": "body.xml", "method": "GET", "path": path, "kind": "response", "must_decode": true})
}

#[test]
fn only_samples_that_must_decode_are_counted() {
    let run = samples(&json!([entry("/sound"), {"path": null, "must_decode": false}]));
    assert_eq!((run.code, &*run.stdout), (Some(0), "1 passed, 0 failed\n"));
}

#[test]
fn an_error_a_warning_and_a_lost_value_each_fail() {
    let run = samples(
        &["/loses", "/warns", "/sound", "/fails", "/dies"]
            .map(entry)
            .into_iter()
            .collect(),
    );
    assert_eq!(run.code, Some(1));
    assert_eq!(
        Vec::from_iter(run.stdout.lines()),
        [
            r#"FAILED body.xml: r/a: "1" is missing"#,
            "FAILED body.xml: warning: unknown element",
            "FAILED body.xml: error: cut short",
            "FAILED body.xml: the decoder ended with exit status: 3",
            "1 passed, 4 failed",
        ]
    );
}

#[test]
fn an_index_with_nothing_to_check_does_not_pass() {
    for (index, cause) in [
        (json!([]), "no entry has `must_decode: true`"),
        (
            json!([entry("/sound"), {"mustDecode": true}]),
            "entry 2 needs `must_decode`",
        ),
    ] {
        let run = samples(&index);
        assert_eq!(run.code, Some(1));
        assert!(run.stderr.contains(cause), "{}", run.stderr);
    }
}
