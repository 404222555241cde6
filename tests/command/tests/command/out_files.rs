//! What `--out` does to the file, the link or the pipe that it names.

use std::fs;
use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink};
use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::mpsc;

use crate::account::*;
use crate::run::{Run, Shell, interrupt};

fn mode(path: &Path) -> u32 {
    fs::metadata(path).unwrap().mode() & 0o777
}

fn make_pipe(path: &Path) {
    assert!(Command::new("mkfifo").arg(path).status().unwrap().success());
}

#[test]
fn a_named_pipe_gets_the_result() {
    let account = Account::new();
    let pipe = account.shell.path("pipe");
    make_pipe(&pipe);
    let child = account.shell.start("users get ada --out pipe");
    let received = fs::read_to_string(pipe).unwrap();
    Run::of(child).exits(0);
    assert!(received.contains("ada@example.com"), "{received}");
}

#[test]
fn waiting_for_the_reader_of_a_pipe_can_be_interrupted() {
    let (sender, asked) = mpsc::channel();
    let account = Account::but(move |_| {
        let _ = sender.send(());
        None
    });
    make_pipe(&account.shell.path("pipe"));
    let child = account.shell.start("groups list --out pipe");
    asked.recv().unwrap();
    interrupt(&child);
    Run::of(child).exits(1).says("interrupted");
}

#[test]
fn only_its_owner_can_read_a_file_with_secrets() {
    let shell = Shell::new()
        .with("ISPRING_CLIENT_ID", "id")
        .with("ISPRING_CLIENT_SECRET", "secret");
    shell.write("usual", "").write("old.xml", "");
    shell.write(
        "grant.json",
        r#"{"client_id": "id", "client_secret": "secret", "grant_type": "client_credentials"}"#,
    );
    fs::set_permissions(shell.path("old.xml"), fs::Permissions::from_mode(0o644)).unwrap();
    for out in ["new.json", "old.xml"] {
        shell
            .run(&format!(
                "--mock token get --body grant.json --show-secrets --out {out}"
            ))
            .exits(0);
        assert_eq!(mode(&shell.path(out)), 0o600);
    }
    shell.run("--mock groups list --out groups.csv").exits(0);
    assert_eq!(mode(&shell.path("groups.csv")), mode(&shell.path("usual")));
}

#[test]
fn killed_exports_leave_one_private_file_which_the_next_removes() {
    let (sender, asked) = mpsc::channel();
    let account = Account::but(move |request| {
        (path(request) == "/users/v2").then(|| {
            let _ = sender.send(());
            page(&[user(ADA, &[], "")], &request.number.to_string())
        })
    });
    let shell = &account.shell;
    let mut earlier = Vec::new();
    for _ in 0..3 {
        let mut child = shell.start("users list --out staff.json");
        while shell.files().iter().all(|name| {
            fs::metadata(shell.path(name)).map_or(true, |file| file.len() == 0)
                || earlier.contains(name)
        }) {
            asked.recv().unwrap();
        }
        // One that is still being written is left alone.
        shell.run("groups list --out groups.json").exits(0);
        fs::remove_file(shell.path("groups.json")).unwrap();
        child.kill().unwrap();
        child.wait().unwrap();
        earlier = shell.files();
        assert_eq!(earlier.len(), 1);
        assert_eq!(mode(&shell.path(&earlier[0])), 0o600);
    }
    shell.run("groups list --out groups.json").exits(0);
    assert_eq!(shell.files(), ["groups.json"]);
}

#[test]
fn a_dangling_link_and_the_owner_of_a_file_are_kept() {
    let account = Account::new();
    let shell = &account.shell;
    symlink("target.csv", shell.path("link.csv")).unwrap();
    shell.run("groups list --out link.csv").exits(0);
    assert!(shell.path("link.csv").is_symlink());
    assert!(shell.read("target.csv").contains("Mentors"));

    symlink("nowhere/target.csv", shell.path("lost.csv")).unwrap();
    shell
        .run("groups list --out lost.csv")
        .exits(2)
        .says("its folder does not exist");

    // Only the superuser can give a file away.
    let target = shell.path("target.csv");
    let _ = chown(&target, Some(4242), Some(4243));
    fs::set_permissions(&target, fs::Permissions::from_mode(0o640)).unwrap();
    let owner = || {
        fs::metadata(&target)
            .map(|file| (file.uid(), file.gid(), file.mode()))
            .unwrap()
    };
    let before = owner();
    shell.run("groups list --out link.csv").exits(0);
    assert_eq!(owner(), before);
}

#[test]
fn a_workbook_that_finds_no_room_is_an_error_and_the_old_one_stays() {
    let users: Vec<_> = (0..400)
        .map(|number| user(&user_id(number), &[("LOGIN", "a")], ""))
        .collect();
    let account = Account::but(move |_| Some(page(&users, "")));
    let ispring = account
        .shell
        .write("staff.xlsx", "old")
        .command("users list --out staff.xlsx");
    // A limit on the size of files fails each write as a full disk does.
    let limited = Command::new("/bin/sh")
        .args(["-c", "trap '' XFSZ; ulimit -f 8; exec \"$@\"", "sh"])
        .arg(ispring.get_program())
        .args(ispring.get_args())
        .envs(
            ispring
                .get_envs()
                .filter_map(|(name, value)| Some((name, value?))),
        )
        .current_dir(account.shell.path(""))
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn();
    Run::of(limited.unwrap())
        .exits(1)
        .says("cannot write the workbook")
        .hides("panicked");
    assert_eq!(account.shell.files(), ["staff.xlsx"]);
    assert_eq!(account.shell.read("staff.xlsx"), "old");
}
