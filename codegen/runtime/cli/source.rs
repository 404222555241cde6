//! A file that the user gives, or standard input, and its encoding.

use std::borrow::Cow;
use std::fmt;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use bytes::Bytes;
use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE};

use super::failure::{Failure, Outcome};

/// The limit on a file, packed or unpacked.
pub const MAX_MIB: u64 = 256;

pub const IN_USE: &str =
    "another program, such as Excel, has the file open; close it there and try again";

/// Why a file cannot be read or written, with advice where the system's words give none.
pub fn explained(error: &io::Error) -> String {
    const SHARING_VIOLATION: i32 = 32;
    const LOCK_VIOLATION: i32 = 33;
    match error.raw_os_error() {
        Some(SHARING_VIOLATION | LOCK_VIOLATION) if cfg!(windows) => IN_USE.to_owned(),
        _ => error.to_string(),
    }
}

/// All the bytes, or `None` if they are over the limit. `expected` is their number, if that is known.
fn within_limit(stream: impl Read, expected: u64) -> io::Result<Option<Vec<u8>>> {
    const LIMIT: u64 = MAX_MIB << 20;
    if expected > LIMIT {
        return Ok(None);
    }
    let (mut stream, mut bytes) = (stream.take(LIMIT + 1), Vec::new());
    // In steps, since a vector that grew by itself would double in size just past the limit.
    let mut step = expected + 4096;
    loop {
        bytes.try_reserve_exact(step as usize + 1)?;
        if (stream.by_ref().take(step).read_to_end(&mut bytes)? as u64) < step {
            return Ok((stream.limit() > 0).then_some(bytes));
        }
        step = 8 << 20;
    }
}

pub struct Source {
    /// What messages call it.
    pub name: String,
    pub bytes: Bytes,
    /// The encoding that `--encoding` names.
    stated: Option<&'static Encoding>,
}

impl Source {
    /// Reads the file that `flag` names. `-` is standard input.
    pub fn read(flag: &str, path: &Path, stated: Option<&'static Encoding>) -> Outcome<Self> {
        let (name, read) = if path.as_os_str() == "-" {
            ("standard input".to_owned(), within_limit(io::stdin(), 0))
        } else {
            let read =
                File::open(path).and_then(|file| within_limit(&file, file.metadata()?.len()));
            (path.display().to_string(), read)
        };
        let refuse = |cause| Failure::usage(format!("{flag}: {cause}"));
        let bytes = read
            .map_err(|error| refuse(format!("cannot read {name}: {}", explained(&error))))?
            .ok_or_else(|| refuse(format!("{name} is larger than the limit of {MAX_MIB} MiB")))?;
        Ok(Self {
            name,
            bytes: bytes.into(),
            stated,
        })
    }

    /// The failure for something that is wrong with the file.
    pub fn fault(&self, cause: impl fmt::Display) -> Failure {
        Failure::usage(format!("{}: {cause}", self.name))
    }

    /// The encoding and the bytes that it applies to. A byte-order mark wins over `--encoding`.
    fn encoded(&self) -> (&'static Encoding, &[u8]) {
        if let Some((encoding, mark)) = Encoding::for_bom(&self.bytes) {
            return (encoding, &self.bytes[mark..]);
        }
        // In UTF-16, every separator and line end has a zero byte, which other text has only by accident.
        let sample = &self.bytes[..self.bytes.len().min(2048)];
        let zeros = || memchr::memchr_iter(0, sample);
        let odd = zeros().filter(|at| at % 2 == 1).count();
        let guessed = match (zeros().count() - odd, odd) {
            (even, odd) if 32 * (even + odd) < sample.len() => UTF_8,
            (even, odd) if even > odd => UTF_16BE,
            (even, odd) if odd > even => UTF_16LE,
            _ => UTF_8,
        };
        (self.stated.unwrap_or(guessed), &self.bytes)
    }

    pub fn text(&self) -> Outcome<Cow<'_, str>> {
        let (encoding, bytes) = self.encoded();
        encoding.decode_without_bom_handling_and_without_replacement(bytes).ok_or_else(|| {
            self.fault(format!(
                "line {} is not valid {}. Save the file as UTF-8, or name its encoding, as in --encoding windows-1252 (Western Europe) or --encoding windows-1251 (Cyrillic).",
                first_invalid_line(encoding, bytes),
                encoding.name(),
            ))
        })
    }

    /// The first lines, by which the kind of file is told.
    pub fn beginning(&self) -> Cow<'_, str> {
        let (encoding, bytes) = self.encoded();
        encoding
            .decode_without_bom_handling(&bytes[..bytes.len().min(4096)])
            .0
    }

    pub fn is_markup(&self) -> bool {
        self.beginning().trim_start().starts_with('<')
    }

    /// The bytes for the XML reader, which follows a document's own declaration unless a mark overrides it.
    pub fn for_xml(&self) -> Outcome<Bytes> {
        match self.stated {
            Some(_) => Ok(format!("\u{feff}{}", self.text()?).into()),
            None => Ok(self.bytes.clone()),
        }
    }
}

fn first_invalid_line(encoding: &'static Encoding, mut bytes: &[u8]) -> usize {
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let (mut piece, mut feeds, mut returns) = ([0; 4096], 0, 0);
    loop {
        let (result, read, written) =
            decoder.decode_to_utf8_without_replacement(bytes, &mut piece, true);
        feeds += memchr::memchr_iter(b'\n', &piece[..written]).count();
        returns += memchr::memchr_iter(b'\r', &piece[..written]).count();
        bytes = &bytes[read..];
        if result != DecoderResult::OutputFull {
            return feeds.max(returns) + 1;
        }
    }
}
