//! Runtimes on threads of their own, for work that must go on whatever the callers' runtimes do.
//!
//! Work is boxed before it is spawned. Tokio and `std::thread` are generic over it, and would
//! otherwise be compiled again for each kind.

use std::io;
use std::pin::Pin;
use std::sync::{Mutex, PoisonError};
use std::thread::{self, ThreadId};

use tokio::runtime::{Builder, Handle, Runtime};

use crate::runtime::error::{Error, Result};

pub(crate) type Task = Pin<Box<dyn Future<Output = ()> + Send>>;

/// The runtime that all clients share for renewing tokens and for hosting shared connections. It
/// starts on first use, and sleeps for the rest of the process when it has no work.
pub(crate) fn shared() -> Result<Handle> {
    static SHARED: Mutex<Option<Handle>> = Mutex::new(None);
    let mut shared = SHARED.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(handle) = &*shared {
        return Ok(handle.clone());
    }
    let (handle, _) = start("api-background", Box::pin(std::future::pending()))?;
    Ok(shared.insert(handle).clone())
}

/// Starts a runtime on a new thread, which ends when `end` does.
pub(crate) fn start(name: &str, end: Task) -> Result<(Handle, ThreadId)> {
    let runtime = Builder::new_current_thread().enable_all().build();
    let runtime = runtime.map_err(not_started)?;
    let handle = runtime.handle().clone();
    let mut unstarted = Unstarted(Some(runtime));
    let run = move || {
        if let Some(runtime) = unstarted.take() {
            runtime.block_on(end);
        }
    };
    Ok((handle, on_new_thread(name, Box::new(run))?))
}

pub(crate) fn on_new_thread(name: &str, work: Box<dyn FnOnce() + Send>) -> Result<ThreadId> {
    let thread = thread::Builder::new().name(name.to_owned()).spawn(work);
    Ok(thread.map_err(not_started)?.thread().id())
}

fn not_started(error: io::Error) -> Error {
    Error::config(format!("no thread could be started: {error}")).with_source(error)
}

/// A runtime on its way to its thread. If that cannot start, the runtime is dropped by a caller
/// who may be async, where an ordinary drop would panic.
struct Unstarted(Option<Runtime>);

impl Unstarted {
    fn take(&mut self) -> Option<Runtime> {
        self.0.take()
    }
}

impl Drop for Unstarted {
    fn drop(&mut self) {
        if let Some(runtime) = self.take() {
            runtime.shutdown_background();
        }
    }
}
