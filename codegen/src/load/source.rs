//! Reads one file as text, however it was saved.

use std::cell::OnceCell;
use std::fs;
use std::io::Read;
use std::ops::Range;
use std::path::{Component, Path, PathBuf};

use percent_encoding::percent_decode_str;

use super::MAX_SIZE;
use crate::diagnostic::Position;

/// How many bytes apart characters are counted, since a minified file is one long line.
const BLOCK: usize = 4096;

pub(crate) struct SourceFile {
    /// The path as the user would write it.
    pub path: PathBuf,
    /// With `\n` for every line end.
    pub text: String,
    line_starts: Vec<usize>,
    /// How many characters come before each block. Only a diagnostic needs it.
    block_starts: OnceCell<Vec<usize>>,
}

/// Why a file or the target of a reference cannot be read, and what to do about it.
pub(super) struct Unreadable {
    pub message: String,
    pub help: String,
}

impl Unreadable {
    pub(super) fn new(message: impl Into<String>, help: impl Into<String>) -> Self {
        let (message, help) = (message.into(), help.into());
        Self { message, help }
    }
}

impl SourceFile {
    /// Reads the file, taking its size out of `budget`.
    pub(super) fn read(path: &Path, budget: &mut u64) -> Result<Self, Unreadable> {
        let fail = |cause: &dyn std::fmt::Display, help: &str| {
            Unreadable::new(format!("cannot read {}: {cause}", path.display()), help)
        };
        let io = |error: std::io::Error| {
            let help = "check the path; one in a document is relative to the file that holds it";
            match error.kind() {
                std::io::ErrorKind::NotFound => fail(&"there is no such file", help),
                _ => fail(&error, help),
            }
        };
        let too_large = || {
            let cause = format!(
                "the document is larger than the limit of {} MiB",
                MAX_SIZE >> 20
            );
            fail(&cause, "split the API into several documents")
        };
        // A device or a pipe might never end.
        let metadata = fs::metadata(path).map_err(io)?;
        if !metadata.is_file() {
            return Err(fail(
                &"it is not a regular file",
                "name a YAML or JSON file",
            ));
        }
        if metadata.len() > *budget {
            return Err(too_large());
        }
        let mut bytes = Vec::new();
        fs::File::open(path)
            .and_then(|file| file.take(*budget + 1).read_to_end(&mut bytes))
            .map_err(io)?;
        *budget = budget
            .checked_sub(bytes.len() as u64)
            .ok_or_else(too_large)?;

        let text = decode(bytes).map_err(|cause| fail(&cause, "save the file as UTF-8"))?;
        Ok(Self::new(path, text))
    }

    pub(crate) fn new(path: &Path, mut text: String) -> Self {
        if text.contains('\r') {
            text = text.replace("\r\n", "\n").replace('\r', "\n");
        }
        let later_starts = text.match_indices('\n').map(|(at, _)| at + 1);
        Self {
            path: path.to_owned(),
            line_starts: [0].into_iter().chain(later_starts).collect(),
            text,
            block_starts: OnceCell::new(),
        }
    }

    fn characters_before(&self, at: usize) -> usize {
        let bytes = self.text.as_bytes();
        let count = |bytes: &[u8]| bytes.iter().filter(|&&byte| byte & 0xC0 != 0x80).count();
        let blocks = self.block_starts.get_or_init(|| {
            let sums = bytes.chunks(BLOCK).scan(0, |sum, block| {
                *sum += count(block);
                Some(*sum)
            });
            [0].into_iter().chain(sums).collect()
        });
        blocks[at / BLOCK] + count(&bytes[at - at % BLOCK..at])
    }

    pub(crate) fn position(&self, span: Range<usize>) -> Position {
        // An error at the very end belongs to the last line that has text.
        let start = span.start.min(self.text.trim_end().len());
        let index = self.line_starts.partition_point(|&line| line <= start) - 1;
        let line_start = self.line_starts[index];
        let line_end = self
            .line_starts
            .get(index + 1)
            .map_or(self.text.len(), |next| next - 1);
        let span = start - line_start..span.end.saturating_sub(line_start);
        Position::new(
            &self.path.to_string_lossy(),
            index + 1,
            self.characters_before(start) - self.characters_before(line_start) + 1,
            &self.text[line_start..line_end],
            span,
        )
    }
}

/// The path that the URL `relative` stands for in the file `holder`, or `None` if it is not local.
pub(super) fn local_path(holder: &Path, relative: &str) -> Option<PathBuf> {
    let has_scheme = relative
        .split_once(':')
        .is_some_and(|(scheme, _)| scheme.len() > 1 && !scheme.contains('/'));
    if has_scheme || relative.starts_with("//") || relative.starts_with("\\\\") {
        return None;
    }
    if relative.is_empty() {
        return Some(holder.to_owned());
    }
    let joined = holder
        .with_file_name("")
        .join(&*percent_decode_str(relative).decode_utf8_lossy());
    let mut path = PathBuf::new();
    for component in joined.components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir if path.file_name().is_some() && !path.is_symlink() => {
                _ = path.pop()
            }
            component => path.push(component),
        }
    }
    Some(path)
}

/// The canonical path, so that a file which is reached by several paths is read once.
pub(super) fn real_path(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.to_owned())
}

fn decode(bytes: Vec<u8>) -> Result<String, String> {
    let utf16 = |unit: fn([u8; 2]) -> u16| match bytes.as_chunks() {
        (pairs, []) => {
            String::from_utf16(&pairs.iter().copied().map(unit).collect::<Vec<_>>()).ok()
        }
        _ => None,
    };
    let text = match bytes[..] {
        [0xFF, 0xFE, ..] | [1..=0x7F, 0, ..] => {
            utf16(u16::from_le_bytes).ok_or("it is not valid UTF-16")?
        }
        [0xFE, 0xFF, ..] | [0, 1..=0x7F, ..] => {
            utf16(u16::from_be_bytes).ok_or("it is not valid UTF-16")?
        }
        _ => String::from_utf8(bytes).map_err(|error| {
            let good = &error.as_bytes()[..error.utf8_error().valid_up_to()];
            format!(
                "line {} is not valid UTF-8",
                1 + good.iter().filter(|&&byte| byte == b'\n').count()
            )
        })?,
    };
    Ok(text
        .strip_prefix('\u{FEFF}')
        .map(str::to_owned)
        .unwrap_or(text))
}
