//! The journal, and `--resume`.

use std::fs;
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, SystemTime};

use client_tests::json;

use super::{hires, logins, results};
use crate::account::*;
use crate::run::Shell;

const ADD: &str = "users add --rows hires.csv --yes";

fn journals(shell: &Shell) -> Vec<PathBuf> {
    let entries = fs::read_dir(shell.home("state/ispring/journals")).unwrap();
    entries.map(|entry| entry.unwrap().path()).collect()
}

/// An account that refuses the login `bad`, drops the call for `lost`, and at first signs out at `stop`.
fn troubled() -> Account {
    let has_stopped = AtomicBool::new(false);
    Account::but(
        move |request| match super::element(request.text(), "login") {
            "bad" => Some(error(400, "No")),
            "lost" => Some(Vec::new()),
            "stop" if !has_stopped.swap(true, Ordering::SeqCst) => Some(error(401, "Expired")),
            _ => None,
        },
    )
}

#[test]
fn a_corrected_and_sorted_file_is_resumed_by_what_its_rows_say() {
    let account = troubled();
    let shell = account
        .shell
        .write("hires.csv", hires(["a", "bad", "lost", "b", "stop", "c"]));
    shell
        .run(ADD)
        .exits(5)
        .says("Row 7 was not sent. To go on, run the same command with --resume.");
    shell
        .run(&format!("{ADD} --dry-run"))
        .exits(0)
        .says("was cut short, so 3 rows would be sent again");
    shell
        .run(&format!("{ADD} --strict"))
        .exits(1)
        .says("was cut short");

    let rows =
        hires(["stop", "lost", "good", "c", "b", "a"]).replace(&format!("{SALES},b"), "sales,b");
    shell.write("sorted.csv", rows);
    let line = "users add --rows sorted.csv --yes --resume";
    shell
        .run(&format!("{line} --dry-run"))
        .exits(0)
        .says("3 requests");
    let run = shell
        .run(line)
        .exits(5)
        .says("row 3 (lost) may have been applied");
    assert_eq!(
        results(&run),
        [
            "2 done",
            "3 may have been applied",
            "4 done",
            "5 done",
            "6 done",
            "7 done"
        ]
    );
    assert_eq!(run.json()[5]["value"], NEW);
    shell.run(line).exits(5);
    assert_eq!(
        logins(&account),
        ["a", "bad", "lost", "b", "stop", "stop", "good", "c"]
    );
    assert_eq!(journals(shell).len(), 1);
}

#[test]
fn a_record_is_not_created_again_when_its_row_has_changed() {
    let account = Account::new();
    let line = "users add --department Sales --rows hires.csv --yes";
    account
        .shell
        .write("hires.csv", "Login,Phone\na,1\n")
        .run(line)
        .exits(0);
    let shell = account.shell.write("hires.csv", "Login,Phone\nA,2\nb,3\n");
    let run = shell
        .run(&format!("{line} --resume"))
        .exits(1)
        .says("row 2 (A) was sent by an earlier run with other values");
    assert_eq!(
        (results(&run), logins(&account)),
        (
            vec!["2 not sent".into(), "3 done".into()],
            vec!["a".into(), "b".into()]
        )
    );
}

#[test]
fn rows_whose_records_are_gone_do_not_stop_a_resume() {
    let is_deleted = Arc::new(AtomicBool::new(false));
    let flag = Arc::clone(&is_deleted);
    let account =
        Account::but(
            move |request| match (&*request.method, flag.load(Ordering::SeqCst)) {
                ("GET", true) => Some(page(&[user(BOB, &[("LOGIN", "ada.bob")], "")], "")),
                ("DELETE", false) if path(request).ends_with(BOB) => Some(error(401, "Expired")),
                _ => None,
            },
        );
    let shell = account.shell.write("leavers.csv", "User\nada\nada.bob\n");
    shell.run("users delete --rows leavers.csv --yes").exits(4);
    is_deleted.store(true, Ordering::SeqCst);
    shell
        .run("users delete --rows leavers.csv --yes --resume")
        .exits(0);
    assert_eq!(
        account.writes(),
        [ADA, BOB, BOB].map(|id| format!("DELETE /user/{id} "))
    );
}

#[test]
fn a_list_that_has_grown_is_sent_whole() {
    let account = Account::new();
    let line = "groups set-members Mentors --rows members.csv --yes";
    account
        .shell
        .write("members.csv", "User\nada\n")
        .run(line)
        .exits(0);
    for rows in ["User\nada\nada.bob\n", "User\nada.bob\nada\n"] {
        (account
            .shell
            .write("members.csv", rows)
            .run(&format!("{line} --resume")))
        .exits(0);
    }
    let members = account
        .writes()
        .into_iter()
        .map(|write| write.matches("<id>").count());
    assert_eq!(Vec::from_iter(members), [1, 2]);
}

#[test]
fn a_run_that_forgot_to_resume_does_not_hide_the_one_before() {
    let account = Account::but(|request| {
        [3, 5]
            .contains(&request.number)
            .then(|| error(401, "Expired"))
    });
    let shell = account
        .shell
        .write("hires.csv", hires(["a", "b", "c", "d"]));
    shell.run(ADD).exits(4);
    shell
        .run(ADD)
        .exits(4)
        .says("warning: the load of hires.csv");
    shell.run(&format!("{ADD} --resume")).exits(0);
    assert_eq!(logins(&account), ["a", "b", "c", "d", "a", "b", "d"]);
}

