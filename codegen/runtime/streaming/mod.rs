//! Bodies that are too large to hold: sent from a file or a stream, and read piece by piece.

mod destination;
mod download;
#[cfg(feature = "part-uploads")]
mod upload;

use std::io::Read;
use std::path::Path;

use bytes::Bytes;
use futures_core::Stream;

pub use download::Download;

#[cfg(feature = "blocking")]
use super::blocking::Blocking;
use super::call::Want;
use super::client::{Async, Mode};
use super::error::{BoxError, Result};
use super::operation::Operation;
use super::request::Request;

#[cfg(feature = "part-uploads")]
impl<O: Operation<Body = Bytes>, M: Mode> Request<O, M> {
    /// Sends a file as the body, reading it while it is sent. This replaces the body that the
    /// method was given, so pass `Bytes::new()` there.
    ///
    /// A retry reads the file again. The call fails as [`Io`](crate::ErrorKind::Io) if the file
    /// cannot be read, or changes after this method returns.
    pub fn body_from_file(mut self, path: impl AsRef<Path>) -> Self {
        self.inputs.upload = Some(upload::from_file(path.as_ref()));
        self
    }

    /// Sends all that `reader` gives as the body, in place of the body that the method was given.
    /// It is read on a thread of its own, so it may block.
    ///
    /// With a `length` the reader must give exactly that many bytes, and without one the body is
    /// chunked. It can be read only once, so the request is never resent after it has begun.
    pub fn body_from_reader(
        mut self,
        reader: impl Read + Send + 'static,
        length: Option<u64>,
    ) -> Self {
        self.inputs.upload = Some(Ok(upload::from_reader(Box::new(reader), length)));
        self
    }

    /// As [`body_from_reader`](Self::body_from_reader), from a stream such as a [`Download`].
    pub fn body_from_stream<B: Into<Bytes>, E: Into<BoxError>>(
        mut self,
        stream: impl Stream<Item = Result<B, E>> + Send + 'static,
        length: Option<u64>,
    ) -> Self {
        self.inputs.upload = Some(Ok(upload::from_stream(stream, length)));
        self
    }
}

impl<O: Operation> Request<O, Async> {
    /// Sends the request and gives the body of a success piece by piece, without decoding it.
    /// `max_body_size` does not apply.
    pub async fn send_stream(self) -> Result<Download> {
        let source = download::start(self.call(Want::Stream)?);
        Ok(Download::new(source.await?, self.client.mode))
    }

    /// Sends the request, saves the body of a success to a file, and gives its number of bytes.
    /// The file appears whole or not at all, and after a failure an older one is untouched.
    pub async fn save_to(self, path: impl AsRef<Path>) -> Result<u64> {
        let saving = download::save(self.call(Want::Stream)?, path.as_ref().to_owned());
        saving.await
    }
}

#[cfg(feature = "blocking")]
impl<O: Operation> Request<O, Blocking> {
    /// Sends the request and gives the body of a success as a reader, without decoding it.
    /// `max_body_size` does not apply.
    pub fn send_stream(self) -> Result<Download<Blocking>> {
        let source = download::start(self.call(Want::Stream)?);
        Ok(Download::new(
            self.client.mode.wait(source)??,
            self.client.mode,
        ))
    }

    /// Sends the request, saves the body of a success to a file, and gives its number of bytes.
    /// The file appears whole or not at all, and after a failure an older one is untouched.
    pub fn save_to(self, path: impl AsRef<Path>) -> Result<u64> {
        let saving = download::save(self.call(Want::Stream)?, path.as_ref().to_owned());
        self.client.mode.wait(saving)?
    }
}
