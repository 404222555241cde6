//! Any bytes give a crate or a diagnostic that can be shown, and never a panic.

#![no_main]

use std::fs;

use openapi_xml_codegen::Generator;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if may_leave_folder(bytes) {
        return;
    }
    let folder = std::env::temp_dir().join(format!("schema-fuzz-{}", std::process::id()));
    fs::create_dir_all(&folder).unwrap();
    let spec = folder.join("openapi.yaml");
    fs::write(&spec, bytes).unwrap();
    match Generator::new(spec, "fuzzed").plan(folder.join("out")) {
        Ok(plan) => plan
            .warnings()
            .iter()
            .for_each(|warning| assert!(!warning.to_string().is_empty())),
        Err(error) => assert!(!error.to_string().is_empty()),
    }
});

/// Whether a `$ref` could name a file outside the scratch folder. Paths in seeds begin `/thing`.
fn may_leave_folder(bytes: &[u8]) -> bool {
    let text = String::from_utf8_lossy(bytes).replace('\0', "");
    let is_absolute = |(at, _): (usize, &str)| {
        let continues =
            text[..at].ends_with(|c: char| c.is_ascii_alphanumeric() || "#}".contains(c));
        !continues && !text[at..].starts_with("/thing")
    };
    ["..", "%2", "\\"]
        .iter()
        .any(|escape| text.contains(escape))
        || text.match_indices('/').any(is_absolute)
}
