//! The body of a request, held in memory or read while it is sent.

use std::path::Path;
use std::pin::Pin;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use bytes::Bytes;
use tokio::time::Instant;

use crate::runtime::error::{Error, Result};

/// The body of a request.
#[derive(Clone)]
pub(crate) enum Payload {
    None,
    Bytes(Bytes),
    Streamed(Arc<dyn Upload>),
}

pub(crate) type Opening<'a> = Pin<Box<dyn Future<Output = Result<reqwest::Body>> + Send + 'a>>;

/// A body that is read while it is sent.
pub(crate) trait Upload: Send + Sync {
    /// The number of bytes, if it is known.
    fn length(&self) -> Option<u64>;

    /// The file, if the body is one. Any other source can be read only once.
    fn path(&self) -> Option<&Path>;

    /// Begins to read the body for one attempt.
    fn open(&self, progress: Arc<UploadProgress>) -> Opening<'_>;
}

/// What an upload tells the attempt that waits for it.
#[derive(Default)]
pub(crate) struct UploadProgress(Mutex<UploadState>);

#[derive(Default)]
pub(crate) struct UploadState {
    /// When the connection last took a piece.
    pub moved_at: Option<Instant>,
    /// Whether the connection has taken the last piece.
    pub is_finished: bool,
    /// Why the source could not be read to its end.
    pub error: Option<Error>,
}

impl UploadProgress {
    pub(crate) fn state(&self) -> MutexGuard<'_, UploadState> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Payload {
    pub(crate) fn length(&self) -> Option<u64> {
        match self {
            Self::None => Some(0),
            Self::Bytes(bytes) => Some(bytes.len() as u64),
            Self::Streamed(upload) => upload.length(),
        }
    }

    /// Whether another attempt can send the whole body, after one that may have begun to.
    pub(crate) fn can_be_resent(&self, was_begun: bool) -> bool {
        match self {
            Self::None | Self::Bytes(_) => true,
            Self::Streamed(upload) => !was_begun || upload.path().is_some(),
        }
    }
}
