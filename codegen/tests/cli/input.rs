//! However a document is saved or split, it gives the same crate.

use std::sync::LazyLock;

use crate::project::{
    Files, PARCELS, Project, assert_same, parcels_with, refusal, titles, with_schemas,
};

const JSON: &str = r##"{"openapi":"3.1.0","info":{"title":"Parcels","version":"1"},"paths":{"/parcels/{id}":{"get":{"operationId":"getParcel","parameters":[{"name":"id","in":"path","required":true,"schema":{"type":"string"}}],"responses":{"200":{"description":"The parcel.","content":{"application/xml":{"schema":{"$ref":"#/components/schemas/Parcel"}}}}}}}},"components":{"schemas":{"Parcel":{"description":"Colis à livrer 📦","type":"object","required":["id"],"properties":{"id":{"type":"string"},"weight":{"type":"integer"}}}}}}"##;

static PLAIN: LazyLock<Files> = LazyLock::new(|| Project::new(PARCELS).generate());

#[track_caller]
fn assert_plain(document: impl AsRef<[u8]>) {
    assert_same(&Project::new(document).generate(), &PLAIN);
}

/// The same for a document with an extension that only holds what the test is about.
#[track_caller]
fn assert_plain_beside(extension: &str, document: String) {
    assert_same(
        &Project::new(document).generate_ignoring(&[extension]),
        &PLAIN,
    );
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

fn json_with(entry: &str) -> String {
    JSON.replacen('{', &format!("{{{entry},"), 1)
}

#[test]
fn the_plain_form_has_the_documents_names_and_text() {
    let all: String = PLAIN.values().map(String::as_str).collect();
    for text in [
        "/// Colis à livrer 📦",
        "pub struct Parcel {",
        "pub weight: Option<i64>",
        "pub fn get_parcel(",
    ] {
        assert!(all.contains(text), "{text}");
    }
}

#[test]
fn minified_json() {
    assert_plain(JSON);
}

#[test]
fn json_with_tabs_and_line_ends_between_any_tokens() {
    assert_plain(
        JSON.replace("{\"", "{\n\t\"")
            .replace(",\"", ",\n\t\t\"")
            .replace("\":", "\":\t"),
    );
    assert_plain(format!("\n\t {}\t\n", JSON.replace("\":", "\"\n:\n")));
}

#[test]
fn json_escapes_and_surrogate_pairs() {
    assert_plain(
        JSON.replace('📦', r"\ud83d\uDCE6")
            .replace('à', r"\u00e0")
            .replace('/', r"\/"),
    );
}

#[test]
fn json_with_very_long_keys_and_lines() {
    let (key, text) = ("k".repeat(5_000), "word ".repeat(100_000));
    let entry = format!(r#""x-long":{{"{key}":"{text}"}}"#);
    assert_plain_beside("x-long", json_with(&entry));
}

#[test]
fn json_with_characters_that_yaml_treats_apart() {
    assert_plain_beside(
        "x-odd",
        json_with("\"x-odd\":\"\u{7F}\u{85}\u{9F}\u{2028}\u{FEFF}\u{FFFF} \\u0000\""),
    );
    let files = Project::new(JSON.replace("weight", "a\u{7F}b\u{92}c")).generate();
    assert!(files["api.txt"].contains("| Parcel.a%7Fb%C2%92c\n"));
}

#[test]
fn a_quoted_merge_key_is_a_name() {
    let files = Project::new(JSON.replace("\"weight\"", "\"<<\"")).generate();
    assert!(
        files["api.txt"].contains("| Parcel.<<\n"),
        "{}",
        files["api.txt"]
    );
}

#[test]
fn byte_order_mark() {
    assert_plain(format!("\u{FEFF}{PARCELS}"));
    assert_plain(format!("\u{FEFF}{JSON}"));
}

#[test]
fn utf_16_in_either_order_with_or_without_a_mark() {
    for order in [u16::to_le_bytes, u16::to_be_bytes] {
        assert_plain(utf16(&format!("\u{FEFF}{PARCELS}"), order));
        assert_plain(utf16(JSON, order));
    }
}

#[test]
fn any_line_ends_give_the_same_text_and_line_numbers() {
    let folded = parcels_with("Colis à livrer", ">-\n        Colis à\n        livrer");
    for end in ["\r\n", "\r"] {
        assert_plain(folded.replace('\n', end));
        let report = refusal(parcels_with("weight:", "id:").replace('\n', end));
        assert!(report.contains("--> api.yaml:23:9\n"), "{report}");
    }
}

#[test]
fn bytes_that_are_no_text_are_refused_by_name() {
    let cut = utf16(PARCELS, u16::to_le_bytes)[..21].to_vec();
    for (bytes, cause) in [
        (
            b"openapi: 3.1.0\ninfo: {title: Caf\xE9}\n".to_vec(),
            "line 2 is not valid UTF-8",
        ),
        (cut, "it is not valid UTF-16"),
    ] {
        assert_eq!(
            titles(&refusal(bytes)),
            [format!("error: cannot read api.yaml: {cause}")]
        );
    }
}

#[test]
fn a_control_character_does_not_end_or_change_yaml() {
    for control in ["\0", "\u{1A}", "\u{92}"] {
        let report = refusal(parcels_with("weight", &format!("{control}weight")));
        assert!(report.contains("--> api.yaml:23:9\n"), "{report}");
    }
}

#[test]
fn what_pasting_leaves_behind_is_named() {
    for (document, cause) in [
        (format!("```yaml\n{PARCELS}```\n"), "Markdown fence"),
        (
            format!(
                "// Saved on Monday\n{}",
                JSON.replace("{\"", "{\n  \"").replace("\":", "\": ")
            ),
            "remove the comment",
        ),
        (
            parcels_with("openapi: ", "openapi:\u{A0}"),
            "no-break space",
        ),
        (PARCELS.replace("  ", "\t"), "spaces, not tabs"),
    ] {
        let report = refusal(document);
        assert!(report.contains(cause), "{report}");
    }
}

#[test]
fn anchors_and_merge_keys() {
    let shared = "x-shared:
  text: &text {type: string}
  first: &first {type: object, description: Overridden.}
  second: &second {type: array, required: [id]}
paths:";
    let document = PARCELS
        .replace("{type: string}", "*text")
        .replace("paths:", shared)
        .replace(
            "      type: object\n      required: [id]\n",
            "      <<: [*first, *second]\n",
        );
    assert_plain_beside("x-shared", document);
}

#[test]
fn many_files_each_relative_to_the_one_that_names_it() {
    let (head, rest) = PARCELS.split_once("  /parcels/{id}:\n").unwrap();
    let (item, parcel) = rest.split_once("components:\n").unwrap();
    let item = item.replace("#/components", "../my%20models.json#/components");
    let models = format!("\u{FEFF}components:\n{parcel}").replace('\n', "\r\n");
    let project = Project::new(format!(
        "{head}  /parcels/{{id}}: {{$ref: ./paths/parcel.yaml}}\n"
    ))
    .with("paths/parcel.yaml", item)
    .with("my models.json", utf16(&models, u16::to_le_bytes));
    assert_same(&project.generate(), &PLAIN);
}

#[test]
fn files_may_refer_to_each_other_under_several_names() {
    let project = Project::new(with_schemas(
        "
    Parcel:
      properties:
        from: {$ref: 'parts/depot.yaml'}
        to: {$ref: './parts/../parts/depot.yaml#'}
",
    ))
    .with(
        "parts/depot.yaml",
        "properties:\n  held: {$ref: '../api.yaml#/components/schemas/Parcel'}\n",
    );
    let files = project.generate();
    let models = files["api.txt"]
        .lines()
        .filter(|line| line.contains("| model |"));
    let names: Vec<_> = models.filter_map(|line| line.split(' ').next()).collect();
    assert_eq!(names, ["models::Depot", "models::Parcel"]);
}
