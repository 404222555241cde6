//! The runtime's source text.

use std::borrow::Cow;

/// Every file of `runtime/` with its text, as `build.rs` lists them.
const FILES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/runtime_files.rs"));

/// Each file's path below `runtime/`, and its text with `\n` for line ends.
pub(super) fn files() -> impl Iterator<Item = (&'static str, Cow<'static, str>)> {
    FILES.iter().map(|&(path, text)| match text.contains('\r') {
        true => (path, text.replace("\r\n", "\n").into()),
        false => (path, text.into()),
    })
}
