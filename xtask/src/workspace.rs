//! Finds the workspace and runs Cargo in it.

use std::env;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode, Stdio};

use anyhow::{Context, Result, ensure};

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
