//! Turns a panic in a library into an error. Those for spreadsheets panic on a full disk and on some
//! damaged files.

use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;
use std::sync::atomic::{AtomicUsize, Ordering};

/// How many calls of [`caught`] are under way. It is shared, since a library may start threads.
static CATCHING: AtomicUsize = AtomicUsize::new(0);

/// Runs `work`, and gives the message of its panic without printing it.
pub fn caught<T>(work: impl FnOnce() -> T) -> Result<T, String> {
    static SILENCE: Once = Once::new();
    SILENCE.call_once(|| {
        let print = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            if CATCHING.load(Ordering::Relaxed) == 0 {
                print(info);
            }
        }));
    });
    CATCHING.fetch_add(1, Ordering::Relaxed);
    let result = panic::catch_unwind(AssertUnwindSafe(work));
    CATCHING.fetch_sub(1, Ordering::Relaxed);
    result.map_err(|payload| {
        let message = payload.downcast_ref::<String>().map(String::as_str);
        message
            .or_else(|| payload.downcast_ref().copied())
            .unwrap_or_default()
            .to_owned()
    })
}
