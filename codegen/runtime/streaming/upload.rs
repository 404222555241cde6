//! The body of a request, read while it is sent. The server is never given the end of a body
//! whose source failed, or was not of its stated length.

use std::fs::{self, File, Metadata};
use std::future::poll_fn;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::pin::Pin;
use std::sync::{Arc, Mutex, PoisonError};
use std::task::{Context, Poll, ready};

use bytes::Bytes;
use futures_core::Stream;
use http_body::{Frame, SizeHint};
use tokio::task::JoinHandle;
use tokio::time::Instant;

use crate::runtime::encode::payload::{Opening, Upload, UploadProgress};
use crate::runtime::error::{BoxError, Error, ErrorKind, Result};
use crate::runtime::transport::background;

const PIECE: usize = 64 << 10;

type Piece = Option<Result<Bytes, BoxError>>;

/// Polls a source for its next piece.
type Pieces = Box<dyn FnMut(&mut Context<'_>) -> Poll<Piece> + Send>;

/// A source that has not been begun. The connection takes it with its first read, so that an
/// attempt which never connected leaves it for the next.
type Unread = Arc<Mutex<Option<Pieces>>>;

pub(super) fn from_file(path: &Path) -> Result<Arc<dyn Upload>> {
    let metadata = fs::metadata(path).map_err(|error| unreadable(path, error))?;
    if !metadata.is_file() {
        let cause = "it is not a regular file; a pipe can be sent with `body_from_reader`";
        return Err(unreadable(path, io::Error::other(cause)));
    }
    let path = path.to_owned();
    Ok(Arc::new(FileUpload { path, metadata }))
}

pub(super) fn from_reader(reader: Box<dyn Read + Send>, length: Option<u64>) -> Arc<dyn Upload> {
    Arc::new(OnceUpload::new(reader_pieces(reader), length))
}

pub(super) fn from_stream<B: Into<Bytes>, E: Into<BoxError>>(
    stream: impl Stream<Item = Result<B, E>> + Send + 'static,
    length: Option<u64>,
) -> Arc<dyn Upload> {
    let mut stream = Box::pin(stream);
    let pieces = move |context: &mut Context<'_>| {
        let piece = stream.as_mut().poll_next(context);
        piece.map_ok(Into::into).map_err(Into::into)
    };
    Arc::new(OnceUpload::new(Box::new(pieces), length))
}

fn unreadable(path: &Path, error: io::Error) -> Error {
    let cause = format!("{} cannot be sent: {error}", path.display());
    Error::new(ErrorKind::Io, cause).with_source(error)
}

/// Reads on the background runtime's threads, where a read that never returns holds up neither the
/// caller's runtime nor its shutdown.
fn reader_pieces(reader: Box<dyn Read + Send>) -> Pieces {
    type Reading = JoinHandle<io::Result<(Box<dyn Read + Send>, Vec<u8>)>>;
    let read = |mut reader: Box<dyn Read + Send>| {
        let mut piece = vec![0; PIECE];
        let count = loop {
            match reader.read(&mut piece) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                outcome => break outcome?,
            }
        };
        piece.truncate(count);
        Ok((reader, piece))
    };
    let (mut idle, mut busy) = (Some(reader), None::<Reading>);
    Box::new(move |context| {
        if let Some(reader) = idle.take() {
            busy = Some(background::shared()?.spawn_blocking(move || read(reader)));
        }
        let Some(reading) = &mut busy else {
            return Poll::Ready(None);
        };
        let outcome = ready!(Pin::new(reading).poll(context));
        busy = None;
        let (reader, piece) = outcome??;
        idle = (!piece.is_empty()).then_some(reader);
        Poll::Ready(idle.is_some().then(|| Ok(piece.into())))
    })
}

struct FileUpload {
    path: PathBuf,
    metadata: Metadata,
}

impl FileUpload {
    fn reopen(&self) -> io::Result<File> {
        let file = File::open(&self.path)?;
        let version = |metadata: &Metadata| (metadata.len(), metadata.modified().ok());
        if version(&file.metadata()?) != version(&self.metadata) {
            return Err(io::Error::other(
                "it has changed since the request was made",
            ));
        }
        Ok(file)
    }
}

impl Upload for FileUpload {
    fn length(&self) -> Option<u64> {
        Some(self.metadata.len())
    }

    fn path(&self) -> Option<&Path> {
        Some(&self.path)
    }

