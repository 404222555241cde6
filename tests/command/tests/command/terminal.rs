//! The command in a pseudo-terminal: tables, questions and progress.

use std::fs::File;
use std::io::{Read, Write};
use std::process::Child;
use std::sync::{Mutex, mpsc};
use std::time::{Duration, Instant};

use rustix::pty::{self, OpenptFlags};
use rustix::termios::{self, Winsize};

use crate::account::*;
use crate::run::Shell;

pub struct Terminal {
    master: File,
    child: Child,
    shown: Vec<u8>,
}

impl Terminal {
    pub fn start(shell: &Shell, columns: u16, line: &str) -> Self {
        let flags = OpenptFlags::RDWR | OpenptFlags::NOCTTY | OpenptFlags::CLOEXEC;
        let master = pty::openpt(flags).unwrap();
        pty::unlockpt(&master).unwrap();
        termios::tcsetwinsize(
            &master,
            Winsize {
                ws_row: 40,
                ws_col: columns,
                ws_xpixel: 0,
                ws_ypixel: 0,
            },
        )
        .unwrap();
        let side = || pty::ioctl_tiocgptpeer(&master, flags).unwrap();
        let child = shell
            .command(line)
            .env("TERM", "xterm")
            .stdin(side())
            .stdout(side())
            .stderr(side())
            .spawn()
            .unwrap();
        Self {
            master: master.into(),
            child,
            shown: Vec::new(),
        }
    }

    fn text(&self) -> String {
        String::from_utf8_lossy(&self.shown).replace("\r\n", "\n")
    }

    /// Reading fails once the command has ended.
    fn read(&mut self) -> bool {
        let mut buffer = [0; 4096];
        let count = self.master.read(&mut buffer).unwrap_or(0);
        self.shown.extend(&buffer[..count]);
        count > 0
    }

    pub fn wait_for(&mut self, text: &str) {
        while !self.text().contains(text) {
            assert!(self.read(), "no {text:?} in:\n{}", self.text());
        }
    }

    pub fn type_line(&mut self, line: &str) {
        writeln!(self.master, "{line}").unwrap();
    }

    /// Waits until the terminal has stopped showing what is typed, as a person's slowness would.
    pub fn type_secret(&mut self, line: &str) {
        let modes = || termios::tcgetattr(&self.master).unwrap().local_modes;
        let started = Instant::now();
        while modes().contains(termios::LocalModes::ECHO) {
            assert!(started.elapsed().as_secs() < 60, "it would be shown");
            std::thread::sleep(Duration::from_millis(5));
        }
        self.type_line(line);
    }

    pub fn end(mut self, code: i32) -> String {
        while self.read() {}
        assert_eq!(
            self.child.wait().unwrap().code(),
            Some(code),
            "{}",
            self.text()
        );
        self.text()
    }
}

/// What is left on the screen after the progress bar has been cleared.
fn after_progress(shown: &str) -> &str {
    shown.rsplit("\u{1b}[2K").next().unwrap()
}

#[test]
fn a_table_fits_the_terminal() {
    let shell = Shell::new();
    for columns in [30, 60, 80, 200] {
        for line in [
            "users list",
            "users list --columns login,email,userId",
            "results list --names",
            "users get kate.smith",
        ] {
            let shown = Terminal::start(&shell, columns, &format!("--mock {line}")).end(0);
            let table = after_progress(&shown)
                .lines()
                .filter(|line| !line.contains("note:") && !line.contains("--columns"));
            assert!(
                table.clone().count() > 3
                    && table
                        .clone()
                        .all(|line| line.chars().count() <= columns.into()),
                "{shown}"
            );
        }
    }
    let shown = Terminal::start(&shell, 80, "--mock users list").end(0);
    let row = shown
        .lines()
        .find(|line| line.starts_with("tomas.berg"))
        .unwrap();
    assert!(
        row.contains("Employment ended") && shown.contains("more columns"),
        "{shown}"
    );
}

#[test]
fn control_characters_never_reach_it() {
    let account = Account::but(|_| {
        Some(client_tests::json(format!(
            r#"[{{"roleId": "{NEW}", "title": "a\u001b]0;x\u0007{}b"}}]"#,
            "\u{9b}\u{202e}"
        )))
    });
    for format in ["table", "json", "jsonl", "csv", "raw"] {
        let shown = Terminal::start(
            &account.shell,
            120,
            &format!("users roles --output {format}"),
        )
        .end(0);
        assert!(
            shown.contains(r"a\u001b]0;x\u0007\u009b\u202eb"),
            "{shown:?}"
        );
    }
    assert!(
        Terminal::start(&account.shell, 80, "users roles --output xlsx")
            .end(2)
            .contains("--out FILE.xlsx")
    );
}

#[test]
fn a_deletion_and_a_sheet_ask_first() {
    let account = Account::new();
    account
        .shell
        .write("hires.csv", "login,department\ncy,Sales\n");
    for (line, about) in [
        (
            "users delete ada",
            "Deletes a user permanently.\n  User: ada",
        ),
        ("users add --rows hires.csv", "hires.csv has 1 row"),
    ] {
        let before = account.writes().len();
        for (reply, code, writes) in [("", 1, 0), ("no", 1, 0), ("y", 0, 1)] {
            let mut terminal = Terminal::start(&account.shell, 80, line);
            terminal.wait_for("Go ahead? [y/N]");
            assert!(terminal.text().contains(about), "{}", terminal.text());
            terminal.type_line(reply);
            terminal.end(code);
            assert_eq!(account.writes().len(), before + writes);
        }
    }
}

#[test]
fn a_long_export_shows_progress() {
    let (release, released) = mpsc::channel();
    let released = Mutex::new(released);
    let account = Account::but(move |request| match request.number {
        0 => Some(page(&vec![user(ADA, &[], ""); 3], "next")),
        _ => released
            .lock()
            .unwrap()
            .recv_timeout(Duration::from_secs(60))
            .ok()
            .map(|()| page(&[user(BOB, &[], "")], "")),
    });
    let mut terminal = Terminal::start(&account.shell, 80, "users list --out staff.csv");
    terminal.wait_for("3 records in");
    release.send(()).unwrap();
    assert_eq!(
        after_progress(&terminal.end(0)),
        "Wrote 4 records to staff.csv.\n"
    );
}

#[test]
fn rows_are_reported_above_a_progress_bar() {
    let (release, released) = mpsc::channel();
    let released = Mutex::new(released);
    let account = Account::but(move |request| {
        let wait = || {
            released
                .lock()
                .unwrap()
                .recv_timeout(Duration::from_secs(60))
        };
        request
            .text()
            .contains("second")
            .then(wait)
            .map(|_| error(409, "Taken"))
    });
    account
        .shell
        .write("hires.csv", "login,department\nfirst,Sales\nsecond,Sales\n");
    let mut terminal = Terminal::start(&account.shell, 80, "users add --rows hires.csv --yes");
    terminal.wait_for(&format!("row 2    done    first  {NEW}"));
    terminal.wait_for("1/2 rows sent");
    release.send(()).unwrap();
    let shown = terminal.end(1);
    assert!(shown.contains("row 3    failed  second"), "{shown}");
    assert_eq!(after_progress(&shown), "2 rows: 1 done, 1 failed.\n");
}
