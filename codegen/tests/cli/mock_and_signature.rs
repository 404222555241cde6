//! The extensions `x-when` and `x-signature`. A wrong use of either is a note, and has no effect.

use crate::project::{HEAD, Project, titles};

fn document(when: &str, signature: &str) -> Project {
    Project::new(format!(
        "{HEAD}x-signature: {signature}
paths:
  /parcels/{{id}}:
    get:
      parameters:
        - {{name: id, in: path, required: true, schema: {{type: integer}}}}
        - {{name: unit, in: query, schema: {{type: string}}}}
      responses:
        '200':
          description: Its weight.
          content:
            text/plain:
              schema: {{type: string}}
              examples:
                light: {{value: 1 kg}}
                heavy: {{value: 90 lb, x-when: {when}}}
"
    ))
}

#[test]
fn a_right_use_reaches_the_crate() {
    let project = document(
        "{id: 7, unit: lb}",
        "{header: X-Seal, algorithm: hmac-sha256}",
    );
    assert_eq!(
        titles(&project.run(&["--strict"]).succeeded().stderr),
        [""; 0]
    );
    let files = project.files();
    assert!(files["src/mock.rs"].contains(r#".when(&[("id", "7"), ("unit", "lb")])"#));
    assert!(files["src/signature.rs"].contains(r#"HEADER: &str = "X-Seal""#));
    assert!(files["src/signature.rs"].contains("Algorithm::HmacSha256"));
    assert!(files["Cargo.toml"].contains("\nsignature = ["));
}

#[test]
fn a_wrong_use_is_a_note_and_changes_nothing() {
    for (when, signature, causes) in [
        (
            "always",
            "Jane Doe",
            ["it is not a mapping", "it needs the name of a header"],
        ),
        (
            "{id: 7, units: lb}",
            "{header: X-Seal, algorithm: md5}",
            [
                "there is no parameter `units`",
                "it needs a known `algorithm`",
            ],
        ),
        (
            "{id: [7]}",
            "{header: X-Seal, algorithm: hmac-sha256, prefix: v1}",
            [
                "`id` needs a single value",
                "it has the unknown key `prefix`",
            ],
        ),
    ] {
        let project = document(when, signature);
        let report = project.run(&["--strict"]).succeeded().stderr;
        for (name, cause) in ["x-when", "x-signature"].into_iter().zip(causes) {
            assert!(
                report.contains(&format!("note: `{name}` is ignored: {cause}")),
                "{report}"
            );
        }
        let files = project.files();
        assert!(!files["src/mock.rs"].contains(".when("));
        assert!(!files.keys().any(|path| path.contains("signature")));
        assert!(!files["Cargo.toml"].contains("sha2"));
    }
}
