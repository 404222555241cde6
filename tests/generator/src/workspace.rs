//! One Cargo workspace for all generated fixtures, so that they share their dependencies' builds.

use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;

use crate::{Files, below, files_in, here};

/// Dependencies have the same settings as in the repository's workspace, so their builds are reused.
const MANIFEST: &str = r#"[workspace]
resolver = "3"
members = ["crates/*"]

[profile.dev]
debug = false
incremental = false

[profile.dev.package.memchr]
opt-level = 2
"#;

/// Adds the models of other crates to `host` as `mounted::NAME`. They share its runtime, each copy
/// of which would take seconds to compile.
pub fn mount(host: &mut Files, guests: impl IntoIterator<Item = (String, Files)>) {
    let mut index = String::from("//! The models of other documents.\n");
    for (name, files) in guests {
        let models = files
            .into_iter()
            .filter_map(|(path, text)| Some((path.strip_prefix("src/models/")?.to_owned(), text)));
        host.extend(below(&format!("src/mounted/{name}"), models.collect()));
        let _ = writeln!(index, "pub mod {name};");
    }
    host.insert("src/mounted/mod.rs".to_owned(), index);
    let root = host.get_mut("src/lib.rs").expect("the host is a library");
    root.push_str("pub mod mounted;\n");
}

/// A workspace that is kept between runs.
pub struct Workspace {
    folder: PathBuf,
    /// Where Cargo keeps intermediate files.
    builds: PathBuf,
}

impl Workspace {
    /// Makes a folder within `scratch`, which is Cargo's for tests, hold these crates. Files that
    /// are up to date are not touched, so that Cargo does not rebuild them.
    pub fn write<'n>(scratch: &Path, crates: impl IntoIterator<Item = (&'n str, Files)>) -> Self {
        // Most dependencies are already built there, for the tests themselves.
        let builds = scratch.parent().unwrap_or(scratch).to_owned();
        let folder = scratch.join("generated");
        let root = folder.join("crates");
        fs::create_dir_all(&root).expect("the folder can be made");
        let mut old = files_in(&root);
        for (path, text) in crates.into_iter().flat_map(|(name, all)| below(name, all)) {
            if old.remove(&path).as_ref() != Some(&text) {
                let path = root.join(path);
                fs::create_dir_all(path.with_file_name("")).expect("the folder can be made");
                fs::write(path, text).expect("the file can be written");
            }
        }
        for path in old.into_keys().map(|path| root.join(path)) {
            fs::remove_file(&path).expect("the file can be removed");
            // Cargo would take an empty folder for a member.
            let _ = path.ancestors().skip(1).try_for_each(fs::remove_dir);
        }
        let manifest = folder.join("Cargo.toml");
        if !fs::read_to_string(&manifest).is_ok_and(|old| old == MANIFEST) {
            fs::write(manifest, MANIFEST).expect("the file can be written");
        }
        fs::copy(here("../../Cargo.lock"), folder.join("Cargo.lock")).expect("there is a lock");
        Self { folder, builds }
    }

    /// Runs a Cargo command, which must succeed. Clippy takes the compiler's place, so that one
    /// pass both builds and lints a crate.
    pub fn cargo(&self, arguments: &str) -> Printed {
        let mut arguments = arguments.split(' ');
        let mut cargo = Command::new(env!("CARGO"));
        cargo
            .args(arguments.next())
            .args(["--offline", "--target-dir", "target", "--color", "never"])
            .args(arguments)
            .env("CARGO_BUILD_BUILD_DIR", &self.builds)
            .env("RUSTC_WORKSPACE_WRAPPER", "clippy-driver")
            .env("RUSTDOCFLAGS", "-D warnings");
        self.run(&mut cargo)
    }

    /// Runs a program in the workspace's folder. It must succeed.
    pub fn run(&self, program: &mut Command) -> Printed {
        let output = program
            .env("RUST_BACKTRACE", "0")
            .current_dir(&self.folder)
            .output()
            .expect("the program can be started");
        let stdout = String::from_utf8_lossy(&output.stdout).into_owned();
        let stderr = String::from_utf8_lossy(&output.stderr).into_owned();
        let folder = self.folder.display();
        assert!(output.status.success(), "in {folder}:\n{stderr}\n{stdout}");
        Printed { stdout, stderr }
    }
}

/// What a program printed.
pub struct Printed {
    /// The output of tests, or Cargo's messages in JSON.
    pub stdout: String,
    /// Cargo's progress, and the compiler's warnings. Cargo repeats those of a crate that it had
    /// already built.
    pub stderr: String,
}

impl Printed {
    /// The test program of this name, among those that Cargo's messages say were built.
    pub fn test_program(&self, name: &str) -> Command {
        let mut messages = self.stdout.lines().flat_map(serde_json::from_str::<Value>);
        let built =
            messages.find(|it| it["target"]["name"] == name && it["profile"]["test"] == true);
        let path = built.as_ref().and_then(|it| it["executable"].as_str());
        Command::new(path.unwrap_or_else(|| panic!("no test called {name} was built")))
    }
}
