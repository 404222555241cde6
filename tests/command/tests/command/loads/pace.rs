//! Calls side by side, and servers that ask for a pause or fail.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Barrier, Mutex};
use std::time::{Duration, Instant};

use client_tests::{ClosedPort, answer};

use super::{hires, logins, results};
use crate::account::*;
use crate::run::Shell;

#[test]
fn calls_run_side_by_side_and_are_reported_in_order() {
    // No response comes until four calls are under way.
    let together = Barrier::new(4);
    let account = Account::but(move |_| {
        together.wait();
        None
    });
    let run = account.shell.pipe(
        &hires(0..12),
        "users add --rows - --yes --parallel 4 --timeout 20",
    );
    assert_eq!(
        results(&run.exits(0)),
        Vec::from_iter((2..14).map(|row| format!("{row} done")))
    );
}

#[test]
fn writes_to_one_record_keep_their_order() {
    let (under_way, most) = (AtomicUsize::new(0), Arc::new(AtomicUsize::new(0)));
    let seen = Arc::clone(&most);
    let account = Account::but(move |_| {
        seen.fetch_max(
            under_way.fetch_add(1, Ordering::SeqCst) + 1,
            Ordering::SeqCst,
        );
        std::thread::sleep(Duration::from_millis(30));
        under_way.fetch_sub(1, Ordering::SeqCst);
        None
    });
    let rows = String::from_iter((1..=5).map(|number| format!("{}\n", user_id(number))));
    let line = format!("users remove-user-from-groups {ADA} --rows - --yes --parallel 4");
    account
        .shell
        .pipe(&format!("Group\n{rows}"), &line)
        .exits(0);
    let writes = account.writes();
    let sent = writes
        .iter()
        .map(|write| super::element(write, "id").to_owned());
    assert_eq!(Vec::from_iter(sent), Vec::from_iter((1..=5).map(user_id)));
    assert_eq!(most.load(Ordering::SeqCst), 1);
}

#[test]
fn a_429_is_waited_out_and_said() {
    let times = Arc::new(Mutex::new(Vec::new()));
    let seen = Arc::clone(&times);
    let account = Account::but(move |request| {
        seen.lock().unwrap().push(Instant::now());
        (request.number == 1).then(|| answer(429, &[("Retry-After", "2")], ""))
    });
    let run = account
        .shell
        .pipe(&hires(["a", "b", "c"]), "users add --rows - --yes");
    run.exits(0)
        .says("the load waits 2 s")
        .says("3 rows: 3 done.");
    assert_eq!(logins(&account), ["a", "b", "b", "c"]);
    let times = times.lock().unwrap();
    assert!(times[2] - times[1] >= Duration::from_secs(2));
}

#[cfg(unix)]
#[test]
fn a_long_wait_is_not_a_failure() {
    use std::io::{BufRead, BufReader};
    let account = Account::but(|request| {
        (request.number == 1).then(|| answer(429, &[("Retry-After", "61")], ""))
    });
    let shell = account.shell.write("hires.csv", hires(["a", "b", "c"]));
    let mut child = shell.start("users add --rows hires.csv --yes");
    let mut lines = BufReader::new(child.stderr.as_mut().unwrap()).lines();
    assert!(lines.any(|line| line.unwrap().contains("the load waits 61 s")));
    crate::run::interrupt(&child);
    let run = crate::run::Run::of(child).exits(1);
    assert_eq!(results(&run), ["2 done", "3 not sent", "4 not sent"]);
    shell
        .run("users add --rows hires.csv --yes --resume")
        .exits(0);
    assert_eq!(logins(&account), ["a", "b", "b", "c"]);
}

#[test]
fn a_wait_of_a_day_stops_the_load() {
    let account = Account::but(|_| Some(answer(429, &[("Retry-After", "86400")], "")));
    let run = account
        .shell
        .pipe(&hires(["a", "b"]), "users add --rows - --yes");
    assert_eq!(
        results(&run.exits(1).says("86400 s")),
        ["2 not sent", "3 not sent"]
    );
}

#[test]
fn an_outage_stops_the_load_and_refused_rows_do_not() {
    for (status, parallel, code, most) in [(500, 1, 5, 5), (500, 8, 5, 8), (400, 1, 1, 40)] {
        let account = Account::but(move |_| Some(error(status, "No")));
        let run = (account.shell).pipe(
            &hires(0..40),
            &format!("users add --rows - --yes --parallel {parallel}"),
        );
        let unsent = results(&run.exits(code))
            .iter()
            .filter(|row| row.ends_with("not sent"))
            .count();
        assert_eq!((account.writes().len(), unsent), (most, 40 - most));
    }
    let port = ClosedPort::reserve();
    let run =
        Shell::signed_in(port.url()).pipe(&hires(0..40), "users add --rows - --yes --parallel 8");
    run.exits(1)
        .says("failed 5 writes in a row")
        .hides("may have been applied");
}
