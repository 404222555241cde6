//! Turns a sample's file into text, however it was saved.

use std::fs::File;
use std::io::{ErrorKind, Read};
use std::path::Path;

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE};

use crate::diagnostic::{Error, Position};
use crate::load::SourceFile;

const MAX_SIZE: u64 = 64 << 20;

pub(super) struct Text {
    pub file: SourceFile,
    /// Where the body begins, after any head of HTTP and any white space.
    start: usize,
    pub status: Option<u16>,
}

impl Text {
    pub(super) fn body(&self) -> &str {
        &self.file.text[self.start..]
    }

    /// The place in the file of the character at this offset of the body.
    pub(super) fn position(&self, offset: usize) -> Position {
        let is_character = |&at: &usize| self.body().is_char_boundary(at);
        let at = self.start + (0..=offset).rfind(is_character).unwrap_or_default();
        self.file.position(at..at)
    }
}

pub(super) fn read(path: &Path) -> Result<Text, Error> {
    let fail = |cause: String, help| {
        Error::plain(format!("cannot read {}: {cause}", path.display()), help)
    };
    let mut bytes = Vec::new();
    File::open(path)
        .and_then(|file| file.take(MAX_SIZE + 1).read_to_end(&mut bytes))
        .map_err(|error| match error.kind() {
            ErrorKind::NotFound => fail(
                "there is no such file".to_owned(),
                "check the path; an operation begins with its method, as in 'GET /users'",
            ),
            _ => fail(error.to_string(), "name a file of XML or JSON"),
        })?;
    if bytes.len() as u64 > MAX_SIZE {
        let cause = format!("it is larger than the limit of {} MiB", MAX_SIZE >> 20);
        return Err(fail(cause, "a few records of each kind are enough"));
    }
    let text = decode(&bytes).map_err(|cause| fail(cause, "save the file as UTF-8"))?;
    let file = SourceFile::new(path, text);
    let (body, status) = after_heads(&file.text);
    Ok(Text {
        start: file.text.len() - body.len(),
        status,
        file,
    })
}

/// Skips what `curl --include` puts before a body, and gives the last status there.
fn after_heads(text: &str) -> (&str, Option<u16>) {
    let (mut rest, mut status) = (text.trim_ascii_start(), None);
    while let Some(code) = status_of(rest) {
        status = Some(code);
        let is_header = |line: &&str| !line.trim().is_empty() && !line.starts_with(['<', '{', '[']);
        let head = rest.split_inclusive('\n').take_while(is_header);
        rest = rest[head.map(str::len).sum()..].trim_ascii_start();
    }
    (rest, status)
}

fn status_of(text: &str) -> Option<u16> {
    text.get(..4).filter(|it| it.eq_ignore_ascii_case("http"))?;
    text.lines().next()?.split(' ').nth(1)?.parse().ok()
}

fn decode(bytes: &[u8]) -> Result<String, String> {
    let encoding = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] | [_, 0, 0, 0, ..] => {
            return Err("it is in UTF-32, which is not supported".to_owned());
        }
        [0xEF, 0xBB, 0xBF, ..] => UTF_8,
        [0xFF, 0xFE, ..] | [1..=0x7F, 0, ..] => UTF_16LE,
        [0xFE, 0xFF, ..] | [0, 1..=0x7F, ..] => UTF_16BE,
        // An editor that saves as UTF-8 leaves the declaration as it was.
        _ if str::from_utf8(bytes).is_ok() && bytes.iter().all(|&byte| byte != 0x1B) => UTF_8,
        _ => labelled(bytes).unwrap_or(UTF_8),
    };
    let mut decoder = encoding.new_decoder_with_bom_removal();
    let room = decoder.max_utf8_buffer_length_without_replacement(bytes.len());
    let mut text = String::with_capacity(room.unwrap_or_default());
    match decoder.decode_to_string_without_replacement(bytes, &mut text, true) {
        (DecoderResult::InputEmpty, _) => Ok(text),
        _ => {
            let line = text.matches('\n').count() + 1;
            Err(format!("line {line} is not valid {}", encoding.name()))
        }
    }
}

/// The encoding that the XML declaration or a `Content-Type` names.
fn labelled(bytes: &[u8]) -> Option<&'static Encoding> {
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(4096)]);
    let prolog = start.split('>').next()?;
    let (_, rest) = (prolog.split_once("encoding=")).or_else(|| prolog.split_once("charset="))?;
    let mut words = rest.split(['"', '\'', ';', ' ', '\r', '\n']);
    let label = words.find(|word| !word.is_empty())?;
    Encoding::for_label_no_replacement(label.as_bytes()).map(Encoding::output_encoding)
}
