//! The checksum in a generated file's first line, which tells an edit by hand from an old file.

use super::is_generated;

const LABEL: &str = " Checksum ";

/// FNV-1a, without white space, since editors and formatters change that unasked.
pub(super) fn of(text: &str) -> String {
    let (mut hash, mut rest) = (0x811C_9DC5_u32, text.as_bytes());
    // A build script runs this unoptimised, where patterns are much quicker than calls.
    while let [byte, after @ ..] = rest {
        if !matches!(*byte, b' ' | b'\t' | b'\n' | b'\x0C' | b'\r') {
            hash = (hash ^ *byte as u32).wrapping_mul(0x0100_0193);
        }
        rest = after;
    }
    format!("{hash:08x}")
}

/// A file's first line, and the rest.
pub(super) fn split(text: &str) -> (&str, &str) {
    text.split_once('\n').unwrap_or((text, ""))
}

/// The file with the checksum of its other lines in its first.
pub(super) fn stamped(text: &str) -> String {
    let (header, body) = split(text);
    let notice = header.trim_end_matches(" -->");
    let end = &header[notice.len()..];
    format!("{notice}{LABEL}{}.{end}\n{body}", of(body))
}

/// Whether the file is known to be as it was generated.
pub(super) fn is_intact(text: &str) -> bool {
    let (header, body) = split(text);
    let stated = header.rsplit_once(LABEL);
    stated.is_some_and(|(_, stated)| stated.starts_with(&of(body)))
}

/// Whether the file is known to have been changed. A file without a checksum counts as unchanged.
pub(super) fn is_edited(text: &str) -> bool {
    !is_generated(text) || (split(text).0.contains(LABEL) && !is_intact(text))
}
