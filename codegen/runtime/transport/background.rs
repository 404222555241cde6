//! Runtimes on threads of their own, for work that must go on whatever the callers' runtimes do.

use std::io;
use std::sync::{Mutex, PoisonError, mpsc};
use std::thread::{self, ThreadId};

use tokio::runtime::{Builder, Handle};

use crate::runtime::error::{Error, Result};

/// The runtime that all clients share for renewing tokens and for hosting shared connections. It
/// starts on first use, and sleeps for the rest of the process when it has no work.
pub(crate) fn shared() -> Result<Handle> {
    static SHARED: Mutex<Option<Handle>> = Mutex::new(None);
    let mut shared = SHARED.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(handle) = &*shared {
        return Ok(handle.clone());
    }
    let (handle, _) = start("api-background", std::future::pending())?;
    Ok(shared.insert(handle).clone())
}

/// Starts a runtime on a new thread, which ends when `end` does.
pub(crate) fn start(
    name: &str,
    end: impl Future<Output = ()> + Send + 'static,
) -> Result<(Handle, ThreadId)> {
    let (report, started) = mpsc::channel();
    let run = move || match Builder::new_current_thread().enable_all().build() {
        Ok(runtime) => {
            drop(report.send(Ok(runtime.handle().clone())));
            runtime.block_on(end);
        }
        Err(error) => drop(report.send(Err(error))),
    };
    let launch = || {
        let thread = thread::Builder::new().name(name.to_owned()).spawn(run)?;
        let handle = started.recv().map_err(io::Error::other)??;
        Ok((handle, thread.thread().id()))
    };
    launch().map_err(|error: io::Error| {
        Error::config(format!("no thread could be started: {error}")).with_source(error)
    })
}
