//! `login`, `logout`, `whoami` and the choice of a profile. Every address here is on loopback.

use std::fs;

use client_tests::{Seen, Server, answer, json};
use serde_json::json;

use crate::account::{error, path};
use crate::run::{Run, Shell, TOKEN};

pub const SECRET: &str = "s3cret-91c4e7";
pub const FILE: &str = "config/ispring/profiles.toml";

/// An account that gives a token for [`SECRET`], repeats a wrong one, and has nothing but roles.
pub fn host() -> Server {
    Server::replying(|request: &Seen| {
        let authorization = request.header("authorization");
        match path(request) {
            "/api/v3/token" if request.text().contains(&format!("={SECRET}&")) => {
                json(r#"{"access_token": "issued", "token_type": "bearer"}"#)
            }
            "/api/v3/token" => error(401, &request.text().replace('&', " ")),
            _ if ![Some("Bearer issued"), Some(TOKEN)].contains(&authorization) => error(401, "No"),
            "/role" => json("[]"),
            "/users/v2" => crate::account::page(&[], ""),
            _ => error(404, "Not found"),
        }
    })
}

/// With no variable for the address, so that it has to come from a profile or a flag.
pub fn shell() -> Shell {
    let shell = Shell::new().with("ISPRING_BASE_URL", "");
    let config = shell.path("config").display().to_string();
    shell.with("XDG_CONFIG_HOME", &config)
}

pub fn login(shell: &Shell, url: &str, flags: &str) -> Run {
    let line = format!("login --base-url {url} --client-id hr {flags}");
    shell.pipe(&format!("{SECRET}\r\n"), &line).hides(SECRET)
}

fn signed_in(host: &Server) -> Shell {
    let shell = shell();
    login(&shell, &host.url(), "").exits(0);
    shell
}

#[test]
fn a_profile_serves_until_logout() {
    let (host, shell) = (host(), shell());
    for line in ["users roles", "users delete ada", "doctor", "whoami"] {
        shell.run(line).exits(4).says("`ispring login`");
    }
    login(&shell, &host.url(), "").exits(0).says(FILE);
    assert_eq!(
        shell.read(FILE),
        format!(
            "format = 1\n\n[profiles.default]\nbase-url = \"{}\"\nread-only = false\n\n\
             [profiles.default.credentials]\nclient-id = \"hr\"\nclient-secret = \"{SECRET}\"\n",
            host.url()
        )
    );
    shell.run("users roles").exits(0);
    assert_eq!(
        shell.run("whoami").exits(0).hides(SECRET).json(),
        json!({"source": "profile", "profile": "default", "baseUrl": host.url(),
            "clientId": "hr", "readOnly": false, "works": true})
    );
    let delete = format!("users delete {}", crate::account::ADA);
    shell
        .run(&format!("{delete} --dry-run"))
        .exits(0)
        .hides(SECRET);

    shell.run("logout --dry-run").exits(0).says("would remove");
    shell.run("logout").exits(0).says("Removed the profile");
    assert!(!shell.read(FILE).contains(SECRET));
    shell.run("users roles").exits(4);
    shell.run("logout").exits(0).says("No profile is saved");
}

#[cfg(unix)]
#[test]
fn only_its_owner_can_read_the_file() {
    use std::os::unix::fs::PermissionsExt;

    let host = host();
    let shell = signed_in(&host);
    let mode = |name| fs::metadata(shell.path(name)).unwrap().permissions().mode() & 0o777;
    assert_eq!((mode(FILE), mode("config/ispring")), (0o600, 0o700));
    fs::set_permissions(shell.path(FILE), fs::Permissions::from_mode(0o644)).unwrap();
    shell
        .run("users roles")
        .exits(0)
        .says("other users can read");
    login(&shell, &host.url(), "").exits(0);
    assert_eq!(mode(FILE), 0o600);
}

#[test]
fn a_failed_login_says_what_to_check_and_saves_nothing() {
    let (host, shell) = (host(), shell());
    let line = format!("login --base-url {}", host.url());
    shell
        .pipe("hr\nwrong-77e1b2\n", &line)
        .exits(4)
        .says("Check the client ID and the client secret")
        .hides("wrong-77e1b2");
    let site = Server::replying(|_| answer(404, &[("Content-Type", "text/html")], "<html></html>"));
    for url in [site.url(), "http://127.0.0.1:0".to_owned()] {
        login(&shell, &url, "").exits(1).says("Check the region");
    }
    shell
        .pipe(SECRET, &line)
        .exits(2)
        .says("2 lines: Client ID, Client secret");
    shell.run("login").exits(2).says("Accounts in the EU.");
    shell
        .run("login --region mars")
        .exits(2)
        .says("is not one of the regions");
    shell
        .run("login --region own")
        .exits(2)
        .says("give the whole address");
    shell
        .run(&format!("{line} {SECRET}"))
        .exits(2)
        .hides(SECRET);
    shell
        .run(&format!("{line} --client-secret={SECRET}"))
        .exits(2)
        .hides(SECRET);
    login(&shell, &host.url(), "--profile 'a b'").exits(2);
    login(&shell, &host.url(), "--dry-run").exits(0);
    assert!(shell.files().is_empty());
}

#[test]
fn a_token_is_tried_with_a_read() {
    let (host, shell) = (host(), shell());
    let line = format!("login --base-url {} --method access-token", host.url());
    shell
        .pipe("stale", &line)
        .exits(4)
        .says("Check the access token");
    shell.pipe(TOKEN, &line).exits(0).hides(TOKEN);
    shell.run("whoami").exits(0).hides(TOKEN);
    assert!(host.seen().iter().all(|request| request.method == "GET"));
}

#[test]
fn a_profiles_secret_goes_to_no_other_host() {
    let (own, other) = (host(), host());
    let shell = signed_in(&own);
    let aimed = format!("users roles --base-url {}", other.url());
    shell.run(&aimed).exits(4).says("go nowhere else");
    shell
        .run(&format!("{aimed} --profile default"))
        .exits(2)
        .says("go nowhere else");
    shell
        .run(&format!("users roles --base-url {}/", own.url()))
        .exits(0);

    let shell = shell.with("ISPRING_BASE_URL", &other.url());
    shell
        .run("users roles")
        .exits(4)
        .says("ISPRING_BASE_URL names another host");
    shell.run("users roles --profile default").exits(0);
    shell
        .with("ISPRING_PROFILE", "default")
        .run("users roles")
        .exits(2);

    let target = other.url();
    let moved = Server::replying(move |request| {
        answer(
            307,
            &[("Location", &format!("{target}{}", request.target))],
            "",
        )
    });
    let shell = signed_in(&own);
    login(&shell, &moved.url(), "").exits(1);
    shell.write(FILE, shell.read(FILE).replace(&own.url(), &moved.url()));
    assert_ne!(shell.run("users roles").code, Some(0));
    assert!(other.seen().is_empty());
}

#[test]
fn variables_win_over_the_default_profile_and_a_named_one_wins_over_them() {
    let (saved, named, stated) = (host(), host(), host());
    let shell = signed_in(&saved);
    login(&shell, &named.url(), "--profile test").exits(0);
    let shell = shell
        .with("ISPRING_BASE_URL", &stated.url())
        .with("ISPRING_ACCESS_TOKEN", TOKEN);
    let used = |shell: &Shell, line| shell.run(line).exits(0).json()["baseUrl"].clone();
    assert_eq!(used(&shell, "whoami"), stated.url());
    assert_eq!(used(&shell, "--profile test whoami"), named.url());
    let shell = shell
        .with("ISPRING_BASE_URL", "")
        .with("ISPRING_PROFILE", "test");
    assert_eq!(used(&shell, "whoami"), named.url());
    assert_eq!(used(&shell, "whoami --profile default"), saved.url());
    let sent = [saved.seen(), named.seen()].concat();
    assert!(
        sent.iter()
            .all(|it| it.header("authorization") != Some(TOKEN))
    );

    // Half a sign-in is not completed from a profile.
    let half = signed_in(&saved).with("ISPRING_CLIENT_ID", "other");
    half.run("users roles")
        .exits(4)
        .says("ISPRING_CLIENT_SECRET");
}

#[test]
fn an_unknown_profile_lists_the_known_ones() {
    let (host, shell) = (host(), shell());
    for name in ["live", "test"] {
        login(&shell, &host.url(), &format!("--profile {name}")).exits(0);
    }
    for line in ["users roles", "users roles --dry-run", "whoami", "logout"] {
        let run = shell.run(&format!("{line} --profile tset"));
        run.exits(2).says("the profiles are live, test");
    }
    shell
        .run("users roles")
        .exits(4)
        .says("--profile: live, test");
}

#[test]
fn a_damaged_file_is_named_and_never_replaced() {
    let host = host();
    let shell = signed_in(&host);
    let sound = shell.read(FILE);
    for (text, cause) in [
        (
            sound.trim_end_matches(['"', '\n']).to_owned(),
            "damaged at line 9",
        ),
        (sound.replace("read-only", "readonly"), "damaged at line 5"),
        (
            sound.replace("false", &format!("'{SECRET}'")),
            "damaged at line 5",
        ),
        (
            sound.replace("format = 1", "format = 2\nnew = 1"),
            "has format 2",
        ),
        (String::new(), "damaged"),
    ] {
        shell.write(FILE, &text);
        let runs = ["users roles", "whoami", "logout"].map(|line| shell.run(line));
        for run in runs.into_iter().chain([login(&shell, &host.url(), "")]) {
            run.exits(2).says(FILE).says(cause).hides(SECRET);
        }
        assert_eq!(shell.read(FILE), text);
    }
    shell.run("--mock users roles").exits(0);
    shell.write(FILE, format!("\u{feff}{}", sound.replace('\n', "\r\n")));
    shell.run("users roles").exits(0);
}

#[test]
fn logins_at_the_same_time_keep_each_others_profiles() {
    let (host, shell) = (host(), shell());
    std::thread::scope(|scope| {
        for number in 0..8 {
            let (shell, url) = (&shell, host.url());
            scope.spawn(move || login(shell, &url, &format!("--profile p{number}")).exits(0));
        }
    });
    assert_eq!(shell.read(FILE).matches(SECRET).count(), 8);
}

#[test]
fn whoami_fails_when_the_secret_is_revoked() {
    let host = host();
    let shell = signed_in(&host);
    shell.write(FILE, shell.read(FILE).replace(SECRET, "revoked"));
    let run = shell.run("whoami").exits(4).says("`ispring login`");
    assert_eq!(run.json()["works"], false);
    for line in ["users roles", "users get ada", "departments tree", "doctor"] {
        let run = shell.run(line).exits(4);
        assert_eq!(
            run.stderr.matches("`ispring login`").count(),
            1,
            "{}",
            run.stderr
        );
    }
    // A new secret needs no address.
    shell.pipe(SECRET, "login --client-id hr").exits(0);
    shell.run("whoami").exits(0);
}

#[cfg(target_os = "linux")]
mod on_a_terminal {
    use super::*;
    use crate::account::Account;
    use crate::terminal::Terminal;

    #[test]
    fn login_asks_and_never_shows_the_secret() {
        let (host, shell) = (host(), shell());
        let mut terminal = Terminal::start(&shell, 100, "login");
        terminal.wait_for("an address with https://");
        terminal.type_line("mars");
        terminal.wait_for("neither one of the regions");
        terminal.type_line(&host.url());
        terminal.wait_for("Client ID: ");
        terminal.type_line("hr");
        terminal.wait_for("Client secret (not shown");
        terminal.type_secret(&format!("{SECRET}x\u{7f}"));
        let shown = terminal.end(0);
        assert!(
            shown.contains("3  https://api-learn.ispringlearn.eu"),
            "{shown}"
        );
        assert!(
            shown.contains("Signed in") && !shown.contains(SECRET),
            "{shown}"
        );
        shell.run("users roles").exits(0);
    }

    #[test]
    fn a_new_password_is_asked_for_twice() {
        let account = Account::new();
        for (again, code, writes) in [("hunter3", 2, 0), ("hunter2", 0, 1)] {
            let mut terminal = Terminal::start(&account.shell, 80, "users set-password ada --yes");
            terminal.wait_for("Password (not shown");
            terminal.type_secret("hunter2");
            terminal.wait_for("again (not shown");
            terminal.type_secret(again);
            assert!(!terminal.end(code).contains("hunter"));
            assert_eq!(account.writes().len(), writes);
        }
    }
}
