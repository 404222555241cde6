//! Any bytes give a crate or a diagnostic that can be shown, and never a panic.
//!
//! The input is a document, and after each line `%%%` an overlay of it.

#![no_main]

use std::fs;

use openapi_xml_codegen::{Diagnostic, Generator};

const SEPARATOR: &[u8] = b"\n%%%\n";

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if may_leave_folder(bytes) {
        return;
    }
    let folder = std::env::temp_dir().join(format!("schema-fuzz-{}", std::process::id()));
    fs::create_dir_all(&folder).unwrap();
    let saved = |name: &str, content: &[u8]| {
        fs::write(folder.join(name), content).unwrap();
        folder.join(name)
    };
    let files = split(bytes);
    let mut generator = Generator::new(saved("openapi.yaml", files[0]), "fuzzed");
    for (at, overlay) in files[1..].iter().enumerate() {
        generator = generator.overlay(saved(&format!("overlay-{at}.yaml"), overlay));
    }
    match generator.plan(folder.join("out")) {
        Ok(plan) => [plan.warnings(), plan.notes()].into_iter().for_each(show),
        Err(error) => {
            assert!(!error.diagnostics().is_empty());
            show(error.diagnostics());
        }
    }
    // What `bundle` prints is read back as the same document.
    if let Ok(bundle) = generator.bundle() {
        let again = Generator::new(saved("bundle.json", bundle.json().as_bytes()), "fuzzed");
        assert_eq!(again.bundle().unwrap().json(), bundle.json());
    }
});

fn show(diagnostics: &[Diagnostic]) {
    for diagnostic in diagnostics {
        assert!(!diagnostic.to_string().is_empty());
    }
}

fn split(mut bytes: &[u8]) -> Vec<&[u8]> {
    let mut files = Vec::new();
    while let Some(at) = bytes
        .windows(SEPARATOR.len())
        .position(|it| it == SEPARATOR)
    {
        files.push(&bytes[..=at]);
        bytes = &bytes[at + SEPARATOR.len()..];
    }
    files.push(bytes);
    files
}

/// Whether a `$ref` could name a file outside the scratch folder. Paths in seeds begin `/thing`.
fn may_leave_folder(bytes: &[u8]) -> bool {
    let text = String::from_utf8_lossy(bytes).replace('\0', "");
    let is_absolute = |(at, _): (usize, &str)| {
        let continues =
            text[..at].ends_with(|c: char| c.is_ascii_alphanumeric() || "#}".contains(c));
        !continues && !text[at..].starts_with("/thing")
    };
    ["../", "%2", "\\"]
        .iter()
        .any(|escape| text.contains(escape))
        || text.match_indices('/').any(is_absolute)
}
