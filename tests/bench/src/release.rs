//! The first release's source, and projects that call either its client or today's.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;

use crate::measure::{cargo, quietly, scratch, time, workspace};

/// The commit of the release that is the baseline.
pub const RELEASE: &str = "07ee191";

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
    name: String,
    folder: PathBuf,
    /// The name of the client's package.
    package: &'static str,
}

impl Caller {
    /// A project with an empty library and a `program`, which knows the client as `client`.
    pub fn new(name: &str, client: &Path, package: &'static str, program: &str) -> Result<Self> {
        let (folder, client) = (scratch(name)?, client.canonicalize()?);
        let manifest = format!(
            "[package]\nname = \"caller\"\nedition = \"2024\"\n[lib]\npath = \"lib.rs\"\n\
             [[bin]]\nname = {name:?}\npath = \"main.rs\"\n[workspace]\n[dependencies]\n\
             client = {{ package = {package:?}, path = {client:?}, default-features = false }}\n"
        );
        fs::write(folder.join("Cargo.toml"), manifest)?;
        fs::write(folder.join("lib.rs"), "")?;
        fs::write(folder.join("main.rs"), program)?;
        fs::copy(workspace().join("Cargo.lock"), folder.join("Cargo.lock"))?;
        Ok(Self {
            name: name.to_owned(),
            folder,
            package,
        })
    }

    /// The same, for the `ispring-learn` of the checkout at `source`.
    pub fn of_ispring(name: &str, source: &Path, program: &str) -> Result<Self> {
        let client = source.join("generated-client");
        Self::new(name, &client, "ispring-learn", program)
    }

    /// The seconds for a debug build of the client and these targets, with the other dependencies
    /// built.
    pub fn time_build(&self, features: &str, targets: &str) -> Result<f64> {
        let packages = ["--package", self.package, "--package", "caller"];
        quietly(self.cargo("clean").args(packages))?;
        time(|| quietly(self.cargo("build").args([targets, "--features", features])))
    }

    /// Builds the program for release, and gives its path.
    pub fn optimised(&self, features: &str) -> Result<PathBuf> {
        quietly(
            self.cargo("build")
                .args(["--release", "--features", features]),
        )?;
        Ok(self.target().join("release").join(&self.name))
    }

    fn target(&self) -> PathBuf {
        self.folder.with_file_name("callers")
    }

    fn cargo(&self, subcommand: &str) -> Command {
        let mut command = cargo();
        // A dependency from a registry or from git is never built incrementally.
        command
            .arg(subcommand)
            .current_dir(&self.folder)
            .env("CARGO_INCREMENTAL", "0")
            .env("CARGO_TARGET_DIR", self.target());
        command
    }
}