    fn open(&self, progress: Arc<UploadProgress>) -> Opening<'_> {
        Box::pin(async move {
            let file = self
                .reopen()
                .map_err(|error| unreadable(&self.path, error))?;
            let once = OnceUpload::new(reader_pieces(Box::new(file)), self.length());
            once.open(progress).await
        })
    }
}

/// A source that can be read once.
struct OnceUpload {
    unread: Unread,
    length: Option<u64>,
}

impl OnceUpload {
    fn new(pieces: Pieces, length: Option<u64>) -> Self {
        let unread = Arc::new(Mutex::new(Some(pieces)));
        Self { unread, length }
    }
}

fn take(unread: &Unread) -> Result<Pieces> {
    let pieces = unread.lock().unwrap_or_else(PoisonError::into_inner).take();
    pieces.ok_or_else(|| Error::invalid("the body's stream was already read by an earlier call"))
}

fn put_back(unread: &Unread, pieces: Pieces) {
    *unread.lock().unwrap_or_else(PoisonError::into_inner) = Some(pieces);
}

impl Upload for OnceUpload {
    fn length(&self) -> Option<u64> {
        self.length
    }

    fn path(&self) -> Option<&Path> {
        None
    }

    fn open(&self, progress: Arc<UploadProgress>) -> Opening<'_> {
        Box::pin(async move {
            put_back(&self.unread, take(&self.unread)?);
            let mut body = StreamedBody {
                unread: Arc::clone(&self.unread),
                pieces: Mutex::new(None),
                remaining: self.length,
                last: None,
                progress,
            };
            if self.length == Some(0) {
                // The connection does not read a body of no bytes, so this checks that it is one.
                poll_fn(|context| body.poll_piece(context)).await?;
                put_back(&self.unread, Box::new(|_| Poll::Ready(None)));
            }
            Ok(reqwest::Body::wrap(body))
        })
    }
}

struct StreamedBody {
    unread: Unread,
    /// It is never contended. reqwest wants a body that is `Sync`.
    pieces: Mutex<Option<Pieces>>,
    remaining: Option<u64>,
    /// The piece that completes the stated length. It is held back until the source has ended too.
    last: Option<Bytes>,
    progress: Arc<UploadProgress>,
}

impl StreamedBody {
    fn poll_piece(&mut self, context: &mut Context<'_>) -> Poll<Result<Option<Bytes>>> {
        let failed = |cause: &str| Error::new(ErrorKind::Io, format!("the body's source {cause}"));
        if self.progress.state().is_finished {
            return Poll::Ready(Ok(None));
        }
        let pieces = match self
            .pieces
            .get_mut()
            .unwrap_or_else(PoisonError::into_inner)
        {
            Some(pieces) => pieces,
            none => none.insert(take(&self.unread)?),
        };
        while let Some(piece) = ready!(pieces(context)) {
            let piece = piece.map_err(|e| failed(&format!("failed: {e}")).with_source(e))?;
            if let Some(remaining) = &mut self.remaining {
                let after = remaining.checked_sub(piece.len() as u64);
                *remaining = after.ok_or_else(|| failed("is longer than its stated length"))?;
            }
            match self.remaining {
                _ if piece.is_empty() => {}
                Some(0) => self.last = Some(piece),
                _ => return Poll::Ready(Ok(Some(piece))),
            }
        }
        if let Some(missing @ 1..) = self.remaining {
            let cause = format!("ended {missing} bytes short of its stated length");
            return Poll::Ready(Err(failed(&cause)));
        }
        self.progress.state().is_finished = true;
        Poll::Ready(Ok(self.last.take()))
    }
}

impl http_body::Body for StreamedBody {
    type Data = Bytes;
    type Error = Error;

    fn poll_frame(
        self: Pin<&mut Self>,
        context: &mut Context<'_>,
    ) -> Poll<Option<Result<Frame<Bytes>>>> {
        let this = self.get_mut();
        let piece = ready!(this.poll_piece(context));
        let mut state = this.progress.state();
        state.moved_at = Some(Instant::now());
        let piece = piece.inspect_err(|error| state.error = Some(error.clone()));
        Poll::Ready(piece.map(|piece| piece.map(Frame::data)).transpose())
    }

    fn size_hint(&self) -> SizeHint {
        let held = self.last.as_ref().map_or(0, Bytes::len) as u64;
        let remaining = self.remaining.map(|remaining| remaining + held);
        remaining.map_or_else(SizeHint::default, SizeHint::with_exact)
    }
}
