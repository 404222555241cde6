//! The maintainers' commands as they are run, in this checkout or in a made-up one.

mod drift;
mod overlays;
mod regen;
mod samples;
mod upstream;

use std::path::Path;
use std::process::Command;

struct Run {
    code: Option<i32>,
    stdout: String,
    stderr: String,
}

fn checkout() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

/// Runs `cargo xtask` as if in the checkout at `root`.
fn xtask(root: &Path, arguments: &[&str], variables: &[(&str, &Path)]) -> Run {
    let output = Command::new(env!("CARGO_BIN_EXE_xtask"))
        .current_dir(root)
        .env("CARGO_MANIFEST_DIR", root.join("xtask"))
        .envs(variables.iter().copied())
        .args(arguments)
        .output()
        .unwrap();
    Run {
        code: output.status.code(),
        stdout: String::from_utf8(output.stdout).unwrap(),
        stderr: String::from_utf8(output.stderr).unwrap(),
    }
}
