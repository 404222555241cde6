//! Ctrl-C and termination. The first signal asks the work to stop in good order, and a second ends
//! the process at once.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag;

use super::failure::{Failure, Outcome};

static REQUESTED: OnceLock<Arc<AtomicBool>> = OnceLock::new();

/// Begins to catch signals. Until then there is nothing to clean up or report, and a question on
/// the terminal can be left with Ctrl-C as usual.
pub fn watch() {
    REQUESTED.get_or_init(|| {
        let requested = Arc::default();
        for signal in [SIGINT, SIGTERM] {
            // A signal that cannot be caught keeps its usual effect.
            let _ = flag::register_conditional_default(signal, Arc::clone(&requested))
                .and_then(|_| flag::register(signal, Arc::clone(&requested)));
        }
        requested
    });
}

pub fn is_requested() -> bool {
    REQUESTED
        .get()
        .is_some_and(|requested| requested.load(Ordering::Relaxed))
}

/// Forgets a signal that has been acted on, so that the report of it can be written.
pub fn dismiss() {
    REQUESTED
        .get()
        .inspect(|requested| requested.store(false, Ordering::Relaxed));
}

/// Fails if a signal has come.
pub fn check() -> Outcome {
    if is_requested() {
        return Err(Failure::Interrupted {
            may_have_been_applied: false,
        });
    }
    Ok(())
}
