//! Ctrl-C, termination and a closed terminal. The first signal asks the work to stop in good order,
//! and a second ends the process at once.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock, Once};

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag;

use super::failure::{Failure, Outcome};

/// Whether a signal has come. Signal handlers need a share of it.
static REQUESTED: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);

/// Begins to catch signals. Until then there is nothing to clean up or report, and a question on
/// the terminal can be left with Ctrl-C as usual.
pub fn watch() {
    static ONCE: Once = Once::new();
    ONCE.call_once(|| {
        for signal in [SIGINT, SIGTERM] {
            // A signal that cannot be caught keeps its usual effect.
            let _ = flag::register_conditional_default(signal, Arc::clone(&REQUESTED))
                .and_then(|_| flag::register(signal, Arc::clone(&REQUESTED)));
        }
        #[cfg(unix)]
        watch_unix();
        #[cfg(windows)]
        watch_console();
    });
}

#[cfg(unix)]
fn watch_unix() {
    use signal_hook::consts::{SIGHUP, SIGXFSZ};

    // A terminal that closes often sends it twice, so a second one does not end the process.
    if !ignores_hangup() {
        let _ = flag::register(SIGHUP, Arc::clone(&REQUESTED));
    }
    // A file that passes the limit on its size then gives an error, which can be reported.
    let _ = flag::register(SIGXFSZ, Arc::default());
}

/// Whether the command runs under `nohup`, whose purpose catching the signal would defeat.
#[cfg(unix)]
fn ignores_hangup() -> bool {
    use std::io::{IsTerminal, stderr};

    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let ignored = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    match ignored.and_then(|mask| u128::from_str_radix(mask.trim(), 16).ok()) {
        Some(mask) => mask & 1 == 1,
        // Only Linux says so. `nohup` always takes standard error away from the terminal.
        None => !stderr().is_terminal(),
    }
}

/// Windows ends a process as soon as its handlers for a closed window return. Tokio's never does,
/// which leaves the five seconds that Windows waits at most.
#[cfg(windows)]
fn watch_console() {
    let Ok(mut closing) = tokio::signal::windows::ctrl_close() else {
        return;
    };
    let _ = std::thread::Builder::new().spawn(move || {
        let runtime = tokio::runtime::Builder::new_current_thread().build();
        if runtime.is_ok_and(|runtime| runtime.block_on(closing.recv()).is_some()) {
            REQUESTED.store(true, Ordering::Relaxed);
        }
    });
}

pub fn is_requested() -> bool {
    REQUESTED.load(Ordering::Relaxed)
}

/// Lets the first signal end the process while `ask` waits for the keyboard, as it does before
/// [`watch`]. Otherwise Ctrl-C at a question would seem to do nothing.
pub fn unwatched(ask: impl FnOnce() -> Outcome) -> Outcome {
    check()?;
    // The next signal then counts as the second.
    REQUESTED.store(true, Ordering::Relaxed);
    let answer = ask();
    dismiss();
    answer
}

/// Forgets a signal that has been acted on, so that the report of it can be written.
pub fn dismiss() {
    REQUESTED.store(false, Ordering::Relaxed);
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
