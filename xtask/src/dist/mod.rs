//! Builds what a user without Rust installs: an archive and a wheel of `ispring` for this machine's
//! platform, with their checksums. Both hold the same program. Nothing is published.

mod archive;
mod notices;

use std::env::consts::EXE_SUFFIX;
use std::fmt::Write;
use std::path::Path;
use std::process::{Command, ExitCode};
use std::{env, fs};

use anyhow::{Context, Result};
use sha2::{Digest, Sha256};

use crate::files;
use crate::workspace::{self, succeed};
use archive::Entry;

const PACKAGE: &str = "ispring-learn";
const PROGRAM: &str = "ispring";
const FEATURES: &str = "cli";
const NOTICES: &str = "THIRD-PARTY-NOTICES.txt";

const MATURIN: &str = "maturin>=1.16,<2";

/// Zig links against the symbols of an old glibc, whichever one the machine has.
const TOOLS: [&str; 2] = [MATURIN, "ziglang>=0.17,<0.18; sys_platform == 'linux'"];

/// Each shell, with the name under which it looks for a program's completions.
const COMPLETIONS: [(&str, &str); 5] = [
    ("bash", "ispring.bash"),
    ("elvish", "ispring.elv"),
    ("fish", "ispring.fish"),
    ("powershell", "_ispring.ps1"),
    ("zsh", "_ispring"),
];

pub fn run() -> Result<ExitCode> {
    let target = std::path::absolute(workspace::target())?;
    let (work, out) = (target.join("dist-tools"), target.join("distrib"));
    files::clear(&out)?;
    fs::create_dir_all(&work)?;
    let platform = platform()?;
    let notices = notices::collect(&platform)?;
    fs::write(work.join(NOTICES), &notices)?;
    build_wheel(&work, &platform, &target, &out)?;

    let program = target.join(format!("{platform}/dist/{PROGRAM}{EXE_SUFFIX}"));
    let version = succeed(Command::new(&program).arg("--version"))?;
    let version = version.split_whitespace().last().unwrap_or_default();
    let name = format!("{PROGRAM}-{version}-{platform}");
    let entries = contents(&program, notices)?;
    match cfg!(windows) {
        true => archive::zip(&out.join(format!("{name}.zip")), &entries)?,
        false => archive::tar_gz(&out.join(format!("{name}.tar.gz")), &name, &entries)?,
    }
    let sums = checksums(&out)?;
    fs::write(out.join("SHA256SUMS"), &sums)?;
    print!("In {}:\n{sums}", out.display());
    Ok(ExitCode::SUCCESS)
}

/// This machine's target triple.
fn platform() -> Result<String> {
    let about = succeed(Command::new("rustc").arg("-vV"))?;
    let host = about.lines().find_map(|line| line.strip_prefix("host: "));
    Ok(host.context("rustc names no host")?.to_owned())
}

/// Has maturin compile the program, and put it in a wheel in `out`.
fn build_wheel(work: &Path, platform: &str, target: &Path, out: &Path) -> Result<()> {
    let tools = workspace::pip_install(&work.join("python"), &TOOLS)?;
    fs::write(work.join("pyproject.toml"), pyproject()?)?;
    fs::write(work.join("README.md"), include_str!("README.md"))?;
    // maturin looks for Zig through the first Python on the path.
    let others = env::var_os("PATH").unwrap_or_default();
    let path = env::join_paths([tools.clone()].into_iter().chain(env::split_paths(&others)))?;
    let mut maturin = Command::new(tools.join("maturin"));
    maturin
        .args(["build", "--locked", "--profile", "dist"])
        .args(["--target", platform, "--out"])
        .arg(out)
        .env("CARGO_TARGET_DIR", target)
        .env("PATH", path)
        .current_dir(work);
    if platform.ends_with("linux-gnu") {
        // maturin checks that the program needs nothing newer than glibc 2.17.
        maturin.args(["--zig", "--compatibility", "manylinux2014"]);
    } else if platform.ends_with("windows-msvc") {
        // Only an administrator can install the Visual C++ runtime. The stack is as large as
        // elsewhere, since decoding recurses as deeply as a response nests.
        maturin.env(
            "RUSTFLAGS",
            "-C target-feature=+crt-static -C link-arg=/STACK:8388608",
        );
    }
    succeed(&mut maturin).map(drop)
}

/// The wheel's description. It is not kept beside the crate, all of whose files are generated.
fn pyproject() -> Result<String> {
    // A JSON string is also a TOML string.
    let manifest = serde_json::to_string(&workspace::root().join("generated-client/Cargo.toml"))?;
    Ok(format!(
        r#"[build-system]
requires = ["{MATURIN}"]
build-backend = "maturin"

[project]
name = "{PACKAGE}"
description = "The command {PROGRAM}, for people who run an iSpring Learn account."
readme = "README.md"
license-files = ["{NOTICES}"]
dynamic = ["version"]

[tool.maturin]
manifest-path = {manifest}
bindings = "bin"
features = ["{FEATURES}"]
"#
    ))
}

fn contents(program: &Path, notices: String) -> Result<Vec<Entry>> {
    let mut entries = vec![
        Entry::program(format!("{PROGRAM}{EXE_SUFFIX}"), fs::read(program)?),
        Entry::text("README.md", include_str!("README.md")),
        Entry::text(NOTICES, notices),
    ];
    for (shell, file) in COMPLETIONS {
        let script = succeed(Command::new(program).args(["completions", shell]))?;
        entries.push(Entry::text(format!("completions/{file}"), script));
    }
    Ok(entries)
}

/// A line for each file of a folder, as `sha256sum --check` reads them.
fn checksums(folder: &Path) -> Result<String> {
    let mut lines = String::new();
    for file in files::entries(folder)? {
        for byte in Sha256::digest(fs::read(&file)?) {
            write!(lines, "{byte:02x}")?;
        }
        writeln!(lines, "  {}", file.strip_prefix(folder)?.display())?;
    }
    Ok(lines)
}

#[cfg(test)]
mod tests {
    #[test]
    fn checksums_are_in_the_form_of_sha256sum() {
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join("a.whl"), "abc").unwrap();
        assert_eq!(
            super::checksums(folder.path()).unwrap(),
            "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad  a.whl\n"
        );
    }
}
