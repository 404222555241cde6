//! The time that a caller waits for a debug build of a client, against the first release.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::Result;

use crate::measure::{Target, cargo, medians, quietly, row, scratch, workspace};
use crate::release::{self, Caller, RELEASE};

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

pub fn run(small_documents: &[PathBuf]) -> Result<()> {
    let release = release::unpack()?;
    let new = Caller::of_ispring("new", workspace(), PROGRAM)?;
    let old = Caller::of_ispring("old", &release, PROGRAM)?;
    let [users, all, old_all, program, old_program] = medians(
        5,
        [
            &mut || new.time_build("client/users", "--lib"),
            &mut || new.time_build("client/all-areas", "--lib"),
            &mut || old.time_build("client/all-areas", "--lib"),
            &mut || new.time_build("client/all-areas", "--bins"),
            &mut || old.time_build("client/all-areas", "--bins"),
        ],
    )?;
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

    if small_documents.is_empty() {
        eprintln!("a small client's build is timed only with --small-document");
    }
    for document in small_documents {
        let new = generated("new-small", workspace(), document)?;
        let old = generated("old-small", &release, document)?;
        let build = |caller: Caller| move || caller.time_build("", "--lib");
        let [new, old] = medians(5, [&mut build(new), &mut build(old)])?;
        let name = document.file_name().unwrap_or_default().display();
        let what = format!("Time for a debug build of the client of `{name}`");
        report(&what, RELEASE, new, old, 0.7);
    }
    Ok(())
}

fn report(what: &str, baseline: &str, measured: f64, other: f64, bound: f64) {
    let times = format!("{measured:.1} against {other:.1} s");
    row(
        what,
        baseline,
        &times,
        measured / other,
        Target::AtMost(bound),
    );
}

/// A caller of the client that the generator of the checkout at `source` makes of `document`.
fn generated(name: &str, source: &Path, document: &Path) -> Result<Caller> {
    let out = scratch(&format!("{name}-client"))?;
    fs::remove_dir_all(&out)?;
    let mut generate = cargo();
    generate.args(["run", "--package", "openapi-xml-codegen", "--", "generate"]);
    generate
        .arg(document.canonicalize()?)
        .args(["--name", "small", "--out"]);
    quietly(generate.arg(&out).current_dir(source))?;
    Caller::new(name, &out, "small", "")
}
