//! The time that a caller waits for a debug build of a client, against the first release.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;

use crate::measure::{Target, cargo, medians, quietly, row, scratch, time, workspace};

/// The commit of the release that builds are compared with.
const RELEASE: &str = "07ee191";

/// A debug build makes machine code for a model where it is used, so one row counts a program too.
/// It is built and never run.
const PROGRAM: &str = r#"
async fn report() -> client::Result<()> {
    let mut users = client::Client::from_env()?.list_users_v2().items();
    while let Some(user) = users.next().await {
        println!("{:?}", user?);
    }
    Ok(())
}

fn main() {
    let mut context = std::task::Context::from_waker(std::task::Waker::noop());
    let _ = std::pin::pin!(report()).poll(&mut context);
}
"#;

pub fn run(small_document: Option<&Path>) -> Result<()> {
    let release = scratch("release")?;
    let archive = release.join("source.tar");
    let mut git = Command::new("git");
    git.args(["archive", RELEASE, "--output"]).arg(&archive);
    quietly(git.current_dir(workspace()))?;
    quietly(
        Command::new("tar")
            .arg("-xf")
            .arg(&archive)
            .current_dir(&release),
    )?;

    let caller =
        |name, source: &Path| Caller::new(name, &source.join("generated-client"), "ispring-learn");
    let (new, old) = (caller("new", workspace())?, caller("old", &release)?);
    let [users, all, old_all, program, old_program] = medians(
        3,
        [
            &mut || new.build("client/users", "--lib"),
            &mut || new.build("client/all-areas", "--lib"),
            &mut || old.build("client/all-areas", "--lib"),
            &mut || new.build("client/all-areas", "--bins"),
            &mut || old.build("client/all-areas", "--bins"),
        ],
    )?;
    let report = |what, baseline, measured: f64, other: f64, bound| {
        let times = format!("{measured:.1} against {other:.1} s");
        row(
            what,
            baseline,
            &times,
            measured / other,
            Target::AtMost(bound),
        );
    };
    report(
        "Time for a debug build of all areas",
        RELEASE,
        all,
        old_all,
        0.7,
    );
    report(
        "The same with a program that lists users",
        RELEASE,
        program,
        old_program,
        0.7,
    );
    report(
        "Time for a debug build with only `users`",
        "all areas",
        users,
        all,
        0.4,
    );

    let Some(document) = small_document else {
        eprintln!("a small client's build is timed only with --small-document");
        return Ok(());
    };
    let small = |name: &str, source: &Path| {
        let out = scratch(&format!("{name}-client"))?;
        fs::remove_dir_all(&out)?;
        let mut generate = cargo();
        generate.args(["run", "--package", "openapi-xml-codegen", "--", "generate"]);
        generate
            .arg(document.canonicalize()?)
            .args(["--name", "small", "--out"]);
        quietly(generate.arg(&out).current_dir(source))?;
        Caller::new(name, &out, "small")
    };
    let (new, old) = (
        small("new-small", workspace())?,
        small("old-small", &release)?,
    );
    let [new, old] = medians(
        5,
        [&mut || new.build("", "--lib"), &mut || {
            old.build("", "--lib")
        }],
    )?;
    report(
        "Time for a debug build of a small client",
        RELEASE,
        new,
        old,
        0.7,
    );
    Ok(())
}

/// A project of its own, so that Cargo's default profile applies and not this workspace's.
struct Caller {
    folder: PathBuf,
    /// The name of the client's package.
    package: &'static str,
}

impl Caller {
    fn new(name: &str, client: &Path, package: &'static str) -> Result<Self> {
        let (folder, client) = (scratch(name)?, client.canonicalize()?);
        let manifest = format!(
            "[package]\nname = \"caller\"\nedition = \"2024\"\n[lib]\npath = \"lib.rs\"\n\
             [[bin]]\nname = \"program\"\npath = \"main.rs\"\n[workspace]\n[dependencies]\n\
             client = {{ package = {package:?}, path = {client:?}, default-features = false }}\n"
        );
        fs::write(folder.join("Cargo.toml"), manifest)?;
        fs::write(folder.join("lib.rs"), "")?;
        fs::write(folder.join("main.rs"), PROGRAM)?;
        fs::copy(workspace().join("Cargo.lock"), folder.join("Cargo.lock"))?;
        Ok(Self { folder, package })
    }

    /// The seconds to build the client and these targets, with the other dependencies built.
    fn build(&self, features: &str, targets: &str) -> Result<f64> {
        let command = |subcommand: &str| {
            let mut command = cargo();
            // A dependency from a registry or from git is never built incrementally.
            command
                .arg(subcommand)
                .current_dir(&self.folder)
                .env("CARGO_INCREMENTAL", "0")
                .env("CARGO_TARGET_DIR", self.folder.join("../callers"));
            command
        };
        quietly(command("clean").args(["--package", self.package, "--package", "caller"]))?;
        time(|| quietly(command("build").args([targets, "--features", features])))
    }
}
