//! Standard error and the keyboard: notes, warnings, progress and questions.

use std::cell::RefCell;
use std::collections::HashSet;
use std::io::{self, IsTerminal, Write};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

use super::failure::{Failure, Outcome};
use super::text;

/// A long export could otherwise print a warning for every page.
const MAX_WARNINGS: usize = 50;

pub struct Terminal {
    is_strict: bool,
    warned: RefCell<HashSet<String>>,
    bar: RefCell<Option<ProgressBar>>,
}

/// A progress bar, which is cleared when it is dropped. It shows only on a terminal.
pub struct Progress(ProgressBar);

/// Writes a line to standard error. There is nowhere to report a failure to do so.
pub fn say(line: &str) {
    let _ = writeln!(io::stderr(), "{}", text::printable(line));
}

/// The width for a table on standard output, or `None` if there is no limit.
pub fn width() -> Option<usize> {
    let measured = console::Term::stdout().size_checked();
    let stated = || std::env::var("COLUMNS").ok()?.parse::<u16>().ok();
    let width = measured.map(|(_, width)| width).or_else(stated);
    let width = width.filter(|width| *width > 0).map(usize::from);
    width.or_else(|| io::stdout().is_terminal().then_some(80))
}

/// Whether there is someone to ask.
pub fn is_interactive() -> bool {
    io::stdin().is_terminal() && io::stderr().is_terminal()
}

/// Asks whether to go ahead with what `action` describes. Anything but a yes is a failure.
pub fn confirm(action: &str) -> Outcome {
    if !is_interactive() {
        return Err(Failure::usage(format!(
            "nothing was sent, because there is no terminal to confirm this on:\n{action}\nAdd --yes to go ahead, or --dry-run to see what would be sent."
        )));
    }
    say(action);
    let _ = write!(io::stderr(), "Go ahead? [y/N] ");
    let mut reply = String::new();
    let _ = io::stdin().read_line(&mut reply);
    match &*reply.trim().to_lowercase() {
        "y" | "yes" => Ok(()),
        _ => Err(Failure::failed("cancelled; nothing was sent")),
    }
}

/// Asks for a line, and gives it without the spaces around it.
pub fn read_line(label: &str) -> Outcome<String> {
    let _ = write!(io::stderr(), "{}: ", text::printable(label));
    let mut reply = String::new();
    match io::stdin().read_line(&mut reply).map_err(unread)? {
        0 => Err(Failure::failed("cancelled")),
        _ => Ok(reply.trim().to_owned()),
    }
}

/// Reads a line from the terminal without showing it.
pub fn read_secret(label: &str) -> Outcome<String> {
    let _ = write!(io::stderr(), "{label} (not shown as you type): ");
    let line = rpassword::read_password().or_else(|error| match error.kind() {
        io::ErrorKind::Interrupted | io::ErrorKind::UnexpectedEof => Err(error),
        // A process that has no controlling terminal may still have one as its input.
        _ => console::Term::stderr().read_secure_line(),
    });
    line.map_err(unread)
}

/// Reads a secret that is to be stored, twice, since nobody can see a slip in it.
pub fn read_new_secret(label: &str) -> Outcome<String> {
    let secret = read_secret(label)?;
    if secret.is_empty() || secret == read_secret(&format!("{label} again"))? {
        return Ok(secret);
    }
    Err(Failure::usage(
        "the two entries differ, so nothing was sent",
    ))
}

fn unread(error: io::Error) -> Failure {
    Failure::usage(format!("cannot read from the terminal: {error}"))
}

impl Terminal {
    pub fn new(is_strict: bool) -> Self {
        Self {
            is_strict,
            warned: RefCell::default(),
            bar: RefCell::default(),
        }
    }

    /// Runs `write` with the progress bar out of its way.
    pub fn above_progress<T>(&self, write: impl FnOnce() -> T) -> T {
        match &*self.bar.borrow() {
            Some(bar) if !bar.is_finished() => bar.suspend(write),
            _ => write(),
        }
    }

    pub fn note(&self, line: &str) {
        self.above_progress(|| say(line));
    }

    /// Prints a warning once. Under `--strict` it is a failure instead.
    pub fn warn(&self, message: &str) -> Outcome {
        if self.is_strict {
            return Err(Failure::failed(format!(
                "{message} (--strict makes this warning an error)"
            )));
        }
        // The same warning comes from each page with other positions in its path.
        let gist: String = message
            .split('[')
            .map(|part| part.trim_start_matches(|c: char| c.is_ascii_digit()))
            .collect();
        let mut warned = self.warned.borrow_mut();
        if warned.len() <= MAX_WARNINGS && warned.insert(gist) {
            match warned.len() > MAX_WARNINGS {
                true => self.note("warning: further warnings are not shown"),
                false => self.note(&format!("warning: {message}")),
            }
        }
        Ok(())
    }

    /// Begins to count `noun`, towards a total if it is known.
    pub fn progress(&self, noun: &'static str, total: Option<usize>) -> Progress {
        let (bar, template) = match total {
            Some(total) => (
                ProgressBar::new(total as u64),
                "{bar:24} {human_pos}/{human_len} {msg}, {eta} left",
            ),
            None => (
                ProgressBar::no_length(),
                "{spinner} {human_pos} {msg} in {elapsed}",
            ),
        };
        if let Ok(style) = ProgressStyle::with_template(template) {
            bar.set_style(style);
        }
        bar.set_message(noun);
        if !bar.is_hidden() {
            bar.enable_steady_tick(Duration::from_millis(120));
        }
        self.bar.replace(Some(bar.clone()));
        Progress(bar)
    }
}

impl Progress {
    pub fn advance(&self, count: usize) {
        self.0.inc(count as u64);
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.0.finish_and_clear();
    }
}
