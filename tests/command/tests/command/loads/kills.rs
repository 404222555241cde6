//! Loads that are killed, or lose their terminal.

use std::collections::HashSet;
use std::io::Write;
use std::process::Stdio;
use std::sync::mpsc;
use std::time::Duration;

use client_tests::{Server, stall, xml};
use rustix::process::{Pid, Signal, kill_process};

use super::{element, hires, results};
use crate::account::NEW;
use crate::run::{Run, Shell};

const ROWS: usize = 400;
const KILLS: usize = 20;

/// A linear congruential generator, so that a seed always gives the same choices.
struct Dice(u64);

impl Dice {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self
            .0
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % bound
    }
}

/// A server that tells of each call as it arrives, and then responds unless it is to `hang`.
fn server(hang: Option<usize>) -> (Server, mpsc::Receiver<()>) {
    let (tell, arrivals) = mpsc::channel();
    let server = Server::start(move |request, socket| {
        let _ = tell.send(());
        if hang == Some(request.number) {
            return stall(socket);
        }
        std::thread::sleep(Duration::from_millis(2));
        socket.write_all(&xml(format!("<response>{NEW}</response>")))
    });
    (server, arrivals)
}

#[test]
fn no_row_is_sent_twice_or_lost_however_often_a_load_is_killed() {
    for (seed, parallel) in [(1, 1), (2, 4)] {
        let ((server, arrivals), mut dice) = (server(None), Dice(seed));
        let (shell, mut order) = (Shell::signed_in(server.url()), Vec::from_iter(0..ROWS));
        let line = format!("users add --rows hires.csv --yes --parallel {parallel}");
        for kill in 0..KILLS {
            (0..ROWS).for_each(|at| order.swap(at, dice.below(ROWS)));
            let flag = if kill == 0 { "" } else { "--resume" };
            let mut command = shell
                .write("hires.csv", hires(&order))
                .command(&format!("{line} {flag}"));
            let mut child = command
                .stdout(Stdio::null())
                .stderr(Stdio::null())
                .spawn()
                .unwrap();
            // With no call to wait for, it dies while it starts or reads its journal.
            for _ in 0..dice.below(8) + usize::from(kill == 0) {
                arrivals.recv_timeout(Duration::from_secs(60)).unwrap();
            }
            std::thread::sleep(Duration::from_micros(dice.below(4000) as u64));
            child.kill().unwrap();
            child.wait().unwrap();
            arrivals.try_iter().for_each(drop);
            if dice.below(3) == 0 {
                cut_a_line_short(&shell);
            }
        }
        let run = shell.run(&format!("{line} --resume"));
        let seen = server.seen();
        let applied =
            HashSet::<_>::from_iter(seen.iter().map(|request| element(request.text(), "login")));
        assert_eq!(applied.len(), seen.len(), "a row was sent twice");
        let (report, mut in_doubt) = (run.json(), 0);
        assert_eq!(report.as_array().unwrap().len(), ROWS);
        for row in report.as_array().unwrap() {
            match row["result"].as_str().unwrap() {
                "may have been applied" => in_doubt += 1,
                result => assert!(
                    result == "done" && applied.contains(row["input"].as_str().unwrap()),
                    "{row}"
                ),
            }
        }
        assert!((1..=KILLS * parallel).contains(&in_doubt), "{in_doubt}");
        run.exits(5);
    }
}

/// Leaves the journal as a kill in the middle of an entry would.
fn cut_a_line_short(shell: &Shell) {
    let mut journals = std::fs::read_dir(shell.home("state/ispring/journals")).unwrap();
    let path = journals.next().unwrap().unwrap().path();
    let mut journal = std::fs::File::options().append(true).open(path).unwrap();
    journal.write_all(br#"{"event":"send","id":9,"ke"#).unwrap();
}

#[test]
fn a_closed_terminal_stops_a_load_in_good_order_and_a_second_run_is_refused_meanwhile() {
    let (server, arrivals) = server(Some(1));
    let (shell, line) = (
        Shell::signed_in(server.url()),
        "users add --rows hires.csv --yes",
    );
    shell.write("hires.csv", hires(["a", "b", "c"]));
    let child = shell.start(&format!("{line} --out results.csv"));
    arrivals.iter().take(2).for_each(drop);
    shell
        .run(line)
        .exits(2)
        .says("another run is still loading hires.csv");
    shell
        .run(&format!("{line} --resume"))
        .exits(2)
        .says("another run is still writing it");
    for _ in 0..2 {
        kill_process(Pid::from_child(&child), Signal::HUP).unwrap();
    }
    Run::of(child)
        .exits(5)
        .says("1 done, 1 may have been applied, 1 not sent");
    assert_eq!(shell.files(), ["hires.csv", "results.csv"]);
    let run = shell.run(&format!("{line} --resume")).exits(5);
    assert_eq!(
        results(&run),
        ["2 done", "3 may have been applied", "4 done"]
    );
    assert_eq!(server.seen().len(), 3);
}
