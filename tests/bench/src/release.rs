//! The last release's source, and projects that call either its client or today's.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;

use crate::measure::{cargo, quietly, scratch, time, workspace};

/// The commit of the release that is the baseline.
pub const RELEASE: &str = "bf6976b";

/// Takes the release out of git's history, and gives its folder.
pub fn unpack() -> Result<PathBuf> {
    let folder = scratch("release")?;
    let archive = folder.join("source.tar");
    let mut git = Command::new("git");
    git.args(["archive", RELEASE, "--output"]).arg(&archive);
    quietly(git.current_dir(workspace()))?;
    let mut tar = Command::new("tar");
    quietly(tar.arg("-xf").arg(&archive).current_dir(&folder))?;
    Ok(folder)
}

/// A project of its own, so that Cargo's default profiles apply and not this workspace's.
pub struct Caller {
    folder: PathBuf,
}

impl Caller {
    /// A project with an empty library and a `program`, which knows the `ispring-learn` of the
    /// checkout at `source` as `client`.
    pub fn new(name: &str, source: &Path, program: &str) -> Result<Self> {
        let (folder, client) = (
            scratch(name)?,
            source.join("generated-client").canonicalize()?,
        );
        let manifest = format!(
            "[package]\nname = \"caller\"\nedition = \"2024\"\n[lib]\npath = \"lib.rs\"\n\
             [[bin]]\nname = {name:?}\npath = \"main.rs\"\n[workspace]\n[dependencies]\n\
             client = {{ package = \"ispring-learn\", path = {client:?}, default-features = false }}\n"
        );
        fs::write(folder.join("Cargo.toml"), manifest)?;
        fs::write(folder.join("lib.rs"), "")?;
        fs::write(folder.join("main.rs"), program)?;
        fs::copy(workspace().join("Cargo.lock"), folder.join("Cargo.lock"))?;
        Ok(Self { folder })
    }

    /// The seconds for a debug build of the client and these targets, with the other dependencies
    /// built.
    pub fn time_build(&self, targets: &str) -> Result<f64> {
        let packages = ["--package", "ispring-learn", "--package", "caller"];
        quietly(self.cargo("clean").args(packages))?;
        time(|| {
            quietly(
                self.cargo("build")
                    .args([targets, "--features", "client/all-areas"]),
            )
        })
    }

    fn cargo(&self, subcommand: &str) -> Command {
        let mut command = cargo();
        // A dependency from a registry or from git is never built incrementally.
        command
            .arg(subcommand)
            .current_dir(&self.folder)
            .env("CARGO_INCREMENTAL", "0")
            .env("CARGO_TARGET_DIR", self.folder.with_file_name("callers"));
        command
    }
}
