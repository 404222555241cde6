//! `--read-only` lets no write through, and every read.

use ispring_learn::mock::MockServer;

use crate::account::{ADA, Account};
use crate::every_operation::{example, operations};
use crate::run::Shell;
use crate::sign_in;

#[test]
fn no_generated_command_writes_and_each_still_reads() {
    let (mock, operations) = (MockServer::start_blocking(), operations());
    let shell = Shell::signed_in(mock.url());
    shell.write("secret.txt", "correct horse");
    for operation in &operations {
        let line = example(&shell, operation);
        mock.reset();
        let run = shell.run(&format!("{line} --yes --read-only"));
        if operation.is_read {
            run.exits(0);
            let requests = mock.requests();
            let is_it = |name: Option<&str>| name == Some(&operation.name);
            assert!(requests.iter().any(|it| is_it(it.operation())), "{line}");
        } else {
            run.exits(2).says("--read-only");
            assert!(mock.requests().is_empty(), "{line}");
        }
    }
}

/// Each job with its arguments, and whether it changes the mock's account. `undo` needs an account
/// that outlives a run, so it is tried with the stories of `sync`.
const JOBS: [(&str, &str, bool); 8] = [
    ("sync", "staff.csv", true),
    (
        "enroll",
        "--course 'Warehouse safety' --department Retail",
        true,
    ),
    ("groups add-members", "Mentors --user li.wei", true),
    ("groups remove-members", "Mentors --user kate.smith", true),
    ("reports compliance", "--course 'Fire safety'", false),
    ("reports certificates", "", false),
    ("reports transcript", "kate.smith", false),
    ("departments tree", "", false),
];

#[test]
fn no_job_writes_and_each_still_reads() {
    let listed = include_str!("../../../../schema/jobs/mod.rs");
    assert_eq!(listed.matches("named::<").count(), JOBS.len() + 1);
    let shell = Shell::new();
    shell.write("staff.csv", "login,job title\nkate.smith,Pilot\n");
    for (job, arguments, is_write) in JOBS {
        let line = format!("--mock {job} {arguments}");
        if !is_write {
            shell.run(&format!("{line} --read-only")).exits(0);
            continue;
        }
        // Every write is in the journal before it is sent.
        let journal = format!("{job}.jsonl");
        let line = format!("{line} --journal '{journal}'");
        for flags in ["--read-only", "--read-only --yes"] {
            let run = shell.run(&format!("{line} {flags}"));
            run.exits(2).says("refuses every change");
        }
        shell.run(&format!("{line} --read-only --dry-run")).exits(0);
        assert!(!shell.path(&journal).exists(), "{line}");
        shell.run(&format!("{line} --yes")).exits(0);
        assert!(shell.path(&journal).exists(), "{line}");
    }
}

#[test]
fn it_refuses_before_asking_and_allows_a_dry_run() {
    let account = Account::new();
    let shell = &account.shell;
    shell.write("hires.csv", "login,department\ncy,Sales\n");
    for line in ["users delete ada", "users add --rows hires.csv"] {
        let run = shell.run(&format!("--read-only {line}"));
        run.exits(2).says("refuses every change").hides("--yes");
        shell.run(&format!("{line} --read-only --dry-run")).exits(0);
    }
    assert!(account.writes().is_empty());
}

#[test]
fn any_value_of_the_variable_but_a_no_refuses() {
    for (value, writes) in [
        ("1", 0),
        ("TRUE", 0),
        ("ture", 0),
        ("0", 1),
        ("False", 1),
        ("", 1),
    ] {
        let account = Account::new();
        let shell = Shell::signed_in(account.server.url()).with("ISPRING_READ_ONLY", value);
        shell.run(&format!("users delete {ADA} --yes"));
        assert_eq!(account.writes().len(), writes, "{value:?}");
    }
}

#[test]
fn a_profile_stays_read_only() {
    let (host, shell) = (sign_in::host(), sign_in::shell());
    let shell = shell.with("ISPRING_READ_ONLY", "0");
    for flags in ["--read-only", ""] {
        sign_in::login(&shell, &host.url(), flags)
            .exits(0)
            .says("read-only");
        let run = shell.run(&format!("users delete {ADA} --yes"));
        run.exits(2).says("the read-only profile `default`");
    }
    assert!(host.seen().iter().all(|it| it.target == "/api/v3/token"));
    assert_eq!(shell.run("whoami").exits(0).json()["readOnly"], true);
}
