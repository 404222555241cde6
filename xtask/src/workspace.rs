//! Finds the workspace, and runs Cargo and other tools in it.

use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode, Stdio};
use std::{env, fs};

use anyhow::{Context, Result, ensure};

use crate::files;

/// What makes Cargo build the command `ispring`, whose hidden `decode` runs the client's decoders.
/// That needs no TLS, which is slow to build.
pub const COMMAND: [&str; 5] = [
    "--package",
    "ispring-learn",
    "--no-default-features",
    "--features",
    "cli",
];

/// The checkout that Cargo was run in. It may differ from the one where xtask was compiled.
pub fn root() -> PathBuf {
    let xtask = env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from);
    let xtask = xtask.filter(|folder| folder.ends_with("xtask"));
    xtask
        .unwrap_or_else(|| env!("CARGO_MANIFEST_DIR").into())
        .with_file_name("")
}

/// Cargo's target directory.
pub fn target() -> PathBuf {
    env::var_os("CARGO_TARGET_DIR").map_or_else(|| root().join("target"), PathBuf::from)
}

/// A quiet Cargo command for the workspace in `folder`.
pub fn cargo(subcommand: &str, folder: &Path) -> Command {
    let mut command = Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
    command
        .args([subcommand, "--quiet", "--manifest-path"])
        .arg(folder.join("Cargo.toml"));
    command
}

/// Makes `folder` a workspace with no members, and gives the folder that they go in.
pub fn create(folder: &Path) -> Result<PathBuf> {
    let crates = folder.join("crates");
    files::clear(&crates)?;
    let manifest = "[workspace]\nresolver = \"3\"\nmembers = [\"crates/*\"]\n";
    fs::write(folder.join("Cargo.toml"), manifest)?;
    fs::copy(root().join("Cargo.lock"), folder.join("Cargo.lock"))?;
    Ok(crates)
}

/// Installs packages in a Python environment of their own, and gives the folder of its programs.
pub fn pip_install(environment: &Path, packages: &[&str]) -> Result<PathBuf> {
    let (python, programs) = match cfg!(windows) {
        true => ("python", environment.join("Scripts")),
        false => ("python3", environment.join("bin")),
    };
    if !programs.exists() {
        succeed(Command::new(python).args(["-m", "venv"]).arg(environment))?;
    }
    let mut pip = Command::new(programs.join("python"));
    pip.args(["-m", "pip", "install", "-q", "--disable-pip-version-check"]);
    succeed(pip.args(packages))?;
    Ok(programs)
}

/// Prints how many of `all` checks passed, and fails if any did not.
pub fn verdict(all: usize, failed: usize) -> ExitCode {
    println!("{} passed, {failed} failed", all - failed);
    ExitCode::from(u8::from(failed > 0))
}

/// Runs a command and returns its exit code.
pub fn exit_code(command: &mut Command) -> Result<ExitCode> {
    let status = command.status().context("cannot run cargo")?;
    let code = status.code().and_then(|code| u8::try_from(code).ok());
    Ok(code.map_or(ExitCode::FAILURE, ExitCode::from))
}

/// Runs a command that must succeed, and gives its output.
pub fn succeed(command: &mut Command) -> Result<String> {
    let program = command.get_program().to_string_lossy().into_owned();
    let output = command.stderr(Stdio::inherit()).output();
    let output = output.with_context(|| format!("cannot run {program}"))?;
    let text = String::from_utf8_lossy(&output.stdout).into_owned();
    let arguments = Vec::from_iter(command.get_args());
    ensure!(
        output.status.success(),
        "{program} {arguments:?} failed\n{text}"
    );
    Ok(text)
}
