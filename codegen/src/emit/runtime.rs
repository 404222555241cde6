//! The runtime's source, which every generated crate gets a copy of.

/// Every file of `runtime/` with its text, as `build.rs` lists them.
const FILES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/runtime_files.rs"));

/// Each file's path below `src/runtime`, and its text without the unit tests that end it.
pub(super) fn files() -> impl Iterator<Item = (&'static str, String)> {
    FILES.iter().map(|(path, text)| {
        let text = text.replace("\r\n", "\n");
        (
            *path,
            text.split("\n#[cfg(test)]\nmod tests {")
                .next()
                .unwrap_or_default()
                .to_owned(),
        )
    })
}
