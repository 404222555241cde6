//! Everything that any thread traces or logs, at every level.
//!
//! There is one subscriber for the process, since `tracing` caches for all threads whether an event
//! is wanted. A test finds its own lines by the name of a span.

use std::io::{self, Write};
use std::sync::{Mutex, Once};

use tracing::{Level, Span};
use tracing_subscriber::fmt::format::FmtSpan;

static TEXT: Mutex<String> = Mutex::new(String::new());

struct Sink;

impl Write for Sink {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let text = String::from_utf8_lossy(bytes);
        TEXT.lock().unwrap().push_str(&text);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

pub fn start() {
    static STARTED: Once = Once::new();
    STARTED.call_once(|| {
        tracing_subscriber::fmt()
            .with_max_level(Level::TRACE)
            .with_span_events(FmtSpan::CLOSE)
            .without_time()
            .with_writer(|| Sink)
            .init();
    });
}

/// A span that marks the lines within it with `name`.
pub fn scope(name: &str) -> Span {
    start();
    tracing::info_span!("test", name)
}

pub fn everything() -> String {
    TEXT.lock().unwrap().clone()
}

/// The lines within [`scope`] `name` that hold `part`.
pub fn lines(name: &str, part: &str) -> Vec<String> {
    let mark = format!("test{{name={name:?}}}");
    let text = TEXT.lock().unwrap();
    let lines = text.lines();
    let lines = lines.filter(|line| line.contains(&mark) && line.contains(part));
    lines.map(str::to_owned).collect()
}
