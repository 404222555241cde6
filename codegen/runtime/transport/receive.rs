//! Reads the body of a response, and undoes its compression.

use bytes::Bytes;
use http::header::{CONTENT_ENCODING, CONTENT_LENGTH, TRANSFER_ENCODING};
use http::{HeaderMap, HeaderName};

use super::connector::broken;
use super::gunzip::{Gunzip, Output};
use super::retry::{FailedAttempt, Failure};
use crate::runtime::error::{Error, ErrorKind};
use crate::runtime::location::excerpt;
use crate::runtime::wire::document::Limits;

/// Two layers come from a server and a proxy that both compress. Many more are deliberate.
const MOST_LAYERS: usize = 4;

const OTHER_COMPRESSIONS: [&str; 5] = ["br", "compress", "deflate", "x-compress", "zstd"];

/// What servers put in `Content-Encoding`, besides charsets, when they mean no compression.
const NO_COMPRESSION: [&str; 9] = [
    "",
    "7bit",
    "8bit",
    "aws-chunked",
    "binary",
    "chunked",
    "identity",
    "none",
    "text",
];

fn codings(headers: &HeaderMap, name: HeaderName) -> Vec<String> {
    let mut codings = Vec::new();
    for line in headers.get_all(name) {
        for item in String::from_utf8_lossy(line.as_bytes()).split(',') {
            let coding = item.trim_ascii().to_ascii_lowercase();
            if !NO_COMPRESSION.contains(&coding.as_str())
                && encoding_rs::Encoding::for_label(coding.as_bytes()).is_none()
            {
                codings.push(coding);
            }
        }
    }
    codings
}

fn unsupported(coding: &str) -> Error {
    let name = excerpt(coding);
    let cause = format!("the body is compressed with `{name}`, which was not asked for");
    Error::new(ErrorKind::Decode, cause)
}

/// Refuses a body whose `Content-Encoding` is unknown. It is needed only where no parser would
/// notice that the bytes are still encoded.
pub(crate) fn check_decoded(headers: &HeaderMap) -> Result<(), Error> {
    let left = codings(headers, CONTENT_ENCODING);
    left.first()
        .map_or(Ok(()), |coding| Err(unsupported(coding)))
}

/// The body of a response that has not been read to its end.
pub(crate) struct BodyReader {
    response: reqwest::Response,
    /// The layers of gzip, from the outermost.
    layers: Vec<Gunzip>,
    /// Why the body cannot be read, should there be one.
    obstacle: Option<Error>,
}

impl BodyReader {
    /// Takes out of `headers` those that will no longer describe the body.
    pub(super) fn new(response: reqwest::Response, headers: &mut HeaderMap) -> Self {
        let (mut gzips, mut others) = (0, Vec::new());
        for name in [CONTENT_ENCODING, TRANSFER_ENCODING] {
            for coding in codings(headers, name) {
                match coding.as_str() {
                    "gzip" | "x-gzip" => gzips += 1,
                    _ => others.push(coding),
                }
            }
        }
        let is_obstacle =
            |coding: &&String| gzips > 0 || OTHER_COMPRESSIONS.contains(&coding.as_str());
        let obstacle = match others.iter().find(is_obstacle) {
            Some(coding) => Some(unsupported(coding)),
            None => (gzips > MOST_LAYERS).then(|| {
                let cause = format!("the body is compressed more than {MOST_LAYERS} times");
                Error::new(ErrorKind::Decode, cause)
            }),
        };
        let mut layers = Vec::new();
        if gzips > 0 && obstacle.is_none() && response.content_length() != Some(0) {
            for _ in 0..gzips {
                layers.push(Gunzip::default());
            }
            headers.remove(CONTENT_ENCODING);
            headers.remove(CONTENT_LENGTH);
        }
        Self {
            response,
            layers,
            obstacle,
        }
    }

    /// The next piece, or `None` at the end. Dropping this future loses nothing.
    pub(crate) async fn next(&mut self) -> Result<Option<Bytes>, FailedAttempt> {
        // Level 0 is the connection, and each higher level is a layer that reads the one below.
        let mut level = self.layers.len();
        loop {
            let piece = match level.checked_sub(1) {
                None => self.next_on_the_wire().await?,
                Some(index) => match self.layers[index].next().map_err(damaged)? {
                    Output::Data(bytes) => Some(bytes),
                    Output::End => None,
                    Output::NeedsInput => {
                        level = index;
                        continue;
                    }
                },
            };
            match self.layers.get_mut(level) {
                Some(above) => above.feed(piece),
                None => return Ok(piece),
            }
            level += 1;
            // A small input can expand for a long time, during which time limits must still work.
            tokio::task::coop::consume_budget().await;
        }
    }

    async fn next_on_the_wire(&mut self) -> Result<Option<Bytes>, FailedAttempt> {
        let piece = self.response.chunk().await.map_err(broken)?;
        match (&piece, &self.obstacle) {
            (Some(_), Some(obstacle)) => Err(Failure::Permanent.with(obstacle.clone())),
            _ => Ok(piece),
        }
    }

    /// The length that the server announced, before any compression is undone.
    pub(super) fn announced(&self) -> usize {
        usize::try_from(self.response.content_length().unwrap_or(0)).unwrap_or(usize::MAX)
    }

    /// Reads the whole body. After a failure, `so_far` holds what came before it.
    pub(super) async fn read_all(
        mut self,
        limits: Limits,
        so_far: &mut Vec<u8>,
    ) -> Result<Bytes, FailedAttempt> {
        let announced = self.announced();
        while let Some(piece) = self.next().await? {
            let room = limits.size - so_far.len();
            if piece.len() > room {
                so_far.extend_from_slice(&piece[..room]);
                return Err(Failure::Permanent.with(limits.too_large()));
            }
            if so_far.is_empty() {
                // A body that came in one piece need not be copied.
                if self.layers.is_empty() && piece.len() == announced && announced > 0 {
                    return Ok(piece);
                }
                so_far.reserve(announced.min(limits.size).min(16 << 20));
            }
            so_far.extend_from_slice(&piece);
        }
        Ok(std::mem::take(so_far).into())
    }
}

fn damaged(error: std::io::Error) -> FailedAttempt {
    let cause = format!("the gzip body is damaged: {error}");
    Failure::Interrupted.with(Error::new(ErrorKind::Transport, cause).with_source(error))
}
