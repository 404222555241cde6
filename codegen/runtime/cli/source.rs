//! A file that the user gives, or standard input, and its encoding.

use std::borrow::Cow;
use std::fmt;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use bytes::Bytes;
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use super::failure::{Failure, Outcome};

const MAX_MIB: u64 = 256;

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
        let is_stdin = path.as_os_str() == "-";
        let name = if is_stdin {
            "standard input".to_owned()
        } else {
            path.display().to_string()
        };
        let (limit, mut bytes) = (MAX_MIB << 20, Vec::new());
        let read = if is_stdin {
            io::stdin().take(limit + 1).read_to_end(&mut bytes)
        } else {
            File::open(path).and_then(|file| file.take(limit + 1).read_to_end(&mut bytes))
        };
        match read {
            Err(error) => Err(Failure::usage(format!(
                "{flag}: cannot read {name}: {error}"
            ))),
            Ok(length) if length as u64 > limit => Err(Failure::usage(format!(
                "{flag}: {name} is larger than the limit of {MAX_MIB} MiB"
            ))),
            Ok(_) => Ok(Self {
                name,
                bytes: bytes.into(),
                stated,
            }),
        }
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
        let zeros = |start| {
            self.bytes
                .iter()
                .take(2048)
                .skip(start)
                .step_by(2)
                .filter(|byte| **byte == 0)
                .count()
        };
        let guessed = match (zeros(0), zeros(1)) {
            (even, odd) if 32 * (even + odd) < self.bytes.len().min(2048) => UTF_8,
            (even, odd) if even > odd => UTF_16BE,
            (even, odd) if odd > even => UTF_16LE,
            _ => UTF_8,
        };
        (self.stated.unwrap_or(guessed), &self.bytes)
    }

    pub fn text(&self) -> Outcome<Cow<'_, str>> {
        let (encoding, bytes) = self.encoded();
        encoding.decode_without_bom_handling_and_without_replacement(bytes).ok_or_else(|| {
            let (lossy, _) = encoding.decode_without_bom_handling(bytes);
            let before = lossy.split('\u{fffd}').next().unwrap_or_default().replace("\r\n", "\n");
            Failure::usage(format!(
                "{}: line {} is not valid {}. Save the file as UTF-8, or name its encoding, as in --encoding windows-1252 (Western Europe) or --encoding windows-1251 (Cyrillic).",
                self.name,
                before.matches(['\n', '\r']).count() + 1,
                encoding.name(),
            ))
        })
    }

    pub fn is_markup(&self) -> bool {
        let (encoding, bytes) = self.encoded();
        let (start, _) = encoding.decode_without_bom_handling(&bytes[..bytes.len().min(4096)]);
        start.trim_start().starts_with('<')
    }

    /// The bytes for the XML reader, which follows a document's own declaration unless a mark overrides it.
    pub fn for_xml(&self) -> Outcome<Bytes> {
        match self.stated {
            Some(_) => Ok(format!("\u{feff}{}", self.text()?).into()),
            None => Ok(self.bytes.clone()),
        }
    }
}
