//! The time that a caller waits for a debug build of `ispring-learn`, by its features.

use std::fs;

use anyhow::Result;

use crate::measure::{Target, cargo, medians, quietly, row, scratch, time, workspace};

pub fn run() -> Result<()> {
    // A project of its own, so that Cargo's default profile applies and not this workspace's.
    let project = scratch("build")?;
    let client = workspace().join("generated-client").canonicalize()?;
    let manifest = format!(
        "[package]\nname = \"caller\"\nedition = \"2024\"\n[lib]\npath = \"lib.rs\"\n[workspace]\n\
         [dependencies]\nispring-learn = {{ path = {client:?}, default-features = false }}\n"
    );
    fs::write(project.join("Cargo.toml"), manifest)?;
    fs::write(project.join("lib.rs"), "")?;
    fs::copy(workspace().join("Cargo.lock"), project.join("Cargo.lock"))?;

    let command = |subcommand: &str| {
        let mut command = cargo();
        // A dependency from a registry or from git is never built incrementally.
        command
            .arg(subcommand)
            .current_dir(&project)
            .env("CARGO_INCREMENTAL", "0")
            .env("CARGO_TARGET_DIR", project.join("target"));
        command
    };
    let build = |feature: &str| {
        quietly(command("clean").args(["--package", "ispring-learn"]))?;
        time(|| quietly(command("build").arg(format!("--features=ispring-learn/{feature}"))))
    };
    let [users, all] = medians(3, [&mut || build("users"), &mut || build("all-areas")])?;
    let measured = format!("{users:.1} against {all:.1} s");
    row(
        "Time for a debug build with only `users`",
        "all areas",
        &measured,
        users / all,
        Target::AtMost(0.4),
    );
    Ok(())
}