#[test]
fn a_resume_with_no_journal_sends_nothing() {
    let account = Account::new();
    let shell = account.shell.write("hires.csv", hires(["a"]));
    shell
        .run(&format!("{ADD} --resume"))
        .exits(2)
        .says("no journal shows a load of hires.csv");
    shell
        .run(&format!("{ADD} --resume --journal absent"))
        .exits(2)
        .says("cannot use the journal absent");
    shell
        .run(&format!("{ADD} --journal hires.csv"))
        .exits(2)
        .says("it is not a journal");
    shell
        .run(&format!("{ADD} --journal log --out log"))
        .exits(2)
        .says("would replace the journal");
    assert_eq!(
        (account.writes(), shell.read("hires.csv")),
        (vec![], hires(["a"]))
    );
}

#[test]
fn a_journal_is_refused_for_another_account_on_the_same_host() {
    let token = r#"{"access_token": "t-81d2", "expires_in": 1800, "token_type": "bearer"}"#;
    let account =
        Account::but(move |request| path(request).ends_with("/token").then(|| json(token)));
    let shell = |client| {
        let shell = Shell::new().with("ISPRING_BASE_URL", &account.server.url());
        shell
            .with("ISPRING_CLIENT_ID", client)
            .with("ISPRING_CLIENT_SECRET", "s-77aa")
    };
    let (first, second) = (shell("client-one"), shell("client-two"));
    first
        .write("hires.csv", hires(["a"]))
        .run(&format!("{ADD} --journal log"))
        .exits(0)
        .says("Journal: log");
    let journal = first.read("log");
    assert!(
        ["client-one", "s-77aa", "t-81d2"]
            .iter()
            .all(|secret| !journal.contains(secret))
    );
    for shell in [&second, &Account::new().shell] {
        for flag in ["", "--resume"] {
            let run = shell
                .write("log", &journal)
                .write("hires.csv", hires(["b"]))
                .run(&format!("{ADD} --journal log {flag}"));
            run.exits(2).says("it belongs to another account");
        }
    }
}

#[test]
fn a_journal_is_private_and_says_nothing_about_a_password() {
    let account = Account::new();
    let entries = ["hunter2", "other password"].map(|password| {
        let (rows, line) = (
            format!("User,Password\nada,{password}\n"),
            "users set-password --rows - --yes",
        );
        let run = account.shell.pipe(&rows, line).exits(0);
        let path = run
            .stderr
            .lines()
            .find_map(|line| line.strip_prefix("Journal: "))
            .unwrap();
        #[cfg(unix)]
        assert_eq!(
            std::os::unix::fs::MetadataExt::mode(&fs::metadata(path).unwrap()) & 0o777,
            0o600
        );
        Vec::from_iter(
            fs::read_to_string(path)
                .unwrap()
                .lines()
                .skip(1)
                .map(str::to_owned),
        )
    });
    assert_eq!((entries[0].len(), &entries[0]), (3, &entries[1]));
}

#[test]
fn old_journals_are_deleted() {
    let account = Account::new();
    let shell = account.shell.write("hires.csv", hires(["a"]));
    shell.run(ADD).exits(0);
    let old = journals(shell).remove(0);
    let file = fs::File::options().write(true).open(&old).unwrap();
    let age = |days: u64| {
        file.set_modified(SystemTime::now() - Duration::from_secs(days * 86_400))
            .unwrap()
    };
    age(89);
    shell
        .run(ADD)
        .exits(0)
        .says("note: hires.csv was loaded at");
    assert!(old.exists());
    age(91);
    shell.run(ADD).exits(0);
    assert_eq!((old.exists(), journals(shell).len()), (false, 2));
}

#[test]
fn a_load_runs_where_there_is_no_state_folder() {
    let account = Account::new();
    fs::write(account.shell.home("state"), "").unwrap();
    let run = account
        .shell
        .write("hires.csv", hires(["a"]))
        .run(&format!("{ADD} --strict"));
    run.exits(0).says("no journal is kept");
}

#[cfg(unix)]
#[test]
fn a_journal_that_cannot_grow_stops_the_load() {
    let account = Account::new();
    let shell = account.shell.write("hires.csv", hires(0..30));
    let plain = shell.command(ADD);
    let mut limited = std::process::Command::new("/bin/sh");
    limited
        .args(["-c", r#"ulimit -f 4; exec "$@""#, "sh"])
        .arg(plain.get_program())
        .args(plain.get_args());
    limited.env_clear().envs(
        plain
            .get_envs()
            .filter_map(|(name, value)| Some((name, value?))),
    );
    let pipe = std::process::Stdio::piped;
    let child = limited
        .current_dir(shell.path(""))
        .stdout(pipe())
        .stderr(pipe())
        .spawn();
    let run = crate::run::Run::of(child.unwrap())
        .exits(1)
        .says("cannot be written");
    let done = results(&run)
        .iter()
        .filter(|row| row.ends_with("done"))
        .count();
    assert!(
        (1..30).contains(&done) && done == account.writes().len(),
        "{done}"
    );
    shell.run(&format!("{ADD} --resume"));
    assert_eq!(
        logins(&account),
        Vec::from_iter((0..30).map(|login| login.to_string()))
    );
}
